"""Which lists an assignment falls in for one student."""

from datetime import datetime, timedelta

from app.rules.assignments.precedence import EffectiveDates
from app.rules.assignments.settings import expects_submission
from app.rules.grading import work_status
from app.rules.grading.rows import AssignmentRow, SubmissionRow
from app.rules.vocabulary import Bucket, SubmissionType

UPCOMING_SPAN = timedelta(days=7)
BUCKETS_BY_WORK = (Bucket.UNSUBMITTED, Bucket.OVERDUE, Bucket.UNGRADED)


def in_bucket(
    bucket: Bucket,
    assignment: AssignmentRow,
    own: EffectiveDates,
    submission: SubmissionRow | None,
    now: datetime,
) -> bool:
    """Only BUCKETS_BY_WORK read `submission`. Without it, nothing is in those."""
    due_at = own.dates["due_at"]
    past = due_at is not None and due_at < now
    match bucket:
        case Bucket.PAST:
            return past
        case Bucket.FUTURE:
            return not past
        case Bucket.UNDATED:
            return due_at is None
        case Bucket.UPCOMING:
            return due_at is not None and now <= due_at <= now + UPCOMING_SPAN
    if submission is None or not expects_submission(assignment.submission_types):
        return False
    if bucket is Bucket.UNGRADED:
        return work_status.needs_grading(submission)
    untouched = submission.submitted_at is None and not work_status.is_graded_by_someone(submission)
    unsubmitted = untouched and work_status.is_published(assignment)
    if bucket is Bucket.UNSUBMITTED:
        return unsubmitted
    is_open = (
        own.is_active
        and work_status.obstacle_to_handing_in(submission, assignment, own.dates, now) is None
    )
    return (
        unsubmitted
        and past
        and is_open
        and SubmissionType.ONLINE_QUIZ not in assignment.submission_types
    )
