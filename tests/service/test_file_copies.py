"""`backup`, `copy` and `export`, where files have been handed in."""

import asyncio
import shutil

import pytest

from tests.conftest import POSTGRES_URL
from tests.support.client import running_app
from tests.support.commands import gradegraph, spare_port
from tests.support.releases import REVISIONS, load_release, stored_rows
from tests.support.uploads import as_files, download, hand_in_file, stored_contents, upload

sqlite_only = pytest.mark.skipif(bool(POSTGRES_URL), reason="about SQLite")


@pytest.fixture
async def essay(school):
    """It is handed in for a group of two, and another upload is waiting."""
    work = await school.assign(submissionTypes=["online_upload"], groupSetId=school["Studios"])
    await upload(school.bo, content=b"waiting")
    return await hand_in_file(school.amy, work, content=b"essay")


@pytest.fixture
def run(location):
    return lambda *words: asyncio.to_thread(gradegraph, *words, database=location)


@pytest.mark.parametrize("command", [pytest.param("backup", marks=sqlite_only), "copy"])
async def test_the_new_database_serves_the_files_by_itself(
    school, server, essay, run, command, tmp_path, files_folder
):
    url, target = await school.prof.value("File", essay, "url"), tmp_path / "new.db"
    result = await run(command, target)
    assert (result.returncode, result.stderr) == (0, "")
    assert "Copied 2 uploaded files" in result.stdout
    shutil.rmtree(files_folder)
    assert stored_contents(f"{target}.files") == [b"essay", b"waiting"]
    async with running_app(str(target)) as restored:
        assert (await restored.http.get(url)).content == b"essay"

    result = await run(command, target := tmp_path / "second.db")
    assert (result.returncode, target.exists()) == (1, True)
    assert "lacks 1 file" in result.stderr


async def test_a_store_that_is_set_stays_in_use(
    school, essay, run, tmp_path, files_folder, monkeypatch
):
    monkeypatch.setenv("GRADEGRAPH_FILES", str(files_folder))
    result = await run("copy", target := tmp_path / "new.db")
    assert f"files stay in {files_folder}" in result.stdout
    async with running_app(str(target)) as moved:
        assert (await download(moved.as_(school.prof), essay)).content == b"essay"


async def test_a_copy_in_the_same_store_cannot_delete_the_originals_upload(
    school, run, tmp_path, files_folder, monkeypatch
):
    monkeypatch.setenv("GRADEGRAPH_FILES", str(files_folder))
    work, draft = await school.assign(submissionTypes=["online_upload"]), await upload(school.bo)
    await run("copy", target := tmp_path / "new.db")
    await school.bo.do("createSubmission", **as_files(work, draft))
    async with running_app(str(target)) as rehearsal:
        bo = rehearsal.as_(school.bo)
        assert (await download(bo, draft)).content == b"%PDF"
        await bo.do("deleteUpload", id=draft)
        await upload(bo, content=b"another")  # which removes the deleted one's bytes
    assert (await download(school.prof, draft)).content == b"%PDF"


async def test_a_copy_whose_files_fail_leaves_the_target_empty(essay, run, tmp_path):
    (blocked := tmp_path / "blocked").write_text("in the way")
    result = await run("copy", target := tmp_path / "new.db", "--files", blocked)
    assert result.returncode == 1
    assert result.stderr.startswith(f"Error: Cannot use the files in {blocked}")
    assert not any((await stored_rows(str(target))).values())


@sqlite_only
async def test_a_backup_can_leave_the_files_out(essay, run, tmp_path):
    (folder := tmp_path / "backups").mkdir()
    assert (await run("backup", folder / "b.db", "--no-files")).returncode == 0
    assert len(stored_contents(folder)) == 1


@sqlite_only
def test_a_database_from_before_files_can_be_backed_up(unmigrated, tmp_path):
    load_release(REVISIONS[0], unmigrated)
    result = gradegraph("backup", tmp_path / "before-upgrade.db", database=unmigrated)
    assert (result.returncode, result.stderr) == (0, "")


async def test_an_export_says_that_it_has_no_files(essay, run):
    result = await run("export")
    assert (result.returncode, "lacks 1 file handed in here" in result.stderr) == (0, True)


def test_a_store_that_cannot_be_one_stops_the_server(tmp_path, monkeypatch):
    monkeypatch.setenv("GRADEGRAPH_FILES", "ftp://example.org/files")
    result = gradegraph("serve", "--port", spare_port(), database=tmp_path / "a.db")
    assert (result.returncode, "s3://bucket/prefix" in result.stderr) == (1, True)
