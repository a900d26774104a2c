"""Rubrics from a table and to one."""

import asyncio
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from random import SystemRandom

from sqlalchemy import func

from app.db.reads import select_columns
from app.db.tables import Rubric, RubricAssociation, RubricImport
from app.engine.pacing import paced
from app.engine.sets import among
from app.formats.sheets.rubrics import read_rubrics, write_rubrics
from app.rules.problems import ErrorCode, Refusal
from app.rules.rubrics.criteria import (
    Criteria,
    build_criteria,
    dump_criteria,
    free_title,
    points_possible,
)
from app.rules.vocabulary import RubricState
from app.services.change import Change, Given
from app.services.rubrics.owners import open_named_owner, titles_in_use
from app.services.rubrics.views import belongs_to_staff, listed_rubrics
from app.services.sheets.outcome import state_of
from app.services.viewer import Scope


async def import_rubrics(change: Change, given: Given) -> int:
    """Always new rubrics. What is wrong inside the file is recorded, and is no refusal."""
    owner, _ = await open_named_owner(change, given)
    report = change.report.at("file")
    with report.placing_refusals():
        sheet = await asyncio.to_thread(
            read_rubrics, given["file"], change.limits.max_file_bytes, report
        )
    taken, rows = await titles_in_use(change, owner), []
    async for wanted, items in paced(sheet.rubrics.items()):
        criteria = build_criteria(items, [], SystemRandom(), report)
        taken.add(title := free_title(wanted, taken))
        values = {"criteria": dump_criteria(criteria), "points_possible": points_possible(criteria)}
        rows.append(owner.columns() | values | {"title": title})
    ids = await change.db.insert(Rubric, rows)
    await change.db.insert(RubricAssociation, [*map(owner.bookmark, ids)])
    return await change.create(
        RubricImport(
            **owner.columns(),
            user_id=change.viewer.user_id,
            state=state_of(len(ids), sheet.problems),
            rubric_ids=ids,
            problems=[*map(asdict, sheet.problems)],
        )
    )


async def imports_by_id(scope: Scope, ids: Sequence[int]) -> dict[int, RubricImport]:
    return await scope.db.by_id(RubricImport, ids, belongs_to_staff(RubricImport, scope.viewer))


async def latest_imports(
    scope: Scope, owner_ids: Sequence[int], key: str
) -> Mapping[int, RubricImport]:
    """By `course_id` or `account_id`."""
    owner = getattr(RubricImport, key)
    latest = (
        select_columns(func.max(RubricImport.id)).where(among(owner, owner_ids)).group_by(owner)
    )
    found = await imports_by_id(scope, [id for (id,) in await scope.db.fetch(latest)])
    return {getattr(row, key): row for row in found.values()}


async def rubrics_as_csv(
    scope: Scope, owner_ids: Sequence[int], key: str, ids: tuple[int, ...] | None = None
) -> Mapping[int, str]:
    """Without `ids`, the active ones. An owner whose rubrics the viewer cannot see has no rows."""
    states = (RubricState.ACTIVE,) if ids is None else tuple(RubricState)
    owned, answers = await listed_rubrics(scope, owner_ids, key, states), {}
    for owner_id in owner_ids:
        chosen = [seen for seen in owned[owner_id] if ids is None or seen.id in ids]
        if missing := set(ids or ()) - {seen.id for seen in chosen}:
            message = f"Item {(ids or ()).index(min(missing))} of `ids` is not a rubric from here."
            raise Refusal.because(ErrorCode.NOT_FOUND, message)
        titled: dict[str, Criteria] = {}
        for seen in chosen:  # imported rubrics may share a title, and would come back as one
            titled[free_title(seen.row.title, titled)] = seen.criteria
        answers[owner_id] = write_rubrics(titled.items())
    return answers
