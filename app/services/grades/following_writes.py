"""The last step of every write: the late policy follows whatever the write has changed.

Many things decide a deduction, from a hand-in to a move between groups. They are read from the
write's own events, so no service has to remember the policy, and it sees only the final state.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from sqlmodel import col, or_

from app.db.columns import Condition, Record, names_of
from app.db.reads import select_columns
from app.db.rows import sql_table
from app.db.tables import Assignment, Course, GradingPeriod, GroupMember, LatePolicy, Submission
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.events import Event, RowsEvent, RowsUpdated
from app.rules.grades.events import LatePolicyChanged
from app.rules.roster.events import AccommodationChanged, EnrollmentChanged
from app.rules.text import counted
from app.services.change import Change
from app.services.grades.late_work import apply_policy

_WITHOUT_EFFECT: dict[type[Record], frozenset[str]] = {
    Submission: names_of(Submission.posted_at, Submission.source_id, Submission.is_blank),
    Assignment: names_of(Assignment.position),
}


@dataclass(slots=True)
class _Affected:
    """In one course. An override's change is also one of its assignment."""

    policy: bool = False
    whole_course: bool = False
    group_work: bool = False
    assignment_ids: set[int] = field(default_factory=set)
    student_ids: set[int] = field(default_factory=set)
    submission_ids: set[int] = field(default_factory=set)

    def conditions(self, course_id: int) -> list[Condition]:
        if self.policy or self.whole_course:
            return []
        lists = (
            (Submission.id, self.submission_ids),
            (Submission.assignment_id, self.assignment_ids),
            (Submission.user_id, self.student_ids),
        )
        choices = [among(column, ids) for column, ids in lists if ids]
        if self.group_work:
            in_groups = select_columns(Assignment.id).where(
                col(Assignment.course_id) == course_id, col(Assignment.group_set_id).is_not(None)
            )
            choices.append(col(Submission.assignment_id).in_(in_groups))
        return [or_(*choices)]


async def follow_with_late_policy(change: Change) -> None:
    if not (affected := await _affected(change.pending.events)):
        return
    await change.db.lock_courses_of(Course, affected)
    for policy in await change.db.where(LatePolicy, among(LatePolicy.course_id, affected)):
        own = affected[policy.course_id]
        chosen = own.conditions(policy.course_id)
        count = await apply_policy(change, policy, *chosen, written_ids=own.submission_ids)
        if count and own.policy:  # any other caller may not know of these scores
            change.report.warn(f"The late policy has changed {counted(count, 'score')}.")


async def _affected(events: Iterable[Event]) -> dict[int, _Affected]:
    """By course."""
    found = defaultdict[int, _Affected](_Affected)
    async for event in paced(events):
        if isinstance(event, EnrollmentChanged | AccommodationChanged):
            found[event.course_id].student_ids.add(event.student_id)
        elif isinstance(event, LatePolicyChanged):
            found[event.course_id].policy = True
        elif not isinstance(event, RowsEvent) or event.course_id is None:
            continue
        elif _bears_on(Submission, event):
            found[event.course_id].submission_ids.update(event.ids)
        elif _bears_on(Assignment, event):
            found[event.course_id].assignment_ids.update(event.ids)
        elif _bears_on(GroupMember, event):
            found[event.course_id].group_work = True
        elif _bears_on(GradingPeriod, event) or _bears_on(Course, event):
            found[event.course_id].whole_course = True
    return found


def _bears_on(table: type[Record], event: RowsEvent) -> bool:
    if event.table != sql_table(table).name:
        return False
    if not isinstance(event, RowsUpdated):
        return True
    if table is Course:
        return not names_of(Course.state, Course.time_zone).isdisjoint(event.columns)
    return not _WITHOUT_EFFECT.get(table, frozenset()).issuperset(event.columns)
