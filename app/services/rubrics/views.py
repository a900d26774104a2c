"""Rubrics and associations as one viewer sees them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import true
from sqlmodel import and_, col, exists, or_

from app.db.reads import select_columns
from app.db.tables import Assignment, Course, Rubric, RubricAssociation
from app.engine.sets import among
from app.rules.rubrics.criteria import Criterion, load_criteria, without_points
from app.rules.text import collation_key
from app.rules.vocabulary import AssociationType, RubricState
from app.services.assignments.views import AssignmentView, assignments_by_id, visible_assignments
from app.services.grouping import grouped
from app.services.rubrics.links import (
    IN_FORCE,
    IS_GRADING,
    associations_of,
    grading_associations,
    is_shared,
)
from app.services.viewer import Scope, Viewer
from app.services.views import reads_as


@dataclass(slots=True)
class RubricPart:
    """A criterion or a rating, with the rubric's id, which its global id needs."""

    rubric_id: int
    part: Any
    criterion_id: str | None = None  # of a rating

    def ratings(self) -> list["RubricPart"]:
        return [RubricPart(self.rubric_id, each, self.part.id) for each in self.part.ratings]


@reads_as(Rubric)
@dataclass(eq=False, slots=True)
class RubricView:
    """Reads as the rubric's row. Where points are hidden from the viewer, they are all 0."""

    row: Rubric
    criteria: list[Criterion]
    points_possible: float
    for_staff: bool
    hide_points: bool
    hide_score_total: bool
    parts: dict[str, RubricPart] = field(init=False)  # the criteria, which all marks share

    @property
    def id(self) -> int:
        return self.row.id

    def __post_init__(self) -> None:
        self.parts = {each.id: RubricPart(self.row.id, each) for each in self.criteria}


@reads_as(RubricAssociation)
@dataclass(eq=False, slots=True)
class AssociationView:
    row: RubricAssociation
    rubric: RubricView

    @property
    def id(self) -> int:
        return self.row.id


def _view(row: Rubric, for_staff: bool, uses: Sequence[RubricAssociation] = ()) -> RubricView:
    hide_points, criteria = any(use.hide_points for use in uses), load_criteria(row.criteria)
    flags = (for_staff, hide_points, any(use.hide_score_total for use in uses))
    if hide_points and not for_staff:
        return RubricView(row, [*map(without_points, criteria)], 0.0, *flags)
    return RubricView(row, criteria, row.points_possible, *flags)


def belongs_to_staff(table: Any, viewer: Viewer) -> Any:
    """Staff see what belongs to their courses, and to those courses' accounts."""
    if viewer.is_admin:
        return true()
    course_ids = [
        id for id, permissions in viewer.permissions_by_course.items() if permissions.is_staff
    ]
    accounts = select_columns(Course.account_id).where(among(Course.id, course_ids))
    return or_(among(table.course_id, course_ids), col(table.account_id).in_(accounts))


async def staff_rubrics(scope: Scope, *conditions: Any) -> list[RubricView]:
    in_use_here = exists().where(
        col(RubricAssociation.rubric_id) == Rubric.id,
        IN_FORCE,
        belongs_to_staff(RubricAssociation, scope.viewer),
    )
    in_sight = (
        or_(belongs_to_staff(Rubric, scope.viewer), in_use_here),
        Rubric.state != RubricState.DELETED,
    )
    return [_view(row, True) for row in await scope.db.where(Rubric, *conditions, *in_sight)]


async def staff_rubrics_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, RubricView]:
    return {seen.id: seen for seen in await staff_rubrics(scope, among(Rubric.id, ids))}


async def rubrics_by_id(scope: Scope, ids: Sequence[int]) -> dict[int, RubricView]:
    """A student sees a rubric only through an assignment of theirs."""
    found = await staff_rubrics_by_id(scope, ids)
    if others := set(ids) - found.keys():
        uses = await _on_visible_assignments(
            scope, await associations_of(scope.db, others, IS_GRADING)
        )
        for id, seen in grouped(uses, lambda row: row.row.rubric_id).items():
            found[id] = _view(seen[0].rubric.row, False, [use.row for use in seen])
    return found


async def listed_rubrics(
    scope: Scope, owner_ids: Sequence[int], key: str, states: tuple[RubricState, ...]
) -> Mapping[int, list[RubricView]]:
    """By `course_id` or `account_id`: those that it owns, and those that are bookmarked in it."""
    marked = await scope.db.where(
        RubricAssociation,
        among(getattr(RubricAssociation, key), owner_ids),
        RubricAssociation.bookmarked,
        IN_FORCE,
        belongs_to_staff(RubricAssociation, scope.viewer),
    )
    chosen = among(Rubric.id, {row.rubric_id for row in marked})
    # An account's deleted rubric lives on for the courses that still use it, but is not on offer.
    if key == "course_id":
        chosen |= and_(among(Rubric.course_id, owner_ids), belongs_to_staff(Rubric, scope.viewer))
    rubrics = await staff_rubrics(scope, chosen, among(Rubric.state, states))
    marks = {(getattr(row, key), row.rubric_id) for row in marked}
    return {
        id: [seen for seen in rubrics if getattr(seen, key) == id or (id, seen.id) in marks]
        for id in owner_ids
    }


async def _with_rubrics(scope: Scope, rows: Iterable[RubricAssociation]) -> list[AssociationView]:
    rows = list(rows)
    rubrics = await scope.db.by_id(Rubric, {row.rubric_id for row in rows}) if rows else {}

    def for_staff(row: RubricAssociation) -> bool:
        return row.course_id is None or scope.viewer.permissions_in(row.course_id).is_staff

    return [
        AssociationView(row, _view(rubrics[row.rubric_id], for_staff(row), [row])) for row in rows
    ]


async def _on_visible_assignments(
    scope: Scope, rows: Sequence[RubricAssociation]
) -> list[AssociationView]:
    assignments = await assignments_by_id(scope, filter(None, (row.assignment_id for row in rows)))
    return await _with_rubrics(scope, (row for row in rows if row.assignment_id in assignments))


async def association_of(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, AssociationView]:
    """Each assignment's grading association."""
    rows = await grading_associations(scope.db, {seen.id for seen in assignments})
    found = {use.row.assignment_id: use for use in await _with_rubrics(scope, rows.values())}
    return {seen: found[seen.id] for seen in assignments if seen.id in found}


async def associations_by_id(scope: Scope, ids: Sequence[int]) -> dict[int, AssociationView]:
    chosen = (among(RubricAssociation.id, ids), IN_FORCE)
    found = await _with_rubrics(
        scope,
        await scope.db.where(
            RubricAssociation, *chosen, belongs_to_staff(RubricAssociation, scope.viewer)
        ),
    )
    if len(found) < len(set(ids)):
        found += await _on_visible_assignments(
            scope, await scope.db.where(RubricAssociation, *chosen, IS_GRADING)
        )
    return {seen.id: seen for seen in found}


async def rubrics_as_written(scope: Scope, ids: Sequence[int]) -> dict[int, RubricView]:
    """For a mutation's own payload, in which what was just deleted must still show."""
    return {id: _view(row, True) for id, row in (await scope.db.by_id(Rubric, ids)).items()}


async def associations_as_written(scope: Scope, ids: Sequence[int]) -> dict[int, AssociationView]:
    """Like `rubrics_as_written`."""
    return {
        use.id: use
        for use in await _with_rubrics(
            scope, (await scope.db.by_id(RubricAssociation, ids)).values()
        )
    }


async def associations_for_staff(
    scope: Scope, rubric_ids: Sequence[int]
) -> Mapping[int, list[AssociationView]]:
    rows = await associations_of(
        scope.db, rubric_ids, belongs_to_staff(RubricAssociation, scope.viewer)
    )
    return grouped(await _with_rubrics(scope, rows), lambda row: row.row.rubric_id)


async def read_only(scope: Scope, rubric_ids: Sequence[int]) -> Mapping[int, bool]:
    uses = grouped(await associations_of(scope.db, rubric_ids), lambda row: row.rubric_id)
    return {id: is_shared(uses[id]) for id in rubric_ids}


@dataclass(frozen=True, slots=True)
class UsedLocation:
    course: Course
    assignments: list[AssignmentView]


async def used_locations(
    scope: Scope, rubric_ids: Sequence[int]
) -> Mapping[int, list[UsedLocation]]:
    """In the courses that the viewer teaches, by course name and then by assignment name."""
    on_assignment = RubricAssociation.association_type == AssociationType.ASSIGNMENT
    rows = await associations_of(
        scope.db, rubric_ids, on_assignment, belongs_to_staff(RubricAssociation, scope.viewer)
    )
    assignments = await visible_assignments(
        scope, among(Assignment.id, [row.assignment_id or 0 for row in rows])
    )
    assignments.sort(key=lambda seen: collation_key(seen.row.name))
    courses = await scope.db.by_id(Course, {seen.course_id for seen in assignments})
    uses, answers = grouped(rows, lambda row: row.rubric_id), {}
    for id in rubric_ids:
        used = {row.assignment_id for row in uses[id]}
        by_course = grouped(
            (seen for seen in assignments if seen.id in used), lambda row: row.course_id
        )
        locations = [
            UsedLocation(courses[course_id], each) for course_id, each in by_course.items()
        ]
        answers[id] = sorted(locations, key=lambda location: collation_key(location.course.name))
    return answers
