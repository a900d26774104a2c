"""`gradegraph export`."""

import sys
from collections.abc import AsyncIterator
from contextlib import closing
from datetime import datetime
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from app.cli.mistakes import Mistake, one_line
from app.cli.reporting import COURSE_HELP, print_diff, print_warnings, progress_bar
from app.cli.running import as_admin, change_as_admin, with_database
from app.db.database import Database
from app.db.snapshots import SnapshotReader
from app.db.tables import Course
from app.formats.output import writing_whole
from app.formats.rewrites import write_all
from app.rules.problems import Report
from app.rules.text import counted
from app.services.assignments.views import assignment_named
from app.services.change import Change
from app.services.exports.course import bundle_text
from app.services.exports.prairielearn import export_instance, read_for_export
from app.services.grades.missing_work import score_missing_work
from app.services.grading.files import count_files
from app.services.roster.courses import course_named
from app.services.sheets.gradebook import gradebooks_as_csv
from app.services.sheets.marks import Completion, marks_as_csv
from app.services.sheets.rubrics import rubrics_as_csv
from app.services.viewer import ADMIN_VIEWER, Scope

_FOR_EXCEL = "utf-8-sig"  # without the mark, it reads a CSV in the local code page


def export(
    course: Annotated[str | None, typer.Argument(help=COURSE_HELP)] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="By default, standard output.")
    ] = None,
    rubrics: Annotated[bool, typer.Option("--rubrics", help="Only its rubrics, as CSV.")] = False,
    marks: Annotated[
        str | None,
        typer.Option(metavar="ASSIGNMENT", help="Only one assignment's rubric marks, as CSV."),
    ] = None,
    grades: Annotated[
        bool, typer.Option("--grades", help="Only its gradebook, as CSV in Canvas's layout.")
    ] = False,
    prairielearn: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Only changed assessments, into this course instance."),
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="With --prairielearn, show a diff and write nothing.")
    ] = False,
) -> None:
    if rubrics + bool(marks) + grades + bool(prairielearn) > 1:
        raise Mistake("Give only one of --rubrics, --marks, --grades and --prairielearn.")
    if prairielearn and output:
        raise Mistake("--prairielearn writes into its own folder. Leave out --output.")
    if prairielearn:
        _into_instance(prairielearn, course, dry_run)
    if dry_run:
        raise Mistake("--dry-run goes only with --prairielearn.")

    report = Report()

    async def prepare(change: Change) -> tuple[int, datetime]:
        """Taking the course's lock for a moment lets a write that is under way end first.

        Left out of the snapshot, it would be older than the export, whose import could undo it.
        """
        row = await course_named(change, course)
        if grades:
            await score_missing_work(change, row.id)  # no server may have been running to do it
        return row.id, change.now

    async def pieces(scope: Scope, id: int) -> AsyncIterator[bytes]:
        if grades:
            yield (await gradebooks_as_csv(scope, [id]))[id].encode(_FOR_EXCEL)
        elif rubrics:
            yield (await rubrics_as_csv(scope, [id], Course))[id].encode(_FOR_EXCEL)
        elif marks is not None:
            yield (await _marks(scope, id, marks)).encode(_FOR_EXCEL)
        else:
            await _warn_of_files(scope, id, report)
            async for piece in bundle_text(scope, (await scope.db.by_id(Course, [id]))[id]):
                yield piece

    async def work(database: Database) -> None:
        id, now = await change_as_admin(database, prepare, report)
        with closing(SnapshotReader(database.reader)) as db:
            async for piece in pieces(Scope(db, ADMIN_VIEWER, now), id):
                write(piece)

    with writing_whole(output) as write:
        with progress_bar() as progress:
            progress.begin("Exporting", 0)
            with_database(work)
        print_warnings(report)


async def _marks(scope: Scope, course_id: int, assignment: str) -> str:
    view = await assignment_named(scope, course_id, assignment)
    if (text := (await marks_as_csv(scope, [view], Completion.ALL)).get(view)) is None:
        raise Mistake(f'"{view.row.name}" has no rubric, and so no marks.')
    return text


async def _warn_of_files(scope: Scope, course_id: int, report: Report) -> None:
    if count := await count_files(scope.db, course_id):
        report.warn(
            f"A bundle holds no files, so it lacks {counted(count, 'file')} handed in here."
            " `gradegraph backup` and `gradegraph copy` take them."
        )


def _into_instance(folder: Path, course: str | None, dry_run: bool) -> NoReturn:
    """Exits with 3 if a change could not be written, as `sync` does for a conflict."""
    read = read_for_export(folder)
    result = as_admin(
        lambda change: export_instance(change, read, course), Report(), dry_run=dry_run
    )
    if not dry_run:
        write_all(result.rewrites)
    for rewrite in result.rewrites:
        if dry_run:
            print_diff(rewrite)
        else:
            print(one_line(f"Wrote {rewrite.name}"))
    for label, lines in (
        ("Note", result.notes),
        ("Not in the files", result.left_out),
        ("Not written", result.conflicts),
    ):
        for line in lines:
            print(one_line(f"{label}: {line}"), file=sys.stderr)
    written = f"{counted(len(result.rewrites), 'file')} {'to write' if dry_run else 'written'}"
    print(f"In all: {written}, {result.unchanged} unchanged, {len(result.conflicts)} held back.")
    raise typer.Exit(3 if result.conflicts else 0)
