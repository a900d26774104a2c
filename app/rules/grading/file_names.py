"""The names of uploaded files, and the types that they imply."""

import mimetypes
import re
import unicodedata
from collections.abc import Sequence
from functools import cache

from app.rules.problems import ErrorCode, Report
from app.rules.text import MAX_NAME_LENGTH

_UNKNOWN_TYPE = "application/octet-stream"
# Control characters, and the marks that make "fdp.exe" read as "exe.pdf".
_UNSHOWN = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_INERT_TYPE = re.compile(r"application/(pdf|zip|vnd\..*)|(audio|image|video)/[^+]*")
_OFFICE, _OPEN = (
    "application/vnd.openxmlformats-officedocument.",
    "application/vnd.oasis.opendocument.",
)
_SOURCE_CODE = "cc cpp cs go hpp hs java kt m php r rb rkt rmd rs scala sql swift ts tsx yaml yml"
# What students hand in, and Python's own table lacks.
_MORE_TYPES = {
    "docx": f"{_OFFICE}wordprocessingml.document",
    "pptx": f"{_OFFICE}presentationml.presentation",
    "xlsx": f"{_OFFICE}spreadsheetml.sheet",
    "odp": f"{_OPEN}presentation",
    "ods": f"{_OPEN}spreadsheet",
    "odt": f"{_OPEN}text",
    "7z": "application/x-7z-compressed",
    "gz": "application/gzip",
    "ipynb": "application/x-ipynb+json",
    "m4a": "audio/mp4",
    "md": "text/markdown",
    "rtf": "application/rtf",
    "webp": "image/webp",
} | dict.fromkeys(_SOURCE_CODE.split(), "text/plain")


@cache
def _types() -> dict[str, str]:
    """Not the machine's own table, so that every server gives the same answer."""
    built_in = mimetypes.MimeTypes().types_map[True]
    return {suffix.removeprefix("."): kind for suffix, kind in built_in.items()} | _MORE_TYPES


def _extension(name: str) -> str:
    return name.rpartition(".")[2].lower() if "." in name else ""


def content_type(name: str) -> str:
    """The uploader's own word for the type is not kept: it could be anything, such as their name."""
    return _types().get(_extension(name), _UNKNOWN_TYPE)


def served_type(name: str) -> str:
    """Never that of a page, a script or a style sheet, which another page could run as ours."""
    kind = content_type(name)
    return kind if _INERT_TYPE.fullmatch(kind) else _UNKNOWN_TYPE


def read_file_name(sent: str, report: Report) -> str:
    """Without the folders that some clients send, and with a browser's escapes undone."""
    last = re.split(r"[/\\]", sent)[-1].replace("%22", '"')
    name = unicodedata.normalize("NFC", _UNSHOWN.sub("", last)).lstrip().rstrip(". ")
    if not name:
        report.refuse(ErrorCode.REQUIRED, "The file needs a name.")
    if len(name) > MAX_NAME_LENGTH:
        report.refuse(ErrorCode.INVALID, f"Keep the file's name to {MAX_NAME_LENGTH} characters.")
    return name


def allowed_extension(name: str, allowed: Sequence[str]) -> str | None:
    """The longest of `allowed` that the name ends in. One may have two parts, as tar.gz has."""
    return max(
        (each for each in allowed if name.lower().endswith(f".{each}")), key=len, default=None
    )


def anonymous_name(name: str, position: int, allowed: Sequence[str]) -> str:
    """Only a known extension stays, because the end of "essay.by.Ana" is no extension."""
    known = _extension(name) if _extension(name) in _types() else None
    extension = allowed_extension(name, allowed) or known
    return f"file-{position}.{extension}" if extension else f"file-{position}"
