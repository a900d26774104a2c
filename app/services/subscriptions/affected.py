"""From events to the objects that they may have changed.

This only narrows where a subscription looks, so it may name too much but never too little. A table
that it does not know affects the whole course.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Self

from sqlmodel import SQLModel

from app.db import tables
from app.db.columns import Record, name_of, names_of
from app.db.reads import Reader, select_columns
from app.db.rows import sql_table
from app.db.tables import Assessment, Assignment, Enrollment, RubricAssociation, Submission
from app.engine.sets import among
from app.rules.assignments.events import OverrideChanged
from app.rules.events import AnonymityChanged, Event, RowsDeleted, RowsEvent, RowsUpdated
from app.rules.roster.events import EnrollmentChanged
from app.services.events.following import UnknownEvent


def _names(*records: type[Record]) -> frozenset[str]:
    return frozenset(sql_table(each).name for each in records)


# Each write to these that matters is also one to an assignment or a submission.
_COVERED_BY_OTHERS = _names(
    tables.Override, tables.OverrideStudent, tables.LatePolicy, tables.RubricImport
)
_OF_RUBRICS = _names(tables.Rubric, RubricAssociation)
_OF_ALL_ASSESSMENTS = _names(tables.StudentLabel, tables.LabelMember, tables.CourseInstance)
_STAMPS = names_of(Assignment.version, Assignment.updated_at)
_WITHOUT_EFFECT_ON_WORK = _STAMPS | names_of(
    Assignment.position, Assignment.name, Assignment.description
)


@dataclass(slots=True)
class Affected:
    """In one course."""

    everything: bool = False
    assignment_ids: set[int] = field(default_factory=set)
    assessment_ids: set[int] = field(default_factory=set)
    user_ids: set[int] = field(default_factory=set)  # their rights, or what is assigned to them
    student_by_submission: dict[int, int] = field(default_factory=dict)
    all_work_on: set[int] = field(default_factory=set)  # assignments

    @property
    def size(self) -> int:
        parts = (self.assignment_ids, self.assessment_ids, self.user_ids)
        return 1 + sum(map(len, parts)) + len(self.student_by_submission)

    def add_with_work(self, assignment_ids: Iterable[int]) -> None:
        self.assignment_ids.update(ids := set(assignment_ids))
        self.all_work_on |= ids

    @classmethod
    def union(cls, parts: Sequence[Self]) -> Self:
        if len(parts) == 1:
            return parts[0]
        whole = cls()
        for part in parts:
            whole.everything |= part.everything
            whole.assignment_ids |= part.assignment_ids
            whole.assessment_ids |= part.assessment_ids
            whole.user_ids |= part.user_ids
            whole.student_by_submission |= part.student_by_submission
            whole.all_work_on |= part.all_work_on
        return whole


async def affected_in(db: Reader, course_id: int, events: Sequence[Event]) -> Affected:
    """`events` are those of whole writes: the course's own, or those outside any course."""
    affected, by_table = Affected(), defaultdict[str, list[RowsEvent]](list)
    renamed = set[int]()
    for event in events:
        if isinstance(event, UnknownEvent):
            affected.everything = True
        elif isinstance(event, EnrollmentChanged):
            affected.user_ids.add(event.student_id)
        elif isinstance(event, AnonymityChanged):
            affected.add_with_work([event.assignment_id])
        elif isinstance(event, RowsEvent) and (event.course_id or event.table in _OF_RUBRICS):
            by_table[event.table].append(event)
        elif isinstance(event, RowsUpdated) and _changes_uid(event):
            renamed.update(event.ids)
    if renamed:
        enrolled = (Enrollment.course_id == course_id, among(Enrollment.user_id, renamed))
        affected.user_ids.update(await db.values(Enrollment.user_id, *enrolled))
    _add_assignments(affected, by_table.pop(sql_table(Assignment).name, []), events)
    for table, own in by_table.items():
        if table not in _COVERED_BY_OTHERS:
            await _add_rows(affected, db, course_id, table, own)
    if affected.user_ids:
        observes = among(Enrollment.associated_user_id, affected.user_ids)
        in_course = Enrollment.course_id == course_id
        affected.user_ids.update(await db.values(Enrollment.user_id, in_course, observes))
    return affected


def _changes_uid(event: RowsUpdated) -> bool:
    """An assessment's rules can name a student by their login."""
    is_of_users = event.table in _names(tables.User)
    return is_of_users and name_of(tables.User.login_id) in event.columns


def _add_assignments(affected: Affected, own: Sequence[RowsEvent], events: Sequence[Event]) -> None:
    """An extension raises its assignment's version, but concerns none of the other students."""
    personal = set[int]()
    for event in events:
        if isinstance(event, OverrideChanged) and event.student_id:
            personal.add(event.assignment_id)
            affected.user_ids.add(event.student_id)
        elif isinstance(event, OverrideChanged):
            affected.add_with_work([event.assignment_id])
    for rows in own:
        if not isinstance(rows, RowsUpdated) or set(rows.columns) - _WITHOUT_EFFECT_ON_WORK:
            affected.add_with_work(rows.ids)
        elif _STAMPS.issuperset(rows.columns):
            affected.add_with_work(set(rows.ids) - personal)
        else:
            affected.assignment_ids.update(rows.ids)


async def _add_rows(
    affected: Affected, db: Reader, course_id: int, table: str, events: Sequence[RowsEvent]
) -> None:
    ids = {id for event in events for id in event.ids}
    deletions = [event for event in events if isinstance(event, RowsDeleted)]
    source = SQLModel.metadata.tables.get(table)
    if source is sql_table(Submission):
        await _add_submissions(affected, db, ids)
    elif source is not None and "submission_id" in source.c:
        chosen = among(source.c.id, ids)
        parents = [id for event in deletions for id in event.submission_ids]
        parents += [id for (id,) in await db.fetch(select_columns(source.c.submission_id), chosen)]
        await _add_submissions(affected, db, filter(None, parents))
        if source is sql_table(tables.PeerReview):
            affected.user_ids.update(await db.values(tables.PeerReview.reviewer_id, chosen))
    elif source is sql_table(Enrollment):
        affected.user_ids.update(await db.values(Enrollment.user_id, among(Enrollment.id, ids)))
    elif source is sql_table(Assessment):
        affected.assessment_ids |= ids
    elif table in _OF_ALL_ASSESSMENTS:
        ours = await db.values(Assessment.id, Assessment.course_id == course_id)
        affected.assessment_ids.update(ours)
    elif table in _OF_RUBRICS and not deletions:
        key = (
            RubricAssociation.rubric_id if table in _names(tables.Rubric) else RubricAssociation.id
        )
        using = (RubricAssociation.course_id == course_id, among(key, ids))
        found = await db.values(RubricAssociation.assignment_id, *using)
        affected.add_with_work(filter(None, found))
    else:
        affected.everything = True


async def _add_submissions(affected: Affected, db: Reader, ids: Iterable[int]) -> None:
    statement = select_columns(Submission.id, Submission.user_id)
    affected.student_by_submission.update(await db.fetch(statement, among(Submission.id, ids)))
