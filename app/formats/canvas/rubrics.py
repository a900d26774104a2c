"""Canvas's rubrics and their marks, in a bundle's form."""

import html
import re

import nh3

from app.formats.canvas.values import id_of, object_in, objects_in
from app.rules.values import Json, JsonObject

_LINE_BREAK = re.compile(r"<br ?/?>(\r?\n)?|</(p|li|div|h[1-6]|tr)>\s*", re.IGNORECASE)
_LINK_TAG = re.compile(r"<a href=[^<>]*>|</a>", re.IGNORECASE)
# Lines that start with ">" are taken for a quotation, and folded away behind a link.
_QUOTATION = re.compile(
    r"<div class='quoted_text_holder'><a [^<>]*>[^<>]*</a><div [^<>]*>|</div></div>(?=\n|$)"
)


def rubric_id_of(assignment: JsonObject) -> str:
    return id_of(object_in(assignment.get("rubric_settings")))


def as_plain_text(criteria: Json) -> Json:
    """Canvas stores a criterion's long description as HTML, which it makes from what was typed."""
    if not isinstance(criteria, list):
        return criteria
    return [_unescaped(each) if isinstance(each, dict) else each for each in criteria]


def _unescaped(criterion: JsonObject) -> JsonObject:
    if not isinstance(text := criterion.get("long_description"), str):
        return criterion
    text = _LINK_TAG.sub("", _LINE_BREAK.sub("\n", _QUOTATION.sub("", text)))
    if criterion.get("learning_outcome_id") or criterion.get("outcome_id"):
        text = nh3.clean(text, tags=set())  # an outcome's is written in a rich text editor
    return criterion | {"long_description": html.unescape(text).strip()}


def add_embedded_assessments(bundle: JsonObject) -> None:
    """A submission has its grader's current marks. A rubric may list them too, with their author."""
    listed: dict[tuple[str, str], JsonObject] = {}
    for rubric in bundle["rubrics"] or ():
        if isinstance(rubric.get("assessments"), list):
            rubric["assessments"] = _latest_only(objects_in(rubric["assessments"]))
            graded = filter(_is_a_graders, rubric["assessments"])
            listed |= {(id_of(rubric), id_of(each, "artifact_id")): each for each in graded}
    assignments = {id_of(each): each for each in bundle["assignments"]}
    for each in assignments.values():
        each["rubric_assessments"] = []
    listed_work = {work_id for _, work_id in listed}
    for work in bundle["submissions"]:
        marks = object_in(work.get("rubric_assessment"))
        if not (marks and (assignment := assignments.get(id_of(work, "assignment_id")))):
            continue
        rows = [
            {**row, "criterion_id": id, "id": row.get("rating_id")}
            for id, row in marks.items()
            if isinstance(row, dict)
        ]
        rubric_id = rubric_id_of(assignment)
        if known := listed.get((rubric_id, id_of(work))):
            known |= {"data": rows, "score": None}
        elif rubric_id or id_of(work) not in listed_work:
            grader = {"assessor_id": work.get("grader_id"), "artifact_attempt": work.get("attempt")}
            assignment["rubric_assessments"].append(
                {"artifact_id": work.get("id"), "data": rows, **grader}
            )


def _is_a_graders(assessment: JsonObject) -> bool:
    is_of_work = assessment.get("artifact_type", "Submission") == "Submission"
    return bool(is_of_work and assessment.get("assessment_type", "grading") == "grading")


def _latest_only(assessments: list[JsonObject]) -> list[JsonObject]:
    """Canvas can list a grader's assessment for each attempt, in any order."""
    latest = {
        id_of(each, "artifact_id") if _is_a_graders(each) else index: dict(each)
        for index, each in enumerate(sorted(assessments, key=_attempt))
    }
    return [*latest.values()]


def _attempt(assessment: JsonObject) -> int:
    return attempt if isinstance(attempt := assessment.get("artifact_attempt"), int) else 0
