"""A course's link with Canvas, and what the two last agreed on."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_TIME = sa.DateTime(timezone=True)


def _create_course_table(name: str, *members: sa.schema.SchemaItem) -> None:
    op.create_table(
        name,
        sa.Column("id", _ID, nullable=False),
        sa.Column("created_at", _TIME, nullable=False),
        sa.Column("updated_at", _TIME, nullable=False),
        sa.Column("course_id", _ID, nullable=False),
        *members,
        sa.PrimaryKeyConstraint("id", name=f"pk_{name}"),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name=f"fk_{name}_course_id"),
        sqlite_autoincrement=True,
    )


def upgrade() -> None:
    _create_course_table(
        "canvas_links",
        sa.Column("site", sa.String(), nullable=False),
        sa.Column("canvas_course_id", sa.String(), nullable=False),
        sa.Column("last_synced_at", _TIME),
        sa.Column("swept_at", _TIME),
        sa.Column("read_until", _TIME),
        sa.Column("fingerprints", sa.JSON(), nullable=False),
        sa.Column("last_in_turn", sa.String()),
        sa.Column("event_position", _ID, nullable=False),
        sa.Column("lease_holder", sa.String()),
        sa.Column("lease_until", _TIME),
        sa.UniqueConstraint("course_id", name="uq_canvas_links_course_id"),
        sa.UniqueConstraint(
            "site", "canvas_course_id", name="uq_canvas_links_site_canvas_course_id"
        ),
    )
    _create_course_table(
        "sync_records",
        sa.Column("kind", sa.String(40), nullable=False),
        sa.Column("parent_id", _ID, nullable=False),
        sa.Column("subject_id", _ID, nullable=False),
        sa.Column("target", sa.String(40)),
        sa.Column("is_open", sa.Boolean(), nullable=False),
        sa.Column("agreed", sa.JSON(none_as_null=True)),
        sa.Column("details", sa.JSON(none_as_null=True)),
    )
    for columns in (["kind", "subject_id"], ["course_id", "kind", "is_open"]):
        op.create_index(f"ix_sync_records_{'_'.join(columns)}", "sync_records", columns)
