"""Telling a grader when a group's members are no longer those who did its work."""

from collections.abc import Sequence

from app.db.tables import Submission
from app.rules.grading.work_status import has_separate_grade, is_same_hand_in
from app.rules.points import spell_points
from app.services.change import Change
from app.services.grading.views import SubmissionView, of_visible_students
from app.services.roster.students import StudentNames, load_students


async def warn_of_changed_group(
    change: Change, seen: SubmissionView, teammates: Sequence[Submission], key: str
) -> None:
    """Before marks are given to `seen` and to `teammates`, who are its group as it is today."""
    assignment, work = seen.assignment, seen.row
    if (
        not assignment.row.group_set_id
        or assignment.row.grade_group_students_individually
        or seen.is_anonymous
    ):
        return
    apart = [
        row
        for row in teammates
        if (row.submitted_at and not is_same_hand_in(row, work)) or has_separate_grade(row, work)
    ]
    leaver_ids = await _leavers(change, seen)
    if not (apart or leaver_ids):
        return
    names = await StudentNames.load(
        change.db, [work.user_id, *leaver_ids, *(row.user_id for row in apart)]
    )
    student = names.by_id[work.user_id]
    for row in apart:
        had = "" if row.score is None else f", and had a score of {spell_points(row.score)}"
        change.report.warn(
            f"{names.by_id[row.user_id]} is now in {student}'s group and gets these marks too, but"
            f" did other work{had}. To keep them apart, set gradeGroupStudentsIndividually.",
            key,
        )
    if leaver_ids:
        change.report.warn(
            f"These marks do not reach {names.listed(leaver_ids)}, who handed in this work but"
            f" would now have to be graded apart from {student}'s group.",
            key,
        )


async def _leavers(change: Change, seen: SubmissionView) -> list[int]:
    work, group_set_id = seen.row, seen.assignment.row.group_set_id
    if work.submitted_at is None:
        return []
    at_once = (
        Submission.assignment_id == work.assignment_id,
        Submission.submitted_at == work.submitted_at,
    )
    rows = await change.db.where(Submission, *at_once, of_visible_students(change.viewer))
    user_ids = [row.user_id for row in rows if is_same_hand_in(row, work)]
    students = (await load_students(change.db, [work.course_id], user_ids))[work.course_id]
    group_id = students[work.user_id].groups.get(group_set_id or 0)
    return [
        id
        for id, student in students.items()
        if id != work.user_id and student.is_active
        if group_id is None or student.groups.get(group_set_id or 0) != group_id
    ]
