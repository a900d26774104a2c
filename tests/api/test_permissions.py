"""Reading: docs/permissions.md covers the schema, and a crawl as each role bears it out."""

import json

import pytest
from graphql import is_object_type

from app.engine.execution import documents
from tests.support import matrix
from tests.support.client import Caller, at
from tests.support.crawl import LIFTED_LIMITS, SCHEMA, Crawl, is_node, leaves, objects
from tests.support.secret_course import FAMILY, ROLES, SECRETS, STAFF, SecretCourse, exam

# These hold only the types that have rules of their own, or what a mutation says to its caller.
WRAPPERS = ("Connection", "Edge", "PageInfo", "Payload", "Mutation", "ValidationError", "Warning")
TYPES = {
    name: kind
    for name, kind in SCHEMA.type_map.items()
    if is_object_type(kind) and not name.startswith("__") and not name.endswith(WRAPPERS)
}


@pytest.fixture
def settings(monkeypatch):
    # So that the long query is validated once, and not for each role.
    monkeypatch.setattr(documents, "_KEPT_CHARACTERS", 10**7)
    return LIFTED_LIMITS


@pytest.fixture
async def course(server):
    return await SecretCourse.open(server)


def test_every_type_field_and_mutation_has_a_rule():
    assert set(matrix.NODES) == {name for name, kind in TYPES.items() if is_node(kind)}
    assert {*matrix.NODES, *matrix.PARTS, "Query"} == set(TYPES)
    fields = {(name, field) for name, kind in TYPES.items() for field in kind.fields}
    assert fields - set(matrix.GUARDED_FIELDS) == matrix.OPEN_FIELDS, (
        "List each field in tests/support/open_fields.txt, or under Fields in docs/permissions.md."
    )
    assert set(matrix.GUARDED_FIELDS) <= fields
    assert set(matrix.MUTATIONS) == set(SCHEMA.mutation_type.fields), (
        "List each mutation under Mutations in docs/permissions.md."
    )


async def crawled(course, name, query):
    """The answer, once it is seen to hold the secrets that are this person's, and no others."""
    answer = await getattr(course, name).send(query)
    codes = {error["extensions"]["code"] for error in answer.get("errors", ())}
    assert codes <= {"INVALID", "NOT_FOUND", "FORBIDDEN"}, answer["errors"]
    text = json.dumps(answer)
    theirs = {secret for secret, readers in SECRETS.items() if name in readers}
    assert {secret for secret in SECRETS if secret in text} == theirs, name
    return answer


def of_this_course(course, answer):
    def is_ours(each):
        return (
            each["__typename"] not in course.ours or each["id"] in course.ours[each["__typename"]]
        )

    return list(objects(answer["data"], is_ours))


def ids_of(found, kind):
    return {each["id"] for each in found if each["__typename"] == kind}


def filled_fields(found):
    return {
        (each["__typename"], key.partition("__")[0])
        for each in found
        for key, value in each.items()
        if (value.get("nodes", value) if isinstance(value, dict) else value) not in (None, [])
    }


def check_types(course, role, name, found, everything):
    known_anyway = course.many(name, *["amy"] * (name == "rival")) if role == "Outsider" else ()
    for kind, row in matrix.NODES.items():
        seen, whole = ids_of(found, kind) - set(known_anyway), ids_of(everything, kind)
        amount = "no" if not seen else "all" if seen == whole else "some"
        promised = row[role].rpartition(": ")[2]
        assert whole, f"The course needs a {kind}"
        assert amount == (promised if promised in ("no", "all") else "some"), (name, kind)
    kinds, planted = ({each["__typename"] for each in some} for some in (found, everything))
    for kind, row in matrix.PARTS.items():
        if kind in planted and row[role] in ("yes", "no"):
            assert (kind in kinds) == (row[role] == "yes"), (name, kind)


def check_ways_in(course, name, answer, found):
    """Whatever is reached through another object, `node` and `legacyNode` give too, and no more."""
    for way in ("node__", "legacyNode__"):
        fetched = [each for key, each in answer["data"].items() if key.startswith(way) and each]
        for kind, ours in course.ours.items():
            assert ids_of(fetched, kind) & ours == ids_of(found, kind), (name, way, kind)
    if name not in ("rival", "amy", "admin"):
        assert len(list(objects(answer["data"]))) == len(found), f"{name} saw the other course"


def check_hidden_names(course, name, found):
    def nodes(kind):
        return [each for each in found if each["__typename"] == kind]

    def named(kind, field):
        return {each[field]["name"] for each in nodes(kind) if each.get(field)}

    if name in FAMILY:
        assert "bo" not in named("PeerReview", "reviewer") | named("Submission", "user")
        assert "bo" not in named("SubmissionComment", "author") | named(
            "RubricAssessment", "assessor"
        )
    if name == "prof":
        assert not named("ProvisionalGrade", "scorer")
        assert not {"aide", "tutor"} & named("SubmissionComment", "author")
    if name in STAFF:
        work = next(
            each
            for each in nodes("Submission")
            if each["id"] == course["amy's test"] and "user" in each
        )
        assert work["anonymousId"]
        assert not any(map(work.get, ("user", "userId", "cachedDueDate", "secondsLate")))
        assert len(work["commentsConnection"]["nodes"]) == 1  # hers
        assert "amy" not in named("SubmissionComment", "author")
        [marks] = [
            each
            for each in nodes("RubricAssessment")
            if each.get("submission", {}).get("id") == work["id"]
        ]
        assert marks["user"] is None
        graded = [each for each in nodes("HistoryEntry") if each["kind"] == "grade"]
        assert graded
        assert course["test"] not in {each["assignment"]["id"] for each in graded}


async def test_each_role_reads_what_the_matrix_says(course):
    query, everything = Crawl(course, prying=False).query, None
    for_staff = {field for field, who in matrix.GUARDED_FIELDS.items() if who == "Staff"}
    for role, names in reversed(ROLES.items()):
        for name in names:
            answer = await crawled(course, name, query)
            found = of_this_course(course, answer)
            everything = everything or found  # the admin is first
            check_types(course, role, name, found, everything)
            check_ways_in(course, name, answer, found)
            check_hidden_names(course, name, found)
            expected = filled_fields(everything) & for_staff if name in STAFF else set()
            assert filled_fields(found) & for_staff == expected, name

    nobody = await Caller(course.server.http, None).send(query)
    assert {key for key, value in nobody["data"].items() if value} == {"__typename"}
    assert {error["extensions"]["code"] for error in nobody["errors"]} == {"UNAUTHENTICATED"}


async def change_the_south(course):
    """Nothing here is for `aide`, or for amy."""
    do, cy = course.prof.do, course.many("cy")
    await course.hand_in(course["essay"], "di")
    await course.grade(course["essay"], "cy", score=9.5)
    await course.grade(course["draft"], "di", excused=True)
    await course.comment(course.prof, "cy's essay", "More")
    await do("grantExtension", assignmentIds=[course["essay"]], studentIds=cy, days=1)
    await do("setAccommodation", courseId=course.id, studentId=course["di"], extraDays=3)
    await course.override(course["draft"], "di", dueAt=at(30))
    await do("updateStudentLabel", id=course["label"], addStudentIds=course.many("di"))
    await course.admin.do("updateUser", id=course["di"], email="a@example.org", sisId="a")


async def change_what_only_staff_see(course):
    essay = course["essay"]
    await course.grade(essay, "amy", score=1)
    await course.grade(essay, "bo", score=8)
    await course.grade(course["draft"], "bo", score=2, extraAttempts=1)
    await course.comment(course.prof, "amy's essay", "More")
    await course.prof.do("deleteRubricAssessment", id=course["amy's marks"])
    await course.prof.do("selectProvisionalGrade", id=course["aide's grade"])
    await course.prof.do("updateSubmissionGrade", submissionId=course["amy's test"], excused=True)
    await course.override(essay, "bo", dueAt=at(9))
    await course.prof.do("saveAssessment", **course.exam | {"config": exam("other", "other")})
    await course.prof.do("updateStudentLabel", id=course["label"], color="red1")
    await course.assign(state="unpublished")


def differences(before, after):
    """Apart from those that the docs own up to."""
    before, after = dict(leaves(before)), dict(leaves(after))
    changed = (path for path in before | after if before.get(path) != after.get(path))
    return [path for path in changed if not _is_a_stamp(path, after)]


def _is_a_stamp(path, answer):
    holder = answer.get((*path[:-1], "__typename"))
    return path[-1] in ("version", "updatedAt") and holder in ("Assignment", "Assessment", "User")


async def test_no_filter_order_count_or_error_moves_with_a_secret(course):
    query = Crawl(course, prying=True).query
    before = {name: await crawled(course, name, query) for name in ("aide", "amy")}
    # Time passes only for the changes, so that `updatedAt` would show them.
    for name, change in (("aide", change_the_south), ("amy", change_what_only_staff_see)):
        course.server.wait(seconds=1)
        await change(course)
        course.server.wait(seconds=-1)
        assert differences(before[name], await getattr(course, name).send(query)) == [], name


async def test_no_search_finds_an_anonymous_student(school):
    essay, test = await school.assign(), await school.assign(anonymousGrading=True, dueAt=at(3))
    await school.override(test, "amy", dueAt=at(4))
    for assignment, name in ((essay, "amy"), (test, "amy"), (test, "cy")):
        await school.hand_in(assignment, name)
    amy, north = school.many("amy", "North")
    filters = [f'userId: "{amy}"', 'userSearch: "amy"', f'sectionIds: "{north}"', "late: true"]
    school.server.wait(days=3, hours=1)
    await school.hand_in(test, "bo")  # late, which amy with her extension would not be
    lists = [f"submissionsConnection(filter: {{{each}}}) {{ nodes {{ id }} }}" for each in filters]
    by_course = f'submissionsConnection(studentIds: "{amy}") {{ nodes {{ assignment {{ id }} }} }}'
    for name in sorted(STAFF):
        caller = getattr(school, name)
        for selection in lists:
            assert await caller.value("Assignment", test, selection) == [], (name, selection)
        assert await school.work(caller, test, "amy", "id") is None
        # A section's count would fall when its student's work is graded.
        waiting = "needsGradingCount needsGradingCountBySection { sectionId }"
        total, by_section = (await caller.read("Assignment", test, waiting)).values()
        assert (total, by_section) == (2 if name == "aide" else 3, [])
        assert await caller.value("Course", school.id, by_course) == [essay]
