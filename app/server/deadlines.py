"""Each worker's watch for due times that pass, so that what they set off happens within seconds."""

import asyncio
from collections.abc import Awaitable, Callable
from datetime import datetime
from typing import NamedTuple

from app.api.errors import explain
from app.db.database import Database, WriteProgress
from app.db.reads import Reader
from app.engine.pacing import pacing
from app.rules.limits import Limits
from app.rules.problems import Report
from app.server.operations import Clock
from app.services.change import Change
from app.services.grades.missing_work import courses_with_passed_deadlines, score_missing_work
from app.services.grading.automatic_reviews import assign_due_reviews, courses_with_reviews_due
from app.services.unit_of_work import run_change
from app.services.viewer import ADMIN_VIEWER

_SECONDS_BETWEEN_LOOKS = 2


class Job(NamedTuple):
    find_courses: Callable[[Reader, datetime], Awaitable[list[int]]]
    do: Callable[[Change, int], Awaitable[None]]


JOBS = (
    Job(courses_with_passed_deadlines, score_missing_work),
    Job(courses_with_reviews_due, assign_due_reviews),
)


async def due_jobs(db: Reader, now: datetime) -> set[tuple[Job, int]]:
    """Each with the id of its course."""
    return {(job, id) for job in JOBS for id in await job.find_courses(db, now)}


async def run_job(
    database: Database, job: Job, course_id: int, now: datetime, limits: Limits
) -> None:
    """After a failure the job is still due, so the next look tries again."""
    try:
        with pacing(0):
            await run_change(
                database,
                ADMIN_VIEWER,
                now,
                Report(),
                limits,
                lambda change: job.do(change, course_id),
                WriteProgress(),
            )
    except Exception as error:
        explain(error)


async def watch_deadlines(database: Database, clock: Clock, limits: Limits) -> None:
    """Each job has a task of its own, so that a course which is locked holds up no other."""
    running, is_failing = dict[tuple[Job, int], asyncio.Task[None]](), False
    async with asyncio.TaskGroup() as tasks:
        while True:
            running, now = {key: task for key, task in running.items() if not task.done()}, clock()
            try:
                for job, id in await due_jobs(database.reader, now) - running.keys():
                    running[job, id] = tasks.create_task(run_job(database, job, id, now, limits))
                is_failing = False
            except Exception as error:
                if not is_failing:  # or an outage would fill the log
                    explain(error)
                is_failing = True
            await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
