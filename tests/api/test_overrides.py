import asyncio

from tests.support.client import at


async def test_a_date_is_inherited_removed_or_set(school):
    id = await school.assign(unlockAt=at(-1), dueAt=at(3), lockAt=at(9))
    override = await school.override(id, "North", dueAt="2030-06-15", lockAt=None)
    ask = "title target unlockAt unlockAtOverridden dueAt allDay allDayDate lockAt lockAtOverridden set { __typename }"
    assert list((await school.prof.value("Override", override, ask)).values()) == [
        *("North", "CourseSection"),
        *(None, False),
        *("2030-06-15T21:59:59Z", True, "2030-06-15"),
        *(None, True, "Section"),
    ]
    assert await school.amy.read("Assignment", id, "unlockAt lockAt") == {
        "unlockAt": at(-1),
        "lockAt": None,
    }
    assert set(await school.prof.warnings("updateOverride", id=override, lockAt=None)) == {"dueAt"}
    assert await school.dates(id, "amy") == [at(3)]


async def test_a_batch_reports_every_bad_item_and_writes_none(school):
    id = await school.assign(dueAt=at(3), lockAt=at(4))
    await school.override(id, "amy")
    items = [
        school.target("North"),
        school.target("North"),
        school.target("bo amy"),
        school.target("away"),
        school.target("Owls"),
        school.target("cy") | {"title": None, "dueAt": at(5)},
        {},
        school.target("South") | {"assignmentId": "nonsense"},
    ]
    assert await school.prof.errors(
        "createOverrides", overrides=[{"assignmentId": id} | item for item in items]
    ) == {
        "overrides.1.courseSectionId": "TAKEN",
        "overrides.2.studentIds": "TAKEN",
        "overrides.3.studentIds": "NOT_FOUND",
        "overrides.4.groupId": "INVALID",
        "overrides.5.title": "REQUIRED",
        "overrides.5.dueAt": "DATE_ORDER",
        "overrides.6.studentIds": "REQUIRED",
        "overrides.7.assignmentId": "NOT_FOUND",
    }
    assert await school.titles(id) == ["Medical"]


async def test_a_batch_may_swap_students(school):
    id = await school.assign()
    one, other = await school.override(id, "amy"), await school.override(id, "cy")
    swap = [
        {"id": other, "studentIds": [school["amy"]], "dueAt": at(2)},
        {"id": one, "studentIds": [school["cy"]], "dueAt": at(1)},
    ]
    assert await school.prof.errors("updateOverrides", overrides=[*swap, swap[0]]) == {
        "overrides.2.id": "INVALID"
    }
    assert await school.prof.do("updateOverrides", "overrides { id }", overrides=swap) == [
        other,
        one,
    ]
    assert await school.dates(id, "amy cy") == [at(2), at(1)]


async def test_the_list_on_an_assignment_is_the_full_set(school):
    id = await school.assign(dueAt=at(1))
    await school.override(id, "amy", dueAt=at(2))
    kept = await school.override(id, "South", dueAt=at(3))
    items = [{"id": kept, "dueAt": at(4)}, school.target("amy") | {"id": "999", "dueAt": at(5)}]
    await school.prof.do("updateAssignment", id=id, assignmentOverrides=items)
    assert await school.dates(id, "amy cy") == [at(5), at(4)]
    await school.prof.do("updateAssignment", id=id, assignmentOverrides=None)
    assert await school.titles(id) == []


async def test_moving_the_base_is_checked_against_what_overrides_inherit(school):
    id = await school.assign(dueAt=at(1), lockAt=at(9))
    await school.override(id, "North", dueAt=at(5))
    [error] = (await school.prof.attempt("updateAssignment", id=id, lockAt=at(2)))["errors"]
    assert (error["attribute"], error["code"]) == ("lockAt", "DATE_ORDER")
    assert '"North"' in error["message"]
    assert "Move the lock date later too" in error["message"]


async def test_a_lockout_through_two_overrides_is_a_warning(school):
    id = await school.assign(dueAt=at(1), lockAt=at(20))
    await school.override(id, "North", lockAt=at(2))
    warnings = await school.prof.warnings(
        "createOverride", assignmentId=id, dueAt=at(5), **school.target("amy cy")
    )
    assert "1 student will be locked out" in warnings[None]


async def test_deleting_returns_the_former_details_and_frees_the_target(school):
    id = await school.assign()
    override = await school.override(id, "amy", dueAt=at(2))
    ask = (
        "override { dueAt assignment { name } set { ... on AdhocStudents { students { name } } } }"
    )
    assert await school.prof.do("deleteOverride", ask, id=override) == {
        "dueAt": at(2),
        "assignment": "Sketch",
        "set": ["amy"],
    }
    assert await school.override(id, "amy") != override


async def test_lookup_by_group_and_section(school):
    id = await school.assign(groupSetId=school["Studios"])
    owls, north = await school.override(id, "Owls"), await school.override(id, "North")
    ask = f'groupOverride(groupId: "{school["Owls"]}") {{ id }} sectionOverride(sectionId: "{school["North"]}") {{ id }}'
    assert list((await school.prof.value("Assignment", id, ask)).values()) == [owls, north]
    assert list((await school.cy.value("Assignment", id, ask)).values()) == [owls, None]
    assert "groupSetId" in await school.prof.warnings("updateAssignment", id=id, groupSetId=None)
    assert await school.titles(id) == ["North"]


async def test_exclusions_and_course_overrides(school):
    id = await school.assign(dueAt=at(1))
    await school.override(id, "South", unassignItem=True)
    assert await school.dates(id, "amy bo cy away", "assigned") == [True, False, False, False]
    assert await school.prof.value("Assignment", id, "assignmentVisibility") == [
        await school.amy.value("User", school["amy"], "_id")
    ]
    everyone = {"assignmentId": id, "courseId": school.id, "dueAt": at(2)}
    assert await school.prof.errors("createOverride", unassignItem=True, **everyone) == {
        "unassignItem": "INVALID"
    }
    await school.prof.do("createOverride", **everyone)
    assert await school.dates(id, "amy cy") == [at(2), at(1)]
    assert await school.listed(school.cy) == ["Sketch"]


async def test_all_dates(school):
    id = await school.assign(dueAt=at(3), lockAt=at(9))
    ask = "allDates { title base dueAt lockAt lockAtInherited }"
    assert await school.prof.value("Assignment", id, "allDates { title }") == ["Everyone"]
    await school.override(id, "North", dueAt=at(2))
    north = {
        "title": "North",
        "base": False,
        "dueAt": at(2),
        "lockAt": at(9),
        "lockAtInherited": True,
    }
    rest = {
        "title": "Everyone else",
        "base": True,
        "dueAt": at(3),
        "lockAt": at(9),
        "lockAtInherited": False,
    }
    assert await school.prof.value("Assignment", id, ask) == [north, rest]
    assert await school.amy.value("Assignment", id, ask) == [north]
    assert await school.cy.value("Assignment", id, ask) == [rest | {"title": "Everyone"}]
    await school.override(id, "South", dueAt=None)
    assert await school.prof.value("Assignment", id, "allDates { title }") == ["North", "South"]


async def test_bulk_dates(school):
    one, other = await school.assign(dueAt=at(1), lockAt=at(9)), await school.assign(dueAt=at(1))
    override = await school.override(one, "North", dueAt=at(2), lockAt=at(3))
    good = {
        "id": one,
        "allDates": [{"base": True, "dueAt": at(4)}, {"id": override, "dueAt": at(5)}],
    }
    bad = {"id": other, "allDates": [{"id": override}, {}, {"base": True, "unlockAt": at(2)}]}
    assert await school.prof.errors("bulkUpdateAssignmentDates", assignments=[good, bad, good]) == {
        "assignments.1.allDates.0.id": "NOT_FOUND",
        "assignments.1.allDates.1.id": "REQUIRED",
        "assignments.1.allDates.2.dueAt": "DATE_ORDER",
        "assignments.2.id": "INVALID",
    }
    same = {"id": other, "allDates": [{"base": True, "dueAt": at(1)}]}
    assert (
        await school.prof.do("bulkUpdateAssignmentDates", "changedCount", assignments=[good, same])
        == 1
    )
    assert await school.dates(one, "amy cy") == [at(5), at(4)]
    assert await school.dates(one, "amy cy", "lockAt") == [at(9), at(9)]


async def test_of_racing_writers_one_wins(school):
    input = {"assignmentId": await school.assign()} | school.target("amy")
    payloads = await asyncio.gather(
        *(school.prof.attempt("createOverride", **input) for _ in range(8))
    )
    assert sorted(p["errors"][0]["code"] if p["errors"] else "" for p in payloads) == [
        "",
        *["TAKEN"] * 7,
    ]
