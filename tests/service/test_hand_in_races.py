"""The rules about attempts and groups hold when hand-ins race, in one worker and across two."""

import asyncio
from collections import Counter
from datetime import timedelta
from itertools import cycle
from math import inf

import pytest

from app.api.ids import row_id
from app.db import group_commit
from app.db.rows import new
from app.db.tables import Assignment, Section, StoredEvent
from app.db.writes import Transaction
from tests.support.client import NOW, at, running_app
from tests.support.locks import another_writer, started

USED_UP = "You have used all your attempts. A teacher can give you more."
CLOSED = "This assignment has closed."
HAND_IN = """mutation ($id: ID!, $body: String) {
  createSubmission(input: {assignmentId: $id, submissionType: online_text_entry, body: $body}) {
    errors { message } } }"""


@pytest.fixture(params=["one worker", "two workers"])
async def hand_in(request, server, school, location):
    """Sends to each worker in turn. It gives "saved", the refusal's message, or the failure's code."""
    async with running_app(location) as other:
        workers = cycle([server] if request.param == "one worker" else [server, other])

        async def send(id, name, body="Done", **headers):
            caller = next(workers).as_(getattr(school, name), **headers)
            answer = await caller.send(HAND_IN, id=id, body=body)
            if "errors" in answer:
                return answer["errors"][0]["extensions"]["code"]
            errors = answer["data"]["createSubmission"]["errors"]
            return errors[0]["message"] if errors else "saved"

        yield send


async def bodies(school, id, name):
    """Of each attempt, which must be numbered without a gap."""
    selection = "submissionHistoriesConnection { nodes { attempt body } }"
    attempts = await school.work(school.prof, id, name, selection)
    assert [each["attempt"] for each in attempts] == list(range(1, len(attempts) + 1))
    return [each["body"] for each in attempts]


async def test_the_last_attempt_is_taken_once(school, hand_in):
    id = await school.assign(allowedAttempts=2)
    await hand_in(id, "amy", "First")
    outcomes = await asyncio.gather(*(hand_in(id, "amy", f"Try {n}") for n in range(12)))
    assert Counter(outcomes) == {"saved": 1, USED_UP: 11}
    assert await bodies(school, id, "amy") == ["First", f"Try {outcomes.index('saved')}"]


async def test_a_group_shares_its_attempts(school, hand_in):
    id = await school.assign(groupSetId=school["Studios"], allowedAttempts=3)
    names = ["amy", "cy", "cy", "amy"] * 3
    outcomes = await asyncio.gather(*(hand_in(id, who, f"Try {n}") for n, who in enumerate(names)))
    assert Counter(outcomes) == {"saved": 3, USED_UP: 9}
    stored = await bodies(school, id, "amy")
    assert stored == await bodies(school, id, "cy")
    assert set(stored) == {f"Try {n}" for n, each in enumerate(outcomes) if each == "saved"}


async def test_retries_with_one_key_use_one_attempt(school, hand_in):
    id = await school.assign()
    sent = [(name, {"Idempotency-Key": name}) for name in ("amy", "bo", "di") * 4]
    outcomes = await asyncio.gather(*(hand_in(id, name, name, **key) for name, key in sent))
    assert set(outcomes) == {"saved"}
    for name in ("amy", "bo", "di"):
        assert await bodies(school, id, name) == [name]


@pytest.mark.parametrize(
    ("edit", "refusal"), [({"lockAt": at(-1)}, CLOSED), ({"allowedAttempts": 1}, USED_UP)]
)
async def test_nothing_is_taken_after_a_teacher_closes_the_door(
    server, school, hand_in, edit, refusal
):
    id = await school.assign()
    await hand_in(id, "amy")
    before, after = ([hand_in(id, "amy") for _ in range(6)] for _ in range(2))
    closing = school.prof.do("updateAssignment", id=id, **edit)
    outcomes = await asyncio.gather(*before, closing, *after)
    del outcomes[len(before)]
    assert set(outcomes) <= {"saved", refusal}

    # A course's events are in the order of their commits.
    updates = await server.database.reader.where(StoredEvent, StoredEvent.kind == "rows_updated")
    tables = [each.details["table"] for each in updates]
    assert tables[-1] == "assignments"
    saved_count = 1 + outcomes.count("saved")
    assert tables.count("submissions") == len(await bodies(school, id, "amy")) == saved_count


@pytest.mark.parametrize(
    ("edit", "refusal"),
    [({"lock_at": NOW - timedelta(days=1)}, CLOSED), ({"allowed_attempts": 1}, USED_UP)],
)
async def test_a_hand_in_that_waited_is_judged_by_what_was_saved_meanwhile(
    school, location, hand_in, edit, refusal
):
    id = await school.assign()
    await hand_in(id, "amy")
    async with another_writer(location, school) as teacher:
        waiting = await started(*(hand_in(id, "amy") for _ in range(4)))
        await teacher.update_rows([new(Assignment)(id=row_id(id, "Assignment"), **edit)])
    assert await asyncio.gather(*waiting) == [refusal] * 4


@pytest.mark.parametrize(
    ("fault", "code"),
    [("bad row", "INTERNAL_SERVER_ERROR"), ("bug", "INTERNAL_SERVER_ERROR"), ("cancelled", None)],
)
async def test_a_hand_in_that_fails_halfway_takes_no_other_with_it(
    school, hand_in, monkeypatch, fault, code
):
    id, update_rows = await school.assign(groupSetId=school["Studios"]), Transaction.update_rows

    async def failing_afterwards(transaction, edits, **options):
        await update_rows(transaction, edits, **options)
        if not any(row.body == "Doomed" for row in edits):
            return
        if fault == "bad row":
            await transaction.append([new(Section)(course_id=0, name="Orphan")])
        elif fault == "cancelled":
            doomed.cancel()
            await asyncio.Event().wait()
        else:
            raise ZeroDivisionError

    monkeypatch.setattr(Transaction, "update_rows", failing_afterwards)
    names = ["amy", "bo", "di", "cy", "bo", "di"]
    good = [asyncio.create_task(hand_in(id, name)) for name in names[:3]]
    doomed = asyncio.create_task(hand_in(id, "amy", "Doomed"))
    good += [asyncio.create_task(hand_in(id, name)) for name in names[3:]]
    await asyncio.wait([doomed, *good])
    assert (None if doomed.cancelled() else doomed.result()) == code
    assert [each.result() for each in good] == ["saved"] * 6
    for name in ("amy", "bo", "cy", "di"):
        assert await bodies(school, id, name) == ["Done"] * 2


async def test_hand_ins_that_queue_share_a_commit_but_not_a_time(
    server, school, location, monkeypatch
):
    id, commit, commits = await school.assign(dueAt=at(1)), Transaction.commit, []
    monkeypatch.setattr(group_commit, "_MOST_SECONDS", inf)
    async with another_writer(location, school):
        on_time = await started(*(school.hand_in(id, name) for name in ("amy", "bo")))
        server.wait(days=2)
        late = await started(school.hand_in(id, "cy"))
        monkeypatch.setattr(Transaction, "commit", lambda own: commits.append(own) or commit(own))
    await asyncio.gather(*on_time, *late)
    assert len(commits) == 2  # one is the other writer's
    found = [await school.work(school.prof, id, name, "late") for name in ("amy", "bo", "cy")]
    assert found == [False, False, True]
