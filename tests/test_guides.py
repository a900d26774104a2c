"""The guides in docs, each followed step by step as its reader would."""

import json
import re
import shlex
from contextlib import ExitStack
from pathlib import Path

from tests.support.commands import ask, gradegraph, serving
from tests.support.repository import write
from tests.support.sheets import cells

DOCS = Path(__file__).parent.parent / "docs"
BLOCK = re.compile(r"(.*?)```(\w+)\n(.*?)```", re.DOTALL)


def follow(guide, unmigrated):
    token = http = result = None
    with ExitStack() as running:
        for prose, language, text in BLOCK.findall((DOCS / guide).read_text(encoding="utf-8")):
            if language == "csv":
                file = Path(re.findall(r"`(\w+\.csv)`", prose)[-1])
                if file.exists():  # the reader fills in an export, so the guide must match it
                    exported, typed = cells(file.read_text("utf-8-sig")), cells(text)
                    assert set(typed[0]) <= set(exported[0])
                    assert all(row[:2] in [each[:2] for each in exported] for row in typed)
                file.write_text(text)
            elif named := re.search(r"`([\w/]+\.json)`:\s*$", prose):
                write(Path(named[1]), text)
            elif language == "graphql":
                answer = ask(http, token, text).json()
                result = answer["data"]
                assert "errors" not in answer
                assert not any(each.get("errors") for each in result.values()), result
            elif language == "sh":
                for program, *words in map(shlex.split, text.splitlines()):
                    if program == "git":
                        continue
                    if words == ["serve"]:
                        _, http = running.enter_context(
                            serving("serve", GRADEGRAPH_DATABASE=unmigrated)
                        )
                        continue
                    done = gradegraph(*words, database=unmigrated)
                    assert (done.returncode, done.stderr) == (0, ""), words
                    result = done.stdout
                    token = result.strip() if words[0] == "token" else token
            else:
                assert result == (json.loads(text) if language == "json" else text)


def test_the_guide_leads_from_a_repository_and_back(unmigrated, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow("prairielearn.md", unmigrated)
    [path] = tmp_path.rglob("infoAssessment.json")
    assert path.read_text().count("ademir@example.edu") == 2


def test_the_guide_leads_from_a_roster_to_a_gradebook(unmigrated, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow("first-course.md", unmigrated)
    header, _, *students = cells(Path("gradebook.csv").read_text("utf-8-sig"))
    total = header.index("Current Score")
    assert [(row[0], row[5], row[total]) for row in students] == [
        ("Ali Demir", "19", "95"),
        ("Bea Romero", "15", "75"),
        ("Cal Whitford", "EX", ""),
    ]
    again = gradegraph("import", "grades", "gradebook.csv", database=unmigrated)
    assert "0 updated, 3 unchanged" in again.stdout
