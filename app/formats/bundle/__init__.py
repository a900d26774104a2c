"""The course bundle: one JSON object whose lists hold Canvas REST objects."""

from pathlib import Path
from typing import Any

from pydantic import AwareDatetime, Field, ValidationError

from app.formats.bundle import assignments as work
from app.formats.bundle import grading, roster
from app.formats.bundle.accommodations import Accommodation
from app.formats.bundle.assessments import Assessment, CourseInstance, StudentLabel
from app.formats.bundle.base import ERRORS_SHOWN, Item, LongList, SourceId
from app.formats.bundle.rubrics import Rubric
from app.formats.long_json import Layout, read_long_json
from app.rules.long_lists import PackedList
from app.rules.problems import ErrorCode, Report
from app.rules.text import MAX_NESTING, check_storable
from app.rules.vocabulary import Cause, HistoryKind

FORMAT = "gradegraph.course/1"
_DEEPEST = MAX_NESTING + 5  # what a mutation accepted lies a few levels deeper in an export


class HistoryEntry(Item):
    kind: HistoryKind
    created_at: str
    cause: Cause | None = None
    title: str | None = None
    actor_id: SourceId | None = None
    student_id: SourceId | None = None
    assignment_id: SourceId | None = None
    assessment_id: SourceId | None = None
    section_id: SourceId | None = None
    before: dict[str, Any] | None = None
    after: dict[str, Any] | None = None


class Bundle(Item):
    """A list that is absent is None, and leaves what was imported before as it is."""

    format: str
    source: SourceId | None = None
    exported_at: AwareDatetime | None = None
    made_here: set[str] = Field(default_factory=set)
    account: roster.Account | None = None
    course: roster.Course
    users: list[roster.User] | None = None
    course_nicknames: list[roster.CourseNickname] | None = None
    sections: list[roster.Section] | None = None
    enrollments: list[roster.Enrollment] | None = None
    group_categories: list[roster.GroupCategory] | None = None
    groups: list[roster.Group] | None = None
    grading_periods: list[roster.GradingPeriod] | None = None
    accommodations: list[Accommodation] | None = None
    assignment_groups: list[work.AssignmentGroup] | None = None
    assignments: list[work.Assignment] | None = None
    grading_standards: list[grading.GradingStandard] | None = None
    custom_grade_statuses: list[grading.CustomGradeStatus] | None = None
    override_scores: list[grading.OverrideScore] | None = None
    late_policy: grading.LatePolicy | None = None
    submissions: LongList[grading.Submission] | None = None
    peer_reviews: LongList[grading.PeerReview] | None = None
    rubrics: list[Rubric] | None = None
    student_labels: list[StudentLabel] | None = None
    course_instances: list[CourseInstance] | None = None
    assessments: list[Assessment] | None = None
    history: LongList[HistoryEntry] | None = None


_LONG_LISTS: Layout = {
    "submissions": PackedList,
    "peer_reviews": PackedList,
    "history": PackedList,
    "rubrics": [{"assessments": PackedList}],
}


def read_bundle(path: Path, report: Report) -> Bundle:
    return parse_bundle(read_long_json(path, _LONG_LISTS, report), report)


def parse_bundle(document: Any, report: Report) -> Bundle:
    if not isinstance(document, dict):
        report.refuse(ErrorCode.INVALID, "A bundle is one JSON object, with `format` and `course`.")
    if document.get("format") != FORMAT:
        code = ErrorCode.INVALID if "format" in document else ErrorCode.REQUIRED
        report.refuse(code, f'This version reads bundles whose format is "{FORMAT}".', "format")
    check_storable(document, report, depth=_DEEPEST)
    report.stop_on_errors()
    for key in sorted(document.keys() - Bundle.model_fields.keys()):
        if document[key]:
            report.warn("Not imported: a bundle has no such key in this version.", key)
    try:
        return Bundle.model_validate(document)
    except ValidationError as failure:
        for error in failure.errors(include_url=False, include_input=False)[:ERRORS_SHOWN]:
            path = [part for part in error["loc"] if part != "settings"]
            if error["type"] == "missing":
                report.error(ErrorCode.REQUIRED, "This key is required.", *path)
            else:
                message = error["msg"].removeprefix("Value error, ")
                shape = "Give a JSON object" if error["type"] == "model_type" else message
                report.error(ErrorCode.INVALID, f"{shape}.", *path)
        report.stop_on_errors()
        raise
