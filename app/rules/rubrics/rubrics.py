"""A rubric's title and state, and when an edit goes to a copy."""

from collections.abc import Container, Iterable
from itertools import count
from typing import Protocol

from app.rules.problems import ErrorCode, Report
from app.rules.rubrics.associations import Association
from app.rules.rubrics.commands import CreateRubric, UpdateRubric
from app.rules.rubrics.criteria import StoredCriterion
from app.rules.rubrics.owners import Owned, Owner
from app.rules.text import MAX_NAME_LENGTH, check_length
from app.rules.vocabulary import AssociationPurpose, RubricState


class RubricContent(Owned, Protocol):
    title: str
    criteria: list[StoredCriterion]
    free_form_criterion_comments: bool


def check_state(command: CreateRubric | UpdateRubric, report: Report) -> None:
    if command.state is RubricState.DELETED:
        report.error(ErrorCode.INVALID, "To delete a rubric, use deleteRubric.", "state")


def checked_title(command: CreateRubric | UpdateRubric, default: str, report: Report) -> str:
    """A new rubric with a blank title gets the default, but an edit may not blank a title."""
    title = (command.title or "").strip()
    check_length(title, report, "title")
    if not title and command.title is not None and isinstance(command, UpdateRubric):
        report.error(ErrorCode.REQUIRED, "Give a title that is not blank.", "title")
    return title or default


def default_title(owner_name: str) -> str:
    return f"{owner_name} Rubric"


def free_title(title: str, taken: Container[str]) -> str:
    suffixes = (f" ({number})" if number else "" for number in count())
    titles = (title[: MAX_NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(each for each in titles if each not in taken)


def is_shared(associations: Iterable[Association]) -> bool:
    """A rubric that grades two assignments is read-only: an edit makes a copy."""
    return sum(each.purpose is AssociationPurpose.GRADING for each in associations) > 1


def needs_copy(
    old: RubricContent, edited: RubricContent, associations: Iterable[Association], editor: Owner
) -> bool:
    """An edit to the content must not show in another assignment, or at another owner."""
    changes_content = (
        edited.title != old.title
        or edited.criteria != old.criteria
        or edited.free_form_criterion_comments != old.free_form_criterion_comments
    )
    return changes_content and (is_shared(associations) or editor != Owner.of(old))


def state_of_copy(old: RubricState, edited: RubricState) -> RubricState:
    """A copy is active, unless the edit that made it also changes the state."""
    return RubricState.ACTIVE if edited is old else edited
