"""Terms, nicknames, permissions, avatars, and Canvas's ways of listing people and making groups."""

from tests.support.client import at, unwrap
from tests.support.school import course_bundle


async def test_a_term_is_set_by_an_admin_and_its_sis_id_is_for_staff(school):
    admin, dates = school.admin, {"startAt": "2030-01-07", "endAt": at(90)}
    term = await admin.do("createTerm", "term { id }", name="Spring", sisId="S30", **dates)
    assert await school.prof.read("Term", term, "name") is None
    await admin.do("updateCourse", id=school.id, termId=term)
    assert await school.prof.errors("updateCourse", id=school.id, termId=None) == {
        "termId": "FORBIDDEN"
    }
    asked = "term { name startAt sisId coursesConnection { nodes { name } } }"
    for caller, sis_id in ((school.prof, "S30"), (school.amy, None)):
        found = await caller.value("Course", school.id, asked)
        assert [*found.values()] == ["Spring", "2030-01-07T00:00:00Z", sis_id, ["ART-1"]]
        assert unwrap(await caller.ask('{ term(sisId: "S30") { sisId } }')) == sis_id
    assert await admin.errors("createTerm", name=" ", sisId="S30") == {
        "name": "REQUIRED",
        "sisId": "TAKEN",
    }
    assert await admin.errors("updateTerm", id=term, endAt="2029-01-01") == {"endAt": "DATE_ORDER"}
    assert await admin.errors("deleteTerm", id=term) == {"id": "CONFLICT"}


async def test_imported_courses_share_their_term(school):
    for code, name in (("ART-1", "Fall"), ("ART-2", "Autumn")):
        bundle = course_bundle(code)
        bundle["course"]["term"] = {"id": 4, "name": name, "sis_term_id": "F30", "end_at": at(9)}
        await school.admin.do("importCourse", bundle=bundle)
    asked = "account { termsConnection { nodes { name coursesConnection { nodes { name } } } } }"
    [term] = await school.admin.value("Course", school.id, asked)
    assert [*term.values()] == ["Autumn", ["ART-1", "ART-2"]]


async def test_a_nickname_is_ones_own(school):
    shown, course = "course { name courseNickname }", {"courseId": school.id}
    named = await school.amy.do("setCourseNickname", shown, nickname="Drawing", **course)
    assert [*named.values()] == ["ART-1", "Drawing"]
    for other in (school.mum, school.prof, school.admin):
        assert await other.value("Course", school.id, "courseNickname") is None
    assert (await school.amy.do("setCourseNickname", shown, **course))["courseNickname"] is None


async def test_permissions_follow_the_role_the_course_and_the_token(school):
    async def held(caller):
        asked = "permissions { manageGrades viewAllGrades sendMessages becomeUser }"
        return [
            name for name, may in (await caller.value("Course", school.id, asked)).items() if may
        ]

    assert await held(school.aide) == ["manageGrades", "viewAllGrades", "sendMessages"]
    assert [await held(school.amy), await held(school.mum)] == [["sendMessages"], []]
    assert "becomeUser" in await held(school.admin)
    token = await school.prof.do("createAccessToken", "token", readOnly=True)
    assert await held(type(school.prof)(school.server.http, token)) == ["viewAllGrades"]
    await school.prof.do("updateCourse", id=school.id, state="completed")
    assert await held(school.prof) == ["viewAllGrades"]


async def test_a_course_names_the_standard_of_its_totals(school):
    asked = "gradingStandard { title data { letterGrade } }"
    assert await school.amy.value("Course", school.id, asked) is None
    await school.prof.do("updateCourse", id=school.id, useBuiltInScheme=True)
    assert (await school.amy.value("Course", school.id, asked))["data"][:2] == ["A", "A-"]
    own = {
        "title": "Own",
        "data": [{"letterGrade": "Yes", "baseValue": 0}],
        "isCourseDefault": True,
    }
    await school.prof.do("createGradingStandard", courseId=school.id, **own)
    assert await school.amy.value("Course", school.id, asked) == {"title": "Own", "data": ["Yes"]}


async def test_an_avatar_is_a_web_address(school):
    address, script = "https://example.org/amy.png", "javascript:alert(1)"
    await school.admin.do("updateUser", id=school["amy"], avatarUrl=address)
    assert await school.admin.errors("updateUser", id=school["amy"], avatarUrl=script) == {
        "avatarUrl": "INVALID"
    }
    bundle = course_bundle()
    bundle["users"][3]["avatar_url"] = script
    assert "bundle.users.3.avatar_url" in await school.admin.warnings("importCourse", bundle=bundle)
    assert await school.bo.value("User", school["amy"], "avatarUrl") == address


async def test_enrollments_that_are_current_or_not_concluded(school):
    async def counts(name):
        asked = """all: enrollments { id }  current: enrollments(currentOnly: true) { id }
            open: enrollments(excludeConcluded: true) { id }"""
        return [*map(len, (await school.prof.read("User", school[name], asked)).values())]

    await school.prof.do("updateEnrollment", id=await school.enrollment("bo"), state="completed")
    assert [await counts("bo"), await counts("away")] == [[2, 1, 1], [1, 0, 1]]
    await school.prof.do("updateCourse", id=school.id, state="completed")
    assert await counts("amy") == [1, 0, 0]
    observers = f'enrollmentsConnection(filter: {{associatedUserIds: "{school["amy"]}"}})'
    assert await school.prof.value(
        "Course", school.id, observers + "{ nodes { user { name } } }"
    ) == ["mum"]


async def test_a_group_set_as_canvas_makes_one(school):
    course = {"contextId": school.id, "contextType": "course", "name": "Pair"}
    shown = "groupSet { groups { name membersCount } }"
    for wanted, sizes in (
        ({"createGroupCount": 3}, [0, 0, 0]),
        ({"createGroupCount": 3, "assignUnassignedMembers": True}, [2, 1, 1]),
        ({"createGroupMemberCount": 2, "assignUnassignedMembers": True, "groupLimit": 2}, [2, 2]),
    ):
        groups = await school.prof.do("createGroupSet", shown, **course, **wanted)
        assert groups == [
            {"name": f"Pair {n}", "membersCount": size} for n, size in enumerate(sizes, 1)
        ]
    for wrong, attribute in (
        ({"contextType": "account"}, "contextType"),
        ({"createGroupCount": 201}, "createGroupCount"),
        (
            {"createGroupCount": 1, "assignUnassignedMembers": True, "groupLimit": 2},
            "createGroupCount",
        ),
        ({"enableSelfSignup": True}, "enableSelfSignup"),
    ):
        assert await school.prof.errors("createGroupSet", **course | wrong) == {
            attribute: "INVALID"
        }
    assert await school.prof.errors("createGroupSet", name="Pair") == {"courseId": "REQUIRED"}


async def test_a_groups_sis_id_is_for_staff(school):
    id = await school.aide.do(
        "createGroupInSet", "group { id }", groupSetId=school["Studios"], name="Wrens"
    )
    assert await school.prof.do("updateGroup", "group { sisId }", id=id, sisId="W") == "W"
    assert await school.amy.read("Group", id, "name sisId") == {"name": "Wrens", "sisId": None}
