"""The whole schema."""

from functools import cache

import strawberry
from strawberry.schema.config import StrawberryConfig

from app.api.accommodations import AccommodationMutations
from app.api.admin import AdminMutations
from app.api.assessments.labels import LabelMutations
from app.api.assessments.mutations import AssessmentMutations
from app.api.assignments.mutations import AssignmentMutations
from app.api.bindings import bind
from app.api.calendar_feeds import CalendarFeedMutations
from app.api.canvas_names import in_our_names
from app.api.errors import presented
from app.api.grades.gradebook import GradebookMutations
from app.api.grades.late_policy import LatePolicyMutations
from app.api.grades.override_scores import OverrideScoreMutations
from app.api.grading.files import UploadMutations
from app.api.grading.mutations import GradingMutations
from app.api.grading.posting import PostingMutations
from app.api.grading.rubric_mutations import RubricAssessmentMutations
from app.api.grading.sheets import MarkSheetMutations
from app.api.grading.standards import StandardMutations
from app.api.grading.statuses import StatusMutations
from app.api.query import Query
from app.api.roster.mutations import RosterMutations
from app.api.roster.terms import TermMutations
from app.api.rubrics.mutations import RubricMutations
from app.api.rubrics.sheets import SheetMutations
from app.api.scalars import SCALARS
from app.api.subscriptions.fields import Subscription
from app.api.sync import SyncMutations
from app.api.term_shift import TermShiftMutations
from app.engine.execution import Engine, make_executable
from app.rules.limits import Limits


@strawberry.type(description="Writes. Each is one transaction: it happens whole or not at all.")
class Mutation(
    AssignmentMutations,
    GradingMutations,
    UploadMutations,
    PostingMutations,
    StatusMutations,
    RubricMutations,
    RubricAssessmentMutations,
    StandardMutations,
    LatePolicyMutations,
    GradebookMutations,
    OverrideScoreMutations,
    AssessmentMutations,
    LabelMutations,
    AccommodationMutations,
    SheetMutations,
    MarkSheetMutations,
    RosterMutations,
    TermMutations,
    TermShiftMutations,
    CalendarFeedMutations,
    SyncMutations,
    AdminMutations,
):
    pass


schema = strawberry.Schema(
    Query, Mutation, Subscription, config=StrawberryConfig(scalar_map=SCALARS)
)


executable_schema = make_executable(schema, bind)


def create_engine(limits: Limits, *, by_level: bool) -> Engine:
    return Engine(
        executable_schema, limits, translate=in_our_names, present=presented, by_level=by_level
    )


@cache
def printed_schema() -> str:
    return f"{schema.as_str()}\n"
