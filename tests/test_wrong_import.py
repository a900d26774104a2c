import json

import pytest

from tests.support.assessments import file
from tests.support.cartridge import run, zipped
from tests.support.sheets import as_csv, as_xlsx

COMMANDS = ("bundle", "cartridge", "prairielearn", "roster", "rubrics", "marks", "grades")
TABLES = {
    "roster": [["login", "name", "role", "Major"], ["ann", "Ann Lee", "student", "Biology"]],
    "rubrics": [
        ["Rubric Name", "Criteria Name", "Rating Name", "Rating Points"],
        ["Lab", "Method", "Sound", 5],
    ],
    "marks": [["Student Id", "Student Name", "Claim - Points"], [1, "Ann Lee", 5]],
    "grades": [
        ["Student", "ID", "SIS Login ID", "Section", "Essay"],
        ["Points Possible", "", "", "", 7.5],
        ["Lee, Ann", 1, "ann", "Écologie", 6],
    ],
}
BUNDLE = {"course": {"name": "Art"}, "format": "gradegraph.course/1"}
# Each file, with the command that reads it.
FILES = {
    "course.imscc": "cartridge",
    "renamed.zip": "cartridge",
    "bundle.json": "bundle",
    "instance": "prairielearn",
    "quiz.json": "prairielearn",
    **{f"{kind}.{ending}": kind for kind in TABLES for ending in ("csv", "xlsx")},
}


def save_table(folder, kind, rows):
    (folder / f"{kind}.csv").write_text(as_csv(rows), "utf-8")
    (folder / f"{kind}.xlsx").write_bytes(as_xlsx(rows))


@pytest.fixture
def folder(location, tmp_path, monkeypatch):
    """It holds a file of each kind, and the database has a course that they could go into."""
    monkeypatch.setenv("GRADEGRAPH_DATABASE", location)
    zipped(tmp_path / "renamed.zip")
    (tmp_path / "bundle.json").write_text(json.dumps(BUNDLE), "utf-16")
    (tmp_path / "instance/assessments/quiz").mkdir(parents=True)
    for name in ("quiz.json", "instance/assessments/quiz/infoAssessment.json"):
        (tmp_path / name).write_text(json.dumps(file()))
    for kind, rows in TABLES.items():
        save_table(tmp_path, kind, rows)
    assert run("import", "cartridge", zipped(tmp_path / "course.imscc")).code == 0
    assert run("import", "roster", tmp_path / "roster.csv").code == 0
    sheet = tmp_path / "marks.csv"
    assert run("export", "--marks", "Essay", "-o", sheet).code == 0
    anns_id = sheet.read_text("utf-8-sig").splitlines()[1].split(",")[0]
    save_table(tmp_path, "marks", [TABLES["marks"][0], [anns_id, "Ann Lee", 5]])
    return tmp_path


def attempt(command, path, *options):
    needed = ["--assignment", "Essay"] if command == "marks" else []
    return run("import", command, path, "--dry-run", *needed, *options)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_file_of_another_kind_gets_the_name_of_its_command(folder, command):
    for name, right in FILES.items():
        result = attempt(command, folder / name)
        if right == command or (command, right) == ("roster", "grades"):
            assert "looks like" not in str(result.errors), name
            assert result.code == 0 or name == "quiz.json", name
        else:
            assert result.code == 1, name
            assert f"`gradegraph import {right} " in str(result.errors[-1:]), name


def test_the_name_replaces_errors_that_would_mislead(folder):
    path = folder / "course.imscc"
    assert attempt("bundle", path).errors == [
        f"{path} looks like a Canvas course export. Load it with `gradegraph import cartridge FILE.imscc`."
    ]


def test_a_gradebook_is_a_roster_even_when_its_import_fails(folder):
    [error] = attempt("roster", folder / "grades.csv", "--course", "99").errors
    assert error.startswith("No course fits.")


def test_an_export_past_the_limit_on_tables_is_still_recognized(folder, monkeypatch):
    monkeypatch.setenv("GRADEGRAPH_MAX_FILE_BYTES", "100")
    assert "import cartridge" in attempt("roster", folder / "renamed.zip").errors[-1]


@pytest.mark.parametrize("command", COMMANDS)
def test_a_file_of_no_plain_kind_keeps_the_command_s_own_error(folder, command):
    (folder / "notes.txt").write_text("Buy milk.\n")
    for name in ("notes.txt", "absent.csv"):
        errors = attempt(command, folder / name).errors
        assert errors
        assert "looks like" not in str(errors)
