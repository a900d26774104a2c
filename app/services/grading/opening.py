"""The first steps of any write to a submission: lock it, find it, and find who shares it."""

from typing import Any

from app.db.tables import Assignment, GroupMember, Submission
from app.engine.sets import among
from app.rules.assignments.precedence import Schedule
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.services.anonymity import anonymized
from app.services.assignments.override_store import load_overrides
from app.services.assignments.views import AssignmentView, assignments_by_id
from app.services.change import Change, Given, not_found
from app.services.grading.views import SubmissionView, find_submission
from app.services.roster.students import load_students

# Set by every write: the row now means something, and no import may overwrite it.
TOUCHED: dict[str, Any] = {"is_blank": False, "source_id": None}


async def open_assignment(
    change: Change, id: int, permission: Permission | None, key: str = "assignment_id"
) -> AssignmentView:
    await change.db.lock_courses_of(Assignment, [id])
    if (seen := (await assignments_by_id(change, [id])).get(id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(Assignment), key)
    if permission:
        change.require(permission, seen.course_id, key)
    return seen


async def open_submission(change: Change, given: Given) -> SubmissionView:
    report = change.report
    key = next(
        (key for key in ("submission_id", "anonymous_id", "user_id") if given.get(key) is not None),
        None,
    )
    if key is None or (key != "submission_id" and given.get("assignment_id") is None):
        message = "Name the work: by its submission, or by its assignment and its student."
        report.refuse(ErrorCode.REQUIRED, message, "assignment_id" if key else "submission_id")
    if key == "submission_id":
        await change.db.lock_courses_of(Submission, [given[key]])
    else:
        assignment = await open_assignment(change, given["assignment_id"], None)
        if (
            key == "user_id"
            and assignment.permissions.is_staff
            and await anonymized(change.db, [assignment])
        ):
            message = "This work is graded anonymously. Name the submission, not the student."
            report.refuse(ErrorCode.FORBIDDEN, message, key)
    if (seen := await find_submission(change, given)) is None:
        report.refuse(ErrorCode.NOT_FOUND, not_found(Submission), key)
    return seen


async def touch(change: Change, rows: list[Submission]) -> None:
    """For feedback, which an import leaves alone by its own source id."""
    await change.db.update(
        Submission, {row.id: {"is_blank": False} for row in rows if row.is_blank}, stamp=False
    )


async def teammates(change: Change, seen: SubmissionView) -> list[Submission]:
    """For group work, the stored submissions of the other active members who have this assignment.

    Staff get only those in their own sections, and a warning of the rest.
    """
    assignment, db = seen.assignment, change.db
    in_set = (
        GroupMember.user_id == seen.row.user_id,
        GroupMember.group_set_id == assignment.row.group_set_id,
    )
    if assignment.row.group_set_id is None or not (own := await db.first(GroupMember, *in_set)):
        return []
    user_ids = await db.values(
        GroupMember.user_id, GroupMember.group_id == own.group_id, GroupMember.id != own.id
    )
    students = list(
        (await load_students(db, [seen.row.course_id], user_ids))[seen.row.course_id].values()
    )
    schedule = Schedule(
        assignment.row,
        (await load_overrides(db, [assignment.id], students))[assignment.id],
        change.now,
    )
    team = [
        student
        for student in students
        if student.is_active and schedule.for_student(student).assigned
    ]
    if assignment.permissions.is_staff:
        in_reach = list(filter(assignment.permissions.sees_student, team))
        if len(in_reach) < len(team):
            change.report.warn("Left out: the members of the group outside your sections.")
        team = in_reach
    members = among(Submission.user_id, [student.id for student in team])
    return await db.where(Submission, Submission.assignment_id == assignment.id, members)


async def graded_together(change: Change, seen: SubmissionView) -> list[Submission]:
    return (
        []
        if seen.assignment.row.grade_group_students_individually
        else await teammates(change, seen)
    )
