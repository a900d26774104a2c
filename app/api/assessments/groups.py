"""Group work."""

import strawberry
from strawberry import Maybe

from app.api.assessments.zones import CAN_SUBMIT, CAN_VIEW, AssessmentQuestion
from app.api.fields import column
from app.api.inputs import input_field, input_type
from app.api.sources import Source
from app.rules.assessments import commands, teams
from app.rules.assessments.file import groups

_NAME = "The role's name."
_FEWEST = "The fewest members that must hold it."
_MOST = "The most members that may hold it. Null for no limit."
_SMALLEST = "The fewest students in a group."
_LARGEST = "The most students in a group."
_CREATE = "Whether students may start a group."
_JOIN = "Whether students may join a group."
_LEAVE = "Whether students may leave their group."
_CHOOSE_NAME = "Whether students may name their group."
_OLDER = " An older key, as written; `groups` has what is in force."


@Source(groups.GroupRole).object_type("A role in a group.")
class GroupRole:
    name: str = column(_NAME)
    min_members: float = column(_FEWEST)
    max_members: float | None = column(_MOST)


@Source(groups.StudentPermissions).object_type("What students may do about their groups.")
class GroupStudentPermissions:
    can_create_group: bool = column(_CREATE)
    can_join_group: bool = column(_JOIN)
    can_leave_group: bool = column(_LEAVE)
    can_name_group: bool = column(_CHOOSE_NAME)


@Source(groups.RolePermissions).object_type("What each role may do.")
class GroupRolePermissions:
    can_assign_roles: list[str] = column("The roles that may give roles to others.")
    can_view: list[str] = column(f"{CAN_VIEW} Empty for all.")
    can_submit: list[str] = column(f"{CAN_SUBMIT} Empty for all.")


@Source(groups.Groups).object_type("How an assessment's groups are made up.")
class AssessmentGroups:
    min_members: float | None = column(_SMALLEST)
    max_members: float | None = column(_LARGEST)
    roles: list[GroupRole] = column("The roles that members take.")
    student_permissions: GroupStudentPermissions = column("What students may do.")
    role_permissions: GroupRolePermissions = column("What each role may do.")


@Source(groups.LegacyRole).object_type("A role in a group, in the older form.")
class LegacyGroupRole:
    name: str = column(_NAME)
    minimum: float = column(_FEWEST)
    maximum: float | None = column(_MOST)
    can_assign_roles: bool = column("Whether it may give roles to others.")


@strawberry.type
class LegacyGroupFields:
    group_work: bool = column("Whether the other older group keys apply." + _OLDER)
    group_min_size: float | None = column(_SMALLEST + _OLDER)
    group_max_size: float | None = column(_LARGEST + _OLDER)
    group_roles: list[LegacyGroupRole] = column("The roles that members take." + _OLDER)
    can_view: list[str] = column(CAN_VIEW + _OLDER)
    can_submit: list[str] = column(CAN_SUBMIT + _OLDER)
    student_group_create: bool = column(_CREATE + _OLDER)
    student_group_join: bool = column(_JOIN + _OLDER)
    student_group_leave: bool = column(_LEAVE + _OLDER)
    student_group_choose_name: bool = column(_CHOOSE_NAME + _OLDER)


@input_type(commands.TeamMember, "One member of a proposed team.")
class TeamMemberInput:
    name: str = input_field("Any name or uid. It is used only in the messages.")
    roles: Maybe[list[str] | None] = input_field("Their roles. None by default.")


@Source(teams.TeamCheck).object_type("Whether a proposed team may start.")
class TeamCheck:
    valid: bool = column("Whether it has no problem.")
    problems: list[str] = column("What is wrong with it.")


@Source(teams.QuestionRights).object_type("What a member with some roles may do with one question.")
class QuestionRights:
    question: AssessmentQuestion = column("The question.")
    can_view: bool = column("Whether they may see it.")
    can_submit: bool = column("Whether they may answer it.")
