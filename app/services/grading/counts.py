"""Counts and statistics over an assignment's submissions."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sqlmodel import col, not_

from app.db.reads import select_columns
from app.db.tables import Course, Enrollment, GroupMember, Submission
from app.engine.pacing import give_way, paced
from app.engine.sets import among
from app.rules.assignments.checks import WorkSoFar
from app.rules.grading.statistics import (
    MINIMUM_FOR_STUDENTS,
    Scored,
    ScoreSummary,
    count_teams,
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


def of_current_students() -> Any:
    return by_student_enrollment(among(Enrollment.state, CURRENT_STATES))


@dataclass(frozen=True, slots=True)
class Backlog:
    total: int
    by_section: Mapping[int, int]


async def backlogs(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, Backlog]:
    """For staff: how many of their active students wait for a grade."""
    taught = [seen for seen in assignments if seen.permissions.is_staff]
    open_work = (
        col(Submission.submitted_at).is_not(None),
        Submission.state != SubmissionState.GRADED,
    )
    rows = await scope.db.where(
        Submission, among(Submission.assignment_id, [s.id for s in taught]), *open_work
    )
    waiting = grouped(filter(needs_grading, rows), lambda row: row.assignment_id)
    students = await load_students(
        scope.db, {seen.course_id for seen in taught}, {row.user_id for row in rows}
    )

    def sections(seen: AssignmentView, user_id: int) -> list[int]:
        student = students[seen.course_id].get(user_id)
        enrolled = student.sections.items() if student else ()
        return [
            id
            for id, state in enrolled
            if state is EnrollmentState.ACTIVE and seen.permissions.covers_section(id)
        ]

    # Seeing whose count falls would tell a grader the section of the work that they just graded.
    anonymous = await anonymized(scope.db, taught)
    answers = {}
    for seen in taught:
        await give_way(len(waiting[seen.id]))
        each = [sections(seen, row.user_id) for row in waiting[seen.id]]
        counted = [] if seen.id in anonymous else sorted(id for ids in each for id in ids)
        answers[seen] = Backlog(sum(map(bool, each)), Counter(counted))
    return answers


async def score_summaries(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, ScoreSummary]:
    """Staff get their own students' scores. A student gets the class's posted ones."""
    worth_points = [seen for seen in assignments if seen.row.points_possible]
    taught = [seen for seen in worth_points if sees_all_marks(scope.viewer, seen)]
    scores = await _scores(scope, taught, of_visible_students(scope.viewer))
    answers = {seen: await _summary(scores[seen.id]) for seen in taught if scores[seen.id]}

    if taken := [seen for seen in worth_points if not seen.permissions.is_staff]:
        courses = await scope.db.by_id(Course, {seen.course_id for seen in taken})
        scored = {
            own.row.assignment_id
            for own in await student_submissions(scope, taken)
            if own.row.score is not None
        }
        scores = await _scores(scope, taken, col(Submission.posted_at).is_not(None))
        counts = await _separate_grades(scope, taken, scores)
        for seen in taken:
            shown = seen.id in scored and not courses[seen.course_id].hide_score_statistics
            if shown and counts[seen.id] >= MINIMUM_FOR_STUDENTS:
                answers[seen] = await _summary(scores[seen.id])
    return answers


async def _summary(scored: list[Scored]) -> ScoreSummary:
    await give_way(len(scored))
    return summarize([each.score for each in scored])


async def _separate_grades(
    scope: Scope, assignments: Sequence[AssignmentView], scores: Mapping[int, list[Scored]]
) -> dict[int, int]:
    set_ids = {seen.id: seen.row.group_set_id for seen in assignments if seen.row.group_set_id}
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
    scope: Scope, assignments: Sequence[AssignmentView], condition: Any
) -> dict[int, list[Scored]]:
    scores: dict[int, list[Scored]] = {seen.id: [] for seen in assignments}
    counts = (col(Submission.score).is_not(None), not_(Submission.excused), of_current_students())
    statement = select_columns(
        Submission.assignment_id, Submission.user_id, Submission.score, Submission.graded_at
    )
    chosen = statement.where(among(Submission.assignment_id, scores), *counts, condition)
    async for id, *values in paced(await scope.db.fetch(chosen)):
        scores[id].append(Scored(*values))
    return scores


async def work_so_far(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, WorkSoFar]:
    """For staff."""
    taught = [seen for seen in assignments if seen.permissions.is_staff]
    found = await progress.work_so_far(scope.db, taught)
    return {seen: found[seen.id] for seen in taught}


async def anonymity(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, bool]:
    hidden = await anonymized(scope.db, assignments)
    return {seen: seen.id in hidden for seen in assignments}
