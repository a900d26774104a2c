"""The parts of an assignment's settings that come as objects of their own."""

from types import SimpleNamespace
from typing import Any

import strawberry
from strawberry import ID

from app.api import enums, refs
from app.api.fields import column, derived, loaded
from app.api.scalars import DateTime
from app.db import tables
from app.rules.assignments.settings import peer_reviews_due_at


def stored_object(description: str, key: str, *attributes: str, **options: Any) -> Any:
    """A JSON column, read as an object. Any of `attributes` that it lacks is null."""

    def read(root: Any) -> SimpleNamespace | None:
        stored = getattr(root, key)
        return None if stored is None else SimpleNamespace(**dict.fromkeys(attributes) | stored)

    return derived(description, read, **options)


@strawberry.type(description="How students review one another's work.")
class PeerReviews:
    enabled: bool = derived("Whether they do.", lambda seen: seen.peer_reviews)
    automatic_reviews: bool = derived(
        "Whether reviews are dealt out for the class.", lambda s: s.automatic_peer_reviews
    )
    anonymous_reviews: bool = derived(
        "Whether reviewer and author are hidden from each other.",
        lambda s: s.anonymous_peer_reviews,
    )
    intra_reviews: bool = derived(
        "Whether they may review their own group.", lambda s: s.intra_group_peer_reviews
    )
    count: int | None = derived(
        "How many reviews each student gives. Null unless reviews are automatic.",
        lambda seen: seen.peer_review_count if seen.automatic_peer_reviews else None,
    )
    due_at: DateTime | None = derived(
        "When reviews are dealt out: never before the base due date. Null unless they are automatic.",
        lambda seen: peer_reviews_due_at(seen) if seen.automatic_peer_reviews else None,
    )


@strawberry.type(
    description="How several graders mark the same work, and one chooses the final grade."
)
class ModeratedGrading:
    enabled: bool = derived("Whether grading is moderated.", lambda seen: seen.moderated_grading)
    grader_count: int = column("How many may give provisional grades. 0 without moderation.")
    grader_comments_visible_to_graders: bool = column(
        "Whether graders see one another's marks and comments."
    )
    graders_anonymous_to_graders: bool = column(
        "Whether graders' names are hidden from one another."
    )
    grader_names_visible_to_final_grader: bool = column(
        "Whether the final grader sees graders' names."
    )
    final_grader: refs.User | None = loaded(
        "Who chooses the final grades. Staff only.",
        lambda seen, context: (
            context.row(tables.User, seen.final_grader_id)
            if seen.permissions.is_staff and seen.final_grader_id
            else None
        ),
    )


@strawberry.type(description="What to ask of Turnitin. Stored only: gradegraph never calls it.")
class TurnitinSettings:
    originality_report_visibility: enums.ReportVisibility = column(
        "When students may see the report."
    )
    s_paper_check: bool = column("Compare with other students' papers.")
    internet_check: bool = column("Compare with the web.")
    journal_check: bool = column("Compare with journals.")
    exclude_biblio: bool = column("Leave out the bibliography.")
    exclude_quoted: bool = column("Leave out quotations.")
    exclude_small_matches_type: enums.SmallMatchUnit | None = column(
        "How small matches are measured."
    )
    exclude_small_matches_value: int | None = column("The size below which a match is left out.")


@strawberry.type(description="The external tool in which the work is done. Stored only.")
class ExternalToolTagAttributes:
    url: str | None = column("Where the tool is launched.")
    new_tab: bool = derived("Whether it opens in a new tab.", lambda tool: bool(tool.new_tab))
    resource_link_id: str | None = column("The tool's id for this link.")


@strawberry.type(description="A discussion that lives in another system.")
class DiscussionTopic:
    legacy_id: ID | None = derived("Its id there.", lambda topic: topic.id, name="_id")
    title: str | None = column("Its title.")
    html_url: str | None = column("Its web page.")
