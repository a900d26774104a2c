"""Finding in Canvas what we have created there, when the answer with its id was lost."""

import html
import re
from collections.abc import Callable, Hashable, Mapping
from typing import TypeVar

from app.rules.assignments.settings import AssignmentSettings
from app.rules.sync.fields import differing
from app.rules.sync.values import RubricValue
from app.rules.text import loosely

Ours = TypeVar("Ours", bound=Hashable)
Thing = TypeVar("Thing")


def pair_up(
    sent: Mapping[Ours, Thing],
    unknown: Mapping[str, Thing],
    distance: Callable[[Thing, Thing], int | None],
) -> dict[Ours, str]:
    """Each sent thing with the id of the nearest one that is new in Canvas. None is no match."""
    pairs, free = dict[Ours, str](), dict(unknown)
    for ours, thing in sent.items():
        near = {id: d for id, each in free.items() if (d := distance(thing, each)) is not None}
        if near:
            pairs[ours] = min(near, key=near.__getitem__)
            del free[pairs[ours]]
    return pairs


def assignment_distance(sent: AssignmentSettings, found: AssignmentSettings) -> int | None:
    return len(differing(sent, found)) if loosely(sent.name) == loosely(found.name) else None


def rubric_distance(sent: RubricValue, found: RubricValue) -> int | None:
    """Canvas keeps the criteria's ids, and adds a number to a title that is taken."""
    is_alike = [c.id for c in sent.criteria] == [c.id for c in found.criteria]
    if is_alike and loosely(found.title).startswith(loosely(sent.title)):
        return len(differing(sent, found))
    return None


def comment_distance(sent: str, found: str) -> int | None:
    """Canvas may trim a comment, escape it, or take its tags out."""
    if _bare(sent) == _bare(found) or loosely(sent) == loosely(html.unescape(found)):
        return int(sent != found)
    return None


def _bare(text: str) -> str:
    return "".join(html.unescape(re.sub("<[^<>]*>", "", text)).split())
