"""The Assessment type."""

from typing import Annotated

from strawberry import ID, Parent

from app.api import refs
from app.api.assessments import enums, points, rules, zones
from app.api.assessments.access import AccessPreviewInput
from app.api.assessments.groups import AssessmentGroups, LegacyGroupFields, TeamMemberInput
from app.api.assessments.zones import Zone
from app.api.context import Info
from app.api.fields import argument, column, field
from app.api.ids import row_id
from app.api.inputs import to_command
from app.api.node import Stored
from app.api.scalars import JSON
from app.api.sources import Source
from app.db import tables
from app.rules.assessments.commands import AccessPreview, ScorePreview, TeamMember
from app.rules.text import sanitize_html
from app.services.assessments import previews
from app.services.assessments.access import access_of, own_access, preview_access
from app.services.assessments.views import AssessmentView, assessments_by_id

_STAFF = " Null except to staff."


# A column is read from `file`, the copy that is safe to show, and never from `whole`.
ASSESSMENT = Source(AssessmentView, "file", "row")


@ASSESSMENT.node_type(
    "A PrairieLearn homework or exam. A student sees it once they may open it. If it is listed"
    " before then, they get its title, set, number, type and uuid, and defaults for the rest.",
    lambda context, id: context.load(assessments_by_id, id),
)
class Assessment(Stored, LegacyGroupFields):
    uuid: str = column("Its identity within the course.")
    type: enums.Kind = column("Homework or Exam.")
    title: str = column("Its title.")
    set: str = column('The series that it belongs to, such as "Quiz".')
    number: str = column('Its place in that series, such as "2B".')
    module: str | None = column("The course's module that it belongs to.")
    version: int = column("Rises with each change.")
    course: refs.Course = ASSESSMENT.related(
        "Its course.", tables.Course, lambda view: view.row.course_id
    )
    text: str | None = ASSESSMENT.derived(
        "Its introduction, as sanitized HTML. Null to a student if any of their rules has a password.",
        lambda view: view.file.text and sanitize_html(view.file.text),
    )
    honor_code: str | None = column("Its own honor code, as Markdown. Render it with HTML off.")
    require_honor_code: bool = column(
        "Whether students must accept an honor code. By default, on an Exam.",
        attribute="requires_honor_code",
    )
    shuffle_questions: bool = column(
        "Whether each zone's questions are shuffled. By default, on an Exam.",
        attribute="shuffles_questions",
    )
    show_question_titles: bool = column(
        "Whether students see the questions' titles. By default, on Homework.",
        attribute="shows_question_titles",
    )
    allow_issue_reporting: bool = column("Whether students may report a faulty question.")
    allow_personal_notes: bool = column("Whether students may attach notes of their own.")
    auto_close: bool = column("Whether an Exam closes by itself when it is left idle.")
    multiple_instance: bool = column("Whether a student may start it several times.")
    constant_question_value: bool = column("Whether a question's worth stays as it is once solved.")
    share_source_publicly: bool = column("Whether other PrairieLearn courses may copy it.")
    allow_real_time_grading: bool = ASSESSMENT.derived(
        f"{zones.REAL_TIME} True by default.",
        lambda view: view.file.allow_real_time_grading is not False,
    )
    advance_score_perc: float | None = column(zones.ADVANCE)
    grade_rate_minutes: float | None = column(zones.GRADE_RATE)
    max_points: float | None = column("The points that make 100%, if the file fixes them.")
    max_bonus_points: float | None = column("How many points beyond those can count.")
    max_points_range: points.PointsRange | None = column(
        "The points that make 100%, fixed or worked out. Null while it is only listed."
    )
    tools: zones.AssessmentTools | None = column("The tools that students get.")
    groups: AssessmentGroups | None = column(
        "From the current keys or the older ones. Null unless it is group work.",
        attribute="group_settings",
    )

    config: JSON | None = column("The file as it was saved." + _STAFF)
    comment: JSON | None = column(zones.COMMENT + _STAFF)
    allow_access: list[rules.AllowAccessRule] | None = column("The older kind of rules." + _STAFF)
    access_control: list[rules.AccessControlRule] | None = column("The access rules." + _STAFF)
    student_overrides: list[rules.StudentOverride] | None = ASSESSMENT.loaded(
        "Who the individual overrides are for." + _STAFF,
        lambda view, context: context.load(previews.student_overrides, view),
    )
    questions: list[zones.AssessmentQuestion] | None = ASSESSMENT.nested(
        "Every question that could be drawn, in file order." + _STAFF, previews.all_questions
    )

    @field("What someone may do now, outside an exam room. Null if the viewer may not know.")
    @staticmethod
    async def access(
        root: Parent[AssessmentView],
        info: Info,
        user_id: Annotated[
            ID | None,
            argument("A student whom the viewer teaches or observes. The viewer by default."),
        ] = None,
    ) -> refs.Access | None:
        if user_id is None:
            return own_access(root, info.context.scope)
        return await info.context.load(access_of, root, row_id(user_id, "User"))

    @field("What a student could do at any moment." + _STAFF)
    @staticmethod
    async def preview_access(
        root: Parent[AssessmentView],
        info: Info,
        input: Annotated[AccessPreviewInput, argument("Who, where and when.")],
    ) -> refs.Access | None:
        preview = to_command(input, AccessPreview)
        return await info.context.load(preview_access, root, preview)

    @field("What an attempt would score." + _STAFF)
    @staticmethod
    def preview_score(
        root: Parent[AssessmentView],
        input: Annotated[points.ScorePreviewInput, argument("The attempt.")],
    ) -> refs.AssessmentScore | None:
        return previews.preview_score(root, to_command(input, ScorePreview))

    @field("Questions drawn by PrairieLearn's rules, though not by its random numbers." + _STAFF)
    @staticmethod
    def preview_draw(
        root: Parent[AssessmentView],
        seed: Annotated[int, argument("The same seed and file give the same draw.")],
    ) -> refs.QuestionDraw | None:
        return previews.preview_draw(root, seed)

    @field("Whether a team may start it. Null while it is only listed.")
    @staticmethod
    def check_team(
        root: Parent[AssessmentView],
        members: Annotated[list[TeamMemberInput], argument("The whole team.")],
    ) -> refs.TeamCheck | None:
        return previews.check_team(root, [to_command(each, TeamMember) for each in members])

    @field("Which questions a group's member may see and answer." + _STAFF)
    @staticmethod
    def question_rights(
        root: Parent[AssessmentView],
        roles: Annotated[list[str], argument("The member's roles. Any one is enough.")],
    ) -> list[refs.QuestionRights] | None:
        return previews.question_rights(root, roles)

    zones: list[Zone] | None = column("Its zones, as written." + _STAFF)
