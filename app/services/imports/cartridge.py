"""Importing a Canvas course export, as a course of its own."""

from dataclasses import replace

from app.db.tables import Section
from app.formats.bundle import parse_bundle
from app.formats.cartridge.reading import Cartridge
from app.formats.progress import Progress
from app.rules.problems import ErrorCode, Refusal, Report
from app.rules.times import check_time_zone
from app.services.change import Change
from app.services.imports.course import import_bundle
from app.services.imports.run import BundleImport
from app.services.roster.courses import add_first_section


async def import_cartridge(
    change: Change, cartridge: Cartridge, time_zone: str | None, progress: Progress
) -> BundleImport:
    """For an admin. Every problem is reported at its file in the export."""
    if time_zone is not None:
        check_time_zone(time_zone, change.report)
        change.report.stop_on_errors()
    own = replace(change, report=Report())
    try:
        run = await _import(own, cartridge, time_zone, progress)
    except Refusal as refusal:
        raise Refusal(*(replace(p, path=cartridge.place_of(p)) for p in refusal.problems)) from None
    for warning in own.report.warnings:
        message = warning.message.replace("in the bundle", "in the export")
        change.report.warn(message, *cartridge.place_of(warning))
    return run


async def _import(
    change: Change, cartridge: Cartridge, time_zone: str | None, progress: Progress
) -> BundleImport:
    report = change.report
    bundle = parse_bundle(cartridge.bundle, report)
    if time_zone and bundle.course.time_zone not in (None, time_zone):
        report.warn(f"The export says {bundle.course.time_zone}, so {time_zone} is not used.")
    bundle.course.time_zone = bundle.course.time_zone or time_zone
    run = await import_bundle(change, bundle, report, progress)
    report.stop_on_errors()
    if not cartridge.is_whole and _has_dropped_something(run):
        message = (
            "This export has only chosen parts of a course that was imported before, so the rest"
            " would be removed. Export the whole course."
        )
        report.refuse(ErrorCode.CONFLICT, message)
    if bundle.course.time_zone is None and run.course.time_zone == "UTC":
        report.warn(
            "The export gives no time zone, so the course's is UTC. Due times are right, but"
            " may show on another day. To set the zone, import again with --time-zone."
        )
    if not await change.db.values(Section.id, Section.course_id == run.course.id):
        await add_first_section(change, run.course)
    return run


def _has_dropped_something(run: BundleImport) -> bool:
    return any(run.gone.values()) or any(counts["removed"] for counts in run.tally.values())
