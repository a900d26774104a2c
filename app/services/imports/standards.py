"""Importing grading standards."""

from app.db.rows import blank, changed_columns, edit, new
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
        id = standard_id(run, source_id, run.report.at("course"))
        # A source that speaks of the built-in scheme and names no other has none.
        if id or (
            source_id in (None, BUILT_IN_SCHEME)
            and run.bundle.course.use_built_in_scheme is not None
        ):
            await _import_default(run, id)


async def _import_default(run: BundleImport, id: int | None) -> None:
    edits = []
    async with run.last_import(GradingStandard, "default") as last:
        for source_id, row in (await run.imported(GradingStandard)).items():
            wanted = blank(GradingStandard)
            wanted.is_course_default = row.id == id
            is_gone = row.id in run.gone[GradingStandard]
            edits.append(
                edit(row, wanted) if is_gone else last.edit_towards(source_id, row, wanted)
            )
    changed = [*filter(changed_columns, edits)]
    if any(row.is_course_default for row in changed):
        await clear_course_default(run.change, run.course.id)
    await run.change.update(changed)


def standard_id(run: BundleImport, source_id: str | None, report: Report) -> int | None:
    """Canvas also has standards that belong to an account, which a course's bundle may lack."""
    id = run.ids[GradingStandard].get(source_id or "")
    if id is None and source_id not in (None, BUILT_IN_SCHEME):
        report.warn(
            "The bundle has no such grading standard. The default is used.", "grading_standard_id"
        )
    return id
