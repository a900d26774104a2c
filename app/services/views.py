"""A view is a row as one viewer sees it."""

from collections.abc import Callable
from operator import attrgetter
from typing import TypeVar

from app.db.columns import Record
from app.db.rows import row_type

T = TypeVar("T", bound=type)


def reads_as(table: type[Record]) -> Callable[[T], T]:
    """Gives a class its `row`'s other columns. `__getattr__` does that too, but ten times slower."""

    def add_columns(view: T) -> T:
        for name in row_type(table)._fields:
            if not hasattr(view, name):
                setattr(view, name, property(attrgetter(f"row.{name}")))
        return view

    return add_columns
