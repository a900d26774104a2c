"""What Canvas says in a roundabout way still arrives with its meaning."""

from contextlib import closing
from copy import deepcopy

import pytest

from app.formats.canvas.client import Canvas
from app.formats.canvas.fetching import CourseReader, fetch_bundle
from app.formats.progress import Progress
from app.rules.grading.scales import DEFAULT_SCHEME
from app.rules.problems import Report
from tests.support.client import at
from tests.support.school import School
from tests.support.stand_in import TOKEN, stand_in

HOME = "courses/5"
NORTH, SOUTH = 1, 2  # Ana and Cho, Ben and Dee
EVERYONE = "Ana Ben Cho Dee"
HONOURS = [["Honours", 0.75], ["Pass", 0.5], ["Fail", 0.0]]


@pytest.fixture
def canvas():
    with stand_in() as canvas:
        yield canvas


def fetched(canvas):
    with closing(Canvas(canvas.url, TOKEN)) as site:
        return fetch_bundle(site, "5", Report(), Progress())


async def imported(server, canvas):
    return await School.open(server, fetched(canvas))


def answer_with(canvas, answers):
    """By path, for what the stand-in has no state for."""
    canvas.mishap = lambda _, path: (
        (200, answers[key], {}) if (key := path.removeprefix("/api/v1/")) in answers else None
    )


def grade(canvas, assignment, name, **submission):
    path = f"assignments/{assignment}/submissions/{canvas.user_id(name)}"
    canvas.call("PUT", path, {"submission": submission})


async def work(school, name, selection, caller=None):
    return await school.work(caller or school.Prof, school["Essay"], name, selection)


async def test_work_that_a_module_restricts_stays_restricted(server, canvas):
    essay = canvas.add_assignment()
    canvas.add_override(essay, course_section_id=NORTH, context_module_id=4)
    canvas.add_override(essay, student_ids=[4], context_module_id=4)
    assert canvas.assignment(essay)["only_visible_to_overrides"] is False
    school = await imported(server, canvas)
    assert await school.dates(school["Essay"], EVERYONE, "assigned") == [True, False, True, True]
    assert await school.dates(school["Essay"], "Ana Dee") == [at(5), at(5)]
    assert [await school.listed(each) for each in (school.Ana, school.Ben)] == [["Essay"], []]


async def test_tags_rank_with_sections_and_below_an_ad_hoc_override(server, canvas):
    essay = canvas.add_assignment()
    extra, more = canvas.add_tag("Extra", EVERYONE.split()), canvas.add_tag("More", ["Ben", "Dee"])
    canvas.add_override(essay, group_id=extra, due_at=at(7), lock_at=at(20))
    canvas.add_override(essay, group_id=more, due_at=at(9))
    canvas.add_override(essay, course_section_id=NORTH, due_at=at(8))
    canvas.add_override(essay, course_section_id=SOUTH, due_at=at(6))
    canvas.add_override(essay, student_ids=[3, 4], due_at=at(2))
    school = await imported(server, canvas)
    assert await school.dates(school["Essay"], EVERYONE) == [at(8), at(9), at(2), at(2)]
    assert await school.dates(school["Essay"], EVERYONE, "lockAt") == [at(20)] * 4


async def test_a_tag_alone_can_assign_work(server, canvas):
    essay = canvas.add_assignment(only_visible_to_overrides=True)
    canvas.add_override(essay, group_id=canvas.add_tag("Extra", ["Ben"]))
    school = await imported(server, canvas)
    assert await school.dates(school["Essay"], "Ana Ben", "assigned") == [False, True]


async def test_a_tags_members_see_neither_it_nor_each_other(server, canvas):
    tag = canvas.add_tag("Dyslexia", ["Ana", "Ben"])
    canvas.add_override(canvas.add_assignment(), group_id=tag, title="Dyslexia", due_at=at(7))
    school = await imported(server, canvas)
    assert await school.titles(school["Essay"], school.Prof) == ["Dyslexia"]
    seen = await school.Ana.send(
        """query ($id: ID!, $me: ID!) { viewer { groups { name } } node(id: $id) { ... on Assignment {
            dueAt  allDates { title }  assignedToDates { title }  assignmentVisibility
            assignmentOverrides { nodes { title } }  datesFor(userId: $me) { dueAtSource { title } }
            course { groupSets { name }  groupsConnection { nodes { name } } } } } }""",
        id=school["Essay"],
        me=school["Ana"],
    )
    assert seen["data"]["node"]["dueAt"] == at(7)
    assert "Dyslexia" not in str(seen)
    assert school["Ben"] not in str(seen)


async def test_a_group_discussion_has_its_topics_group_set(server, canvas):
    studios = canvas.add_group_set("Studios", {"Owls": ["Ana", "Ben"]})
    topic = {"id": 7, "title": "Essay", "group_category_id": studios}
    essay = canvas.add_assignment(submission_types=["discussion_topic"], discussion_topic=topic)
    canvas.add_override(essay, group_id=canvas.call("GET", "groups")[0]["id"], due_at=at(8))
    school = await imported(server, canvas)
    assert await school.Prof.value("Assignment", school["Essay"], "groupSet { name }") == "Studios"
    assert await school.dates(school["Essay"], "Ana Ben Cho") == [at(8), at(8), at(5)]


def add_discussion(canvas, days, *overrides):
    """`days` are the two steps' due dates. Each override is a target, with its own two."""
    steps = [
        {
            "tag": tag,
            "due_at": at(days[n]),
            "overrides": [
                {"id": 500 + 10 * m + n, "title": "Own", "due_at": at(own[n])} | target
                for m, (target, own) in enumerate(overrides)
            ],
        }
        for n, tag in enumerate(("reply_to_topic", "reply_to_entry"))
    ]
    return canvas.add_assignment(
        submission_types=["discussion_topic"], due_at=None, checkpoints=steps[::-1]
    )


async def agenda(caller):
    answer = await caller.ask("{ agenda { nodes { at checkpoint } } }")
    return [(each["at"], each["checkpoint"]) for each in answer["agenda"]["nodes"]]


def steps(first, last):
    return [(at(first), "reply_to_topic"), (at(last), None)]


async def test_a_checkpointed_discussion_is_due_step_by_step(server, canvas):
    tag = {"group_id": canvas.add_tag("Extra", ["Dee"]), "non_collaborative": True}
    own = [({"student_ids": [2]}, (4, 9)), ({"student_ids": [3]}, (1, 2)), (tag, (5, 8))]
    essay = add_discussion(canvas, (3, 6), *own)
    # The discussion's own override, where it has one, holds no date of either step.
    canvas.add_override(essay, student_ids=[2], due_at=None)
    school = await imported(server, canvas)
    assert await school.dates(school["Essay"], EVERYONE) == [at(6), at(9), at(2), at(8)]
    assert [await agenda(getattr(school, name)) for name in EVERYONE.split()] == [
        steps(3, 6),
        steps(4, 9),
        steps(1, 2),
        steps(5, 8),
    ]


async def test_a_checkpoints_override_is_not_lost_to_a_modules(server, canvas):
    essay = add_discussion(canvas, (3, 6), ({"course_section_id": NORTH}, (4, 9)))
    canvas.add_override(essay, course_section_id=NORTH, context_module_id=4)
    canvas.add_override(essay, course_section_id=NORTH)
    school = await imported(server, canvas)
    assert await agenda(school.Ana) == steps(4, 9)


async def test_a_last_step_that_only_an_override_dates_is_still_the_last(server, canvas):
    add_discussion(canvas, (3, None), ({"student_ids": [2]}, (4, 9)))
    school = await imported(server, canvas)
    assert await agenda(school.Ana) == [(at(3), None)]
    assert await agenda(school.Ben) == steps(4, 9)


@pytest.mark.parametrize("is_finished", [True, False])
async def test_moderation_is_as_finished_as_in_canvas(server, canvas, is_finished):
    essay = canvas.add_assignment(
        moderated_grading=True, grader_count=1, final_grader_id=99, grades_published=is_finished
    )
    canvas.hand_in(essay, "Ana")
    grade(canvas, essay, "Ana", posted_grade=8, provisional=not is_finished)
    if is_finished:
        canvas.post(essay)
    school = await imported(server, canvas)
    assert await school.Prof.value("Assignment", school["Essay"], "gradesPublished") is is_finished
    assert await work(school, "Ana", "score", school.Ana) == (8 if is_finished else None)


async def test_an_extension_gives_back_a_late_deduction_and_an_automatic_zero(server, canvas):
    canvas.late_policy = {
        "late_submission_deduction_enabled": True,
        "late_submission_deduction": 10,
        "missing_submission_deduction_enabled": True,
        "missing_submission_deduction": 100,
    }
    essay = canvas.add_assignment(due_at=at(-3))
    canvas.hand_in(essay, "Ana", submitted_at=at(-1))
    grade(canvas, essay, "Ana", posted_grade=9)
    grade(canvas, essay, "Cho", posted_grade=0)
    school = await imported(server, canvas)

    async def results():
        asked = "enteredScore score late missing gradedByPolicy"
        return [[*(await work(school, name, asked)).values()] for name in ("Ana", "Ben", "Cho")]

    by_the_teacher = [0, 0, False, False, False]
    assert await results() == [
        [9, 7, True, False, False],
        [0, 0, False, True, True],
        by_the_teacher,
    ]
    await school.override(school["Essay"], "Ana Ben Cho", dueAt=at(2))
    assert await results() == [
        [9, 9, False, False, False],
        [None, None, False, False, False],
        by_the_teacher,
    ]


async def test_a_new_quiz_can_be_late_or_missing(server, canvas):
    tool = {"submission_types": ["external_tool"], "due_at": "2030-06-09T12:00:00Z"}
    tool["external_tool_tag_attributes"] = {"url": "https://quiz.test/launch"}
    quiz = canvas.add_assignment(is_quiz_lti_assignment=True, **tool)
    canvas.add_assignment(name="Other tool", **tool)
    canvas.hand_in(quiz, "Ana", submitted_at="2030-06-09T12:00:59Z")  # within its minute of grace
    canvas.hand_in(quiz, "Ben", submitted_at="2030-06-09T12:05:00Z")
    school = await imported(server, canvas)
    asked = "late missing secondsLate"
    assert [[*(await work(school, name, asked)).values()] for name in ("Ana", "Ben")] == [
        [False, False, 0],
        [True, False, 240],
    ]
    assert await work(school, "Cho", "missing") is True
    assert await school.work(school.Prof, school["Other tool"], "Cho", "missing") is False


async def letters(server, canvas, **keys):
    """For 8 of 10: the assignment's, once it is graded here, and the course's."""
    canvas.add_assignment(grading_type="letter_grade", **keys)
    school = await imported(server, canvas)
    ids = {"assignmentId": school["Essay"], "userId": school["Ana"]}
    own = await school.Prof.do("updateSubmissionGrade", "submission { grade }", score=8, **ids)
    return own, await school.Ana.value("Course", school.id, "gradesFor { currentGrade }")


@pytest.mark.parametrize("id", [77, None], ids=["chosen", "inherited"])
async def test_a_course_has_its_accounts_scheme(server, canvas, id):
    course = canvas.call("GET", "") | {"grading_standard_id": id, "grading_scheme": HONOURS}
    answer_with(canvas, {HOME: course})
    assert await letters(server, canvas) == ("Honours", "Honours")


async def test_the_built_in_scheme_is_not_taken_for_an_accounts(server, canvas):
    pairs = [[step["name"], step["value"]] for step in DEFAULT_SCHEME]
    answer_with(canvas, {HOME: canvas.call("GET", "") | {"grading_scheme": pairs}})
    assert await letters(server, canvas) == ("B-", None)


@pytest.mark.parametrize(
    "path",
    [f"{HOME}/grading_standards/77", "accounts/1/grading_standards/77", "accounts/1/grading_standards"],
)  # fmt: skip
async def test_an_assignment_has_its_accounts_scheme(server, canvas, path):
    steps = [{"name": name, "value": value} for name, value in HONOURS]
    scheme = {"id": 77, "title": "Degrees", "grading_scheme": steps}
    answer_with(canvas, {path: scheme if path.endswith("77") else [scheme]})
    assert await letters(server, canvas, grading_standard_id=77) == ("Honours", None)


def marked_essay(canvas, **kind):
    """Ana's work has the teacher's 5 points. Returns its rubric's path, and the answer there."""
    essay = canvas.add_assignment(peer_reviews=True)
    path = f"rubrics/{canvas.add_rubric(essay, **kind)}"
    canvas.hand_in(essay, "Ana")
    marks = {"claim": {"points": 5, "rating_id": "claim_5"}}
    canvas.call("PUT", f"assignments/{essay}/submissions/1", {"rubric_assessment": marks})
    query = "include[]=associations&include[]=assessments&style=full"
    return f"{HOME}/{path}", canvas.call("GET", f"{path}?{query}")


async def assessments(school):
    fields = "assessor { name } assessmentType score artifactAttempt"
    found = await work(school, "Ana", f"rubricAssessmentsConnection {{ nodes {{ {fields} }} }}")
    return sorted(tuple(each.values()) for each in found)


@pytest.mark.parametrize("kind", ["account", "archived"])
async def test_peer_marks_arrive_from_a_rubric_that_the_course_does_not_list(server, canvas, kind):
    path, rubric = marked_essay(canvas, **{kind: True})
    assert canvas.rubrics() == []
    [own] = rubric["assessments"]
    peers = own | {"id": 900, "assessment_type": "peer_review", "assessor_id": 2, "score": 3}
    peers["data"] = [{"criterion_id": "claim", "id": "claim_3", "points": 3}]
    review = {"id": 1, "asset_id": own["artifact_id"], "assessor_id": 2}
    answer_with(
        canvas,
        {
            path: rubric | {"assessments": [own, peers]},
            f"{HOME}/assignments/10/peer_reviews": [review | {"workflow_state": "completed"}],
        },
    )
    assert await assessments(await imported(server, canvas)) == [
        ("Ben", "peer_review", 3, 1),
        ("Prof", "grading", 5, 1),
    ]


async def test_the_latest_attempts_assessment_counts_wherever_it_is_listed(server, canvas):
    path, rubric = marked_essay(canvas)
    canvas.hand_in(10, "Ana")
    [first] = rubric["assessments"]
    second = first | {"id": 900, "artifact_attempt": 2}
    answer_with(canvas, {path: rubric | {"assessments": [second, first]}})
    assert await assessments(await imported(server, canvas)) == [("Prof", "grading", 5, 2)]


async def long_description(server, canvas):
    school = await imported(server, canvas)
    asked = "rubric { criteria { longDescription } }"
    return (await school.Prof.value("Assignment", school["Essay"], asked))[0]


@pytest.mark.parametrize("is_the_accounts", [False, True])
async def test_a_criterions_text_is_as_it_was_typed(server, canvas, is_the_accounts):
    typed = 'Is p < 0.05 & "why"?\nDon\'t type <br> or &amp;'
    rubric = canvas.add_rubric(canvas.add_assignment())
    criteria = {"0": {"long_description": typed, "ratings": {"0": {"points": 5}}}}
    canvas.call("PUT", f"rubrics/{rubric}", {"rubric": {"criteria": criteria}})
    if is_the_accounts:  # then only the assignment shows it
        canvas.mishap = lambda _, path: (404, "{}", {}) if "/rubrics" in path else None
    assert await long_description(server, canvas) == typed


@pytest.mark.parametrize(
    ("stored", "plain"),
    [
        (
            {"long_description": "See <a href='http://a.test/?b&amp;c'>a.test/?b&amp;c</a>."},
            "See a.test/?b&c.",
        ),
        (
            {
                "long_description": "Yield:<br/>\r\n<div class='quoted_text_holder'>"
                "<a href='#' class='show_quoted_text_link'>show quoted text</a>"
                "<div class='quoted_text' style='display: none;'>&gt; 90% is full<br/>\r\n"
                "&gt; 50% is half<br/>\r</div></div>\nLess is none"
            },
            "Yield:\n> 90% is full\n> 50% is half\nLess is none",
        ),
        (
            {
                "learning_outcome_id": 3,
                "long_description": "<p>Can <em>argue</em> &amp; cite:</p>\n<ul><li>Books</li><li>Data</li></ul>",
            },
            "Can argue & cite:\nBooks\nData",
        ),
    ],
    ids=["link", "quotation", "outcome"],
)
async def test_a_criterions_text_has_none_of_canvass_markup(server, canvas, stored, plain):
    rubric = canvas.add_rubric(canvas.add_assignment())
    canvas.course.rubrics[rubric]["data"][0] |= stored
    assert await long_description(server, canvas) == plain


async def test_the_course_has_its_settings_and_its_real_name(server, canvas):
    course = canvas.call("GET", "") | {"name": "My 8 am", "original_name": "Biology"}
    course |= {"post_manually": True, "has_weighted_grading_periods": True}
    settings = {"hide_distribution_graphs": True, "hide_final_grades": True}
    answer_with(canvas, {HOME: course, f"{HOME}/settings": settings})
    school = await imported(server, canvas)
    asked = "name timeZone postManually weightedGradingPeriods hideScoreStatistics hideFinalGrades"
    found = await school.Prof.value("Course", school.id, asked)
    assert [*found.values()] == ["Biology", "America/Denver", True, True, True, True]


async def test_a_null_in_a_quizs_history_is_passed_over(server, canvas):
    quiz = canvas.add_assignment(submission_types=["online_quiz"], anonymous_grading=True)
    canvas.hand_in(quiz, "Ana", submitted_at=at(-2))
    canvas.hand_in(quiz, "Ana", submitted_at=at(-1))
    canvas.add_comment(quiz, "Ana", "Sorry", author="Ana")
    listed = "students/submissions?student_ids[]=1&include[]=submission_history&include[]=submission_comments"
    [taken] = canvas.call("GET", listed)
    taken["submission_history"].insert(1, None)
    answer_with(canvas, {f"{HOME}/students/submissions": [taken]})
    school = await imported(server, canvas)
    asked = "submissionHistoriesConnection { nodes { submittedAt } }"
    assert sorted(await work(school, "Ana", asked, school.Ana)) == [at(-2), at(-1)]


def hire_a_ta(canvas):
    aide = canvas.course.users[98] = {"id": 98, "name": "Aide"}
    enrollment = {"id": 1098, "user_id": 98, "user": aide, "type": "TaEnrollment"}
    enrollments = [*canvas.call("GET", "enrollments"), enrollment | {"course_section_id": NORTH}]
    answer_with(canvas, {f"{HOME}/enrollments": enrollments})


async def comments_that_ana_sees(server, canvas):
    school = await imported(server, canvas)
    asked = "commentsConnection { nodes { comment author { name } } }"
    return {
        each["comment"]: each["author"] for each in await work(school, "Ana", asked, school.Ana)
    }


def anonymous_essay(canvas, **keys):
    essay = canvas.add_assignment(anonymous_grading=True, **keys)
    canvas.hand_in(essay, "Ana")
    return essay


async def test_a_students_comment_on_anonymous_work_keeps_its_author(server, canvas):
    essay = anonymous_essay(canvas)
    canvas.wait(hours=1)
    canvas.add_comment(essay, "Ana", "I forgot a source", author="Ana")
    canvas.add_comment(essay, "Ana", "Weak")
    assert canvas.work(essay, "Ana")["submission_comments"][0]["author_id"] is None
    assert await comments_that_ana_sees(server, canvas) == {"I forgot a source": "Ana"}


async def test_another_graders_comment_does_not_become_the_students(server, canvas):
    hire_a_ta(canvas)
    essay = anonymous_essay(canvas)
    canvas.add_comment(essay, "Ana", "Here it is", author="Ana")
    canvas.wait(hours=1)
    canvas.add_comment(essay, "Ana", "Weak", author="Aide")
    assert await comments_that_ana_sees(server, canvas) == {"Here it is": "Ana"}


async def test_a_tools_feedback_does_not_become_the_students(server, canvas):
    """It has no author, and comes at the very time of the hand-in."""
    canvas.course.users[None] = {"name": "Unknown"}
    tool = {"url": "https://marker.test/launch"}
    essay = anonymous_essay(
        canvas, submission_types=["external_tool"], external_tool_tag_attributes=tool
    )
    canvas.add_comment(essay, "Ana", "3 of 10 tests pass", author="Unknown")
    assert await comments_that_ana_sees(server, canvas) == {}


async def test_once_canvas_names_authors_a_comment_without_one_is_nobodys(server, canvas):
    canvas.course.users[None] = {"name": "Unknown"}
    essay = anonymous_essay(canvas, anonymize_students=False)
    canvas.add_comment(essay, "Ana", "No matches found", author="Unknown")
    canvas.post(essay)
    assert await comments_that_ana_sees(server, canvas) == {"No matches found": None}


def test_making_a_bundle_leaves_canvass_answers_as_they_were(canvas):
    canvas.add_comment(anonymous_essay(canvas), "Ana", "Here it is", author="Ana")
    essay = add_discussion(canvas, (3, 6), ({"student_ids": [2]}, (4, 9)))
    canvas.add_override(essay, student_ids=[2])
    canvas.add_override(essay, group_id=canvas.add_tag("Extra", ["Ben"]), lock_at=at(20))
    marked_essay(canvas)
    with closing(Canvas(canvas.url, TOKEN)) as site:
        reader = CourseReader(site, "5", Report(), Progress())
        answers = reader.coursework(with_assessments=True), reader.submissions()
        before = deepcopy(answers)
        reader.bundle(*answers, Report())
    assert answers == before
