"""WebSockets and event streams to the application in this process."""

import asyncio
import json
from contextlib import asynccontextmanager

from app.services.events.following import latest_positions
from tests.support.client import unwrap

PATIENCE_SECONDS = 30
QUICK_POLLS = {"subscription_poll_seconds": 0.005}


class Connection:
    """One ASGI call. Clearing `is_reading` makes it a client that has stopped reading."""

    def __init__(self, server, scope):
        self.server, self.is_reading = server, asyncio.Event()
        self.inward, self.outward = asyncio.Queue(), asyncio.Queue()
        self.is_reading.set()
        usual = {"query_string": b"", "client": ("127.0.0.1", 1), "server": ("test", 80)}
        self.task = asyncio.create_task(server.app(usual | scope, self.inward.get, self._take))

    async def _take(self, message):
        if message["type"] != "websocket.close":
            await self.is_reading.wait()
        self.outward.put_nowait(message)

    async def frame(self):
        return await asyncio.wait_for(self.outward.get(), PATIENCE_SECONDS)

    async def end(self, kind):
        self.is_reading.set()
        self.inward.put_nowait({"type": kind})
        await asyncio.wait_for(self.task, PATIENCE_SECONDS)


class Socket(Connection):
    def send(self, message):
        text = message if isinstance(message, str) else json.dumps(message)
        self.inward.put_nowait({"type": "websocket.receive", "text": text})

    def start(self, query, id="1", **variables):
        self.send(
            {"type": "subscribe", "id": id, "payload": {"query": query, "variables": variables}}
        )

    async def receive(self):
        """The next message, or the code with which the socket was closed."""
        frame = await self.frame()
        return frame["code"] if frame["type"] == "websocket.close" else json.loads(frame["text"])

    async def subscribe(self, query, id="1", **variables):
        self.start(query, id, **variables)
        self.send({"type": "ping"})
        assert await self.receive() == {"type": "pong"}

    async def refusal(self, query, id="1", **variables):
        self.start(query, id, **variables)
        message = await self.receive()
        assert (message["type"], message["id"]) == ("error", id), message
        return message["payload"][0]["extensions"]["code"]

    async def heard(self):
        """The events of every write so far, unwrapped."""
        await settled(self.server)
        messages = [await self.receive() for _ in range(self.outward.qsize())]
        assert all(each["type"] == "next" and "errors" not in each["payload"] for each in messages)
        return [unwrap(each["payload"]["data"]) for each in messages]


def _headers(headers):
    return [(name.lower().encode(), value.encode()) for name, value in headers.items()]


@asynccontextmanager
async def opened(server, path="/graphql", headers=None, protocol="graphql-transport-ws"):
    scope = {"type": "websocket", "path": path, "subprotocols": [protocol]}
    socket = Socket(server, scope | {"headers": _headers(headers or {})})
    socket.inward.put_nowait({"type": "websocket.connect"})
    assert (await socket.frame())["type"] == "websocket.accept"
    try:
        yield socket
    finally:
        await socket.end("websocket.disconnect")


@asynccontextmanager
async def connected(server, caller, path="/graphql"):
    async with opened(server, path) as socket:
        socket.send({"type": "connection_init", "payload": caller.headers})
        assert await socket.receive() == {"type": "connection_ack"}
        yield socket


class Events(Connection):
    async def event(self):
        """The next one's name and data, or None at the end of the response."""
        while not self.blocks:
            if not self.is_open:
                return None
            frame = await self.frame()
            self.is_open = frame.get("more_body")
            self.blocks = [each for each in frame["body"].decode().split("\n\n") if each.strip(":")]
        name, data = self.blocks.pop(0).split("\n")
        return name.removeprefix("event: "), json.loads(data.removeprefix("data:") or "null")


@asynccontextmanager
async def streaming(server, caller, query, accept="text/event-stream", **variables):
    headers = caller.headers | {"accept": accept, "content-type": "application/json"}
    scope = {"type": "http", "method": "POST", "path": "/graphql", "headers": _headers(headers)}
    events = Events(server, scope)
    body = json.dumps({"query": query, "variables": variables}).encode()
    events.inward.put_nowait({"type": "http.request", "body": body})
    events.status, events.blocks, events.is_open = (await events.frame())["status"], [], True
    try:
        yield events
    finally:
        await events.end("http.disconnect")


async def settled(server):
    """Waits until every subscription has dealt with every write, so that silence can be asserted."""
    courses, latest = (
        server.app.state.streams.feed._courses,
        await latest_positions(server.database.reader),
    )

    def is_idle(backlog):
        is_due = backlog.wake_at and backlog.wake_at < server.now
        return backlog._ready._waiters and not backlog._ready.is_set() and not is_due

    async with asyncio.timeout(PATIENCE_SECONDS):
        while not all(  # noqa: ASYNC110
            (each.position, each.outside_position) == (latest[id], latest[None])
            and all(map(is_idle, each.backlogs))
            for id, each in courses.items()
        ):
            await asyncio.sleep(0.002)
