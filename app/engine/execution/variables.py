"""The size of a request's variables, checked before graphql-core converts them value by value."""

from collections import Counter
from functools import cache
from typing import Any

from graphql import (
    DocumentNode,
    FragmentDefinitionNode,
    FragmentSpreadNode,
    GraphQLEnumType,
    GraphQLInputObjectType,
    GraphQLSchema,
    Node,
    OperationDefinitionNode,
    OperationType,
    VariableNode,
    Visitor,
    get_named_type,
    type_from_ast,
    visit,
)

from app.rules.limits import Limits, levels_of, too_large

_VALUES_PER_ITEM = 20  # of a full batch
_DEEPEST = 255  # well short of Python's stack
_LONGEST_NAME = 1_000  # graphql-core compares a wrong name with each right one, letter by letter
_FEW_VALUES, _FEW_CHARACTERS = 100, 10_000  # no number of uses makes so little a burden
Size = tuple[int, int]  # values, and characters


def check_variables(
    schema: GraphQLSchema,
    document: DocumentNode,
    operation: OperationDefinitionNode,
    variables: dict[str, Any],
    limits: Limits,
) -> None:
    if all(map(_is_short_scalar, variables.values())):
        return
    _check_reuse(document, operation, variables, limits)
    pending: list[tuple[Any, Any]] = [
        (get_named_type(type_from_ast(schema, each.type)), variables.get(each.variable.name.value))
        for each in operation.variable_definitions or ()
    ]
    # A mutation reports a long list itself, in its payload and at its path.
    longest = None if operation.operation is OperationType.MUTATION else limits.max_batch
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
            _check_name(max(value, key=len, default=""))
            pending += [
                (get_named_type(fields[k].type), v) for k, v in value.items() if k in fields
            ]
        elif isinstance(value, str) and isinstance(kind, GraphQLEnumType):
            _check_name(value)


def _is_short_scalar(value: object) -> bool:
    return len(value) <= _LONGEST_NAME if type(value) is str else type(value) not in (list, dict)


def _check_name(name: str) -> None:
    if len(name) > _LONGEST_NAME:
        raise too_large(f"A name in the variables has more than {_LONGEST_NAME:,} characters.")


def _check_reuse(
    document: DocumentNode,
    operation: OperationDefinitionNode,
    variables: dict[str, Any],
    limits: Limits,
) -> None:
    """A variable is sent once, but converted and checked wherever it is used."""
    names = (each.variable.name.value for each in operation.variable_definitions or ())
    sizes = {name: _size(variables.get(name)) for name in names}
    if all(count <= _FEW_VALUES and length <= _FEW_CHARACTERS for count, length in sizes.values()):
        return
    uses = _uses(document, operation)
    again = [(uses[name] - 1, size) for name, size in sizes.items() if uses[name]]
    if (
        sum(times * count for times, (count, _) in again) > limits.max_batch * _VALUES_PER_ITEM
        or sum(times * length for times, (_, length) in again) > limits.max_body_bytes
    ):
        raise too_large("A large variable is used too many times. Send several requests.")


def _size(value: Any) -> Size:
    count = length = 0
    for depth, level in enumerate(levels_of(value)):
        if depth > _DEEPEST:
            raise too_large("The variables are nested too deeply.")
        count += len(level)
        length += sum(len(each) for each in level if type(each) is str)
    return count, length


def _uses(document: DocumentNode, operation: OperationDefinitionNode) -> Counter[str]:
    """How often each variable appears once fragments are spread."""
    fragments = {
        each.name.value: each
        for each in document.definitions
        if isinstance(each, FragmentDefinitionNode)
    }

    @cache
    def in_fragment(name: str) -> Counter[str]:
        return within(fragments[name])

    def within(node: Node) -> Counter[str]:
        visit(node, finder := _Finder())
        return sum(map(in_fragment, finder.spreads), finder.uses)

    return within(operation.selection_set)


class _Finder(Visitor):
    def __init__(self) -> None:
        super().__init__()
        self.uses, self.spreads = Counter[str](), list[str]()

    def enter_variable(self, node: VariableNode, *_: Any) -> None:
        self.uses[node.name.value] += 1

    def enter_fragment_spread(self, node: FragmentSpreadNode, *_: Any) -> None:
        self.spreads.append(node.name.value)
