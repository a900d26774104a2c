from copy import deepcopy

from tests.support.client import at
from tests.support.marking import TONE
from tests.support.school import School, course_bundle

CRITERIA = [
    {
        "id": "_1",
        "description": "Form",
        "ratings": [{"id": "blank", "points": 5, "description": "Good"}, {"points": 0}],
    }
]
GRADED = {
    "assignments": [
        {
            "id": 1,
            "name": "Essay",
            "published": True,
            "points_possible": 5,
            "submission_types": ["online_text_entry"],
            "peer_reviews": True,
        },
        {
            "id": 2,
            "name": "Quiz",
            "published": True,
            "points_possible": 4,
            "grading_type": "letter_grade",
            "grading_standard_id": 3,
        },
    ],
    "grading_standards": [
        {
            "id": 3,
            "title": "Simple",
            "grading_scheme": [{"name": "Yes", "value": 0.5}, {"name": "No", "value": 0}],
        }
    ],
    "submissions": [
        {
            "id": 1,
            "assignment_id": 1,
            "user_id": "amy",
            "attempt": 2,
            "body": "Second",
            "submitted_at": at(-1),
            "score": 5,
            "submission_history": [{"attempt": 1, "body": "First", "submitted_at": at(-2)}],
            "submission_comments": [
                {"id": 1, "author_id": "prof", "comment": "Better", "created_at": at(-1)}
            ],
        },
        {
            "id": 2,
            "assignment_id": 1,
            "user_id": "cy",
            "submitted_at": at(-1),
            "score": 1,
            "posted_at": None,
        },
        {"id": 3, "assignment_id": 2, "user_id": "amy", "score": 3, "grader_id": -7},
    ],
    "peer_reviews": [{"asset_id": 1, "assessor_id": "bo"}],
    "rubrics": [
        {
            "id": 1,
            "title": "Form",
            "data": CRITERIA,
            "associations": [{"id": 1, "association_id": 1, "use_for_grading": True}],
            "assessments": [
                {
                    "id": 1,
                    "artifact_id": 1,
                    "assessor_id": "prof",
                    "data": [{"criterion_id": "_1", "points": 5}],
                }
            ],
        }
    ],
}
DETAILS = """score commentsConnection { nodes { comment } } submissionHistoriesConnection { nodes { body } }
             rubricAssessmentsConnection { nodes { score version assessmentRatings { description } } }"""


def graded():
    return course_bundle(**deepcopy(GRADED))


async def test_grades_import_and_import_again_unchanged(server):
    for _ in range(2):
        assert await server.admin.warnings("importCourse", bundle=graded()) == {}
        school = await School.open(server, graded())
        assert list((await school.work(school.amy, school["Essay"], "amy", DETAILS)).values()) == [
            *(5, ["Better"], ["First", "Second"]),
            [{"score": 5, "version": 1, "assessmentRatings": ["Good"]}],
        ]
    assert await school.work(school.cy, school["Essay"], "cy", "score") is None
    assert await school.work(school.amy, school["Quiz"], "amy", "grade") == "Yes"
    assert await school.work(school.bo, school["Essay"], "amy", "body") == "Second"


async def test_importing_again_spares_work_done_here_and_follows_the_rest(server):
    school = await School.open(server, graded())
    await school.hand_in(school["Essay"], "cy", "Made here")
    later = graded()
    later["submissions"][0] |= {"score": 4, "submission_comments": []}
    del later["submissions"][2]
    later["rubrics"] = []
    assert (
        "1 submission"
        in (await server.admin.warnings("importCourse", bundle=later))["bundle.submissions"]
    )
    assert list((await school.work(school.amy, school["Essay"], "amy", DETAILS)).values()) == [
        4,
        [],
        ["First", "Second"],
        [],
    ]
    assert await school.work(school.cy, school["Essay"], "cy", "body") == "Made here"
    assert await school.work(school.amy, school["Quiz"], "amy", "score") is None


async def test_an_embedded_rubric_needs_no_id(server):
    bundle = course_bundle(
        assignments=[{"id": 1, "name": "Old", "rubric": CRITERIA, "use_rubric_for_grading": True}]
    )
    ask = "rubric { id title version pointsPossible } rubricAssociation { id useForGrading }"
    first, again = [
        await server.admin.value("Assignment", (await School.open(server, bundle))["Old"], ask)
        for _ in range(2)
    ]
    assert first == again
    assert (
        first["rubric"]["title"],
        first["rubric"]["pointsPossible"],
        first["rubricAssociation"]["useForGrading"],
    ) == ("Old Rubric", 5, True)


async def test_provisional_grades_import(server):
    moderated = {"moderated_grading": True, "grader_count": 2, "final_grader_id": "prof"}
    grades = [
        {"provisional_grade_id": n, "scorer_id": name, "score": n}
        for n, name in enumerate(("tutor", "aide"), 1)
    ]
    bundle = course_bundle(
        assignments=[{"id": 1, "name": "Exam", "published": True, **moderated}],
        submissions=[
            {
                "assignment_id": 1,
                "user_id": "amy",
                "provisional_grades": grades,
                "selected_provisional_grade_id": 2,
            }
        ],
    )
    school = await School.open(server, bundle)
    await school.prof.do("publishProvisionalGrades", assignmentId=school["Exam"])
    assert await school.work(school.prof, school["Exam"], "amy", "score") == 2


async def test_bad_grades_name_their_place(server):
    bundle = graded()
    bundle["submissions"] += [
        bundle["submissions"][1] | {"id": 9},
        {"assignment_id": 404, "user_id": "amy"},
    ]
    assert await server.admin.errors("importCourse", bundle=bundle) == {
        "bundle.submissions.3.user_id": "TAKEN",
        "bundle.submissions.4.assignment_id": "NOT_FOUND",
    }
    bundle["submissions"] = [bundle["submissions"][0] | {"score": "Infinity"}]
    assert await server.admin.errors("importCourse", bundle=bundle) == {
        "bundle.submissions.0.score": "INVALID"
    }


async def test_an_import_does_not_undo_marks_that_were_given_here(server):
    school = await School.open(server, course_bundle(**GRADED))
    link = await school.prof.value(
        "Assignment", school["Essay"], "rubricAssociation { id rubric { id } }"
    )
    await school.prof.do("updateRubric", id=link["rubric"], criteria=[*CRITERIA, TONE])
    marks = [{"criterionId": "tone", "points": 4}]
    await school.prof.do(
        "saveRubricAssessment", rubricAssociationId=link["id"], userId=school["bo"], ratings=marks
    )
    assert (
        "left alone"
        in (await server.admin.warnings("importCourse", bundle=course_bundle(**GRADED)))[
            "bundle.rubrics.0"
        ]
    )
    assert await school.prof.value("Rubric", link["rubric"], "pointsPossible") == 9


async def test_a_grade_with_no_score_is_held_back_too(server):
    held = {"assignment_id": 1, "user_id": "amy", "grade": "Merit", "posted_at": None}
    school = await School.open(
        server, course_bundle(assignments=GRADED["assignments"][:1], submissions=[held])
    )
    assert await school.work(school.amy, school["Essay"], "amy", "grade") is None
