"""What the late policy makes of one submission today. Deciding it again changes nothing."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from app.rules.grades.late_policy import PolicyTerms, late_deduction, score_for_missing
from app.rules.grading import work_status
from app.rules.grading.entered import given
from app.rules.grading.grades import post_unless_held_back, withdraw_automatic_score
from app.rules.grading.rows import AssignmentRow, AttemptRow, SubmissionRow
from app.rules.grading.scales import Grade, Scale
from app.rules.points import exact
from app.rules.vocabulary import GradingType, SubmissionState, SubmissionType


class Scoring(NamedTuple):
    """The columns of a submission that the policy decides."""

    score: float | None
    grade: str | None
    points_deducted: float | None = None
    entered_score: float | None = None
    entered_grade: str | None = None
    graded_by_policy: bool = False


def scoring_of(submission: SubmissionRow) -> Scoring:
    return Scoring(*(getattr(submission, name) for name in Scoring._fields))


def set_scoring(submission: SubmissionRow, scoring: Scoring) -> None:
    for name, value in zip(Scoring._fields, scoring, strict=True):
        setattr(submission, name, value)


@dataclass(slots=True, kw_only=True)
class Circumstances:
    """All that the policy looks at, besides the submission."""

    terms: PolicyTerms
    assignment: AssignmentRow
    scale: Scale
    due_at: datetime | None  # the student's own
    is_assigned: bool  # it is the student's, in a course that has been published
    is_active: bool  # the student is, and the course has not ended
    is_closed: bool  # its grading period has closed
    earlier_attempts: Sequence[AttemptRow]
    now: datetime


def awaits_new_grade(submission: SubmissionRow) -> bool:
    """Its score is for an earlier attempt, or was given before anything was handed in."""
    return submission.state is SubmissionState.SUBMITTED and given(submission).score is not None


def scoring_by_policy(submission: SubmissionRow, case: Circumstances) -> Scoring:
    grade = given(submission)
    if grade == Grade() and _is_scored_as_missing(submission, case):
        automatic = case.scale.from_score(score_for_missing(case.terms, case.scale))
        return Scoring(automatic.score, automatic.grade, graded_by_policy=True)
    is_late = work_status.is_late(submission, case.assignment, case.due_at, case.now)
    if not (is_late and _is_covered(submission, case)):
        return Scoring(grade.score, grade.grade)
    seconds = _seconds_late_when_graded(submission, case)
    if not (grade.score and (cost := late_deduction(case.terms, case.scale, grade.score, seconds))):
        return Scoring(grade.score, grade.grade, 0.0)
    left = case.scale.from_score(max(float(exact(grade.score) - exact(cost)), 0.0))
    return Scoring(left.score, left.grade, cost, grade.score, grade.grade)


def _is_scored_as_missing(submission: SubmissionRow, case: Circumstances) -> bool:
    return (
        case.terms.missing_submission_deduction_enabled
        and case.is_assigned
        and (case.is_active or submission.graded_by_policy)
        and case.scale.type is not GradingType.NOT_GRADED
        and work_status.is_missing(submission, case.assignment, case.due_at, case.now)
    )


def _is_covered(submission: SubmissionRow, case: Circumstances) -> bool:
    """Work that is not handed in online is exempt, unless somebody has given it a status."""
    return (
        submission.late_policy_status is not None
        or work_status.is_expected_online(case.assignment)
        or SubmissionType.EXTERNAL_TOOL in case.assignment.submission_types
    )


def _seconds_late_when_graded(submission: SubmissionRow, case: Circumstances) -> int:
    """A late second attempt costs nothing until it is graded: the score is still the first one's."""
    if submission.late_policy_status or case.due_at is None or not awaits_new_grade(submission):
        return work_status.seconds_late(submission, case.assignment, case.due_at, case.now)
    graded_at = submission.graded_at or case.now
    before = [
        each for each in case.earlier_attempts if (each.submitted_at or case.now) <= graded_at
    ]
    graded = max(before, key=lambda each: each.attempt, default=None)
    if graded is None:
        return 0
    return work_status.seconds_past_due(graded, case.assignment, case.due_at, case.now)


def deciding_terms(submission: SubmissionRow, case: Circumstances) -> str:
    """Everything that decides this score, as text. It is stored, so its form must not change."""
    terms = case.terms
    parts: list[object] = [case.scale.type, float(case.scale.points), submission.late_policy_status]
    parts.append(case.due_at and case.due_at.timestamp())
    if submission.graded_by_policy:
        parts += [terms.missing_submission_deduction_enabled, terms.missing_submission_deduction]
        parts += [case.is_assigned, submission.attempt]
    else:
        parts += [terms.late_submission_deduction_enabled, terms.late_submission_deduction]
        parts += [terms.late_submission_minimum_percent_enabled, terms.late_submission_interval]
        parts += [terms.late_submission_minimum_percent, submission.seconds_late_override]
        parts += [submission.graded_at and submission.graded_at.timestamp()]
    return " ".join(map(str, parts))


def revised_scoring(submission: SubmissionRow, case: Circumstances) -> Scoring | None:
    """None if the submission stays as it is."""
    if case.is_closed:
        return None
    if submission.imported_under is not None:
        is_kept = submission.imported_under == deciding_terms(submission, case)
        return None if is_kept else scoring_by_policy(submission, case)
    wanted = scoring_by_policy(submission, case)
    return None if wanted == scoring_of(submission) else wanted


def rescore(submission: SubmissionRow, scoring: Scoring, case: Circumstances) -> None:
    if not scoring.graded_by_policy:
        withdraw_automatic_score(submission, case.assignment)
    elif not submission.graded_by_policy:
        submission.state, submission.graded_at = SubmissionState.GRADED, case.now
        submission.graded_automatically = True
        post_unless_held_back(submission, case.assignment, case.now)
    set_scoring(submission, scoring)
    submission.imported_under = None


def keep_imported(submission: SubmissionRow, imported: Scoring, case: Circumstances) -> None:
    """The source's score stands, even where our policy would give another, until its terms change."""
    set_scoring(submission, imported)
    is_ours_too = scoring_by_policy(submission, case) == imported
    submission.imported_under = None if is_ours_too else deciding_terms(submission, case)


def carry_over(imported: SubmissionRow, stored: SubmissionRow, *, has_policy: bool) -> None:
    """While its grade is the same, a row that is imported again keeps what our policy has done."""
    is_same = given(imported) == given(stored) and not imported.excused
    if has_policy and is_same and not imported.graded_by_policy:
        set_scoring(imported, scoring_of(stored))
        if stored.graded_by_policy:
            imported.state, imported.graded_at = stored.state, stored.graded_at
            imported.posted_at = imported.posted_at or stored.posted_at
            imported.graded_automatically = True
    elif scoring_of(imported) != scoring_of(stored):
        imported.imported_under = None
