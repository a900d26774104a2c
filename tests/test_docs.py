"""The examples in the README and the docs run against the demo course."""

import json
import re
from datetime import UTC, datetime, time
from pathlib import Path

import pytest

from app.services.demo import WRITTEN_FOR, demo_bundle
from tests.support.school import School

ROOT = Path(__file__).parent.parent


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.fixture
async def demo(server):
    server.now = datetime.combine(WRITTEN_FOR, time(15), UTC)
    assert await server.admin.warnings("importCourse", bundle=demo_bundle(server.now)) == {}
    return await School.open(server, demo_bundle(server.now))


async def test_the_readme_shows_true_answers(demo):
    [query] = blocks(ROOT / "README.md", "graphql")
    answers = [await getattr(demo, name).ask(query) for name in ("Maya Chen", "Jonah Adeyemi")]
    assert [answer["assignment"] for answer in answers] == [
        *map(json.loads, blocks(ROOT / "README.md", "json"))
    ]


async def test_the_docs_examples_run(demo):
    examples = [
        query for page in sorted(ROOT.glob("docs/*.md")) for query in blocks(page, "graphql")
    ]
    variables = {"student": demo["Jonah Adeyemi"], "assignment": demo["Lab 3: Nitrate runoff"]}
    variables["association"] = await demo.admin.value(
        "Assignment", variables["assignment"], "rubricAssociation { id }"
    )
    assessments = await demo.admin.value(
        "Course", demo.id, "assessmentsConnection { nodes { id } }"
    )
    variables["assessment"] = assessments[-1]
    assert examples
    for query in examples:
        for answer in (await getattr(demo, "Ruth Okafor").ask(query, **variables)).values():
            assert answer, query
            assert not answer.get("errors"), answer
