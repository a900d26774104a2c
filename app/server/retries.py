"""The Idempotency-Key header: a mutation that is sent again gets its first answer."""

import asyncio
from collections.abc import Awaitable, Callable
from hashlib import sha256
from typing import Any

import orjson
from starlette.requests import Request

from app.api.context import Context
from app.api.errors import INTERNAL, UNAVAILABLE, logger
from app.db.database import Database
from app.rules.limits import too_large
from app.server.requests import Parameters
from app.server.responses import HttpRefusal, as_json, bad_request
from app.server.sign_in import caller_of
from app.services.idempotency import SECRET_WITHHELD, IdempotentRequest
from app.services.viewer import Viewer

_LONGEST_KEY = 255
_PATIENCE_SECONDS = 1  # for storing an answer before it is sent

Answer = dict[str, Any]


def idempotent_request(
    request: Request, viewer: Viewer | None, query: str, given: Parameters
) -> IdempotentRequest | None:
    """None without a key, or for a caller who can write nothing."""
    key = request.headers.get("idempotency-key")
    if key is None or viewer is None or viewer.read_only:
        return None
    if not 0 < len(key) <= _LONGEST_KEY:
        raise bad_request(
            f"Give an Idempotency-Key of 1 to {_LONGEST_KEY} characters, such as a UUID."
        )
    try:
        body = orjson.dumps(
            [query, given.operation_name, given.variables], option=orjson.OPT_SORT_KEYS
        )
    except orjson.JSONEncodeError:
        raise too_large("The variables are nested too deeply.") from None
    owner = orjson.dumps([caller_of(viewer, request.headers["authorization"]), key])
    return IdempotentRequest(sha256(owner).hexdigest(), sha256(body).hexdigest())


class Retry:
    """One try of a request that has a key."""

    def __init__(self, keyed: IdempotentRequest, database: Database, context: Context) -> None:
        self._keyed, self._database, self._context = keyed, database, context
        self._keeping: asyncio.Task[None] | None = None
        context.idempotent_request = keyed

    async def answer(self, execute: Callable[[], Awaitable[Answer]]) -> Answer:
        await self._keyed.look_up(self._database.reader)
        if earlier := self._earlier_answer():
            return earlier
        answer = await execute()
        codes = {error["extensions"]["code"] for error in answer.get("errors", ())}
        if codes.isdisjoint((UNAVAILABLE, INTERNAL)):  # or a retry could never get past the fault
            self._keeping = asyncio.create_task(self._keep(self._storable(answer)))
        return answer

    async def settled(self, answer: Answer) -> Answer:
        """Gives the answer time to be stored, so that tries which overlap agree on one."""
        if self._keeping:
            await asyncio.wait([self._keeping], timeout=_PATIENCE_SECONDS)
        earlier = self._earlier_answer()
        return answer if self._keyed.secrets else earlier or answer  # only this try has its token

    async def finish(self) -> None:
        """After the response. A busy database must not keep a student from their receipt."""
        if self._keeping:
            await self._keeping

    def _earlier_answer(self) -> Answer | None:
        if self._keyed.has_other_body:
            message = "This Idempotency-Key was used for another request. Give each its own."
            raise HttpRefusal(422, "IDEMPOTENCY_KEY_REUSED", message)
        return orjson.loads(self._keyed.first_answer) if self._keyed.first_answer else None

    def _storable(self, answer: Answer) -> str:
        if self._keyed.secrets:
            warnings = [
                *answer.get("extensions", {}).get("warnings", ()),
                {"message": SECRET_WITHHELD},
            ]
            answer = answer | {"extensions": {"warnings": warnings}}
        text = as_json(answer).decode()
        for secret in self._keyed.secrets:
            text = text.replace(orjson.dumps(secret).decode(), "null")
        return text

    async def _keep(self, answer: str) -> None:
        try:
            async with asyncio.timeout(self._context.limits.max_seconds):
                await self._keyed.keep_answer(self._database, self._context.scope.now, answer)
        except Exception as error:  # the outcomes are stored, so a retry is still applied once
            logger.warning("An answer was not kept for its Idempotency-Key: %r", error)
