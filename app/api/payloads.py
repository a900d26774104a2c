"""Mutations: one input, one service call, and a payload that carries whatever went wrong."""

from collections.abc import Awaitable, Callable
from typing import Annotated, Any

import strawberry

from app.api import enums, refs
from app.api.context import BatchRead, Context, Info
from app.api.fields import argument, column, derived, loaded, related
from app.api.inputs import attribute_of, check_batches, given
from app.db.columns import Record
from app.engine.pacing import over_input
from app.rules.limits import Limits
from app.rules.problems import FileWarning, Problem, Refusal, Report
from app.rules.text import check_storable
from app.services.change import Change, Given
from app.services.grading.rubric_assessment_views import DeletedAssessment, assessments_as_deleted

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
    warnings: list[PayloadWarning] = column(
        "What the caller should know about the change. After a refusal, only what concerns an assessment's file."
    )
    result: strawberry.Private[Any]


@strawberry.type(description="The result of deleting something for good.")
class DeletePayload(Payload):
    deleted_id: strawberry.ID | None = derived(
        "The `_id` that it had.",
        lambda payload: (
            payload.result.id if isinstance(payload.result, DeletedAssessment) else payload.result
        ),
    )
    # Here and not on a payload of its own, because a mutation's type may never change.
    rubric_assessment: refs.RubricAssessment | None = loaded(
        "For `deleteRubricAssessment`, the assessment as it was. Null for any other mutation.",
        lambda payload, context: (
            context.load(assessments_as_deleted, payload.result)
            if isinstance(payload.result, DeletedAssessment)
            else None
        ),
    )


_AS_IT_IS = "As it now is. Null if the mutation was refused."


def saved(table: type[Record]) -> Any:
    """A payload's field for the roster row whose id the service returned."""
    return related(_AS_IT_IS, table, "result")


def read_back(read: BatchRead[int, Any]) -> Any:
    """A payload's field for whatever `read` finds under the id that the service returned."""
    return loaded(
        _AS_IT_IS, lambda payload, context: payload.result and context.load(read, payload.result)
    )


def each_read_back(
    description: str, read: BatchRead[int, Any], ids_of: Callable[[Any], list[int]] = list
) -> Any:
    async def load(payload: Payload, context: Context) -> list[Any] | None:
        return None if payload.errors else await context.load_each(read, ids_of(payload.result))

    return loaded(f"{description} Null if the mutation was refused.", load)


def _checked_values(input: Any, limits: Limits, report: Report) -> Given:
    values = given(input)
    check_batches(input, limits.max_batch, report)
    check_storable(values, report, depth=limits.max_json_depth)
    report.stop_on_errors()
    return values


def mutation(
    description: str,
    service: Callable[[Change, Given], Awaitable[Any]],
    input_type: type,
    payload: type,
    *,
    returns_secret: bool = False,
) -> Any:
    async def resolve(root: None, info: Info, input: Any) -> Any:
        info.context.require_token()
        report = Report()
        result, problems = None, tuple[Problem, ...]()
        try:
            values = await over_input(_checked_values, input, info.context.limits, report)
            work = service
            if keyed := info.context.idempotent_request:
                work = keyed.once(service, str(info.path.key), is_secret=returns_secret)
            result = await info.context.change(work, values, report)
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
            if not problems or isinstance(each, FileWarning)
        ]
        return payload(errors=errors or None, warnings=warnings, result=result)

    resolve.__annotations__ |= {
        "input": Annotated[input_type, argument("What to do.")],
        "return": payload,
    }
    return strawberry.mutation(resolve, description=description)
