"""What makes an assignment's settings valid.

Each check names the settings that it reads, and runs only when one of them changes. So an import
that breaks one rule can still be edited in every other way.
"""

from collections.abc import Callable, Collection, Set
from dataclasses import dataclass

from app.rules.assignments.addresses import unsafe_addresses
from app.rules.assignments.settings import AssignmentSettings, peer_reviews_due_at, setting_names
from app.rules.points import MAX_POINTS
from app.rules.problems import ErrorCode, Report
from app.rules.text import MAX_NAME_LENGTH, check_length, check_name
from app.rules.vocabulary import AssignmentState, GradingType, SmallMatchUnit, SubmissionType

MAX_GRADERS = 10
INVALID = ErrorCode.INVALID
_ONLINE_TYPES = (
    SubmissionType.ONLINE_UPLOAD,
    SubmissionType.ONLINE_TEXT_ENTRY,
    SubmissionType.ONLINE_URL,
    SubmissionType.MEDIA_RECORDING,
    SubmissionType.STUDENT_ANNOTATION,
)


@dataclass(frozen=True, slots=True)
class CoursePolicy:
    """What the checks need to know of the course and its account."""

    sis_requires_due_date: bool = False
    sis_max_name_length: int | None = None
    instructor_count: int = 0
    final_grader_ids: Collection[int] = ()

    def max_name_length(self, post_to_sis: bool) -> int:
        return (self.sis_max_name_length if post_to_sis else None) or MAX_NAME_LENGTH

    def requires_due_date(self, settings: AssignmentSettings) -> bool:
        graded = settings.grading_type is not GradingType.NOT_GRADED
        return self.sis_requires_due_date and settings.post_to_sis and graded


@dataclass(frozen=True, slots=True)
class WorkSoFar:
    handed_in: bool = False
    graded: bool = False
    graded_provisionally: bool = False
    slots_taken: int = 0


SETTINGS_BOUND_BY_WORK = setting_names(
    "state", "submission_types", "group_set_id", "moderated_grading", "grader_count"
)


def check_against_work(
    before: AssignmentSettings, after: AssignmentSettings, work: WorkSoFar, report: Report
) -> None:
    """What can no longer change once students or graders have begun."""
    if work.handed_in:
        fixed = {
            "state": after.state != before.state and after.state is AssignmentState.UNPUBLISHED,
            "submission_types": set(after.submission_types) != set(before.submission_types),
            "group_set_id": after.group_set_id != before.group_set_id,
        }
        for key in filter(fixed.get, fixed):
            message = (
                "Students have handed in work, so this must stay. Duplicate the assignment instead."
            )
            report.error(ErrorCode.CONFLICT, message, key)
    if after.moderated_grading != before.moderated_grading and (
        work.graded or work.graded_provisionally
    ):
        message = "Grading has begun, so moderation cannot be turned on or off."
        report.error(ErrorCode.CONFLICT, message, "moderated_grading")
    elif after.grader_count != before.grader_count and after.grader_count < work.slots_taken:
        message = f"{work.slots_taken} graders have already begun. Allow at least that many."
        report.error(ErrorCode.CONFLICT, message, "grader_count")


Check = Callable[[AssignmentSettings, CoursePolicy, Report], None]
_CHECKS: list[tuple[Set[str], Check]] = []


def check_settings(
    settings: AssignmentSettings, changed: Set[str], policy: CoursePolicy, report: Report
) -> None:
    for keys, check in _CHECKS:
        if not changed.isdisjoint(keys):
            check(settings, policy, report)


def _reads(*keys: str) -> Callable[[Check], None]:
    return lambda check: _CHECKS.append((setting_names(*keys), check))


@_reads("name", "post_to_sis")
def _name(settings: AssignmentSettings, policy: CoursePolicy, report: Report) -> None:
    check_name(settings.name, report, "name", policy.max_name_length(settings.post_to_sis))


@_reads("sis_id", "integration_id")
def _identifiers(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    check_length(settings.sis_id, report, "sis_id")
    check_length(settings.integration_id, report, "integration_id")


@_reads("points_possible")
def _points(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    if not 0 <= (settings.points_possible or 0) < MAX_POINTS:
        report.error(INVALID, f"Give points from 0 to below {MAX_POINTS:,}.", "points_possible")


@_reads("submission_types")
def _types(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    alone = [kind for kind in settings.submission_types if kind not in _ONLINE_TYPES]
    if alone and len(settings.submission_types) > 1:
        message = f"{alone[0]} must stand alone. Only {', '.join(_ONLINE_TYPES)} combine."
        report.error(INVALID, message, "submission_types")


@_reads("submission_types", "annotatable_attachment_id")
def _annotation(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    annotates = SubmissionType.STUDENT_ANNOTATION in settings.submission_types
    if annotates and not settings.annotatable_attachment_id:
        message = "student_annotation needs the id of the attachment to annotate."
        report.error(ErrorCode.REQUIRED, message, "annotatable_attachment_id")


@_reads("allowed_attempts")
def _attempts(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    if settings.allowed_attempts is not None and settings.allowed_attempts < 1:
        message = "Allow 1 attempt or more. Null or -1 means unlimited."
        report.error(INVALID, message, "allowed_attempts")


@_reads("group_set_id", "anonymous_grading", "submission_types")
def _group_work(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    if settings.group_set_id is None:
        return
    if settings.anonymous_grading:
        message = "Group work cannot be graded anonymously. Drop one of the two."
        report.error(INVALID, message, "group_set_id")
    for kind in (SubmissionType.DISCUSSION_TOPIC, SubmissionType.STUDENT_ANNOTATION):
        # Canvas keeps a group discussion's set on its topic, from where an import takes it.
        is_imported_topic = report.lenient and kind is SubmissionType.DISCUSSION_TOPIC
        if kind in settings.submission_types and not is_imported_topic:
            message = f"A {kind} assignment cannot have a group set. Drop one of the two."
            report.error(INVALID, message, "group_set_id")


@_reads("hide_in_gradebook", "omit_from_final_grade", "points_possible")
def _hiding(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    counts = settings.points_possible or not settings.omit_from_final_grade
    if settings.hide_in_gradebook and counts:
        message = "To hide it in the gradebook, omit it from the final grade and give it 0 points."
        report.error(INVALID, message, "hide_in_gradebook")


@_reads("anonymous_grading", "post_manually")
def _posting(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    if settings.anonymous_grading and not settings.post_manually:
        message = "Anonymous grades are posted by hand. Turn anonymous grading off first."
        report.error(INVALID, message, "post_manually")


@_reads("peer_review_count")
def _reviews(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    if settings.peer_review_count < 0:
        report.error(INVALID, "Give 0 reviews or more.", "peer_review_count")


@_reads("peer_reviews", "automatic_peer_reviews", "peer_review_count")
def _automatic_reviews(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    if not (settings.peer_reviews and settings.automatic_peer_reviews):
        return
    if settings.peer_review_count == 0:
        report.warn("No reviews are assigned until you give a count.", "peer_review_count")
    elif peer_reviews_due_at(settings) is None:
        message = "A student who has no due date gets no reviews. Give a date for assigning them."
        report.warn(message, "peer_reviews_assign_at")


@_reads("moderated_grading", "grading_type", "submission_types", "group_set_id", "peer_reviews")
def _moderation(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    obstacles = {
        "Ungraded": "not_graded" in (settings.grading_type, *settings.submission_types),
        "Group": settings.group_set_id is not None,
        "Peer-reviewed": settings.peer_reviews,
    }
    for kind, present in obstacles.items():
        if present and settings.moderated_grading:
            message = f"{kind} work cannot be moderated. Drop one of the two."
            report.error(INVALID, message, "moderated_grading")


@_reads("moderated_grading", "grader_count")
def _grader_count(settings: AssignmentSettings, policy: CoursePolicy, report: Report) -> None:
    most = min(max(policy.instructor_count - 1, 1), MAX_GRADERS)
    if settings.moderated_grading and not 1 <= settings.grader_count <= most:
        message = (
            f"Give a grader count from 1 to {most}: the course's active instructors less one,"
            f" and at most {MAX_GRADERS}."
        )
        report.error(INVALID, message, "grader_count")


@_reads("final_grader_id")
def _final_grader(settings: AssignmentSettings, policy: CoursePolicy, report: Report) -> None:
    if settings.final_grader_id not in (None, *policy.final_grader_ids):
        message = "Choose an active teacher or TA of this course who is not limited to a section."
        report.error(INVALID, message, "final_grader_id")


@_reads("turnitin_settings")
def _small_matches(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    if not (turnitin := settings.turnitin_settings):
        return
    path = ("turnitin_settings", "exclude_small_matches_value")
    unit, size = turnitin["exclude_small_matches_type"], turnitin["exclude_small_matches_value"]
    if unit == SmallMatchUnit.PERCENT and (size is None or not 0 <= size <= 100):
        report.error(INVALID, "Give a percentage from 0 to 100.", *path)
    if unit == SmallMatchUnit.WORDS and (size is None or size < 1):
        report.error(INVALID, "Give a number of words above 0.", *path)


@_reads("html_url", "submissions_download_url", "external_tool_tag_attributes", "discussion_topic")
def _addresses(settings: AssignmentSettings, _: CoursePolicy, report: Report) -> None:
    for path in unsafe_addresses(settings):
        report.error(INVALID, "Give an address that begins with http:// or https://.", *path)
