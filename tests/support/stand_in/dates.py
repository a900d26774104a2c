"""Whom an assignment is for, and which dates each of them gets."""

from tests.support.stand_in.values import DATES


def is_for_everyone(assignment):
    overrides = assignment.overrides.values()
    if any(each.get("course_id") for each in overrides):
        return True
    is_in_restricted_module = any(each.get("context_module_id") for each in overrides)
    return not (assignment.keys["only_visible_to_overrides"] or is_in_restricted_module)


def reaches(course, override, student):
    if "student_ids" in override:
        return student in override["student_ids"]
    if id := override.get("group_id"):
        return id in course.groups and student in course.groups[id]["user_ids"]
    if id := override.get("course_section_id"):
        return course.students[student] == id
    return bool(override.get("course_id"))


def kindest(key, times):
    return None if None in times else (min if key == "unlock_at" else max)(times)


def dates_for(course, assignment, student):
    """None if it is not assigned to them."""
    own = [each for each in assignment.overrides.values() if reaches(course, each, student)]
    personal = [each for each in own if "student_ids" in each]
    particular = [each for each in own if not each.get("course_id")]
    deciding = [each for each in personal if not each.get("context_module_id")] or particular or own
    if all(each.get("unassign_item") for each in deciding) and (
        deciding or not is_for_everyone(assignment)
    ):
        return None
    dates = {key: assignment.keys[key] for key in DATES}
    for rank in (own, particular, personal) if own else ():  # each outranks the one before
        for key in DATES:
            if times := [o[key] for o in rank if key in o and not o.get("unassign_item")]:
                dates[key] = kindest(key, times)
    return dates


def is_assigned(course, assignment, student):
    if not assignment.overrides:
        return not assignment.keys["only_visible_to_overrides"]
    return dates_for(course, assignment, student) is not None
