"""The settings that hide names, and who may lift them."""

from app.rules.assignments.settings import AssignmentSettings
from app.rules.events import Anonymity
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import CoursePermissions
from app.rules.values import UNSET


def _hiding(settings: AssignmentSettings) -> dict[str, bool]:
    """Whether each setting hides something, by its place in the input."""
    return {
        "anonymous_grading": settings.anonymous_grading,
        "anonymous_peer_reviews": settings.anonymous_peer_reviews,
        "anonymous_instructor_annotations": settings.anonymous_instructor_annotations,
        "anonymous_submissions": settings.anonymous_submissions,
        "graders_anonymous_to_graders": settings.graders_anonymous_to_graders,
        "grader_names_visible_to_final_grader": not settings.grader_names_visible_to_final_grader,
        "grader_comments_visible_to_graders": not settings.grader_comments_visible_to_graders,
    }


def anonymity_of(settings: AssignmentSettings) -> Anonymity:
    return Anonymity(
        anonymous_grading=settings.anonymous_grading,
        anonymous_peer_reviews=settings.anonymous_peer_reviews,
        anonymous_instructor_annotations=settings.anonymous_instructor_annotations,
        anonymous_submissions=settings.anonymous_submissions,
        graders_anonymous_to_graders=settings.graders_anonymous_to_graders,
        grader_names_visible_to_final_grader=settings.grader_names_visible_to_final_grader,
        grader_comments_visible_to_graders=settings.grader_comments_visible_to_graders,
        # On anonymous work, moderation decides until when the names are hidden.
        moderated_grading=settings.moderated_grading if settings.anonymous_grading else UNSET,
    )


def hides_anything(settings: AssignmentSettings) -> bool:
    return any(_hiding(settings).values())


def check_lifting(
    before: AssignmentSettings,
    after: AssignmentSettings,
    permissions: CoursePermissions,
    report: Report,
) -> None:
    """Anonymity was promised to the whole class, so it is not for one section's staff to end."""
    if permissions.sees_everyone:
        return
    still_hiding = _hiding(after)
    lifted = [key for key, hid in _hiding(before).items() if hid and not still_hiding[key]]
    if before.anonymous_grading and before.moderated_grading != after.moderated_grading:
        lifted.append("moderated_grading")
    for key in lifted:
        message = "This can lift anonymity for the whole course. Ask a teacher of the whole course."
        report.error(ErrorCode.FORBIDDEN, message, key)


def hides_authors(assignment: AssignmentSettings) -> bool:
    return assignment.anonymous_grading or assignment.anonymous_peer_reviews


def is_anonymous_until_posted(assignment: AssignmentSettings) -> bool:
    """Otherwise anonymous grading lasts for as long as moderation does."""
    return assignment.anonymous_grading and not assignment.moderated_grading
