"""The tables of docs/permissions.md."""

import re
from pathlib import Path

_HERE = Path(__file__).parent
_PAGE = (_HERE.parent.parent / "docs" / "permissions.md").read_text(encoding="utf-8")


def _rows(*header):
    """Of the one table whose header begins so, each row by column."""
    [table] = re.findall(rf"^\| {' . '.join(header)} \|.*?(?=\n\n|\Z)", _PAGE, re.M | re.S)
    head, _, *rows = (
        [cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines()
    )
    return [dict(zip(head, row, strict=True)) for row in rows]


def _names(cell):
    return re.findall(r"`(\w+)`", cell)


def _by_name(*header):
    return {name: row for row in _rows(*header) for name in _names(row[header[0]])}


NODES = _by_name("Type", "Outsider")
PARTS = _by_name("Part")
MUTATIONS = _by_name("Mutation")
GUARDED_FIELDS = {
    (row["Type"].strip("`"), name): row["Who reads them"]
    for row in _rows("Type", "Fields")
    for name in _names(row["Fields"])
}
OPEN_FIELDS = {
    (kind, name)
    for kind, names in re.findall(
        r"^(\w+):(.*(?:\n .*)*)", (_HERE / "open_fields.txt").read_text(encoding="utf-8"), re.M
    )
    for name in names.split()
}
