"""Telling our own writes from other people's, when Canvas is read after them.

What a write is meant to leave in Canvas is stored before it is sent. Finding that there, even after
a lost answer or a crash, is not a change in Canvas: it is the new agreed value.
"""

from dataclasses import replace
from datetime import datetime, timedelta

from pydantic import BaseModel

from app.rules.sync.fields import WHOLE, Value, copied, differing, field_of
from app.rules.sync.merge import SyncState

_TO_END_OF_DAY = timedelta(days=1, seconds=-1)


def observe(
    state: SyncState[Value], canvas: Value | None, *, was_accepted: bool = False
) -> SyncState[Value]:
    """With `was_accepted`, Canvas has said yes, so whatever it made of a field replaces ours."""
    before, agreed, still_expected = state.canvas, state.agreed, list[Value | None]()
    moved = differing(before, canvas)
    if was_accepted and state.sent and moved:
        goal = state.sent[0]
        asked = differing(before, goal)
        agreed = copied(asked if WHOLE in moved | asked else asked & moved, goal, agreed)
    for sent in reversed(state.sent):
        asked = differing(before, sent)
        found = {name for name in asked if _is_saved_as(field_of(sent, name), canvas, name)}
        agreed = copied(found, sent, agreed)
        # A write that timed out may yet take effect.
        if WHOLE not in moved and (waiting := asked - moved) and not (moved and WHOLE in asked):
            still_expected.insert(0, copied(waiting, sent, canvas))
    return replace(state, agreed=agreed, canvas=canvas, sent=tuple(still_expected))


def _is_saved_as(sent: object, canvas: BaseModel | None, name: str) -> bool:
    if canvas is None:
        return sent is None and name == WHOLE
    if isinstance(sent, BaseModel):
        names = differing(sent, canvas)
        return all(_is_saved_as(field_of(sent, each), canvas, each) for each in names)
    found = field_of(canvas, name)
    if isinstance(sent, datetime) and isinstance(found, datetime):
        return _is_same_time(sent, found)
    return sent == found


def _is_same_time(sent: datetime, found: datetime) -> bool:
    """Canvas drops fractions of a second, and moves a time at midnight to the day's last second."""
    shift = found - sent.replace(microsecond=0)
    return not shift or (
        found.second == 59
        and (timedelta(seconds=-1) <= shift < timedelta(minutes=1) or shift == _TO_END_OF_DAY)
    )
