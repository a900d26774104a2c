import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from app.api.ids import global_id
from tests.clients.running import ROOT, run
from tests.support.commands import ask

HANDED_IN = "{ submission(assignmentId: 8, userId: 3) { attachments { url } } }"
GRADE = "mutation { updateSubmissionGrade(input: {assignmentId: 8, userId: 3, score: 44.5}) { errors { code } } }"
POST = "mutation { postAssignmentGrades(input: {assignmentId: 8}) { errors { code } } }"


def test_every_graphql_over_http_audit_passes(demo, tmp_path):
    shutil.copy(Path(__file__).with_name("audit.mjs"), tmp_path)
    run(tmp_path, "npm", "install", "--prefix", ".", "graphql-http@1.23.1", "graphql@16")
    results = json.loads(run(tmp_path, "node", "audit.mjs", demo.url))
    assert [each for each in results if each["status"] != "ok"] == []
    assert len(results) == 61


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    tmp_path = tmp_path_factory.mktemp("checkout")
    shutil.copy(ROOT / "schema.graphql", tmp_path)
    built = shutil.ignore_patterns("node_modules", "generated", "dist", ".venv*")
    return shutil.copytree(ROOT / "docs/examples", tmp_path / "docs/examples", ignore=built)


def assert_extends_and_lists(demo, folder, *command):
    first, *deadlines = run(
        folder, *command, demo.url, "3", "3", GRADEGRAPH_TOKEN=demo.teacher
    ).splitlines()
    name = "Lab 3: Nitrate runoff"
    named, _, due_at = first.partition(" is now due at ")
    assert named == f"{name} (3, {global_id('Assignment', 3)})"
    assert f"{due_at} due {name}" in deadlines


@pytest.fixture(scope="module")
def typescript(examples):
    folder = examples / "typescript"
    run(folder, "npm", "install")
    run(folder, "npm", "run", "build")
    return folder


def test_the_typescript_client(demo, typescript):
    assert_extends_and_lists(demo, typescript, "npm", "start", "--silent", "--")


def test_the_typescript_client_hands_in_a_file_and_hears_its_grade(demo, typescript, tmp_path):
    report = tmp_path / "Site report.pdf"
    report.write_bytes(b"%PDF-1.7\n" + bytes(range(256)))
    waiting = ["timeout", "120", "npm", "run", "--silent", "hand-in", "--", demo.url, "8", report]
    environment = os.environ | {"GRADEGRAPH_TOKEN": demo.student}
    with subprocess.Popen(
        waiting, cwd=typescript, env=environment, stdout=subprocess.PIPE, text=True
    ) as program:
        assert program.stdout.readline() == "Handed in Site report.pdf. Waiting for the grade.\n"
        [file] = ask(demo.http, demo.teacher, HANDED_IN).json()["data"]["submission"]["attachments"]
        assert demo.http.get(file["url"]).content == report.read_bytes()
        for mutation in (GRADE, POST):
            [payload] = ask(demo.http, demo.teacher, mutation).json()["data"].values()
            assert payload["errors"] is None
        assert program.stdout.read() == "Graded: 44.5\n"
    assert program.returncode == 0


def test_the_python_client(demo, examples):
    folder = examples / "python"
    run(folder, sys.executable, "-m", "venv", ".venv")  # it needs an older graphql-core than ours
    run(folder, ".venv/bin/pip", "install", "-r", "requirements.txt")
    run(folder, ".venv/bin/ariadne-codegen", "--config", "codegen.toml")
    assert_extends_and_lists(demo, folder, ".venv/bin/python", "main.py")
