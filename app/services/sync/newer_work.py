"""Work in Canvas that we have not seen, and that a change of ours to the set-up would remove."""

from collections.abc import Iterator
from hashlib import sha256

from app.db.reads import select_columns
from app.db.tables import Assignment, Submission, SyncRecord, User
from app.engine.sets import among
from app.formats.bundle import grading
from app.formats.canvas.reading import Reading
from app.rules.grading.entered import given
from app.rules.problems import Report
from app.rules.sync.values import Key, Kind, Result, Work, criterion_in
from app.services.imports.run import BundleImport
from app.services.imports.submissions import submission_from
from app.services.sync.course import LinkedCourse
from app.services.sync.parts.base import Loss
from app.services.sync.parts.work_rows import states_of_work


async def newer_work(run: BundleImport, course: LinkedCourse, reading: Reading, loss: Loss) -> str:
    """A digest of it. Empty if there is none, or if the reading cannot tell."""
    canvas_ids = course.canvas_ids[Assignment]
    ids = [id for id in loss.assignment_ids if canvas_ids.get(id) in reading.whole_assignment_ids]
    columns = select_columns(Submission.assignment_id, Submission.user_id, Submission.id)
    rows = await course.db.fetch(columns, among(Submission.assignment_id, ids))
    keys = {(assignment_id, user_id): Key(assignment_id, id) for assignment_id, user_id, id in rows}
    of_them = among(SyncRecord.subject_id, [key.subject_id for key in keys.values()])
    records = await course.db.where(SyncRecord, SyncRecord.kind == Kind.WORK, of_them)
    states, found = states_of_work(course, records), []
    for id in ids:
        for item in reading.submissions.get(canvas_ids[id], ()):
            user_id = run.ids[User].get(item.user_id, 0)
            seen = states[keys.get((id, user_id), Key(0))].canvas or Work()
            news = [*_new_marks(reading, item, seen, loss)]
            if loss.criterion_ids is None:
                news += _other_news(run, course, course.assignments[id], item, seen)
            found += [f"{id} {user_id} {each}" for each in news]
    return sha256("\n".join(sorted(found)).encode()).hexdigest()[:16] if found else ""


def _new_marks(
    reading: Reading, item: grading.Submission, seen: Work, loss: Loss
) -> Iterator[object]:
    known = {criterion_in(key): (mark.points, mark.comments) for key, mark in seen.marks.items()}
    assessment = reading.gradings.get(item.id or "")
    for row in assessment.data if assessment else ():
        id, mark = (
            row.get("criterion_id", ""),
            (row.get("points"), (row.get("comments") or "").strip() or None),
        )
        is_lost = loss.criterion_ids is None or id in loss.criterion_ids
        if is_lost and mark not in ((None, None), known.get(id)):
            yield id, mark


def _other_news(
    run: BundleImport,
    course: LinkedCourse,
    assignment: Assignment,
    item: grading.Submission,
    seen: Work,
) -> Iterator[object]:
    scale = course.scales.of(course.id, assignment)
    row = submission_from(run, item, assignment, 0, scale, Report())
    if row.attempt > seen.hand_in.attempt:
        yield "attempt", row.attempt
    if (grade := Result.of(given(row), scale, excused=row.excused)) not in (Result(), seen.grade):
        yield grade
    known = seen.comments | seen.other_comments
    yield from (c.id for c in item.submission_comments or () if not c.draft and c.id not in known)
