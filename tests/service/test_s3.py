"""Files in S3-compatible storage."""

import asyncio
import random
import secrets

import pytest
from obstore.store import S3Store

from app.db.file_locations import open_file_store
from app.rules.limits import Limits
from app.services.uploads import Uploads
from app.services.viewer import ADMIN_VIEWER, Scope
from tests.support import seaweed
from tests.support.client import running_app
from tests.support.commands import gradegraph
from tests.support.uploads import download, hand_in_file, post_file, stored_contents, upload

pytestmark = pytest.mark.skipif(not seaweed.PROGRAM, reason="needs SeaweedFS's `weed` on PATH")


@pytest.fixture(scope="module")
def variables(tmp_path_factory):
    with seaweed.s3_server(tmp_path_factory.mktemp("s3")) as variables:
        yield variables


@pytest.fixture
def place(variables, monkeypatch):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    return f"s3://{seaweed.BUCKET}/{secrets.token_hex(4)}"


@pytest.fixture
def settings(place):
    return {"files": place}


def sizes_in(place):
    return sorted(each["size"] for each in S3Store.from_url(place).list().collect())


async def test_files_are_stored_served_and_cleared_away(school, server, place, files_folder):
    large = random.Random(1).randbytes(11 * 2**20)  # it goes in three parts
    work = await school.assign(submissionTypes=["online_upload"])
    id = await hand_in_file(school.amy, work, content=large)
    await upload(school.bo, content=b"abandoned")
    assert (sizes_in(place), stored_contents(files_folder)) == ([9, len(large)], [])
    server.wait(days=1)
    uploads = Uploads(server.database, open_file_store(place, ""), Limits())
    await uploads.sweep(Scope(server.database.reader, ADMIN_VIEWER, server.now))
    assert sizes_in(place) == [len(large)]
    assert (await download(school.prof, id)).content == large


async def test_a_lost_file_and_a_wrong_key_are_outages(
    school, location, place, monkeypatch, caplog
):
    id, bucket = await upload(school.amy), S3Store.from_url(place)
    bucket.delete([each["path"] for each in bucket.list().collect()])
    assert (await download(school.amy, id)).status_code == 503
    assert "is missing" in caplog.text
    monkeypatch.setenv("AWS_SECRET_ACCESS_KEY", "not-the-secret")
    async with running_app(location, files=place) as misconfigured:
        assert (await post_file(misconfigured.as_(school.amy))).status_code == 503
    assert f"Cannot use the files in {place}" in caplog.text
    assert "not-the-secret" not in caplog.text


async def test_copy_moves_files_out_of_a_bucket_and_into_one(
    school, location, place, tmp_path, monkeypatch
):
    work = await school.assign(submissionTypes=["online_upload"])
    id, folder = await hand_in_file(school.amy, work, content=b"essay"), tmp_path / "folder"
    between, last = tmp_path / "between.db", tmp_path / "last.db"
    for source, store, target, new_store in (
        (location, place, between, folder),
        (between, folder, last, f"{place}-moved"),
    ):
        monkeypatch.setenv("GRADEGRAPH_FILES", str(store))
        words = ("copy", target, "--files", new_store)
        result = await asyncio.to_thread(gradegraph, *words, database=source)
        assert (result.returncode, result.stderr) == (0, "")
    assert stored_contents(folder) == [b"essay"]
    async with running_app(str(last), files=f"{place}-moved") as moved:
        assert (await download(moved.as_(school.prof), id)).content == b"essay"
