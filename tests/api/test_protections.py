import pytest

from tests.support.client import at


@pytest.fixture
async def periods(school):
    closed = {"title": "Spring", "startDate": at(-60), "endDate": at(-10)}
    open = {"title": "Summer", "startDate": at(-10), "endDate": at(50)}
    return [
        await school.admin.do(
            "createGradingPeriod", "gradingPeriod { id }", courseId=school.id, **period
        )
        for period in (closed, open)
    ]


async def test_frozen_attributes(school):
    account = await school.admin.value("Course", school.id, "account { id }")
    await school.admin.do(
        "updateAccount", id=account, frozenAttributes=["title", "points_possible"]
    )
    original = await school.assign(freezeOnCopy=True)
    await school.prof.do("updateAssignment", id=original, name="Free")
    copy = await school.prof.do(
        "duplicateAssignment", "assignment { id frozen frozenAttributes }", id=original
    )
    id = copy.pop("id")
    assert copy == {"frozen": True, "frozenAttributes": ["title", "points_possible"]}
    errors = await school.prof.errors(
        "updateAssignment", id=id, name="N", pointsPossible=1, freezeOnCopy=False
    )
    assert errors == dict.fromkeys(("name", "pointsPossible", "freezeOnCopy"), "FROZEN")
    await school.prof.do("updateAssignment", id=id, name="Free Copy", dueAt=at(1))
    await school.admin.do("updateAssignment", id=id, name="Admin's")
    await school.admin.do("updateAccount", id=account, freezerEnabled=False)
    assert (
        await school.prof.do("updateAssignment", "assignment { frozen }", id=id, name="Mine")
        is False
    )


@pytest.mark.usefixtures("periods")
async def test_work_in_a_closed_period_is_for_admins(school):
    id = await school.assign(dueAt=at(-10))  # a period includes its last minute
    assert await school.prof.read("Assignment", id, "inClosedGradingPeriod canEdit") == {
        "inClosedGradingPeriod": True,
        "canEdit": False,
    }
    assert await school.prof.errors("updateAssignment", id=id, name="N", dueAt=at(3)) == {
        "name": "FROZEN",
        "dueAt": "FROZEN",
    }
    for mutation, input in {
        "deleteAssignment": {"id": id},
        "duplicateAssignment": {"id": id},
        "createOverride": {"assignmentId": id, "dueAt": at(3)} | school.target("amy"),
        "createOverrides": {
            "overrides": [{"assignmentId": id, "courseId": school.id, "lockAt": None}]
        },
        "grantExtension": {"assignmentIds": [id], "studentIds": [school["amy"]], "days": 20},
        "bulkUpdateAssignmentDates": {
            "assignments": [{"id": id, "allDates": [{"base": True, "dueAt": at(3)}]}]
        },
    }.items():
        assert set((await school.prof.errors(mutation, **input)).values()) == {"FROZEN"}, mutation
    await school.prof.do("updateAssignment", id=id, description="Typo mended", name="Sketch")
    assert (
        await school.admin.do(
            "updateAssignment", "assignment { inClosedGradingPeriod }", id=id, dueAt=at(3)
        )
        is False
    )


@pytest.mark.usefixtures("periods")
async def test_no_path_moves_a_date_into_or_out_of_a_closed_period(school):
    id = await school.assign(dueAt=at(3))
    assert await school.prof.errors(
        "createAssignment", courseId=school.id, name="N", dueAt=at(-20)
    ) == {"dueAt": "FROZEN"}
    assert await school.prof.errors("updateAssignment", id=id, dueAt=at(-20)) == {"dueAt": "FROZEN"}
    batch = [{"assignmentId": id, "dueAt": at(-20)} | school.target("North")]
    assert await school.prof.errors("createOverrides", overrides=batch) == {
        "overrides.0.dueAt": "FROZEN"
    }

    closed = await school.override(id, "amy", dueAt=at(-20))
    assert await school.prof.errors("updateOverride", id=closed, dueAt=at(4)) == {"dueAt": "FROZEN"}
    assert await school.prof.errors(
        "updateOverride", id=closed, dueAt=at(-20), studentIds=[school["cy"]]
    ) == {"dueAt": "FROZEN"}
    assert await school.prof.errors("deleteOverride", id=closed) == {"dueAt": "FROZEN"}
    await school.prof.do("createOverride", assignmentId=id, dueAt=at(5), **school.target("South"))
    assert await school.prof.value("Assignment", id, "allDates { canEdit }") == [False, False, True]


async def test_filtering_by_period_uses_own_dates_and_undated_work_is_in_the_last(school, periods):
    await school.override(await school.assign(name="Old", dueAt=at(-20)), "amy", dueAt=at(1))
    await school.assign(name="Undated")
    spring, summer = (f'filter: {{gradingPeriodId: "{id}"}}' for id in periods)
    assert [await school.listed(school.amy, each) for each in (spring, summer)] == [
        [],
        ["Old", "Undated"],
    ]
    assert [await school.listed(school.cy, each) for each in (spring, summer)] == [
        ["Old"],
        ["Undated"],
    ]


async def test_periods_are_for_admins_and_must_not_overlap(school, periods):
    period = {
        "courseId": school.id,
        "title": "T",
        "startDate": at(40),
        "endDate": at(30),
        "closeDate": at(20),
    }
    assert await school.prof.errors("createGradingPeriod", **period) == {"courseId": "FORBIDDEN"}
    assert await school.admin.errors("createGradingPeriod", **period) == {
        "endDate": "DATE_ORDER",
        "closeDate": "DATE_ORDER",
        "startDate": "INVALID",
    }
    assert (
        await school.admin.do(
            "updateGradingPeriod", "gradingPeriod { isClosed }", id=periods[0], closeDate=at(1)
        )
        is False
    )
    await school.admin.do("deleteGradingPeriod", id=periods[1])
    assert await school.amy.value(
        "Course", school.id, "gradingPeriodsConnection { nodes { title } }"
    ) == ["Spring"]


async def test_moderated_work_is_not_for_other_tas(school):
    id = await school.assign(
        moderatedGrading={"enabled": True, "graderCount": 1, "finalGraderId": school["prof"]}
    )
    assert await school.tutor.errors("updateAssignment", id=id, name="N") == {"id": "FORBIDDEN"}
    assert [
        await who.value("Assignment", id, "canEdit")
        for who in (school.prof, school.tutor, school.amy)
    ] == [True, False, False]
