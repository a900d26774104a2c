"""What a row of marks asks to change, given what is stored and what its group's rows say."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from app.formats.sheets.grids import Unreadable
from app.formats.sheets.marks import (
    COMMENTS,
    PARTS,
    POINTS,
    RATING,
    STAMP,
    Cell,
    Cells,
    Column,
    Stamp,
    comparable,
)
from app.formats.sheets.table import as_read
from app.rules.grading.commands import CriterionScore
from app.rules.rubrics.criteria import Criteria, Criterion, Rating
from app.rules.text import listed, loosely


@dataclass(slots=True)
class MarkRow:
    number: int
    user_id: int
    cells: Cells
    stored: Cells  # before the import saves anything
    stamp: Stamp | None
    edits: list[CriterionScore] = field(default_factory=list)
    changes: dict[Column, Cell] = field(default_factory=dict)  # what `edits` would store
    warnings: list[str] = field(default_factory=list)

    def is_touched(self, column: Column) -> bool:
        """Without a stamp, any cell that is not blank may have been edited."""
        cell = self.cells.get(column)
        return cell is not None and not (self.stamp and self.stamp.holds(column, cell))

    def differs(self, column: Column) -> bool:
        cell, stored = self.cells.get(column), self.stored.get(column)
        return cell is not None and comparable(column, cell) != comparable(column, stored)

    def new_cell(self, column: Column) -> Cell | None:
        return self.cells[column] if self.is_touched(column) and self.differs(column) else None

    def wanted(self, column: Column) -> Cell | None:
        """The points or comments that the row asks for, even if they are stored already."""
        if column in self.changes:
            return self.changes[column]
        by_rating = column.part == POINTS and column not in self.cells
        is_asked = self.is_touched(column._replace(part=RATING) if by_rating else column)
        return self.stored.get(column) if is_asked else None


def find_edits(row: MarkRow, criteria: Criteria) -> None:
    """Only what was edited, and differs from the stored marks. A blank cell changes nothing."""
    for criterion in criteria:
        columns = {part: Column(criterion.id, part) for part in PARTS}
        name, points, comments = map(row.new_cell, columns.values())
        edit = unchanged = CriterionScore(criterion_id=criterion.id)
        number = None if points is None else float(points)
        if number is not None:
            edit, row.changes[columns[POINTS]] = replace(edit, points=number), number
        if isinstance(name, str) and number is None and columns[POINTS] in row.cells:
            # Were the rating to win, a file with new points would undo itself when sent again.
            row.warnings.append(f'"{name[:100]}" is ignored beside the same points. Clear those.')
        elif isinstance(name, str):
            rating = _rating_named(criterion, name, number)
            edit = replace(edit, rating_id=rating.id)
            row.changes.setdefault(columns[POINTS], rating.points)
        if isinstance(comments, str):
            edit, row.changes[columns[COMMENTS]] = replace(edit, comments=comments), comments
        if edit != unchanged:
            row.edits.append(edit)


def _rating_named(criterion: Criterion, name: str, points: float | None) -> Rating:
    named = [
        each for each in criterion.ratings if loosely(as_read(each.description)) == loosely(name)
    ]
    if len(named) > 1:
        named = [each for each in named if each == criterion.rating_for(points)]
    if not named:
        raise Unreadable(f'"{name[:100]}" does not name one rating of "{criterion.description}".')
    return named[0]


def require_agreement(row: MarkRow, group: Sequence[MarkRow], criteria: Criteria) -> None:
    """A save reaches the whole group, so rows that differ would undo each other."""
    for other in group:
        for column, cell in row.changes.items():
            # Without a stamp, a cell that equals the stored mark is untouched, or else an edit
            # that was sent before. Letting the earlier row stand gives one result either way.
            counts = other.stamp or column in other.changes or other.number < row.number
            wanted = other.wanted(column) if counts else None
            if wanted is not None and comparable(column, wanted) != comparable(column, cell):
                raise Unreadable(
                    f"Row {other.number} gives the same group other {_spoken(column, criteria)}."
                    " Make the rows agree, or clear one."
                )


def overlap_warnings(row: MarkRow, group: Sequence[MarkRow], criteria: Criteria) -> Iterator[str]:
    """Where the row meets marks that its author may not have seen."""
    unseen = [column for column in row.changes if _is_unseen(row, column)]
    if unseen and not row.stamp:
        yield f"Stored marks were replaced. Without an {STAMP}, they may have been the newer ones."
    elif unseen:
        old = [f"{_spoken(c, criteria)} ({comparable(c, row.stored[c])[:100]})" for c in unseen]
        yield f"This replaced the {listed(old)}, which had changed since the export."
    stale = {
        column._replace(part=POINTS) if column.part == RATING else column
        for column in row.cells
        if row.differs(column) and not row.is_touched(column)
    }
    if any(all(each.wanted(column) is None for each in group) for column in stale):
        yield (
            "Marks that have changed since the export were kept."
            f" To put back those in the table, clear the row's {STAMP}."
        )


def _is_unseen(row: MarkRow, column: Column) -> bool:
    """Whether something is stored in this column that the row was not exported with."""
    # A row without points shows a mark by its rating alone.
    shown = [column] if column in row.cells else [column, column._replace(part=RATING)]
    return column in row.stored and not any(
        row.stamp and each in row.stored and row.stamp.holds(each, row.stored[each])
        for each in shown
    )


def _spoken(column: Column, criteria: Criteria) -> str:
    name = next(each.description for each in criteria if each.id == column.criterion_id)
    return f'{column.part.lower()} for "{name[:100]}"'
