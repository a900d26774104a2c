"""The level executor gives the stock executor's answers."""

import asyncio
import gc
import json
import zlib
from collections import Counter
from inspect import isawaitable
from math import inf
from random import Random

import httpx
import pytest
from graphql import Executor, build_schema, get_named_type, parse, validate

from app.api.schema import executable_schema
from app.engine import pacing
from app.engine.execution.budget import Budget
from app.engine.execution.levels import OBJECTS_AT_ONCE, LevelExecutor
from app.engine.execution.plans import Plans
from app.engine.loader import Loaders
from app.rules.limits import Limits
from app.server.application import create_app
from app.server.settings import Settings
from tests.support.busy_course import BusyCourse
from tests.support.queries import QueryMaker

FIELDS = """n: Int  sure: Int!  words: [String!]  tag: ID  weight: Float
    pal: Pet  twin: Cat!  pack: [Dog!]  any: [Thing]  grid: [[Pet]!]"""
LEAVES = {"String": ["a", "b", 3], "ID": [1, 2, "c"], "Float": [0.5, 1.5, 2]}
ZOO = build_schema(f"""
    interface Pet {{ {FIELDS} }}  union Thing = Cat | Dog
    type Cat implements Pet {{ {FIELDS} }}  type Dog implements Pet {{ {FIELDS} }}
    type Query {{ pet: Pet  things: [Thing!] }}  type Mutation {{ feed: Pet }}""")


class Zoo:
    """Resolves every field. What happens follows from the source and the field, not from the order."""

    def __init__(self, seed, trouble, waiting):
        self.seed, self.trouble, self.waiting, self.meals = seed, trouble, waiting, 0

    def __call__(self, source, info):
        self.meals += info.field_name == "feed"
        name = f"{source['name'] if source else self.seed}/{info.field_name}"
        random = Random(zlib.crc32(name.encode()))

        def answer():
            if random.random() < self.trouble:
                raise ValueError(name)
            return self.value(info.return_type, name, random)

        async def later():
            await asyncio.sleep(0)
            return answer()

        return later() if random.random() < self.waiting else answer()

    def value(self, kind, name, random):
        spelt = str(kind)
        if random.random() < self.trouble:
            return random.choice([None, ValueError(name), 1.5 if "[" in spelt else None])
        if spelt.endswith("!"):
            kind = kind.of_type
        elif random.random() < 0.15:
            return None
        if spelt.startswith("["):
            items = range(random.randint(0, 3))
            return [self.value(kind.of_type, f"{name}/{n}", random) for n in items]
        own = get_named_type(kind).name
        if own == "Int":
            return random.randrange(99) + self.meals
        if own in LEAVES:
            return random.choice([inf, True] if random.random() < self.trouble * 3 else LEAVES[own])
        pet = own if own in ("Cat", "Dog") else random.choice(["Cat", "Dog"])
        return {"__typename": pet, "name": name}


async def executed(kind, document, zoo, plans=None):
    executor = kind.build(ZOO, document, field_resolver=zoo)
    executor.budget = Budget(Limits())
    is_ours = kind is LevelExecutor
    running = (
        executor.run(plans or Plans(), None, Loaders(), lambda read: read())
        if is_ours
        else executor.execute_operation()
    )
    result = await running if isawaitable(running) else running
    errors = sorted(json.dumps(error.formatted) for error in result.errors or ())
    return json.dumps(result.data), errors, zoo.meals  # as text, the order of keys counts


def without_races(data, errors, meals):
    """Of the errors under one null, the stock executor reports those that happen to come first."""
    nulls = set()
    for error in errors:
        value, path = json.loads(data), json.loads(error)["path"]
        for depth, key in enumerate(path):
            if value is None:
                nulls.add(json.dumps(path[:depth]))
                break
            value = value[key]
        else:
            nulls.add(error)
    return data, sorted(nulls), meals


# The stock executor drops the coroutines beside a null, and Python complains when it collects them.
@pytest.mark.filterwarnings("ignore:coroutine .* was never awaited")
@pytest.mark.filterwarnings("ignore:Exception ignored.*coroutine object")
@pytest.mark.parametrize("waiting", [0, 0.3])
@pytest.mark.parametrize("trouble", [0, 0.01, 0.1])
@pytest.mark.parametrize(
    "roots",
    [
        ("query", ("pet", "Pet"), ("things", "Thing")),
        ("mutation", ("feed", "Pet"), ("feed", "Pet"), ("feed", "Pet")),
    ],
)
async def test_with_resolvers_that_fail_wait_and_return_the_wrong_thing(roots, trouble, waiting):
    failures = 0
    for seed in range(40):
        document = parse(QueryMaker(ZOO, Random(seed)).document(*roots, depth=3))
        assert not validate(ZOO, document)
        plans = Plans()
        for animals in (seed, seed + 100):  # the second follows the first's plan, and extends it
            stock = await executed(Executor, document, Zoo(animals, trouble, waiting))
            ours = await executed(LevelExecutor, document, Zoo(animals, trouble, waiting), plans)
            assert without_races(*ours) == without_races(*stock), seed
            assert waiting or ours == stock, seed
            failures += bool(stock[1])
    gc.collect()  # while the warning is filtered
    assert bool(failures) == bool(trouble)


async def test_other_work_goes_on_while_a_large_answer_with_an_error_is_made(monkeypatch):
    monkeypatch.setattr(pacing, "TURN_SECONDS", -1)
    cat, passes, resolved_in_pass = {"__typename": "Cat"}, 0, Counter()

    async def other_work():
        nonlocal passes
        while True:
            passes += 1
            await asyncio.sleep(0)

    def resolve(_source, info):
        match info.field_name:
            case "pet":
                raise ValueError("no pet")
            case "things":
                return [cat] * 3 * OBJECTS_AT_ONCE
            case "twin":
                return asyncio.sleep(0, cat)
        resolved_in_pass[passes] += 1
        return 7

    resolve.meals = 0
    document = parse("{ pet { n } things { ... on Cat { twin { n } } } }")
    stock = await executed(Executor, document, resolve)
    resolved_in_pass.clear()
    other = asyncio.create_task(other_work())
    with pacing.pacing(0):
        assert await executed(LevelExecutor, document, resolve) == stock
    other.cancel()
    assert max(resolved_in_pass.values()) <= OBJECTS_AT_ONCE
    assert resolved_in_pass.total() == 3 * OBJECTS_AT_ONCE  # the error made nothing run again


async def test_with_the_real_schema_as_each_role(server, location):
    course = await BusyCourse.open(server, 0)
    school, maker = course.school, QueryMaker(executable_schema, Random(1))
    work = await school.admin.value("Course", school.id, "assignmentsConnection { nodes { id } }")
    callers = [school.admin, course.teacher, getattr(school, course.names[0])]
    settings = Settings(database=location, rate_limit=0, level_executor=False)
    app, answered = create_app(settings, lambda: server.now), 0
    async with (
        app.router.lifespan_context(app),
        httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://test") as stock,
    ):
        for n in range(45):
            query = maker.document(
                "query",
                (f'course(id: "{school.id}")', "Course"),
                (f'assignment(id: "{work[n % len(work)]}")', "Assignment"),
                depth=3,
            )
            request = {"json": {"query": query}, "headers": callers[n % len(callers)].headers}
            by_level, by_field = [
                (await http.post("/graphql", **request)).json() for http in (server.http, stock)
            ]
            assert json.dumps(by_level["data"]) == json.dumps(by_field["data"]), query
            assert by_level.get("errors") == by_field.get("errors"), query
            answered += "errors" not in by_level
    assert answered > 30
