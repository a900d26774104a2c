"""Canvas's lists still refer to what it has deleted or withholds. A bundle may not."""

from collections import Counter
from collections.abc import Iterable

from app.formats.canvas.values import objects_in
from app.rules.problems import Report
from app.rules.text import counted
from app.rules.values import Json, JsonObject

_TARGETS = ("group_id", "course_section_id", "course_id")


class _Known:
    """The ids of each of the bundle's lists, and a count of what was dropped for want of one."""

    def __init__(self, bundle: JsonObject) -> None:
        self._bundle = bundle
        self._ids: dict[str, set[str]] = {}
        self.dropped: Counter[str] = Counter()

    def has(self, kind: str, id: Json) -> bool:
        if kind not in self._ids:
            self._ids[kind] = {str(each.get("id")) for each in self._bundle[kind]}
        return str(id) in self._ids[kind]

    def keep(self, holder: JsonObject, key: str, noun: str, **references: str) -> list[JsonObject]:
        """Drop the items with a reference that leads nowhere."""
        items = objects_in(holder.get(key))
        kept = [
            item
            for item in items
            if all(item.get(k) is None or self.has(kind, item[k]) for k, kind in references.items())
        ]
        if len(kept) < len(items):
            self.dropped[noun] += len(items) - len(kept)
            holder[key] = kept
        return kept

    def clear(self, items: Iterable[JsonObject], key: str, kind: str, noun: str) -> None:
        """Drop just the reference, or those of a list, that lead nowhere."""
        for item in items:
            if isinstance(ids := item.get(key), list):
                item[key] = [id for id in ids if self.has(kind, id)]
                self.dropped[noun] += len(ids) - len(item[key])
            elif ids is not None and not self.has(kind, ids):
                item[key] = None
                self.dropped[noun] += 1


def drop_dangling_references(bundle: JsonObject, report: Report, *, is_partial: bool) -> None:
    known = _Known(bundle)
    people = known.keep(bundle, "enrollments", "enrollment", user_id="users")
    known.clear(people, "associated_user_id", "users", "observer's link")
    groups = known.keep(bundle, "groups", "group", group_category_id="group_categories")
    known.clear(groups, "user_ids", "users", "group member")
    _keep_one_group_each(groups, report)

    assignments = bundle["assignments"]
    known.clear(assignments, "group_category_id", "group_categories", "assignment's group set")
    known.clear(assignments, "final_grader_id", "users", "final grader")
    for each in assignments:
        of = f'override of "{each.get("name")}"'
        overrides = known.keep(
            each, "overrides", of, group_id="groups", course_section_id="sections"
        )
        known.clear(overrides, "student_ids", "users", "overridden student")
        each["overrides"] = [o for o in overrides if o.get("student_ids") != []]

    known.keep(bundle, "submissions", "submission", assignment_id="assignments", user_id="users")
    known.keep(bundle, "peer_reviews", "peer review", asset_id="submissions", assessor_id="users")
    for rubric in bundle["rubrics"] or ():
        rubric["associations"] = [  # it lists those of other courses too
            use
            for use in objects_in(rubric.get("associations"))
            if use.get("association_type") == "Course"
            or (
                use.get("association_type") == "Assignment"
                and known.has("assignments", use.get("association_id"))
            )
        ]
        current = {str(use.get("id")) for use in rubric["associations"]}
        if made := known.keep(
            rubric, "assessments", "rubric assessment", artifact_id="submissions"
        ):
            rubric["assessments"] = [  # the others are hidden in Canvas too
                each
                for each in made
                if "None" in current
                or not each.get("rubric_association_id")
                or str(each["rubric_association_id"]) in current
            ]
    for noun, count in () if is_partial else (+known.dropped).items():
        report.warn(f"Left out, as Canvas no longer lists what it refers to: {noun} ({count}).")


def _keep_one_group_each(groups: list[JsonObject], report: Report) -> None:
    """Only among the groups that students start themselves can someone be in several."""
    placed: set[tuple[str, str]] = set()
    for group in groups:
        memberships = {
            (str(group.get("group_category_id")), str(id)): id for id in group["user_ids"]
        }
        group["user_ids"] = [id for key, id in memberships.items() if key not in placed]
        if twice := len(memberships.keys() & placed):
            count = counted(twice, "member")
            report.warn(f'Left out of "{group.get("name")}": {count} of another group in its set.')
        placed |= memberships.keys()


def without_rivals(overrides: list[JsonObject], name: object, report: Report) -> list[JsonObject]:
    """A module's override may share a target with the assignment's own, which wins."""
    claimed: set[tuple[str, str]] = set()
    for each in sorted(overrides, key=lambda o: bool(o.get("context_module_id"))):
        if isinstance(ids := each.get("student_ids"), list):
            claims = {("student", str(id)) for id in ids}
            each["student_ids"] = [id for id in ids if ("student", str(id)) not in claimed]
        else:
            claims = set([(key, str(each[key])) for key in _TARGETS if each.get(key)][:1])
            each["student_ids"] = [] if claims & claimed else None
        if claims & claimed and not each.get("context_module_id"):
            report.warn(f'Two overrides of "{name}" have the same target. Check its dates.')
        claimed |= claims
    return [each for each in overrides if each["student_ids"] != []]
