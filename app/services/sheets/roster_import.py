"""Importing a roster's table."""

from app.db.tables import Course
from app.formats.progress import Progress
from app.formats.sheets.roster import read_roster
from app.rules.problems import ErrorCode
from app.services.anonymity import recording_anonymity
from app.services.change import Change
from app.services.imports.run import Tally
from app.services.sheets.roster import RosterRun, import_enrollments, import_users
from app.services.sheets.roster_groups import import_groups, import_labels

_STEPS = (import_users, import_enrollments, import_groups, import_labels)


async def import_roster(
    change: Change, course: Course, content: bytes, progress: Progress
) -> Tally:
    """For an admin, who has locked the course."""
    lines, problems = read_roster(content, change.limits.max_file_bytes, change.report)
    for problem in problems:
        change.report.error(ErrorCode.INVALID, str(problem))
    run = RosterRun(change, course, lines)
    async with recording_anonymity(change, course.id):
        for step in progress.track("Saving the roster", _STEPS):
            await step(run)
    return run.tally
