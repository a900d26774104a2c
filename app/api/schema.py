"""The whole schema."""

from typing import Any

import strawberry
from graphql import GraphQLError
from strawberry.extensions import ParserCache, ValidationCache
from strawberry.schema.config import StrawberryConfig

from app.api.admin import AdminMutations
from app.api.assessments.labels import LabelMutations
from app.api.assessments.mutations import AssessmentMutations
from app.api.assignments.mutations import AssignmentMutations
from app.api.errors import Notices, log_unexpected
from app.api.grading.mutations import GradingMutations
from app.api.grading.standards import StandardMutations
from app.api.query import Query
from app.api.roster.mutations import RosterMutations
from app.api.rubrics.mutations import RubricMutations
from app.api.scalars import SCALARS
from app.api.sheets import SheetMutations


@strawberry.type(description="Writes. Each is one transaction: it happens whole or not at all.")
class Mutation(
    AssignmentMutations,
    GradingMutations,
    RubricMutations,
    StandardMutations,
    AssessmentMutations,
    LabelMutations,
    SheetMutations,
    RosterMutations,
    AdminMutations,
):
    pass


class Schema(strawberry.Schema):
    def process_errors(self, errors: list[GraphQLError], execution_context: Any = None) -> None:
        log_unexpected(errors)


schema = Schema(
    Query,
    Mutation,
    extensions=[ParserCache, ValidationCache, Notices],
    config=StrawberryConfig(scalar_map=SCALARS),
)
