import json
import re
import socket

import pytest

from tests.support.commands import ask, gradegraph, serving
from tests.support.school import course_bundle


def test_an_imports_summary_counts_accommodations_and_statuses(unmigrated, tmp_path):
    bundle = course_bundle()
    bundle["accommodations"] = [{"user_id": bundle["users"][2]["id"], "extra_days": 2}]
    bundle["custom_grade_statuses"] = [{"id": 1, "name": "Resit", "color": "#abc"}]
    (file := tmp_path / "course.json").write_text(json.dumps(bundle))
    summary = gradegraph("import", "bundle", file, database=unmigrated).stdout
    assert "accommodations: 1 created" in summary
    assert "custom grade statuses: 1 created" in summary


def test_import_token_serve_revoke(unmigrated, tmp_path):
    file = tmp_path / "course.json"
    file.write_text(json.dumps(course_bundle()), encoding="utf-16")
    assert "users: 9 created" in gradegraph("import", "bundle", file, database=unmigrated).stdout
    [token] = gradegraph(
        "token", "create", "--user", "amy@ART-1", database=unmigrated
    ).stdout.splitlines()
    with serving("serve", "--workers", "2", GRADEGRAPH_DATABASE=unmigrated) as (_, http):
        assert ask(http, token, "{ viewer { name } }").json() == {
            "data": {"viewer": {"name": "amy"}}
        }
        id, *_, owner = gradegraph("token", "list", database=unmigrated).stdout.split()
        assert owner == "amy@ART-1"
        assert gradegraph("token", "revoke", id, database=unmigrated).returncode == 0
        assert ask(http, token, "{ viewer { name } }").status_code == 401


def test_the_demo_serves_each_role_and_leaves_nothing_behind(tmp_path):
    with serving("demo", TMPDIR=str(tmp_path), GRADEGRAPH_DATABASE=str(tmp_path / "mine.db")) as (
        process,
        http,
    ):
        names = []
        while not names or names[-1]:
            if token := re.search(r"Bearer ([\w-]+)", process.stdout.readline()):
                names.append(ask(http, token[1], "{ viewer { name } }").json()["data"]["viewer"])
        assert len(names) == 6
    assert list(tmp_path.iterdir()) == []


def assert_one_clear_line(result, cause):
    assert (result.returncode, result.stdout) == (1, "")
    [line] = result.stderr.splitlines()
    assert cause in line
    assert "hunter2" not in line


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["import", "bundle", "missing.json"], "Cannot read missing.json"),
        (["import", "bundle", __file__], "JSON is broken at line 1"),
        (["token", "create"], "either --admin or --user"),
        (["token", "create", "--user", "no\nbody"], "No user has the login"),
    ],
)
def test_a_mistake_gets_one_line(location, words, cause):
    assert_one_clear_line(gradegraph(*words, database=location), cause)


def test_a_port_in_use_gets_one_line(location):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert_one_clear_line(
            gradegraph("serve", "--port", taken.getsockname()[1], database=location), "in use"
        )


def test_an_unusable_database_gets_one_line(tmp_path):
    (tmp_path / "notes.txt").write_text("These are not the bytes of a database." * 9)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        for database, cause in {
            tmp_path / "notes.txt": "not a database",
            tmp_path / "no" / "folder.db": "unable to open",
            "mysql://me:hunter2@127.0.0.1/db": "postgresql://",
            f"postgresql://me:hunter2@127.0.0.1:{deaf.getsockname()[1]}/db": "postgres",
        }.items():
            assert_one_clear_line(gradegraph("token", "list", database=database), cause)
