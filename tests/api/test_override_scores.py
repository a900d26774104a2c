"""A score that staff put in place of a student's total."""

from tests.support.client import at
from tests.support.school import course_bundle

SHOWN = "overrideScore overrideGrade currentScore"


async def override(school, name, score, selection="", **input):
    input |= {"enrollmentId": await school.enrollment(name), "overrideScore": score}
    return await school.prof.do("setOverrideScore", selection, **input)


async def seen(school, caller, name):
    asked = f'gradesFor(userId: "{school[name]}") {{ overrideScore }}'
    return await caller.value("Course", school.id, asked)


async def test_it_stands_beside_the_total_for_every_enrollment(school):
    await school.prof.do("updateCourse", id=school.id, useBuiltInScheme=True)
    await school.grade(await school.assign(), "bo", score=5)
    expected = {"overrideScore": 95, "overrideGrade": "A", "currentScore": 50}
    assert await override(school, "bo", 95, f"grades {{ {SHOWN} }}") == expected
    own = await school.bo.value("User", school["bo"], f"enrollments {{ grades {{ {SHOWN} }} }}")
    assert own == [expected, expected]
    assert await school.bo.value("Course", school.id, "gradesFor { groups { overrideScore } }") == [
        None
    ]
    heading, _, _, row, *_ = (
        await school.prof.value("Course", school.id, "gradebookCsv")
    ).splitlines()
    assert (heading.split(",")[-2:], row.split(",")[-2:]) == (
        ["Override Score", "Override Grade"],
        ["95", "A"],
    )

    assert await override(school, "bo", None, "grades { overrideScore }") is None
    asked = (
        "historyConnection(filter: {kinds: [override_score]}) { nodes { student { name } after } }"
    )
    entries = await school.prof.value("Course", school.id, asked)
    assert [(each["student"], each["after"]["overrideScore"]) for each in entries] == [
        ("bo", 95),
        ("bo", None),
    ]


async def test_it_is_as_private_as_the_total(school):
    await override(school, "amy", 80)
    callers = (school.amy, school.mum, school.aide, school.cy)
    assert [await seen(school, each, "amy") for each in callers] == [80, 80, 80, None]
    await school.prof.do("updateCourse", id=school.id, hideFinalGrades=True)
    assert await seen(school, school.amy, "amy") is None


async def test_each_period_has_its_own_until_it_closes(school):
    dates = {"title": "Spring", "startDate": at(-9), "endDate": at(1)}
    period = await school.admin.do(
        "createGradingPeriod", "gradingPeriod { id }", courseId=school.id, **dates
    )
    await override(school, "amy", 70, gradingPeriodId=period)
    enrollment = await school.enrollment("amy")
    assert await school.amy.value("Enrollment", enrollment, "grades { overrideScore }") == 70
    assert await seen(school, school.amy, "amy") is None
    school.server.wait(days=2)
    total = {"enrollmentId": enrollment, "gradingPeriodId": period}
    assert await school.prof.errors("setOverrideScore", **total) == {"gradingPeriodId": "FROZEN"}
    await school.admin.do("deleteGradingPeriod", id=period)


async def test_only_a_student_of_ones_own_sections_gets_one(school):
    errors = await school.prof.errors(
        "setOverrideScore", enrollmentId=await school.enrollment("tutor")
    )
    assert errors == {"enrollmentId": "INVALID"}
    place = {"courseId": school.id, "sectionId": school["South"], "type": "StudentEnrollment"}
    own = await school.prof.do(
        "createEnrollment", "enrollment { id }", userId=school["aide"], **place
    )
    assert await school.aide.errors("setOverrideScore", enrollmentId=own) == {
        "enrollmentId": "FORBIDDEN"
    }


async def test_a_deleted_status_leaves_the_total(school):
    status = await school.admin.do(
        "upsertCustomGradeStatus", "customGradeStatus { _id }", name="Audit", color="#abc"
    )
    total = {"enrollmentId": await school.enrollment("amy"), "customGradeStatusId": status}
    assert (
        await school.prof.do("setOverrideStatus", "grades { customGradeStatusId }", **total)
        == status
    )
    await school.admin.do("deleteCustomGradeStatus", id=status)
    assert await school.amy.value("Course", school.id, "gradesFor { customGradeStatusId }") is None


async def test_an_import_clears_only_what_it_brought(school):
    await override(school, "cy", 60)
    for listed, expected in (
        ([{"user_id": "amy", "override_score": 90}], [90, 60]),
        ([], [None, 60]),
    ):
        await school.admin.do("importCourse", bundle=course_bundle(override_scores=listed))
        assert [await seen(school, school.prof, name) for name in ("amy", "cy")] == expected
    bundle = course_bundle(override_scores=[{"user_id": "cy", "override_score": 61}])
    assert "set here" in str(await school.admin.warnings("importCourse", bundle=bundle))
