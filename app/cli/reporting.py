"""What the commands that move data share: their options, a progress bar, and the closing count."""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich import progress as bars
from rich.console import Console

from app.cli.mistakes import one_line
from app.formats.progress import Progress
from app.formats.rewrites import Rewrite
from app.rules.problems import Report
from app.rules.text import plural

if TYPE_CHECKING:  # `check` and `migrate-access` load no database
    from app.db.tables import Course
    from app.services.imports.run import Tally

DryRun = Annotated[
    bool, typer.Option("--dry-run", help="Check everything and count it, but write nothing.")
]
COURSE_HELP = "The course's SIS id or number. Not needed if there is only one."
CourseName = Annotated[str | None, typer.Option("--course", help=COURSE_HELP)]
_OUTCOMES = ("created", "updated", "unchanged", "skipped", "removed")


def print_warnings(report: Report) -> None:
    for warning in dict.fromkeys(report.warnings):
        print(f"Warning: {one_line(warning)}", file=sys.stderr)


def finish(
    where: str, tally: "Tally", report: Report, dry_run: bool, problems: Sequence[object] = ()
) -> None:
    """Exits with 1 if rows had `problems`, even though the others were imported."""
    print_warnings(report)
    for problem in problems:
        print(f"Error: {one_line(problem)}", file=sys.stderr)
    print(one_line(f"Dry run for {where}: nothing is written." if dry_run else f"Into {where}:"))
    for kind, counts in tally.items():
        if parts := [f"{counts[outcome]} {outcome}" for outcome in _OUTCOMES if counts[outcome]]:
            print(f"  {plural(kind)}: {', '.join(parts)}")
    total = sum(tally.values(), Counter[str]())
    print(f"In all: {', '.join(f'{total[outcome]} {outcome}' for outcome in _OUTCOMES)}.")
    raise typer.Exit(1 if problems else 0)


def finish_import(course: "Course", tally: "Tally", report: Report, dry_run: bool) -> None:
    number = "" if dry_run else f", course {course.id}"
    finish(f'"{course.name}"{number}', tally, report, dry_run)


def print_notices(path: Path, report: Report) -> None:
    for level, notices in (("error", report.errors), ("warning", report.warnings)):
        for notice in notices:
            print(one_line(f"{path}: {level}: {notice}"))


def print_diff(rewrite: Rewrite) -> None:
    for line in rewrite.diff():
        print("\t".join(map(one_line, line.split("\t"))))


class _Bar(Progress):
    def __init__(self, display: bars.Progress) -> None:
        self._display = display
        self._task = display.add_task("", total=None)

    def begin(self, label: str, total: int) -> None:
        self._display.remove_task(self._task)
        self._task = self._display.add_task(label, total=total or None)

    def advance(self, count: int) -> None:
        self._display.advance(self._task, count)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    console = Console(stderr=True)
    if not console.is_terminal:
        yield Progress()
        return
    with bars.Progress(console=console, transient=True) as display:
        yield _Bar(display)
