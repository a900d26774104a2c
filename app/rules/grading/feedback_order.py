"""Orders for a submission's comments and attempts."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum, auto

from app.rules.grading.filters import OrderDirection


class CommentOrder(StrEnum):
    ASC = auto()
    DESC = auto()

    def key(self, written_at: datetime, id: int) -> tuple[float, int]:
        """An imported comment may be older than one with a lower id."""
        sign = -1 if self is CommentOrder.DESC else 1
        return sign * written_at.timestamp(), sign * id


class AttemptSortField(StrEnum):
    ATTEMPT = auto()


@dataclass(frozen=True, kw_only=True)
class AttemptOrder:
    field: AttemptSortField = AttemptSortField.ATTEMPT
    direction: OrderDirection = OrderDirection.ASCENDING

    def key(self, attempt: int) -> tuple[int]:
        return (-attempt if self.direction is OrderDirection.DESCENDING else attempt,)
