import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent.parent


def run(folder, *words, **variables):
    done = subprocess.run(
        words, cwd=folder, env=os.environ | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_every_graphql_over_http_audit_passes(demo, tmp_path):
    shutil.copy(Path(__file__).with_name("audit.mjs"), tmp_path)
    run(tmp_path, "npm", "install", "--prefix", ".", "graphql-http@1.23.1", "graphql@16")
    results = json.loads(run(tmp_path, "node", "audit.mjs", demo.url))
    assert [each for each in results if each["status"] != "ok"] == []
    assert len(results) == 61


@pytest.fixture
def examples(tmp_path):
    shutil.copy(ROOT / "schema.graphql", tmp_path)
    built = shutil.ignore_patterns("node_modules", "generated", "dist", ".venv*")
    return shutil.copytree(ROOT / "docs/examples", tmp_path / "docs/examples", ignore=built)


def assert_extends_and_lists(demo, folder, *command):
    first, *deadlines = run(
        folder, *command, demo.url, "3", "3", GRADEGRAPH_TOKEN=demo.teacher
    ).splitlines()
    name, _, due_at = first.partition(" is now due at ")
    assert name == "Lab 3: Nitrate runoff"
    assert f"{due_at} due {name}" in deadlines


def test_the_typescript_client(demo, examples):
    folder = examples / "typescript"
    run(folder, "npm", "install")
    run(folder, "npm", "run", "build")
    assert_extends_and_lists(demo, folder, "npm", "start", "--silent", "--")


def test_the_python_client(demo, examples):
    folder = examples / "python"
    run(folder, sys.executable, "-m", "venv", ".venv")  # it needs an older graphql-core than ours
    run(folder, ".venv/bin/pip", "install", "-r", "requirements.txt")
    run(folder, ".venv/bin/ariadne-codegen", "--config", "codegen.toml")
    assert_extends_and_lists(demo, folder, ".venv/bin/python", "main.py")
