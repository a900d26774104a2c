"""Each worker's watch for due times that pass, so that missing work is scored within seconds."""

import asyncio
from datetime import datetime
from functools import partial

from app.api.errors import explain
from app.db.database import Database, WriteProgress
from app.engine.pacing import pacing
from app.rules.limits import Limits
from app.rules.problems import Report
from app.server.operations import Clock
from app.services.grades.missing_work import courses_with_passed_deadlines, score_missing_work
from app.services.unit_of_work import run_change
from app.services.viewer import ADMIN_VIEWER

_SECONDS_BETWEEN_LOOKS = 2


async def score_course(database: Database, course_id: int, now: datetime, limits: Limits) -> None:
    """After a failure the deadline is still unscored, so the next look tries again."""
    work = partial(score_missing_work, course_id=course_id)
    try:
        with pacing(0):
            await run_change(database, ADMIN_VIEWER, now, Report(), limits, work, WriteProgress())
    except Exception as error:
        explain(error)


async def watch_deadlines(database: Database, clock: Clock, limits: Limits) -> None:
    """Each course has a task of its own, so that one which is locked holds up no other."""
    running, is_failing = dict[int, asyncio.Task[None]](), False
    async with asyncio.TaskGroup() as tasks:
        while True:
            running, now = {id: task for id, task in running.items() if not task.done()}, clock()
            try:
                due = await courses_with_passed_deadlines(database.reader, now)
                for id in set(due) - running.keys():
                    running[id] = tasks.create_task(score_course(database, id, now, limits))
                is_failing = False
            except Exception as error:
                if not is_failing:  # or an outage would fill the log
                    explain(error)
                is_failing = True
            await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
