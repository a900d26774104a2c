"""Uploading files, and handing them in."""

from pathlib import Path


async def post_file(caller, name="essay.pdf", content=b"%PDF"):
    return await caller.http.post("/files", files={"file": (name, content)}, headers=caller.headers)


async def upload(caller, name="essay.pdf", content=b"%PDF"):
    answer = await post_file(caller, name, content)
    assert answer.status_code == 201, answer.text
    return answer.json()["id"]


def as_files(assignment, *file_ids):
    """An input for `createSubmission`."""
    return {"assignmentId": assignment, "submissionType": "online_upload", "fileIds": file_ids}


async def hand_in_file(caller, assignment, name="essay.pdf", content=b"%PDF"):
    """Gives the file's id."""
    id = await upload(caller, name, content)
    await caller.do("createSubmission", **as_files(assignment, id))
    return id


async def download(caller, file_id):
    return await caller.http.get(await caller.value("File", file_id, "url"))


def stored_contents(folder):
    return sorted(each.read_bytes() for each in Path(folder).rglob("*") if each.is_file())
