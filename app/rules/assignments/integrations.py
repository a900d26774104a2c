"""Settings that describe another system: Turnitin, an external tool and a discussion.

Each is stored as a JSON object, and has a command with the same keys.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import cast

from pydantic import BaseModel
from typing_extensions import TypedDict

from app.rules.values import UNSET, Omittable
from app.rules.vocabulary import ReportVisibility, SmallMatchUnit


class ExternalTool(TypedDict, total=False):
    url: str | None
    new_tab: bool | None
    resource_link_id: str | None


@dataclass(frozen=True, kw_only=True)
class ExternalToolFields:
    url: str
    new_tab: Omittable[bool | None] = UNSET
    resource_link_id: Omittable[str | None] = UNSET

    def as_stored(self) -> ExternalTool:
        tool = ExternalTool(url=self.url)
        if self.new_tab is not UNSET:
            tool["new_tab"] = self.new_tab
        if self.resource_link_id is not UNSET:
            tool["resource_link_id"] = self.resource_link_id
        return tool


class DiscussionTopic(TypedDict, total=False):
    id: str | None
    title: str | None
    html_url: str | None


@dataclass(frozen=True, kw_only=True)
class DiscussionTopicFields:
    id: str
    title: Omittable[str | None] = UNSET
    html_url: Omittable[str | None] = UNSET

    def as_stored(self) -> DiscussionTopic:
        topic = DiscussionTopic(id=self.id)
        if self.title is not UNSET:
            topic["title"] = self.title
        if self.html_url is not UNSET:
            topic["html_url"] = self.html_url
        return topic


class Checkpoint(TypedDict):
    """One step of a discussion. The last step's due date is the assignment's."""

    tag: str
    due_at: str | None  # these times are ISO 8601, with an offset
    due_at_by_override: dict[str, str | None]  # by the override's id in the source


class TurnitinOptions(BaseModel):
    """The options with their defaults."""

    originality_report_visibility: ReportVisibility = ReportVisibility.IMMEDIATE
    s_paper_check: bool = True
    internet_check: bool = True
    journal_check: bool = True
    exclude_biblio: bool = True
    exclude_quoted: bool = True
    exclude_small_matches_type: SmallMatchUnit | None = None
    exclude_small_matches_value: int | None = None


class TurnitinSettings(TypedDict):
    originality_report_visibility: str
    s_paper_check: bool
    internet_check: bool
    journal_check: bool
    exclude_biblio: bool
    exclude_quoted: bool
    exclude_small_matches_type: str | None
    exclude_small_matches_value: int | None


@dataclass(frozen=True, kw_only=True)
class TurnitinFields:
    """An option that is left out stays as it was, and null restores its default."""

    originality_report_visibility: Omittable[ReportVisibility | None] = UNSET
    s_paper_check: Omittable[bool | None] = UNSET
    internet_check: Omittable[bool | None] = UNSET
    journal_check: Omittable[bool | None] = UNSET
    exclude_biblio: Omittable[bool | None] = UNSET
    exclude_quoted: Omittable[bool | None] = UNSET
    exclude_small_matches_type: Omittable[SmallMatchUnit | None] = UNSET
    exclude_small_matches_value: Omittable[int | None] = UNSET

    def applied_to(self, stored: TurnitinSettings | None) -> TurnitinSettings:
        sent = {name: value for name, value in vars(self).items() if value is not UNSET}
        return with_turnitin_defaults({**(stored or {}), **sent})


def with_turnitin_defaults(values: Mapping[str, object]) -> TurnitinSettings:
    options = TurnitinOptions.model_validate(
        {name: value for name, value in values.items() if value is not None}
    )
    if options.exclude_small_matches_type is None:
        options.exclude_small_matches_value = None
    return cast(TurnitinSettings, options.model_dump(mode="json"))


if not (
    TurnitinOptions.model_fields.keys()
    == TurnitinSettings.__annotations__.keys()
    == TurnitinFields.__annotations__.keys()
):
    raise TypeError("TurnitinOptions, TurnitinSettings and TurnitinFields need the same fields.")
