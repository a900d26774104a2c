"""A course's gradebook as a list of students and as a file, with one filter for both."""

from typing import Annotated

import strawberry
from strawberry import ID, Maybe, Parent

from app.api import connections
from app.api.connections import Paged
from app.api.context import Info
from app.api.fields import argument, field
from app.api.inputs import input_field, input_type, to_command
from app.api.rubrics.sheets import SAVING
from app.db import tables
from app.rules.grading import filters
from app.services.grading.gradebook_students import gradebook_student_pages
from app.services.paging import PageRequest
from app.services.sheets.gradebook import gradebooks_as_csv


@input_type(filters.GradebookFilter, "Which students to list. Anonymous work counts for nobody.")
class GradebookFilter:
    section_ids: Maybe[list[ID] | None] = input_field(
        "Only students of these sections.", node="Section"
    )
    user_search: Maybe[str | None] = input_field("Part of the student's name.")
    needs_grading: Maybe[bool | None] = input_field(
        "Only those with work that waits for a grade or, if false, with none."
    )
    late: Maybe[bool | None] = input_field("Only those with late work or, if false, with none.")
    missing: Maybe[bool | None] = input_field(
        "Only those with missing work or, if false, with none."
    )
    assignment_ids: Maybe[list[ID] | None] = input_field(
        "The work that `needsGrading`, `late` and `missing` look at. By default all that is published.",
        node="Assignment",
    )


_Filter = Annotated[GradebookFilter | None, argument("Conditions that must all hold.")]


@strawberry.type
class CourseGradebook:
    @field(
        "The viewer's students by sortable name, without the inactive ones. Empty except to staff.",
        Paged(),
    )
    @staticmethod
    async def gradebook_students_connection(
        root: Parent[tables.Course], info: Info, page: PageRequest, filter: _Filter = None
    ) -> connections.UserConnection | None:
        wanted = to_command(filter, filters.GradebookFilter)
        return await info.context.load(gradebook_student_pages, root.id, wanted, page)

    @field(
        "The grades and totals of the viewer's students, in Canvas's gradebook layout. Null except"
        " to staff." + SAVING
    )
    @staticmethod
    async def gradebook_csv(
        root: Parent[tables.Course], info: Info, filter: _Filter = None
    ) -> str | None:
        wanted = to_command(filter, filters.GradebookFilter)
        return await info.context.load(gradebooks_as_csv, root.id, wanted)
