"""A submission's one status, and an account's custom statuses."""

from tests.support.client import at

SET = "updateSubmissionGradeStatus"


async def custom_status(school, name="Resit"):
    made = "customGradeStatus { _id }"
    return await school.admin.do("upsertCustomGradeStatus", made, name=name, color="#1E90FF")


async def test_each_status_replaces_the_last(school):
    work, resit = await school.hand_in(await school.assign(), "amy"), await custom_status(school)
    offered = "gradeStatuses customGradeStatusesConnection { nodes { name } }"
    standard, custom = (await school.prof.value("Course", school.id, offered)).values()
    assert (len(standard), custom) == (5, ["Resit"])
    shown = "submission { status statusTag customGradeStatus }"
    for word in (*standard, None):
        given = await school.prof.do(SET, shown, submissionId=work, customGradeStatusId=resit)
        assert [*given.values()] == ["Resit", "custom", "Resit"]
        given = await school.prof.do(SET, shown, submissionId=work, latePolicyStatus=word)
        assert [*given.values()] == [(word or "none").title(), word or "none", None]


async def test_a_custom_status_lifts_a_deduction_and_is_in_the_history(school):
    policy = {"lateSubmissionDeductionEnabled": True, "lateSubmissionDeduction": 10}
    await school.prof.do("updateLatePolicy", courseId=school.id, **policy)
    id, resit = await school.assign(dueAt=at(-1)), await custom_status(school)
    work, shown = await school.hand_in(id, "amy"), "submission { score status }"
    assert await school.grade(id, "amy", shown, score=10) == {"score": 9, "status": "Late"}
    given = await school.prof.do(SET, shown, submissionId=work, customGradeStatusId=resit)
    assert given == {"score": 10, "status": "Resit"}

    assert (
        await school.admin.do("deleteCustomGradeStatus", "customGradeStatusId", id=resit) == resit
    )
    assert await school.amy.read("Submission", work, "score status") == {
        "score": 10,
        "status": "None",
    }
    asked = "historyConnection(last: 1) { nodes { before after } }"
    [entry] = (await school.prof.read("Course", school.id, asked))["historyConnection"]["nodes"]
    assert [each.get("customGradeStatus") for each in entry.values()] == ["Resit", None]


async def test_a_custom_status_waits_with_the_grade(school):
    id = await school.assign(postManually=True)
    work, asked = await school.hand_in(id, "amy"), "status customGradeStatus"
    await school.grade(id, "amy", score=2)
    await school.prof.do(SET, submissionId=work, customGradeStatusId=await custom_status(school))
    assert [*(await school.amy.read("Submission", work, asked)).values()] == ["None", None]
    await school.prof.do("postAssignmentGrades", assignmentId=id)
    assert [*(await school.amy.read("Submission", work, asked)).values()] == ["Resit", "Resit"]


async def test_a_status_tells_nothing_that_is_hidden(school):
    id = await school.assign(postManually=True, peerReviews={"enabled": True})
    work = await school.hand_in(id, "amy")
    await school.prof.do("createPeerReview", submissionId=work, reviewerId=school["bo"])
    callers = (school.prof, school.amy, school.bo)
    for given, seen in (
        ({"latePolicyStatus": "excused"}, ["Excused", "None", "None"]),
        ({"customGradeStatusId": await custom_status(school)}, ["Resit", "None", "None"]),
    ):
        await school.prof.do(SET, submissionId=work, **given)
        assert [await each.value("Submission", work, "status") for each in callers] == seen
    late = await school.hand_in(await school.assign(anonymousGrading=True, dueAt=at(-1)), "amy")
    assert [await each.value("Submission", late, "status") for each in callers[:2]] == [
        "None",
        "Late",
    ]


async def test_a_wrong_status_is_refused(school):
    work, resit = await school.hand_in(await school.assign(), "amy"), await custom_status(school)
    for given in (
        {"latePolicyStatus": "tardy"},
        {"latePolicyStatus": "late", "customGradeStatusId": resit},
    ):
        assert await school.prof.errors(SET, submissionId=work, **given) == {
            "latePolicyStatus": "INVALID"
        }
    upsert = "upsertCustomGradeStatus"
    errors = await school.admin.errors(upsert, name="Resit", color="red; x")
    assert errors == {"name": "TAKEN", "color": "INVALID"}
    account = await school.admin.do("createAccount", "account { id }", name="Law")
    foreign = await school.admin.do(
        upsert, "customGradeStatus { id }", name="Resit", color="#abc", accountId=account
    )
    errors = await school.admin.errors(SET, submissionId=work, customGradeStatusId=foreign)
    assert errors == {"customGradeStatusId": "NOT_FOUND"}
