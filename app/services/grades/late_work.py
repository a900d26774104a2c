"""Bringing submissions into line with their course's late policy."""

from collections.abc import Collection, Container, Mapping, Sequence
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Self

from app.db.columns import Condition, names_of
from app.db.rows import edit, sql_table
from app.db.tables import Assignment, Course, EarlierAttempt, LatePolicy, Submission
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.assignments.precedence import EffectiveDates, Schedule
from app.rules.grades.late_policy import PolicyTerms
from app.rules.grades.late_work import Circumstances, awaits_new_grade, rescore, revised_scoring
from app.rules.grading.scales import Scale
from app.rules.roster.grading_periods import Calendar
from app.rules.roster.students import Students
from app.rules.vocabulary import Cause, CourseState
from app.services.assignments.override_store import load_overrides
from app.services.change import Change
from app.services.grading.scales import Scales
from app.services.grading.store import store_submissions
from app.services.grouping import grouped
from app.services.roster.grading_periods import load_calendars
from app.services.roster.students import load_students
from app.services.viewer import Scope

_WRITTEN_AT_ONCE = 20_000  # after an import of more, one assignment is read at a time
# The policy needs none of the work itself, which may be large.
POLICY_COLUMNS = frozenset(sql_table(Submission).columns.keys()) - names_of(
    Submission.body, Submission.url
)
_ATTEMPT_COLUMNS = names_of(
    *(EarlierAttempt.id, EarlierAttempt.submission_id, EarlierAttempt.attempt),
    *(EarlierAttempt.submitted_at, EarlierAttempt.submission_type),
)


def terms_of(policy: LatePolicy) -> PolicyTerms:
    return PolicyTerms(**{each.name: getattr(policy, each.name) for each in fields(PolicyTerms)})


@dataclass(frozen=True, kw_only=True)
class LateWork:
    """The circumstances of some of one course's submissions."""

    terms: PolicyTerms
    course: Course
    now: datetime
    calendar: Calendar
    students: Students
    assignments: Mapping[int, Assignment]
    schedules: Mapping[int, Schedule]
    scales: Mapping[int, Scale]
    earlier_attempts: Mapping[int, list[EarlierAttempt]]

    @classmethod
    async def load(cls, change: Change, policy: LatePolicy, rows: Sequence[Submission]) -> Self:
        db, course_id = change.db, policy.course_id
        # A write that has waited must not undo what a later one has found to be missing.
        now = max(change.now, policy.applied_until)
        students = (await load_students(db, [course_id], {row.user_id for row in rows}))[course_id]
        assignments = await db.by_id(Assignment, {row.assignment_id for row in rows})
        overrides = await load_overrides(db, assignments, students.values())
        scales = await Scales.load(db, [course_id])
        earlier: list[EarlierAttempt] = []
        if waiting := [row.id async for row in paced(rows) if awaits_new_grade(row)]:
            of_waiting = among(EarlierAttempt.submission_id, waiting)
            earlier = await db.where(EarlierAttempt, of_waiting, only=_ATTEMPT_COLUMNS)
        return cls(
            terms=terms_of(policy),
            course=(await db.by_id(Course, [course_id]))[course_id],
            now=now,
            calendar=(await load_calendars(change, [course_id]))[course_id],
            students=students,
            assignments=assignments,
            schedules={id: Schedule(row, overrides[id], now) for id, row in assignments.items()},
            scales={id: scales.of(course_id, row) for id, row in assignments.items()},
            earlier_attempts=grouped(earlier, lambda row: row.submission_id),
        )

    def dates_of(self, row: Submission) -> EffectiveDates | None:
        """None for somebody who has left the course."""
        student = self.students.get(row.user_id)
        return self.schedules[row.assignment_id].for_student(student) if student else None

    def circumstances(self, row: Submission) -> Circumstances | None:
        if (own := self.dates_of(row)) is None:
            return None
        due_at, state = own.dates["due_at"], self.course.state
        return Circumstances(
            terms=self.terms,
            assignment=self.assignments[row.assignment_id],
            scale=self.scales[row.assignment_id],
            due_at=due_at,
            is_assigned=own.assigned and state not in (CourseState.CREATED, CourseState.CLAIMED),
            is_active=own.is_active and state not in (CourseState.COMPLETED, CourseState.DELETED),
            is_closed=self.calendar.any_closed and bool(self.calendar.closed_period_of(due_at)),
            earlier_attempts=self.earlier_attempts.get(row.id, ()),
            now=self.now,
        )


async def policy_of(scope: Scope, course_id: int) -> LatePolicy | None:
    return await scope.db.first(LatePolicy, LatePolicy.course_id == course_id)


async def apply_policy(
    change: Change, policy: LatePolicy, *chosen: Condition, written_ids: Collection[int] = ()
) -> int:
    """Returns how many scores changed. The caller has locked the course.

    The work of a student who is not active is left alone, unless it is among `written_ids`.
    """
    ids = await change.db.values(Assignment.id, Assignment.course_id == policy.course_id)
    parts = [[id] for id in ids] if len(written_ids) > _WRITTEN_AT_ONCE else [ids]
    count = 0
    for part in parts:
        count += await _apply_to(
            change, policy, written_ids, among(Submission.assignment_id, part), *chosen
        )
    return count


async def _apply_to(
    change: Change, policy: LatePolicy, written_ids: Container[int], *chosen: Condition
) -> int:
    if not (rows := await change.db.where(Submission, *chosen, only=POLICY_COLUMNS)):
        return 0
    work = await LateWork.load(change, policy, rows)
    named, anonymous, changed_count = list[Submission](), list[Submission](), 0
    async for row in paced(rows):
        case = work.circumstances(row)
        if case is None or not (case.is_active or row.id in written_ids):
            continue
        if scoring := revised_scoring(row, case):
            rescore(edited := edit(row), scoring, case)
            (anonymous if case.assignment.anonymous_grading else named).append(edited)
            changed_count += scoring.score != row.score
    await store_submissions(change, named, cause=Cause.LATE_POLICY)
    # The time of a refund would show which anonymous student has just been given an extension.
    await store_submissions(change, anonymous, cause=Cause.LATE_POLICY, stamp=False)
    return changed_count
