"""Finding the assignments. Canvas writes them alone, or inside a quiz or a discussion."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.formats.cartridge.descriptions import read_page_body
from app.formats.cartridge.export import Export, Resource
from app.formats.cartridge.nodes import Node

_GRADED_QUIZZES = ("assignment", "graded_survey")


@dataclass(frozen=True, slots=True)
class Work:
    id: str
    name: str
    settings: Node
    description: str | None
    quiz: Node | None = None
    topic: Node | None = None

    @property
    def nodes(self) -> list[Node]:
        """A quiz or a discussion has some of the settings too. The assignment's come first."""
        return [each for each in (self.settings, self.quiz, self.topic) if each]


def find_work(export: Export) -> list[Work]:
    found: dict[str, Work] = {}
    for resource in export.resources:
        for work in _work_in(export, resource):
            first = found.setdefault(work.id, work).settings.file
            if first != work.settings.file:
                work.settings.report.warn(f"Left out: {first} has the same identifier.")
    return [each for each in found.values() if each.settings.text("workflow_state") != "deleted"]


def _work_in(export: Export, resource: Resource) -> Iterator[Work]:
    if resource.type == "webcontent":  # a teacher's own file can have any name
        return
    if resource.type.startswith("imsdt_"):
        yield from _discussion(export, resource)
    elif name := resource.file_ending("assessment_meta.xml"):
        yield from _quiz(export, export.xml(name, "quiz"))
    elif name := resource.file_ending("assignment_settings.xml"):
        node, page = export.xml(name, "assignment"), resource.file_ending(".html")
        yield _work(node.id, node, read_page_body(export, page) if page else None)
    elif resource.type.startswith("assignment_") and (name := resource.file_ending(".xml")):
        # Common Cartridge 1.3. Other files refer to the outer element's identifier.
        outer = export.xml(name, "assignment")
        if inner := outer.first("extensions/assignment"):
            yield _work(outer.id, inner, outer.text("text"))
        else:
            outer.named(outer.text("title")).report.warn("Left out: it has no Canvas settings.")


def _quiz(export: Export, quiz: Node) -> Iterator[Work]:
    node = quiz.first("assignment")
    if node is None and quiz.text("quiz_type") in _GRADED_QUIZZES:
        node = quiz  # it has never been published, and so has no assignment yet
    export.left_out["graded quiz" if node else "ungraded quiz"] += 1
    if node:
        yield _work(node.id, node, quiz.text("description"), quiz=quiz)


def _discussion(export: Export, resource: Resource) -> Iterator[Work]:
    names = (each.file_ending(".xml") for each in export.dependencies_of(resource))
    name = next(filter(None, names), None)
    topic = export.xml(name, "topicMeta") if name else None
    if topic and (node := topic.first("assignment")):
        page = resource.file_ending(".xml")
        prompt = export.xml(page, "topic").text("text") if page else None
        yield _work(node.id, node, prompt, topic=topic)
    elif topic and topic.text("type") == "announcement":
        export.left_out["announcement"] += 1
    else:
        export.left_out["ungraded discussion"] += 1


def _work(
    id: str, node: Node, html: str | None, quiz: Node | None = None, topic: Node | None = None
) -> Work:
    titles = (each.text("title") for each in (node, quiz, topic) if each)
    name = next(filter(None, titles), "Untitled")
    quiz, topic = (each and each.named(name) for each in (quiz, topic))
    return Work(id, name, node.named(name), html, quiz, topic)
