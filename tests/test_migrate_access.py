"""`migrate-access` and `migrateAccess`."""

import json

from tests.support.assessments import controlled, dates, file, june, save
from tests.support.commands import gradegraph
from tests.support.repository import instance, path_of, write

FALLING = [
    {"credit": 100, "startDate": june(1), "endDate": june(12)},
    {"credit": 0, "startDate": june(12)},
]


def test_the_command_shows_a_diff_and_writes_only_what_is_safe(tmp_path):
    files = {"new": controlled(dates(1)), "shut": file(3, allowAccess=FALLING[:1])}
    folder = instance(tmp_path, files)
    text = json.dumps(file(2, allowAccess=FALLING, text="é"), indent="\t", ensure_ascii=False)
    safe = write(path_of(folder, "safe"), text.replace("\n", "\r\n"), "utf-8-sig")
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.json")}

    def changed():
        return [path for path, content in before.items() if path.read_bytes() != content]

    shown = gradegraph("migrate-access", folder, database=tmp_path / "unused.db")
    assert '-\t"allowAccess": [\n+\t"accessControl": [' in shown.stdout
    assert "shut/infoAssessment.json: error: For every student, from 2030-06-12" in shown.stdout
    assert (shown.returncode, changed(), (tmp_path / "unused.db").exists()) == (1, [], False)

    written = gradegraph("migrate-access", folder, "--write")
    assert written.stdout.endswith("Converted 1 file. 1 file cannot be converted.\n")
    assert changed() == [safe]
    head = before[safe].partition(b'"allowAccess"')[0]
    assert safe.read_bytes().startswith(head + b'"accessControl": [\r\n')
    assert safe.read_bytes().endswith('\t],\r\n\t"text": "é"\r\n}'.encode())
    assert gradegraph("migrate-access", folder, "--write", "--allow-minor-changes").returncode == 0
    assert "0 errors, 0 warnings" in gradegraph("check", folder).stdout


async def test_the_mutation_turns_uids_into_overrides(school):
    id = await save(school, file(allowAccess=FALLING))
    grant = {"assessmentIds": [id], "studentIds": school.many("amy"), "days": 2}
    await school.prof.do("grantAssessmentExtension", **grant)
    school.server.wait(days=3)

    diff = await school.prof.do("migrateAccess", "diff", id=id, dryRun=True)
    assert await school.prof.value("Assessment", id, "accessControl { uuid }") is None
    named = "assessment { studentOverrides { uids granted } } diff"
    assert await school.prof.do("migrateAccess", named, id=id, expectedVersion=2) == {
        "assessment": [{"uids": ["amy@ART-1"], "granted": True}],
        "diff": diff,
    }
    credits = [
        await each.value("Assessment", id, "access { credit }") for each in (school.amy, school.bo)
    ]
    assert credits == [100, 0]
    assert await school.prof.errors("migrateAccess", id=id) == {"id": "INVALID"}


async def test_the_mutation_changes_nothing_if_an_answer_would_change(school):
    id = await save(school, file(allowAccess=FALLING[:1]))
    assert await school.prof.errors("migrateAccess", id=id) == {"id": "CONFLICT"}
    assert await school.prof.value("Assessment", id, "version") == 1
    [warning] = (
        await school.prof.warnings("migrateAccess", id=id, allowMinorChanges=True)
    ).values()
    assert "would only view it" in warning
