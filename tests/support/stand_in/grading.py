"""Writing grades, late statuses, assessments and comments."""

from tests.support.stand_in import jobs, scores
from tests.support.stand_in.answers import Refused, found, invalid, not_allowed, not_found
from tests.support.stand_in.course import TEACHER_ID
from tests.support.stand_in.dates import is_assigned
from tests.support.stand_in.submissions import assigned, find, shown, work_of
from tests.support.stand_in.values import is_sent, is_true, read_id, read_number, required

_STATUSES = (None, "late", "missing", "extended", "none")


def update(course, body, assignment_id, student):
    """Each step is saved by itself, so an error can follow a grade that stays."""
    assignment = find(course, assignment_id, student)
    given, marks = body.get("submission") or {}, body.get("rubric_assessment")
    if not is_assigned(course, assignment, student):
        raise not_allowed()
    changed = [student]
    if given or marks:
        _check_gradable(course, assignment, given)
    # A provisional grade is kept apart, and the submission shows nothing of it.
    if not (is_true(given.get("provisional")) and _is_in_moderation(assignment)):
        prefers_points = is_true(body.get("prefer_points_over_scheme"))
        changed = _grade(course, assignment, student, given, prefers_points) or changed
        _set_status(course, assignment, student, given)
        _assess(course, assignment, student, marks)
    _comment(course, assignment, student, body.get("comment") or {})
    everyone = [shown(course, assignment, each, ["submission_comments"]) for each in changed]
    answer = shown(course, assignment, student, ["submission_comments"])
    return answer | {"all_submissions": everyone}


def update_anonymous(course, body, assignment_id, anonymous_id):
    works = found(course.assignments, assignment_id).works
    students = {work["anonymous_id"]: student for student, work in works.items()}
    return update(course, body, assignment_id, found(students, str(anonymous_id)))


def update_many(course, body, assignment_id):
    assignment, batch = found(course.assignments, assignment_id), required(body, "grade_data")
    if not assignment.keys["published"]:
        raise not_allowed()
    return jobs.enqueue(course, "submissions_update", lambda: _grade_all(course, assignment, batch))


def edit_comment(course, body, assignment_id, student, id):
    _, comment = _find_comment(course, assignment_id, student, id)
    if comment["author_id"] != TEACHER_ID:
        raise not_allowed()
    comment |= {"comment": required(body, "comment", str).strip(), "edited_at": course.time}
    return comment


def delete_comment(course, body, assignment_id, student, id):
    work, comment = _find_comment(course, assignment_id, student, id)
    work["comments"] = [each for each in work["comments"] if each is not comment]
    return comment


def add_comment(course, assignment, student, author, text, attempt=None):
    work = work_of(assignment, student)
    comment = {
        "id": course.new_id("comment"),
        "author_id": author,
        "author_name": course.users[author]["name"],
        "comment": text.strip(),
        "attempt": attempt,
        "created_at": course.time,
        "edited_at": None,
    }
    work["comments"] = [*work["comments"], comment]
    if author not in course.students:
        _post(course, assignment, student, "comment")
    return comment


def _grade_all(course, assignment, batch):
    """Those that can be saved are, even when the job fails. It takes no late status."""
    skipped = []
    for id, given in batch.items():
        student = read_id(id)
        if not (course.sees(student) and is_assigned(course, assignment, student)):
            skipped.append(id)
            continue
        try:
            _check_gradable(course, assignment, given)
            _grade(course, assignment, student, given)
            _assess(course, assignment, student, given.get("rubric_assessment"))
            _comment(course, assignment, student, given)
        except Refused as refusal:
            raise jobs.JobFailed(results=refusal.body) from None
    if skipped:
        raise jobs.JobFailed(f"Couldn't find User(s) with API ids {', '.join(skipped)}")


def _is_in_moderation(assignment):
    return assignment.keys["moderated_grading"] and not assignment.keys.get("grades_published")


def _check_gradable(course, assignment, given):
    if not assignment.keys["published"] or assignment.id in course.closed:
        raise not_allowed()
    if _is_in_moderation(assignment) and not is_true(given.get("provisional")):
        raise not_allowed()
    if assignment.keys.get("checkpoints") and not given.get("sub_assignment_tag"):
        message = "Must provide a valid sub assignment tag when grading checkpointed discussions"
        raise Refused(400, {"error": message})


def _graded_together(course, assignment, student):
    if assignment.keys["grade_group_students_individually"]:
        return [student]
    return assigned(course, assignment, course.team(assignment, student))


def _post(course, assignment, student, what):
    """Unless posting is manual, the student sees it at once, and is told."""
    work = work_of(assignment, student)
    if not assignment.keys["post_manually"]:
        work["posted_at"] = work["posted_at"] or course.time
    if work["posted_at"]:
        course.notifications.append((what, assignment.id, student))


def _grade(course, assignment, student, given, prefers_points=False):
    """Returns those who were graded."""
    grade, excuse = given.get("posted_grade"), given.get("excuse")
    if not (is_sent(grade) or is_sent(excuse)):  # so null clears nothing, and false lifts nothing
        return []
    if not is_true(excuse):
        score = scores.read_grade(
            course, assignment, "" if grade is None else grade, prefers_points
        )
        return _set_score(course, assignment, student, score)
    if grade not in (None, ""):
        raise Refused(400, {"error": "Cannot simultaneously grade and excuse an assignment"})
    work = work_of(assignment, student)  # theirs alone, even in a group
    work |= dict.fromkeys(("entered_score", "late_policy_status", "seconds_late_override"))
    work |= {"excused": True, "grader_id": TEACHER_ID, "graded_at": course.time}
    _post(course, assignment, student, "grade")
    return [student]


def _set_score(course, assignment, student, score):
    team = _graded_together(course, assignment, student)
    graded = [each for each in team if each == student or not work_of(assignment, each)["excused"]]
    for each in graded:
        work_of(assignment, each).update(
            entered_score=score,
            excused=False,
            grader_id=TEACHER_ID,
            # It moves even if the score does not, and `graded_since` misses a cleared grade.
            graded_at=None if score is None else course.time,
            grade_matches_current_submission=True,
        )
        if score is not None:
            _post(course, assignment, each, "grade")
    return graded


def _set_status(course, assignment, student, given):
    if not given.keys() & {"late_policy_status", "seconds_late_override"}:
        return
    if (given.get("late_policy_status") or None) not in _STATUSES:
        raise invalid("late_policy_status", "inclusion")
    for each in _graded_together(course, assignment, student):
        work = work_of(assignment, each)
        if "late_policy_status" in given:
            work["late_policy_status"] = given["late_policy_status"] or None
        if "seconds_late_override" in given:
            seconds = read_number(given["seconds_late_override"])
            work["seconds_late_override"] = None if seconds is None else int(seconds)
        if work["late_policy_status"] != "late":
            work["seconds_late_override"] = None
        if work["late_policy_status"]:
            work["excused"] = False


def _assess(course, assignment, student, marks):
    use = assignment.association
    if not (use and marks and isinstance(marks, dict)):  # with no rubric, it is ignored
        return
    criteria = [each for each in course.rubrics[use["rubric_id"]]["data"] if each["id"] in marks]
    if not criteria:
        raise Refused(400, {"message": "invalid rubric_assessment"})
    rows = [_row(each, marks[each["id"]]) for each in criteria]  # these replace all the old rows
    points = [
        row["points"]
        for row, criterion in zip(rows, criteria, strict=True)
        if row["points"] is not None and not criterion.get("ignore_for_scoring")
    ]
    score = round(sum(points), 4) if points else None
    for each in _graded_together(course, assignment, student):
        work, old = work_of(assignment, each), use["assessments"].get(each)
        use["assessments"][each] = {
            "id": old["id"] if old else course.new_id("assessment"),
            "rubric_association_id": use["id"],
            "artifact_type": "Submission",
            "artifact_id": work["id"],
            "artifact_attempt": work["attempt"],
            "assessment_type": "grading",
            "assessor_id": TEACHER_ID,
            "score": score,
            "data": rows,
        }
        _post(course, assignment, each, "assessment")
    # The sum replaces even a grade in the same request, and comments alone clear it.
    if use["use_for_grading"] and work_of(assignment, student)["entered_score"] != score:
        _set_score(course, assignment, student, score)


def _row(criterion, mark):
    points = read_number(mark.get("points"))
    if points is not None and criterion.get("learning_outcome_id"):
        points = min(points, criterion["points"])
    ratings = {each["id"]: each["description"] for each in criterion["ratings"]}
    return {
        "id": mark.get("rating_id") or None,
        "criterion_id": criterion["id"],
        "points": points,
        "description": ratings.get(mark.get("rating_id"), "No details"),
        "comments": mark.get("comments") or "",
    }


def _comment(course, assignment, student, given):
    """Sending it again makes another."""
    if not (text := given.get("text_comment") or "").strip():
        return
    attempt = read_id(given.get("attempt"))
    if attempt and attempt > max(1, work_of(assignment, student)["attempt"] or 0):
        raise invalid("attempt", "attempt must not be larger than number of submission attempts")
    is_for_all = is_true(given.get("group_comment"))
    for each in course.team(assignment, student) if is_for_all else [student]:
        add_comment(course, assignment, each, TEACHER_ID, text, attempt)


def _find_comment(course, assignment_id, student, id):
    work = work_of(find(course, assignment_id, student), student)
    for comment in work["comments"]:
        if comment["id"] == id:
            return work, comment
    raise not_found()
