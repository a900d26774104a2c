"""Uploaded files."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "files",
        sa.Column("id", _ID, nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("user_id", _ID, nullable=False),
        sa.Column("state", sa.String(40), nullable=False),
        *(sa.Column(name, sa.String(), nullable=False) for name in ("key", "secret", "name")),
        *(
            sa.Column(name, sa.Integer(), nullable=False)
            for name in ("size", "attempt", "position")
        ),
        *(sa.Column(name, _ID) for name in ("course_id", "submission_id")),
        sa.PrimaryKeyConstraint("id", name="pk_files"),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_files_user_id"),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_files_course_id"),
        sa.ForeignKeyConstraint(
            ["submission_id"],
            ["submissions.id"],
            name="fk_files_submission_id",
            ondelete="SET NULL",
        ),
        sqlite_autoincrement=True,
    )
    for column in ("key", "user_id", "submission_id"):
        op.create_index(f"ix_files_{column}", "files", [column])
