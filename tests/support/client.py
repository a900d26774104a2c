"""The application behind an in-process HTTP client, with a clock that tests can set."""

import asyncio
from contextlib import asynccontextmanager, contextmanager
from copy import copy
from datetime import UTC, datetime, timedelta

import httpx

from app.api.schema import schema
from app.rules.limits import Limits
from app.rules.problems import Report
from app.rules.roster.commands import CreateAccessToken
from app.server import background
from app.server.application import create_app
from app.server.settings import Settings
from app.services.tokens import create_token
from app.services.unit_of_work import change_in
from app.services.viewer import ADMIN_VIEWER

NOW = datetime(2030, 6, 10, 12, tzinfo=UTC)


def at(days):
    """The time so many days after NOW, as the API writes it."""
    return None if days is None else f"{NOW + timedelta(days=days):%Y-%m-%dT%H:%M:%SZ}"


@asynccontextmanager
async def running_app(location, now=NOW, **settings):
    """Two on one database are as two workers."""
    server = Server()
    server.now = now
    app = create_app(
        Settings(**{"database": location, "rate_limit": 0, **settings}), lambda: server.now
    )
    async with (
        app.router.lifespan_context(app),
        httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://test") as http,
    ):
        server.app = app
        await server.attach(http, app.state.database)
        yield server


@asynccontextmanager
async def changing(database, now):
    """A transaction as an admin, which stays open for the block."""
    async with (
        database.transaction(now) as transaction,
        change_in(transaction, ADMIN_VIEWER, Report(), Limits()) as change,
    ):
        yield change


class Reachable:
    def as_(self, caller, **headers):
        """The same person, sending to this server."""
        moved = copy(caller)
        moved.http, moved.headers = self.http, caller.headers | headers
        return moved


class Server(Reachable):
    now = NOW

    async def attach(self, http, database):
        self.http, self.database = http, database
        async with self.changing() as change:
            self.admin = Caller(http, await create_token(change, CreateAccessToken()))

    def changing(self):
        """A transaction as an admin, such as a command opens."""
        return changing(self.database, self.now)

    def wait(self, **time):
        self.now += timedelta(**time)

    @contextmanager
    def statements(self):
        """Collects the SQL that is sent while the block runs, but not that of a worker's background work."""
        sent = []

        async def run(sql, arguments, snapshot=None):
            if asyncio.current_task().get_name() != background.TASK_NAME:
                sent.append(sql)
            return await type(driver).run(driver, sql, arguments, snapshot)

        @asynccontextmanager
        async def begin(patience):
            async with type(writers).begin(writers, patience) as connection:
                yield _Recording(connection, sent)

        driver, writers = self.database.reader.driver, self.database.writers
        driver.run, writers.begin = run, begin
        yield sent
        del driver.run, writers.begin


class _Recording:
    """A write's connection, which notes each statement but the commit."""

    def __init__(self, connection, sent):
        self._connection, self._sent, self.commit = connection, sent, connection.commit

    def __getattr__(self, name):
        def send(sql, *arguments):
            self._sent.append(sql)
            return getattr(self._connection, name)(sql, *arguments)

        return send


class Caller:
    def __init__(self, http, token):
        self.http = http
        self.headers = {"Authorization": f"Bearer {token}"} if token else {}

    async def send(self, query, **variables):
        body = {"query": query, "variables": variables}
        return (await self.http.post("/graphql", json=body, headers=self.headers)).json()

    async def ask(self, query, **variables):
        answer = await self.send(query, **variables)
        assert "errors" not in answer, answer["errors"]
        return answer["data"]

    async def read(self, type_name, id, selection):
        query = f"query ($id: ID!) {{ node(id: $id) {{ ... on {type_name} {{ {selection} }} }} }}"
        return (await self.ask(query, id=id))["node"]

    async def value(self, type_name, id, selection):
        """What a chain of single fields leads to: `a { nodes { b } }` gives a list of b."""
        return unwrap(await self.read(type_name, id, selection))

    async def attempt(self, mutation, selection="", /, **input):
        kind = schema._schema.mutation_type.fields[mutation].args["input"].type
        notes = "errors { attribute code message } warnings { attribute message }"
        query = f"mutation ($in: {kind}) {{ it: {mutation}(input: $in) {{ {selection} {notes} }} }}"
        return (await self.ask(query, **{"in": input}))["it"]

    async def do(self, mutation, selection="", /, **input):
        """Run a mutation that must succeed, and return what was selected, unwrapped."""
        payload = await self.attempt(mutation, selection, **input)
        assert payload.pop("errors") is None, await self.attempt(mutation, **input)
        del payload["warnings"]
        return unwrap(payload)

    async def warnings(self, mutation, /, **input):
        payload = await self.attempt(mutation, **input)
        assert payload["errors"] is None, payload["errors"]
        return {warning["attribute"]: warning["message"] for warning in payload["warnings"]}

    async def errors(self, mutation, /, **input):
        """The code at each attribute, of a mutation that must be refused."""
        errors = (await self.attempt(mutation, **input))["errors"]
        assert errors, f"{mutation} was accepted"
        return {error["attribute"]: error["code"] for error in errors}


def unwrap(value):
    if isinstance(value, list):
        return [unwrap(item) for item in value]
    if isinstance(value, dict) and len(value) == 1:
        return unwrap(*value.values())
    return {key: unwrap(item) for key, item in value.items()} if isinstance(value, dict) else value
