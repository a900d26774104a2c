from copy import deepcopy

import pytest

from tests.support.client import at
from tests.support.school import School, course_bundle

ESSAY = {
    "id": 11,
    "course_id": 999,
    "name": "Essay",
    "published": True,
    "due_at": at(1),
    "lock_at": at(9),
    "a_key_from_next_year": {},
    "overrides": [
        {"id": 1, "course_section_id": "South", "due_at": at(2), "lock_at": None},
        {"id": 2, "student_ids": ["amy"], "title": "Medical", "due_at": at(3)},
    ],
}
DUMP = """name usersConnection { nodes { id updatedAt } } enrollmentsConnection { nodes { id updatedAt } }
          assignmentsConnection { nodes { id version assignmentOverrides { nodes { id updatedAt } } } }"""


def with_essay(**changes):
    return course_bundle(assignments=[deepcopy(ESSAY) | changes])


async def test_importing_again_changes_nothing(server):
    school = await School.open(server, with_essay())
    assert await school.dates(school["Essay"], "amy cy") == [at(3), at(2)]
    assert await school.dates(school["Essay"], "amy cy", "lockAt") == [at(9), None]
    before = await server.admin.read("Course", school.id, DUMP)
    server.wait(days=1)
    assert await server.admin.warnings("importCourse", bundle=with_essay(id="11")) == {}
    assert await server.admin.read("Course", school.id, DUMP) == before


async def test_importing_again_follows_the_source_and_spares_what_was_made_here(server):
    school = await School.open(
        server, course_bundle(assignments=[ESSAY, {"id": 12, "name": "Dropped"}])
    )
    await school.assign(name="Local")
    await school.prof.do(
        "grantExtension", assignmentIds=[school["Essay"]], studentIds=[school["amy"]], days=1
    )
    later = with_essay(name="Essay 2", overrides=ESSAY["overrides"][1:])
    later["sections"].pop()
    later["enrollments"] = [
        enrollment
        for enrollment in later["enrollments"]
        if enrollment["course_section_id"] == "North"
    ]
    later["groups"] = [later["groups"][0] | {"user_ids": ["bo"]}]
    assert "bundle.assignments.0.overrides.0" in await server.admin.warnings(
        "importCourse", bundle=later
    )
    assert await school.listed(school.prof) == ["Essay 2", "Local"]
    assert await school.dates(school["Essay"], "amy bo") == [at(4), at(1)]
    ask = "sectionsConnection { nodes { name } } groupsConnection { nodes { membersConnection { nodes { user { name } } } } }"
    assert list((await school.prof.value("Course", school.id, ask)).values()) == [
        ["North"],
        [["bo"]],
    ]
    assert await school.listed(school.cy) is None


async def test_a_list_that_is_left_out_is_left_alone(server):
    school = await School.open(server, with_essay())
    only_work = {
        key: value
        for key, value in with_essay(name="New").items()
        if key in ("format", "course", "assignments")
    }
    await server.admin.do("importCourse", bundle=only_work)
    assert await school.amy.read("Assignment", school["Essay"], "name dueAt") == {
        "name": "New",
        "dueAt": at(3),
    }


async def test_what_a_mutation_would_refuse_is_kept_with_a_warning(server):
    odd = {
        "lock_at": at(0),
        "submission_types": ["on_paper", "online_url", "hologram"],
        "assignment_group_id": 404,
        "html_url": "javascript:go()",
        "overrides": [{"id": 1, "student_ids": ["away"]}, {"id": 2, "noop_id": 1}],
    }
    warnings = await server.admin.warnings("importCourse", bundle=with_essay(**odd))
    places = [
        "assignment_group_id",
        "due_at",
        "html_url",
        "overrides.0.student_ids",
        "overrides.0.title",
        "overrides.1",
        "submission_types",
    ]
    assert sorted(warnings) == [f"bundle.assignments.0.{place}" for place in places]
    school = await School.open(server, with_essay(**odd))
    ask = "assignment { lockAt submissionTypes htmlUrl }"
    kept = await school.prof.do("updateAssignment", ask, id=school["Essay"], name="Still editable")
    assert kept == {"lockAt": at(0), "submissionTypes": ["on_paper", "online_url"], "htmlUrl": None}


async def test_every_stored_attribute_reads_back(server):
    essay = {
        "turnitin_enabled": True,
        "turnitin_settings": {
            "s_paper_check": "0",
            "exclude_small_matches_type": "words",
            "exclude_small_matches_value": "5",
        },
        "external_tool_tag_attributes": {"url": "https://tool.example", "resource_link_id": 7},
        "discussion_topic": {"id": 4, "title": "Talk", "message": "not kept"},
        "integration_data": {"a": {"b": 1}},
        "frozen_attributes": ["title"],
        "quiz_id": 620,
        "allowed_attempts": -1,
        "created_at": at(-100),
        "overrides": [{"course_id": 1, "quiz_id": 5}],
    }
    school = await School.open(server, with_essay(**essay))
    ask = """turnitinSettings { sPaperCheck excludeSmallMatchesType excludeSmallMatchesValue } discussionTopic { _id title }
             externalToolTagAttributes { url newTab resourceLinkId } frozen quizId allowedAttempts createdAt
             integrationData assignmentOverrides { nodes { target quizId } }"""
    assert list((await school.prof.read("Assignment", school["Essay"], ask)).values()) == [
        {"sPaperCheck": False, "excludeSmallMatchesType": "words", "excludeSmallMatchesValue": 5},
        {"_id": "4", "title": "Talk"},
        {"url": "https://tool.example", "newTab": False, "resourceLinkId": "7"},
        *(True, "620", None, at(-100), {"a": {"b": 1}}),
        {"nodes": [{"target": "Course", "quizId": "5"}]},
    ]


@pytest.mark.parametrize(
    ("bundle", "expected"),
    [
        ([], {"": "INVALID"}),
        (course_bundle(format="gradegraph.course/2"), {".format": "INVALID"}),
        (
            course_bundle(course={"name": "N", "time_zone": "Nowhere"}),
            {".course.time_zone": "INVALID"},
        ),
        (
            course_bundle(sections=[{"id": 1}, 5]),
            {".sections.0.name": "REQUIRED", ".sections.1": "INVALID"},
        ),
        (
            course_bundle(enrollments=[{"user_id": 0, "course_section_id": "North"}]),
            {".enrollments.0.user_id": "NOT_FOUND"},
        ),
        (
            course_bundle(users=[{"id": n, "name": "N", "login_id": "same"} for n in (1, 2)]),
            {".users.1.login_id": "TAKEN"},
        ),
        (course_bundle(assignments=[ESSAY, ESSAY]), {".assignments.1.id": "TAKEN"}),
        (with_essay(due_at="Friday"), {".assignments.0.due_at": "INVALID"}),
        (
            with_essay(points_possible="ten", grader_count=2**40),
            {".assignments.0.points_possible": "INVALID", ".assignments.0.grader_count": "INVALID"},
        ),
        (
            with_essay(overrides=[{"course_section_id": "West"}]),
            {".assignments.0.overrides.0.course_section_id": "NOT_FOUND"},
        ),
        (
            with_essay(overrides=[{"student_ids": ["amy"]}] * 2),
            {".assignments.0.overrides.1.student_ids": "TAKEN"},
        ),
    ],
)
async def test_a_bad_bundle_names_the_place_and_writes_nothing(server, bundle, expected):
    assert await server.admin.errors("importCourse", bundle=bundle) == {
        f"bundle{place}": code for place, code in expected.items()
    }
    assert await server.admin.ask("{ allCourses { id } allAccounts { id } }") == {
        "allCourses": [],
        "allAccounts": [],
    }


async def test_withheld_logins_match_by_source_and_never_across_sources(server):
    def anonymous(course_id, source):
        users = [{"id": user["id"], "name": user["name"]} for user in course_bundle()["users"]]
        return course_bundle(course={"id": course_id, "name": "N"}, users=users, source=source)

    one, again, sibling, stranger = [
        await School.open(server, anonymous(*origin))
        for origin in ((1, "here"), (1, "here"), (2, "here"), (1, "there"))
    ]
    assert one.id == again.id != sibling.id != stranger.id
    assert one["amy"] == again["amy"] == sibling["amy"] != stranger["amy"]


async def test_only_an_admin_imports(school):
    assert await school.prof.errors("importCourse", bundle=course_bundle()) == {None: "FORBIDDEN"}


async def test_a_new_login_or_a_withheld_sis_id_loses_nothing(server):
    school = await School.open(server, with_essay(sis_assignment_id="e1") | {"source": "here"})
    later = with_essay() | {"source": "here"}
    later["users"][3]["login_id"] = "amy.married"
    await server.admin.do("importCourse", bundle=later)
    seen = await school.amy.ask('{ viewer { loginId } assignment(sisId: "e1") { dueAt } }')
    assert seen == {"viewer": {"loginId": "amy.married"}, "assignment": {"dueAt": at(3)}}


async def test_a_group_made_here_keeps_its_members(server, school):
    await school.prof.do("updateGroup", id=school["Owls"], memberIds=[school["amy"]])
    new = await school.prof.do(
        "createGroup",
        "group { id }",
        groupSetId=school["Studios"],
        name="Wrens",
        memberIds=[school["cy"]],
    )
    assert "bundle.groups" in await server.admin.warnings("importCourse", bundle=course_bundle())
    assert await school.prof.value("Group", new, "membersCount") == 1


async def test_removed_html_is_named_and_endless_nesting_refused(server):
    warnings = await server.admin.warnings(
        "importCourse", bundle=with_essay(description='<iframe src="x"></iframe>')
    )
    assert "iframe" in warnings["bundle.assignments.0.description"]
    nested = {}
    for _ in range(60):
        nested = {"a": nested}
    assert set(
        (
            await server.admin.errors("importCourse", bundle=with_essay(integration_data=nested))
        ).values()
    ) == {"TOO_LARGE"}
