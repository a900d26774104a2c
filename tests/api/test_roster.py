from tests.support.client import Caller, at


async def test_a_course_can_be_set_up_with_no_import(server):
    admin = server.admin
    account = await admin.do("createAccount", "account { id }", name="Arts")
    assert await admin.errors("createCourse", name=" ", timeZone="Mars/Base") == {
        "name": "REQUIRED",
        "timeZone": "INVALID",
    }
    course = await admin.do(
        "createCourse", "course { id }", name="Clay", accountId=account, timeZone="Asia/Tokyo"
    )
    teacher, _ = [
        await admin.do("createUser", "user { id }", name=name, loginId=name)
        for name in ("kim", "lee")
    ]
    assert await admin.errors("createUser", name="Again", loginId="kim") == {"loginId": "TAKEN"}
    await admin.do("createEnrollment", courseId=course, userId=teacher, type="TeacherEnrollment")

    kim = Caller(server.http, await admin.do("createAccessToken", "token", userId=teacher))
    enrollment = {"courseId": course, "loginId": "lee", "type": "StudentEnrollment"}
    lee = await kim.do("createEnrollment", "enrollment { user { id } }", **enrollment)
    assert await kim.errors("createEnrollment", **enrollment) == {"sectionId": "TAKEN"}
    teams = await kim.do("createGroupSet", "groupSet { id }", courseId=course, name="Wheels")
    assert (
        await kim.do(
            "createGroup", "group { membersCount }", groupSetId=teams, name="One", memberIds=[lee]
        )
        == 1
    )
    due = await kim.do(
        "createAssignment",
        "assignment { dueAt }",
        courseId=course,
        name="Bowl",
        dueAt="2030-07-01T09:00",
    )
    assert due == "2030-07-01T00:00:00Z"
    assert await kim.errors("createUser", name="N") == {None: "FORBIDDEN"}


async def test_leaving_takes_a_student_out_of_overrides_groups_and_observers(school):
    id = await school.assign()
    await school.override(id, "amy", title="Alone")
    shared = await school.override(id, "bo cy")
    await school.prof.do("deleteEnrollment", id=await school.enrollment("bo"))
    assert (
        len(await school.prof.value("Override", shared, "studentIds")) == 2
    )  # bo is still in South
    for name in ("bo", "amy"):
        await school.prof.do("deleteEnrollment", id=await school.enrollment(name))
    assert await school.titles(id) == ["Medical"]
    assert len(await school.prof.value("Override", shared, "studentIds")) == 1
    assert await school.admin.value(
        "Group", school["Owls"], "membersConnection { nodes { user { name } } }"
    ) == ["cy"]
    assert await school.mum.ask("{ allCourses { id } }") == {"allCourses": []}


async def test_suspending_a_student_keeps_their_override(school):
    id = await school.assign()
    override = await school.override(id, "amy cy", dueAt=at(1))
    await school.prof.do("updateEnrollment", id=await school.enrollment("amy"), state="inactive")
    await school.prof.do(
        "updateOverride", id=override, studentIds=school.many("amy", "cy"), dueAt=at(2)
    )
    assert await school.dates(id, "amy") == [at(2)]


async def test_a_section_lends_its_name_and_takes_its_overrides_along(school):
    id = await school.assign(dueAt=at(1))
    await school.override(id, "South", dueAt=at(2))
    await school.prof.do("updateSection", id=school["South"], name="Sud")
    assert await school.prof.errors("deleteSection", id=school["South"]) == {
        "moveToSectionId": "REQUIRED"
    }
    assert await school.tutor.errors("deleteSection", id=school["South"]) == {"id": "FORBIDDEN"}
    assert await school.titles(id) == ["Sud"]
    await school.prof.do("deleteSection", id=school["South"], moveToSectionId=school["North"])
    assert await school.cy.read("Assignment", id, "dueAt version") == {"dueAt": at(1), "version": 3}
    assert await school.prof.value("Section", school["North"], "students { nodes { name } }") == [
        "amy",
        "bo",
        "cy",
        "di",
        "away",
    ]


async def test_a_deleted_groups_override_stays_and_covers_nobody(school):
    id = await school.assign(dueAt=at(1), groupSetId=school["Studios"])
    override = await school.override(id, "Owls", dueAt=at(2))
    assert await school.aide.errors("deleteGroup", id=school["Owls"]) == {"id": "FORBIDDEN"}
    await school.prof.do("deleteGroup", id=school["Owls"])
    assert await school.prof.read("Override", override, "title set { __typename }") == {
        "title": "Owls",
        "set": None,
    }
    assert await school.dates(id, "amy") == [at(1)]
    assert await school.prof.errors("deleteGroupSet", id=school["Studios"]) == {"id": "CONFLICT"}
    await school.prof.do("deleteAssignment", id=id)
    await school.prof.do("deleteGroupSet", id=school["Studios"])
    assert await school.prof.value("Course", school.id, "groupSets { id }") == []


async def test_group_membership_rules(school):
    owls = school["Owls"]
    await school.prof.do("updateGroupSet", id=school["Studios"], memberLimit=2)
    for names, code in [
        (["bo"], "TAKEN"),
        (["prof"], "NOT_FOUND"),
        (["amy", "cy", "di"], "INVALID"),
    ]:
        assert await school.prof.errors("updateGroup", id=owls, memberIds=school.many(*names)) == {
            "memberIds": code
        }
    await school.aide.do("updateGroup", id=owls, memberIds=[])
    assert await school.prof.value(
        "Group", owls, "membersConnection { nodes { user { name } } }"
    ) == ["cy"]
