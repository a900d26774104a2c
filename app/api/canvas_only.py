"""Names that Canvas's queries use, for things that have only one value here."""

from enum import StrEnum, auto

import strawberry

from app.api.enums import publish
from app.api.fields import column
from app.api.sources import Source
from app.db.columns import Record


class AssignmentGroupState(StrEnum):
    AVAILABLE = auto()
    DELETED = auto()


class GradeState(StrEnum):
    ACTIVE = auto()
    DELETED = auto()


class GroupMembershipState(StrEnum):
    ACCEPTED = auto()
    INVITED = auto()
    REQUESTED = auto()
    REJECTED = auto()
    DELETED = auto()


class SelfSignupPolicy(StrEnum):
    DISABLED = auto()
    ENABLED = auto()
    RESTRICTED = auto()


class AutoLeaderType(StrEnum):
    FIRST = auto()
    RANDOM = auto()


publish(
    AutoLeaderType,
    "AutoLeaderType",
    "How Canvas picks a group's leader. Groups here have none.",
    first="The first member.",
    random="Any member.",
)

for kind in (AssignmentGroupState, GradeState, GroupMembershipState, SelfSignupPolicy):
    only, *others = kind
    values = {str(only): "Always this."} | dict.fromkeys(map(str, others), "Only in Canvas.")
    publish(kind, kind.__name__, f"As in Canvas. Here it is always `{only}`.", **values)


@Source(Record).object_type("Canvas's target for Mastery Paths. No override here has it.")
class Noop:
    legacy_id: strawberry.ID = column("Its number.", attribute="id", name="_id")

    @staticmethod
    def is_type_of(*_: object) -> bool:
        return False
