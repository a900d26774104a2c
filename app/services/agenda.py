"""A student's coming deadlines, across assignments and assessments in all their courses."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from app.db.tables import Assessment, Assignment, Course
from app.engine.sets import among
from app.rules.agenda import (
    Cutoff,
    Span,
    assessment_cutoffs,
    assignment_cutoffs,
    can_still_be_done,
    checkpoint_cutoffs,
    is_done,
)
from app.rules.problems import Report
from app.rules.times import read_time
from app.rules.vocabulary import CourseState
from app.services.anonymity import anonymized
from app.services.assessments.views import AssessmentView, visible_assessments
from app.services.assignments.views import AssignmentView, visible_assignments
from app.services.grading.views import student_submissions
from app.services.paging import Page, PageRequest, paginate
from app.services.roster.students import as_user
from app.services.viewer import Scope, Viewer


@dataclass(frozen=True, slots=True)
class Deadline:
    cutoff: Cutoff
    title: str
    course_id: int
    student_id: int
    version: int  # of its assignment or assessment
    assignment_id: int | None = None
    assessment_id: int | None = None


@dataclass(frozen=True, kw_only=True)
class AgendaFilter:
    user_id: int | None = None
    since: str | None = None
    until: str | None = None
    to_do_only: bool = False


async def agenda(asking: Scope, wanted: AgendaFilter, request: PageRequest) -> Page[Deadline]:
    scope = asking if wanted.user_id is None else await as_user(asking, wanted.user_id)
    courses, report = await courses_taken(scope), Report()
    spans = {
        id: Span(
            read_time(wanted.since, ZoneInfo(course.time_zone), report, "since") or None,
            read_time(wanted.until, ZoneInfo(course.time_zone), report, "until") or None,
        )
        for id, course in courses.items()
    }
    report.stop_on_errors()

    assignments, assessments = await _work_in(scope, courses)
    deadlines = _deadlines(assignments, assessments, scope.now)
    if wanted.to_do_only:
        to_do = await _assignments_to_do(scope, asking.viewer, assignments)
        deadlines = _still_to_do(deadlines, to_do, scope.now)
    return paginate(
        (each for each in deadlines if spans[each.course_id].holds(each.cutoff, scope.now)),
        request,
        lambda each: (
            each.cutoff.at.timestamp(),
            each.assessment_id or 0,
            each.assignment_id or 0,
            each.student_id,
            each.cutoff.credit or 0,
        ),
    )


async def courses_taken(scope: Scope) -> Mapping[int, Course]:
    """The open ones in which the viewer is, or observes, a student."""
    taken = [
        id
        for id, permissions in scope.viewer.permissions_by_course.items()
        if permissions.student_ids
    ]
    return await scope.db.by_id(Course, taken, Course.state == CourseState.AVAILABLE)


async def all_deadlines(scope: Scope, course_ids: Collection[int]) -> list[Deadline]:
    """Those that have passed too."""
    return _deadlines(*await _work_in(scope, course_ids), scope.now)


async def _work_in(
    scope: Scope, course_ids: Collection[int]
) -> tuple[list[AssignmentView], list[AssessmentView]]:
    return (
        await visible_assignments(scope, among(Assignment.course_id, course_ids)),
        await visible_assessments(scope, among(Assessment.course_id, course_ids)),
    )


def _deadlines(
    assignments: list[AssignmentView], assessments: list[AssessmentView], now: datetime
) -> list[Deadline]:
    return [
        *(each for view in assignments for each in _of_assignment(view)),
        *(each for view in assessments for each in _of_assessment(view, now)),
    ]


async def _assignments_to_do(
    scope: Scope, asker: Viewer, assignments: list[AssignmentView]
) -> set[tuple[int | None, int]]:
    """Each is an assignment and a student."""
    # Whether a named student has handed in would help staff to tell whose work is whose.
    taught = (view.row for view in assignments if asker.permissions_in(view.course_id).is_staff)
    anonymous = await anonymized(scope.db, taught)
    known = [view for view in assignments if view.id not in anonymous]
    done = {
        (each.row.assignment_id, each.row.user_id)
        for each in await student_submissions(scope, known)
        if is_done(each.row)
    }
    return {
        (view.id, student_id)
        for view in assignments
        for student_id, own in view.student_dates.items()
        if (view.id, student_id) not in done and can_still_be_done(view.row, own.dates, scope.now)
    }


def _still_to_do(
    deadlines: list[Deadline], assignments: set[tuple[int | None, int]], now: datetime
) -> list[Deadline]:
    """We hold no attempts at assessments, so one is to do for as long as it has a deadline ahead."""
    assessments = {
        (each.assessment_id, each.student_id)
        for each in deadlines
        if each.assessment_id and each.cutoff.is_ahead(now)
    }
    return [
        each
        for each in deadlines
        if (each.assignment_id, each.student_id) in assignments
        or (each.assessment_id, each.student_id) in assessments
    ]


def _of_assignment(assignment: AssignmentView) -> Iterator[Deadline]:
    row = assignment.row
    for student_id, own in assignment.student_dates.items():
        due_at, lock_at = own.dates["due_at"], own.dates["lock_at"]
        steps = checkpoint_cutoffs(row.checkpoints or (), own)
        for cutoff in (*steps, *assignment_cutoffs(due_at, lock_at, is_active=own.is_active)):
            yield Deadline(
                cutoff, row.name, row.course_id, student_id, row.version, assignment_id=row.id
            )


def _of_assessment(assessment: AssessmentView, now: datetime) -> Iterator[Deadline]:
    row, title = assessment.row, assessment.file.title
    for student_id, plan in assessment.plans.items():
        for cutoff in assessment_cutoffs(plan, now):
            yield Deadline(
                cutoff, title, row.course_id, student_id, row.version, assessment_id=row.id
            )
