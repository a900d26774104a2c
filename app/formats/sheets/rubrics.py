"""Canvas's rubric CSV: a row for each criterion, with three columns for each rating."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, groupby, islice, zip_longest

from app.formats.sheets.grids import Unreadable
from app.formats.sheets.table import Row, RowProblem, Table, heading, read_table, write_csv
from app.rules.points import rounded
from app.rules.problems import Report
from app.rules.rubrics.commands import CriterionFields, RatingFields
from app.rules.rubrics.criteria import Criteria
from app.rules.text import MAX_NAME_LENGTH

_RUBRIC, _CRITERION = "Rubric Name", "Criteria Name"
_HEAD = (_RUBRIC, _CRITERION, "Criteria Description", "Criteria Enable Range")
_RATING = ("Rating Name", "Rating Description", "Rating Points")
# Excel saves TRUE and FALSE in its own language.
_ON = {"true", "1", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "sant", "prawda"}
_MISLEADING = {"yes", "y", "on", "x"}
Triple = tuple[int | None, ...]


@dataclass(frozen=True, slots=True)
class RubricSheet:
    rubrics: dict[str, list[CriterionFields]]  # by title
    problems: list[RowProblem]


def read_rubrics(content: bytes, limit: int, report: Report) -> RubricSheet:
    """A rubric with a bad row is left out whole."""
    rubrics: dict[str, list[CriterionFields]] = {}
    problems, spoilt = [], set()
    try:
        table = read_table(content, _is_header, ", ".join(_HEAD + _RATING), limit, report)
        head, triples = [table.column(name) for name in _HEAD], _triples(table)
    except Unreadable as error:
        return RubricSheet({}, [RowProblem(error.row, error.message)])
    table.warn_of_unread({*head, *chain(*triples)}, report)
    for title, row in _titled_rows(table, head[0], triples, report):
        try:
            criterion = _criterion(table, row, title, head, triples, report)
            rubrics.setdefault(title, []).append(criterion)
        except Unreadable as error:
            spoilt.add(title)
            skipped = f' The rubric "{title[:100]}" was skipped.' if title else ""
            problems.append(RowProblem(row.number, error.message + skipped))
    return RubricSheet({key: each for key, each in rubrics.items() if key not in spoilt}, problems)


def _is_header(headings: set[str]) -> bool:
    return {heading(_RUBRIC), heading(_CRITERION)} <= headings and all(
        any(heading(name) in each for each in headings) for name in _RATING[::2]
    )


def _triples(table: Table) -> list[Triple]:
    headings = list(enumerate(map(heading, table.header.cells)))
    columns = ([n for n, each in headings if heading(name) in each] for name in _RATING)
    return list(zip_longest(*columns))


def _titled_rows(
    table: Table, column: int | None, triples: list[Triple], report: Report
) -> Iterator[tuple[str, Row]]:
    """Saved as CSV, a merged name is left in the first of its rows only."""
    runs = [(title, [*rows]) for title, rows in groupby(table.rows, lambda row: row[column])]
    for index, (title, rows) in enumerate(runs):
        above, named_rows = runs[index - 1] if index and not title else ("", [])
        below = runs[index + 1][0] if index + 1 < len(runs) else ""
        continues = len(named_rows) == 1 or (above and above == below)
        for row in rows:
            # A row without ratings is a note or a total.
            if continues and any(row[name] for name, _, _ in islice(triples, len(row.cells))):
                message = f'The {_RUBRIC} is blank, so the row was read as part of "{above[:100]}".'
                report.warn(f"Row {row.number}: {message}")
                yield above, row
            else:
                yield title, row


def _criterion(
    table: Table,
    row: Row,
    title: str,
    head: list[int | None],
    triples: list[Triple],
    report: Report,
) -> CriterionFields:
    name, description, ranged = (row[column] for column in head[1:])
    if head[1] in row.merged:
        raise Unreadable("The criterion spans several rows. Put its ratings side by side in one.")
    if not title or not name:
        raise Unreadable(f"The {_CRITERION if title else _RUBRIC} is blank.")
    if len(title) > MAX_NAME_LENGTH:
        raise Unreadable(f"The {_RUBRIC} is longer than {MAX_NAME_LENGTH} characters.")
    width = len(table.header.cells)
    if triples[-1] == (width - 3, width - 2, width - 1):  # people add a rating and no headings
        triples = triples + [(n, n + 1, n + 2) for n in range(width, len(row.cells), 3)]
    else:
        table.check_width(row)
    if ranged.casefold() in _MISLEADING:
        report.warn(f"Row {row.number}: the range is off. To turn it on, write true or 1.")
    if not (ratings := list(_ratings(table, row, triples, report))):
        raise Unreadable("The criterion has no ratings.")
    return CriterionFields(
        description=name,
        long_description=description,
        criterion_use_range=ranged.casefold() in _ON,
        ratings=ratings,
    )


def _ratings(
    table: Table, row: Row, triples: list[Triple], report: Report
) -> Iterator[RatingFields]:
    for name, description, points in islice(triples, len(row.cells)):
        if row[name] and not row[points]:
            raise Unreadable(f'The rating "{row[name][:100]}" has no points.')
        if row[name]:
            number = rounded(table.number(row, points), 2)
            yield RatingFields(
                description=row[name], long_description=row[description], points=number
            )
        elif row[description] or row[points]:
            report.warn(f"Row {row.number}: a rating with no name was left out.")


def write_rubrics(rubrics: Iterable[tuple[str, Criteria]]) -> str:
    """With no rubrics, the template."""
    rows: list[list[str | float | None]] = []
    for title, criteria in rubrics:
        for each in criteria:
            ranged = str(each.criterion_use_range).lower()
            rows.append([title, each.description, each.long_description, ranged])
            for rating in each.ratings:
                rows[-1] += [rating.description, rating.long_description, rating.points]
    widest = max(((len(row) - len(_HEAD)) // len(_RATING) for row in rows), default=3)
    return write_csv([_HEAD + _RATING * max(widest, 1), *rows])
