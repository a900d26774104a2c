"""Importing a PrairieLearn course instance, as a course of its own or into one that exists."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path

from app.db.tables import Course, CourseInstance, Section
from app.engine.sets import among
from app.formats.bundle import Bundle, parse_bundle
from app.formats.prairielearn.bundling import as_bundle, place_of, source_of
from app.formats.prairielearn.layout import (
    ASSESSMENT_FILE,
    INSTANCE_FILE,
    assessments_folder,
    instance_folder,
)
from app.formats.prairielearn.reading import InstanceFolder, read_instance
from app.formats.progress import Progress
from app.rules.assessments.instances import (
    InstanceNames,
    KnownInstance,
    origin_as_course,
    origin_within_course,
)
from app.rules.assessments.review import review_file
from app.rules.assessments.validation import validate
from app.rules.problems import ErrorCode, FileName, Refusal, Report
from app.rules.roster.commands import UpdateCourse
from app.services.assessments.instances import as_known
from app.services.change import Change
from app.services.imports.course import ASSESSMENT_STEPS, import_bundle
from app.services.imports.removals import remove_what_is_gone
from app.services.imports.run import BundleImport
from app.services.roster.courses import add_first_section, course_named, update_course


def read_for_import(path: Path, now: datetime, report: Report) -> InstanceFolder:
    folder = read_instance(instance_folder(path), report)
    if not folder.assessments:
        top = assessments_folder(folder.path)
        report.refuse(ErrorCode.NOT_FOUND, f"There is no {ASSESSMENT_FILE} under {top}.")
    readable = {place: each.value for place, each in folder.assessments.items() if each}
    if report.errors or not all(validate(each, Report(), ended=True) for each in readable.values()):
        for place, config in readable.items():  # the import stops here, with what `check` says
            review_file(config, folder.context(now), report.at(FileName(place)))
    report.stop_on_errors()
    return folder


async def import_instance(
    change: Change,
    folder: InstanceFolder,
    course_name: str | None,
    time_zone: str | None,
    progress: Progress,
) -> BundleImport:
    """Every problem is reported at its file, and at its path in that file."""
    course = None if course_name is None else await course_named(change, course_name)
    origin, report = await _origin(change, folder, course), Report()
    try:
        bundle = parse_bundle(as_bundle(folder, origin), report)
        if time_zone and bundle.course.time_zone not in (None, time_zone):
            report.warn(f"The files say {bundle.course.time_zone}, so {time_zone} is not used.")
        zone = bundle.course.time_zone = bundle.course.time_zone or time_zone
        run = await _import(replace(change, report=report), bundle, course, progress)
        report.stop_on_errors()
    except Refusal as refusal:
        raise Refusal(*(replace(p, path=place_of(p, folder)) for p in refusal.problems)) from None
    if zone is None:
        report.warn(
            f"No file gives a time zone, so dates are read in {run.course.time_zone}."
            " If that is wrong, import again with --time-zone."
        )
    for warning in report.warnings:
        change.report.warn(warning.message, *place_of(warning, folder))
    return run


async def _origin(change: Change, folder: InstanceFolder, course: Course | None) -> str:
    report = change.report.at(FileName(INSTANCE_FILE))
    if course:
        rows = await change.db.where(CourseInstance, CourseInstance.course_id == course.id)
        return origin_within_course(folder.names, [*map(as_known, rows)], report)
    # Or two copies that are imported at once would each be taken for the original.
    await change.db.lock_names(f"instances of {source_of(folder)}")
    return origin_as_course(
        folder.names, folder.twins, await imported_as_courses(change, folder), report
    )


async def imported_as_courses(change: Change, folder: InstanceFolder) -> list[KnownInstance]:
    """The instances of the folder's PrairieLearn course that are courses of their own."""
    courses = await change.db.where(Course, Course.source == source_of(folder))
    rows = await change.db.where(
        CourseInstance, among(CourseInstance.course_id, [course.id for course in courses])
    )
    known = {(row.course_id, row.origin): as_known(row) for row in rows}

    def of_earlier_release(course: Course, origin: str) -> KnownInstance:
        long_name = course.name.removeprefix(f"{folder.course.title}, ")
        return KnownInstance(course.id, origin, InstanceNames(origin, None, long_name))

    return [
        known.get((course.id, course.source_id)) or of_earlier_release(course, course.source_id)
        for course in courses
        if course.source_id
    ]


async def _import(
    change: Change, bundle: Bundle, course: Course | None, progress: Progress
) -> BundleImport:
    if course is None:
        run = await import_bundle(change, bundle, change.report, progress)
        if not await change.db.values(Section.id, Section.course_id == run.course.id):
            await add_first_section(change, run.course)
        return run
    if (zone := bundle.course.time_zone) and zone != course.time_zone:
        change.report.warn(f"The course's time zone changes from {course.time_zone} to {zone}.")
        await update_course(change, UpdateCourse(id=course.id, time_zone=zone))
        course = await change.find(Course, course.id, "course")
    run = BundleImport(change, bundle, change.report, course, progress)
    for step in (*ASSESSMENT_STEPS, remove_what_is_gone):
        await step(run)
    return run
