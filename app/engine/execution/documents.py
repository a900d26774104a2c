"""Parsing and validating a query, once for each text."""

import asyncio
from collections.abc import Callable

from graphql import DocumentNode, GraphQLError, GraphQLSchema, parse, validate

from app.engine.execution.extent import check_extent
from app.engine.lru_cache import LruCache
from app.rules.limits import Limits, too_large

_KEPT_CHARACTERS = 200_000  # parsed, a character takes up to 200 bytes
_QUICK_LENGTH = 2_000
Translate = Callable[[DocumentNode], DocumentNode]  # from a query that was written for Canvas


class Rejected(Exception):
    """The request is wrong, so nothing was executed."""

    def __init__(self, code: str, *errors: GraphQLError) -> None:
        self.code, self.errors = code, errors


class Documents:
    def __init__(self, schema: GraphQLSchema, limits: Limits, translate: Translate) -> None:
        self._schema, self._limits, self._translate = schema, limits, translate
        self._valid = LruCache[DocumentNode](_KEPT_CHARACTERS)

    async def read(self, query: str, for_canvas: bool) -> DocumentNode:
        if document := self._valid.get((query, for_canvas)):
            return document
        if len(query) <= _QUICK_LENGTH:
            document = self._checked(query, for_canvas)
        else:
            document = await asyncio.to_thread(self._checked, query, for_canvas)
        self._valid.put((query, for_canvas), document, len(query))
        return document

    def _checked(self, query: str, for_canvas: bool) -> DocumentNode:
        document = self._parsed(query)
        try:
            check_extent(document, self._limits)
            document = self._translate(document) if for_canvas else document
            errors = validate(self._schema, document)
        except RecursionError:
            raise too_large("The query is nested too deeply.") from None
        if errors:
            raise Rejected("GRAPHQL_VALIDATION_FAILED", *errors)
        return document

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
