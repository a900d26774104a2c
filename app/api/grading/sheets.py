"""Rubric marks as CSV, in and out."""

from typing import Annotated

import strawberry
from strawberry import ID, Parent

from app.api.context import Info
from app.api.enums import publish
from app.api.fields import argument, column, field
from app.api.inputs import input_field, input_type
from app.api.payloads import Payload, Result, mutation
from app.api.rubrics.sheets import FILE, PROBLEMS, SAVING, STATE, ImportProblem
from app.api.scalars import Base64
from app.api.sources import Source
from app.rules.grading import commands
from app.rules.vocabulary import ImportState
from app.services.assignments.views import AssignmentView
from app.services.sheets import marks

publish(
    marks.Completion,
    "RubricAssessmentCompletion",
    "Which students to list.",
    all="Everyone who has the assignment.",
    completed="Those whom a grader has assessed.",
    non_completed="Those whom no grader has assessed.",
)


@Source(marks.MarksImport).object_type("One upload of rubric marks.")
class RubricAssessmentImport:
    state: ImportState = column(STATE)
    saved_count: int = column("How many students' marks were saved.")
    unchanged_count: int = column("How many rows held nothing new.")
    problems: list[ImportProblem] = column(PROBLEMS)


@strawberry.type
class AssignmentSheets:
    @field(
        "The graders' marks for the viewer's students, as `importRubricAssessments` takes them. Null"
        " except to staff, or without a rubric, and refused while students are anonymous. The last"
        " column, `Export Stamp`, lets the import tell which cells were edited." + SAVING
    )
    @staticmethod
    async def rubric_assessments_csv(
        root: Parent[AssignmentView],
        info: Info,
        filter: Annotated[marks.Completion | None, argument("By default all.")] = None,
    ) -> str | None:
        return await info.context.load(marks.marks_as_csv, root, filter or marks.Completion.ALL)


@input_type(commands.ImportRubricAssessments, "A table of marks for one assignment.")
class ImportRubricAssessmentsInput:
    assignment_id: ID = input_field("An assignment that has a rubric.", node="Assignment")
    file: Base64 = input_field(FILE)


_UPLOAD = Result(marks.MarksImport)


@_UPLOAD.payload("The result of an upload. Faults in the file are its `problems`.")
class ImportRubricAssessmentsPayload(Payload):
    rubric_assessment_import: RubricAssessmentImport | None = _UPLOAD.nested(
        "Null if the mutation was refused.", lambda upload: upload
    )


@strawberry.type
class MarkSheetMutations:
    import_rubric_assessments = mutation(
        "Saves a table of marks as the caller's. A cell that is blank, or still as it was exported,"
        " changes nothing. For staff.",
        marks.import_marks,
        ImportRubricAssessmentsInput,
        ImportRubricAssessmentsPayload,
    )
