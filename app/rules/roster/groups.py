"""Who may be put in a group, and by whom."""

from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from math import ceil
from typing import Protocol

from app.rules.problems import ErrorCode, Report
from app.rules.roster.checks import check_group
from app.rules.roster.commands import CreateGroupSet, GroupSetContext, UpdateGroupSet
from app.rules.roster.permissions import CoursePermissions
from app.rules.roster.students import Student, Students
from app.rules.text import MAX_NAME_LENGTH, counted
from app.rules.values import sent_or

MOST_NEW_GROUPS = 200  # as in Canvas


class GroupSetLimit(Protocol):
    id: int
    member_limit: int | None


@dataclass(frozen=True, slots=True)
class MemberChanges:
    joining: list[int]
    leaving: set[int]


def check_group_set(command: CreateGroupSet | UpdateGroupSet, report: Report) -> None:
    check_group(command, report)
    if isinstance(command.member_limit, int) and command.member_limit < 1:
        message = "Allow 1 member or more, or give null for no limit."
        report.error(ErrorCode.INVALID, message, "member_limit")


def course_of(command: CreateGroupSet, report: Report) -> int:
    if command.context_type is not GroupSetContext.COURSE:
        report.refuse(ErrorCode.INVALID, "Only a course has group sets here.", "context_type")
    if command.course_id is None:
        report.refuse(ErrorCode.REQUIRED, "Name the group set's course.", "course_id")
    return command.course_id


def plan_first_groups(
    command: CreateGroupSet, student_ids: Sequence[int], report: Report
) -> dict[str, Sequence[int]]:
    """A new set's groups by name, with their members. The students are dealt out in this order."""
    size, key = command.create_group_member_count, "create_group_member_count"
    if size and command.create_group_count:
        report.refuse(ErrorCode.INVALID, "Give a number of groups or their size, not both.", key)
    count = ceil(len(student_ids) / size) if size > 0 else command.create_group_count
    key = key if size else "create_group_count"
    if size < 0 or not 0 <= count <= MOST_NEW_GROUPS:
        report.refuse(ErrorCode.INVALID, f"Make from 0 to {MOST_NEW_GROUPS} groups at once.", key)
    dealt = student_ids if command.assign_unassigned_members else ()
    if count and (
        problem := over_limit(ceil(len(dealt) / count), sent_or(command.member_limit, None))
    ):
        report.error(ErrorCode.INVALID, f"{problem} Make more groups.", key)
    stem = command.name[: MAX_NAME_LENGTH - len(f" {count}")]
    return {f"{stem} {index + 1}": dealt[index::count] for index in range(count)}


def require_unused(assignment_count: int, report: Report) -> None:
    """Before a group set is deleted."""
    if assignment_count:
        message = f"It is used by {counted(assignment_count, 'assignment')}. Change their group set first."
        report.refuse(ErrorCode.CONFLICT, message, "id")


def require_own_members(
    members: Iterable[Student], permissions: CoursePermissions, report: Report
) -> None:
    """Before a group is renamed or deleted, which affects all its members."""
    if not all(map(permissions.sees_student, members)):
        message = "This has members outside your sections. Ask a teacher of the whole course."
        report.refuse(ErrorCode.FORBIDDEN, message, "id")


def plan_members(
    wanted: Sequence[int],
    present: Set[int],
    group_set: GroupSetLimit,
    students: Students,
    permissions: CoursePermissions,
    report: Report,
) -> MemberChanges:
    """Members outside the caller's sections stay as they are."""
    visible = {id for id, student in students.items() if permissions.sees_student(student)}
    hidden = present & (set(students) - visible)
    known = present - hidden
    joining = [id for id in dict.fromkeys(wanted) if id not in known]
    for id in joining:
        if id not in visible or not students[id].is_admitted:
            message = f"Item {wanted.index(id)} is not a student of yours in this course."
            report.error(ErrorCode.NOT_FOUND, message)
        elif group_set.id in students[id].groups:
            message = (
                f"Item {wanted.index(id)} is in another group of this set. Take them out first."
            )
            report.error(ErrorCode.TAKEN, message)
    if joining and (problem := over_limit(len({*hidden, *wanted}), group_set.member_limit)):
        report.error(ErrorCode.INVALID, problem)
    return MemberChanges(joining, set(known) - set(wanted))


def over_limit(size: int, limit: int | None) -> str | None:
    """What to tell someone who would make a group this large, if it may not be."""
    return (
        f"Groups of this set hold at most {counted(limit, 'member')}."
        if limit and size > limit
        else None
    )
