"""A student's totals, by every path and for every viewer."""

import pytest

from tests.support.client import at
from tests.support.school import School, course_bundle

FOUR = "currentScore finalScore unpostedCurrentScore unpostedFinalScore"
LINES = "lines { assignment { name } score outcome }"


async def totals(school, viewer, student, selection="currentScore", more=""):
    field = f'gradesFor(userId: "{school[student]}" {more}) {{ {selection} }}'
    return await getattr(school, viewer).value("Course", school.id, field)


async def group(school, name, **input):
    return await school.prof.do(
        "createAssignmentGroup", "assignmentGroup { id }", courseId=school.id, name=name, **input
    )


async def test_weights_drops_and_lines(school):
    quizzes = await group(school, "Quizzes", groupWeight=30, dropLowest=1)
    exams = await group(school, "Exams", groupWeight=70)
    await school.prof.do("updateCourse", id=school.id, applyGroupWeights=True)
    grades = {"Q1": {"score": 4}, "Q2": {"score": 9}, "Q3": {"excused": True}, "Q4": None}
    for name, grade in grades.items():
        id = await school.assign(name=name, assignmentGroupId=quizzes)
        if grade:
            await school.grade(id, "amy", **grade)
    await school.grade(await school.assign(name="Exam", assignmentGroupId=exams), "amy", score=6)
    await school.grade(await school.assign(name="Trial", omitFromFinalGrade=True), "amy", score=1)
    await school.assign(name="Draft", state="unpublished")

    seen = await totals(school, "amy", "amy", f"{FOUR} {LINES} groups {{ currentScore }}")
    assert [tuple(line.values()) for line in seen.pop("lines")] == [
        ("Q1", 4, "dropped"),
        ("Q2", 9, "counted"),
        ("Q3", None, "excused"),
        ("Q4", None, "ungraded"),
        ("Exam", 6, "counted"),
        ("Trial", 1, "omitted"),
    ]
    assert [*seen.values()] == [69, 61.5, None, None, [None, 90, 60]]


async def test_the_letter_needs_a_scheme(school):
    await school.grade(await school.assign(pointsPossible=100_000), "amy", score=89_996)
    assert await totals(school, "amy", "amy", "currentGrade") is None
    await school.prof.do("updateCourse", id=school.id, useBuiltInScheme=True)
    assert await totals(school, "amy", "amy", "currentGrade") == "A-"  # by the rounded score
    steps = [{"letterGrade": "Pass", "baseValue": 0.5}, {"letterGrade": "No", "baseValue": 0}]
    await school.prof.do(
        "createGradingStandard", courseId=school.id, title="Own", data=steps, isCourseDefault=True
    )
    letters = "finalGrade unpostedFinalGrade"
    assert [*(await totals(school, "amy", "amy", letters)).values()] == ["Pass", None]
    assert [*(await totals(school, "prof", "bo", letters)).values()] == ["No", "No"]


async def test_what_if_stores_nothing_and_ignores_what_is_not_the_students(school):
    done, ahead = await school.assign(), await school.assign()
    others = await school.assign(onlyVisibleToOverrides=True)
    await school.override(others, "South")
    await school.grade(done, "amy", score=6)

    async def supposing(id, score):
        what_if = f'whatIf: [{{assignmentId: "{id}", score: {score}}}]'
        return await school.amy.send(
            f'{{ course(id: "{school.id}") {{ gradesFor({what_if}) {{ currentScore }} }} }}'
        )

    def score(answer):
        return answer["data"]["course"]["gradesFor"]["currentScore"]

    assert score(await supposing(ahead, 10)) == 80
    assert score(await supposing(done, "null")) is None
    hidden = await supposing(others, 10)
    assert hidden == await supposing(999, 10)
    assert score(hidden) == 60
    assert "ignored item 0 of whatIf" in hidden["extensions"]["warnings"][0]["message"]
    assert (await supposing(ahead, "1e300"))["errors"][0]["extensions"]["code"] == "INVALID"
    assert await totals(school, "amy", "amy") == 60


@pytest.mark.parametrize("hidden", [{"score": 0}, {"score": 10}, {"excused": True}])
async def test_a_hidden_grade_changes_nothing_that_a_student_can_ask(school, hidden):
    quizzes = await group(school, "Quizzes", dropLowest=1)
    ids = [await school.assign(assignmentGroupId=quizzes, postManually=n == 0) for n in range(3)]
    await school.grade(ids[1], "amy", score=5)
    selection = f"{FOUR} {LINES} groups {{ {FOUR} {LINES} }}"
    what_if = f'whatIf: [{{assignmentId: "{ids[2]}", score: 7}}]'

    async def everything():
        return [
            await totals(school, viewer, "amy", selection, more)
            for viewer in ("amy", "mum")
            for more in ("", what_if)
        ]

    before = await everything()
    await school.grade(ids[0], "amy", **hidden)
    assert await everything() == before


async def test_staff_totals_leave_out_grades_that_are_anonymous_or_moderated(school):
    await school.grade(await school.assign(postManually=True), "amy", score=8)
    anonymous = await school.assign(anonymousGrading=True)
    work = await school.hand_in(anonymous, "amy")
    await school.prof.do("updateSubmissionGrade", submissionId=work, score=2)
    moderated = await school.assign(
        moderatedGrading={
            "enabled": True,
            "graderCount": 1,
            "graderCommentsVisibleToGraders": False,
        }
    )
    await school.grade(moderated, "amy", score=4)
    assert await totals(school, "prof", "amy", "unpostedCurrentScore") == 60
    assert await totals(school, "tutor", "amy", "unpostedCurrentScore") == 80
    await school.prof.do("postAssignmentGrades", assignmentId=anonymous)
    assert await totals(school, "tutor", "amy", "unpostedCurrentScore") == 50


async def whose_totals(school, viewer):
    """By each path, the students whose totals the viewer gets."""
    grades = "{ user { name } currentScore }"
    paths = [f'{name}: gradesFor(userId: "{school[name]}") {grades}' for name in ("amy", "cy")]
    paths += [f"enrollmentsConnection {{ nodes {{ grades {grades} }} }}"]
    paths += [f"assignmentGroups {{ gradesConnection {{ nodes {grades} }} }}"]
    *named, enrolled, [grouped] = (
        await getattr(school, viewer).value("Course", school.id, " ".join(paths))
    ).values()
    found = [{each["user"] for each in path if each} for path in (named, enrolled, grouped)]
    assert found[1] == found[2]
    assert found[0] == found[1] & {"amy", "cy"}
    return found[1]


@pytest.mark.parametrize("hides", [False, True])
async def test_who_sees_whose_totals(school, hides):
    await school.prof.do("updateCourse", id=school.id, hideFinalGrades=hides)
    assert await whose_totals(school, "prof") == {"amy", "bo", "cy", "di", "away"}
    assert await whose_totals(school, "aide") == {"amy", "bo", "away"}
    assert await whose_totals(school, "mum") == {"amy"}
    assert await whose_totals(school, "amy") == (set() if hides else {"amy"})


async def test_students_who_are_inactive_or_concluded_keep_their_total(school):
    await school.grade(await school.assign(), "di", score=7)
    await school.assign()
    for state, final in (("inactive", 35), ("completed", 70)):
        await school.prof.do("updateEnrollment", id=await school.enrollment("di"), state=state)
        assert await totals(school, "prof", "di", "finalScore") == final


async def test_work_is_in_the_period_of_the_students_own_due_date(server):
    periods = [
        {"id": 1, "title": "One", "start_date": at(-9), "end_date": at(5), "weight": 20},
        {"id": 2, "title": "Two", "start_date": at(5), "end_date": at(30), "weight": 80},
    ]
    school = await School.open(server, course_bundle(grading_periods=periods))
    first, second = await school.assign(dueAt=at(1)), await school.assign(dueAt=at(9))
    await school.override(first, "bo", dueAt=at(8))
    for name in ("amy", "bo"):
        await school.grade(first, name, score=10)
        await school.grade(second, name, score=5)
    _, two = await school.prof.value(
        "Course", school.id, "gradingPeriodsConnection { nodes { id } }"
    )
    in_two = f'gradingPeriodId: "{two}"'
    assert [await totals(school, "prof", each, more=in_two) for each in ("amy", "bo")] == [50, 75]
    assert await totals(school, "prof", "amy", more="gradingPeriodId: 999") is None

    await school.prof.do("updateCourse", id=school.id, weightedGradingPeriods=True)
    asked = "today: grades { currentScore } all: grades(gradingPeriodId: null) { currentScore }"
    assert await school.amy.value("Enrollment", await school.enrollment("amy"), asked) == {
        "today": 100,
        "all": 60,
    }


@pytest.mark.parametrize(
    ("source", "dropped"), [(None, "Low id"), ("https://canvas.test", "High id")]
)
async def test_a_tie_goes_by_the_sources_ids_or_else_by_creation(server, source, dropped):
    work = {"published": True, "points_possible": 10, "assignment_group_id": 1}
    bundle = course_bundle(
        source=source,
        assignment_groups=[{"id": 1, "name": "Quizzes", "rules": {"drop_lowest": 1}}],
        assignments=[work | {"id": 10, "name": "High id"}, work | {"id": 9, "name": "Low id"}],
        submissions=[{"assignment_id": id, "user_id": "amy", "score": 5} for id in (9, 10)],
    )
    lines = await totals(await School.open(server, bundle), "amy", "amy", LINES)
    assert [line["assignment"] for line in lines if line["outcome"] == "dropped"] == [dropped]


async def test_a_groups_totals_are_paged_and_filtered_by_enrollment(school):
    [id] = await school.prof.value("Course", school.id, "assignmentGroups { id }")
    await school.grade(await school.assign(), "bo", score=3)

    async def listed(arguments):
        selection = "nodes { enrollment { id } currentScore } pageInfo { endCursor }"
        field = f"gradesConnection({arguments}) {{ {selection} }}"
        return await school.prof.value("AssignmentGroup", id, field)

    cursor, second = (await listed("first: 2"))["pageInfo"], await school.enrollment("bo", 1)
    expected = [{"enrollment": second, "currentScore": 30}]
    assert (await listed(f'first: 1, after: "{cursor}"'))["nodes"] == expected
    assert (await listed(f'filter: {{enrollmentIds: ["{second}"]}}'))["nodes"] == expected
