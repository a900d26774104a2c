import json

from app.api.schema import schema
from tests.support.assessments import controlled, dates, file, june, pool, save, uuid, zone

MINE = [{"uuid": uuid(101), "uids": ["amy@ART-1", "cy@ART-1"]}]
LISTED = {"beforeRelease": {"listed": True}}


async def titles(school, caller):
    return await caller.value("Course", school.id, "assessmentsConnection { nodes { title } }")


def every_field(kind):
    """A selection of all fields that need no argument, short of the course and its people."""
    parts = []
    for name, field in kind.fields.items():
        inner = field.type
        while hasattr(inner, "of_type"):
            inner = inner.of_type
        needs_argument = any(str(arg.type).endswith("!") for arg in field.args.values())
        if name not in ("course", "student") and not needs_argument:
            nested = hasattr(inner, "fields")
            parts.append(f"{name} {{ {every_field(inner)} }}" if nested else name)
    return " ".join(parts)


EVERYTHING = every_field(schema._schema.type_map["Assessment"])
SECRETIVE = {
    "text": '<p onclick="steal()">Welcome</p><script>x</script>',
    "comment": "secret note",
    "groups": {"maxMembers": 3},
    "zones": [zone(pool(1, secret_a=2, secret_b=[5, 3]), title="secret zone")],
}


async def test_a_file_is_saved_replaced_and_deleted(school):
    config = file(uuid="ABCDEF00-0000-4000-8000-000000000001", comment={"z": 1, "a": [None]})
    id = await save(school, config)
    assert json.dumps(await school.prof.read("Assessment", id, "config")) == json.dumps(
        {"config": config}
    )
    again = file(uuid=config["uuid"].lower(), title="Renamed")
    stale = await school.prof.errors(
        "saveAssessment", courseId=school.id, config=again, expectedVersion=0
    )
    assert stale == {"expectedVersion": "CONFLICT"}
    assert await save(school, again, expectedVersion=1) == id
    assert await save(school, file(2), dryRun=True) is None
    assert await titles(school, school.prof) == ["Renamed"]
    await school.tutor.do("deleteAssessment", id=id)
    assert await titles(school, school.prof) == []


async def test_errors_point_into_the_file_and_the_overrides(school):
    async def errors(config, **input):
        return await school.prof.errors(
            "saveAssessment", courseId=school.id, config=config, **input
        )

    assert await errors(file(max_points=1, zones=[{}]), dryRun=True) == {
        "config.max_points": "INVALID",
        "config.zones.0.questions": "REQUIRED",
    }
    assert await errors("{}") == {"config": "INVALID"}
    assert await errors(file(), studentOverrides=MINE) == {"studentOverrides.0.uuid": "NOT_FOUND"}
    crowd = [{"uuid": uuid(101), "uids": [*map(str, range(101))]}]
    assert await errors(controlled({}, {}), studentOverrides=crowd) == {
        "studentOverrides.0.uids": "INVALID"
    }


async def test_only_staff_of_the_whole_course_write(school):
    open_id, hidden = await save(school, controlled(dates(1))), await save(school, file(2))
    for caller in (school.amy, school.aide):
        assert await caller.errors("saveAssessment", courseId=school.id, config=file()) == {
            "courseId": "FORBIDDEN"
        }
        assert await caller.errors("deleteAssessment", id=open_id) == {"id": "FORBIDDEN"}
    assert await school.amy.errors("deleteAssessment", id=hidden) == {"id": "NOT_FOUND"}


async def test_every_key_is_a_typed_field_with_its_default(school):
    id = await save(school, controlled(dates(1, 20, password=None), {"labels": []}, **SECRETIVE))
    seen = await school.prof.read("Assessment", id, EVERYTHING)
    assert (seen["shuffleQuestions"], seen["showQuestionTitles"]) == (True, False)
    assert seen["maxPointsRange"] == {"lowest": 2, "highest": 5}
    assert [question["points"] for question in seen["questions"]] == [[2], [5, 3]]
    assert seen["accessControl"][0]["dateControl"]["keys"] == ["release", "due", "password"]
    assert seen["accessControl"][0]["dateControl"]["due"] == {"date": june(20), "credit": 100}
    assert seen["accessControl"][1]["dateControl"] is None
    older = await save(school, file(2, groupWork=True, allowAccess=[{"endDate": june(3) + "Z"}]))
    seen = await school.prof.read("Assessment", older, EVERYTHING)
    assert seen["allowAccess"][0]["endDate"] == june(3)
    assert seen["groups"]["studentPermissions"]["canJoinGroup"] is False


async def test_students_get_no_secrets(school):
    config = controlled(dates(1, 20, password="secret"), dates(due=25), **SECRETIVE)
    id = await save(school, config, studentOverrides=MINE)
    previews = 'previewAccess(input: {}) { credit } previewDraw(seed: 1) { maxPoints } questionRights(roles: []) { canView } previewScore(input: {questions: [{id: "guess", points: 1}]}) { points }'
    for caller in (school.amy, school.mum):
        seen = await caller.read("Assessment", id, EVERYTHING)
        assert not any(word in json.dumps(seen) for word in ("secret", "ART-1", uuid(101)))
        assert (seen["text"], seen["access"]["passwordRequired"]) == (None, True)
        assert seen["access"]["timeline"][1]["endsAt"] == "2030-06-25T10:00:00Z"
        assert set((await caller.read("Assessment", id, previews)).values()) == {None}
        assert (
            await caller.value("Assessment", id, f'access(userId: "{school["cy"]}") {{ credit }}')
            is None
        )
    assert await school.away.read("Assessment", id, "id") is None


async def test_before_its_release_it_is_absent_or_only_a_title(server, school):
    hidden = await save(school, controlled(dates(11)))
    listed = await save(
        school, controlled(dates(11, 20) | LISTED, number=2, module="Two", **SECRETIVE)
    )
    assert await school.amy.read("Assessment", hidden, "id") is None
    assert (
        await school.amy.value(
            "Course", school.id, "assessmentsConnection { pageInfo { totalCount } }"
        )
        == 1
    )
    seen = await school.amy.read("Assessment", listed, EVERYTHING)
    assert (seen["title"], seen["access"]["listed"]) == ("Quiz 2", True)
    assert [seen[key] for key in ("text", "module", "groups", "maxPointsRange")] == [None] * 4
    assert seen["access"]["timeline"] is None
    server.wait(days=1)
    assert await titles(school, school.amy) == ["Quiz 1", "Quiz 2"]
    assert await school.amy.value("Assessment", listed, "text") == "<p>Welcome</p>"


async def test_an_inactive_rule_shows_only_the_title_until_it_has_been_open(server, school):
    rules = [{"active": False}, {"startDate": june(11), "endDate": june(12), "credit": 100}]
    id = await save(school, file(allowAccess=rules, text="Begin"))
    assert await school.amy.read("Assessment", id, "title text") == {
        "title": "Quiz 1",
        "text": None,
    }
    server.wait(days=5)
    assert await school.amy.value("Assessment", id, "text") == "Begin"


async def test_a_limited_ta_learns_nothing_of_other_sections(school):
    newer = await save(school, controlled(dates(1, 5), dates(due=25)), studentOverrides=MINE)
    older = await save(
        school,
        file(2, allowAccess=[{"uids": MINE[0]["uids"], "credit": 100, "comment": "cy@ is ill"}]),
    )
    for id in (newer, older):
        seen = json.dumps(await school.aide.read("Assessment", id, EVERYTHING))
        assert ("amy@" in seen, "cy@" in seen) == (True, False)
        ask = f"""own: previewAccess(input: {{uid: "amy@ART-1"}}) {{ canSubmit }}
            guessed: previewAccess(input: {{uid: "cy@ART-1"}}) {{ canSubmit }}
            named: previewAccess(input: {{userId: "{school["cy"]}"}}) {{ canSubmit }}"""
        assert [*(await school.aide.value("Assessment", id, ask)).values()] == [True, False, None]
        assert [*(await school.prof.value("Assessment", id, ask)).values()] == [True] * 3


async def test_an_individual_override_stays_with_its_student(school):
    config = controlled(dates(1, 5), dates(due=25))
    id = await save(school, config, studentOverrides=MINE)
    await school.admin.do("updateUser", id=school["amy"], loginId="amelia")
    await save(school, config | {"title": "Edited"})
    assert await school.amy.value("Assessment", id, "access { canSubmit }") is True
    assert await school.prof.value("Assessment", id, "studentOverrides { uids }") == [
        ["amelia", "cy@ART-1"]
    ]
    warnings = await school.prof.warnings(
        "saveAssessment", courseId=school.id, config=controlled(dates(1, 5))
    )
    assert "no longer applies to its 2 students" in warnings["config"]


async def test_the_enrollment_limits_what_the_rules_allow(school):
    id = await save(school, controlled(dates(1)))
    await school.prof.do("updateEnrollment", id=await school.enrollment("cy"), state="completed")
    ask = " ".join(
        f'{n}: access(userId: "{school[n]}") {{ reason }}' for n in ("amy", "cy", "away")
    )
    assert await school.prof.value("Assessment", id, f"{ask} own: access {{ reason }}") == {
        "amy": "open",
        "cy": "not_active",
        "away": "not_enrolled",
        "own": "staff",
    }


async def test_a_preview_reads_its_time_in_the_courses_zone(school):
    id = await save(school, controlled(dates(1, 5)))

    def ask(input):
        return school.prof.send(
            f'{{ assessment(id: "{id}") {{ previewAccess(input: {{{input}}}) {{ reason }} }} }}'
        )

    for time, reason in ((june(5, "11:59"), "open"), (june(5, "11:59") + "Z", "closed")):
        assert (await ask(f'at: "{time}"'))["data"]["assessment"]["previewAccess"][
            "reason"
        ] == reason
    for wrong in ('at: "soon"', f'uid: "x", userId: "{school["amy"]}"'):
        assert (await ask(wrong))["errors"][0]["extensions"]["code"] == "INVALID"


async def test_roles_and_teams(school):
    roles = [{"name": "Lead", "minMembers": 1}, {"name": "Help"}]
    groups = {
        "roles": roles,
        "rolePermissions": {"canAssignRoles": ["Lead"], "canSubmit": ["Lead"]},
    }
    zones = [zone(pool(None, a=1), pool(None, b=1) | {"canSubmit": ["Help"], "canView": ["Lead"]})]
    id = await save(school, controlled(dates(1), groups=groups, zones=zones))
    assert await school.prof.value(
        "Assessment", id, 'questionRights(roles: ["Help"]) { canView canSubmit }'
    ) == [
        {"canView": True, "canSubmit": False},
        {"canView": False, "canSubmit": True},
    ]
    team = 'checkTeam(members: [{name: "amy", roles: ["Help"]}]) { valid problems }'
    assert await school.amy.value("Assessment", id, team) == {
        "valid": False,
        "problems": ["The role Lead needs at least 1, and has 0."],
    }


async def test_scoring_an_unknown_question_says_which(school):
    id = await save(school, file(zones=[zone(pool(None, a=4))]))
    ask = '{ assessment(id: "%s") { previewScore(input: {questions: [{id: "%s", points: 3}]}) { scorePerc } } }'
    assert (await school.prof.ask(ask % (id, "a")))["assessment"]["previewScore"]["scorePerc"] == 75
    assert "'b' is not in" in (await school.prof.send(ask % (id, "b")))["errors"][0]["message"]
