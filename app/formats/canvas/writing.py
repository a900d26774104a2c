"""The writes of Canvas's REST API, each in the one form that does no harm beside its purpose.

All ids are Canvas's. Every method raises as `Canvas.write` does.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from pydantic_core import to_jsonable_python

from app.formats.canvas.client import Canvas, Rejected
from app.formats.canvas.values import id_of, in_path, object_in
from app.rules.assignments.overrides import Dates
from app.rules.assignments.settings import AssignmentSettings
from app.rules.points import spell_points
from app.rules.rubrics.criteria import Criterion
from app.rules.sync.override_writes import CanvasOverride
from app.rules.sync.values import Lateness, MarkValue, Result, RubricUse, RubricValue
from app.rules.values import Json, JsonObject
from app.rules.vocabulary import AssignmentState, LateStatus, Target

_SPELT_OTHERWISE = {"group_set_id": "group_category_id", "sis_id": "sis_assignment_id"}
_TARGET_KEYS = {Target.GROUP: "group_id", Target.SECTION: "course_section_id"}
Marks = Mapping[str, MarkValue]  # by criterion


class Attachment(NamedTuple):
    """A rubric's association with an assignment."""

    id: str | None
    assignment_id: str
    use: RubricUse


class CourseWriter:
    def __init__(self, canvas: Canvas, course_id: str) -> None:
        self._canvas, self._course_id = canvas, course_id

    def _path(self, *parts: str | None) -> str:
        return "/".join(map(in_path, ("courses", self._course_id, *parts)))

    def create_assignment(self, settings: JsonObject) -> str:
        """`settings` come from `settings_body`."""
        return _new_id(
            self._canvas.write("POST", self._path("assignments"), {"assignment": settings})
        )

    def update_assignment(self, id: str, settings: JsonObject) -> None:
        self._canvas.write("PUT", self._path("assignments", id), {"assignment": settings})

    def update_restricted_dates(self, id: str, dates: Dates) -> None:
        """Given a due date, the plain update would assign the work to everyone."""
        body = [{"id": id, "all_dates": [{"base": True, **_dates(dates)}]}]
        self._canvas.finish(
            self._canvas.write("PUT", self._path("assignments", "bulk_update"), body)
        )

    def delete_assignment(self, id: str) -> None:
        self._canvas.write("DELETE", self._path("assignments", id))

    def create_override(self, assignment_id: str, override: CanvasOverride) -> None:
        path = self._path("assignments", assignment_id, "overrides")
        self._canvas.write("POST", path, {"assignment_override": self._override(override)})

    def create_overrides(self, assignment_id: str, overrides: Sequence[CanvasOverride]) -> None:
        """There is no such call for updates: a refused batch of those can still drop students."""
        items = [self._override(each) | {"assignment_id": assignment_id} for each in overrides]
        path = self._path("assignments", "overrides")
        self._canvas.write("POST", path, {"assignment_overrides": items})

    def update_override(self, assignment_id: str, override: CanvasOverride) -> None:
        path = self._path("assignments", assignment_id, "overrides", override.id)
        self._canvas.write("PUT", path, {"assignment_override": self._override(override)})

    def delete_override(self, assignment_id: str, override: CanvasOverride) -> None:
        self._canvas.write(
            "DELETE", self._path("assignments", assignment_id, "overrides", override.id)
        )

    def _override(self, override: CanvasOverride) -> JsonObject:
        """Whole, because Canvas forgets the dates and the title that an update leaves out."""
        value, ids = override.value, sorted(override.assignee_ids, key=lambda id: (len(id), id))
        body = _dates(value.dates) | ({"unassign_item": True} if value.unassign_item else {})
        if override.target is Target.STUDENTS:
            return body | {"student_ids": ids, "title": value.title}
        if override.target is Target.COURSE:
            return body | {"course_id": self._course_id}
        return body | {_TARGET_KEYS[override.target]: ids[0]}

    def save_rubric(self, id: str | None, rubric: RubricValue, moved: Attachment | None) -> str:
        """Returns its id. That is new if Canvas made a copy, to which `moved` then belongs."""
        body: JsonObject = {
            "rubric": {
                "title": rubric.title,
                "free_form_criterion_comments": _flag(rubric.free_form_criterion_comments),
                "criteria": _numbered(map(_criterion, rubric.criteria)),
            },
            "rubric_association": {
                "association_id": self._course_id,
                "association_type": "Course",
                "purpose": "bookmark",
            },
            "skip_updating_points_possible": "true",
        }
        if moved:
            body |= {"rubric_association_id": moved.id, "rubric_association": _association(moved)}
        path = self._path("rubrics", id) if id else self._path("rubrics")
        answer = self._canvas.write("PUT" if id else "POST", path, body)
        return _new_id(object_in(answer).get("rubric"))

    def delete_rubric(self, id: str) -> None:
        self._canvas.write("DELETE", self._path("rubrics", id))

    def attach_rubric(self, attachment: Attachment) -> None:
        """If the assignment has this rubric already, only the options change."""
        body = _association(attachment) | {"rubric_id": attachment.use.rubric}
        self._canvas.write("POST", self._path("rubric_associations"), {"rubric_association": body})

    def detach_rubric(self, association_id: str) -> None:
        self._canvas.write("DELETE", self._path("rubric_associations", association_id))

    def save_marks(self, assignment_id: str, user_id: str, marks: Marks) -> None:
        self._save_work(assignment_id, user_id, _marks(marks))

    def save_many_marks(self, assignment_id: str, by_user: Mapping[str, Marks]) -> None:
        self._save_many(assignment_id, {id: _marks(marks) for id, marks in by_user.items()})

    def save_grade(self, assignment_id: str, user_id: str, grade: Result) -> None:
        body = {"submission": _grade(grade), "prefer_points_over_scheme": grade.word is None}
        self._save_work(assignment_id, user_id, body)

    def save_many_grades(self, assignment_id: str, by_user: Mapping[str, Result]) -> None:
        """Not for letter grades: it would take a score of 3 for a grade that is named 3."""
        self._save_many(assignment_id, {id: _grade(grade) for id, grade in by_user.items()})

    def save_lateness(self, assignment_id: str, user_id: str, lateness: Lateness) -> None:
        status: JsonObject = {"late_policy_status": lateness.status}
        if lateness.status is LateStatus.LATE:
            status["seconds_late_override"] = lateness.seconds
        self._save_work(assignment_id, user_id, {"submission": status})

    def add_comment(self, assignment_id: str, user_id: str, text: str, attempt: int) -> None:
        comment = {"text_comment": text} | ({"attempt": attempt} if attempt else {})
        self._save_work(assignment_id, user_id, {"comment": comment})

    def delete_comment(self, assignment_id: str, user_id: str, id: str) -> None:
        parts = ("assignments", assignment_id, "submissions", user_id, "comments", id)
        self._canvas.write("DELETE", self._path(*parts))

    def _save_work(self, assignment_id: str, user_id: str, body: JsonObject) -> None:
        self._canvas.write(
            "PUT", self._path("assignments", assignment_id, "submissions", user_id), body
        )

    def _save_many(self, assignment_id: str, by_user: JsonObject) -> None:
        path = self._path("assignments", assignment_id, "submissions", "update_grades")
        self._canvas.finish(self._canvas.write("POST", path, {"grade_data": by_user}))


def settings_body(
    settings: AssignmentSettings, names: Iterable[str], references: Mapping[str, str | None]
) -> JsonObject:
    """`references` has Canvas's id for each setting that names something."""
    values = settings.model_dump(mode="json") | dict(references)
    values["allowed_attempts"] = settings.allowed_attempts or -1
    body = {_SPELT_OTHERWISE.get(name, name): values[name] for name in names}
    if body.pop("state", None):
        body["published"] = settings.state is AssignmentState.PUBLISHED
    if settings.points_possible is None:  # that follows from the grading type
        body.pop("points_possible", None)
    return body


def _new_id(answer: Json) -> str:
    if not (id := id_of(object_in(answer))):
        raise Rejected("its answer had no id")
    return id


def _dates(dates: Dates) -> JsonObject:
    return {key: to_jsonable_python(time) for key, time in dates.items()}


def _flag(value: bool) -> str:
    """The rubric endpoints take no other value for true."""
    return "1" if value else "0"


def _numbered(items: Iterable[JsonObject]) -> JsonObject:
    return {str(number): item for number, item in enumerate(items)}


def _criterion(criterion: Criterion) -> JsonObject:
    """With its ids, or the marks that were given with it would be stranded."""
    ratings = (rating._asdict() for rating in criterion.ratings)
    body = criterion._asdict() | {
        "points": criterion.points,
        "ratings": _numbered(
            r | {"long_description": r["long_description"] or ""} for r in ratings
        ),
        "long_description": criterion.long_description or "",
        "ignore_for_scoring": _flag(criterion.ignore_for_scoring),
    }
    return {key: value for key, value in body.items() if value is not None}


def _association(attachment: Attachment) -> JsonObject:
    use = attachment.use
    return {
        "association_id": attachment.assignment_id,
        "association_type": "Assignment",
        "purpose": "grading",
        "use_for_grading": _flag(use.use_for_grading),
        "hide_points": _flag(use.hide_points),
        "hide_score_total": _flag(use.hide_score_total),
    }


def _marks(marks: Marks) -> JsonObject:
    rows = {
        id: {"comments": ""}
        | {k: value for k, value in mark._asdict().items() if value is not None}
        for id, mark in marks.items()
    }
    return {"rubric_assessment": rows}


def _grade(grade: Result) -> JsonObject:
    """An empty grade clears the one that is there, and lifts an excusal."""
    if grade.excused:
        return {"excuse": True}
    return {
        "posted_grade": grade.word or ("" if grade.score is None else spell_points(grade.score))
    }
