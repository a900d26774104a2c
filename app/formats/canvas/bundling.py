"""Turning Canvas's answers into a bundle. The answers stay as they were: a sync writes from them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass

from app.formats.canvas.checkpoints import checkpoints_of, take_dates_from_checkpoints
from app.formats.canvas.comments import restore_authors
from app.formats.canvas.dangling_references import drop_dangling_references, without_rivals
from app.formats.canvas.rubrics import add_embedded_assessments, as_plain_text
from app.formats.canvas.tags import Memberships, is_for_tag, with_tags_resolved
from app.formats.canvas.values import id_of, ids_in, object_in
from app.rules.problems import Report
from app.rules.sync.override_writes import Assignee
from app.rules.values import JsonObject
from app.rules.vocabulary import Target


@dataclass(frozen=True)
class Coursework:
    """As Canvas gave it. Each assignment has its `overrides`."""

    assignments: Sequence[JsonObject]
    rubrics: Sequence[JsonObject] | None  # None if Canvas withholds the list
    peer_reviews: Sequence[JsonObject] | None  # None unless they were all read
    tag_members: Mapping[str, Sequence[str]]
    account_schemes: Sequence[JsonObject]
    has_all_assignments: bool
    # Of those that were asked for by id, the ones that Canvas says it does not have.
    absent_assignment_ids: Set[str]
    absent_rubric_ids: Set[str] | None  # None if rubrics were not asked for

    @property
    def published_ids(self) -> list[str]:
        """Of the assignments that can have submissions."""
        return [id_of(each) for each in self.assignments if each.get("published") is not False]


@dataclass(frozen=True)
class TokenHolder:
    user_id: str | None  # None if Canvas does not say
    section_ids: Set[str] | None  # the only ones that they see, or None if they see them all

    def sees(self, assignee: Assignee, user_ids: Set[str]) -> bool:
        """Whether Canvas would show them this one's override. `user_ids` are those that it shows."""
        target, id = assignee
        if target is Target.STUDENTS:
            return id in user_ids
        return self.section_ids is None or (target is Target.SECTION and id in self.section_ids)


def as_bundle(
    setup: JsonObject,
    coursework: Coursework,
    submissions: Sequence[JsonObject],
    holder: TokenHolder,
    report: Report,
) -> JsonObject:
    """`setup` is a bundle's keys for the course, its roster and its policies."""
    memberships, rubrics = _memberships(setup), coursework.rubrics
    bundle = setup | {
        "assignments": [
            _assignment(each, coursework, memberships, report) for each in coursework.assignments
        ],
        "rubrics": rubrics and [_rubric(each) for each in rubrics],
        "submissions": submissions,
        "peer_reviews": coursework.peer_reviews,
    }
    if schemes := coursework.account_schemes:
        bundle["grading_standards"] = [*(setup["grading_standards"] or ()), *schemes]
    if holder.user_id and holder.user_id in map(id_of, setup["users"]):
        # Where Canvas gives an original name, `name` is the token holder's nickname for the course.
        course = setup["course"]
        nickname = course.get("name") if "original_name" in course else None
        bundle["course_nicknames"] = [{"user_id": holder.user_id, "nickname": nickname}]
    sees_everyone = holder.section_ids is None
    drop_dangling_references(bundle, report, is_partial=not sees_everyone)
    add_embedded_assessments(bundle)
    restore_authors(bundle, holder.user_id if sees_everyone else None)
    return bundle


def _rubric(given: JsonObject) -> JsonObject:
    return given | {key: as_plain_text(given[key]) for key in ("data", "criteria") if key in given}


def _assignment(
    given: JsonObject, coursework: Coursework, memberships: Memberships, report: Report
) -> JsonObject:
    assignment: JsonObject = given | {
        "overrides": [*map(dict, given["overrides"])],
        "rubric": as_plain_text(given.get("rubric")),
        # A group discussion's set is on its topic.
        "group_category_id": given.get("group_category_id")
        or object_in(given.get("discussion_topic")).get("group_category_id"),
    }
    take_dates_from_checkpoints(assignment)
    tags = [*filter(is_for_tag, assignment["overrides"])]
    plain = [each for each in assignment["overrides"] if not is_for_tag(each)]
    plain = without_rivals(plain, given.get("name"), report)
    assignment["overrides"] = with_tags_resolved(plain, tags, coursework.tag_members, memberships)
    return assignment | {"checkpoints": checkpoints_of(assignment)}


def _memberships(setup: JsonObject) -> Memberships:
    places = defaultdict[str, set[tuple[str, str]]](set)
    for row in setup["enrollments"]:
        if row.get("enrollment_state", "active") == "active" and row.get("course_section_id"):
            places[id_of(row, "user_id")].add(
                ("course_section_id", id_of(row, "course_section_id"))
            )
    for group in setup["groups"]:
        for member in ids_in(group["user_ids"]):
            places[member].add(("group_id", id_of(group)))
    return places
