"""What all of a bundle's objects share."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any, ClassVar, TypeVar, get_args

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetPydanticSchema,
    ValidationError,
    model_validator,
)
from pydantic_core import CoreSchema, InitErrorDetails, PydanticCustomError, core_schema

from app.rules.long_lists import PackedList, batched
from app.rules.points import MAX_POINTS
from app.rules.text import MAX_NAME_LENGTH

T = TypeVar("T")

ERRORS_SHOWN = 1_000
_CHECKED_AT_ONCE = 1_000


def _as_id(value: Any) -> Any:
    """Canvas gives ids as numbers or as strings, and the two must match."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)
    return value.strip() if isinstance(value, str) else value


def _check_list(given: object, check: Callable[[object], list[T]]) -> Sequence[T]:
    if not isinstance(given, PackedList):
        return check(given)
    items, errors = PackedList[T](), list[InitErrorDetails]()
    for number, some in enumerate(batched(given, _CHECKED_AT_ONCE)):
        try:
            items.extend(check(some))
        except ValidationError as failure:
            for error in failure.errors():
                index, *within = error["loc"]
                place = (number * _CHECKED_AT_ONCE + int(index), *within)
                kind = PydanticCustomError(error["type"], error["msg"])
                errors.append(InitErrorDetails(type=kind, loc=place, input=None))
        if len(errors) >= ERRORS_SHOWN:
            break
    if errors:
        raise ValidationError.from_exception_data("list", errors)
    return items


def _long_list_schema(sequence: Any, schema_of: GetCoreSchemaHandler) -> CoreSchema:
    items = core_schema.list_schema(schema_of.generate_schema(get_args(sequence)[0]))
    return core_schema.no_info_wrap_validator_function(_check_list, items)


# It is checked as a list is. One that arrives packed stays so.
LongList = Annotated[Sequence[T], GetPydanticSchema(_long_list_schema)]
SourceId = Annotated[str, BeforeValidator(_as_id), Field(min_length=1, max_length=MAX_NAME_LENGTH)]
Count = Annotated[int, Field(ge=-(2**31), lt=2**31)]
Points = Annotated[float, Field(gt=-MAX_POINTS, lt=MAX_POINTS)]
_FREE_TEXT = ("name", "title", "description", "body", "comments")


def _is_blank(key: str, text: str) -> bool:
    return not text.strip() if key.endswith("_id") else not text and key not in _FREE_TEXT


class Item(BaseModel):
    """Unknown keys are ignored: each release of Canvas adds some."""

    # Built on first use, so that a server which imports nothing starts sooner.
    model_config = ConfigDict(coerce_numbers_to_str=True, allow_inf_nan=False, defer_build=True)
    keeps_null: ClassVar[tuple[str, ...]] = ()

    @model_validator(mode="before")
    @classmethod
    def _null_is_absent(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        values = {k: None if type(v) is str and _is_blank(k, v) else v for k, v in given.items()}
        return cls.prepare(
            {k: v for k, v in values.items() if v is not None or k in cls.keeps_null}
        )

    @classmethod
    def prepare(cls, values: dict[str, Any]) -> dict[str, Any]:
        """A subclass's chance to bring Canvas's older or looser forms into one."""
        return values
