"""A change here does not remove work that has arrived in Canvas since it was last read."""

import pytest

from tests.support.linked import CLAIM, grade_there, mark_there, marks_there
from tests.support.marking import LINE, TONE


async def delete(link):
    await link.prof.do("deleteAssignment", id=link["Essay"])


async def replace_rubric(link):
    use = {"assignmentId": link["Essay"], "useForGrading": True}
    await link.prof.do(
        "createRubric", courseId=link.id, title="New", criteria=[LINE, TONE], association=use
    )


async def drop_criterion(link):
    await link.prof.do("updateRubric", id=(await link.rubric_use())["rubric"], criteria=[CLAIM])


def criteria_there(canvas):
    return [[each["id"] for each in a["rubric"]] for a in canvas.call("GET", "assignments")]


@pytest.mark.parametrize("keep", ["here", "canvas"])
@pytest.mark.parametrize(
    ("edit", "left"),
    [(delete, []), (replace_rubric, [["line", "tone"]]), (drop_criterion, [["claim"]])],
)
async def test_it_is_a_conflict_until_somebody_settles_it(link, canvas, essay, edit, left, keep):
    canvas.add_rubric(essay)
    await link.pull()
    await edit(link)
    mark_there(canvas, essay, "Ana", claim=5, style=3)
    await link.sync(allow_deletes=True)
    [conflict] = await link.conflicts()
    assert "would remove newer work or marks" in conflict
    assert marks_there(canvas, essay, "Ana") == {"claim": 5, "style": 3}

    await link.resolve(keep)
    await link.sync(allow_deletes=True)
    if keep == "here":
        assert criteria_there(canvas) == left
    else:
        assert await link.marks("Ana") == marks_there(canvas, essay, "Ana")
        assert criteria_there(canvas) == [["claim", "style"]]
    await link.assert_in_step()


async def test_work_that_arrives_after_the_decision_opens_it_again(link, canvas, essay):
    await link.pull()
    await delete(link)
    grade_there(canvas, essay, "Ana", 9)
    await link.sync()
    await link.resolve("here")
    canvas.hand_in(essay, "Ben")
    await link.sync(allow_deletes=True)
    assert (len(await link.conflicts()), canvas.writes) == (1, [])


async def test_work_that_was_seen_here_does_not_stop_a_deletion(link, canvas, essay):
    canvas.add_rubric(essay)
    canvas.hand_in(essay, "Ana")
    mark_there(canvas, essay, "Ana", claim=5)
    canvas.add_comment(essay, "Ana", "Seen")
    await link.pull()
    await delete(link)
    await link.sync(allow_deletes=True)
    assert canvas.call("GET", "assignments") == []


async def test_missing_does_not_land_on_work_that_has_since_been_handed_in(link, canvas, essay):
    await link.pull()
    await link.give("Ana", latePolicyStatus="missing")
    canvas.hand_in(essay, "Ana")
    await link.sync()
    assert (len(await link.conflicts()), canvas.work(essay, "Ana")["missing"]) == (1, False)
