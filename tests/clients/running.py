import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent


def run(folder, *words, **variables):
    done = subprocess.run(
        words, cwd=folder, env=os.environ | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
