"""The course's settings, and what tells it from every other course."""

import re
from hashlib import sha256

from app.formats.cartridge.export import CANVAS_MARK, Export
from app.formats.cartridge.grading import Schemes
from app.formats.cartridge.nodes import Node
from app.formats.cartridge.time_zones import iana_name
from app.rules.values import JsonObject

_GLOBAL_ID = re.compile("g[0-9a-f]{32}")  # older ones begin with "i", and repeat between schools


def identity(export: Export, settings: Node | None, context: Node | None) -> tuple[str, str]:
    """The bundle's source, and the course's id there. It is no address, so it links to no Canvas."""
    own = (each.id for each in export.resources if CANVAS_MARK in each.files)
    id = settings.id if settings else next(own, None) or export.manifest.id
    schools = (each.text("root_account_uuid") for each in (settings, context) if each)
    school = next(filter(None, schools), "")
    if not school and not _GLOBAL_ID.fullmatch(id):
        # A renamed course then comes twice, which does less harm than merging two courses.
        school = sha256(course_name(export, settings, context).encode()).hexdigest()[:20]
    return f"cartridge:{school}", id


def course_name(export: Export, settings: Node | None, context: Node | None) -> str:
    return (
        (settings and settings.text("title"))
        or (context and context.text("course_name"))
        or export.manifest.text("metadata/lom/general/title/string")
        or "Untitled"
    )


def course_settings(node: Node, schemes: Schemes) -> JsonObject:
    return schemes.of_course(node) | {
        "course_code": node.text("course_code"),
        "time_zone": _time_zone(node),
        "apply_assignment_group_weights": node.text("group_weighting_scheme") == "percent",
        "hide_final_grades": bool(node.flag("hide_final_grade") or node.flag("hide_final_grades")),
        "hide_distribution_graphs": bool(node.flag("hide_distribution_graphs")),
        "post_manually": node.flag("default_post_policy/post_manually"),
    }


def _time_zone(node: Node) -> str | None:
    """Canvas writes one only if it differs from the account's."""
    if (name := node.text("time_zone")) is None:
        return None
    if (zone := iana_name(name)) is None:
        node.report.warn(f"Left out: {name[:60]!r} is not a time zone that this version knows.")
    return zone
