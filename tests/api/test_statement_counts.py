"""The number of SQL statements depends on the query, never on the number of rows."""

from tests.support.client import at
from tests.support.school import School, course_bundle

EVERYTHING = """assignmentsConnection(orderBy: due_at, filter: {bucket: future}) { nodes {
    name dueAt lockExplanation canEdit frozen inClosedGradingPeriod assignmentVisibility hasOverrides
    course { name } assignmentGroup { name } groupSet { groups { name } } allDates { title dueAt canEdit }
    datesFor(userId: "%(amy)s") { dueAt dueAtSource { title } }  groupMembers(userId: "%(amy)s") { name }
    assignmentOverrides { nodes { assignment { name } set {
        ... on Section { name } ... on Group { name } ... on AdhocStudents { students { name } } } } } } }"""


async def course_of(server, size):
    overrides = [
        {"course_section_id": "North", "due_at": at(2)},
        {"group_id": "Owls", "due_at": at(3)},
        {"student_ids": ["amy", "di"], "title": "Medical", "due_at": at(4)},
    ]
    essay = {"published": True, "due_at": at(1), "group_category_id": 1, "overrides": overrides}
    bundle = course_bundle(
        f"SIZE-{size}",
        assignments=[essay | {"id": n, "name": f"Essay {n}"} for n in range(size)],
        grading_periods=[{"id": 1, "title": "Old", "start_date": at(-50), "end_date": at(-9)}],
    )
    return await School.open(server, bundle)


async def test_reading_5_assignments_or_200(server):
    counts = {}
    for size in (5, 200):
        school = await course_of(server, size)
        for who in ("prof", "aide", "amy", "mum"):
            with server.statements() as sent:
                nodes = await getattr(school, who).value(
                    "Course", school.id, EVERYTHING % school.ids
                )
            assert len(nodes) == size
            counts.setdefault(who, []).append(len(sent))
    # Loaders that wake a moment apart may or may not share a batch, whatever the size.
    assert all(large <= small + 2 for small, large in counts.values()), counts


async def test_a_students_dashboard_takes_six_statements(server):
    for size in (5, 200):
        school = await course_of(server, size)
        with server.statements() as sent:
            await school.amy.read(
                "Course", school.id, "assignmentsConnection { nodes { name dueAt lockAt } }"
            )
        assert len(sent) == 6


async def test_writing_5_assignments_or_200(server):
    counts = []
    for size in (5, 200):
        school = await course_of(server, size)
        ids = [school[f"Essay {n}"] for n in range(size)]
        with server.statements() as sent:
            await school.prof.do(
                "createOverrides",
                overrides=[{"assignmentId": id} | school.target("bo") for id in ids],
            )
            dates = [{"id": id, "allDates": [{"base": True, "dueAt": at(5)}]} for id in ids]
            await school.prof.do("bulkUpdateAssignmentDates", assignments=dates)
            await school.prof.do(
                "grantExtension", assignmentIds=ids, studentIds=school.many("amy", "bo"), days=1
            )
        counts.append(len(sent))
    assert counts[0] == counts[1]
