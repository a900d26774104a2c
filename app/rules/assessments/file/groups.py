"""Group work, under the `groups` key and under the older top-level keys."""

from pydantic import Field, StrictBool, StrictStr, field_validator

from app.rules.assessments.file.values import Number, Part, RoleNames, Written


class GroupRole(Part):
    name: StrictStr
    min_members: Number = 0
    max_members: Number | None = None

    has_min_members = Written("min_members")


class StudentPermissions(Part):
    can_create_group: StrictBool = True
    can_join_group: StrictBool = True
    can_leave_group: StrictBool = True
    can_name_group: StrictBool = True


class RolePermissions(Part):
    can_assign_roles: RoleNames = Field(default_factory=list)
    can_view: RoleNames = Field(default_factory=list)
    can_submit: RoleNames = Field(default_factory=list)


class Groups(Part):
    min_members: Number | None = None
    max_members: Number | None = None
    roles: list[GroupRole] = Field(default_factory=list)
    student_permissions: StudentPermissions = StudentPermissions()
    role_permissions: RolePermissions = RolePermissions()

    @field_validator("roles")
    @classmethod
    def _refuse_twins(cls, roles: list[GroupRole]) -> list[GroupRole]:
        if len({(role, role.has_min_members) for role in roles}) < len(roles):
            raise ValueError("Two of these roles are the same. Remove one")
        return roles


class LegacyRole(Part):
    ignores_unknown_keys = True

    name: StrictStr
    minimum: Number = 0
    maximum: Number | None = None
    can_assign_roles: StrictBool = False


class LegacyGroupKeys(Part):
    group_work: StrictBool = False
    group_min_size: Number | None = None
    group_max_size: Number | None = None
    group_roles: list[LegacyRole] = Field(default_factory=list)
    can_view: RoleNames = Field(default_factory=list)
    can_submit: RoleNames = Field(default_factory=list)
    student_group_create: StrictBool = False
    student_group_join: StrictBool = False
    student_group_leave: StrictBool = False
    student_group_choose_name: StrictBool = True

    def as_groups(self) -> Groups:
        return Groups.model_construct(
            min_members=self.group_min_size,
            max_members=self.group_max_size,
            roles=[
                GroupRole.model_construct(name=r.name, min_members=r.minimum, max_members=r.maximum)
                for r in self.group_roles
            ],
            student_permissions=StudentPermissions.model_construct(
                can_create_group=self.student_group_create,
                can_join_group=self.student_group_join,
                can_leave_group=self.student_group_leave,
                can_name_group=self.student_group_choose_name,
            ),
            role_permissions=RolePermissions.model_construct(
                can_assign_roles=[role.name for role in self.group_roles if role.can_assign_roles],
                can_view=self.can_view,
                can_submit=self.can_submit,
            ),
        )
