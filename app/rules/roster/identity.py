"""Which user a roster means. A wrong match would show one person another's work."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Generic, NamedTuple, Protocol, TypeVar

from app.rules.roster.names import could_be_one_person


class KnownUser(Protocol):
    id: int
    name: str
    sortable_name: str | None
    login_id: str | None
    sis_id: str | None
    email: str | None


class Person(NamedTuple):
    """As a sheet's row gives them. An empty text was not given."""

    login: str
    email: str
    sis_id: str
    name: str
    id: str = ""  # ours or Canvas's


U = TypeVar("U", bound=KnownUser)


def _mailbox(address: str) -> str:
    return address.partition("@")[0]


class Classmates(Generic[U]):
    """Those who have one role in a course. Beyond it, another school's ids could be the same."""

    def __init__(self, users: Iterable[U]) -> None:
        self._by_sis_id = defaultdict[str, list[U]](list)
        self._by_email = defaultdict[str, list[U]](list)
        self._by_mailbox = defaultdict[str, list[U]](list)
        for user in users:
            self._by_sis_id[user.sis_id or ""].append(user)
            self._by_email[(user.email or "").lower()].append(user)
            self._by_mailbox[_mailbox(user.login_id or "").lower()].append(user)

    def known_otherwise(self, person: Person) -> list[U]:
        """Those who could be this person, though the roster gives them another login or none."""
        address = (person.login or person.email).lower()
        found = [
            *(self._by_sis_id[person.sis_id] if person.sis_id else ()),
            *(self._by_email[address] if address else ()),
            *(
                user
                for text in filter(None, (address, person.email.lower()))
                for user in self._by_mailbox[_mailbox(text)]
                if _is_login_of(user, person)
            ),
        ]
        return [
            *{
                user.id: user for user in found if could_be_one_person(user.name, person.name)
            }.values()
        ]


def _is_login_of(user: KnownUser, person: Person) -> bool:
    """One system's login is `ana`, and the next one's is `ana@example.edu`."""
    login, address = (user.login_id or "").lower(), (person.login or person.email).lower()
    if login == person.email.lower():
        return True
    has_other_id = bool(person.sis_id and user.sis_id) and person.sis_id != user.sis_id
    is_alike = _mailbox(address) == login or _mailbox(login) == address
    return is_alike and bool(person.name) and not has_other_id
