"""Grades, access rules, labels and enrollments are watched at their tables, so no write is missed."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from app.db.tables import Assessment, Enrollment, LabelMember, StudentLabel, Submission, User
from app.db.writes import RowChange, Transaction, Watcher
from app.rules.vocabulary import HistoryKind
from app.services.history.entries import Entry, Journal, Terms

_UNGRADED = {
    "score": None,
    "grade": None,
    "excused": False,
    "late_policy_status": None,
    "seconds_late_override": None,
    "extra_attempts": 0,
}
_ENROLLMENT_KEYS = ("type", "state", "limit_privileges_to_course_section")
_RULE_KEYS = ("accessControl", "allowAccess")
Row = Mapping[str, Any] | None


def watch(db: Transaction, journal: Journal) -> None:
    async def grades(changes: Sequence[RowChange]) -> None:
        await journal.record(_grade_entry(*change) for change in changes)

    async def rules(changes: Sequence[RowChange]) -> None:
        await journal.record(entry for change in changes for entry in _access_entries(*change))

    async def labels(changes: Sequence[RowChange]) -> None:
        named = await db.by_id(StudentLabel, {_either(*change)["label_id"] for change in changes})
        await journal.record(_label_entry(named, *change) for change in changes)

    async def enrollments(changes: Sequence[RowChange]) -> None:
        if journal.is_open:
            users = await db.by_id(User, {_either(*change)["user_id"] for change in changes})
            await journal.record(
                e for change in changes for e in _enrollment_entries(users, *change)
            )

    db.watchers = {
        Enrollment: Watcher(frozenset([*_ENROLLMENT_KEYS, "section_id"]), enrollments),
        Submission: Watcher(frozenset(_UNGRADED), grades),
        Assessment: Watcher(frozenset(("config", "named_students")), rules),
        LabelMember: Watcher(frozenset(["label_id"]), labels),
    }


def _either(old: Row, new: Row) -> Mapping[str, Any]:
    return new or old or {}


def _grade_entry(old: Row, new: Row) -> Entry:
    row = _either(old, new)
    before, after = (
        {key: (each or {}).get(key, usual) for key, usual in _UNGRADED.items()}
        for each in (old, new)
    )
    about = {"assignment_id": row["assignment_id"], "student_id": row["user_id"]}
    return Entry(row["course_id"], HistoryKind.GRADE, before, after, about)


def _label_entry(labels: Mapping[int, StudentLabel], old: Row, new: Row) -> Entry:
    row = _either(old, new)
    name = labels[row["label_id"]].name
    about = {"title": name, "student_id": row["user_id"]}
    before, after = ({"label": name} if each else None for each in (old, new))
    return Entry(row["course_id"], HistoryKind.LABEL, before, after, about)


def _enrollment_entries(users: Mapping[int, User], old: Row, new: Row) -> Iterator[Entry]:
    """A move is an entry in each of its two sections."""
    if old and new and old["section_id"] != new["section_id"]:
        yield from (*_enrollment_entries(users, old, None), *_enrollment_entries(users, None, new))
        return
    row = _either(old, new)
    before, after = (
        each
        and {key: each.get(key, Enrollment.model_fields[key].default) for key in _ENROLLMENT_KEYS}
        for each in (old, new)
    )
    about = {
        "title": users[row["user_id"]].name,
        "student_id": row["user_id"],
        "section_id": row["section_id"],
    }
    yield Entry(row["course_id"], HistoryKind.ENROLLMENT, before, after, about)


def _access_entries(old: Row, new: Row) -> Iterator[Entry]:
    row = _either(old, new)
    about = {"title": row["config"]["title"], "assessment_id": row["id"]}
    yield Entry(row["course_id"], HistoryKind.ACCESS_RULES, _rules(old), _rules(new), about)
    before, after = _own_rules(old), _own_rules(new)
    for id in sorted(before.keys() | after.keys()):
        whose = about | {"student_id": id}
        yield Entry(
            row["course_id"], HistoryKind.STUDENT_ACCESS, before.get(id), after.get(id), whose
        )


def _rules(row: Row) -> Terms:
    if row is None:
        return None
    rules = {key: row["config"][key] for key in _RULE_KEYS if key in row["config"]}
    strangers = {named["uuid"]: named["uids"] for named in row["named_students"] if named["uids"]}
    return rules | ({"uids": strangers} if strangers else {})


def _own_rules(row: Row) -> dict[int, dict[str, list[Any]]]:
    """By student, the individual overrides that name them."""
    named = {each["uuid"]: each["user_ids"] for each in row["named_students"]} if row else {}
    found: dict[int, dict[str, list[Any]]] = {}
    for rule in row["config"].get("accessControl", ()) if row else ():
        for id in named.get(rule.get("uuid"), ()):
            found.setdefault(id, {"rules": []})["rules"].append(rule)
    return found
