"""A command loads only the code that it needs, which is most of the time that it takes to start."""

import pytest

from tests.support.commands import gradegraph

SERVING = {"strawberry", "graphql", "starlette", "uvicorn", "httpx", "alembic", "app.api"}
DATABASE = {"sqlalchemy", "app.db", "app.services"}


@pytest.fixture
def modules_of(monkeypatch):
    def run(*words, database=""):
        monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
        result = gradegraph(*words, database=database)
        assert result.returncode == 0, result.stdout
        modules = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
        assert "typer" in modules
        return modules

    return run


@pytest.mark.parametrize("words", ["--help", "--version", "import --help", "token --help"])
def test_a_list_of_commands_loads_none_of_them(modules_of, words):
    assert not modules_of(*words.split()) & {*SERVING, *DATABASE}


def test_check_loads_no_database(modules_of, tmp_path):
    (file := tmp_path / "infoAssessment.json").write_text(
        """{"uuid": "3f2b8c1e-5a4d-4e6f-9b7a-1c2d3e4f5a6b", "type": "Homework", "title": "Sums",
            "set": "Homework", "number": "1"}"""
    )
    assert not modules_of("check", file) & {*SERVING, *DATABASE}


def test_token_loads_no_server_and_alembic_only_to_migrate(modules_of, unmigrated):
    assert "alembic" in modules_of("token", "list", database=unmigrated)
    modules = modules_of("token", "create", "--admin", database=unmigrated)
    assert not modules & {*SERVING, "app.formats", "app.services.unit_of_work"}


def test_a_command_has_the_help_that_the_list_shows():
    assert "Revoke a token." in gradegraph("token", "--help").stdout
    own = gradegraph("token", "revoke", "--help").stdout
    assert "Revoke a token." in own
    assert "--user" in own


async def test_token_declares_only_the_tables_of_people(modules_of, school, location):
    for words in ("create --user amy@ART-1", "list", "revoke --user amy@ART-1"):
        modules = modules_of("token", *words.split(), database=location)
        assert not modules & {"app.db.tables.assignments", "app.rules.roster.commands"}
