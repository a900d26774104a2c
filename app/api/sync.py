"""How a course stands with Canvas, and settling a conflict."""

import strawberry
from strawberry import ID

from app.api.context import Context
from app.api.enums import publish
from app.api.fields import column
from app.api.inputs import input_field, input_type
from app.api.payloads import SAVED_ID, Payload, mutation, read_back
from app.api.scalars import JSON, DateTime
from app.api.sources import Source
from app.db import tables
from app.rules.sync.commands import ResolveSyncConflict
from app.rules.sync.values import Side
from app.services.sync import status

publish(
    Side,
    "SyncSide",
    "One of the two places that hold a linked course.",
    here="gradegraph.",
    canvas="Canvas.",
)


@Source(status.SyncItem).object_type("One thing that is not the same here and in Canvas.")
class SyncItem:
    id: ID = column("It names this difference only. A conflict's changes when either value does.")
    description: str = column("What differs, in a teacher's words.")
    here: JSON | None = column("Its value here. Null if it has none, or does not exist.")
    canvas: JSON | None = column("Its value in Canvas, as of the last sync.")
    held_because: str | None = column("Why it is not being sent. Null if nothing holds it back.")


LINK = Source(tables.CanvasLink)


async def _items(
    link: tables.CanvasLink, context: Context, *, conflicts: bool
) -> list[status.SyncItem]:
    items = await context.load(status.sync_items, link.course_id)
    return items.conflicts if conflicts else items.pending


@LINK.object_type("A course's link with Canvas.")
class CanvasSync:
    site: str = column("The address that it was linked with, to which alone the token is sent.")
    last_synced_at: DateTime | None = column("When a sync or an import last ran to its end.")
    pending: list[SyncItem] = LINK.loaded(
        "What was changed here, and has not reached Canvas.",
        lambda link, context: _items(link, context, conflicts=False),
    )
    conflicts: list[SyncItem] = LINK.loaded(
        "What was changed differently on the two sides. Each side keeps its own until it is settled.",
        lambda link, context: _items(link, context, conflicts=True),
    )


@input_type(ResolveSyncConflict, "A conflict, and the side whose value stays.")
class ResolveSyncConflictInput:
    id: ID = input_field("One of `CanvasSync.conflicts`.")
    keep: Side = input_field("The side that is right.")


@SAVED_ID.payload("The result of settling a conflict.")
class CanvasSyncPayload(Payload):
    canvas_sync: CanvasSync | None = read_back(status.canvas_links)


@strawberry.type
class SyncMutations:
    resolve_sync_conflict = mutation(
        "Settles a conflict. Canvas's value is taken at once; ours goes with the next sync. For teachers.",
        status.resolve_conflict,
        ResolveSyncConflictInput,
        CanvasSyncPayload,
    )
