"""uvicorn's protocols, with what a long stream needs and ASGI does not offer.

uvicorn closes a connection only once its client has read everything, and on stopping it waits for
each response to end. A stream never ends, and its client may never read.
"""

import asyncio
from contextlib import suppress
from typing import Any

from starlette.types import Scope
from uvicorn.protocols.websockets.websockets_sansio_impl import WebSocketsSansIOProtocol

from app.server.arrival import ArrivalProtocol

_LINK = "gradegraph.link"
_SECONDS_FOR_LAST_WORDS = 1


class Link:
    """The network connection under a request."""

    def __init__(self, transport: asyncio.Transport | None = None) -> None:
        self._transport, self.server_is_stopping = transport, asyncio.Event()

    def drop_soon(self) -> None:
        """Whether or not the client has read what was sent."""
        asyncio.get_running_loop().call_later(_SECONDS_FOR_LAST_WORDS, self._drop)

    def _drop(self) -> None:
        if self._transport:
            with suppress(RuntimeError):  # it has closed by itself
                self._transport.abort()


def link_of(scope: Scope) -> Link:
    """Under another server, one that does nothing."""
    link: Link = scope.get("state", {}).get(_LINK) or Link()
    return link


class HttpProtocol(ArrivalProtocol):
    def connection_made(self, transport: Any) -> None:
        super().connection_made(transport)
        self._link = Link(transport)
        self.app_state = {**self.app_state, _LINK: self._link}  # a WebSocket inherits it

    def shutdown(self) -> None:
        self._link.server_is_stopping.set()
        super().shutdown()


class WebSocketProtocol(WebSocketsSansIOProtocol):
    def shutdown(self) -> None:
        super().shutdown()
        self.app_state[_LINK].drop_soon()
