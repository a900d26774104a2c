"""A seeded class with work in every state, and with many ties in every order."""

from random import Random

from tests.support.client import at
from tests.support.school import course_bundle

NAMES = ["Zoë", "zoe", "Åsa", "Lab 2", "Lab 10", "Ben", "ben ", "X" * 230 + "b", "X" * 230 + "a"]
SETTINGS = {
    "Plain": {},
    "Manual": {"post_manually": True, "peer_reviews": True},
    "Blind": {"anonymous_grading": True, "post_manually": True, "peer_reviews": True},
    "Moderated": {
        "moderated_grading": True,
        "grader_count": 2,
        "final_grader_id": "prof",
        "grader_comments_visible_to_graders": False,
    },
    "South only": {"only_visible_to_overrides": True},
    "Shared": {"group_category_id": 1},
    "Future": {"due_at": at(9), "overrides": []},
    "Draft": {"published": False},
}


def varied_course(seed=1, size=24):
    rng, bundle = Random(seed), course_bundle()
    added = [f"s{n}" for n in range(size)]
    for id in added:
        sortable = rng.choice([None, *NAMES])
        bundle["users"].append({"id": id, "name": rng.choice(NAMES), "sortable_name": sortable})
        state = rng.choice(["active"] * 5 + ["inactive", "completed", "invited"])
        bundle["enrollments"] += [
            {"user_id": id, "course_section_id": section, "enrollment_state": state}
            for section in rng.choice([["North"], ["South"], ["North", "South"]])
        ]
    students = ["amy", "bo", "cy", "di", "away", *added]
    bundle["groups"] = [
        group | {"user_ids": group["user_ids"] + added[n::3]}
        for n, group in enumerate(bundle["groups"])
    ]
    overrides = [
        {"course_section_id": "South", "due_at": at(-5)},
        {"student_ids": ["amy", "s1"], "title": "Medical", "due_at": at(2)},
    ]
    usual = {
        "published": True,
        "points_possible": 10,
        "due_at": at(-3),
        "submission_types": ["online_text_entry"],
        "overrides": overrides,
    }
    bundle["assignments"] = [usual | {"id": n, "name": n} | own for n, own in SETTINGS.items()]
    work = [
        {"id": f"{name}/{id}", "assignment_id": name, "user_id": id} | _work(rng)
        for name in [*SETTINGS][:-2]
        for id in students
        if rng.random() < 0.8
    ]
    rng.shuffle(work)
    return bundle | {
        "submissions": work,
        "late_policy": {
            "late_submission_deduction_enabled": True,
            "late_submission_deduction": 10,
            "missing_submission_deduction_enabled": True,
            "missing_submission_deduction": 80,
        },
        "accommodations": [{"user_id": id, "extra_days": 4} for id in students[1::4]],
        "student_labels": [{"name": "Remote", "user_ids": students[::2]}],
        "peer_reviews": [
            {"asset_id": each["id"], "assessor_id": reviewer}
            for each in work
            if SETTINGS[each["assignment_id"]].get("peer_reviews")
            for reviewer in rng.sample(students[:8], 2)
            if reviewer != each["user_id"]
        ],
        "rubrics": [_rubric(rng, work)],
    }


def _work(rng):
    work = {"posted_at": rng.choice([None, at(-1)])}
    if rng.random() < 0.7:
        time = rng.choice([at(-6), at(-4), at(-2), at(-2)[:-1] + ".123457Z"])
        work |= {"submitted_at": time, "attempt": 1, "submission_type": "online_text_entry"}
    graded = {"score": rng.choice([0, 5, 5, 7.5]), "graded_at": at(-rng.randint(1, 2))}
    return work | rng.choice(
        [
            *[graded | {"grader_id": "prof"}] * 4,
            *[{}] * 2,
            {"excused": True},
            {"late_policy_status": rng.choice(["late", "missing"])},
            {"workflow_state": "pending_review"},
        ]
    )


def _rubric(rng, work):
    ratings = [{"id": "high", "points": 4}, {"id": "low", "points": 1}]
    used = ("Plain", "Blind", "Moderated")

    def marks():
        choices = [*ratings, {"points": 2.675}, {"points": 0.1}, {"comments": '"points": 9'}]
        return [{"criterion_id": id} | rng.choice(choices) for id in "ab" if rng.random() < 0.9]

    return {
        "id": 1,
        "title": "Craft",
        "data": [{"id": id, "points": 4, "ratings": ratings} for id in "ab"],
        "associations": [{"id": name, "association_id": name} for name in used],
        "assessments": [
            {
                "artifact_id": each["id"],
                "rubric_association_id": each["assignment_id"],
                "assessment_type": kind,
                "assessor_id": assessor,
                "data": marks(),
            }
            for each in work
            for kind, assessor in (("grading", "prof"), ("peer_review", "di"))
            if each["assignment_id"] in used and rng.random() < 0.7
        ],
    }


def _each(connection):
    return f"{connection} {{ nodes {{ %s }} }}"


_FIELDS = ("_id", "score", "submitted_at", "gradedAt", "username")
ORDERS = [
    "",
    *(
        f"orderBy: [{{field: {field}, direction: {direction}}} {then}]"
        for field in _FIELDS
        for direction in ("ascending", "descending")
        for then in ("", "{field: _id}", "{field: username, direction: descending}")
    ),
]
_CONDITIONS = [
    "",
    "includeUnsubmitted: true",
    "states: [unsubmitted]",
    "states: [submitted, pending_review]",
    "states: []",
    "sectionIds: [2]",
    'userSearch: "zo" includeUnsubmitted: true',
    "late: true missing: true",
    *(
        f"{flag}: {is_}"
        for flag in ("needsGrading", "late", "missing")
        for is_ in ("true", "false")
    ),
    *(f"gradingStatus: {each}" for each in ("excused", "graded", "needs_grading", "needs_review")),
]
COURSE_FILTERS = [
    *_CONDITIONS,
    *(f'{key}Since: "{at(-n)}"' for key in ("submitted", "graded", "updated") for n in (2, 3)),
    *(
        f'dueBetween: {{start: "{at(start)}", end: "{at(end)}"}}'
        for start, end in ((-5, -5), (-2, 1), (3, 12), (13, 14))
    ),
]
ASSIGNMENT_FILTERS = [
    *_CONDITIONS,
    "scoredLessThan: 5",
    "scoredMoreThan: 6",
    "userId: 4",
    "representativesOnly: true",
    "includeConcluded: false includeDeactivated: false",
    "enrollmentTypes: [TeacherEnrollment]",
]
_BY_NAME = [f"sort: {{field: name, direction: {each}}}" for each in ("asc", "desc")]
_PEOPLE = [
    "",
    'searchTerm: "be"',
    "enrollmentStates: [inactive]",
    "enrollmentTypes: [TaEnrollment]",
]
# Each is what a course selects, with %s for the connection, and then that field with its arguments.
OTHER_LISTS = [
    *(
        ("%s", f"usersConnection({order} filter: {{{wanted}}}")
        for order in ("", *_BY_NAME)
        for wanted in _PEOPLE
    ),
    *(
        ("%s", f"enrollmentsConnection(filter: {{{wanted}}}")
        for wanted in (
            "",
            "states: [invited]",
            "types: [StudentEnrollment]",
            "associatedUserIds: [4]",
        )
    ),
    *(
        ("%s", f"gradebookStudentsConnection(filter: {{{wanted}}}")
        for wanted in ("", "late: true", "missing: false", "needsGrading: true", "sectionIds: [2]")
    ),
    *(
        ("%s", f"historyConnection(filter: {{{wanted}}}")
        for wanted in ("", "kinds: [grade, dates]", "assignmentId: 1", "studentId: 4")
    ),
    ("%s", "groupsConnection("),
    ("%s", "accommodationsConnection("),
    (_each("sectionsConnection"), "students("),
    (_each("groupSetsConnection"), "groupsConnection("),
    (_each("groupsConnection"), "membersConnection("),
    (_each("studentLabelsConnection"), "studentsConnection("),
    (_each("assignmentGroupsConnection"), "gradesConnection("),
    (_each("assignmentsConnection"), "peerReviewsConnection("),
    (_each("rubricsConnection"), "assessmentsConnection("),
    (_each("rubricsConnection"), "assessmentsConnection(types: [peer_review]"),
]


def submission_lists(rng):
    """Each order with some filter, and each filter with some order."""

    def pairs(filters):
        yield from ((order, rng.choice(filters[:2])) for order in ORDERS)
        yield from ((rng.choice(ORDERS), wanted) for wanted in filters)

    for order, wanted in pairs(COURSE_FILTERS):
        yield "%s", f"submissionsConnection({order} filter: {{{wanted}}}"
    for order, wanted in pairs(ASSIGNMENT_FILTERS):
        # An anonymous list has cursors of its own. Three names have a "u".
        term = rng.choice(["Plain", "Blind", "Moderated", "Shared", "South", "u"])
        around = _each(f'assignmentsConnection(filter: {{searchTerm: "{term}"}})')
        yield around, f"submissionsConnection({order} filter: {{{wanted}}}"
