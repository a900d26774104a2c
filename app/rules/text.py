"""What text may be stored, and how it compares."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from ipaddress import ip_address
from math import isfinite
from urllib.parse import urlsplit

import nh3

from app.rules.long_lists import PackedList
from app.rules.problems import ErrorCode, Report
from app.rules.values import UNSET, Omittable

MAX_NAME_LENGTH = 255
NAME_KEY_LENGTH = 200
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
MAX_NESTING = 50
_TAG = re.compile(r"<([a-zA-Z][a-zA-Z0-9]{0,20})[\s/>]")
_ENOUGH_ERRORS = 1_000
_ANY_TAG = re.compile(r"<(/?)([a-zA-Z][^\s/<>]*)([^<>]*)>?")
_NEEDS_NO_END = re.compile("area|[bh]r|col|d[dt]|img|input|li|link|meta|option|p|source|t[dhr]|wbr")
_MOST_HTML_WORK = 500_000  # under a second
_NUMBER = re.compile("[0-9]+")


def is_storable(text: str) -> bool:
    """PostgreSQL holds no NUL, and UTF-8 no lone surrogate."""
    return not _UNSTORABLE.search(text)


def check_storable(
    value: object, report: Report, *path: str | int, depth: int = MAX_NESTING
) -> None:
    """Report every text and number inside `value` that a database could not hold."""
    if len(report.errors) >= _ENOUGH_ERRORS:
        return
    if isinstance(value, str):
        if not is_storable(value):
            message = "This text holds a NUL or half of a surrogate pair. Remove that character."
            report.error(ErrorCode.INVALID, message, *path)
    elif isinstance(value, float):
        if not isfinite(value):
            report.error(ErrorCode.INVALID, "Give a finite number.", *path)
    elif isinstance(value, int):
        if value.bit_length() > 63:
            report.error(ErrorCode.INVALID, "This number is too large. Give it as text.", *path)
    elif len(path) > depth:
        message = f"This value is nested more than {depth} levels deep. Flatten it."
        report.error(ErrorCode.TOO_LARGE, message, *path[:3])
    elif isinstance(value, dict):
        for key, item in value.items():
            if is_storable(key):
                check_storable(item, report, *path, key, depth=depth)
            else:
                check_storable(key, report, *path)
    elif type(value) is PackedList or isinstance(value, list):
        for index, item in enumerate(value):
            check_storable(item, report, *path, index, depth=depth)


def check_name(
    text: Omittable[str | None], report: Report, key: str, limit: int = MAX_NAME_LENGTH
) -> None:
    if text is UNSET:
        return
    if text is None or not text.strip():
        report.error(ErrorCode.REQUIRED, f"Give a {_spoken(key)} that is not blank.", key)
    else:
        check_length(text, report, key, limit)


def check_length(
    text: Omittable[str | None], report: Report, key: str, limit: int = MAX_NAME_LENGTH
) -> None:
    if text and len(text) > limit:
        message = f"The {_spoken(key)} has {len(text)} characters. Shorten it to {limit}."
        report.error(ErrorCode.INVALID, message, key)


def _spoken(key: str) -> str:
    return key.replace("_", " ")


def is_web_address(text: str) -> bool:
    """Frontends put these in links, so a scheme such as `javascript:` must not pass."""
    try:
        parts = urlsplit(text)
    except ValueError:
        return False
    return parts.scheme in ("http", "https") and bool(parts.hostname)


def is_on_loopback(address: str) -> bool:
    host = urlsplit(address).hostname or ""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def is_private_channel(address: str) -> bool:
    """Whether nobody on the way could read or change what goes there."""
    return is_web_address(address) and (
        urlsplit(address).scheme == "https" or is_on_loopback(address)
    )


def is_too_nested(html: str) -> bool:
    """Parsing takes the square of the depth, and of a tag's attributes. This estimates both."""
    opened, depth, work = Counter[str](), 0, 0
    for tag in _ANY_TAG.finditer(html):
        ends, name, rest = tag.groups()
        name = name.lower()
        work += 1 + depth + len(rest.split()) ** 2 // 1_000
        if work > _MOST_HTML_WORK:
            return True
        if not _NEEDS_NO_END.fullmatch(name):
            step = -bool(opened[name]) if ends else 1
            opened[name] += step
            depth += step
    return False


def sanitize_html(html: str) -> str:
    if is_too_nested(html):
        html = _ANY_TAG.sub(" ", html)
    return nh3.clean(html)


def removed_elements(html: str | None) -> list[str]:
    """The first few kinds that sanitizing takes out."""
    return sorted({tag.lower() for tag in _TAG.findall(html or "")} - nh3.ALLOWED_TAGS)[:10]


def warn_of_removed_html(html: str | None, report: Report, key: str) -> None:
    """An embedded video that vanishes unannounced is a loss, even if it had to go."""
    if is_too_nested(html or ""):
        report.warn("This has too many nested elements, so only its text was kept.", key)
    elif removed := removed_elements(html):
        report.warn(
            f"These elements are not allowed, and were removed: {', '.join(removed)}.",
            key,
        )


def contains(text: str | None, term: str) -> bool:
    """A case-blind substring test in which no character is a wildcard."""
    return text is not None and _folded(term) in _folded(text)


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text).casefold()


def loosely(text: str) -> str:
    """Equal for names that differ only in how someone typed them."""
    return " ".join(_folded(text).split())


def collation_key(text: str) -> str:
    """Dictionary order on any database: case and accents aside, and "Lab 2" before "Lab 10"."""
    letters = unicodedata.normalize("NFKD", text.strip().casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _NUMBER.sub(lambda number: number[0].zfill(12), bare)


def name_key(name: str) -> str:
    """As much of a name's collation key as an index holds. It is stored, so a change needs a migration."""
    return collation_key(name)[:NAME_KEY_LENGTH]


def counted(count: int, noun: str) -> str:
    return f"{count} {noun if count == 1 else plural(noun)}"


def plural(noun: str) -> str:
    return f"{noun}es" if noun.endswith("s") else f"{noun}s"


def listed(names: Sequence[str], most: int = 10) -> str:
    """As a sentence lists them: "Ana, Ben and Cho"."""
    shown = [*names[:most], f"{len(names) - most} more"] if len(names) > most else [*names]
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))
