"""The individual overrides that extensions add to a file."""

from copy import deepcopy
from dataclasses import dataclass
from typing import Any, Self
from uuid import uuid4

from app.db.tables import Assessment
from app.db.tables.assessments import NamedStudents
from app.rules.assessments.file.access_control import MOST_OF_A_KIND
from app.services.assessments.review import size_of
from app.services.assessments.takers import Taker, overrides_for


@dataclass(slots=True)
class RuleBook:
    """A copy of an `accessControl` file and of who its individual overrides are for, to edit."""

    config: dict[str, Any]
    named: dict[str, NamedStudents]

    @classmethod
    def of(cls, row: Assessment) -> Self:
        named = {each["uuid"]: each for each in deepcopy(row.named_students)}
        return cls(deepcopy(row.config), named)

    @property
    def rules(self) -> list[dict[str, Any]]:
        rules: list[dict[str, Any]] = self.config["accessControl"]
        return rules

    def _is_granted(self, rule: dict[str, Any]) -> bool:
        return rule.get("uuid") in self.named and self.named[rule["uuid"]]["granted"]

    def granted(self) -> list[dict[str, Any]]:
        return [*filter(self._is_granted, self.config.get("accessControl", ()))]

    def grant(self, taker: Taker, dates: dict[str, Any]) -> None:
        """Put the student under a rule with these dates that comes after all their other rules."""
        id = taker.student.id
        own = overrides_for(list(self.named.values()), id, taker.login)
        last = max((n for n, rule in enumerate(self.rules) if rule.get("uuid") in own), default=0)
        wanted, later = {"dateControl": dates}, self.rules[last + 1 :]
        if (
            self._is_granted(home := self.rules[last])
            and id in self.named[home["uuid"]]["user_ids"]
        ):
            wanted = _without_uuid(home) | {"dateControl": home.get("dateControl", {}) | dates}
            self._take_out(id, home)
        for rule in filter(self._is_granted, later):
            named = self.named[rule["uuid"]]
            if _without_uuid(rule) == wanted and size_of(named) < MOST_OF_A_KIND:
                named["user_ids"].append(id)
                return
        uuid = str(uuid4())
        self.rules.append({"uuid": uuid, **wanted})
        self.named[uuid] = NamedStudents(uuid=uuid, user_ids=[id], uids=[], granted=True)

    def _take_out(self, id: int, rule: dict[str, Any]) -> None:
        named = self.named[rule["uuid"]]
        named["user_ids"].remove(id)
        if not size_of(named):
            self.rules.remove(rule)
            del self.named[rule["uuid"]]


def _without_uuid(rule: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in rule.items() if key != "uuid"}
