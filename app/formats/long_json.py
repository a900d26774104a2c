"""Reading a JSON file whose long lists would not fit in memory as objects."""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, suppress
from io import TextIOWrapper
from pathlib import Path
from shutil import copyfileobj
from tempfile import TemporaryFile
from typing import IO, Any, TypeAlias

import orjson

from app.formats.decoding import BYTES_THAT_SHOW_AN_ENCODING, marked_encoding
from app.formats.files import naming_read_failures, read_json
from app.rules.long_lists import PackedList
from app.rules.problems import Report

# Where the long lists are. An object's layout is by key, and a list has one for all its items.
Layout: TypeAlias = "Mapping[str, Layout] | list[Layout] | type[PackedList[Any]] | None"

_LETTERS_AT_ONCE = 1 << 20
_SPACE = re.compile(r"[ \t\n\r]*")
_AFTER_A_VALUE = re.compile(r"[ \t\n\r]*[,:\]}]")
_find_value = json.JSONDecoder().raw_decode


def read_long_json(path: Path, layout: Layout, report: Report) -> Any:
    """What `read_json` gives, but with a `PackedList` wherever the layout has one.

    A file that is broken, or in a legacy code page, is left to `read_json`, which can explain it.
    """
    with naming_read_failures(path), ExitStack() as stack:
        file: IO[bytes] = stack.enter_context(path.open("rb"))
        if not file.seekable():
            pipe, file = file, stack.enter_context(TemporaryFile())
            copyfileobj(pipe, file)
            file.seek(0)
        encoding = marked_encoding(file.read(BYTES_THAT_SHOW_AN_ENCODING)) or "utf-8"
        file.seek(0)
        text = stack.enter_context(TextIOWrapper(file, encoding, newline=""))
        with suppress(ValueError, RecursionError):
            return _Scanner(text.read).document(layout)
        file.seek(0)
        content = file.read()
    return read_json(content, report)


class _Scanner:
    """Steps through the brackets that a layout names, with only a window of the text in memory."""

    def __init__(self, read: Callable[[int], str]) -> None:
        self._read, self._window, self._at = read, read(_LETTERS_AT_ONCE).lstrip("\ufeff"), 0

    def document(self, layout: Layout) -> Any:
        value = self._value(layout)
        if self._peek():
            raise ValueError("text follows the document")
        return value

    def _value(self, layout: Layout) -> Any:
        if isinstance(layout, Mapping) and self._take("{"):
            return dict(self._member(layout) for _ in self._until("}"))
        if isinstance(layout, list) and self._take("["):
            return [self._value(layout[0]) for _ in self._until("]")]
        if layout is PackedList and self._take("["):
            return PackedList(self._whole_value() for _ in self._until("]"))
        return self._whole_value()

    def _member(self, layout: Mapping[str, Layout]) -> tuple[str, Any]:
        if not (isinstance(key := self._whole_value(), str) and self._take(":")):
            raise ValueError("expected a key")
        return key, self._value(layout.get(key))

    def _until(self, bracket: str) -> Iterator[None]:
        """Stops before each of a list's or an object's entries."""
        if self._take(bracket):
            return
        yield
        while self._take(","):
            yield
        if not self._take(bracket):
            raise ValueError(f"expected {bracket}")

    def _whole_value(self) -> Any:
        """Only Python's parser says where a value ends, but it allows NaN and more. So orjson reads it."""
        self._peek()
        while (end := self._end_of_value()) is None:
            if not self._read_on():
                raise ValueError("expected a value")
        start, self._at = self._at, end
        return orjson.loads(self._window[start:end])

    def _end_of_value(self) -> int | None:
        try:
            end = _find_value(self._window, self._at)[1]
        except json.JSONDecodeError:
            return None
        # Unless something follows it, a number may have been cut short.
        return end if _AFTER_A_VALUE.match(self._window, end) else None

    def _take(self, letter: str) -> bool:
        is_next = self._peek() == letter
        self._at += is_next
        return is_next

    def _peek(self) -> str:
        """The next letter that is not a space, or none at the end."""
        while True:
            if space := _SPACE.match(self._window, self._at):
                self._at = space.end()
            if self._at < len(self._window) or not self._read_on():
                return self._window[self._at : self._at + 1]

    def _read_on(self) -> bool:
        """The window doubles, so that a long value is not parsed many times over."""
        unread = self._window[self._at :]
        more = self._read(max(_LETTERS_AT_ONCE, len(unread)))
        self._window, self._at = unread + more, 0
        return bool(more)
