"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
TIME = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.create_table(
        "accounts",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("sis_id", sa.String()),
        sa.Column("sis_requires_due_date", sa.Boolean(), nullable=False),
        sa.Column("sis_max_name_length", sa.Integer()),
        sa.Column("freezer_enabled", sa.Boolean(), nullable=False),
        sa.Column("frozen_attributes", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_accounts"),
        sa.UniqueConstraint("sis_id", name="uq_accounts_sis_id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "users",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("short_name", sa.String()),
        sa.Column("sortable_name", sa.String()),
        sa.Column("login_id", sa.String()),
        sa.Column("sis_id", sa.String()),
        sa.Column("email", sa.String()),
        sa.PrimaryKeyConstraint("id", name="pk_users"),
        sa.UniqueConstraint("login_id", name="uq_users_login_id"),
        sa.UniqueConstraint("sis_id", name="uq_users_sis_id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "access_tokens",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("user_id", ID),
        sa.Column("is_admin", sa.Boolean(), nullable=False),
        sa.Column("read_only", sa.Boolean(), nullable=False),
        sa.Column("expires_at", TIME),
        sa.Column("revoked_at", TIME),
        sa.CheckConstraint("is_admin = (user_id IS NULL)", name=op.f("ck_access_tokens_one_owner")),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_access_tokens_user_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_access_tokens"),
        sa.UniqueConstraint("digest", name="uq_access_tokens_digest"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_access_tokens_user_id", "access_tokens", ["user_id"])
    op.create_table(
        "courses",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("account_id", ID, nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("course_code", sa.String()),
        sa.Column("sis_id", sa.String()),
        sa.Column("time_zone", sa.String(), nullable=False),
        sa.Column("state", sa.String(40), nullable=False),
        sa.Column("post_manually", sa.Boolean(), nullable=False),
        sa.Column("hide_score_statistics", sa.Boolean(), nullable=False),
        sa.Column("source", sa.String()),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.ForeignKeyConstraint(["account_id"], ["accounts.id"], name="fk_courses_account_id"),
        sa.PrimaryKeyConstraint("id", name="pk_courses"),
        sa.UniqueConstraint("sis_id", name="uq_courses_sis_id"),
        sa.UniqueConstraint("source", "source_id", name="uq_courses_source_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_courses_account_id", "courses", ["account_id"])
    op.create_table(
        "user_sources",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("user_id", ID, nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.Column("source_id", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_user_sources_user_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_user_sources"),
        sa.UniqueConstraint("source", "source_id", name="uq_user_sources_source_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_user_sources_user_id", "user_sources", ["user_id"])
    op.create_table(
        "assessments",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("uuid", sa.String(), nullable=False),
        sa.Column("config", sa.JSON(), nullable=False),
        sa.Column("named_students", sa.JSON(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_assessments_course_id"),
        sa.PrimaryKeyConstraint("id", name="pk_assessments"),
        sa.UniqueConstraint("course_id", "source_id", name="uq_assessments_course_id_source_id"),
        sa.UniqueConstraint("course_id", "uuid", name="uq_assessments_course_id_uuid"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "assignment_groups",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("group_weight", sa.Float(), nullable=False),
        sa.Column("sis_id", sa.String()),
        sa.Column("drop_lowest", sa.Integer()),
        sa.Column("drop_highest", sa.Integer()),
        sa.Column("never_drop", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["course_id"], ["courses.id"], name="fk_assignment_groups_course_id"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_assignment_groups"),
        sa.UniqueConstraint(
            "course_id", "source_id", name="uq_assignment_groups_course_id_source_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "grading_periods",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("start_date", TIME, nullable=False),
        sa.Column("end_date", TIME, nullable=False),
        sa.Column("close_date", TIME, nullable=False),
        sa.Column("weight", sa.Float()),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_grading_periods_course_id"),
        sa.PrimaryKeyConstraint("id", name="pk_grading_periods"),
        sa.UniqueConstraint(
            "course_id", "source_id", name="uq_grading_periods_course_id_source_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "grading_standards",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("scheme", sa.JSON(), nullable=False),
        sa.Column("is_course_default", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["course_id"], ["courses.id"], name="fk_grading_standards_course_id"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_grading_standards"),
        sa.UniqueConstraint(
            "course_id", "source_id", name="uq_grading_standards_course_id_source_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index(
        "uq_grading_standards_default",
        "grading_standards",
        ["course_id"],
        unique=True,
        sqlite_where=sa.text("is_course_default"),
        postgresql_where=sa.text("is_course_default"),
    )
    op.create_table(
        "group_sets",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("member_limit", sa.Integer()),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_group_sets_course_id"),
        sa.PrimaryKeyConstraint("id", name="pk_group_sets"),
        sa.UniqueConstraint("course_id", "source_id", name="uq_group_sets_course_id_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "rubric_imports",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID),
        sa.Column("account_id", ID),
        sa.Column("user_id", ID),
        sa.Column("state", sa.String(40), nullable=False),
        sa.Column("rubric_ids", sa.JSON(), nullable=False),
        sa.Column("problems", sa.JSON(), nullable=False),
        sa.CheckConstraint(
            "(course_id IS NULL) <> (account_id IS NULL)", name=op.f("ck_rubric_imports_one_owner")
        ),
        sa.ForeignKeyConstraint(
            ["account_id"], ["accounts.id"], name="fk_rubric_imports_account_id"
        ),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_rubric_imports_course_id"),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_rubric_imports_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_rubric_imports"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_rubric_imports_account_id", "rubric_imports", ["account_id"])
    op.create_index("ix_rubric_imports_course_id", "rubric_imports", ["course_id"])
    op.create_table(
        "rubrics",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID),
        sa.Column("account_id", ID),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("copied_from_id", ID),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("state", sa.String(40), nullable=False),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("criteria", sa.JSON(), nullable=False),
        sa.Column("points_possible", sa.Float(), nullable=False),
        sa.Column("free_form_criterion_comments", sa.Boolean(), nullable=False),
        sa.Column("rating_order", sa.String(40), nullable=False),
        sa.Column("reusable", sa.Boolean(), nullable=False),
        sa.CheckConstraint(
            "(course_id IS NULL) <> (account_id IS NULL)", name=op.f("ck_rubrics_one_owner")
        ),
        sa.ForeignKeyConstraint(["account_id"], ["accounts.id"], name="fk_rubrics_account_id"),
        sa.ForeignKeyConstraint(
            ["copied_from_id"], ["rubrics.id"], name="fk_rubrics_copied_from_id"
        ),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_rubrics_course_id"),
        sa.PrimaryKeyConstraint("id", name="pk_rubrics"),
        sa.UniqueConstraint("course_id", "source_id", name="uq_rubrics_course_id_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_rubrics_account_id", "rubrics", ["account_id"])
    op.create_table(
        "sections",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("sis_id", sa.String()),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_sections_course_id"),
        sa.PrimaryKeyConstraint("id", name="pk_sections"),
        sa.UniqueConstraint("course_id", "source_id", name="uq_sections_course_id_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "student_labels",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("color", sa.String()),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_student_labels_course_id"),
        sa.PrimaryKeyConstraint("id", name="pk_student_labels"),
        sa.UniqueConstraint("course_id", "name", name="uq_student_labels_course_id_name"),
        sa.UniqueConstraint("course_id", "source_id", name="uq_student_labels_course_id_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "assignments",
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("description", sa.String()),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("unlock_at", TIME),
        sa.Column("due_at", TIME),
        sa.Column("lock_at", TIME),
        sa.Column("only_visible_to_overrides", sa.Boolean(), nullable=False),
        sa.Column("important_dates", sa.Boolean(), nullable=False),
        sa.Column("points_possible", sa.Float()),
        sa.Column("state", sa.String(40), nullable=False),
        sa.Column("grading_type", sa.String(40), nullable=False),
        sa.Column("assignment_group_id", ID, nullable=False),
        sa.Column("grading_standard_id", ID),
        sa.Column("omit_from_final_grade", sa.Boolean(), nullable=False),
        sa.Column("hide_in_gradebook", sa.Boolean(), nullable=False),
        sa.Column("post_manually", sa.Boolean(), nullable=False),
        sa.Column("muted", sa.Boolean(), nullable=False),
        sa.Column("submission_types", sa.JSON(), nullable=False),
        sa.Column("allowed_extensions", sa.JSON(), nullable=False),
        sa.Column("allowed_attempts", sa.Integer()),
        sa.Column("require_lockdown_browser", sa.Boolean(), nullable=False),
        sa.Column("group_set_id", ID),
        sa.Column("grade_group_students_individually", sa.Boolean(), nullable=False),
        sa.Column("peer_reviews", sa.Boolean(), nullable=False),
        sa.Column("automatic_peer_reviews", sa.Boolean(), nullable=False),
        sa.Column("anonymous_peer_reviews", sa.Boolean(), nullable=False),
        sa.Column("intra_group_peer_reviews", sa.Boolean(), nullable=False),
        sa.Column("peer_review_count", sa.Integer(), nullable=False),
        sa.Column("peer_reviews_assign_at", TIME),
        sa.Column("moderated_grading", sa.Boolean(), nullable=False),
        sa.Column("grader_count", sa.Integer(), nullable=False),
        sa.Column("final_grader_id", ID),
        sa.Column("grader_comments_visible_to_graders", sa.Boolean(), nullable=False),
        sa.Column("graders_anonymous_to_graders", sa.Boolean(), nullable=False),
        sa.Column("grader_names_visible_to_final_grader", sa.Boolean(), nullable=False),
        sa.Column("anonymous_grading", sa.Boolean(), nullable=False),
        sa.Column("anonymous_instructor_annotations", sa.Boolean(), nullable=False),
        sa.Column("anonymous_submissions", sa.Boolean(), nullable=False),
        sa.Column("turnitin_enabled", sa.Boolean(), nullable=False),
        sa.Column("vericite_enabled", sa.Boolean(), nullable=False),
        sa.Column("freeze_on_copy", sa.Boolean(), nullable=False),
        sa.Column("frozen_attributes", sa.JSON(), nullable=False),
        sa.Column("post_to_sis", sa.Boolean(), nullable=False),
        sa.Column("sis_id", sa.String()),
        sa.Column("integration_id", sa.String()),
        sa.Column("turnitin_settings", sa.JSON()),
        sa.Column("integration_data", sa.JSON()),
        sa.Column("external_tool_tag_attributes", sa.JSON()),
        sa.Column("is_quiz_assignment", sa.Boolean(), nullable=False),
        sa.Column("quiz_id", sa.String()),
        sa.Column("discussion_topic", sa.JSON()),
        sa.Column("annotatable_attachment_id", sa.String()),
        sa.Column("html_url", sa.String()),
        sa.Column("submissions_download_url", sa.String()),
        sa.Column("ab_guid", sa.JSON(), nullable=False),
        sa.Column("original_course_id", sa.String()),
        sa.Column("original_assignment_id", sa.String()),
        sa.Column("original_assignment_name", sa.String()),
        sa.Column("original_lti_resource_link_id", sa.String()),
        sa.Column("original_quiz_id", sa.String()),
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("grades_published_at", TIME),
        sa.ForeignKeyConstraint(
            ["assignment_group_id"],
            ["assignment_groups.id"],
            name="fk_assignments_assignment_group_id",
        ),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_assignments_course_id"),
        sa.ForeignKeyConstraint(
            ["final_grader_id"],
            ["users.id"],
            name="fk_assignments_final_grader_id",
            ondelete="SET NULL",
        ),
        sa.ForeignKeyConstraint(
            ["grading_standard_id"],
            ["grading_standards.id"],
            name="fk_assignments_grading_standard_id",
            ondelete="SET NULL",
        ),
        sa.ForeignKeyConstraint(
            ["group_set_id"],
            ["group_sets.id"],
            name="fk_assignments_group_set_id",
            ondelete="SET NULL",
        ),
        sa.PrimaryKeyConstraint("id", name="pk_assignments"),
        sa.UniqueConstraint("course_id", "source_id", name="uq_assignments_course_id_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_assignments_assignment_group_id", "assignments", ["assignment_group_id"])
    op.create_index("ix_assignments_final_grader_id", "assignments", ["final_grader_id"])
    op.create_index("ix_assignments_grading_standard_id", "assignments", ["grading_standard_id"])
    op.create_index("ix_assignments_group_set_id", "assignments", ["group_set_id"])
    op.create_index("ix_assignments_sis_id", "assignments", ["sis_id"])
    op.create_index(
        "uq_assignments_sis_id",
        "assignments",
        ["course_id", "sis_id"],
        unique=True,
        sqlite_where=sa.text("state <> 'deleted'"),
        postgresql_where=sa.text("state <> 'deleted'"),
    )
    op.create_table(
        "enrollments",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("user_id", ID, nullable=False),
        sa.Column("section_id", ID, nullable=False),
        sa.Column("type", sa.String(40), nullable=False),
        sa.Column("state", sa.String(40), nullable=False),
        sa.Column("limit_privileges_to_course_section", sa.Boolean(), nullable=False),
        sa.Column("associated_user_id", ID),
        sa.ForeignKeyConstraint(
            ["associated_user_id"], ["users.id"], name="fk_enrollments_associated_user_id"
        ),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_enrollments_course_id"),
        sa.ForeignKeyConstraint(["section_id"], ["sections.id"], name="fk_enrollments_section_id"),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_enrollments_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_enrollments"),
        sa.UniqueConstraint(
            "user_id",
            "section_id",
            "associated_user_id",
            name="uq_enrollments_user_id_section_id_associated_user_id",
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_enrollments_associated_user_id", "enrollments", ["associated_user_id"])
    op.create_index("ix_enrollments_course_id_user_id", "enrollments", ["course_id", "user_id"])
    op.create_index("ix_enrollments_section_id", "enrollments", ["section_id"])
    op.create_index(
        "uq_enrollments_seat",
        "enrollments",
        ["user_id", "section_id", "type"],
        unique=True,
        sqlite_where=sa.text("associated_user_id IS NULL"),
        postgresql_where=sa.text("associated_user_id IS NULL"),
    )
    op.create_table(
        "groups",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("group_set_id", ID, nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("deleted", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_groups_course_id"),
        sa.ForeignKeyConstraint(
            ["group_set_id"], ["group_sets.id"], name="fk_groups_group_set_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_groups"),
        sa.UniqueConstraint("course_id", "source_id", name="uq_groups_course_id_source_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_groups_group_set_id", "groups", ["group_set_id"])
    op.create_table(
        "label_members",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("label_id", ID, nullable=False),
        sa.Column("user_id", ID, nullable=False),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_label_members_course_id"),
        sa.ForeignKeyConstraint(
            ["label_id"],
            ["student_labels.id"],
            name="fk_label_members_label_id",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_label_members_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_label_members"),
        sa.UniqueConstraint("user_id", "label_id", name="uq_label_members_user_id_label_id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_label_members_course_id", "label_members", ["course_id"])
    op.create_index("ix_label_members_label_id", "label_members", ["label_id"])
    op.create_table(
        "group_members",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("group_set_id", ID, nullable=False),
        sa.Column("group_id", ID, nullable=False),
        sa.Column("user_id", ID, nullable=False),
        sa.Column("is_imported", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_group_members_course_id"),
        sa.ForeignKeyConstraint(
            ["group_id"], ["groups.id"], name="fk_group_members_group_id", ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["group_set_id"],
            ["group_sets.id"],
            name="fk_group_members_group_set_id",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_group_members_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_group_members"),
        sa.UniqueConstraint(
            "user_id", "group_set_id", name="uq_group_members_user_id_group_set_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_group_members_course_id_user_id", "group_members", ["course_id", "user_id"])
    op.create_index("ix_group_members_group_id", "group_members", ["group_id"])
    op.create_index("ix_group_members_group_set_id", "group_members", ["group_set_id"])
    op.create_table(
        "history_entries",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("kind", sa.String(40), nullable=False),
        sa.Column("actor_id", ID),
        sa.Column("title", sa.String()),
        sa.Column("assignment_id", ID),
        sa.Column("assessment_id", ID),
        sa.Column("student_id", ID),
        sa.Column("section_id", ID),
        sa.Column("before", sa.JSON()),
        sa.Column("after", sa.JSON()),
        sa.ForeignKeyConstraint(["actor_id"], ["users.id"], name="fk_history_entries_actor_id"),
        sa.ForeignKeyConstraint(
            ["assessment_id"],
            ["assessments.id"],
            name="fk_history_entries_assessment_id",
            ondelete="SET NULL",
        ),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name="fk_history_entries_assignment_id"
        ),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_history_entries_course_id"),
        sa.ForeignKeyConstraint(
            ["section_id"],
            ["sections.id"],
            name="fk_history_entries_section_id",
            ondelete="SET NULL",
        ),
        sa.ForeignKeyConstraint(["student_id"], ["users.id"], name="fk_history_entries_student_id"),
        sa.PrimaryKeyConstraint("id", name="pk_history_entries"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_history_entries_assessment_id", "history_entries", ["assessment_id"])
    op.create_index("ix_history_entries_assignment_id", "history_entries", ["assignment_id"])
    op.create_index("ix_history_entries_course_id", "history_entries", ["course_id"])
    op.create_index("ix_history_entries_section_id", "history_entries", ["section_id"])
    op.create_index("ix_history_entries_student_id", "history_entries", ["student_id"])
    op.create_table(
        "overrides",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("assignment_id", ID, nullable=False),
        sa.Column("target", sa.String(40), nullable=False),
        sa.Column("section_id", ID),
        sa.Column("group_id", ID),
        sa.Column("title", sa.String()),
        sa.Column("unassign_item", sa.Boolean(), nullable=False),
        sa.Column("unlock_at", TIME),
        sa.Column("unlock_at_overridden", sa.Boolean(), nullable=False),
        sa.Column("due_at", TIME),
        sa.Column("due_at_overridden", sa.Boolean(), nullable=False),
        sa.Column("lock_at", TIME),
        sa.Column("lock_at_overridden", sa.Boolean(), nullable=False),
        sa.Column("external_ids", sa.JSON()),
        sa.CheckConstraint(
            "(target = 'CourseSection') = (section_id IS NOT NULL)",
            name=op.f("ck_overrides_section"),
        ),
        sa.CheckConstraint(
            "(target = 'Group') = (group_id IS NOT NULL)", name=op.f("ck_overrides_group")
        ),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name="fk_overrides_assignment_id"
        ),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_overrides_course_id"),
        sa.ForeignKeyConstraint(
            ["group_id"], ["groups.id"], name="fk_overrides_group_id", ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["section_id"], ["sections.id"], name="fk_overrides_section_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_overrides"),
        sa.UniqueConstraint(
            "assignment_id", "group_id", name="uq_overrides_assignment_id_group_id"
        ),
        sa.UniqueConstraint(
            "assignment_id", "section_id", name="uq_overrides_assignment_id_section_id"
        ),
        sa.UniqueConstraint(
            "assignment_id", "source_id", name="uq_overrides_assignment_id_source_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_overrides_group_id", "overrides", ["group_id"])
    op.create_index("ix_overrides_section_id", "overrides", ["section_id"])
    op.create_index(
        "uq_overrides_course",
        "overrides",
        ["assignment_id"],
        unique=True,
        sqlite_where=sa.text("target = 'Course'"),
        postgresql_where=sa.text("target = 'Course'"),
    )
    op.create_table(
        "rubric_associations",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("rubric_id", ID, nullable=False),
        sa.Column("course_id", ID),
        sa.Column("account_id", ID),
        sa.Column("assignment_id", ID),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("state", sa.String(40), nullable=False),
        sa.Column("association_type", sa.String(40), nullable=False),
        sa.Column("purpose", sa.String(40), nullable=False),
        sa.Column("title", sa.String()),
        sa.Column("bookmarked", sa.Boolean(), nullable=False),
        sa.Column("use_for_grading", sa.Boolean(), nullable=False),
        sa.Column("hide_score_total", sa.Boolean(), nullable=False),
        sa.Column("hide_points", sa.Boolean(), nullable=False),
        sa.Column("hide_outcome_results", sa.Boolean(), nullable=False),
        sa.Column("saved_comments", sa.JSON()),
        sa.CheckConstraint(
            "(course_id IS NULL) <> (account_id IS NULL)",
            name=op.f("ck_rubric_associations_one_owner"),
        ),
        sa.ForeignKeyConstraint(
            ["account_id"], ["accounts.id"], name="fk_rubric_associations_account_id"
        ),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name="fk_rubric_associations_assignment_id"
        ),
        sa.ForeignKeyConstraint(
            ["course_id"], ["courses.id"], name="fk_rubric_associations_course_id"
        ),
        sa.ForeignKeyConstraint(
            ["rubric_id"], ["rubrics.id"], name="fk_rubric_associations_rubric_id"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_rubric_associations"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_rubric_associations_account_id", "rubric_associations", ["account_id"])
    op.create_index(
        "ix_rubric_associations_assignment_id", "rubric_associations", ["assignment_id"]
    )
    op.create_index("ix_rubric_associations_course_id", "rubric_associations", ["course_id"])
    op.create_index("ix_rubric_associations_rubric_id", "rubric_associations", ["rubric_id"])
    op.create_index(
        "uq_rubric_associations_grading",
        "rubric_associations",
        ["assignment_id"],
        unique=True,
        sqlite_where=sa.text("state = 'active' AND purpose = 'grading'"),
        postgresql_where=sa.text("state = 'active' AND purpose = 'grading'"),
    )
    op.create_table(
        "submissions",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("assignment_id", ID, nullable=False),
        sa.Column("user_id", ID, nullable=False),
        sa.Column("anonymous_id", sa.String(), nullable=False),
        sa.Column("state", sa.String(40), nullable=False),
        sa.Column("is_blank", sa.Boolean(), nullable=False),
        sa.Column("attempt", sa.Integer(), nullable=False),
        sa.Column("extra_attempts", sa.Integer(), nullable=False),
        sa.Column("submission_type", sa.String(40)),
        sa.Column("body", sa.String()),
        sa.Column("url", sa.String()),
        sa.Column("submitted_at", TIME),
        sa.Column("late_policy_status", sa.String(40)),
        sa.Column("seconds_late_override", sa.Integer()),
        sa.Column("score", sa.Float()),
        sa.Column("grade", sa.String()),
        sa.Column("excused", sa.Boolean(), nullable=False),
        sa.Column("grader_id", ID),
        sa.Column("graded_at", TIME),
        sa.Column("graded_anonymously", sa.Boolean(), nullable=False),
        sa.Column("graded_automatically", sa.Boolean(), nullable=False),
        sa.Column("posted_at", TIME),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name="fk_submissions_assignment_id"
        ),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_submissions_course_id"),
        sa.ForeignKeyConstraint(["grader_id"], ["users.id"], name="fk_submissions_grader_id"),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_submissions_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_submissions"),
        sa.UniqueConstraint(
            "user_id", "assignment_id", name="uq_submissions_user_id_assignment_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_submissions_assignment_id_id", "submissions", ["assignment_id", "id"])
    op.create_table(
        "earlier_attempts",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("submission_id", ID, nullable=False),
        sa.Column("attempt", sa.Integer(), nullable=False),
        sa.Column("submission_type", sa.String(40)),
        sa.Column("body", sa.String()),
        sa.Column("url", sa.String()),
        sa.Column("submitted_at", TIME),
        sa.ForeignKeyConstraint(
            ["course_id"], ["courses.id"], name="fk_earlier_attempts_course_id"
        ),
        sa.ForeignKeyConstraint(
            ["submission_id"],
            ["submissions.id"],
            name="fk_earlier_attempts_submission_id",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("id", name="pk_earlier_attempts"),
        sa.UniqueConstraint(
            "submission_id", "attempt", name="uq_earlier_attempts_submission_id_attempt"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_earlier_attempts_course_id", "earlier_attempts", ["course_id"])
    op.create_table(
        "override_students",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("override_id", ID, nullable=False),
        sa.Column("assignment_id", ID, nullable=False),
        sa.Column("user_id", ID, nullable=False),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name="fk_override_students_assignment_id"
        ),
        sa.ForeignKeyConstraint(
            ["course_id"], ["courses.id"], name="fk_override_students_course_id"
        ),
        sa.ForeignKeyConstraint(
            ["override_id"],
            ["overrides.id"],
            name="fk_override_students_override_id",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_override_students_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_override_students"),
        sa.UniqueConstraint(
            "user_id", "assignment_id", name="uq_override_students_user_id_assignment_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_override_students_override_id", "override_students", ["override_id"])
    op.create_table(
        "peer_reviews",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("assignment_id", ID, nullable=False),
        sa.Column("submission_id", ID, nullable=False),
        sa.Column("reviewer_id", ID, nullable=False),
        sa.Column("completed", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name="fk_peer_reviews_assignment_id"
        ),
        sa.ForeignKeyConstraint(["course_id"], ["courses.id"], name="fk_peer_reviews_course_id"),
        sa.ForeignKeyConstraint(["reviewer_id"], ["users.id"], name="fk_peer_reviews_reviewer_id"),
        sa.ForeignKeyConstraint(
            ["submission_id"],
            ["submissions.id"],
            name="fk_peer_reviews_submission_id",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("id", name="pk_peer_reviews"),
        sa.UniqueConstraint(
            "submission_id", "reviewer_id", name="uq_peer_reviews_submission_id_reviewer_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_peer_reviews_assignment_id", "peer_reviews", ["assignment_id"])
    op.create_index("ix_peer_reviews_reviewer_id", "peer_reviews", ["reviewer_id"])
    op.create_table(
        "provisional_grades",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("assignment_id", ID, nullable=False),
        sa.Column("submission_id", ID, nullable=False),
        sa.Column("scorer_id", ID),
        sa.Column("score", sa.Float()),
        sa.Column("grade", sa.String()),
        sa.Column("selected", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["assignment_id"], ["assignments.id"], name="fk_provisional_grades_assignment_id"
        ),
        sa.ForeignKeyConstraint(
            ["course_id"], ["courses.id"], name="fk_provisional_grades_course_id"
        ),
        sa.ForeignKeyConstraint(
            ["scorer_id"], ["users.id"], name="fk_provisional_grades_scorer_id"
        ),
        sa.ForeignKeyConstraint(
            ["submission_id"],
            ["submissions.id"],
            name="fk_provisional_grades_submission_id",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("id", name="pk_provisional_grades"),
        sa.UniqueConstraint(
            "submission_id", "scorer_id", name="uq_provisional_grades_submission_id_scorer_id"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_provisional_grades_assignment_id", "provisional_grades", ["assignment_id"])
    op.create_index(
        "uq_provisional_grades_selected",
        "provisional_grades",
        ["submission_id"],
        unique=True,
        sqlite_where=sa.text("selected"),
        postgresql_where=sa.text("selected"),
    )
    op.create_table(
        "rubric_assessments",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("association_id", ID, nullable=False),
        sa.Column("submission_id", ID, nullable=False),
        sa.Column("assessment_type", sa.String(40), nullable=False),
        sa.Column("assessor_id", ID),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("artifact_attempt", sa.Integer()),
        sa.Column("score", sa.Float()),
        sa.Column("marks", sa.JSON(), nullable=False),
        sa.Column("earlier_attempts", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["assessor_id"], ["users.id"], name="fk_rubric_assessments_assessor_id"
        ),
        sa.ForeignKeyConstraint(
            ["association_id"],
            ["rubric_associations.id"],
            name="fk_rubric_assessments_association_id",
        ),
        sa.ForeignKeyConstraint(
            ["course_id"], ["courses.id"], name="fk_rubric_assessments_course_id"
        ),
        sa.ForeignKeyConstraint(
            ["submission_id"],
            ["submissions.id"],
            name="fk_rubric_assessments_submission_id",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("id", name="pk_rubric_assessments"),
        sa.UniqueConstraint(
            "submission_id",
            "association_id",
            "assessment_type",
            "assessor_id",
            name="uq_rubric_assessments_assessor",
        ),
        sqlite_autoincrement=True,
    )
    op.create_index(
        "ix_rubric_assessments_association_id", "rubric_assessments", ["association_id"]
    )
    op.create_index(
        "uq_rubric_assessments_grading",
        "rubric_assessments",
        ["association_id", "submission_id"],
        unique=True,
        sqlite_where=sa.text("assessment_type = 'grading'"),
        postgresql_where=sa.text("assessment_type = 'grading'"),
    )
    op.create_table(
        "submission_comments",
        sa.Column("id", ID, nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        sa.Column("course_id", ID, nullable=False),
        sa.Column("source_id", sa.String()),
        sa.Column("export_id", sa.String()),
        sa.Column("submission_id", ID, nullable=False),
        sa.Column("author_id", ID),
        sa.Column("author_role", sa.String(40), nullable=False),
        sa.Column("comment", sa.String(), nullable=False),
        sa.Column("attempt", sa.Integer(), nullable=False),
        sa.Column("provisional", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["author_id"], ["users.id"], name="fk_submission_comments_author_id"
        ),
        sa.ForeignKeyConstraint(
            ["course_id"], ["courses.id"], name="fk_submission_comments_course_id"
        ),
        sa.ForeignKeyConstraint(
            ["submission_id"],
            ["submissions.id"],
            name="fk_submission_comments_submission_id",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("id", name="pk_submission_comments"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_submission_comments_course_id", "submission_comments", ["course_id"])
    op.create_index(
        "ix_submission_comments_submission_id", "submission_comments", ["submission_id"]
    )
