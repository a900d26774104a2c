"""Grading periods."""

from app.api.fields import column
from app.api.node import Stored
from app.api.scalars import DateTime
from app.api.sources import Source
from app.db import tables
from app.rules.roster.grading_periods import is_closed

PERIOD = Source(tables.GradingPeriod)


@PERIOD.node_type("A span of a course. Once it closes, only an admin can change work due in it.")
class GradingPeriod(Stored):
    title: str = column("Its name.")
    start_date: DateTime = column("Work due after this minute is in the period.")
    end_date: DateTime = column("Work due up to and in this minute is in the period.")
    close_date: DateTime = column("When it closes.")
    weight: float | None = column(
        "Its share of the total, in percent, if the course has `weightedGradingPeriods`."
    )
    is_closed: bool = PERIOD.loaded(
        "Whether it has closed.", lambda row, context: is_closed(row, context.scope.now)
    )
