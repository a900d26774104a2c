"""The event log, which takes over the history with its ids."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_KEPT = (
    "id, created_at, updated_at, course_id, kind, actor_id, title,"
    ' assignment_id, student_id, assessment_id, section_id, "before", "after"'
)


def upgrade() -> None:
    references = {
        "course_id": "courses",
        "actor_id": "users",
        "assignment_id": "assignments",
        "student_id": "users",
    }
    op.create_table(
        "events",
        sa.Column("id", _ID, nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("title", sa.String()),
        *(sa.Column(name, _ID) for name in (*references, "assessment_id", "section_id")),
        *(sa.Column(name, sa.JSON()) for name in ("before", "after", "details")),
        sa.PrimaryKeyConstraint("id", name="pk_events"),
        *(
            sa.ForeignKeyConstraint([name], [f"{table}.id"], name=f"fk_events_{name}")
            for name, table in references.items()
        ),
        sqlite_autoincrement=True,
    )
    is_postgres = op.get_bind().dialect.name == "postgresql"
    if is_postgres:  # or a worker that is still running could add an entry after the copy
        op.execute("LOCK TABLE history_entries IN ACCESS EXCLUSIVE MODE")
    op.execute(f"INSERT INTO events ({_KEPT}) SELECT {_KEPT} FROM history_entries")
    if is_postgres:
        op.execute("SELECT setval(pg_get_serial_sequence('events', 'id'), max(id)) FROM events")
    op.drop_table("history_entries")
    op.create_index("ix_events_course_id_id", "events", ["course_id", "id"])
    for name in ("assignment_id", "student_id", "assessment_id"):
        op.create_index(f"ix_events_{name}", "events", [name])
