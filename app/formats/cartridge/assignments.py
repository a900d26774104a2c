"""Assignments and their groups, in a bundle's form."""

from collections.abc import Collection, Iterable
from datetime import datetime

from app.formats.cartridge.descriptions import without_inner_links
from app.formats.cartridge.export import Export
from app.formats.cartridge.grading import Schemes
from app.formats.cartridge.nodes import Node
from app.formats.cartridge.work import Work
from app.rules.values import JsonObject
from app.rules.vocabulary import SubmissionType

# These have the same names in an export and in a bundle.
_FLAGS = (
    *("omit_from_final_grade", "hide_in_gradebook", "important_dates", "post_to_sis", "muted"),
    *("peer_reviews", "automatic_peer_reviews", "anonymous_peer_reviews"),
    *("intra_group_peer_reviews", "grade_group_students_individually"),
    *("moderated_grading", "grader_comments_visible_to_graders", "graders_anonymous_to_graders"),
    *("grader_names_visible_to_final_grader", "anonymous_grading"),
    *("anonymous_instructor_annotations", "turnitin_enabled", "vericite_enabled", "freeze_on_copy"),
)
_NUMBERS = ("points_possible", "position", "allowed_attempts", "peer_review_count", "grader_count")
_TEXTS = ("grading_type", "submission_types", "allowed_extensions")
_PUBLISHED = ("published", "available")  # the second is the older word
_UNNAMED_GROUP_SET = "Project Groups"


def assignment_group(node: Node) -> JsonObject:
    counts: JsonObject = {}
    never_drop = []
    for rule in node.all("rules/rule"):
        match kind := rule.text("drop_type"):
            case "never_drop":
                never_drop.append(rule.text("identifierref"))
            case "drop_lowest" | "drop_highest":
                counts[kind] = rule.number("drop_count")
            case _:
                node.report.warn(f"Left out: {kind!r} is not a rule that this version knows.")
    return {
        "id": node.id,
        "name": node.text("title") or "Untitled",
        "position": node.number("position"),
        "group_weight": node.number("group_weight"),
        # Canvas keeps this rule for an assignment that was deleted, and the import passes over it.
        "rules": counts | {"never_drop": [*filter(None, never_drop)]},
    }


def assignment(
    export: Export, work: Work, group_ids: Collection[str], schemes: Schemes
) -> JsonObject:
    """It has no `overrides`, so that those which were made here stay."""
    node = work.settings
    values: JsonObject = {
        "id": work.id,
        "name": work.name,
        "description": without_inner_links(export, work.description),
        "published": _is_published(work),
        "only_visible_to_overrides": _is_restricted(work),
        "assignment_group_id": _group_id(work, group_ids),
        "group_category_id": group_set_name(work),
        "grading_standard_id": schemes.of_assignment(node),
        "post_manually": node.flag("post_policy/post_manually"),
        "peer_reviews_assign_at": _written([node.time("peer_reviews_due_at")]),
        **{key: node.flag(key) for key in _FLAGS},
        **{key: node.number(key) for key in _NUMBERS},
        **{key: node.text(key) for key in _TEXTS},
        **_dates(work),
    }
    if url := node.text("external_tool_url"):
        new_tab = node.flag("external_tool_new_tab")
        values["external_tool_tag_attributes"] = {"url": url, "new_tab": new_tab}
    if quiz := work.quiz:
        values |= {
            "submission_types": values["submission_types"] or SubmissionType.ONLINE_QUIZ,
            "is_quiz_assignment": quiz.text("quiz_type") != "graded_survey",
            "allowed_attempts": quiz.number("allowed_attempts") or values["allowed_attempts"],
            "anonymous_submissions": quiz.flag("anonymous_submissions"),
            "require_lockdown_browser": quiz.flag("require_lockdown_browser"),
        }
    return values


def group_set_name(work: Work) -> str | None:
    """An export has only the name. A discussion's group set is on its topic."""
    for node in work.nodes:
        if (name := node.text("group_category")) or node.flag("has_group_category"):
            return name or _UNNAMED_GROUP_SET
    return None


def _is_published(work: Work) -> bool:
    if work.topic and work.topic.text("workflow_state") == "unpublished":
        return False
    if state := work.settings.text("workflow_state"):
        return state in _PUBLISHED
    return bool(work.quiz and work.quiz.flag("available"))


def _is_restricted(work: Work) -> bool:
    if is_restricted := any(each.flag("only_visible_to_overrides") for each in work.nodes):
        work.settings.report.warn(
            "It is assigned only to some students, and the export does not say to whom."
            " A student sees it only once you give them an override."
        )
    return is_restricted


def _group_id(work: Work, group_ids: Collection[str]) -> str | None:
    id = next(filter(None, (n.text("assignment_group_identifierref") for n in work.nodes)), None)
    if id not in group_ids and (id or group_ids):
        work.settings.report.warn("Its assignment group is not in the export. The first is used.")
    return id if id in group_ids else None


def _dates(work: Work) -> JsonObject:
    steps = work.settings.all("sub_assignments/sub_assignment")
    nodes, step_dates = work.nodes + steps, [step.time("due_at") for step in steps]
    # A discussion with checkpoints is due when its last one is.
    last_step = max(filter(None, step_dates), default=None)
    posting = work.topic.time("delayed_post_at") if work.topic else None
    return {
        "due_at": _written([last_step, *(each.time("due_at") for each in work.nodes)]),
        "unlock_at": _written([*(each.time("unlock_at") for each in nodes), posting]),
        "lock_at": _written(each.time("lock_at") for each in nodes),
        "checkpoints": [
            {"tag": step.attribute("tag"), "due_at": _written([due_at])}
            for step, due_at in zip(steps, step_dates, strict=True)
        ],
    }


def _written(times: Iterable[datetime | None]) -> str | None:
    """The first that is given."""
    return next((time.isoformat() for time in times if time), None)
