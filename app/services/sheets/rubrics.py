"""Rubrics from a table and to one."""

import asyncio
from collections.abc import Mapping, Sequence
from random import SystemRandom

from sqlalchemy import func
from sqlmodel import col

from app.db.reads import select_columns
from app.db.rows import new
from app.db.tables import Rubric, RubricImport
from app.engine.pacing import paced
from app.engine.sets import among
from app.formats.sheets.rubrics import read_rubrics, write_rubrics
from app.formats.sheets.table import state_of
from app.rules.problems import ErrorCode, Refusal
from app.rules.rubrics.commands import ImportRubrics
from app.rules.rubrics.criteria import Criteria, build_criteria
from app.rules.rubrics.owners import required_owner
from app.rules.rubrics.rubrics import free_title
from app.rules.vocabulary import RubricState
from app.services.change import Change
from app.services.rubrics.lists import listed_rubrics
from app.services.rubrics.owners import (
    OwnerTable,
    belongs_to_staff,
    open_owner,
    owner_id,
    set_owner,
)
from app.services.rubrics.store import new_bookmark, set_criteria, titles_in_use
from app.services.viewer import Scope


async def import_rubrics(change: Change, command: ImportRubrics) -> int:
    """Always new rubrics. What is wrong inside the file is recorded, and is no refusal."""
    owner = required_owner(command.course_id, command.account_id, change.report)
    await open_owner(change, owner)
    report = change.report.at("file")
    with report.placing_refusals():
        sheet = await asyncio.to_thread(
            read_rubrics, command.file, change.limits.max_file_bytes, report
        )
    taken, rubrics = await titles_in_use(change, owner), []
    async for title, criteria in paced(sheet.rubrics.items()):
        rubric = new(Rubric)(title=free_title(title, taken))
        set_owner(rubric, owner)
        set_criteria(rubric, build_criteria(criteria, [], SystemRandom(), report))
        taken.add(rubric.title)
        rubrics.append(rubric)
    ids = await change.insert(rubrics)
    await change.insert([new_bookmark(owner, id) for id in ids])
    upload = new(RubricImport)(
        user_id=change.viewer.user_id,
        state=state_of(len(ids), sheet.problems),
        rubric_ids=ids,
        problems=[{"row": each.row, "message": each.message} for each in sheet.problems],
    )
    set_owner(upload, owner)
    return await change.create(upload)


async def imports_by_id(scope: Scope, ids: Sequence[int]) -> dict[int, RubricImport]:
    return await scope.db.by_id(RubricImport, ids, belongs_to_staff(RubricImport, scope.viewer))


async def latest_imports(
    scope: Scope, owner_ids: Sequence[int], owners: OwnerTable
) -> Mapping[int, RubricImport]:
    """By course or by account."""
    owner = owner_id(RubricImport, owners)
    latest = select_columns(func.max(RubricImport.id)).where(among(owner, owner_ids))
    ids = [id for (id,) in await scope.db.fetch(latest.group_by(col(owner)))]
    return {owner_id(row, owners) or 0: row for row in (await imports_by_id(scope, ids)).values()}


async def rubrics_as_csv(
    scope: Scope, owner_ids: Sequence[int], owners: OwnerTable, ids: tuple[int, ...] | None = None
) -> Mapping[int, str]:
    """Without `ids`, the active ones. An owner whose rubrics the viewer cannot see has no rows."""
    states = (RubricState.ACTIVE,) if ids is None else tuple(RubricState)
    owned, answers = await listed_rubrics(scope, owner_ids, owners, states), {}
    for owner in owner_ids:
        chosen = [view for view in owned[owner] if ids is None or view.id in ids]
        if missing := set(ids or ()) - {view.id for view in chosen}:
            message = f"Item {(ids or ()).index(min(missing))} of `ids` is not a rubric from here."
            raise Refusal.because(ErrorCode.NOT_FOUND, message)
        titled: dict[str, Criteria] = {}
        for view in chosen:  # imported rubrics may share a title, and would come back as one
            titled[free_title(view.row.title, titled)] = view.criteria
        answers[owner] = write_rubrics(titled.items())
    return answers
