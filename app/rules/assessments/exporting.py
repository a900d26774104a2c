"""What an export into a course instance's folder writes, and what its files cannot hold."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from app.rules.assessments.known_files import KnownFile, canonical, text_digest, value_digest
from app.rules.assessments.students import StoredAssessment, control_rules
from app.rules.text import listed
from app.rules.values import Json, JsonObject

_COLOR = re.compile("[a-z]+[1-3]")  # as PrairieLearn names them
_USUAL_COLOR = "gray1"


class Outcome(Enum):
    UNCHANGED = auto()
    WRITE = auto()
    CHANGED_THERE = auto()  # and not here, so there is nothing to write
    CONFLICT = auto()


def outcome_for(
    content: bytes | None,
    on_disk: Json,
    wanted: JsonObject,
    known: KnownFile | None,
    base: JsonObject,
) -> Outcome:
    """`content` is None if the file is gone. If it is not `known`, it may be replaced only while it is `base`."""
    if canonical(on_disk) == canonical(wanted):
        return Outcome.UNCHANGED
    if known is None:
        is_base = content is not None and canonical(on_disk) == canonical(base)
        return Outcome.WRITE if is_base else Outcome.CONFLICT
    if content is not None and text_digest(content) in known["texts"]:
        return Outcome.WRITE
    return Outcome.CHANGED_THERE if value_digest(wanted) == known["content"] else Outcome.CONFLICT


def advice_on_conflict(on_disk: Json, known: KnownFile | None, base: JsonObject) -> str:
    """`base` is the file as it is here, without its extensions. Only those outlast an import."""
    if on_disk is None:
        return "Restore the file, and export again."
    if known is None or value_digest(base) != known["content"]:
        loss = "keeps extensions, but replaces other edits made here, such as shifted dates"
    elif ("allowAccess" in on_disk) != ("allowAccess" in base):
        loss = "drops the extensions, because the file has the other kind of rules now"
    else:
        return "Import the folder again, which keeps extensions, and then export."
    if known is None:
        return f"Make the changes in it by hand, or import it again. That {loss}."
    return f"Undo that change, export, and then redo it. Another import {loss}."


def folder_name(config: JsonObject) -> str:
    """For a new assessment. It has only letters, digits and hyphens, whatever the file says."""
    words = re.findall("[a-z0-9]+", f"{config['set']} {config['number']}".lower())
    return "-".join(words)[:60] or "assessment"


@dataclass(frozen=True, slots=True)
class ExportedLabel:
    source_id: str | None  # what the file knew it by, if it was imported
    uuid: str  # for a new entry
    name: str
    color: str | None


def with_labels(
    instance: JsonObject, labels: Sequence[ExportedLabel], assessments: Sequence[StoredAssessment]
) -> JsonObject:
    """PrairieLearn refuses a rule that names a label which the instance's file lacks."""
    entries: list[JsonObject] = [*(instance.get("studentLabels") or ())]
    rules = (rule for each in assessments for rule in control_rules(each.config))
    in_use = {name for rule in rules for name in rule.get("labels", ())}
    names = {label.name for label in labels}
    for label in labels:
        color = {"color": label.color} if _COLOR.fullmatch(label.color or "") else {}
        by_name = [n for n, each in enumerate(entries) if each["name"] == label.name]
        renamed = [
            n
            for n, each in enumerate(entries)
            if (each.get("uuid") or each["name"]) in (label.source_id, label.uuid)
            and each["name"] not in names
        ]
        for place in (by_name + renamed)[:1]:
            entries[place] = entries[place] | {"name": label.name} | color
        if not (by_name or renamed) and label.name in in_use:
            entries.append({"uuid": label.uuid, "name": label.name, "color": _USUAL_COLOR} | color)
    return instance | {"studentLabels": entries} if entries else instance


def unnamed_students(assessment: StoredAssessment, names: Mapping[int, str]) -> Iterator[str]:
    for each in assessment.named_students:
        if students := [*(names[id] for id in each["user_ids"]), *each["uids"]]:
            yield (
                f'The override {each["uuid"]} of "{assessment.config["title"]}" is for'
                f" {listed(students, len(students))}. Name them in PrairieLearn."
            )
