"""A whole course instance, imported."""

import json
import shutil

from tests.support.assessments import controlled, dates, file, june, save, uuid, zone
from tests.support.client import running_app, unwrap
from tests.support.commands import gradegraph
from tests.support.releases import load_release
from tests.support.repository import LONG_OVER, SUMMER, instance, load, load_into, path_of, write

UNTIL_THE_20TH = {"publishing": {"startDate": june(5), "endDate": june(20)}}
UNREACHABLE = [zone({"id": "q", "points": 0, "maxPoints": 4})]


async def titles(server, course, arguments="first: 100"):
    ask = f"{{ course(id: {course}) {{ assessmentsConnection({arguments}) {{ nodes {{ title }} }} }} }}"
    return unwrap(await server.admin.ask(ask))


async def test_the_instance_bounds_access_the_timeline_and_the_agenda(school, location, tmp_path):
    folder = instance(tmp_path, {"quiz": controlled(dates(1, 25))}, UNTIL_THE_20TH)
    [id] = await load_into(school, folder, location)
    made_here = await save(school, controlled(dates(1), number=2))
    amys = f'access(userId: "{school["amy"]}") {{ reason timeline {{ endsAt canSubmit }} }}'
    assert (await school.prof.value("Assessment", id, amys))["timeline"] == [
        {"endsAt": "2030-06-05T10:00:00Z", "canSubmit": False},
        {"endsAt": "2030-06-20T10:00:00Z", "canSubmit": True},
        {"endsAt": None, "canSubmit": False},
    ]
    agenda = "{ agenda { nodes { at kind } } }"
    closing = {"at": "2030-06-20T10:00:00Z", "kind": "close"}
    assert unwrap(await school.amy.ask(agenda)) == [closing, closing]

    school.server.wait(days=10)
    for each in (id, made_here):
        assert (await school.prof.value("Assessment", each, amys))["reason"] == "instance_closed"
        assert await school.amy.read("Assessment", each, "title") is None
        assert await school.prof.value("Assessment", each, "access { canSubmit }")
    imagined = 'previewAccess(input: {uid: "zed"}) { reason }'
    assert await school.prof.value("Assessment", id, imagined) == "instance_closed"
    assert unwrap(await school.mum.ask(agenda)) == []
    # The instance has ended, so a save is checked as an import would be.
    await save(school, file(3, type="Homework", zones=UNREACHABLE))


async def test_a_released_import_has_no_dates_until_it_is_imported_again(unmigrated, tmp_path):
    load_release("0008", unmigrated)
    ask = "{ allCourses { _id name assessmentsConnection { nodes { previewAccess(input: {}) { reason } } } } }"
    quiz = file(allowAccess=[{"credit": 100}])
    course = {"name": "GEO 1", "title": "Geology"}
    folder = instance(tmp_path, {"quiz": quiz}, LONG_OVER | {"longName": "Summer"})
    write(tmp_path / "infoCourse.json", course | {"timezone": "America/Chicago"})
    async with running_app(unmigrated) as server:
        before = unwrap(await server.admin.ask(ask))[-1]
        assert (before["name"], before["assessmentsConnection"]) == ("Geology, Summer", ["open"])
        assert load(folder, unmigrated) == (before["_id"], "")
        after = unwrap(await server.admin.ask(ask))[-1]
    assert after["assessmentsConnection"] == ["instance_closed"]


async def test_assessments_are_listed_and_paged_in_prairielearns_order(server, location, tmp_path):
    files = {f"q{n}": file(n) for n in (1, 2, 10)} | {"z": file(3, set="Lab", title="Lab")}
    course, _ = load(instance(tmp_path, files, assessmentSets=[{"name": "Lab"}]), location)
    assert await titles(server, course) == ["Lab", "Quiz 1", "Quiz 2", "Quiz 10"]
    page = f"{{ course(id: {course}) {{ assessmentsConnection(first: 3) {{ pageInfo {{ endCursor }} }} }} }}"
    cursor = unwrap(await server.admin.ask(page))
    assert await titles(server, course, f'after: "{cursor}"') == ["Quiz 10"]


async def test_a_copied_folder_becomes_a_course_of_its_own(server, location, tmp_path):
    summer = instance(tmp_path, {"quiz": file(1)})
    original, _ = load(summer, location)
    autumn = shutil.copytree(summer, summer.with_name("Fa30"))
    write(path_of(autumn, "quiz"), file(1, title="Autumn quiz"))
    copy, warnings = load(autumn, location)
    assert "taken for a copy" in warnings
    assert [await titles(server, id) for id in (original, copy)] == [["Quiz 1"], ["Autumn quiz"]]
    assert load(summer, location)[0] == original
    write(autumn / "infoCourseInstance.json", SUMMER | {"uuid": uuid(10)})
    assert load(autumn, location) == (copy, "")
    assert load(summer.rename(summer.with_name("Summer")), location)[0] == original


def test_a_file_that_nests_too_deeply_is_refused(location, tmp_path):
    deep = json.dumps(file(1))[:-1] + ', "comment": ' + "[" * 1000 + "]" * 1000 + "}"
    result = gradegraph(
        "import", "prairielearn", instance(tmp_path, {"a": deep}), database=location
    )
    assert "Flatten it" in result.stderr


async def test_an_import_warns_of_uids_that_are_nobodys(school, location, tmp_path):
    rules = [{"uids": ["Amy@ART-1", "tutor@ART-1"], "credit": 100}]
    folder = instance(
        tmp_path, {"a": file(allowAccess=rules)}, {"allowAccess": [{"uids": ["zed"]}]}
    )
    assert load(folder, location)[1] == ""  # a course of its own has no students yet
    of_instance, of_assessment = load(folder, location, "--course", "ART-1")[1].splitlines()
    assert "infoCourseInstance.json: allowAccess.0.uids.0: Nobody in the course" in of_instance
    assert of_assessment.endswith("Write amy@ART-1.")
