"""Parsing, validating and planning a query, once for each text."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field

from graphql import (
    DirectiveNode,
    DocumentNode,
    GraphQLError,
    GraphQLSchema,
    VariableNode,
    Visitor,
    parse,
    validate,
    visit,
)

from app.engine.execution.extent import check_extent
from app.engine.execution.plans import Plans
from app.engine.lru_cache import LruCache
from app.rules.limits import Limits, too_large

_KEPT_CHARACTERS = 200_000  # parsed, a character takes up to 200 bytes
_CHARACTERS_PER_FIELD = 5  # what a planned field takes, in the same measure
QUICK_LENGTH = 2_000
Translate = Callable[[DocumentNode], DocumentNode]  # from a query that was written for Canvas


class Rejected(Exception):
    """The request is wrong, so nothing was executed."""

    def __init__(self, code: str, *errors: GraphQLError) -> None:
        self.code, self.errors = code, errors


@dataclass(slots=True)
class Document:
    key: tuple[str, bool]  # its text, and whether that was written for Canvas
    node: DocumentNode
    conditions: tuple[str, ...]  # the variables on which `@skip` and `@include` depend
    plans: Plans = field(default_factory=Plans)


class Documents:
    def __init__(self, schema: GraphQLSchema, limits: Limits, translate: Translate) -> None:
        self._schema, self._limits, self._translate = schema, limits, translate
        self._valid = LruCache[Document](_KEPT_CHARACTERS)

    async def read(self, query: str, for_canvas: bool) -> Document:
        if document := self._valid.get((query, for_canvas)):
            return document
        if len(query) <= QUICK_LENGTH:
            document = self._checked(query, for_canvas)
        else:
            document = await asyncio.to_thread(self._checked, query, for_canvas)
        self.keep(document)
        return document

    def keep(self, document: Document) -> None:
        """Call it again when its plans have grown. If they are too large, it is kept without them."""
        length = len(document.key[0])
        planned = document.plans.field_count * _CHARACTERS_PER_FIELD
        if not self._valid.put(document.key, document, length + planned):
            document.plans = Plans()
            self._valid.put(document.key, document, length)

    def _checked(self, query: str, for_canvas: bool) -> Document:
        document = self._parsed(query)
        try:
            check_extent(document, self._limits)
            document = self._translate(document) if for_canvas else document
            errors = validate(self._schema, document)
        except RecursionError:
            raise too_large("The query is nested too deeply.") from None
        if errors:
            raise Rejected("GRAPHQL_VALIDATION_FAILED", *errors)
        conditions = _Conditions()
        if "@" in query:
            visit(document, conditions)
        return Document((query, for_canvas), document, tuple(conditions.variables))

    def _parsed(self, query: str) -> DocumentNode:
        limits = self._limits
        if len(query) > limits.max_query_length:
            length = f"{limits.max_query_length:,} characters"
            raise too_large(f"The query has more than {length}. Send long values as variables.")
        try:
            return parse(query, max_tokens=limits.max_tokens)
        except GraphQLError as error:
            if "Parsing aborted" in error.message:  # the parser's words for each of its limits
                raise too_large(error.message.removeprefix("Syntax Error: ")) from None
            raise Rejected("GRAPHQL_PARSE_FAILED", error) from None


class _Conditions(Visitor):
    def __init__(self) -> None:
        super().__init__()
        self.variables = set[str]()

    def enter_directive(self, node: DirectiveNode, *_: object) -> None:
        values = (argument.value for argument in node.arguments or ())
        self.variables |= {each.name.value for each in values if isinstance(each, VariableNode)}
