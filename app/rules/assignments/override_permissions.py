"""How much of an override a person may see and change."""

from collections.abc import Iterable

from app.rules.assignments.overrides import Override
from app.rules.roster.permissions import CoursePermissions
from app.rules.roster.students import Student
from app.rules.vocabulary import Target


def redacted_for_student(override: Override, student_ids: frozenset[int]) -> Override:
    """An ad-hoc override's title and other members may tell of someone's accommodation."""
    if override.target is not Target.STUDENTS:
        return override
    return override._replace(title=None, student_ids=override.student_ids & student_ids)


class OverridePermissions:
    """The students, groups and sections that one member of staff answers for."""

    def __init__(self, permissions: CoursePermissions, whole_class: Iterable[Student]) -> None:
        self._permissions = permissions
        self._student_ids: set[int] = set()
        self._groups_inside: set[int | None] = set()
        self._groups_outside: set[int | None] = set()
        for student in () if permissions.sees_everyone else whole_class:
            if permissions.sees_student(student):
                self._student_ids.add(student.id)
                self._groups_inside.update(student.groups.values())
            else:
                self._groups_outside.update(student.groups.values())

    def hidden_students(self, override: Override) -> frozenset[int]:
        return (
            frozenset()
            if self._permissions.sees_everyone
            else override.student_ids - self._student_ids
        )

    def view(self, override: Override) -> Override | None:
        """The override without the students of other sections, or None if that is all of it."""
        if self._permissions.sees_everyone:
            return override
        match override.target:
            case Target.STUDENTS:
                own = override.student_ids & self._student_ids
                return override._replace(student_ids=own) if own else None
            case Target.GROUP:
                return override if override.target_id in self._groups_inside else None
            case Target.SECTION:
                return override if self._permissions.covers_section(override.target_id) else None
            case Target.COURSE:
                return override

    def may_change(self, override: Override) -> bool:
        """Given that they can see it: a shared target must lie wholly within their sections."""
        if self._permissions.sees_everyone:
            return True
        if override.target is Target.GROUP:
            return override.target_id not in self._groups_outside
        return override.target is not Target.COURSE
