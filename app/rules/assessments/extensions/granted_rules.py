"""The individual overrides that extensions add to a file."""

from collections.abc import Mapping
from copy import deepcopy
from uuid import uuid4

from app.rules.assessments.file.access_control import MOST_OF_A_KIND
from app.rules.assessments.students import (
    AssessmentContent,
    LabelledStudent,
    NamedStudents,
    StoredAssessment,
    control_rules,
    overrides_for,
    size_of,
)
from app.rules.values import Json, JsonObject


class AccessControlDraft:
    """A copy of an `accessControl` file and of who its individual overrides are for, to edit."""

    def __init__(self, assessment: StoredAssessment) -> None:
        self._config = deepcopy(assessment.config)
        self._rules = control_rules(self._config)
        self._named = {each["uuid"]: each for each in deepcopy(assessment.named_students)}

    def content(self) -> AssessmentContent:
        return AssessmentContent(self._config, [*self._named.values()])

    def granted_rules(self) -> list[JsonObject]:
        return [*filter(self._is_granted, self._rules)]

    def grant(self, student: LabelledStudent, dates: Mapping[str, Json]) -> None:
        """Put the student under a rule with these dates that comes after all their other rules."""
        id = student.student.id
        own = overrides_for([*self._named.values()], id, student.login)
        last = max((n for n, rule in enumerate(self._rules) if rule.get("uuid") in own), default=0)
        current, later = self._rules[last], self._rules[last + 1 :]
        wanted = {"dateControl": dict(dates)}
        if self._is_granted(current) and id in self._named[current["uuid"]]["user_ids"]:
            combined = {**current.get("dateControl", {}), **dates}
            wanted = _without_uuid(current) | {"dateControl": combined}
            self._take_out(id, current)
        for rule in filter(self._is_granted, later):
            named = self._named[rule["uuid"]]
            if _without_uuid(rule) == wanted and size_of(named) < MOST_OF_A_KIND:
                named["user_ids"].append(id)
                return
        uuid = str(uuid4())
        self._rules.append({"uuid": uuid, **wanted})
        self._named[uuid] = NamedStudents(uuid=uuid, user_ids=[id], uids=[], granted=True)

    def _is_granted(self, rule: JsonObject) -> bool:
        return rule.get("uuid") in self._named and self._named[rule["uuid"]]["granted"]

    def _take_out(self, id: int, rule: JsonObject) -> None:
        named = self._named[rule["uuid"]]
        named["user_ids"].remove(id)
        if not size_of(named):
            self._rules.remove(rule)
            del self._named[rule["uuid"]]


def _without_uuid(rule: JsonObject) -> JsonObject:
    return {key: value for key, value in rule.items() if key != "uuid"}
