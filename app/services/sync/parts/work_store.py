"""Storing merged work. Where it is Canvas's, the details that are not merged come with it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sqlmodel import col

from app.db.rows import changed_columns, edit, new, stored
from app.db.tables import EarlierAttempt, Submission, SubmissionComment
from app.engine.sets import among
from app.rules.grades.late_work import scoring_of
from app.rules.grading.marks import Mark, Marking, dump_marks, load_marks, score_of
from app.rules.grading.work_status import has_result
from app.rules.sync.merge import Merged
from app.rules.sync.submissions import follow_canvas, merged_marks, set_work
from app.rules.sync.values import Key, Work
from app.rules.sync.work import WorkTerms
from app.rules.vocabulary import AssessmentType, Relation
from app.services.change import Change
from app.services.grades.late_work import policy_of
from app.services.grading.file_attachments import discard_files_of
from app.services.grading.rubric_assessment_store import store_assessments
from app.services.grading.store import store_submissions
from app.services.grouping import grouped
from app.services.imports.feedback import Listed, import_attempts
from app.services.imports.late_policy import keep_imported_scores
from app.services.imports.run import BundleImport
from app.services.sync.course import LinkedCourse
from app.services.sync.parts.work_rows import WorkRows


class CanvasWork(NamedTuple):
    """One of Canvas's submissions, as rows of ours that are not stored."""

    listed: Listed
    row: Submission
    marking: Marking | None
    comments: Mapping[str, SubmissionComment]

    @property
    def marks(self) -> list[Mark]:
        return load_marks(self.marking["marks"]) if self.marking else []


class Taking(NamedTuple):
    key: Key
    before: Work
    merged: Merged[Work]
    theirs: CanvasWork | None  # None unless Canvas has just been read

    @property
    def after(self) -> Work:
        return self.merged.here or Work()

    @property
    def canvas(self) -> Work:
        return self.merged.canvas or Work()


async def store_work(
    change: Change,
    run: BundleImport | None,
    course: LinkedCourse,
    rows: WorkRows,
    terms: Mapping[int, WorkTerms],
    takings: Sequence[Taking],
) -> None:
    has_policy = await policy_of(change, course.id) is not None
    edits, scorings, with_history = [], {}, []
    # A deduction under other dates than ours is not the one that a student is owed.
    in_step = {id for id in terms if not course.has_unsent_dates(id)}
    for each in takings:
        id, theirs = each.key.parent_id, each.theirs
        row = edit(rows.submissions[each.key])
        set_work(row, each.before, each.after, terms[id].scale, change.now)
        if theirs:
            scoring, had_result = scoring_of(theirs.row), has_result(theirs.row)
            if (
                follow_canvas(
                    row,
                    theirs.row,
                    each.before,
                    each.merged,
                    has_policy=has_policy,
                    has_same_terms=id in in_step,
                )
                and had_result
            ):
                scorings[row.id] = scoring
            with_history += [theirs.listed] if each.after.hand_in == each.canvas.hand_in else []
        if columns := changed_columns(row):
            edits.append(
                edit(stored(row), new(Submission)(**{c: getattr(row, c) for c in columns}))
            )
    await store_submissions(change, edits)
    await _store_marks(change, course, rows, terms, takings)
    await _store_comments(change, rows, takings)
    if replaced := [t.key.subject_id for t in takings if t.after.hand_in != t.before.hand_in]:
        made_here = col(EarlierAttempt.source_id).is_(None)
        await change.delete_where(
            EarlierAttempt, among(EarlierAttempt.submission_id, replaced), made_here
        )
        await discard_files_of(change, replaced)
    if run:
        await import_attempts(run, with_history)
        await keep_imported_scores(run, scorings)


async def _store_marks(
    change: Change,
    course: LinkedCourse,
    rows: WorkRows,
    terms: Mapping[int, WorkTerms],
    takings: Sequence[Taking],
) -> None:
    changed = [each for each in takings if each.after.marks != each.before.marks]
    await change.delete([rows.assessments[each.key] for each in changed if not each.after.marks])
    marked = grouped((each for each in changed if each.after.marks), lambda t: t.key.parent_id)
    for id, own in marked.items():
        markings = {}
        for each in own:
            old, theirs = rows.assessments.get(each.key), each.theirs and each.theirs.marking
            marks = merged_marks(
                load_marks(old.marks) if old else [], each.before, each.after, terms[id]
            )
            markings[each.key.subject_id] = Marking(
                artifact_attempt=each.after.hand_in.attempt or None,
                assessor_id=theirs["assessor_id"] if theirs else None,
                score=score_of(marks, terms[id].criteria),
                marks=dump_marks(marks),
            )
        await store_assessments(change, course.associations[id], AssessmentType.GRADING, markings)


async def _store_comments(change: Change, rows: WorkRows, takings: Sequence[Taking]) -> None:
    gone, saved = list[SubmissionComment](), list[SubmissionComment]()
    for each in takings:
        ours, texts = (
            rows.comments_by_name(each.key),
            each.after.comments | each.after.other_comments,
        )
        theirs = each.theirs.comments if each.theirs else {}
        gone += [row for name, row in ours.items() if name not in texts]
        for name, text in texts.items():
            row = edit(ours[name]) if name in ours else theirs.get(name) or _bare(rows, each, name)
            row.comment = text
            # Canvas credits what we sent to the token's user, and names nobody while work is anonymous.
            if (
                name in ours
                and name in theirs
                and (name in each.after.comments) != (name in each.before.comments)
            ):
                row.author_role = theirs[name].author_role
            if name in ours and name in theirs and row.author_id is None:
                row.author_id = theirs[name].author_id
            saved += [row] if name not in ours or changed_columns(row) else []
    await change.delete(gone)
    await change.store(saved)


def _bare(rows: WorkRows, taking: Taking, name: str) -> SubmissionComment:
    """For one that comes back when a conflict is settled. The next reading gives its author."""
    return new(SubmissionComment)(
        course_id=rows.submissions[taking.key].course_id,
        submission_id=taking.key.subject_id,
        source_id=name,
        author_role=Relation.STAFF if name in taking.after.comments else Relation.OWNER,
        comment="",
    )
