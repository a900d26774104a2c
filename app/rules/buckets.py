"""Which lists an assignment falls in for one student."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from app.rules.locks import lock_for
from app.rules.overrides import Dates
from app.rules.vocabulary import Bucket, SubmissionType

UPCOMING_SPAN = timedelta(days=7)
_NOT_HANDED_IN_HERE = {
    SubmissionType.NONE,
    SubmissionType.NOT_GRADED,
    SubmissionType.ON_PAPER,
    SubmissionType.EXTERNAL_TOOL,
    SubmissionType.WIKI_PAGE,
    SubmissionType.ATTENDANCE,
}


def expects_submission(types: Sequence[SubmissionType]) -> bool:
    return not _NOT_HANDED_IN_HERE.issuperset(types)


def in_bucket(bucket: Bucket, types: Sequence[SubmissionType], dates: Dates, now: datetime) -> bool:
    due_at = dates["due_at"]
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
        case Bucket.UNSUBMITTED:
            return expects_submission(types)
        case Bucket.OVERDUE:
            is_quiz = SubmissionType.ONLINE_QUIZ in types
            still_open = not lock_for(dates, now).is_locked
            return past and still_open and expects_submission(types) and not is_quiz
        case Bucket.UNGRADED:
            return False  # only handed-in work can wait for a grade, and none is held
