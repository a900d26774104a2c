"""Telling a list of sections, such as "Lab 1 and Lab 2", from one name that holds a separator."""

import re
from collections.abc import Collection, Container, Iterable, Iterator, Sequence
from typing import NamedTuple

from app.rules.text import MAX_NAME_LENGTH, loosely

_SEPARATOR = re.compile(r"(?<!\s)\s*(?:,\s*and\s|\sand\s|[,;|\n])\s*")
_CODE = re.compile(r"\d|(?<!\S)[^\W\d](?!\S)")  # as in "Lab 2" and "Lab B"


class _Span(NamedTuple):
    start: int
    end: int

    def of(self, text: str) -> str:
        return text[self.start : self.end]


def split_sections(texts: Iterable[str], existing: Collection[str]) -> dict[str, list[str]]:
    """The names in each text. Sections that exist, or that other texts name, are the best guide."""
    known, names = set(map(loosely, existing)), {}
    for text in sorted(set(texts), key=lambda text: (len(text), text)):
        names[text] = [text] if loosely(text) in known else _split(text, known)
        known.update(map(loosely, names[text]))
    return names


def could_be_list(name: str) -> bool:
    return len(_parts(name)) > 1


def is_list_of(text: str, existing: Collection[str]) -> bool:
    """Whether the text could be read as several of these sections."""
    known = set(map(loosely, existing)) - {loosely(text)}
    return known.issuperset(map(loosely, _split(text, known)))


def _split(text: str, known: Container[str]) -> list[str]:
    parts = _parts(text)
    names = [span.of(text) for span in _pieces(text, parts, known)]
    unknown = [name for name in names if loosely(name) not in known]
    if len(names) < 2:
        return [text]
    if not unknown:
        return names
    # A comma alone more often qualifies a name, as in "Lab 1, Room 4".
    is_sentence = text[parts[-2].end : parts[-1].start].strip() != ","
    if all(map(_CODE.search, names)):
        is_list = is_sentence or len({_stem(name) for name in names}) == 1
    else:
        is_sorted = names == sorted(names)  # as Canvas joins them
        is_plausible = is_sorted or all(map(_CODE.search, unknown))
        is_list = is_sentence and len(unknown) < len(names) and is_plausible
    return names if is_list else [text]


def _parts(text: str) -> list[_Span]:
    edges = [0, *(edge for found in _SEPARATOR.finditer(text) for edge in found.span()), len(text)]
    spans = map(_Span, edges[::2], edges[1::2])
    return [span for span in spans if span.end > span.start]


def _pieces(text: str, parts: Sequence[_Span], known: Container[str]) -> Iterator[_Span]:
    """The longest known names, and between them what could be new ones."""
    first, unknown = 0, list[_Span]()
    while first < len(parts):
        start, ends = parts[first].start, range(first, min(len(parts), first + MAX_NAME_LENGTH))
        fitting = (last for last in ends if parts[last].end - start <= MAX_NAME_LENGTH)
        found = [last for last in fitting if loosely(text[start : parts[last].end]) in known]
        if found:
            yield from _new_names(text, unknown)
            yield _Span(start, parts[found[-1]].end)
            first, unknown = found[-1] + 1, []
        else:
            unknown.append(parts[first])
            first += 1
    yield from _new_names(text, unknown)


def _new_names(text: str, parts: Sequence[_Span]) -> list[_Span]:
    """Names that are short codes, or that begin alike."""
    words = [part.of(text).split() for part in parts]
    if all(0 < len(each) <= 2 and _CODE.search(each[-1]) for each in words):
        return [*parts]
    names = [parts[0]]
    for part in parts[1:]:
        if _stem(part.of(text)) == _stem(parts[0].of(text)):
            names.append(part)
        else:
            names[-1] = _Span(names[-1].start, part.end)
    return names


def _stem(name: str) -> str:
    """What stands before a name's first number or single letter, or else all of it."""
    return loosely(_CODE.split(name, 1)[0])
