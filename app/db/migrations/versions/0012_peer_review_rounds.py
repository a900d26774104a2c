"""How far automatic peer reviews have been assigned."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_TIMES = ("created_at", "updated_at", "held_at")


def upgrade() -> None:
    op.create_table(
        "peer_review_rounds",
        sa.Column("id", _ID, nullable=False),
        sa.Column("assignment_id", _ID, nullable=False),
        *(sa.Column(name, sa.DateTime(timezone=True), nullable=False) for name in _TIMES),
        sa.Column("dealt_ids", sa.JSON(), nullable=False),
        sa.Column("waiting_ids", sa.JSON(), nullable=False),
        sa.Column("has_waiting", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_peer_review_rounds"),
        sa.UniqueConstraint("assignment_id", name="uq_peer_review_rounds_assignment_id"),
        sa.ForeignKeyConstraint(
            ["assignment_id"],
            ["assignments.id"],
            name="fk_peer_review_rounds_assignment_id",
            ondelete="CASCADE",
        ),
        sqlite_autoincrement=True,
    )
    # Until now a teacher or their own scheduler held each round, and it must not be held again.
    op.execute(
        "INSERT INTO peer_review_rounds"
        " (assignment_id, created_at, updated_at, held_at, dealt_ids, waiting_ids, has_waiting)"
        " SELECT assignment_id, max(created_at), max(created_at), max(created_at), '[]', '[]', false"
        " FROM peer_reviews GROUP BY assignment_id"
    )
    only_automatic = sa.text("automatic_peer_reviews")
    op.create_index(
        "ix_assignments_automatic_peer_reviews",
        "assignments",
        ["course_id"],
        sqlite_where=only_automatic,
        postgresql_where=only_automatic,
    )
