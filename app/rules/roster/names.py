"""People's names, which one system writes as "Ana Arden" and the next as "Arden, Ana"."""

import re

from app.rules.text import collation_key, loosely

_SUFFIX = re.compile(r"[JS]n?r\.?|II|III|IV")


def given_name_first(sortable_name: str) -> str:
    parts = [part.strip() for part in sortable_name.split(",") if part.strip()]
    suffixes = [part for part in parts[1:] if _SUFFIX.fullmatch(part)]
    names = [part for part in parts if part not in suffixes]
    return ", ".join([" ".join([*names[1:], *names[:1]]), *suffixes])


def _words(name: str) -> set[str]:
    return set(re.findall(r"\w+", collation_key(name)))


def could_be_one_person(one: str, other: str) -> bool:
    """One name may be shorter than the other, or not be given at all."""
    return _words(one) <= _words(other) or _words(other) <= _words(one)


def is_renamed(old_name: str, old_sortable_name: str | None, name: str, sortable_name: str) -> bool:
    """By a source that gives either form, or both. The same name in another order is no change."""
    if name:
        return "," not in name or loosely(given_name_first(name)) != loosely(old_name)
    is_same = _words(sortable_name) == _words(old_sortable_name or "")
    return not (is_same or could_be_one_person(sortable_name, old_name))
