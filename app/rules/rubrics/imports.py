"""How a bundle's associations meet those that a course already has."""

from collections.abc import Container, Iterable, Mapping
from typing import Protocol, TypeVar

from app.rules.problems import ErrorCode, Report
from app.rules.vocabulary import AssociationPurpose, AssociationState

# What identifies an association from one import to the next: its rubric, assignment and purpose.
AssociationKey = tuple[int, int | None, AssociationPurpose]


class ImportedAssociation(Protocol):
    rubric_id: int
    assignment_id: int | None
    purpose: AssociationPurpose
    state: AssociationState
    source_id: str | None


Row = TypeVar("Row", bound=ImportedAssociation)


def key_of(association: ImportedAssociation) -> AssociationKey:
    return association.rubric_id, association.assignment_id, association.purpose


class GradedAssignments:
    """The assignments that a bundle gives a rubric so far. Each may have only one."""

    def __init__(self, stored: Iterable[ImportedAssociation]) -> None:
        self._by_bundle: set[int | None] = set()
        self._here = {row.assignment_id for row in stored if row.source_id is None and _grades(row)}

    def admit(self, wanted: ImportedAssociation, report: Report) -> AssociationState:
        """The state in which to store it. A rubric that was attached here wins over the bundle's."""
        state = wanted.state
        if _grades(wanted):
            # 0 is an assignment that the bundle lacks, which has been reported already.
            if wanted.assignment_id != 0 and wanted.assignment_id in self._by_bundle:
                message = "Another rubric already grades this assignment."
                report.error(ErrorCode.TAKEN, message, "association_id")
            elif wanted.assignment_id in self._here:
                report.warn("A rubric was attached to this assignment here, and stays.")
                state = AssociationState.REPLACED
            self._by_bundle.add(wanted.assignment_id)
        return state

    def displaces(self, row: ImportedAssociation) -> bool:
        return _grades(row) and row.assignment_id in self._by_bundle


def _grades(row: ImportedAssociation) -> bool:
    return row.purpose is AssociationPurpose.GRADING and row.state is AssociationState.ACTIVE


def dropped_associations(
    stored: Mapping[AssociationKey, Row],
    wanted: Container[AssociationKey],
    relisted_rubric_ids: Container[int],
    graded: GradedAssignments,
) -> list[Row]:
    """One that the bundle leaves out stays, unless the bundle speaks for its rubric or assignment."""
    return [
        row
        for key, row in stored.items()
        if key not in wanted and row.state is AssociationState.ACTIVE
        if row.rubric_id in relisted_rubric_ids or graded.displaces(row)
    ]
