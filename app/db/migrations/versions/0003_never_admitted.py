"""Which enrollments their person has never been able to see."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column(
        "enrollments",
        sa.Column("never_admitted", sa.Boolean(), nullable=False, server_default=sa.false()),
    )
