"""A student's coming deadlines, across assignments and assessments in all their courses."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from zoneinfo import ZoneInfo

from app.db.tables import Assessment, Assignment, Course
from app.engine.sets import among
from app.rules.assessments.access.timeline import losses, timeline
from app.rules.problems import Report
from app.rules.times import read_times
from app.rules.vocabulary import CourseState
from app.services.assessments.views import AssessmentView, visible_assessments
from app.services.assignments.views import AssignmentView, visible_assignments
from app.services.paging import Page, PageRequest, paginate
from app.services.roster.students import as_user
from app.services.viewer import Scope


class DeadlineKind(StrEnum):
    DUE = "due"
    LOCK = "lock"
    CREDIT_DROP = "credit_drop"
    CLOSE = "close"


@dataclass(frozen=True, slots=True)
class Deadline:
    at: datetime
    kind: DeadlineKind
    title: str
    course_id: int
    student_id: int
    assignment_id: int | None = None
    assessment_id: int | None = None
    credit: int | None = None
    credit_after: int | None = None


async def agenda(
    scope: Scope, user_id: int | None, until: str | None, request: PageRequest
) -> Page[Deadline]:
    if user_id is not None:
        scope = await as_user(scope, user_id)
    taken = [
        id
        for id, permissions in scope.viewer.permissions_by_course.items()
        if permissions.student_ids
    ]
    courses = await scope.db.by_id(Course, taken, Course.state == CourseState.AVAILABLE)
    report = Report()
    ends = {
        id: read_times({"until": until}, ("until",), ZoneInfo(course.time_zone), report).get(
            "until"
        )
        for id, course in courses.items()
    }
    report.stop_on_errors()

    deadlines: list[Deadline] = []
    for assignment in await visible_assignments(scope, among(Assignment.course_id, courses)):
        deadlines += _of_assignment(assignment)
    for assessment in await visible_assessments(scope, among(Assessment.course_id, courses)):
        deadlines += _of_assessment(assessment, scope.now)
    coming = (
        each for each in deadlines if scope.now <= each.at <= (ends[each.course_id] or each.at)
    )
    return paginate(
        coming,
        request,
        lambda d: (
            d.at.timestamp(),
            d.assessment_id or 0,
            d.assignment_id or 0,
            d.student_id,
            d.credit or 0,
        ),
    )


def _of_assignment(seen: AssignmentView) -> Iterator[Deadline]:
    for student_id, own in seen.student_dates.items():
        due_at, lock_at = own.dates["due_at"], own.dates["lock_at"]
        times = {lock_at: DeadlineKind.LOCK, due_at: DeadlineKind.DUE}  # at one time, it is "due"
        for time, kind in times.items():
            if time and own.is_active:
                yield Deadline(time, kind, seen.row.name, seen.course_id, student_id, seen.id)


def _of_assessment(seen: AssessmentView, now: datetime) -> Iterator[Deadline]:
    for student_id, plan in seen.plans.items():
        if not plan.at(now).authorized:
            continue  # before its release, even its dates are not theirs to know
        for period, following in losses(timeline(plan)):
            if period.ends_at and (period.includes_end or now < period.ends_at):
                yield Deadline(
                    period.ends_at,
                    DeadlineKind.CREDIT_DROP if following.can_submit else DeadlineKind.CLOSE,
                    seen.file.title,
                    seen.course_id,
                    student_id,
                    assessment_id=seen.id,
                    credit=period.credit or 0,
                    credit_after=(following.credit or 0) if following.can_submit else None,
                )
