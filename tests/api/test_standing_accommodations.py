"""Standing accommodations, and the dates of assignments."""

import pytest

from app.server.deadlines import due_jobs
from tests.support.accommodations import accommodate, end_accommodation, of
from tests.support.client import at, unwrap
from tests.support.contents import exported
from tests.support.deadlines import sweep
from tests.support.school import School, course_bundle

LISTED = "accommodationsConnection(includeEnded: true) { nodes { extraDays startsAt endsAt } }"


async def deadlines(school, work, name="amy"):
    return [*await school.dates(work, name), *await school.dates(work, name, "lockAt")]


async def test_it_applies_to_work_that_is_here_and_to_work_that_comes_later(school):
    early = await school.assign(unlockAt=at(-1), dueAt=at(1), lockAt=at(3))
    id = await accommodate(school)
    later = await school.assign(dueAt=at(5))
    copy = await school.prof.do("duplicateAssignment", "assignment { id }", id=later)
    assert await deadlines(school, early) == [at(3), at(5)]
    assert await school.dates(early, "amy", "unlockAt") == [at(-1)]
    for work in (later, copy):
        assert await school.dates(work, "amy bo") == [at(7), at(5)]
        assert await school.titles(work) == []

    assert await accommodate(school) == id
    assert await school.amy.value("Assignment", later, "dueAt") == at(7)
    agenda = unwrap(await school.amy.ask("{ agenda { nodes { at } } }"))
    assert agenda == [at(3), at(5), at(7)]
    feed = await school.amy.do("createCalendarFeed", "path")
    assert "DTSTART:20300617T120000Z" in (await school.server.http.get(feed)).text


async def test_a_students_lists_of_dates_hold_their_own(school):
    await accommodate(school)
    work = await school.assign(unlockAt=at(-1), dueAt=at(1))
    for name in ("allDates", "assignedToDates"):
        asked = f"{name} {{ base dueAt dueAtInherited unlockAtInherited }}"
        own = {"base": False, "dueAt": at(3), "dueAtInherited": False, "unlockAtInherited": True}
        for viewer in (school.amy, school.mum):
            assert await viewer.value("Assignment", work, asked) == [own]
        for viewer in (school.bo, school.prof):
            assert await viewer.value("Assignment", work, f"{name} {{ dueAt }}") == [at(1)]


async def test_it_follows_whichever_date_the_student_would_have(school):
    await accommodate(school)
    work = await school.assign(dueAt=at(1), groupSetId=school["Studios"])
    await school.prof.do("updateAssignment", id=work, dueAt=at(2))
    assert await school.dates(work, "amy") == [at(4)]
    await school.override(work, "North", dueAt=at(5))
    assert await school.dates(work, "amy bo") == [at(7), at(5)]
    await school.override(work, "Owls", dueAt=at(10))
    assert await school.dates(work, "amy cy") == [at(12), at(10)]
    await school.prof.do("updateGroup", id=school["Owls"], memberIds=school.many("cy"))
    assert await school.dates(work, "amy") == [at(7)]
    await school.prof.do("updateAssignment", id=work, assignmentOverrides=[])
    assert await school.dates(work, "amy") == [at(4)]


async def test_days_are_counted_on_the_courses_clock(school):
    await accommodate(school)
    autumn, last = await school.assign(dueAt="2030-10-26"), await school.assign(dueAt="2999-12-31")
    assert await school.dates(autumn, "amy bo") == ["2030-10-28T22:59:59Z", "2030-10-26T21:59:59Z"]
    assert await school.dates(last, "amy") == await school.dates(last, "bo")


async def test_it_gives_no_date_to_undated_work_and_assigns_nothing(school):
    await accommodate(school)
    undated, closing = await school.assign(name="Undated"), await school.assign(lockAt=at(1))
    theirs = await school.assign(name="South", dueAt=at(1), onlyVisibleToOverrides=True)
    await school.override(theirs, "South")
    assert await deadlines(school, undated) == [None, None]
    assert await deadlines(school, closing) == [None, at(3)]
    assert await school.listed(school.amy) == ["Undated", "Sketch"]
    await school.override(theirs, "amy bo")
    assert await school.dates(theirs, "amy bo") == [at(3), at(1)]


async def test_a_date_that_is_set_for_the_student_by_name_stands(school):
    work = await school.assign(dueAt=at(1), lockAt=at(9))
    override = await school.override(work, "amy", dueAt=at(2))
    warned = await school.prof.warnings("setAccommodation", **of(school, "amy"), extraDays=2)
    assert "not added" in warned[None]
    assert await deadlines(school, work) == [at(2), at(11)]
    warned = await school.prof.warnings("updateOverride", id=override, lockAt=at(2))
    assert "deadline for amy" in warned[None]
    assert await deadlines(school, work) == [at(2), at(2)]


async def test_an_extension_adds_to_it_once(school):
    await accommodate(school)
    work = await school.assign(dueAt=at(1), lockAt=at(2))
    grant = {"assignmentIds": [work], "studentIds": school.many("amy", "bo"), "days": 1}
    assert await school.prof.warnings("grantExtension", **grant) == {}
    assert await deadlines(school, work) == [at(4), at(5)]
    assert await deadlines(school, work, "bo") == [at(2), at(3)]
    moved = await school.prof.attempt(
        "bulkUpdateAssignmentDates",
        assignments=[
            {"id": work, "allDates": [{"base": True, "dueAt": at(2.5), "lockAt": at(2.5)}]}
        ],
    )
    assert await deadlines(school, work) == [at(4), at(5)]
    assert any("due date of amy" in each["message"] for each in moved["warnings"])


async def test_a_change_leaves_past_work_as_it_was(server, school):
    works = [await school.assign(dueAt=at(day)) for day in (-1, 1, 4, 8)]

    async def due():
        return [(await school.dates(work, "amy"))[0] for work in works]

    await accommodate(school)
    assert await due() == [at(-1), at(3), at(6), at(10)]
    server.wait(days=2)
    await accommodate(school, extraDays=1)
    assert await due() == [at(-1), at(3), at(5), at(9)]
    server.wait(days=3)
    await end_accommodation(school)
    assert await due() == [at(-1), at(3), at(5), at(8)]
    assert await school.prof.value("Course", school.id, LISTED) == [
        {"extraDays": 2, "startsAt": at(0), "endsAt": at(2)},
        {"extraDays": 1, "startsAt": at(2), "endsAt": at(5)},
    ]
    await accommodate(school, extraDays=3, effectiveAt=at(-2))
    assert await due() == [at(2), at(4), at(7), at(11)]
    await end_accommodation(school, effectiveAt=at(-2))
    assert await due() == [at(-1), at(1), at(4), at(8)]

    asked = "historyConnection(filter: {kinds: [accommodation]}) { nodes { before after } }"
    history = await school.prof.value("Course", school.id, asked)
    assert (history[0]["before"], history[0]["after"]["extraDays"]) == (None, 2)
    assert (history[-1]["before"]["extraDays"], history[-1]["after"]) == (3, None)


async def test_only_an_admin_backdates_it_into_a_closed_period(school):
    work = await school.assign(dueAt=at(-5))
    period = {"title": "Spring", "startDate": at(-30), "endDate": at(-4)}
    await school.admin.do("createGradingPeriod", courseId=school.id, **period)
    input = of(school, "amy") | {"extraDays": 2, "effectiveAt": at(-9)}
    assert await school.prof.errors("setAccommodation", **input) == {"effectiveAt": "FROZEN"}
    await accommodate(school)
    assert await school.dates(work, "amy") == [at(-5)]
    await school.admin.do("setAccommodation", **input)
    assert await school.dates(work, "amy") == [at(-3)]


@pytest.mark.parametrize(
    ("input", "errors"),
    [
        ({}, {"extraDays": "REQUIRED"}),
        (
            {"extraDays": -1, "timeLimitMultiplier": 1},
            {"extraDays": "INVALID", "timeLimitMultiplier": "INVALID"},
        ),
        ({"extraDays": 1, "effectiveAt": at(1)}, {"effectiveAt": "INVALID"}),
    ],
)
async def test_bad_terms_are_refused(school, input, errors):
    assert await school.prof.errors("setAccommodation", **of(school, "amy"), **input) == errors
    refused = await school.prof.errors("removeAccommodation", **of(school, "amy"))
    assert refused == {"studentId": "NOT_FOUND"}


async def test_lateness_and_the_late_policy_follow(server, school):
    policy = {"lateSubmissionDeductionEnabled": True, "lateSubmissionDeduction": 10}
    await school.prof.do("updateLatePolicy", courseId=school.id, **policy)
    work = await school.assign(dueAt=at(-0.5))
    await school.hand_in(work, "amy")
    await school.grade(work, "amy", score=10)
    assert await school.work(school.amy, work, "amy", "late score") == {"late": True, "score": 9}
    await accommodate(school, extraDays=2, effectiveAt=at(-1))
    assert await school.work(school.amy, work, "amy", "late score") == {"late": False, "score": 10}


@pytest.mark.parametrize("through_section", [False, True])
async def test_missing_work_is_scored_when_the_extra_days_are_up(server, school, through_section):
    policy = {"missingSubmissionDeductionEnabled": True, "missingSubmissionDeduction": 100}
    await school.prof.do("updateLatePolicy", courseId=school.id, **policy)
    await accommodate(school)
    work = await school.assign(dueAt=None if through_section else at(1))
    if through_section:
        await school.override(work, "North", dueAt=at(1))

    async def scores_after(**time):
        server.wait(**time)
        await sweep(server)
        assert await due_jobs(server.database.reader, server.now) == set()
        return [await school.work(school.prof, work, name, "score") for name in ("amy", "bo")]

    assert await scores_after(days=3) == [None, 0]
    assert await scores_after(seconds=1) == [0, 0]


async def test_automatic_reviews_wait_until_the_extra_days_are_up(server, school):
    await accommodate(school)
    settings = {"enabled": True, "automaticReviews": True, "count": 1}
    work = await school.assign(dueAt=at(1), peerReviews=settings)
    for name in ("amy", "bo", "cy"):
        await school.hand_in(work, name)
    asked = "peerReviewsConnection { nodes { reviewer { name } } }"
    for reviewers in ({"bo", "cy"}, {"amy", "bo", "cy"}):
        server.wait(days=2)
        await sweep(server)
        assert await due_jobs(server.database.reader, server.now) == set()
        assert set(await school.prof.value("Assignment", work, asked)) == reviewers


async def test_only_the_student_and_their_staff_learn_the_reason(school):
    id, other = await accommodate(school), await accommodate(school, "cy")
    work = await school.assign(dueAt=at(1))
    source = f"""datesFor(userId: "{school["amy"]}") {{
        dueAt dueAtSourceTarget dueAtSource {{ id }} dueAtAccommodation {{ id }} }}"""
    seen = {"dueAt": at(3), "dueAtSourceTarget": "ADHOC", "dueAtSource": None}
    ids = "accommodationsConnection { nodes { id } }"
    for caller in (school.amy, school.aide):
        assert await caller.value("Assignment", work, source) == seen | {"dueAtAccommodation": id}
        assert await caller.value("Course", school.id, ids) == [id]
        assert await caller.read("Accommodation", other, "id") is None
    assert await school.mum.value("Assignment", work, source) == seen | {"dueAtAccommodation": None}
    assert await school.bo.value("Assignment", work, source) is None
    for caller in (school.mum, school.bo):
        assert await caller.value("Course", school.id, ids) == []
        assert await caller.read("Accommodation", id, "id") is None

    history = "historyConnection(filter: {kinds: [accommodation]}) { nodes { student { name } } }"
    assert await school.aide.value("Course", school.id, history) == ["amy"]
    refused = await school.aide.errors("removeAccommodation", **of(school, "cy"))
    assert refused == {"studentId": "NOT_FOUND"}


async def test_a_student_who_comes_back_has_it_again(school):
    await accommodate(school, "di")
    work = await school.assign(dueAt=at(1))
    await school.prof.do("deleteEnrollment", id=await school.enrollment("di"))
    assert await school.prof.value("Course", school.id, LISTED) == []
    again = {"userId": school["di"], "sectionId": school["North"], "type": "StudentEnrollment"}
    await school.admin.do("createEnrollment", courseId=school.id, **again)
    assert await school.dates(work, "di") == [at(3)]


@pytest.mark.parametrize(("days", "expected"), [(1, [-2, 4]), (-7, [-10, -4]), (70, [69, 73])])
async def test_a_shift_moves_it_with_the_work(school, days, expected):
    works = [await school.assign(dueAt=at(day)) for day in (-3, 1)]
    await accommodate(school)
    await school.prof.do("shiftCourseDates", courseId=school.id, days=days)
    assert [(await school.dates(work, "amy"))[0] for work in works] == [*map(at, expected)]


async def test_it_outlasts_imports_and_is_applied_once(server):
    work = {"id": 1, "name": "Essay", "published": True, "due_at": at(1)}
    bundle = course_bundle(accommodations=[{"user_id": "amy", "extra_days": 2}])
    school = await School.open(server, bundle)
    await server.admin.do("importCourse", bundle=course_bundle(assignments=[work]))
    await server.admin.do("importCourse", bundle=await exported(server))
    due = "assignmentsConnection { nodes { dueAt } }"
    assert await school.amy.value("Course", school.id, due) == [at(3)]

    await accommodate(school, extraDays=5)
    assert (
        "amy"
        in (await server.admin.warnings("importCourse", bundle=bundle))["bundle.accommodations"]
    )
    bundle["accommodations"].append({"user_id": "amy", "extra_days": 1, "starts_at": at(1)})
    errors = await server.admin.errors("importCourse", bundle=bundle)
    assert errors == {"bundle.accommodations.1": "INVALID"}
