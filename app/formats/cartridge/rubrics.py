"""Rubrics and their use by assignments, in a bundle's form."""

from collections.abc import Sequence

from app.formats.canvas.rubrics import as_plain_text
from app.formats.cartridge.nodes import Node
from app.formats.cartridge.work import Work
from app.rules.values import JsonObject

_OPTIONS = ("use_for_grading", "hide_points", "hide_score_total", "hide_outcome_results")


def rubrics_with_uses(nodes: Sequence[Node], all_work: Sequence[Work]) -> list[JsonObject]:
    uses: dict[str, list[JsonObject]] = {node.id: [] for node in nodes}
    for work in all_work:
        node = work.settings
        if (id := node.text("rubric_identifierref")) and id in uses:
            options = {key: node.flag(f"rubric_{key}") for key in _OPTIONS}
            uses[id].append({"association_id": work.id, **options})
        elif id or node.text("rubric_external_identifier"):
            node.report.warn("Its rubric is not in the export, so it has none.")
    return [_rubric(node) | {"associations": uses[node.id]} for node in nodes]


def _rubric(node: Node) -> JsonObject:
    return {
        "id": node.id,
        "title": node.text("title"),
        "reusable": node.flag("reusable"),
        "rating_order": node.text("rating_order"),
        "hide_score_total": node.flag("hide_score_total"),
        "free_form_criterion_comments": node.flag("free_form_criterion_comments"),
        "data": as_plain_text([*map(_criterion, node.all("criteria/criterion"))]),
    }


def _criterion(node: Node) -> JsonObject:
    return _described(node) | {
        "id": node.text("criterion_id"),
        "criterion_use_range": node.flag("criterion_use_range"),
        "ignore_for_scoring": node.flag("ignore_for_scoring"),
        "mastery_points": node.number("mastery_points"),
        "learning_outcome_id": node.text("learning_outcome_identifierref")
        or node.text("learning_outcome_external_identifier"),
        "ratings": [_described(n) | {"id": n.text("id")} for n in node.all("ratings/rating")],
    }


def _described(node: Node) -> JsonObject:
    return {
        "description": node.text("description"),
        "long_description": node.text("long_description"),
        "points": node.number("points"),
    }
