"""Importing course instances: their dates, the order of their sets, and what their files held."""

from app.db.rows import edit, new
from app.db.tables import CourseInstance
from app.rules.assessments.checks.instance import validate_instance
from app.rules.assessments.known_files import UNKNOWN, with_derived
from app.rules.assessments.surprises.uids import warn_of_unknown_uids
from app.services.assessments.context import CourseContexts
from app.services.imports.run import BundleImport, each


async def import_instances(run: BundleImport) -> None:
    """None is removed: a bundle from one instance says nothing of the course's others."""
    if not run.bundle.course_instances:
        return
    wanted = {}
    for item, report in each(run.bundle.course_instances, run.report.at("course_instances")):
        if item.config is not None:
            validate_instance(item.config, report.at("config"))
        wanted[item.id] = new(CourseInstance)(
            course_id=run.course.id,
            origin=item.id,
            name=item.name,
            config=item.config,
            assessment_sets=item.assessment_sets,
        )
    await run.write_setup(CourseInstance, await stored_instances(run), wanted)
    contexts = await CourseContexts.load(run.change, run.course)
    for item, report in each(run.bundle.course_instances, run.report.at("course_instances")):
        context = contexts.at(item.id).of_file
        if context.instance and not context.ended:
            rules = context.instance.allow_access or ()
            warn_of_unknown_uids(rules, context.logins, report.at("config", "allowAccess"))


async def remember_files(run: BundleImport) -> None:
    """After the assessments, whose import asks what the files held the time before."""
    stored, edits = await stored_instances(run) if run.bundle.course_instances else {}, []
    for item in run.bundle.course_instances or ():
        before = stored[item.id].files
        files = {
            key: with_derived(file, before.get(key, UNKNOWN).get("derived_rules", ()))
            for key, file in item.files.items()
        }
        if files != before:
            edits.append(edited := edit(stored[item.id]))
            edited.files = files
    await run.change.unlogged.update_rows(edits, stamp=False)


async def stored_instances(run: BundleImport) -> dict[str, CourseInstance]:
    rows = await run.change.db.where(CourseInstance, CourseInstance.course_id == run.course.id)
    return {row.origin: row for row in rows}
