"""What the services behind `AssignmentPayload` return."""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True, slots=True)
class Posting:
    """Posting or hiding an assignment's grades."""

    assignment_id: int
    progress_id: int
    section_ids: list[int] | None


# An assignment's id, or a posting. A posting that an earlier release kept for a retry is an id too.
AssignmentResult: TypeAlias = int | Posting
