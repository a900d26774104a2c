"""The Node interface, and the fields that all stored objects share."""

from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

import strawberry

from app.api.context import Context, Info
from app.api.fields import column, field
from app.api.ids import global_id
from app.api.scalars import DateTime
from app.api.sources import NODE_LOADERS
from app.db.columns import Record
from app.db.rows import row_type

T = TypeVar("T", bound=type)
Loader = Callable[[Context, int], Awaitable[Any]]


@strawberry.interface(description="An object that `node` can fetch by its id.")
class Node:
    @field("Unique across the whole graph. Every ID argument takes it.")
    @staticmethod
    def id(root: strawberry.Parent[Any], info: Info) -> strawberry.ID:
        return strawberry.ID(global_id(info.path.typename or "", root.id))


@strawberry.type
class Stored(Node):
    """The fields that every stored object has."""

    legacy_id: strawberry.ID = column(
        "The object's number within its type. Every ID argument takes it, except that of `node`.",
        attribute="id",
        name="_id",
    )
    created_at: DateTime = column("When it was created.")
    updated_at: DateTime = column("When it last changed.")


# LEGACY
def node_type(description: str, source: type, load: Loader | None = None) -> Callable[[T], T]:
    """`source` is the class of what the type's resolvers receive, or the table of those rows."""
    source_class = row_type(source) if issubclass(source, Record) else source

    def declare(cls: Any) -> Any:
        cls.is_type_of = staticmethod(lambda value, _: isinstance(value, source_class))
        NODE_LOADERS[cls.__name__] = load or (lambda context, id: context.row(source, id))
        return strawberry.type(cls, description=description)

    return declare
