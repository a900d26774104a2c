"""Terms, nicknames, avatars, override scores and custom statuses only ever come from Canvas."""

from app.rules.sync.holds import FROM_CANVAS_ONLY


async def override_score(link, name):
    asked = f'gradesFor(userId: "{link[name]}") {{ overrideScore }}'
    return await link.prof.value("Course", link.id, asked)


async def test_they_arrive_and_follow_canvas(link, canvas, essay):
    ana, picture = canvas.user_id("Ana"), "https://example.org/ana.png"
    canvas.course.term, canvas.course.nickname = {"id": 3, "name": "Spring"}, "Bio"
    canvas.course.override_scores[ana], canvas.course.users[ana]["avatar_url"] = 91, picture
    await link.pull()
    asked = "name courseNickname term { name }"
    assert [*(await link.prof.value("Course", link.id, asked)).values()] == [
        "Biology",
        "Bio",
        "Spring",
    ]
    assert await link.Ana.value("Course", link.id, "courseNickname") is None
    assert await link.Ben.value("User", link["Ana"], "avatarUrl") == picture
    assert await override_score(link, "Ana") == 91
    await link.assert_in_step()

    canvas.course.term, canvas.course.nickname, canvas.course.override_scores = (
        {"id": 4, "name": "Fall"},
        None,
        {},
    )
    await link.sync()
    assert [*(await link.prof.value("Course", link.id, asked)).values()] == [
        "Biology",
        None,
        "Fall",
    ]
    assert await override_score(link, "Ana") is None
    await link.assert_in_step()


async def test_what_is_set_here_stays_and_is_listed_as_held(link, canvas, essay):
    canvas.course.override_scores[canvas.user_id("Ana")] = 91
    await link.pull()
    for name, score in (("Ana", None), ("Ben", 70)):
        enrollment = await link.enrollment(name)
        await link.prof.do("setOverrideScore", enrollmentId=enrollment, overrideScore=score)
    await link.prof.do("setCourseNickname", courseId=link.id, nickname="Bio")
    await link.sync(full=True)
    assert canvas.writes == []
    assert await link.held() == {
        "Ana's override score: 91 to none": FROM_CANVAS_ONLY,
        "Ben's override score: none to 70": FROM_CANVAS_ONLY,
    }
    assert await link.prof.value("Course", link.id, "courseNickname") == "Bio"
    canvas.course.override_scores = {canvas.user_id("Ben"): 70}
    await link.sync()
    await link.assert_in_step()


async def test_a_custom_status_reaches_canvas_as_neither_late_nor_missing(link, canvas, essay):
    await link.pull()
    status = await link.admin.do(
        "upsertCustomGradeStatus", "customGradeStatus { id }", name="Resit", color="#abc"
    )
    work = await link.of("Ana", "id")
    await link.prof.do("updateSubmissionGradeStatus", submissionId=work, customGradeStatusId=status)
    await link.sync(full=True)
    assert canvas.work(essay, "Ana")["late_policy_status"] == "none"
    assert await link.of("Ana", "status") == "Resit"
    assert await link.held() == {"1 custom status setting made here": FROM_CANVAS_ONLY}
