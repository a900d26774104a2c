"""The size of a request's variables, checked before graphql-core converts them value by value."""

from typing import Any

import orjson
from graphql import (
    GraphQLInputObjectType,
    GraphQLSchema,
    OperationDefinitionNode,
    OperationType,
    get_named_type,
    type_from_ast,
)

from app.rules.limits import Limits, too_large

_VALUES_PER_ITEM = 20  # of a full batch


def check_variables(
    schema: GraphQLSchema,
    operation: OperationDefinitionNode,
    variables: dict[str, Any],
    limits: Limits,
) -> None:
    try:
        orjson.dumps(variables)  # it stops at 255 levels, well short of Python's stack
    except orjson.JSONEncodeError:
        raise too_large("The variables are nested too deeply.") from None
    pending: list[tuple[Any, Any]] = [
        (get_named_type(type_from_ast(schema, each.type)), variables.get(each.variable.name.value))
        for each in operation.variable_definitions or ()
    ]
    # A mutation reports a long list itself, in its payload and at its path.
    longest = limits.max_batch if operation.operation is OperationType.QUERY else None
    left = limits.max_batch * _VALUES_PER_ITEM
    while pending:
        kind, value = pending.pop()
        if isinstance(value, list) and kind.name != "JSON":
            left -= len(value)
            if left < 0 or len(value) > (longest or len(value)):
                raise too_large(
                    f"The variables hold too much. Send lists of {limits.max_batch:,} or fewer."
                )
            pending += [(kind, item) for item in value]
        elif isinstance(value, dict) and isinstance(kind, GraphQLInputObjectType):
            left -= len(value)
            if left < 0:
                raise too_large("The variables hold too much. Send them in several requests.")
            fields = kind.fields
            pending += [
                (get_named_type(fields[k].type), v) for k, v in value.items() if k in fields
            ]
