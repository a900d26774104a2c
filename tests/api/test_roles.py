from tests.support.client import at
from tests.support.school import School, course_bundle

EVERYONE = ["amy", "aide", "away", "bo", "cy", "di", "mum", "prof", "tutor"]


async def test_who_sees_whom_and_whose_login(school):
    for who, names, logins in [
        ("prof", EVERYONE, EVERYONE),
        (
            "aide",
            ["prof", "tutor", "aide", "amy", "bo", "away", "mum"],
            ["prof", "aide", "amy", "bo", "away", "mum"],
        ),
        ("cy", ["prof", "tutor", "aide", "amy", "bo", "cy", "di"], ["cy"]),
        ("mum", ["prof", "tutor", "aide", "amy", "bo", "cy", "di", "mum"], ["amy", "mum"]),
    ]:
        ask = "usersConnection { nodes { name loginId email } pageInfo { totalCount } }"
        seen = await getattr(school, who).value("Course", school.id, ask)
        assert sorted(user["name"] for user in seen["nodes"]) == sorted(names)
        assert sorted(
            user["name"] for user in seen["nodes"] if user["loginId"] or user["email"]
        ) == sorted(logins)
        assert seen["pageInfo"] == len(names)


async def test_a_hidden_identifier_cannot_be_searched_for(school):
    await school.admin.do("updateUser", id=school["amy"], sisId="S-1")
    search = 'usersConnection(filter: {searchTerm: "s-1"}) { nodes { name } }'
    assert await school.prof.value("Course", school.id, search) == ["amy"]
    assert await school.cy.value("Course", school.id, search) == []
    assert await school.cy.ask('{ user(sisId: "S-1") { id } }') == {"user": None}


async def test_outsiders_and_the_inactive_see_nothing(server, school):
    id = await school.assign()
    things = [school.id, id, await school.override(id, "North"), await school.enrollment("amy")]
    things += school.many("amy", "North", "Studios", "Owls")
    outsider = (await School.open(server, course_bundle("ART-2"))).prof
    for thing in things:
        assert await school.amy.read("Node", thing, "id") == {"id": thing}
        assert (
            await outsider.read("Node", thing, "id")
            is await school.away.read("Node", thing, "id")
            is None
        )
    assert await outsider.errors("updateAssignment", id=id, name="N") == {"id": "NOT_FOUND"}
    assert await outsider.errors("createSection", courseId=school.id, name="N") == {
        "courseId": "NOT_FOUND"
    }


async def test_a_student_learns_nothing_of_anothers_accommodation(school):
    id = await school.assign(dueAt=at(1))
    shared, private = (
        await school.override(id, "amy cy", dueAt=at(2)),
        await school.override(id, "bo", dueAt=at(3)),
    )
    details = "title studentIds set { ... on AdhocStudents { students { name } } }"
    ask = f"""assignmentOverrides {{ nodes {{ {details} }} }} allDates {{ title override {{ {details} }} }}
              datesFor(userId: "{school["amy"]}") {{ dueAtSource {{ {details} }} }}"""
    for caller in (school.amy, school.mum):
        seen = await caller.value("Assignment", id, ask)
        [own] = seen["assignmentOverrides"]
        assert (own["title"], own["set"], len(own["studentIds"])) == (None, ["amy"], 1)
        assert seen["allDates"] == [{"title": None, "override": own}]
        assert seen["datesFor"] == await caller.value("Override", shared, details) == own
        assert await caller.read("Override", private, "id") is None
        others = f'hasOverrides assignmentVisibility datesFor(userId: "{school["cy"]}") {{ dueAt }}'
        assert set((await caller.read("Assignment", id, others)).values()) == {None}


async def test_an_observer_of_two_gets_the_kinder_dates_and_changes_nothing(school):
    enrollment = {"courseId": school.id, "sectionId": school["South"], "type": "ObserverEnrollment"}
    await school.prof.do(
        "createEnrollment", userId=school["mum"], associatedUserId=school["cy"], **enrollment
    )
    id = await school.assign(dueAt=at(5), lockAt=at(6))
    await school.override(id, "amy", dueAt=at(1), lockAt=at(9))
    assert await school.mum.read("Assignment", id, "dueAt lockAt") == {
        "dueAt": at(5),
        "lockAt": at(9),
    }
    assert await school.mum.errors("deleteAssignment", id=id) == {"id": "FORBIDDEN"}
    await school.prof.do("updateEnrollment", id=await school.enrollment("cy"), state="inactive")
    assert await school.mum.value("Assignment", id, "dueAt") == at(1)


async def test_a_limited_ta_sees_only_their_sections(school):
    id = await school.assign(groupSetId=school["Studios"], dueAt=at(1))
    for who in ("North", "South", "Owls", "di"):
        await school.override(id, who, dueAt=at(3 if who == "South" else 2))
    assert await school.titles(id, school.aide) == ["North", "Owls"]
    ask = f'cy: datesFor(userId: "{school["cy"]}") {{ dueAt }} bo: datesFor(userId: "{school["bo"]}") {{ dueAt dueAtSource {{ id }} dueAtSourceTarget }}'
    assert await school.aide.read("Assignment", id, ask) == {
        "cy": None,
        "bo": {"dueAt": at(3), "dueAtSource": None, "dueAtSourceTarget": "CourseSection"},
    }


async def test_a_limited_ta_never_moves_another_sections_override(school):
    id = await school.assign(groupSetId=school["Studios"], dueAt=at(1))
    mixed = await school.override(id, "amy di", dueAt=at(4))
    owls = await school.override(id, "Owls", dueAt=at(2))
    aide = school.aide
    assert await aide.errors("updateOverride", id=owls, dueAt=at(9)) == {"id": "FORBIDDEN"}
    assert await aide.errors("createOverride", assignmentId=id, **school.target("South")) == {
        "courseSectionId": "NOT_FOUND"
    }
    assert await aide.errors("createOverride", assignmentId=id, **school.target("cy")) == {
        "studentIds": "NOT_FOUND"
    }
    assert await aide.errors("updateAssignment", id=id, groupSetId=None) == {
        "groupSetId": "FORBIDDEN"
    }
    await aide.do("updateOverride", id=mixed, dueAt=at(5))
    assert await school.dates(id, "amy cy di") == [at(5), at(2), at(4)]
    await aide.do("updateAssignment", id=id, assignmentOverrides=[])
    assert await school.dates(id, "amy cy di") == [at(2), at(2), at(4)]


async def test_enrollment_states_decide_what_staff_may_do(school):
    id, enrollment = await school.assign(state="unpublished"), await school.enrollment("tutor")
    for state, code in [
        ("completed", "FORBIDDEN"),
        ("invited", "NOT_FOUND"),
        ("inactive", "NOT_FOUND"),
    ]:
        await school.prof.do("updateEnrollment", id=enrollment, state=state)
        assert await school.tutor.errors("deleteAssignment", id=id) == {"id": code}


async def test_the_courses_state_decides_too(school):
    id = await school.assign()
    await school.prof.do("updateCourse", id=school.id, state="claimed")
    assert await school.amy.read("Assignment", id, "id") is None
    await school.prof.do("updateCourse", id=school.id, state="completed")
    assert await school.listed(school.amy) == ["Sketch"]
    assert await school.prof.errors("deleteAssignment", id=id) == {"id": "FORBIDDEN"}
    assert await school.prof.errors("updateCourse", id=school.id, state="deleted", sisId="X") == {
        "state": "FORBIDDEN",
        "sisId": "FORBIDDEN",
    }


async def test_rights_lost_in_one_mutation_are_gone_in_the_next(school):
    query = """mutation ($enrollment: ID!, $course: ID!) {
        deleteEnrollment(input: {id: $enrollment}) { errors { code } }
        createSection(input: {courseId: $course, name: "N"}) { errors { code } } }"""
    answer = await school.prof.ask(
        query, enrollment=await school.enrollment("prof"), course=school.id
    )
    assert [payload["errors"] for payload in answer.values()] == [None, [{"code": "NOT_FOUND"}]]
