"""A course's history, as staff may see it. It is read from the event log."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import exists, true
from sqlmodel import and_, col, not_, or_

from app.db.columns import Column, Condition
from app.db.index_runs import Values
from app.db.tables import Assessment, Assignment, Enrollment, StoredEvent
from app.engine.sets import among
from app.rules.assignments.moderation import Grader
from app.rules.vocabulary import HistoryKind, Role
from app.services.anonymity import anonymized
from app.services.paging import Page, PageRequest
from app.services.sql_paging import Listing
from app.services.viewer import Scope, Viewer
from app.services.visibility import in_permitted_sections

IS_HISTORY = among(StoredEvent.kind, list(HistoryKind))


@dataclass(frozen=True, slots=True)
class HistoryEntryView:
    row: StoredEvent
    actor_id: int | None  # None too for a grader whose name the viewer may not know

    @property
    def id(self) -> int:
        return self.row.id

    @property
    def kind(self) -> HistoryKind:
        return HistoryKind(self.row.kind)


@dataclass(frozen=True, kw_only=True)
class HistoryQuery:
    assignment_id: int | None = None
    assessment_id: int | None = None
    student_id: int | None = None
    kinds: tuple[HistoryKind, ...] | None = None

    def ranges(self, course_ids: Sequence[int]) -> tuple[list[Column], Values]:
        """The leading columns of the index that leaves the least to read, and their values."""
        kinds = self.kinds or list(HistoryKind)
        if self.student_id is not None:
            columns: list[Column] = [
                StoredEvent.student_id,
                StoredEvent.course_id,
                StoredEvent.kind,
            ]
            return columns, [[self.student_id], course_ids, kinds]
        if self.assignment_id is not None:
            return [StoredEvent.assignment_id, StoredEvent.kind], [[self.assignment_id], kinds]
        if self.assessment_id is not None:
            return [StoredEvent.assessment_id, StoredEvent.kind], [[self.assessment_id], kinds]
        return [StoredEvent.course_id, StoredEvent.kind], [course_ids, kinds]

    def conditions(self) -> Iterator[Condition]:
        if self.assignment_id is not None:
            yield StoredEvent.assignment_id == self.assignment_id
        if self.assessment_id is not None:
            yield StoredEvent.assessment_id == self.assessment_id
            yield exists().where(col(Assessment.id) == self.assessment_id)  # or it was deleted


async def history(
    scope: Scope, course_ids: Sequence[int], query: HistoryQuery, request: PageRequest
) -> Mapping[int, Page[HistoryEntryView]]:
    """Only for the courses that the viewer teaches."""
    viewer = scope.viewer
    if not (taught := [id for id in course_ids if viewer.permissions_in(id).is_staff]):
        return {}
    guarded = or_(Assignment.anonymous_grading, Assignment.moderated_grading)
    assignments = await scope.db.where(Assignment, among(Assignment.course_id, taught), guarded)
    graders = {
        row.id: Grader(row, viewer.permissions_in(row.course_id), viewer.user_id)
        for row in assignments
    }
    secret = await anonymized(scope.db, assignments)
    secret |= {id for id, grader in graders.items() if grader.sees_only_own_grades}
    is_grade = col(StoredEvent.kind) == HistoryKind.GRADE
    conditions = [
        *query.conditions(),
        not_(and_(is_grade, among(StoredEvent.assignment_id, secret))),
        concerns_own_sections(viewer),
    ]

    def as_entry(row: StoredEvent) -> HistoryEntryView:
        grader = graders.get(row.assignment_id or 0) if row.kind == HistoryKind.GRADE else None
        is_named = grader is None or grader.sees_name_of(row.actor_id)
        return HistoryEntryView(row, row.actor_id if is_named else None)

    columns, _ = query.ranges(taught)
    listing = Listing(StoredEvent, columns, conditions, parent=StoredEvent.course_id)
    pages = await listing.pages(scope.db, taught, request, lambda ids: query.ranges(ids)[1])
    return {id: page.with_items([*map(as_entry, page.items)]) for id, page in pages.items()}


def concerns_own_sections(viewer: Viewer) -> Condition:
    """Staff who are limited to sections get base dates, anonymity, the policy, and what concerns their own students."""
    if viewer.is_admin:
        return true()
    own_student = exists().where(
        col(Enrollment.user_id) == StoredEvent.student_id,
        col(Enrollment.course_id) == StoredEvent.course_id,
        col(Enrollment.type) == Role.STUDENT,
        in_permitted_sections(
            Enrollment.course_id, Enrollment.section_id, viewer, lambda own: own.is_staff
        ),
    )
    return or_(
        in_permitted_sections(
            StoredEvent.course_id, StoredEvent.section_id, viewer, lambda own: own.is_staff
        ),
        among(
            StoredEvent.kind, (HistoryKind.DATES, HistoryKind.ANONYMITY, HistoryKind.LATE_POLICY)
        ),
        and_(own_student, col(StoredEvent.kind) != HistoryKind.ENROLLMENT),  # that goes by section
    )
