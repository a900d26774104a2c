"""A real `gradegraph serve`, which a `School` can be opened on."""

import asyncio
import json
from contextlib import asynccontextmanager
from datetime import UTC, datetime

import httpx

from app.db.database import open_database
from app.rules.roster.commands import CreateAccessToken
from app.services.tokens import create_token
from tests.support.client import Caller, Reachable, changing
from tests.support.commands import starting, wait_until_up


class Service(Reachable):
    def __init__(self, process, http, admin_token, log):
        self.process, self.http, self.log = process, http, log
        self.admin = Caller(http, admin_token)

    async def stop(self):
        self.process.terminate()
        await asyncio.to_thread(self.process.wait, 120)

    def lines(self):
        return [json.loads(line) for line in self.log.read_text().splitlines()]


@asynccontextmanager
async def service(location, log, *words, **variables):
    variables = {"GRADEGRAPH_DATABASE": location, "GRADEGRAPH_RATE_LIMIT": "0"} | variables
    with starting("serve", *words, log=log, **variables) as (process, waiting):
        await asyncio.to_thread(wait_until_up, process, waiting)
        # A kept connection could be closed as idle just as a slow machine comes to use it.
        limits = httpx.Limits(max_keepalive_connections=0)
        async with httpx.AsyncClient(
            base_url=waiting.base_url, trust_env=False, timeout=120, limits=limits
        ) as http:
            live = Service(process, http, await _admin_token(location), log)
            try:
                yield live
            finally:
                await live.stop()


async def _admin_token(location):
    async with (
        open_database(location) as database,
        changing(database, datetime.now(UTC)) as change,
    ):
        return await create_token(change, CreateAccessToken())


async def until(condition):
    async with asyncio.timeout(120):
        while not condition():  # noqa: ASYNC110  (it may be about another process)
            await asyncio.sleep(0.01)
