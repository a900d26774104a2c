"""What a run, or one step of it, has done."""

from dataclasses import dataclass, field

from app.rules.text import counted
from app.services.imports.run import Tally, new_tally


@dataclass
class Outcome:
    taken: list[str] = field(default_factory=list)
    sent: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    tally: Tally = field(default_factory=new_tally)

    def add(self, other: "Outcome") -> None:
        self.taken += other.taken
        self.sent += other.sent
        self.failures += other.failures
        for noun, counts in other.tally.items():
            self.tally[noun].update(counts)

    def note_imported(self, tally: Tally) -> None:
        """What comes from Canvas only is counted, and not described one by one."""
        self.add(Outcome(tally=tally))
        for noun, counts in tally.items():
            ways = [way for way in ("created", "updated", "removed") if counts[way]]
            self.taken += [f"{counted(counts[way], noun)} {way}" for way in ways]
