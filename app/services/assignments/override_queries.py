"""Overrides as one viewer sees them."""

from collections.abc import Iterable, Mapping, Sequence

from app.db import tables
from app.engine.sets import among
from app.rules.assignments.override_permissions import OverridePermissions, redacted_for_student
from app.rules.assignments.overrides import Override
from app.rules.vocabulary import Target
from app.services.assignments.override_store import load_overrides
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
    for seen in assignments:
        covering = {o.id: o for own in seen.student_dates.values() for o in own.candidates}
        student_ids = seen.permissions.student_ids
        answers[seen] = [redacted_for_student(covering[id], student_ids) for id in sorted(covering)]
    if taught := [seen for seen in assignments if seen.permissions.is_staff]:
        overrides = await load_overrides(scope.db, [seen.id for seen in taught])
        reaches = await override_permissions(scope, {seen.course_id for seen in taught})
        for seen in taught:
            answers[seen] = [*filter(None, map(reaches[seen.course_id].view, overrides[seen.id]))]
    return answers


async def overrides_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, Override]:
    ids = set(ids)
    owners = await scope.db.values(tables.Override.assignment_id, among(tables.Override.id, ids))
    assignments = await assignments_by_id(scope, set(owners))
    lists = await visible_overrides(scope, list(assignments.values()))
    return {o.id: o for overrides in lists.values() for o in overrides if o.id in ids}


async def assigned_sections(scope: Scope, assignment_ids: Iterable[int]) -> Mapping[int, set[int]]:
    assignments = list((await assignments_by_id(scope, assignment_ids)).values())
    in_courses = among(tables.Section.course_id, {seen.course_id for seen in assignments})
    sections, answers = await scope.db.where(tables.Section, in_courses), {}
    for seen, overrides in (await visible_overrides(scope, assignments)).items():
        own = {o.target_id: not o.unassign_item for o in overrides if o.target is Target.SECTION}
        usual = not seen.row.only_visible_to_overrides or any(
            o.target is Target.COURSE for o in overrides
        )
        answers[seen.id] = {
            s.id for s in sections if s.course_id == seen.course_id and own.get(s.id, usual)
        }
    return answers
