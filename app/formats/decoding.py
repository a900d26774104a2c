"""Text from a file, in whichever encoding it was saved."""

import codecs
import re

from app.rules.problems import ErrorCode, Refusal, Report

BYTES_THAT_SHOW_AN_ENCODING = 200
_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's, so it goes first
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_HIGH_BYTES = re.compile(b"[\x80-\xff]+")
_NOT_ASCII = re.compile("[^\0-\x7f]")
_SYMBOL_IN_WORD = re.compile("\ufffd|[£¥¯¼¾][a-z]|[a-z][³¹¾¿][a-z]")
_OTHER_SCRIPTS = [
    "cp1251",
    "cp1253",
    "cp1255",
    "cp1256",
    "cp874",
    "cp932",
    "cp949",
    "cp950",
    "gb18030",
]


def decode_text(content: bytes, report: Report) -> str:
    return decode_exactly(content, report)[0].lstrip("\ufeff")


def decode_exactly(content: bytes, report: Report) -> tuple[str, str]:
    """The text with its byte order mark, and the encoding in which it gives the same bytes again."""
    if marked := marked_encoding(content):
        return _decode(content, marked), marked
    try:
        return content.decode("utf-8"), "utf-8"
    except UnicodeDecodeError as error:
        if _is_damaged_utf8(content):
            raise _undecodable(content, error, "UTF-8") from None
    guess = _legacy_encoding(content)
    report.warn(f"The file was read as {guess}. If accents look wrong, save it as UTF-8.")
    return _decode(content, guess), guess


def marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 still shows: every other byte of its ASCII is zero.
    start = content[:BYTES_THAT_SHOW_AN_ENCODING]
    for zeros, others, encoding in ((1, 0, "utf-16-le"), (0, 1, "utf-16-be")):
        if start[zeros::2].count(0) > len(start) // 4 > start[others::2].count(0):
            return encoding
    return None


def _is_damaged_utf8(content: bytes) -> bool:
    """Read in a code page, one stray byte would garble every accent in the file."""
    text = content.decode("utf-8", "replace")
    stray = text.count("\ufffd")
    return len(_NOT_ASCII.findall(text)) - stray >= 2 * stray


def _legacy_encoding(content: bytes) -> str:
    # Detectors misjudge short Western files. There, accents stand alone among ASCII letters;
    # only other scripts come as long runs of high bytes.
    runs = _HIGH_BYTES.findall(content)
    if sum(len(run) for run in runs if len(run) > 2) * 2 <= sum(map(len, runs)):
        return min(("cp1252", "cp1250"), key=lambda name: _oddness(content[:100_000], name))
    from charset_normalizer import from_bytes  # slow to load, and seldom needed

    best = from_bytes(b" ".join(_words(content))[:100_000], cp_isolation=_OTHER_SCRIPTS).best()
    return best.encoding if best else "cp1252"


def _oddness(content: bytes, encoding: str) -> int:
    """Central European letters, read as Western ones, are symbols in the middle of words."""
    return len(_SYMBOL_IN_WORD.findall(content.decode(encoding, "replace")))


def _words(content: bytes) -> list[bytes]:
    return [word for word in re.split(b'[\\s",;]+', content) if not word.isascii()]


def _decode(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        raise _undecodable(content, error, encoding) from None


def _undecodable(content: bytes, error: UnicodeDecodeError, encoding: str) -> Refusal:
    line = content.count(b"\n", 0, error.start) + 1
    message = f"Line {line} has a character that is not {encoding}. Retype it, and save as UTF-8."
    return Refusal.because(ErrorCode.INVALID, message)
