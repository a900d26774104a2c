"""A linked course's set-up as it is here, beside what is remembered of Canvas's."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import datetime
from typing import Self
from zoneinfo import ZoneInfo

from sqlmodel import col, or_

from app.db.columns import Condition, Record
from app.db.reads import Reader, select_columns
from app.db.tables import (
    Assignment,
    AssignmentGroup,
    CanvasLink,
    Course,
    Enrollment,
    GradingStandard,
    Group,
    GroupSet,
    Rubric,
    RubricAssociation,
    Section,
    SyncRecord,
    User,
    UserSource,
)
from app.db.tables.roster import CourseRecord
from app.engine.sets import among
from app.formats.canvas.reading import Reading
from app.formats.progress import Progress
from app.rules.assignments.settings import AssignmentSettings
from app.rules.rubrics.criteria import Criteria, load_criteria
from app.rules.sync.values import (
    Key,
    Kind,
    OverrideValue,
    RubricUse,
    RubricValue,
    Work,
    name_in_canvas,
)
from app.rules.sync.wording import Wording
from app.rules.vocabulary import AssignmentState, AssociationState
from app.services.assignments.override_store import load_overrides
from app.services.change import Change
from app.services.grading.scales import Scales
from app.services.imports.run import BundleImport
from app.services.roster.students import load_students
from app.services.rubrics.links import IS_GRADING
from app.services.sync.states import States

_OF_AN_ASSIGNMENT = (Kind.ASSIGNMENT, Kind.OVERRIDE, Kind.RUBRIC_USE)
_NAMES: Mapping[type[CourseRecord], str] = {
    Section: Section.name,
    Group: Group.name,
    GroupSet: GroupSet.name,
    AssignmentGroup: AssignmentGroup.name,
    GradingStandard: GradingStandard.title,
}


class LinkedCourse:
    """Not scoped to a viewer. It may hold only some of the assignments."""

    def __init__(
        self, db: Reader, link: CanvasLink, course: Course, now: datetime, records: list[SyncRecord]
    ) -> None:
        self.db, self.link, self.row, self.id = db, link, course, course.id
        self.zone = ZoneInfo(course.time_zone)
        self.wording = Wording(self.zone, now)
        self.rubric_states = States(self.id, Kind.RUBRIC, RubricValue, records)
        self.assignment_states = States(self.id, Kind.ASSIGNMENT, AssignmentSettings, records)
        self.override_states = States(self.id, Kind.OVERRIDE, OverrideValue, records)
        self.use_states = States(self.id, Kind.RUBRIC_USE, RubricUse, records)
        self.work_states: list[States[Work]] = []  # of the submissions that have been loaded
        self._chosen_ids: Collection[int] | None = None
        # By table: our id for each of Canvas's, Canvas's for each of ours, and each row's name.
        self.our_ids = defaultdict[type[Record], dict[str, int]](dict)
        self.canvas_ids = defaultdict[type[Record], dict[int, str]](dict)
        self.names = defaultdict[type[Record], dict[int, str]](dict)

    @classmethod
    async def load(
        cls,
        db: Reader,
        link: CanvasLink,
        now: datetime,
        assignment_ids: Collection[int] | None = None,
    ) -> Self:
        kinds = among(SyncRecord.kind, (Kind.RUBRIC, *_OF_AN_ASSIGNMENT))
        chosen: list[Condition] = [SyncRecord.course_id == link.course_id, kinds]
        if assignment_ids is not None:
            chosen.append(
                or_(
                    col(SyncRecord.kind) == Kind.RUBRIC, among(SyncRecord.parent_id, assignment_ids)
                )
            )
        records = await db.where(SyncRecord, *chosen)
        course = (await db.by_id(Course, [link.course_id]))[link.course_id]
        self = cls(db, link, course, now, records)
        self._chosen_ids = assignment_ids
        await self._load_roster()
        await self.reload()
        return self

    async def _load_roster(self) -> None:
        db = self.db
        self.students = (await load_students(db, [self.id]))[self.id]
        self.scales = await Scales.load(db, [self.id])
        enrolled = await db.values(Enrollment.user_id, Enrollment.course_id == self.id)
        users = select_columns(User.id, User.name).where(among(User.id, enrolled))
        self.names[User] = dict(await db.fetch(users))
        in_canvas = (UserSource.source == self.link.site, among(UserSource.user_id, enrolled))
        for each in await db.where(UserSource, *in_canvas):
            self._note(User, each.user_id, each.source_id)
        for table, name in _NAMES.items():
            columns = select_columns(table.id, table.source_id, name)
            for id, source_id, text in await db.fetch(columns, table.course_id == self.id):
                self._note(table, id, source_id)
                self.names[table][id] = text

    async def reload(self) -> None:
        """The rows that a merge can change."""
        db, ids = self.db, self._chosen_ids
        chosen = [] if ids is None else [among(Assignment.id, ids)]
        rows = await db.where(Assignment, Assignment.course_id == self.id, *chosen)
        self.assignments = {row.id: row for row in rows}
        self.overrides = await load_overrides(db, self.assignments)
        associations = await db.where(
            RubricAssociation,
            among(RubricAssociation.assignment_id, self.assignments),
            RubricAssociation.state == AssociationState.ACTIVE,
            IS_GRADING,
        )
        self.associations = {row.assignment_id or 0: row for row in associations}
        in_use = among(Rubric.id, {row.rubric_id for row in associations})
        rubrics = await db.where(Rubric, or_(col(Rubric.course_id) == self.id, in_use))
        self.rubrics = {row.id: row for row in rubrics}
        self.our_ids[Rubric], self.our_ids[Assignment] = {}, {}
        for rubric in rubrics:
            self._note(Rubric, rubric.id, rubric.source_id)
        for row in rows:
            self._note(Assignment, row.id, row.source_id)

    def _note(self, table: type[Record], id: int, source_id: str | None) -> None:
        if source_id:
            self.our_ids[table][source_id], self.canvas_ids[table][id] = id, source_id

    def importing(self, change: Change, reading: Reading) -> BundleImport:
        """For the importer's readers, which turn Canvas's objects into rows of ours."""
        run = BundleImport(
            change, reading.bundle, change.report, self.row, Progress(), self.our_ids
        )
        run.is_partial = reading.is_partial
        return run

    async def save_states(self, change: Change) -> None:
        await self.rubric_states.save(change)
        await self.assignment_states.save(change)
        await self.override_states.save(change)
        await self.use_states.save(change)
        for states in self.work_states:
            await states.save(change)

    def is_live(self, assignment_id: int) -> bool:
        row = self.assignments.get(assignment_id)
        return row is not None and row.state is not AssignmentState.DELETED

    def in_canvas(self, assignment_id: int) -> AssignmentSettings | None:
        return self.assignment_states[Key(assignment_id)].canvas

    def has_unsent_dates(self, assignment_id: int) -> bool:
        """Or points, on which the cost of lateness depends too."""
        ours, theirs = self.assignments[assignment_id], self.in_canvas(assignment_id)
        states = self.override_states
        return (
            theirs is None
            or (ours.due_at, ours.points_possible) != (theirs.due_at, theirs.points_possible)
            or any(states.is_open(key) for key in states if key.parent_id == assignment_id)
        )

    def shared_group_set(self, assignment_id: int) -> int | None:
        """The set whose groups Canvas grades as one, if any."""
        theirs = self.in_canvas(assignment_id)
        return (
            theirs.group_set_id if theirs and not theirs.grade_group_students_individually else None
        )

    def rubric_name(self, rubric_id: int) -> str:
        return name_in_canvas(self.rubrics[rubric_id].source_id, rubric_id)

    def criteria_of(self, assignment_id: int) -> Criteria:
        association = self.associations.get(assignment_id)
        return load_criteria(self.rubrics[association.rubric_id].criteria) if association else []

    def is_rubric_in_step(self, assignment_id: int) -> bool:
        """Whether Canvas has the same rubric on it, with the same criteria, or none as we do."""
        ours = self.associations.get(assignment_id)
        theirs = self.use_states[Key(assignment_id)].canvas
        if not (ours and theirs):
            return not (ours or theirs)
        rubric = self.rubric_states[Key(ours.rubric_id)].canvas
        return (
            theirs.rubric == self.rubric_name(ours.rubric_id)
            and rubric is not None
            and {c.id for c in rubric.criteria} == {c.id for c in self.criteria_of(assignment_id)}
        )
