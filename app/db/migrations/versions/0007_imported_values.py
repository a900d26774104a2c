"""What the last import of a course brought."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "imported_values",
        sa.Column("id", _ID, nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("course_id", _ID, nullable=False),
        sa.Column("table_name", sa.String(), nullable=False),
        sa.Column("by_key", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_imported_values"),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_imported_values_course_id"),
        sa.UniqueConstraint(
            "course_id", "table_name", name="uq_imported_values_course_id_table_name"
        ),
        sqlite_autoincrement=True,
    )
