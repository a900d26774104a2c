"""Giving grades. A mutation, a rubric and a moderator all grade through `write_grades`."""

from collections.abc import Iterable, Sequence

from app.db.rows import edit
from app.db.tables import ProvisionalGrade, Submission
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.assignments.moderation import Grader, is_in_moderation
from app.rules.grading import grades
from app.rules.grading.commands import GradeFields, UpdateSubmissionGrade
from app.rules.grading.group_work import sharing_the_grade
from app.rules.grading.scales import Grade, Scale
from app.rules.roster.permissions import Permission
from app.services.assignments.class_dates import dates_for
from app.services.assignments.views import AssignmentView
from app.services.change import Change
from app.services.grading.group_work import graded_together, warn_of_changed_group
from app.services.grading.opening import open_submission
from app.services.grading.scales import scale_of
from app.services.grading.store import store_submissions
from app.services.grading.views import SubmissionView
from app.services.roster.grading_periods import load_calendars
from app.services.roster.students import StudentNames


async def update_grade(change: Change, command: UpdateSubmissionGrade) -> int:
    submission = await open_submission(change, command)
    row, assignment, report = submission.row, submission.assignment, change.report
    change.require(Permission.EDIT, row.course_id)
    grades.check_status(command, row, report)
    plan = grades.plan_grade(command, await read_grade(change, submission, command), row, report)
    report.stop_on_errors()

    if plan:
        grades.require_direct_grading(submission.access.as_grader, report)
        others = []
        if plan.for_group:
            others = sharing_the_grade(await graded_together(change, submission))
            await warn_of_changed_group(change, submission, others, command.grade_key)
        graded = [(each, plan.grade) for each in (row, *others)]
        await write_grades(change, assignment, graded, excused=plan.excused)
    if command.sends_status:
        await require_open_period(change, assignment, [row])
        grades.set_status(edited := edit(row), command)
        await store_submissions(change, [edited])
    return row.id


async def write_grades(
    change: Change,
    assignment: AssignmentView,
    graded: Sequence[tuple[Submission, Grade]],
    *,
    excused: bool = False,
    anonymously: bool = False,
) -> None:
    await require_gradable(change, assignment, [row for row, _ in graded])
    grading = grades.Grading(
        assignment=assignment.row,
        grader_id=change.viewer.user_id,
        now=change.now,
        excused=excused,
        anonymously=anonymously,
    )
    edits = []
    async for row, grade in paced(graded):
        grades.set_grade(edited := edit(row), grade, grading)
        edits.append(edited)
    await store_submissions(change, edits)
    if is_in_moderation(assignment.row):  # the later decision stands
        decided = among(ProvisionalGrade.submission_id, [row.id for row in edits if row.graded_at])
        await set_selected(change, await change.db.where(ProvisionalGrade, decided), False)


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
    calendar = (await load_calendars(change, [assignment.course_id]))[assignment.course_id]
    if grades.is_bound_by_periods(calendar, is_admin=change.viewer.is_admin):
        dates = await dates_for(change, [(assignment, row.user_id) for row in rows])
        due_dates = {own.dates["due_at"] for own in dates.values()}
        grades.require_open_period(calendar, due_dates, change.report)


def as_grader(change: Change, assignment: AssignmentView) -> Grader:
    return Grader(assignment.row, assignment.permissions, change.viewer.user_id)
