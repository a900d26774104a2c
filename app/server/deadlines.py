"""Each worker's watch for due times that pass, so that missing work is scored within seconds."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from datetime import datetime
from functools import partial

from app.api.errors import explain
from app.db.database import Database, WriteProgress
from app.engine.pacing import pacing
from app.rules.limits import Limits
from app.rules.problems import Report
from app.server.endpoint import Clock
from app.services.grades.missing_work import courses_with_passed_deadlines, score_missing_work
from app.services.unit_of_work import run_change
from app.services.viewer import ADMIN_VIEWER

TASK_NAME = "deadlines"
_SECONDS_BETWEEN_LOOKS = 2


async def score_passed_deadlines(database: Database, now: datetime, limits: Limits) -> None:
    """Each course is a write of its own, and one that is busy or fails holds up no other."""

    async def score(course_id: int) -> None:
        work = partial(score_missing_work, course_id=course_id)
        await run_change(database, ADMIN_VIEWER, now, Report(), limits, work, WriteProgress())

    course_ids = await courses_with_passed_deadlines(database.reader, now)
    with pacing(0):
        results = await asyncio.gather(*map(score, course_ids), return_exceptions=True)
    if failure := next(filter(None, results), None):
        raise failure


async def _watch(database: Database, clock: Clock, limits: Limits) -> None:
    is_failing = False
    while True:
        try:
            await score_passed_deadlines(database, clock(), limits)
            is_failing = False
        except Exception as error:
            if not is_failing:  # or an outage would fill the log
                explain(error)
            is_failing = True
        await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)


@asynccontextmanager
async def watching_deadlines(
    database: Database, clock: Clock, limits: Limits
) -> AsyncIterator[None]:
    task = asyncio.create_task(_watch(database, clock, limits), name=TASK_NAME)
    try:
        yield
    finally:
        task.cancel()
        with suppress(asyncio.CancelledError):
            await task
