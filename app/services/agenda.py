"""A student's coming deadlines, across assignments and assessments in all their courses."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from app.db.tables import Assessment, Assignment, Course
from app.engine.sets import among
from app.rules.agenda import Cutoff, assessment_cutoffs, assignment_cutoffs, checkpoint_cutoffs
from app.rules.problems import Report
from app.rules.times import read_time
from app.rules.vocabulary import CourseState
from app.services.assessments.views import AssessmentView, visible_assessments
from app.services.assignments.views import AssignmentView, visible_assignments
from app.services.paging import Page, PageRequest, paginate
from app.services.roster.students import as_user
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class Deadline:
    cutoff: Cutoff
    title: str
    course_id: int
    student_id: int
    version: int  # of its assignment or assessment
    assignment_id: int | None = None
    assessment_id: int | None = None


async def agenda(
    scope: Scope, user_id: int | None, until: str | None, request: PageRequest
) -> Page[Deadline]:
    if user_id is not None:
        scope = await as_user(scope, user_id)
    courses, report = await courses_taken(scope), Report()
    ends = {
        id: read_time(until, ZoneInfo(course.time_zone), report, "until")
        for id, course in courses.items()
    }
    report.stop_on_errors()

    coming = (
        each
        for each in await all_deadlines(scope, courses)
        if each.cutoff.is_ahead(scope.now)
        and each.cutoff.at <= (ends[each.course_id] or each.cutoff.at)
    )
    return paginate(
        coming,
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
    deadlines: list[Deadline] = []
    for assignment in await visible_assignments(scope, among(Assignment.course_id, course_ids)):
        deadlines += _of_assignment(assignment)
    for assessment in await visible_assessments(scope, among(Assessment.course_id, course_ids)):
        deadlines += _of_assessment(assessment, scope.now)
    return deadlines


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
