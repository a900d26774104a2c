"""An assignment's rubric marks, out to a table and back in."""

import asyncio
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto

from app.db.tables import User
from app.engine.pacing import paced
from app.formats.progress import Progress
from app.formats.sheets.grids import Unreadable
from app.formats.sheets.marks import (
    PARTS,
    POINTS,
    RATING,
    Cells,
    Column,
    MarkSheet,
    marks_row,
    read_marks,
    write_marks,
)
from app.formats.sheets.table import Row, RowProblem, RowWarnings, as_read, state_of
from app.rules.grading.commands import ImportRubricAssessments, SaveRubricAssessment
from app.rules.grading.grades import require_direct_grading
from app.rules.grading.group_work import grades_as_group
from app.rules.grading.marks import NO_DETAILS
from app.rules.problems import ErrorCode, Refusal, Report
from app.rules.roster.permissions import Permission
from app.rules.text import collation_key, loosely
from app.rules.vocabulary import AssessmentType, ImportState
from app.services.anonymity import anonymized
from app.services.assignments.views import AssignmentView
from app.services.change import Change
from app.services.grading.grading import as_grader
from app.services.grading.opening import open_assignment
from app.services.grading.rubric_assessment_views import MarkView, assessments_of
from app.services.grading.rubric_assessments import save_assessment
from app.services.grading.views import student_submissions
from app.services.grouping import grouped
from app.services.roster.students import load_students
from app.services.rubrics.views import AssociationView, association_of
from app.services.sheets.mark_edits import MarkRow, find_edits, overlap_warnings, require_agreement
from app.services.viewer import Scope


class Completion(StrEnum):
    ALL = auto()
    COMPLETED = auto()
    NON_COMPLETED = auto()


@dataclass(frozen=True, slots=True)
class _Student:
    user: User
    marks: Cells | None  # None if not assessed


@dataclass(slots=True)
class MarksImport:
    saved_count: int = 0
    unchanged_count: int = 0
    problems: list[RowProblem] = field(default_factory=list)

    @property
    def state(self) -> ImportState:
        return state_of(self.saved_count + self.unchanged_count, self.problems)


async def _class_of(scope: Scope, assignment: AssignmentView) -> dict[str, _Student]:
    """By the id that the table gives them, in name order."""
    if await anonymized(scope.db, [assignment.row]):
        message = "This work is graded anonymously, and a table of marks names the students."
        raise Refusal.because(ErrorCode.FORBIDDEN, message)
    submissions = await student_submissions(scope, [assignment])
    users = await scope.db.by_id(User, [each.row.user_id for each in submissions])
    students = []
    async for submission, assessments in paced((await assessments_of(scope, submissions)).items()):
        graded = (
            each for each in assessments if each.row.assessment_type is AssessmentType.GRADING
        )
        marks = (_as_cells(each.assessment_ratings) for each in graded)
        students.append(_Student(users[submission.row.user_id], next(marks, None)))
    students.sort(key=lambda each: collation_key(each.user.sortable_name or each.user.name))
    return {str(student.user.id): student for student in students}


def _as_cells(marks: Iterable[MarkView]) -> Cells:
    return {
        Column(mark.criterion.part.id, part): cell
        for mark in marks
        for part, cell in zip(PARTS, (_rating_name(mark), mark.points, mark.comments), strict=True)
        if cell is not None
    }


def _rating_name(mark: MarkView) -> str | None:
    return mark.description if mark.rating_id or mark.description != NO_DETAILS else None


async def marks_as_csv(
    scope: Scope, assignments: Sequence[AssignmentView], wanted: Completion
) -> Mapping[AssignmentView, str]:
    taught, answers = (
        [assignment for assignment in assignments if assignment.permissions.is_staff],
        {},
    )
    for assignment, association in (await association_of(scope, taught)).items():
        omitted = {
            RATING: association.rubric.row.free_form_criterion_comments,
            POINTS: association.row.hide_points,
        }
        criteria, rows = association.rubric.criteria, []
        columns = [Column(c.id, part) for c in criteria for part in PARTS if not omitted.get(part)]
        async for student in paced((await _class_of(scope, assignment)).values()):
            user, marks = student.user, student.marks
            if wanted is not (Completion.COMPLETED if marks is None else Completion.NON_COMPLETED):
                rows.append(marks_row(columns, assignment.id, user.id, user.name, marks or {}))
        answers[assignment] = write_marks(criteria, columns, rows)
    return answers


async def import_marks(
    change: Change, command: ImportRubricAssessments, progress: Progress | None = None
) -> MarksImport:
    """Each student's row is saved, or not, by itself."""
    assignment = await open_assignment(change, command.assignment_id, Permission.EDIT)
    if (association := (await association_of(change, [assignment])).get(assignment)) is None:
        change.report.refuse(ErrorCode.CONFLICT, "Attach a rubric to it first.", "assignment_id")
    require_direct_grading(as_grader(change, assignment), change.report)
    students, report = await _class_of(change, assignment), change.report.at("file")
    try:
        with report.placing_refusals():
            sheet = await asyncio.to_thread(
                read_marks,
                command.file,
                association.rubric.criteria,
                change.limits.max_file_bytes,
                report,
                hides_points=association.row.hide_points,
            )
    except Unreadable as error:
        return MarksImport(problems=[RowProblem(error.row, error.message)])

    upload = _Upload(change, assignment, association)
    groups = await _by_group(change, assignment, await upload.read(sheet, students))
    async for group in paced((progress or Progress()).track("Saving marks", groups)):
        await upload.save(group)
    upload.warnings.report_to(report)
    upload.result.problems.sort(key=lambda problem: problem.row or 0)
    return upload.result


async def _by_group(
    change: Change, assignment: AssignmentView, rows: Sequence[MarkRow]
) -> list[list[MarkRow]]:
    """The rows whose students are marked together. Most often each is alone."""
    set_id, course_id = assignment.row.group_set_id, assignment.course_id
    if set_id is None or not grades_as_group(assignment.row):
        return [[row] for row in rows]
    students = (await load_students(change.db, [course_id]))[course_id]
    groups = grouped(rows, lambda row: students[row.user_id].groups.get(set_id))
    alone = groups.pop(None, [])
    return [*groups.values(), *([row] for row in alone)]


@dataclass(frozen=True, slots=True)
class _Upload:
    change: Change
    assignment: AssignmentView
    association: AssociationView
    result: MarksImport = field(default_factory=MarksImport)
    warnings: RowWarnings = field(default_factory=RowWarnings)

    async def read(self, sheet: MarkSheet, students: Mapping[str, _Student]) -> list[MarkRow]:
        last_rows = {sheet.student_id(row): row for row in sheet.table.rows}
        rows = []
        async for row in paced(sheet.table.rows):
            if (id := sheet.student_id(row)) and (last := last_rows[id]) is not row:
                if any(row[index] not in ("", last[index]) for index in sheet.columns.values()):
                    self.warnings.add(row.number, "A later row for this student was read instead.")
                continue
            try:
                student = _student_of(sheet, row, students)
                stamp = sheet.stamp(row, self.assignment.id, student.user.id)
                read = MarkRow(
                    row.number, student.user.id, sheet.cells(row), student.marks or {}, stamp
                )
                find_edits(read, self.association.rubric.criteria)
                rows.append(read)
            except Unreadable as error:
                self.result.problems.append(RowProblem(row.number, error.message))
        return rows

    async def save(self, group: Sequence[MarkRow]) -> None:
        criteria, saved = self.association.rubric.criteria, []
        async for row in paced(group):
            try:
                if row.edits and row.edits not in saved:
                    require_agreement(row, group, criteria)
                    await self._save_row(row)
                    saved.append(row.edits)
            except Unreadable as error:
                self.result.problems.append(RowProblem(row.number, error.message))
                continue
            for message in (*row.warnings, *overlap_warnings(row, group, criteria)):
                self.warnings.add(row.number, message)
            self.result.saved_count += bool(row.edits)
            self.result.unchanged_count += not row.edits

    async def _save_row(self, row: MarkRow) -> None:
        own = Report()
        command = SaveRubricAssessment(
            rubric_association_id=self.association.id, user_id=row.user_id, ratings=row.edits
        )
        try:
            async with self.change.savepoint():
                await save_assessment(replace(self.change, report=own), command)
                own.stop_on_errors()
        except Refusal as refusal:
            raise Unreadable(" ".join(problem.message for problem in refusal.problems)) from None
        row.warnings += [warning.message for warning in own.warnings]


def _student_of(sheet: MarkSheet, row: Row, students: Mapping[str, _Student]) -> _Student:
    sheet.table.check_width(row)
    id, name = sheet.student_id(row), row[sheet.name_column]
    if (student := students.get(id)) is None:
        raise Unreadable(f"No student of yours who has this assignment has the id {id[:40]!r}.")
    # Another system's ids, or one column sorted by itself, would give the marks to someone else.
    names = (student.user.name, student.user.sortable_name, student.user.short_name)
    if name and loosely(name) not in {loosely(as_read(each)) for each in names}:
        raise Unreadable(f"The id {id} is not that of {name[:100]}. Start from a fresh export.")
    return student
