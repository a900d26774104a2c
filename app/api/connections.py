"""Connections in Canvas's shape: `nodes`, `edges` and `pageInfo`."""

from collections.abc import Awaitable, Callable, Iterable
from dataclasses import dataclass
from inspect import isawaitable
from typing import Any

from strawberry.annotation import StrawberryAnnotation
from strawberry.types.arguments import StrawberryArgument
from strawberry.types.field import StrawberryField

from app.api import refs
from app.api.context import Info, warn
from app.api.fields import column, field
from app.api.sources import Source
from app.db.columns import Record
from app.engine.execution import PerLevelExtension
from app.engine.loader import Loading
from app.engine.lookahead import page_info_fields
from app.services.paging import PAGE_LIMIT, Key, Page, PageRequest, by_id, paginate
from app.services.roster import queries

_ARGUMENTS = {
    "first": (
        int,
        f"How many to return from the start. The default, and the most, is {PAGE_LIMIT:,}.",
    ),
    "after": (str, 'Start after this cursor. "" is the start of the list.'),
    "last": (int, f"How many to return from the end, at most {PAGE_LIMIT:,}."),
    "before": (str, "End before this cursor."),
}


PAGE: Source[Page[object]] = Source(Page)


@PAGE.object_type("Where a page lies in its list.")
class PageInfo:
    has_next_page: bool = column("Whether items follow this page.")
    has_previous_page: bool = column("Whether items come before this page.")
    start_cursor: str | None = PAGE.derived(
        "The first item's cursor, for `before`. Null on an empty page.",
        lambda page: page.cursor(page.items[0]) if page.items else None,
    )
    end_cursor: str | None = PAGE.derived(
        "The last item's cursor, for `after`. Null on an empty page.",
        lambda page: page.cursor(page.items[-1]) if page.items else None,
    )
    total_count: int = column("How many items the viewer may see in the whole list.")


@dataclass(frozen=True, slots=True)
class _Edge:
    cursor: str
    node: Any


@dataclass(slots=True)
class _Connection:
    page_info: Page[Any]

    @property
    def nodes(self) -> Iterable[Any]:
        return self.page_info.items

    @property
    def edges(self) -> list[_Edge]:
        return [_Edge(self.page_info.cursor(item), item) for item in self.nodes]


def connection_type(name: str, node: Any) -> Any:
    edge = _object_type(
        _Edge,
        f"{name}Edge",
        f"One {name} and its place in the list.",
        cursor=(str, "Pass it as `after` or `before`."),
        node=(node, "The item."),
    )
    return _object_type(
        _Connection,
        f"{name}Connection",
        f"A page from a list of {name} objects.",
        nodes=(list[node], "The page's items."),
        edges=(list[edge], "The page's items, each with its cursor."),  # type: ignore[valid-type]
        page_info=(PageInfo, "Select it to learn whether the list goes on."),
    )


def _object_type(source: type, name: str, description: str, **fields: tuple[Any, str]) -> Any:
    members = {key: column(text) for key, (_, text) in fields.items()}
    members["__annotations__"] = {key: kind for key, (kind, _) in fields.items()}
    return Source[object](source).object_type(description)(type(name, (), members))


class Paged(PerLevelExtension):
    """Gives a field the four paging arguments.

    The resolver returns the whole list, to be paged in `order`, or it takes a `page` argument
    and returns a Page.
    """

    def __init__(self, order: Callable[[Any], Key] = by_id) -> None:
        self._order = order

    def apply(self, field: StrawberryField) -> None:
        if any(argument.python_name == "first" for argument in field.arguments):
            return  # the field is in a second schema
        self._takes_page = any(argument.python_name == "page" for argument in field.arguments)
        field.arguments = [
            StrawberryArgument(name, None, StrawberryAnnotation(kind | None), description=text)
            for name, (kind, text) in _ARGUMENTS.items()
        ] + [argument for argument in field.arguments if argument.python_name != "page"]

    def begin(self, info: Info, arguments: dict[str, Any]) -> Callable[[Any], Awaitable[Any]]:
        """Takes the paging out of `arguments`. Returns what makes a connection of the answer."""
        selected = page_info_fields(info)
        request = PageRequest(
            **{name: arguments.pop(name, None) for name in _ARGUMENTS},
            counted="totalCount" in selected,
            looks_back="hasPreviousPage" in selected,
            looks_ahead="hasNextPage" in selected,
        )
        if self._takes_page:
            arguments["page"] = request

        def connect(found: Any) -> _Connection | None:
            if found is None:
                return None
            page = found if isinstance(found, Page) else paginate(found, request, self._order)
            if page.is_cut and not selected:
                _warn_of_cut(info, page)
            return _Connection(page)

        async def connect_later(found: Any) -> _Connection | None:
            while isawaitable(found):
                found = await found
            return connect(found)

        return lambda found: found.then(connect) if type(found) is Loading else connect_later(found)


def _warn_of_cut(info: Info, page: Page[Any]) -> None:
    """Most scripts never turn a page, and would take part of a class for all of it."""
    warn(info, f"has more than the {len(page.items)} items returned. Select pageInfo to page on.")


def children(
    description: str, table: type[Record], parent: int | None, *, paged: bool = True
) -> Any:
    """The rows that hold the source's id in the column `parent`. For tables that need no view."""

    def resolve(root: Any, info: Info):  # type: ignore[no-untyped-def]  # typed by its attribute
        return info.context.load(queries.children, root.id, table, parent)

    return field(description, *([Paged()] if paged else []))(resolve)


CourseConnection: Any = connection_type("Course", refs.Course)
UserConnection: Any = connection_type("User", refs.User)
SectionConnection: Any = connection_type("Section", refs.Section)
EnrollmentConnection: Any = connection_type("Enrollment", refs.Enrollment)
GroupSetConnection: Any = connection_type("GroupSet", refs.GroupSet)
GroupConnection: Any = connection_type("Group", refs.Group)
GroupMembershipConnection: Any = connection_type("GroupMembership", refs.GroupMembership)
GradingPeriodConnection: Any = connection_type("GradingPeriod", refs.GradingPeriod)
AssignmentGroupConnection: Any = connection_type("AssignmentGroup", refs.AssignmentGroup)
AssignmentConnection: Any = connection_type("Assignment", refs.Assignment)
OverrideConnection: Any = connection_type("Override", refs.Override)
SubmissionConnection: Any = connection_type("Submission", refs.Submission)
SubmissionHistoryConnection: Any = connection_type("SubmissionHistory", refs.SubmissionHistory)
SubmissionCommentConnection: Any = connection_type("SubmissionComment", refs.SubmissionComment)
PeerReviewConnection: Any = connection_type("PeerReview", refs.PeerReview)
GradingStandardConnection: Any = connection_type("GradingStandard", refs.GradingStandard)
CustomGradeStatusConnection: Any = connection_type("CustomGradeStatus", refs.CustomGradeStatus)
TermConnection: Any = connection_type("Term", refs.Term)
RubricConnection: Any = connection_type("Rubric", refs.Rubric)
RubricAssociationConnection: Any = connection_type("RubricAssociation", refs.RubricAssociation)
RubricAssessmentConnection: Any = connection_type("RubricAssessment", refs.RubricAssessment)
AssessmentConnection: Any = connection_type("Assessment", refs.Assessment)
StudentLabelConnection: Any = connection_type("StudentLabel", refs.StudentLabel)
