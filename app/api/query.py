"""The ways into the graph."""

import asyncio
from collections.abc import Awaitable, Callable
from enum import StrEnum
from typing import Annotated, Any

import strawberry

from app.api import enums, refs
from app.api.agenda import AgendaQuery
from app.api.context import Info
from app.api.fields import argument, field
from app.api.grading.files import UploadQuery
from app.api.ids import NO_ROW, attempt_in, row_id, split_global_id
from app.api.node import Node
from app.api.rubrics.sheets import SheetQuery
from app.api.sources import NODE_LOADERS
from app.db import tables
from app.db.columns import Record
from app.rules.grading.commands import NamedSubmission
from app.rules.problems import ErrorCode, Refusal
from app.services.assignments.override_queries import overrides_by_id
from app.services.assignments.views import assignments_with_sis_id
from app.services.grading.rubric_assessment_views import rubric_assessments_by_attempt
from app.services.grading.views import find_submission
from app.services.roster import queries
from app.services.rubrics.views import staff_rubrics_by_id
from app.services.viewer import Scope

refs.import_all()
_NODE_TYPES = {name: name for name in NODE_LOADERS} | {"AssignmentOverride": "Override"}
NodeType: Any = StrEnum("NodeType", {name: name for name in sorted(_NODE_TYPES)})  # type: ignore[misc]
enums.publish(
    NodeType,
    "NodeType",
    "The types that `legacyNode` can fetch, by our names and by Canvas's.",
    **{name: f"`{ours}`." for name, ours in _NODE_TYPES.items()},
)


async def fetch(info: Info, type_name: str, id: str) -> Any:
    info.context.require_token()
    load, number = NODE_LOADERS.get(type_name), row_id(id, type_name)
    if type_name == "RubricAssessment" and (attempt := attempt_in(id)) is not None:
        return await info.context.load(rubric_assessments_by_attempt, (number, attempt))
    return load and await load(info.context, number)


async def _by_global_id(info: Info, id: str) -> Node | None:
    found: Node | None = await fetch(info, split_global_id(id)[0], id)
    return found


def by_either_id(type_name: str, find: Callable[[Scope, str], Awaitable[list[Any]]]) -> Any:
    async def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: None,
        info: Info,
        id: Annotated[strawberry.ID | None, argument("Its `id` or `_id`.")] = None,
        sis_id: Annotated[str | None, argument("Its id in the student information system.")] = None,
    ):
        scope = info.context.scope
        if id is not None and sis_id is None:
            return await fetch(info, type_name, id)
        if id is None and sis_id is not None:
            return queries.only_match(await find(scope, sis_id))
        raise Refusal.because(ErrorCode.INVALID, "Give exactly one of `id` and `sisId`.")

    return field(f"One `{type_name}`. Null if there is none that the viewer may see.")(resolve)


def row_by_either_id(table: type[Record]) -> Any:
    return by_either_id(
        table.__name__, lambda scope, sis_id: queries.with_sis_ids(scope, table, [sis_id])
    )


@strawberry.type(
    description="Reads. What the viewer may not see is null, or is left out of a list."
)
class Query(AgendaQuery, SheetQuery, UploadQuery):
    account: refs.Account | None = row_by_either_id(tables.Account)
    course: refs.Course | None = row_by_either_id(tables.Course)
    term: refs.Term | None = row_by_either_id(tables.Term)
    user: refs.User | None = row_by_either_id(tables.User)
    assignment_group: refs.AssignmentGroup | None = row_by_either_id(tables.AssignmentGroup)
    assignment: refs.Assignment | None = by_either_id("Assignment", assignments_with_sis_id)

    @field("The user whose token this is. Null for an admin token.")
    async def viewer(self, info: Info) -> refs.User | None:
        return await info.context.row(tables.User, info.context.scope.viewer.user_id or NO_ROW)

    @field("Any object, by its global id.")
    async def node(
        self, info: Info, id: Annotated[strawberry.ID, argument("Its `id`.")]
    ) -> Node | None:
        return await _by_global_id(info, id)

    @field(
        "Objects of any types in the order asked for, with null for any that `node` would not give."
    )
    async def nodes(
        self, info: Info, ids: Annotated[list[strawberry.ID], argument("Each `id`.")]
    ) -> list[Node | None] | None:
        info.context.require_token()
        if len(ids) > (limit := info.context.limits.max_batch):
            raise Refusal.because(ErrorCode.TOO_LARGE, f"Ask for at most {limit:,} ids at once.")
        return await asyncio.gather(*(_by_global_id(info, id) for id in ids))

    @field("Any object, by its type and number.")
    async def legacy_node(
        self,
        info: Info,
        id: Annotated[strawberry.ID, argument("Its `_id`.", name="_id")],
        type: Annotated[NodeType, argument("Its type.")],
    ) -> Node | None:
        found: Node | None = await fetch(info, _NODE_TYPES[type.value], id)
        return found

    @field("The accounts of the viewer's courses. An admin gets every account.")
    async def all_accounts(self, info: Info) -> list[refs.Account] | None:
        return await queries.visible_rows(info.context.scope, tables.Account)

    @field("The viewer's courses. An admin gets every course.")
    async def all_courses(self, info: Info) -> list[refs.Course] | None:
        return await queries.visible_rows(info.context.scope, tables.Course)

    @field("Those of the named courses that the viewer may see.")
    async def courses(
        self,
        info: Info,
        ids: Annotated[list[strawberry.ID] | None, argument("Each `id` or `_id`.")] = None,
        sis_ids: Annotated[
            list[str] | None, argument("Ids in the student information system.")
        ] = None,
    ) -> list[refs.Course] | None:
        scope = info.context.scope
        found = await queries.by_id(
            scope, [row_id(id, "Course") for id in ids or ()], tables.Course
        )
        found |= {
            row.id: row for row in await queries.with_sis_ids(scope, tables.Course, sis_ids or ())
        }
        return list(found.values())

    @field("Overrides in the order asked for, with null for any that the viewer cannot see.")
    async def overrides(
        self, info: Info, ids: Annotated[list[strawberry.ID], argument("Each `id` or `_id`.")]
    ) -> list[refs.Override | None] | None:
        numbers = [row_id(id, "Override") for id in ids]
        found = await overrides_by_id(info.context.scope, numbers)
        return [found.get(number) for number in numbers]

    @field("One rubric, for staff. A student reaches a rubric through its assignment.")
    async def rubric(
        self, info: Info, id: Annotated[strawberry.ID, argument("Its `id` or `_id`.")]
    ) -> refs.Rubric | None:
        return await info.context.load(staff_rubrics_by_id, row_id(id, "Rubric"))

    @field("One assessment. Null if there is none that the viewer may see.")
    async def assessment(
        self, info: Info, id: Annotated[strawberry.ID, argument("Its `id` or `_id`.")]
    ) -> refs.Assessment | None:
        return await fetch(info, "Assessment", id)

    @field("One submission: by `id`, or by `assignmentId` with `userId` or `anonymousId`.")
    async def submission(
        self,
        info: Info,
        id: Annotated[strawberry.ID | None, argument("Its `id` or `_id`.")] = None,
        assignment_id: Annotated[strawberry.ID | None, argument("Its assignment.")] = None,
        user_id: Annotated[
            strawberry.ID | None, argument("Its student. Finds nothing while they are anonymous.")
        ] = None,
        anonymous_id: Annotated[
            strawberry.ID | None, argument("Its student, while they are anonymous.")
        ] = None,
    ) -> refs.Submission | None:
        scope = info.context.scope
        if id is None and (assignment_id is None or (user_id is None and anonymous_id is None)):
            raise Refusal.because(
                ErrorCode.INVALID, "Give `id`, or `assignmentId` with `userId` or `anonymousId`."
            )
        named = NamedSubmission(
            submission_id=None if id is None else row_id(id, "Submission"),
            assignment_id=None if assignment_id is None else row_id(assignment_id, "Assignment"),
            user_id=None if user_id is None else row_id(user_id, "User"),
            anonymous_id=anonymous_id,
        )
        return await find_submission(scope, named)
