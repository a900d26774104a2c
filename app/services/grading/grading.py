"""Giving grades. A mutation, a rubric and a moderator all grade through `write_grades`."""

from collections.abc import Iterable, Mapping
from typing import Any

from app.db.tables import ProvisionalGrade, Submission
from app.engine.sets import among
from app.rules.assignments.moderation import Grader, is_in_moderation
from app.rules.grading.scales import Grade, Scale
from app.rules.grading.work_status import without_grade
from app.rules.points import check_points, spell_points
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.vocabulary import AssignmentState, GradingType, LateStatus, SubmissionState
from app.services.assignments.class_dates import dates_for
from app.services.assignments.views import AssignmentView
from app.services.change import Change, Given
from app.services.grading.group_warnings import warn_of_changed_group
from app.services.grading.opening import TOUCHED, graded_together, open_submission
from app.services.grading.scales import Scales
from app.services.grading.views import SubmissionView
from app.services.roster.grading_periods import load_calendars
from app.services.roster.students import StudentNames

Grades = Iterable[tuple[Submission, Grade]]


async def scale_of(change: Change, assignment: AssignmentView) -> Scale:
    return (await Scales.load(change.db, [assignment.course_id])).of(
        assignment.course_id, assignment
    )


def as_grader(change: Change, assignment: AssignmentView) -> Grader:
    return Grader(assignment.row, assignment.permissions, change.viewer.user_id)


def require_direct_grading(change: Change, assignment: AssignmentView) -> None:
    if is_in_moderation(assignment.row) and not as_grader(change, assignment).moderates:
        message = "This work is being moderated. Give a provisional grade instead."
        change.report.refuse(ErrorCode.FORBIDDEN, message)


async def require_gradable(
    change: Change, assignment: AssignmentView, rows: Iterable[Submission]
) -> None:
    if assignment.row.state is not AssignmentState.PUBLISHED:
        change.report.refuse(ErrorCode.CONFLICT, "Publish the assignment before grading it.")
    if assignment.row.grading_type is GradingType.NOT_GRADED:
        change.report.refuse(
            ErrorCode.CONFLICT, "This assignment is not graded. Change its grading type first."
        )
    await require_open_period(change, assignment, rows)


async def require_open_period(
    change: Change, assignment: AssignmentView, rows: Iterable[Submission]
) -> None:
    calendar = (await load_calendars(change, [assignment.course_id]))[assignment.course_id]
    if calendar.any_closed and not change.viewer.is_admin:
        dates = await dates_for(change, [(assignment, row.user_id) for row in rows])
        if period := calendar.closed_period_of(*{own.dates["due_at"] for own in dates.values()}):
            message = f'This work is due in the closed grading period "{period.title}". Ask an admin to grade it.'
            change.report.refuse(ErrorCode.FROZEN, message)


async def write_grades(
    change: Change,
    assignment: AssignmentView,
    grades: Grades,
    *,
    excused: bool = False,
    anonymously: bool = False,
) -> None:
    """Grading lifts an excusal, and posts the grade unless posting is manual."""
    grades = list(grades)
    await require_gradable(change, assignment, [row for row, _ in grades])
    updates = {}
    for row, grade in grades:
        values = without_grade(row) | TOUCHED | {"posted_at": row.posted_at}
        if excused or grade.score is not None:
            values |= {"score": grade.score, "grade": grade.grade, "excused": excused}
            values |= {"grader_id": change.viewer.user_id, "graded_at": change.now}
            values |= {"state": SubmissionState.GRADED, "graded_anonymously": anonymously}
            if not (assignment.row.post_manually or is_in_moderation(assignment.row)):
                values["posted_at"] = row.posted_at or change.now
        updates[row.id] = values
    await change.db.update(Submission, updates)
    if is_in_moderation(assignment.row):  # the later decision stands
        decided = among(
            ProvisionalGrade.submission_id, [id for id in updates if updates[id]["graded_at"]]
        )
        await change.db.update_where(ProvisionalGrade, {"selected": False}, decided)


async def read_grade(change: Change, seen: SubmissionView, given: Given) -> Grade | None:
    """From `score` or `grade`. None if neither was sent; an empty Grade clears."""
    report, score, text = change.report, given.get("score"), given.get("grade")
    if not given.keys() & {"score", "grade"}:
        return None
    if score is not None and text is not None:
        report.refuse(ErrorCode.INVALID, "Give a score or a grade, not both.", "grade")
    if not check_points(score, report, "score"):
        report.stop_on_errors()
    scale = await scale_of(change, seen.assignment)
    try:
        grade = scale.from_text(text) if text and text.strip() else scale.from_score(score)
    except ValueError as error:
        report.refuse(
            ErrorCode.INVALID, f"{str(text)[:40]!r} is not a grade here: {error}.", "grade"
        )
    is_bare_number = bool(text) and "%" not in str(text)
    advice = ' For a percentage, add "%".' if is_bare_number else ""
    await warn_if_out_of_range(change, seen, scale, grade, _grade_key(given), advice)
    return grade


async def warn_if_out_of_range(
    change: Change, seen: SubmissionView, scale: Scale, grade: Grade, key: str, advice: str = ""
) -> None:
    if grade.score is None or not scale.points or 0 <= grade.score <= scale.points:
        return
    names = await StudentNames.load(change.db, [seen.user_id] if seen.user_id else [])
    shown = "" if scale.type is GradingType.POINTS else f", shown as {grade.grade}"
    change.report.warn(
        f"Kept, though it is outside 0 to {spell_points(scale.points)}:"
        f" {names.listed(names.by_id) or 'this student'} gets {spell_points(grade.score)}"
        f" points{shown}.{advice}",
        key,
    )


def _grade_key(given: Given) -> str:
    return "score" if given.get("grade") is None else "grade"


async def update_grade(change: Change, given: Given) -> int:
    report = change.report
    seen = await open_submission(change, given)
    row, assignment = seen.row, seen.assignment
    change.require(Permission.EDIT, row.course_id)
    status = _read_status(change, row, given)
    grade, excused = await read_grade(change, seen, given), given.get("excused")
    if excused and grade and grade.score is not None:
        report.error(
            ErrorCode.INVALID, "An excused student has no score. Send one or the other.", "excused"
        )
    if grade is None and excused is None and not status:
        report.error(ErrorCode.REQUIRED, "Give a score, a grade, or a change of status.", "score")
    report.stop_on_errors()

    if grade or excused or (excused is False and row.excused):
        require_direct_grading(change, assignment)
        # An excusal is personal: it neither spreads to a group nor is lifted by the group's grade.
        others = await graded_together(change, seen) if grade and not excused else []
        rows = [row, *(other for other in others if not other.excused)]
        if grade and not excused:
            await warn_of_changed_group(change, seen, rows[1:], _grade_key(given))
        await write_grades(
            change, assignment, [(each, grade or Grade()) for each in rows], excused=bool(excused)
        )
    if status:
        await require_open_period(change, assignment, [row])
        await change.db.update(Submission, {row.id: {**status, **TOUCHED}})
    return row.id


def _read_status(change: Change, row: Submission, given: Given) -> Mapping[str, Any]:
    keys = ("late_policy_status", "seconds_late_override", "extra_attempts")
    values = {key: given[key] for key in keys if key in given}
    for key in keys[1:]:
        if (values.get(key) or 0) < 0:
            change.report.error(ErrorCode.INVALID, "Give 0 or more.", key)
    if values.get("late_policy_status", row.late_policy_status) is not LateStatus.LATE:
        if values.get("seconds_late_override") is not None:
            change.report.error(
                ErrorCode.INVALID, "This needs the status `late`.", "seconds_late_override"
            )
        elif "late_policy_status" in values:
            values["seconds_late_override"] = None
    if "extra_attempts" in values:
        values["extra_attempts"] = values["extra_attempts"] or 0
    return values
