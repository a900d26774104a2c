"""Whatever a client sends gets an answer or a clear error, and what is accepted can be read back.

`TEST_SEEDS=20 TEST_ROUNDS=20` tries more inputs.
"""

import json
import os
from random import Random
from tempfile import TemporaryDirectory

import orjson
import pytest
from graphql import get_named_type

from app.api.ids import global_id
from app.db import tables
from app.db.database import open_database
from app.services.demo import demo_bundle
from app.services.exports.course import export_course
from tests.support.any_input import Inputs, literal
from tests.support.busy_course import BusyCourse
from tests.support.client import NOW
from tests.support.contents import restore
from tests.support.good_inputs import good_inputs
from tests.support.selections import NODES, everything, routes, schema
from tests.support.sheets import cells

SEEDS = range(int(os.environ.get("TEST_SEEDS", "1")))
TRIES = 2  # by each caller, to find an input that is accepted
ROUNDS = int(os.environ.get("TEST_ROUNDS", "3"))  # of making it awkward
CLEAR = {"BAD_USER_INPUT", "INVALID", "NOT_FOUND", "FORBIDDEN", "TOO_LARGE", "BAD_REQUEST"}
CLEAR_IN_DOCUMENT = CLEAR | {"GRAPHQL_PARSE_FAILED", "GRAPHQL_VALIDATION_FAILED"}

GRADES = [["Login", "lab-3", "paper"], ["mchen", "12.5", "B+"], ["jadeyemi", "EX", "80%"]]


class Trial:
    def __init__(self, course, seed):
        self.course, self.server, self.random = course, course.server, Random(seed)
        self.student = getattr(course.school, course.names[0])
        self.callers = [course.admin, course.teacher, self.student]
        self.faults = []

    async def ids(self):
        read, found = self.server.database.reader.values, {}
        for name in NODES:
            found[name] = [
                global_id(name, id) for id in sorted(await read(getattr(tables, name).id))
            ]
        return found

    async def inputs(self):
        bundle, ids = demo_bundle(NOW), await self.ids()
        template = (await self.course.admin.ask("{ rubricImportTemplate }"))["rubricImportTemplate"]
        samples = {
            "bundle": [bundle],
            "config": [each["config"] for each in bundle["assessments"]],
            "integrationData": [{"a": [1, "b"]}],
            "assessmentDetails": [{"criterion_line": {"points": 2, "comments": "Fine"}}],
            "file": [cells(template), [["Student Id", "Line - Points"], ["3", "2"]], GRADES],
        }
        parts = {"Criterion": ["line", "tone", "care"], "Rating": ["a"]}
        return Inputs(self.random, ids | parts | {"Student": self.course.students(6)}, samples)

    async def send(self, caller, operation, around, name, field, values, selection):
        """Asks for one field, at the `@` in `around`. Returns the data."""
        if in_document := self.random.random() < 0.15:
            given = " ".join(f"{key}: {literal(value)}" for key, value in values.items())
            declared, variables = "", {}
            # Each such document is new, and a long one is slow to validate.
            selection = "{ errors { code } }" if operation == "mutation" else selection
        else:
            given = " ".join(f"{key}: ${key}" for key in field.args)
            declared = "(" + " ".join(f"${k}: {arg.type}" for k, arg in field.args.items()) + ")"
            variables = values
        asked = around.replace("@", f"{name}{given and f'({given})'} {selection}")
        # httpx would not encode a lone surrogate.
        body = json.dumps({"query": f"{operation} {declared} {asked}", "variables": variables})
        headers = caller.headers | {"Content-Type": "application/json"}
        response = await self.server.http.post("/graphql", content=body, headers=headers)
        answer = response.json()
        for error in answer.get("errors", ()):
            code = error["extensions"]["code"]
            # graphql-core's own complaints about an answer have this code too.
            is_ours = code == "BAD_USER_INPUT" and "path" in error and not in_document
            if is_ours or code not in (CLEAR_IN_DOCUMENT if in_document else CLEAR):
                self.faults.append(f"{name} {values!r:.600}: {error!r:.400}")
                break
        return answer.get("data") or {}

    async def mutate(self, caller, name, values):
        """Whether it was accepted."""
        field = schema.mutation_type.fields[name]
        selection = everything(get_named_type(field.type), 1)
        data = await self.send(caller, "mutation", "{ @ }", name, field, values, selection)
        return name in data and data[name]["errors"] is None

    async def read_back(self):
        async with self.server.changing() as change:
            courses = await change.db.where(tables.Course)
            bundles = [orjson.dumps(await export_course(change, course)) for course in courses]
        for bundle in bundles:
            with TemporaryDirectory() as folder:
                async with open_database(f"{folder}/restored.db") as empty:
                    await restore(empty, orjson.loads(bundle), self.server.now)
        for name, ids in (await self.ids()).items():
            asks = " ".join(
                f'n{n}: node(id: "{id}") {{ ...all }}' for n, id in enumerate(ids[-12:])
            )
            fragment = f"fragment all on {name} {everything(schema.type_map[name], 1)}"
            for caller in (self.course.admin, self.student) if ids else ():
                answer = await caller.send(f"{{ {asks} }} {fragment}")
                for error in answer.get("errors", ()):
                    if error["extensions"]["code"] != "FORBIDDEN":
                        self.faults.append(f"reading {name}: {error}")


@pytest.fixture(params=SEEDS)
async def trial(server, request):
    return Trial(await BusyCourse.open(server, request.param), request.param)


def type_named_in(field):
    return max((name for name in NODES if name.lower() in field.lower()), key=len, default=None)


async def test_mutations(trial):
    good = await good_inputs(trial.course)
    fields, inputs, accepted = schema.mutation_type.fields, await trial.inputs(), set()
    # Those with good inputs go first, before others close the course or drop its students.
    names = [
        *good,
        *(name for name in trial.random.sample([*fields], len(fields)) if name not in good),
    ]
    for deleting in (False, True):
        for name in (name for name in names if name.startswith("delete") == deleting):
            for usual in trial.callers * TRIES:
                values = inputs.plausible(fields[name], type_named_in(name), good.get(name, ()))
                if await trial.mutate(usual, name, values):
                    accepted.add(name)
                    break
            for caller in trial.random.choices([usual, trial.student], [9, 1], k=ROUNDS):
                await trial.mutate(caller, name, inputs.awkward())
        await trial.read_back()
    assert not trial.faults, "\n".join(trial.faults)
    assert len(accepted) > len(fields) * 0.75, "too few inputs get past the first checks"


async def test_arguments_of_queries(trial):
    inputs, pick = await trial.inputs(), trial.random.choice
    answered = asked = 0
    for owner, (start, chain) in ({"Query": (None, ())} | routes()).items():
        for name, field in schema.type_map[owner].fields.items():
            if not field.args:
                continue
            around = "{ @ }"
            for step in reversed(chain):
                around = f"{{ {step} {around} }}"
            if start:
                id = pick(inputs.ids[start] or ["none"])
                around = f'{{ node(id: "{id}") {{ ... on {start} {around} }} }}'
            selection = everything(get_named_type(field.type))
            for _ in range(ROUNDS * 2):
                inputs.plausible(field, type_named_in(name))
                caller, values = pick(trial.callers), inputs.awkward()
                data = await trial.send(caller, "query", around, name, field, values, selection)
                asked, answered = asked + 1, answered + any(data.values())
    assert not trial.faults, "\n".join(trial.faults)
    assert answered > asked / 3, "too few queries reach their field"


async def test_an_export_that_lost_and_regained_its_made_here(school):
    await school.assign()
    school.server.wait(seconds=1)
    async with school.server.changing() as change:
        [course] = await change.db.where(tables.Course)
        bundle = orjson.loads(orjson.dumps(await export_course(change, course)))
    del bundle["exported_at"]
    await school.admin.do("importCourse", bundle=bundle | {"made_here": []})
    assert set((await school.admin.errors("importCourse", bundle=bundle)).values()) == {"CONFLICT"}
