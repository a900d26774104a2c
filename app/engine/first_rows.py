"""The first few rows of each of many index ranges, in one statement.

A window function would read every row of every range. This runs a limited subquery for each
combination of some lists' values, which PostgreSQL and SQLite spell differently.
"""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import BindParameter, ColumnElement, Select, literal_column
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement

from app.engine.sets import among_named


def each_value(place: int) -> ColumnElement[Any]:
    """In a subquery of `among_first_rows`, the present value from the list at this place."""
    return literal_column(f"each_{place}.value")


def among_first_rows(
    id: Any, columns: Sequence[Any], subqueries: Sequence[Select[Any]]
) -> ColumnElement[Any]:
    """A condition: one of the subqueries selects this id.

    The list of values for each column is given when it is run, as `lists_by_name` names them.
    """
    lists: Any = (among_named(column, f"each_{n}") for n, column in enumerate(columns))
    selections = (each.correlate(None).scalar_subquery() for each in subqueries)
    return _AmongFirstRows(id, *(each.values for each in lists), *selections)


def lists_by_name(lists: Sequence[Sequence[object]]) -> dict[str, object]:
    return {f"each_{n}": list(dict.fromkeys(values)) for n, values in enumerate(lists)}


def pinned(column: Any, value: Any) -> ColumnElement[Any]:
    """`column = value`, for a statement that is then ordered by `column` and a later one.

    PostgreSQL would drop an equal column from the order. It could then choose to walk the primary
    key, and pass over most of the table on the way to the first match.
    """
    return _Pinned(column, value)


def row_by_row(condition: Any) -> ColumnElement[Any]:
    """The same condition, as a test of each row that an index brings.

    SQLite might leave the index that has the order for one that serves the condition. PostgreSQL
    overlooks the limit, and would read the whole of a subquery's table to hash it.
    """
    return _RowByRow(condition)


class _RowByRow(FunctionElement[Any]):
    inherit_cache = True


class _AmongFirstRows(FunctionElement[Any]):
    inherit_cache = True


class _Pinned(FunctionElement[Any]):
    inherit_cache = True


@compiles(_AmongFirstRows)
def _compile_first_rows(element: _AmongFirstRows, compiler: SQLCompiler, **options: Any) -> str:
    column: Any
    column, *parts = element.clauses
    lists = [compiler.process(each, **options) for each in parts if isinstance(each, BindParameter)]
    subqueries = [compiler.process(each, **options) for each in parts[len(lists) :]]
    id = compiler.process(column, **options)
    if compiler.dialect.name == "sqlite":
        loops = "".join(
            f"json_each({each}) AS each_{n} CROSS JOIN " for n, each in enumerate(lists)
        )
        select = f"SELECT found.id FROM {loops}{column.table.name} AS found WHERE found.id IN "
        return f"({id} IN ({' UNION ALL '.join(select + each for each in subqueries)}))"
    loops = "".join(f"unnest({each}) AS each_{n}(value), " for n, each in enumerate(lists))
    found = f"LATERAL ({' UNION ALL '.join(subqueries)}) AS found"
    return f"({id} = ANY(ARRAY(SELECT found.id FROM {loops}{found})))"


@compiles(_Pinned)
def _compile_pinned(element: _Pinned, compiler: SQLCompiler, **options: Any) -> str:
    column, value = (compiler.process(each, **options) for each in element.clauses)
    if compiler.dialect.name == "sqlite":
        return f"{column} = {value}"
    return f"{column} BETWEEN {value} AND {value}"


@compiles(_RowByRow)
def _compile_row_by_row(element: _RowByRow, compiler: SQLCompiler, **options: Any) -> str:
    [condition] = (compiler.process(each, **options) for each in element.clauses)
    return (
        f"({condition}) IS TRUE" if compiler.dialect.name == "sqlite" else f"(SELECT {condition})"
    )
