"""Where the rules give dates that a teacher would not expect, they stand, and a warning names who."""

import pytest

from tests.support.assessments import controlled, dates, uuid
from tests.support.client import at
from tests.support.school import School, course_bundle


async def messages(caller, mutation, /, **input):
    payload = await caller.attempt(mutation, **input)
    assert payload["errors"] is None, payload["errors"]
    return [warning["message"] for warning in payload["warnings"]]


def extension(school, essay, *names):
    return {"assignmentIds": [essay], "studentIds": school.many(*names), "days": 2}


@pytest.mark.parametrize("way", ["base", "bulk", "removed", "section"])
async def test_a_deadline_that_passes_an_extension_names_the_student(school, way):
    essay = await school.assign(dueAt=at(1))
    await school.prof.do("grantExtension", **extension(school, essay, "amy"))
    mutation, input = {
        "base": ("updateAssignment", {"id": essay, "dueAt": at(5)}),
        "bulk": (
            "bulkUpdateAssignmentDates",
            {"assignments": [{"id": essay, "allDates": [{"base": True, "dueAt": at(5)}]}]},
        ),
        "removed": ("updateAssignment", {"id": essay, "dueAt": None}),
        "section": (
            "createOverride",
            {"assignmentId": essay, "dueAt": at(5), **school.target("North")},
        ),
    }[way]
    [message] = await messages(school.prof, mutation, **input)
    assert "keeps the due date of amy at June 13, 2030 at 14:00 CEST" in message
    assert await school.dates(essay, "amy") == [at(3)]


async def test_a_section_and_a_lock_date_are_overtaken_too(school):
    essay = await school.assign(dueAt=at(1), lockAt=at(2))
    await school.override(essay, "South", lockAt=at(4))
    warnings = await school.prof.warnings("updateAssignment", id=essay, lockAt=at(6))
    assert "lock date of bo, cy and di at" in warnings["lockAt"]


async def test_nobody_is_named_whom_the_edit_does_not_overtake(school):
    essay = await school.assign(dueAt=at(2))
    await school.override(essay, "amy", dueAt=at(1))  # stricter on purpose
    await school.override(essay, "bo", dueAt=at(9))
    await school.override(essay, "di", dueAt=at(3))
    assert await school.aide.warnings("updateAssignment", id=essay, dueAt=at(5)) == {}


async def test_an_import_that_passes_an_extension_names_the_student(server):
    def due(days):
        return course_bundle(
            assignments=[{"id": 1, "name": "Essay", "published": True, "due_at": at(days)}]
        )

    school = await School.open(server, due(1))
    await school.prof.do("grantExtension", **extension(school, school["Essay"], "amy"))
    [message] = await messages(server.admin, "importCourse", bundle=due(5))
    assert "due date of amy" in message


async def test_an_assessments_deadline_that_passes_an_override_names_who(school):
    def saved(due):
        config = controlled(dates(1, due), dates(due=22) | {"labels": ["Slow"]}, dates(due=23))
        named = [{"uuid": uuid(102), "uids": ["amy@ART-1"]}]
        return messages(
            school.prof, "saveAssessment", courseId=school.id, config=config, studentOverrides=named
        )

    assert await saved(20) == []
    label, own = await saved(25)
    assert ("defaults to Slow." in label, "defaults to amy." in own) == (True, True)
    assert await saved(26) == []


async def test_more_time_for_part_of_a_group_names_the_rest(school):
    essay = await school.assign(dueAt=at(1), groupSetId=school["Studios"])
    [message] = await messages(
        school.prof, "grantExtension", **extension(school, essay, "amy", "bo", "di")
    )
    assert "the later date of amy does not cover cy," in message
    assert await school.dates(essay, "amy cy") == [at(3), at(1)]
    assert await messages(school.prof, "grantExtension", **extension(school, essay, "cy")) == []

    other = await school.assign(dueAt=at(1), groupSetId=school["Studios"])
    input = {"assignmentId": other, "dueAt": at(4), **school.target("cy")}
    [message] = await messages(school.prof, "createOverride", **input)
    assert "the later date of cy does not cover amy," in message


async def test_an_extension_can_include_the_teammates(school):
    team, solo = (
        await school.assign(dueAt=at(1), groupSetId=school["Studios"]),
        await school.assign(dueAt=at(1)),
    )
    input = extension(school, team, "amy", "di") | {
        "assignmentIds": [team, solo],
        "includeTeammates": True,
    }
    assert await messages(school.prof, "grantExtension", **input) == []
    assert await school.dates(team, "amy cy di bo") == [at(3), at(3), at(3), at(1)]
    assert await school.dates(solo, "amy cy") == [at(3), at(1)]


async def test_limited_staff_neither_extend_nor_name_other_sections_teammates(school):
    essay = await school.assign(dueAt=at(1), groupSetId=school["Studios"])
    input = extension(school, essay, "amy") | {"includeTeammates": True}
    [message] = await messages(school.aide, "grantExtension", **input)
    assert "amy does not cover any members outside your sections," in message
    assert await school.dates(essay, "amy cy") == [at(3), at(1)]


async def test_an_extension_on_a_team_assessment_says_that_teams_are_not_known(school):
    config = controlled(dates(1, 20), groups={})
    exam = await school.prof.do(
        "saveAssessment", "assessment { id }", courseId=school.id, config=config
    )
    input = {"assessmentIds": [exam], "studentIds": school.many("amy"), "days": 1}
    [message] = await messages(school.prof, "grantAssessmentExtension", **input)
    assert "Name every member." in message


async def test_sending_all_dates_back_warns_of_each_date_that_it_pins(school):
    essay = await school.assign(dueAt=at(2))
    await school.override(essay, "amy", lockAt=at(9))
    shown = await school.prof.read(
        "Assignment", essay, "allDates { id base dueAt unlockAt lockAt }"
    )
    warnings = await school.prof.warnings(
        "bulkUpdateAssignmentDates", assignments=[{"id": essay} | shown]
    )
    assert warnings.keys() == {f"assignments.0.allDates.1.{key}" for key in ("dueAt", "unlockAt")}
    assert (
        "inherited due date of amy is now fixed at June 12"
        in warnings["assignments.0.allDates.1.dueAt"]
    )
    assert (
        await school.prof.warnings("bulkUpdateAssignmentDates", assignments=[{"id": essay} | shown])
        == {}
    )


async def test_sending_an_override_back_warns_of_the_date_that_it_removes(school):
    essay = await school.assign(dueAt=at(2))
    id = await school.override(essay, "North", lockAt=at(9))
    shown = await school.prof.read("Override", id, "id dueAt lockAt")
    warnings = await school.prof.warnings("updateOverride", **shown)
    assert (
        'override "North" of "Sketch", the inherited due date is now set to none'
        in warnings["dueAt"]
    )


async def test_a_refused_mutation_warns_of_no_effects(school):
    essay = await school.assign(dueAt=at(2), lockAt=at(10), groupSetId=school["Studios"])
    await school.override(essay, "South", lockAt=at(9))
    await school.override(essay, "Owls", dueAt=at(3))
    exam = controlled(dates(1, 20), dates(due=22))  # the override is for nobody, which warns
    for mutation, input in {
        "createOverride": {"assignmentId": essay, "dueAt": at(12), **school.target("North")},
        "updateAssignment": {"id": essay, "groupSetId": None, "name": " "},
        "updateSubmissionGrade": {
            "assignmentId": essay,
            "userId": school["bo"],
            "score": 99,
            "excused": True,
        },
        "saveAssessment": {"courseId": school.id, "config": exam, "expectedVersion": 9},
    }.items():
        payload = await school.prof.attempt(mutation, **input)
        assert (bool(payload["errors"]), payload["warnings"]) == (True, []), mutation


async def test_a_refused_file_keeps_the_warnings_that_may_explain_it(school):
    config = controlled(dates(1, 20), textt="Hello")
    payload = await school.prof.attempt(
        "saveAssessment", courseId=school.id, config=config, expectedVersion=9
    )
    assert [each["attribute"] for each in payload["errors"] + payload["warnings"]] == [
        "expectedVersion",
        "config.textt",
    ]
