"""Finding the submissions that share a group's work, and who has joined or left the group since."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from sqlmodel import col

from app.db.tables import GroupMember, Submission
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.assignments.precedence import Schedule
from app.rules.grading import group_work
from app.rules.problems import Report
from app.rules.roster.students import Students
from app.services.assignments.override_store import load_overrides
from app.services.assignments.views import AssignmentView
from app.services.change import Change
from app.services.grading.views import SubmissionView, of_visible_students
from app.services.grouping import grouped
from app.services.roster.students import StudentNames, load_students


@dataclass(frozen=True)
class Teams:
    """The groups of some students on some assignments, with all their members' submissions."""

    students: Mapping[int, Students]  # by course
    members: Mapping[int, list[GroupMember]]  # by group
    schedules: Mapping[int, Schedule]
    submissions: Mapping[tuple[int, int], Submission]  # by assignment and student

    @classmethod
    async def load(cls, change: Change, work: Iterable[tuple[AssignmentView, int]]) -> Self:
        """`work` has pairs of an assignment and a student. It takes no statement without a group."""
        db, pairs = change.db, [(view, id) for view, id in work if view.row.group_set_id]
        assignments = {view.id: view.row for view, _ in pairs}
        in_sets = among(
            GroupMember.group_set_id, {row.group_set_id or 0 for row in assignments.values()}
        )
        own = among(GroupMember.user_id, {id for _, id in pairs})
        if not (pairs and (group_ids := await db.values(GroupMember.group_id, in_sets, own))):
            return cls({}, {}, {}, {})
        members = await db.where(GroupMember, among(GroupMember.group_id, set(group_ids)))
        user_ids = {row.user_id for row in members}
        students = await load_students(db, {row.course_id for row in members}, user_ids)
        everyone = [each for course in students.values() for each in course.values()]
        overrides = await load_overrides(db, assignments, everyone)
        rows = await db.where(
            Submission,
            among(Submission.assignment_id, assignments),
            among(Submission.user_id, user_ids),
        )
        return cls(
            students,
            grouped(members, lambda row: row.group_id),
            {id: Schedule(row, overrides[id], change.now) for id, row in assignments.items()},
            {(row.assignment_id, row.user_id): row async for row in paced(rows)},
        )

    def teammates(
        self, assignment: AssignmentView, student_id: int, report: Report
    ) -> list[Submission]:
        """For group work, the stored submissions of the group's other members."""
        students = self.students.get(assignment.course_id, {})
        own = students.get(student_id)
        if not (group_id := own and own.groups.get(assignment.row.group_set_id or 0)):
            return []
        user_ids = sorted({row.user_id for row in self.members[group_id]} - {student_id})
        ids = group_work.teammate_ids(
            [students[id] for id in user_ids if id in students],
            self.schedules[assignment.id],
            assignment.permissions,
            report,
        )
        rows = filter(None, (self.submissions.get((assignment.id, id)) for id in ids))
        return sorted(rows, key=lambda row: row.id)


async def teammates(
    change: Change, assignment: AssignmentView, student_id: int
) -> list[Submission]:
    teams = await Teams.load(change, [(assignment, student_id)])
    return teams.teammates(assignment, student_id, change.report)


async def graded_together(change: Change, submission: SubmissionView) -> list[Submission]:
    if not group_work.grades_as_group(submission.assignment.row):
        return []
    return await teammates(change, submission.assignment, submission.row.user_id)


# A submission, its group as it is today, and the place in the input that a warning points at.
GroupGrading = tuple[SubmissionView, Sequence[Submission], Report]


async def warn_of_changed_groups(change: Change, gradings: Iterable[GroupGrading]) -> None:
    """Before marks are given to each submission and its group."""
    gradings = [
        (submission, others, report)
        for submission, others, report in gradings
        if group_work.grades_as_group(submission.assignment.row)
        and not submission.access.is_anonymous
    ]
    former = await _former_teammate_ids(change, [submission for submission, _, _ in gradings])
    changed, user_ids = [], set[int]()
    async for submission, others, report in paced(gradings):
        own, former_ids = submission.row, former.get(submission.id, [])
        newcomers = [row for row in others if group_work.did_other_work(row, own)]
        if newcomers or former_ids:
            changed.append((own.user_id, newcomers, former_ids, report))
            user_ids.update([own.user_id, *former_ids, *(row.user_id for row in newcomers)])
    names = await StudentNames.load(change.db, user_ids)
    for student_id, newcomers, former_ids, report in changed:
        left = names.listed(former_ids) if former_ids else None
        for message in group_work.changed_group_warnings(student_id, newcomers, left, names.by_id):
            report.warn(message)


async def _former_teammate_ids(
    change: Change, submissions: Sequence[SubmissionView]
) -> dict[int, list[int]]:
    """By submission."""
    handed_in = [each for each in submissions if each.row.submitted_at]
    if not (times := [time for each in handed_in if (time := each.row.submitted_at)]):
        return {}
    rows = await change.db.where(
        Submission,
        among(Submission.assignment_id, {each.row.assignment_id for each in handed_in}),
        col(Submission.submitted_at).between(min(times), max(times)),
        of_visible_students(change.viewer),
    )
    together = grouped(rows, group_work.hand_in_of)
    students = await load_students(
        change.db, {row.course_id for row in rows}, {row.user_id for row in rows}
    )
    found = {}
    async for each in paced(handed_in):
        own, enrolled = each.row, students[each.row.course_id]
        authors = {
            row.user_id: enrolled[row.user_id] for row in together[group_work.hand_in_of(own)]
        }
        group_set_id = each.assignment.row.group_set_id or 0
        found[each.id] = group_work.former_teammate_ids(own.user_id, authors, group_set_id)
    return found
