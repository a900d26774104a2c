"""What a release stored opens whole."""

import pytest

from tests.support.client import running_app, unwrap
from tests.support.releases import REVISIONS, load_release, stored_rows

COURSE = """{ course(sisId: "ART-1") {
    id  history: historyConnection(filter: {kinds: [grade]}) { nodes { after } }
    people: usersConnection { nodes { email } } } }"""


@pytest.mark.parametrize("revision", REVISIONS)
async def test_a_released_database_keeps_every_value_and_takes_writes(unmigrated, revision):
    load_release(revision, unmigrated)
    before = await stored_rows(unmigrated)
    assert all(before.values()), "the dump should fill every table"
    async with running_app(unmigrated) as server:
        after = await stored_rows(unmigrated)
        course = unwrap(await server.admin.ask(COURSE))
        admin = server.as_(server.admin, **{"Idempotency-Key": "k"})
        section = await admin.do(
            "createSection", "section { _id }", courseId=course["id"], name="New"
        )
    after["access_tokens"].pop()  # the test's own
    before["events"] = before.pop("history_entries")
    for name, rows in before.items():
        assert [{key: row[key] for key in rows[0]} for row in after[name]] == rows, name
    assert 7.125 in [entry["score"] for entry in course["history"]]
    assert "away@example.org" in course["people"]
    assert int(section) == before["sections"][-1]["id"] + 2  # the last one had been deleted
