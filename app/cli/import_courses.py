"""`gradegraph import bundle`, `cartridge` and `prairielearn`."""

from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

import typer

from app.cli.reporting import DryRun, finish_import, progress_bar
from app.cli.running import as_admin, settings
from app.cli.wrong_import import naming_the_right_command
from app.formats.bundle import Bundle, read_bundle
from app.formats.cartridge.reading import read_cartridge
from app.formats.file_kinds import FileKind, is_zip
from app.formats.progress import Progress
from app.rules.assessments.access.instance import is_open
from app.rules.problems import ErrorCode, Report
from app.services.imports.cartridge import import_cartridge
from app.services.imports.course import import_bundle
from app.services.imports.prairielearn import import_instance, read_for_import
from app.services.imports.run import BundleImport


def bundle(
    file: Annotated[Path, typer.Argument(help="A course bundle, as JSON.")], dry_run: DryRun = False
) -> None:
    report = Report()
    with naming_the_right_command(file, FileKind.BUNDLE), progress_bar() as progress:
        progress.begin("Reading the file", 0)
        run = _import(_read_bundle(file, report), report, progress, dry_run)
    finish_import(run.course, run.tally, report, dry_run)


def cartridge(
    file: Annotated[Path, typer.Argument(help="A Canvas course export (.imscc).")],
    time_zone: Annotated[
        str | None, typer.Option(help="An IANA name, for an export that gives no time zone.")
    ] = None,
    dry_run: DryRun = False,
) -> None:
    report = Report()
    with naming_the_right_command(file, FileKind.CARTRIDGE), progress_bar() as progress:
        progress.begin("Reading the export", 0)
        export = read_cartridge(file, settings(), report)
        run = as_admin(
            lambda change: import_cartridge(change, export, time_zone, progress),
            report,
            dry_run=dry_run,
        )
    finish_import(run.course, run.tally, report, dry_run)


def prairielearn(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A course instance's folder.")],
    course: Annotated[
        str | None, typer.Option(help="The SIS id or number of a course to load it into.")
    ] = None,
    time_zone: Annotated[
        str | None, typer.Option(help="An IANA name, for files that give no time zone.")
    ] = None,
    dry_run: DryRun = False,
) -> None:
    report, now = Report(), datetime.now(UTC)
    with naming_the_right_command(folder, FileKind.PRAIRIELEARN), progress_bar() as progress:
        progress.begin("Reading the files", 0)
        instance = read_for_import(folder, now, report)
        run = as_admin(
            lambda change: import_instance(change, instance, course, time_zone, progress),
            report,
            dry_run=dry_run,
        )
    if not is_open(instance.file, None, now, run.zone):
        print("The course instance is not open now, so its students see none of its assessments.")
    finish_import(run.course, run.tally, report, dry_run)


def _read_bundle(file: Path, report: Report) -> Bundle:
    if is_zip(file):  # a course export can be far too large to read as text
        report.refuse(ErrorCode.INVALID, "This is a zip file, and a bundle is JSON.")
    return read_bundle(file, report)


def _import(parsed: Bundle, report: Report, progress: Progress, dry_run: bool) -> BundleImport:
    return as_admin(
        lambda change: import_bundle(change, parsed, report, progress), report, dry_run=dry_run
    )
