"""Finding the submissions that share a group's work, and who has joined or left the group since."""

from collections.abc import Sequence

from app.db.tables import GroupMember, Submission
from app.engine.sets import among
from app.rules.assignments.precedence import Schedule
from app.rules.grading import group_work
from app.services.assignments.override_store import load_overrides
from app.services.assignments.views import AssignmentView
from app.services.change import Change
from app.services.grading.views import SubmissionView, of_visible_students
from app.services.roster.students import StudentNames, load_students


async def teammates(
    change: Change, assignment: AssignmentView, student_id: int
) -> list[Submission]:
    """For group work, the stored submissions of the group's other members."""
    db, course_id, group_set_id = change.db, assignment.course_id, assignment.row.group_set_id
    in_set = (GroupMember.user_id == student_id, GroupMember.group_set_id == group_set_id)
    if group_set_id is None or not (own := await db.first(GroupMember, *in_set)):
        return []
    user_ids = await db.values(
        GroupMember.user_id, GroupMember.group_id == own.group_id, GroupMember.id != own.id
    )
    members = list((await load_students(db, [course_id], user_ids))[course_id].values())
    overrides = (await load_overrides(db, [assignment.id], members))[assignment.id]
    schedule = Schedule(assignment.row, overrides, change.now)
    ids = group_work.teammate_ids(members, schedule, assignment.permissions, change.report)
    return await db.where(
        Submission, Submission.assignment_id == assignment.id, among(Submission.user_id, ids)
    )


async def graded_together(change: Change, submission: SubmissionView) -> list[Submission]:
    if not group_work.grades_as_group(submission.assignment.row):
        return []
    return await teammates(change, submission.assignment, submission.row.user_id)


async def warn_of_changed_group(
    change: Change, submission: SubmissionView, others: Sequence[Submission], key: str
) -> None:
    """Before marks are given to a submission and to `others`, who are its group as it is today."""
    if submission.access.is_anonymous or not group_work.grades_as_group(submission.assignment.row):
        return
    student_id = submission.row.user_id
    newcomers = [row for row in others if group_work.did_other_work(row, submission.row)]
    former_ids = await _former_teammate_ids(change, submission)
    if newcomers or former_ids:
        user_ids = [student_id, *former_ids, *(row.user_id for row in newcomers)]
        names = await StudentNames.load(change.db, user_ids)
        former = names.listed(former_ids) if former_ids else None
        for message in group_work.changed_group_warnings(
            student_id, newcomers, former, names.by_id
        ):
            change.report.warn(message, key)


async def _former_teammate_ids(change: Change, submission: SubmissionView) -> list[int]:
    own, group_set_id = submission.row, submission.assignment.row.group_set_id
    if own.submitted_at is None or group_set_id is None:
        return []
    handed_in_at_once = await change.db.where(
        Submission,
        Submission.assignment_id == own.assignment_id,
        Submission.submitted_at == own.submitted_at,
        of_visible_students(change.viewer),
    )
    user_ids = [row.user_id for row in handed_in_at_once if group_work.is_same_hand_in(row, own)]
    authors = (await load_students(change.db, [own.course_id], user_ids))[own.course_id]
    return group_work.former_teammate_ids(own.user_id, authors, group_set_id)
