"""What a release stored opens whole."""

import pytest

from app.rules.grading.marks import scored_lines
from app.rules.vocabulary import HistoryKind
from app.services.events.following import events_after
from tests.support.client import running_app, unwrap
from tests.support.releases import REVISIONS, load_release, stored_rows

COURSE = """{ course(sisId: "ART-1") {
    id  history: historyConnection(filter: {kinds: [grade]}) { nodes { after } }
    people: usersConnection { nodes { email } } } }"""


async def released_rows(location):
    """The first releases kept their history in a table of another name."""
    rows = await stored_rows(location)
    return {name.replace("history_entries", "events"): each for name, each in rows.items()}


@pytest.mark.parametrize("revision", REVISIONS)
async def test_a_released_database_keeps_every_value_and_takes_writes(unmigrated, revision):
    load_release(revision, unmigrated)
    before = await released_rows(unmigrated)
    assert all(before.values()), "the dump should fill every table"
    async with running_app(unmigrated) as server:
        after = await stored_rows(unmigrated)
        course = unwrap(await server.admin.ask(COURSE))
        admin = server.as_(server.admin, **{"Idempotency-Key": "k"})
        section = await admin.do(
            "createSection", "section { _id }", courseId=course["id"], name="New"
        )
    after["access_tokens"].pop()  # the test's own
    for name, rows in before.items():
        assert [{key: row[key] for key in rows[0]} for row in after[name]] == rows, name
    assert 7.125 in [entry["score"] for entry in course["history"]]
    assert "away@example.org" in course["people"]
    assert int(section) == before["sections"][-1]["id"] + 2  # the last one had been deleted


HISTORY = """{ course(sisId: "ART-1") { historyConnection { nodes {
    _id kind createdAt actorId title before after student { _id } assignment { _id } } } } }"""


@pytest.mark.parametrize("revision", REVISIONS)
async def test_a_released_history_reads_as_it_was_and_goes_on(unmigrated, revision):
    load_release(revision, unmigrated)
    before = await released_rows(unmigrated)
    [art] = [row["id"] for row in before["courses"] if row["sis_id"] == "ART-1"]
    stored = [row for row in before["events"] if row["course_id"] == art]
    anonymous = {row["id"] for row in before["assignments"] if row["anonymous_grading"]}
    async with running_app(unmigrated) as server:
        course = unwrap(await server.admin.ask(COURSE))
        await server.admin.do("createAssignment", courseId=course["id"], name="New")
        *entries, newest = (await server.admin.ask(HISTORY))["course"]["historyConnection"]["nodes"]
        followed = await events_after(server.database.reader, art, 0, len(stored))

    assert len({row["kind"] for row in stored}) >= 6
    assert entries == [
        {
            "_id": str(row["id"]),
            "kind": row["kind"],
            "createdAt": f"{row['created_at']:%Y-%m-%dT%H:%M:%SZ}",
            "actorId": row["actor_id"] and str(row["actor_id"]),
            "title": row["title"],
            "before": row["before"],
            "after": row["after"],
            "student": row["student_id"] and {"_id": str(row["student_id"])},
            "assignment": row["assignment_id"] and {"_id": str(row["assignment_id"])},
        }
        for row in stored
        if row["kind"] in [*HistoryKind]
        if not (row["kind"] == "grade" and row["assignment_id"] in anonymous)
    ]
    assert newest["kind"] == "dates"
    assert int(newest["_id"]) > stored[-1]["id"]
    assert [each.event.kind for each in followed] == [row["kind"] for row in stored]


async def test_reviews_that_a_release_holds_count_as_their_assignments_round(unmigrated):
    load_release("0010", unmigrated)
    async with running_app(unmigrated):
        rows = await stored_rows(unmigrated)
    rounds = {(row["assignment_id"], row["held_at"]) for row in rows["peer_review_rounds"]}
    assert rounds == {(row["assignment_id"], row["created_at"]) for row in rows["peer_reviews"]}


async def test_the_rows_that_a_release_holds_get_their_derived_columns(unmigrated):
    load_release("0014", unmigrated)
    async with running_app(unmigrated):
        rows = await stored_rows(unmigrated)
    keys = {row["name"]: row["name_key"] for row in rows["users"]}
    assert (keys["Ana"], keys["bo"]) == ("ana", "ødegard, bo 000000000002")
    lines = [row["scored_lines"] for row in rows["rubric_assessments"]]
    assert lines == [scored_lines(row["marks"]) for row in rows["rubric_assessments"]]
    assert any(lines)
