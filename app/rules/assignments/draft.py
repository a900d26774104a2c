"""One assignment and its overrides while they are being edited, beside how they were."""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from datetime import datetime
from itertools import count
from typing import Protocol
from zoneinfo import ZoneInfo

from app.rules.assignments.checks import CoursePolicy
from app.rules.assignments.override_permissions import OverridePermissions
from app.rules.assignments.overrides import Assignee, Override
from app.rules.assignments.precedence import Schedule
from app.rules.assignments.settings import AssignmentSettings
from app.rules.problems import Report, check_version
from app.rules.roster.grading_periods import Calendar
from app.rules.roster.permissions import CoursePermissions
from app.rules.roster.students import Students
from app.rules.vocabulary import AssignmentState, FreezableAttribute, Target

_draft_ids = count(-1, -1)  # negative, so never a stored row's


class CourseSettings(Protocol):
    id: int
    account_id: int
    post_manually: bool


class AccountSettings(Protocol):
    freezer_enabled: bool
    frozen_attributes: list[FreezableAttribute]


class StoredAssignment(Protocol):
    id: int
    version: int


@dataclass(frozen=True, slots=True)
class CourseSetup:
    """Everything about a course that an edit to its assignments is checked against."""

    course: CourseSettings
    account: AccountSettings
    zone: ZoneInfo
    policy: CoursePolicy
    calendar: Calendar
    students: Students
    section_ids: set[int]
    target_names: Mapping[Assignee, str]
    group_set_ids: set[int]
    grading_standard_ids: set[int]
    group_sets_by_group: Mapping[int, int]
    assignment_group_ids: list[int]  # in order
    is_admin: bool
    permissions: CoursePermissions
    override_permissions: OverridePermissions


@dataclass(eq=False)
class AssignmentDraft:
    setup: CourseSetup
    report: Report  # where in the input this assignment's problems belong
    settings: AssignmentSettings
    stored: StoredAssignment | None = None
    stored_overrides: Mapping[int, Override] = field(default_factory=dict)
    source_id: str | None = None
    created_at: datetime | None = None
    copied: bool = False  # a duplicate takes over the original's oddities unchecked
    touched: bool = False  # count it as changed even if nothing is
    move_to: int | None = None

    def __post_init__(self) -> None:
        self.id = self.stored.id if self.stored else next(_draft_ids)
        self.before = self.settings.model_copy() if self.stored else None
        self.overrides = dict(self.stored_overrides)
        self.override_reports: dict[int, Report] = {}
        self.extended: set[int] = set()  # the overrides that an extension wrote

    def changed_settings(self) -> set[str]:
        if self.before is None:
            return set(AssignmentSettings.model_fields)
        return self.settings.differences(self.before)

    def is_changed(self) -> bool:
        edited = self.settings != self.before or self.overrides != self.stored_overrides
        return edited or self.touched or self.move_to is not None

    def needs_position(self) -> bool:
        """It is being moved, or is new to its group's list. A deleted assignment is in no list."""
        if self.settings.state is AssignmentState.DELETED:
            return False
        return (
            self.move_to is not None
            or self.before is None
            or self.before.state is AssignmentState.DELETED
            or self.before.assignment_group_id != self.settings.assignment_group_id
        )

    def check_version(self, expected: int | None, report: Report) -> None:
        check_version(self.stored.version if self.stored else 0, expected, report)

    def schedule(self, now: datetime) -> Schedule:
        return Schedule(self.settings, self.overrides.values(), now)

    def new_override(self, target: Target) -> Override:
        return Override(next(_draft_ids), self.id, self.setup.course.id, target)

    def put(self, override: Override, report: Report) -> Override:
        self.overrides[override.id] = override
        self.override_reports[override.id] = report
        return override

    def take_out(self, override_id: int, student_ids: Set[int]) -> None:
        """An ad-hoc override that is left with nobody is deleted."""
        override = self.overrides[override_id]
        if others := override.student_ids - student_ids:
            self.overrides[override_id] = override._replace(student_ids=others)
        else:
            del self.overrides[override_id]

    def report_for(self, override: Override) -> Report:
        return self.override_reports.get(override.id, self.report)
