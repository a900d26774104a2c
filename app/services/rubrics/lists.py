"""For staff: the rubrics that a course or an account has, and the places that use a rubric."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sqlmodel import and_

from app.db.tables import Assignment, Course, Rubric, RubricAssociation
from app.engine.sets import among
from app.rules.text import collation_key
from app.rules.vocabulary import AssociationType, RubricState
from app.services.assignments.views import AssignmentView, visible_assignments
from app.services.grouping import grouped
from app.services.rubrics.links import IN_FORCE, associations_of
from app.services.rubrics.owners import OwnerTable, belongs_to_staff, owner_id
from app.services.rubrics.views import RubricView, staff_rubrics
from app.services.viewer import Scope


async def listed_rubrics(
    scope: Scope, owner_ids: Sequence[int], owners: OwnerTable, states: tuple[RubricState, ...]
) -> Mapping[int, list[RubricView]]:
    """By course or by account: those that it owns, and those that are bookmarked in it."""
    bookmarks = await scope.db.where(
        RubricAssociation,
        among(owner_id(RubricAssociation, owners), owner_ids),
        RubricAssociation.bookmarked,
        IN_FORCE,
        belongs_to_staff(RubricAssociation, scope.viewer),
    )
    chosen = among(Rubric.id, {row.rubric_id for row in bookmarks})
    # An account's deleted rubric lives on for the courses that still use it, but is not on offer.
    if owners is Course:
        chosen |= and_(among(Rubric.course_id, owner_ids), belongs_to_staff(Rubric, scope.viewer))
    rubrics = await staff_rubrics(scope, chosen, among(Rubric.state, states))
    bookmarked = {(owner_id(row, owners), row.rubric_id) for row in bookmarks}
    return {
        id: [
            view
            for view in rubrics
            if owner_id(view.row, owners) == id or (id, view.id) in bookmarked
        ]
        for id in owner_ids
    }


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
    assignments.sort(key=lambda view: collation_key(view.row.name))
    courses = await scope.db.by_id(Course, {view.row.course_id for view in assignments})
    by_rubric, answers = grouped(rows, lambda row: row.rubric_id), {}
    for id in rubric_ids:
        used = {row.assignment_id for row in by_rubric[id]}
        by_course = grouped(
            (view for view in assignments if view.id in used), lambda view: view.row.course_id
        )
        locations = [
            UsedLocation(courses[course_id], each) for course_id, each in by_course.items()
        ]
        answers[id] = sorted(locations, key=lambda location: collation_key(location.course.name))
    return answers
