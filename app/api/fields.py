"""Short ways to declare fields. Each takes the description that the schema will show."""

from collections.abc import Callable
from typing import Any

import strawberry
from strawberry.extensions import FieldExtension
from strawberry.types.field import StrawberryField

from app.api.context import Info
from app.db.columns import Record


def column(description: str, *, attribute: str | None = None, **options: Any) -> Any:
    """The source's attribute of the same name, or the one named. It is checked on import."""
    return strawberry.field(description=description, metadata={"attribute": attribute}, **options)


def field(description: str, *extensions: FieldExtension, **options: Any) -> Callable[[Any], Any]:
    """Decorates a resolver."""

    def declare(resolver: Any) -> StrawberryField:
        declared: StrawberryField = strawberry.field(
            resolver, description=description, extensions=list(extensions), **options
        )
        for each in declared.arguments:
            if each.default is None:
                each.default = strawberry.UNSET  # or the schema would print `= null`
        return declared

    return declare


def argument(description: str, **options: Any) -> Any:
    """Describes an argument, inside Annotated."""
    return strawberry.argument(description=description, **options)


# LEGACY
def derived(description: str, compute: Callable[[Any], Any], **options: Any) -> Any:
    """A value worked out from the source alone."""

    def resolve(root: Any):  # type: ignore[no-untyped-def]  # the attribute's annotation is the type
        return compute(root)

    return strawberry.field(
        resolve, description=description, metadata={"compute": compute}, **options
    )


# LEGACY
def loaded(description: str, load: Callable[[Any, Any], Any], **options: Any) -> Any:
    """A value, or an awaitable of one, from the source and the request's context."""

    def resolve(root: Any, info: Info):  # type: ignore[no-untyped-def]  # as in `derived`
        return load(root, info.context)

    return strawberry.field(resolve, description=description, metadata={"load": load}, **options)


# LEGACY
def related(description: str, table: type[Record], key: str) -> Any:
    """The roster row whose id the source holds under `key`, if the viewer may see it."""
    return loaded(
        description, lambda root, context: (id := getattr(root, key)) and context.row(table, id)
    )
