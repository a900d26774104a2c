"""Files that are handed in here, in a linked course."""

from tests.support.uploads import download, hand_in_file


async def test_they_stay_until_a_teacher_prefers_the_work_in_canvas(link, canvas, essay):
    await link.pull()
    await link.prof.do("updateAssignment", id=link["Essay"], submissionTypes=["online_upload"])
    id = await hand_in_file(link.Ana, link["Essay"], content=b"Here")
    await link.sync(full=True)
    canvas.hand_in(essay, "Ana", "There")
    await link.sync()
    assert ((await download(link.prof, id)).content, len(await link.conflicts())) == (b"Here", 1)
    await link.resolve("canvas")
    await link.sync()
    assert await link.prof.read("File", id, "id") is None
    assert await link.Ana.ask("{ uploads { id } }") == {"uploads": []}
