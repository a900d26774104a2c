"""The three-way merge: our value and Canvas's, against the last one that both agreed on."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Generic

from app.rules.sync.fields import WHOLE, Value, copied, differing, field_of
from app.rules.sync.values import Side

NOTHING = frozenset[str]()


@dataclass(frozen=True, slots=True)
class SyncState(Generic[Value]):
    """All that is remembered of one thing between runs."""

    agreed: Value | None
    canvas: Value | None  # as it was last read
    disputed: frozenset[str] = NOTHING  # fields that count as changed on both sides
    # What writes that may have reached Canvas leave there: the goal, then any steps on the way.
    sent: tuple[Value | None, ...] = ()
    newer_work: str = ""  # a digest of Canvas's, for which our change was last made a conflict
    # Why fields were not sent, by field: what the last read showed, and what Canvas answered.
    obstacles: Mapping[str, str] = field(default_factory=dict)
    refusals: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Merged(Generic[Value]):
    here: Value | None  # with what is taken from Canvas
    canvas: Value | None
    agreed: Value | None
    outgoing: frozenset[str] = NOTHING
    conflicts: frozenset[str] = NOTHING
    disputed: frozenset[str] = NOTHING

    @property
    def is_settled(self) -> bool:
        return not (self.outgoing or self.conflicts)


def merge(here: Value | None, state: SyncState[Value]) -> Merged[Value]:
    """A field that changed on one side is copied over. One that changed on both is a conflict."""
    canvas, agreed = state.canvas, state.agreed
    if not (names := differing(here, canvas)):
        return Merged(here, canvas, here)
    # Something that both sides have created has no agreed value in any field.
    is_disputed = WHOLE in state.disputed or (agreed is None and WHOLE not in names)
    disputed = names if is_disputed else names & state.disputed

    def unchanged(side: Value | None) -> frozenset[str]:
        if WHOLE in names:
            return NOTHING if differing(side, agreed) else names - disputed
        return frozenset(n for n in names - disputed if field_of(side, n) == field_of(agreed, n))

    incoming, outgoing = unchanged(here), unchanged(canvas)
    conflicts = names - incoming - outgoing
    return Merged(
        here=copied(incoming, canvas, here),
        canvas=canvas,
        agreed=copied((outgoing | conflicts) - disputed, agreed, canvas),
        outgoing=outgoing,
        conflicts=conflicts,
        disputed=disputed,
    )


def merge_as_one(here: Value | None, state: SyncState[Value]) -> Merged[Value]:
    """For fields that only make sense together: if any of them conflicts, they all wait."""
    merged = merge(here, state)
    if not merged.conflicts:
        return merged
    whole = frozenset([WHOLE])
    disputed = whole if state.disputed else NOTHING
    return Merged(here, state.canvas, state.agreed, conflicts=whole, disputed=disputed)


def resolve(
    state: SyncState[Value], here: Value | None, names: frozenset[str], keep: Side
) -> SyncState[Value]:
    """Takes the loser's value for the agreed one, so that only the winner seems to have changed."""
    loser = state.canvas if keep is Side.HERE else here
    if WHOLE in names:
        return replace(state, agreed=loser, disputed=NOTHING)
    if state.agreed is None or WHOLE in state.disputed:
        state = replace(state, agreed=state.canvas, disputed=differing(here, state.canvas))
    return replace(
        state, agreed=copied(names, loser, state.agreed), disputed=state.disputed - names
    )


def disputing(here: Value | None, canvas: Value | None) -> SyncState[Value]:
    """For two values with no known past: every difference is a conflict."""
    return SyncState(canvas, canvas, differing(here, canvas))
