"""What a duplicate is called, where it goes, and what it does not take from its original."""

import re
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Protocol

from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.settings import AssignmentSettings, can_duplicate
from app.rules.problems import ErrorCode, Report
from app.rules.text import MAX_NAME_LENGTH
from app.rules.vocabulary import AssignmentState

_COPY = re.compile(r"(?P<stem>.*) Copy(?: (?P<number>[0-9]{1,9}))?", re.IGNORECASE | re.DOTALL)


class Sibling(Protocol):
    """An assignment of the same course."""

    id: int
    name: str
    assignment_group_id: int
    position: int


def require_duplicable(settings: AssignmentSettings, report: Report) -> None:
    if not can_duplicate(settings):
        message = "A quiz or an external tool's assignment can only be duplicated where it lives."
        report.refuse(ErrorCode.INVALID, message, "id")


def duplicate(
    original: AssignmentDraft, siblings: Sequence[Sibling], report: Report
) -> AssignmentDraft:
    settings = original.settings
    copy = AssignmentDraft(original.setup, report, _copied_settings(original), copied=True)
    copy.settings.name = copy_name(settings.name, (each.name for each in siblings))
    # Imported positions may have gaps, so count the rows rather than add one to the number.
    copy.move_to = 1 + sum(
        (each.position, each.id) <= (settings.position, original.id)
        for each in siblings
        if each.assignment_group_id == settings.assignment_group_id
    )
    for override in original.overrides.values():
        new_id = copy.new_override(override.target).id
        copy.overrides[new_id] = override._replace(id=new_id, source_id=None, external_ids={})
    return copy


def _copied_settings(original: AssignmentDraft) -> AssignmentSettings:
    """A setting that is not named here is copied as it is."""
    settings, copy = original.settings, original.settings.model_copy()
    copy.state, copy.post_to_sis, copy.peer_review_count = AssignmentState.UNPUBLISHED, False, 0
    frozen = settings.frozen_attributes or original.setup.account.frozen_attributes
    copy.frozen_attributes = frozen if settings.freeze_on_copy else []

    tool = settings.external_tool_tag_attributes
    copy.original_course_id = str(original.setup.course.id)
    copy.original_assignment_id = str(original.id)
    copy.original_assignment_name = settings.name
    copy.original_quiz_id = settings.quiz_id
    copy.original_lti_resource_link_id = tool.get("resource_link_id") if tool else None

    # These name the original in other systems.
    copy.external_tool_tag_attributes = {**tool, "resource_link_id": None} if tool else None
    copy.sis_id = copy.integration_id = copy.integration_data = copy.quiz_id = None
    copy.discussion_topic = copy.checkpoints = copy.html_url = copy.submissions_download_url = None
    return copy


def copy_name(name: str, names_in_use: Iterable[str]) -> str:
    taken = {other.casefold() for other in names_in_use}
    copy = _COPY.fullmatch(name)
    stem, first = (copy["stem"], int(copy["number"] or 1) + 1) if copy else (name, 1)
    suffixes = (" Copy" if number == 1 else f" Copy {number}" for number in count(first))
    names = (stem[: MAX_NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(name for name in names if name.casefold() not in taken)
