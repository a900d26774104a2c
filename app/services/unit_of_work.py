"""How every write runs: in one transaction, which any reported error rolls back whole."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from datetime import datetime
from typing import TypeVar

from app.db.database import Database, WriteProgress
from app.db.group_commit import BusyRow
from app.db.writes import Transaction
from app.rules.assessments.events import AccessRulesChanged
from app.rules.assignments.events import (
    AssignmentCreated,
    AssignmentDuplicated,
    AuthorsHidden,
    ScaleChanged,
)
from app.rules.grading.events import CustomGradeStatusDeleted
from app.rules.limits import Limits
from app.rules.problems import ErrorCode, Report
from app.rules.roster.events import SectionDeleted, StudentEnrolled, StudentsLeft
from app.rules.rubrics.events import CriteriaChanged, RubricAttached
from app.services.assessments import accommodations, labels
from app.services.assignments import roster_changes
from app.services.change import Change, Handler
from app.services.events.storing import store_events
from app.services.grades import override_scores
from app.services.grades.following_writes import follow_with_late_policy
from app.services.grading import blanks, peer_reviews, rescoring, scales
from app.services.rubrics import associations
from app.services.viewer import Viewer

T = TypeVar("T")

# All the work that one subject sets off in a later one. An event's handlers run in this order.
HANDLERS = (
    Handler(StudentEnrolled, blanks.add_for_new_students),
    Handler(StudentsLeft, labels.remove_leavers),
    Handler(StudentsLeft, peer_reviews.withdraw_leavers),
    Handler(StudentsLeft, roster_changes.remove_leavers),
    Handler(SectionDeleted, roster_changes.delete_section_overrides),
    Handler(ScaleChanged, scales.regrade_assignments),
    Handler(AssignmentCreated, blanks.add_for_new_assignments),
    Handler(AuthorsHidden, blanks.renew),
    Handler(AssignmentDuplicated, associations.attach_to_duplicates),
    Handler(RubricAttached, peer_reviews.reset_completion),
    Handler(CriteriaChanged, rescoring.rescore_rubrics),
    Handler(AccessRulesChanged, accommodations.warn_of_shortfalls),
    Handler(CustomGradeStatusDeleted, override_scores.remove_statuses),
)


def require_writable(viewer: Viewer, report: Report) -> None:
    if viewer.read_only:
        report.refuse(ErrorCode.FORBIDDEN, "This token is read-only. Use one that may write.")


async def run_change(
    database: Database,
    viewer: Viewer,
    now: datetime,
    report: Report,
    limits: Limits,
    work: Callable[[Change], Awaitable[T]],
    progress: WriteProgress | None = None,
    busy_row: BusyRow | None = None,
) -> T:
    """Commits, or raises Refusal and writes nothing. `work` may be rolled back and run again.

    Brief writes that name the same `busy_row` may share a commit.
    """
    require_writable(viewer, report)
    errors, warnings = len(report.errors), len(report.warnings)

    async def attempt(transaction: Transaction) -> T:
        del report.errors[errors:], report.warnings[warnings:]
        async with change_in(transaction, viewer, report, limits) as change:
            return await work(change)

    if busy_row:
        return await database.group_commits.write(
            busy_row, now, attempt, progress or WriteProgress()
        )
    return await database.write(now, attempt, progress)


@asynccontextmanager
async def change_in(
    transaction: Transaction, viewer: Viewer, report: Report, limits: Limits
) -> AsyncIterator[Change]:
    change = Change(transaction, viewer, transaction.now, transaction, report, limits, HANDLERS)
    yield change
    report.stop_on_errors()
    await follow_with_late_policy(change)
    await store_events(transaction, change.pending.events, viewer.user_id, change.pending.cause)
