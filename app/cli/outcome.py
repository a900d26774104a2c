"""What every import shares: its options, and the count that it ends with."""

import sys
from collections import Counter
from collections.abc import Sequence
from typing import Annotated

import typer

from app.cli.running import one_line
from app.rules.problems import Report
from app.services.imports.run import Tally

DryRun = Annotated[
    bool, typer.Option("--dry-run", help="Check everything and count it, but write nothing.")
]
COURSE_HELP = "The course's SIS id or number. Not needed if there is only one."
CourseName = Annotated[str | None, typer.Option("--course", help=COURSE_HELP)]
_OUTCOMES = ("created", "updated", "unchanged", "skipped", "removed")


def finish(
    where: str, tally: Tally, report: Report, dry_run: bool, problems: Sequence[object] = ()
) -> None:
    """Exits with 1 if rows had `problems`, even though the others were imported."""
    for warning in dict.fromkeys(report.warnings):
        print(f"Warning: {one_line(warning)}", file=sys.stderr)
    for problem in problems:
        print(f"Error: {one_line(problem)}", file=sys.stderr)
    print(one_line(f"Dry run for {where}: nothing is written." if dry_run else f"Into {where}:"))
    for kind, counts in tally.items():
        if parts := [f"{counts[outcome]} {outcome}" for outcome in _OUTCOMES if counts[outcome]]:
            print(f"  {kind}s: {', '.join(parts)}")
    total = sum(tally.values(), Counter[str]())
    print(f"In all: {', '.join(f'{total[outcome]} {outcome}' for outcome in _OUTCOMES)}.")
    raise typer.Exit(1 if problems else 0)
