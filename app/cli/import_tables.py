"""`gradegraph import roster`, `rubrics`, `marks` and `grades`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from app.cli.mistakes import Mistake, one_line
from app.cli.reporting import CourseName, DryRun, finish, progress_bar
from app.cli.running import as_admin, settings
from app.cli.wrong_import import naming_the_right_command, right_command
from app.db.tables import Course, RubricImport
from app.formats.file_kinds import FileKind
from app.formats.files import read_file
from app.formats.sheets.table import RowProblem
from app.rules.grades.commands import ImportGrades, ScoreUnit
from app.rules.grading.commands import ImportRubricAssessments
from app.rules.points import spell_points
from app.rules.problems import Report
from app.rules.roster.commands import CreateCourse
from app.rules.rubrics.commands import ImportRubrics
from app.services.assignments.views import assignment_named, assignments_by_id
from app.services.change import Change
from app.services.imports.run import Tally
from app.services.roster.courses import course_named, start_course
from app.services.roster.students import StudentNames
from app.services.sheets.grade_import import GradeChange, GradesImport, import_grades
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
    if create and not course:
        raise Mistake("With --create, give the new course's SIS id as --course.")
    report, content = Report(), _read(file, FileKind.ROSTER)

    async def work(change: Change) -> tuple[Course, Tally]:
        if create:
            target = await start_course(
                change, CreateCourse(name=course or "", sis_id=course, time_zone=create)
            )
        else:
            target = await course_named(change, course)
        return target, await import_roster(change, target, content, progress)

    with naming_the_right_command(file, FileKind.ROSTER), progress_bar() as progress:
        target, tally = as_admin(work, report, dry_run=dry_run)
    finish(f'"{target.name}"', tally, report, dry_run)


def rubrics(file: TableFile, course: CourseName = None, dry_run: DryRun = False) -> None:
    report, content = Report(), _read(file, FileKind.RUBRICS)

    async def work(change: Change) -> tuple[Course, RubricImport]:
        target = await course_named(change, course)
        id = await import_rubrics(change, ImportRubrics(course_id=target.id, file=content))
        return target, (await imports_by_id(change, [id]))[id]

    with naming_the_right_command(file, FileKind.RUBRICS), progress_bar() as progress:
        progress.begin("Importing rubrics", 0)
        target, record = as_admin(work, report, dry_run=dry_run)
    problems = [RowProblem(**problem) for problem in record.problems]
    tally = {
        "rubric": Counter(created=len(record.rubric_ids)),
        "row": Counter(skipped=len(problems)),
    }
    errors = _with_hint(problems, len(record.rubric_ids), file, FileKind.RUBRICS)
    finish(f'"{target.name}"', tally, _without_paths(report), dry_run, errors)


def marks(
    file: TableFile,
    assignment: Annotated[str, typer.Option(help="The assignment's SIS id, number or name.")],
    course: CourseName = None,
    dry_run: DryRun = False,
) -> None:
    report, content = Report(), _read(file, FileKind.MARKS)

    async def work(change: Change) -> tuple[str, MarksImport]:
        view = await assignment_named(change, (await course_named(change, course)).id, assignment)
        return view.row.name, await import_marks(
            change, ImportRubricAssessments(assignment_id=view.id, file=content), progress
        )

    with naming_the_right_command(file, FileKind.MARKS), progress_bar() as progress:
        name, done = as_admin(work, report, dry_run=dry_run)
    counts = Counter(
        updated=done.saved_count, unchanged=done.unchanged_count, skipped=len(done.problems)
    )
    read = done.saved_count + done.unchanged_count
    errors = _with_hint(done.problems, read, file, FileKind.MARKS)
    finish(f'"{name}"', {"student": counts}, _without_paths(report), dry_run, errors)


def grades(
    file: TableFile,
    course: CourseName = None,
    assignment: Annotated[
        str | None, typer.Option(help="Read only this one's grades: its SIS id, number or name.")
    ] = None,
    percent: Annotated[
        bool | None,
        typer.Option("--percent/--points", help="What a bare number means.", show_default=False),
    ] = None,
    dry_run: DryRun = False,
) -> None:
    report, content = Report(), _read(file, FileKind.GRADES)
    unit = None if percent is None else ScoreUnit.PERCENT if percent else ScoreUnit.POINTS

    async def work(change: Change) -> tuple[Course, GradesImport, list[str]]:
        target = await course_named(change, course)
        only = await assignment_named(change, target.id, assignment) if assignment else None
        command = ImportGrades(
            course_id=target.id,
            file=content,
            assignment_id=only.id if only else None,
            unit=unit,
            dry_run=dry_run,
        )
        done = await import_grades(change, command)
        return target, done, await _spelt_out(change, done.changes if dry_run else [])

    with naming_the_right_command(file, FileKind.GRADES), progress_bar() as progress:
        progress.begin("Importing grades", 0)
        target, done, lines = as_admin(work, report, dry_run=dry_run)
    for line in lines:
        print(one_line(line))
    tally = {"grade": Counter(updated=len(done.changes), unchanged=done.unchanged_count)}
    errors = _with_hint(done.problems, tally["grade"].total(), file, FileKind.GRADES)
    finish(f'"{target.name}"', tally, _without_paths(report), dry_run, errors)


def _read(file: Path, kind: FileKind) -> bytes:
    with naming_the_right_command(file, kind):
        return read_file(file, settings().max_file_bytes)


def _with_hint(
    problems: Sequence[RowProblem], read_count: int, file: Path, kind: FileKind
) -> Sequence[object]:
    """If nothing could be read, the file may be for another command."""
    return [*problems, *right_command(file, kind)] if problems and not read_count else problems


async def _spelt_out(change: Change, changes: list[GradeChange]) -> list[str]:
    names = await StudentNames.load(change.db, {each.user_id for each in changes})
    assignments = await assignments_by_id(change, {each.assignment_id for each in changes})
    return [
        f"{names.by_id[each.user_id]}, {assignments[each.assignment_id].row.name}:"
        f" {each.before or 'no grade'} to {each.after}"
        + (
            f", less {spell_points(each.deducted_points)} for lateness"
            if each.deducted_points
            else ""
        )
        for each in changes
    ]


def _without_paths(report: Report) -> Report:
    """They lead into a mutation's input, which a command does not have."""
    return Report(warnings=[replace(warning, path=()) for warning in report.warnings])
