"""Many grades in one mutation."""

from tests.support.client import at
from tests.support.school import School, course_bundle


def item(school, id, name, **grade):
    return {"assignmentId": id, "userId": school[name], **grade}


async def scores(school, id, *names):
    return [await school.work(school.prof, id, name, "score") for name in names]


async def test_each_item_is_as_a_single_grade(school):
    one, two = await school.assign(), await school.assign(gradingType="letter_grade")
    grades = [
        item(school, two, "bo", grade="B"),
        {"submissionId": await school.hand_in(one, "amy"), "score": 12},
        item(school, one, "cy", excused=True, extraAttempts=2),
    ]
    done = await school.prof.attempt(
        "updateSubmissionGrades", "submissions { grade excused extraAttempts }", grades=grades
    )
    assert [tuple(each.values()) for each in done["submissions"]] == [
        ("B", False, 0),
        ("12", False, 0),
        (None, True, 2),
    ]
    assert [each["attribute"] for each in done["warnings"]] == ["grades.1.score"]
    assert await school.prof.do("updateSubmissionGrades", "submissions { id }", grades=[]) == []


async def test_every_bad_item_is_named_and_nothing_is_written(school):
    id, draft = await school.assign(), await school.assign(state="unpublished")
    grades = [
        item(school, id, "amy", score=5),
        item(school, id, "cy", score=5),
        item(school, id, "bo", grade="superb"),
        item(school, id, "amy", score=6),
        item(school, draft, "bo", score=5),
        item(school, await school.assign(anonymousGrading=True), "bo", score=5),
        {"score": 5},
    ]
    assert await school.aide.errors("updateSubmissionGrades", grades=grades) == {
        "grades.1.userId": "NOT_FOUND",
        "grades.2.grade": "INVALID",
        "grades.3": "INVALID",
        "grades.4": "CONFLICT",
        "grades.5.userId": "FORBIDDEN",
        "grades.6.submissionId": "REQUIRED",
    }
    assert await scores(school, id, "amy") == [None]


async def test_a_groups_members_must_agree_but_one_may_be_excused(school):
    id = await school.assign(groupSetId=school["Studios"])
    amy = item(school, id, "amy", score=8)
    assert await school.prof.errors(
        "updateSubmissionGrades", grades=[amy, item(school, id, "cy", score=7)]
    ) == {"grades.0": "CONFLICT", "grades.1": "CONFLICT"}
    late = item(school, id, "cy", latePolicyStatus="late")
    await school.prof.do("updateSubmissionGrades", grades=[late, amy])
    assert await scores(school, id, "amy", "cy") == [8, 8]
    await school.prof.do(
        "updateSubmissionGrades", grades=[item(school, id, "cy", excused=True), amy]
    )
    assert await scores(school, id, "amy", "cy") == [8, None]


async def class_of(server, size):
    names = [f"s{n}" for n in range(size)]
    bundle = course_bundle(f"SIZE-{size}")
    bundle["users"] += [{"id": name, "name": name} for name in names]
    bundle["enrollments"] += [{"user_id": name, "course_section_id": "North"} for name in names]
    bundle["groups"] += [
        {"id": n, "name": f"Pair {n}", "group_category_id": 1, "user_ids": names[n : n + 2]}
        for n in range(0, size, 2)
    ]
    work = {"published": True, "points_possible": 10, "submission_types": ["online_text_entry"]}
    bundle["assignments"] = [
        work | {"id": n, "name": f"Work {n}", "due_at": at(-2), "group_category_id": n % 2 or None}
        for n in range(size)
    ]
    bundle["submissions"] = [
        {"assignment_id": n, "user_id": name, "submitted_at": at(-1), "body": name}
        for n in range(size)
        for name in names
    ]
    bundle["grading_periods"] = [
        {"id": 1, "title": "Old", "start_date": at(-50), "end_date": at(-9)}
    ]
    bundle["late_policy"] = {
        "late_submission_deduction_enabled": True,
        "late_submission_deduction": 5,
    }
    return await School.open(server, bundle), names


async def test_a_batch_and_a_classs_totals_take_as_many_statements_for_2_as_for_20(server):
    totals = """enrollmentsConnection { nodes { grades { finalScore lines { assignment { name } } } } }
                assignmentGroups { gradesConnection { nodes { currentScore } } }  gradebookCsv"""
    counts = []
    for size in (2, 20):
        school, names = await class_of(server, size)
        grades = [
            item(school, school[f"Work {n}"], name, score=11) for n in range(size) for name in names
        ]
        with server.statements() as writing:
            saved = await school.prof.do(
                "updateSubmissionGrades", "submissions { score }", grades=grades
            )
        with server.statements() as reading:
            await school.prof.read("Course", school.id, totals)
        assert saved == [10.5] * size * size
        counts.append((len(writing), len(reading)))
    assert counts[1][0] == counts[0][0]
    assert counts[1][1] <= counts[0][1] + 2  # loaders that wake a moment apart may share no batch
