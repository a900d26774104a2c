"""Assignments and their own dates."""

from tests.support.stand_in import jobs, overrides, rubrics
from tests.support.stand_in.answers import Pages, Refused, bad_request, found, invalid, not_found
from tests.support.stand_in.course import COURSE_ID, Assignment
from tests.support.stand_in.dates import is_for_everyone, kindest
from tests.support.stand_in.values import DATES, dates_in, is_true, read_id, read_number, required

_FLAGS = (
    "published",
    "only_visible_to_overrides",
    "grade_group_students_individually",
    "omit_from_final_grade",
    "hide_in_gradebook",
    "peer_reviews",
    "automatic_peer_reviews",
    "anonymous_peer_reviews",
    "intra_group_peer_reviews",
    "anonymous_grading",
    "moderated_grading",
    "post_to_sis",
)
_IDS = ("assignment_group_id", "group_category_id", "grading_standard_id", "final_grader_id")
_AS_GIVEN = (
    "name",
    "description",
    "grading_type",
    "submission_types",
    "allowed_extensions",
    "allowed_attempts",
    "position",
    "peer_review_count",
    "peer_reviews_assign_at",
    "grader_count",
    "graders_anonymous_to_graders",
    "grader_comments_visible_to_graders",
    "grader_names_visible_to_final_grader",
    "external_tool_tag_attributes",
    "integration_id",
    "integration_data",
)
# Any other key is ignored without a word. The posting policy is one: REST cannot set it.
WRITABLE = {*_FLAGS, *_IDS, *_AS_GIVEN, *DATES, "points_possible"}
_DEFAULTS = {
    **dict.fromkeys((*_IDS, *DATES, "description", "points_possible")),
    **dict.fromkeys(_FLAGS, False),
    "name": "Assignment",
    "assignment_group_id": 1,
    "grading_type": "points",
    "submission_types": ["none"],
    "allowed_attempts": -1,
}
_GRADING_TYPES = ("points", "percent", "letter_grade", "gpa_scale", "pass_fail", "not_graded")


def shown(course, assignment, query):
    own = overrides.own_overrides(assignment)
    visible = [each for each in own if overrides.is_visible(course, each)]
    answer = {"id": assignment.id, "course_id": COURSE_ID} | assignment.keys
    answer |= rubrics.embedded(course, assignment) | {
        "workflow_state": "published" if answer["published"] else "unpublished",
        "has_overrides": bool(own),
        "visible_to_everyone": is_for_everyone(assignment),
        "in_closed_grading_period": assignment.id in course.closed,
    }
    is_released = answer.pop("grades_published", not answer["moderated_grading"])
    include = query.get("include", ())
    if "grades_published" in include and "assignments" in include:  # in the list of groups
        answer["grades_published"] = is_released
    if "checkpoints" not in include:
        answer.pop("checkpoints", None)
    if "overrides" in include:  # without the modules'
        answer["overrides"] = [overrides.shown(course, assignment, each) for each in visible]
    if query.get("override_assignment_dates") != "false":  # then the dates are the caller's own
        for key in DATES:
            if times := [each[key] for each in visible if key in each]:
                answer[key] = kindest(key, times)
    return answer


def index(course, query):
    return Pages(lambda: [*course.assignments.values()], lambda each: shown(course, each, query))


def show(course, query, id):
    return shown(course, found(course.assignments, id), query)


def groups(course, query):
    group = {"id": 1, "name": "Assignments", "position": 1, "group_weight": 0, "rules": {}}
    if "assignments" in query.get("include", ()):
        group["assignments"] = [shown(course, each, query) for each in course.assignments.values()]
    return Pages(lambda: [group])


def create(course, body):
    keys = _DEFAULTS | {"position": len(course.assignments) + 1, "created_at": course.time}
    assignment = Assignment(course.new_id("assignment"), keys)
    _save(course, assignment, required(body, "assignment"))
    keys = assignment.keys
    keys["post_manually"] = keys["anonymous_grading"] or keys["moderated_grading"]
    course.assignments[assignment.id] = assignment
    return _saved(course, assignment)


def update(course, body, id):
    assignment, given = found(course.assignments, id), required(body, "assignment")
    if given.get("due_at"):  # a due date for everyone assigns it to everyone
        given = given | {"only_visible_to_overrides": False}
    _save(course, assignment, given)
    return _saved(course, assignment)


def delete(course, body, id):
    assignment = found(course.assignments, id)
    answer = _saved(course, assignment) | {"workflow_state": "deleted"}
    if assignment.association:
        rubrics.detach(course, assignment.association)
    del course.assignments[id]
    return answer


def bulk_update(course, body):
    if not isinstance(body, list) or not all(isinstance(each, dict) for each in body):
        raise Refused(400, {"message": "expected array"})
    if not all(read_id(each.get("id")) in course.assignments for each in body):
        raise not_found()
    return jobs.enqueue(course, "assignment_bulk_update", lambda: _set_all_dates(course, body))


def _set_all_dates(course, batch):
    """All or nothing. Whom the work is for stays as it is."""
    changes, errors = [], []
    for each in batch:
        for given in each.get("all_dates") or ():
            try:
                assignment = found(course.assignments, read_id(each["id"]))
                changes.append((assignment, *_checked_dates(course, assignment, given)))
            except Refused as refusal:
                errors.append({"assignment_id": each["id"], "errors": refusal.body["errors"]})
    if errors:
        raise jobs.JobFailed(results=errors)
    for assignment, override, dates in changes:
        if override:
            overrides.set_dates(course, assignment, override, dates)
        else:
            assignment.keys |= dates
            course.touch(assignment)


def _checked_dates(course, assignment, given):
    dates = dates_in(given)
    if is_true(given.get("base")):
        _check_dates(course, assignment, assignment.keys, assignment.keys | dates)
        return None, dates
    override = found(assignment.overrides, read_id(given.get("id")))
    _check_dates(course, assignment, override, dates)
    return override, dates


def _check_dates(course, assignment, old, new):
    if all(old.get(key) == new.get(key) for key in DATES):
        return
    if assignment.id in course.closed:
        raise invalid(
            "due_at", "Cannot change the due date when due in a closed grading period", 403
        )
    times = [new[key] for key in ("unlock_at", "due_at", "lock_at") if new.get(key)]
    if times != sorted(times):
        raise invalid("due_at", "must be between availability dates")


def _saved(course, assignment):
    return shown(course, assignment, {"override_assignment_dates": "false"})


def _save(course, assignment, given):
    keys = assignment.keys | dates_in(given)
    keys |= {key: given[key] for key in _AS_GIVEN if key in given}
    keys |= {key: is_true(given[key]) for key in _FLAGS if key in given}
    keys |= {key: read_id(given[key]) for key in _IDS if key in given}
    if "points_possible" in given:
        keys["points_possible"] = read_number(given["points_possible"])
    _check_dates(course, assignment, assignment.keys, keys)
    _check(course, assignment, keys)
    if given.get("assignment_overrides") is not None:
        overrides.replace_all(course, assignment, required(given, "assignment_overrides", list))
    assignment.keys = keys
    course.touch(assignment)


def _check(course, assignment, keys):
    if not 0 < len((keys["name"] or "").strip()) <= 255:
        raise invalid("title", "must have 1 to 255 characters")
    if (keys["points_possible"] or 0) < 0:
        raise invalid("points_possible", "must be zero or greater")
    if keys["grading_type"] not in _GRADING_TYPES:
        raise invalid("grading_type", "inclusion")
    if not isinstance(keys["submission_types"], list):
        raise bad_request("Invalid submission types")
    if keys["assignment_group_id"] != 1:
        raise invalid("assignment_group_id", "must be a valid ID")
    if keys["group_category_id"] not in (None, *course.group_sets):
        raise invalid("group_category_id", "must be a valid ID")
    if any(work["submitted_at"] for work in assignment.works.values()):
        if assignment.keys["published"] and not keys["published"]:
            raise invalid("published", "Can't unpublish if there are student submissions")
        if keys["group_category_id"] != assignment.keys["group_category_id"]:
            raise invalid("group_category_id", "can't be changed once students have submitted")
