"""Which function answers which request. Each takes the course, the query or body, and the ids."""

import re
from urllib.parse import parse_qsl

from tests.support.stand_in import (
    assignments,
    grading,
    jobs,
    overrides,
    roster,
    rubrics,
    submissions,
)
from tests.support.stand_in.answers import bad_request, not_found
from tests.support.stand_in.course import COURSE_ID

HOME = f"/api/v1/courses/{COURSE_ID}"
_ROUTES = {
    "GET /api/v1/users/self": roster.own_user,
    "GET /api/v1/groups/#/users": roster.members,
    "GET /api/v1/progress/#": jobs.show,
    "GET ~": roster.show_course,
    "GET ~/settings": roster.settings,
    "GET ~/users": roster.users,
    "GET ~/enrollments": roster.enrollments,
    "GET ~/sections": roster.sections,
    "GET ~/group_categories": roster.group_sets,
    "GET ~/groups": roster.groups,
    "GET ~/grading_periods": roster.grading_periods,
    "GET ~/grading_standards": roster.grading_standards,
    "GET ~/late_policy": roster.late_policy,
    "GET ~/assignments/#/peer_reviews": roster.peer_reviews,
    "GET ~/assignment_groups": assignments.groups,
    "GET ~/assignments": assignments.index,
    "GET ~/assignments/#": assignments.show,
    "POST ~/assignments": assignments.create,
    "PUT ~/assignments/#": assignments.update,
    "PUT ~/assignments/bulk_update": assignments.bulk_update,
    "DELETE ~/assignments/#": assignments.delete,
    "GET ~/assignments/#/overrides": overrides.index,
    "GET ~/assignments/#/overrides/#": overrides.show,
    "POST ~/assignments/#/overrides": overrides.create,
    "PUT ~/assignments/#/overrides/#": overrides.update,
    "DELETE ~/assignments/#/overrides/#": overrides.delete,
    "POST ~/assignments/overrides": overrides.create_many,
    "PUT ~/assignments/overrides": overrides.update_many,
    "GET ~/rubrics": rubrics.index,
    "GET ~/rubrics/#": rubrics.show,
    "POST ~/rubrics": rubrics.save,
    "PUT ~/rubrics/#": rubrics.save,
    "DELETE ~/rubrics/#": rubrics.delete,
    "POST ~/rubric_associations": rubrics.create_association,
    "PUT ~/rubric_associations/#": rubrics.update_association,
    "DELETE ~/rubric_associations/#": rubrics.delete_association,
    "GET ~/students/submissions": submissions.of_students,
    "GET ~/assignments/#/submissions": submissions.of_assignment,
    "GET ~/assignments/#/submissions/#": submissions.show,
    "PUT ~/assignments/#/submissions/#": grading.update,
    "PUT ~/assignments/#/anonymous_submissions/*": grading.update_anonymous,
    "POST ~/assignments/#/submissions/update_grades": grading.update_many,
    "PUT ~/assignments/#/submissions/#/comments/#": grading.edit_comment,
    "DELETE ~/assignments/#/submissions/#/comments/#": grading.delete_comment,
}
_PATTERNS = [
    (re.compile(route.replace("~", HOME).replace("#", r"(\d+)").replace("*", r"(\w+)")), endpoint)
    for route, endpoint in _ROUTES.items()
]
_CREATING = (assignments.create, overrides.create, overrides.create_many)


def read_query(text):
    """Only a name that ends in brackets makes a list."""
    query = {}
    for name, value in parse_qsl(text):
        if name.endswith("[]"):
            query.setdefault(name[:-2], []).append(value)
        else:
            query[name] = value
    return query


def answer(course, method, path, given):
    """The status, and JSON or Pages. No write checks a version, so the last one wins."""
    for pattern, endpoint in _PATTERNS:
        if match := pattern.fullmatch(f"{method} {path}"):
            if not isinstance(given, dict) and endpoint is not assignments.bulk_update:
                raise bad_request("the body is not an object")
            ids = [int(each) if each.isdecimal() else each for each in match.groups()]
            return 201 if endpoint in _CREATING else 200, endpoint(course, given, *ids)
    raise not_found()
