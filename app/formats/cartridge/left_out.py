"""Saying what an export holds that is not imported."""

from collections import Counter
from collections.abc import Sequence

from app.formats.cartridge.export import SETTINGS_FOLDER, Export, Resource
from app.formats.cartridge.work import Work

# The kinds that are not just counted by their noun: the words for one, and for several.
_WORDS = {
    "graded quiz": ("the questions of 1 graded quiz", "the questions of {} graded quizzes"),
    "ungraded quiz": ("1 practice quiz or survey", "{} practice quizzes or surveys"),
    "syllabus": ("the syllabus", "the syllabus"),
    "module": (
        "1 module, with any lock that it puts on its assignments",
        "{} modules, with any locks that they put on their assignments",
    ),
    "link": (
        "1 link from a description to a file or page of the course",
        "{} links from descriptions to files or pages of the course",
    ),
    "plagiarism": (
        "the plagiarism options of 1 assignment",
        "the plagiarism options of {} assignments",
    ),
}
# A noun, with the settings file that lists such things, its root, and the path to each.
_LISTS = (
    ("module", "module_meta", "modules", "module"),
    ("calendar event", "events", "events", "event"),
    ("outcome", "learning_outcomes", "learningOutcomes", ".//learningOutcome"),
    ("external feed", "external_feeds", "externalFeeds", "externalFeed"),
    ("course pace", "course_paces", "course_paces", "course_pace"),
)
_TYPES = {"imswl_": "web link", "imsbasiclti_": "external tool"}
# What `find_work` reads, and so has counted.
_WORK_TYPES = ("imsdt_", "imsqti_", "assignment_")
_WORK_FILES = ("assessment_meta.xml", "assignment_settings.xml")


def warn_of_left_out(export: Export, all_work: Sequence[Work]) -> None:
    needed = {id for resource in export.resources for id in resource.dependencies}
    needed |= {f"{work.id}_fallback" for work in all_work}  # a second copy of its description
    counts = Counter(filter(None, (_kind(r) for r in export.resources if r.id not in needed)))
    for noun, name, root, path in _LISTS:
        counts[noun] = len(export.items(name, root, path))
    for work in all_work:
        overrides = (node.all("assignment_overrides/override") for node in work.nodes)
        counts["override"] += max(map(len, overrides))  # a quiz may repeat its assignment's
        counts["saved rubric comment"] += len(work.settings.all("saved_rubric_comments/comment"))
        counts["plagiarism"] += bool(work.settings.text("turnitin_settings"))
    for noun, count in (counts + export.left_out).items():
        one, several = _WORDS.get(noun, (f"1 {noun}", f"{{}} {noun}s"))
        export.report.warn(f"Left out: {one if count == 1 else several.format(count)}.")
    export.report.warn(
        "Canvas exports no people, sections, submissions or grades, and no dates for particular"
        " students or sections."
    )


def _kind(resource: Resource) -> str | None:
    name = next(iter(resource.files), "")
    if name.startswith(SETTINGS_FOLDER):
        return "syllabus" if name.endswith("syllabus.html") else None
    if resource.type == "webcontent":
        return "page" if name.startswith("wiki_content/") else "file"
    if name.endswith(".xml.qti"):
        return "question bank"
    if resource.type.startswith(_WORK_TYPES) or any(map(resource.file_ending, _WORK_FILES)):
        return None
    kinds = (noun for start, noun in _TYPES.items() if resource.type.startswith(start))
    return next(kinds, "other item")
