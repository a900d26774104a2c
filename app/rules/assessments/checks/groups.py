"""Checks of group work and its roles."""

from collections.abc import Iterator

from pydantic.alias_generators import to_camel

from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.groups import GroupRole, Groups, LegacyGroupKeys, RolePermissions
from app.rules.assessments.file.zones import Entry, Zone
from app.rules.problems import ErrorCode, Path, Report


def check_groups(file: AssessmentFile, report: Report) -> None:
    if file.groups:
        for name in LegacyGroupKeys.model_fields:
            if name in file.model_fields_set:
                message = "This older key cannot go with groups. Move its setting there."
                report.error(ErrorCode.INVALID, message, to_camel(name))
    groups = file.group_settings
    if not groups or not groups.roles:
        return

    roles = report.at("groups", "roles") if file.groups else report.at("groupRoles")
    keys = ("minMembers", "maxMembers") if file.groups else ("minimum", "maximum")
    assigners = groups.role_permissions.can_assign_roles
    if not any(role.name in assigners and role.min_members >= 1 for role in groups.roles):
        message = f"Some role must be in canAssignRoles and have a {keys[0]} of 1 or more."
        roles.error(ErrorCode.REQUIRED, message)
    for index, role in enumerate(groups.roles):
        _check_role(role, groups, roles.at(index), *keys)

    defined = dict.fromkeys(role.name for role in groups.roles)
    for path, names in _role_lists(file):
        for index, name in enumerate(names):
            if name not in defined:
                message = f"No role has this name. The roles are {', '.join(defined)[:200]}."
                report.error(ErrorCode.NOT_FOUND, message, *path, index)


def _check_role(
    role: GroupRole, groups: Groups, report: Report, minimum: str, maximum: str
) -> None:
    for key, size in ((minimum, role.min_members), (maximum, role.max_members)):
        if size is not None and groups.max_members is not None and size > groups.max_members:
            message = f"A whole group has at most {groups.max_members:g} members. Lower this."
            report.error(ErrorCode.INVALID, message, key)
    if role.max_members is not None and role.min_members > role.max_members:
        report.error(ErrorCode.INVALID, f"This is above the role's {maximum}. Lower it.", minimum)
    if groups.min_members is not None and role.min_members > groups.min_members:
        report.warn(f"A group of {groups.min_members:g} is allowed, but cannot fill this.", minimum)


def _role_lists(file: AssessmentFile) -> Iterator[tuple[Path, list[str]]]:
    holders: list[tuple[Path, AssessmentFile | RolePermissions | Zone | Entry]] = [((), file)]
    if file.groups:
        place, permissions = ("groups", "rolePermissions"), file.groups.role_permissions
        yield (*place, "canAssignRoles"), permissions.can_assign_roles
        holders = [(place, permissions)]
    for index, zone in enumerate(file.zones):
        holders.append((("zones", index), zone))
        holders += [(("zones", index, "questions", n), e) for n, e in enumerate(zone.questions)]
    for path, holder in holders:
        yield (*path, "canView"), holder.can_view
        yield (*path, "canSubmit"), holder.can_submit
