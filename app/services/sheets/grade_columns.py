"""Which assignment each column of a sheet of grades is for, and which columns cannot be used."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Self

from app.db.tables import Assignment
from app.engine.pacing import give_way, paced
from app.formats.sheets.grades import Entry, GradeSheet
from app.formats.sheets.table import RowProblem
from app.rules.grades.commands import ImportGrades
from app.rules.grades.matching import NoMatch, find_assignment
from app.rules.grading.grades import require_direct_grading, require_gradable
from app.rules.points import exact, rounded, spell_points
from app.rules.problems import ErrorCode, Refusal, Report
from app.rules.text import listed
from app.services.anonymity import anonymized
from app.services.assignments.views import AssignmentView, visible_assignments
from app.services.change import Change, not_found
from app.services.grading.grading import as_grader
from app.services.grading.views import sees_all_marks
from app.services.grouping import grouped

_Key = tuple[int, str]  # an entry's column and its label
_UNKNOWN_UNIT = (
    "PrairieLearn writes either points or percentages in this layout. Say which:"
    " give `unit`, or on the command line --points or --percent."
)
_NO_COLUMN = (
    "No column is for an assignment of this course. Head each with its assignment's name, or for a"
    " sheet of one assignment give `assignmentId`, or on the command line --assignment."
)


@dataclass
class GradeColumns:
    change: Change
    sheet: GradeSheet
    assignments: dict[_Key, AssignmentView] = field(default_factory=dict)
    problems: dict[_Key, RowProblem] = field(default_factory=dict)

    @classmethod
    async def match(cls, change: Change, sheet: GradeSheet, command: ImportGrades) -> Self:
        every = await visible_assignments(change, Assignment.course_id == command.course_id)
        views, only = {view.id: view for view in every}, command.assignment_id
        if only is not None and only not in views:
            change.report.refuse(ErrorCode.NOT_FOUND, not_found(Assignment), "assignment_id")
        self = cls(change, sheet)
        keys = [*{(e.column, e.label): 0 async for row in paced(sheet.rows) for e in row.entries}]
        await self._match(keys, views, only)
        hidden = await anonymized(change.db, [view.row for view in self.assignments.values()])
        for key, view in [*self.assignments.items()]:
            if view.id in hidden:
                self._fail(key, "This work is graded anonymously, and a sheet names the students.")
            elif not sees_all_marks(change.viewer, view):
                self._fail(key, "This work is being moderated. Give provisional grades instead.")
        self._name_the_unread(keys)
        return self

    async def _match(
        self, keys: Sequence[_Key], views: Mapping[int, AssignmentView], only: int | None
    ) -> None:
        rows, is_ours = [each.row for each in views.values()], self.sheet.revision is not None
        unknown = []
        for key in keys:
            await give_way(len(rows))
            try:
                id = find_assignment(key[1], rows, trusts_numbers=is_ours)
            except NoMatch as doubt:
                id = None
                if only is None:
                    self._fail(key, str(doubt))
            if id is None:
                unknown.append(key)
            elif only in (None, id):
                self.assignments[key] = views[id]
        if only is not None and not self.assignments:
            self._take_for(views[only], unknown)
        columns = grouped(self.assignments, lambda key: self.assignments[key].id)
        for same in columns.values():
            for key in same if len({column for column, _ in same}) > 1 else ():
                self._fail(key, "Another column is for this assignment too. Delete one.")

    def _take_for(self, assignment: AssignmentView, unknown: Sequence[_Key]) -> None:
        """For the one assignment that the caller named, where the sheet does not."""
        scores = [key for key in unknown if key[0] == self.sheet.score_column]
        others = [key for key in unknown if key[0] not in self.sheet.expected_columns]
        if len(found := scores or others) == 1:
            self.assignments[found[0]] = assignment
            message = f'"{found[0][1][:100]}" was read as the grades for "{assignment.row.name}".'
            self.change.report.warn(message, "file")

    def _name_the_unread(self, keys: Sequence[_Key]) -> None:
        table, read = self.sheet.table, {*self.assignments, *self.problems}
        unread = [key for key in keys if key not in read]
        if not read and any(column not in self.sheet.expected_columns for column, _ in unread):
            self.problems[-1, ""] = RowProblem(table.header.number, _NO_COLUMN)
        report = self.change.report.at("file")
        if labels := [f'"{label[:100]}"' for n, label in unread if label != table.header[n]]:
            report.warn(f"The rows for {listed(labels)} were ignored.")
        empty = set(self.sheet.grade_columns) - {column for column, _ in keys}
        table.warn_of_unread({*self.sheet.expected_columns, *empty, *(n for n, _ in read)}, report)

    def assignment_of(self, entry: Entry) -> AssignmentView | None:
        return self.assignments.get((entry.column, entry.label))

    def check_writable(self, entry: Entry, assignment: AssignmentView) -> None:
        """For an entry that would change a grade. If it may not, its whole column is left out."""
        key, points = (entry.column, entry.label), assignment.row.points_possible or 0.0
        try:
            require_gradable(assignment.row, Report())
            require_direct_grading(as_grader(self.change, assignment), Report())
        except Refusal as refusal:
            self._fail(key, str(refusal))
        if entry.cell.is_percent or entry.cell.number is None:
            return
        if self.sheet.is_unit_unknown and points != 100:
            self._fail(key, _UNKNOWN_UNIT)
        most = entry.points_possible
        if most is not None and rounded(most, 2) != rounded(exact(points), 2):
            message = (
                f"The sheet's scores are out of {spell_points(float(most))}, but the assignment is"
                f" worth {spell_points(points)}. Change one of the two."
            )
            self._fail(key, message)

    def _fail(self, key: _Key, message: str) -> None:
        table = self.sheet.table
        problem = table.problem(table.header.number, key[0], f"{message} The column was skipped.")
        self.problems.setdefault(key, problem)
        self.assignments.pop(key, None)
