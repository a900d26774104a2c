"""`column IN values` with a single parameter, so that its SQL is the same for any number of values.

Both databases also cap a statement's parameters near 32,000.
"""

from collections.abc import Iterable
from typing import Any, ClassVar

from sqlalchemy import (
    ARRAY,
    JSON,
    BigInteger,
    BindParameter,
    Boolean,
    ColumnElement,
    Integer,
    String,
)
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.visitors import InternalTraversal

_NUMBERS = ARRAY(BigInteger()).with_variant(JSON(), "sqlite")
_TEXTS = ARRAY(String()).with_variant(JSON(), "sqlite")


class _Among(ColumnElement[bool]):
    type = Boolean()
    _is_implicitly_boolean = True
    _traverse_internals: ClassVar[Any] = [  # type: ignore[misc]
        ("column", InternalTraversal.dp_clauseelement),
        ("values", InternalTraversal.dp_clauseelement),
    ]

    def __init__(self, column: Any, name: str | None, **value: Any) -> None:
        self.column = column.expression
        kind = _NUMBERS if isinstance(self.column.type, Integer) else _TEXTS
        self.values: Any = BindParameter(name, type_=kind, unique=name is None, **value)

    @property
    def _from_objects(self) -> Any:
        return self.column._from_objects

    def self_group(self, against: Any = None) -> Any:
        return self  # it brings its own brackets


def among(column: Any, values: Iterable[int] | Iterable[str]) -> ColumnElement[bool]:
    return _Among(column, None, value=list(values))


def among_named(column: Any, name: str) -> ColumnElement[bool]:
    """For a statement that is kept. The list is given when it is run."""
    return _Among(column, name)


@compiles(_Among)
def _compile_among(element: _Among, compiler: SQLCompiler, **options: Any) -> str:
    column, values = (
        compiler.process(part, **options) for part in (element.column, element.values)
    )
    if compiler.dialect.name == "sqlite":
        return f"({column} IN (SELECT value FROM json_each({values})))"
    return f"({column} = ANY({values}))"
