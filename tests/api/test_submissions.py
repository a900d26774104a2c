import asyncio

from tests.support.client import Caller, at

TEXT = {"submissionType": "online_text_entry", "body": "Done"}


async def test_handing_in_keeps_every_attempt(school):
    id = await school.assign(submissionTypes=["online_text_entry", "online_url"])
    await school.hand_in(id, "amy", "<b>One</b><script>x()</script>")
    await school.amy.do(
        "createSubmission",
        assignmentId=id,
        submissionType="online_url",
        url=" https://example.org/2 ",
    )
    assert await school.work(
        school.mum, id, "amy", "submissionHistoriesConnection { nodes { attempt body url } }"
    ) == [
        {"attempt": 1, "body": "<b>One</b>", "url": None},
        {"attempt": 2, "body": None, "url": "https://example.org/2"},
    ]
    assert await school.work(school.cy, id, "amy", "id") is None


async def test_what_cannot_be_handed_in(school):
    types = ["online_text_entry", "online_url", "online_upload", "media_recording"]
    id = await school.assign(submissionTypes=types)
    for who, input, expected in [
        ("amy", {"submissionType": "online_text_entry", "body": " "}, {"body": "REQUIRED"}),
        ("amy", {"submissionType": "online_url", "url": "javascript:x()"}, {"url": "INVALID"}),
        ("amy", {"submissionType": "online_upload"}, {"fileIds": "REQUIRED"}),
        ("amy", {"submissionType": "media_recording"}, {"submissionType": "INVALID"}),
        ("amy", TEXT | {"studentId": school["cy"]}, {"assignmentId": "FORBIDDEN"}),
        ("away", TEXT, {"assignmentId": "NOT_FOUND"}),
        *[(who, TEXT, {"assignmentId": "FORBIDDEN"}) for who in ("mum", "prof", "admin")],
    ]:
        assert (
            await getattr(school, who).errors("createSubmission", assignmentId=id, **input)
            == expected
        )


async def test_can_submit_follows_dates_attempts_and_enrollment(school):
    id = await school.assign(dueAt=at(-2), lockAt=at(-1), allowedAttempts=1)
    await school.override(id, "amy bo di", lockAt=at(1))
    await school.grade(id, "bo", excused=True)
    await school.prof.do("updateEnrollment", id=await school.enrollment("di"), state="completed")
    callers = (school.amy, school.bo, school.cy, school.di, school.mum)
    assert [await caller.value("Assignment", id, "canSubmit") for caller in callers] == [
        True,
        False,
        False,
        False,
        False,
    ]
    tries = await asyncio.gather(
        *(school.amy.attempt("createSubmission", assignmentId=id, **TEXT) for _ in range(4))
    )
    assert sum(each["errors"] is None for each in tries) == 1
    await school.grade(id, "amy", extraAttempts=1)
    assert await school.amy.value("Assignment", id, "canSubmit") is True


async def test_late_missing_and_excused(school):
    id = await school.assign(dueAt=at(0))
    school.server.wait(seconds=30)
    await school.hand_in(id, "amy")

    async def status(name):
        return tuple(
            (await school.work(school.prof, id, name, "late missing secondsLate")).values()
        )

    assert [await status("amy"), await status("cy")] == [(True, False, 30), (False, True, 30)]
    await school.override(id, "amy", dueAt=at(1))
    await school.grade(id, "bo", score=0)
    await school.grade(id, "cy", excused=True)
    await school.grade(id, "di", latePolicyStatus="late", secondsLateOverride=7)
    assert [await status(name) for name in ("amy", "bo", "cy", "di")] == [
        (False, False, 0),
        (False, False, 30),
        (False, False, 0),
        (True, False, 7),
    ]


async def test_handed_in_work_fixes_some_settings(school):
    id = await school.assign()
    await school.grade(id, "cy", score=1)
    assert await school.prof.value("Assignment", id, "canUnpublish") is True
    await school.hand_in(id, "amy")
    edit = {
        "state": "unpublished",
        "submissionTypes": ["on_paper"],
        "groupSetId": school["Studios"],
    }
    assert await school.prof.errors("updateAssignment", id=id, **edit) == dict.fromkeys(
        edit, "CONFLICT"
    )
    moderated = {"enabled": True, "graderCount": 1}
    assert await school.prof.errors("updateAssignment", id=id, moderatedGrading=moderated) == {
        "moderatedGrading.enabled": "CONFLICT"
    }


async def test_a_group_hands_in_and_is_graded_together(school):
    id = await school.assign(groupSetId=school["Studios"])
    await school.hand_in(id, "amy", "Ours")
    await school.grade(id, "amy", score=7)
    assert await school.work(school.cy, id, "cy", "body score") == {"body": "Ours", "score": 7}
    assert None in await school.aide.warnings(
        "updateSubmissionGrade", assignmentId=id, userId=school["amy"], score=8
    )
    await school.grade(id, "amy", excused=True)
    await school.prof.do("updateAssignment", id=id, gradeGroupStudentsIndividually=True)
    await school.grade(id, "amy", score=9)
    assert await school.work(school.cy, id, "cy", "score") == 7


async def test_needs_grading_and_the_buckets_that_follow_work(school):
    id = await school.assign(dueAt=at(-1))
    for name in ("amy", "bo", "cy"):
        await school.hand_in(id, name)
    await school.grade(id, "amy", score=1)
    ask = "needsGradingCount needsGradingCountBySection { section { name } needsGradingCount }"

    async def backlog(caller):
        total, sections = (await caller.value("Assignment", id, ask)).values()
        return total, sections and {each["section"]: each["needsGradingCount"] for each in sections}

    assert [await backlog(caller) for caller in (school.prof, school.aide, school.amy)] == [
        (2, {"North": 1, "South": 2}),
        (1, {"North": 1}),
        (None, None),
    ]
    await school.hand_in(id, "amy")
    assert (await backlog(school.prof))[0] == 3
    for who, bucket, listed in [
        ("amy", "overdue", []),
        ("di", "overdue", ["Sketch"]),
        ("aide", "unsubmitted", []),
        ("prof", "ungraded", ["Sketch"]),
    ]:
        assert await school.listed(getattr(school, who), f"filter: {{bucket: {bucket}}}") == listed


async def test_listing(school):
    id = await school.assign(dueAt=at(-1))
    await school.override(id, "amy", dueAt=at(1))
    for name, score in (("amy", 3), ("bo", None), ("cy", 9)):
        await school.hand_in(id, name)
        await school.grade(id, name, score=score)
    for who, arguments, expected in [
        ("prof", "first: 9", "amy bo cy"),
        ("aide", "first: 9", "amy bo"),
        ("mum", "first: 9", "amy"),
        ("prof", "last: 1", "cy"),
        ("prof", "filter: {includeUnsubmitted: true}", "amy bo cy di"),
        ("prof", "filter: {late: true}", "bo cy"),
        ("prof", "filter: {gradingStatus: needs_grading}", "bo"),
        ("prof", "filter: {scoredLessThan: 5}", "amy"),
        ("prof", 'filter: {userSearch: "Y"}', "amy cy"),
        ("prof", f'filter: {{sectionIds: ["{school["South"]}"]}}', "bo cy"),
        ("prof", "orderBy: [{field: score, direction: descending}]", "cy amy bo"),
        ("prof", "orderBy: [{field: username, direction: descending}]", "cy bo amy"),
    ]:
        ask = f"submissionsConnection({arguments}) {{ nodes {{ user {{ name }} }} }}"
        assert await getattr(school, who).value("Assignment", id, ask) == expected.split(), (
            arguments
        )
    ask = f'submissionsConnection(filter: {{dueBetween: {{start: "{at(0)}"}}}}) {{ nodes {{ score }} }}'
    assert await school.prof.value("Course", school.id, ask) == [3]


async def test_paging_one_list_or_several(school):
    ids = [await school.assign(), await school.assign()]
    for id in ids:
        for name in ("amy", "bo", "cy"):
            await school.hand_in(id, name)
    page = 'submissionsConnection(first: 2, after: "%s") { nodes { user { name } } pageInfo { totalCount hasNextPage hasPreviousPage endCursor } }'
    first, second = await school.prof.value(
        "Course", school.id, f"assignmentsConnection {{ nodes {{ {page % ''} }} }}"
    )
    assert first["nodes"] == second["nodes"] == ["amy", "bo"]
    rest = await school.prof.value("Assignment", ids[0], page % first["pageInfo"].pop("endCursor"))
    assert (
        rest["nodes"],
        list(first["pageInfo"].values()),
        list(rest["pageInfo"].values())[:3],
    ) == (["cy"], [3, True, False], [3, False, True])


async def test_a_late_joiner_can_hand_in_and_a_leavers_work_comes_back(school):
    id = await school.assign()
    await school.hand_in(id, "cy")
    await school.prof.do("deleteEnrollment", id=await school.enrollment("cy"))
    assert await school.work(school.admin, id, "cy", "body") is None
    for name in ("cy", "mum"):
        await school.admin.do(
            "createEnrollment",
            courseId=school.id,
            userId=school[name],
            sectionId=school["North"],
            type="StudentEnrollment",
        )
    await school.hand_in(id, "mum")
    assert await school.work(school.prof, id, "cy", "body") == "Done"


async def test_nobody_owes_unpublished_work(school):
    essay = await school.assign(state="unpublished", dueAt=at(-1))

    async def owed():
        course_list = (
            "submissionsConnection(filter: {states: [unsubmitted]}) { pageInfo { totalCount } }"
        )
        return [
            *(
                await school.work(school.prof, essay, "amy", "missing submissionStatus secondsLate")
            ).values(),
            *[
                await school.listed(school.prof, f"filter: {{bucket: {b}}}")
                for b in ("overdue", "unsubmitted")
            ],
            await school.prof.value("Course", school.id, course_list),
        ]

    assert await owed() == [False, "unsubmitted", 0, [], [], 0]
    await school.prof.do("updateAssignment", id=essay, state="published")
    assert await owed() == [True, "missing", 86400, ["Sketch"], ["Sketch"], 4]


async def test_can_submit_says_whether_work_would_be_accepted_here(server, school):
    elsewhere = (["on_paper"], ["media_recording"], ["discussion_topic"])
    ids = [
        await school.assign(submissionTypes=types)
        for types in (*elsewhere, ["online_upload", "media_recording"])
    ]
    assert [await school.amy.value("Assignment", id, "canSubmit") for id in ids] == [
        False,
        False,
        False,
        True,
    ]
    reader = Caller(server.http, await school.amy.do("createAccessToken", "token", readOnly=True))
    assert await reader.value("Assignment", ids[-1], "canSubmit") is False
