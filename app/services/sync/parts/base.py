"""What the merge needs to know about each kind of thing."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Generic, NamedTuple

from app.formats.canvas.reading import Reading
from app.rules.sync.fields import Value
from app.rules.sync.holds import Holds
from app.rules.sync.merge import Merged, SyncState, merge
from app.rules.sync.values import Key
from app.rules.sync.wording import Phrase
from app.services.change import Change
from app.services.imports.run import BundleImport
from app.services.sync.course import LinkedCourse
from app.services.sync.states import States


class Loss(NamedTuple):
    """The work that a change to the set-up would do away with."""

    field: str  # the change
    assignment_ids: Sequence[int]
    criterion_ids: frozenset[str] | None = None  # if only the marks for these go


class Part(ABC, Generic[Value]):
    noun: str

    def __init__(self, course: LinkedCourse, states: States[Value]) -> None:
        self.course, self.states = course, states
        self.obstacles: dict[Key, Holds] = {}  # those that the last reading showed
        self.created: set[Key] = set()  # here, by the last reading

    @abstractmethod
    def all_keys(self) -> Iterable[Key]:
        """Everything of this kind that is here, or was when the two sides last agreed."""

    @abstractmethod
    def here(self, key: Key) -> Value | None: ...

    @abstractmethod
    async def read(self, run: BundleImport, reading: Reading) -> Mapping[Key, Value | None]:
        """The values that the reading shows. What is new in Canvas is given a row here."""

    @abstractmethod
    async def take(self, change: Change, merges: Mapping[Key, Merged[Value]]) -> None:
        """Store each merge's `here`."""

    @abstractmethod
    def holds(self, key: Key, merged: Merged[Value], *, allow_deletes: bool) -> Holds: ...

    @abstractmethod
    def phrases(self, key: Key, name: str, one: Value | None, other: Value | None) -> list[Phrase]:
        """How one field differs between two values."""

    def state(self, key: Key) -> SyncState[Value]:
        return self.states[key]

    def merge(self, key: Key, state: SyncState[Value]) -> Merged[Value]:
        return merge(self.here(key), state)

    def remember(self, key: Key, state: SyncState[Value], *, is_open: bool = True) -> None:
        self.states.put(key, state, is_open=is_open)

    def loss(self, key: Key, before: Value | None, after: Value | None) -> Loss | None:
        """On the side whose value would go from the one to the other."""
        return None

    def overtaken(self, key: Key, merged: Merged[Value]) -> frozenset[str]:
        """Our unsent changes that no longer mean the same, after what is being taken."""
        return frozenset()

    def listed_fields(self, names: frozenset[str]) -> list[str]:
        """Those under which a change to these is shown."""
        return sorted(names)

    def was_made_here(self, key: Key) -> bool:
        """Whether it was never imported."""
        return False


def unsettled(part: Part[Value]) -> Iterable[tuple[Key, Merged[Value]]]:
    """Against Canvas as it was last read."""
    merges = ((key, part.merge(key, part.state(key))) for key in part.all_keys())
    return ((key, merged) for key, merged in merges if not merged.is_settled)
