"""POST /files, its limits, and clearing away what is never handed in."""

import asyncio
import stat

import pytest

from app.db.tables import File
from app.rules.grading import files
from tests.support.client import Caller, running_app
from tests.support.uploads import (
    as_files,
    download,
    hand_in_file,
    post_file,
    stored_contents,
    upload,
)

WAITING = "{ uploads { displayName } }"
MULTIPART = {"content-type": "multipart/form-data; boundary=b"}
SMALL = pytest.mark.parametrize("settings", [{"max_upload_bytes": 10, "max_user_upload_bytes": 25}])


def opening(name=b"a.txt"):
    return b'--b\r\nContent-Disposition: form-data; name="file"; filename="%s"\r\n\r\n' % name


async def post_raw(caller, content, headers=MULTIPART):
    return await caller.http.post("/files", content=content, headers=caller.headers | headers)


def refusal(answer):
    [error] = answer.json()["errors"]
    return answer.status_code, error["extensions"]["code"]


async def test_an_upload_is_described_and_is_its_owners_alone(school, files_folder):
    answer = (await post_file(school.amy, "Notes.DOCX", b"12345")).json()
    selection = "id _id displayName contentType sizeBytes"
    assert await school.amy.read("File", answer["id"], selection) == answer
    assert answer["contentType"].endswith("wordprocessingml.document")
    assert (await download(school.amy, answer["id"])).content == b"12345"
    for other in (school.bo, school.mum, school.prof, school.admin):
        assert await other.read("File", answer["id"], "id") is None
        assert await other.ask(WAITING) == {"uploads": []}
    for path in (files_folder, *files_folder.rglob("*")):
        assert not path.stat().st_mode & (stat.S_IRWXG | stat.S_IRWXO)


async def test_who_may_upload(school, server):
    token = await school.admin.do("createAccessToken", "token", userId=school["amy"], readOnly=True)
    for caller in (school.admin, school.mum, school.away, Caller(server.http, token)):
        assert refusal(await post_file(caller)) == (403, "FORBIDDEN")
    for token in (None, "wrong"):
        assert refusal(await post_file(Caller(server.http, token))) == (401, "UNAUTHENTICATED")


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("C:\\\\fakepath\\\\essay.pdf", "essay.pdf"),
        ("../../essay.pdf", "essay.pdf"),
        ("Re\u0301sume\u0301.pdf ", "Résumé.pdf"),
        ("a\u202efdp.exe", "afdp.exe"),
        ("The %22best%22; 100%.txt.", 'The "best"; 100%.txt'),
    ],
)
async def test_a_name_is_kept_without_its_folders_or_hidden_marks(school, sent, kept):
    answer = await post_raw(school.amy, opening(sent.encode()) + b"text\r\n--b--\r\n")
    assert answer.json()["displayName"] == kept


async def test_a_bad_request_says_why_and_stores_nothing(school, server, files_folder):
    whole, end = opening() + b"text\r\n", b"--b--\r\n"
    for content, headers, status, cause in [
        (b"{}", {"content-type": "application/json"}, 415, "multipart/form-data"),
        (whole + end, {"content-type": "multipart/form-data"}, 400, "multipart/form-data"),
        (b"no parts", MULTIPART, 400, "one part"),
        (whole.replace(b'"file"', b'"upload"') + end, MULTIPART, 400, "named `file`"),
        (whole.replace(b'; filename="a.txt"', b"") + end, MULTIPART, 400, "filename"),
        (whole + whole + end, MULTIPART, 400, "one part"),
        (whole, MULTIPART, 400, "ended early"),
        (opening() + b"\r\n" + end, MULTIPART, 400, "empty"),
        (opening(b"dir/..") + b"text\r\n" + end, MULTIPART, 400, "needs a name"),
        (opening(b"n" * 256) + b"text\r\n" + end, MULTIPART, 400, "255"),
    ]:
        answer = await post_raw(school.amy, content, headers)
        assert answer.status_code == status, cause
        assert cause in answer.json()["errors"][0]["message"]
    assert (await server.database.reader.where(File), stored_contents(files_folder)) == ([], [])


@SMALL
async def test_a_file_that_is_too_large_is_not_read_to_its_end(school):
    pieces = []

    async def endless():
        yield opening()
        while True:
            pieces.append(b"x" * 4096)
            yield pieces[-1]

    assert refusal(await post_raw(school.amy, endless())) == (413, "TOO_LARGE")
    assert len(pieces) < 10
    assert refusal(await post_file(school.amy, content=b"x" * 11)) == (413, "TOO_LARGE")
    await upload(school.amy, content=b"x" * 10)


@pytest.mark.parametrize("settings", [{"max_seconds": 2}])
async def test_an_upload_that_stalls_is_given_up(school):
    async def stalling():
        yield opening()
        await asyncio.Event().wait()

    assert (await post_raw(school.amy, stalling())).status_code == 408


@SMALL
async def test_each_users_total_holds_under_a_race_and_a_deletion_makes_room(school, files_folder):
    answers = await asyncio.gather(*(post_file(school.amy, content=b"x" * 10) for _ in range(5)))
    assert sorted(each.status_code for each in answers) == [201, 201, 413, 413, 413]
    await upload(school.bo, content=b"y" * 10)
    first = next(each.json()["id"] for each in answers if each.status_code == 201)
    assert await school.bo.errors("deleteUpload", id=first) == {"id": "NOT_FOUND"}
    await school.amy.do("deleteUpload", id=first)
    await upload(school.amy, content=b"z" * 10)
    assert stored_contents(files_folder) == [b"x" * 10, b"y" * 10, b"z" * 10]


@SMALL
async def test_a_file_that_is_handed_in_again_counts_once(school):
    work = await school.assign(submissionTypes=["online_upload"])
    id = await hand_in_file(school.amy, work, content=b"x" * 10)
    await school.amy.do("createSubmission", **as_files(work, id))
    await upload(school.amy, content=b"x" * 10)
    assert refusal(await post_file(school.amy, content=b"x" * 10)) == (413, "TOO_LARGE")
    assert await school.amy.errors("deleteUpload", id=id) == {"id": "FORBIDDEN"}


async def test_only_so_many_uploads_may_wait(school, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILES", 2)
    await upload(school.amy), await upload(school.amy)
    assert "Hand in or delete" in (await post_file(school.amy)).text


async def test_a_server_clears_away_what_was_never_handed_in(
    school, server, location, files_folder
):
    work = await school.assign(submissionTypes=["online_upload"])
    kept = await hand_in_file(school.amy, work, content=b"handed in")
    abandoned = await upload(school.amy, "old.pdf", b"abandoned")
    server.wait(hours=23)
    await upload(school.amy, "new.pdf", b"recent")
    server.wait(hours=1)
    async with running_app(location, server.now), asyncio.timeout(30):
        while len(await server.database.reader.where(File)) > 2:  # noqa: ASYNC110
            await asyncio.sleep(0.02)
    assert stored_contents(files_folder) == [b"handed in", b"recent"]
    assert await school.amy.ask(WAITING) == {"uploads": [{"displayName": "new.pdf"}]}
    assert (await download(school.amy, kept)).content == b"handed in"
    errors = await school.amy.errors("createSubmission", **as_files(work, abandoned))
    assert errors == {"fileIds.0": "NOT_FOUND"}


async def test_a_store_that_fails_is_an_outage_and_leaves_no_upload(school, files_folder, caplog):
    files_folder.parent.mkdir(parents=True, exist_ok=True)
    files_folder.write_text("in the way of the folder")
    answer = await post_file(school.amy)
    assert refusal(answer) == (503, "SERVICE_UNAVAILABLE")
    assert str(files_folder) in caplog.text
    assert str(files_folder) not in answer.text
    assert await school.amy.ask(WAITING) == {"uploads": []}
    files_folder.unlink()
    await upload(school.amy)
