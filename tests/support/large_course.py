"""The benchmarks' course, with something in every list that grows with the class."""

from tests.benchmarks.course import TEACHER_ID, day, make_course

AIDE_ID = TEACHER_ID + 1


def large_course(student_count, assignment_count):
    """`aide` is a TA who is limited to one section of ten."""
    bundle = make_course(student_count, assignment_count)
    students, work = range(1, student_count + 1), bundle["submissions"]
    bundle["users"].insert(-1, {"id": AIDE_ID, "name": "Aide", "login_id": "aide"})
    limited = {"course_section_id": 2, "limit_privileges_to_course_section": True}
    bundle["enrollments"].append({"user_id": AIDE_ID, "type": "TaEnrollment", **limited})
    bundle["group_categories"] = [{"id": 1, "name": "Halves"}, {"id": 2, "name": "Teams"}]
    teams = [(1, students[n::2]) for n in range(2)]
    teams += [(2, students[n : n + 5]) for n in range(0, student_count, 5)]
    bundle["groups"] = [
        {"id": n, "name": f"Group {n}", "group_category_id": set_id, "user_ids": [*members]}
        for n, (set_id, members) in enumerate(teams)
    ]
    bundle["student_labels"] = [{"name": "Remote", "user_ids": [*students]}]
    bundle["accommodations"] = [{"user_id": id, "extra_days": 1} for id in students[::3]]
    bundle["assignments"][0]["peer_reviews"] = True
    bundle["peer_reviews"] = [
        {"asset_id": each["id"], "assessor_id": each["user_id"] % student_count + 1}
        for each in work[:student_count]
    ]
    bundle["history"] = [
        {
            "kind": "grade",
            "created_at": day(0),
            "assignment_id": each["assignment_id"],
            "student_id": each["user_id"],
            "before": {"score": None},
            "after": {"score": each["score"]},
        }
        for each in work
    ]
    return bundle
