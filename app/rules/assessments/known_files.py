"""What a file in a repository held when we last read or wrote it, so that no edit there is undone."""

import hashlib
import json
from collections.abc import Iterable
from typing import NotRequired

from typing_extensions import TypedDict

from app.rules.values import Json, JsonObject


class KnownFile(TypedDict):
    """As it is stored. Each value is a digest."""

    texts: list[str]  # as it was imported, and as each export since has written it
    content: str  # the JSON value that it was imported with
    rules: list[str]  # the access rules that it was imported with
    exported_rules: list[str]  # those that exports have written since
    # Every rule that an export has worked out from an accommodation. No import takes these in.
    derived_rules: NotRequired[list[str]]


UNKNOWN = KnownFile(texts=[], content="", rules=[], exported_rules=[])


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def text_digest(content: bytes) -> str:
    """Line endings aside, since Git changes those from one checkout to another."""
    return _digest(content.replace(b"\r\n", b"\n"))


def canonical(value: Json) -> str:
    """Equal for equal values: the order of keys aside, and 5.0 as 5. Unlike in Python, 1 is not true."""

    def number(text: str) -> float:
        return int(float(text)) if float(text).is_integer() else float(text)

    return json.dumps(json.loads(json.dumps(value), parse_float=number), sort_keys=True)


def value_digest(value: Json) -> str:
    return _digest(canonical(value).encode())


def _rule_digests(config: JsonObject) -> list[str]:
    rules = config.get("allowAccess") or config.get("accessControl")  # not yet validated
    return [*map(value_digest, rules)] if isinstance(rules, list) else []


def as_imported(content: bytes, config: JsonObject) -> KnownFile:
    return KnownFile(
        texts=[text_digest(content)],
        content=value_digest(config),
        rules=_rule_digests(config),
        exported_rules=[],
    )


def as_exported(known: KnownFile, config: JsonObject, *contents: bytes | None) -> KnownFile:
    """The earlier texts stay known, because the instructor may not commit this one."""
    texts = [*known["texts"], *map(text_digest, filter(None, contents))]
    rules = {*known["exported_rules"], *_rule_digests(config)}.difference(known["rules"])
    return known | {"texts": [*dict.fromkeys(texts)], "exported_rules": sorted(rules)}


def with_derived(known: KnownFile, digests: Iterable[str]) -> KnownFile:
    every = sorted({*known.get("derived_rules", ()), *digests})
    return known | {"derived_rules": every} if every else known
