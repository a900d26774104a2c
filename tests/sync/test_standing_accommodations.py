"""Standing accommodations reach Canvas as ordinary overrides, and never come back as those."""

from random import Random

import pytest

from tests.support.accommodations import accommodate, end_accommodation
from tests.support.client import at
from tests.support.linked import edit_there
from tests.sync.test_dates import due_here, due_there, titles


async def in_step(link, canvas, essay):
    """Everyone's due date, once it is the same on both sides."""
    await link.sync()
    assert due_there(canvas, essay) == await due_here(link)
    await link.assert_in_step()
    return due_there(canvas, essay)


async def test_it_is_sent_follows_canvas_and_is_taken_back(link, canvas, essay):
    await link.pull()
    await accommodate(link, "Ana")
    assert await in_step(link, canvas, essay) == [at(7), at(5), at(5), at(5)]
    assert titles(canvas, essay) == {"Extension": [1]}
    assert await link.titles(link["Essay"]) == []

    edit_there(canvas, essay, due_at=at(6))
    poem = canvas.add_assignment(name="Poem", due_at=at(9))
    assert await in_step(link, canvas, essay) == [at(8), at(6), at(6), at(6)]
    assert due_there(canvas, poem) == [at(11), at(9), at(9), at(9)]

    await end_accommodation(link, "Ana")
    assert await in_step(link, canvas, essay) == [at(6)] * 4
    assert canvas.overrides(essay) == canvas.overrides(poem) == []


async def test_a_date_that_is_set_in_canvas_stands_and_a_deletion_does_not(link, canvas, essay):
    await link.pull()
    await accommodate(link, "Ana")
    await link.sync()

    def to_override(method, **keys):
        [override] = canvas.overrides(essay)
        body = {"assignment_override": keys} if keys else {}
        canvas.call(method, f"assignments/{essay}/overrides/{override['id']}", body)

    to_override("DELETE")
    assert (await in_step(link, canvas, essay))[0] == at(7)
    to_override("PUT", title="Agreed", due_at=at(7))
    assert (await in_step(link, canvas, essay))[0] == at(7)
    assert await link.titles(link["Essay"]) == []
    to_override("PUT", due_at=at(6))
    assert (await in_step(link, canvas, essay))[0] == at(6)
    assert await link.titles(link["Essay"]) == ["Agreed"]


async def test_a_shared_override_is_split_only_in_canvas(link, canvas, essay):
    canvas.add_override(essay, student_ids=[1, 3], title="Early look", unlock_at=at(-1))
    await link.pull()
    await accommodate(link, "Ana")
    assert await in_step(link, canvas, essay) == [at(7), at(5), at(5), at(5)]
    assert await link.titles(link["Essay"]) == ["Early look"]
    await end_accommodation(link, "Ana")
    assert await in_step(link, canvas, essay) == [at(5)] * 4
    assert canvas.dates(essay, "Ana")["unlock_at"] == at(-1)


@pytest.mark.parametrize("seed", range(3))
async def test_both_sides_agree_after_any_edits(link, canvas, essay, seed):
    random = Random(seed)
    canvas.add_override(essay, course_section_id=2, due_at=at(8))
    await link.pull()
    for _ in range(6):
        name = random.choice(["Ana", "Dee"])
        await accommodate(link, name, extraDays=random.randint(1, 4))
        match random.randrange(4):
            case 0:
                await end_accommodation(link, name)
            case 1:
                await link.extend(name, "Ben")
            case 2:
                edit_there(canvas, essay, due_at=at(random.randint(3, 9)))
        await in_step(link, canvas, essay)


async def test_work_that_is_created_here_arrives_with_its_override(link, canvas, essay):
    await link.pull()
    await accommodate(link, "Ana")
    await link.assign(name="Poem", dueAt=at(9))
    await link.sync()
    [poem] = [each["id"] for each in canvas.call("GET", "assignments") if each["name"] == "Poem"]
    assert due_there(canvas, poem) == [at(11), at(9), at(9), at(9)]
    await link.assert_in_step()
