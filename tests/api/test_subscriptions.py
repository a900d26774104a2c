"""Who hears of what: a subscriber hears of a change if, and only if, it alters what they can see."""

import asyncio
from collections import Counter
from contextlib import AsyncExitStack

import pytest

from app.api.subscriptions import watching
from tests.support.accommodations import accommodate
from tests.support.assessments import file, save
from tests.support.client import at, unwrap
from tests.support.school import course_bundle
from tests.support.streams import QUICK_POLLS, connected

DATES = "subscription ($c: ID!) { assignmentChanged(courseId: $c) { assignment { dueAt } } }"
WORK = (
    "subscription ($c: ID!, $a: ID) { submissionChanged(courseId: $c, assignmentId: $a) { score } }"
)
EXAMS = "subscription ($c: ID!) { assessmentChanged(courseId: $c) { assessment { access { credit } } } }"
EVERYONE = "prof aide amy mum bo cy"


@pytest.fixture
def settings():
    return QUICK_POLLS


@pytest.fixture
async def listen(school):
    """Gives a function that returns what each person has heard since, if anything."""
    async with AsyncExitStack() as stack:

        async def listen(query, names=EVERYONE, **variables):
            sockets = {}
            for name in names.split():
                opening = connected(school.server, getattr(school, name))
                sockets[name] = await stack.enter_async_context(opening)
                await sockets[name].subscribe(query, c=school.id, **variables)

            async def heard():
                return {name: got for name, each in sockets.items() if (got := await each.heard())}

            return heard

        yield listen


def to(names, *events):
    return {name: list(events) for name in names.split()}


async def test_an_accommodation_reaches_its_student_and_their_observer(school, listen):
    await school.assign(dueAt=at(1))
    heard = await listen(DATES, "amy mum bo cy")
    await accommodate(school)
    assert await heard() == to("amy mum", at(3))


async def test_an_extension_reaches_its_student_their_observer_and_their_staff(school, listen):
    essay = await school.assign(dueAt=at(1))
    heard = await listen(DATES)
    shared = await school.override(essay, "amy", dueAt=at(4))
    assert await heard() == to("amy mum", at(4)) | to("prof aide", at(1))
    # cy is in the South, and amy does not learn who shares her override.
    await school.prof.do(
        "updateOverride", id=shared, studentIds=school.many("amy", "cy"), dueAt=at(4)
    )
    assert await heard() == to("cy", at(4)) | to("prof", at(1))
    await school.prof.do("grantExtension", assignmentIds=[essay], studentIds=[school["cy"]], days=1)
    assert await heard() == to("cy", at(5)) | to("prof", at(1))
    await school.prof.do("updateAssignment", id=essay, dueAt=at(2))
    assert await heard() == to("prof aide bo", at(2))


async def test_lateness_that_is_set_by_hand_is_heard(school, listen):
    essay, late = await school.assign(dueAt=at(1)), {"latePolicyStatus": "late"}
    await school.grade(essay, "amy", **late, secondsLateOverride=60)
    heard = await listen(WORK.replace("score", "secondsLate"), "prof amy bo")
    await school.grade(essay, "amy", **late, secondsLateOverride=7200)
    assert await heard() == to("prof amy", 7200)


async def test_a_new_login_is_heard_where_a_rule_names_the_old_one(school, listen):
    await save(school, file(allowAccess=[{"uids": ["amy@ART-1"], "credit": 100}]))
    heard = await listen(EXAMS, "amy bo")
    await school.admin.do("updateUser", id=school["amy"], loginId="amelia")
    assert await heard() == to("amy", None)


async def test_unpublished_work_is_heard_of_only_by_staff(school, listen):
    heard = await listen(DATES)
    essay = await school.assign(state="unpublished", dueAt=at(1))
    assert await heard() == to("prof aide", at(1))
    await school.prof.do("updateAssignment", id=essay, state="published")
    assert await heard() == to(EVERYONE, at(1))
    await school.prof.do("updateAssignment", id=essay, sisId="for staff")
    assert await heard() == to("prof aide", at(1))
    await school.prof.do("updateAssignment", id=essay, state="unpublished")
    assert await heard() == to("prof aide", at(1)) | to("amy mum bo cy", None)
    await school.prof.do("deleteAssignment", id=essay)
    assert await heard() == to("prof aide", None)


async def test_an_event_names_what_has_gone(school, listen):
    essay = await school.assign()
    number = await school.amy.value("Assignment", essay, "_id")
    heard = await listen(
        DATES.replace("assignment { dueAt }", "assignmentId assignmentNodeId"), "amy"
    )
    await school.prof.do("deleteAssignment", id=essay)
    assert await heard() == to("amy", {"assignmentId": number, "assignmentNodeId": essay})


async def test_a_change_to_the_roster_moves_dates(school, listen):
    essay = await school.assign(dueAt=at(1), groupSetId=school["Studios"])
    await school.override(essay, "South", dueAt=at(2))
    await school.override(essay, "Larks", dueAt=at(3))
    heard, amy = await listen(DATES, "amy mum cy"), await school.enrollment("amy")
    await school.prof.do("updateEnrollment", id=amy, sectionId=school["South"])
    assert await heard() == to("amy mum", at(2))
    await school.prof.do("deleteGroup", id=school["Owls"])
    await school.prof.do("updateGroup", id=school["Larks"], memberIds=school.many("amy", "bo"))
    assert await heard() == to("amy mum", at(3))
    await school.prof.do("updateEnrollment", id=amy, state="inactive")
    assert await heard() == to("amy mum", None)
    await school.prof.do("updateAssignment", id=essay, name="Renamed")
    assert await heard() == to("cy", at(2))
    await school.prof.do("updateEnrollment", id=amy, state="active")
    assert (await heard()).keys() == {"amy", "mum"}


async def test_an_import_is_heard_only_where_it_changes_something(school, listen):
    def bundle(due_at):
        work = {"id": 1, "name": "Essay", "published": True, "due_at": due_at}
        return course_bundle(assignments=[work])

    heard = await listen(DATES)
    for due_at, expected in (
        (at(1), to(EVERYONE, at(1))),
        (at(1), {}),
        (at(2), to(EVERYONE, at(2))),
    ):
        await school.admin.do("importCourse", bundle=bundle(due_at))
        assert await heard() == expected


async def test_unlocking_is_heard_when_the_time_comes(school, listen):
    essay = await school.assign(unlockAt=at(1), dueAt=at(2))
    heard = await listen(DATES)
    await school.prof.do("updateAssignment", id=essay, description="Not yet")
    assert await heard() == to("prof aide", at(2))
    school.server.wait(days=1, seconds=1)
    assert await heard() == to("amy mum bo cy", at(2))


async def marked_essay(school, owner, **settings):
    essay = await school.assign(**settings)
    criteria = [{"description": "Line", "ratings": [{"description": "Good", "points": 10}]}]
    made = await school.admin.do(
        "createRubric", "rubric { id criteria { id } }", title="Drawing", criteria=criteria, **owner
    )
    await school.admin.do("createRubricAssociation", rubricId=made["id"], assignmentId=essay)
    return essay, made["id"], made["criteria"][0]


async def test_an_edit_to_an_account_s_rubric_reaches_its_assignments(school, listen):
    account = await school.admin.value("Course", school.id, "account { id }")
    _, rubric, _ = await marked_essay(school, {"accountId": account})
    heard = await listen(DATES)
    await school.admin.do("updateRubric", id=rubric, title="Painting")
    assert await heard() == to(EVERYONE, None)


async def test_a_grade_and_its_feedback_are_heard_of_when_they_are_posted(school, listen):
    essay, _, criterion = await marked_essay(school, {"courseId": school.id}, postManually=True)
    heard, assignments = await listen(WORK), await listen(DATES)
    association = await school.prof.value("Assignment", essay, "rubricAssociation { id }")
    work = await school.hand_in(essay, "amy")
    assert await heard() == to("prof aide amy mum", None)

    async def give_feedback(points):
        await school.prof.do("createSubmissionComment", submissionId=work, comment="Good")
        yield
        marks = [{"criterionId": criterion, "points": points}]
        await school.prof.do(
            "saveRubricAssessment",
            submissionId=work,
            rubricAssociationId=association,
            ratings=marks,
        )
        yield

    await school.grade(essay, "amy", score=7)
    assert await heard() == to("prof aide", 7)
    async for _ in give_feedback(1):
        assert await heard() == to("prof aide", 7)
    await school.prof.do("postAssignmentGrades", assignmentId=essay, gradedOnly=True)
    assert await heard() == to("prof aide amy mum", 7)
    async for _ in give_feedback(2):
        assert await heard() == to("prof aide amy mum", 7)
    await school.prof.do("hideAssignmentGrades", assignmentId=essay)
    assert await heard() == to("prof aide", 7) | to("amy mum", None)
    assert await assignments() == {}


async def test_a_limited_ta_and_a_filter_hear_only_their_part(school, listen):
    essay, other = await school.assign(), await school.assign()
    heard = await listen(WORK, a=essay)
    await school.grade(other, "amy", score=1)
    await school.grade(essay, "cy", score=2)
    assert await heard() == to("prof cy", 2)
    await school.prof.do(
        "updateEnrollment", id=await school.enrollment("cy"), sectionId=school["North"]
    )
    assert await heard() == to("aide", 2)


async def test_new_blank_submissions_are_no_news(school, listen):
    heard = await listen(WORK)
    essay = await school.assign()
    assert await heard() == {}
    await school.grade(essay, "bo", score=3)
    assert await heard() == to("prof aide bo", 3)


async def test_the_late_policy_and_an_extension_change_a_score(school, listen):
    essay = await school.assign(dueAt=at(-1))
    await school.hand_in(essay, "amy")
    await school.grade(essay, "amy", score=10)
    heard = await listen(WORK)
    policy = {"lateSubmissionDeductionEnabled": True, "lateSubmissionDeduction": 10}
    await school.prof.do("updateLatePolicy", courseId=school.id, **policy)
    assert await heard() == to("prof aide amy mum", 9)
    await school.override(essay, "amy", dueAt=at(1))
    assert await heard() == to("prof aide amy mum", 10)


async def test_a_provisional_grade_is_heard_only_by_those_who_may_see_it(school, listen):
    moderation = {
        "enabled": True,
        "graderCount": 2,
        "finalGraderId": school["prof"],
        "graderCommentsVisibleToGraders": False,
    }
    essay = await school.assign(moderatedGrading=moderation)
    work = await school.hand_in(essay, "amy")
    heard = await listen(WORK, f"{EVERYONE} tutor")
    await school.tutor.do("saveProvisionalGrade", submissionId=work, score=4)
    assert await heard() == to("prof tutor", None)
    await school.tutor.do("createSubmissionComment", submissionId=work, comment="Thin")
    assert await heard() == to("prof tutor", None)


async def test_no_event_ties_a_student_to_anonymous_work(school, listen):
    essay = await school.assign(anonymousGrading=True, dueAt=at(-1))
    policy = {"lateSubmissionDeductionEnabled": True, "lateSubmissionDeduction": 10}
    await school.prof.do("updateLatePolicy", courseId=school.id, **policy)
    work = await school.hand_in(essay, "cy")
    heard = await listen(WORK.replace("score", "userId"), "prof aide")
    await school.prof.do("updateSubmissionGrade", submissionId=work, score=10)
    assert await heard() == to("prof", None)
    await school.override(essay, "cy", dueAt=at(1))
    assert await heard() == {}
    await school.prof.do(
        "updateEnrollment", id=await school.enrollment("cy"), sectionId=school["North"]
    )
    assert await heard() == {}


async def test_a_reviewer_hears_of_the_work_but_not_of_its_grade(school, listen):
    essay = await school.assign(peerReviews={"enabled": True})
    work = await school.hand_in(essay, "amy")
    heard = await listen(WORK, "bo cy")
    await school.prof.do("createPeerReview", submissionId=work, reviewerId=school["bo"])
    assert await heard() == to("bo", None)
    await school.grade(essay, "amy", score=7)
    assert await heard() == {}
    await school.hand_in(essay, "amy", "Again")
    assert await heard() == to("bo", None)


async def test_an_exam_s_release_and_extensions(school, listen):
    dates = {
        "release": {"date": "2030-06-11T14:00:00"},
        "due": {"date": "2030-06-11T16:00:00"},
        "durationMinutes": 90,
    }
    config = {
        "uuid": "11111111-1111-4111-8111-111111111111",
        "type": "Exam",
        "title": "Final",
        "set": "Exam",
        "number": "1",
    }
    heard = await listen(EXAMS)
    exam = await school.prof.do(
        "saveAssessment",
        "assessment { id }",
        courseId=school.id,
        config=config | {"accessControl": [{"dateControl": dates}]},
    )
    assert await heard() == to("prof aide", 100)
    school.server.wait(days=1, seconds=1)
    assert await heard() == to("amy mum bo cy", 100)
    school.server.wait(hours=1)  # everyone's time limit has shrunk, which is no news
    await school.prof.do(
        "grantAssessmentExtension", assessmentIds=[exam], studentIds=[school["cy"]], days=1
    )
    assert await heard() == to("prof aide cy", 100)  # aide can read the new rule, but not its name
    await school.prof.do("deleteAssessment", id=exam)
    assert await heard() == to(EVERYONE, None)


async def test_a_write_while_the_subscription_starts_is_not_lost(school, listen, monkeypatch):
    essay, compare = await school.assign(), watching.Watch._compare

    async def after_a_write(*arguments):
        monkeypatch.undo()
        await school.grade(essay, "amy", score=7)
        return await compare(*arguments)

    async with connected(school.server, school.amy) as amy:
        monkeypatch.setattr(watching.Watch, "_compare", after_a_write)
        amy.start(WORK, "1", c=school.id)  # its event may come before the answer to a ping would
        assert unwrap((await amy.receive())["payload"]["data"]) == 7


@pytest.mark.parametrize("settings", [QUICK_POLLS | {"max_queued_changes": 3}])
async def test_a_slow_reader_gets_the_latest_of_everything(school, monkeypatch):
    monkeypatch.setattr(watching, "_OBJECTS_AT_ONCE", 2)
    essay = await school.assign()
    async with connected(school.server, school.prof) as prof:
        await prof.subscribe(WORK.replace("score", "user { name } score"), c=school.id)
        prof.is_reading.clear()
        for score in range(4):
            for name in ("amy", "bo", "cy"):
                await school.grade(essay, name, score=score)
        prof.is_reading.set()
        events = await prof.heard()
    assert len(events) < 12
    assert {each["user"]: each["score"] for each in events} == {"amy": 3, "bo": 3, "cy": 3}


async def test_a_slow_reader_who_is_dropped_gets_no_more(school):
    essays = [await school.assign(dueAt=at(1)) for _ in range(3)]
    async with connected(school.server, school.amy) as amy:
        await amy.subscribe(DATES, c=school.id)
        amy.is_reading.clear()
        await school.prof.do(
            "grantExtension", assignmentIds=essays, studentIds=[school["amy"]], days=1
        )
        await school.prof.do(
            "updateEnrollment", id=await school.enrollment("amy"), state="inactive"
        )
        amy.is_reading.set()
        assert (await amy.heard()).count(at(2)) <= 1  # which was already on its way


async def test_subscribers_who_wake_together_leave_room_for_requests(school, monkeypatch):
    essay, compare, passes, in_pass = await school.assign(), watching.Watch._compare, 0, Counter()

    async def counted(*arguments):
        in_pass[passes] += 1
        return await compare(*arguments)

    async with connected(school.server, school.amy) as amy:
        for id in range(12):
            await amy.subscribe(DATES, str(id), c=school.id)
        monkeypatch.setattr(watching.Watch, "_compare", counted)
        writing = asyncio.create_task(school.prof.do("updateAssignment", id=essay, dueAt=at(2)))
        async with asyncio.timeout(60):
            while in_pass.total() < 12:
                passes += 1
                await asyncio.sleep(0)
        await writing
    assert max(in_pass.values()) <= 2
