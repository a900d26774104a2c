"""Building blocks that the tables share."""

from collections.abc import Callable, Iterable, Set
from datetime import datetime
from enum import StrEnum
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias, cast

from sqlalchemy import (
    JSON,
    BigInteger,
    ColumnElement,
    Enum,
    ForeignKey,
    Index,
    Integer,
    String,
    literal_column,
    text,
    true,
)
from sqlalchemy import Column as SqlColumn
from sqlmodel import Field, SQLModel, and_

# Alembic can only drop or rebuild a constraint that has a name.
SQLModel.metadata.naming_convention = {
    "pk": "pk_%(table_name)s",
    "fk": "fk_%(table_name)s_%(column_0_N_name)s",
    "uq": "uq_%(table_name)s_%(column_0_N_name)s",
    "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    "ck": "ck_%(table_name)s_%(constraint_name)s",
}

# SQLite numbers rows only through a column declared INTEGER, which there has 64 bits.
ID_TYPE: Any = BigInteger().with_variant(Integer(), "sqlite")
MAX_ID = 2**63 - 1
# It sorts as Python's strings do, whatever the database's locale.
SORTED_TEXT: Any = String().with_variant(String(collation="C"), "postgresql")

# To mypy, `Section.name` is a str and `Section.name == "A"` a bool. At run time both are SQL.
Column: TypeAlias = object
Condition: TypeAlias = ColumnElement[bool] | bool


class Record(SQLModel):
    """A row with an id and timestamps, all three set by the transaction that writes it."""

    # Rows are never validated, so building each table's validator would only slow the start.
    model_config = {"defer_build": True}

    id: int = Field(
        default=0, primary_key=True, sa_type=ID_TYPE, sa_column_kwargs={"default": None}
    )
    created_at: datetime = Field(default=None)
    updated_at: datetime = Field(default=None)

    # Given a row and the columns that were assigned, it gives the columns that follow from those.
    derive: ClassVar[Callable[[Any, Set[str]], dict[str, object]] | None] = None

    if TYPE_CHECKING:
        # Hides SQLModel's own method, for which mypy would allow assigning to any misspelt name.
        __setattr__ = object.__setattr__  # type: ignore[assignment]


def table_args(*constraints: object) -> tuple[object, ...]:
    # Without AUTOINCREMENT, SQLite would hand a deleted row's id to the next one.
    return (*constraints, {"sqlite_autoincrement": True})


def reference(
    table: str, *, on_delete: str | None = None, null: bool = False, index: bool = True
) -> Any:
    key = ForeignKey(f"{table}.id", ondelete=on_delete)
    return Field(default=None, sa_column=SqlColumn(ID_TYPE, key, nullable=null, index=index))


def choice(kind: type[StrEnum], default: StrEnum | None = None, *, null: bool = False) -> Any:
    """Plain text in the database, so that a new value needs no migration."""
    stored = Enum(kind, native_enum=False, length=40, values_callable=lambda _: [*map(str, kind)])
    return Field(default=default, sa_column=SqlColumn(stored, nullable=null, default=default))


def json_list() -> Any:
    return Field(default_factory=list, sa_column=SqlColumn(JSON, nullable=False, default=list))


def json_object() -> Any:
    return Field(default=None, sa_column=SqlColumn(JSON(none_as_null=True)))


def index_where(name: str, condition: str, *columns: str, unique: bool = False) -> Index:
    where = text(condition)
    return Index(name, *columns, unique=unique, sqlite_where=where, postgresql_where=where)


def unique_where(name: str, condition: str, *columns: str) -> Index:
    return index_where(name, condition, *columns, unique=True)


def constant(member: StrEnum) -> Any:
    """For a condition that a partial index has too. Given a parameter, SQLite would plan anew each time."""
    return literal_column(f"'{member.value}'")


def name_of(column: Column) -> str:
    return str(cast(Any, column).key)


def names_of(*columns: Column) -> frozenset[str]:
    return frozenset(map(name_of, columns))


def all_of(conditions: Iterable[Condition]) -> ColumnElement[bool]:
    return and_(true(), *conditions)
