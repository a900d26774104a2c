"""Handing files in, who sees them under which name, and downloading them."""

import httpx
import pytest

from tests.support.uploads import as_files, download, hand_in_file, stored_contents, upload

NAMES = "attachments { displayName }"
BY_ATTEMPT = f"submissionHistoriesConnection {{ nodes {{ {NAMES} }} }}"


@pytest.fixture
def assign(school):
    types = ["online_upload", "online_text_entry"]
    return lambda **input: school.assign(submissionTypes=types, **input)


async def test_each_attempt_has_its_own_files_in_the_order_given(school, assign):
    work = await assign()
    a, b = await upload(school.amy, "a.pdf"), await upload(school.amy, "b.pdf")
    ids = await school.amy.do(
        "createSubmission", "submission { attachments { id } }", **as_files(work, b, a, b)
    )
    assert ids == [b, a]
    await school.hand_in(work, "amy")
    assert await school.work(school.prof, work, "amy", NAMES) == []
    await school.amy.do("createSubmission", **as_files(work, a))
    for viewer in (school.amy, school.mum, school.aide):
        assert await school.work(viewer, work, "amy", BY_ATTEMPT) == [
            ["b.pdf", "a.pdf"],
            [],
            ["a.pdf"],
        ]
    assert await school.amy.ask("{ uploads { id } }") == {"uploads": []}
    assert await school.bo.read("File", a, "id") is None


async def test_every_file_that_cannot_be_handed_in_is_named(school, assign):
    work = await assign(allowedExtensions=["PDF", ".tar.gz"])
    names = ("a.Pdf", "b.tar.gz", "c.gz", "pdf", "d.pdf.exe")
    ids = [await upload(school.amy, name) for name in names]
    others = [await upload(school.bo), await hand_in_file(school.bo, work), "999", work]
    assert await school.amy.errors("createSubmission", **as_files(work, *ids, *others)) == {
        **{f"fileIds.{index}": "INVALID" for index in (2, 3, 4)},
        **{f"fileIds.{index}": "NOT_FOUND" for index in (5, 6, 7, 8)},
    }
    assert await school.amy.errors("createSubmission", **as_files(work)) == {"fileIds": "REQUIRED"}
    assert await school.work(school.amy, work, "amy", "attempt") == 0
    await school.amy.do("createSubmission", **as_files(work, *ids[:2]))


async def test_what_does_not_go_with_the_type_is_left_out_with_a_warning(school, assign):
    given = as_files(work := await assign(), await upload(school.amy)) | {"body": "Text"}
    as_text = given | {"submissionType": "online_text_entry"}
    assert [*await school.amy.warnings("createSubmission", **as_text)] == ["fileIds"]
    assert [*await school.amy.warnings("createSubmission", **given)] == ["body"]
    assert await school.work(school.amy, work, "amy", BY_ATTEMPT) == [[], ["essay.pdf"]]


async def test_a_group_shares_its_files_and_any_member_can_hand_them_in_again(
    school, assign, files_folder
):
    work = await assign(groupSetId=school["Studios"])
    await hand_in_file(school.amy, work, content=b"ours")
    [shared] = await school.work(school.cy, work, "cy", "attachments { id }")
    await school.cy.do(
        "createSubmission", **as_files(work, shared, await upload(school.cy, "x.md"))
    )
    assert await school.work(school.amy, work, "amy", NAMES) == ["essay.pdf", "x.md"]
    assert stored_contents(files_folder) == [b"%PDF", b"ours"]
    assert await school.aide.read("File", shared, "id") is None  # cy is in another section


async def test_a_download_is_an_attachment_and_never_a_page(school, assign):
    work = await assign()
    for name, kind in [
        ("page.html", "application/octet-stream"),
        ("drawing.svg", "application/octet-stream"),
        ("script.js", "application/octet-stream"),
        ("Résumé; 1.pdf", "application/pdf"),
    ]:
        answer = await download(school.prof, await hand_in_file(school.amy, work, name, b"<html>"))
        assert (answer.content, answer.headers["content-type"]) == (b"<html>", kind)
        assert answer.headers["x-content-type-options"] == "nosniff"
        assert "sandbox" in answer.headers["content-security-policy"]
    assert answer.headers["content-disposition"] == (
        "attachment; filename=\"R_sum__ 1.pdf\"; filename*=UTF-8''R%C3%A9sum%C3%A9%3B%201.pdf"
    )


async def test_an_address_cannot_be_altered_and_expires(school, server, assign):
    work = await assign()
    id, other = await hand_in_file(school.amy, work), await hand_in_file(school.bo, work)
    url = httpx.URL(await school.amy.value("File", id, "url"))
    for altered in (
        url.copy_with(path=f"/files/{await school.bo.value('File', other, '_id')}"),
        url.copy_with(path="/files/x"),
        url.copy_set_param("expires", int(url.params["expires"]) + 1),
        url.copy_set_param("expires", "9" * 5000),
        url.copy_set_param("name", "page.html"),
        url.copy_set_param("signature", "é"),
        url.copy_remove_param("signature"),
    ):
        assert (await server.http.get(altered)).status_code == 403
    server.wait(minutes=10)
    assert await school.amy.value("File", id, "url") == url
    server.wait(minutes=49)
    assert (await server.http.get(url)).status_code == 200
    server.wait(minutes=1)
    assert "expired" in (await server.http.get(url)).json()["errors"][0]["message"]
    assert (await download(school.amy, id)).status_code == 200


@pytest.mark.parametrize("settings", [{"public_url": "https://example.edu/grades/"}])
async def test_an_address_starts_with_the_public_url(school):
    url = await school.amy.value("File", await upload(school.amy), "url")
    assert url.startswith("https://example.edu/grades/files/")


async def test_no_name_gives_away_anonymous_work_until_it_is_posted(school, server, assign):
    named, work = await assign(), await assign(anonymousGrading=True)
    reused = await hand_in_file(school.amy, named, "Amy.PDF")
    ids = [reused, *[await upload(school.amy, name) for name in ("by.Amy", "Amy.java")]]
    server.wait(minutes=5)
    submission = await school.amy.do(
        "createSubmission", "submission { id }", **as_files(work, *ids)
    )
    selection = "attachments { id displayName contentType url createdAt }"
    seen = await school.prof.value("Submission", submission, selection)
    assert [each["displayName"] for each in seen] == ["file-1.pdf", "file-2", "file-3.java"]
    assert reused not in [each["id"] for each in seen]
    assert {each["createdAt"] for each in seen} == {"2030-06-10T12:05:00Z"}
    for each in seen:
        headers = (await server.http.get(each["url"])).headers
        by_id = await school.prof.read("File", each["id"], "displayName url")
        assert "amy" not in f"{each['url']} {headers} {by_id}".lower()
        without_name = httpx.URL(each["url"]).copy_remove_param("name")
        assert (await server.http.get(without_name)).status_code == 403
    assert (await school.work(school.amy, work, "amy", NAMES))[0] == "Amy.PDF"
    await school.prof.do("postAssignmentGrades", assignmentId=work)
    assert (await school.prof.value("Submission", submission, NAMES))[0] == "Amy.PDF"


async def test_an_anonymous_reviewer_gets_only_the_latest_files_without_their_names(school, assign):
    work = await assign(peerReviews={"enabled": True, "anonymousReviews": True})
    draft, final = [await hand_in_file(school.amy, work, f"Amy {n}.txt", b"x" * n) for n in (1, 2)]
    submission = await school.work(school.amy, work, "amy", "id")
    await school.prof.do("createPeerReview", submissionId=submission, reviewerId=school["bo"])
    assert await school.bo.value("Submission", submission, BY_ATTEMPT) == [["file-1.txt"]]
    assert await school.bo.read("File", draft, "id") is None
    assert (await download(school.bo, final)).content == b"xx"
    assert await school.bo.errors("createSubmission", **as_files(work, final)) == {
        "fileIds.0": "NOT_FOUND"
    }


async def test_a_class_of_files_is_read_in_one_statement(school, server, assign):
    work = await assign()
    for name in ("amy", "bo", "cy"):
        await hand_in_file(getattr(school, name), work)
    with server.statements() as sent:
        names = await school.prof.value(
            "Assignment", work, f"submissionsConnection {{ nodes {{ {NAMES} }} }}"
        )
    assert (names, sum("FROM files" in sql for sql in sent)) == ([["essay.pdf"]] * 3, 1)
