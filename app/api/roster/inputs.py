"""Inputs for setting up a course. In an update, an absent field is unchanged."""

import strawberry
from strawberry import ID, Maybe

from app.api import enums
from app.api.inputs import NAME, input_field, input_type
from app.api.scalars import DateTime
from app.rules.roster import commands

_SIS_ID = "Its id in the student information system."


@strawberry.input
class AccountFields:
    sis_id: Maybe[str | None] = input_field(_SIS_ID + " Unique.")
    sis_requires_due_date: Maybe[bool | None] = input_field(
        "Require a due date on graded work posted to the SIS."
    )
    sis_max_name_length: Maybe[int | None] = input_field(
        "The longest name for work posted to the SIS: 1 to 255."
    )
    freezer_enabled: Maybe[bool | None] = input_field("Enforce frozen attributes. True at first.")
    frozen_attributes: Maybe[list[enums.FreezableAttribute] | None] = input_field(
        "What `freezeOnCopy` freezes on a duplicate. Everything at first."
    )


@input_type(commands.CreateAccount, "A new account.")
class CreateAccountInput(AccountFields):
    name: str = input_field(NAME)


@input_type(commands.UpdateAccount, "Changes to an account.")
class UpdateAccountInput(AccountFields):
    id: ID = input_field("The account.", node="Account")
    name: Maybe[str | None] = input_field(NAME)


@strawberry.input
class UserFields:
    short_name: Maybe[str | None] = input_field("What they go by.")
    sortable_name: Maybe[str | None] = input_field("Their name for sorted lists.")
    login_id: Maybe[str | None] = input_field("Their login. Unique, and letter case counts.")
    sis_id: Maybe[str | None] = input_field("Their id in the student information system. Unique.")
    email: Maybe[str | None] = input_field("Their email address. Nothing is sent to it.")
    avatar_url: Maybe[str | None] = input_field("The http or https address of their picture.")


@input_type(commands.CreateUser, "A new user.")
class CreateUserInput(UserFields):
    name: str = input_field(NAME)


@input_type(commands.UpdateUser, "Changes to a user.")
class UpdateUserInput(UserFields):
    id: ID = input_field("The user.", node="User")
    name: Maybe[str | None] = input_field(NAME)


@strawberry.input
class CourseFields:
    account_id: Maybe[ID | None] = input_field(
        "The oldest account at first. Admin only.", node="Account"
    )
    term_id: Maybe[ID | None] = input_field("Its term. Admin only.", node="Term")
    course_code: Maybe[str | None] = input_field("Its short name.")
    sis_id: Maybe[str | None] = input_field(_SIS_ID + " Unique. Admin only.")
    time_zone: Maybe[str | None] = input_field(
        "An IANA zone; UTC at first. Changing it moves no stored time."
    )
    state: Maybe[enums.CourseState | None] = input_field(
        "`available` at first. Only an admin may set `deleted`."
    )
    hide_score_statistics: Maybe[bool | None] = input_field(
        "Give students no statistics of the class's scores."
    )
    post_manually: Maybe[bool | None] = input_field(
        "Whether new assignments hold grades back until posted."
    )
    apply_group_weights: Maybe[bool | None] = input_field(
        "Weigh each assignment group by its `groupWeight` in the total."
    )
    weighted_grading_periods: Maybe[bool | None] = input_field(
        "Make the total from the grading periods' totals, by their `weight`."
    )
    hide_final_grades: Maybe[bool | None] = input_field("Give students no totals.")
    use_built_in_scheme: Maybe[bool | None] = input_field(
        "Give totals a letter from A to F where the course has no default grading standard."
    )


@input_type(commands.CreateCourse, "A new course.")
class CreateCourseInput(CourseFields):
    name: str = input_field(NAME)


@input_type(commands.UpdateCourse, "Changes to a course.")
class UpdateCourseInput(CourseFields):
    id: ID = input_field("The course.", node="Course")
    name: Maybe[str | None] = input_field(NAME)


@input_type(commands.SetCourseNickname, "What the caller calls a course.")
class SetCourseNicknameInput:
    course_id: ID = input_field("The course.", node="Course")
    nickname: Maybe[str | None] = input_field("Up to 255 characters. Null or absent removes it.")


@input_type(commands.CreateSection, "A new section.")
class CreateSectionInput:
    course_id: ID = input_field("Its course.", node="Course")
    name: str = input_field(NAME)
    sis_id: Maybe[str | None] = input_field(_SIS_ID)


@input_type(commands.UpdateSection, "Changes to a section.")
class UpdateSectionInput:
    id: ID = input_field("The section.", node="Section")
    name: Maybe[str | None] = input_field(NAME)
    sis_id: Maybe[str | None] = input_field(_SIS_ID)


@input_type(commands.DeleteSection, "A section to delete.")
class DeleteSectionInput:
    id: ID = input_field("The section.", node="Section")
    move_to_section_id: Maybe[ID | None] = input_field(
        "Where its people go. Needed if it has any.", node="Section"
    )


@strawberry.input
class EnrollmentFields:
    section_id: Maybe[ID | None] = input_field(
        "The section. Optional in a course with just one.", node="Section"
    )
    state: Maybe[enums.EnrollmentState | None] = input_field("`active` at first.")
    limit_privileges_to_course_section: Maybe[bool | None] = input_field(
        "Limit the person to this section."
    )
    associated_user_id: Maybe[ID | None] = input_field(
        "For an observer, the student to follow.", node="User"
    )


@input_type(commands.CreateEnrollment, "A new enrollment.")
class CreateEnrollmentInput(EnrollmentFields):
    course_id: ID = input_field("The course.", node="Course")
    type: enums.Role = input_field("Teacher, TA, student or observer.")
    user_id: Maybe[ID | None] = input_field(
        "A user whom the caller can see. Or give `loginId`.", node="User"
    )
    login_id: Maybe[str | None] = input_field("Any user's login.")


@input_type(commands.UpdateEnrollment, "Changes to an enrollment.")
class UpdateEnrollmentInput(EnrollmentFields):
    id: ID = input_field("The enrollment.", node="Enrollment")


@input_type(commands.DeleteEnrollment, "An enrollment to delete.")
class DeleteEnrollmentInput:
    id: ID = input_field("The enrollment.", node="Enrollment")


_START = "Work due after this is in the period. Periods may not overlap."
_END = "Work due up to this is in the period."


@strawberry.input
class GradingPeriodFields:
    close_date: Maybe[DateTime | None] = input_field(
        "When it closes: at first its end, and never before that."
    )
    weight: Maybe[float | None] = input_field(
        "Its share of the total, in percent, if the course has `weightedGradingPeriods`."
    )


@input_type(commands.CreateGradingPeriod, "A new grading period.")
class CreateGradingPeriodInput(GradingPeriodFields):
    course_id: ID = input_field("Its course.", node="Course")
    title: str = input_field(NAME)
    start_date: DateTime = input_field(_START)
    end_date: DateTime = input_field(_END)


@input_type(commands.UpdateGradingPeriod, "Changes to a grading period.")
class UpdateGradingPeriodInput(GradingPeriodFields):
    id: ID = input_field("The grading period.", node="GradingPeriod")
    title: Maybe[str | None] = input_field(NAME)
    start_date: Maybe[DateTime | None] = input_field(_START)
    end_date: Maybe[DateTime | None] = input_field(_END)


@input_type(commands.DeleteGradingPeriod, "A grading period to delete.")
class DeleteGradingPeriodInput:
    id: ID = input_field("The grading period.", node="GradingPeriod")
