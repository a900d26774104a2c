"""XML, parsed safely and read as typed values. A bad value is reported at its file and element."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString
from zoneinfo import ZoneInfo

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from app.formats.cartridge.archive import Archive
from app.formats.decoding import decode_text
from app.rules.problems import ErrorCode, FileName, Report
from app.rules.times import parse_time

_ENCODING = re.compile(rb"""<\?xml [^>]{0,50}encoding=["'](?!utf)([\w-]{1,30})""", re.IGNORECASE)
_NUMBER = re.compile(r"[+-]?(\d{1,18}(\.\d*)?|\.\d+)([eE][+-]?\d{1,2})?", re.ASCII)
_FLAGS = {"true": True, "1": True, "false": False, "0": False}


@dataclass(frozen=True, slots=True)
class Node:
    """An element. The paths that its methods take have no namespaces, and blank means absent."""

    element: Element
    file: str
    report: Report

    @property
    def id(self) -> str:
        if not (id := self.attribute("identifier")):
            message = f"A <{self.element.tag}> has no identifier. Export the course again."
            self.report.refuse(ErrorCode.REQUIRED, message)
        return id

    def named(self, title: str | None) -> "Node":
        """The same element, whose problems now give its title beside its file."""
        name = FileName(f'{self.file} ("{title[:100]}")' if title else self.file)
        return Node(self.element, self.file, _at_file(self.report, name))

    def attribute(self, name: str) -> str:
        return self.element.get(name, "").strip()

    def all(self, path: str) -> list["Node"]:
        return [Node(each, self.file, self.report) for each in self.element.iterfind(path)]

    def first(self, path: str) -> "Node | None":
        return next(iter(self.all(path)), None)

    def text(self, path: str) -> str | None:
        return self.element.findtext(path, "").strip() or None

    def flag(self, path: str) -> bool | None:
        text = self.text(path)
        if text and text.lower() not in _FLAGS:
            self.reject(path, "is neither true nor false")
        return _FLAGS.get((text or "").lower())

    def number(self, path: str) -> float | None:
        if (text := self.text(path)) and _NUMBER.fullmatch(text):
            return float(text)
        if text:
            self.reject(path, "is not a number such as 12.5")
        return None

    def time(self, path: str) -> datetime | None:
        """Canvas writes UTC, and no offset."""
        if (text := self.text(path)) is None:
            return None
        if ":" in text:  # a date alone would be a guess at the time zone
            with suppress(ValueError):
                return parse_time(text, ZoneInfo("UTC"))
        self.reject(path, "is not a time such as 2030-07-10T16:05:00")
        return None

    def reject(self, path: str, fault: str) -> None:
        self.report.error(ErrorCode.INVALID, f"{(self.text(path) or '')[:40]!r} {fault}.", path)


def read_text(archive: Archive, name: str, report: Report) -> str:
    content, here = archive.read(name), _at_file(report, FileName(name))
    if declared := _ENCODING.match(content):
        for encoding in ("utf-8", declared[1].decode()):  # an editor keeps a stale declaration
            with suppress(LookupError, ValueError):
                return content.decode(encoding)
    with here.placing_refusals():
        return decode_text(content, here).replace("\r\n", "\n")


def parse_xml(text: str, name: str, root: str, report: Report) -> Node:
    here = _at_file(report, FileName(name))
    try:
        element = fromstring(text.lstrip().rstrip("\0\x1a"), forbid_dtd=True)
    except DefusedXmlException:
        message = "This has a DTD or entities, which are not safe to read. Canvas writes neither."
        here.refuse(ErrorCode.INVALID, message)
    except ParseError as error:
        message = f"The XML is broken at line {error.position[0]}: {ErrorString(error.code)}."
        here.refuse(ErrorCode.INVALID, message)
    except UnicodeError:
        here.refuse(ErrorCode.INVALID, "This is not text. Export the course again.")
    for each in element.iter():  # the namespaces differ from one version of the format to the next
        each.tag = each.tag.rpartition("}")[2]
    if element.tag != root:
        message = f"This should hold <{root}>, but it holds <{element.tag[:40]}>."
        here.refuse(ErrorCode.INVALID, message)
    return Node(element, name, here)


def read_xml(archive: Archive, name: str, root: str, report: Report) -> Node:
    return parse_xml(read_text(archive, name, report), name, root, report)


def _at_file(report: Report, name: FileName) -> Report:
    return Report(report.errors, report.warnings, (name,))
