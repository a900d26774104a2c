"""How far automatic peer reviews have been assigned."""

from datetime import datetime

from sqlalchemy import UniqueConstraint

from app.db.columns import Record, json_list, reference, table_args


class PeerReviewRound(Record, table=True):
    """An assignment's latest round."""

    __tablename__ = "peer_review_rounds"
    __table_args__ = table_args(UniqueConstraint("assignment_id"))

    assignment_id: int = reference("assignments", on_delete="CASCADE", index=False)
    held_at: datetime
    dealt_ids: list[int] = json_list()  # the students of this round and of all earlier ones
    waiting_ids: list[int] = json_list()  # those whose reviews were not yet due
    has_waiting: bool = False  # so that SQL need not look into the list
