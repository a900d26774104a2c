"""The fields of a submission that say whether it is late, missing or given another status."""

from collections.abc import Callable
from datetime import datetime
from typing import TypeVar, cast

import strawberry
from strawberry import ID

from app.api.context import Context
from app.api.fields import column
from app.api.grading import enums
from app.api.scalars import DateTime
from app.api.sources import Source
from app.rules.grading import work_status
from app.rules.grading.statuses import status_tag
from app.services.grading.store import status_names
from app.services.grading.views import SubmissionView, due_dates

_SUBMISSION = Source(SubmissionView, "row")
T = TypeVar("T")


def _by_due_date(
    description: str, compute: Callable[[SubmissionView, datetime | None, datetime], T]
) -> T:
    async def load(view: SubmissionView, context: Context) -> T:
        return compute(view, await context.load(due_dates, view), context.scope.now)

    return cast(T, _SUBMISSION.loaded(description, load))


async def _custom_status(view: SubmissionView, context: Context) -> str | None:
    id = view.row.custom_grade_status_id
    return await context.load(status_names, id) if id else None


async def _status(view: SubmissionView, context: Context) -> str | None:
    due_at = await context.load(due_dates, view)
    tag = status_tag(view.row, view.assignment.row, due_at, context.scope.now)
    return await _custom_status(view, context) if tag is enums.StatusTag.CUSTOM else tag.title()


@strawberry.type
class SubmissionStatusFields:
    late_policy_status: enums.LateStatus | None = column("The status set by hand, if any.")
    late: bool = _by_due_date(
        "Whether it was handed in after the student's own due date. False while they are anonymous.",
        lambda view, due_at, now: work_status.is_late(view.row, view.assignment.row, due_at, now),
    )
    missing: bool = _by_due_date(
        "Whether it is published, past due, expected online, and neither handed in nor graded. False while anonymous.",
        lambda view, due_at, now: work_status.is_missing(
            view.row, view.assignment.row, due_at, now
        ),
    )
    submission_status: str = _by_due_date(
        "One of missing, late, resubmitted, submitted and unsubmitted.",
        lambda view, due_at, now: work_status.submission_status(
            view.row, view.assignment.row, due_at, now
        ),
    )
    seconds_late: float | None = _by_due_date(
        "Whole seconds from the due date to the hand-in, or to now. Null while the student is anonymous.",
        lambda view, due_at, now: (
            None
            if view.access.is_anonymous
            else work_status.seconds_late_so_far(view.row, view.assignment.row, due_at, now)
        ),
    )
    cached_due_date: DateTime | None = _by_due_date(
        "The student's own due date, never stale. Null while they are anonymous.",
        lambda view, due_at, now: due_at,
    )
    status_tag: enums.StatusTag = _by_due_date(
        "Its one status. An excusal shows once it is posted, and anonymous work is not judged by its dates.",
        lambda view, due_at, now: status_tag(view.row, view.assignment.row, due_at, now),
    )
    status: str = _SUBMISSION.loaded(
        "`statusTag` in words: Excused, Extended, Late, Missing, None, or a custom status's name.",
        _status,
    )
    custom_grade_status_id: ID | None = column("The `_id` of its custom status.")
    custom_grade_status: str | None = _SUBMISSION.loaded("That status's name.", _custom_status)
