"""While work is anonymous, Canvas names no comment's author but the reader.

A comment with no author counts as staff's, and stays hidden until the grade is posted. So the
student gets theirs back only where nobody else can have written it.
"""

from datetime import timedelta

from app.formats.canvas.values import id_of, ids_in, objects_in, time_in
from app.rules.values import JsonObject
from app.rules.vocabulary import STAFF_ROLES, Relation, SubmissionType

_WITH_THE_HAND_IN = timedelta(seconds=10)


def restore_authors(bundle: JsonObject, reader_id: str | None) -> None:
    """`reader_id` is None unless the reader is known, and sees all of the staff."""
    anonymous = {id_of(each): each for each in bundle["assignments"] if _may_hide_students(each)}
    if not anonymous:
        return
    staff = {
        id_of(row, "user_id") for row in bundle["enrollments"] if row.get("type") in STAFF_ROLES
    }
    bundle["submissions"] = [
        _with_authors(work, assignment, is_only_grader=staff == {reader_id})
        if (assignment := anonymous.get(id_of(work, "assignment_id")))
        else work
        for work in bundle["submissions"]
    ]


def _may_hide_students(assignment: JsonObject) -> bool:
    """Anonymity ends with posting. A tool's feedback has no author, and comes with the hand-in."""
    is_anonymous = assignment.get("anonymize_students", assignment.get("anonymous_grading"))
    is_a_tools = SubmissionType.EXTERNAL_TOOL in ids_in(assignment.get("submission_types"))
    return bool(is_anonymous) and not is_a_tools


def _with_authors(work: JsonObject, assignment: JsonObject, *, is_only_grader: bool) -> JsonObject:
    if not (comments := objects_in(work.get("submission_comments"))):
        return work
    has_no_other_reader = is_only_grader and not assignment.get("peer_reviews")
    author: JsonObject = {"author_role": Relation.OWNER}
    if not assignment.get("group_category_id"):  # or it may be a teammate's
        author["author_id"] = work.get("user_id")

    def is_the_students(comment: JsonObject) -> bool:
        is_unnamed = comment.get("author_id") is None
        return is_unnamed and (has_no_other_reader or _came_with_an_attempt(comment, work))

    restored = [each | author if is_the_students(each) else each for each in comments]
    return work | {"submission_comments": restored}


def _came_with_an_attempt(comment: JsonObject, work: JsonObject) -> bool:
    written = time_in(comment.get("created_at"))
    attempts = (work, *objects_in(work.get("submission_history")))
    return written is not None and any(
        abs(written - time) <= _WITH_THE_HAND_IN
        for each in attempts
        if (time := time_in(each.get("submitted_at")))
    )
