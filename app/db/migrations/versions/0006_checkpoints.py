"""The checkpoints of a discussion."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.add_column("assignments", sa.Column("checkpoints", sa.JSON(none_as_null=True)))
