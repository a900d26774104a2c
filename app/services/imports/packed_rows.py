"""The rows that an import wants, where a course has some for each student and assignment."""

from collections.abc import Iterator, Mapping

from app.db.rows import R, assigned, blank
from app.rules.long_lists import PackedList
from app.services.imports.run import Key


class PackedRows(Mapping[Key, R]):
    """New rows, in a small part of the memory. Each lookup gives a copy, and is quick only in order."""

    def __init__(self, table: type[R]) -> None:
        self._table = table
        self._places: dict[Key, int] = {}
        self._columns = PackedList[dict[str, object]]()

    def __setitem__(self, key: Key, row: R) -> None:
        self._places[key] = len(self._columns)
        self._columns.append(assigned(row))

    def __getitem__(self, key: Key) -> R:
        row = blank(self._table)
        vars(row).update(self._columns[self._places[key]])
        return row

    def __contains__(self, key: object) -> bool:
        return key in self._places

    def __iter__(self) -> Iterator[Key]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)
