"""Students' work, and reading it. It shows no time of last change."""

from tests.support.stand_in import scores
from tests.support.stand_in.answers import Pages, Refused, found, not_allowed, not_found
from tests.support.stand_in.course import TEACHER_ID
from tests.support.stand_in.dates import dates_for, is_assigned
from tests.support.stand_in.values import read_id, read_time

_ATTEMPT = ("attempt", "submission_type", "body", "submitted_at")
_GRADE = ("entered_score", "excused", "grader_id", "graded_at", "posted_at", "late_policy_status")
_SHOWN = ("id", "anonymous_id", *_ATTEMPT, *_GRADE, "grade_matches_current_submission")
_EMPTY = dict.fromkeys((*_SHOWN, "seconds_late_override")) | {
    "grade_matches_current_submission": True,
    "attempts": (),
    "comments": (),
}


def work_of(assignment, student):
    if student not in assignment.works:
        id = assignment.id * 100_000 + student
        assignment.works[student] = _EMPTY | {"id": id, "anonymous_id": f"{id:x}"}
    return assignment.works[student]


def assigned(course, assignment, students):
    return [each for each in students if is_assigned(course, assignment, each)]


def hand_in(course, assignment, student, body, submitted_at):
    time = read_time("submitted_at", submitted_at) or course.time
    for each in course.team(assignment, student):
        work = work_of(assignment, each)
        values = (len(work["attempts"]) + 1, "online_text_entry", body, time)
        attempt = dict(zip(_ATTEMPT, values, strict=True))
        work |= attempt | {
            "attempts": (*work["attempts"], attempt),
            "grade_matches_current_submission": work["entered_score"] is None,
            "late_policy_status": None,
            "seconds_late_override": None,
        }


def shown(course, assignment, student, include=()):
    work, late, due_at = _with_late_policy(course, assignment, student)
    entered = work["entered_score"]
    deducted = scores.deduction(course, assignment, entered, late)
    score = round(entered - deducted, 2) if deducted else entered
    answer = {key: work[key] for key in _SHOWN} | late
    answer |= {
        "assignment_id": assignment.id,
        "user_id": student,
        "workflow_state": _state(work),
        "cached_due_date": due_at,
        "score": score,
        "points_deducted": deducted,
        "grade": scores.as_grade(course, assignment, score),
        "entered_grade": scores.as_grade(course, assignment, entered),
    }
    if "submission_history" in include:
        answer["submission_history"] = [answer | each for each in work["attempts"] or [{}]]
    if "submission_comments" in include:
        answer["submission_comments"] = [_comment(assignment, work, c) for c in work["comments"]]
    use = assignment.association
    if "rubric_assessment" in include and use and student in use["assessments"]:
        answer["rubric_assessment"] = {
            row["criterion_id"]: {"rating_id": row["id"], "comments": row["comments"]}
            | ({} if row["points"] is None else {"points": row["points"]})
            for row in use["assessments"][student]["data"]
        }
    return answer


def find(course, assignment_id, student):
    assignment = found(course.assignments, assignment_id)
    if not course.sees(student):
        raise not_found()
    return assignment


def show(course, query, assignment_id, student):
    assignment = find(course, assignment_id, student)
    if not is_assigned(course, assignment, student):
        raise not_found()
    return shown(course, assignment, student, query.get("include", ()))


def of_assignment(course, query, assignment_id):
    assignment = found(course.assignments, assignment_id)
    return Pages(
        lambda: assigned(course, assignment, course.visible_students()),
        lambda student: shown(course, assignment, student, query.get("include", ())),
    )


def of_students(course, query):
    include = query.get("include", ())
    return Pages(lambda: _matching(course, query), lambda pair: shown(course, *pair, include))


def _matching(course, query):
    wanted = query.get("student_ids", [])  # with none, it is the caller's own work
    students = course.visible_students() if "all" in wanted else [*map(read_id, wanted)]
    if not all(map(course.sees, students)):
        raise not_allowed()
    published = {id: each for id, each in course.assignments.items() if each.keys["published"]}
    ids = {*map(read_id, query.get("assignment_ids", published))}
    if ids - published.keys():
        raise Refused(403, {"error": "invalid assignment ids requested"})
    pairs = [
        (published[id], student)
        for id in sorted(ids)
        for student in assigned(course, published[id], students)
    ]
    # Both must hold, and a change in that very second is left out.
    for name, key in (("graded_since", "graded_at"), ("submitted_since", "submitted_at")):
        if since := read_time(name, query.get(name)):
            pairs = [pair for pair in pairs if (_current(course, *pair)[key] or "") > since]
    return pairs


def _current(course, assignment, student):
    if course.late_policy and scores.score_if_missing(course, assignment) is not None:
        _with_late_policy(course, assignment, student)
    return assignment.works.get(student, _EMPTY)


def _with_late_policy(course, assignment, student):
    """Missing work gets its automatic score, with no grader, when it is first looked at."""
    work = work_of(assignment, student)
    due_at = (dates_for(course, assignment, student) or {}).get("due_at")
    late = scores.lateness(course, assignment, work, due_at)
    is_ungraded = late["missing"] and work["entered_score"] is None
    if is_ungraded and (score := scores.score_if_missing(course, assignment)) is not None:
        work |= {"entered_score": score, "graded_at": course.time, "grader_id": None}
        if not assignment.keys["post_manually"]:
            work["posted_at"] = work["posted_at"] or course.time
    return work, late, due_at


def _state(work):
    is_graded = work["entered_score"] is not None and work["grade_matches_current_submission"]
    if is_graded or work["excused"]:
        return "graded"
    return "submitted" if work["submitted_at"] else "unsubmitted"


def _comment(assignment, work, comment):
    is_anonymous = assignment.keys["anonymous_grading"] and not work["posted_at"]
    if is_anonymous and comment["author_id"] != TEACHER_ID:
        return comment | {"author_id": None, "author_name": "Anonymous User"}
    return comment
