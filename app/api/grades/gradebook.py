"""The gradebook as a file, in and out."""

import strawberry
from strawberry import ID, Maybe

from app.api import refs
from app.api.enums import publish
from app.api.fields import column
from app.api.inputs import input_field, input_type
from app.api.payloads import Payload, Result, mutation
from app.api.rubrics.sheets import FILE, PROBLEMS, ImportProblem
from app.api.scalars import Base64
from app.api.sources import Source
from app.db import tables
from app.rules.grades.commands import ImportGrades, ScoreUnit
from app.services.assignments.views import assignments_by_id
from app.services.sheets import grade_import

_AS_CELL = ' as entered: its points, "EX", or on a GPA scale its name.'

publish(
    ScoreUnit,
    "ScoreUnit",
    "What a bare number in a sheet of grades means.",
    points="Points.",
    percent="A percentage of the assignment's points.",
)
CHANGE = Source(grade_import.GradeChange)


@CHANGE.object_type("One grade that a sheet changes.")
class GradeChange:
    assignment: refs.Assignment = CHANGE.loaded(
        "The assignment.", lambda each, context: context.load(assignments_by_id, each.assignment_id)
    )
    user: refs.User | None = CHANGE.related("The student.", tables.User, lambda each: each.user_id)
    before: str | None = column(f"The old grade,{_AS_CELL} Null if there was none.")
    after: str | None = column(f"The new grade,{_AS_CELL}")
    deducted_points: float | None = column("What the late policy takes from the new grade.")


@input_type(ImportGrades, "A sheet of grades for a course.")
class ImportGradesInput:
    course_id: ID = input_field("The course.", node="Course")
    file: Base64 = input_field(FILE)
    dry_run: Maybe[bool | None] = input_field(
        "List the changes and the problems, but save nothing."
    )
    assignment_id: Maybe[ID | None] = input_field(
        "Read only this one's grades. A sheet that does not name its assignment needs it.",
        node="Assignment",
    )
    unit: Maybe[ScoreUnit | None] = input_field(
        "By default points, but percent for PrairieLearn's gradebook."
    )


_UPLOAD = Result(grade_import.GradesImport)


@_UPLOAD.payload("The result of an upload of grades. Faults in the file are its `problems`.")
class ImportGradesPayload(Payload):
    changes: list[GradeChange] | None = _UPLOAD.nested(
        "What was saved, or in a dry run would be.", lambda upload: upload.changes
    )
    problems: list[ImportProblem] | None = _UPLOAD.nested(PROBLEMS, lambda upload: upload.problems)


@strawberry.type
class GradebookMutations:
    import_grades = mutation(
        "Saves a sheet of grades. A blank cell changes nothing, and a bad row is skipped. For staff.",
        grade_import.import_grades,
        ImportGradesInput,
        ImportGradesPayload,
    )
