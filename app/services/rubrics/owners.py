"""Whose a rubric or an association is, and who may therefore see it and change it."""

from sqlalchemy import ColumnElement, true
from sqlmodel import col, or_

from app.db.columns import Condition
from app.db.reads import select_columns
from app.db.tables import (
    Account,
    Assignment,
    Course,
    Rubric,
    RubricAssessment,
    RubricAssociation,
    RubricImport,
)
from app.engine.sets import among
from app.rules.assignments.moderation import Grader
from app.rules.roster.permissions import Permission
from app.rules.rubrics.associations import (
    require_may_edit_assignment,
    require_unassessed,
    sees_every_assessment,
)
from app.rules.rubrics.owners import Owner
from app.services.change import Change
from app.services.viewer import Viewer

OwnerTable = type[Course] | type[Account]
OwnedRow = Rubric | RubricAssociation | RubricImport
OwnedTable = type[Rubric] | type[RubricAssociation] | type[RubricImport]


def owner_id(owned: OwnedRow | OwnedTable, owner_table: OwnerTable) -> int | None:
    """A row's `course_id` or `account_id`. Given a table, it is that column."""
    return owned.course_id if owner_table is Course else owned.account_id


def owned_by(table: OwnedTable, owner: Owner) -> Condition:
    if owner.course_id:
        return table.course_id == owner.course_id
    return table.account_id == owner.account_id


def belongs_to_staff(table: OwnedTable, viewer: Viewer) -> ColumnElement[bool]:
    """Staff see what belongs to their courses, and to those courses' accounts."""
    if viewer.is_admin:
        return true()
    course_ids = [
        id for id, permissions in viewer.permissions_by_course.items() if permissions.is_staff
    ]
    accounts = select_columns(Course.account_id).where(among(Course.id, course_ids))
    return or_(among(table.course_id, course_ids), col(table.account_id).in_(accounts))


def set_owner(row: OwnedRow, owner: Owner) -> None:
    row.course_id, row.account_id = owner.course_id, owner.account_id


async def open_owner(change: Change, owner: Owner, key: str | None = None) -> Course | Account:
    """Lock the owner, and check the right to manage its rubrics."""
    if owner.course_id is not None:
        return await change.open(Course, owner.course_id, Permission.EDIT, key or "course_id")
    account = await change.find(Account, owner.account_id or 0, key or "account_id")
    change.require(Permission.ADMIN, 0, key or "account_id")
    await change.db.lock_rows(Account, Account.id == account.id)
    return account


async def require_may_change(
    change: Change, association: RubricAssociation, *, over_marks: bool = False
) -> None:
    """Pass `over_marks` if the change affects the assessments that were made under it."""
    assignment = await change.db.first(Assignment, Assignment.id == association.assignment_id)
    if assignment is None:
        return
    permissions = change.viewer.permissions_in(assignment.course_id)
    grader = Grader(assignment, permissions, change.viewer.user_id)
    require_may_edit_assignment(grader, change.report)
    if over_marks and not sees_every_assessment(grader):
        made_under_it = RubricAssessment.association_id == association.id
        ids = await change.db.values(RubricAssessment.id, made_under_it)
        require_unassessed(len(ids), change.report)
