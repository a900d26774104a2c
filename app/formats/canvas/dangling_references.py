"""Canvas's lists still refer to what it has deleted or withholds. A bundle may not."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any

from app.formats.canvas.client import Json
from app.rules.problems import Report
from app.rules.text import counted

_TARGETS = ("group_id", "course_section_id", "course_id")


def _listed(value: Any) -> list[Json]:
    return [each for each in value if isinstance(each, dict)] if isinstance(value, list) else []


class _Known:
    """The ids of each of the bundle's lists, and a count of what was dropped for want of one."""

    def __init__(self, bundle: Json) -> None:
        self._bundle = bundle
        self._ids: dict[str, set[str]] = {}
        self.dropped: Counter[str] = Counter()

    def has(self, kind: str, id: Any) -> bool:
        if kind not in self._ids:
            self._ids[kind] = {str(each.get("id")) for each in self._bundle[kind]}
        return str(id) in self._ids[kind]

    def keep(self, holder: Json, key: str, noun: str, **references: str) -> list[Json]:
        """Drop the items with a reference that leads nowhere."""
        items = _listed(holder.get(key))
        kept = [
            item
            for item in items
            if all(item.get(k) is None or self.has(kind, item[k]) for k, kind in references.items())
        ]
        if len(kept) < len(items):
            self.dropped[noun] += len(items) - len(kept)
            holder[key] = kept
        return kept

    def clear(self, items: Iterable[Json], key: str, kind: str, noun: str) -> None:
        """Drop just the reference, or those of a list, that lead nowhere."""
        for item in items:
            if isinstance(ids := item.get(key), list):
                item[key] = [id for id in ids if self.has(kind, id)]
                self.dropped[noun] += len(ids) - len(item[key])
            elif ids is not None and not self.has(kind, ids):
                item[key] = None
                self.dropped[noun] += 1


def drop_dangling_references(bundle: Json, report: Report) -> None:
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
        each["overrides"] = _without_rivals(overrides, each.get("name"), report)

    known.keep(bundle, "submissions", "submission", assignment_id="assignments", user_id="users")
    known.keep(bundle, "peer_reviews", "peer review", asset_id="submissions", assessor_id="users")
    for rubric in bundle["rubrics"] or ():
        rubric["associations"] = [  # it lists those of other courses too
            use
            for use in _listed(rubric.get("associations"))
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
    for noun, count in (+known.dropped).items():
        report.warn(f"Left out, as Canvas no longer lists what it refers to: {noun} ({count}).")


def _keep_one_group_each(groups: list[Json], report: Report) -> None:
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


def _without_rivals(overrides: list[Json], name: object, report: Report) -> list[Json]:
    """A module's override, or a tag's, may share a target with the assignment's own, which wins."""
    claimed: set[tuple[str, str]] = set()
    for each in sorted(
        overrides,
        key=lambda o: bool(o.get("context_module_id")) * 2 + bool(o.get("non_collaborative")),
    ):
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


def add_embedded_assessments(bundle: Json) -> None:
    """Where a rubric does not list an assessment, as an account's cannot, its submission has it."""
    listed: dict[str, set[str]] = defaultdict(set)  # the rubrics, by submission
    for rubric in bundle["rubrics"] or ():
        for each in _listed(rubric.get("assessments")):
            if each.get("assessment_type", "grading") == "grading":
                listed[str(each.get("artifact_id"))].add(str(rubric.get("id")))
    assignments = {str(each.get("id")): each for each in bundle["assignments"]}
    for each in assignments.values():
        each["rubric_assessments"] = []
    for work in bundle["submissions"]:
        marks, assignment = (
            work.get("rubric_assessment"),
            assignments.get(str(work.get("assignment_id"))),
        )
        if not (assignment and marks and isinstance(marks, dict)):
            continue
        rubric_id, rubrics = (
            (assignment.get("rubric_settings") or {}).get("id"),
            listed[str(work.get("id"))],
        )
        if not (str(rubric_id) in rubrics if rubric_id else rubrics):
            rows = [
                {**row, "criterion_id": id, "id": row.get("rating_id")}
                for id, row in marks.items()
                if isinstance(row, dict)
            ]
            grader = {"assessor_id": work.get("grader_id"), "artifact_attempt": work.get("attempt")}
            assignment["rubric_assessments"].append(
                {"artifact_id": work.get("id"), "data": rows, **grader}
            )
