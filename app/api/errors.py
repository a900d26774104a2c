"""What a response says beside its data: coded errors, masked surprises, and warnings."""

import logging
from collections.abc import Iterator
from typing import Any

from graphql import GraphQLError
from strawberry.extensions import SchemaExtension

from app.rules.problems import Refusal

logger = logging.getLogger("gradegraph")
MASKED = "Something went wrong on the server. It has been logged."


def is_unexpected(error: GraphQLError) -> bool:
    return not isinstance(error.original_error, GraphQLError | Refusal | None)


def log_unexpected(errors: list[GraphQLError]) -> None:
    # A failed batch fails every field that waited on it, all with the same exception.
    for error in {
        id(error.original_error): error for error in errors if is_unexpected(error)
    }.values():
        logger.error("Unexpected error at %r", error.path, exc_info=error.original_error)


def presented(error: GraphQLError) -> GraphQLError:
    if isinstance(error.original_error, Refusal):
        problem = error.original_error.problems[0]
        message, code = problem.message, str(problem.code)
    elif is_unexpected(error):
        message, code = MASKED, "INTERNAL_SERVER_ERROR"
    else:
        return error
    return GraphQLError(message, error.nodes, path=error.path, extensions={"code": code})


class Notices(SchemaExtension):
    def on_operation(self) -> Iterator[None]:
        yield
        result: Any = self.execution_context.result
        if result and result.errors:
            result.errors = [presented(error) for error in result.errors]

    def get_results(self) -> dict[str, Any]:
        warnings = self.execution_context.context.warnings
        return {"warnings": list(warnings.values())} if warnings else {}
