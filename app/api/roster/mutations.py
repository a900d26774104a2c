"""Mutations for setting up and maintaining a course."""

import strawberry

from app.api import refs
from app.api.payloads import SAVED_ID, DeletePayload, Payload, mutation, saved
from app.api.roster import group_inputs, inputs
from app.db import tables
from app.services.roster import (
    accounts,
    courses,
    enrollments,
    grading_periods,
    groups,
    nicknames,
    sections,
    users,
)


@SAVED_ID.payload("The result of saving an account.")
class AccountPayload(Payload):
    account: refs.Account | None = saved(tables.Account)


@SAVED_ID.payload("The result of saving a user.")
class UserPayload(Payload):
    user: refs.User | None = saved(tables.User)


@SAVED_ID.payload("The result of saving a course.")
class CoursePayload(Payload):
    course: refs.Course | None = saved(tables.Course)


@SAVED_ID.payload("The result of saving a section.")
class SectionPayload(Payload):
    section: refs.Section | None = saved(tables.Section)


@SAVED_ID.payload("The result of saving an enrollment.")
class EnrollmentPayload(Payload):
    enrollment: refs.Enrollment | None = saved(tables.Enrollment)


@SAVED_ID.payload("The result of saving a group set.")
class GroupSetPayload(Payload):
    group_set: refs.GroupSet | None = saved(tables.GroupSet)


@SAVED_ID.payload("The result of saving a group.")
class GroupPayload(Payload):
    group: refs.Group | None = saved(tables.Group)


@SAVED_ID.payload("The result of saving a grading period.")
class GradingPeriodPayload(Payload):
    grading_period: refs.GradingPeriod | None = saved(tables.GradingPeriod)


@strawberry.type
class RosterMutations:
    create_account = mutation(
        "Creates an account. Admin only.",
        accounts.create_account,
        inputs.CreateAccountInput,
        AccountPayload,
    )
    update_account = mutation(
        "Changes an account. Admin only.",
        accounts.update_account,
        inputs.UpdateAccountInput,
        AccountPayload,
    )
    create_user = mutation(
        "Creates a user. Admin only.", users.create_user, inputs.CreateUserInput, UserPayload
    )
    update_user = mutation(
        "Changes a user. Admin only.", users.update_user, inputs.UpdateUserInput, UserPayload
    )
    create_course = mutation(
        "Creates a course with one section and one assignment group. Admin only.",
        courses.create_course,
        inputs.CreateCourseInput,
        CoursePayload,
    )
    update_course = mutation(
        "Changes a course. For its teachers.",
        courses.update_course,
        inputs.UpdateCourseInput,
        CoursePayload,
    )
    set_course_nickname = mutation(
        "Sets or removes the caller's own name for a course. For anyone in it.",
        nicknames.set_nickname,
        inputs.SetCourseNicknameInput,
        CoursePayload,
    )
    create_section = mutation(
        "Adds a section. For teachers.",
        sections.create_section,
        inputs.CreateSectionInput,
        SectionPayload,
    )
    update_section = mutation(
        "Changes a section. Its overrides take the new name. For teachers.",
        sections.update_section,
        inputs.UpdateSectionInput,
        SectionPayload,
    )
    delete_section = mutation(
        "Deletes a section and its overrides. For teachers.",
        sections.delete_section,
        inputs.DeleteSectionInput,
        DeletePayload,
    )
    create_enrollment = mutation(
        "Gives a person a role in a section. For teachers.",
        enrollments.create_enrollment,
        inputs.CreateEnrollmentInput,
        EnrollmentPayload,
    )
    update_enrollment = mutation(
        "Moves, concludes, suspends or limits an enrollment. For teachers.",
        enrollments.update_enrollment,
        inputs.UpdateEnrollmentInput,
        EnrollmentPayload,
    )
    delete_enrollment = mutation(
        "Deletes an enrollment. A student's last one takes them out of groups and overrides. For teachers.",
        enrollments.delete_enrollment,
        inputs.DeleteEnrollmentInput,
        DeletePayload,
    )
    create_group_set = mutation(
        "Adds a group set. For staff.",
        groups.create_group_set,
        group_inputs.CreateGroupSetInput,
        GroupSetPayload,
    )
    update_group_set = mutation(
        "Changes a group set. For staff.",
        groups.update_group_set,
        group_inputs.UpdateGroupSetInput,
        GroupSetPayload,
    )
    delete_group_set = mutation(
        "Deletes a group set that no assignment uses, and its groups. For staff.",
        groups.delete_group_set,
        group_inputs.DeleteGroupSetInput,
        DeletePayload,
    )
    create_group = mutation(
        "Adds a group. For staff.", groups.create_group, group_inputs.CreateGroupInput, GroupPayload
    )
    create_group_in_set = mutation(
        "Canvas's form of `createGroup`. For staff.",
        groups.create_group,
        group_inputs.CreateGroupInSetInput,
        GroupPayload,
    )
    update_group = mutation(
        "Renames a group or sets its members. For staff.",
        groups.update_group,
        group_inputs.UpdateGroupInput,
        GroupPayload,
    )
    delete_group = mutation(
        "Deletes a group. Its overrides stay, and cover nobody. For staff.",
        groups.delete_group,
        group_inputs.DeleteGroupInput,
        DeletePayload,
    )
    create_grading_period = mutation(
        "Adds a grading period. Admin only.",
        grading_periods.create_grading_period,
        inputs.CreateGradingPeriodInput,
        GradingPeriodPayload,
    )
    update_grading_period = mutation(
        "Changes a grading period. Admin only.",
        grading_periods.update_grading_period,
        inputs.UpdateGradingPeriodInput,
        GradingPeriodPayload,
    )
    delete_grading_period = mutation(
        "Deletes a grading period. Admin only.",
        grading_periods.delete_grading_period,
        inputs.DeleteGradingPeriodInput,
        DeletePayload,
    )
