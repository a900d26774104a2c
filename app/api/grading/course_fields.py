"""The fields of a course that say how it is graded."""

import strawberry
from strawberry import Parent

from app.api import connections, refs
from app.api.connections import Paged
from app.api.context import Info
from app.api.fields import field
from app.api.grading import enums
from app.api.sources import Source
from app.db import tables
from app.services.grading.standards import standards_for_totals
from app.services.roster import queries

_COURSE = Source(tables.Course)


@strawberry.type
class CourseGrading:
    grading_standard: refs.GradingStandard | None = _COURSE.loaded(
        "The scheme that gives its totals a letter: its default standard or, with"
        " `useBuiltInScheme`, the built-in one, whose `_id` is 0.",
        lambda row, context: context.load(standards_for_totals, row.id),
    )
    grade_statuses: list[enums.GradeStatus] = _COURSE.derived(
        "The standard statuses that `updateSubmissionGradeStatus` takes.",
        lambda _: list(enums.GradeStatus),
    )

    @field("The statuses that its account adds to those.", Paged())
    @staticmethod
    def custom_grade_statuses_connection(
        root: Parent[tables.Course], info: Info
    ) -> connections.CustomGradeStatusConnection | None:
        table = tables.CustomGradeStatus
        return info.context.load(queries.children, root.account_id, table, table.account_id)
