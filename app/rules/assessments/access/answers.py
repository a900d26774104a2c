"""The question that both rule systems are asked, and the answer that they give."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import MAXYEAR, MINYEAR, datetime
from enum import StrEnum
from typing import Protocol
from zoneinfo import ZoneInfo

from app.rules.assessments.file.access_control import FULL_CREDIT
from app.rules.assessments.file.allow_access import Mode
from app.rules.times import from_wall_clock

# PrairieLearn stops a timer this long before access ends, so that the last answers arrive in time.
GRACE_SECONDS = 31
WALL_CLOCK = ZoneInfo("UTC")  # in which no reading moves, so that times stay as a file has them
_FIRST_DAY, _LAST_DAY = datetime(MINYEAR, 1, 3), datetime(MAXYEAR, 12, 29)  # noqa: DTZ001


@dataclass(frozen=True, slots=True)
class AccessRequest:
    """Who wants to open an assessment, and where they are."""

    uid: str | None = None
    labels: frozenset[str] = frozenset()
    overrides: frozenset[str] = frozenset()  # the uuids of their individual overrides
    mode: Mode = Mode.PUBLIC
    reservations: frozenset[str] = frozenset()  # exam uuids, in lower case
    completed: bool = False


class Reason(StrEnum):
    STAFF = "staff"
    NOT_ENROLLED = "not_enrolled"
    NOT_ACTIVE = "not_active"
    INSTANCE_CLOSED = "instance_closed"
    NO_RULE = "no_rule"
    NO_RESERVATION = "no_reservation"
    RESERVATION = "reservation"
    NO_RELEASE = "no_release"
    DUE_BEFORE_RELEASE = "due_before_release"
    BEFORE_RELEASE = "before_release"
    OPEN = "open"
    CLOSED = "closed"
    COMPLETED = "completed"


class RuleKind(StrEnum):
    DEFAULTS = "defaults"
    LABEL_OVERRIDE = "label_override"
    INDIVIDUAL_OVERRIDE = "individual_override"
    ALLOW_ACCESS = "allow_access"


@dataclass(frozen=True, slots=True)
class DecidingRule:
    kind: RuleKind
    index: int
    keys: Sequence[str]  # those of its keys that no later rule replaced
    uuid: str | None = None
    labels: Sequence[str] = ()

    @property
    def path(self) -> str:
        key = "allowAccess" if self.kind is RuleKind.ALLOW_ACCESS else "accessControl"
        return f"{key}.{self.index}"


@dataclass(frozen=True, slots=True)
class Access:
    """By default, denied."""

    reason: Reason
    authorized: bool = False
    credit: int | None = 0
    can_submit: bool = False
    time_limit_min: int | None = None
    password: str | None = None
    listed: bool = False
    show_closed_assessment: bool = True
    show_closed_assessment_score: bool = True
    decided_by: Sequence[DecidingRule] = ()
    accommodation_id: int | None = None


STAFF_ACCESS = Access(Reason.STAFF, authorized=True, credit=FULL_CREDIT, can_submit=True)


class Plan(Protocol):
    """One person's rules for one assessment, ready to be asked about any moment."""

    def at(self, now: datetime) -> Access: ...

    def moments(self) -> set[datetime]:
        """Every instant at which their credit could change."""


def instant(reading: datetime, zone: ZoneInfo) -> datetime:
    # Files say 9999-12-31 for "never", and that has no UTC time west of Greenwich.
    plain = reading.replace(tzinfo=None, microsecond=0)
    return from_wall_clock(min(max(plain, _FIRST_DAY), _LAST_DAY), zone)


def minutes_left(now: datetime, end: datetime) -> float:
    return ((end - now).total_seconds() - GRACE_SECONDS) / 60
