"""Every list of `large_course` that grows with the class, and the ways to ask for a page of it."""

import re
from typing import NamedTuple

from tests.benchmarks.course import day

COURSE = '{ course(sisId: "bench") { %s } }'
ESSAY = '{ assignment(sisId: "essay-1") { %s } }'
FAR = "2040-01-01T00:00:00Z"


class List(NamedTuple):
    around: str  # the query, with %s for the connection
    field: str
    arguments: str = ""
    selection: str = "_id"
    logins: tuple[str, ...] = ("teacher", "aide")

    def query(self, paging, page_info="hasNextPage"):
        shown = f"nodes {{ {self.selection} }} pageInfo {{ {page_info} }}"
        return self.around % f"page: {self.field}({paging} {self.arguments}) {{ {shown} }}"


def page_in(data):
    """The first of the answer's pages."""
    while "page" not in data:
        data = data[0] if isinstance(data, list) else next(iter(data.values()))
    return data["page"]


def _first(connection):
    return COURSE % f"{connection} {{ nodes {{ %s }} }}"


def _submissions(arguments="", **more):
    return List(COURSE, "submissionsConnection", arguments, **more)


def _named(condition):
    """Without a time or a text."""
    return re.split(': ["{]', condition)[0]


def _history(wanted):
    return List(COURSE, "historyConnection", f"filter: {{{wanted}}}", "kind after")


EVERYONE = ("teacher", "aide", "admin", "student1")
ORDERS = {
    f"{field} {direction}": f"orderBy: [{{field: {field}, direction: {direction}}}]"
    for field in ("_id", "score", "submitted_at", "gradedAt", "username")
    for direction in ("ascending", "descending")
}
FILTERS = (
    "includeUnsubmitted: true",
    "states: [submitted]",
    "needsGrading: true",
    "needsGrading: false",
    "gradingStatus: excused",
    "gradingStatus: graded",
    "late: true",
    "late: false",
    "missing: true",
    "sectionIds: [2]",
    'userSearch: "stud"',
    f'submittedSince: "{day(1)}"',
    f'gradedSince: "{FAR}"',
    f'dueBetween: {{start: "{day(0)}", end: "{day(40)}"}}',
)
LISTS = {
    "submissions": _submissions(logins=EVERYONE),
    **{f"submissions by {name}": _submissions(order) for name, order in ORDERS.items()},
    **{f"submissions, {_named(each)}": _submissions(f"filter: {{{each}}}") for each in FILTERS},
    "submissions of a student": _submissions("studentIds: [1]"),
    "an assignment's": List(ESSAY, "submissionsConnection", logins=EVERYONE),
    "an assignment's by score": List(ESSAY, "submissionsConnection", ORDERS["score descending"]),
    "an assignment's by name": List(ESSAY, "submissionsConnection", ORDERS["username ascending"]),
    "an assignment's low scores": List(
        ESSAY, "submissionsConnection", "filter: {scoredLessThan: 13}"
    ),
    "each assignment's": List(_first("assignmentsConnection"), "submissionsConnection"),
    "history": _history(""),
    "history of a kind": _history("kinds: [override]"),
    "history of an assignment": _history("assignmentId: 2"),
    "history of a student": _history("studentId: 1"),
    "users": List(COURSE, "usersConnection", logins=EVERYONE),
    "users by name": List(COURSE, "usersConnection", "sort: {field: name, direction: desc}"),
    "teachers": List(COURSE, "usersConnection", "filter: {enrollmentTypes: [TeacherEnrollment]}"),
    "enrollments": List(COURSE, "enrollmentsConnection", logins=EVERYONE),
    "enrollments' grades": List(COURSE, "enrollmentsConnection", "", "grades { currentScore }"),
    "a group's grades": List(
        _first("assignmentGroupsConnection"), "gradesConnection", "", "currentScore", EVERYONE
    ),
    "gradebook students": List(COURSE, "gradebookStudentsConnection"),
    "gradebook, late": List(COURSE, "gradebookStudentsConnection", "filter: {late: true}"),
    "a section's students": List(_first("sectionsConnection(first: 1)"), "students"),
    "groups": List(COURSE, "groupsConnection"),
    "a set's groups": List(_first("groupSetsConnection(last: 1)"), "groupsConnection"),
    "a group's members": List(_first("groupsConnection(first: 1)"), "membersConnection"),
    "a label's students": List(_first("studentLabelsConnection"), "studentsConnection"),
    "accommodations": List(COURSE, "accommodationsConnection", logins=("teacher", "student1")),
    "peer reviews": List(ESSAY, "peerReviewsConnection", logins=EVERYONE),
    "rubric assessments": List(ESSAY % "rubric { %s }", "assessmentsConnection"),
}
# No index has their order, or finds their matches.
GROWING_LISTS = {
    "users by login": List(COURSE, "usersConnection", "sort: {field: login_id}"),
    "users, rare name": List(COURSE, "usersConnection", 'filter: {searchTerm: "00077"}'),
    "submissions, rare name": _submissions('filter: {userSearch: "00077"}'),
    "submissions, none updated": _submissions(f'filter: {{updatedSince: "{FAR}"}}'),
    "submissions, few due then": _submissions(f'filter: {{dueBetween: {{start: "{day(29)}"}}}}'),
    "submissions by score, name": _submissions("orderBy: [{field: score}, {field: username}]"),
}
