"""One assignment and its overrides while they are being edited, beside how they were."""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from datetime import datetime
from itertools import count
from typing import Any

from app.db.tables import Assignment
from app.rules.assignments.overrides import Override
from app.rules.assignments.settings import AssignmentSettings
from app.rules.problems import Report
from app.rules.vocabulary import Target
from app.services.assignments.course_setup import CourseSetup

_draft_ids = count(-1, -1)  # negative, so never a stored row's


@dataclass(eq=False)
class AssignmentDraft:
    setup: CourseSetup
    report: Report  # where in the input this assignment's problems belong
    settings: AssignmentSettings
    stored: Assignment | None = None
    stored_overrides: Mapping[int, Override] = field(default_factory=dict)
    source_id: str | None = None
    created_at: datetime | None = None
    copied: bool = False  # a duplicate takes over the original's oddities unchecked
    touched: bool = False  # count it as changed even if nothing is
    move_to: int | None = None

    def __post_init__(self) -> None:
        self.id = self.stored.id if self.stored else next(_draft_ids)
        self.before = self.settings if self.stored else None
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

    def new_override(self, target: Target, **values: Any) -> Override:
        return Override(next(_draft_ids), self.id, self.setup.course.id, target, **values)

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
