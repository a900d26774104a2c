"""Student labels."""

import strawberry
from strawberry import ID, Maybe, Parent

from app.api import connections, refs
from app.api.connections import Paged
from app.api.context import Info
from app.api.fields import column, field
from app.api.inputs import input_field, input_type
from app.api.node import Stored
from app.api.payloads import SAVED_ID, DeletePayload, Payload, mutation, saved
from app.api.sources import Source
from app.db import tables
from app.rules.assessments import commands
from app.services.assessments import labels
from app.services.paging import PageRequest

_NAME = "What access rules call it, exactly. Unique in the course, and up to 255 characters."
_COLOR = 'A colour for frontends, such as PrairieLearn\'s "blue1".'


LABEL = Source(tables.StudentLabel)


@LABEL.node_type("A tag on students, such as an accommodation. For staff only.")
class StudentLabel(Stored):
    name: str = column(_NAME)
    color: str | None = column(_COLOR)
    course: refs.Course = LABEL.related("Its course.", tables.Course, lambda row: row.course_id)

    @field("Those of its students whom the viewer teaches.", Paged())
    @staticmethod
    def students_connection(
        root: Parent[tables.StudentLabel], info: Info, page: PageRequest
    ) -> connections.UserConnection | None:
        return info.context.load(labels.members, root.id, page)


@input_type(commands.CreateStudentLabel, "A new student label.")
class CreateStudentLabelInput:
    course_id: ID = input_field("Its course.", node="Course")
    name: str = input_field(_NAME)
    color: Maybe[str | None] = input_field(_COLOR)
    student_ids: Maybe[list[ID] | None] = input_field("Its students.", node="User")


@input_type(commands.UpdateStudentLabel, "Changes to a student label.")
class UpdateStudentLabelInput:
    id: ID = input_field("The label.", node="StudentLabel")
    name: Maybe[str | None] = input_field(f"{_NAME} The course's assessments follow a new name.")
    color: Maybe[str | None] = input_field(_COLOR)
    add_student_ids: Maybe[list[ID] | None] = input_field("Students to give it to.", node="User")
    remove_student_ids: Maybe[list[ID] | None] = input_field(
        "Students to take it from.", node="User"
    )


@input_type(commands.DeleteStudentLabel, "A student label to delete.")
class DeleteStudentLabelInput:
    id: ID = input_field("The label.", node="StudentLabel")


@SAVED_ID.payload("The result of saving a student label.")
class StudentLabelPayload(Payload):
    student_label: refs.StudentLabel | None = saved(tables.StudentLabel)


@strawberry.type
class LabelMutations:
    create_student_label = mutation(
        "Adds a label. For staff of the whole course.",
        labels.create_label,
        CreateStudentLabelInput,
        StudentLabelPayload,
    )
    update_student_label = mutation(
        "Changes a label or its students. Staff limited to sections may only change their students.",
        labels.update_label,
        UpdateStudentLabelInput,
        StudentLabelPayload,
    )
    delete_student_label = mutation(
        "Deletes a label. Rules that name it stay, and match nobody. For staff of the whole course.",
        labels.delete_label,
        DeleteStudentLabelInput,
        DeletePayload,
    )
