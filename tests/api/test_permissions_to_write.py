"""Writing: each mutation, as each role, does what docs/permissions.md says."""

import json
import re

import pytest
from sqlmodel import SQLModel

from app.api import context
from app.api.ids import global_id, split_global_id
from app.db.reads import select_columns
from app.rules.problems import ErrorCode
from tests.support import attempts, matrix
from tests.support.client import Caller, at
from tests.support.crawl import SCHEMA
from tests.support.secret_course import ROLES, SECRETS, SecretCourse

REFUSALS = ({"FORBIDDEN"}, {"NOT_FOUND"})
UNDONE = "It worked, and was undone."


@pytest.fixture
async def course(server):
    return await SecretCourse.open(server)


async def send_all(caller, inputs):
    """One document of (mutation, input) pairs."""
    fields, heads, calls = SCHEMA.mutation_type.fields, [], []
    notes = "errors { attribute code message } warnings { message }"
    for n, (name, _) in enumerate(inputs):
        heads.append(f"$in{n}: {fields[name].args['input'].type}")
        calls.append(f"m{n}: {name}(input: $in{n}) {{ {notes} }}")
    variables = {f"in{n}": input for n, (_, input) in enumerate(inputs)}
    return await caller.send(f"mutation ({' '.join(heads)}) {{ {' '.join(calls)} }}", **variables)


async def outcomes(caller, inputs):
    answer = await send_all(caller, inputs)
    assert "errors" not in answer, answer["errors"]
    return list(answer["data"].values())


async def refused(course, name, inputs, caller=None, refusals=REFUSALS):
    payloads = await outcomes(caller or getattr(course, name), inputs)
    codes = [{error["code"] for error in each["errors"] or ()} for each in payloads]
    assert [
        (*sent, got) for sent, got in zip(inputs, codes, strict=True) if got not in refusals
    ] == [], name
    said = json.dumps(payloads)
    assert [each for each, readers in SECRETS.items() if name not in readers and each in said] == []
    return payloads


async def stored(server):
    fetch = server.database.reader.fetch
    return {
        table.name: sorted(map(repr, await fetch(select_columns(*table.columns))))
        for table in SQLModel.metadata.sorted_tables
    }


def with_unknown_ids(course, inputs):
    ids = "|".join(re.escape(id) for ids in course.ours.values() for id in ids)
    text = re.sub(
        f'"({ids})"',
        lambda id: json.dumps(global_id(split_global_id(id[1])[0], 10**9)),
        json.dumps(inputs),
    )
    return json.loads(text)


def allowed(role, mutation):
    # A student's only assessment is a peer review, and the input is a grader's.
    return matrix.MUTATIONS[mutation][role] not in ("no", "a peer review")


async def test_whoever_may_not_is_refused_and_nothing_changes(server, course):
    inputs = attempts.within_reach(course)
    assert set(inputs) == set(matrix.MUTATIONS), (
        "Give each mutation an input in within_reach, in tests/support/attempts.py."
    )
    read_only = await course.caller(readOnly=True)
    before = await stored(server)

    for role, names in ROLES.items():
        barred = [each for each in inputs.items() if not allowed(role, each[0])]
        for name in names:
            payloads = await refused(course, name, barred)
            if name == "gone":
                assert await refused(course, name, with_unknown_ids(course, barred)) == payloads
    await refused(course, "admin", list(inputs.items()), read_only, [{"FORBIDDEN"}])
    nobody = Caller(server.http, None)
    for each in inputs.items():
        [error] = (await send_all(nobody, [each]))["errors"]
        assert error["extensions"]["code"] == "UNAUTHENTICATED"

    south = attempts.in_the_south(course)
    # The others take no student: they work on those that the caller sees.
    theirs = {name for name, row in matrix.MUTATIONS.items() if row["Limited TA"] == "theirs"}
    assert theirs - set(south) == {"assignPeerReviews", "importRubricAssessments", "importGrades"}
    for name, strays in (
        ("aide", [*south.items()]),
        ("rival", attempts.from_the_other_course(course)),
    ):
        await refused(course, name, strays, refusals=[*REFUSALS, {"INVALID"}])
    # The refusal is for cy's extension, which it must not describe.
    too_soon = [("updateAssignment", {"id": course["essay"], "lockAt": at(6)})]
    await refused(course, "aide", too_soon, refusals=[{"DATE_ORDER"}])
    assert await stored(server) == before


async def test_whoever_may_is_not_refused(course, monkeypatch):
    """So the refusals above are for the caller, and not for a fault in the input."""
    change = context.Context.change

    async def undoing(self, service, *arguments):
        async def undone(change, given):
            await service(change, given)
            change.report.stop_on_errors()
            change.report.refuse(ErrorCode.CONFLICT, UNDONE)

        return await change(self, undone, *arguments)

    monkeypatch.setattr(context.Context, "change", undoing)
    failed = []
    for role, (name, *_) in ROLES.items():
        inputs = [each for each in attempts.within_reach(course).items() if allowed(role, each[0])]
        if role == "Admin":  # who has no calendar of their own
            whose = {each: {"userId": course["amy"]} for each in attempts.OF_ONESELF[1:]}
            inputs = [*(dict(inputs) | whose).items()]
        payloads = await outcomes(getattr(course, name), inputs)
        for (mutation, _), payload in zip(inputs, payloads, strict=True):
            if (message := payload["errors"][0]["message"]) != UNDONE:
                failed.append((name, mutation, message))
    assert failed == []
