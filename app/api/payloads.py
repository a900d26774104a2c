"""Mutations: one input, one service call, and a payload that carries whatever went wrong."""

from collections.abc import Awaitable, Callable
from typing import Annotated, Any

import strawberry

from app.api import enums
from app.api.context import Info
from app.api.fields import about, column, derived, related
from app.api.inputs import attribute_of, given
from app.db.columns import Record
from app.rules.problems import Problem, Refusal, Report
from app.rules.text import check_storable
from app.services.change import Change, Given

_ATTRIBUTE = (
    'The place in the input, such as "dueAt" or "overrides.1.studentIds". Null for the whole.'
)


@strawberry.type(description="One reason why a mutation was refused.")
class ValidationError:
    attribute: str | None = column(_ATTRIBUTE)
    message: str = column("What is wrong, and how to mend it.")
    code: enums.ErrorCode = column("The kind of problem, for programs.")


@strawberry.type(
    name="Warning", description="Something that did not stop a mutation, but may surprise."
)
class PayloadWarning:
    attribute: str | None = column(_ATTRIBUTE)
    message: str = column("What happened.")


@strawberry.interface(description="What every mutation returns.")
class Payload:
    errors: list[ValidationError] | None = column("Null on success. Otherwise nothing was written.")
    warnings: list[PayloadWarning] = column("What the caller should know about the change.")
    result: strawberry.Private[Any]


@strawberry.type(description="The result of deleting something for good.")
class DeletePayload(Payload):
    deleted_id: strawberry.ID | None = derived(
        "The `_id` that it had.", lambda payload: payload.result
    )


def saved(table: type[Record]) -> Any:
    """A payload's field for the roster row whose id the service returned."""
    return related("As it now is. Null if the mutation was refused.", table, "result")


def mutation(
    description: str,
    service: Callable[[Change, Given], Awaitable[Any]],
    input_type: type,
    payload: type,
) -> Any:
    async def resolve(info: Info, input: Any) -> Any:
        info.context.require_token()
        report, values = Report(), given(input)
        result, problems = None, tuple[Problem, ...]()
        try:
            check_storable(values, report)
            report.stop_on_errors()
            result = await info.context.change(service, values, report)
        except Refusal as refusal:
            problems = refusal.problems
        errors = [
            ValidationError(
                attribute=attribute_of(each.path, input_type), message=each.message, code=each.code
            )
            for each in problems
        ]
        warnings = [
            PayloadWarning(attribute=attribute_of(each.path, input_type), message=each.message)
            for each in dict.fromkeys(report.warnings)
        ]
        return payload(errors=errors or None, warnings=warnings, result=result)

    resolve.__annotations__ |= {
        "input": Annotated[input_type, about("What to do.")],
        "return": payload,
    }
    return strawberry.mutation(resolve, description=description)
