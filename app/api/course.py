"""Course and Account, from which every subject is reached."""

from dataclasses import replace
from typing import Annotated

from strawberry import ID, Parent

from app.api import connections, enums, refs
from app.api.assignments.lists import assignments_connection
from app.api.connections import Paged, children
from app.api.context import Info
from app.api.fields import argument, column, field
from app.api.grades.late_policy import LatePolicy
from app.api.grades.totals import CourseTotals
from app.api.grading.course_fields import CourseGrading
from app.api.grading.gradebook_students import CourseGradebook
from app.api.grading.lists import course_submissions
from app.api.history import CourseHistory
from app.api.ids import row_id
from app.api.inputs import to_command
from app.api.node import Stored
from app.api.roster.accommodations import CourseAccommodations
from app.api.roster.course_fields import CourseForViewer
from app.api.roster.filters import (
    CourseSectionsFilter,
    CourseUsersFilter,
    CourseUsersSortInputType,
    EnrollmentFilterInput,
)
from app.api.roster.groups import groups_of_course, of_course
from app.api.rubric import rubrics_connection
from app.api.rubrics.sheets import rubric_import, rubrics_csv
from app.api.sources import Source
from app.api.sync import CanvasSync
from app.db import tables
from app.services.assessments.views import as_listed, assessments_of_courses
from app.services.assignments.override_queries import assigned_sections
from app.services.grades.late_policy import late_policies
from app.services.paging import PageRequest
from app.services.positions import in_order, paginate_by_position
from app.services.roster import pages, queries
from app.services.sync.status import canvas_links

SIS_ID = "Its id in the student information system."
_HIDES_TOTALS = "Whether students get no totals. Their staff and observers still do."


ACCOUNT = Source(tables.Account)


@ACCOUNT.node_type("A school or department, whose settings bind its courses.")
class Account(Stored):
    name: str = column("Its name.")
    sis_id: str | None = column(SIS_ID)
    sis_requires_due_date: bool = column(
        "Whether graded work that is posted to the SIS needs a due date."
    )
    sis_max_name_length: int | None = column("The longest name for work that is posted to the SIS.")
    freezer_enabled: bool = column("Whether frozen attributes are enforced.")
    frozen_attributes: list[enums.FreezableAttribute] = column(
        "What is frozen on the duplicate of an assignment that has `freezeOnCopy`."
    )
    rubrics_connection: connections.RubricConnection | None = rubrics_connection(tables.Account)
    rubrics_csv: str | None = rubrics_csv(tables.Account)
    rubric_import: refs.RubricImport | None = rubric_import(tables.Account)
    courses_connection: connections.CourseConnection | None = children(
        "Its courses that the viewer is in.", tables.Course, tables.Course.account_id
    )
    terms_connection: connections.TermConnection | None = children(
        "The terms of those courses. An admin gets all its terms.",
        tables.Term,
        tables.Term.account_id,
    )
    custom_grade_statuses_connection: connections.CustomGradeStatusConnection | None = children(
        "The statuses that it adds to the standard ones.",
        tables.CustomGradeStatus,
        tables.CustomGradeStatus.account_id,
    )


COURSE = Source(tables.Course)


@COURSE.object_type("Some of a course's settings.")
class CourseSettings:
    hide_final_grades: bool = column(_HIDES_TOTALS)


@COURSE.node_type("One run of a course.")
class Course(
    CourseTotals,
    CourseGradebook,
    Stored,
    CourseHistory,
    CourseAccommodations,
    CourseForViewer,
    CourseGrading,
):
    name: str = column("Its full name.")
    course_code: str | None = column("Its short name.")
    sis_id: str | None = column(SIS_ID)
    time_zone: str = column("The IANA zone in which times with no offset are read.")
    state: enums.CourseState = column("Whether it is published, open or concluded.")
    post_manually: bool = column("Whether new assignments hold grades back until they are posted.")
    account: refs.Account | None = COURSE.related(
        "The account that it belongs to.", tables.Account, lambda row: row.account_id
    )
    term: refs.Term | None = COURSE.related("Its term.", tables.Term, lambda row: row.term_id)
    hide_score_statistics: bool = column(
        "Whether students get no statistics of the class's scores."
    )
    apply_group_weights: bool = column("Whether totals weigh each assignment group.")
    weighted_grading_periods: bool = column("Whether totals weigh each grading period.")
    hide_final_grades: bool = column(_HIDES_TOTALS)
    use_built_in_scheme: bool = column(
        "Whether totals get a letter from A to F where it has no default grading standard."
    )
    late_policy: LatePolicy | None = COURSE.loaded(
        "What late and missing work costs. Null if it has no policy.",
        lambda row, context: context.load(late_policies, row.id),
    )
    canvas_sync: CanvasSync | None = COURSE.loaded(
        "How it stands with Canvas. Null if it is not linked, and except to its teachers.",
        lambda row, context: context.load(canvas_links, row.id),
    )
    settings: CourseSettings = COURSE.nested(
        "Some settings, as Canvas names them.", lambda row: row
    )
    rubrics_connection: connections.RubricConnection | None = rubrics_connection(tables.Course)
    rubrics_csv: str | None = rubrics_csv(tables.Course)
    rubric_import: refs.RubricImport | None = rubric_import(tables.Course)
    submissions_connection: connections.SubmissionConnection | None = course_submissions()
    grading_standards_connection: connections.GradingStandardConnection | None = children(
        "Its own schemes for letter grades.",
        tables.GradingStandard,
        tables.GradingStandard.course_id,
    )
    group_sets: list[refs.GroupSet] | None = of_course("Its group sets.", tables.GroupSet)
    group_sets_connection: connections.GroupSetConnection | None = of_course(
        "Its group sets.", tables.GroupSet, Paged()
    )
    groups_connection: connections.GroupConnection | None = groups_of_course()
    grading_periods_connection: connections.GradingPeriodConnection | None = children(
        "Its grading periods.", tables.GradingPeriod, tables.GradingPeriod.course_id
    )
    assignments_connection: connections.AssignmentConnection | None = assignments_connection(
        "course_id"
    )

    student_labels_connection: connections.StudentLabelConnection | None = children(
        "Its student labels. Empty except to staff.",
        tables.StudentLabel,
        tables.StudentLabel.course_id,
    )

    @field("Its sections. Someone limited to their sections sees only those.", Paged())
    @staticmethod
    async def sections_connection(
        root: Parent[tables.Course],
        info: Info,
        filter: Annotated[CourseSectionsFilter | None, argument("By default, all.")] = None,
    ) -> connections.SectionConnection | None:
        sections = await info.context.load(
            queries.children, root.id, tables.Section, tables.Section.course_id
        )
        if (assignment_id := to_command(filter, queries.SectionFilter).assignment_id) is None:
            return sections
        assigned = await info.context.load(assigned_sections, assignment_id) or ()
        return [section for section in sections if section.id in assigned]

    @field(
        "Its assessments, by set and then by number. A student gets those that are open to them or listed.",
        Paged(as_listed),
    )
    @staticmethod
    def assessments_connection(
        root: Parent[tables.Course], info: Info
    ) -> connections.AssessmentConnection | None:
        return info.context.load(assessments_of_courses, root.id)

    @field("Its assignment groups, by position.")
    @staticmethod
    async def assignment_groups(
        root: Parent[tables.Course], info: Info
    ) -> list[refs.AssignmentGroup] | None:
        return await _assignment_groups(root, info)

    @field("Its assignment groups, by position.", Paged())
    @staticmethod
    async def assignment_groups_connection(
        root: Parent[tables.Course], info: Info, page: PageRequest
    ) -> connections.AssignmentGroupConnection | None:
        return paginate_by_position(
            await _assignment_groups(root, info),
            page,
            lambda row: (row.position, row.id),
        )

    @field("Its people. Staff also see those who are inactive or concluded.", Paged())
    @staticmethod
    async def users_connection(
        root: Parent[tables.Course],
        info: Info,
        page: PageRequest,
        sort: Annotated[
            CourseUsersSortInputType | None, argument("By default, as created.")
        ] = None,
        user_ids: Annotated[list[ID] | None, argument("The same as `filter.userIds`.")] = None,
        filter: Annotated[
            CourseUsersFilter | None, argument("Conditions that must all hold.")
        ] = None,
    ) -> connections.UserConnection | None:
        wanted = to_command(filter, queries.PeopleFilter)
        if user_ids is not None and wanted.user_ids is None:
            wanted = replace(wanted, user_ids=tuple(row_id(id, "User") for id in user_ids))
        order = to_command(sort, queries.UserOrder) if sort else None
        return await info.context.load(
            pages.user_pages, root.id, tables.Enrollment.course_id, wanted, order, page
        )

    @field("Its enrollments. Staff also see those that are not active.", Paged())
    @staticmethod
    def enrollments_connection(
        root: Parent[tables.Course],
        info: Info,
        page: PageRequest,
        filter: Annotated[
            EnrollmentFilterInput | None, argument("Conditions that must all hold.")
        ] = None,
    ) -> connections.EnrollmentConnection | None:
        wanted = to_command(filter, queries.PeopleFilter)
        return info.context.load(pages.enrollment_pages, root.id, wanted, page)


async def _assignment_groups(course: tables.Course, info: Info) -> list[tables.AssignmentGroup]:
    return in_order(
        await info.context.load(
            queries.children, course.id, tables.AssignmentGroup, tables.AssignmentGroup.course_id
        )
    )
