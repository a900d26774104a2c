"""Rubrics and associations as one viewer sees them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from sqlmodel import col, exists, or_

from app.db.columns import Condition
from app.db.reads import Reader
from app.db.tables import Rubric, RubricAssociation
from app.engine.sets import among
from app.rules.rubrics.associations import shows_points
from app.rules.rubrics.criteria import Criterion, Rating, load_criteria, without_points
from app.rules.rubrics.rubrics import is_shared
from app.rules.vocabulary import RubricState
from app.services.assignments.views import AssignmentView, assignments_by_id
from app.services.grouping import grouped
from app.services.rubrics.links import (
    IN_FORCE,
    IS_GRADING,
    associations_of,
    grading_associations,
)
from app.services.rubrics.owners import belongs_to_staff
from app.services.viewer import Scope


@dataclass(slots=True)
class RatingView:
    """A rating, with what its global id needs to know of the rubric."""

    rubric_id: int
    shows_points: bool
    part: Rating
    criterion_id: str


@dataclass(slots=True)
class CriterionView:
    rubric_id: int
    shows_points: bool
    part: Criterion

    def ratings(self) -> list[RatingView]:
        return [
            RatingView(self.rubric_id, self.shows_points, each, self.part.id)
            for each in self.part.ratings
        ]


@dataclass(eq=False, slots=True)
class RubricView:
    """Read points from here and not from `row`: where they are hidden from the viewer, they are 0."""

    row: Rubric
    criteria: list[Criterion]
    points_possible: float
    for_staff: bool
    hide_points: bool
    hide_score_total: bool
    parts: dict[str, CriterionView] = field(init=False)  # the criteria, which all marks share

    @property
    def id(self) -> int:
        return self.row.id

    @property
    def shows_points(self) -> bool:
        return shows_points(for_staff=self.for_staff, hide_points=self.hide_points)

    def __post_init__(self) -> None:
        id, with_points = self.row.id, self.shows_points
        self.parts = {each.id: CriterionView(id, with_points, each) for each in self.criteria}


@dataclass(frozen=True, slots=True)
class CriterionComments:
    criterion: CriterionView
    comments: list[str]


@dataclass(eq=False, slots=True)
class AssociationView:
    row: RubricAssociation
    rubric: RubricView

    @property
    def id(self) -> int:
        return self.row.id

    @property
    def comments_by_criterion(self) -> list[CriterionComments] | None:
        """The saved comments, which only staff may read."""
        if not self.rubric.for_staff:
            return None
        saved, criteria = self.row.saved_comments or {}, self.rubric.parts
        return [CriterionComments(each, saved[id]) for id, each in criteria.items() if id in saved]


def _view(row: Rubric, for_staff: bool, through: Sequence[RubricAssociation] = ()) -> RubricView:
    hide_points = any(each.hide_points for each in through)
    hide_score_total = any(each.hide_score_total for each in through)
    criteria, points = load_criteria(row.criteria), row.points_possible
    if not shows_points(for_staff=for_staff, hide_points=hide_points):
        criteria, points = [*map(without_points, criteria)], 0.0
    return RubricView(row, criteria, points, for_staff, hide_points, hide_score_total)


async def staff_rubrics(scope: Scope, *conditions: Condition) -> list[RubricView]:
    in_use_here = exists().where(
        col(RubricAssociation.rubric_id) == Rubric.id,
        IN_FORCE,
        belongs_to_staff(RubricAssociation, scope.viewer),
    )
    visible = (
        or_(belongs_to_staff(Rubric, scope.viewer), in_use_here),
        Rubric.state != RubricState.DELETED,
    )
    return [_view(row, True) for row in await scope.db.where(Rubric, *conditions, *visible)]


async def staff_rubrics_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, RubricView]:
    return {view.id: view for view in await staff_rubrics(scope, among(Rubric.id, ids))}


async def rubrics_by_id(scope: Scope, ids: Sequence[int]) -> dict[int, RubricView]:
    """A student sees a rubric only through an assignment of theirs."""
    found = await staff_rubrics_by_id(scope, ids)
    if others := set(ids) - found.keys():
        associations = await _on_visible_assignments(
            scope, await associations_of(scope.db, others, IS_GRADING)
        )
        for id, own in grouped(associations, lambda view: view.row.rubric_id).items():
            found[id] = _view(own[0].rubric.row, False, [view.row for view in own])
    return found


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
    courses = {(each.id, each.permissions.is_staff): each.course_id for each in assignments}
    found = await scope.db.setup(_grading_views, courses, is_own=_has_the_courses_own_rubric)
    return {
        each: view for each in assignments if (view := found[each.id, each.permissions.is_staff])
    }


async def _grading_views(
    db: Reader, keys: Sequence[tuple[int, bool]]
) -> Mapping[tuple[int, bool], AssociationView | None]:
    """Each key is an assignment's id, and whether the view is for its staff."""
    rows = await grading_associations(db, {id for id, _ in keys})
    rubrics = await db.by_id(Rubric, {row.rubric_id for row in rows.values()}) if rows else {}
    return {
        (id, for_staff): AssociationView(row, _view(rubrics[row.rubric_id], for_staff, [row]))
        if (row := rows.get(id))
        else None
        for id, for_staff in keys
    }


def _has_the_courses_own_rubric(_: object, view: AssociationView | None) -> bool:
    """An edit to an account's rubric, or to another course's, leaves this course's revision alone."""
    return view is None or view.rubric.row.course_id == view.row.course_id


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
    return {view.id: view for view in found}


async def rubrics_as_written(scope: Scope, ids: Sequence[int]) -> dict[int, RubricView]:
    """For a mutation's own payload, in which what was just deleted must still show."""
    return {id: _view(row, True) for id, row in (await scope.db.by_id(Rubric, ids)).items()}


async def associations_as_written(scope: Scope, ids: Sequence[int]) -> dict[int, AssociationView]:
    """Like `rubrics_as_written`."""
    rows = await scope.db.by_id(RubricAssociation, ids)
    return {view.id: view for view in await _with_rubrics(scope, rows.values())}


async def associations_for_staff(
    scope: Scope, rubric_ids: Sequence[int]
) -> Mapping[int, list[AssociationView]]:
    rows = await associations_of(
        scope.db, rubric_ids, belongs_to_staff(RubricAssociation, scope.viewer)
    )
    return grouped(await _with_rubrics(scope, rows), lambda view: view.row.rubric_id)


async def are_shared(scope: Scope, rubric_ids: Sequence[int]) -> Mapping[int, bool]:
    by_rubric = grouped(await associations_of(scope.db, rubric_ids), lambda row: row.rubric_id)
    return {id: is_shared(by_rubric[id]) for id in rubric_ids}
