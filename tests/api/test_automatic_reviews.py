"""Peer reviews are assigned when they fall due: fairly, and once."""

import asyncio
from collections import Counter

import pytest

from app.server.deadlines import due_jobs
from app.services.sync.linking import make_link
from tests.support.client import at, running_app
from tests.support.contents import exported
from tests.support.deadlines import sweep

CLASS = ("amy", "bo", "cy", "di")
REVIEWS = "peerReviewsConnection { nodes { reviewer { name } submission { user { name } } } }"


@pytest.fixture
def assign(school):
    async def assign(names=CLASS, reviews=None, **input):
        settings = {"enabled": True, "automaticReviews": True, "count": 1} | (reviews or {})
        id = await school.assign(**{"dueAt": at(1), "peerReviews": settings} | input)
        for name in names:
            await school.hand_in(id, name)
        return id

    return assign


@pytest.fixture
def reviews_after(school, server):
    """Waits, and gives each reviewer with their author."""

    async def reviews_after(id, **time):
        server.wait(**time)
        await sweep(server)
        assert await due_jobs(server.database.reader, server.now) == set()
        found = await school.prof.value("Assignment", id, REVIEWS)
        return sorted((each["reviewer"], each["submission"]) for each in found)

    return reviews_after


def tallies(reviews):
    return Counter(reviewer for reviewer, _ in reviews), Counter(author for _, author in reviews)


async def test_they_are_assigned_evenly_at_their_date_and_not_again(school, assign, reviews_after):
    id = await assign(CLASS[:3], {"count": 2, "dueAt": at(2)})
    assert await reviews_after(id, days=2) == []
    reviews = await reviews_after(id, seconds=1)
    assert tallies(reviews) == (dict.fromkeys(CLASS[:3], 2),) * 2
    await school.hand_in(id, "di")
    first, *_ = await school.prof.value("Assignment", id, "peerReviewsConnection { nodes { id } }")
    await school.prof.do("deletePeerReview", id=first)
    assert set(await reviews_after(id, days=1)) < set(reviews)


async def test_a_student_who_is_due_later_waits_and_is_not_left_out(school, assign, reviews_after):
    id = await assign()
    await school.override(id, "di", dueAt=at(3))
    first = await reviews_after(id, days=2)
    assert tallies(first) == (dict.fromkeys(CLASS[:3], 1),) * 2
    gives, gets = tallies(both := await reviews_after(id, days=2))
    assert (set(first) < set(both), gives["di"], gets["di"], len(both)) == (True, 1, 1, 5)


async def test_a_later_date_that_is_withdrawn_leaves_nobody_out(
    school, server, assign, reviews_after
):
    id = await assign()
    override = await school.override(id, "di", dueAt=at(30))
    assert len(await reviews_after(id, days=2)) == 3
    server.wait(seconds=1)
    await school.prof.do("deleteOverride", id=override)
    gives, gets = tallies(await reviews_after(id, seconds=1))
    assert (gives["di"], gets["di"]) == (1, 1)


async def test_nor_do_extra_days_that_are_taken_back(school, assign, reviews_after):
    id, whose = await assign(), {"courseId": school.id, "studentId": school["di"]}
    await school.prof.do("setAccommodation", **whose, extraDays=30)
    assert len(await reviews_after(id, days=2)) == 3
    await school.prof.do("removeAccommodation", **whose, effectiveAt=at(0))
    gives, gets = tallies(await reviews_after(id, minutes=11))
    assert (gives["di"], gets["di"]) == (1, 1)


async def test_moving_the_date_takes_in_only_those_who_were_left_out(school, assign, reviews_after):
    id = await assign(CLASS[:3], {"count": 2})
    await reviews_after(id, days=2)
    first, *_ = await school.prof.value("Assignment", id, "peerReviewsConnection { nodes { id } }")
    await school.prof.do("deletePeerReview", id=first)
    kept = await reviews_after(id, seconds=1)
    await school.prof.do("updateAssignment", id=id, dueAt=at(4))
    await school.hand_in(id, "di")
    added = set(await reviews_after(id, days=3)) - set(kept)
    assert (len(kept), len(added), all("di" in pair for pair in added)) == (5, 4, True)


async def test_no_anonymous_work_stands_out_by_its_reviews(school, server, assign):
    id = await assign(anonymousGrading=True)
    await school.override(id, "di", dueAt=at(3))
    selection = "peerReviewsConnection { nodes { createdAt submission { anonymousId } } }"
    for _ in range(2):
        server.wait(days=2)
        await sweep(server)
        reviews = await school.prof.value("Assignment", id, selection)
        assert len(reviews) == len({each["submission"] for each in reviews}) == 4
        assert len({each["createdAt"] for each in reviews}) == 1


@pytest.mark.parametrize(
    ("count", "due_at", "attribute"),
    [(0, at(1), "peerReviews.count"), (2, None, "peerReviews.dueAt")],
)
async def test_reviews_that_would_never_come_draw_a_warning(school, count, due_at, attribute):
    reviews = {"enabled": True, "automaticReviews": True, "count": count}
    given = {"courseId": school.id, "name": "Essay", "dueAt": due_at, "peerReviews": reviews}
    answer = await school.prof.attempt("createAssignment", **given)
    assert [each["attribute"] for each in answer["warnings"]] == [attribute]


async def test_each_section_with_its_own_date_reviews_within_itself(school, assign, reviews_after):
    id = await assign(("amy", "bo", "cy", "di"), dueAt=None)
    await school.override(id, "amy bo", dueAt=at(1))
    await school.override(id, "cy di", dueAt=at(3))
    assert await reviews_after(id, days=2) == [("amy", "bo"), ("bo", "amy")]
    assert (await reviews_after(id, days=2))[2:] == [("cy", "di"), ("di", "cy")]


async def test_reviews_asked_for_by_hand_count(school, assign, reviews_after):
    id = await assign()
    work = await school.work(school.prof, id, "amy", "id")
    await school.prof.do("createPeerReview", submissionId=work, reviewerId=school["bo"])
    reviews = await reviews_after(id, days=2)
    assert (("bo", "amy") in reviews, tallies(reviews)[0]) == (True, dict.fromkeys(CLASS, 1))


async def test_a_hand_in_that_the_round_overtook_joins_it(school, server, assign, reviews_after):
    id = await assign(CLASS[:2])
    assert len(await reviews_after(id, days=1, seconds=2)) == 2
    server.wait(seconds=-2)
    await school.hand_in(id, "di")
    server.wait(seconds=1)  # this one arrived late
    await school.hand_in(id, "cy")
    gives, gets = tallies(await reviews_after(id, seconds=5))
    assert (gives["di"], gets["di"], gives["cy"], gets["cy"]) == (1, 1, 0, 0)


@pytest.mark.parametrize("obstacle", ["manual", "off", "undated", "concluded", "linked"])
async def test_none_are_assigned(school, server, assign, reviews_after, obstacle):
    reviews = {"manual": {"automaticReviews": False}, "off": {"enabled": False}}.get(obstacle)
    id = await assign(reviews=reviews, dueAt=None if obstacle == "undated" else at(1))
    if obstacle == "concluded":
        await school.admin.do("updateCourse", id=school.id, state="completed")
    if obstacle == "linked":
        course_id = int(await school.admin.value("Course", school.id, "_id"))
        async with server.changing() as change:
            await make_link(change, course_id, None, "https://canvas.example.org", "5")
    assert await reviews_after(id, days=2) == []


async def test_workers_that_start_after_downtime_assign_them_once(school, server, location, assign):
    id, later = await assign(), server.now.replace(day=20)
    async with running_app(location, later) as one, running_app(location, later) as two:
        async with asyncio.timeout(30):
            while not await school.prof.value("Assignment", id, REVIEWS):  # noqa: ASYNC110
                await asyncio.sleep(0.02)
        await asyncio.gather(sweep(one), sweep(two))
    assert len(await school.prof.value("Assignment", id, REVIEWS)) == 4


async def test_a_restored_course_does_not_repeat_its_round(
    school, server, assign, reviews_after, unmigrated
):
    id = await assign(CLASS[:3])
    await reviews_after(id, days=2)
    await school.hand_in(id, "di")
    async with running_app(unmigrated, server.now) as other:
        selection = "course { assignmentsConnection { nodes { id } } }"
        [copy] = await other.admin.do("importCourse", selection, bundle=await exported(server))
        await sweep(other)
        assert len(await other.admin.value("Assignment", copy, REVIEWS)) == 3
