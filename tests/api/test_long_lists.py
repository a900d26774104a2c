"""A page that is read along an index is the same as that part of the whole list."""

from random import Random

import pytest

from app.rules.vocabulary import SubmissionState
from app.services.grading import listing
from app.services.grading.views import IS_IN_USE
from app.services.paging import write_cursor
from app.services.roster import name_order
from app.services.scanning import Reach, Scan
from tests.support.client import Caller
from tests.support.varied_course import OTHER_LISTS, submission_lists, varied_course

USER_IDS = {"prof": 1, "tutor": 2, "aide": 3, "amy": 4, "mum": 9}
SHOWN = "edges { cursor } pageInfo { hasNextPage hasPreviousPage %s }"


@pytest.fixture(autouse=True)
def no_class_is_small(monkeypatch):
    monkeypatch.setattr(name_order, "SMALL_CLASS", 2)


@pytest.fixture
async def signed_in(server):
    """Its ids are those of an empty database, which the lists' filters name."""
    await server.admin.do("importCourse", bundle=varied_course())
    for user_id in range(4, 10):
        grade = {"assignmentId": 1, "userId": user_id, "score": user_id}
        await server.admin.attempt("updateSubmissionGrade", **grade)

    async def sign_in(name):
        token = await server.admin.do("createAccessToken", "token", userId=USER_IDS[name])
        return Caller(server.http, token)

    return sign_in


@pytest.fixture
def location(unmigrated):
    return unmigrated  # whose ids start at 1 on PostgreSQL too


async def ask(caller, around, call, paging, more=""):
    selection = around % f"page: {call} {paging}) {{ {SHOWN % more} }}"
    return await caller.ask(f"{{ course(id: 1) {{ {selection} }} }}")


async def read_whole(caller, monkeypatch, around, call):
    """With nothing ruled out by SQL that the rules can rule out."""

    async def all_could_match(scope, assignments, query, is_masked):
        return assignments

    async def whole(self, parent_ids, wanted, inclusive=False, beyond=Scan._beyond):
        return await beyond(self, parent_ids, Reach())

    with monkeypatch.context() as patch:
        patch.setattr(Scan, "_beyond", whole)
        patch.setattr(listing, "could_match", all_could_match)
        patch.setattr(listing, "stored_states", lambda *_, **__: list(SubmissionState))
        patch.setattr(listing, "row_conditions", without_grades)
        return await ask(caller, around, call, "first: 1000")


def without_grades(query, is_masked):
    return [] if SubmissionState.UNSUBMITTED in query.listed_states else [IS_IN_USE]


def pages_in(data):
    if isinstance(data, dict) and "page" in data:
        return [data["page"]]
    inner = data.values() if isinstance(data, dict) else data or ()
    return [page for each in inner for page in pages_in(each)]


def part(edges, start, end, **more):
    info = {"hasNextPage": end < len(edges), "hasPreviousPage": start > 0}
    return {"edges": edges[start:end], "pageInfo": info | more}


@pytest.mark.parametrize("who", USER_IDS)
async def test_pages_are_parts_of_the_whole_list(signed_in, monkeypatch, who):
    caller, rng, filled = await signed_in(who), Random(who), 0
    lists = [*OTHER_LISTS, *submission_lists(rng)]
    for around, call in lists if who == "prof" else rng.sample(lists, 50):
        wholes = pages_in(await read_whole(caller, monkeypatch, around, call))
        if not wholes or None in wholes:
            continue
        counted = rng.random() < 0.3
        firsts = pages_in(await ask(caller, around, call, "first: 3", "totalCount" * counted))
        for whole, first in zip(wholes, firsts, strict=True):
            total = {"totalCount": len(whole["edges"])} if counted else {}
            assert first == part(whole["edges"], 0, 3, **total), call

        which = rng.randrange(len(wholes))
        if edges := wholes[which]["edges"]:
            filled += 1
            at, end = rng.randrange(len(edges)), len(edges)
            cursor = edges[at]["cursor"]
            for paging, window in {
                "last: 2": (max(end - 2, 0), end),
                f'first: 4 after: "{cursor}"': (at + 1, at + 5),
                f'last: 4 before: "{cursor}"': (max(at - 4, 0), at),
            }.items():
                page = pages_in(await ask(caller, around, call, paging))[which]
                assert page == part(edges, *window), (call, paging)
    assert filled > 15


@pytest.mark.parametrize(
    ("order", "key"),
    [
        ("", ("\0", 2**64 - 1)),
        ("{field: _id}", (False, -1e300, "", -5)),
        ("{field: gradedAt}", (False, 1e300, "", 1)),
        ("{field: username}", (False, "not hex", "", 1)),
        ("{field: username}", (False, "00", "", 1)),
        ("{field: score}", (7,)),
    ],
)
async def test_a_cursor_that_no_list_gave_is_no_server_error(signed_in, order, key):
    prof = await signed_in("prof")
    for paging in ("first: 2 after", "last: 2 before"):
        call = f'submissionsConnection(orderBy: [{order}] {paging}: "{write_cursor(key)}")'
        answer = await prof.send(f"{{ course(id: 1) {{ {call} {{ {SHOWN % ''} }} }} }}")
        assert {each["extensions"]["code"] for each in answer.get("errors", ())} <= {"INVALID"}


async def test_people_stay_in_order_however_they_are_renamed(server, signed_in):
    async def first():
        call = "usersConnection(sort: {field: name} first: 1) { nodes { _id } }"
        return await server.admin.value("Course", course, call)

    course = (await server.admin.ask("{ course(id: 1) { id } }"))["course"]["id"]
    await server.admin.do("updateUser", id=7, name="Ácme 5")
    assert await first() == ["7"]
    await server.admin.do("updateUser", id=6, sortableName="ACME 4")
    await server.admin.do("updateUser", id=6, name="Zed")
    assert await first() == ["6"]
    await server.admin.do("updateUser", id=6, sortableName=None)
    assert await first() == ["7"]
    bundle = varied_course()
    bundle["users"][4]["name"] = "Aaron"
    await server.admin.do("importCourse", bundle=bundle)
    assert await first() == ["5"]
