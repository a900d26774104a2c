"""Overrides as one viewer sees them."""

from collections.abc import Iterable, Mapping, Sequence

from app.db import tables
from app.engine.sets import among
from app.rules.assignments.audience import assigned_section_ids
from app.rules.assignments.override_permissions import OverridePermissions, redacted_for_student
from app.rules.assignments.overrides import Override
from app.services.assignments.schedules import overrides_of
from app.services.assignments.views import AssignmentView, assignments_by_id
from app.services.roster.students import load_students
from app.services.viewer import Scope


async def override_permissions(
    scope: Scope, course_ids: Iterable[int]
) -> dict[int, OverridePermissions]:
    permissions_by_course = {id: scope.viewer.permissions_in(id) for id in course_ids}
    limited = [
        id for id, permissions in permissions_by_course.items() if not permissions.sees_everyone
    ]
    students = await load_students(scope.db, limited) if limited else {}
    return {
        id: OverridePermissions(own, students.get(id, {}).values())
        for id, own in permissions_by_course.items()
    }


async def visible_overrides(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, list[Override]]:
    """In creation order. A student gets those that have a say in their dates."""
    answers = {}
    for view in assignments:
        covering = {o.id: o for own in view.student_dates.values() for o in own.candidates}
        student_ids = view.permissions.student_ids
        answers[view] = [redacted_for_student(covering[id], student_ids) for id in sorted(covering)]
    if taught := [view for view in assignments if view.permissions.is_staff]:
        overrides = await overrides_of(scope, [view.row for view in taught])
        permissions = await override_permissions(scope, {view.course_id for view in taught})
        for view in taught:
            answers[view] = [
                *filter(None, map(permissions[view.course_id].view, overrides[view.id]))
            ]
    return answers


async def overrides_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, Override]:
    ids = set(ids)
    owners = await scope.db.values(tables.Override.assignment_id, among(tables.Override.id, ids))
    assignments = await assignments_by_id(scope, set(owners))
    lists = await visible_overrides(scope, list(assignments.values()))
    return {o.id: o for overrides in lists.values() for o in overrides if o.id in ids}


async def assigned_sections(scope: Scope, assignment_ids: Iterable[int]) -> Mapping[int, set[int]]:
    assignments = list((await assignments_by_id(scope, assignment_ids)).values())
    in_courses = among(tables.Section.course_id, {view.course_id for view in assignments})
    sections, answers = await scope.db.where(tables.Section, in_courses), {}
    for view, overrides in (await visible_overrides(scope, assignments)).items():
        section_ids = (row.id for row in sections if row.course_id == view.course_id)
        answers[view.id] = assigned_section_ids(view.row, overrides, section_ids)
    return answers
