"""`gradegraph import`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from app.cli.progress import progress_bar
from app.cli.running import as_admin, one_line, read_file
from app.formats.bundle import parse_bundle
from app.formats.json_file import read_json
from app.rules.problems import Report
from app.services.imports.course import import_bundle
from app.services.imports.run import Run

cli = typer.Typer(help="Load data from files.", no_args_is_help=True)
_OUTCOMES = ("created", "updated", "unchanged", "skipped", "removed")


@cli.command()
def bundle(file: Annotated[Path, typer.Argument(help="A course bundle, as JSON.")]) -> None:
    """Create a course from a bundle, or update the one imported before. All or nothing."""
    report = Report()
    with progress_bar() as progress:
        progress.begin("Reading the file", 0)
        parsed = parse_bundle(read_json(read_file(file), report), report)
        run = as_admin(lambda change: import_bundle(change, parsed, report, progress), report)
    for warning in dict.fromkeys(report.warnings):
        print(f"Warning: {one_line(warning)}", file=sys.stderr)
    _print_summary(run)


def _print_summary(run: Run) -> None:
    print(f'Imported "{one_line(run.course.name)}" as course {run.course.id}.')
    for kind, tally in run.tally.items():
        if counts := [f"{tally[outcome]} {outcome}" for outcome in _OUTCOMES if tally[outcome]]:
            print(f"  {kind}s: {', '.join(counts)}")
