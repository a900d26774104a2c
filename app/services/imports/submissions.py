"""Importing submissions and their grades."""

from collections.abc import Mapping
from typing import Any

from app.db.tables import Assignment, Submission, User
from app.engine.pacing import collected, paced
from app.engine.sets import among
from app.formats.bundle import grading
from app.rules.assignments.anonymity import hides_authors
from app.rules.grading.scales import Grade, Scale
from app.rules.problems import ErrorCode, Report
from app.rules.text import counted
from app.rules.times import read_times
from app.rules.vocabulary import SubmissionState
from app.services.grading.blanks import add_blank_submissions, new_anonymous_id, shuffled
from app.services.grading.scales import Scales
from app.services.imports.feedback import Listed, import_feedback
from app.services.imports.run import BundleImport, each
from app.services.imports.values import attempt_values, grade_from

Key = tuple[int, int]  # the assignment, then the student
_BLANK = {
    key: field.get_default(call_default_factory=True)
    for key, field in Submission.model_fields.items()
    if key
    not in (
        "id",
        "created_at",
        "updated_at",
        "course_id",
        "assignment_id",
        "user_id",
        "anonymous_id",
        "export_id",
    )
}


async def import_submissions(run: BundleImport) -> None:
    db = run.change.db
    assignments = {
        row.id: row for row in await db.where(Assignment, Assignment.course_id == run.course.id)
    }
    rows = await db.where(Submission, among(Submission.assignment_id, assignments))
    stored = {(row.assignment_id, row.user_id): row for row in rows}
    if run.bundle.submissions is None:
        run.ids[Submission] = {row.source_id: row.id for row in rows if row.source_id}
        run.report.stop_on_errors()
    else:
        await import_feedback(run, await _import_listed(run, assignments, stored), assignments)
    await add_blank_submissions(db, run.course.id)


async def _import_listed(
    run: BundleImport, assignments: Mapping[int, Assignment], stored: Mapping[Key, Submission]
) -> list[Listed]:
    scales = await Scales.load(run.change.db, [run.course.id])
    wanted, listed = dict[Key, Any](), dict[Key, tuple[grading.Submission, Report]]()
    items = run.progress.track("Reading submissions", run.bundle.submissions or ())
    async for item, report in paced(each(items, run.report.at("submissions"))):
        assignment_id = run.our_id(Assignment, item.assignment_id, report, "assignment_id")
        key = (assignment_id, run.our_id(User, item.user_id, report, "user_id"))
        if key in listed:
            report.error(
                ErrorCode.TAKEN,
                "An earlier submission is for this student and assignment.",
                "user_id",
            )
        elif all(key) and item.workflow_state != "deleted":
            assignment = assignments[assignment_id]
            wanted[key] = _values(
                run, item, assignment, scales.of(run.course.id, assignment), report
            )
            wanted[key] |= {"assignment_id": assignment_id, "user_id": key[1]}
            listed[key] = item, report

    made_here = [
        key async for key in paced(wanted) if key in stored and _was_changed_here(stored[key])
    ]
    for key in made_here:
        del wanted[key]
    if made_here:
        message = (
            f"Left alone: {counted(len(made_here), 'submission')} handed in, graded or posted here."
        )
        run.report.warn(message, "submissions")
    for key, values in wanted.items():
        values["is_blank"] = values["is_blank"] and (key not in stored or stored[key].is_blank)

    # Ids that followed the source's order could name the students of anonymous work.
    for key in shuffled(key for key in wanted if hides_authors(assignments[key[0]])):
        wanted[key] = wanted.pop(key)
    ids = await run.write_values(
        Submission, stored, wanted, lambda key: {"anonymous_id": _anonymous_id(run, listed[key][0])}
    )
    ids |= {key: stored[key].id for key in made_here}
    run.ids[Submission] = {item.id: ids[key] for key, (item, _) in listed.items() if item.id}

    gone = [row for key, row in stored.items() if key not in listed and row.source_id is not None]
    await run.change.db.update(
        Submission, {row.id: _BLANK | {"is_blank": row.is_blank} for row in gone}
    )
    run.tally["submission"].update(removed=len(gone), skipped=len(made_here))
    return await collected(Listed(ids[key], *key, *entry) for key, entry in listed.items())


def _anonymous_id(run: BundleImport, item: grading.Submission) -> str:
    """Only our own are kept: staff can look Canvas's up there."""
    return (run.bundle.exported_at and item.anonymous_id) or new_anonymous_id()


def _was_changed_here(row: Submission) -> bool:
    return row.source_id is None and any(
        getattr(row, key) != value for key, value in _BLANK.items() if key != "is_blank"
    )


def _values(
    run: BundleImport,
    item: grading.Submission,
    assignment: Assignment,
    scale: Scale,
    report: Report,
) -> dict[str, Any]:
    values = attempt_values(run, item, report)
    times = read_times(
        {"graded_at": item.graded_at, "posted_at": item.posted_at},
        ("graded_at", "posted_at"),
        run.zone,
        report,
    )
    grade = Grade() if item.excused else grade_from(item.score, item.grade, scale, report)
    is_graded = item.excused or grade.score is not None
    says_handed_in = item.workflow_state in (
        SubmissionState.SUBMITTED,
        SubmissionState.PENDING_REVIEW,
    )
    if values["submitted_at"] is None and (values["body"] or values["url"] or says_handed_in):
        report.warn(
            "It has work but no time of handing in. The assignment's creation is used.",
            "submitted_at",
        )
        values |= {"submitted_at": assignment.created_at, "attempt": item.attempt or 1}
    has_result = is_graded or grade.grade is not None
    if "posted_at" not in item.model_fields_set and has_result and not assignment.post_manually:
        times["posted_at"] = times.get("graded_at") or assignment.created_at
    # Canvas gives a negative id for a grade from a quiz or a tool.
    automatic = (item.grader_id or "").startswith("-")
    return (
        values
        | times
        | {
            "course_id": run.course.id,
            "source_id": item.id or "",
            "state": _state(item, is_graded, values["submitted_at"] is not None),
            "is_blank": not (
                is_graded
                or values["submitted_at"]
                or item.late_policy_status
                or item.extra_attempts
            ),
            "score": grade.score,
            "grade": grade.grade,
            "excused": item.excused,
            "grader_id": run.ids[User].get(item.grader_id or ""),
            "graded_automatically": automatic,
            "graded_anonymously": item.graded_anonymously,
            "late_policy_status": item.late_policy_status,
            "seconds_late_override": None if item.seconds_late is None else int(item.seconds_late),
            "extra_attempts": item.extra_attempts,
        }
    )


def _state(item: grading.Submission, is_graded: bool, is_handed_in: bool) -> SubmissionState:
    if item.workflow_state == SubmissionState.PENDING_REVIEW and not item.excused:
        return SubmissionState.PENDING_REVIEW
    is_stale = (
        item.workflow_state == SubmissionState.SUBMITTED
        or not item.grade_matches_current_submission
    )
    if item.excused or (is_graded and not (is_handed_in and is_stale)):
        return SubmissionState.GRADED
    return SubmissionState.SUBMITTED if is_handed_in else SubmissionState.UNSUBMITTED
