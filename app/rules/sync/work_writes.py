"""The writes that take one student's work in Canvas from what it is to what it should be."""

from collections.abc import Mapping
from dataclasses import dataclass

from app.rules.sync.fields import with_fields
from app.rules.sync.values import Lateness, MarkValue, Result, Work, WorkField, mark_key
from app.rules.sync.work import WorkTerms


@dataclass(frozen=True, kw_only=True)
class WorkWrites:
    """In this order, because Canvas lets marks replace a grade, and an excusal clear a status."""

    marks: Mapping[str, MarkValue] | None  # by criterion, and every one, or the rest are erased
    grade: Result | None
    lateness: Lateness | None
    new_comments: Mapping[str, str]
    deleted_comments: tuple[str, ...]
    on_the_way: tuple[Work, ...]  # what Canvas holds if only some of them arrive


def goal_of(wanted: Work, here: Work, terms: WorkTerms) -> Work:
    """While a grade waits for marks that are in conflict, Canvas's goes on following its own."""
    if terms.grades_by_rubric and wanted.grade != here.grade and wanted.marks != here.marks:
        return with_fields(wanted, {WorkField.GRADE: terms.result_of(wanted.marks)})
    return wanted


def plan_work_writes(before: Work, wanted: Work, terms: WorkTerms) -> WorkWrites:
    now, on_the_way, marks = before, [], None
    if wanted.marks != before.marks:
        marks = {
            each.id: terms.in_full(
                each.id, wanted.marks.get(mark_key(terms.association_id, each.id), MarkValue())
            )
            for each in terms.criteria
        }
        if terms.grades_by_rubric:
            grade = terms.result_of(wanted.marks)
            now = with_fields(before, {WorkField.GRADE: grade, WorkField.AWAITS_GRADE: False})
            on_the_way.append(now)
    # An excusal that marks may or may not have lifted is sent again.
    sends_grade = (
        wanted.grade != now.grade
        or (now.awaits_grade and not wanted.awaits_grade)
        or (before.grade.excused and now.grade != before.grade)
    )
    return WorkWrites(
        marks=marks,
        grade=wanted.grade if sends_grade else None,
        lateness=wanted.lateness
        if wanted.lateness != before.lateness and not wanted.grade.excused
        else None,
        new_comments={k: text for k, text in wanted.comments.items() if k not in before.comments},
        deleted_comments=tuple(key for key in before.comments if key not in wanted.comments),
        on_the_way=tuple(on_the_way),
    )
