"""`gradegraph export`."""

import sys
from pathlib import Path
from typing import Annotated

import orjson
import typer

from app.cli.reporting import COURSE_HELP, progress_bar
from app.cli.running import Mistake, as_admin
from app.db.tables import Course
from app.formats.files import write_file
from app.rules.problems import Report
from app.services.assignments.views import assignment_named
from app.services.change import Change
from app.services.exports.course import export_course
from app.services.grades.missing_work import score_missing_work
from app.services.roster.courses import course_named
from app.services.sheets.gradebook import gradebooks_as_csv
from app.services.sheets.marks import Completion, marks_as_csv
from app.services.sheets.rubrics import rubrics_as_csv

_AS_JSON = orjson.OPT_INDENT_2 | orjson.OPT_UTC_Z | orjson.OPT_APPEND_NEWLINE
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
) -> None:
    """Write a course as a bundle that `import bundle` reads."""
    if rubrics + bool(marks) + grades > 1:
        raise Mistake("Give only one of --rubrics, --marks and --grades.")

    async def work(change: Change) -> bytes:
        row = await course_named(change, course)
        if grades:
            await score_missing_work(change, row.id)  # no server may have been running to do it
            return (await gradebooks_as_csv(change, [row.id]))[row.id].encode(_FOR_EXCEL)
        if rubrics:
            return (await rubrics_as_csv(change, [row.id], Course))[row.id].encode(_FOR_EXCEL)
        if marks is None:
            return orjson.dumps(await export_course(change, row), option=_AS_JSON)
        view = await assignment_named(change, row.id, marks)
        if (text := (await marks_as_csv(change, [view], Completion.ALL)).get(view)) is None:
            raise Mistake(f'"{view.row.name}" has no rubric, and so no marks.')
        return text.encode(_FOR_EXCEL)

    with progress_bar() as progress:
        progress.begin("Exporting", 0)
        content = as_admin(work, Report())
    if output:
        write_file(output, content)
    else:
        sys.stdout.buffer.write(content)
