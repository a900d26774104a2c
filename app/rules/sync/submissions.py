"""Putting merged work into a submission's columns."""

from datetime import datetime

from app.rules.grades.late_work import carry_over, scoring_of, set_scoring
from app.rules.grading.entered import set_entered
from app.rules.grading.grades import clear_grade
from app.rules.grading.importing import holds_nothing, imported_state
from app.rules.grading.marks import Mark, Marks, in_rubric_order
from app.rules.grading.rows import SubmissionRow
from app.rules.grading.scales import Scale
from app.rules.sync.merge import Merged
from app.rules.sync.values import MarkValue, Result, Work, criterion_in
from app.rules.sync.work import WorkTerms
from app.rules.vocabulary import LateStatus


def set_work(row: SubmissionRow, before: Work, after: Work, scale: Scale, now: datetime) -> None:
    """The fields that differ, as far as their values alone tell."""
    if after == before:
        return
    if after.hand_in != before.hand_in:
        row.attempt, row.submitted_at = after.hand_in
        row.body = row.url = None
    if after.grade != before.grade:
        clear_grade(row)
        set_entered(row, after.grade.as_grade(scale))
        row.excused, row.graded_at = after.grade.excused, None if after.grade == Result() else now
    if after.lateness != before.lateness:
        status, seconds = after.lateness
        row.late_policy_status, row.custom_grade_status_id = status, None
        row.seconds_late_override = seconds if status is LateStatus.LATE else None
    if after.posted != before.posted:
        row.posted_at = now if after.posted else None
    row.extra_attempts = after.extra_attempts
    if (after.hand_in, after.grade, after.awaits_grade) != (
        before.hand_in,
        before.grade,
        before.awaits_grade,
    ):
        row.state = imported_state(row, None, grade_is_current=not after.awaits_grade)
    has_comments_or_marks = after.marks or after.comments or after.other_comments
    row.is_blank = row.is_blank and holds_nothing(row) and not has_comments_or_marks


def follow_canvas(
    row: SubmissionRow,
    theirs: SubmissionRow,
    before: Work,
    merged: Merged[Work],
    *,
    has_policy: bool,
    has_same_terms: bool,
) -> bool:
    """Copies what goes with the fields that both sides now share. True if that includes the score."""
    after, canvas = merged.here or Work(), merged.canvas or Work()
    if merged.is_settled:
        row.source_id = theirs.source_id
    if after.hand_in == canvas.hand_in:
        row.submission_type, row.body, row.url = theirs.submission_type, theirs.body, theirs.url
    if after.posted and not before.posted:
        row.posted_at = theirs.posted_at
    if after.grade != before.grade and after.grade == canvas.grade:
        row.grader_id, row.graded_at = theirs.grader_id, theirs.graded_at
        row.graded_automatically, row.grade = theirs.graded_automatically, theirs.grade
    deciding = [(w.hand_in, w.grade, w.awaits_grade, w.lateness) for w in (after, canvas)]
    if not (has_same_terms and deciding[0] == deciding[1]):
        return False
    theirs.imported_under, was_by_policy = row.imported_under, row.graded_by_policy
    carry_over(theirs, row, has_policy=has_policy)
    set_scoring(row, scoring_of(theirs))
    row.state, row.imported_under = theirs.state, theirs.imported_under
    if was_by_policy != row.graded_by_policy:
        row.graded_at, row.graded_automatically = theirs.graded_at, theirs.graded_automatically
    return True


def merged_marks(old: Marks, before: Work, after: Work, terms: WorkTerms) -> list[Mark]:
    """A mark that has not changed keeps its assessor's own words."""
    marks = {mark.criterion_id: mark for mark in old}
    for key in before.marks.keys() | after.marks.keys():
        if before.marks.get(key) != (value := after.marks.get(key, MarkValue())):
            points, rating_id, comments = terms.in_full(id := criterion_in(key), value)
            marks[id] = Mark(id, rating_id, points, comments)
    return in_rubric_order(marks.values(), terms.criteria)
