"""What the merge of an assignment or an override adds to the plain one."""

from dataclasses import replace

from app.rules.assignments.settings import ORIGIN_SETTINGS, AssignmentSettings, setting_names
from app.rules.sync.fields import copied, differing
from app.rules.sync.merge import Merged, SyncState, merge, merge_as_one
from app.rules.sync.values import OverrideValue

# Canvas changes these by itself, and a position moves with its neighbours'. They follow Canvas, and
# are never sent, listed or in conflict.
FOLLOWING_CANVAS = ORIGIN_SETTINGS | setting_names(
    "position", "muted", "html_url", "submissions_download_url", "frozen_attributes"
)


def merge_assignment(
    here: AssignmentSettings | None, state: SyncState[AssignmentSettings]
) -> Merged[AssignmentSettings]:
    canvas, agreed = state.canvas, state.agreed
    if here and canvas:
        moved = FOLLOWING_CANVAS & (differing(agreed, canvas) | state.disputed)
        here = copied(moved if agreed else FOLLOWING_CANVAS, canvas, here)
    elif agreed:
        agreed = copied(FOLLOWING_CANVAS, here or canvas, agreed)
    merged = merge(here, replace(state, agreed=agreed))
    # Work that is not graded has no points here, whatever Canvas keeps for it.
    unsent = FOLLOWING_CANVAS | (
        {"points_possible"} if here and here.points_possible is None else set()
    )
    return replace(merged, outgoing=merged.outgoing - unsent)


def merge_override(
    here: OverrideValue | None, state: SyncState[OverrideValue]
) -> Merged[OverrideValue]:
    """A title that both sides gave along with other changes is no conflict: Canvas's stands."""
    canvas, agreed = state.canvas, state.agreed
    if here and canvas and "title" in merge(here, state).conflicts:
        changed = differing(agreed, here) | differing(agreed, canvas)
        retitled = here.model_copy(update={"title": canvas.title})
        if changed != {"title"} and not (merged := merge_as_one(retitled, state)).conflicts:
            return merged
    return merge_as_one(here, state)
