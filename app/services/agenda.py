"""A student's coming deadlines, across assignments and assessments in all their courses."""

from collections.abc import Iterator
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
    assignment_id: int | None = None
    assessment_id: int | None = None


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
        id: read_time(until, ZoneInfo(course.time_zone), report, "until")
        for id, course in courses.items()
    }
    report.stop_on_errors()

    deadlines: list[Deadline] = []
    for assignment in await visible_assignments(scope, among(Assignment.course_id, courses)):
        deadlines += _of_assignment(assignment)
    for assessment in await visible_assessments(scope, among(Assessment.course_id, courses)):
        deadlines += _of_assessment(assessment, scope.now)
    coming = (
        each
        for each in deadlines
        if scope.now <= each.cutoff.at <= (ends[each.course_id] or each.cutoff.at)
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


def _of_assignment(assignment: AssignmentView) -> Iterator[Deadline]:
    row = assignment.row
    for student_id, own in assignment.student_dates.items():
        due_at, lock_at = own.dates["due_at"], own.dates["lock_at"]
        steps = checkpoint_cutoffs(row.checkpoints or (), own)
        for cutoff in (*steps, *assignment_cutoffs(due_at, lock_at, is_active=own.is_active)):
            yield Deadline(cutoff, row.name, row.course_id, student_id, assignment_id=row.id)


def _of_assessment(assessment: AssessmentView, now: datetime) -> Iterator[Deadline]:
    row, title = assessment.row, assessment.file.title
    for student_id, plan in assessment.plans.items():
        for cutoff in assessment_cutoffs(plan, now):
            yield Deadline(cutoff, title, row.course_id, student_id, assessment_id=row.id)
