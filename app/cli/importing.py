"""`gradegraph import`."""

import sys
from collections import Counter
from collections.abc import Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

import typer

from app.cli.progress import progress_bar
from app.cli.running import as_admin, one_line
from app.formats.bundle import parse_bundle
from app.formats.json_file import read_json_file
from app.formats.prairielearn import read_instance
from app.rules.problems import Report
from app.services.imports.course import import_bundle
from app.services.imports.prairielearn import import_instance

cli = typer.Typer(help="Load data from files or from Canvas.", no_args_is_help=True)
DryRun = Annotated[
    bool, typer.Option("--dry-run", help="Check everything and count it, but write nothing.")
]
_COURSE_HELP = "The course's SIS id or number."
_OUTCOMES = ("created", "updated", "unchanged", "skipped", "removed")


@cli.command()
def bundle(
    file: Annotated[Path, typer.Argument(help="A course bundle, as JSON.")], dry_run: DryRun = False
) -> None:
    """Create a course from a bundle, or update the one imported before. All or nothing."""
    report = Report()
    with progress_bar() as progress:
        progress.begin("Reading the file", 0)
        parsed = parse_bundle(_document(file, report), report)
        run = as_admin(
            lambda change: import_bundle(change, parsed, report, progress), report, dry_run=dry_run
        )
    _finish(run.course.name, run.course.id, run.tally, report, dry_run)


@cli.command()
def prairielearn(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A course instance's folder.")],
    course: Annotated[
        str | None, typer.Option(help=f"Load into a course that exists. {_COURSE_HELP}")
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
    _finish(run.course.name, run.course.id, run.tally, report, dry_run)


def _document(file: Path, report: Report) -> object:
    document = read_json_file(file, report)
    report.stop_on_errors()
    return document


def _finish(
    name: str, id: int, tally: Mapping[str, Counter[str]], report: Report, dry_run: bool
) -> None:
    for warning in dict.fromkeys(report.warnings):
        print(f"Warning: {one_line(warning)}", file=sys.stderr)
    if dry_run:
        print(f'Dry run for "{one_line(name)}". Nothing was written.')
    else:
        print(f'Imported into "{one_line(name)}", course {id}.')
    for kind, counts in tally.items():
        if parts := [f"{counts[outcome]} {outcome}" for outcome in _OUTCOMES if counts[outcome]]:
            print(f"  {kind}s: {', '.join(parts)}")
