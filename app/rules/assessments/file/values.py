"""The kinds of value that the file holds. Nothing is coerced: "5" is no number, and 1 no boolean."""

import re
from collections.abc import Callable
from datetime import datetime
from typing import Annotated, ClassVar, TypeVar
from uuid import NAMESPACE_OID, UUID, uuid5

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    StrictStr,
    ValidationInfo,
    field_validator,
)
from pydantic.alias_generators import to_camel

from app.rules.times import YEARS
from app.rules.values import Json, JsonObject

LARGEST = 2**31 - 1  # GraphQL's Int, and PrairieLearn's columns
_UUID = re.compile("[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")
_WALL_CLOCK = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d)?", re.ASCII)
_LEGACY_TIME = re.compile(
    r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d([.,]\d+)?(Z|[+-]\d\d(:?\d\d)?)?", re.ASCII
)


class Written:
    """`has_credit = Written("credit")` tells whether the file has that key, even as null."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, part: BaseModel | None, _: type) -> bool:
        return part is not None and self.name in part.model_fields_set


class Part(BaseModel):
    """An object of the file. A key that is absent reads as None, unless it has a default."""

    model_config = ConfigDict(alias_generator=to_camel, frozen=True, ignored_types=(Written,))
    ignores_unknown_keys: ClassVar[bool] = False
    nullable: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def __pydantic_init_subclass__(cls, **options: object) -> None:
        written = [each.name for each in vars(cls).values() if isinstance(each, Written)]
        for name in (*cls.nullable, *written):
            key_of(cls, name)

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_null(cls, value: Json, info: ValidationInfo) -> Json:
        if value is None and info.field_name not in cls.nullable:
            raise ValueError("This cannot be null. Give a value, or leave the key out")
        return value

    @property
    def written_keys(self) -> list[str]:
        """The keys that the file has here, as it spells them, in the order of the model's fields."""
        fields, written = type(self).model_fields, self.model_fields_set
        return [str(field.alias) for name, field in fields.items() if name in written]


P = TypeVar("P", bound=Part)


def key_of(part: type[Part], name: str) -> str:
    """A field's key in the file. Call it at module level, so that a wrong name fails on import."""
    if name not in part.model_fields:
        raise TypeError(f"{part.__name__} has no field `{name}`.")
    return to_camel(name)


def clearing(part: type[P], *names: str) -> Callable[[P], P]:
    """A function that copies a part with None in these fields. Call it at module level too."""
    for name in names:
        key_of(part, name)
    cleared = dict.fromkeys(names)
    return lambda whole: whole.model_copy(update=cleared)


def _number(value: Json) -> Json:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError("Give a number, without quotes")
    if not abs(value) <= LARGEST:
        raise ValueError(f"Give a number that is no further from 0 than {LARGEST:,}")
    return value


def _points(value: Json) -> float | list[float]:
    listed = value if isinstance(value, list) else [value]
    if not listed or min(map(_number, listed)) < 0:
        raise ValueError("Give a number that is 0 or more, or a list of at least one")
    return [*map(float, value)] if isinstance(value, list) else float(value)


def _comment(value: Json) -> Json:
    if not isinstance(value, str | list | dict):
        raise ValueError("A comment is a string, a list or an object")
    return value


def _preference(value: Json) -> Json:
    if not isinstance(value, str | int | float):
        raise ValueError("A preference is a string, a number, true or false")
    return value


def _named_keys(preferences: JsonObject) -> JsonObject:
    if "" in preferences:
        raise ValueError("A preference's name cannot be empty")
    return preferences


def _distinct(names: list[str]) -> list[str]:
    if len(set(names)) < len(names):
        raise ValueError("A role is named twice. Name each once")
    return names


def _uuid(text: str) -> str:
    if not _UUID.fullmatch(text):
        raise ValueError("Give a UUID: 8-4-4-4-12 hexadecimal digits")
    return text


def derived_uuid(name: str) -> str:
    """Always the same for a name, so that a dry run shows what will be written."""
    return str(UUID(bytes=uuid5(NAMESPACE_OID, name).bytes, version=4))


def means_never(time: datetime) -> bool:
    """Such as 9999-12-31. Nothing moves it."""
    return time.year not in YEARS


def spelt(time: datetime) -> str:
    """As both kinds of rule take it."""
    return time.replace(tzinfo=None).isoformat(timespec="seconds")


def _time_like(shape: re.Pattern[str], example: str) -> PlainValidator:
    def read(value: Json) -> datetime:
        if not isinstance(value, str) or not shape.fullmatch(value):
            raise ValueError(f"Write the time as {example}")
        try:
            if value[11:13] != "24":  # newer Pythons read it as the next midnight
                return datetime.fromisoformat(value)
        except ValueError:
            pass
        raise ValueError(f"{value[:40]} is not on the calendar or the clock")

    return PlainValidator(read)


Number = Annotated[float, BeforeValidator(_number)]
Amount = Annotated[Number, Field(ge=0)]
Percentage = Annotated[Number, Field(ge=0, le=100)]
Integer = Annotated[int, BeforeValidator(_number)]
Count = Annotated[Integer, Field(ge=0)]
Points = Annotated[float | list[float], PlainValidator(_points)]
Comment = Annotated[Json, AfterValidator(_comment)]
Preferences = Annotated[
    dict[str, Annotated[Json, AfterValidator(_preference)]], AfterValidator(_named_keys)
]
RoleNames = Annotated[list[StrictStr], AfterValidator(_distinct)]
Uuid = Annotated[StrictStr, AfterValidator(_uuid)]
WallClock = Annotated[
    datetime, _time_like(_WALL_CLOCK, "2030-07-10T16:05 or 2030-07-10T16:05:00, with no zone")
]
LegacyTime = Annotated[datetime, _time_like(_LEGACY_TIME, "2030-07-10T16:05:00, seconds included")]
