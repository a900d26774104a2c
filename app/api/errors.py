"""What a response says about what went wrong: a code for each error, and surprises masked."""

import logging
from collections.abc import Iterable
from typing import Any

from graphql import GraphQLError

from app.db.failures import is_outage
from app.db.file_store import FileStoreUnusable
from app.rules.problems import Refusal

logger = logging.getLogger("gradegraph")
UNAVAILABLE = "SERVICE_UNAVAILABLE"
INTERNAL = "INTERNAL_SERVER_ERROR"
_LONGEST_MESSAGE = 2_000  # graphql-core's can quote a whole input


def explain(error: BaseException) -> tuple[str, str]:
    """The message and the code. What the caller cannot mend is logged."""
    if isinstance(error, Refusal):
        return error.problems[0].message, str(error.problems[0].code)
    if isinstance(error, FileStoreUnusable):
        logger.error("%s", error)
        return "The store of files cannot be used at present. Try again shortly.", UNAVAILABLE
    if is_outage(error):
        logger.error("The database failed: %r", getattr(error, "orig", error))
        return "The database cannot be used at present. Try again shortly.", UNAVAILABLE
    logger.error("Unexpected error", exc_info=error)
    return "Something went wrong on the server. It has been logged.", INTERNAL


def formatted(error: GraphQLError, code: str, message: str | None = None) -> dict[str, Any]:
    shown = {**error.formatted, "extensions": {"code": code, **(error.extensions or {})}}
    return shown | {"message": (message or error.message)[:_LONGEST_MESSAGE]}


def presented(errors: Iterable[GraphQLError]) -> list[dict[str, Any]]:
    """For the errors of an execution, in the query's order and not in that of their timing."""
    shown, explained = [], dict[int, tuple[str, str]]()
    for error in sorted(errors, key=_place):
        if isinstance(cause := error.original_error, GraphQLError | None):
            shown.append(formatted(error, "BAD_USER_INPUT"))
            continue
        # A failed batch fails every field that waited on it, all with the same exception.
        message, code = explained[id(cause)] = explained.get(id(cause)) or explain(cause)
        shown.append(formatted(error, code, message))
    return shown


def _place(error: GraphQLError) -> tuple[Any, ...]:
    return [*(error.positions or ())], [(isinstance(key, str), key) for key in error.path or ()]
