"""Standing accommodations, and assessments here and in PrairieLearn's files."""

import json

import pytest

from tests.support.accommodations import accommodate, end_accommodation, of
from tests.support.assessments import controlled, dates, file, june, save, uuid
from tests.support.commands import gradegraph
from tests.support.repository import instance, load_into, path_of, write


def newer(due=12, **keys):
    return controlled(dates(1, due, late={20: 50}, durationMinutes=50), **keys)


def older(due=12, *more, **keys):
    usual = {"startDate": june(1), "timeLimitMin": 50}
    rules = [
        usual | {"credit": 100, "endDate": june(due)},
        usual | {"credit": 50, "endDate": june(20)},
    ]
    return file(allowAccess=[*more, *rules], **keys)


both_formats = pytest.mark.parametrize("quiz", [newer, older])
USUAL, ACCOMMODATED = (50, [12, 20]), (75, [14, 22])
TERMS = {"extraDays": 2, "timeLimitMultiplier": 1.5}


async def terms(school, id, name="amy", caller=None):
    """Their time limit, and the days of June on which their credit falls."""
    asked = f'access(userId: "{school[name]}") {{ timeLimitMin timeline {{ endsAt canSubmit }} }}'
    access = await (caller or school.prof).value("Assessment", id, asked)
    days = [int(each["endsAt"][8:10]) for each in access["timeline"] if each["canSubmit"]]
    return access["timeLimitMin"], days


@both_formats
async def test_it_applies_to_later_work_follows_it_and_leaves_the_file_alone(school, quiz):
    await accommodate(school, **TERMS)
    id = await save(school, quiz())
    for caller in (school.prof, school.aide, school.amy, school.mum):
        assert await terms(school, id, caller=caller) == ACCOMMODATED
    assert await terms(school, id, "bo") == USUAL
    assert await school.prof.read("Assessment", id, "config") == {"config": quiz()}
    why = f'access(userId: "{school["amy"]}") {{ decidedBy {{ index }} accommodation {{ extraDays }} }}'
    assert await school.prof.value("Assessment", id, why) == {"decidedBy": [0], "accommodation": 2}
    assert await school.mum.value("Assessment", id, why) == {
        "decidedBy": None,
        "accommodation": None,
    }

    await save(school, quiz(15))
    assert await terms(school, id) == (75, [17, 22])
    await accommodate(school, extraDaysOnExams=False)
    assert await terms(school, id) == (75, [15, 20])
    await end_accommodation(school)
    assert await terms(school, id) == (50, [15, 20])


@both_formats
@pytest.mark.parametrize(
    ("grant", "expected"),
    [({"days": 1}, (75, [15, 23])), ({"timeLimitMultiplier": 2}, (150, [14, 22]))],
)
async def test_an_extension_adds_to_it_once(school, quiz, grant, expected):
    await accommodate(school, **TERMS)
    id = await save(school, quiz())
    named = {"assessmentIds": [id], "studentIds": school.many("amy")}
    await school.prof.do("grantAssessmentExtension", **named, **grant)
    assert await terms(school, id) == expected
    assert await terms(school, id, "bo") == USUAL


async def test_extra_time_that_a_rule_already_gives_is_not_multiplied(school):
    await accommodate(school, **TERMS)
    await school.prof.do(
        "createStudentLabel", courseId=school.id, name="More", studentIds=school.many("amy")
    )
    labelled = newer()
    labelled["accessControl"].append(
        {"uuid": uuid(7), "labels": ["More"]} | dates(durationMinutes=75)
    )
    own = older()["allowAccess"][0] | {"uids": ["amy@ART-1"], "timeLimitMin": 75}
    for config in (labelled, older(12, own)):
        assert await terms(school, await save(school, config)) == ACCOMMODATED


@both_formats
async def test_work_that_was_due_keeps_its_deadlines(server, school, quiz):
    past = await save(school, quiz(9))
    await accommodate(school)
    assert await terms(school, past) == (50, [9, 20])
    coming = await save(school, quiz(number=2))
    server.wait(days=3)
    await end_accommodation(school)
    assert await terms(school, coming) == (50, [14, 22])


async def test_it_opens_nothing_that_is_shut_to_the_student(school):
    await accommodate(school, extraDays=5)
    shut = controlled(dates(1, 12), dates(release=13) | {"labels": ["Out"]})
    await school.prof.do(
        "createStudentLabel", courseId=school.id, name="Out", studentIds=school.many("amy")
    )
    asked = (
        f'previewAccess(input: {{userId: "{school["amy"]}", at: "{june(14)}"}}) {{ authorized }}'
    )
    assert await school.prof.value("Assessment", await save(school, shut), asked) is False


async def test_a_preview_by_uid_has_it_only_for_the_students_own_staff(school):
    exam = await save(school, controlled(dates(1, {"date": june(20)}, durationMinutes=50)))
    terms = {"courseId": school.id, "studentId": school["cy"], "timeLimitMultiplier": 2}
    await school.prof.do("setAccommodation", **terms)
    asked = 'previewAccess(input: {uid: "cy@ART-1"}) { timeLimitMin }'
    assert await school.prof.value("Assessment", exam, asked) == 100
    assert await school.aide.value("Assessment", exam, asked) == 50


async def test_staff_are_told_when_it_closes_too_soon(school):
    exam = controlled(dates(11, {"date": june(11, "13:00")}, durationMinutes=50))
    await save(school, exam)
    warned = await school.prof.warnings(
        "setAccommodation", **of(school, "amy"), timeLimitMultiplier=2
    )
    assert "amy has an accommodation but cannot use all 100 minutes" in warned[None]
    later = exam | {"uuid": uuid(2)}
    assert await school.prof.warnings("saveAssessment", courseId=school.id, config=later) == warned


@both_formats
async def test_it_goes_into_the_file_as_an_extension_and_never_comes_back(
    school, quiz, location, tmp_path
):
    folder = instance(tmp_path / "art", {"quiz": quiz()})
    path = path_of(folder, "quiz")

    def export():
        result = gradegraph("export", "--prairielearn", folder, database=location)
        assert result.returncode == 0, result.stderr
        return result.stdout

    await accommodate(school, **TERMS)
    [id] = await load_into(school, folder, location)
    export()
    written = path.read_text()
    assert june(14) in written
    assert "accommodat" not in written.lower()

    await load_into(school, folder, location)
    assert await school.prof.read("Assessment", id, "config") == {"config": quiz()}
    write(path, written.replace(june(12), june(15)))
    await load_into(school, folder, location)
    assert await terms(school, id) == (75, [17, 22])
    export()
    assert path.read_text() == written.replace(june(12), june(15)).replace(june(14), june(17))

    await end_accommodation(school)
    await load_into(school, folder, location)
    assert await terms(school, id) == (50, [15, 20])
    export()
    assert json.loads(path.read_text()) == quiz(15)
