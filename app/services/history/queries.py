"""History as staff may see it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sqlmodel import and_, col, exists, not_, or_

from app.db.reads import among
from app.db.tables import Assignment, Enrollment, HistoryEntry
from app.rules.assignments.moderation import Grader
from app.rules.vocabulary import HistoryKind, Role
from app.services.anonymity import anonymized
from app.services.grouping import grouped
from app.services.paging import Page, PageRequest, paginate
from app.services.sql_paging import is_forward, page_rows
from app.services.viewer import Scope
from app.services.visibility import in_permitted_sections


@dataclass(frozen=True, slots=True)
class HistoryQuery:
    assignment_id: int | None = None
    assessment_id: int | None = None
    student_id: int | None = None
    kinds: tuple[HistoryKind, ...] | None = None

    def conditions(self) -> list[Any]:
        ids = {key: getattr(self, key) for key in ("assignment_id", "assessment_id", "student_id")}
        found = [getattr(HistoryEntry, key) == id for key, id in ids.items() if id is not None]
        return found + ([among(HistoryEntry.kind, self.kinds)] if self.kinds else [])


async def history(
    scope: Scope, course_ids: Sequence[int], query: HistoryQuery, request: PageRequest
) -> Mapping[int, Page[HistoryEntry]]:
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
    secret |= {id for id, grader in graders.items() if grader.works_apart}
    is_grade = col(HistoryEntry.kind) == HistoryKind.GRADE
    conditions: list[Any] = [
        *query.conditions(),
        not_(and_(is_grade, among(HistoryEntry.assignment_id, secret))),
    ]
    conditions += [] if viewer.is_admin else [_in_reach(scope)]

    if is_forward(request):
        pages = await page_rows(scope.db, HistoryEntry, "course_id", taught, conditions, request)
    else:
        rows = await scope.db.where(
            HistoryEntry, among(HistoryEntry.course_id, taught), *conditions
        )
        lists = grouped(rows, "course_id")
        pages = {id: paginate(lists[id], request) for id in taught}

    def shown(row: Any) -> Any:
        grader = graders.get(row.assignment_id) if row.kind is HistoryKind.GRADE else None
        return (
            row._replace(actor_id=None) if grader and not grader.sees_name_of(row.actor_id) else row
        )

    return {id: replace(page, items=[*map(shown, page.items)]) for id, page in pages.items()}


def _in_reach(scope: Scope) -> Any:
    """Staff who are limited to sections get base dates, anonymity, and what concerns their own students."""
    viewer = scope.viewer
    own_student = exists().where(
        col(Enrollment.user_id) == HistoryEntry.student_id,
        col(Enrollment.course_id) == HistoryEntry.course_id,
        col(Enrollment.type) == Role.STUDENT,
        in_permitted_sections(
            Enrollment.course_id, Enrollment.section_id, viewer, lambda own: own.is_staff
        ),
    )
    return or_(
        in_permitted_sections(
            HistoryEntry.course_id, HistoryEntry.section_id, viewer, lambda own: own.is_staff
        ),
        among(HistoryEntry.kind, (HistoryKind.DATES, HistoryKind.ANONYMITY)),
        and_(own_student, col(HistoryEntry.kind) != HistoryKind.ENROLLMENT),  # that goes by section
    )
