"""How far automatic peer reviews have been assigned."""

from datetime import datetime

from sqlalchemy import UniqueConstraint

from app.db.columns import Record, reference, table_args


class PeerReviewRound(Record, table=True):
    """An assignment's latest round. It took in every student whose reviews were due before then."""

    __tablename__ = "peer_review_rounds"
    __table_args__ = table_args(UniqueConstraint("assignment_id"))

    assignment_id: int = reference("assignments", on_delete="CASCADE", index=False)
    held_at: datetime
