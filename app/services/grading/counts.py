"""Counts and statistics over an assignment's submissions."""

from collections.abc import Mapping, Sequence, Set

from sqlalchemy import ColumnElement
from sqlmodel import col, not_

from app.db.columns import Condition
from app.db.reads import select_columns
from app.db.tables import Course, Enrollment, GroupMember, Submission
from app.engine.pacing import give_way, paced
from app.engine.sets import among
from app.rules.assignments.checks import WorkSoFar
from app.rules.grading.statistics import (
    Backlog,
    Scored,
    ScoreSummary,
    count_backlog,
    count_teams,
    shown_to_student,
    summarize,
)
from app.rules.grading.work_status import needs_grading
from app.rules.vocabulary import EnrollmentState, SubmissionState
from app.services.anonymity import anonymized, by_student_enrollment
from app.services.assignments import progress
from app.services.assignments.views import AssignmentView
from app.services.grading.views import of_visible_students, sees_all_marks, student_submissions
from app.services.grouping import grouped
from app.services.roster.students import load_students
from app.services.viewer import Scope

CURRENT_STATES = (EnrollmentState.ACTIVE, EnrollmentState.INVITED)


def of_current_students() -> ColumnElement[bool]:
    return by_student_enrollment(among(Enrollment.state, CURRENT_STATES))


async def backlogs(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, Backlog]:
    """For staff: how many of their active students wait for a grade."""
    taught = [each for each in assignments if each.permissions.is_staff]
    open_work = (
        col(Submission.submitted_at).is_not(None),
        Submission.state != SubmissionState.GRADED,
    )
    rows = await scope.db.where(
        Submission, among(Submission.assignment_id, [each.id for each in taught]), *open_work
    )
    waiting = grouped(filter(needs_grading, rows), lambda row: row.assignment_id)
    students = await load_students(
        scope.db, {each.course_id for each in taught}, {row.user_id for row in rows}
    )

    anonymous = await anonymized(scope.db, [each.row for each in taught])
    answers = {}
    for each in taught:
        await give_way(len(waiting[each.id]))
        enrolled = students[each.course_id]
        answers[each] = count_backlog(
            (enrolled[row.user_id] for row in waiting[each.id] if row.user_id in enrolled),
            each.permissions,
            is_anonymous=each.id in anonymous,
        )
    return answers


async def score_summaries(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, ScoreSummary]:
    """Staff get their own students' scores. A student gets the class's posted ones."""
    worth_points = [each for each in assignments if each.row.points_possible]
    taught = [each for each in worth_points if sees_all_marks(scope.viewer, each)]
    hidden = await anonymized(scope.db, [each.row for each in taught])
    scores = await _scores(scope, taught, of_visible_students(scope.viewer), hidden)
    answers = {each: await _summary(scores[each.id]) for each in taught if scores[each.id]}

    if taken := [each for each in worth_points if not each.permissions.is_staff]:
        courses = await scope.db.by_id(Course, {each.course_id for each in taken})
        scored = {
            own.row.assignment_id
            for own in await student_submissions(scope, taken)
            if own.row.score is not None
        }
        scores = await _scores(scope, taken, col(Submission.posted_at).is_not(None))
        counts = await _separate_grades(scope, taken, scores)
        for each in taken:
            if shown_to_student(
                counts[each.id],
                has_own_score=each.id in scored,
                course_hides=courses[each.course_id].hide_score_statistics,
            ):
                answers[each] = await _summary(scores[each.id])
    return answers


async def _summary(scored: list[Scored]) -> ScoreSummary:
    await give_way(len(scored))
    return summarize([each.score for each in scored])


async def _separate_grades(
    scope: Scope, assignments: Sequence[AssignmentView], scores: Mapping[int, list[Scored]]
) -> dict[int, int]:
    set_ids = {each.id: each.row.group_set_id for each in assignments if each.row.group_set_id}
    in_sets = among(GroupMember.group_set_id, set_ids.values())
    members = grouped(
        await scope.db.where(GroupMember, in_sets) if set_ids else [], lambda row: row.group_set_id
    )
    counts = {id: len(scored) for id, scored in scores.items()}
    for id, set_id in set_ids.items():
        await give_way(len(scores[id]))
        counts[id] = count_teams(scores[id], {row.user_id: row.group_id for row in members[set_id]})
    return counts


async def _scores(
    scope: Scope,
    assignments: Sequence[AssignmentView],
    condition: Condition,
    anonymous_ids: Set[int] = frozenset(),
) -> dict[int, list[Scored]]:
    """Anonymous work is without the late policy, or an extension would show whose score is whose."""
    scores: dict[int, list[Scored]] = {each.id: [] for each in assignments}
    counts = (col(Submission.score).is_not(None), not_(Submission.excused), of_current_students())
    statement = select_columns(
        Submission.assignment_id,
        Submission.user_id,
        Submission.score,
        Submission.graded_at,
        Submission.entered_score,
        Submission.graded_by_policy,
    )
    chosen = (among(Submission.assignment_id, scores), *counts, condition)
    async for id, user_id, score, graded_at, entered, by_policy in paced(
        await scope.db.fetch(statement, *chosen)
    ):
        if id not in anonymous_ids:
            scores[id].append(Scored(user_id, score, graded_at))
        elif not by_policy:
            scores[id].append(Scored(user_id, score if entered is None else entered, graded_at))
    return scores


async def work_so_far(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, WorkSoFar]:
    """For staff."""
    taught = [each for each in assignments if each.permissions.is_staff]
    found = await progress.work_so_far(scope.db, [each.row for each in taught])
    return {each: found[each.id] for each in taught}


async def anonymity(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, bool]:
    hidden = await anonymized(scope.db, [each.row for each in assignments])
    return {each: each.id in hidden for each in assignments}
