"""Reading a whole export into a course bundle."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from app.formats.bundle import FORMAT
from app.formats.cartridge.archive import open_archive
from app.formats.cartridge.assignments import assignment, assignment_group, group_set_name
from app.formats.cartridge.course import course_name, course_settings, identity
from app.formats.cartridge.export import Export
from app.formats.cartridge.grading import Schemes, grading_standard, late_policy
from app.formats.cartridge.left_out import warn_of_left_out
from app.formats.cartridge.nodes import Node
from app.formats.cartridge.rubrics import rubrics_with_uses
from app.formats.cartridge.work import find_work
from app.rules.limits import Limits
from app.rules.problems import Notice, Report
from app.rules.values import JsonObject


@dataclass(frozen=True, slots=True)
class Cartridge:
    bundle: JsonObject
    is_whole: bool  # or someone chose only parts of the course to export
    origins: Mapping[str, Sequence[Node]]  # by the bundle's key, what each object there came from

    def place_of(self, notice: Notice) -> tuple[str | int, ...]:
        """From a path in the bundle to a file in the export, with the title and the setting."""
        match notice.path:
            case (str(key), int(index), *rest) if self.origins.get(key):
                node = self.origins[key][index]
            case (str(key), *rest) if len(self.origins.get(key, ())) == 1:
                node = self.origins[key][0]
            case _:
                return ()
        return (*node.report.path, *(part for part in rest[-1:] if isinstance(part, str)))


def read_cartridge(path: Path, limits: Limits, report: Report) -> Cartridge:
    with open_archive(path, limits) as archive:
        cartridge = _read(Export(archive, report))
    report.stop_on_errors()
    return cartridge


def _read(export: Export) -> Cartridge:
    settings = export.settings("course_settings", "course")
    context = export.settings("context", "context_info")
    policy = export.settings("late_policy", "late_policy")
    groups = export.items("assignment_groups", "assignmentGroups", "assignmentGroup")
    rubrics = export.items("rubrics", "rubrics", "rubric")
    schemes, all_work = Schemes(export, context), find_work(export)

    source, id = identity(export, settings, context)
    course = {"id": id, "name": course_name(export, settings, context)}
    group_ids = {node.id for node in groups}
    group_sets = {name: work.settings for work in all_work if (name := group_set_name(work))}
    bundle = {
        "format": FORMAT,
        "source": source,
        "course": course | (course_settings(settings, schemes) if settings else {}),
        "group_categories": [{"id": name, "name": name} for name in group_sets],
        "assignment_groups": [*map(assignment_group, groups)],
        "assignments": [assignment(export, work, group_ids, schemes) for work in all_work],
        "rubrics": rubrics_with_uses(rubrics, all_work),
        "grading_standards": [*map(grading_standard, schemes.nodes)],
        "late_policy": late_policy(policy) if policy else None,
    }
    warn_of_left_out(export, all_work)
    origins = {
        "course": [settings or export.manifest],
        "group_categories": [*group_sets.values()],
        "assignment_groups": groups,
        "assignments": [work.settings for work in all_work],
        "rubrics": rubrics,
        "grading_standards": schemes.nodes,
        "late_policy": [policy] if policy else [],
    }
    return Cartridge(bundle, settings is not None, origins)
