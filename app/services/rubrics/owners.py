"""The course or account that a rubric or an association belongs to."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from sqlmodel import col

from app.db.tables import Account, Assignment, Course, Rubric, RubricAssessment, RubricAssociation
from app.engine.sets import among
from app.rules.assignments.moderation import Grader
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.rubrics.criteria import free_title
from app.rules.vocabulary import AssociationPurpose, AssociationType, RubricState
from app.services.change import Change, Given, not_found
from app.services.rubrics.views import rubrics_by_id, staff_rubrics_by_id


@dataclass(frozen=True, slots=True)
class Owner:
    course_id: int | None
    account_id: int | None

    @classmethod
    def of(cls, row: Any) -> "Owner":
        return cls(row.course_id, row.account_id)

    def columns(self) -> dict[str, Any]:
        return {"course_id": self.course_id, "account_id": self.account_id}

    def owns(self, table: Any) -> Any:
        return (
            table.course_id == self.course_id
            if self.course_id
            else table.account_id == self.account_id
        )

    def bookmark(self, rubric_id: int) -> dict[str, Any]:
        kind = AssociationType.COURSE if self.course_id else AssociationType.ACCOUNT
        return self.columns() | {
            "rubric_id": rubric_id,
            "association_type": kind,
            "purpose": AssociationPurpose.BOOKMARK,
        }


def named_owner(change: Change, given: Given) -> Owner | None:
    owner = Owner(given.get("course_id"), given.get("account_id"))
    if owner.course_id is not None and owner.account_id is not None:
        change.report.refuse(
            ErrorCode.INVALID, "Name a course or an account, not both.", "account_id"
        )
    return None if owner == Owner(None, None) else owner


async def open_owner(change: Change, owner: Owner, key: str | None = None) -> Course | Account:
    """Lock the owner, and check the right to manage its rubrics."""
    if owner.course_id is not None:
        return await change.open(Course, owner.course_id, Permission.EDIT, key or "course_id")
    account = await change.find(Account, owner.account_id or 0, key or "account_id")
    change.require(Permission.ADMIN, 0, key or "account_id")
    await change.db.lock_rows(Account, Account.id == account.id)
    return account


async def open_named_owner(change: Change, given: Given) -> tuple[Owner, Course | Account]:
    if (owner := named_owner(change, given)) is None:
        message = "Name the course or the account that it is for."
        change.report.refuse(ErrorCode.REQUIRED, message, "course_id")
    return owner, await open_owner(change, owner)


async def lock_account_rubrics(change: Change, ids: Iterable[int]) -> None:
    """An account's rubric reaches into many courses, so no one course's lock would do."""
    await change.db.lock_rows(Rubric, among(Rubric.id, ids), col(Rubric.account_id).is_not(None))


async def open_rubric(change: Change, id: int, key: str = "id") -> Rubric:
    await change.db.lock_courses_of(Rubric, [id])
    await lock_account_rubrics(change, [id])
    return await find_rubric(change, id, key)


async def find_rubric(change: Change, id: int, key: str) -> Rubric:
    if (seen := (await staff_rubrics_by_id(change, [id])).get(id)) is None:
        if await rubrics_by_id(change, [id]):
            change.require(Permission.EDIT, 0, key)
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(Rubric), key)
    return seen.row


async def require_may_change(
    change: Change, use: RubricAssociation, *, over_marks: bool = False
) -> None:
    """A rubric is part of its assignment's terms. `over_marks` if its assessments are affected."""
    if not (assignment := await change.db.first(Assignment, Assignment.id == use.assignment_id)):
        return
    permissions = change.viewer.permissions_in(assignment.course_id)
    grader = Grader(assignment, permissions, change.viewer.user_id)
    if not grader.may_edit_assignment:
        message = "This rubric is on moderated work. Ask its final grader or a teacher."
        change.report.refuse(ErrorCode.FORBIDDEN, message)
    made_with_it = RubricAssessment.association_id == use.id
    if (
        over_marks
        and (grader.sees_only_own_grades or not permissions.sees_everyone)
        and await change.db.values(RubricAssessment.id, made_with_it)
    ):
        message = "This affects marks that you may not see. Ask a teacher of the whole course."
        change.report.refuse(ErrorCode.FORBIDDEN, message)


async def titles_in_use(change: Change, owner: Owner, own_id: int = 0) -> set[str]:
    others = (owner.owns(Rubric), Rubric.state != RubricState.DELETED, Rubric.id != own_id)
    return set(await change.db.values(Rubric.title, *others))


async def untaken_title(change: Change, owner: Owner, title: str, own_id: int = 0) -> str:
    return free_title(title, await titles_in_use(change, owner, own_id))


async def copy_rubric(change: Change, rubric: Rubric, owner: Owner, values: Given) -> Rubric:
    kept = (
        "title",
        "criteria",
        "points_possible",
        "free_form_criterion_comments",
        "rating_order",
        "reusable",
    )
    copy = {key: getattr(rubric, key) for key in kept} | dict(values) | owner.columns()
    copy["title"] = await untaken_title(change, owner, copy["title"])
    return await change.db.add(Rubric(**copy, copied_from_id=rubric.id))
