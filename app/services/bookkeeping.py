"""A write that records no events, such as one to the tokens.

It needs none of the handlers in `unit_of_work`, which take a command long to load.
"""

from collections.abc import Awaitable, Callable
from datetime import datetime
from typing import TypeVar

from app.db.database import Database
from app.db.writes import Transaction
from app.rules.limits import Limits
from app.rules.problems import Report
from app.services.change import Change
from app.services.viewer import ADMIN_VIEWER

T = TypeVar("T")


async def run_bookkeeping(
    database: Database, now: datetime, limits: Limits, work: Callable[[Change], Awaitable[T]]
) -> T:
    """As an admin. Commits, or raises Refusal and writes nothing."""

    async def attempt(transaction: Transaction) -> T:
        change = Change(transaction, ADMIN_VIEWER, now, transaction, Report(), limits, handlers=())
        result = await work(change)
        change.report.stop_on_errors()
        if change.pending.events:
            raise TypeError("This write records events, so it must go through `run_change`.")
        return result

    return await database.write(now, attempt)
