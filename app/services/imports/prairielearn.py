"""Importing a PrairieLearn course instance, as a course of its own or into one that exists."""

from dataclasses import replace

from app.db.tables import Course, Section
from app.formats.bundle import Bundle, parse_bundle
from app.formats.prairielearn import Instance
from app.formats.progress import Progress
from app.rules.problems import Refusal, Report
from app.rules.roster.commands import UpdateCourse
from app.services.change import Change
from app.services.imports.assessments import import_assessments, import_labels
from app.services.imports.course import import_bundle
from app.services.imports.removals import remove_what_is_gone
from app.services.imports.run import BundleImport
from app.services.roster.courses import add_first_section, course_named, update_course


async def import_instance(
    change: Change,
    instance: Instance,
    course_name: str | None,
    time_zone: str | None,
    progress: Progress,
) -> BundleImport:
    """Every problem is reported at its file, and at its path in that file."""
    report = Report()
    try:
        bundle = parse_bundle(instance.bundle, report)
        if time_zone and bundle.course.time_zone not in (None, time_zone):
            report.warn(f"The files say {bundle.course.time_zone}, so {time_zone} is not used.")
        zone = bundle.course.time_zone = bundle.course.time_zone or time_zone
        run = await _import(replace(change, report=report), bundle, course_name, progress)
        report.stop_on_errors()
    except Refusal as refusal:
        raise Refusal(*(replace(p, path=instance.place_of(p)) for p in refusal.problems)) from None
    if zone is None:
        report.warn(
            f"No file gives a time zone, so dates are read in {run.course.time_zone}."
            " If that is wrong, import again with --time-zone."
        )
    for warning in report.warnings:
        change.report.warn(warning.message, *instance.place_of(warning))
    return run


async def _import(
    change: Change, bundle: Bundle, name: str | None, progress: Progress
) -> BundleImport:
    if name is None:
        run = await import_bundle(change, bundle, change.report, progress)
        if not await change.db.values(Section.id, Section.course_id == run.course.id):
            await add_first_section(change, run.course)
        return run
    course = await course_named(change, name)
    if (zone := bundle.course.time_zone) and zone != course.time_zone:
        change.report.warn(f"The course's time zone changes from {course.time_zone} to {zone}.")
        await update_course(change, UpdateCourse(id=course.id, time_zone=zone))
        course = await change.find(Course, course.id, "course")
    run = BundleImport(change, bundle, change.report, course, progress)
    for step in (import_labels, import_assessments, remove_what_is_gone):
        await step(run)
    return run
