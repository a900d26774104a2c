"""Random edits on both sides, with random failures between them, settle with no edit lost.

Every value is given only once. An edit may vanish only if somebody saw it and replaced it, or
settled a conflict against it. `TEST_SEEDS=200` tries more.
"""

import json
import os
from collections import Counter, defaultdict
from contextlib import suppress
from itertools import count
from random import Random

import pytest

from app.rules.problems import Refusal
from tests.support import linked
from tests.support.client import at
from tests.support.linked import Killed

NAMES = ("Ana", "Ben", "Cho", "Dee")
CRITERIA = ("claim", "style")
TROUBLES = ("throttle", "fail", "fail late", "drop", "refuse")
STEPS = 30


class Cells:
    """Each thing that can be edited, by its kind and whom it is for. Essay is graded by hand."""

    def __init__(self, link, essay, poem):
        self.link, self.canvas, self.essay, self.poem = link, link.canvas, essay, poem
        self.all = [("lock",), ("description",), ("rubric",)]
        self.all += [(kind, name) for kind in ("due", "grade") for name in NAMES]
        self.all += [("mark", name, id) for name in NAMES[:2] for id in CRITERIA]

    def fresh(self, cell, number):
        texts = {"lock": at(500 + number), "due": at(10 + number), "description": f"Text {number}"}
        return (texts | {"rubric": f"Title {number}"}).get(cell[0], number / 100)

    async def here(self, cell):
        link, prof = self.link, self.link.prof
        match cell:
            case ["lock" | "description" as kind]:
                return await prof.value("Assignment", link["Essay"], kind.replace("lock", "lockAt"))
            case ["rubric"]:
                return await prof.value("Assignment", link["Poem"], "rubric { title }")
            case ["due", name]:
                return (await link.dates(link["Essay"], name))[0]
            case ["grade", name]:
                return await link.of(name, "score")
            case ["mark", name, id]:
                return (await link.marks(name, "Poem")).get(id)

    def there(self, cell):
        canvas = self.canvas
        match cell:
            case ["lock" | "description" as kind]:
                return canvas.assignment(self.essay)[kind.replace("lock", "lock_at")]
            case ["rubric"]:
                return canvas.assignment(self.poem)["rubric_settings"]["title"]
            case ["due", name]:
                return canvas.dates(self.essay, name)["due_at"]
            case ["grade", name]:
                return canvas.work(self.essay, name)["score"]
            case ["mark", name, id]:
                return linked.marks_there(canvas, self.poem, name).get(id)

    async def edit_here(self, cell, value):
        link, prof = self.link, self.link.prof
        match cell:
            case ["lock" | "description" as kind]:
                input = {kind.replace("lock", "lockAt"): value}
                await prof.do("updateAssignment", id=link["Essay"], **input)
            case ["rubric"]:
                id = await prof.value("Assignment", link["Poem"], "rubric { id }")
                await prof.do("updateRubric", id=id, title=value)
            case ["due", name]:
                await link.extend(name, days=1)  # which gives them an override of their own
                asked = f'datesFor(userId: "{link[name]}") {{ dueAtSource {{ id }} }}'
                id = await prof.value("Assignment", link["Essay"], asked)
                await prof.do("updateOverride", id=id, dueAt=value)
            case ["grade", name]:
                await link.give(name, value)
            case ["mark", name, id]:
                await link.mark(name, "Poem", **{id: value})

    def edit_there(self, cell, value):
        canvas = self.canvas
        match cell:
            case ["lock" | "description" as kind]:
                linked.edit_there(canvas, self.essay, **{kind.replace("lock", "lock_at"): value})
            case ["rubric"]:
                [rubric] = canvas.rubrics()
                rows = {
                    str(n): row | {"ratings": dict(enumerate(row["ratings"]))}
                    for n, row in enumerate(rubric["data"])
                }
                body = {"rubric": {"title": value, "criteria": json.loads(json.dumps(rows))}}
                canvas.call("PUT", f"rubrics/{rubric['id']}", body)
            case ["due", name]:
                self._extend_there(canvas.user_id(name), value)
            case ["grade", name]:
                linked.grade_there(canvas, self.essay, name, value)
            case ["mark", name, id]:
                linked.mark_there(canvas, self.poem, name, **{id: value})

    def _extend_there(self, user_id, due_at):
        canvas, path = self.canvas, f"assignments/{self.essay}/overrides"
        for each in canvas.overrides(self.essay):
            others = [id for id in each["student_ids"] if id != user_id]
            if not others:
                canvas.call("DELETE", f"{path}/{each['id']}")
            elif user_id in each["student_ids"]:
                canvas.call(
                    "PUT",
                    f"{path}/{each['id']}",
                    {"assignment_override": each | {"student_ids": others}},
                )
        body = {"student_ids": [user_id], "title": "Theirs", "due_at": due_at}
        canvas.call("POST", path, {"assignment_override": body})


class Trial:
    def __init__(self, link, cells, seed):
        self.link, self.canvas, self.cells, self.random = link, link.canvas, cells, Random(seed)
        self.numbers, self.comments, self.names = count(1), defaultdict(list), ["Essay", "Poem"]
        self.standing = defaultdict(set)  # by cell, the edits that nobody has replaced

    async def edit(self):
        cell, is_here = self.random.choice(self.cells.all), self.random.random() < 0.6
        value = self.cells.fresh(cell, next(self.numbers))
        self.standing[cell].discard(
            await self.cells.here(cell) if is_here else self.cells.there(cell)
        )
        self.standing[cell].add(value)
        if is_here:
            await self.cells.edit_here(cell, value)
        else:
            self.cells.edit_there(cell, value)

    async def add(self):
        name, text = self.random.choice(NAMES), f"New {next(self.numbers)}"
        is_comment, is_here = self.random.random() < 0.7, self.random.random() < 0.6
        (self.comments[name] if is_comment else self.names).append(text)
        if is_comment and is_here:
            await self.link.comment(name, text)
        elif is_comment:
            self.canvas.add_comment(self.cells.essay, name, text)
        elif is_here:
            await self.link.assign(name=text)
        else:
            self.canvas.add_assignment(name=text)

    async def sync_with_trouble(self):
        random = Random(self.random.random())

        def mishap(method, _):
            if random.random() < (0.01 if method == "GET" else 0.3):
                return "fail" if method == "GET" else random.choice(TROUBLES)
            return None

        self.canvas.mishap = mishap
        dies_at = (random.randint(1, 8), random.random() < 0.7)
        with suppress(Killed, Refusal):
            await (self.link.pull() if random.random() < 0.15 else self.link.sync(dies_at=dies_at))
        self.canvas.mishap = lambda *_: None
        self.canvas.call("GET", "assignments")  # by now Canvas has run its jobs

    async def values(self):
        return {
            cell: (await self.cells.here(cell), self.cells.there(cell)) for cell in self.cells.all
        }


@pytest.mark.parametrize("seed", range(int(os.environ.get("TEST_SEEDS", "4"))))
async def test_random_edits_settle_and_none_is_lost(link, canvas, essay, seed):
    poem = canvas.add_assignment(name="Poem")
    canvas.add_rubric(poem)
    canvas.add_override(essay, student_ids=[1, 2, 3], title="Athletes", due_at=at(6))
    await link.pull()
    trial = Trial(link, Cells(link, essay, poem), seed)
    first = await trial.values()
    steps = (trial.edit, trial.add, trial.sync_with_trouble)
    for step in trial.random.choices(steps, (6, 2, 2), k=STEPS):
        await step()

    await link.sync(full=True)
    state, values = await link.state(), await trial.values()
    apart = [cell for cell, (here, there) in values.items() if here != there]
    assert (state["pending"], len(state["conflicts"])) == ([], len(apart))
    for cell, pair in values.items():
        assert (trial.standing[cell] or {first[cell][0]}) <= {*pair}, cell

    keep = trial.random.choice([0, 1])
    await link.resolve(("here", "canvas")[keep])
    await link.sync()
    await link.assert_in_step()
    assert await trial.values() == {cell: (pair[keep],) * 2 for cell, pair in values.items()}
    for name in NAMES:
        both = (await link.comments(name), linked.comments_there(canvas, essay, name))
        assert [*map(Counter, both)] == [Counter(trial.comments[name])] * 2
        marks = await link.marks(name, "Poem")
        total = pytest.approx(sum(marks.values())) if marks else None
        assert await link.of(name, "score", "Poem") == canvas.work(poem, name)["score"] == total
    there = [each["name"] for each in canvas.call("GET", "assignments")]
    assert sorted(there) == sorted(await link.listed(link.prof)) == sorted(trial.names)
