"""The PrairieLearn course instances that a course's assessments came from."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

_ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "course_instances",
        sa.Column("id", _ID, nullable=False),
        *(
            sa.Column(name, sa.DateTime(timezone=True), nullable=False)
            for name in ("created_at", "updated_at")
        ),
        sa.Column("course_id", _ID, nullable=False),
        sa.Column("origin", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("config", sa.JSON(none_as_null=True)),
        sa.Column("assessment_sets", sa.JSON(), nullable=False),
        sa.Column("files", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_course_instances"),
        sa.ForeignKeyConstraint(
            ["course_id"], ["courses.id"], name="fk_course_instances_course_id"
        ),
        sa.UniqueConstraint("course_id", "origin", name="uq_course_instances_course_id_origin"),
        sqlite_autoincrement=True,
    )
