"""Student labels. Rules name a label by its exact text."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from app.db.tables import Assessment, Course, LabelMember, StudentLabel, User
from app.engine.sets import among
from app.rules.problems import ErrorCode
from app.rules.roster.events import StudentsLeft
from app.rules.roster.permissions import Permission
from app.rules.text import check_length, check_name, counted
from app.services.assessments.writes import revise
from app.services.change import Change, Given, columns_of
from app.services.roster.queries import by_id
from app.services.roster.students import load_students
from app.services.viewer import Scope


async def create_label(change: Change, given: Given) -> int:
    course = await change.open(Course, given["course_id"], Permission.EDIT_FOR_ALL, "course_id")
    await _check(change, course.id, 0, given)
    user_ids = await _students(change, course.id, given.get("student_ids") or [], "student_ids")
    id = await change.create(StudentLabel(**columns_of(StudentLabel, given)))
    await add_members(change, course.id, {(id, user_id) for user_id in user_ids})
    await _warn_of_individual_overrides(change, course.id, given["name"], user_ids)
    return id


async def update_label(change: Change, given: Given) -> int:
    label = await change.open(StudentLabel, given["id"], Permission.EDIT)
    if {"name", "color"} & given.keys():
        change.require(Permission.EDIT_FOR_ALL, label.course_id, "id")
        await _check(change, label.course_id, label.id, given)
    joining, leaving = [
        await _students(change, label.course_id, given.get(key) or [], key)
        for key in ("add_student_ids", "remove_student_ids")
    ]
    if joining & leaving:
        message = "A student is both added and removed. Name them in one list."
        change.report.error(ErrorCode.INVALID, message, "remove_student_ids")
    await change.save_values(StudentLabel, label.id, columns_of(StudentLabel, given))
    await change.db.delete_where(
        LabelMember, LabelMember.label_id == label.id, among(LabelMember.user_id, leaving)
    )
    await add_members(change, label.course_id, {(label.id, user_id) for user_id in joining})
    if given.get("name", label.name) != label.name:
        await rename_in_rules(change, label, given["name"])
    await _warn_of_individual_overrides(
        change, label.course_id, given.get("name", label.name), joining
    )
    return label.id


async def delete_label(change: Change, given: Given) -> int:
    label = await change.open(StudentLabel, given["id"], Permission.EDIT_FOR_ALL)
    await change.db.delete_where(LabelMember, LabelMember.label_id == label.id)  # for the history
    await change.db.delete(StudentLabel, [label.id])
    if naming := await _assessments_naming(change, label.course_id, label.name):
        count = counted(len(naming), "assessment")
        change.report.warn(f"Its students lose its overrides in {count}. Those rules are kept.")
    return label.id


async def add_members(change: Change, course_id: int, pairs: set[tuple[int, int]]) -> int:
    """Each pair is a label and a user. Returns how many are new."""
    held = await change.db.where(LabelMember, among(LabelMember.label_id, {id for id, _ in pairs}))
    new = sorted(pairs - {(row.label_id, row.user_id) for row in held})
    rows = [{"course_id": course_id, "label_id": id, "user_id": user_id} for id, user_id in new]
    return len(await change.db.insert(LabelMember, rows))


async def members(scope: Scope, label_ids: list[int]) -> Mapping[int, list[User]]:
    """For labels that the viewer can see: those of their students whom the viewer teaches."""
    rows = await scope.db.where(LabelMember, among(LabelMember.label_id, label_ids))
    user_ids = {row.user_id for row in rows}
    students = await load_students(scope.db, {row.course_id for row in rows}, user_ids)
    users, found = await by_id(scope, user_ids, User), {id: list[User]() for id in label_ids}
    for row in rows:
        student = students[row.course_id].get(row.user_id)
        if (
            student
            and student.id in users
            and scope.viewer.permissions_in(row.course_id).sees_student(student)
        ):
            found[row.label_id].append(users[student.id])
    return found


async def _check(change: Change, course_id: int, own_id: int, given: Given) -> None:
    check_length(given.get("color"), change.report, "color")
    if "name" not in given:
        return
    check_name(given["name"], change.report, "name")
    others = (StudentLabel.course_id == course_id, StudentLabel.id != own_id)
    if await change.db.first(StudentLabel, *others, StudentLabel.name == given["name"]):
        message = "The course already has a label with this name. Choose another."
        change.report.error(ErrorCode.TAKEN, message, "name")


async def _students(change: Change, course_id: int, ids: list[int], key: str) -> set[int]:
    students = (await load_students(change.db, [course_id], ids))[course_id]
    for index, id in enumerate(ids):
        if id not in students or not change.viewer.permissions_in(course_id).sees_student(
            students[id]
        ):
            message = f"Item {index} is not a student of yours in this course. Check the id."
            change.report.error(ErrorCode.NOT_FOUND, message, key)
    return set(ids)


def _rules(row: Assessment) -> Iterable[dict[str, Any]]:
    rules: list[dict[str, Any]] = row.config.get("accessControl", [])
    return rules


async def _assessments_naming(change: Change, course_id: int, name: str) -> list[Assessment]:
    rows = await change.db.where(Assessment, Assessment.course_id == course_id)
    return [r for r in rows if any(name in rule.get("labels", ()) for rule in _rules(r))]


async def _warn_of_individual_overrides(
    change: Change, course_id: int, name: str, user_ids: set[int]
) -> None:
    if outranked := [
        row
        for row in await _assessments_naming(change, course_id, name)
        if any(user_ids.intersection(each["user_ids"]) for each in row.named_students)
    ]:
        change.report.warn(
            f"In {counted(len(outranked), 'assessment')}, some of these students have an extension"
            " or an individual override, which outranks this label even if it gives less time."
        )


async def rename_in_rules(change: Change, label: StudentLabel, name: str) -> None:
    """Or else the label's students would lose their accommodations."""

    def renamed(rule: dict[str, Any]) -> dict[str, Any]:
        names = (name if each == label.name else each for each in rule.get("labels", ()))
        return rule | {"labels": [*dict.fromkeys(names)]} if "labels" in rule else rule

    edits = {
        row.id: (row, {"config": row.config | {"accessControl": [*map(renamed, _rules(row))]}})
        for row in await _assessments_naming(change, label.course_id, label.name)
    }
    await revise(change, edits)
    if edits:
        count = counted(len(edits), "assessment")
        change.report.warn(f"It was renamed in {count} too. Rename it in your own files.", "name")


async def remove_leavers(change: Change, events: Sequence[StudentsLeft]) -> None:
    for event in events:
        left = among(LabelMember.user_id, event.student_ids)
        await change.db.delete_where(LabelMember, LabelMember.course_id == event.course_id, left)
