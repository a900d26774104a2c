"""The web addresses among an assignment's settings. Frontends put them in links."""

from app.rules.assignments.settings import AssignmentSettings
from app.rules.problems import Report
from app.rules.text import is_web_address


def unsafe_addresses(settings: AssignmentSettings) -> list[tuple[str, ...]]:
    """The place in the input of each that is not http or https."""
    tool, topic = settings.external_tool_tag_attributes, settings.discussion_topic
    addresses = {
        ("html_url",): settings.html_url,
        ("submissions_download_url",): settings.submissions_download_url,
        ("external_tool_tag_attributes", "url"): tool.get("url") if tool else None,
        ("discussion_topic", "html_url"): topic.get("html_url") if topic else None,
    }
    return [path for path, address in addresses.items() if _is_unsafe(address)]


def drop_unsafe_addresses(settings: AssignmentSettings, report: Report) -> None:
    """For an import, which keeps whatever else breaks a rule."""
    for path in unsafe_addresses(settings):
        report.warn("Left out: this is not an http:// or https:// address.", *path)
    if _is_unsafe(settings.html_url):
        settings.html_url = None
    if _is_unsafe(settings.submissions_download_url):
        settings.submissions_download_url = None
    if (tool := settings.external_tool_tag_attributes) and _is_unsafe(tool.get("url")):
        settings.external_tool_tag_attributes = {**tool, "url": None}
    if (topic := settings.discussion_topic) and _is_unsafe(topic.get("html_url")):
        settings.discussion_topic = {**topic, "html_url": None}


def _is_unsafe(address: str | None) -> bool:
    return bool(address and not is_web_address(address))
