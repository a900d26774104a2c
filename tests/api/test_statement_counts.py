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


async def test_a_students_dashboard_takes_seven_statements_and_then_three(server):
    for size in (5, 200):
        school = await course_of(server, size)
        await school.admin.do(
            "updateSection", id=school["South"], name="East"
        )  # so nothing is kept
        for expected in (7, 3):
            with server.statements() as sent:
                await school.amy.read(
                    "Course", school.id, "assignmentsConnection { nodes { name dueAt lockAt } }"
                )
            assert len(sent) == expected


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


MARKED_WORK = """needsGradingCount scoreStatistic { mean } criterionStatistics { mean } submissionsConnection { nodes {
    score late missing user { name } grader { name } provisionalGrades { id } commentsConnection { nodes { author { name } } }
    rubricAssessmentsConnection { nodes { assessor { name } assessmentRatings { points criterion { description } } } } } }"""


async def test_reading_and_posting_5_submissions_or_200(server):
    reads, writes = [], []
    for size in (5, 200):
        bundle = course_bundle(
            f"CLASS-{size}",
            assignments=[{"id": 1, "name": "Essay", "published": True, "points_possible": 4}],
        )
        school = await School.open(server, bundle)
        bundle["users"] += [{"id": n, "name": f"Student {n}"} for n in range(size)]
        bundle["enrollments"] += [{"user_id": n, "course_section_id": "North"} for n in range(size)]
        work = {
            "assignment_id": 1,
            "score": 4,
            "grader_id": "prof",
            "submission_comments": [{"author_id": "prof", "comment": "Good"}],
        }
        bundle["submissions"] = [work | {"id": n, "user_id": n} for n in range(size)]
        marks = [
            {"artifact_id": n, "assessor_id": "prof", "data": [{"criterion_id": "c", "points": 4}]}
            for n in range(size)
        ]
        bundle["rubrics"] = [
            {
                "id": 1,
                "data": [{"id": "c", "points": 4}],
                "associations": [{"association_id": 1}],
                "assessments": marks,
            }
        ]
        await server.admin.do("importCourse", bundle=bundle)
        with server.statements() as sent:
            seen = await school.prof.value("Assignment", school["Essay"], MARKED_WORK)
        assert len(seen["submissionsConnection"]) == size
        reads.append(len(sent))
        with server.statements() as sent:
            await school.prof.do("updateAssignment", id=school["Essay"], gradingType="percent")
            await school.prof.do("hideAssignmentGrades", assignmentId=school["Essay"])
        writes.append(len(sent))
    assert (reads[1] <= reads[0] + 2, writes[1]) == (True, writes[0])


async def test_a_students_receipt_reads_their_work_and_their_sections_once(server, school):
    id = await school.assign()
    await school.hand_in(id, "amy")
    with server.statements() as sent:
        assert await school.amy.value("Assignment", id, "submission { late }") is False
    assert sum("FROM enrollments" in sql for sql in sent) == 1
