"""Grades, access rules and labels that are written as dictionaries are watched at their tables."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields
from typing import Any

from app.db.tables import Assessment, LabelMember, StudentLabel, Submission
from app.db.writes import RowChange, Transaction, Watcher
from app.rules.assessments.events import (
    AccessRules,
    AccessRulesChanged,
    LabelChanged,
    LabelTerms,
    StudentAccess,
    StudentAccessChanged,
)
from app.rules.events import Event
from app.rules.grading.events import GradeChanged, GradeTerms
from app.rules.values import UNSET
from app.services.change import Change

_GRADE_KEYS = [each.name for each in fields(GradeTerms)]
Row = Mapping[str, Any] | None


def watch(db: Transaction, change: Change) -> None:
    async def grades(changes: Sequence[RowChange]) -> None:
        await change.record(_grade_event(*each) for each in changes)

    async def rules(changes: Sequence[RowChange]) -> None:
        await change.record(event for each in changes for event in _access_events(*each))

    async def labels(changes: Sequence[RowChange]) -> None:
        named = await db.by_id(StudentLabel, {_either(*each)["label_id"] for each in changes})
        await change.record(_label_event(named, *each) for each in changes)

    db.watchers = {
        Submission: Watcher(frozenset(_GRADE_KEYS), grades),
        Assessment: Watcher(frozenset(("config", "named_students")), rules),
        LabelMember: Watcher(frozenset(["label_id"]), labels),
    }


def _either(old: Row, new: Row) -> Mapping[str, Any]:
    return new or old or {}


def _grade_event(old: Row, new: Row) -> Event:
    row = _either(old, new)
    before, after = (
        GradeTerms(**{key: each[key] for key in _GRADE_KEYS if key in each})
        for each in (old or {}, new or {})
    )
    return GradeChanged(
        course_id=row["course_id"],
        assignment_id=row["assignment_id"],
        student_id=row["user_id"],
        before=before,
        after=after,
    )


def _label_event(labels: Mapping[int, StudentLabel], old: Row, new: Row) -> Event:
    row = _either(old, new)
    name = labels[row["label_id"]].name
    before, after = (LabelTerms(label=name) if each else None for each in (old, new))
    return LabelChanged(
        course_id=row["course_id"],
        title=name,
        student_id=row["user_id"],
        before=before,
        after=after,
    )


def _access_events(old: Row, new: Row) -> Iterator[Event]:
    row = _either(old, new)
    subject = {
        "course_id": row["course_id"],
        "title": row["config"]["title"],
        "assessment_id": row["id"],
    }
    yield AccessRulesChanged(**subject, before=_rules(old), after=_rules(new))
    before, after = _own_rules(old), _own_rules(new)
    for id in sorted(before.keys() | after.keys()):
        yield StudentAccessChanged(
            **subject, student_id=id, before=before.get(id), after=after.get(id)
        )


def _rules(row: Row) -> AccessRules | None:
    if row is None:
        return None
    strangers = {named["uuid"]: named["uids"] for named in row["named_students"] if named["uids"]}
    return AccessRules(
        access_control=row["config"].get("accessControl", UNSET),
        allow_access=row["config"].get("allowAccess", UNSET),
        uids=strangers or UNSET,
    )


def _own_rules(row: Row) -> dict[int, StudentAccess]:
    """By student, the individual overrides that name them."""
    named = {each["uuid"]: each["user_ids"] for each in row["named_students"]} if row else {}
    found: dict[int, StudentAccess] = {}
    for rule in row["config"].get("accessControl", ()) if row else ():
        for id in named.get(rule.get("uuid"), ()):
            found.setdefault(id, StudentAccess(rules=[])).rules.append(rule)
    return found
