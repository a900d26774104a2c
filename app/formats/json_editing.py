"""Giving a JSON file a new value while every byte that need not change stays as it is."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any

from app.formats.decoding import decode_exactly
from app.rules.assessments.known_files import canonical
from app.rules.problems import Report

_SPACE = re.compile("[ \t\r\n\ufeff]*")
_INDENT = re.compile(r'\n([ \t]+)"')
_DECODER = json.JSONDecoder()


@dataclass(frozen=True, slots=True)
class _Node:
    """A value as it is written."""

    value: Any
    text: str
    items: list["_Item"] = field(default_factory=list)
    closing_space: str = ""


@dataclass(frozen=True, slots=True)
class _Item:
    """An element of a list, or a member of an object."""

    space: str  # before it
    key: str | None
    label: str  # the key as it is written, up to the value
    node: _Node
    trail: str = ""  # between it and its comma


def new_json(value: Any) -> bytes:
    return f"{json.dumps(value, indent=2, ensure_ascii=False)}\n".encode()


def edited_json(content: bytes, value: Any) -> bytes:
    """`content` must be valid JSON. What is new takes the style of what is around it."""
    text, encoding = decode_exactly(content, Report())
    start = _skip_space(text, 0)
    root, indent = _parse(text, start), _INDENT.search(text)
    colon = re.search(r'"(\s*:[ \t]*)', root.items[0].label[1:] if root.items else "")
    style = _Style(
        newline="\r\n" if "\r\n" in text else "\n",
        indent=indent[1] if indent else "  ",
        colon=colon[1] if colon else ": ",
        escapes=not encoding.startswith("utf") or (text.isascii() and "\\u" in text),
    )
    margin = "" if "\n" in root.text else None
    edited = style.edited(root, value, margin)
    return (text[:start] + edited + text[start + len(root.text) :]).encode(encoding)


def _skip_space(text: str, at: int) -> int:
    found = _SPACE.match(text, at)
    return found.end() if found else at


def _parse(text: str, start: int) -> _Node:
    value, end = _DECODER.raw_decode(text, start)
    if not isinstance(value, dict | list):
        return _Node(value, text[start:end])
    items, at, closing_space = [], start + 1, text[start + 1 : end - 1]
    while value and at < end:
        key, key_at = None, _skip_space(text, at)
        value_at = key_at
        if isinstance(value, dict):
            key, key_end = _DECODER.raw_decode(text, key_at)
            value_at = _skip_space(text, _skip_space(text, key_end) + 1)
        node = _parse(text, value_at)
        after = _skip_space(text, value_at + len(node.text))
        closing_space = text[value_at + len(node.text) : after]
        trail = closing_space if text[after] == "," else ""
        items.append(_Item(text[at:key_at], key, text[key_at:value_at], node, trail))
        at = after + 1
    return _Node(value, text[start:end], items, closing_space)


@dataclass(frozen=True, slots=True)
class _Style:
    """A `margin` is the indentation of the line on which a value starts, or None to keep to one line."""

    newline: str
    indent: str
    colon: str
    escapes: bool

    def edited(self, node: _Node, value: Any, margin: str | None) -> str:
        if canonical(node.value) == canonical(value):
            return node.text
        if not (node.items and value and isinstance(value, type(node.value))):
            return self._written(value, margin)
        pairs = (
            _members(node.items, value) if isinstance(value, dict) else _elements(node.items, value)
        )
        first, last = node.items[0], node.items[-1]
        between = last.space if len(node.items) > 1 or "\n" in last.space else self._gap()
        parts: list[str] = []
        for old, key, wanted in pairs:
            space = old.space if old and old is not first else between
            space = space if parts else first.space
            inner = space.rpartition("\n")[2] if "\n" in space else margin
            inner = inner if "\n" in node.text else None
            if old:
                parts.append(space + old.label + self.edited(old.node, wanted, inner) + old.trail)
            else:
                label = "" if key is None else self._written(key, None) + self.colon
                parts.append(space + label + self._like(last, key, wanted, inner))
        return node.text[0] + ",".join(parts) + node.closing_space + node.text[-1]

    def _like(self, sibling: _Item, key: str | None, value: Any, margin: str | None) -> str:
        """A list's new element is laid out as its neighbour is."""
        if key is None and sibling.node.items and "\n" not in sibling.node.text:
            text, padding = self._written(value, None), sibling.node.closing_space
            return text[0] + padding + text[1:-1] + padding + text[-1] if text[0] in "[{" else text
        return self._written(value, margin)

    def _gap(self) -> str:
        return " " if self.colon.endswith(" ") else ""

    def _written(self, value: Any, margin: str | None) -> str:
        items = value.values() if isinstance(value, dict) else value
        is_nested = isinstance(value, dict) or (
            isinstance(value, list) and any(isinstance(each, dict | list) for each in items)
        )
        if margin is None or not (value and is_nested):
            separators = ("," + self._gap(), self.colon)
            return json.dumps(value, ensure_ascii=self.escapes, separators=separators)
        inner, is_object = margin + self.indent, isinstance(value, dict)
        labels = [self._written(key, None) + self.colon if is_object else "" for key in value]
        lines = (
            self.newline + inner + label + self._written(each, inner)
            for label, each in zip(labels, items, strict=True)
        )
        opening, closing = "{}" if is_object else "[]"
        return opening + ",".join(lines) + self.newline + margin + closing


# What was written, if anything; its key, in an object; and the value that it is to have.
_Pair = tuple[_Item | None, str | None, Any]


def _members(items: list[_Item], value: dict[str, Any]) -> list[_Pair]:
    """In the file's order. A new key follows the key that it follows in `value`."""
    counting = {item.key: item for item in items}  # of a key that is written twice, the last
    pairs: list[_Pair] = [
        (item, item.key, value[item.key or ""] if counting[item.key] is item else item.node.value)
        for item in items
        if item.key in value
    ]
    previous = None
    for key, wanted in value.items():
        if key not in counting:
            after = max((n for n, pair in enumerate(pairs, 1) if pair[1] == previous), default=0)
            pairs.insert(after, (None, key, wanted))
        previous = key
    return pairs


def _keys(value: Any) -> str:
    return repr(sorted(value)) if isinstance(value, dict) else ""


def _elements(
    items: Sequence[_Item],
    values: Sequence[Any],
    likenesses: Sequence[Callable[[Any], str]] = (canonical, _keys),
) -> Iterator[_Pair]:
    """Equal elements are paired first, then those with the same keys, and the rest in order."""
    if not likenesses:
        for number, value in enumerate(values):
            yield items[number] if number < len(items) else None, None, value
        return
    like, *looser = likenesses
    matcher = SequenceMatcher(
        None, [like(item.node.value) for item in items], [*map(like, values)], autojunk=False
    )
    for tag, old_start, old_end, start, end in matcher.get_opcodes():
        rest = () if tag == "equal" else looser
        yield from _elements(items[old_start:old_end], values[start:end], rest)
