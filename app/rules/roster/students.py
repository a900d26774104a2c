"""Students as the rules need them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from app.rules.roster.accommodations import Accommodation
from app.rules.vocabulary import ADMITTED_STATES, EnrollmentState


@dataclass(frozen=True)
class Student:
    """One person's student enrollments, groups and accommodations in one course."""

    id: int
    sections: Mapping[int, EnrollmentState]
    groups: Mapping[int, int]  # by group set
    accommodations: tuple[Accommodation, ...] = ()

    @cached_property
    def is_active(self) -> bool:
        return EnrollmentState.ACTIVE in self.sections.values()

    @cached_property
    def is_admitted(self) -> bool:
        return any(state in ADMITTED_STATES for state in self.sections.values())

    @property
    def is_concluded(self) -> bool:
        return all(state is EnrollmentState.COMPLETED for state in self.sections.values())

    def as_admitted(self) -> "Student":
        """An inactive student has no work, but staff still want the total of what was theirs."""
        if self.is_admitted:
            return self
        return replace(self, sections=dict.fromkeys(self.sections, EnrollmentState.ACTIVE))


Students = Mapping[int, Student]
