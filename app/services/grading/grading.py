"""Giving grades. A rubric and a moderator grade through `write_grades`."""

from collections.abc import Iterable, Sequence

from app.db.rows import edit
from app.db.tables import ProvisionalGrade, Submission
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.assignments.moderation import Grader, is_in_moderation
from app.rules.grading import grades
from app.rules.grading.commands import GradeFields
from app.rules.grading.scales import Grade, Scale
from app.services.assignments.views import AssignmentView
from app.services.change import Change
from app.services.grading.closed_periods import ClosedPeriods
from app.services.grading.scales import scale_of
from app.services.grading.store import store_submissions
from app.services.grading.views import SubmissionView
from app.services.roster.students import StudentNames


async def write_grades(
    change: Change,
    assignment: AssignmentView,
    graded: Sequence[tuple[Submission, Grade]],
    *,
    anonymously: bool = False,
) -> None:
    await require_gradable(change, assignment, [row for row, _ in graded])
    grading = grades.Grading(
        assignment=assignment.row,
        grader_id=change.viewer.user_id,
        now=change.now,
        anonymously=anonymously,
    )
    edits = []
    async for row, grade in paced(graded):
        grades.set_grade(edited := edit(row), grade, grading)
        edits.append(edited)
    await store_submissions(change, edits)
    await overrule_provisional_grades(change, edits if is_in_moderation(assignment.row) else [])


async def overrule_provisional_grades(change: Change, graded: Sequence[Submission]) -> None:
    """For work in moderation that has been graded directly: the later decision stands."""
    if ids := [row.id for row in graded if row.graded_at]:
        rows = await change.db.where(ProvisionalGrade, among(ProvisionalGrade.submission_id, ids))
        await set_selected(change, rows, False)


async def set_selected(change: Change, rows: Iterable[ProvisionalGrade], selected: bool) -> None:
    edits = [*map(edit, rows)]
    for row in edits:
        row.selected = selected
    await change.update(edits)


async def read_grade(
    change: Change, submission: SubmissionView, command: GradeFields
) -> Grade | None:
    """None if the command sends neither a score nor a grade."""
    if not command.sends_grade:
        return None
    scale = await scale_of(change.db, submission.assignment.row)
    grade = grades.read_grade(command, scale, change.report)
    await warn_if_out_of_range(
        change, submission, scale, grade, command.grade_key, typed=command.grade or None
    )
    return grade


async def warn_if_out_of_range(
    change: Change,
    submission: SubmissionView,
    scale: Scale,
    grade: Grade,
    key: str,
    typed: str | None = None,
) -> None:
    if grades.is_out_of_range(grade, scale):
        user_ids = [submission.user_id] if submission.user_id else []
        student = (await StudentNames.load(change.db, user_ids)).listed(user_ids)
        change.report.warn(grades.out_of_range_warning(grade, scale, student, typed), key)


async def require_gradable(
    change: Change, assignment: AssignmentView, rows: Iterable[Submission]
) -> None:
    grades.require_gradable(assignment.row, change.report)
    await require_open_period(change, assignment, rows)


async def require_open_period(
    change: Change, assignment: AssignmentView, rows: Iterable[Submission]
) -> None:
    user_ids = [row.user_id for row in rows]
    periods = await ClosedPeriods.load(change, [(assignment, id) for id in user_ids])
    periods.require_open(assignment, user_ids, change.report)


def as_grader(change: Change, assignment: AssignmentView) -> Grader:
    return Grader(assignment.row, assignment.permissions, change.viewer.user_id)
