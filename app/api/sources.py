"""Ties each GraphQL type to its source: the row, view or other value that its fields are read from.

mypy checks the functions that are given to a `Source`. What it cannot see, such as the attribute
behind a `column`, is checked by `app.api.bindings` when the schema is built.
"""

from collections.abc import Awaitable, Callable
from typing import Any, Generic, TypeVar, cast

import strawberry

from app.api.context import Context, Info
from app.db.columns import Record
from app.db.rows import row_type

S = TypeVar("S")
T = TypeVar("T")
Class = TypeVar("Class", bound=type)

SOURCES: "dict[type, Source[Any]]" = {}
NODE_LOADERS: dict[str, Callable[[Context, int], Awaitable[object]]] = {}


class Source(Generic[S]):
    def __init__(self, kind: type[S], *parts: str) -> None:
        """A `column` is looked for on `kind` itself, and then on its attributes named in `parts`."""
        self.kind, self.parts = kind, parts

    def object_type(self, description: str, *, name: str | None = None) -> Callable[[Class], Class]:
        """Declares a class as a GraphQL object type with this source."""

        def declare(cls: Any) -> Any:
            SOURCES[cls] = self
            return strawberry.type(cls, name=name, description=description)

        return declare

    def node_type(
        self, description: str, load: Callable[[Context, int], Awaitable[S]] | None = None
    ) -> Callable[[Class], Class]:
        """For a type that `node` can fetch. A table's rows need no `load`."""
        kind: Any = self.kind
        instances = row_type(kind) if issubclass(kind, Record) else kind

        def declare(cls: Any) -> Any:
            cls.is_type_of = staticmethod(lambda value, _: isinstance(value, instances))
            NODE_LOADERS[cls.__name__] = load or (lambda context, id: context.row(kind, id))
            return self.object_type(description)(cls)

        return declare

    def derived(self, description: str, compute: Callable[[S], T], **options: Any) -> T:
        """A value worked out from the source alone. It must have the field's type."""
        return cast(T, self.nested(description, compute, **options))

    def nested(self, description: str, compute: Callable[[S], object], **options: Any) -> Any:
        """`derived` for a field of an object type: `compute` gives that type's source."""

        def resolve(root: Any):  # type: ignore[no-untyped-def]  # the attribute's annotation is the type
            return compute(root)

        metadata = {"compute": compute, "source": self.kind}
        return strawberry.field(resolve, description=description, metadata=metadata, **options)

    def loaded(self, description: str, load: Callable[[S, Context], object], **options: Any) -> Any:
        """A value, or an awaitable of one, that needs the request's context."""

        def resolve(root: Any, info: Info):  # type: ignore[no-untyped-def]  # as in `nested`
            return load(root, info.context)

        metadata = {"load": load, "source": self.kind}
        return strawberry.field(resolve, description=description, metadata=metadata, **options)

    def related(
        self, description: str, table: type[Record], id_of: Callable[[S], int | None]
    ) -> Any:
        """The row with that id, if the viewer may see it. For tables that need no view."""
        return self.loaded(
            description, lambda source, context: (id := id_of(source)) and context.row(table, id)
        )
