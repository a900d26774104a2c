"""Accommodations written out as the rules of ordinary extensions, which do not say why."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import count
from zoneinfo import ZoneInfo

from app.rules.assessments.accommodations.access_control import added_override
from app.rules.assessments.accommodations.allow_access import added_copies
from app.rules.assessments.accommodations.terms import Entitlement
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import MOST_OF_A_KIND, ControlRule
from app.rules.assessments.file.allow_access import EXTENSION_COMMENT, AllowRule
from app.rules.assessments.file.values import derived_uuid
from app.rules.assessments.known_files import KnownFile, canonical, value_digest
from app.rules.assessments.students import (
    AssessmentContent,
    LabelledStudent,
    NamedStudents,
    StoredAssessment,
    control_rules,
)
from app.rules.values import JsonObject

_NO_LOGIN = "has no login, so no rule in the file can name them. Give them one."


@dataclass(slots=True)
class Written:
    """The stored rules stay as they are, so taking out the `added` ones gives them back."""

    content: AssessmentContent
    added: list[JsonObject] = field(default_factory=list)
    shortfalls: list[tuple[int, str]] = field(default_factory=list)  # each after a student's id


def written_out(
    assessment: StoredAssessment,
    students: Iterable[LabelledStudent],
    zone: ZoneInfo,
    *,
    with_days: bool = True,
    with_time: bool = True,
) -> Written:
    if not (accommodated := [each for each in students if each.student.accommodations]):
        return Written(AssessmentContent(assessment.config, assessment.named_students))
    file = AssessmentFile.model_validate(assessment.config)
    entitled = [
        (each, Entitlement(each.student.accommodations, file.type, with_days, with_time))
        for each in accommodated
    ]
    if file.allow_access:
        return _as_copies(assessment, file.allow_access, entitled, zone)
    if file.access_control:
        return _as_overrides(assessment, file.access_control, entitled, zone)
    return Written(AssessmentContent(assessment.config, assessment.named_students))


def _as_copies(
    assessment: StoredAssessment,
    rules: list[AllowRule],
    entitled: list[tuple[LabelledStudent, Entitlement]],
    zone: ZoneInfo,
) -> Written:
    stored: list[JsonObject] = assessment.config["allowAccess"]
    above, shortfalls = defaultdict[int, dict[str, JsonObject]](dict), list[tuple[int, str]]()
    for each, entitlement in entitled:
        if added := added_copies(stored, rules, each.login, entitlement, zone):
            found = added.shortfalls if each.login else [_NO_LOGIN]
            shortfalls += [(each.student.id, text) for text in found]
            for index, terms in added.copies if each.login else ():
                blank = {"comment": EXTENSION_COMMENT, "uids": []} | terms
                above[index].setdefault(canonical(terms), blank)["uids"].append(each.login)
    longer = [rule for n, own in enumerate(stored) for rule in (*above[n].values(), own)]
    return Written(
        AssessmentContent(assessment.config | {"allowAccess": longer}, assessment.named_students),
        [rule for copies in above.values() for rule in copies.values()],
        shortfalls,
    )


def _as_overrides(
    assessment: StoredAssessment,
    rules: list[ControlRule],
    entitled: list[tuple[LabelledStudent, Entitlement]],
    zone: ZoneInfo,
) -> Written:
    """A uuid does not depend on the dates, so students are named in PrairieLearn only once."""
    sharing, keys, shortfalls = defaultdict[str, list[int]](list), {}, list[tuple[int, str]]()
    for each, entitlement in entitled:
        request = each.request(assessment.named_students)
        if override := added_override(rules, request, entitlement, zone):
            sharing[override.basis].append(each.student.id)
            keys[override.basis] = override.keys
            shortfalls += [(each.student.id, text) for text in override.shortfalls]

    added, named = list[JsonObject](), [*assessment.named_students]
    taken = {rule.uuid for rule in rules}
    for basis, ids in sharing.items():
        uuids = (derived_uuid(f"{assessment.config['uuid']} {basis} {n}") for n in count())
        for start in range(0, len(ids), MOST_OF_A_KIND):
            uuid = next(each for each in uuids if each not in taken)
            added.append({"uuid": uuid, "dateControl": dict(keys[basis])})
            user_ids = ids[start : start + MOST_OF_A_KIND]
            named.append(NamedStudents(uuid=uuid, user_ids=user_ids, uids=[], granted=True))
    config = assessment.config | {"accessControl": control_rules(assessment.config) + added}
    return Written(AssessmentContent(config, named), added, shortfalls)


def without_written(config: JsonObject, stored: StoredAssessment, known: KnownFile) -> JsonObject:
    """For an import. What an export added is worked out afresh, unless the author has edited it."""
    if not (digests := set(known.get("derived_rules", ()))):
        return config
    return config | {
        key: [
            rule
            for rule in rules
            if value_digest(rule) not in digests or rule in stored.config.get(key, ())
        ]
        for key in ("allowAccess", "accessControl")
        if isinstance(rules := config.get(key), list)  # not yet validated
    }
