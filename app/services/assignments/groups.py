"""Assignment groups: the headings under which a course's assignments are listed and weighted."""

from typing import Any

from app.db.tables import Assignment, AssignmentGroup, Course
from app.engine.sets import among
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.text import counted
from app.rules.vocabulary import AssignmentState
from app.services.assignments.editor import AssignmentEditor
from app.services.change import Change, Given, columns_of
from app.services.positions import in_order, renumber
from app.services.roster.checks import check_texts


async def create_assignment_group(change: Change, given: Given) -> int:
    course = await change.open(Course, given["course_id"], Permission.EDIT, "course_id")
    values = await _checked(change, 0, given)
    id = await change.create(AssignmentGroup(**values))
    await _renumber(change, course.id, (id, values.get("position")))
    return id


async def update_assignment_group(change: Change, given: Given) -> int:
    group = await change.open(AssignmentGroup, given["id"], Permission.EDIT)
    values = await _checked(change, group.id, given)
    await change.save_values(AssignmentGroup, group.id, values)
    if "position" in values:
        await _renumber(change, group.course_id, (group.id, values["position"]))
    return group.id


async def delete_assignment_group(change: Change, given: Given) -> int:
    group = await change.open(AssignmentGroup, given["id"], Permission.EDIT)
    siblings = (AssignmentGroup.course_id == group.course_id, AssignmentGroup.id != group.id)
    if not (others := in_order(await change.db.where(AssignmentGroup, *siblings))):
        message = "A course needs one assignment group. Create another before deleting this one."
        change.report.refuse(ErrorCode.CONFLICT, message, "id")

    inside = Assignment.assignment_group_id == group.id
    live = await change.db.where(Assignment, inside, Assignment.state != AssignmentState.DELETED)
    key = "move_to_assignment_group_id"
    if given.get(key) is not None:
        others = [await change.find(AssignmentGroup, given[key], key, *siblings)]
    elif live:
        message = (
            f"It still holds {counted(len(live), 'assignment')}. Name a group to move them to."
        )
        change.report.refuse(ErrorCode.REQUIRED, message, key)

    editor = AssignmentEditor(change)
    drafts = await editor.open([(row.id, change.report.at("id")) for row in in_order(live)])
    for draft in drafts.values():
        draft.settings = draft.settings.but(assignment_group_id=others[0].id)
    await editor.save()
    # What is left are deleted assignments, which need a group to be restored into.
    await change.db.update_where(Assignment, {"assignment_group_id": others[0].id}, inside)
    await change.db.delete(AssignmentGroup, [group.id])
    return group.id


async def _renumber(change: Change, course_id: int, move: tuple[int, int | None]) -> None:
    siblings = await change.db.where(AssignmentGroup, AssignmentGroup.course_id == course_id)
    await change.db.update(AssignmentGroup, renumber(siblings, dict([move])))


async def _checked(change: Change, own_id: int, given: Given) -> dict[str, Any]:
    check_texts(given, change.report)
    values = columns_of(AssignmentGroup, given)
    for key in ("group_weight", "drop_lowest", "drop_highest"):
        if (values.get(key) or 0) < 0:
            change.report.error(ErrorCode.INVALID, "Give 0 or more.", key)
    if never_drop := set(values.get("never_drop", ())):
        inside = Assignment.assignment_group_id == own_id
        if never_drop != set(
            await change.db.values(Assignment.id, among(Assignment.id, never_drop), inside)
        ):
            message = "Name only assignments of this group."
            change.report.error(ErrorCode.NOT_FOUND, message, "never_drop")
    return values
