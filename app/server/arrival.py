"""When a request's last byte reached this machine, which can be well before a busy worker reads it."""

import asyncio
import socket
import struct
import sys
import time
from datetime import timedelta

from starlette.types import Scope
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

_ARRIVED = "gradegraph.arrived"
_LAST_DATA_RECEIVED = struct.Struct("52xI")  # tcpi_last_data_recv of Linux's tcp_info, in ms
_KERNEL_TICK_SECONDS = 0.01  # that count can be too high by this much


def time_since_arrival(scope: Scope) -> timedelta:
    """For a request whose body has been read. Zero under a server that does not note arrivals."""
    arrived = scope.get("state", {}).get(_ARRIVED)
    return timedelta(seconds=0 if arrived is None else time.monotonic() - arrived)


class ArrivalProtocol(HttpToolsProtocol):
    """uvicorn's HTTP, noting each request's arrival."""

    def on_message_complete(self) -> None:
        self.scope["state"][_ARRIVED] = time.monotonic() - _seconds_unread(self.transport)
        super().on_message_complete()


def _seconds_unread(transport: asyncio.Transport) -> float:
    if sys.platform != "linux":
        return 0.0
    try:
        connection = transport.get_extra_info("socket")
        info = connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, _LAST_DATA_RECEIVED.size)
        [milliseconds] = _LAST_DATA_RECEIVED.unpack(info)
    except (AttributeError, OSError, struct.error):  # it is closed, or is not TCP
        return 0.0
    return max(0.0, float(milliseconds) / 1000 - _KERNEL_TICK_SECONDS)
