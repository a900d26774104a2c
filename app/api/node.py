"""The Node interface, and the fields that all stored objects share."""

from typing import Any

import strawberry

from app.api.context import Info
from app.api.fields import column, field
from app.api.ids import global_id
from app.api.scalars import DateTime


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
