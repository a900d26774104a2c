"""`gradegraph import roster`, `rubrics` and `marks`."""

from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from app.cli.reporting import CourseName, DryRun, finish, progress_bar
from app.cli.running import Mistake, as_admin, settings
from app.db.tables import Course, RubricImport
from app.formats.files import read_file
from app.formats.sheets.table import RowProblem
from app.rules.grading.commands import ImportRubricAssessments
from app.rules.problems import Report
from app.rules.roster.commands import CreateCourse
from app.rules.rubrics.commands import ImportRubrics
from app.services.assignments.views import assignment_named
from app.services.change import Change
from app.services.imports.run import Tally
from app.services.roster.courses import course_named, start_course
from app.services.sheets.marks import MarksImport, import_marks
from app.services.sheets.roster_import import import_roster
from app.services.sheets.rubrics import import_rubrics, imports_by_id

TableFile = Annotated[Path, typer.Argument(help="A CSV, TSV or .xlsx file.")]


def roster(
    file: TableFile,
    course: CourseName = None,
    create: Annotated[
        str | None,
        typer.Option(metavar="TIME_ZONE", help="Create the course first, in this IANA time zone."),
    ] = None,
    dry_run: DryRun = False,
) -> None:
    """Enroll the people of a table, or of another system's roster export. All or nothing."""
    if create and not course:
        raise Mistake("With --create, give the new course's SIS id as --course.")
    report, content = Report(), read_file(file, settings().max_file_bytes)

    async def work(change: Change) -> tuple[Course, Tally]:
        if create:
            target = await start_course(
                change, CreateCourse(name=course or "", sis_id=course, time_zone=create)
            )
        else:
            target = await course_named(change, course)
        return target, await import_roster(change, target, content, progress)

    with progress_bar() as progress:
        target, tally = as_admin(work, report, dry_run=dry_run)
    finish(f'"{target.name}"', tally, report, dry_run)


def rubrics(file: TableFile, course: CourseName = None, dry_run: DryRun = False) -> None:
    """Create rubrics from a table in Canvas's layout. One with a bad row is skipped."""
    report, content = Report(), read_file(file, settings().max_file_bytes)

    async def work(change: Change) -> tuple[Course, RubricImport]:
        target = await course_named(change, course)
        id = await import_rubrics(change, ImportRubrics(course_id=target.id, file=content))
        return target, (await imports_by_id(change, [id]))[id]

    with progress_bar() as progress:
        progress.begin("Importing rubrics", 0)
        target, record = as_admin(work, report, dry_run=dry_run)
    problems = [RowProblem(**problem) for problem in record.problems]
    tally = {
        "rubric": Counter(created=len(record.rubric_ids)),
        "row": Counter(skipped=len(problems)),
    }
    finish(f'"{target.name}"', tally, _without_paths(report), dry_run, problems)


def marks(
    file: TableFile,
    assignment: Annotated[str, typer.Option(help="The assignment's SIS id, number or name.")],
    course: CourseName = None,
    dry_run: DryRun = False,
) -> None:
    """Save rubric marks from a table that `export --marks` wrote. A bad row is skipped."""
    report, content = Report(), read_file(file, settings().max_file_bytes)

    async def work(change: Change) -> tuple[str, MarksImport]:
        view = await assignment_named(change, (await course_named(change, course)).id, assignment)
        return view.row.name, await import_marks(
            change, ImportRubricAssessments(assignment_id=view.id, file=content), progress
        )

    with progress_bar() as progress:
        name, done = as_admin(work, report, dry_run=dry_run)
    counts = Counter(
        updated=done.saved_count, unchanged=done.unchanged_count, skipped=len(done.problems)
    )
    finish(f'"{name}"', {"student": counts}, _without_paths(report), dry_run, done.problems)


def _without_paths(report: Report) -> Report:
    """They lead into a mutation's input, which a command does not have."""
    return Report(warnings=[replace(warning, path=()) for warning in report.warnings])
