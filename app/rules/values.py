"""What commands are made of: fields that may be left out, and JSON that has no fixed shape."""

from enum import Enum, auto
from typing import Any, Final, Literal, TypeAlias, TypeVar  # noqa: TID251

T = TypeVar("T")
Default = TypeVar("Default")

# Only for JSON whose shape the sender chooses. Everything else has a type of its own.
Json: TypeAlias = Any
JsonObject: TypeAlias = dict[str, Json]


class Unset(Enum):
    UNSET = auto()

    def __bool__(self) -> Literal[False]:
        return False


UNSET: Final = Unset.UNSET

# A field that the caller may leave out. `Omittable[str | None]` also tells null from absent.
Omittable: TypeAlias = T | Unset


def sent_or(value: Omittable[T], default: Default) -> T | Default:
    return default if value is UNSET else value


def omit_null(value: T | None) -> Omittable[T]:
    return UNSET if value is None else value
