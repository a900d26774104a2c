"""Student labels and their members."""

from collections.abc import Callable, Mapping, Sequence

from sqlmodel import col, exists

from app.db.columns import Condition
from app.db.index_runs import Order
from app.db.rows import blank, column_setter, edit
from app.db.tables import Assessment, Course, Enrollment, LabelMember, StudentLabel, User
from app.engine.sets import among
from app.rules.assessments.commands import (
    CreateStudentLabel,
    DeleteStudentLabel,
    UpdateStudentLabel,
)
from app.rules.assessments.labels import (
    check_label,
    check_member_changes,
    check_students,
    naming_label,
    warn_of_deletion,
    warn_of_individual_overrides,
    warn_of_renaming,
    with_label_renamed,
)
from app.rules.roster.events import StudentsLeft
from app.rules.roster.permissions import Permission
from app.rules.values import UNSET
from app.rules.vocabulary import Role
from app.services.assessments.store import (
    add_members,
    delete_members,
    next_version,
    store_assessments,
)
from app.services.change import Change
from app.services.paging import Page, PageRequest
from app.services.roster.queries import by_id
from app.services.roster.students import load_students, taught_enrollments
from app.services.scanning import Reach, Scan, Stretch
from app.services.sql_paging import Listing, as_views
from app.services.viewer import Scope

_set_columns = column_setter(
    StudentLabel,
    CreateStudentLabel,
    UpdateStudentLabel,
    skip=("student_ids", "add_student_ids", "remove_student_ids"),
)


async def create_label(change: Change, command: CreateStudentLabel) -> int:
    course = await change.open(Course, command.course_id, Permission.EDIT_FOR_ALL, "course_id")
    label = _set_columns(blank(StudentLabel), command)
    check_label(command, await _other_names(change, label), change.report)
    students = (await load_students(change.db, [course.id], command.student_ids))[course.id]
    permissions = change.viewer.permissions_in(course.id)
    check_students(command.student_ids, students, permissions, change.report.at("student_ids"))
    await change.create(label)

    joining = set(command.student_ids)
    await add_members(change, course.id, {(label.id, user_id) for user_id in joining})
    warn_of_individual_overrides(await _assessments_naming(change, label), joining, change.report)
    return label.id


async def update_label(change: Change, command: UpdateStudentLabel) -> int:
    label = await change.open(StudentLabel, command.id, Permission.EDIT)
    course_id, named = label.course_id, command.add_student_ids + command.remove_student_ids
    if command.edits_label:
        change.require(Permission.EDIT_FOR_ALL, course_id, "id")
        others = [] if command.name is UNSET else await _other_names(change, label)
        check_label(command, others, change.report)
    students = (await load_students(change.db, [course_id], named))[course_id]
    check_member_changes(command, students, change.viewer.permissions_in(course_id), change.report)
    edited = _set_columns(edit(label), command)
    await change.save(edited)

    joining, leaving = set(command.add_student_ids), command.remove_student_ids
    await _remove(change, LabelMember.label_id == label.id, among(LabelMember.user_id, leaving))
    await add_members(change, course_id, {(label.id, user_id) for user_id in joining})
    if edited.name != label.name:
        await rename_in_rules(change, label, edited.name)
    warn_of_individual_overrides(await _assessments_naming(change, edited), joining, change.report)
    return label.id


async def delete_label(change: Change, command: DeleteStudentLabel) -> int:
    label = await change.open(StudentLabel, command.id, Permission.EDIT_FOR_ALL)
    await _remove(change, LabelMember.label_id == label.id)  # a cascade would leave no history
    await change.delete([label])
    warn_of_deletion(await _assessments_naming(change, label), change.report)
    return label.id


async def rename_in_rules(change: Change, label: StudentLabel, name: str) -> None:
    """`label` still has its old name."""
    naming = await _assessments_naming(change, label)
    edits = [next_version(row, with_label_renamed(row, label.name, name)) for row in naming]
    await store_assessments(change, edits)
    warn_of_renaming(naming, change.report)


async def remove_leavers(change: Change, events: Sequence[StudentsLeft]) -> None:
    for event in events:
        left = among(LabelMember.user_id, event.student_ids)
        await _remove(change, LabelMember.course_id == event.course_id, left)


async def members(
    scope: Scope, label_ids: Sequence[int], request: PageRequest
) -> Mapping[int, Page[User]]:
    """For labels that the viewer can see: those of their students whom the viewer teaches."""
    is_taught = exists().where(
        col(Enrollment.user_id) == LabelMember.user_id,
        col(Enrollment.course_id) == LabelMember.course_id,
        col(Enrollment.type) == Role.STUDENT,
        taught_enrollments(scope.viewer),
    )
    parent = LabelMember.label_id
    listing = Listing(LabelMember, [parent], [is_taught], Order("user_id"), parent=parent)

    async def users(rows: list[LabelMember]) -> Callable[[LabelMember], User | None]:
        found = await by_id(scope, {row.user_id for row in rows}, User)
        return lambda row: found.get(row.user_id)

    async def read(ids: Sequence[int], reach: Reach) -> dict[int, Stretch[User]]:
        return await as_views(await listing.read(scope.db, ids, [ids], reach), users)

    scan = Scan(read, count=lambda ids: listing.count(scope.db, ids, [ids]))
    return await scan.pages(label_ids, request)


async def _remove(change: Change, *conditions: Condition) -> None:
    await delete_members(change, await change.db.where(LabelMember, *conditions))


async def _other_names(change: Change, label: StudentLabel) -> list[str]:
    others = (StudentLabel.course_id == label.course_id, StudentLabel.id != label.id)
    return await change.db.values(StudentLabel.name, *others)


async def _assessments_naming(change: Change, label: StudentLabel) -> list[Assessment]:
    rows = await change.db.where(Assessment, Assessment.course_id == label.course_id)
    return naming_label(label.name, rows)
