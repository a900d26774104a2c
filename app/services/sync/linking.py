"""Making a link, and the first values that the two sides count as agreed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self, cast

from app.db.reads import Reader, select_columns
from app.db.rows import new, read_only
from app.db.tables import CanvasLink, Course, RubricAssociation, StoredEvent, Submission, SyncRecord
from app.engine.sets import among
from app.rules.assignments.events import BaseDates
from app.rules.problems import ErrorCode, Refusal
from app.rules.sync.fields import Value, copied, differing, split_name
from app.rules.sync.merge import SyncState, disputing
from app.rules.sync.values import Key, Work, WorkField
from app.rules.sync.work import presumed_agreement, within
from app.rules.text import listed
from app.rules.vocabulary import AssociationState, HistoryKind, Target
from app.services.change import Change
from app.services.sync.course import LinkedCourse
from app.services.sync.parts.assignments import AssignmentPart
from app.services.sync.parts.base import Part
from app.services.sync.parts.overrides import OverridePart
from app.services.sync.parts.rubric_uses import RubricUsePart
from app.services.sync.parts.rubrics import RubricPart
from app.services.sync.parts.work import WorkPart

_SUBMISSIONS_AT_ONCE = 2_000


async def links_to_sync(db: Reader, course_name: str | None) -> list[tuple[Course, CanvasLink]]:
    """Of the course with this SIS id or number, or of all."""
    links = {row.course_id: row for row in await db.where(CanvasLink)}
    courses = await db.where(Course)
    named = [row for row in courses if course_name in (None, row.sis_id, str(row.id))]
    if course_name is not None and len(named) > 1:
        raise Refusal.because(ErrorCode.NOT_FOUND, "Several courses fit. Name one by its other id.")
    if not (found := [(row, links[row.id]) for row in named if row.id in links]):
        linked = [f"{row.id} ({row.sis_id or row.name})" for row in courses if row.id in links]
        lead = (
            f"No linked course fits. These are linked: {listed(linked)}."
            if linked
            else "No course is linked with Canvas."
        )
        message = f"{lead} To link a course, run `gradegraph import canvas URL COURSE_ID`."
        raise Refusal.because(ErrorCode.NOT_FOUND, message)
    return found


async def make_link(
    change: Change, course_id: int, old: CanvasLink | None, site: str, canvas_course_id: str
) -> CanvasLink:
    """What was agreed with one Canvas says nothing about another."""
    row = new(CanvasLink)(
        course_id=course_id, site=site, canvas_course_id=canvas_course_id, fingerprints={}
    )
    if old:
        await change.unlogged.purge(SyncRecord, SyncRecord.course_id == course_id)
        await change.unlogged.delete_rows([old])
    await change.unlogged.insert_rows([row])
    return read_only(row)


def in_portions(assignment_ids: Sequence[int], class_size: int) -> Iterator[Sequence[int]]:
    """So many assignments at a time that their submissions are quick to merge."""
    count = max(1, _SUBMISSIONS_AT_ONCE // max(1, class_size))
    return (assignment_ids[n : n + count] for n in range(0, len(assignment_ids), count))


async def agree_on_everything(change: Change, course: LinkedCourse) -> None:
    """For a course that has just been imported for the first time."""

    async def agree(part: Part[Value]) -> None:
        for key in part.all_keys():
            part.states.put(key, SyncState(part.here(key), part.here(key)), is_open=False)
        await part.states.save(change)

    await agree(RubricPart(course))
    await agree(AssignmentPart(course))
    await agree(OverridePart(course))
    await agree(RubricUsePart(course))
    for ids in in_portions([*course.assignments], len(course.students)):
        await agree(await WorkPart.load(course, among(Submission.assignment_id, ids)))


def dispute_everything(part: Part[Value], key: Key, canvas: Value | None) -> SyncState[Value]:
    """For a course that was linked with another Canvas, such as a test instance."""
    return disputing(part.here(key), canvas)


@dataclass(frozen=True)
class EarlierImport:
    """For a course that was imported with no link, so that nobody knows what Canvas then had.

    What shows no sign of an edit follows Canvas, and what was made here is sent. Any other
    difference is a conflict.
    """

    redated_ids: set[int]
    overridden: set[tuple[int, int | None, int | None]]  # by assignment, student and section
    detached_ids: set[int | None]  # the assignments that have lost a rubric

    @classmethod
    async def load(cls, db: Reader, course_id: int) -> Self:
        event = StoredEvent
        columns = select_columns(
            event.kind, event.assignment_id, event.student_id, event.section_id
        )
        kinds = among(event.kind, (HistoryKind.DATES, HistoryKind.OVERRIDE))
        rows = await db.fetch(columns, event.course_id == course_id, kinds)
        use = RubricAssociation
        ended = (use.course_id == course_id, use.state != AssociationState.ACTIVE)
        return cls(
            {id for kind, id, _, _ in rows if kind == HistoryKind.DATES},
            {
                (id, student, section)
                for kind, id, student, section in rows
                if kind == HistoryKind.OVERRIDE
            },
            {*await db.values(use.assignment_id, *ended)},
        )

    def __call__(self, part: Part[Value], key: Key, canvas: Value | None) -> SyncState[Value]:
        here = part.here(key)
        if isinstance(part, WorkPart):
            made_here = _made_here(part, key)
            agreed = presumed_agreement(part.here(key), cast(Work, canvas), made_here)
            return SyncState(cast(Value, agreed), canvas)
        if here and canvas is None and part.was_made_here(key):
            return SyncState(None, None)
        doubted = self._doubted(part, key, differing(here, canvas))
        return SyncState(copied(doubted, canvas, here), canvas, doubted)

    def _doubted(self, part: Part[Value], key: Key, names: frozenset[str]) -> frozenset[str]:
        course, id = part.course, key.parent_id
        if isinstance(part, AssignmentPart):
            undated = (
                names if id in self.redated_ids else names - BaseDates.__dataclass_fields__.keys()
            )
            return undated if course.assignments[id].version > 1 else frozenset()
        if isinstance(part, OverridePart):
            student, section = (
                key.subject_id if key.target is t else None
                for t in (Target.STUDENTS, Target.SECTION)
            )
            was_edited = (id, student, section) in self.overridden
        elif isinstance(part, RubricPart):
            was_edited = course.rubrics[id].updated_at > course.rubrics[id].created_at
        else:
            row = course.associations.get(id)
            was_edited = id in self.detached_ids or bool(
                row and (row.source_id is None or row.updated_at > row.created_at)
            )
        return names if was_edited else frozenset()


def _made_here(part: WorkPart, key: Key) -> set[str]:
    """Editing a row here takes away its source id."""
    rows, names = part.rows, differing(part.here(key), Work()) | {WorkField.POSTED}
    marks, comments = (
        within(names, WorkField.MARKS),
        within(names, WorkField.COMMENTS, WorkField.OTHER_COMMENTS),
    )
    own = {name for name, row in rows.comments_by_name(key).items() if row.source_id is None}
    made = {name for name in comments if split_name(name)[1] in own}
    if marks and rows.assessments[key].source_id is None:
        made |= marks
    return made | names - marks - comments if rows.submissions[key].source_id is None else made
