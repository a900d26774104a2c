"""Attaching a rubric to an assignment, a course or an account, and taking it off again."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.db.rows import column_setter, copy_of, edit, new
from app.db.tables import Assignment, Course, Rubric, RubricAssociation
from app.rules.assignments.events import AssignmentDuplicated
from app.rules.assignments.revisions import revise
from app.rules.assignments.settings import SettingsEdit
from app.rules.problems import ErrorCode, Report
from app.rules.rubrics.associations import (
    bookmark_owner,
    checked_options,
    permission_to_change,
    purpose_of,
    require_course_within,
)
from app.rules.rubrics.commands import (
    AssociationOptions,
    CreateRubricAssociation,
    DeleteRubricAssociation,
    NewAssociation,
    UpdateRubricAssociation,
)
from app.rules.rubrics.events import RubricAttached
from app.rules.rubrics.owners import Owner, named_owner
from app.rules.vocabulary import AssociationPurpose, AssociationState, AssociationType
from app.services.assignments.editor import AssignmentEditor
from app.services.change import Change, not_found
from app.services.rubrics.links import REVIVABLE, grading_associations
from app.services.rubrics.owners import open_owner, require_may_change
from app.services.rubrics.store import (
    copy_rubric,
    delete_if_unused,
    end_associations,
    find_rubric,
    lock_account_rubrics,
    new_bookmark,
    open_rubric,
)
from app.services.rubrics.views import AssociationView, associations_by_id

set_options = column_setter(
    RubricAssociation,
    AssociationOptions,
    NewAssociation,
    CreateRubricAssociation,
    UpdateRubricAssociation,
    skip=("rubric_id", "course_id", "account_id", "assignment_id", "purpose"),
)


@dataclass(frozen=True, slots=True)
class RubricResult:
    rubric_id: int
    association_id: int | None = None


async def create_association(change: Change, command: CreateRubricAssociation) -> RubricResult:
    # Only the target's course is locked: another course's rubric is just read, and copied.
    if command.assignment_id is not None:
        await change.db.lock_courses_of(Assignment, [command.assignment_id])
    elif command.course_id is not None:
        await change.db.lock_courses_of(Course, [command.course_id])
    await lock_account_rubrics(change, [command.rubric_id])
    rubric, home = await find_rubric(change, command.rubric_id, "rubric_id"), None
    if command.assignment_id is None:
        home = named_owner(command.course_id, command.account_id, change.report)
    return await attach(change, rubric, command, home, change.report)


async def update_association(change: Change, command: UpdateRubricAssociation) -> RubricResult:
    association = (await open_association(change, command.id, "id")).row
    rubric = await open_rubric(change, association.rubric_id)
    edited = set_options(edit(association), checked_options(association, command, change.report))
    await change.save(edited)
    if edited.use_for_grading:
        await match_points(change, association.assignment_id, rubric, change.report)
    return RubricResult(rubric.id, association.id)


async def delete_association(change: Change, command: DeleteRubricAssociation) -> RubricResult:
    """Assessments and grades stay. A rubric that was only there for this assignment goes too."""
    association = await open_association(change, command.id, "id")
    await require_may_change(change, association.row, over_marks=True)
    await end_associations(change, [association.row])
    await delete_if_unused(change, association.rubric.row)
    return RubricResult(association.rubric.id, association.id)


async def open_association(change: Change, id: int, key: str) -> AssociationView:
    await change.db.lock_courses_of(RubricAssociation, [id])
    rubric_ids = await change.db.values(RubricAssociation.rubric_id, RubricAssociation.id == id)
    await lock_account_rubrics(change, rubric_ids)
    if (view := (await associations_by_id(change, [id])).get(id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(RubricAssociation), key)
    change.require(permission_to_change(view.row), view.row.course_id or 0, key)
    await require_may_change(change, view.row)
    return view


async def attach(
    change: Change, rubric: Rubric, command: NewAssociation, home: Owner | None, report: Report
) -> RubricResult:
    """Attach it to the command's assignment, which must lie in any `home`, or bookmark it in `home`."""
    wanted = await _open_target(change, command, home, report)
    rubric = await _usable_rubric(change, rubric, wanted, report)
    wanted.rubric_id = rubric.id
    old = await _find_same(change, wanted)
    association = edit(old) if old else wanted
    set_options(association, checked_options(association, command, report))
    association.state = AssociationState.ACTIVE

    grades = association.purpose is AssociationPurpose.GRADING
    replaces = grades and await _replace_current(change, association)
    change.report.stop_on_errors()
    await change.store([association])
    was_active = old is not None and old.state is AssociationState.ACTIVE
    if grades and not was_active and association.course_id and association.assignment_id:
        attached = RubricAttached(
            course_id=association.course_id,
            assignment_id=association.assignment_id,
            association_id=association.id,
        )
        await change.record([attached])
    if association.use_for_grading:
        await match_points(change, association.assignment_id, rubric, report)
    if replaces:
        report.warn(
            "This replaces another rubric. Assessments made with that one are no longer shown; grades stay."
        )
    return RubricResult(rubric.id, association.id)


async def _open_target(
    change: Change, command: NewAssociation, home: Owner | None, report: Report
) -> RubricAssociation:
    """Lock what the rubric goes on. Returns a new association with it, which has no rubric yet."""
    if command.assignment_id is None:
        owner = bookmark_owner(home, report)
        await open_owner(change, owner)
        target = new_bookmark(owner, rubric_id=0)
    else:
        place = report.at("assignment_id")
        drafts = await AssignmentEditor(change).open([(command.assignment_id, place)])
        report.stop_on_errors()
        course = drafts[command.assignment_id].setup.course
        require_course_within(home, course, report)
        target = new(RubricAssociation)(
            course_id=course.id,
            assignment_id=command.assignment_id,
            association_type=AssociationType.ASSIGNMENT,
        )
    target.purpose = purpose_of(command, report)
    return target


async def _usable_rubric(
    change: Change, rubric: Rubric, target: RubricAssociation, report: Report
) -> Rubric:
    """The rubric itself if the target may use it, or else a copy."""
    if Owner.of(rubric) == Owner.of(target):
        return rubric
    course = await change.db.first(Course, Course.id == target.course_id)
    if course and Owner.of(rubric).includes(course):
        return rubric
    # Attaching the same rubric again finds the copy that was made the first time.
    if current := await _grading_association(change, target):
        is_copy = (Rubric.id == current.rubric_id, Rubric.copied_from_id == rubric.id)
        if copy := await change.db.first(Rubric, *is_copy):
            report.warn("The assignment already has a copy of this rubric, and keeps it.")
            return copy
    report.warn("The rubric belongs elsewhere, so a copy of it was made here.")
    return await copy_rubric(change, rubric, Owner.of(target))


async def _find_same(change: Change, wanted: RubricAssociation) -> RubricAssociation | None:
    """One that was deleted is found too, and so comes back with its assessments."""
    return await change.db.first(
        RubricAssociation,
        RubricAssociation.rubric_id == wanted.rubric_id,
        RubricAssociation.course_id == wanted.course_id,
        RubricAssociation.account_id == wanted.account_id,
        RubricAssociation.assignment_id == wanted.assignment_id,
        RubricAssociation.association_type == wanted.association_type,
        RubricAssociation.purpose == wanted.purpose,
        REVIVABLE,
    )


async def _replace_current(change: Change, association: RubricAssociation) -> bool:
    """End any other association that grades its assignment. Returns whether there was one."""
    current = await _grading_association(change, association)
    if current is None or current.id == association.id:
        return False
    await require_may_change(change, current, over_marks=True)
    await end_associations(change, [current], AssociationState.REPLACED)
    return True


async def _grading_association(
    change: Change, target: RubricAssociation
) -> RubricAssociation | None:
    assignment_id = target.assignment_id or 0
    return (await grading_associations(change.db, [assignment_id])).get(assignment_id)


async def match_points(
    change: Change, assignment_id: int | None, rubric: Rubric, report: Report
) -> None:
    """An assignment that is graded by a rubric is worth the rubric's points."""
    editor = AssignmentEditor(change)
    for draft in (await editor.open([(assignment_id or 0, report)])).values():
        draft.report = report
        points = SettingsEdit(points_possible=rubric.points_possible)
        draft.settings = revise(draft.settings, points, report)
    await editor.save()


async def attach_to_duplicates(change: Change, events: Sequence[AssignmentDuplicated]) -> None:
    originals = await grading_associations(change.db, [event.original_id for event in events])
    copies = []
    for event in events:
        if original := originals.get(event.original_id):
            copy = copy_of(original)
            copy.assignment_id, copy.title = event.assignment_id, None
            copies.append(copy)
    await change.insert(copies)
