"""Which of Canvas's lists make up a course bundle."""

from collections.abc import Iterator
from typing import Any
from urllib.parse import quote

from app.formats.bundle import FORMAT
from app.formats.bundle.roster import BUILT_IN_SCHEME
from app.formats.canvas.client import Absent, Canvas, Json, Withheld
from app.formats.canvas.dangling_references import (
    add_embedded_assessments,
    drop_dangling_references,
)
from app.formats.progress import Progress
from app.rules.problems import Report

_STATES = ["active", "invited", "rejected", "completed", "inactive"]


def fetch_bundle(canvas: Canvas, course_id: str, report: Report, progress: Progress) -> Json:
    progress.begin("Reading the course", 0)
    # Canvas says whether periods are weighted only beside the caller's own scores.
    scores = ["total_scores", "current_grading_period_scores"]
    course = canvas.one(f"courses/{quote(course_id, safe=':')}", include=scores)
    course["use_built_in_scheme"] = str(course.get("grading_standard_id")) == BUILT_IN_SCHEME
    if not course.get("time_zone"):
        report.warn("Canvas gave no time zone for the course. Set it with updateCourse.")
    reader = _CourseReader(canvas, f"courses/{_id(course)}", report, progress)
    bundle = {"format": FORMAT, "source": str(canvas.site), "course": course}
    bundle |= reader.roster() | reader.work()
    drop_dangling_references(bundle, report)
    add_embedded_assessments(bundle)
    return bundle


def _id(item: Json) -> str:
    return quote(str(item.get("id")), safe="")


class _CourseReader:
    def __init__(self, canvas: Canvas, home: str, report: Report, progress: Progress) -> None:
        self._canvas, self._home, self._report, self._progress = canvas, home, report, progress

    def _list(self, path: str, **parameters: Any) -> list[Json]:
        return self._canvas.all(f"{self._home}/{path}", **parameters)

    def _list_if_allowed(self, path: str, **parameters: Any) -> list[Json] | None:
        """For what no date or grade depends on. None leaves what we hold as it is."""
        try:
            return self._list(path, **parameters)
        except Withheld as refusal:
            self._report.warn(f"Not imported. {refusal}")
            return None

    def _each(self, label: str, items: list[Json]) -> Iterator[Json]:
        return self._progress.track(f"Reading {label}", items)

    def _members(self, group_id: str) -> list[Any]:
        return [member.get("id") for member in self._canvas.all(f"groups/{group_id}/users")]

    def roster(self) -> Json:
        self._progress.begin("Reading the roster", 0)
        enrollments = self._list("enrollments", state=[*_STATES, "creation_pending"])
        users = {_id(each["user"]): each["user"] for each in enrollments if each.get("user")}
        for user in (
            self._list_if_allowed("users", enrollment_state=_STATES, include=["email"]) or ()
        ):
            users[_id(user)] = users.get(_id(user), {}) | user
        groups = self._list("groups")
        for group in self._each("groups", groups):
            group["user_ids"] = self._members(_id(group))
        if (group_sets := self._list_if_allowed("group_categories")) is None:
            ids = dict.fromkeys(filter(None, (group.get("group_category_id") for group in groups)))
            group_sets = [{"id": id, "name": f"Group set {id}"} for id in ids]
        return {
            "users": list(users.values()),
            "enrollments": enrollments,
            "sections": self._list("sections"),
            "group_categories": group_sets,
            "groups": groups,
            "grading_periods": self._list_if_allowed("grading_periods"),
        }

    def work(self) -> Json:
        # Without this flag the dates are the caller's own, and all_dates is empty past 24 overrides.
        assignments = self._list("assignments", override_assignment_dates=False)
        for each in self._each("overrides", assignments):
            has_any = each.get("has_overrides") is not False
            each["overrides"] = self._list(f"assignments/{_id(each)}/overrides") if has_any else []
            for override in each["overrides"]:
                # A differentiation tag is a group that its members must not see, so it is no group here.
                if override.get("non_collaborative") and override.get("group_id"):
                    override["student_ids"] = self._members(_id({"id": override.pop("group_id")}))
        reviewed = [each for each in assignments if each.get("peer_reviews")]
        reviews = [
            self._list_if_allowed(f"assignments/{_id(each)}/peer_reviews")
            for each in self._each("peer reviews", reviewed)
        ]
        listed = self._list_if_allowed("rubrics")
        rubrics = listed and [self._in_full(rubric) for rubric in self._each("rubrics", listed)]
        self._progress.begin("Reading submissions", 0)
        # An assignment's own list would leave out students whose enrollment has ended.
        submissions = self._list(
            "students/submissions",
            student_ids=["all"],
            include=["submission_history", "submission_comments", "rubric_assessment"],
        )
        return {
            "assignment_groups": self._list("assignment_groups"),
            "grading_standards": self._list_if_allowed("grading_standards"),
            "late_policy": self._late_policy(),
            "assignments": assignments,
            "rubrics": rubrics,
            "submissions": submissions,
            "peer_reviews": None
            if None in reviews
            else [r for each in reviews for r in each or ()],
        }

    def _late_policy(self) -> Json | None:
        try:
            return self._canvas.one(f"{self._home}/late_policy").get("late_policy")
        except Absent:  # the course has none
            return None
        except Withheld as refusal:
            self._report.warn(f"Not imported. {refusal}")
            return None

    def _in_full(self, rubric: Json) -> Json:
        path = f"{self._home}/rubrics/{_id(rubric)}"
        try:
            return self._canvas.one(path, include=["associations", "assessments"], style="full")
        except Withheld:  # as for any rubric with no bookmark; its assignments still embed it
            return rubric
