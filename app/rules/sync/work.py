"""The merge of one student's work, whose marks, grade and posting depend on one another."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Protocol

from app.rules.grades.late_work import awaits_new_grade
from app.rules.grading.entered import given
from app.rules.grading.marks import Mark, Marks, matching_id, score_of
from app.rules.grading.rows import CommentRow, SubmissionRow
from app.rules.grading.scales import Scale
from app.rules.rubrics.criteria import Criteria
from app.rules.sync.fields import copied, differing, entry_name, split_name, with_fields
from app.rules.sync.merge import Merged, SyncState, merge
from app.rules.sync.values import (
    HandIn,
    Lateness,
    MarkValue,
    Result,
    Work,
    WorkField,
    criterion_in,
    mark_key,
)
from app.rules.vocabulary import Relation

FEEDBACK = (WorkField.GRADE, WorkField.AWAITS_GRADE, WorkField.MARKS, WorkField.COMMENTS)


class Comment(CommentRow, Protocol):
    comment: str


@dataclass(frozen=True, kw_only=True)
class WorkTerms:
    """What an assignment decides about the work on it."""

    scale: Scale
    post_manually: bool
    association_id: int  # with its rubric here, or 0
    criteria: Criteria
    grades_by_rubric: bool  # in Canvas
    is_rubric_in_step: bool  # Canvas has the same rubric on it, with the same criteria

    def result_of(self, marks: Mapping[str, MarkValue]) -> Result:
        """The grade that Canvas gives for these marks, if the rubric is used for grading."""
        rows = [Mark(criterion_in(key), points=mark.points) for key, mark in marks.items()]
        return Result.of(self.scale.from_score(score_of(rows, self.criteria)), self.scale)

    def in_full(self, criterion_id: str, value: MarkValue) -> MarkValue:
        """With the rating that its points tell."""
        [criterion] = (each for each in self.criteria if each.id == criterion_id)
        return value._replace(rating_id=value.rating_id or matching_id(criterion, value.points))

    def withholds(self, work: Work) -> bool:
        return not work.posted and (self.post_manually or work.grade != Result())


def work_value(
    submission: SubmissionRow, marks: Marks, comments: Mapping[str, Comment], terms: WorkTerms
) -> Work:
    criteria, values = {each.id: each for each in terms.criteria}, dict[str, MarkValue]()
    for id, rating_id, points, words, _ in marks:
        if criterion := criteria.get(id):
            # Points that tell the rating are enough. A rubric's edit then changes no mark by itself.
            is_told = points is not None and sum(r.points == points for r in criterion.ratings) < 2
            rating = (
                None if is_told else criterion.rating(rating_id) or criterion.rating_for(points)
            )
            value = MarkValue(points, rating.id if rating else None, (words or "").strip() or None)
            values |= {mark_key(terms.association_id, id): value} if value != MarkValue() else {}
    final = {
        k for k, c in comments.items() if c.author_role is Relation.STAFF and not c.provisional
    }
    return Work.model_construct(
        hand_in=HandIn(submission.attempt, submission.submitted_at),
        grade=Result.of(given(submission), terms.scale, excused=submission.excused),
        awaits_grade=awaits_new_grade(submission),
        lateness=Lateness(submission.late_policy_status, submission.seconds_late_override or 0),
        extra_attempts=submission.extra_attempts,
        posted=submission.posted_at is not None,
        marks=values,
        comments={key: each.comment for key, each in comments.items() if key in final},
        other_comments={key: each.comment for key, each in comments.items() if key not in final},
    )


def stranded_marks(work: Work | None, terms: WorkTerms) -> list[str]:
    """Those for a rubric or a criterion that the assignment no longer has here."""
    if not (work and work.marks):
        return []
    current = {mark_key(terms.association_id, each.id) for each in terms.criteria}
    return [entry_name(WorkField.MARKS, key) for key in work.marks.keys() - current]


def on_terms(work: Work | None, terms: WorkTerms) -> Work | None:
    """A stored value, as it reads under the assignment's present scale and rubric."""
    if work is None:
        return None
    fields: dict[str, object] = dict.fromkeys(stranded_marks(work, terms))
    if (grade := work.grade.on_scale(terms.scale)) != work.grade:
        fields[WorkField.GRADE] = grade
    return with_fields(work, fields)


def with_comments(state: SyncState[Work], canvas_ids: Mapping[str, str]) -> SyncState[Work]:
    """The state once the comments that were sent under these names go by Canvas's ids."""

    def renamed(work: Work | None) -> Work | None:
        comments = {
            canvas_ids.get(key, key): text for key, text in (work or Work()).comments.items()
        }
        return work and with_fields(work, {WorkField.COMMENTS: comments})

    goal = renamed(state.sent[0])
    arrived = [entry_name(WorkField.COMMENTS, id) for id in canvas_ids.values()]
    return replace(
        state,
        agreed=copied(arrived, goal, state.agreed),
        canvas=copied(arrived, goal, state.canvas),
        sent=(goal, *(copied(arrived, goal, each) for each in state.sent[1:])),
    )


def within(names: Iterable[str], *fields: WorkField) -> frozenset[str]:
    return frozenset(name for name in names if split_name(name)[0] in fields)


def merge_work(here: Work, state: SyncState[Work], terms: WorkTerms) -> Merged[Work]:
    canvas, agreed = state.canvas or Work(), state.agreed or Work()
    if not differing(here, canvas):
        return Merged(here, canvas, here)
    merged = _merge_marks_and_grade(here, replace(state, canvas=canvas, agreed=agreed), terms)
    merged = _merge_need_of_grade(merged, here, agreed)
    return _merge_posting(merged, here, agreed, terms)


def _merge_marks_and_grade(here: Work, state: SyncState[Work], terms: WorkTerms) -> Merged[Work]:
    """Where each side's grade is the sum of its marks, the grade follows the merged marks."""
    merged, canvas = merge(here, state), state.canvas or Work()
    follows_marks = (
        terms.grades_by_rubric
        and terms.is_rubric_in_step
        and here.marks != canvas.marks
        and all(Result() != each.grade == terms.result_of(each.marks) for each in (here, canvas))
    )
    if not (follows_marks and merged.here):
        return merged
    grade = frozenset([WorkField.GRADE])
    total = {WorkField.GRADE.value: terms.result_of(merged.here.marks)}
    if within(merged.conflicts, WorkField.MARKS):  # until they are settled, each side has its sum
        return replace(
            merged,
            here=with_fields(merged.here, total),
            agreed=copied(grade, state.agreed, merged.agreed),
            outgoing=merged.outgoing - grade,
            conflicts=merged.conflicts - grade,
        )
    summed = with_fields(here, total)
    agreed = copied(grade, canvas, state.agreed)
    return merge(summed, replace(state, agreed=agreed, disputed=state.disputed - grade))


def _merge_need_of_grade(merged: Merged[Work], here: Work, agreed: Work) -> Merged[Work]:
    """Only one change to it is ours to send: giving a new attempt the same score again."""
    ours, canvas = merged.here or Work(), merged.canvas or Work()
    is_same = (ours.hand_in, ours.grade) == (canvas.hand_in, canvas.grade)
    is_new_attempt = ours.hand_in != here.hand_in
    was_regraded = agreed.awaits_grade and not here.awaits_grade and not is_new_attempt
    if is_same:
        awaits = canvas.awaits_grade and not was_regraded
    else:
        awaits = ours.grade != Result() and (is_new_attempt or here.awaits_grade)
    name = frozenset([WorkField.AWAITS_GRADE])
    is_outgoing = is_same and awaits != canvas.awaits_grade
    return replace(
        merged,
        here=ours.model_copy(update={WorkField.AWAITS_GRADE: awaits}),
        agreed=copied(name, canvas, merged.agreed),
        outgoing=merged.outgoing | name if is_outgoing else merged.outgoing - name,
        conflicts=merged.conflicts - name,
    )


def _merge_posting(
    merged: Merged[Work], here: Work, agreed: Work, terms: WorkTerms
) -> Merged[Work]:
    """Nobody's feedback comes to be shown because the other side posted something else."""
    ours, canvas = merged.here or Work(), merged.canvas or Work()
    name = frozenset([WorkField.POSTED])
    unsent = within(merged.outgoing | merged.conflicts, *FEEDBACK)
    taken = within(differing(here, ours), WorkField.GRADE, WorkField.MARKS, WorkField.COMMENTS)
    if unsent and terms.withholds(here) and ours.posted:
        here_now, agreed_now = copied(name, here, ours), copied(name, agreed, merged.agreed)
        return replace(merged, here=here_now, agreed=agreed_now)
    if taken and (terms.withholds(canvas) or not here.has_feedback):
        return replace(
            merged,
            here=copied(name, canvas, ours),
            agreed=copied(name, canvas, merged.agreed),
            outgoing=merged.outgoing - name,
            conflicts=merged.conflicts - name,
        )
    # With no feedback there is nothing to show, and feedback that is sent may post itself.
    if not ours.has_feedback or (unsent and ours.posted):
        rest = (each - name for each in (merged.outgoing, merged.conflicts, merged.disputed))
        return Merged(ours, canvas, merged.agreed, *rest)
    return merged


def presumed_agreement(here: Work, canvas: Work, made_here: Iterable[str]) -> Work:
    """For work that was imported before there was a link. `made_here` are the fields to doubt."""
    doubted = {*made_here} - {WorkField.POSTED, WorkField.AWAITS_GRADE}
    if canvas.hand_in.attempt > here.hand_in.attempt:
        doubted.discard(WorkField.HAND_IN)
    agreed = copied(doubted, Work(), here) or Work()
    if WorkField.POSTED in made_here and here.has_feedback:
        return agreed.model_copy(update={WorkField.POSTED: canvas.posted})
    return agreed
