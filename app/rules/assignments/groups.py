"""What makes an assignment group valid, and when one may be deleted."""

from collections.abc import Iterable, Set

from app.rules.assignments.commands import (
    CreateAssignmentGroup,
    DeleteAssignmentGroup,
    UpdateAssignmentGroup,
)
from app.rules.problems import ErrorCode, Report
from app.rules.text import check_length, check_name, counted


def check_assignment_group(
    command: CreateAssignmentGroup | UpdateAssignmentGroup, report: Report
) -> None:
    check_name(command.name, report, "name")
    check_length(command.sis_id, report, "sis_id")
    for key, number in (
        ("group_weight", command.group_weight),
        ("drop_lowest", command.drop_lowest),
        ("drop_highest", command.drop_highest),
    ):
        if (number or 0) < 0:
            report.error(ErrorCode.INVALID, "Give 0 or more.", key)


def check_never_drop(never_drop: Iterable[int], own_ids: Set[int], report: Report) -> None:
    if not set(never_drop) <= own_ids:
        report.error(ErrorCode.NOT_FOUND, "Name only assignments of this group.", "never_drop")


def require_deletable(
    command: DeleteAssignmentGroup, other_groups: int, assignment_count: int, report: Report
) -> None:
    if not other_groups:
        message = "A course needs one assignment group. Create another before deleting this one."
        report.refuse(ErrorCode.CONFLICT, message, "id")
    if assignment_count and command.move_to_assignment_group_id is None:
        message = f"It still holds {counted(assignment_count, 'assignment')}. Name a group to move them to."
        report.refuse(ErrorCode.REQUIRED, message, "move_to_assignment_group_id")
