"""Which moments of an assignment or an assessment are deadlines for one student."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from app.rules.assessments.access.answers import Plan
from app.rules.assessments.access.timeline import BRIEF, losses, timeline
from app.rules.assignments.integrations import Checkpoint
from app.rules.assignments.overrides import Dates
from app.rules.assignments.precedence import EffectiveDates
from app.rules.grading import work_status
from app.rules.grading.rows import AssignmentRow, SubmissionRow


class DeadlineKind(StrEnum):
    DUE = "due"
    LOCK = "lock"
    CREDIT_DROP = "credit_drop"
    CLOSE = "close"


@dataclass(frozen=True, slots=True)
class Cutoff:
    """When a deadline is, and what happens then."""

    at: datetime
    kind: DeadlineKind
    credit: int | None = None
    credit_after: int | None = None
    checkpoint: str | None = None
    is_inclusive: bool = True  # whether work at that very moment is still in time

    def is_ahead(self, now: datetime) -> bool:
        return now <= self.at if self.is_inclusive else now < self.at

    @property
    def identity(self) -> str:
        """Which of its work's deadlines this is, wherever an extension moves it."""
        return f"{self.kind} {self.checkpoint}" if self.credit is None else f"credit {self.credit}"

    @property
    def described(self) -> str:
        """To follow the title of its work."""
        step = f" ({self.checkpoint.replace('_', ' ')})" if self.checkpoint else ""
        return {
            DeadlineKind.DUE: f"is due{step}",
            DeadlineKind.LOCK: "locks",
            DeadlineKind.CREDIT_DROP: f"falls from {self.credit}% to {self.credit_after}% credit",
            DeadlineKind.CLOSE: "closes",
        }[self.kind]


@dataclass(frozen=True, slots=True)
class Span:
    """Both ends are included. With no start, it holds what is still ahead."""

    since: datetime | None
    until: datetime | None

    def holds(self, cutoff: Cutoff, now: datetime) -> bool:
        has_begun = self.since <= cutoff.at if self.since else cutoff.is_ahead(now)
        return has_begun and cutoff.at <= (self.until or cutoff.at)


def is_done(submission: SubmissionRow) -> bool:
    """Give it the submission as its student sees it, so that a hidden grade does not count."""
    return submission.submitted_at is not None or work_status.is_graded_by_someone(submission)


def can_still_be_done(assignment: AssignmentRow, dates: Dates, now: datetime) -> bool:
    """Online work can be handed in late, until it locks. Of other work we know only the date."""
    is_online = work_status.is_expected_online(assignment)
    end = dates["lock_at"] if is_online else dates["due_at"] or dates["lock_at"]
    return end is None or now <= end


def assignment_cutoffs(
    due_at: datetime | None, lock_at: datetime | None, *, is_active: bool
) -> list[Cutoff]:
    times = {lock_at: DeadlineKind.LOCK, due_at: DeadlineKind.DUE}  # at one time, it is "due"
    return [Cutoff(time, kind) for time, kind in times.items() if time and is_active]


def checkpoint_cutoffs(checkpoints: Sequence[Checkpoint], own: EffectiveDates) -> Iterator[Cutoff]:
    """The steps before the last, whose deadline is the student's due date."""
    due_at, source = own.dates["due_at"], own.sources.get("due_at")
    source_id = (source and source.source_id) or ""
    for each in checkpoints[:-1] if own.is_active else ():
        text = each["due_at_by_override"].get(source_id, each["due_at"])
        if text and (due_at is None or datetime.fromisoformat(text) < due_at):
            yield Cutoff(datetime.fromisoformat(text), DeadlineKind.DUE, checkpoint=each["tag"])


def assessment_cutoffs(plan: Plan, now: datetime) -> Iterator[Cutoff]:
    if not plan.at(now).authorized:
        return  # before its release, even its dates are not the student's to know
    # A rule that ends at 23:59:59 and one that starts at 00:00:01 are not a closing.
    periods = [e for e in timeline(plan) if e.can_submit or not e.is_shorter_than(BRIEF)]
    for period, following in losses(periods):
        if period.ends_at:
            yield Cutoff(
                period.ends_at,
                DeadlineKind.CREDIT_DROP if following.can_submit else DeadlineKind.CLOSE,
                credit=period.credit or 0,
                credit_after=(following.credit or 0) if following.can_submit else None,
                is_inclusive=period.includes_end,
            )
