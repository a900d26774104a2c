"""A submission's list of comments."""

from typing import Annotated

import strawberry
from strawberry import Maybe, Parent

from app.api import connections
from app.api.connections import Paged
from app.api.context import Info
from app.api.fields import argument, field
from app.api.grading import enums
from app.api.inputs import input_field, input_type, to_command
from app.rules.grading.filters import CommentFilter
from app.services.grading.comments import comments_of
from app.services.grading.views import SubmissionView
from app.services.paging import PageRequest, paginate

_NO_DRAFTS = "It has no effect. There are no drafts."


@input_type(CommentFilter, "Which attempts' comments to list.")
class SubmissionCommentFilterInput:
    for_attempt: Maybe[int | None] = input_field(
        "Those written at this attempt. 0 is before any hand-in."
    )
    all_comments: Maybe[bool | None] = input_field("If true, the other conditions are ignored.")
    peer_review: Maybe[bool | None] = input_field("If true, only those that the viewer wrote.")


@strawberry.type
class SubmissionCommentFields:
    @field(
        "Its comments. A student sees those of staff once the grade is posted; a reviewer sees their own.",
        Paged(),
    )
    @staticmethod
    async def comments_connection(
        root: Parent[SubmissionView],
        info: Info,
        page: PageRequest,
        filter: Annotated[
            SubmissionCommentFilterInput | None, argument("By default, those of every attempt.")
        ] = None,
        sort_order: Annotated[
            enums.CommentOrder | None, argument("By default, as created.")
        ] = None,
        include_provisional_comments: Annotated[
            bool | None,
            argument("If false, those that belong to a provisional grade are left out."),
        ] = None,
        include_draft_comments: Annotated[bool | None, argument(_NO_DRAFTS)] = None,
        include_drafts_from_others: Annotated[bool | None, argument(_NO_DRAFTS)] = None,
    ) -> connections.SubmissionCommentConnection | None:
        wanted, viewer_id = to_command(filter, CommentFilter), root.access.viewer_id
        comments = [
            each
            for each in await info.context.load(comments_of, root)
            if wanted.admits(each.attempt, is_own=bool(viewer_id) and each.author_id == viewer_id)
            and not (each.provisional and include_provisional_comments is False)
        ]
        if sort_order is None:
            return paginate(comments, page)
        return paginate(comments, page, lambda each: sort_order.key(each.created_at, each.id))
