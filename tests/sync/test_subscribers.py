from tests.support.linked import grade_there
from tests.support.streams import connected


async def test_a_grade_that_a_sync_takes_from_canvas_is_heard(server, link, canvas, essay):
    await link.pull()
    [course] = (await server.admin.ask("{ allCourses { id } }"))["allCourses"]
    async with connected(server, server.admin) as socket:
        await socket.subscribe(
            "subscription ($c: ID!) { submissionChanged(courseId: $c) { score } }", c=course["id"]
        )
        grade_there(canvas, essay, "Ana", 7)
        await link.sync()
        assert await socket.heard() == [7]
        await link.sync()
        assert await socket.heard() == []
