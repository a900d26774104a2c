"""Which of Canvas's lists make up a course."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial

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
    "term",
]
# Without the flag the dates are the caller's own, and all_dates is empty past 24 overrides.
_OF_AN_ASSIGNMENT: JsonObject = {
    "override_assignment_dates": False,
    "include": ["overrides", "checkpoints"],
}
_SETTINGS = ("hide_distribution_graphs", "hide_final_grades")


def fetch_bundle(canvas: Canvas, course_id: str, report: Report, progress: Progress) -> JsonObject:
    reader = CourseReader(canvas, course_id, report, progress)
    return reader.bundle(reader.coursework(with_assessments=True), reader.submissions(), report)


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

    def bundle(
        self, coursework: Coursework, submissions: Sequence[JsonObject], report: Report
    ) -> JsonObject:
        return as_bundle(self.setup, coursework, submissions, self.holder, report)

    @cached_property
    def user_ids(self) -> frozenset[str]:
        return frozenset(id_of(row, "user_id") for row in self.setup["enrollments"])

    @cached_property
    def holder(self) -> TokenHolder:
        user_id = None
        with suppress(Withheld):
            user_id = id_of(self.canvas.one("users/self"))
        section_ids = _visible_section_ids(user_id, self.setup["enrollments"])
        if section_ids is not None:
            self._report.warn(
                "The token sees only part of the course. What it cannot see is left as it is."
            )
        return TokenHolder(user_id, section_ids)

    def coursework(
        self,
        known_assignment_ids: Iterable[str] = (),
        known_rubric_ids: Iterable[str] = (),
        *,
        with_assessments: bool = False,
    ) -> Coursework:
        """Peer reviews, and the assessments that rubrics list, cost a request for each.

        A known id that a list lacks is asked for by itself: an item can slip between two pages.
        """
        self._progress.begin("Reading assignments", 0)
        listed = self._list("assignments", **_OF_AN_ASSIGNMENT)
        unlisted = sorted({*known_assignment_ids} - {*map(id_of, listed)})
        return self._coursework(listed, unlisted, known_rubric_ids, with_assessments)

    def part_of_coursework(
        self, assignment_ids: Sequence[str], rubric_ids: Iterable[str] | None = None
    ) -> Coursework:
        return self._coursework(None, assignment_ids, rubric_ids, with_assessments=False)

    def _coursework(
        self,
        listed: list[JsonObject] | None,
        assignment_ids: Sequence[str],
        rubric_ids: Iterable[str] | None,
        with_assessments: bool,
    ) -> Coursework:
        more, absent = self._by_id(self._assignment, assignment_ids)
        assignments = [*(listed or ()), *more]
        for each in self._each("overrides", assignments) if listed else assignments:
            each["overrides"] = self._overrides_of(each)
        self._read_tags(assignments)
        self._add_moderation(assignments if listed else ())
        used = {id_of(each, "grading_standard_id") for each in (self._course, *assignments)}
        known = {*map(id_of, self.setup["grading_standards"] or ()), *self._schemes}
        unknown = sorted(used - known)
        self._schemes |= dict.fromkeys(unknown) | account_schemes(
            self.canvas, self._course, unknown
        )
        rubrics, absent_rubric_ids = None, None
        if rubric_ids is not None:
            rubric_ids = {*rubric_ids, *filter(None, map(rubric_id_of, assignments))}
            rubrics, absent_rubric_ids = self._rubrics(rubric_ids, with_assessments)
        return Coursework(
            assignments,
            rubrics,
            self._peer_reviews(assignments) if with_assessments else None,
            self._tag_members,
            [*filter(None, self._schemes.values())],
            has_all_assignments=listed is not None,
            absent_assignment_ids=absent,
            absent_rubric_ids=absent_rubric_ids,
        )

    def _by_id(
        self, read: Callable[[str], JsonObject], ids: Iterable[str]
    ) -> tuple[list[JsonObject], set[str]]:
        """Those that are found, and the ids that surely are not. A partial view is sure of none."""
        found, absent = [], set()
        for id in ids:
            try:
                found.append(read(id))
            except Withheld as refusal:
                if isinstance(refusal, Absent) and self.holder.section_ids is None:
                    absent.add(id)
        return found, absent

    def _assignment(self, id: str) -> JsonObject:
        return self.canvas.one(f"{self.home}/assignments/{in_path(id)}", **_OF_AN_ASSIGNMENT)

    def overrides(self, assignment_id: str) -> list[JsonObject]:
        return self._list(f"assignments/{in_path(assignment_id)}/overrides")

    def rubric(self, id: str, *, with_assessments: bool = False) -> JsonObject:
        path = f"{self.home}/rubrics/{in_path(id)}"
        if with_assessments:
            return self.canvas.one(path, include=["associations", "assessments"], style="full")
        return self.canvas.one(path, include=["associations"])

    def submissions(self, **filters: Json) -> list[JsonObject]:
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
    def setup(self) -> JsonObject:
        """A bundle's keys for the course, its roster and its policies."""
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
            self._list_if_allowed(
                "users", enrollment_state=_STATES, include=["email", "avatar_url"]
            )
            or ()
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
        self, ids: set[str], with_assessments: bool
    ) -> tuple[list[JsonObject] | None, set[str]]:
        if (listed := self._list_if_allowed("rubrics")) is None:
            return None, set()
        rubrics = {id_of(each): each for each in listed}
        # The list lacks an account's rubrics and archived ones, which may have peers' marks too.
        wanted = sorted({*ids, *rubrics} if with_assessments else ids - rubrics.keys())
        found, absent = self._by_id(
            partial(self.rubric, with_assessments=with_assessments),
            self._progress.track("Reading rubrics", wanted) if with_assessments else wanted,
        )
        rubrics |= {id_of(each): each for each in found}
        # One with no bookmark is not found either, but its assignments still embed it.
        return [*rubrics.values()], absent - rubrics.keys()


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
