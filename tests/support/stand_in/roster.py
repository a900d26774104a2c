"""Reading the course, its people and its policies."""

from tests.support.stand_in.answers import Pages, found, not_found
from tests.support.stand_in.course import ACCOUNT_ID, COURSE_ID, SECTIONS, TEACHER_ID


def show_course(course, query):
    return {
        "id": COURSE_ID,
        "name": course.nickname or "Biology",
        **({"original_name": "Biology"} if course.nickname else {}),
        **({"term": course.term} if course.term and "term" in query.get("include", ()) else {}),
        "course_code": "BIO-1",
        "time_zone": "America/Denver",
        "workflow_state": "available",
        "account_id": ACCOUNT_ID,
        "root_account_id": ACCOUNT_ID,
        "grading_standard_id": None,
        "apply_assignment_group_weights": False,
        "post_manually": False,
    }


def settings(course, query):
    return {"hide_distribution_graphs": False, "hide_final_grades": False}


def own_user(course, query):
    return course.users[TEACHER_ID]


def users(course, query):
    return Pages(lambda: [*course.visible_students(), TEACHER_ID], course.users.get)


def enrollments(course, query):
    def show(id):
        is_teacher = id == TEACHER_ID
        return {
            "id": 1000 + id,
            "course_id": COURSE_ID,
            "user_id": id,
            "user": course.users[id],
            "type": "TeacherEnrollment" if is_teacher else "StudentEnrollment",
            "enrollment_state": "active",
            "course_section_id": course.students.get(id) or course.only_section or 1,
            "limit_privileges_to_course_section": is_teacher and bool(course.only_section),
            "grades": {"override_score": course.override_scores.get(id)},
        }

    return Pages(users(course, query).find, show)


def sections(course, query):
    return Pages(lambda: [{"id": id, "name": name} for id, name in SECTIONS.items()])


def group_sets(course, query):
    return Pages(lambda: [*course.group_sets.values()])


def groups(course, query):
    """Tags are not among them."""
    return Pages(
        lambda: [each for each in course.groups.values() if not each["non_collaborative"]],
        lambda group: {key: value for key, value in group.items() if key != "user_ids"},
    )


def members(course, query, id):
    group = found(course.groups, id)
    return Pages(lambda: [*filter(course.sees, group["user_ids"])], course.users.get)


def grading_periods(course, query):
    return Pages(list, wrapped_in="grading_periods")


def grading_standards(course, query):
    return Pages(lambda: [*course.schemes.values()])


def late_policy(course, query):
    if course.late_policy is None:
        raise not_found()
    return {"late_policy": {"id": 1, "course_id": COURSE_ID} | course.late_policy}


def peer_reviews(course, query, assignment_id):
    found(course.assignments, assignment_id)
    return Pages(list)
