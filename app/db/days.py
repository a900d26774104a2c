"""Adding days to a time in SQL, which each database spells in its own way."""

from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, type_coerce
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement


class _DaysAfter(FunctionElement[datetime]):
    inherit_cache = True


def days_after(time: Any, days: Any) -> ColumnElement[datetime]:
    """Each day is 24 hours. SQLite drops fractions of a second."""
    return type_coerce(_DaysAfter(time, days), time.type)


@compiles(_DaysAfter)
def _compile_days_after(element: _DaysAfter, compiler: SQLCompiler, **options: Any) -> str:
    time, days = (compiler.process(each, **options) for each in element.clauses)
    if compiler.dialect.name == "sqlite":
        return f"datetime({time}, ({days}) || ' days')"
    return f"({time} + ({days}) * INTERVAL '24 hours')"
