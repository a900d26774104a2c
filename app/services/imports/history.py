"""Importing an export's history."""

from app.db.rows import new
from app.db.tables import Assessment, Assignment, Section, StoredEvent, User
from app.engine.pacing import collected
from app.formats.bundle import HistoryEntry
from app.rules.problems import Report
from app.rules.times import read_time
from app.services.imports.run import BundleImport, each, in_batches


async def import_history(run: BundleImport) -> None:
    """Only into a new course. One that is already here has its own."""
    if not run.change.pending.is_first_import:
        return
    items = each(run.bundle.history, run.report.at("history"))
    for some in in_batches(items):
        rows = await collected(_stored_event(run, item, report) for item, report in some)
        if not run.report.errors:
            await run.change.unlogged.append(rows)
    run.report.stop_on_errors()


def _stored_event(run: BundleImport, item: HistoryEntry, report: Report) -> StoredEvent:
    created_at = read_time(item.created_at, run.zone, report, "created_at")
    return new(StoredEvent)(
        course_id=run.course.id,
        created_at=created_at or run.change.now,
        kind=item.kind,
        cause=item.cause,
        title=item.title,
        before=item.before,
        after=item.after,
        actor_id=run.optional_id(User, item.actor_id, report, "actor_id"),
        student_id=run.optional_id(User, item.student_id, report, "student_id"),
        assignment_id=run.optional_id(Assignment, item.assignment_id, report, "assignment_id"),
        assessment_id=run.optional_id(Assessment, item.assessment_id, report, "assessment_id"),
        section_id=run.optional_id(Section, item.section_id, report, "section_id"),
    )
