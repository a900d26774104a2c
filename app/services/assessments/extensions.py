"""Giving named students later deadlines or a longer time limit, on several assessments at once."""

from app.db.tables import Assessment
from app.engine.pacing import give_way
from app.rules.assessments.accommodations.written import written_out
from app.rules.assessments.commands import GrantAssessmentExtension
from app.rules.assessments.extensions.planning import (
    check_can_extend,
    check_extension,
    plan_extension,
)
from app.rules.assessments.extensions.terms import Extension
from app.rules.assignments.extensions import extension_length
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import Permission, active_students, forbidden
from app.services.assessments.store import next_version, store_assessments, with_content
from app.services.assessments.students import with_labels
from app.services.assessments.views import AssessmentView, assessments_by_id
from app.services.change import Change, not_found
from app.services.roster.students import load_students


async def grant_assessment_extension(
    change: Change, command: GrantAssessmentExtension
) -> list[int]:
    report, student_ids = change.report, command.student_ids
    check_extension(command, report)
    by = extension_length(command.days, command.hours, report) if command.moves_deadlines else None
    opened = await _open(change, command.assessment_ids)
    course_ids = {view.row.course_id for view in opened}
    students = await load_students(change.db, course_ids, student_ids)
    labelled = await with_labels(change.db, {id: students[id].values() for id in course_ids})
    for id in course_ids:
        permissions = change.viewer.permissions_in(id)
        active_students(students[id], permissions, student_ids, report.at("student_ids"))
    report.stop_on_errors()

    # Read again, because what a limited TA sees of a row leaves other students out.
    rows = await change.db.by_id(Assessment, [view.id for view in opened])
    extension, edits = Extension(by, command.time_limit_multiplier), []
    for view, place in opened.items():
        await give_way(len(student_ids))
        row = rows[view.id]
        chosen = {student_ids.index(id): labelled[row.course_id][id] for id in student_ids}
        # An extension's terms are final, so they start from what an accommodation gives.
        written = written_out(
            row, chosen.values(), view.zone, with_days=bool(by), with_time=bool(extension.factor)
        )
        start = with_content(row, written.content)
        if content := plan_extension(
            start, chosen, extension, view.zone, place, view.instance.file
        ):
            edits.append(next_version(row, content))
    await store_assessments(change, edits)
    return [view.id for view in opened]


async def _open(change: Change, ids: list[int]) -> dict[AssessmentView, Report]:
    """Those that can be extended, each with its place in the input."""
    report = change.report.at("assessment_ids")
    if not ids:
        report.error(ErrorCode.REQUIRED, "Name at least one assessment.")
    await change.db.lock_courses_of(Assessment, ids)
    found, opened = await assessments_by_id(change, ids), dict[AssessmentView, Report]()
    for index, id in enumerate(ids):
        if (view := found.get(id)) is None:
            report.error(ErrorCode.NOT_FOUND, not_found(Assessment), index)
        elif not change.may(Permission.EDIT, view.row.course_id):
            report.error(ErrorCode.FORBIDDEN, forbidden(Permission.EDIT), index)
        elif check_can_extend(view.whole, report.at(index)):
            opened.setdefault(view, report.at(index))
    return opened
