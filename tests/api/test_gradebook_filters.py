"""Filtering a course's submissions, its students and its gradebook file."""

import csv
import io

import pytest

from tests.support.client import at, unwrap

WORK = """query ($id: ID, $filter: SubmissionFilterInput, $after: String) { course(id: $id) {
  list: submissionsConnection(filter: $filter, first: 2, after: $after) {
    nodes { assignment { name } user { name } } pageInfo { totalCount hasNextPage endCursor } } } }"""
STUDENTS = """query ($id: ID, $filter: GradebookFilter, $after: String) { course(id: $id) {
  list: gradebookStudentsConnection(filter: $filter, first: 2, after: $after) {
    nodes { name } pageInfo { totalCount hasNextPage endCursor } } } }"""
FILE = "query ($id: ID, $filter: GradebookFilter) { course(id: $id) { gradebookCsv(filter: $filter) } }"


async def every_page(school, caller, query, filter):
    found, page = [], {"hasNextPage": True, "endCursor": None}
    while page["hasNextPage"]:
        answer = await caller.ask(query, id=school.id, filter=filter, after=page["endCursor"])
        nodes, page = answer["course"]["list"].values()
        found += unwrap(nodes)
    assert page["totalCount"] == len(found)
    return found


async def work(school, caller, **filter):
    found = await every_page(school, caller, WORK, filter)
    return {f"{each['user']}'s {each['assignment']}" for each in found}


async def students(school, caller, **filter):
    """The list, once the file is seen to have the same rows."""
    found = await every_page(school, caller, STUDENTS, filter)
    file = unwrap(await caller.ask(FILE, id=school.id, filter=filter))
    names = [row[0] for row in csv.reader(io.StringIO(file or ""))]
    assert [name for name in names if name in school.ids] == found
    return " ".join(found)


@pytest.fixture
async def term(school):
    """On the essay amy is graded, bo late, cy missing and di has more time. Only di did the quiz."""
    essay = school.ids["essay"] = await school.assign(name="essay", dueAt=at(1), postManually=True)
    quiz = school.ids["quiz"] = await school.assign(name="quiz", dueAt=at(1))
    await school.assign(name="draft", dueAt=at(1), state="unpublished")
    await school.override(essay, "di", dueAt=at(9))
    await school.hand_in(essay, "amy")
    await school.hand_in(quiz, "di")
    await school.grade(essay, "amy", score=7)
    await school.grade(quiz, "amy", excused=True)
    school.server.wait(days=2)
    await school.hand_in(essay, "bo")
    return school


async def test_a_courses_submissions_by_each_condition(term):
    for filter, expected in (
        ({"needsGrading": True}, {"bo's essay", "di's quiz"}),
        ({"needsGrading": False}, {"amy's essay", "amy's quiz"}),
        ({"gradingStatus": "excused"}, {"amy's quiz"}),
        ({"late": True}, {"bo's essay"}),
        ({"missing": True}, {"cy's essay", "cy's quiz", "bo's quiz"}),
        ({"missing": True, "states": ["graded"]}, set()),
        ({"missing": True, "sectionIds": term.many("North")}, {"bo's quiz"}),
        ({"missing": False, "userSearch": "DI"}, {"di's quiz"}),
        ({"includeUnsubmitted": True, "userSearch": "di"}, {"di's quiz", "di's essay"}),
        ({"userSearch": "%"}, set()),
    ):
        assert await work(term, term.prof, **filter) == expected, filter
    assert await work(term, term.aide, missing=True) == {"bo's quiz"}
    assert await work(term, term.aide, missing=True, sectionIds=term.many("South")) == set()


async def test_an_assignments_list_agrees_with_its_count_and_its_fields(term):
    async def listed(filter):
        selection = f"submissionsConnection(filter: {{{filter}}}) {{ nodes {{ id missing }} }}"
        return await term.prof.value("Assignment", term["essay"], selection)

    count = await term.prof.value("Assignment", term["essay"], "needsGradingCount")
    assert len(await listed("needsGrading: true")) == count == 1
    missing = [each for each in await listed("includeUnsubmitted: true") if each["missing"]]
    assert await listed("missing: true") == missing != []


async def test_students_by_each_condition(term):
    for filter, expected in (
        ({}, "amy bo cy di"),
        ({"sectionIds": term.many("South")}, "bo cy di"),
        ({"userSearch": " Y "}, "amy cy"),
        ({"needsGrading": True}, "bo di"),
        ({"late": True}, "bo"),
        ({"missing": True}, "bo cy"),
        ({"missing": False}, "amy di"),
        ({"missing": True, "late": True}, "bo"),
        ({"missing": True, "assignmentIds": term.many("essay")}, "cy"),
    ):
        assert await students(term, term.prof, **filter) == expected, filter
    assert await students(term, term.aide) == "amy bo"
    assert await students(term, term.aide, sectionIds=term.many("South")) == ""
    assert await students(term, term.amy) == await students(term, term.mum) == ""


async def test_no_filter_shows_a_student_an_unposted_grade(term):
    await term.grade(term["essay"], "cy", score=5)
    assert "cy's essay" not in await work(term, term.prof, missing=True)
    assert "cy's essay" in await work(term, term.cy, missing=True)
    assert await work(term, term.amy, needsGrading=True) == {"amy's essay"}
    assert await work(term, term.amy, gradingStatus="graded") == set()


async def test_no_filter_names_the_author_of_anonymous_work(school):
    test = await school.assign(name="test", anonymousGrading=True, dueAt=at(1))
    await school.hand_in(test, "amy")
    school.server.wait(days=2)
    marked = await school.hand_in(test, "bo")
    await school.prof.do("updateSubmissionGrade", submissionId=marked, latePolicyStatus="late")
    assert await work(school, school.prof, needsGrading=True) == {"None's test"}
    for filter in ({"userSearch": "amy"}, {"sectionIds": school.many("North")}, {"missing": True}):
        assert await work(school, school.prof, **filter) == set(), filter
    for flag in ("needsGrading", "late", "missing"):
        assert await students(school, school.prof, **{flag: True}) == ""
        assert await students(school, school.prof, **{flag: False}) == "amy bo cy di"


async def test_the_statements_do_not_grow_with_the_work(term):
    async def count():
        with term.server.statements() as sent:
            await term.prof.ask(STUDENTS, id=term.id, filter={"missing": True, "late": False})
        return len(sent)

    await term.assign()  # as below, so that neither count finds the set-up kept
    before = await count()
    for _ in range(3):
        await term.hand_in(await term.assign(dueAt=at(1)), "cy")
    assert await count() == before
