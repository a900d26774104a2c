"""Posting and hiding grades, and the record of having done so."""

from enum import StrEnum, auto

import strawberry
from strawberry import ID, Maybe

from app.api.assignments.payload import AssignmentPayload
from app.api.enums import publish
from app.api.fields import column
from app.api.inputs import input_field, input_type
from app.api.node import Node, Stored
from app.api.payloads import mutation
from app.api.sources import Source
from app.db import tables
from app.rules.grading import commands
from app.services.grading import posting


class ProgressState(StrEnum):
    COMPLETED = auto()
    FAILED = auto()
    QUEUED = auto()
    RUNNING = auto()


publish(
    ProgressState,
    "ProgressState",
    "How far a job has come.",
    completed="It is done.",
    **dict.fromkeys(("failed", "queued", "running"), "Only in Canvas."),
)
PROGRESS = Source(tables.Progress)


@PROGRESS.node_type(
    "The record of a job. A job is done within its request, and one that is refused leaves none."
)
class Progress(Stored):
    tag: str = column("The kind of job: `post_assignment_grades` or `hide_assignment_grades`.")
    message: str | None = column("What it did.")
    state: ProgressState = PROGRESS.derived(
        "How far it has come.", lambda _: ProgressState.COMPLETED
    )
    completion: int | None = PROGRESS.derived("The same, in percent.", lambda _: 100)
    context: Node | None = PROGRESS.related("Its course.", tables.Course, lambda row: row.course_id)


_GRADED_ONLY = (
    "True by default. If false, work with no grade or feedback is posted too, and shows its grade"
    " on getting one."
)


@strawberry.input
class ChosenGrades:
    assignment_id: ID = input_field("The assignment.", node="Assignment")
    section_ids: Maybe[list[ID] | None] = input_field(
        "Only students of these sections.", node="Section"
    )
    only_student_ids: Maybe[list[ID] | None] = input_field("Only these students.", node="User")
    skip_student_ids: Maybe[list[ID] | None] = input_field("Not these students.", node="User")


@input_type(
    commands.PostAssignmentGrades,
    "Whose grades to show. By default those of all the caller's students.",
)
class PostAssignmentGradesInput(ChosenGrades):
    graded_only: Maybe[bool | None] = input_field(_GRADED_ONLY)


@input_type(
    commands.HideAssignmentGrades,
    "Whose grades to hide. By default those of all the caller's students.",
)
class HideAssignmentGradesInput(ChosenGrades):
    pass


@strawberry.input
class ChosenSections:
    assignment_id: ID = input_field("The assignment.", node="Assignment")
    section_ids: list[ID] = input_field("The students' sections.", node="Section")


@input_type(commands.PostAssignmentGrades, "The sections whose grades to show.")
class PostAssignmentGradesForSectionsInput(ChosenSections):
    graded_only: Maybe[bool | None] = input_field(_GRADED_ONLY)


@input_type(commands.HideAssignmentGrades, "The sections whose grades to hide.")
class HideAssignmentGradesForSectionsInput(ChosenSections):
    pass


@strawberry.type
class PostingMutations:
    post_assignment_grades = mutation(
        "Shows students their grades and feedback. For staff.",
        posting.post_grades,
        PostAssignmentGradesInput,
        AssignmentPayload,
    )
    hide_assignment_grades = mutation(
        "Hides posted grades again. For staff.",
        posting.hide_grades,
        HideAssignmentGradesInput,
        AssignmentPayload,
    )
    post_assignment_grades_for_sections = mutation(
        "`postAssignmentGrades` for some sections. For staff.",
        posting.post_grades,
        PostAssignmentGradesForSectionsInput,
        AssignmentPayload,
    )
    hide_assignment_grades_for_sections = mutation(
        "`hideAssignmentGrades` for some sections. For staff.",
        posting.hide_grades,
        HideAssignmentGradesForSectionsInput,
        AssignmentPayload,
    )
