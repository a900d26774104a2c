"""Standing accommodations."""

import sqlalchemy as sa
from alembic import op

revision = "0013"
down_revision = "0012"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.create_table(
        "accommodations",
        sa.Column("id", _ID, nullable=False),
        sa.Column("created_at", _TIME, nullable=False),
        sa.Column("updated_at", _TIME, nullable=False),
        sa.Column("course_id", _ID, nullable=False),
        sa.Column("user_id", _ID, nullable=False),
        sa.Column("extra_days", sa.Integer(), nullable=False),
        sa.Column("extra_days_on_exams", sa.Boolean(), nullable=False),
        sa.Column("time_limit_multiplier", sa.Float()),
        sa.Column("starts_at", _TIME),
        sa.Column("ends_at", _TIME),
        sa.PrimaryKeyConstraint("id", name="pk_accommodations"),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_accommodations_course_id"),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_accommodations_user_id"),
        sqlite_autoincrement=True,
    )
    op.create_index(
        "ix_accommodations_course_id_user_id", "accommodations", ["course_id", "user_id"]
    )
    op.create_index("ix_accommodations_user_id", "accommodations", ["user_id"])
