"""A worker that keeps a course's set-up answers exactly as one that keeps nothing."""

import gc
import tracemalloc
from contextlib import AsyncExitStack, closing
from datetime import timedelta
from itertools import count
from random import Random

import pytest
from sqlmodel import SQLModel

from app.db.snapshots import SnapshotReader
from app.db.tables import SETUP_TABLES, Assignment, Course, Submission
from app.engine.revision_cache import RevisionCache
from app.services.assignments.schedules import schedules_of
from app.services.assignments.views import assignments_with
from app.services.roster.students import load_students
from app.services.rubrics.views import association_of
from app.services.viewer import ADMIN_VIEWER, Scope
from tests.benchmarks.course import make_course
from tests.support.busy_course import BusyCourse
from tests.support.client import NOW, at, running_app
from tests.support.marking import LINE, TONE, criterion
from tests.support.revisions import watch_revisions
from tests.support.school import School, course_bundle
from tests.support.service import service

WORK = """name state dueAt unlockAt lockAt description groupSet { name } gradingStandard { title }
    allDates { title dueAt unlockAt } submission { late missing cachedDueDate }
    datesFor(userId: $amy) { dueAt unlockAt dueAtSource { title studentIds } }
    assignmentOverrides { nodes { title dueAt studentIds } }
    rubric { title pointsPossible criteria { description points ratings { points } } }"""
EVERYTHING = f"""query ($course: ID, $one: ID, $amy: ID!) {{
    course(id: $course) {{ assignmentsConnection {{ nodes {{ {WORK} }} }}
        short: assignmentsConnection(orderBy: due_at) {{ nodes {{ name dueAt }} }}
        assignmentGroupsConnection {{ nodes {{ assignmentsConnection {{ nodes {{ name }} }} }} }} }}
    one: assignment(id: $one) {{ {WORK} }}  named: assignment(sisId: "named") {{ name dueAt }} }}"""
DASHBOARD = "assignmentsConnection { nodes { name dueAt rubric { title } } }"
READERS = ("admin", "prof", "aide", "amy", "bo", "mum")


class RandomWrites:
    """A step that the rules refuse is simply lost."""

    def __init__(self, school, admin, seed):
        self.school, self.admin, self.random = school, admin, Random(seed)
        self.names = map("Name {}".format, count())

    async def start(self):
        school, do = self.school, self.admin.do
        self.account = await self.admin.value("Course", school.id, "account { id }")
        scheme = [{"letterGrade": "Yes", "baseValue": 0.5}, {"letterGrade": "No", "baseValue": 0}]
        self.standard = await do(
            "createGradingStandard",
            "gradingStandard { id }",
            courseId=school.id,
            title="Own",
            data=scheme,
        )
        self.groups = [
            await do(
                "createAssignmentGroup", "assignmentGroup { id }", courseId=school.id, name=name
            )
            for name in "AB"
        ]
        self.work = [
            await school.assign(
                dueAt=at(3), assignmentGroupId=self.groups[0], groupSetId=school["Studios"]
            ),
            await school.assign(
                dueAt=at(3), assignmentGroupId=self.groups[1], gradingStandardId=self.standard
            ),
        ]
        self.overrides = [
            await school.override(id, who, dueAt=at(4))
            for id in self.work
            for who in ("North", "amy bo")
        ]
        self.overrides.append(await school.override(self.work[0], "Owls", dueAt=at(5)))
        self.rubrics, self.uses = [], []
        for id, owner in zip(
            self.work, [{"courseId": school.id}, {"accountId": self.account}], strict=True
        ):
            made = await do(
                "createRubric",
                "rubric { id } rubricAssociation { id }",
                criteria=[LINE],
                association={"assignmentId": id},
                **owner,
            )
            self.rubrics.append(made["rubric"])
            self.uses.append(made["rubricAssociation"])
        self.enrollments = [await school.enrollment(name) for name in ("amy", "bo")]

    def steps(self):
        """Every kind of write once, in a random order, with the deletions last."""
        school, pick, name = self.school, self.random.choice, self.names.__next__

        def dates():
            day = self.random.randrange(1, 9)
            return {"unlockAt": at(day - 3), "dueAt": at(day), "lockAt": pick([None, at(day + 1)])}

        course = {"courseId": school.id}
        edits = [
            ("createAssignment", course | dates() | {"name": name(), "state": "published"}),
            ("updateAssignment", {"id": pick(self.work), "name": name(), "sisId": "named"}),
            ("updateAssignment", {"id": pick(self.work), "dueAt": at(2)}),
            ("updateAssignment", {"id": pick(self.work), "onlyVisibleToOverrides": True}),
            ("duplicateAssignment", {"id": pick(self.work)}),
            (
                "createOverride",
                {"assignmentId": pick(self.work)} | school.target("South") | dates(),
            ),
            *(
                ("updateOverride", {"id": id} | dates())
                for id in self.random.sample(self.overrides, 2)
            ),
            (
                "grantExtension",
                {"assignmentIds": self.work, "studentIds": school.many("amy"), "days": 1},
            ),
            ("setAccommodation", course | {"studentId": school["bo"], "extraDays": 2}),
            ("updateAssignmentGroup", {"id": self.groups[1], "position": 1}),
            ("updateSection", {"id": school["North"], "name": name()}),
            ("updateGroup", {"id": school["Owls"], "name": name(), "memberIds": school.many("cy")}),
            ("updateEnrollment", {"id": self.enrollments[0], "sectionId": school["South"]}),
            *(
                (
                    "updateRubric",
                    {"id": id, "title": name(), "criteria": [TONE, criterion("new", 5, 1)]},
                )
                for id in self.rubrics
            ),
            ("updateRubricAssociation", {"id": pick(self.uses), "hidePoints": True}),
            ("shiftCourseDates", course | {"days": 1}),
            (
                "importCourse",
                {
                    "bundle": course_bundle(
                        assignments=[{"id": 9, "name": name(), "published": True}]
                    )
                },
            ),
        ]
        deletions = [
            ("deleteOverride", {"id": pick(self.overrides)}),
            ("deleteGroupSet", {"id": school["Studios"]}),
            ("deleteGradingStandard", {"id": self.standard}),
            ("deleteRubricAssociation", {"id": pick(self.uses)}),
            ("deleteEnrollment", {"id": self.enrollments[1]}),
            ("updateAssignment", {"id": pick(self.work), "state": "unpublished"}),
            ("deleteAssignment", {"id": pick(self.work)}),
        ]
        return [
            *self.random.sample(edits, len(edits)),
            *self.random.sample(deletions, len(deletions)),
        ]


@pytest.mark.parametrize(("seed", "writer"), [(0, "itself"), (1, "a worker"), (2, "a process")])
async def test_the_answers_are_the_same_after_any_writes(
    server, school, location, tmp_path, seed, writer
):
    async with AsyncExitStack() as stack:
        plain = await stack.enter_async_context(running_app(location, setup_cache_bytes=0))
        writing = server if writer == "itself" else plain
        if writer == "a process":
            writing = await stack.enter_async_context(service(location, tmp_path / "log"))
        writes, seen = RandomWrites(school, writing.admin, seed), set()
        await writes.start()
        for mutation, input in writes.steps():
            await writing.admin.attempt(mutation, **input)
            # Time goes back too, as it does between two requests that overlap.
            server.now = plain.now = NOW + timedelta(days=writes.random.randrange(-2, 10))
            named = {"course": school.id, "one": writes.work[seed % 2], "amy": school["amy"]}
            for who in READERS:
                caller = getattr(school, who)
                answer = await caller.ask(EVERYTHING, **named)
                assert answer == await plain.as_(caller).ask(EVERYTHING, **named), (mutation, who)
                if who == "prof":
                    seen.add(str(answer))
        assert len(seen) > 15


async def test_every_write_to_the_set_up_gives_a_new_revision(server, monkeypatch):
    outcomes = watch_revisions(server.database, monkeypatch)
    await BusyCourse.open(server, 0)
    assert outcomes - {(False, True)} == {(True, True), (False, False)}


def test_the_database_changes_the_set_up_only_for_a_write_to_the_set_up():
    parents = {
        key.column.table.name
        for name in SETUP_TABLES
        for key in SQLModel.metadata.tables[name].foreign_keys
        if key.ondelete
    }
    assert parents - SETUP_TABLES == {"users"}  # who are never deleted


async def reads_assignments(server, school):
    with server.statements() as sent:
        await school.amy.read("Course", school.id, DASHBOARD)
    return any("FROM assignments" in sql for sql in sent)


async def test_only_a_write_to_the_courses_own_set_up_makes_it_be_read_again(server, school):
    essay = await school.assign()
    assert [await reads_assignments(server, school) for _ in range(2)] == [True, False]
    await school.hand_in(essay, "amy")
    await school.grade(essay, "amy", score=3)
    await (await School.open(server, course_bundle("ART-2"))).assign()
    assert not await reads_assignments(server, school)
    await school.override(essay, "South", dueAt=at(2))
    assert await reads_assignments(server, school)


@pytest.mark.parametrize("settings", [{"setup_cache_bytes": 0}, {"setup_cache_bytes": 1000}])
async def test_nothing_is_kept_if_it_is_off_or_the_course_is_too_large(server, school):
    await school.assign()
    assert [await reads_assignments(server, school) for _ in range(3)] == [True] * 3


async def test_a_read_of_another_table_cannot_be_kept(server, school):
    async def submissions(db, keys):
        return dict.fromkeys(keys, await db.where(Submission))

    db = SnapshotReader(server.database.reader, RevisionCache(10**6))
    with closing(db), pytest.raises(TypeError, match="submissions is not in SETUP_TABLES"):
        await db.setup(submissions, {1: 1})


def test_the_courses_that_were_read_last_stay_within_the_bound():
    cache = RevisionCache(100_000)
    for course in range(50):
        for key in range(20):
            cache.add(course, 1, "read", {key: "value"}, 3_000)
            assert cache.size <= 100_000
    assert cache.at(49, 1).values["read"][19] == "value"
    assert cache.at(49, 2).values == cache.at(0, 1).values == {}


async def test_the_size_that_is_counted_is_no_less_than_the_memory_that_is_kept(server):
    await server.admin.do("importCourse", bundle=make_course(10, 30))
    [course_id] = await server.database.reader.values(Course.id)

    async def fill(cache):
        with closing(SnapshotReader(server.database.reader, cache)) as db:
            scope = Scope(db, ADMIN_VIEWER, server.now)
            views = await assignments_with(scope, Assignment.course_id, [course_id])
            await association_of(scope, views)
            for student in (await load_students(db, [course_id]))[course_id].values():
                for each in (await schedules_of(scope, [v.row for v in views], [student])).values():
                    each.for_student(student)

    await fill(RevisionCache(10**8))  # for the statements, which are kept apart
    tracemalloc.start()
    try:
        await fill(cache := RevisionCache(10**8))
        gc.collect()
        used = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert cache.size / 4 < used <= cache.size
