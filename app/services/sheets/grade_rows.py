"""What each row of a sheet of grades would change."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from sqlmodel import col

from app.db.reads import select_columns
from app.db.tables import Course, StoredEvent, Submission, User, UserSource
from app.engine.pacing import give_way, paced
from app.engine.sets import among
from app.formats.sheets.grades import Entry, GradeRow, GradeSheet
from app.formats.sheets.grids import Unreadable
from app.formats.sheets.table import RowProblem, RowWarnings
from app.rules.grades.cells import Shown, after_deduction, as_given
from app.rules.grades.matching import NoMatch, StudentFinder
from app.rules.grading.scales import Grade, Scale
from app.rules.vocabulary import HistoryKind
from app.services.change import Change
from app.services.grading.scales import Scales
from app.services.grading.views import SubmissionView, student_submissions
from app.services.provenance import source_of_users
from app.services.roster import queries
from app.services.roster.students import visible_students
from app.services.sheets.grade_columns import GradeColumns

_Pair = tuple[int, int]  # an assignment and a student
_OVERTAKEN = (
    "A grade that has changed here since the export was kept, as its cell was not edited."
    " To change it, start from a fresh export."
)


class SheetGrade(NamedTuple):
    row: int
    entry: Entry
    submission: SubmissionView
    scale: Scale


@dataclass
class GradeRows:
    sheet: GradeSheet
    columns: GradeColumns
    changed: list[SheetGrade] = field(default_factory=list)
    # Those that say what is stored, in a sheet that cannot show that they were left untouched.
    repeated: list[SheetGrade] = field(default_factory=list)
    problems: list[RowProblem] = field(default_factory=list)
    warnings: RowWarnings = field(default_factory=RowWarnings)
    unchanged_count: int = 0

    @classmethod
    async def read(cls, change: Change, course: Course, columns: GradeColumns) -> Self:
        self = cls(columns.sheet, columns)
        students = await self._students(change, course)
        assignments = [*{view.id: view for view in columns.assignments.values()}.values()]
        chosen = among(Submission.user_id, set(students.values()))
        submissions = {
            (each.row.assignment_id, each.row.user_id): each
            async for each in paced(await student_submissions(change, assignments, chosen))
        }
        scales = await Scales.load(change.db, [course.id])
        scale_of = {view.id: scales.of(course.id, view.row) for view in assignments}
        exported = await _as_exported(change, course, self.sheet)
        seen: dict[_Pair, SheetGrade] = {}
        for row in self.sheet.rows:
            await give_way(len(row.entries))
            for entry in row.entries if row.number in students else ():
                if (assignment := columns.assignment_of(entry)) is None:
                    continue
                pair, scale = (assignment.id, students[row.number]), scale_of[assignment.id]
                if (submission := submissions.get(pair)) is None:
                    if not _is_untouched(entry, scale, (exported or {}).get(pair)):
                        self.fail(row.number, entry.column, "The student does not have this work.")
                    continue
                grade = SheetGrade(row.number, entry, submission, scale)
                if (first := seen.setdefault(pair, grade)) is grade:
                    self._sort(grade, exported)
                elif first.entry.cell != entry.cell:
                    for own, other in ((first, grade), (grade, first)):
                        message = f"Row {other.row} gives this student another grade."
                        self.fail(own.row, own.entry.column, message)
        return self

    def fail(self, row: int, column: int, message: str) -> None:
        self.problems.append(
            self.sheet.table.problem(row, column, f"{message} The row was skipped.")
        )

    def usable(self, grades: Iterable[SheetGrade]) -> list[SheetGrade]:
        """Those in whose row and column nothing is wrong."""
        failed = {problem.row for problem in self.problems}
        return [e for e in grades if e.row not in failed and self.columns.assignment_of(e.entry)]

    async def _students(self, change: Change, course: Course) -> dict[int, int]:
        """By row, for the rows that have grades."""
        ids = [each.id for each in (await visible_students(change, [course.id]))[course.id]]
        in_source = UserSource.source == source_of_users(course.source, course.id)
        links = await change.db.where(UserSource, in_source, among(UserSource.user_id, ids))
        users = await queries.by_id(change, ids, User)
        finder = StudentFinder(users.values(), {link.user_id: link.source_id for link in links})
        found, cells = {}, {row.number: row for row in self.sheet.table.rows}
        async for row in paced(self.sheet.rows):
            if not any(map(self.columns.assignment_of, row.entries)):
                continue
            try:
                self.sheet.table.check_width(cells[row.number])
                if id := self._student(row, finder):
                    found[row.number] = id
            except (NoMatch, Unreadable) as error:
                self.fail(row.number, self.sheet.person_column, str(error))
        return found

    def _student(self, row: GradeRow, finder: StudentFinder) -> int | None:
        id, who = finder.find(row.person), next(filter(None, row.person), "")[:100]
        if id is None and not row.is_no_student:
            raise NoMatch(f'No student of yours is "{who}".' if who else "It names nobody.")
        if id is None:
            self.warnings.add(row.number, "Skipped, as this is no student of the course.")
        return id

    def _sort(self, grade: SheetGrade, exported: Mapping[_Pair, Shown] | None) -> None:
        _, entry, submission, scale = grade
        row, is_gradebook = submission.row, self.sheet.is_gradebook
        forms = [as_given(row), after_deduction(row)] if is_gradebook else [as_given(row)]
        is_rounded = is_gradebook and exported is None
        before = (exported or {}).get((row.assignment_id, row.user_id))
        if any(entry.cell.repeats(each, scale, is_rounded=is_rounded) for each in forms):
            self.unchanged_count += 1
            self.repeated += [grade] if exported is None else []
        elif _is_untouched(entry, scale, before):
            self.unchanged_count += 1
            self.warnings.add(grade.row, _OVERTAKEN)
        elif entry.cell.fault:
            self.fail(grade.row, entry.column, entry.cell.fault)
        else:
            self.columns.check_writable(entry, submission.assignment)
            self.changed.append(grade)


def _is_untouched(entry: Entry, scale: Scale, exported: Shown | None) -> bool:
    return exported is not None and entry.cell.repeats(exported, scale)


async def _as_exported(
    change: Change, course: Course, sheet: GradeSheet
) -> dict[_Pair, Shown] | None:
    """What the export showed of each grade that has changed since. None unless we wrote the sheet."""
    if sheet.revision is None:
        return None
    columns = select_columns(StoredEvent.assignment_id, StoredEvent.student_id, StoredEvent.before)
    later = await change.db.fetch(
        columns.order_by(col(StoredEvent.id).desc()),  # so that the first change is the one kept
        StoredEvent.course_id == course.id,
        StoredEvent.kind == HistoryKind.GRADE,
        StoredEvent.id > sheet.revision,
    )
    return {
        (assignment_id, student_id): Shown(
            Grade(was.get("score"), was.get("grade")), bool(was.get("excused"))
        )
        async for assignment_id, student_id, was in paced(later)
        if was
    }
