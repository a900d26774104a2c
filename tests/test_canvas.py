from contextlib import closing

import pytest

from app.formats.canvas.client import Canvas, site_of
from app.formats.canvas.fetching import fetch_bundle
from app.formats.progress import Progress
from app.rules.problems import Refusal, Report
from tests.support.canvas import HOME, TOKEN, stand_in
from tests.support.client import at
from tests.support.commands import gradegraph
from tests.support.school import School


@pytest.fixture
def canvas():
    with stand_in() as canvas:
        yield canvas


def fetched(canvas, waits=None, report=None):
    with closing(Canvas(canvas.url, TOKEN, (waits if waits is not None else []).append)) as site:
        return fetch_bundle(site, "5", report or Report(), Progress())


async def test_a_course_arrives_whole(server, canvas):
    report = Report()
    school = await School.open(server, fetched(canvas, report=report))
    essay, first = school["Essay"], getattr(school, "Student 1")

    async def dates(n):
        ask = f'datesFor(userId: "{school[f"Student {n}"]}") {{ dueAt lockAt }}'
        return [*(await school.Prof.value("Assignment", essay, ask)).values()]

    assert [await dates(n) for n in (1, 28, 29)] == [
        [at(1), at(40)],
        [at(28), at(40)],
        [None, at(40)],
    ]
    assert await school.Prof.value("Group", school["Owls"], "membersCount") == 10
    assert await first.ask("{ viewer { loginId email } }") == {
        "viewer": {"loginId": "first", "email": "first@example.org"}
    }
    for id in (essay, school["Older"]):
        ask = "submission { rubricAssessmentsConnection { nodes { score assessor { name } } } }"
        assert await first.value("Assignment", id, ask) == [{"score": 5, "assessor": "Prof"}]
    concluded = getattr(school, "Student 30")
    assert await concluded.value(
        "Assignment", school["Older"], "submission { attempt score body }"
    ) == {"attempt": 1, "score": None, "body": None}
    warnings = " ".join(map(str, report.warnings))
    for words in ("grading_standards", 'override of "Essay" (1)', "student (1)", "submission (1)"):
        assert words in warnings


async def test_running_it_again_follows_canvas_and_leaves_our_own(server, canvas):
    school = await School.open(server, fetched(canvas))
    await school.assign(name="Ours")
    await school.Prof.do(
        "grantExtension", assignmentIds=[school["Essay"]], studentIds=[school["Student 1"]], days=2
    )
    assignments = canvas.lists[f"{HOME}/assignments"]
    assignments[:] = [assignments[0] | {"name": "Renamed", "rubric": None}]
    canvas.lists[f"{HOME}/rubrics/3"] |= {"associations": [], "assessments": []}
    del canvas.lists[f"{HOME}/assignments/10/overrides"][1:]
    await server.admin.do("importCourse", bundle=fetched(canvas))
    assert await school.listed(school.Prof) == ["Renamed", "Ours"]
    assert await school.titles(school["Essay"]) == ["One", "Extension"]
    assert await school.Prof.value("Assignment", school["Essay"], "hasRubric") is False


async def test_what_canvas_allows_and_a_bundle_does_not(server, canvas):
    lists = canvas.lists
    lists[f"{HOME}/groups"].append({"id": 9, "name": "Club", "group_category_id": 1})
    lists["groups/9/users"] = lists["groups/60/users"] = [{"id": 2}, {"id": 11}]
    lists[f"{HOME}/assignments/11/overrides"] = [
        {"id": 1, "course_section_id": 1, "context_module_id": 4},
        {"id": 2, "course_section_id": 1, "due_at": at(5)},
        {"id": 3, "group_id": 60, "non_collaborative": True, "title": "Tag", "due_at": at(6)},
    ]
    canvas.mishaps = {f"{HOME}/{path}": [(403, "{}")] for path in ("rubrics", "group_categories")}
    school = await School.open(server, fetched(canvas))
    ask = " ".join(
        f's{n}: datesFor(userId: "{school[f"Student {n}"]}") {{ dueAt }}' for n in (4, 11)
    )
    assert await school.Prof.value("Assignment", school["Older"], ask) == {
        "s4": at(5),
        "s11": at(6),
    }
    assert await school.Prof.value(
        "Assignment", school["Essay"], "criterionStatistics { mean }"
    ) == [5]

    await school.Prof.do(
        "updateGroup", id=school["Club"], memberIds=school.many("Student 11", "Student 12")
    )
    await server.admin.do("importCourse", bundle=fetched(canvas))
    assert await school.Prof.value("Group", school["Club"], "membersCount") == 2


def test_it_backs_off_when_throttled(canvas):
    throttled = (403, "403 Forbidden (Rate Limit Exceeded)")
    canvas.mishaps[f"{HOME}/sections"] = [
        throttled,
        throttled,
        (429, "", {"Retry-After": "9"}),
        (502, ""),
    ]
    waits = []
    assert len(fetched(canvas, waits)["sections"]) == 2
    assert waits == [1, 2, 9, 1]


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ([(429, "")] * 9, "keeps limiting"),
        ([(500, "")] * 9, "answered 500"),
        ([(403, "{}")], "may not read"),
        ([(200, "<html>Log in</html>")], "not Canvas's"),
        ([(200, "[1]")], "not a list of objects"),
    ],
)
def test_a_failure_names_its_cause(canvas, answers, cause):
    canvas.mishaps[f"{HOME}/students/submissions"] = list(answers)
    with pytest.raises(Refusal, match=cause):
        fetched(canvas)


def test_the_token_goes_to_no_other_address(canvas):
    with stand_in() as other:
        canvas.mishaps[HOME] = [(302, "", {"Location": f"{other.url}/api/v1/{HOME}"})]
        canvas.links_to = other.url
        for cause in ("redirects", "only to the address"):
            with pytest.raises(Refusal, match=cause):
                fetched(canvas)
        assert other.requests == []


def test_an_address_is_taken_as_it_is_pasted_but_never_in_the_clear():
    for pasted in (
        "canvas.test",
        "https://me:pw@canvas.test/courses/5?a=b",
        "https://canvas.test/api/v1/",
    ):
        assert str(site_of(pasted)) == "https://canvas.test"
    with pytest.raises(Refusal, match="https"):
        site_of("http://canvas.test")


async def test_the_command_writes_only_when_all_went_well(server, location, canvas, monkeypatch):
    def run(*flags):
        result = gradegraph("import", "canvas", canvas.url, 5, *flags, database=location)
        assert TOKEN not in result.stdout + result.stderr
        return result

    monkeypatch.delenv("GRADEGRAPH_CANVAS_TOKEN", raising=False)
    assert "GRADEGRAPH_CANVAS_TOKEN" in run().stderr
    monkeypatch.setenv("GRADEGRAPH_CANVAS_TOKEN", TOKEN)
    canvas.mishaps[f"{HOME}/assignment_groups"] = [(401, "{}")]
    assert run().returncode == 1
    assert "users: 31 created" in run("--dry-run").stdout
    assert await server.admin.ask("{ allCourses { id } }") == {"allCourses": []}
    assert run().returncode == 0
    assert "In all: 0 created, 0 updated," in run().stdout


async def test_weights_the_scheme_and_the_late_policy_arrive(server, canvas):
    canvas.lists[HOME] |= {"apply_assignment_group_weights": True, "grading_standard_id": 0}
    canvas.lists[f"{HOME}/assignment_groups"][0] |= {"group_weight": 30}
    terms = {"late_submission_deduction_enabled": True, "late_submission_deduction": "10.0"}
    canvas.lists[f"{HOME}/late_policy"] = {"late_policy": {"id": 4, **terms}}
    canvas.lists[f"{HOME}/students/submissions"][0] |= {"score": 4, "points_deducted": 1}
    school = await School.open(server, fetched(canvas))
    first = getattr(school, "Student 1")
    asked = "applyGroupWeights latePolicy { lateSubmissionDeduction } gradesFor { currentGrade }"
    assert [*(await first.value("Course", school.id, asked)).values()] == [True, 10, "A"]
    work = await first.value("Assignment", school["Essay"], "submission { enteredScore score }")
    assert work == {"enteredScore": 5, "score": 4}
