"""What the steps of one run share: the database, Canvas, and a way to say how it is going."""

from collections.abc import Awaitable, Callable, Collection, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from typing import TypeVar

from app.db.database import Database
from app.db.tables import CanvasLink, Course, User
from app.formats.canvas.client import Canvas
from app.formats.progress import Progress
from app.rules.limits import Limits
from app.rules.problems import Report
from app.rules.sync.commands import SyncOptions
from app.rules.vocabulary import Cause
from app.services.anonymity import recording_anonymity
from app.services.change import Change
from app.services.sync import lease
from app.services.sync.course import LinkedCourse
from app.services.sync.outcome import Outcome
from app.services.unit_of_work import run_change
from app.services.viewer import ADMIN_VIEWER

T = TypeVar("T")


@dataclass(kw_only=True)
class SyncRun:
    database: Database
    canvas: Canvas
    options: SyncOptions = field(default_factory=SyncOptions)
    sweep_interval: timedelta = timedelta(hours=1)
    clock: Callable[[], datetime] = lambda: datetime.now(UTC)
    report: Report = field(default_factory=Report)
    progress: Progress = field(default_factory=Progress)
    on_outcome: Callable[[Outcome], None] = lambda outcome: None  # as each step is committed
    outcome: Outcome = field(default_factory=Outcome)
    lease_holder: str | None = None
    user_ids: Mapping[str, int] = field(default_factory=dict)  # of everyone that Canvas lists

    async def write(self, work: Callable[[Change], Awaitable[T]]) -> T:
        """One transaction, all of whose changes come from Canvas. A dry run takes it back."""

        async def from_canvas(change: Change) -> T:
            change.pending.cause = Cause.CANVAS
            result = await work(change)
            if self.options.dry_run:
                await change.undo()
            return result

        return await run_change(
            self.database, ADMIN_VIEWER, self.clock(), self.report, Limits(), from_canvas
        )

    async def locked_link(self, change: Change, course_id: int) -> CanvasLink:
        """A run that has lost its lease must not store what it read: that may be out of date."""
        await change.db.lock_courses_of(Course, [course_id])
        [link] = await change.db.where(CanvasLink, CanvasLink.course_id == course_id)
        if link.lease_holder != self.lease_holder and not self.options.dry_run:
            raise lease.busy()
        return link

    async def course(
        self, change: Change, link: CanvasLink, assignment_ids: Collection[int] | None = None
    ) -> LinkedCourse:
        course = await LinkedCourse.load(change.db, link, change.now, assignment_ids)
        course.our_ids[User] |= self.user_ids
        return course

    async def step(
        self, course_id: int, work: Callable[[Change, CanvasLink], Awaitable[tuple[Outcome, T]]]
    ) -> T:
        async def locked(change: Change) -> tuple[Outcome, T]:
            link = await self.locked_link(change, course_id)
            async with recording_anonymity(change, course_id):
                return await work(change, link)

        outcome, result = await self.write(locked)
        self.note(outcome)
        return result

    def note(self, outcome: Outcome) -> None:
        self.outcome.add(outcome)
        self.on_outcome(outcome)
