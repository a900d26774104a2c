"""A workbook's cells as the person who made it sees them."""

import re
from decimal import Decimal

# In a number format, quoted or escaped text is shown as it is, and _x and *x only make room.
_LITERAL = re.compile(r'"[^"]*"|\\.')
_SPACING = re.compile(r"[_*].")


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
