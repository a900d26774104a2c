"""What counts as a change that a subscriber should hear of."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime

from app.rules.assessments.access.answers import Access, Plan
from app.rules.assessments.access.timeline import BEFORE_ALL, TICK, CreditPeriod, timeline
from app.rules.grading.rows import SubmissionRow
from app.rules.grading.visibility import SubmissionAccess
from app.rules.grading.work_status import has_result


def next_moment(moments: Iterable[datetime | None], now: datetime) -> datetime | None:
    """`now` itself counts, since some dates take effect only once they are past."""
    return min((each for each in moments if each and each >= now), default=None)


def steady_access(plan: Plan, now: datetime) -> tuple[Access, list[CreditPeriod]]:
    """What a student may know of their access, in a form that stays the same between two dates.

    Near a deadline the time limit shrinks every minute, which would pass for the work of a write.
    """
    passed = (moment + TICK for moment in plan.moments() if moment < now)
    limit = plan.at(max(passed, default=BEFORE_ALL)).time_limit_min
    access = plan.at(now)
    shown = replace(access, time_limit_min=limit, password=access.password and "*", decided_by=())
    return shown, timeline(plan) if access.authorized else []


def is_worth_announcing(shown: SubmissionRow, access: SubmissionAccess, was_written: bool) -> bool:
    """For a submission that has just come into sight. `shown` is its row as the viewer sees it."""
    if access.is_staff and access.is_anonymous and not was_written:
        return False  # it came with a change to one student, and so would name them
    is_marked = has_result(shown) or shown.late_policy_status is not None
    return access.is_peer or is_marked or shown.submitted_at is not None
