"""An opened export: what its manifest lists, and the count of what is left out."""

import re
from collections import Counter
from dataclasses import dataclass

from app.formats.cartridge.archive import MANIFEST, Archive
from app.formats.cartridge.nodes import Node, parse_xml, read_text, read_xml
from app.rules.problems import ErrorCode, Report

SETTINGS_FOLDER = "course_settings/"
CANVAS_MARK = f"{SETTINGS_FOLDER}canvas_export.txt"
_COMMENT = re.compile(r"<!--([^<>]{1,500})-->")
_MOST_COMMENTS = 50


@dataclass(frozen=True, slots=True)
class Resource:
    id: str
    type: str
    files: list[str]
    dependencies: list[str]

    def file_ending(self, ending: str) -> str | None:
        return next((name for name in self.files if name.endswith(ending)), None)


class Export:
    def __init__(self, archive: Archive, report: Report) -> None:
        if not any(each in archive for each in (CANVAS_MARK, _settings_file("course_settings"))):
            message = (
                "This is a Common Cartridge, but not a course that Canvas exported, so it has no"
                " due dates or grading settings. In Canvas, use Export Course Content."
            )
            report.refuse(ErrorCode.INVALID, message)
        self.archive, self.report = archive, report
        self.left_out = Counter[str]()  # by a noun that takes an "s" in the plural
        text = read_text(archive, MANIFEST, report)
        self.manifest = parse_xml(text, MANIFEST, "manifest", report)
        self.resources = [*map(_resource, self.manifest.all("resources/resource"))]
        self._by_id = {each.id: each for each in self.resources}
        self._listed = {name for each in self.resources for name in each.files}
        # After the manifest's end, Canvas notes what it failed to export.
        for note in _COMMENT.findall(text.rpartition("manifest>")[2])[:_MOST_COMMENTS]:
            self.manifest.report.warn(f"Canvas noted: {note.strip()}")

    def xml(self, name: str, root: str) -> Node:
        return read_xml(self.archive, name, root, self.report)

    def settings(self, name: str, root: str) -> Node | None:
        """Canvas writes no file for what a course lacks. One that it lists must be there."""
        file = _settings_file(name)
        return self.xml(file, root) if file in self.archive or file in self._listed else None

    def items(self, name: str, root: str, tag: str) -> list[Node]:
        found = self.settings(name, root)
        return [each.named(each.text("title")) for each in found.all(tag)] if found else []

    def dependencies_of(self, resource: Resource) -> list[Resource]:
        return [self._by_id[id] for id in resource.dependencies if id in self._by_id]


def _settings_file(name: str) -> str:
    return f"{SETTINGS_FOLDER}{name}.xml"


def _resource(node: Node) -> Resource:
    names = (each.attribute("href").replace("\\", "/") for each in (node, *node.all("file")))
    return Resource(
        id=node.attribute("identifier"),
        type=node.attribute("type"),
        files=[*dict.fromkeys(filter(None, names))],
        dependencies=[each.attribute("identifierref") for each in node.all("dependency")],
    )
