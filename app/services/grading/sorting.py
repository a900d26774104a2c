"""The order of a list of submissions: each one's key, and where a key lies in an index."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime

from app.db.columns import MAX_ID
from app.db.index_runs import Order, Place
from app.db.tables import User
from app.rules.grading.filters import OrderDirection, SortField, SubmissionOrder
from app.rules.text import is_storable
from app.services.grading.views import SubmissionView
from app.services.paging import Key, foreign_cursor, text_key
from app.services.scanning import id_in

_COLUMNS = {
    SortField.ID: "id",
    SortField.SCORE: "score",
    SortField.SUBMITTED_AT: "submitted_at",
    SortField.GRADED_AT: "graded_at",
}
_OLDEST_FIRST = SubmissionOrder(field=SortField.ID)


def descends(order: SubmissionOrder) -> bool:
    return order.direction is OrderDirection.DESCENDING


@dataclass(frozen=True)
class Sorting:
    """A key depends on its own row alone, so a cursor holds whatever happens to the others."""

    orders: tuple[SubmissionOrder, ...]
    by_anonymous_id: bool  # the list may hold anonymous work
    _name_keys: dict[tuple[int | None, bool], str] = field(default_factory=dict, init=False)

    @property
    def reads_names(self) -> bool:
        return any(each.field is SortField.USERNAME for each in self.orders)

    def learn_names(self, users: Mapping[int, User]) -> None:
        for falls in {descends(each) for each in self.orders if each.field is SortField.USERNAME}:
            self._name_keys[None, falls] = text_key("", descends=falls)
            for id, user in users.items():
                self._name_keys[id, falls] = text_key(
                    user.sortable_name or user.name, descends=falls
                )

    def key(self, submission: SubmissionView) -> Key:
        parts = [value for order in self.orders for value in self._part(submission, order)]
        if self.by_anonymous_id:
            parts.append(submission.anonymous_id or "")
        return (*parts, submission.row.id)

    def _part(self, submission: SubmissionView, order: SubmissionOrder) -> Key:
        if order.field is SortField.USERNAME:
            return submission.user_id is None, self._name_keys[submission.user_id, descends(order)]
        value = getattr(submission.row, _COLUMNS[order.field])
        number = value.timestamp() if isinstance(value, datetime) else value
        return number is None, float(number or 0) * (-1 if descends(order) else 1)

    @property
    def sample(self) -> Key:
        parts: list[float | str] = []
        for order in self.orders:
            parts += False, "" if order.field is SortField.USERNAME else 0.0
        return (*parts, *[""] * self.by_anonymous_id, 0)

    def index_order(self, *, is_anonymous: bool, is_masked: bool) -> Order | None:
        """None if no index of submissions has the order that the viewer sees."""
        if not self.orders:
            return Order("anonymous_id" if is_anonymous else "id")
        first, *others = self.orders
        is_of_grades = first.field in (SortField.SCORE, SortField.GRADED_AT)
        if first.field is SortField.USERNAME or (is_masked and is_of_grades):
            return None
        then_by_id = others[0] == _OLDEST_FIRST if others else not is_anonymous
        ties_by_id = then_by_id and first.field is not SortField.ID
        return Order(_COLUMNS[first.field], descends(first), ties_by_id)

    def place(self, key: Key, order: Order) -> Place:
        """`order` is an `index_order`."""
        anonymous_id = str(key[-2]) if self.by_anonymous_id else ""
        if order.column == "anonymous_id":
            if not is_storable(anonymous_id):
                raise foreign_cursor()
            return Place(anonymous_id)
        # Among ties, anonymous work follows all the rest.
        id = MAX_ID if anonymous_id and len(self.orders) < 2 else id_in(key[-1])
        if not self.orders:
            return Place(id)
        number = float(key[1]) * (-1 if order.descends else 1)
        if order.column == "id":
            return Place(id_in(number))
        if key[0] or order.column == "score":
            return Place(None if key[0] else number, id)
        try:
            return Place(datetime.fromtimestamp(number, UTC), id)
        except (ValueError, OverflowError, OSError):
            raise foreign_cursor() from None
