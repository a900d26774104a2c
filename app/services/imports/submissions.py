"""Importing submissions and their grades."""

from collections.abc import AsyncIterator, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from app.db.columns import name_of, names_of
from app.db.rows import blank, changed_columns, edit, new, read_only, values_of
from app.db.tables import Assignment, CustomGradeStatus, Submission, User
from app.engine.pacing import collected, paced
from app.engine.sets import among
from app.formats.bundle import grading
from app.rules.assignments.anonymity import hides_authors
from app.rules.grades.late_work import Scoring, carry_over, scoring_of
from app.rules.grading.grades import clear_grade
from app.rules.grading.importing import (
    assumed_posting,
    grade_from,
    holds_nothing,
    imported_state,
    lacks_hand_in_time,
    set_deduction,
)
from app.rules.grading.scales import Grade, Scale
from app.rules.grading.work_status import has_result
from app.rules.problems import ErrorCode, Report
from app.rules.text import counted
from app.rules.times import read_time
from app.rules.vocabulary import LateStatus
from app.services.grades.late_work import policy_of
from app.services.grading.blanks import add_blank_submissions, new_anonymous_id, shuffled
from app.services.grading.scales import Scales
from app.services.grading.store import store_submissions
from app.services.grouping import grouped
from app.services.imports.feedback import Listed, has_feedback, import_feedback
from app.services.imports.late_policy import keep_imported_scores
from app.services.imports.packed_rows import PackedRows
from app.services.imports.run import BundleImport, each, in_batches
from app.services.imports.values import set_attempt, whole_rows

Key = tuple[int, int]  # the assignment, then the student
# What a submission keeps when the bundle no longer holds it. Every other column is reset.
_KEPT = (
    *(Submission.id, Submission.created_at, Submission.updated_at, Submission.export_id),
    *(Submission.course_id, Submission.assignment_id, Submission.user_id),
    *(Submission.anonymous_id, Submission.is_blank),
)


_DEFAULTS = new(Submission)(
    **{
        name: default
        for name, default in values_of(blank(Submission)).items()
        if name not in map(name_of, _KEPT)
    }
)


async def import_submissions(run: BundleImport) -> None:
    db = run.change.db
    assignments = {
        row.id: row for row in await db.where(Assignment, Assignment.course_id == run.course.id)
    }
    if run.bundle.submissions is None:
        rows = await _stored(run, assignments)
        run.ids[Submission] = {row.source_id: row.id for row in rows if row.source_id}
        run.report.stop_on_errors()
    else:
        await _import_listed(run, assignments)
    await add_blank_submissions(run.change, run.course.id)


async def _stored(run: BundleImport, assignment_ids: Iterable[int]) -> list[Submission]:
    """With only the columns that tell them apart."""
    columns = names_of(
        Submission.id, Submission.source_id, Submission.assignment_id, Submission.user_id
    )
    return await run.change.db.where(
        Submission, among(Submission.assignment_id, assignment_ids), only=columns
    )


@dataclass
class _Listing:
    """The bundle's submissions, once they are checked, and what storing them has found."""

    rows: PackedRows[Key, Submission] = field(default_factory=lambda: PackedRows(Submission))
    anonymous_ids: dict[Key, str] = field(default_factory=dict)
    with_feedback: dict[int, Key] = field(default_factory=dict)  # by place in the bundle's list
    ids: dict[Key, int] = field(default_factory=dict)
    scorings: dict[int, Scoring] = field(default_factory=dict)  # by id, as the source has them
    left_alone: int = 0


async def _import_listed(run: BundleImport, assignments: Mapping[int, Assignment]) -> None:
    listing = await _read(run, assignments)
    await _store(run, listing, assignments)

    def listed() -> Iterator[Listed]:
        items = run.bundle.submissions or ()
        for index, key in listing.with_feedback.items():
            yield Listed(listing.ids[key], *key, items[index], run.report.at("submissions", index))

    await import_feedback(run, listed, assignments)
    await keep_imported_scores(run, listing.scorings)


async def _read(run: BundleImport, assignments: Mapping[int, Assignment]) -> _Listing:
    scales, listing = await Scales.load(run.change.db, [run.course.id]), _Listing()
    items = run.progress.track("Reading submissions", run.bundle.submissions or ())
    async for item, report in paced(each(items, run.report.at("submissions"))):
        assignment_id = run.our_id(Assignment, item.assignment_id, report, "assignment_id")
        key = (assignment_id, run.our_id(User, item.user_id, report, "user_id"))
        if key in listing.rows:
            report.error(
                ErrorCode.TAKEN,
                "An earlier submission is for this student and assignment.",
                "user_id",
            )
        elif all(key) and item.workflow_state != "deleted":
            assignment = assignments[assignment_id]
            scale = scales.of(run.course.id, assignment)
            listing.rows[key] = submission_from(run, item, assignment, key[1], scale, report)
            # Only our own ids are kept: staff can look Canvas's up there.
            if run.bundle.exported_at and item.anonymous_id:
                listing.anonymous_ids[key] = item.anonymous_id
            if has_feedback(item):
                listing.with_feedback[int(report.path[-1])] = key
    run.report.stop_on_errors()
    return listing


async def _store(
    run: BundleImport, listing: _Listing, assignments: Mapping[int, Assignment]
) -> None:
    gone_ids, run.ids[Submission] = list[int](), {}
    async for row in paced(await _stored(run, assignments)):
        if (key := (row.assignment_id, row.user_id)) in listing.rows:
            listing.ids[key] = row.id
        elif row.source_id is not None:
            gone_ids.append(row.id)
    with run.one_bar("Saving submissions", len(listing.rows)) as bar:
        async for wanted in _batches(listing.rows, assignments):
            await _store_batch(run, listing, wanted)
            bar.advance(len(wanted))
    if count := listing.left_alone:
        message = f"Left alone: {counted(count, 'submission')} handed in, graded or posted here."
        run.report.warn(message, "submissions")
    for ids in in_batches(gone_ids):
        gone = (await run.change.db.by_id(Submission, ids)).values()
        await store_submissions(run.change, await collected(edit(row, _DEFAULTS) for row in gone))
    run.tally["submission"].update(removed=len(gone_ids), skipped=listing.left_alone)


async def _batches(
    rows: Mapping[Key, Submission], assignments: Mapping[int, Assignment]
) -> AsyncIterator[dict[Key, Submission]]:
    anonymous = {id for id, row in assignments.items() if hides_authors(row)}
    parts = grouped(rows, lambda key: key[0] if key[0] in anonymous else None)
    for keys in in_batches(parts.pop(None, ())):
        yield {key: rows[key] async for key in paced(keys)}
    # Ids that followed the source's order could name the students of anonymous work.
    for keys in parts.values():
        yield dict(shuffled(await collected((key, rows[key]) for key in keys)))


async def _store_batch(
    run: BundleImport, listing: _Listing, rows: Mapping[Key, Submission]
) -> None:
    ids = listing.ids
    stored = await whole_rows(run, Submission, {key: ids[key] for key in rows if key in ids})
    wanted = {
        key: row
        async for key, row in paced(rows.items())
        if not (key in stored and _was_changed_here(stored[key]))
    }
    scored = {key: scoring_of(row) async for key, row in paced(wanted.items()) if has_result(row)}
    has_policy = await policy_of(run.change, run.course.id) is not None
    async for key in paced(wanted.keys() & stored.keys()):
        wanted[key].is_blank = wanted[key].is_blank and stored[key].is_blank
        carry_over(wanted[key], stored[key], has_policy=has_policy)

    def name_anonymously(key: Key, row: Submission) -> None:
        row.anonymous_id = listing.anonymous_ids.get(key) or new_anonymous_id()

    ids |= await run.write(
        Submission, stored, wanted, at_first=name_anonymously, store=store_submissions
    )
    run.ids[Submission] |= {row.source_id: ids[key] for key, row in rows.items() if row.source_id}
    listing.scorings |= {ids[key]: scoring for key, scoring in scored.items()}
    listing.left_alone += len(rows) - len(wanted)


def _was_changed_here(row: Submission) -> bool:
    if row.source_id is not None:
        return False
    own = edit(row)
    if row.graded_by_policy:  # that is nobody's work
        clear_grade(own)
        own.posted_at = None
    return bool(changed_columns(edit(read_only(own), _DEFAULTS)))


def submission_from(
    run: BundleImport,
    item: grading.Submission,
    assignment: Assignment,
    user_id: int,
    scale: Scale,
    report: Report,
) -> Submission:
    row, zone = blank(Submission), run.zone
    row.course_id, row.assignment_id, row.user_id = assignment.course_id, assignment.id, user_id
    row.source_id = item.id or ""
    set_attempt(row, item, zone, report)
    row.graded_at = read_time(item.graded_at, zone, report, "graded_at") or None
    row.posted_at = read_time(item.posted_at, zone, report, "posted_at") or None
    grade = Grade() if item.excused else grade_from(item.score, item.grade, scale, report)
    row.score, row.grade, row.excused = grade.score, grade.grade, item.excused
    set_deduction(row, item.points_deducted, Grade(item.entered_score, item.entered_grade), scale)
    row.graded_by_policy = item.graded_by_policy and row.score is not None
    row.grader_id = run.ids[User].get(item.grader_id or "")
    # Canvas gives a negative id for a grade from a quiz or a tool.
    row.graded_automatically = row.graded_by_policy or (item.grader_id or "").startswith("-")
    row.graded_anonymously = item.graded_anonymously
    row.late_policy_status, row.extra_attempts = item.late_policy_status, item.extra_attempts
    row.seconds_late_override = None if item.seconds_late is None else int(item.seconds_late)
    row.custom_grade_status_id = run.ids[CustomGradeStatus].get(item.custom_grade_status_id or "")
    if row.custom_grade_status_id:
        row.late_policy_status = LateStatus.NONE

    if lacks_hand_in_time(row, item.workflow_state):
        message = "It has work but no time of handing in. The assignment's creation is used."
        report.warn(message, "submitted_at")
        row.submitted_at, row.attempt = assignment.created_at, item.attempt or 1
    if "posted_at" not in item.model_fields_set:
        row.posted_at = assumed_posting(row, assignment)
    row.state = imported_state(
        row, item.workflow_state, grade_is_current=item.grade_matches_current_submission
    )
    row.is_blank = holds_nothing(row)
    return row
