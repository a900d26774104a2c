"""Deductions and automatic scores follow today's policy, dates and status."""

import asyncio

import pytest

from app.server.deadlines import JOBS
from tests.support.client import at, running_app
from tests.support.deadlines import sweep
from tests.support.marking import Marked
from tests.support.school import School, course_bundle

TEN_A_DAY = {"lateSubmissionDeductionEnabled": True, "lateSubmissionDeduction": 10}
ZERO = {"missingSubmissionDeductionEnabled": True, "missingSubmissionDeduction": 100}
THREE = "enteredScore deductedPoints score"


async def policy(school, **terms):
    return await school.prof.warnings("updateLatePolicy", courseId=school.id, **terms)


async def seen(school, id, name="amy", selection=THREE, viewer=None):
    found = await school.work(viewer or school.prof, id, name, selection)
    return tuple(found.values()) if isinstance(found, dict) else found


async def late_work(school, name="amy", score=9, **settings):
    """Handed in a day and a half late, and graded."""
    id = await school.assign(dueAt=at(-1.5), **settings)
    await school.hand_in(id, name)
    await school.grade(id, name, score=score)
    return id


async def extend(school, id, name, days):
    await school.prof.do("grantExtension", assignmentIds=[id], studentIds=[school[name]], days=days)


async def history(school, name):
    filter = f'filter: {{kinds: [grade], studentId: "{school[name]}"}}'
    entries = await school.prof.read(
        "Course", school.id, f"historyConnection({filter}) {{ nodes {{ cause actorId after }} }}"
    )
    return [
        (each["after"]["score"], each["cause"], bool(each["actorId"]))
        for each in entries["historyConnection"]["nodes"]
    ]


async def test_a_course_without_a_policy_keeps_every_score(school):
    id = await late_work(school)
    assert [await seen(school, id, name) for name in ("amy", "bo")] == [(9, None, 9), (None,) * 3]
    assert (
        await school.amy.value("Course", school.id, "latePolicy { lateSubmissionInterval }") is None
    )


async def test_a_deduction_follows_the_policy_the_dates_and_the_status(school):
    id = await late_work(school)
    assert await policy(school, **TEN_A_DAY) == {None: "The late policy has changed 1 score."}
    assert await seen(school, id, viewer=school.amy) == (9, 2, 7)
    await extend(school, id, "amy", 1)
    assert await seen(school, id) == (9, 1, 8)
    await school.grade(id, "amy", latePolicyStatus="late", secondsLateOverride=5 * 86400)
    assert await seen(school, id) == (9, 5, 4)
    await policy(school, lateSubmissionMinimumPercentEnabled=True, lateSubmissionMinimumPercent=60)
    assert await seen(school, id) == (9, 3, 6)
    await school.prof.do("updateAssignment", id=id, pointsPossible=5)
    assert await seen(school, id) == (9, 2.5, 6.5)
    await policy(school, lateSubmissionDeductionEnabled=False)
    assert await seen(school, id) == (9, 0, 9)
    await school.grade(id, "amy", latePolicyStatus="extended")
    assert await seen(school, id) == (9, None, 9)


async def test_the_history_names_the_policy_and_no_person(school):
    await policy(school, **TEN_A_DAY)
    id = await late_work(school)
    await extend(school, id, "amy", 2)
    assert await history(school, "amy") == [
        (9, None, True),
        (7, "late_policy", False),
        (9, "late_policy", False),
    ]
    kinds = "historyConnection(filter: {kinds: [late_policy]}) { nodes { after } }"
    [terms] = await school.aide.value("Course", school.id, kinds)
    assert terms["lateSubmissionDeduction"] == 10


async def test_moving_between_sections_and_groups_moves_the_deduction(school):
    await policy(school, **TEN_A_DAY)
    id = await late_work(school, "di", groupSetId=school["Studios"])
    await school.override(id, "North", dueAt=at(-0.5))
    await school.override(id, "Larks", dueAt=at(1))
    assert await seen(school, id, "di", "score") == 7
    await school.prof.do(
        "updateEnrollment", id=await school.enrollment("di"), sectionId=school["North"]
    )
    assert await seen(school, id, "di", "score") == 8
    await school.prof.do("updateGroup", id=school["Larks"], memberIds=school.many("bo", "di"))
    assert await seen(school, id, "di", "score") == 9


async def test_letters_and_rubrics_keep_what_was_entered(school):
    await policy(school, **TEN_A_DAY)
    id = await late_work(school, gradingType="letter_grade")
    assert await seen(school, id, selection="enteredGrade grade") == ("A-", "C-")
    await school.prof.do("updateAssignment", id=id, gradingType="percent")
    assert await seen(school, id, selection="enteredGrade grade") == ("90%", "70%")
    await school.prof.do("updateAssignment", id=id, gradingType="pass_fail")
    assert await seen(school, id, selection="grade score") == ("complete", 9)

    drawing = await Marked.open(school, dueAt=at(-0.5))
    await school.hand_in(drawing.id, "amy")
    for _ in range(2):
        await drawing.assess("amy", line=8)
        entered, deducted, score = await seen(school, drawing.id)
        assert (entered, entered - deducted) == (8, score)
        assert deducted > 0


async def test_a_late_second_attempt_costs_nothing_until_it_is_graded(server, school):
    await policy(school, **TEN_A_DAY)
    id = await late_work(school)
    server.wait(days=3)
    await school.hand_in(id, "amy")
    await policy(school, lateSubmissionDeduction=5)
    assert await seen(school, id) == (9, 1, 8)
    await school.grade(id, "amy", score=9)
    assert await seen(school, id) == (9, 2.5, 6.5)


async def test_work_on_paper_is_exempt_until_it_has_a_status(school):
    await policy(school, **TEN_A_DAY, **ZERO)
    id = await school.assign(dueAt=at(-2), submissionTypes=["on_paper"])
    assert await seen(school, id, selection="score") is None
    await school.grade(id, "amy", latePolicyStatus="missing")
    await school.grade(id, "bo", score=9, latePolicyStatus="late", secondsLateOverride=1)
    assert [await seen(school, id, name, "score") for name in ("amy", "bo")] == [0, 8]
    await school.grade(id, "bo", excused=True)
    assert await seen(school, id, "bo", "latePolicyStatus deductedPoints") == (None, None)


async def test_missing_work_is_scored_once_at_each_students_own_due_time(server, school, location):
    await policy(school, **ZERO)
    id = await school.assign(dueAt=at(1))
    await school.override(id, "di", dueAt=at(3))
    await school.hand_in(id, "bo")
    await school.grade(id, "cy", score=4)
    names = ("amy", "bo", "cy", "di")
    async with running_app(location) as other:
        for worker in (server, other):
            worker.wait(days=2)
        await asyncio.gather(sweep(server), sweep(other))
    assert [await seen(school, id, name, "score") for name in names] == [0, None, 4, None]
    assert await history(school, "amy") == [(0, "late_policy", False)]
    own = await seen(school, id, selection="missing gradedByPolicy posted", viewer=school.amy)
    assert own == (True, True, True)
    assert await school.listed(school.amy, "filter: {bucket: overdue}") == ["Sketch"]
    with server.statements() as sent:
        await sweep(server)
    assert len(sent) == 2 * len(JOBS)  # each looks at stored dates, and at extra days


async def test_a_server_that_starts_after_a_deadline_scores_the_work(server, school, location):
    await policy(school, **ZERO)
    id = await school.assign(dueAt=at(1))
    async with running_app(location, now=server.now.replace(year=2031)), asyncio.timeout(30):
        while await seen(school, id, selection="score") is None:  # noqa: ASYNC110
            await asyncio.sleep(0.02)
    assert await seen(school, id, selection="score gradedByPolicy") == (0, True)
    await school.grade(id, "amy", extraAttempts=1)  # a write that is judged by an earlier time
    assert await seen(school, id, selection="score") == 0


@pytest.mark.parametrize(
    "cause", ["extension", "hand-in", "status", "switched off", "unpublished", "unassigned"]
)
async def test_an_automatic_score_is_taken_back(school, cause):
    await policy(school, **ZERO)
    id = await school.assign(dueAt=at(-1))
    await school.grade(id, "bo", score=0)
    assert await seen(school, id, selection="score") == 0
    await {
        "extension": lambda: extend(school, id, "amy", 2),
        "hand-in": lambda: school.hand_in(id, "amy"),
        "status": lambda: school.grade(id, "amy", latePolicyStatus="none"),
        "switched off": lambda: policy(school, missingSubmissionDeductionEnabled=False),
        "unpublished": lambda: school.prof.do("updateAssignment", id=id, state="unpublished"),
        "unassigned": lambda: school.override(id, "amy", unassignItem=True),
    }[cause]()
    assert (await history(school, "amy"))[-1] == (None, "late_policy", False)
    assert await seen(school, id, selection="score posted") in (None, (None, False))
    assert await seen(school, id, "bo", "score") == 0  # a person gave this one


async def test_an_automatic_score_follows_the_percentage_and_waits_to_be_posted(school):
    id = await school.assign(dueAt=at(-1), postManually=True)
    await policy(school, **ZERO)
    await policy(school, missingSubmissionDeduction=75.5)
    assert await seen(school, id, selection="score") == 2.45
    hidden = await seen(school, id, selection="score gradedByPolicy state", viewer=school.amy)
    assert hidden == (None, False, "unsubmitted")


async def test_closed_periods_and_concluded_students_are_left_alone(server):
    period = {
        "id": 1,
        "title": "Spring",
        "start_date": at(-9),
        "end_date": at(-1),
        "close_date": at(1),
    }
    school = await School.open(server, course_bundle(grading_periods=[period]))
    await policy(school, **TEN_A_DAY)
    id = await late_work(school, "di")
    await school.prof.do("updateEnrollment", id=await school.enrollment("di"), state="completed")
    await school.hand_in(id, "amy")
    await school.grade(id, "amy", score=9)
    await policy(school, lateSubmissionDeduction=20)
    server.wait(days=2)
    await policy(school, lateSubmissionDeduction=30, **ZERO)
    assert [await seen(school, id, name, "score") for name in ("di", "amy", "bo")] == [7, 5, None]


async def test_anonymous_graders_do_not_see_what_the_policy_did(school):
    await policy(school, **TEN_A_DAY, **ZERO)
    id = await school.assign(dueAt=at(-1.5), anonymousGrading=True)
    work = await school.hand_in(id, "amy")
    await school.prof.do("updateSubmissionGrade", submissionId=work, score=9)
    listed = "submissionsConnection(filter: {includeUnsubmitted: true}) { nodes { score deductedPoints } }"
    found = await school.prof.value("Assignment", id, listed)
    assert {tuple(each.values()) for each in found} == {(9, None), (None, None)}
    summary = await school.prof.value("Assignment", id, "scoreStatistic { count mean }")
    assert summary == {"count": 1, "mean": 9}
    await school.prof.do("postAssignmentGrades", assignmentId=id)
    assert [await seen(school, id, name, "score") for name in ("amy", "bo")] == [7, 0]


async def test_a_provisional_grade_beats_an_automatic_score(school):
    await policy(school, **ZERO)
    id = await school.assign(dueAt=at(-1))
    await school.prof.do(
        "updateAssignment", id=id, moderatedGrading={"enabled": True, "graderCount": 1}
    )
    await school.tutor.do("saveProvisionalGrade", assignmentId=id, userId=school["amy"], score=6)
    await school.prof.do("publishProvisionalGrades", assignmentId=id)
    assert await seen(school, id, selection="score") == 6


async def test_bad_terms(school):
    errors = await school.prof.errors(
        "updateLatePolicy",
        courseId=school.id,
        lateSubmissionDeduction=101,
        missingSubmissionDeduction=-1,
    )
    assert errors == {"lateSubmissionDeduction": "INVALID", "missingSubmissionDeduction": "INVALID"}
    assert [*await policy(school, lateSubmissionDeduction=3.456)] == ["lateSubmissionDeduction"]
    assert (
        await school.amy.value("Course", school.id, "latePolicy { lateSubmissionDeduction }")
        == 3.46
    )


def imported_course(deducted, **keys):
    """By this policy, amy's work would lose 2 points."""
    essay = {"id": 1, "name": "Essay", "published": True, "points_possible": 10, "due_at": at(-2)}
    late = {"submitted_at": at(-0.5), "score": 9 - deducted, "points_deducted": deducted}
    usual = {
        "late_policy": {"late_submission_deduction_enabled": True, "late_submission_deduction": 10},
        "assignments": [essay | {"submission_types": ["online_text_entry"]}],
        "submissions": [
            {"id": 1, "assignment_id": 1, "user_id": "amy", **late},
            {"id": 2, "assignment_id": 1, "user_id": "bo", "score": 0, "missing": True},
        ],
    }
    return course_bundle(**usual | keys)


async def test_imported_scores_stay_until_something_that_decides_them_changes(server):
    school = await School.open(server, imported_course(3))
    id = school["Essay"]
    await extend(school, id, "cy", 1)
    await school.prof.do("updateAssignment", id=id, name="Renamed")
    assert await seen(school, id) == (9, 3, 6)
    assert await seen(school, id, "bo", "score missing") == (0, True)
    await extend(school, id, "amy", 1)
    await extend(school, id, "bo", 3)
    for _ in range(2):  # the source knows nothing of these extensions
        assert await seen(school, id) == (9, 1, 8)
        assert await seen(school, id, "bo", "score") is None
        await school.admin.do("importCourse", bundle=imported_course(3))


async def test_an_imported_deduction_stays_where_there_is_no_policy(server):
    school = await School.open(server, imported_course(3, late_policy=None))
    await extend(school, school["Essay"], "amy", 5)
    assert await seen(school, school["Essay"]) == (9, 3, 6)


async def test_importing_again_neither_repeats_the_policys_work_nor_is_blocked_by_it(server):
    bundle = imported_course(0, late_policy=None)
    school = await School.open(server, bundle)
    await policy(school, **TEN_A_DAY, **ZERO)
    before = [await history(school, name) for name in ("amy", "cy")]
    await school.admin.do("importCourse", bundle=bundle)
    assert [await history(school, name) for name in ("amy", "cy")] == before
    assert [await seen(school, school["Essay"], name, "score") for name in ("amy", "cy")] == [7, 0]
    bundle["submissions"].append({"assignment_id": 1, "user_id": "cy", "submitted_at": at(-3)})
    await school.admin.do("importCourse", bundle=bundle)
    assert await seen(school, school["Essay"], "cy", "score state") == (None, "submitted")


async def test_without_a_policy_a_grade_replaces_an_imported_deduction(server):
    school = await School.open(server, imported_course(3, late_policy=None))
    await school.grade(school["Essay"], "amy", score=9)
    assert await seen(school, school["Essay"]) == (9, None, 9)


@pytest.mark.parametrize("extended", [False, True])
async def test_a_posted_automatic_score_does_not_post_the_real_grade(server, school, extended):
    await policy(school, **ZERO)
    id = await school.assign(dueAt=at(-1), postManually=True)
    server.wait(hours=1)
    await school.prof.do("postAssignmentGrades", assignmentId=id)
    assert await seen(school, id, selection="score", viewer=school.amy) == 0
    if extended:
        await extend(school, id, "amy", 3)
    await school.grade(id, "amy", score=7)
    assert await seen(school, id, selection="score", viewer=school.amy) is None


async def test_a_deduction_does_not_tell_a_student_that_a_grade_is_hidden(school):
    await policy(school, **TEN_A_DAY)
    id = await late_work(school)
    await school.hand_in(id, "bo")
    await school.prof.do("hideAssignmentGrades", assignmentId=id)
    for name in ("amy", "bo"):
        assert await seen(school, id, name, viewer=getattr(school, name)) == (None,) * 3


@pytest.mark.parametrize(("terms", "scores"), [(ZERO, [6, 0]), (TEN_A_DAY, [7, 0])])
async def test_a_first_policy_changes_only_the_imported_scores_that_it_speaks_of(
    server, terms, scores
):
    school = await School.open(server, imported_course(3, late_policy=None))
    await policy(school, **terms)
    assert [await seen(school, school["Essay"], name, "score") for name in ("amy", "bo")] == scores
