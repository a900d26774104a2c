"""Whether a proposed team, with its roles, may start an assessment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from app.rules.assessments.file.groups import Groups


@dataclass(frozen=True, slots=True)
class Member:
    name: str
    roles: Sequence[str]


def team_problems(groups: Groups | None, members: Sequence[Member]) -> Iterator[str]:
    if groups is None:
        yield "This assessment is not group work."
        return
    if len({member.name for member in members}) < len(members):
        yield "Someone is listed twice."
    yield from _count_problems(
        "The team", len(members), groups.min_members or 1, groups.max_members
    )
    for role in groups.roles:
        holders = sum(role.name in member.roles for member in members)
        yield from _count_problems(
            f"The role {role.name}", holders, role.min_members, role.max_members
        )

    defined = {role.name for role in groups.roles}
    # Only a team that is too small to fill the required roles may double them up.
    may_double_up = len(members) < sum(role.min_members for role in groups.roles)
    for member in members:
        held = set(member.roles)
        for name in sorted(held - defined):
            yield f"{member.name} has the role {name}, which this assessment does not define."
        if defined and not held:
            yield f"{member.name} needs a role."
        elif len(held & defined) > 1 and not may_double_up:
            yield f"{member.name} may have only one role, as the team is large enough to fill them."


def _count_problems(what: str, count: int, least: float, most: float | None) -> Iterator[str]:
    if count < least:
        yield f"{what} needs at least {least:g}, and has {count}."
    elif most is not None and count > most:
        yield f"{what} may have at most {most:g}, and has {count}."
