"""`gradegraph import bundle`, `canvas` and `prairielearn`."""

from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

import typer

from app.cli.reporting import DryRun, finish, progress_bar
from app.cli.running import Mistake, as_admin, check_database, settings
from app.formats.bundle import Bundle, parse_bundle
from app.formats.files import read_json_file
from app.formats.prairielearn import read_instance
from app.formats.progress import Progress
from app.rules.problems import Report
from app.services.imports.course import import_bundle
from app.services.imports.prairielearn import import_instance
from app.services.imports.run import BundleImport


def bundle(
    file: Annotated[Path, typer.Argument(help="A course bundle, as JSON.")], dry_run: DryRun = False
) -> None:
    """Create a course from a bundle, or update the one imported before. All or nothing."""
    report = Report()
    with progress_bar() as progress:
        progress.begin("Reading the file", 0)
        run = _import(_read_bundle(file, report), report, progress, dry_run)
    _finish(run, report, dry_run)


def canvas(
    url: Annotated[str, typer.Argument(help="Such as https://school.instructure.com.")],
    course_id: Annotated[str, typer.Argument(help="The number in the course's address.")],
    dry_run: DryRun = False,
) -> None:
    """Read a course from Canvas, with the token in GRADEGRAPH_CANVAS_TOKEN. All or nothing."""
    from app.formats.canvas.client import Canvas  # only this command pays for loading httpx
    from app.formats.canvas.fetching import fetch_bundle

    if (token := settings().canvas_token) is None:
        raise Mistake("Set GRADEGRAPH_CANVAS_TOKEN to a teacher's or an admin's Canvas token.")
    report = Report()
    with closing(Canvas(url, token.get_secret_value())) as site, progress_bar() as progress:
        check_database()  # now, and not after minutes of reading
        parsed = parse_bundle(fetch_bundle(site, course_id, report, progress), report)
        run = _import(parsed, report, progress, dry_run)
    _finish(run, report, dry_run)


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
    """Load every assessment of a PrairieLearn course instance. All or nothing."""
    report = Report()
    with progress_bar() as progress:
        progress.begin("Reading the files", 0)
        instance = read_instance(folder, datetime.now(UTC), report)
        run = as_admin(
            lambda change: import_instance(change, instance, course, time_zone, progress),
            report,
            dry_run=dry_run,
        )
    _finish(run, report, dry_run)


def _read_bundle(file: Path, report: Report) -> Bundle:
    document = read_json_file(file, report)
    report.stop_on_errors()
    return parse_bundle(document, report)


def _import(parsed: Bundle, report: Report, progress: Progress, dry_run: bool) -> BundleImport:
    return as_admin(
        lambda change: import_bundle(change, parsed, report, progress), report, dry_run=dry_run
    )


def _finish(run: BundleImport, report: Report, dry_run: bool) -> None:
    number = "" if dry_run else f", course {run.course.id}"
    finish(f'"{run.course.name}"{number}', run.tally, report, dry_run)
