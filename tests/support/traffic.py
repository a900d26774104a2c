"""A stream of writes that each touch several rows, and a check that none is lost or in part."""

import asyncio
from collections import Counter
from contextlib import asynccontextmanager, suppress
from itertools import count

import httpx

from tests.support.client import unwrap
from tests.support.service import until

HAND_IN = """mutation ($id: ID!, $body: String) {
  createSubmission(input: {assignmentId: $id, submissionType: online_text_entry, body: $body}) { errors { code } } }"""
HISTORY = "query ($id: ID, $who: ID) { submission(assignmentId: $id, userId: $who) { submissionHistoriesConnection { nodes { attempt body } } } }"


class Traffic:
    """Amy hands in group work again and again. Each time, she and Cy both get a new attempt."""

    @classmethod
    async def open(cls, school):
        self = cls()
        self.school, self.id = school, await school.assign(groupSetId=school["Studios"])
        self.acknowledged, self.failures, self._numbers = [], Counter(), count()
        return self

    @asynccontextmanager
    async def flowing(self, writers=6):
        async def write():
            while is_on:
                with suppress(httpx.TransportError):
                    await self.hand_in()

        is_on = True
        async with asyncio.TaskGroup() as group:
            for _ in range(writers):
                group.create_task(write())
            yield
            is_on = False

    async def hand_in(self):
        body = f"Draft {next(self._numbers)}"
        answer = await self.school.amy.send(HAND_IN, id=self.id, body=body)
        if "errors" in answer:
            self.failures.update(error["extensions"]["code"] for error in answer["errors"])
        else:
            assert unwrap(answer) is None
            self.acknowledged.append(body)

    async def more_acknowledged(self, more=15):
        goal = len(self.acknowledged) + more
        await until(lambda: len(self.acknowledged) >= goal)

    async def stored(self, admin):
        """The bodies, having checked that each write is whole."""
        amy, cy = [
            unwrap(await admin.ask(HISTORY, id=self.id, who=who))
            for who in self.school.many("amy", "cy")
        ]
        assert amy == cy
        assert [each["attempt"] for each in amy] == list(range(1, len(amy) + 1))
        bodies = {each["body"] for each in amy}
        assert len(bodies) == len(amy)
        return bodies
