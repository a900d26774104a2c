"""Statements that read a few rows along an index, however many rows the index holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple

from sqlalchemy import ColumnElement, bindparam

from app.db.columns import ID_TYPE, Column, Condition, all_of
from app.db.reads import Reader, Statement, select_columns
from app.db.rows import R, as_rows, sql_table
from app.engine.first_rows import among_first_rows, each_value, lists_by_name, pinned, row_by_row

Values = Sequence[Sequence[int] | Sequence[str]]  # a list for each column of `IndexRuns.ranges`
_SIZE = bindparam("size", type_=ID_TYPE)
# PostgreSQL cannot see this one, and so plans for a quick start however few rows it expects.
_HIDDEN_SIZE = select_columns(_SIZE).scalar_subquery()
_START_ID = bindparam("start_id", type_=ID_TYPE)


class Order(NamedTuple):
    """By one column, with its nulls last. Ties go by rising id, or in no order."""

    column: str = "id"
    descends: bool = False
    ties_by_id: bool = False


class Place(NamedTuple):
    """Where reading starts. It takes in the row that is there."""

    value: object
    id: int = 0  # for `ties_by_id`


class _Shape(NamedTuple):
    """What decides the SQL of a read."""

    backwards: bool
    has_start: bool
    starts_in_nulls: bool
    is_one_list: bool


@dataclass(frozen=True, eq=False)
class IndexRuns(Generic[R]):
    """It needs an index on the columns of `ranges`, followed by that of the order.

    Each combination of values for `ranges` is read by itself. Keep one that is often used, because
    it keeps its statements.
    """

    table: type[R]
    ranges: Sequence[Column]
    conditions: Sequence[Condition] = ()
    order: Order = field(default_factory=Order)
    _statements: dict[_Shape, Statement] = field(default_factory=dict, init=False)

    async def rows(
        self,
        db: Reader,
        values: Values,
        size: int,
        start: Place | None = None,
        *,
        backwards: bool = False,
        is_one_list: bool = False,
    ) -> list[R]:
        """In order, at least the first `size` of each range, or just those of all as one list."""
        shape = _Shape(backwards, bool(start), bool(start and start.value is None), is_one_list)
        if shape not in self._statements:
            self._statements[shape] = self._statement(shape)
        value, id = start or (None, None)
        named = lists_by_name(values) | {"size": size, "start": value, "start_id": id}
        return as_rows(self.table, await db.fetch(self._statements[shape], **named))

    def _statement(self, shape: _Shape) -> Statement:
        source = sql_table(self.table)
        column, id = source.c[self.order.column], source.c.id
        runs = [each.limit(_HIDDEN_SIZE) for each in self._runs(shape)]
        order = [_directed(column.is_(None), shape.backwards)] if column.nullable else []
        order.append(_directed(column, self.order.descends != shape.backwards))
        order += [_directed(id, shape.backwards)] if self.order.ties_by_id else []
        first = among_first_rows(id, self.ranges, runs) if runs else id.is_(None)
        rows = select_columns(source).where(first).order_by(*order)
        return rows.limit(_SIZE) if shape.is_one_list else rows

    def _runs(self, shape: _Shape) -> Iterator[Statement]:
        """Each selects ids that are neighbours in the index. The nearest rows are among their first."""
        source, backwards = sql_table(self.table), shape.backwards
        column, id = source.c[self.order.column], source.c.id
        falls, by_id = self.order.descends != backwards, self.order.ties_by_id
        start = bindparam("start", type_=column.type)
        from_start_id = id <= _START_ID if backwards else id >= _START_ID
        ids = select_columns(id).where(row_by_row(all_of(self.conditions)))
        in_range = _in_range(self.ranges)

        def tied(*conditions: ColumnElement[bool]) -> Statement:
            order = (_directed(column, backwards), _directed(id, backwards))
            return ids.where(*in_range, *conditions).order_by(*order)

        if column.nullable and (shape.starts_in_nulls or not (backwards and shape.has_start)):
            yield tied(column.is_(None), *[from_start_id] * (shape.starts_in_nulls and by_id))
        if shape.starts_in_nulls and not backwards:
            return

        beyond: list[ColumnElement[bool]]
        if not shape.has_start or shape.starts_in_nulls:
            beyond = [column.is_not(None)] if column.nullable else []
        elif by_id:
            yield tied(pinned(column, start), from_start_id)
            beyond = [column < start if falls else column > start]
        else:
            beyond = [column <= start if falls else column >= start]
        if self.ranges and not column.nullable:  # another index may have this column's order too
            last = self.ranges[-1]
            ids = ids.order_by(_directed(last, falls))
            in_range[-1] = pinned(last, each_value(len(in_range) - 1))
        onward = ids.where(*in_range, *beyond).order_by(_directed(column, falls))
        yield onward.order_by(_directed(id, falls)) if by_id else onward
        if by_id and self.order.descends:
            # That run meets ties from their wrong end, and may stop among them.
            reached = onward.with_only_columns(column).limit(1).offset(_SIZE - 1).correlate(None)
            yield tied(pinned(column, reached.scalar_subquery()))


async def first_of_each(
    db: Reader,
    table: type[R],
    ranges: Sequence[Column],
    values: Values,
    order: Order,
    *,
    is_null: bool = False,
) -> list[R]:
    """The first row of each range that has a value in the order's column, or that has none."""
    source = sql_table(table)
    column = source.c[order.column]
    wanted = column.is_(None) if is_null else column.is_not(None)
    ids = select_columns(source.c.id).where(*_in_range(ranges), wanted)
    first = ids.order_by(_directed(column, order.descends)).limit(1)
    rows = select_columns(source).where(among_first_rows(source.c.id, ranges, [first]))
    return as_rows(table, await db.fetch(rows, **lists_by_name(values)))


def _in_range(ranges: Sequence[Any]) -> list[ColumnElement[bool]]:
    return [each == each_value(n) for n, each in enumerate(ranges)]


def _directed(column: Any, descends: bool) -> Any:
    return column.desc() if descends else column.asc()
