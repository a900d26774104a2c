"""The parts of an assignment's settings that come as objects of their own."""

from strawberry import ID

from app.api import enums, refs
from app.api.assignments.sources import ASSIGNMENT, as_id
from app.api.fields import column
from app.api.scalars import DateTime
from app.api.sources import Source
from app.db import tables
from app.rules.assignments import integrations
from app.rules.assignments.settings import peer_reviews_due_at


@ASSIGNMENT.object_type("How students review one another's work.")
class PeerReviews:
    enabled: bool = column("Whether they do.", attribute="peer_reviews")
    automatic_reviews: bool = column(
        "Whether reviews are assigned by themselves when they fall due.",
        attribute="automatic_peer_reviews",
    )
    anonymous_reviews: bool = column(
        "Whether reviewer and author are hidden from each other.",
        attribute="anonymous_peer_reviews",
    )
    intra_reviews: bool = column(
        "Whether they may review their own group.", attribute="intra_group_peer_reviews"
    )
    count: int | None = ASSIGNMENT.derived(
        "How many reviews each student gives. Null unless reviews are automatic.",
        lambda view: view.row.peer_review_count if view.row.automatic_peer_reviews else None,
    )
    due_at: DateTime | None = ASSIGNMENT.derived(
        "When reviews are dealt out: never before the base due date. Null unless they are automatic.",
        lambda view: peer_reviews_due_at(view.row) if view.row.automatic_peer_reviews else None,
    )


@ASSIGNMENT.object_type("How several graders mark the same work, and one chooses the final grade.")
class ModeratedGrading:
    enabled: bool = column("Whether grading is moderated.", attribute="moderated_grading")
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
    final_grader: refs.User | None = ASSIGNMENT.loaded(
        "Who chooses the final grades. Staff only.",
        lambda view, context: (
            context.row(tables.User, view.row.final_grader_id)
            if view.permissions.is_staff and view.row.final_grader_id
            else None
        ),
    )


@Source(integrations.TurnitinOptions).object_type(
    "What to ask of Turnitin. Stored only: gradegraph never calls it."
)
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


TOOL = Source(integrations.ExternalTool)
TOPIC = Source(integrations.DiscussionTopic)


@TOOL.object_type("The external tool in which the work is done. Stored only.")
class ExternalToolTagAttributes:
    url: str | None = TOOL.derived("Where the tool is launched.", lambda tool: tool.get("url"))
    new_tab: bool = TOOL.derived(
        "Whether it opens in a new tab.", lambda tool: bool(tool.get("new_tab"))
    )
    resource_link_id: str | None = TOOL.derived(
        "The tool's id for this link.", lambda tool: tool.get("resource_link_id")
    )


@TOPIC.object_type("A discussion that lives in another system.")
class DiscussionTopic:
    legacy_id: ID | None = TOPIC.derived(
        "Its id there.", lambda topic: as_id(topic.get("id")), name="_id"
    )
    title: str | None = TOPIC.derived("Its title.", lambda topic: topic.get("title"))
    html_url: str | None = TOPIC.derived("Its web page.", lambda topic: topic.get("html_url"))
