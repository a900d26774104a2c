"""Mutations: one input, one service call, and a payload that carries whatever went wrong."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from types import NoneType
from typing import Annotated, Any, Generic, TypeVar, cast, get_type_hints

import strawberry
from strawberry.types import get_object_definition

from app.api import enums, refs
from app.api.commands import build_command
from app.api.context import BatchRead, Context, Info
from app.api.fields import argument, column
from app.api.ids import global_id, rubric_assessment_id
from app.api.inputs import COMMANDS, attribute_of, check_batches, check_supported, given
from app.api.sources import Source
from app.db.columns import Record
from app.db.group_commit import BusyRow
from app.engine.pacing import over_input
from app.rules.annotations import is_subclass, members_of
from app.rules.limits import Limits
from app.rules.problems import ErrorCode, FileWarning, Problem, Refusal, Report
from app.rules.text import check_storable
from app.services.change import Change, Deleted
from app.services.grading.comments import DeletedComment
from app.services.grading.rubric_assessment_views import DeletedAssessment, distinguishing_attempt
from app.services.grading.statuses import DeletedStatus

_ATTRIBUTE = (
    'The place in the input, such as "dueAt" or "overrides.1.studentIds". Null for the whole.'
)


T = TypeVar("T")
V = TypeVar("V")
Class = TypeVar("Class", bound=type)
Command = TypeVar("Command")
_AS_IT_IS = "As it now is. Null if the mutation was refused."
_RESULT_TYPES: dict[type, object] = {}  # by payload


@dataclass(frozen=True, slots=True)
class _Warning:
    attribute: str | None
    message: str


@dataclass(frozen=True, slots=True)
class _Error(_Warning):
    code: ErrorCode


@dataclass(frozen=True, slots=True)
class _Outcome:
    errors: list[_Error] | None
    warnings: list[_Warning]
    result: Any  # what the service returned, or None after a refusal
    type_name: str | None  # of the object that the input's `id` names


_OUTCOME = Source(_Outcome)


@Source(_Error).object_type("One reason why a mutation was refused.")
class ValidationError:
    attribute: str | None = column(_ATTRIBUTE)
    message: str = column("What is wrong, and how to mend it.")
    code: enums.ErrorCode = column("The kind of problem, for programs.")


@Source(_Warning).object_type(
    "Something that did not stop a mutation, but may surprise.", name="Warning"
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

    @staticmethod
    def is_type_of(value: object, _: object) -> bool:
        return isinstance(value, _Outcome)


class Result(Generic[T]):
    """What a service returns, as the source of a payload. Its fields are null after a refusal."""

    def __init__(self, kind: type[T]) -> None:
        self._kind = kind

    def payload(self, description: str) -> Callable[[Class], Class]:
        def declare(cls: Class) -> Class:
            _RESULT_TYPES[cls] = self._kind
            return _OUTCOME.object_type(description)(cls)

        return declare

    def derived(self, description: str, compute: Callable[[T], V]) -> V | None:
        return cast(V, self.nested(description, compute))

    def nested(self, description: str, compute: Callable[[T], object]) -> Any:
        return self.loaded(description, lambda result, _: compute(result))

    def loaded(self, description: str, load: Callable[[T, Context], object]) -> Any:
        return _OUTCOME.loaded(
            description,
            lambda outcome, context: (
                None if outcome.result is None else load(outcome.result, context)
            ),
        )


SAVED_ID = Result(int)
SAVED_IDS = Result(list[int])
_DELETION = Result(cast("type[int | Deleted]", int | Deleted))


def _as_it_was(description: str, kind: type[Deleted]) -> Any:
    return _DELETION.loaded(
        f"{description} Null for any other mutation.",
        lambda deleted, context: deleted.view(context.scope) if isinstance(deleted, kind) else None,
    )


def _deleted_node_id(outcome: _Outcome) -> strawberry.ID | None:
    deleted = outcome.result
    if isinstance(deleted, DeletedAssessment):
        return strawberry.ID(rubric_assessment_id(deleted.id, distinguishing_attempt(deleted)))
    id = deleted.id if isinstance(deleted, Deleted) else deleted
    return None if id is None else strawberry.ID(global_id(outcome.type_name or "", id))


@_DELETION.payload("The result of deleting something for good.")
class DeletePayload(Payload):
    deleted_id: strawberry.ID | None = _DELETION.derived(
        "The `_id` that it had.",
        lambda deleted: strawberry.ID(str(deleted if isinstance(deleted, int) else deleted.id)),
    )
    deleted_node_id: strawberry.ID | None = _OUTCOME.derived(
        "The `id` that it had, by which a cache can drop it.", _deleted_node_id
    )
    # Here and not on a payload of its own, because a mutation's type may never change.
    rubric_assessment: refs.RubricAssessment | None = _as_it_was(
        "For `deleteRubricAssessment`, the assessment as it was.", DeletedAssessment
    )
    submission_comment: refs.SubmissionComment | None = _as_it_was(
        "For `deleteSubmissionComment`, the comment as it was.", DeletedComment
    )
    custom_grade_status_id: strawberry.ID | None = _as_it_was(
        "For `deleteCustomGradeStatus`, the same as `deletedId`.", DeletedStatus
    )


def saved(table: type[Record]) -> Any:
    """A payload's field for the row whose id the service returned. For tables that need no view."""
    return SAVED_ID.loaded(_AS_IT_IS, lambda id, context: context.row(table, id))


def read_back(read: BatchRead[int, [], object]) -> Any:
    """A payload's field for whatever `read` finds under the id that the service returned."""
    return SAVED_ID.loaded(_AS_IT_IS, lambda id, context: context.load(read, id))


def each_read_back(description: str, read: BatchRead[int, [], object]) -> Any:
    return SAVED_IDS.loaded(
        f"{description} Null if the mutation was refused.",
        lambda ids, context: context.load_each(read, ids),
    )


def _checked_command(input: object, limits: Limits, report: Report) -> Any:
    values = given(input)
    check_batches(input, limits.max_batch, report)
    check_supported(input, report)
    check_storable(values, report, depth=limits.max_json_depth)
    report.stop_on_errors()
    return build_command(COMMANDS[type(input)], values)


def _type_named_by(input: type) -> str | None:
    field = get_object_definition(input, strict=True).get_field("id")
    return field.metadata["node"] if field else None


def _check_wiring(service: Callable[..., object], input: type, payload: type) -> None:
    _, command, *_, result = get_type_hints(service).values()
    if COMMANDS.get(input) is not command:
        raise TypeError(
            f"{service.__name__} takes {command.__name__}, and {input.__name__} is not its input."
        )
    shown = members_of(_RESULT_TYPES[payload])
    if not all(
        each in (*shown, NoneType) or (Deleted in shown and is_subclass(each, Deleted))
        for each in members_of(result)
    ):
        raise TypeError(
            f"{service.__name__} returns {result}, which {payload.__name__} does not show."
        )
    if payload is DeletePayload and not _type_named_by(input):
        raise TypeError(f"{input.__name__} needs an `id` with a `node`, for `deletedNodeId`.")


def mutation(
    description: str,
    service: Callable[[Change, Command], Awaitable[object]],
    input_class: type,
    payload: type,
    *,
    returns_secret: bool = False,
    busy_row: Callable[[Command], BusyRow] | None = None,
) -> Any:
    """With `returns_secret`, the result is not stored for a retry.

    `busy_row` is for a brief write that a whole class may send at once, so that they share commits.
    """
    _check_wiring(service, input_class, payload)
    type_name = _type_named_by(input_class)

    async def resolve(root: None, info: Info, input: Any) -> Any:
        info.context.require_token()
        report = Report()
        result, problems = None, tuple[Problem, ...]()
        try:
            command = await over_input(_checked_command, input, info.context.limits, report)
            work = service
            if keyed := info.context.idempotent_request:
                work = keyed.once(service, str(info.path.key), is_secret=returns_secret)
            row = busy_row(command) if busy_row else None
            result = await info.context.change(work, command, report, row)
        except Refusal as refusal:
            problems = refusal.problems
        errors = [
            _Error(attribute_of(each.path, input_class), each.message, each.code)
            for each in problems
        ]
        warnings = [
            _Warning(attribute_of(each.path, input_class), each.message)
            for each in dict.fromkeys(report.warnings)
            if not problems or isinstance(each, FileWarning)
        ]
        return _Outcome(errors or None, warnings, result, type_name)

    resolve.__annotations__ |= {
        "input": Annotated[input_class, argument("What to do.")],
        "return": payload,
    }
    return strawberry.mutation(resolve, description=description)
