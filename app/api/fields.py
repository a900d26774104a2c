"""Short ways to declare fields. Each takes the description that the schema will show."""

from collections.abc import Callable
from typing import Any

import strawberry
from strawberry.extensions import FieldExtension
from strawberry.types.field import StrawberryField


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
