"""One id stands for one value, so that a normalizing cache cannot mix two objects up."""

from collections import defaultdict

import pytest
from graphql import get_named_type, is_leaf_type, is_object_type, is_required_argument

from app.api.ids import attempt_in, global_id
from app.engine.execution import documents
from tests.support.client import at
from tests.support.crawl import LIFTED_LIMITS, SCHEMA, Crawl, is_node, objects
from tests.support.marking import Marked
from tests.support.secret_course import SecretCourse

# These are released, so they stay. docs/frontend.md says what to read instead.
BORROWED_IDS = {"AssignmentDate", "AssignedToSet"}
FIELDS_THAT_VARY = {("Rubric", "hidePoints"), ("Rubric", "hideScoreTotal")}
ATTEMPTS = "filter: {forAllAttempts: true}"
NODES = "query ($ids: [ID!]!) { nodes(ids: $ids) { __typename id } }"


@pytest.fixture
def settings(monkeypatch):
    monkeypatch.setattr(documents, "_KEPT_CHARACTERS", 10**7)
    return LIFTED_LIMITS | {"max_batch": 200}


class EveryPath(Crawl):
    """Also reads the values of a node wherever it is met, and the marks of every attempt."""

    def variants(self, arguments):
        found = super().variants(arguments)
        return [each for each in found if "forAllAttempts: true" in each] or found

    def selection(self, kind, whole):
        parts = [super().selection(kind, whole)]
        for name, field in {} if whole else kind.fields.items():
            result = get_named_type(field.type)
            # A table of marks is refused, and so null, while any assignment beside it is anonymous.
            if any(map(is_required_argument, field.args.values())) or name.endswith("Csv"):
                continue
            if is_leaf_type(result):
                parts.append(name)
            elif is_object_type(result) and is_node(result) and is_node(kind):
                parts.append(f"id_of_{name}: {name} {{ id }}")
        return " ".join(parts)


def identity(value):
    """What a cache keeps in a field: a reference, or a plain value. Nested objects have none."""
    if isinstance(value, list):
        return [identity(each) for each in value]
    return value.get("id") if isinstance(value, dict) else value


def clashes(*answers):
    """The fields that a cache keyed on `id` alone would hold two values for."""
    store, found = {}, set()
    for each in objects(list(answers)):
        if each.get("id") and each["__typename"] not in BORROWED_IDS:
            for key, value in each.items():
                if store.setdefault((each["id"], key), identity(value)) != identity(value):
                    found.add((each["__typename"], key))
    return found


async def marked_twice(school, essay):
    """Amy's two attempts, and the assessment as each save returned it."""
    saved = []
    for points in (10, 2):
        await school.hand_in(essay.id, "amy")
        selection = "rubricAssessment { __typename id _id score }"
        saved.append(await essay.assess("amy", selection, line=points))
    return saved


class VariedCourse(SecretCourse):
    """With marks for two attempts, a rubric that assignments show differently, and two children."""

    async def _the_rest(self):
        await super()._the_rest()
        essay = await Marked.open(self, groupSetId=self["Studios"], dueAt=at(3))
        await marked_twice(self, essay)
        for who, days in (("North", 4), ("Owls", 5)):
            await self.override(essay.id, who, dueAt=at(days))
        for hidden in ("hidePoints", "hideScoreTotal"):
            link = {"rubricId": essay.rubric, "assignmentId": await self.assign(), hidden: True}
            await self.prof.do("createRubricAssociation", **link)
        child = {"courseId": self.id, "userId": self["mum"], "associatedUserId": self["cy"]}
        await self.admin.do(
            "createEnrollment", type="ObserverEnrollment", sectionId=self["South"], **child
        )


async def test_no_id_stands_for_two_values_by_any_path(server):
    course = await VariedCourse.open(server)
    query, met = EveryPath(course, prying=False).query, defaultdict(set)
    for name in ("prof", "aide", "amy", "mum"):
        answer = await getattr(course, name).send(query)
        assert answer.get("data"), answer["errors"][0]
        assert any(attempt_in(each.get("id") or "") for each in objects(answer))
        assert clashes(answer) - FIELDS_THAT_VARY == set(), name
        for each in objects(answer):
            met[each["__typename"]].add(each.get("id"))
    with_id = {
        name
        for name, kind in SCHEMA.type_map.items()
        if is_object_type(kind) and "id" in kind.fields
    }
    assert {name for name in with_id if not any(met[name])} == set(), "The course needs these"


async def test_each_attempts_marks_have_an_id_that_fetches_them(school):
    essay = await Marked.open(school)
    saved = await marked_twice(school, essay)
    listed = await essay.assessments(school.amy, "amy", "__typename id _id score", ATTEMPTS)
    assert [each["score"] for each in listed] == [10, 2]
    assert listed[1] == saved[1]
    assert not clashes(saved, listed)  # so the second save overwrites no cached marks of the first
    for each in listed:
        assert await school.amy.read("RubricAssessment", each["id"], " ".join(each)) == each
        assert await school.bo.read("RubricAssessment", each["id"], "score") is None
    never_made = global_id("RubricAssessment", f"{saved[0]['_id']}.attempt3")
    assert await school.prof.read("RubricAssessment", never_made, "score") is None


async def test_an_earlier_attempts_id_never_changes_the_latest_marks(school):
    essay = await Marked.open(school)
    await marked_twice(school, essay)
    old, _ = await essay.assessments(school.prof, "amy", "id", ATTEMPTS)
    marks = essay.marks("amy", line=7) | {"rubricAssessmentId": old}
    refused = await school.prof.errors("saveRubricAssessment", **marks)
    assert refused == {"rubricAssessmentId": "CONFLICT"}
    assert await school.prof.errors("deleteRubricAssessment", id=old) == {"id": "CONFLICT"}
    assert await essay.assessments(school.prof, "amy", "score", ATTEMPTS) == [10, 2]


async def test_an_id_without_an_attempt_names_the_latest_marks(school):
    essay = await Marked.open(school)
    first, latest = await marked_twice(school, essay)
    assert first["id"] == global_id("RubricAssessment", first["_id"])
    assert await school.prof.read("RubricAssessment", first["id"], " ".join(latest)) == latest
    for points, id in enumerate((first["id"], first["_id"], latest["id"])):
        marks = essay.marks("amy", line=points) | {"rubricAssessmentId": id}
        saved = await school.prof.do("saveRubricAssessment", "rubricAssessment { id }", **marks)
        assert saved == latest["id"]
        assert await essay.assessments(school.prof, "amy", "score", ATTEMPTS) == [10, points]
    selection = "deletedNodeId rubricAssessment { id }"
    deleted = await school.prof.do("deleteRubricAssessment", selection, id=first["id"])
    assert set(deleted.values()) == {latest["id"]}


async def test_the_ids_of_a_rubric_without_its_points_work_like_any_others(school):
    essay = await Marked.open(school, {"hidePoints": True}, peerReviews={"enabled": True})
    work = await school.hand_in(essay.id, "bo")
    await school.hand_in(essay.id, "amy")
    await school.prof.do("createPeerReview", submissionId=work, reviewerId=school["amy"])
    selection = "id pointsPossible criteria { id ratings { id } }"
    rubric = (await school.amy.read("Assignment", essay.id, f"rubric {{ {selection} }}"))["rubric"]
    for id in (rubric["id"], essay.rubric):
        assert await school.amy.read("Rubric", id, selection) == rubric
    line = rubric["criteria"][0]
    mark = {"criterionId": line["id"], "ratingId": line["ratings"][0]["id"]}
    review = essay.marks(work) | {"ratings": [mark], "assessmentType": "peer_review"}
    await school.amy.do("saveRubricAssessment", **review)
    assert await essay.assessments(school.prof, "bo", "score") == [10]


async def test_a_set_of_dates_names_its_override_and_its_target(school):
    essay = await school.assign(groupSetId=school["Studios"], dueAt=at(1))
    targets = {"North": school["North"], "Owls": school["Owls"], "di": None}
    expected = [{"overrideNodeId": None, "set": None}] + [
        {"overrideNodeId": await school.override(essay, who, dueAt=at(days)), "set": targets[who]}
        for days, who in enumerate(targets, 2)
    ]
    selection = "allDates { overrideNodeId set { targetNodeId } }"
    assert await school.prof.value("Assignment", essay, selection) == expected


async def test_every_deletion_gives_the_global_id(server):
    course = await SecretCourse.open(server)
    # In an order in which none takes another with it.
    doomed = {
        "SubmissionComment": "remark",
        "PeerReview": "di's review",
        "RubricAssessment": "amy's marks",
        "Override": "cy's override",
        "RubricAssociation": "unused association",
        "Rubric": "rubric",
        "Assignment": "spare",
        "AssignmentGroup": "folder",
        "GradingStandard": "scheme",
        "GradingPeriod": "term",
        "Assessment": "exam",
        "StudentLabel": "label",
        "Enrollment": "enrollment",
        "Section": "East",
        "Group": "Larks",
        "GroupSet": "spare set",
    }
    for kind, name in doomed.items():
        payload = get_named_type(SCHEMA.mutation_type.fields[f"delete{kind}"].type)
        as_it_was = f"{kind[0].lower()}{kind[1:]} {{ id }}"
        selection = "deletedNodeId" if payload.name == "DeletePayload" else as_it_was
        assert await course.admin.do(f"delete{kind}", selection, id=course[name]) == course[name]
    refused = await course.admin.attempt("deleteSection", "deletedNodeId", id=course["East"])
    assert refused["deletedNodeId"] is None


async def test_nodes_keeps_the_order_and_hides_what_node_hides(school):
    essay, draft = await school.assign(), await school.assign(state="unpublished")
    ids = [essay, school["amy"], draft, "1", "junk", global_id("Assignment", "1.attempt1"), essay]
    found = (await school.amy.ask(NODES, ids=ids))["nodes"]
    assert identity(found) == [essay, school["amy"], None, None, None, None, essay]
    assert await school.amy.ask(NODES, ids=[]) == {"nodes": []}
    [error] = (await school.amy.send(NODES, ids=[essay] * 201))["errors"]
    assert error["extensions"]["code"] == "TOO_LARGE"


async def test_nodes_reads_each_type_once(school):
    ids, counts = [await school.assign() for _ in range(6)], []
    for some in ([ids[0], school["amy"]], ids + school.many("amy", "bo", "cy")):
        with school.server.statements() as sent:
            await school.prof.ask(NODES, ids=some)
        counts.append(len(sent))
    assert counts[0] == counts[1]
