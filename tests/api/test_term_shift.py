"""`shiftCourseDates`. The school is in Berlin, whose clocks go back on 27 October 2030."""

from datetime import datetime

from app.db import tables
from app.rules.annotations import attribute_types, members_of
from app.rules.assignments.settings import AssignmentSettings
from tests.support.assessments import controlled, dates, file, june, save
from tests.support.client import at
from tests.support.contents import contents
from tests.support.school import course_bundle

DAYS = 154  # from 12 June to 13 November
MOVED = "dates { title name before after assignment { name } assessment { title } }"


async def test_every_date_moves_and_keeps_its_time_of_day(school):
    term = {"publishing": {"startDate": june(1), "endDate": june(30)}}
    await school.admin.do(
        "importCourse",
        bundle=course_bundle(course_instances=[{"id": "a", "name": "Su30", "config": term}]),
    )
    essay = await school.assign(unlockAt="2030-06-01", dueAt="2030-06-12")
    await school.override(essay, "amy", dueAt="2030-06-13T09:30", lockAt=None)
    rule = {
        "startDate": "2030-06-12 09:00:00Z",
        "endDate": "9999-12-31T23:59:59",
        "comment": {"date": june(1)},
    }
    older = await save(school, file(2, allowAccess=[rule]))
    review = {"afterComplete": {"questions": {"hidden": True, "visibleFromDate": june(20)}}}
    exam = await save(school, controlled(dates(1, 12, {11: 110}, {14: 80}) | review, dates(due=13)))
    shift = {"courseId": school.id, "days": DAYS}

    before = await contents(school.server.database)
    rehearsed = await school.prof.do("shiftCourseDates", MOVED, dryRun=True, **shift)
    assert await contents(school.server.database) == before
    assert await school.prof.do("shiftCourseDates", MOVED, **shift) == rehearsed
    assert [each["title"] for each in rehearsed] == (
        ["Sketch"] * 3 + ["Quiz 2"] + ["Quiz 1"] * 6 + ["Su30"] * 2
    )
    assert rehearsed[2] == {
        "title": "Sketch",
        "name": "due date for Medical",
        "before": "2030-06-13T07:30:00Z",
        "after": "2030-11-14T08:30:00Z",
        "assignment": "Sketch",
        "assessment": None,
    }
    assert await school.dates(essay, "amy bo") == ["2030-11-14T08:30:00Z", "2030-11-13T22:59:59Z"]
    assert (await school.prof.read("Assessment", older, "config"))["config"]["allowAccess"] == [
        rule | {"startDate": "2030-11-13 09:00:00Z"}
    ]
    school.server.wait(days=DAYS + 3)
    assert await school.bo.value("Assessment", exam, "access { credit }") == 80
    await school.prof.do("shiftCourseDates", courseId=school.id, days=-DAYS)
    after = await contents(school.server.database)
    assert [
        after[name] == before[name] for name in ("assessments", "course_instances", "overrides")
    ] == [True] * 3


async def test_every_date_that_an_assignment_has_is_moved(school, server):
    step = {"tag": "reply_to_topic", "due_at": at(1), "due_at_by_override": {}}
    kinds = attribute_types(AssignmentSettings)
    names = [name for name, kind in kinds.items() if datetime in members_of(kind)]
    work = {"id": 1, "name": "Talk", "checkpoints": [step]} | dict.fromkeys(names, at(2))
    await school.admin.do("importCourse", bundle=course_bundle(assignments=[work]))
    await school.prof.do("shiftCourseDates", courseId=school.id, days=7)
    [row] = await server.database.reader.where(tables.Assignment)
    assert {getattr(row, name) for name in names} == {datetime.fromisoformat(at(9))}
    assert datetime.fromisoformat(row.checkpoints[0]["due_at"]) == datetime.fromisoformat(at(8))


async def test_only_an_admin_moves_grading_periods_and_what_is_in_a_closed_one(school):
    period = {"title": "Spring", "startDate": at(-50), "endDate": at(-5)}
    await school.admin.do("createGradingPeriod", courseId=school.id, **period)
    shift = {"courseId": school.id, "days": 60}
    assert "Only an admin" in (await school.prof.warnings("shiftCourseDates", **shift))[None]
    essay = await school.assign(dueAt=at(-9))
    exam = await save(school, controlled(dates(1, 12)))
    [*_, error] = (await school.prof.attempt("shiftCourseDates", **shift))["errors"]
    assert (error["attribute"], error["code"], error["message"][:9]) == (
        "days",
        "FROZEN",
        '"Sketch":',
    )
    assert await school.prof.value("Assessment", exam, "version") == 1
    ends = "course { gradingPeriodsConnection { nodes { endDate } } }"
    assert await school.admin.do("shiftCourseDates", ends, **shift) == [at(55)]
    assert await school.dates(essay, "amy") == [at(51)]


async def test_a_dry_run_tells_what_the_late_policy_would_do(school):
    policy = {"missingSubmissionDeductionEnabled": True, "missingSubmissionDeduction": 100}
    await school.prof.do("updateLatePolicy", courseId=school.id, **policy)
    essay = await school.assign(dueAt=at(2))
    await school.hand_in(essay, "amy")
    answer = await school.prof.attempt("shiftCourseDates", courseId=school.id, days=-7, dryRun=True)
    of_work, of_policy = (each["message"] for each in answer["warnings"])
    assert ("1 submission" in of_work, of_policy) == (True, "The late policy changes 3 scores.")
    assert await school.work(school.prof, essay, "bo", "score") is None


async def test_a_shift_has_bounds(school):
    await save(school, file(allowAccess=[{"endDate": "2999-12-01T00:00:00"}]))
    for days in (0, 3661, -3661, 40):
        errors = await school.prof.errors("shiftCourseDates", courseId=school.id, days=days)
        assert errors == {"days": "INVALID"}


async def test_a_retry_shifts_once(server, school):
    essay = await school.assign(dueAt=at(2))
    keyed = server.as_(school.prof, **{"Idempotency-Key": "k"})
    first, second = [
        await keyed.do("shiftCourseDates", MOVED, courseId=school.id, days=7) for _ in "12"
    ]
    assert (second, await school.dates(essay, "amy")) == (first, [at(9)])
