"""Which of Canvas's lists make up a course."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from app.formats.bundle import FORMAT
from app.formats.bundle.roster import BUILT_IN_SCHEME
from app.formats.canvas.bundling import Coursework, TokenHolder, as_bundle
from app.formats.canvas.client import Absent, Canvas, Withheld
from app.formats.canvas.rubrics import rubric_id_of
from app.formats.canvas.schemes import account_schemes, adopt_inherited_scheme
from app.formats.canvas.tags import is_for_tag
from app.formats.canvas.values import id_of, in_path, objects_in
from app.formats.progress import Progress
from app.rules.problems import Report
from app.rules.values import Json, JsonObject
from app.rules.vocabulary import STAFF_ROLES

_STATES = ["active", "invited", "rejected", "completed", "inactive"]
# Canvas says whether periods are weighted only beside the caller's own scores.
_OF_THE_COURSE = [
    "total_scores",
    "current_grading_period_scores",
    "grading_scheme",
    "post_manually",
]
_SETTINGS = ("hide_distribution_graphs", "hide_final_grades")


def fetch_bundle(canvas: Canvas, course_id: str, report: Report, progress: Progress) -> JsonObject:
    reader = CourseReader(canvas, course_id, report, progress)
    return reader.bundle(reader.coursework(with_assessments=True), reader.submissions())


class CourseReader:
    """The course and its roster are read once. Its work is read again on every call."""

    def __init__(self, canvas: Canvas, course_id: str, report: Report, progress: Progress) -> None:
        self.canvas, self._report, self._progress = canvas, report, progress
        progress.begin("Reading the course", 0)
        self._course = canvas.one(f"courses/{in_path(course_id)}", include=_OF_THE_COURSE)
        adopt_inherited_scheme(self._course)
        self.course_id = id_of(self._course)
        self.home = f"courses/{in_path(self.course_id)}"
        self._tag_members: dict[str, list[str]] = {}
        self._schemes: dict[str, JsonObject | None] = {}

    def bundle(self, coursework: Coursework, submissions: Sequence[JsonObject]) -> JsonObject:
        return as_bundle(self._setup, coursework, submissions, self.holder, self._report)

    @cached_property
    def holder(self) -> TokenHolder:
        user_id = None
        with suppress(Withheld):
            user_id = id_of(self.canvas.one("users/self"))
        section_ids = _visible_section_ids(user_id, self._setup["enrollments"])
        if section_ids is not None:
            self._report.warn(
                "The token sees only part of the course. What it cannot see is left as it is."
            )
        return TokenHolder(user_id, section_ids)

    def coursework(self, *, with_assessments: bool = False) -> Coursework:
        """Peer reviews, and the assessments that rubrics list, cost a request for each."""
        standards = self._setup["grading_standards"] or ()
        self._progress.begin("Reading assignments", 0)
        # Without this flag the dates are the caller's own, and all_dates is empty past 24 overrides.
        assignments = self._list(
            "assignments", override_assignment_dates=False, include=["overrides", "checkpoints"]
        )
        for each in self._each("overrides", assignments):
            each["overrides"] = self._overrides_of(each)
        self._read_tags(assignments)
        self._add_moderation(assignments)
        used = {id_of(each, "grading_standard_id") for each in (self._course, *assignments)}
        unlisted = sorted(used - {*map(id_of, standards)} - self._schemes.keys())
        self._schemes |= dict.fromkeys(unlisted) | account_schemes(
            self.canvas, self._course, unlisted
        )
        return Coursework(
            assignments,
            self._rubrics(assignments, with_assessments),
            self._peer_reviews(assignments) if with_assessments else None,
            self._tag_members,
            [*filter(None, self._schemes.values())],
        )

    def assignment(self, id: str) -> JsonObject:
        path = f"{self.home}/assignments/{in_path(id)}"
        return self.canvas.one(path, override_assignment_dates=False)

    def overrides(self, assignment_id: str) -> list[JsonObject]:
        return self._list(f"assignments/{in_path(assignment_id)}/overrides")

    def rubric(self, id: str, *include: str) -> JsonObject:
        path = f"{self.home}/rubrics/{in_path(id)}"
        return self.canvas.one(path, include=["associations", *include], style="full")

    def submissions(self, **filters: Json) -> list[JsonObject]:
        self._progress.begin("Reading submissions", 0)
        # An assignment's own list would leave out students whose enrollment has ended.
        return self._list(
            "students/submissions",
            include=["submission_history", "submission_comments", "rubric_assessment"],
            **{"student_ids": ["all"]} | filters,
        )

    def _list(self, path: str, **parameters: Json) -> list[JsonObject]:
        return self.canvas.all(f"{self.home}/{path}", **parameters)

    def _list_if_allowed(self, path: str, **parameters: Json) -> list[JsonObject] | None:
        """For what no date or grade depends on. None leaves what we hold as it is."""
        try:
            return self._list(path, **parameters)
        except Withheld as refusal:
            self._report.warn(f"Not imported. {refusal}")
            return None

    def _each(self, label: str, items: Sequence[JsonObject]) -> Iterator[JsonObject]:
        return self._progress.track(f"Reading {label}", items)

    def _members(self, group_id: str) -> list[str]:
        return [*map(id_of, self.canvas.all(f"groups/{in_path(group_id)}/users"))]

    @cached_property
    def _setup(self) -> JsonObject:
        course = self._course
        with suppress(Withheld):
            settings = self.canvas.one(f"{self.home}/settings")
            course |= {key: settings[key] for key in _SETTINGS if key in settings}
        course["use_built_in_scheme"] = id_of(course, "grading_standard_id") == BUILT_IN_SCHEME
        if not course.get("time_zone"):
            self._report.warn("Canvas gave no time zone for the course. Set it with updateCourse.")
        return {"format": FORMAT, "source": str(self.canvas.site), "course": course} | {
            **self._roster(),
            "assignment_groups": self._list("assignment_groups"),
            "grading_standards": self._list_if_allowed("grading_standards"),
            "late_policy": self._late_policy(),
        }

    def _roster(self) -> JsonObject:
        self._progress.begin("Reading the roster", 0)
        enrollments = self._list("enrollments", state=[*_STATES, "creation_pending"])
        users = {id_of(each["user"]): each["user"] for each in enrollments if each.get("user")}
        for user in (
            self._list_if_allowed("users", enrollment_state=_STATES, include=["email"]) or ()
        ):
            users[id_of(user)] = users.get(id_of(user), {}) | user
        groups = self._list("groups")
        for group in self._each("groups", groups):
            group["user_ids"] = self._members(id_of(group))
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

    def _late_policy(self) -> JsonObject | None:
        try:
            return self.canvas.one(f"{self.home}/late_policy").get("late_policy")
        except Absent:  # the course has none
            return None
        except Withheld as refusal:
            self._report.warn(f"Not imported. {refusal}")
            return None

    def _overrides_of(self, assignment: JsonObject) -> list[JsonObject]:
        # Only its own list is sure to have a module's overrides, which matter if they restrict it.
        if assignment.get("visible_to_everyone") is not False:
            if isinstance(assignment.get("overrides"), list):
                return objects_in(assignment["overrides"])
            if assignment.get("has_overrides") is False:
                return []
        return self.overrides(id_of(assignment))

    def _read_tags(self, assignments: Sequence[JsonObject]) -> None:
        for assignment in assignments:
            for each in (assignment, *objects_in(assignment.get("checkpoints"))):
                for override in filter(is_for_tag, objects_in(each.get("overrides"))):
                    if (id := id_of(override, "group_id")) not in self._tag_members:
                        self._tag_members[id] = self._members(id)

    def _add_moderation(self, assignments: Sequence[JsonObject]) -> None:
        """Only the list of assignment groups says whether moderation has ended."""
        if not (moderated := {id_of(a): a for a in assignments if a.get("moderated_grading")}):
            return
        for group in self._list("assignment_groups", include=["assignments", "grades_published"]):
            for each in objects_in(group.get("assignments")):
                if id_of(each) in moderated and "grades_published" in each:
                    moderated[id_of(each)]["grades_published"] = each["grades_published"]

    def _peer_reviews(self, assignments: Sequence[JsonObject]) -> list[JsonObject] | None:
        reviewed = [each for each in assignments if each.get("peer_reviews")]
        lists = [
            self._list_if_allowed(f"assignments/{in_path(id_of(each))}/peer_reviews")
            for each in self._each("peer reviews", reviewed)
        ]
        return None if None in lists else [review for each in lists for review in each or ()]

    def _rubrics(
        self, assignments: Sequence[JsonObject], with_assessments: bool
    ) -> list[JsonObject] | None:
        listed = self._list_if_allowed("rubrics")
        if listed is None or not with_assessments:
            return listed
        rubrics: dict[str, JsonObject | None] = {id_of(each): each for each in listed}
        # The list lacks an account's rubrics and archived ones, which may have peers' marks too.
        rubrics |= {id: None for id in map(rubric_id_of, assignments) if id and id not in rubrics}
        for id in self._progress.track("Reading rubrics", [*rubrics]):
            with suppress(Withheld):  # as for one with no bookmark; its assignments still embed it
                rubrics[id] = self.rubric(id, "assessments")
        return [*filter(None, rubrics.values())]


def _visible_section_ids(user_id: str | None, enrollments: Sequence[JsonObject]) -> set[str] | None:
    """None if the token sees the whole course. In doubt, it does not."""
    own = [row for row in enrollments if id_of(row, "user_id") == user_id]
    if user_id is None:
        own = [row for row in enrollments if row.get("type") in STAFF_ROLES and _is_limited(row)]
    current = [row for row in own if row.get("enrollment_state", "active") == "active"] or own
    if not current or not all(map(_is_limited, current)):
        return None
    return {id for row in current if (id := id_of(row, "course_section_id"))}


def _is_limited(enrollment: JsonObject) -> bool:
    is_staff = enrollment.get("type") in STAFF_ROLES
    return not is_staff or bool(enrollment.get("limit_privileges_to_course_section"))
