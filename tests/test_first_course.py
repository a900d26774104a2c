"""docs/first-course.md, followed step by step as its reader would."""

import json
import re
import shlex
from contextlib import ExitStack
from pathlib import Path

from tests.support.commands import ask, gradegraph, serving
from tests.support.sheets import cells

GUIDE = Path(__file__).parent.parent / "docs/first-course.md"
BLOCK = re.compile(r"(.*?)```(\w+)\n(.*?)```", re.DOTALL)


def test_the_guide_leads_from_a_roster_to_a_gradebook(unmigrated, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    token = http = result = None
    with ExitStack() as running:
        for prose, language, text in BLOCK.findall(GUIDE.read_text(encoding="utf-8")):
            if language == "csv":
                file = Path(re.findall(r"`(\w+\.csv)`", prose)[-1])
                if file.exists():  # the reader fills in an export, so the guide must match it
                    exported, typed = cells(file.read_text("utf-8-sig")), cells(text)
                    assert set(typed[0]) <= set(exported[0])
                    assert all(row[:2] in [each[:2] for each in exported] for row in typed)
                file.write_text(text)
            elif language == "graphql":
                answer = ask(http, token, text).json()
                result = answer["data"]
                assert "errors" not in answer
                assert not any(each.get("errors") for each in result.values()), result
            elif language == "sh":
                for _, *words in map(shlex.split, text.splitlines()):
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

    header, _, *students = cells(Path("gradebook.csv").read_text("utf-8-sig"))
    total = header.index("Current Score")
    assert [(row[0], row[5], row[total]) for row in students] == [
        ("Ali Demir", "19", "95"),
        ("Bea Romero", "15", "75"),
        ("Cal Whitford", "EX", ""),
    ]
    again = gradegraph("import", "grades", "gradebook.csv", database=unmigrated)
    assert "0 updated, 3 unchanged" in again.stdout
