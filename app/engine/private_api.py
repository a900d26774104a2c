"""Every use of a library's private API. tests/test_private_api.py says which one an upgrade broke.

It imports no GraphQL library, because the database layer needs it too.
"""

import socket
from collections.abc import Hashable, Sequence
from typing import Any, ClassVar, Protocol

from sqlalchemy import BindParameter, Boolean, ColumnElement
from sqlalchemy.sql.visitors import InternalTraversal


class CacheKey(Protocol):
    key: Hashable  # the clause's shape, without its values
    bindparams: Sequence[BindParameter[Any]]


def cache_key_of(clause: Any) -> CacheKey:
    """SQLAlchemy's own key. A clause remembers it, so it is cheap for one that is kept."""
    key: CacheKey = clause._generate_cache_key()
    return key


class ColumnTest(ColumnElement[bool]):
    """A base for a SQL condition of our own, whose `column` and `values` go into its cache key."""

    type = Boolean()
    column: Any
    _is_implicitly_boolean = True  # or SQLite would get "= 1" after it, and use no index
    _traverse_internals: ClassVar[Any] = [  # type: ignore[misc]
        ("column", InternalTraversal.dp_clauseelement),
        ("values", InternalTraversal.dp_clauseelement),
    ]

    @property
    def _from_objects(self) -> Any:
        return self.column._from_objects


def core_schema(schema: Any) -> Any:
    """graphql-core's form of a Strawberry schema."""
    return schema._schema


def core_info(info: Any) -> Any:
    """graphql-core's form of a Strawberry `Info`."""
    return info._raw_info


def strawberry_definition(part: Any) -> Any:
    """What Strawberry built a graphql-core type or field from. None for introspection's own."""
    return part.extensions.get("strawberry-definition")


def socket_of(connection: Any) -> socket.socket:
    """An asyncpg connection's. asyncpg has no option for keepalives."""
    found: socket.socket = connection._transport.get_extra_info("socket")
    return found
