"""What a duplicate is called."""

import re
from collections.abc import Iterable
from itertools import count

from app.rules.text import MAX_NAME_LENGTH

_COPY = re.compile(r"(?P<stem>.*) Copy(?: (?P<number>[0-9]{1,9}))?", re.IGNORECASE | re.DOTALL)


def copy_name(name: str, names_in_use: Iterable[str]) -> str:
    taken = {other.casefold() for other in names_in_use}
    copy = _COPY.fullmatch(name)
    stem, first = (copy["stem"], int(copy["number"] or 1) + 1) if copy else (name, 1)
    suffixes = (" Copy" if number == 1 else f" Copy {number}" for number in count(first))
    names = (stem[: MAX_NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(name for name in names if name.casefold() not in taken)
