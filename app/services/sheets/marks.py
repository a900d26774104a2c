"""An assignment's rubric marks, out to a table and back in."""

import asyncio
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto

from app.db.tables import User
from app.engine.pacing import paced
from app.formats.progress import Progress
from app.formats.sheets.grids import Unreadable
from app.formats.sheets.marks import COMMENTS, POINTS, RATING, MarkSheet, read_marks, write_marks
from app.formats.sheets.table import Row, RowProblem, as_read, state_of
from app.rules.grading.commands import CriterionScore, ImportRubricAssessments, SaveRubricAssessment
from app.rules.grading.grades import require_direct_grading
from app.rules.grading.marks import NO_DETAILS
from app.rules.problems import ErrorCode, Refusal, Report
from app.rules.roster.permissions import Permission
from app.rules.rubrics.criteria import Criterion
from app.rules.text import collation_key, loosely
from app.rules.values import UNSET, sent_or
from app.rules.vocabulary import AssessmentType, ImportState
from app.services.anonymity import anonymized
from app.services.assignments.views import AssignmentView
from app.services.change import Change
from app.services.grading.grading import as_grader
from app.services.grading.opening import open_assignment
from app.services.grading.rubric_assessment_views import MarkView, assessments_of
from app.services.grading.rubric_assessments import save_assessment
from app.services.grading.views import student_submissions
from app.services.rubrics.views import AssociationView, association_of
from app.services.viewer import Scope


class Completion(StrEnum):
    ALL = auto()
    COMPLETED = auto()
    NON_COMPLETED = auto()


@dataclass(frozen=True, slots=True)
class _Student:
    user: User
    marks: Mapping[str, MarkView] | None  # by criterion; None if not assessed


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
        marks = ({m.criterion.part.id: m for m in each.assessment_ratings} for each in graded)
        students.append(_Student(users[submission.row.user_id], next(marks, None)))
    students.sort(key=lambda each: collation_key(each.user.sortable_name or each.user.name))
    return {str(student.user.id): student for student in students}


def _rating_name(mark: MarkView | None) -> str | None:
    return mark.description if mark and (mark.rating_id or mark.description != NO_DETAILS) else None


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
        rows = []
        async for student in paced((await _class_of(scope, assignment)).values()):
            cells = {
                (id, part): value
                for id, mark in (student.marks or {}).items()
                for part, value in (
                    (RATING, _rating_name(mark)),
                    (POINTS, mark.points),
                    (COMMENTS, mark.comments),
                )
            }
            if wanted is not (
                Completion.COMPLETED if student.marks is None else Completion.NON_COMPLETED
            ):
                rows.append((student.user.id, student.user.name, cells))
        parts = [part for part in (RATING, POINTS, COMMENTS) if not omitted.get(part)]
        answers[assignment] = write_marks(association.rubric.criteria, parts, rows)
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

    result = MarksImport()
    last_rows = {sheet.student_id(row) or str(-row.number): row for row in sheet.table.rows}
    rows = sorted(last_rows.values(), key=lambda row: row.number)
    async for row in paced((progress or Progress()).track("Saving marks", rows)):
        try:
            student = _student_of(sheet, row, students)
            edits = _edits(sheet, row, association, student, report)
            if edits:
                await _save(change, association, student, edits, row)
        except Unreadable as error:
            result.problems.append(RowProblem(row.number, error.message))
        else:
            result.saved_count += bool(edits)
            result.unchanged_count += not edits
    return result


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


def _edits(
    sheet: MarkSheet, row: Row, association: AssociationView, student: _Student, report: Report
) -> list[CriterionScore]:
    """Only what differs from the stored marks. A blank cell changes nothing."""
    edits = []
    for criterion in association.rubric.criteria:
        old = (student.marks or {}).get(criterion.id)
        edit = unchanged = CriterionScore(criterion_id=criterion.id)
        name, points, comments = (
            sheet.cell(row, criterion.id, part) for part in (RATING, POINTS, COMMENTS)
        )
        if has_points := bool(points):
            number = float(sheet.table.number(row, sheet.columns[criterion.id, POINTS]))
            if not (old and old.points == number):
                edit = replace(edit, points=number)
        if name and loosely(name) != loosely(as_read(_rating_name(old))):
            if has_points and edit.points is UNSET:
                # Were the rating to win, a file with new points would undo itself when sent again.
                report.warn(
                    f'Row {row.number}: "{name[:100]}" is ignored beside the same points. Clear those.'
                )
            else:
                edit = replace(
                    edit, rating_id=_rating_id(criterion, name, sent_or(edit.points, None))
                )
        if comments and comments != as_read(old.comments if old else None):
            edit = replace(edit, comments=comments)
        if edit != unchanged:
            edits.append(edit)
    return edits


def _rating_id(criterion: Criterion, name: str, points: float | None) -> str:
    named = [
        each for each in criterion.ratings if loosely(as_read(each.description)) == loosely(name)
    ]
    if len(named) > 1:
        named = [each for each in named if each == criterion.rating_for(points)]
    if not named:
        raise Unreadable(f'"{name[:100]}" does not name one rating of "{criterion.description}".')
    return named[0].id


async def _save(
    change: Change,
    association: AssociationView,
    student: _Student,
    edits: list[CriterionScore],
    row: Row,
) -> None:
    own = Report()
    command = SaveRubricAssessment(
        rubric_association_id=association.id, user_id=student.user.id, ratings=edits
    )
    try:
        async with change.savepoint():
            await save_assessment(replace(change, report=own), command)
            own.stop_on_errors()
    except Refusal as refusal:
        raise Unreadable(" ".join(problem.message for problem in refusal.problems)) from None
    for warning in own.warnings:
        if warning.path:  # the others only say why no grade changed, for every row alike
            change.report.warn(f"Row {row.number}: {warning.message}", "file")
        elif association.row.use_for_grading:
            change.report.warn(warning.message, "file")
