"""Importing grading standards."""

from app.db.tables import GradingStandard
from app.rules.grading.scales import checked_scheme
from app.rules.problems import Report
from app.services.grading.standards import clear_course_default, regrading
from app.services.imports.roster import named
from app.services.imports.run import BundleImport, each


async def import_grading_standards(run: BundleImport) -> None:
    items, wanted = run.bundle.grading_standards, {}
    for item, report in each(items, run.report.at("grading_standards")):
        steps = checked_scheme(
            [dict(step) for step in item.grading_scheme],
            report.at("grading_scheme").errors_as_warnings(),
        )
        wanted[item.id] = named({"title": item.title, "scheme": steps}, report)
    async with regrading(run.change, run.course.id):
        await run.sync_values(GradingStandard, None if items is None else wanted)
        default = run.bundle.course.grading_standard_id
        if id := standard_id(run, default, run.report.at("course")):
            await clear_course_default(run.change, run.course.id)
            await run.change.save_values(GradingStandard, id, {"is_course_default": True})


def standard_id(run: BundleImport, source_id: str | None, report: Report) -> int | None:
    """Canvas also has standards that belong to an account, which a course's bundle may lack."""
    id = run.ids[GradingStandard].get(source_id or "")
    if id is None and source_id not in (None, "0"):  # 0 is Canvas's id for the default scheme
        report.warn(
            "The bundle has no such grading standard. The default is used.", "grading_standard_id"
        )
    return id
