from tests.support.marking import TONE, Marked

PEER = {"assessmentType": "peer_review"}
REVIEWS = (
    "peerReviewsConnection { nodes { completed reviewer { name } submission { user { name } } } }"
)


async def reviewed(school, **settings):
    """amy has handed in, and cy is to review her."""
    drawing = await Marked.open(school, peerReviews={"enabled": True, **settings})
    work = await school.hand_in(drawing.id, "amy", "Mine")
    await school.prof.do("createPeerReview", submissionId=work, reviewerId=school["cy"])
    return drawing, work


async def test_a_reviewer_sees_the_work_and_not_its_grade(school):
    drawing, work = await reviewed(school)
    await drawing.assess("amy", line=10)
    await school.prof.do("createSubmissionComment", submissionId=work, comment="Private")
    ask = "body user { name } score state commentsConnection { nodes { id } } rubricAssessmentsConnection { nodes { score } }"
    assert list((await school.cy.value("Submission", work, ask)).values()) == [
        "Mine",
        "amy",
        None,
        "submitted",
        [],
        [],
    ]
    assert await school.bo.read("Submission", work, "id") is None

    for caller, code in [
        (school.bo, "NOT_FOUND"),
        (school.amy, "FORBIDDEN"),
        (school.prof, "FORBIDDEN"),
    ]:
        assert set(
            (
                await caller.errors("saveRubricAssessment", **drawing.marks(work, line=2), **PEER)
            ).values()
        ) == {code}
    assert await school.cy.errors("saveRubricAssessment", **drawing.marks(work, line=2)) == {
        "assessmentType": "FORBIDDEN"
    }
    review = await school.cy.do(
        "saveRubricAssessment", "rubricAssessment { id }", **drawing.marks(work, line=2), **PEER
    )
    assert await school.cy.errors(
        "saveRubricAssessment", **drawing.marks(work, line=6), **PEER
    ) == {None: "FORBIDDEN"}
    assert await school.prof.errors(
        "saveRubricAssessment", rubricAssessmentId=review, **drawing.marks(work)
    ) == {"rubricAssessmentId": "FORBIDDEN"}
    assert await drawing.assessments(school.amy, "amy", "score assessor { name }") == [
        {"score": 10, "assessor": "prof"},
        {"score": 2, "assessor": "cy"},
    ]
    assert await school.work(school.amy, drawing.id, "amy", "score") == 10

    await school.prof.do("deleteRubricAssessment", id=review)
    assert await school.cy.read("Submission", work, "id") is None


async def test_anonymous_reviews_hide_both_sides_from_each_other(school):
    drawing, work = await reviewed(school, anonymousReviews=True)
    assert await school.cy.errors(
        "saveRubricAssessment", **drawing.marks("amy", line=2), **PEER
    ) == {"userId": "NOT_FOUND"}
    await school.cy.do("saveRubricAssessment", **drawing.marks(work, line=2), **PEER)
    await school.cy.do("createSubmissionComment", submissionId=work, comment="Nice")
    ask = "commentsConnection { nodes { author { name } } } rubricAssessmentsConnection { nodes { assessor { name } } }"
    for caller, reviewer, author in [
        (school.amy, None, "amy"),
        (school.mum, None, "amy"),
        (school.cy, "cy", None),
        (school.prof, "cy", "amy"),
    ]:
        assert await caller.value("Assignment", drawing.id, REVIEWS) == [
            {"completed": True, "reviewer": reviewer, "submission": author}
        ]
        assert list((await caller.value("Submission", work, ask)).values()) == [
            [reviewer],
            [reviewer],
        ]


async def test_assigning_by_hand(school):
    id = await school.assign(groupSetId=school["Studios"])
    work = {"assignmentId": id, "userId": school["amy"]}
    assert await school.prof.errors("createPeerReview", reviewerId=school["bo"], **work) == {
        None: "CONFLICT"
    }
    await school.prof.do("updateAssignment", id=id, peerReviews={"enabled": True})
    review = await school.prof.do(
        "createPeerReview", "peerReview { id }", reviewerId=school["bo"], **work
    )
    for name, code in {
        "bo": "TAKEN",
        "amy": "INVALID",
        "cy": "INVALID",
        "away": "NOT_FOUND",
    }.items():
        assert await school.prof.errors("createPeerReview", reviewerId=school[name], **work) == {
            "reviewerId": code
        }
    await school.bo.do("createSubmissionComment", comment="No rubric, so this completes it", **work)
    assert await school.bo.value("PeerReview", review, "completed") is True
    await school.prof.do("deletePeerReview", id=review)
    assert await school.bo.value("Assignment", id, REVIEWS) == []


async def test_dealing_out_for_the_class(school):
    id = await school.assign(peerReviews={"enabled": True, "automaticReviews": True, "count": 2})
    for name in ("amy", "bo", "cy"):
        await school.hand_in(id, name)
    assert await school.prof.warnings("assignPeerReviews", assignmentId=id) == {}
    pairs = [
        (each["reviewer"], each["submission"])
        for each in await school.prof.value("Assignment", id, REVIEWS)
    ]
    assert sorted(pairs) == [
        (a, b) for a in ("amy", "bo", "cy") for b in ("amy", "bo", "cy") if a != b
    ]
    assert (
        "3 students got fewer"
        in (await school.prof.warnings("assignPeerReviews", assignmentId=id, count=3))[None]
    )
    assert len(await school.amy.value("Assignment", id, REVIEWS)) == 4


async def test_ids_do_not_name_the_authors_of_anonymously_reviewed_work(school):
    orders = set()
    for _ in range(8):
        id = await school.assign(peerReviews={"enabled": True, "anonymousReviews": True})
        ask = "submissionsConnection(filter: {includeUnsubmitted: true}) { nodes { userId } }"
        orders.add(tuple(await school.prof.value("Assignment", id, ask)))
    assert len(orders) > 1


async def test_a_peers_review_does_not_get_ungraded_work_posted(school):
    drawing, work = await reviewed(school)
    await school.prof.do("updateAssignment", id=drawing.id, postManually=True)
    await school.cy.do("saveRubricAssessment", **drawing.marks(work, line=2), **PEER)
    await school.prof.do("postAssignmentGrades", assignmentId=drawing.id)
    await school.grade(drawing.id, "amy", score=2)
    assert await school.amy.value("Submission", work, "score") is None


async def test_a_review_reopens_for_a_rubric_that_is_attached_after_a_gap(school):
    drawing, work = await reviewed(school)
    await school.cy.do("saveRubricAssessment", **drawing.marks(work, line=2), **PEER)
    await school.prof.do("deleteRubricAssociation", id=drawing.association)
    await school.prof.do(
        "createRubric",
        courseId=school.id,
        criteria=[TONE],
        association={"assignmentId": drawing.id},
    )
    assert await school.cy.value(
        "Assignment", drawing.id, "peerReviewsConnection { nodes { completed } }"
    ) == [False]


async def test_reviewing_a_teammate_does_not_assess_the_reviewer(school):
    reviews = {"enabled": True, "intraReviews": True}
    drawing = await Marked.open(school, groupSetId=school["Studios"], peerReviews=reviews)
    work = await school.hand_in(drawing.id, "cy")
    await school.prof.do("createPeerReview", submissionId=work, reviewerId=school["amy"])
    await school.amy.do("saveRubricAssessment", **drawing.marks(work, line=2), **PEER)
    assert [await drawing.assessments(school.prof, name, "score") for name in ("cy", "amy")] == [
        [2],
        [],
    ]
