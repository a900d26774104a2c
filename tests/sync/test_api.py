"""`Course.canvasSync` and `resolveSyncConflict`."""

import json

from tests.support.client import at
from tests.support.linked import grade_there


async def test_a_conflict_has_both_values_and_cannot_be_settled_once_they_change(
    link, canvas, essay
):
    await link.pull()
    await link.give("Ana", 4)
    grade_there(canvas, essay, "Ana", 6)
    await link.sync()
    [seen] = (await link.state())["conflicts"]
    assert (seen["here"], seen["canvas"], seen["heldBecause"]) == (4, 6, None)
    grade_there(canvas, essay, "Ana", 7)
    await link.sync()
    for id in (seen["id"], "", "1", "x-y", "9" * 30, "\N{ARABIC-INDIC DIGIT ONE}-a"):
        assert await link.prof.errors("resolveSyncConflict", id=id, keep="here") == {
            "id": "NOT_FOUND"
        }
    [id] = (await link.conflicts()).values()
    asked = "canvasSync { site lastSyncedAt conflicts { id } pending { description } }"
    assert await link.prof.do("resolveSyncConflict", asked, id=id, keep="here") == {
        "site": canvas.url,
        "lastSyncedAt": at(0),
        "conflicts": [],
        "pending": ["Ana's grade for Essay: 7 to 4"],
    }


async def test_a_conflict_ends_when_the_value_here_is_made_canvass(link, canvas, essay):
    await link.pull()
    await link.give("Ana", 4)
    grade_there(canvas, essay, "Ana", 6)
    await link.sync()
    await link.give("Ana", 6)
    await link.assert_in_step()


async def test_anonymous_work_names_nobody(link, canvas):
    id = canvas.add_assignment(anonymous_grading=True, post_manually=True)
    canvas.hand_in(id, "Ana")
    await link.pull()
    work = await link.Ana.value("Assignment", link["Essay"], "submission { id }")
    await link.prof.do("updateSubmissionGrade", submissionId=work, score=4)
    grade_there(canvas, id, "Ben", 6)
    state = await link.state()
    await link.sync()
    said = json.dumps([state, link.last.outcome.sent, link.last.outcome.taken])
    assert (said.count("Someone's grade"), "Ana" in said, "Ben" in said) == (3, False, False)
    assert canvas.work(id, "Ana")["score"] == 4


async def test_the_statements_do_not_grow_with_what_is_pending(link, canvas, essay):
    canvas.add_assignment(name="Poem")
    await link.pull()
    counts = []
    for work, names in (("Essay", ["Ana"]), ("Poem", ["Ana", "Ben", "Cho", "Dee"])):
        await link.extend(*names, work=work)
        for name in names:
            await link.give(name, 4, work)
        with link.server.statements() as sent:
            await link.state()
        counts.append(len(sent))
    assert counts[0] == counts[1]
