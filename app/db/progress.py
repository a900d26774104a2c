"""How far one request's writes have come, to say what happened if its time runs out."""

from dataclasses import dataclass


@dataclass(slots=True)
class WriteProgress:
    is_waiting: bool = False
    is_committing: bool = False
    waited_seconds: float = 0.0
