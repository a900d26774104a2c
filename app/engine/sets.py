"""`column IN values` with a single parameter, so that its SQL is the same for any number of values.

Both databases also cap a statement's parameters near 32,000.
"""

from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import Any

from sqlalchemy import (
    ARRAY,
    JSON,
    BigInteger,
    BindParameter,
    ColumnElement,
    Integer,
    String,
)
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler

from app.engine.private_api import ColumnTest

_NUMBERS = ARRAY(BigInteger()).with_variant(JSON(), "sqlite")
_TEXTS = ARRAY(String()).with_variant(JSON(), "sqlite")


class _Among(ColumnTest):
    inherit_cache = True

    def __init__(self, column: Any, given: list[Any] | str) -> None:
        """`given` is the list, or the name under which it will be passed."""
        self.column, self.given = column.expression, given

    @cached_property
    def values(self) -> Any:
        kind = _NUMBERS if isinstance(self.column.type, Integer) else _TEXTS
        if isinstance(self.given, str):
            return BindParameter(self.given, type_=kind)
        return BindParameter(None, self.given, kind, unique=True)

    def self_group(self, against: Any = None) -> Any:
        return self  # it brings its own brackets


def among(column: object, values: Iterable[int] | Iterable[str]) -> ColumnElement[bool]:
    return _Among(column, list(values))


@lru_cache(1024)
def among_named(column: Any, name: str) -> ColumnElement[bool]:
    """For a statement that is kept. The list is given when it is run."""
    return _Among(column, name)


def kept_form(condition: Any, name: str, named: dict[str, Any]) -> Any:
    """For `among`, moves its list to `named`, so that a request need not build its parameter."""
    if type(condition) is not _Among or isinstance(condition.given, str):
        return condition
    named[name] = condition.given
    return among_named(condition.column, name)


@compiles(_Among)
def _compile_among(element: _Among, compiler: SQLCompiler, **options: Any) -> str:
    column, values = (
        compiler.process(part, **options) for part in (element.column, element.values)
    )
    if compiler.dialect.name == "sqlite":
        return f"({column} IN (SELECT value FROM json_each({values})))"
    return f"({column} = ANY({values}))"
