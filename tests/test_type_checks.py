"""mypy sees a misspelt field, however it is reached. An upgrade of a library could end that."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
START = """
from app.api.assignments.sources import ASSIGNMENT
from app.db.rows import edit, new
from app.db.tables import Section, Submission
from app.rules.assignments.commands import CreateOverride
from app.services.assignments.views import AssignmentView

def mistakes(command: CreateOverride, view: AssignmentView, row: Submission) -> None:
"""
MISTAKES = {
    "unasign_item": "print(command.unasign_item)",
    "post_manualy": "print(view.post_manualy)",
    "due_on": "print(view.row.due_on)",
    "postd_at": "edit(row).postd_at = None",
    "sis": "new(Section)(course_id=1, name='A', sis='a')",
    "scor": "print(Submission.scor == 1)",
    "stat": "ASSIGNMENT.derived('', lambda source: source.row.stat)",
}


def test_mypy_reports_each_misspelt_name(tmp_path):
    pytest.importorskip("mypy", reason="needs the lint extra")
    program = tmp_path / "mistakes.py"
    program.write_text(START + "".join(f"    {line}\n" for line in MISTAKES.values()))
    result = subprocess.run(
        [sys.executable, "-m", "mypy", program], cwd=ROOT, capture_output=True, text=True
    )
    reported = re.findall(r'(?:no attribute|keyword argument) "(\w+)"', result.stdout)
    assert reported == list(MISTAKES), result.stdout + result.stderr
