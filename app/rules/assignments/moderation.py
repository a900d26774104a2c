"""In moderated grading: who chooses the final grade, and who sees whose marks and names."""

from dataclasses import dataclass
from datetime import datetime
from typing import Protocol

from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import CoursePermissions, Permission, forbidden


class Moderated(Protocol):
    moderated_grading: bool
    final_grader_id: int | None
    grades_published_at: datetime | None
    grader_comments_visible_to_graders: bool
    graders_anonymous_to_graders: bool
    grader_names_visible_to_final_grader: bool


def is_in_moderation(assignment: Moderated) -> bool:
    return assignment.moderated_grading and assignment.grades_published_at is None


@dataclass(frozen=True, slots=True)
class Grader:
    """One member of staff on one assignment. An admin token has no user."""

    assignment: Moderated
    permissions: CoursePermissions
    user_id: int | None

    @property
    def moderates(self) -> bool:
        if self.user_id is None:
            return True
        final_grader_id = self.assignment.final_grader_id
        return (
            self.permissions.may_manage
            if final_grader_id is None
            else final_grader_id == self.user_id
        )

    def sees_marks_of(self, grader_id: int | None) -> bool:
        shared = self.assignment.grader_comments_visible_to_graders
        return grader_id == self.user_id or self.moderates or shared

    @property
    def sees_only_own_grades(self) -> bool:
        """Until moderation ends they see nobody else's marks, the final grader's included."""
        shared = self.assignment.grader_comments_visible_to_graders
        return is_in_moderation(self.assignment) and not (shared or self.moderates)

    def sees_name_of(self, grader_id: int | None) -> bool:
        if not self.assignment.moderated_grading or self.user_id in (None, grader_id):
            return True
        if self.moderates:
            return self.assignment.grader_names_visible_to_final_grader
        return not self.assignment.graders_anonymous_to_graders

    @property
    def may_edit_assignment(self) -> bool:
        """Once moderated work has a final grader, other TAs may not change the terms."""
        reserved = self.assignment.moderated_grading and self.assignment.final_grader_id not in (
            None,
            self.user_id,
        )
        return self.permissions.may_edit and (self.permissions.may_manage or not reserved)


def check_may_edit(grader: Grader, report: Report) -> bool:
    if not grader.permissions.may_edit:
        report.error(ErrorCode.FORBIDDEN, forbidden(Permission.EDIT))
    elif not grader.may_edit_assignment:
        message = "This is moderated work. Only its final grader or a teacher may change it."
        report.error(ErrorCode.FORBIDDEN, message)
    return grader.may_edit_assignment
