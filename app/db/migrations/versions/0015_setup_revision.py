"""The revision of each course's set-up."""

import sqlalchemy as sa
from alembic import op

revision = "0015"
down_revision = "0014"


def upgrade() -> None:
    op.add_column(
        "courses", sa.Column("setup_revision", sa.BigInteger(), nullable=False, server_default="0")
    )
