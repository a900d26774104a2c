"""While work is anonymous, Canvas names no comment's author but the reader.

A comment with no author counts as staff's, and stays hidden until the grade is posted. So the
student gets theirs back only where nobody else can have written it.
"""

from datetime import timedelta

from app.formats.canvas.values import id_of, objects_in, time_in
from app.rules.values import JsonObject
from app.rules.vocabulary import STAFF_ROLES, Relation

_WITH_THE_HAND_IN = timedelta(seconds=10)


def restore_authors(bundle: JsonObject, reader_id: str | None) -> None:
    """`reader_id` is None unless the reader is known, and sees all of the staff."""
    anonymous = {
        id_of(each): each for each in bundle["assignments"] if each.get("anonymous_grading")
    }
    staff = {
        id_of(row, "user_id") for row in bundle["enrollments"] if row.get("type") in STAFF_ROLES
    }
    is_only_grader = staff == {reader_id}
    for work in bundle["submissions"] if anonymous else ():
        if (assignment := anonymous.get(id_of(work, "assignment_id"))) is None:
            continue
        has_no_other_reader = is_only_grader and not assignment.get("peer_reviews")
        for comment in objects_in(work.get("submission_comments")):
            if comment.get("author_id") is None and (
                has_no_other_reader or _came_with_an_attempt(comment, work)
            ):
                comment["author_role"] = Relation.OWNER
                if not assignment.get("group_category_id"):  # or it may be a teammate's
                    comment["author_id"] = work.get("user_id")


def _came_with_an_attempt(comment: JsonObject, work: JsonObject) -> bool:
    written = time_in(comment.get("created_at"))
    attempts = (work, *objects_in(work.get("submission_history")))
    return written is not None and any(
        abs(written - time) <= _WITH_THE_HAND_IN
        for each in attempts
        if (time := time_in(each.get("submitted_at")))
    )
