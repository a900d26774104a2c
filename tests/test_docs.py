"""The README and the docs: their examples run, their links resolve, their error codes are ours."""

import json
import re
from datetime import UTC, datetime
from pathlib import Path

import pytest

from tests.support.school import School

ROOT = Path(__file__).parent.parent
DOCS = sorted(ROOT.glob("docs/*.md"))
GUIDES = ("first-course.md", "prairielearn.md")  # these have their own tests
ON_THE_DEMO = [page for page in DOCS if page.name not in GUIDES]
DEMO_DAY = datetime(2030, 10, 14, 15, tzinfo=UTC)  # the day on which the demo moves no date
# A query, and its answer if the next block is JSON.
EXAMPLE = re.compile(r"```graphql\n(.*?)```(?:(?:(?!```|\n#).)*```json\n(.*?)```)?", re.DOTALL)
# Top-level codes are not in the schema. They are the capitalized strings of the API and the server.
CODE_IN_SOURCE = re.compile(r'"([A-Z]{3,}(?:_[A-Z]+)*)"')
NOT_CODES = {
    "DENY",
    "GET",
    "HEAD",
    "QUICK_LENGTH",
    "JSON",
    "OTEL_SERVICE_NAME",
    "POST",
    "PROMETHEUS_MULTIPROC_DIR",
    "URL",
    "WARNING",
}


def read(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", read(page), re.DOTALL)


def prose(page):
    return re.sub(r"```.*?```", "", read(page), flags=re.DOTALL)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def documented_codes(heading):
    section = read(ROOT / "docs/errors.md").split(f"\n## {heading}\n")[1].split("\n## ")[0]
    return set(re.findall(r"^\| `([A-Z_]+)` \|", section, re.MULTILINE))


@pytest.fixture
def location(unmigrated):
    """A new database, so that the ids in the examples are those that `gradegraph demo` gives."""
    return unmigrated


@pytest.fixture
async def demo(server):
    server.now, bundle = DEMO_DAY, json.loads(read(ROOT / "fixtures/demo_course.json"))
    assert await server.admin.warnings("importCourse", bundle=bundle) == {}
    return await School.open(server, bundle)


async def test_the_readme_shows_true_answers(demo):
    [query] = blocks(ROOT / "README.md", "graphql")
    answers = [await getattr(demo, name).ask(query) for name in ("Maya Chen", "Jonah Adeyemi")]
    assert [answer["assignment"] for answer in answers] == [
        *map(json.loads, blocks(ROOT / "README.md", "json"))
    ]


@pytest.mark.parametrize(
    "page", [page for page in ON_THE_DEMO if blocks(page, "graphql")], ids=lambda page: page.name
)
async def test_a_page_s_examples_run_in_order_and_show_true_answers(demo, page):
    teacher = getattr(demo, "Ruth Okafor")
    for query, shown in EXAMPLE.findall(read(page)):
        answer = await teacher.ask(query, student=demo["Jonah Adeyemi"])
        for field in answer.values():
            assert field, query
            assert not field.get("errors"), field
        if shown:
            assert answer == json.loads(shown), query


async def test_the_error_tables_list_exactly_the_codes_that_exist(server):
    enum = await server.admin.ask('{ __type(name: "ErrorCode") { enumValues { name } } }')
    in_payloads = {value["name"] for value in enum["__type"]["enumValues"]}
    assert documented_codes("Errors in a mutation's payload") == in_payloads

    sources = [
        path
        for layer in ("server", "api", "engine/execution")
        for path in ROOT.glob(f"app/{layer}/**/*.py")
    ]
    top_level = {code for path in sources for code in CODE_IN_SOURCE.findall(read(path))}
    # A query's field can also fail with one of the payloads' codes.
    assert documented_codes("Top-level errors") - in_payloads == top_level - NOT_CODES - in_payloads


def test_every_relative_link_resolves():
    broken = []
    for page in (ROOT / "README.md", *DOCS):
        for link in re.findall(r"\]\((?!\w+:)([^)]+)\)", prose(page)):
            path, _, anchor = link.partition("#")
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {link}")
    assert broken == []
