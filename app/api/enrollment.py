"""The Enrollment type, which also has a student's totals."""

from strawberry import ID

from app.api import enums, refs
from app.api.fields import column
from app.api.grades.totals import EnrollmentTotals
from app.api.node import Stored
from app.api.sources import Source
from app.db import tables

ENROLLMENT = Source(tables.Enrollment)


@ENROLLMENT.node_type("One person's role in one section.")
class Enrollment(EnrollmentTotals, Stored):
    type: enums.Role = column("The role.")
    state: enums.EnrollmentState = column("Whether it is in force.")
    limit_privileges_to_course_section: bool = column(
        "Whether the person sees only this section's people."
    )
    user_id: ID = column("The person's `_id`.")
    user: refs.User | None = ENROLLMENT.related("The person.", tables.User, lambda row: row.user_id)
    course: refs.Course = ENROLLMENT.related(
        "The course.", tables.Course, lambda row: row.course_id
    )
    course_section_id: ID = column("The section's `_id`.", attribute="section_id")
    section: refs.Section | None = ENROLLMENT.related(
        "The section, if the viewer may see it.", tables.Section, lambda row: row.section_id
    )
    associated_user: refs.User | None = ENROLLMENT.related(
        "The student whom an observer follows.", tables.User, lambda row: row.associated_user_id
    )
