"""Inputs that fit in a body, but would take far more time or memory than their size suggests."""

import json
import sys

import pytest

from app.rules.limits import MAX_JSON_VALUES, MEGABYTE
from tests.support.commands import ask, gradegraph, serving
from tests.support.oversized import (
    SMALL,
    aliased,
    deep,
    doubling,
    fanning_out,
    nested,
    padded,
    refusal,
)
from tests.support.school import course_bundle

IMPORT = "importCourse(input: {bundle: $a}) { errors { code } }"


@pytest.mark.parametrize("path", ["/graphql", "/api/graphql"])
async def test_a_large_variable_counts_each_time_that_it_is_used(school, path):
    async def send(uses):
        fragment = (
            "fragment f on Course { usersConnection(filter: {userIds: $a}) { nodes { id } } }"
        )
        query = f"query ($a: [ID!]) {aliased(uses, 'allCourses { ...f }')} {fragment}"
        body = {"query": query, "variables": {"a": list(range(5_000))}}
        return (await school.server.http.post(path, json=body, headers=school.admin.headers)).json()

    assert (await send(2)).keys() == {"data"}
    assert "used too many times" in refusal(await send(22))


async def test_values_in_one_json_input(school):
    def data(values):
        return {"a": [0] * (values - 2)}

    id = await school.assign(integrationData=data(MAX_JSON_VALUES))
    errors = await school.admin.errors(
        "updateAssignment", id=id, integrationData=data(MAX_JSON_VALUES + 1)
    )
    assert errors == {"integrationData": "TOO_LARGE"}
    await school.admin.do("importCourse", bundle=course_bundle(extra=data(MAX_JSON_VALUES + 1)))


async def test_only_so_many_unstorable_texts_are_listed(school):
    assert len(await school.amy.errors("importCourse", bundle={"a": ["\0"] * 50_000})) == 1_000


@pytest.mark.parametrize(
    "html",
    ["<div>" * 2_000 + "Mine", "<p " + " ".join(f"a{n}" for n in range(30_000)) + ">Mine"],
    ids=["depth", "attributes"],
)
async def test_tangled_html(school, html):
    id = await school.assign()
    work = {"assignmentId": id, "submissionType": "online_text_entry", "body": html}
    assert await school.amy.errors("createSubmission", **work) == {"body": "TOO_LARGE"}
    warnings = await school.prof.warnings("updateAssignment", id=id, description=html)
    assert "only its text was kept" in warnings["description"]
    assert (await school.prof.value("Assignment", id, "description")).strip() == "Mine"


async def test_long_html_is_kept(school):
    html = "<div>" * 10 + "<p><b>A</b> line<br></p>" * 5_000 + "</div>" * 10
    id = await school.assign(description=html)
    assert await school.prof.value("Assignment", id, "description") == html


def body(query, variable="null"):
    return f'{{"query": {json.dumps(query)}, "variables": {{"a": {variable}}}}}'.encode()


def many(item, count):
    return "[" + ",".join([item] * count) + "]"


def oversized():
    """Each body, with the status and the words of its refusal."""
    by_id = "query ($a: [ID!]) { courses(ids: $a) { id } }"
    new_user = "mutation ($a: CreateUserInput!) { createUser(input: $a) { __typename } }"
    yield padded(16 * MEGABYTE + 1), 413, "larger than 16 MB"
    yield (b" " * MEGABYTE for _ in range(20)), 413, "larger than 16 MB"
    yield body(SMALL, many("{}", 5_000_000)), 413, "values"
    yield body(SMALL, nested(1_000_000)), 413, "nested too deeply"
    yield body(SMALL.ljust(MEGABYTE + 1)), 200, "characters"
    yield body(aliased(50_000)), 200, "tokens"
    yield body(aliased(501)), 200, "aliases"
    yield body(deep(16)), 200, "levels"
    yield body(doubling(100)), 200, "repeats"
    yield body(aliased(30, fanning_out(4)[1:-1])), 200, "250,000 objects"
    yield body(fanning_out(3).replace("{ id }", f"{{ {'a' * 500_000}: id }}")), 200, "64 MB"
    yield body(by_id, many("1", 2_000_000)), 200, "lists of 5,000"
    yield body(by_id, many(nested(10), 180_000)), 200, "lists of 5,000"
    yield body(new_user, json.dumps({"x" * 15_000_000: 1})), 200, "A name in the variables"
    yield body(f"mutation ($a: JSON!) {aliased(400, IMPORT)}", many("1", 200_000)), 200, "used too"


@pytest.mark.skipif(sys.platform != "linux", reason="needs prlimit")
def test_a_server_with_little_memory_refuses_each_and_carries_on(location, tmp_path):
    import resource  # Windows has none

    file = tmp_path / "course.json"
    file.write_text(json.dumps(course_bundle()), encoding="utf-8")
    assert gradegraph("import", "bundle", file, database=location).returncode == 0
    token = gradegraph("token", "create", "--admin", database=location).stdout.strip()
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    # Otherwise glibc sets addresses aside for each thread, which a cap on addresses would count.
    variables = {"GRADEGRAPH_DATABASE": location, "MALLOC_ARENA_MAX": "1"}
    with serving("serve", **variables) as (process, http):
        resource.prlimit(process.pid, resource.RLIMIT_AS, (1_024 * MEGABYTE,) * 2)
        for content, status, cause in oversized():
            response = http.post("/graphql", content=content, headers=headers)
            assert response.status_code == status, cause
            assert cause in refusal(response.json())
            courses = ask(http, token, "{ allCourses { name } }").json()
            assert courses == {"data": {"allCourses": [{"name": "ART-1"}]}}
