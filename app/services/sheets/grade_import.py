"""Importing a sheet of grades. A row is saved whole or not at all, and all rows in one write."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass, field

from app.db.rows import stored
from app.db.tables import Course, Submission
from app.engine.pacing import collected, paced
from app.formats.sheets.gradebook import course_key
from app.formats.sheets.grades import read_grades
from app.formats.sheets.grids import Unreadable
from app.formats.sheets.table import RowProblem
from app.rules.grades.cells import as_entered
from app.rules.grades.commands import ImportGrades
from app.rules.grades.late_work import revised_scoring
from app.rules.grading.group_work import grades_as_group
from app.rules.problems import Report
from app.rules.roster.permissions import Permission
from app.services.change import Change
from app.services.grades.late_work import LateWork, policy_of
from app.services.grading.direct_grades import GradeEdits, GradeRequest, plan_grades
from app.services.sheets.grade_columns import GradeColumns
from app.services.sheets.grade_rows import GradeRows, SheetGrade


@dataclass(frozen=True, slots=True)
class GradeChange:
    assignment_id: int
    user_id: int
    before: str | None
    after: str | None
    deducted_points: float | None


@dataclass(frozen=True, kw_only=True)
class GradesImport:
    changes: list[GradeChange] = field(default_factory=list)
    problems: list[RowProblem] = field(default_factory=list)
    unchanged_count: int = 0


async def import_grades(change: Change, command: ImportGrades) -> GradesImport:
    course = await change.open(Course, command.course_id, Permission.EDIT, "course_id")
    report, limit = change.report.at("file"), change.limits.max_file_bytes
    key = course_key(course.id, course.created_at)
    try:
        with report.placing_refusals():
            sheet = await asyncio.to_thread(read_grades, command, key, limit, report)
    except Unreadable as error:
        return GradesImport(problems=[RowProblem(error.row, error.message)])
    columns = await GradeColumns.match(change, sheet, command)
    rows = await GradeRows.read(change, course, columns)
    edits = await _plan(change, rows)
    rows.warnings.report_to(report)
    changes = await _changes(change, course, columns, list(edits.rows.values()))
    if not command.dry_run:
        await edits.store(change)
    problems = dict.fromkeys([*columns.problems.values(), *rows.problems])
    return GradesImport(
        changes=changes,
        problems=sorted(problems, key=lambda each: each.row or 0),
        unchanged_count=rows.unchanged_count,
    )


async def _plan(change: Change, rows: GradeRows) -> GradeEdits:
    """The first try finds the rows that cannot be saved, and the second goes without them."""
    grades = [each for each in rows.changed if rows.columns.assignment_of(each.entry)]
    # A teammate's row that disagrees would undo the group's grade when the sheet is sent again.
    teammates = [each for each in rows.repeated if grades_as_group(each.submission.assignment.row)]
    requests = await _requests([*grades, *teammates])
    edits = await plan_grades(change, requests)
    async for grade, request in paced(zip(grades, requests, strict=False)):
        for problem in request.report.errors:
            rows.fail(grade.row, grade.entry.column, problem.message)
    if teammates or rows.problems:
        grades = rows.usable(grades)
        edits = await plan_grades(change, requests := await _requests(grades))
    async for grade, request in paced(zip(grades, requests, strict=True)):
        for warning in request.report.warnings:
            rows.warnings.add(
                grade.row, f"{grade.submission.assignment.row.name}: {warning.message}"
            )
    return edits


async def _requests(grades: Sequence[SheetGrade]) -> list[GradeRequest]:
    return await collected(
        GradeRequest(each.submission, each.entry.cell.command(each.scale), Report())
        for each in grades
    )


async def _changes(
    change: Change, course: Course, columns: GradeColumns, edits: Sequence[Submission]
) -> list[GradeChange]:
    """Those of teammates too, who may have no row."""
    policy = await policy_of(change, course.id)
    work = await LateWork.load(change, policy, edits) if policy and edits else None
    assignments = {view.id: view.row for view in columns.assignments.values()}
    changes = []
    async for row in paced(edits):
        before, after = as_entered(stored(row)), as_entered(row)
        case = work.circumstances(row) if work else None
        scoring = revised_scoring(row, case) if case else None
        if before != after or stored(row).graded_by_policy:
            old, new = (each.text(assignments[row.assignment_id]) for each in (before, after))
            deducted = (scoring or row).points_deducted
            changes.append(GradeChange(row.assignment_id, row.user_id, old, new, deducted))
    return changes
