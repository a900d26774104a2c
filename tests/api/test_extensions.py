import random
from datetime import datetime, timedelta

from tests.support.client import at

STUDENTS = ["amy", "bo", "cy", "di"]


async def extend(school, id, names, **length):
    return await school.prof.warnings(
        "grantExtension", assignmentIds=[id], studentIds=school.many(*names), **length
    )


async def test_only_the_named_students_move_whatever_the_overrides(school):
    rng = random.Random(4)
    spans = {"unlockAt": (-9, -5), "dueAt": (1, 5), "lockAt": (6, 9)}

    def dates(chance):
        return {
            key: rng.choice([None, *map(at, range(*span))])
            for key, span in spans.items()
            if rng.random() < chance
        }

    async def everyone(id):
        return {
            key: dict(zip(STUDENTS, await school.dates(id, " ".join(STUDENTS), key), strict=True))
            for key in spans
        }

    for _ in range(15):
        targets = rng.sample(["North", "South", "Owls", "amy bo", "di"], rng.randint(0, 5))
        overrides = [school.target(who) | dates(0.6) for who in targets]
        id = await school.assign(
            groupSetId=school["Studios"], assignmentOverrides=overrides, **dates(1)
        )
        named, expected = rng.sample(STUDENTS, rng.randint(1, 3)), await everyone(id)
        for key in ("dueAt", "lockAt"):
            for name in filter(expected[key].get, named):
                later = datetime.fromisoformat(expected[key][name]) + timedelta(days=7, hours=2)
                expected[key][name] = f"{later:%Y-%m-%dT%H:%M:%SZ}"
        await extend(school, id, named, days=7, hours=2)
        assert await everyone(id) == expected


async def test_a_second_extension_reuses_the_override_and_keeps_the_clock_time(school):
    id = await school.assign(dueAt="2030-10-25T18:00")  # Berlin's clocks go back on the 27th
    await extend(school, id, ["amy", "bo"], days=1)
    await extend(school, id, ["amy", "bo"], days=2)
    assert await school.titles(id) == ["Extension"]
    assert await school.dates(id, "amy cy") == ["2030-10-28T17:00:00Z", "2030-10-25T16:00:00Z"]


async def test_an_early_section_can_be_extended(school):
    id = await school.assign(unlockAt=at(10), dueAt=at(12))
    await school.override(id, "North", unlockAt=at(1), dueAt=at(2))
    await extend(school, id, ["amy"], days=1)
    assert await school.amy.read("Assignment", id, "unlockAt dueAt") == {
        "unlockAt": at(1),
        "dueAt": at(3),
    }


async def test_an_extension_assigns_nothing_and_invents_no_date(school):
    hidden, undated = (
        await school.assign(dueAt=at(1), onlyVisibleToOverrides=True),
        await school.assign(),
    )
    assert "not assigned" in (await extend(school, hidden, ["amy"], days=1))["assignmentIds.0"]
    assert "no due date" in (await extend(school, undated, ["amy"], days=1))["assignmentIds.0"]
    assert await school.titles(hidden) == await school.titles(undated) == []


async def test_refusals(school):
    id = await school.assign(dueAt=at(1))
    input = {"assignmentIds": [id, "0"], "studentIds": school.many("amy", "away")}
    assert await school.prof.errors("grantExtension", **input) == {
        "days": "REQUIRED",
        "assignmentIds.1": "NOT_FOUND",
        "studentIds": "NOT_FOUND",
    }
    for length in (-1, 0, 2**31 - 1):
        assert await school.prof.errors(
            "grantExtension", assignmentIds=[id], studentIds=[school["amy"]], hours=length
        ) == {"hours": "INVALID"}


async def test_a_student_whose_dates_are_already_out_of_order_is_extended_with_a_warning(school):
    id = await school.assign(dueAt=at(1))
    await school.override(id, "North", dueAt=at(9))
    await school.override(id, "South", lockAt=at(7))
    assert "locked out" in (await extend(school, id, ["bo"], days=5))["assignmentIds.0"]
    assert await school.bo.read("Assignment", id, "dueAt lockAt") == {
        "dueAt": at(14),
        "lockAt": at(12),
    }
