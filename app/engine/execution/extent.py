"""How far a document reaches once its fragments are spread. This is checked before it is validated."""

from collections import defaultdict
from collections.abc import Iterable

from graphql import (
    DocumentNode,
    ExecutableDefinitionNode,
    FieldNode,
    FragmentDefinitionNode,
    FragmentSpreadNode,
    InlineFragmentNode,
    SelectionSetNode,
)

from app.rules.limits import Limits, too_large

# Validation compares every two fields that share a name. This many take about half a second.
_COMPARISONS_PER_TOKEN = 10
_INTROSPECTION = ("__schema", "__type")
Branch = tuple[SelectionSetNode, frozenset[str]]  # with the fragments that led to it


def check_extent(document: DocumentNode, limits: Limits) -> None:
    definitions = [
        each for each in document.definitions if isinstance(each, ExecutableDefinitionNode)
    ]
    walk = _Walk(definitions, limits)
    for definition in definitions:
        walk.fields = walk.aliases = 0
        walk.level([(definition.selection_set, frozenset())], _first_depth(definition))


def _first_depth(definition: ExecutableDefinitionNode) -> int | None:
    is_fragment = isinstance(definition, FragmentDefinitionNode)
    return None if is_fragment else 1  # a fragment's depth is counted where it is spread


class _Walk:
    def __init__(self, definitions: Iterable[ExecutableDefinitionNode], limits: Limits) -> None:
        self._fragments = {
            each.name.value: each
            for each in definitions
            if isinstance(each, FragmentDefinitionNode)
        }
        self._limits = limits
        self.fields = self.aliases = self._work = 0

    def level(self, branches: list[Branch], depth: int | None) -> None:
        """The selections that merge at one place. Introspection has no `depth`."""
        if depth and depth > self._limits.max_depth:
            raise too_large(f"The query is nested more than {self._limits.max_depth} levels deep.")
        for same in self._fields_by_key(branches).values():
            if inner := [
                (field.selection_set, trail) for field, trail in same if field.selection_set
            ]:
                exempt = depth is None or all(f.name.value in _INTROSPECTION for f, _ in same)
                self.level(inner, None if exempt else (depth or 0) + 1)

    def _fields_by_key(
        self, branches: list[Branch]
    ) -> dict[str, list[tuple[FieldNode, frozenset[str]]]]:
        found: dict[str, list[tuple[FieldNode, frozenset[str]]]] = defaultdict(list)
        pending, spreads = [(*branch, 1) for branch in branches], 0
        while pending:
            selections, trail, nesting = pending.pop()
            for each in selections.selections:
                if isinstance(each, FieldNode):
                    same = found[(each.alias or each.name).value]
                    self._count(len(same) * nesting * _weight(each), each.alias is not None)
                    same.append((each, trail))
                elif isinstance(each, InlineFragmentNode):
                    self._count(0)
                    pending.append((each.selection_set, trail, nesting + 1))
                elif isinstance(each, FragmentSpreadNode):
                    self._count(spreads := spreads + 1)
                    name = each.name.value
                    if name in self._fragments and name not in trail:  # validation reports these
                        pending.append(
                            (self._fragments[name].selection_set, trail | {name}, nesting)
                        )
        return found

    def _count(self, comparisons: int, is_alias: bool = False) -> None:
        limits = self._limits
        self.fields += 1
        self.aliases += is_alias
        self._work += 1 + comparisons
        if self.aliases > limits.max_aliases:
            raise too_large(f"The query has more than {limits.max_aliases:,} aliases.")
        if (
            self.fields > limits.max_tokens
            or self._work > limits.max_tokens * _COMPARISONS_PER_TOKEN
        ):
            raise too_large("The query repeats its fields or fragments too often. Name each once.")


def _weight(field: FieldNode) -> int:
    """Arguments are compared too."""
    return 1 + sum(each.loc.end - each.loc.start for each in field.arguments or () if each.loc) // 4
