"""Opening a rubric for a change, and the steps that several ways of writing one share."""

from collections.abc import Iterable

from sqlmodel import col

from app.db.rows import copy_of, edit, new, stored
from app.db.tables import Rubric, RubricAssociation
from app.engine.sets import among
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.rubrics.criteria import Criteria, dump_criteria, points_possible
from app.rules.rubrics.owners import Owner
from app.rules.rubrics.rubrics import free_title, state_of_copy
from app.rules.vocabulary import AssociationPurpose, AssociationState, AssociationType, RubricState
from app.services.change import Change, not_found
from app.services.rubrics.links import associations_of
from app.services.rubrics.owners import owned_by, set_owner
from app.services.rubrics.views import rubrics_by_id, staff_rubrics_by_id


async def lock_account_rubrics(change: Change, ids: Iterable[int]) -> None:
    """An account's rubric is used in many courses, so no one course's lock would do."""
    await change.db.lock_rows(Rubric, among(Rubric.id, ids), col(Rubric.account_id).is_not(None))


async def open_rubric(change: Change, id: int) -> Rubric:
    await change.db.lock_courses_of(Rubric, [id])
    await lock_account_rubrics(change, [id])
    return await find_rubric(change, id, "id")


async def find_rubric(change: Change, id: int, key: str) -> Rubric:
    if (view := (await staff_rubrics_by_id(change, [id])).get(id)) is None:
        if await rubrics_by_id(change, [id]):
            change.require(Permission.EDIT, 0, key)
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(Rubric), key)
    return view.row


def set_criteria(rubric: Rubric, criteria: Criteria) -> None:
    rubric.criteria, rubric.points_possible = dump_criteria(criteria), points_possible(criteria)


async def titles_in_use(change: Change, owner: Owner, own_id: int = 0) -> set[str]:
    others = (owned_by(Rubric, owner), Rubric.state != RubricState.DELETED, Rubric.id != own_id)
    return set(await change.db.values(Rubric.title, *others))


async def untaken_title(change: Change, owner: Owner, title: str, own_id: int = 0) -> str:
    return free_title(title, await titles_in_use(change, owner, own_id))


async def copy_rubric(change: Change, rubric: Rubric, owner: Owner) -> Rubric:
    """If `rubric` is an unsaved edit, the copy has its changes."""
    copy = copy_of(rubric)
    set_owner(copy, owner)
    copy.copied_from_id, copy.version = rubric.id, 1
    copy.state = state_of_copy(stored(rubric).state, rubric.state)
    copy.title = await untaken_title(change, owner, rubric.title)
    await change.insert([copy])
    return copy


def new_bookmark(owner: Owner, rubric_id: int) -> RubricAssociation:
    return new(RubricAssociation)(
        rubric_id=rubric_id,
        course_id=owner.course_id,
        account_id=owner.account_id,
        association_type=AssociationType.COURSE if owner.course_id else AssociationType.ACCOUNT,
        purpose=AssociationPurpose.BOOKMARK,
    )


async def end_associations(
    change: Change,
    associations: Iterable[RubricAssociation],
    state: AssociationState = AssociationState.DELETED,
) -> None:
    """Their rows stay, because assessments refer to them."""
    edits = [*map(edit, associations)]
    for association in edits:
        association.state = state
    await change.update(edits)


async def mark_deleted(change: Change, rubrics: Iterable[Rubric]) -> None:
    edits = [*map(edit, rubrics)]
    for rubric in edits:
        rubric.state = RubricState.DELETED
    await change.update(edits)


async def delete_if_unused(change: Change, rubric: Rubric) -> bool:
    """Whether it was deleted. The dormant associations of deleted assignments go with it."""
    if await associations_of(change.db, [rubric.id]):
        return False
    dormant = await change.db.where(
        RubricAssociation,
        RubricAssociation.rubric_id == rubric.id,
        RubricAssociation.state == AssociationState.ACTIVE,
    )
    await end_associations(change, dormant)
    await mark_deleted(change, [rubric])
    return True
