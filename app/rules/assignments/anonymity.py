"""The settings that hide names, and who may lift them."""

from app.rules.assignments.settings import AssignmentSettings
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import CoursePermissions

# Each setting, with the value at which it hides something.
_HIDING = {
    "anonymous_grading": True,
    "anonymous_peer_reviews": True,
    "anonymous_instructor_annotations": True,
    "anonymous_submissions": True,
    "graders_anonymous_to_graders": True,
    "grader_names_visible_to_final_grader": False,
    "grader_comments_visible_to_graders": False,
}


def anonymity_of(settings: AssignmentSettings) -> dict[str, bool]:
    # On anonymous work, moderation decides until when the names are hidden.
    keys = [*_HIDING, "moderated_grading"] if settings.anonymous_grading else _HIDING
    return {key: getattr(settings, key) for key in keys}


def hides_anything(settings: AssignmentSettings) -> bool:
    return any(getattr(settings, key) == hiding for key, hiding in _HIDING.items())


def check_lifting(
    before: AssignmentSettings,
    after: AssignmentSettings,
    permissions: CoursePermissions,
    report: Report,
) -> None:
    """Anonymity was promised to the whole class, so it is not for one section's staff to end."""
    if permissions.sees_everyone:
        return
    lifted = [
        key
        for key, hiding in _HIDING.items()
        if getattr(before, key) == hiding != getattr(after, key)
    ]
    if before.anonymous_grading and before.moderated_grading != after.moderated_grading:
        lifted.append("moderated_grading")
    for key in lifted:
        message = "This can lift anonymity for the whole course. Ask a teacher of the whole course."
        report.error(ErrorCode.FORBIDDEN, message, key)


def hides_authors(assignment: AssignmentSettings) -> bool:
    return assignment.anonymous_grading or assignment.anonymous_peer_reviews
