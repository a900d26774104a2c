"""Importing grading standards."""

from app.db.rows import edit, new
from app.db.tables import GradingStandard
from app.formats.bundle.roster import BUILT_IN_SCHEME
from app.rules.grading.commands import SchemeStep
from app.rules.grading.scales import checked_scheme
from app.rules.problems import Report
from app.rules.text import check_name
from app.services.grading.standards import clear_course_default, regrading
from app.services.imports.run import BundleImport, each


async def import_grading_standards(run: BundleImport) -> None:
    items, wanted = run.bundle.grading_standards, {}
    for item, report in each(items, run.report.at("grading_standards")):
        steps = [SchemeStep(name=step.name, value=step.value) for step in item.grading_scheme]
        scheme = checked_scheme(steps, report.at("grading_scheme").errors_as_warnings())
        check_name(item.title, report.errors_as_warnings(), "title")
        wanted[item.id] = new(GradingStandard)(
            course_id=run.course.id, title=item.title, scheme=scheme
        )
    async with regrading(run.change, run.course.id):
        await run.sync(GradingStandard, None if items is None else wanted)
        source_id = run.bundle.course.grading_standard_id
        if id := standard_id(run, source_id, run.report.at("course")):
            await _make_default(run, id)


async def _make_default(run: BundleImport, id: int) -> None:
    default = edit((await run.change.db.by_id(GradingStandard, [id]))[id])
    if not default.is_course_default:
        await clear_course_default(run.change, run.course.id)
        default.is_course_default = True
        await run.change.save(default)


def standard_id(run: BundleImport, source_id: str | None, report: Report) -> int | None:
    """Canvas also has standards that belong to an account, which a course's bundle may lack."""
    id = run.ids[GradingStandard].get(source_id or "")
    if id is None and source_id not in (None, BUILT_IN_SCHEME):
        report.warn(
            "The bundle has no such grading standard. The default is used.", "grading_standard_id"
        )
    return id
