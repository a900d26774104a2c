"""Apollo Client and Relay, with the very settings that docs/frontend.md gives."""

import json
import re
import shutil
from pathlib import Path

import pytest

from tests.clients.running import ROOT, run
from tests.support.client import at
from tests.support.marking import Marked
from tests.support.school import School
from tests.support.service import service


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("caches")
    shutil.copytree(Path(__file__).with_name("caches"), folder, dirs_exist_ok=True)
    shutil.copy(ROOT / "schema.graphql", folder)
    page = (ROOT / "docs/frontend.md").read_text(encoding="utf-8")
    blocks = re.findall("```js\n(.*?)```", page, re.DOTALL)
    for name, code in zip(("apollo", "relay"), blocks, strict=True):
        (folder / f"{name}-settings.js").write_text(code, encoding="utf-8")
    run(folder, "npm", "install")
    run(folder, "node_modules/.bin/relay-compiler")
    return folder


async def plant_lookalikes(school):
    """Objects that share a number, a key or a row, and differ in their values."""
    essay = await Marked.open(school, groupSetId=school["Studios"], dueAt=at(3), lockAt=at(9))
    for who, days in (("North", 4), ("Owls", 5)):  # each is the first of its kind
        await school.override(essay.id, who, dueAt=at(days))
    for points in (9, 8):  # two attempts, with one rating
        await school.hand_in(essay.id, "amy")
        await essay.assess("amy", line={"points": points, "comments": f"Worth {points}"})
    hiding = {"rubricId": essay.rubric, "assignmentId": await school.assign(), "hidePoints": True}
    await school.prof.do("createRubricAssociation", **hiding)


def without_type_names(value):
    """Apollo Client asks for them everywhere."""
    if isinstance(value, dict):
        return {key: without_type_names(each) for key, each in value.items() if key != "__typename"}
    return [*map(without_type_names, value)] if isinstance(value, list) else value


@pytest.mark.parametrize("client", ["apollo", "relay"])
async def test_the_cache_holds_what_was_sent_and_drops_what_was_deleted(
    client, project, location, tmp_path
):
    def read_as(caller, *ids):
        token = caller.headers["Authorization"].split()[1]
        printed = run(project, "node", "main.js", client, school.id, *ids, URL=url, TOKEN=token)
        return without_type_names(json.loads(printed))

    async with service(location, tmp_path / "log") as server:
        school, url = await School.open(server), f"{server.http.base_url}/graphql"
        await plant_lookalikes(school)
        label = await school.prof.do(
            "createStudentLabel", "studentLabel { id }", courseId=school.id, name="Extra time"
        )
        teacher, student = read_as(school.prof, label), read_as(school.amy)

    for found in (teacher, student):
        assert "Worth 9" in str(found["sent"])
        assert found["cached"] == found["sent"]
    assert teacher["byDefault"] != teacher["sent"], "The docs say that the settings are needed"
    assert (teacher["heldBefore"], teacher["heldAfter"]) == (True, False)
