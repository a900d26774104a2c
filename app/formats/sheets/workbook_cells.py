"""A workbook's cells as the person who made it sees them."""

import re
from collections import defaultdict
from decimal import Decimal

# In a number format, quoted or escaped text is shown as it is, and _x and *x only make room.
_LITERAL = re.compile(r'"[^"]*"|\\.')
_SPACING = re.compile(r"[_*].")
_MERGE = re.compile(
    rb"""<(?:\w{1,20}:)?mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']"""
)


class MergedText(str):
    """The text of a merged cell, in a row below its first."""


class MergedCells:
    """A workbook holds a merged cell's text once, though it stands for each row that it spans."""

    def __init__(self, sheet_xml: bytes) -> None:
        from openpyxl.utils import column_index_from_string  # slow to load, and seldom needed

        # openpyxl does not tell of merges when it streams a sheet.
        self._starts = defaultdict[int, dict[int, int]](dict)  # by first row and column: last row
        for letters, first, last in _MERGE.findall(sheet_xml):
            self._starts[int(first)][column_index_from_string(letters.decode()) - 1] = int(last)
        self._open: dict[int, tuple[MergedText, int]] = {}  # by column: text and last row

    def filled(self, number: int, cells: list[str]) -> list[str]:
        """Call it for each row in turn. A row with nothing of its own stays empty."""
        if not any(cells):
            return cells
        self._open = {column: each for column, each in self._open.items() if each[1] >= number}
        cells = cells + [""] * (max(self._open, default=-1) + 1 - len(cells))
        for column, (text, _) in self._open.items():
            cells[column] = text
        for column, last in self._starts.pop(number, {}).items():
            if column < len(cells) and cells[column]:
                self._open[column] = MergedText(cells[column]), last
        return cells


def cell_text(value: object, number_format: str | None) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, int | float):
        return str(value).replace("_x000D_", "")  # how Excel spells a carriage return
    # Excel shows 15 digits.
    number = Decimal(f"{value:.15g}" if isinstance(value, float) else value)
    if "%" not in (shown := _SPACING.sub("", number_format or "")):
        return f"{number:f}"
    is_fraction = "%" in _LITERAL.sub("", shown)
    return f"{number.scaleb(2) if is_fraction else number:f}%"
