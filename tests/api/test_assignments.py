import pytest

from tests.support.client import at


async def test_defaults(school):
    selection = """assignment { state gradingType pointsPossible submissionTypes allowedAttempts version
                                position assignmentGroup { name } peerReviews { enabled count } }"""
    assert await school.prof.do("createAssignment", selection, courseId=school.id, name="Bare") == {
        "state": "unpublished",
        "gradingType": "points",
        "pointsPossible": 0,
        "submissionTypes": ["none"],
        "allowedAttempts": None,
        "version": 1,
        "position": 1,
        "assignmentGroup": "Assignments",
        "peerReviews": {"enabled": False, "count": None},
    }


MODERATED = {"enabled": True, "graderCount": 2}
REFUSED = [
    ({"name": " "}, {"name": "REQUIRED"}),
    ({"name": "n" * 256, "pointsPossible": 1e9}, {"name": "INVALID", "pointsPossible": "INVALID"}),
    ({"name": "a\0b"}, {"name": "INVALID"}),
    ({"allowedAttempts": -2}, {"allowedAttempts": "INVALID"}),
    ({"submissionTypes": ["online_url", "none"]}, {"submissionTypes": "INVALID"}),
    ({"submissionTypes": ["student_annotation"]}, {"annotatableAttachmentId": "REQUIRED"}),
    ({"hideInGradebook": True}, {"hideInGradebook": "INVALID"}),
    ({"dueAt": "soon"}, {"dueAt": "INVALID"}),
    ({"dueAt": at(2), "lockAt": at(1)}, {"dueAt": "DATE_ORDER"}),
    ({"unlockAt": at(2), "lockAt": at(1)}, {"unlockAt": "DATE_ORDER"}),
    ({"state": "deleted"}, {"state": "INVALID"}),
    (
        {"assignmentGroupId": "0", "groupSetId": "0"},
        {"assignmentGroupId": "NOT_FOUND", "groupSetId": "NOT_FOUND"},
    ),
    ({"moderatedGrading": {"enabled": True}}, {"moderatedGrading.graderCount": "INVALID"}),
    (
        {"moderatedGrading": MODERATED | {"graderCount": 3}},
        {"moderatedGrading.graderCount": "INVALID"},
    ),
    (
        {"moderatedGrading": MODERATED | {"finalGraderId": "0"}},
        {"moderatedGrading.finalGraderId": "INVALID"},
    ),
    (
        {"moderatedGrading": MODERATED, "peerReviews": {"enabled": True}},
        {"moderatedGrading.enabled": "INVALID"},
    ),
    ({"peerReviews": {"count": -1}}, {"peerReviews.count": "INVALID"}),
    (
        {
            "turnitinSettings": {
                "excludeSmallMatchesType": "percent",
                "excludeSmallMatchesValue": 101,
            }
        },
        {"turnitinSettings.excludeSmallMatchesValue": "INVALID"},
    ),
    (
        {"externalToolTagAttributes": {"url": "javascript:go()"}},
        {"externalToolTagAttributes.url": "INVALID"},
    ),
    ({"integrationData": {"a": 1}}, {"integrationData": "FORBIDDEN"}),
]


async def test_bad_settings_are_refused_with_path_and_code(school):
    for input, expected in REFUSED:
        assert (
            await school.prof.errors(
                "createAssignment", courseId=school.id, **{"name": "X"} | input
            )
            == expected
        )
    assert await school.listed(school.prof) == []


FOLLOWS = [
    (
        {},
        {"allowedExtensions": [" .PDF", "doc, *.txt pdf"]},
        "allowedExtensions",
        ["pdf", "doc", "txt", "pdf"],
    ),
    ({}, {"pointsPossible": None}, "pointsPossible", 0),
    (
        {},
        {"gradingType": "not_graded"},
        "pointsPossible submissionTypes",
        {"pointsPossible": None, "submissionTypes": ["not_graded"]},
    ),
    (
        {"submissionTypes": ["not_graded"], "gradingType": "not_graded"},
        {"gradingType": "points", "pointsPossible": 4},
        "pointsPossible",
        4,
    ),
    ({"allowedAttempts": 2}, {"allowedAttempts": -1}, "allowedAttempts", None),
    ({"allowedAttempts": 2}, {"submissionTypes": ["on_paper"]}, "allowedAttempts", None),
    (
        {"submissionTypes": ["student_annotation"], "annotatableAttachmentId": "5"},
        {"submissionTypes": ["online_url"]},
        "annotatableAttachmentId",
        None,
    ),
    (
        {"peerReviews": {"enabled": True}},
        {"submissionTypes": ["external_tool"]},
        "peerReviews { enabled }",
        False,
    ),
    (
        {"dueAt": at(3)},
        {"peerReviews": {"automaticReviews": True, "count": 2, "dueAt": at(1)}},
        "peerReviews { count dueAt }",
        {"count": 2, "dueAt": at(3)},
    ),
    (
        {"moderatedGrading": MODERATED},
        {"moderatedGrading": {"enabled": False}},
        "moderatedGrading { graderCount }",
        0,
    ),
    (
        {"moderatedGrading": MODERATED | {"gradersAnonymousToGraders": True}},
        {"moderatedGrading": {"graderCommentsVisibleToGraders": False}},
        "moderatedGrading { gradersAnonymousToGraders }",
        False,
    ),
    ({}, {"anonymousGrading": True}, "postManually", True),
    (
        {},
        {"quizLti": True},
        "submissionTypes canDuplicate",
        {"submissionTypes": ["external_tool"], "canDuplicate": True},
    ),
    (
        {"turnitinSettings": {"journalCheck": False}},
        {"turnitinSettings": {"originalityReportVisibility": "never"}},
        "turnitinSettings { journalCheck originalityReportVisibility }",
        {"journalCheck": False, "originalityReportVisibility": "never"},
    ),
    (
        {"onlyVisibleToOverrides": True},
        {"dueAt": at(1), "state": None},
        "onlyVisibleToOverrides published",
        {"onlyVisibleToOverrides": True, "published": True},
    ),
    (
        {},
        {"dueAt": "2030-07-01", "lockAt": "2030-07-01T23:59"},
        "dueAt allDay allDayDate",
        {"dueAt": "2030-07-01T21:59:59Z", "allDay": True, "allDayDate": "2030-07-01"},
    ),
    (
        {},
        {"description": '<a href="javascript:x()">a</a><script>x()</script>'},
        "description",
        '<a rel="noopener noreferrer">a</a>',
    ),
]


async def test_what_an_edit_implies(school):
    for start, edit, selection, expected in FOLLOWS:
        id = await school.assign(**start)
        assert (
            await school.prof.do("updateAssignment", f"assignment {{ {selection} }}", id=id, **edit)
            == expected
        ), edit


@pytest.mark.parametrize(
    "edit", [{"anonymousGrading": True}, {"submissionTypes": ["discussion_topic"]}]
)
async def test_group_work_excludes_some_settings(school, edit):
    id = await school.assign(groupCategoryId=school["Studios"])
    assert await school.prof.errors("updateAssignment", id=id, **edit) == {"groupSetId": "INVALID"}


async def test_the_version_rises_only_with_a_change(school):
    id = await school.assign()

    async def version_after(**edit):
        return await school.prof.do("updateAssignment", "assignment { version }", id=id, **edit)

    assert await version_after(name="Sketch") == 1
    assert await version_after(forceUpdatedAt=True) == 2
    await school.override(id, "North")
    assert await school.prof.errors("updateAssignment", id=id, name="B", expectedVersion=2) == {
        "expectedVersion": "CONFLICT"
    }
    assert await version_after(name="B", expectedVersion=3) == 4


async def test_positions_shift_their_neighbours(school):
    a, _, c = [await school.assign(name=name) for name in "ABC"]
    await school.prof.do("updateAssignment", id=c, position=1)
    await school.prof.do("duplicateAssignment", id=a)
    await school.assign(name="D", position=2)
    await school.prof.do("deleteAssignment", id=a)
    listed = await school.prof.value(
        "Course", school.id, "assignmentsConnection { nodes { name position } }"
    )
    assert [(item["position"], item["name"]) for item in listed] == [
        (1, "C"),
        (2, "D"),
        (4, "A Copy"),
        (5, "B"),
    ]


async def test_delete_and_restore(school):
    id = await school.assign(sisId="s1")
    override = await school.override(id, "North")
    assert await school.prof.do("deleteAssignment", "assignment { state }", id=id) == "deleted"
    assert await school.prof.read("Assignment", id, "id") is None
    assert await school.prof.read("Override", override, "id") is None
    assert await school.prof.errors("updateAssignment", id=id, name="B") == {"id": "NOT_FOUND"}

    successor = await school.assign(sisId="s1")
    assert await school.prof.errors("updateAssignment", id=id, state="published") == {
        "sisId": "TAKEN"
    }
    await school.prof.do("deleteAssignment", id=successor)
    await school.prof.do("updateAssignment", id=id, state="published")
    assert await school.titles(id) == ["North"]
    assert await school.amy.ask('{ assignment(sisId: "s1") { id } }') == {"assignment": {"id": id}}


async def test_a_duplicate_keeps_settings_and_overrides_but_no_identity(school):
    id = await school.assign(
        dueAt=at(3), sisId="s", integrationId="i", postToSis=True, allowedAttempts=2
    )
    await school.override(id, "amy", dueAt=at(4))
    selection = "assignment { id name published sisId integrationId postToSis allowedAttempts originalAssignmentName }"
    copy = await school.prof.do("duplicateAssignment", selection, id=id)
    assert await school.dates(copy.pop("id"), "amy cy") == [at(4), at(3)]
    assert list(copy.values()) == ["Sketch Copy", False, None, None, False, 2, "Sketch"]
    quiz = await school.assign(submissionTypes=["online_quiz"])
    assert await school.prof.errors("duplicateAssignment", id=quiz) == {"id": "INVALID"}


async def test_the_accounts_sis_rules(school):
    account = await school.admin.value("Course", school.id, "account { id }")
    await school.admin.do("updateAccount", id=account, sisRequiresDueDate=True, sisMaxNameLength=5)
    id = await school.assign()
    assert await school.prof.errors("updateAssignment", id=id, postToSis=True) == {
        "name": "INVALID",
        "dueAt": "REQUIRED",
    }
    edit = {"postToSis": True, "name": "Short", "dueAt": at(1)}
    rules = await school.prof.do(
        "updateAssignment", "assignment { dueDateRequired maxNameLength }", id=id, **edit
    )
    assert rules == {"dueDateRequired": True, "maxNameLength": 5}
    assert await school.prof.errors(
        "createOverride", assignmentId=id, dueAt=None, **school.target("North")
    ) == {"dueAt": "REQUIRED"}


async def test_locks_follow_the_students_own_dates(school):
    id = await school.assign(description="Draw", unlockAt=at(1), lockAt=at(2))
    await school.override(id, "cy", unlockAt=at(0))
    ask = "description lockExplanation lockInfo { isLocked unlockAt lockAt }"
    open = {
        "description": "Draw",
        "lockExplanation": None,
        "lockInfo": {"isLocked": False, "unlockAt": None, "lockAt": None},
    }
    assert (
        await school.cy.read("Assignment", id, ask)
        == await school.prof.read("Assignment", id, ask)
        == open
    )
    assert await school.amy.read("Assignment", id, ask) == {
        "description": None,
        "lockExplanation": "This assignment is locked until June 11, 2030 at 14:00 CEST.",
        "lockInfo": {"isLocked": True, "unlockAt": at(1), "lockAt": None},
    }
    school.server.wait(days=2)
    assert await school.amy.read("Assignment", id, ask) == open
    school.server.wait(seconds=1)
    closed = await school.amy.read("Assignment", id, ask)
    assert (closed["description"], closed["lockInfo"]["lockAt"]) == ("Draw", at(2))


async def test_group_members(school):
    id = await school.assign(groupSetId=school["Studios"])

    async def team(caller, name):
        return await caller.value(
            "Assignment", id, f'groupMembers(userId: "{school[name]}") {{ name }}'
        )

    assert await team(school.amy, "amy") == await team(school.prof, "cy") == ["amy", "cy"]
    assert await team(school.prof, "di") == ["di"]
    assert await team(school.amy, "bo") is None
