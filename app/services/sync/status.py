"""What a teacher is shown of a course's sync, and settling one of its conflicts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from zoneinfo import ZoneInfo

import orjson
from pydantic import BaseModel

from app.db.tables import CanvasLink, Course
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.grading.visibility import sees_all_marks
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.sync import holds
from app.rules.sync.commands import ResolveSyncConflict
from app.rules.sync.fields import WHOLE, field_of
from app.rules.sync.merge import resolve
from app.rules.sync.values import Kind, Side, WorkField
from app.rules.sync.wording import Wording, as_change, as_conflict, as_shown
from app.rules.values import Json
from app.rules.vocabulary import Cause
from app.services.anonymity import recording_anonymity
from app.services.change import Change
from app.services.sync.differences import Difference, differences
from app.services.sync.merging import Merging
from app.services.sync.one_way_edits import one_way_edits
from app.services.viewer import Scope

_NO_SUCH_CONFLICT = (
    "No such conflict is here for you. It may be settled, or have other values now."
    " Read canvasSync again."
)


@dataclass(frozen=True, slots=True)
class SyncItem:
    id: str
    description: str
    here: Json = None
    canvas: Json = None
    held_because: str | None = None


@dataclass(frozen=True, slots=True)
class SyncItems:
    pending: list[SyncItem]
    conflicts: list[SyncItem]


async def canvas_links(scope: Scope, course_ids: Sequence[int]) -> Mapping[int, CanvasLink]:
    """By course, for its teachers. A change may concern any student, so not for a section's."""
    own = [id for id in course_ids if scope.viewer.permissions_in(id).may_manage]
    rows = await scope.db.where(CanvasLink, among(CanvasLink.course_id, own))
    return {row.course_id: row for row in rows}


async def sync_items(
    scope: Scope, course_ids: Sequence[int], allow_deletes: bool = False
) -> Mapping[int, SyncItems]:
    links = await canvas_links(scope, course_ids)
    return {id: await _items_of(scope, link, allow_deletes) for id, link in links.items()}


async def _items_of(scope: Scope, link: CanvasLink, allow_deletes: bool) -> SyncItems:
    found = await differences(scope.db, link, scope.now, allow_deletes=allow_deletes)
    items, stuck = SyncItems([], []), _stuck_assignment_ids(found)
    async for each in paced(found):
        (items.conflicts if each.is_conflict else items.pending).append(_item(scope, each, stuck))
    course = (await scope.db.by_id(Course, [link.course_id]))[link.course_id]
    async for edit in one_way_edits(
        scope.db, course, Wording(ZoneInfo(course.time_zone), scope.now)
    ):
        id, words = _id(course.id, edit.identity), as_change([edit.phrase])
        items.pending.append(SyncItem(id, words, edit.here, edit.canvas, holds.FROM_CANVAS_ONLY))
    return items


def _stuck_assignment_ids(found: Sequence[Difference[BaseModel]]) -> set[int]:
    """What waits for an assignment's set-up goes in the same run, unless that is held up."""
    going, stuck = set[int](), set[int]()
    need_overrides = {
        each.key.parent_id for each in found if each.hold == holds.WAITS_FOR_OVERRIDES
    }
    for each in found:
        ids = [each.key.parent_id]
        if each.kind is Kind.RUBRIC:
            uses = each.part.course.associations
            ids = [id for id, use in uses.items() if use.rubric_id == each.key.parent_id]
        elif each.kind is Kind.OVERRIDE:
            ids = [id for id in ids if id in need_overrides]
        elif each.kind is Kind.WORK or each.name not in (WHOLE, *holds.AUDIENCE_SETTINGS):
            continue
        is_held = each.is_conflict or each.setback or each.hold not in (None, *holds.WAITING)
        (stuck if is_held else going).update(ids)
    return stuck | ({each.key.parent_id for each in found} - going)


def _item(scope: Scope, each: Difference[BaseModel], stuck: set[int]) -> SyncItem:
    merged, course = each.merged, each.part.course
    here, canvas = (as_shown(field_of(side, each.name)) for side in (merged.here, merged.canvas))
    reason = each.hold or each.setback
    if each.hold in holds.WAITING and each.key.parent_id not in stuck:
        reason = None
    if not _may_see(scope, each):
        title = course.assignments[each.key.parent_id].name
        words = f"Work for {title}, which only its final grader may see"
        return SyncItem(_id(course.id, each.kind, each.key, each.name), words, held_because=reason)
    phrases = each.part.phrases(each.key, each.name, merged.canvas, merged.here)
    # A conflict's id changes with its values, so that nobody settles one that they have not seen.
    id = _id(course.id, each.kind, each.key, each.name, *[(here, canvas)] * each.is_conflict)
    words = as_conflict(phrases) if each.is_conflict else as_change(phrases)
    if each.is_conflict and each.part.state(each.key).newer_work:
        words += ", where ours would remove newer work or marks"
    return SyncItem(id, words, here, canvas, reason)


def _may_see(scope: Scope, each: Difference[BaseModel]) -> bool:
    course, viewer = each.part.course, scope.viewer
    return each.kind is not Kind.WORK or sees_all_marks(
        course.assignments[each.key.parent_id], viewer.permissions_in(course.id), viewer.user_id
    )


def _id(course_id: int, *parts: object) -> str:
    return f"{course_id}-{sha256(orjson.dumps(parts, default=tuple)).hexdigest()[:24]}"


async def resolve_conflict(change: Change, command: ResolveSyncConflict) -> int:
    """Canvas's value is taken at once. Ours is sent by the next run. Returns the course's id."""
    number = command.id.partition("-")[0]
    course_id = int(number) if number.isascii() and number.isdecimal() and len(number) < 18 else 0
    await change.open(Course, course_id, Permission.MANAGE)
    link = (await canvas_links(change, [course_id])).get(course_id)
    conflicts = (
        d for d in (await differences(change.db, link, change.now) if link else ()) if d.is_conflict
    )
    conflict = next((d for d in conflicts if _item(change, d, set()).id == command.id), None)
    if conflict is None:
        change.report.refuse(ErrorCode.NOT_FOUND, _NO_SUCH_CONFLICT, "id")
    if not _may_see(change, conflict):
        message = "This work is being moderated. Its final grader settles this."
        change.report.refuse(ErrorCode.FORBIDDEN, message, "id")
    part, key = conflict.part, conflict.key
    state = resolve(part.state(key), part.here(key), frozenset([conflict.name]), command.keep)
    if command.keep is Side.CANVAS and conflict.name == WorkField.HAND_IN:
        change.report.warn("The work itself arrives with the next sync.")
    change.pending.cause = Cause.CANVAS
    async with recording_anonymity(change, course_id):
        await Merging(change, part.course).settle(part, {key: state})
    return course_id
