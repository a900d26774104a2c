"""Which student a sheet's row is for, and which assignment its column. A doubt is never guessed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Protocol

from app.rules.roster.identity import KnownUser, Person
from app.rules.roster.names import could_be_one_person, given_name_first
from app.rules.text import loosely

_NUMBERED = re.compile(r"(?P<name>.*?) *[(\uff08](?P<id>[0-9]{1,19})[)\uff09]", re.DOTALL)


class NoMatch(Exception):
    """The message says why."""


def _name_key(name: str) -> str:
    return loosely(given_name_first(name))


class StudentFinder:
    def __init__(self, users: Iterable[KnownUser], source_ids: Mapping[int, str]) -> None:
        self._users = {user.id: user for user in users}
        self._ids = defaultdict[tuple[str, str], set[int]](set)
        for id, user in self._users.items():
            keys = [("login", user.login_id), ("sis", user.sis_id)]
            keys += [("address", loosely(text or "")) for text in (user.login_id, user.email)]
            keys += [("id", str(id)), ("id", source_ids.get(id))]
            keys += [("name", _name_key(name or "")) for name in (user.name, user.sortable_name)]
            for kind, text in keys:
                if text:
                    self._ids[kind, text].add(id)

    def find(self, person: Person) -> int | None:
        """None if it is nobody here. Raises NoMatch if it could be several."""
        fitting = [
            self._with("login", person.login) or self._with("address", loosely(person.login)),
            self._with("address", loosely(person.email)),
            self._with("sis", person.sis_id),
        ]
        # Two systems' numbers can coincide, so a number alone is not enough.
        by_number = {id for id in self._with("id", person.id) if self._is_called(id, person.name)}
        if not (given := [ids for ids in fitting if ids] or ([by_number] if by_number else [])):
            return None
        if len(found := set.intersection(*given)) != 1:
            raise NoMatch("This row fits more than one student. Check its login, id and email.")
        [id] = found
        if self._with("name", _name_key(person.name)) and not self._is_called(id, person.name):
            raise NoMatch("The name is another student's. Was one column sorted by itself?")
        return id

    def _with(self, kind: str, text: str) -> set[int]:
        return self._ids.get((kind, text), set())

    def _is_called(self, id: int, name: str) -> bool:
        known = filter(None, (self._users[id].name, self._users[id].sortable_name))
        return bool(name) and any(could_be_one_person(each, name) for each in known)


class KnownAssignment(Protocol):
    id: int
    name: str
    source_id: str | None
    sis_id: str | None


def numbered(assignment: KnownAssignment) -> str:
    """Its heading in a gradebook."""
    return f"{assignment.name} ({assignment.id})"


def find_assignment(
    heading: str, assignments: Sequence[KnownAssignment], *, trusts_numbers: bool
) -> int | None:
    """By its name, with or without a number, or by its SIS id. Raises NoMatch if several fit.

    A number may be from another system or another term. Unless we wrote the sheet for this course,
    it only tells apart assignments of one name.
    """
    parts = _NUMBERED.fullmatch(heading)
    name, number = (loosely(parts["name"]), parts["id"]) if parts else (None, None)
    namesakes = [each for each in assignments if loosely(each.name) == name]
    ours = [each for each in assignments if trusts_numbers and str(each.id) == number]
    found = (
        [each for each in ours if each in namesakes]
        or [each for each in assignments if loosely(each.name) == loosely(heading)]
        or [each for each in assignments if loosely(each.sis_id or "") == loosely(heading) != ""]
    )
    if not found and trusts_numbers:  # it has been renamed, or deleted
        found = ours and ours + namesakes
    elif not found:
        found = [e for e in namesakes if number in (e.source_id, str(e.id))] or namesakes
    if len(found) > 1:
        raise NoMatch(f'This fits several assignments. Head it like "{numbered(found[0])}".')
    return found[0].id if found else None
