"""Importing what hangs from submissions: earlier attempts, comments, provisional grades, reviews."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from datetime import datetime
from typing import NamedTuple

from sqlmodel import col

from app.db.reads import select_columns
from app.db.rows import blank, edit, new
from app.db.tables import (
    Assignment,
    EarlierAttempt,
    Enrollment,
    PeerReview,
    ProvisionalGrade,
    Submission,
    SubmissionComment,
    User,
)
from app.engine.pacing import paced
from app.engine.sets import among
from app.formats.bundle import grading
from app.rules.grading.importing import author_role, grade_from
from app.rules.problems import ErrorCode, Report
from app.rules.times import read_time
from app.rules.vocabulary import Role
from app.services.grading.scales import Scales
from app.services.imports.packed_rows import PackedRows
from app.services.imports.run import BundleImport, each, in_batches
from app.services.imports.values import replace_children, set_attempt, stored_children

CommentKey = tuple[int, str | None]  # the submission, then the comment's id in the source


class Listed(NamedTuple):
    """One of the bundle's submissions, with our ids for it."""

    id: int
    assignment_id: int
    user_id: int
    item: grading.Submission
    report: Report


async def import_feedback(
    run: BundleImport, listed: Callable[[], Iterator[Listed]], assignments: Mapping[int, Assignment]
) -> None:
    """`listed` goes through the submissions afresh for each kind, so that none need be kept."""
    # Once a student has handed in here, the attempts are counted here.
    imported = (
        among(Submission.assignment_id, assignments),
        col(Submission.source_id).is_not(None),
    )
    ids = set(await run.change.db.values(Submission.id, *imported))
    await import_attempts(run, (own for own in listed() if own.id in ids))
    await _import_comments(
        run, (own for own in listed() if own.item.submission_comments is not None), assignments
    )
    await _import_provisional_grades(
        run, (own for own in listed() if own.item.provisional_grades is not None), assignments
    )


def has_feedback(item: grading.Submission) -> bool:
    """Even an empty list says something: that what was imported before is gone."""
    lists = (item.submission_history, item.submission_comments, item.provisional_grades)
    return any(each is not None for each in lists)


async def import_attempts(run: BundleImport, listed: Iterable[Listed]) -> None:
    wanted, ids = PackedRows[tuple[int, int], EarlierAttempt](EarlierAttempt), list[int]()
    for some in in_batches(own for own in listed if own.item.submission_history is not None):
        current = await run.change.db.by_id(Submission, [own.id for own in some])
        ids += current
        async for own in paced(some):
            for row in _attempts_from(run, own):
                if 0 < row.attempt < current[own.id].attempt:
                    wanted[own.id, row.attempt] = row
    of_listed = among(EarlierAttempt.submission_id, ids)
    rows = await stored_children(run, EarlierAttempt, of_listed, keyed_by=[EarlierAttempt.attempt])
    stored = {(row.submission_id, row.attempt): row for row in rows}
    await replace_children(run, EarlierAttempt, stored, wanted)


def _attempts_from(run: BundleImport, own: Listed) -> Iterator[EarlierAttempt]:
    for item, report in each(own.item.submission_history, own.report.at("submission_history")):
        row = blank(EarlierAttempt)
        row.course_id, row.submission_id, row.source_id = run.course.id, own.id, ""
        set_attempt(row, item, run.zone, report)
        yield row


async def _import_comments(
    run: BundleImport, listed: Iterable[Listed], assignments: Mapping[int, Assignment]
) -> None:
    enrolled = (Enrollment.course_id == run.course.id, Enrollment.type == Role.STUDENT)
    students = set(await run.change.db.values(Enrollment.user_id, *enrolled))
    wanted = PackedRows[CommentKey, SubmissionComment](SubmissionComment)
    created, ids = dict[CommentKey, datetime](), list[int]()
    async for own in paced(listed):
        ids.append(own.id)
        for row, time in comments_from(run, own, assignments[own.assignment_id], students):
            wanted[own.id, row.source_id], created[own.id, row.source_id] = row, time

    def set_created_at(key: CommentKey, row: SubmissionComment) -> None:
        row.created_at = created[key]

    rows = await stored_children(
        run, SubmissionComment, among(SubmissionComment.submission_id, ids)
    )
    stored = {(row.submission_id, row.source_id): row for row in rows}
    await replace_children(run, SubmissionComment, stored, wanted, set_created_at)


def comments_from(
    run: BundleImport, own: Listed, assignment: Assignment, student_ids: Container[int | None]
) -> Iterator[tuple[SubmissionComment, datetime]]:
    """New rows, each with the time when it was written."""
    items = each(own.item.submission_comments, own.report.at("submission_comments"))
    for number, (item, report) in enumerate(items):
        if item.draft:
            report.warn("Left out: its author had not sent this draft.")
            continue
        author_id = run.ids[User].get(item.author_id or "")
        row = new(SubmissionComment)(
            course_id=run.course.id,
            submission_id=own.id,
            source_id=item.id or f"#{number}",
            author_id=author_id,
            author_role=item.author_role
            or author_role(author_id, own.user_id, student_ids, assignment),
            comment=item.comment,
            attempt=item.attempt,
            provisional=item.provisional,
        )
        yield row, read_time(item.created_at, run.zone, report, "created_at") or run.change.now


async def _import_provisional_grades(
    run: BundleImport, listed: Iterable[Listed], assignments: Mapping[int, Assignment]
) -> None:
    scales = await Scales.load(run.change.db, [run.course.id])
    rows = await run.change.db.where(
        ProvisionalGrade, among(ProvisionalGrade.assignment_id, assignments)
    )
    chosen_here = {row.submission_id for row in rows if row.selected and row.source_id is None}
    wanted, positions, ids = {}, {}, set()
    async for own in paced(listed):
        ids.add(own.id)
        scale, items = (
            scales.of(run.course.id, assignments[own.assignment_id]),
            own.item.provisional_grades or [],
        )
        named = [
            item for item in items if item.id and item.id == own.item.selected_provisional_grade_id
        ]
        chosen = next(iter(named or [item for item in items if item.final]), None)
        for item, report in each(items, own.report.at("provisional_grades")):
            scorer_id = run.optional_id(User, item.scorer_id, report, "scorer_id")
            if (own.id, scorer_id) in wanted and item is not chosen:
                report.warn("Left out: this grader has another provisional grade here.")
                continue
            grade = grade_from(item.score, item.grade, scale, report)
            positions[own.id, scorer_id] = item.position
            wanted[own.id, scorer_id] = new(ProvisionalGrade)(
                course_id=run.course.id,
                assignment_id=own.assignment_id,
                submission_id=own.id,
                scorer_id=scorer_id,
                source_id=item.id or "",
                score=grade.score,
                grade=grade.grade,
                selected=item is chosen and own.id not in chosen_here,
            )
    rows = [row for row in rows if row.submission_id in ids]
    # One grade is chosen at a time, so the old choice must go before the new one is made.
    old_choices = [edit(row) for row in rows if row.selected and row.source_id is not None]
    for row in old_choices:
        row.selected = False
    await run.change.update(old_choices, stamp=False)
    stored = {(row.submission_id, row.scorer_id): row for row in rows}
    await replace_children(
        run,
        ProvisionalGrade,
        stored,
        {key: wanted[key] for key in sorted(wanted, key=positions.__getitem__)},
    )


async def import_peer_reviews(run: BundleImport) -> None:
    if run.bundle.peer_reviews is None:
        return
    db, reviews = run.change.db, {}
    for item, report in each(run.bundle.peer_reviews, run.report.at("peer_reviews")):
        key = (
            run.our_id(Submission, item.asset_id, report, "asset_id"),
            run.our_id(User, item.assessor_id, report, "assessor_id"),
        )
        if key in reviews and all(key):
            report.error(
                ErrorCode.TAKEN,
                "An earlier review has this submission and this assessor.",
                "assessor_id",
            )
        reviews[key] = item.id or "", item.workflow_state == "completed"
    run.report.stop_on_errors()
    located = select_columns(Submission.id, Submission.assignment_id)
    reviewed = among(Submission.id, {id for id, _ in reviews})
    assignment_ids = dict(map(tuple, await db.fetch(located, reviewed)))
    wanted = PackedRows[tuple[int, int], PeerReview](PeerReview)
    async for (id, reviewer_id), (source_id, completed) in paced(reviews.items()):
        wanted[id, reviewer_id] = new(PeerReview)(
            course_id=run.course.id,
            assignment_id=assignment_ids[id],
            submission_id=id,
            reviewer_id=reviewer_id,
            source_id=source_id,
            completed=completed,
        )
    in_course = PeerReview.course_id == run.course.id
    rows = await stored_children(run, PeerReview, in_course, keyed_by=[PeerReview.reviewer_id])
    stored = {(row.submission_id, row.reviewer_id): row for row in rows}
    await replace_children(run, PeerReview, stored, wanted)
