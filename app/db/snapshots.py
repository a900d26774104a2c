"""Reading one snapshot, with the help of the courses' set-up that earlier requests have read."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any

from sqlmodel import SQLModel

from app.db.columns import Condition
from app.db.reads import K, PooledReader, Reader, SetupRead, V, select_columns
from app.db.tables import SETUP_TABLES, Course
from app.engine.revision_cache import RevisionCache
from app.engine.sets import among
from app.engine.statements import RunSql, StatementCache

# What is built from a row takes about this much memory. JSON grows most when it is parsed.
_ROW_BYTES, _BYTES_PER_CHARACTER = 2_000, 6
_NO_COURSE = -1  # the revision of an id that no course has
_REVISIONS = select_columns(Course.id, Course.setup_revision)


class SnapshotReader(Reader):
    """It sees no commit after its first read. Close it soon, because it holds a connection."""

    def __init__(self, pooled: PooledReader, cache: RevisionCache | None = None) -> None:
        self._snapshot, self._statements = pooled.driver.snapshot(), pooled.statements
        self._run: RunSql = partial(pooled.driver.run, snapshot=self._snapshot)
        self._cache, self._revisions = cache, dict[int, int]()

    async def fetch(self, statement: Any, *conditions: Condition, **named: object) -> Sequence[Any]:
        return await self._statements.fetch(self._run, statement, conditions, named)

    def close(self) -> None:
        self._snapshot.end()

    def note_revisions(self, revisions: Mapping[int, int]) -> None:
        self._revisions.update(revisions)

    async def keeps_setup_of(self, course_ids: Collection[int]) -> bool:
        if (cache := self._cache) is None:
            return False
        await self._read_revisions(course_ids)
        return not any(cache.at(id, self._revisions[id]).is_too_large for id in course_ids)

    async def setup(
        self,
        read: SetupRead[K, V],
        courses: Mapping[K, int],
        *arguments: Hashable,
        is_own: Callable[[K, V], bool] | None = None,
    ) -> Mapping[K, V]:
        if (cache := self._cache) is None:
            return await super().setup(read, courses, *arguments)
        course_ids, name = set(courses.values()), (read, arguments)
        await self._read_revisions(course_ids)
        kept = {id: cache.at(id, self._revisions[id]).values.get(name, {}) for id in course_ids}
        found = {key: kept[id][key] for key, id in courses.items() if key in kept[id]}
        if len(found) < len(courses):
            missing = [key for key in courses if key not in found]
            fresh = await read(db := _SetupReader(self._run, self._statements), missing, *arguments)
            own = defaultdict[int, dict[K, V]](dict)
            for key in missing:
                found[key] = fresh[key]
                if is_own is None or is_own(key, fresh[key]):
                    own[courses[key]][key] = fresh[key]
            size = db.size + len(repr(arguments))
            for id, values in own.items():
                share = size * len(values) // len(missing)
                cache.add(id, self._revisions[id], name, values, share)
        return found

    async def _read_revisions(self, course_ids: Iterable[int]) -> None:
        if unknown := [id for id in course_ids if id not in self._revisions]:
            found = dict(await self.fetch(_REVISIONS, among(Course.id, unknown)))
            self.note_revisions({id: found.get(id, _NO_COURSE) for id in unknown})


class _SetupReader(Reader):
    """For a read whose answer will be kept. It weighs the rows, and allows no other tables."""

    def __init__(self, run: RunSql, statements: StatementCache) -> None:
        self._run, self._statements, self.size = run, statements, 0

    async def fetch(self, statement: Any, *conditions: Condition, **named: object) -> Sequence[Any]:
        return await self._statements.fetch(self._weighed, statement, conditions, named)

    async def _weighed(self, sql: str, arguments: list[Any]) -> Sequence[Any]:
        _refuse_other_tables(sql)
        rows = await self._run(sql, arguments)
        texts = [each for row in rows for each in row if type(each) is str]
        self.size += len(rows) * _ROW_BYTES + sum(map(len, texts)) * _BYTES_PER_CHARACTER
        return rows


@lru_cache(256)
def _refuse_other_tables(sql: str) -> None:
    names = set(re.findall(r"(?<![.\w])\w+", sql))  # a column's name follows a dot
    if others := (names & SQLModel.metadata.tables.keys()) - SETUP_TABLES:
        raise TypeError(f"{min(others)} is not in SETUP_TABLES, so what is kept would go stale.")
