"""Canvas's answers are JSON that nothing has checked yet, so these take any shape."""

from datetime import UTC, datetime
from urllib.parse import quote

from app.rules.values import Json, JsonObject


def objects_in(value: Json) -> list[JsonObject]:
    return [each for each in value if isinstance(each, dict)] if isinstance(value, list) else []


def object_in(value: Json) -> JsonObject:
    return value if isinstance(value, dict) else {}


def ids_in(value: Json) -> list[str]:
    return [*map(str, value)] if isinstance(value, list) else []


def id_of(item: JsonObject, key: str = "id") -> str:
    """Canvas gives ids as numbers or as strings. Empty if it gives none."""
    return "" if item.get(key) is None else str(item[key])


def in_path(id: object) -> str:
    """Dots too, or an id of `..` would lead to another path."""
    return quote(str(id), safe=":").replace(".", "%2E")


def time_in(value: Json) -> datetime | None:
    try:
        time = datetime.fromisoformat(value)
    except (TypeError, ValueError):
        return None
    return time if time.tzinfo else time.replace(tzinfo=UTC)
