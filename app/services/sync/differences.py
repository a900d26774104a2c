"""Everything that is pending or in conflict, against Canvas as it was last read."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Generic, cast

from pydantic import BaseModel

from app.db.reads import Reader
from app.db.tables import CanvasLink, Submission
from app.engine.pacing import collected
from app.engine.sets import among
from app.rules.sync.fields import WHOLE, Value
from app.rules.sync.holds import reason_for
from app.rules.sync.merge import Merged
from app.rules.sync.values import Key, Kind
from app.services.sync.changed_here import changed_submission_ids
from app.services.sync.course import LinkedCourse
from app.services.sync.parts.assignments import AssignmentPart
from app.services.sync.parts.base import Part, unsettled
from app.services.sync.parts.overrides import OverridePart
from app.services.sync.parts.rubric_uses import RubricUsePart
from app.services.sync.parts.rubrics import RubricPart
from app.services.sync.parts.work import WorkPart


@dataclass(frozen=True, slots=True)
class Difference(Generic[Value]):
    part: Part[Value]
    key: Key
    name: str
    merged: Merged[Value]
    is_conflict: bool = False
    hold: str | None = None  # by our rules. Nothing is sent while it lasts.
    setback: str | None = None  # by what Canvas last showed or answered. The next run tries again.

    @property
    def kind(self) -> Kind:
        return self.part.states.kind


async def changed_work(course: LinkedCourse) -> WorkPart:
    ids = await changed_submission_ids(course.db, course.link)
    return await WorkPart.load(course, among(Submission.id, ids))


async def differences(
    db: Reader, link: CanvasLink, now: datetime, *, allow_deletes: bool = False
) -> list[Difference[BaseModel]]:
    course = await LinkedCourse.load(db, link, now)
    setup = (
        RubricPart(course),
        AssignmentPart(course),
        OverridePart(course),
        RubricUsePart(course),
    )
    parts = cast("list[Part[BaseModel]]", [*setup, await changed_work(course)])
    return await collected(each for part in parts for each in _of(part, allow_deletes))


def _of(part: Part[Value], allow_deletes: bool) -> Iterator[Difference[Value]]:
    for key, merged in unsettled(part):
        for name in part.listed_fields(merged.conflicts):
            yield Difference(part, key, name, merged, is_conflict=True)
        state, holds = part.state(key), part.holds(key, merged, allow_deletes=allow_deletes)
        for name in part.listed_fields(merged.outgoing):
            field = min(merged.outgoing) if name == WHOLE else name
            setback = reason_for(field, state.obstacles, state.refusals)
            yield Difference(
                part, key, name, merged, hold=reason_for(field, holds), setback=setback
            )
