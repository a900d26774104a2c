"""The grade as its grader entered it. `score` is what the late policy has left of it."""

from app.rules.grading.rows import SubmissionRow
from app.rules.grading.scales import Grade, Scale


def entered(submission: SubmissionRow) -> Grade:
    if submission.entered_score is None:
        return Grade(submission.score, submission.grade)
    return Grade(submission.entered_score, submission.entered_grade)


def given(submission: SubmissionRow) -> Grade:
    """As `entered`, but the automatic score of missing work is nobody's grade."""
    return Grade() if submission.graded_by_policy else entered(submission)


def set_entered(submission: SubmissionRow, grade: Grade) -> None:
    """The late policy makes its deduction afterwards, if the course has one."""
    submission.score, submission.grade = grade.score, grade.grade
    submission.points_deducted = submission.entered_score = submission.entered_grade = None
    submission.graded_by_policy, submission.imported_under = False, None


def rescale(submission: SubmissionRow, old_scale: Scale, scale: Scale) -> None:
    """When its assignment moves to another scale, both forms of its grade follow."""
    shown = scale.regrade(Grade(submission.score, submission.grade), old_scale)
    submission.score, submission.grade = shown.score, shown.grade
    if submission.entered_score is not None:
        submission.entered_grade = scale.from_score(submission.entered_score).grade
