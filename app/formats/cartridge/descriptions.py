"""An assignment's description, without the links that only Canvas could follow."""

import re

from app.formats.cartridge.export import Export
from app.formats.cartridge.nodes import read_text
from app.rules.problems import FileName

_BODY_START = re.compile(r"<body\b[^<>]*>", re.IGNORECASE)
_BODY_END = re.compile(r"</body\s*>", re.IGNORECASE)
# Canvas writes such a placeholder for the address of one of the course's files or pages.
_PLACEHOLDER = (
    r"(?:\$|%24)(?:IMS[-_]CC[-_]FILEBASE|WIKI_REFERENCE|CANVAS_[A-Z]+_REFERENCE)(?:\$|%24)"
)
_INNER_LINK = re.compile(
    rf"""\s(?:href|src)\s*=\s*(?:"{_PLACEHOLDER}[^"<>]*"|'{_PLACEHOLDER}[^'<>]*')""", re.IGNORECASE
)


def read_page_body(export: Export, name: str) -> str | None:
    if name not in export.archive:
        message = "This file is missing, so its assignment has no description."
        export.report.warn(message, FileName(name))
        return None
    page = read_text(export.archive, name, export.report)
    return _BODY_END.split(_BODY_START.split(page, maxsplit=1)[-1], maxsplit=1)[0]


def without_inner_links(export: Export, html: str | None) -> str | None:
    """A link's text stays, and so does an image's alternative text."""
    html, count = _INNER_LINK.subn("", html or "")
    export.left_out["link"] += count
    return html.strip() or None
