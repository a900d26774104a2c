SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.access_tokens (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    digest character varying NOT NULL,
    user_id bigint,
    is_admin boolean NOT NULL,
    read_only boolean NOT NULL,
    expires_at timestamp with time zone,
    revoked_at timestamp with time zone,
    CONSTRAINT ck_access_tokens_one_owner CHECK ((is_admin = (user_id IS NULL)))
);
CREATE SEQUENCE public.access_tokens_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.access_tokens_id_seq OWNED BY public.access_tokens.id;
CREATE TABLE public.accommodations (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    user_id bigint NOT NULL,
    extra_days integer NOT NULL,
    extra_days_on_exams boolean NOT NULL,
    time_limit_multiplier double precision,
    starts_at timestamp with time zone,
    ends_at timestamp with time zone
);
CREATE SEQUENCE public.accommodations_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.accommodations_id_seq OWNED BY public.accommodations.id;
CREATE TABLE public.accounts (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    name character varying NOT NULL,
    sis_id character varying,
    sis_requires_due_date boolean NOT NULL,
    sis_max_name_length integer,
    freezer_enabled boolean NOT NULL,
    frozen_attributes json NOT NULL
);
CREATE SEQUENCE public.accounts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.accounts_id_seq OWNED BY public.accounts.id;
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.assessments (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    uuid character varying NOT NULL,
    config json NOT NULL,
    named_students json NOT NULL,
    version integer NOT NULL
);
CREATE SEQUENCE public.assessments_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.assessments_id_seq OWNED BY public.assessments.id;
CREATE TABLE public.assignment_groups (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    name character varying NOT NULL,
    "position" integer NOT NULL,
    group_weight double precision NOT NULL,
    sis_id character varying,
    drop_lowest integer,
    drop_highest integer,
    never_drop json NOT NULL
);
CREATE SEQUENCE public.assignment_groups_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.assignment_groups_id_seq OWNED BY public.assignment_groups.id;
CREATE TABLE public.assignments (
    name character varying NOT NULL,
    description character varying,
    "position" integer NOT NULL,
    unlock_at timestamp with time zone,
    due_at timestamp with time zone,
    lock_at timestamp with time zone,
    only_visible_to_overrides boolean NOT NULL,
    important_dates boolean NOT NULL,
    points_possible double precision,
    state character varying(40) NOT NULL,
    grading_type character varying(40) NOT NULL,
    assignment_group_id bigint NOT NULL,
    grading_standard_id bigint,
    omit_from_final_grade boolean NOT NULL,
    hide_in_gradebook boolean NOT NULL,
    post_manually boolean NOT NULL,
    muted boolean NOT NULL,
    submission_types json NOT NULL,
    allowed_extensions json NOT NULL,
    allowed_attempts integer,
    require_lockdown_browser boolean NOT NULL,
    group_set_id bigint,
    grade_group_students_individually boolean NOT NULL,
    peer_reviews boolean NOT NULL,
    automatic_peer_reviews boolean NOT NULL,
    anonymous_peer_reviews boolean NOT NULL,
    intra_group_peer_reviews boolean NOT NULL,
    peer_review_count integer NOT NULL,
    peer_reviews_assign_at timestamp with time zone,
    moderated_grading boolean NOT NULL,
    grader_count integer NOT NULL,
    final_grader_id bigint,
    grader_comments_visible_to_graders boolean NOT NULL,
    graders_anonymous_to_graders boolean NOT NULL,
    grader_names_visible_to_final_grader boolean NOT NULL,
    anonymous_grading boolean NOT NULL,
    anonymous_instructor_annotations boolean NOT NULL,
    anonymous_submissions boolean NOT NULL,
    turnitin_enabled boolean NOT NULL,
    vericite_enabled boolean NOT NULL,
    freeze_on_copy boolean NOT NULL,
    frozen_attributes json NOT NULL,
    post_to_sis boolean NOT NULL,
    sis_id character varying,
    integration_id character varying,
    turnitin_settings json,
    integration_data json,
    external_tool_tag_attributes json,
    is_quiz_assignment boolean NOT NULL,
    quiz_id character varying,
    discussion_topic json,
    annotatable_attachment_id character varying,
    html_url character varying,
    submissions_download_url character varying,
    ab_guid json NOT NULL,
    original_course_id character varying,
    original_assignment_id character varying,
    original_assignment_name character varying,
    original_lti_resource_link_id character varying,
    original_quiz_id character varying,
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    version integer NOT NULL,
    grades_published_at timestamp with time zone,
    checkpoints json
);
CREATE SEQUENCE public.assignments_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.assignments_id_seq OWNED BY public.assignments.id;
CREATE TABLE public.calendar_feeds (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    user_id bigint NOT NULL,
    digest character varying NOT NULL
);
CREATE SEQUENCE public.calendar_feeds_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.calendar_feeds_id_seq OWNED BY public.calendar_feeds.id;
CREATE TABLE public.canvas_links (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    site character varying NOT NULL,
    canvas_course_id character varying NOT NULL,
    last_synced_at timestamp with time zone,
    swept_at timestamp with time zone,
    read_until timestamp with time zone,
    fingerprints json NOT NULL,
    last_in_turn character varying,
    event_position bigint NOT NULL,
    lease_holder character varying,
    lease_until timestamp with time zone
);
CREATE SEQUENCE public.canvas_links_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.canvas_links_id_seq OWNED BY public.canvas_links.id;
CREATE TABLE public.course_instances (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    origin character varying NOT NULL,
    name character varying NOT NULL,
    config json,
    assessment_sets json NOT NULL,
    files json NOT NULL
);
CREATE SEQUENCE public.course_instances_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.course_instances_id_seq OWNED BY public.course_instances.id;
CREATE TABLE public.course_nicknames (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    user_id bigint NOT NULL,
    nickname character varying
);
CREATE SEQUENCE public.course_nicknames_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.course_nicknames_id_seq OWNED BY public.course_nicknames.id;
CREATE TABLE public.courses (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    account_id bigint NOT NULL,
    name character varying NOT NULL,
    course_code character varying,
    sis_id character varying,
    time_zone character varying NOT NULL,
    state character varying(40) NOT NULL,
    post_manually boolean NOT NULL,
    hide_score_statistics boolean NOT NULL,
    source character varying,
    source_id character varying,
    export_id character varying,
    apply_group_weights boolean DEFAULT false NOT NULL,
    weighted_grading_periods boolean DEFAULT false NOT NULL,
    hide_final_grades boolean DEFAULT false NOT NULL,
    use_built_in_scheme boolean DEFAULT false NOT NULL,
    term_id bigint
);
CREATE SEQUENCE public.courses_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.courses_id_seq OWNED BY public.courses.id;
CREATE TABLE public.custom_grade_statuses (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    account_id bigint NOT NULL,
    name character varying NOT NULL,
    color character varying NOT NULL
);
CREATE SEQUENCE public.custom_grade_statuses_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.custom_grade_statuses_id_seq OWNED BY public.custom_grade_statuses.id;
CREATE TABLE public.earlier_attempts (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    submission_id bigint NOT NULL,
    attempt integer NOT NULL,
    submission_type character varying(40),
    body character varying,
    url character varying,
    submitted_at timestamp with time zone
);
CREATE SEQUENCE public.earlier_attempts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.earlier_attempts_id_seq OWNED BY public.earlier_attempts.id;
CREATE TABLE public.enrollments (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    user_id bigint NOT NULL,
    section_id bigint NOT NULL,
    type character varying(40) NOT NULL,
    state character varying(40) NOT NULL,
    limit_privileges_to_course_section boolean NOT NULL,
    associated_user_id bigint,
    never_admitted boolean DEFAULT false NOT NULL
);
CREATE SEQUENCE public.enrollments_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.enrollments_id_seq OWNED BY public.enrollments.id;
CREATE TABLE public.events (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    kind character varying NOT NULL,
    title character varying,
    course_id bigint,
    actor_id bigint,
    assignment_id bigint,
    student_id bigint,
    assessment_id bigint,
    section_id bigint,
    before json,
    after json,
    details json,
    cause character varying(40)
);
CREATE SEQUENCE public.events_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.events_id_seq OWNED BY public.events.id;
CREATE TABLE public.files (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    user_id bigint NOT NULL,
    state character varying(40) NOT NULL,
    key character varying NOT NULL,
    secret character varying NOT NULL,
    name character varying NOT NULL,
    size integer NOT NULL,
    attempt integer NOT NULL,
    "position" integer NOT NULL,
    course_id bigint,
    submission_id bigint
);
CREATE SEQUENCE public.files_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.files_id_seq OWNED BY public.files.id;
CREATE TABLE public.grading_periods (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    title character varying NOT NULL,
    start_date timestamp with time zone NOT NULL,
    end_date timestamp with time zone NOT NULL,
    close_date timestamp with time zone NOT NULL,
    weight double precision
);
CREATE SEQUENCE public.grading_periods_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.grading_periods_id_seq OWNED BY public.grading_periods.id;
CREATE TABLE public.grading_standards (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    title character varying NOT NULL,
    scheme json NOT NULL,
    is_course_default boolean NOT NULL
);
CREATE SEQUENCE public.grading_standards_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.grading_standards_id_seq OWNED BY public.grading_standards.id;
CREATE TABLE public.group_members (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    group_set_id bigint NOT NULL,
    group_id bigint NOT NULL,
    user_id bigint NOT NULL,
    is_imported boolean NOT NULL
);
CREATE SEQUENCE public.group_members_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.group_members_id_seq OWNED BY public.group_members.id;
CREATE TABLE public.group_sets (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    name character varying NOT NULL,
    member_limit integer,
    sis_id character varying
);
CREATE SEQUENCE public.group_sets_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.group_sets_id_seq OWNED BY public.group_sets.id;
CREATE TABLE public.groups (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    group_set_id bigint NOT NULL,
    name character varying NOT NULL,
    deleted boolean NOT NULL,
    sis_id character varying
);
CREATE SEQUENCE public.groups_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.groups_id_seq OWNED BY public.groups.id;
CREATE TABLE public.idempotency_keys (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    digest character varying NOT NULL,
    body_digest character varying NOT NULL,
    outcomes json NOT NULL,
    answer character varying
);
CREATE SEQUENCE public.idempotency_keys_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.idempotency_keys_id_seq OWNED BY public.idempotency_keys.id;
CREATE TABLE public.imported_values (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    table_name character varying NOT NULL,
    by_key json NOT NULL
);
CREATE SEQUENCE public.imported_values_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.imported_values_id_seq OWNED BY public.imported_values.id;
CREATE TABLE public.label_members (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    label_id bigint NOT NULL,
    user_id bigint NOT NULL
);
CREATE SEQUENCE public.label_members_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.label_members_id_seq OWNED BY public.label_members.id;
CREATE TABLE public.late_policies (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    late_submission_deduction_enabled boolean NOT NULL,
    late_submission_deduction double precision NOT NULL,
    late_submission_interval character varying(40) NOT NULL,
    late_submission_minimum_percent_enabled boolean NOT NULL,
    late_submission_minimum_percent double precision NOT NULL,
    missing_submission_deduction_enabled boolean NOT NULL,
    missing_submission_deduction double precision NOT NULL,
    applied_until timestamp with time zone NOT NULL
);
CREATE SEQUENCE public.late_policies_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.late_policies_id_seq OWNED BY public.late_policies.id;
CREATE TABLE public.override_scores (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    user_id bigint NOT NULL,
    grading_period_id bigint,
    score double precision,
    custom_grade_status_id bigint
);
CREATE SEQUENCE public.override_scores_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.override_scores_id_seq OWNED BY public.override_scores.id;
CREATE TABLE public.override_students (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    override_id bigint NOT NULL,
    assignment_id bigint NOT NULL,
    user_id bigint NOT NULL
);
CREATE SEQUENCE public.override_students_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.override_students_id_seq OWNED BY public.override_students.id;
CREATE TABLE public.overrides (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    assignment_id bigint NOT NULL,
    target character varying(40) NOT NULL,
    section_id bigint,
    group_id bigint,
    title character varying,
    unassign_item boolean NOT NULL,
    unlock_at timestamp with time zone,
    unlock_at_overridden boolean NOT NULL,
    due_at timestamp with time zone,
    due_at_overridden boolean NOT NULL,
    lock_at timestamp with time zone,
    lock_at_overridden boolean NOT NULL,
    external_ids json,
    CONSTRAINT ck_overrides_group CHECK ((((target)::text = 'Group'::text) = (group_id IS NOT NULL))),
    CONSTRAINT ck_overrides_section CHECK ((((target)::text = 'CourseSection'::text) = (section_id IS NOT NULL)))
);
CREATE SEQUENCE public.overrides_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.overrides_id_seq OWNED BY public.overrides.id;
CREATE TABLE public.peer_review_rounds (
    id bigint NOT NULL,
    assignment_id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    held_at timestamp with time zone NOT NULL,
    dealt_ids json NOT NULL,
    waiting_ids json NOT NULL,
    has_waiting boolean NOT NULL
);
CREATE SEQUENCE public.peer_review_rounds_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.peer_review_rounds_id_seq OWNED BY public.peer_review_rounds.id;
CREATE TABLE public.peer_reviews (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    assignment_id bigint NOT NULL,
    submission_id bigint NOT NULL,
    reviewer_id bigint NOT NULL,
    completed boolean NOT NULL
);
CREATE SEQUENCE public.peer_reviews_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.peer_reviews_id_seq OWNED BY public.peer_reviews.id;
CREATE TABLE public.progresses (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    user_id bigint,
    tag character varying NOT NULL,
    message character varying NOT NULL
);
CREATE SEQUENCE public.progresses_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.progresses_id_seq OWNED BY public.progresses.id;
CREATE TABLE public.provisional_grades (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    assignment_id bigint NOT NULL,
    submission_id bigint NOT NULL,
    scorer_id bigint,
    score double precision,
    grade character varying,
    selected boolean NOT NULL
);
CREATE SEQUENCE public.provisional_grades_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.provisional_grades_id_seq OWNED BY public.provisional_grades.id;
CREATE TABLE public.rubric_assessments (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    association_id bigint NOT NULL,
    submission_id bigint NOT NULL,
    assessment_type character varying(40) NOT NULL,
    assessor_id bigint,
    version integer NOT NULL,
    artifact_attempt integer,
    score double precision,
    marks json NOT NULL,
    earlier_attempts json NOT NULL
);
CREATE SEQUENCE public.rubric_assessments_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.rubric_assessments_id_seq OWNED BY public.rubric_assessments.id;
CREATE TABLE public.rubric_associations (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    rubric_id bigint NOT NULL,
    course_id bigint,
    account_id bigint,
    assignment_id bigint,
    source_id character varying,
    export_id character varying,
    state character varying(40) NOT NULL,
    association_type character varying(40) NOT NULL,
    purpose character varying(40) NOT NULL,
    title character varying,
    bookmarked boolean NOT NULL,
    use_for_grading boolean NOT NULL,
    hide_score_total boolean NOT NULL,
    hide_points boolean NOT NULL,
    hide_outcome_results boolean NOT NULL,
    saved_comments json,
    CONSTRAINT ck_rubric_associations_one_owner CHECK (((course_id IS NULL) <> (account_id IS NULL)))
);
CREATE SEQUENCE public.rubric_associations_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.rubric_associations_id_seq OWNED BY public.rubric_associations.id;
CREATE TABLE public.rubric_imports (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint,
    account_id bigint,
    user_id bigint,
    state character varying(40) NOT NULL,
    rubric_ids json NOT NULL,
    problems json NOT NULL,
    CONSTRAINT ck_rubric_imports_one_owner CHECK (((course_id IS NULL) <> (account_id IS NULL)))
);
CREATE SEQUENCE public.rubric_imports_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.rubric_imports_id_seq OWNED BY public.rubric_imports.id;
CREATE TABLE public.rubrics (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint,
    account_id bigint,
    source_id character varying,
    export_id character varying,
    copied_from_id bigint,
    version integer NOT NULL,
    state character varying(40) NOT NULL,
    title character varying NOT NULL,
    criteria json NOT NULL,
    points_possible double precision NOT NULL,
    free_form_criterion_comments boolean NOT NULL,
    rating_order character varying(40) NOT NULL,
    reusable boolean NOT NULL,
    CONSTRAINT ck_rubrics_one_owner CHECK (((course_id IS NULL) <> (account_id IS NULL)))
);
CREATE SEQUENCE public.rubrics_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.rubrics_id_seq OWNED BY public.rubrics.id;
CREATE TABLE public.sections (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    name character varying NOT NULL,
    sis_id character varying
);
CREATE SEQUENCE public.sections_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.sections_id_seq OWNED BY public.sections.id;
CREATE TABLE public.student_labels (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    name character varying NOT NULL,
    color character varying
);
CREATE SEQUENCE public.student_labels_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.student_labels_id_seq OWNED BY public.student_labels.id;
CREATE TABLE public.submission_comments (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    submission_id bigint NOT NULL,
    author_id bigint,
    author_role character varying(40) NOT NULL,
    comment character varying NOT NULL,
    attempt integer NOT NULL,
    provisional boolean NOT NULL
);
CREATE SEQUENCE public.submission_comments_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.submission_comments_id_seq OWNED BY public.submission_comments.id;
CREATE TABLE public.submissions (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    source_id character varying,
    export_id character varying,
    assignment_id bigint NOT NULL,
    user_id bigint NOT NULL,
    anonymous_id character varying NOT NULL,
    state character varying(40) NOT NULL,
    is_blank boolean NOT NULL,
    attempt integer NOT NULL,
    extra_attempts integer NOT NULL,
    submission_type character varying(40),
    body character varying,
    url character varying,
    submitted_at timestamp with time zone,
    late_policy_status character varying(40),
    seconds_late_override integer,
    score double precision,
    grade character varying,
    excused boolean NOT NULL,
    grader_id bigint,
    graded_at timestamp with time zone,
    graded_anonymously boolean NOT NULL,
    graded_automatically boolean NOT NULL,
    posted_at timestamp with time zone,
    graded_by_policy boolean DEFAULT false NOT NULL,
    points_deducted double precision,
    entered_score double precision,
    entered_grade character varying,
    imported_under character varying,
    custom_grade_status_id bigint
);
CREATE SEQUENCE public.submissions_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.submissions_id_seq OWNED BY public.submissions.id;
CREATE TABLE public.sync_records (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    course_id bigint NOT NULL,
    kind character varying(40) NOT NULL,
    parent_id bigint NOT NULL,
    subject_id bigint NOT NULL,
    target character varying(40),
    is_open boolean NOT NULL,
    agreed json,
    details json
);
CREATE SEQUENCE public.sync_records_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.sync_records_id_seq OWNED BY public.sync_records.id;
CREATE TABLE public.terms (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    account_id bigint NOT NULL,
    name character varying NOT NULL,
    sis_id character varying,
    start_at timestamp with time zone,
    end_at timestamp with time zone
);
CREATE SEQUENCE public.terms_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.terms_id_seq OWNED BY public.terms.id;
CREATE TABLE public.user_sources (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    user_id bigint NOT NULL,
    source character varying NOT NULL,
    source_id character varying NOT NULL
);
CREATE SEQUENCE public.user_sources_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.user_sources_id_seq OWNED BY public.user_sources.id;
CREATE TABLE public.users (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    name character varying NOT NULL,
    short_name character varying,
    sortable_name character varying,
    login_id character varying,
    sis_id character varying,
    email character varying,
    avatar_url character varying
);
CREATE SEQUENCE public.users_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.users_id_seq OWNED BY public.users.id;
ALTER TABLE ONLY public.access_tokens ALTER COLUMN id SET DEFAULT nextval('public.access_tokens_id_seq'::regclass);
ALTER TABLE ONLY public.accommodations ALTER COLUMN id SET DEFAULT nextval('public.accommodations_id_seq'::regclass);
ALTER TABLE ONLY public.accounts ALTER COLUMN id SET DEFAULT nextval('public.accounts_id_seq'::regclass);
ALTER TABLE ONLY public.assessments ALTER COLUMN id SET DEFAULT nextval('public.assessments_id_seq'::regclass);
ALTER TABLE ONLY public.assignment_groups ALTER COLUMN id SET DEFAULT nextval('public.assignment_groups_id_seq'::regclass);
ALTER TABLE ONLY public.assignments ALTER COLUMN id SET DEFAULT nextval('public.assignments_id_seq'::regclass);
ALTER TABLE ONLY public.calendar_feeds ALTER COLUMN id SET DEFAULT nextval('public.calendar_feeds_id_seq'::regclass);
ALTER TABLE ONLY public.canvas_links ALTER COLUMN id SET DEFAULT nextval('public.canvas_links_id_seq'::regclass);
ALTER TABLE ONLY public.course_instances ALTER COLUMN id SET DEFAULT nextval('public.course_instances_id_seq'::regclass);
ALTER TABLE ONLY public.course_nicknames ALTER COLUMN id SET DEFAULT nextval('public.course_nicknames_id_seq'::regclass);
ALTER TABLE ONLY public.courses ALTER COLUMN id SET DEFAULT nextval('public.courses_id_seq'::regclass);
ALTER TABLE ONLY public.custom_grade_statuses ALTER COLUMN id SET DEFAULT nextval('public.custom_grade_statuses_id_seq'::regclass);
ALTER TABLE ONLY public.earlier_attempts ALTER COLUMN id SET DEFAULT nextval('public.earlier_attempts_id_seq'::regclass);
ALTER TABLE ONLY public.enrollments ALTER COLUMN id SET DEFAULT nextval('public.enrollments_id_seq'::regclass);
ALTER TABLE ONLY public.events ALTER COLUMN id SET DEFAULT nextval('public.events_id_seq'::regclass);
ALTER TABLE ONLY public.files ALTER COLUMN id SET DEFAULT nextval('public.files_id_seq'::regclass);
ALTER TABLE ONLY public.grading_periods ALTER COLUMN id SET DEFAULT nextval('public.grading_periods_id_seq'::regclass);
ALTER TABLE ONLY public.grading_standards ALTER COLUMN id SET DEFAULT nextval('public.grading_standards_id_seq'::regclass);
ALTER TABLE ONLY public.group_members ALTER COLUMN id SET DEFAULT nextval('public.group_members_id_seq'::regclass);
ALTER TABLE ONLY public.group_sets ALTER COLUMN id SET DEFAULT nextval('public.group_sets_id_seq'::regclass);
ALTER TABLE ONLY public.groups ALTER COLUMN id SET DEFAULT nextval('public.groups_id_seq'::regclass);
ALTER TABLE ONLY public.idempotency_keys ALTER COLUMN id SET DEFAULT nextval('public.idempotency_keys_id_seq'::regclass);
ALTER TABLE ONLY public.imported_values ALTER COLUMN id SET DEFAULT nextval('public.imported_values_id_seq'::regclass);
ALTER TABLE ONLY public.label_members ALTER COLUMN id SET DEFAULT nextval('public.label_members_id_seq'::regclass);
ALTER TABLE ONLY public.late_policies ALTER COLUMN id SET DEFAULT nextval('public.late_policies_id_seq'::regclass);
ALTER TABLE ONLY public.override_scores ALTER COLUMN id SET DEFAULT nextval('public.override_scores_id_seq'::regclass);
ALTER TABLE ONLY public.override_students ALTER COLUMN id SET DEFAULT nextval('public.override_students_id_seq'::regclass);
ALTER TABLE ONLY public.overrides ALTER COLUMN id SET DEFAULT nextval('public.overrides_id_seq'::regclass);
ALTER TABLE ONLY public.peer_review_rounds ALTER COLUMN id SET DEFAULT nextval('public.peer_review_rounds_id_seq'::regclass);
ALTER TABLE ONLY public.peer_reviews ALTER COLUMN id SET DEFAULT nextval('public.peer_reviews_id_seq'::regclass);
ALTER TABLE ONLY public.progresses ALTER COLUMN id SET DEFAULT nextval('public.progresses_id_seq'::regclass);
ALTER TABLE ONLY public.provisional_grades ALTER COLUMN id SET DEFAULT nextval('public.provisional_grades_id_seq'::regclass);
ALTER TABLE ONLY public.rubric_assessments ALTER COLUMN id SET DEFAULT nextval('public.rubric_assessments_id_seq'::regclass);
ALTER TABLE ONLY public.rubric_associations ALTER COLUMN id SET DEFAULT nextval('public.rubric_associations_id_seq'::regclass);
ALTER TABLE ONLY public.rubric_imports ALTER COLUMN id SET DEFAULT nextval('public.rubric_imports_id_seq'::regclass);
ALTER TABLE ONLY public.rubrics ALTER COLUMN id SET DEFAULT nextval('public.rubrics_id_seq'::regclass);
ALTER TABLE ONLY public.sections ALTER COLUMN id SET DEFAULT nextval('public.sections_id_seq'::regclass);
ALTER TABLE ONLY public.student_labels ALTER COLUMN id SET DEFAULT nextval('public.student_labels_id_seq'::regclass);
ALTER TABLE ONLY public.submission_comments ALTER COLUMN id SET DEFAULT nextval('public.submission_comments_id_seq'::regclass);
ALTER TABLE ONLY public.submissions ALTER COLUMN id SET DEFAULT nextval('public.submissions_id_seq'::regclass);
ALTER TABLE ONLY public.sync_records ALTER COLUMN id SET DEFAULT nextval('public.sync_records_id_seq'::regclass);
ALTER TABLE ONLY public.terms ALTER COLUMN id SET DEFAULT nextval('public.terms_id_seq'::regclass);
ALTER TABLE ONLY public.user_sources ALTER COLUMN id SET DEFAULT nextval('public.user_sources_id_seq'::regclass);
ALTER TABLE ONLY public.users ALTER COLUMN id SET DEFAULT nextval('public.users_id_seq'::regclass);
INSERT INTO public.access_tokens VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'ab6b12ef0a2831e4ec73870d2c29fe9ebde30d71dbf010155faa3bb6ded26a72', NULL, true, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '9c8a8c934a69b581846b3780df82feb42bbdb9685a325ec32858533b8275578f', 1, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '32a25fe8673de05f716195b18d3d556ca2c2ac39c95f68ec1d2edc8ed9aec9e2', 2, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'a7fa9d03c10a6072a5ab559e14df7263188d2a83a107a4edf5e90dcf8de8516d', 3, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (5, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '2f105251991c31dfbd66f2dfdff86c48727c3b8b5d132f12983c4005ce8dd7ac', 4, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (6, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '1aa35ee05f6d3c728263d8f4c73988646cca5163d6c32ecc39088cabd3d591dc', 5, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (7, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'abf18b2aa75d49675446ea8a3383d183a046c2c7e174ecb3ebb0b6e3a0897e88', 6, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (8, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'd1c7642f5984e1b9858df54ca67142861c3b636554e331fd790f69df75f95b1f', 7, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (9, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '3f6b79126ce5315bea9c503c53d3bd2760770ff468c60e4ea5355c31073d65b1', 8, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (10, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '95169423806832a83c2e5424cd8934f83d278c1c62cb7f8fa527d3aafb10156b', 9, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (11, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'd6b0ea6ef366f3a549f1388ae862ac76decd7e1881e16b990b64fffac96fc03d', 10, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (12, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '820f0c96175e4c85ac7a13e186213056a428e680d8adbf85b5aca1324a114cfc', 11, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (13, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '21855dbfb82338d7eaff1abb5a00ed518fe579dbd2495a8226b0863eab231b90', NULL, true, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (14, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'f9cf98becfd0beb3ddf9db6ecc1ba9e165a5452c4b503d699966d86314c14181', NULL, true, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (15, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', '50fc11f71fb1d217a82ebe3b434484dc7b579c3be9100318124129748f187878', NULL, true, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (16, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '322fd0263ca694b5575572594c653daf4961bf7ad639d4694a332e93c5fa4f0d', NULL, true, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (17, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '897fa9b1b6b6014450005da12b953d2b9f2cbebdc316bd20d7615ce522408806', 5, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (18, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'd02445b19ede3daf84886924e2d8773f4afd7568ef4c84f47cb15648e007a21e', 8, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (19, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'e6ad8020feb9c5b5fc79853d4aad4be5b1db6ff4e248e215a7b95e97945c234d', 10, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (20, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'a07b1c8edacda69b01ea7e84c627a3704a233ab73c935ae07abcadbb4da42bcd', 9, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (21, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'e2b716055cc4859a8e1490882561dfd4d79e3f5ba06ff0c1442f27ebb209f392', 7, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (22, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '9915ef8790b2533c608cf9609eb729ba8d02bed1beb6e8f35c326e77d34ab4c3', 3, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (23, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'ad9cf3d5e3c404b80265c01f210a831dffa65b733d228dbf1ef23a4808d9e1e6', 6, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (24, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '685af68465785f8d320ea0d5092e566c7795f5bf7b4109f52420ddfad93664c3', 2, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (25, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'd65d7f991d1cec9f956cae764e0bf8af5da7e6249da5fdca945c35af9912227f', 1, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (26, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '355224e24e304a5768454e75ca7692e78d16df2e3bccb3434f1940201acb200f', 4, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (27, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '9afad297b0ba4b832b3d8906350009c24bc54b5d5f903516c2533dadecdd7ded', 11, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (28, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'd215af0c8415f92b8f1948c28c36e28e03160dd41836295f87245cc29ed499cb', 12, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (29, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'd721a6e8ff3b32f912712291cec94225b808f8b9708640bf0b137d84dadb68ac', 13, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (30, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '81339a3aeb9b11cc17473e69b0fdc2c980d7b636ee12858553491dca04312f59', 15, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (31, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'e084871b2b658977055691756eb2aabd79a8c68cc1867fd88b1a13687369cf6c', 14, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (32, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'c554feafb9ce50a0be8513f5443917b3bbe99c908bc16b5f6393ce8cb8de964e', NULL, true, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (33, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '6aa556a3e7f8122d4641ad285dd6a55a51ffeb29d9e541af7d3a64ad833d15dd', NULL, true, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (34, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'bcdc18f9149d81f71914e71ed263192d627d6f20ecea4b4e91107fe709d99cdf', NULL, true, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (35, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '343cadf1c587b12342215748710b4257deacfaacc155e34484d14a2e0f1fac77', 1, false, false, NULL, NULL);
INSERT INTO public.access_tokens VALUES (36, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '70f94fef9e4ed9e28c0465f02ec763fc75a124f72d6b69efeedb5216e6b7be35', 4, false, false, NULL, NULL);
INSERT INTO public.accommodations VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 6, 2, true, 1.5, '2030-06-10 12:00:00+00', NULL);
INSERT INTO public.accounts VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'Default', NULL, false, NULL, true, '["title", "description", "lock_at", "points_possible", "grading_type", "submission_types", "assignment_group_id", "allowed_extensions", "group_category_id", "notify_of_update", "peer_reviews"]');
INSERT INTO public.accounts VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'Science', NULL, false, NULL, true, '["title", "description", "lock_at", "points_possible", "grading_type", "submission_types", "assignment_group_id", "allowed_extensions", "group_category_id", "notify_of_update", "peer_reviews"]');
INSERT INTO public.alembic_version VALUES ('0014');
INSERT INTO public.assessments VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, '00000000-0000-4000-8000-000000000001', '{"uuid": "00000000-0000-4000-8000-000000000001", "type": "Exam", "title": "Quiz 1", "set": "Quiz", "number": "1", "accessControl": [{"dateControl": {"password": "exam password", "release": {"date": "2030-06-01T12:00:00"}, "due": {"date": "2030-06-20T12:00:00"}}}, {"uuid": "00000000-0000-4000-8000-000000000101", "dateControl": {"due": {"date": "2030-06-22T12:00:00"}}, "labels": ["extra time label"]}, {"uuid": "00000000-0000-4000-8000-000000000102", "dateControl": {"due": {"date": "2030-06-23T12:00:00"}}}], "text": "text behind a password", "comment": "about hidden/question", "zones": [{"questions": [{"alternatives": [{"id": "hidden/question", "points": 2}], "numberChoose": 1}]}]}', '[{"uuid": "00000000-0000-4000-8000-000000000102", "user_ids": [5, 7], "uids": ["uid@elsewhere"], "granted": false}]', 1);
INSERT INTO public.assessments VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, '00000000-0000-4000-8000-000000000002', '{"uuid": "00000000-0000-4000-8000-000000000002", "type": "Exam", "title": "Quiz 2", "set": "Quiz", "number": "2", "allowAccess": [{"startDate": "2030-06-01T12:00:00", "credit": 100, "password": "older password"}, {"startDate": "2030-06-01T12:00:00", "credit": 100, "password": "older password", "uids": ["di@ART-1"]}]}', '[]', 1);
INSERT INTO public.assessments VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, '00000000-0000-4000-8000-000000000003', '{"uuid": "00000000-0000-4000-8000-000000000003", "type": "Exam", "title": "unreleased exam", "set": "Quiz", "number": "3", "accessControl": [{"dateControl": {"release": {"date": "2030-06-25T12:00:00"}, "due": {"date": "2030-06-28T12:00:00"}}}]}', '[]', 1);
INSERT INTO public.assessments VALUES (4, '2026-12-25 10:36:10.893+00', '2026-12-25 17:43:27.777943+00', 4, '00000000-0000-4000-8000-000000000009/00000000-0000-4000-8000-000000000001', NULL, '00000000-0000-4000-8000-000000000001', '{"uuid": "00000000-0000-4000-8000-000000000001", "type": "Exam", "title": "Quiz 1", "set": "Quiz", "number": "1", "allowAccess": [{"credit": 100}]}', '[]', 2);
INSERT INTO public.assignment_groups VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 'Assignments', 1, 0, NULL, NULL, NULL, '[]');
INSERT INTO public.assignment_groups VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 'A', 2, 0, NULL, NULL, NULL, '[]');
INSERT INTO public.assignment_groups VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 2, NULL, NULL, 'Assignments', 1, 0, NULL, NULL, NULL, '[]');
INSERT INTO public.assignment_groups VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '1', NULL, 'Assignments', 1, 0, NULL, NULL, NULL, '[]');
INSERT INTO public.assignment_groups VALUES (5, '2026-12-25 10:36:10.893+00', '2026-12-25 10:36:10.893+00', 4, NULL, NULL, 'Assignments', 1, 0, NULL, NULL, NULL, '[]');
INSERT INTO public.assignments VALUES ('Sketch', NULL, 1, NULL, '2030-06-13 12:00:00+00', NULL, false, false, 10, 'published', 'points', 1, NULL, false, false, true, false, '["online_text_entry"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, false, 0, NULL, true, false, true, false, false, false, false, false, false, '[]', false, 'essay', 'integration key', NULL, '{"a": 1}', NULL, false, NULL, NULL, NULL, NULL, 'https://example.org/a', '[]', NULL, NULL, NULL, NULL, NULL, 1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 3, NULL, NULL);
INSERT INTO public.assignments VALUES ('Sketch', NULL, 2, NULL, NULL, NULL, false, false, 14, 'published', 'points', 1, NULL, false, false, false, false, '["online_text_entry"]', '[]', NULL, false, NULL, false, true, false, true, false, 1, NULL, false, 0, NULL, true, false, true, false, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, NULL, NULL);
INSERT INTO public.assignments VALUES ('Sketch', NULL, 3, NULL, NULL, NULL, false, false, 10, 'published', 'points', 1, NULL, false, false, false, false, '["online_text_entry"]', '[]', NULL, false, NULL, false, true, false, true, false, 1, NULL, false, 0, NULL, true, false, true, false, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, NULL, NULL);
INSERT INTO public.assignments VALUES ('Sketch', NULL, 4, NULL, NULL, NULL, false, false, 10, 'published', 'points', 1, NULL, false, false, true, false, '["online_text_entry"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, true, 2, 1, false, false, false, false, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, NULL, NULL);
INSERT INTO public.assignments VALUES ('Sketch', NULL, 5, NULL, '2030-06-13 12:00:00+00', NULL, false, false, 14, 'published', 'points', 1, NULL, false, false, true, false, '["online_text_entry"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, false, 0, NULL, true, false, true, true, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 5, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 3, NULL, NULL);
INSERT INTO public.assignments VALUES ('unpublished work', NULL, 6, NULL, NULL, NULL, false, false, 10, 'unpublished', 'points', 1, NULL, false, false, false, false, '["online_text_entry"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, false, 0, NULL, true, false, true, false, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 6, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, NULL, NULL);
INSERT INTO public.assignments VALUES ('unpublished work Copy', NULL, 7, NULL, NULL, NULL, false, false, 10, 'unpublished', 'points', 1, NULL, false, false, false, false, '["online_text_entry"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, false, 0, NULL, true, false, true, false, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', '1', '6', 'unpublished work', NULL, NULL, 7, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, NULL, NULL);
INSERT INTO public.assignments VALUES ('Sketch', 'locked description', 8, '2030-06-12 12:00:00+00', NULL, NULL, false, false, 10, 'published', 'points', 1, NULL, false, false, false, false, '["online_text_entry"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, false, 0, NULL, true, false, true, false, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 8, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, NULL, NULL);
INSERT INTO public.assignments VALUES ('work for the South', NULL, 9, NULL, NULL, NULL, true, false, 10, 'published', 'points', 1, NULL, false, false, false, false, '["online_text_entry"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, false, 0, NULL, true, false, true, false, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 9, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, NULL, NULL);
INSERT INTO public.assignments VALUES ('Lab', NULL, 1, NULL, NULL, NULL, false, false, 0, 'unpublished', 'points', 3, NULL, false, false, false, false, '["none"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, false, 0, NULL, true, false, true, false, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 10, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 2, NULL, NULL, 1, NULL, NULL);
INSERT INTO public.assignments VALUES ('Blind', NULL, 10, NULL, NULL, NULL, false, false, 0, 'unpublished', 'points', 1, NULL, false, false, true, false, '["none"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, false, 0, NULL, true, false, true, true, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 11, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, NULL, NULL);
INSERT INTO public.assignments VALUES ('Study', NULL, 11, NULL, '2030-06-08 12:00:00+00', NULL, false, false, 25, 'published', 'points', 1, NULL, false, false, false, false, '["online_text_entry"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, false, 0, NULL, true, false, true, false, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 12, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 3, NULL, NULL);
INSERT INTO public.assignments VALUES ('Essay', NULL, 1, NULL, '2030-06-15 12:00:00+00', NULL, false, false, 10, 'published', 'points', 4, NULL, false, false, false, false, '["online_text_entry"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, false, 0, NULL, true, false, true, false, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 13, '2030-06-10 12:00:01+00', '2030-06-10 12:00:00+00', 3, '10', NULL, 4, NULL, NULL);
INSERT INTO public.assignments VALUES ('Portfolio', NULL, 12, NULL, NULL, NULL, false, false, 10, 'published', 'points', 1, NULL, false, false, false, false, '["online_upload"]', '[]', NULL, false, NULL, false, false, false, false, false, 0, NULL, false, 0, NULL, true, false, true, false, false, false, false, false, false, '[]', false, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, '[]', NULL, NULL, NULL, NULL, NULL, 14, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, NULL, NULL);
INSERT INTO public.calendar_feeds VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 4, 'c4678cea8b04ff14120c8d20694a4a41bceeb9f9100848ace9924cbd17183cd2');
INSERT INTO public.canvas_links VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 'http://127.0.0.1:35399', '5', '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '2030-06-10 12:00:20+00', '{"roster": "70a283043728ca3c", "10": "5d7f5fbeb1a73d15"}', '10', 63, NULL, NULL);
INSERT INTO public.course_instances VALUES (1, '2026-12-25 17:43:27.777943+00', '2026-12-25 17:43:27.777943+00', 4, '00000000-0000-4000-8000-000000000009', 'Su30', '{"uuid": "00000000-0000-4000-8000-000000000009", "longName": "Summer", "publishing": {"startDate": "2001-01-01T00:00:00", "endDate": "2001-06-01T00:00:00"}}', '[]', '{"00000000-0000-4000-8000-000000000001": {"texts": ["ec741dd803c3a54b22500165967af2bc"], "content": "802965a39d28b474899309a30ec89757", "rules": ["1b02c17767e089fa9843d647b2efd65b"], "exported_rules": []}, "infoCourseInstance.json": {"texts": ["26a1547952bb16bf7025dee55c167d4b"], "content": "8bb1822e97cd563bf6fee484bc5aa9c2", "rules": [], "exported_rules": []}}');
INSERT INTO public.course_nicknames VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 4, 'Drawing');
INSERT INTO public.courses VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 2, 'B', NULL, NULL, 'UTC', 'available', false, false, NULL, NULL, NULL, false, false, false, false, NULL);
INSERT INTO public.courses VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 'Biology', 'BIO-1', NULL, 'America/Denver', 'available', false, false, 'http://127.0.0.1:35399', '5', NULL, false, false, false, false, NULL);
INSERT INTO public.courses VALUES (4, '2026-12-25 10:36:10.893+00', '2026-12-25 10:36:10.893+00', 1, 'Geology, Summer', 'GEO 1', NULL, 'America/Chicago', 'available', false, false, 'prairielearn:GEO 1', '00000000-0000-4000-8000-000000000009', NULL, false, false, false, false, NULL);
INSERT INTO public.courses VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 'ART-1', NULL, 'ART-1', 'Europe/Berlin', 'available', false, false, NULL, NULL, NULL, true, false, false, true, 1);
INSERT INTO public.custom_grade_statuses VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 'Resit', '#336699');
INSERT INTO public.earlier_attempts VALUES (1, '2030-06-10 12:00:01.5+00', '2030-06-10 12:00:01.5+00', 1, NULL, NULL, 1, 1, 'online_text_entry', 'amy''s essay', NULL, '2030-06-10 12:00:00+00');
INSERT INTO public.enrollments VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '', NULL, 1, 1, 'TeacherEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '', NULL, 2, 2, 'TaEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '', NULL, 3, 1, 'TaEnrollment', 'active', true, NULL, false);
INSERT INTO public.enrollments VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '', NULL, 4, 1, 'StudentEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (5, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '', NULL, 5, 1, 'StudentEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (6, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '', NULL, 5, 2, 'StudentEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (7, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '', NULL, 6, 2, 'StudentEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (8, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '', NULL, 7, 2, 'StudentEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (10, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '', NULL, 9, 1, 'ObserverEnrollment', 'active', false, 4, false);
INSERT INTO public.enrollments VALUES (11, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '', NULL, 10, 1, 'TaEnrollment', 'inactive', false, NULL, false);
INSERT INTO public.enrollments VALUES (12, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 2, NULL, NULL, 11, 4, 'TeacherEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (13, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 2, NULL, NULL, 4, 4, 'TeacherEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (9, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '', NULL, 8, 1, 'StudentEnrollment', 'completed', false, NULL, false);
INSERT INTO public.enrollments VALUES (14, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '1001', NULL, 12, 6, 'StudentEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (15, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '1002', NULL, 13, 7, 'StudentEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (16, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '1003', NULL, 14, 6, 'StudentEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (17, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '1004', NULL, 15, 7, 'StudentEnrollment', 'active', false, NULL, false);
INSERT INTO public.enrollments VALUES (18, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '1099', NULL, 16, 6, 'TeacherEnrollment', 'active', false, NULL, false);
INSERT INTO public.events VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": "2030-06-13T12:00:00Z", "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'grade', NULL, 1, 1, 1, 4, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 7.125, "grade": "7.125", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, NULL);
INSERT INTO public.events VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'override', NULL, 1, NULL, 1, 4, NULL, NULL, NULL, '{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-15T12:00:00Z", "title": "amy''s illness"}', NULL, NULL);
INSERT INTO public.events VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'grade', NULL, 1, 1, 1, 6, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 3.375, "grade": "3.375", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, NULL);
INSERT INTO public.events VALUES (5, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'override', NULL, 1, NULL, 1, 6, NULL, NULL, NULL, '{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-27T12:00:00Z", "title": "cy''s illness"}', NULL, NULL);
INSERT INTO public.events VALUES (6, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, NULL, 2, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (7, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'grade', NULL, 1, 1, 2, 4, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 10.0, "grade": "10", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, NULL);
INSERT INTO public.events VALUES (8, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, NULL, 3, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (9, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, NULL, 4, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (10, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, NULL, 5, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": "2030-06-13T12:00:00Z", "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (11, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'override', NULL, 1, NULL, 5, 4, NULL, NULL, NULL, '{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-14T12:00:00Z", "title": "Medical"}', NULL, NULL);
INSERT INTO public.events VALUES (12, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'grade', NULL, 1, 1, 5, 4, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 6.0, "grade": "6", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, NULL);
INSERT INTO public.events VALUES (13, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'label', 'extra time label', 1, NULL, NULL, 5, NULL, NULL, NULL, '{"label": "extra time label"}', NULL, NULL);
INSERT INTO public.events VALUES (14, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'label', 'extra time label', 1, NULL, NULL, 6, NULL, NULL, NULL, '{"label": "extra time label"}', NULL, NULL);
INSERT INTO public.events VALUES (15, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'access_rules', 'Quiz 1', 1, NULL, NULL, NULL, 1, NULL, NULL, '{"accessControl": [{"dateControl": {"password": "exam password", "release": {"date": "2030-06-01T12:00:00"}, "due": {"date": "2030-06-20T12:00:00"}}}, {"uuid": "00000000-0000-4000-8000-000000000101", "dateControl": {"due": {"date": "2030-06-22T12:00:00"}}, "labels": ["extra time label"]}, {"uuid": "00000000-0000-4000-8000-000000000102", "dateControl": {"due": {"date": "2030-06-23T12:00:00"}}}], "uids": {"00000000-0000-4000-8000-000000000102": ["uid@elsewhere"]}}', NULL, NULL);
INSERT INTO public.events VALUES (16, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'student_access', 'Quiz 1', 1, NULL, NULL, 5, 1, NULL, NULL, '{"rules": [{"uuid": "00000000-0000-4000-8000-000000000102", "dateControl": {"due": {"date": "2030-06-23T12:00:00"}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (17, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'student_access', 'Quiz 1', 1, NULL, NULL, 7, 1, NULL, NULL, '{"rules": [{"uuid": "00000000-0000-4000-8000-000000000102", "dateControl": {"due": {"date": "2030-06-23T12:00:00"}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (18, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'access_rules', 'Quiz 2', 1, NULL, NULL, NULL, 2, NULL, NULL, '{"allowAccess": [{"startDate": "2030-06-01T12:00:00", "credit": 100, "password": "older password"}, {"startDate": "2030-06-01T12:00:00", "credit": 100, "password": "older password", "uids": ["di@ART-1"]}]}', NULL, NULL);
INSERT INTO public.events VALUES (19, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'access_rules', 'unreleased exam', 1, NULL, NULL, NULL, 3, NULL, NULL, '{"accessControl": [{"dateControl": {"release": {"date": "2030-06-25T12:00:00"}, "due": {"date": "2030-06-28T12:00:00"}}}]}', NULL, NULL);
INSERT INTO public.events VALUES (20, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, NULL, 6, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (21, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, NULL, 7, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (22, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, NULL, 8, NULL, NULL, NULL, NULL, '{"unlockAt": "2030-06-12T12:00:00Z", "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (23, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, NULL, 9, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": true}', NULL, NULL);
INSERT INTO public.events VALUES (24, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'override', NULL, 1, NULL, 9, NULL, NULL, 2, NULL, '{"target": "CourseSection", "unassignItem": false, "title": "South"}', NULL, NULL);
INSERT INTO public.events VALUES (25, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 2, NULL, 10, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (26, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, NULL, 11, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (27, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'anonymity', NULL, 1, NULL, 11, NULL, NULL, NULL, NULL, '{"anonymousGrading": true, "anonymousPeerReviews": false, "anonymousInstructorAnnotations": false, "anonymousSubmissions": false, "gradersAnonymousToGraders": false, "graderNamesVisibleToFinalGrader": true, "graderCommentsVisibleToGraders": true, "moderatedGrading": false}', NULL, NULL);
INSERT INTO public.events VALUES (28, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'enrollment', 'away', 1, NULL, NULL, 8, NULL, 1, '{"type": "StudentEnrollment", "state": "inactive", "limitPrivilegesToCourseSection": false}', '{"type": "StudentEnrollment", "state": "completed", "limitPrivilegesToCourseSection": false}', NULL, NULL);
INSERT INTO public.events VALUES (29, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "assignments", "ids": [12]}', NULL);
INSERT INTO public.events VALUES (30, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, NULL, 12, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": "2030-06-08T12:00:00Z", "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (31, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "assignments", "ids": [12], "columns": ["position"]}', NULL);
INSERT INTO public.events VALUES (32, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'assignment_created', NULL, 1, NULL, 12, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES (33, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "submissions", "ids": [51, 52, 53, 54, 55]}', NULL);
INSERT INTO public.events VALUES (34, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "submissions", "ids": [51], "columns": ["excused", "grade", "graded_anonymously", "graded_at", "graded_automatically", "grader_id", "is_blank", "posted_at", "score", "source_id", "state"]}', NULL);
INSERT INTO public.events VALUES (79, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "terms", "ids": [1]}', NULL);
INSERT INTO public.events VALUES (35, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'grade', NULL, 1, NULL, 12, 4, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 15.0, "grade": "15", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, NULL);
INSERT INTO public.events VALUES (36, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "submissions", "ids": [51], "columns": ["is_blank", "late_policy_status", "seconds_late_override", "source_id"]}', NULL);
INSERT INTO public.events VALUES (37, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'grade', NULL, 1, NULL, 12, 4, NULL, NULL, '{"score": 15.0, "grade": "15", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 15.0, "grade": "15", "excused": false, "latePolicyStatus": "late", "secondsLateOverride": 90000, "extraAttempts": 0}', NULL, NULL);
INSERT INTO public.events VALUES (38, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "assignments", "ids": [12], "columns": ["ab_guid", "allowed_attempts", "allowed_extensions", "annotatable_attachment_id", "anonymous_grading", "anonymous_instructor_annotations", "anonymous_peer_reviews", "anonymous_submissions", "assignment_group_id", "automatic_peer_reviews", "description", "discussion_topic", "due_at", "external_tool_tag_attributes", "final_grader_id", "freeze_on_copy", "frozen_attributes", "grade_group_students_individually", "grader_comments_visible_to_graders", "grader_count", "grader_names_visible_to_final_grader", "graders_anonymous_to_graders", "grading_standard_id", "grading_type", "group_set_id", "hide_in_gradebook", "html_url", "important_dates", "integration_data", "integration_id", "intra_group_peer_reviews", "is_quiz_assignment", "lock_at", "moderated_grading", "muted", "name", "omit_from_final_grade", "only_visible_to_overrides", "original_assignment_id", "original_assignment_name", "original_course_id", "original_lti_resource_link_id", "original_quiz_id", "peer_review_count", "peer_reviews", "peer_reviews_assign_at", "points_possible", "position", "post_manually", "post_to_sis", "quiz_id", "require_lockdown_browser", "sis_id", "state", "submission_types", "submissions_download_url", "turnitin_enabled", "turnitin_settings", "unlock_at", "vericite_enabled", "version"]}', NULL);
INSERT INTO public.events VALUES (39, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "overrides", "ids": [5]}', NULL);
INSERT INTO public.events VALUES (40, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "override_students", "ids": [4]}', NULL);
INSERT INTO public.events VALUES (41, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'override', NULL, 1, NULL, 12, 5, NULL, NULL, NULL, '{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-11T12:00:00Z", "title": "Extension"}', NULL, NULL);
INSERT INTO public.events VALUES (42, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "assignments", "ids": [12], "columns": ["ab_guid", "allowed_attempts", "allowed_extensions", "annotatable_attachment_id", "anonymous_grading", "anonymous_instructor_annotations", "anonymous_peer_reviews", "anonymous_submissions", "assignment_group_id", "automatic_peer_reviews", "description", "discussion_topic", "due_at", "external_tool_tag_attributes", "final_grader_id", "freeze_on_copy", "frozen_attributes", "grade_group_students_individually", "grader_comments_visible_to_graders", "grader_count", "grader_names_visible_to_final_grader", "graders_anonymous_to_graders", "grading_standard_id", "grading_type", "group_set_id", "hide_in_gradebook", "html_url", "important_dates", "integration_data", "integration_id", "intra_group_peer_reviews", "is_quiz_assignment", "lock_at", "moderated_grading", "muted", "name", "omit_from_final_grade", "only_visible_to_overrides", "original_assignment_id", "original_assignment_name", "original_course_id", "original_lti_resource_link_id", "original_quiz_id", "peer_review_count", "peer_reviews", "peer_reviews_assign_at", "points_possible", "position", "post_manually", "post_to_sis", "quiz_id", "require_lockdown_browser", "sis_id", "state", "submission_types", "submissions_download_url", "turnitin_enabled", "turnitin_settings", "unlock_at", "vericite_enabled", "version"]}', NULL);
INSERT INTO public.events VALUES (43, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'scale_changed', NULL, 1, NULL, 12, NULL, NULL, NULL, NULL, NULL, '{"before": {"grading_type": "points", "points_possible": 20.0, "grading_standard_id": null}, "after": {"grading_type": "points", "points_possible": 25.0, "grading_standard_id": null}}', NULL);
INSERT INTO public.events VALUES (44, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'rows_updated', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "courses", "ids": [1], "columns": ["apply_group_weights", "use_built_in_scheme"]}', NULL);
INSERT INTO public.events VALUES (45, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'rows_created', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "late_policies", "ids": [1]}', NULL);
INSERT INTO public.events VALUES (46, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'late_policy', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, '{"lateSubmissionDeductionEnabled": true, "lateSubmissionDeduction": 10.0, "lateSubmissionInterval": "day", "lateSubmissionMinimumPercentEnabled": false, "lateSubmissionMinimumPercent": 0.0, "missingSubmissionDeductionEnabled": true, "missingSubmissionDeduction": 100.0}', NULL, NULL);
INSERT INTO public.events VALUES (47, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'rows_updated', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "submissions", "ids": [4, 52, 53, 54], "columns": ["entered_grade", "entered_score", "grade", "graded_at", "graded_automatically", "graded_by_policy", "imported_under", "points_deducted", "posted_at", "score", "state"]}', NULL);
INSERT INTO public.events VALUES (48, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'rows_updated', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "submissions", "ids": [51], "columns": ["entered_grade", "entered_score", "grade", "graded_by_policy", "imported_under", "points_deducted", "score"]}', NULL);
INSERT INTO public.events VALUES (49, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'grade', NULL, 1, NULL, 1, 7, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, 'late_policy');
INSERT INTO public.events VALUES (50, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'grade', NULL, 1, NULL, 12, 4, NULL, NULL, '{"score": 15.0, "grade": "15", "excused": false, "latePolicyStatus": "late", "secondsLateOverride": 90000, "extraAttempts": 0}', '{"score": 10.0, "grade": "10", "excused": false, "latePolicyStatus": "late", "secondsLateOverride": 90000, "extraAttempts": 0, "pointsDeducted": 5.0}', NULL, 'late_policy');
INSERT INTO public.events VALUES (51, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'grade', NULL, 1, NULL, 12, 5, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, 'late_policy');
INSERT INTO public.events VALUES (52, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'grade', NULL, 1, NULL, 12, 6, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, 'late_policy');
INSERT INTO public.events VALUES (53, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'grade', NULL, 1, NULL, 12, 7, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, 'late_policy');
INSERT INTO public.events VALUES (54, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'rows_updated', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "submissions", "ids": [21, 22], "columns": ["entered_grade", "entered_score", "grade", "graded_at", "graded_automatically", "graded_by_policy", "imported_under", "points_deducted", "posted_at", "score", "state"]}', NULL);
INSERT INTO public.events VALUES (80, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "courses", "ids": [1], "columns": ["term_id"]}', NULL);
INSERT INTO public.events VALUES (81, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "custom_grade_statuses", "ids": [1]}', NULL);
INSERT INTO public.events VALUES (55, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'grade', NULL, 1, NULL, 5, 5, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, 'late_policy');
INSERT INTO public.events VALUES (56, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 'grade', NULL, 1, NULL, 5, 7, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 0.0, "grade": "0", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, 'late_policy');
INSERT INTO public.events VALUES (57, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "courses", "ids": [3]}', 'canvas');
INSERT INTO public.events VALUES (58, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "users", "ids": [12, 13, 14, 15, 16]}', 'canvas');
INSERT INTO public.events VALUES (59, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "user_sources", "ids": [11, 12, 13, 14, 15]}', 'canvas');
INSERT INTO public.events VALUES (60, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "assignments", "ids": [13], "columns": ["ab_guid", "allowed_attempts", "allowed_extensions", "annotatable_attachment_id", "anonymous_grading", "anonymous_instructor_annotations", "anonymous_peer_reviews", "anonymous_submissions", "assignment_group_id", "automatic_peer_reviews", "checkpoints", "description", "discussion_topic", "due_at", "external_tool_tag_attributes", "final_grader_id", "freeze_on_copy", "frozen_attributes", "grade_group_students_individually", "grader_comments_visible_to_graders", "grader_count", "grader_names_visible_to_final_grader", "graders_anonymous_to_graders", "grading_standard_id", "grading_type", "group_set_id", "hide_in_gradebook", "html_url", "important_dates", "integration_data", "integration_id", "intra_group_peer_reviews", "is_quiz_assignment", "lock_at", "moderated_grading", "muted", "name", "omit_from_final_grade", "only_visible_to_overrides", "original_assignment_id", "original_assignment_name", "original_course_id", "original_lti_resource_link_id", "original_quiz_id", "peer_review_count", "peer_reviews", "peer_reviews_assign_at", "points_possible", "position", "post_manually", "post_to_sis", "quiz_id", "require_lockdown_browser", "sis_id", "state", "submission_types", "submissions_download_url", "turnitin_enabled", "turnitin_settings", "unlock_at", "vericite_enabled", "version"]}', NULL);
INSERT INTO public.events VALUES (61, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "overrides", "ids": [6]}', NULL);
INSERT INTO public.events VALUES (62, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "override_students", "ids": [5]}', NULL);
INSERT INTO public.events VALUES (63, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'override', NULL, 3, NULL, 13, 12, NULL, NULL, NULL, '{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-17T12:00:00Z", "title": "Extension"}', NULL, NULL);
INSERT INTO public.events VALUES (64, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "assignments", "ids": [13], "columns": ["ab_guid", "allowed_attempts", "allowed_extensions", "annotatable_attachment_id", "anonymous_grading", "anonymous_instructor_annotations", "anonymous_peer_reviews", "anonymous_submissions", "assignment_group_id", "automatic_peer_reviews", "checkpoints", "description", "discussion_topic", "due_at", "external_tool_tag_attributes", "final_grader_id", "freeze_on_copy", "frozen_attributes", "grade_group_students_individually", "grader_comments_visible_to_graders", "grader_count", "grader_names_visible_to_final_grader", "graders_anonymous_to_graders", "grading_standard_id", "grading_type", "group_set_id", "hide_in_gradebook", "html_url", "important_dates", "integration_data", "integration_id", "intra_group_peer_reviews", "is_quiz_assignment", "lock_at", "moderated_grading", "muted", "name", "omit_from_final_grade", "only_visible_to_overrides", "original_assignment_id", "original_assignment_name", "original_course_id", "original_lti_resource_link_id", "original_quiz_id", "peer_review_count", "peer_reviews", "peer_reviews_assign_at", "points_possible", "position", "post_manually", "post_to_sis", "quiz_id", "require_lockdown_browser", "sis_id", "state", "submission_types", "submissions_download_url", "turnitin_enabled", "turnitin_settings", "unlock_at", "vericite_enabled", "version"]}', 'canvas');
INSERT INTO public.events VALUES (65, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "overrides", "ids": [6], "columns": ["assignment_id", "course_id", "due_at", "due_at_overridden", "external_ids", "group_id", "lock_at", "lock_at_overridden", "section_id", "source_id", "target", "title", "unassign_item", "unlock_at", "unlock_at_overridden"]}', 'canvas');
INSERT INTO public.events VALUES (66, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "assignments", "ids": [13], "columns": ["ab_guid", "allowed_attempts", "allowed_extensions", "annotatable_attachment_id", "anonymous_grading", "anonymous_instructor_annotations", "anonymous_peer_reviews", "anonymous_submissions", "assignment_group_id", "automatic_peer_reviews", "checkpoints", "description", "discussion_topic", "due_at", "external_tool_tag_attributes", "final_grader_id", "freeze_on_copy", "frozen_attributes", "grade_group_students_individually", "grader_comments_visible_to_graders", "grader_count", "grader_names_visible_to_final_grader", "graders_anonymous_to_graders", "grading_standard_id", "grading_type", "group_set_id", "hide_in_gradebook", "html_url", "important_dates", "integration_data", "integration_id", "intra_group_peer_reviews", "is_quiz_assignment", "lock_at", "moderated_grading", "muted", "name", "omit_from_final_grade", "only_visible_to_overrides", "original_assignment_id", "original_assignment_name", "original_course_id", "original_lti_resource_link_id", "original_quiz_id", "peer_review_count", "peer_reviews", "peer_reviews_assign_at", "points_possible", "position", "post_manually", "post_to_sis", "quiz_id", "require_lockdown_browser", "sis_id", "state", "submission_types", "submissions_download_url", "turnitin_enabled", "turnitin_settings", "unlock_at", "vericite_enabled", "version"]}', NULL);
INSERT INTO public.events VALUES (67, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_deleted', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "overrides", "ids": [6], "submission_ids": []}', NULL);
INSERT INTO public.events VALUES (68, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "overrides", "ids": [7]}', NULL);
INSERT INTO public.events VALUES (69, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "override_students", "ids": [6]}', NULL);
INSERT INTO public.events VALUES (70, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'override', NULL, 3, NULL, 13, 12, NULL, NULL, '{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-17T12:00:00Z", "title": "Extension"}', '{"target": "ADHOC", "unassignItem": false, "dueAt": "2030-06-19T12:00:00Z", "title": "Extension"}', NULL, NULL);
INSERT INTO public.events VALUES (71, '2026-12-25 10:36:10.893+00', '2026-12-25 10:36:10.893+00', 'rows_created', NULL, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "courses", "ids": [4]}', NULL);
INSERT INTO public.events VALUES (72, '2026-12-25 10:36:10.893+00', '2026-12-25 10:36:10.893+00', 'rows_created', NULL, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "sections", "ids": [8]}', NULL);
INSERT INTO public.events VALUES (73, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "sections", "ids": [9]}', NULL);
INSERT INTO public.events VALUES (74, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'section_deleted', NULL, 3, NULL, NULL, NULL, NULL, 9, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES (75, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_deleted', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "sections", "ids": [9], "submission_ids": []}', NULL);
INSERT INTO public.events VALUES (76, '2026-12-25 17:43:27.777943+00', '2026-12-25 17:43:27.777943+00', 'rows_created', NULL, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "course_instances", "ids": [1]}', NULL);
INSERT INTO public.events VALUES (77, '2026-12-25 17:43:27.777943+00', '2026-12-25 17:43:27.777943+00', 'rows_updated', NULL, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "assessments", "ids": [4], "columns": ["config", "course_id", "named_students", "source_id", "uuid", "version"]}', NULL);
INSERT INTO public.events VALUES (78, '2026-12-25 17:43:27.777943+00', '2026-12-25 17:43:27.777943+00', 'access_rules', 'Quiz 1', 4, NULL, NULL, NULL, 4, NULL, '{"allowAccess": [{"credit": 100, "startDate": "2030-06-01T12:00:00", "endDate": "2030-06-20T12:00:00"}]}', '{"allowAccess": [{"credit": 100}]}', NULL, NULL);
INSERT INTO public.events VALUES (82, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "users", "ids": [5], "columns": ["avatar_url", "sortable_name"]}', NULL);
INSERT INTO public.events VALUES (83, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "groups", "ids": [1], "columns": ["sis_id"]}', NULL);
INSERT INTO public.events VALUES (84, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "course_nicknames", "ids": [1]}', NULL);
INSERT INTO public.events VALUES (85, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 1, 1, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "accommodations", "ids": [1]}', NULL);
INSERT INTO public.events VALUES (86, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'accommodation', NULL, 1, 1, NULL, 6, NULL, NULL, NULL, '{"extraDays": 2, "extraDaysOnExams": true, "timeLimitMultiplier": 1.5, "startsAt": "2030-06-10T12:00:00Z", "endsAt": null}', NULL, NULL);
INSERT INTO public.events VALUES (87, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 1, 1, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "override_scores", "ids": [1]}', NULL);
INSERT INTO public.events VALUES (88, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'override_score', NULL, 1, 1, NULL, 4, NULL, NULL, '{"overrideScore": null, "customGradeStatus": null}', '{"overrideScore": 91.5, "customGradeStatus": null}', NULL, NULL);
INSERT INTO public.events VALUES (89, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, 1, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "override_scores", "ids": [1], "columns": ["custom_grade_status_id"]}', NULL);
INSERT INTO public.events VALUES (90, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'override_score', NULL, 1, 1, NULL, 4, NULL, NULL, '{"overrideScore": 91.5, "customGradeStatus": null}', '{"overrideScore": 91.5, "customGradeStatus": "Resit"}', NULL, NULL);
INSERT INTO public.events VALUES (91, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 1, 1, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "assignments", "ids": [14]}', NULL);
INSERT INTO public.events VALUES (92, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'dates', NULL, 1, 1, 14, NULL, NULL, NULL, NULL, '{"unlockAt": null, "dueAt": null, "lockAt": null, "peerReviewsAssignAt": null, "onlyVisibleToOverrides": false}', NULL, NULL);
INSERT INTO public.events VALUES (93, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, 1, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "assignments", "ids": [14], "columns": ["position"]}', NULL);
INSERT INTO public.events VALUES (94, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'assignment_created', NULL, 1, 1, 14, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.events VALUES (95, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 1, 1, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "submissions", "ids": [60, 61, 62, 63, 64]}', NULL);
INSERT INTO public.events VALUES (96, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "submissions", "ids": [60], "columns": ["attempt", "body", "is_blank", "source_id", "state", "submission_type", "submitted_at", "url"]}', NULL);
INSERT INTO public.events VALUES (97, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, 4, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "files", "ids": [1], "columns": ["attempt", "course_id", "position", "submission_id"]}', NULL);
INSERT INTO public.events VALUES (98, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, 1, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "submissions", "ids": [60], "columns": ["entered_grade", "entered_score", "excused", "grade", "graded_anonymously", "graded_at", "graded_automatically", "graded_by_policy", "grader_id", "imported_under", "is_blank", "points_deducted", "posted_at", "score", "source_id", "state"]}', NULL);
INSERT INTO public.events VALUES (99, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'grade', NULL, 1, 1, 14, 4, NULL, NULL, '{"score": null, "grade": null, "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 6.0, "grade": "6", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', NULL, NULL);
INSERT INTO public.events VALUES (100, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_updated', NULL, 1, 1, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "submissions", "ids": [60], "columns": ["custom_grade_status_id", "is_blank", "late_policy_status", "seconds_late_override", "source_id"]}', NULL);
INSERT INTO public.events VALUES (101, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'grade', NULL, 1, 1, 14, 4, NULL, NULL, '{"score": 6.0, "grade": "6", "excused": false, "latePolicyStatus": null, "secondsLateOverride": null, "extraAttempts": 0}', '{"score": 6.0, "grade": "6", "excused": false, "latePolicyStatus": "none", "secondsLateOverride": null, "extraAttempts": 0, "customGradeStatus": "Resit"}', NULL, NULL);
INSERT INTO public.events VALUES (102, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rows_created', NULL, 1, 1, NULL, NULL, NULL, NULL, NULL, NULL, '{"table": "progresses", "ids": [1]}', NULL);
INSERT INTO public.files VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 4, 'stored', 'a311954c878a64d4c302c4547d711045', 'fbba94e25b5a5acbdc0ddbdc970a1b60547d9d49852c5e23341f3ccbfe1792b3', 'essay.pdf', 4, 1, 1, 1, 60);
INSERT INTO public.files VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 4, 'stored', '7117225c3f0a8de170128c9902aaaaa5', '35c23ff8f0c939f3cd7d2b44c90f17fb17f70f2cef00330c19d3f75919b19ee9', 'draft.pdf', 4, 0, 0, NULL, NULL);
INSERT INTO public.grading_periods VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 'Term', '2030-06-01 12:00:00+00', '2030-09-08 12:00:00+00', '2030-09-08 12:00:00+00', NULL);
INSERT INTO public.grading_standards VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 'Own', '[{"name": "Yes", "value": 0.0}]', false);
INSERT INTO public.group_members VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 1, 1, 4, true);
INSERT INTO public.group_members VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 1, 1, 6, true);
INSERT INTO public.group_members VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 1, 2, 5, true);
INSERT INTO public.group_sets VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, '1', NULL, 'Studios', NULL, NULL);
INSERT INTO public.group_sets VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 'Spare', NULL, NULL);
INSERT INTO public.group_sets VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 2, NULL, NULL, 'Labs', NULL, NULL);
INSERT INTO public.groups VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 'Larks', NULL, 1, 'Larks', false, NULL);
INSERT INTO public.groups VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 'Owls', NULL, 1, 'Owls', false, 'owls');
INSERT INTO public.idempotency_keys VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '4616eac28e6c56082c39b5c66ea9fef6d251edd01d44bca60e4df851d4e3783f', 'e1fb492e02effad11ce35e7c5d0cef264f27aa951be83bdd65691af3ca6e7962', '{"it": {"result": 11, "warnings": []}}', '{"data":{"it":{"errors":null,"warnings":[]}}}');
INSERT INTO public.imported_values VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 'courses', '{"\"\"": {"course_code": "BIO-1", "time_zone": "America/Denver", "state": "available", "hide_score_statistics": false, "post_manually": false, "apply_group_weights": false, "hide_final_grades": false, "use_built_in_scheme": false, "name": "Biology", "id": 3}}');
INSERT INTO public.imported_values VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 'sections', '{"\"2\"": {"name": "South", "sis_id": null, "id": 7}, "\"1\"": {"name": "North", "sis_id": null, "id": 6}}');
INSERT INTO public.imported_values VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 'enrollments', '{"[7,[15,\"StudentEnrollment\",null]]": {"user_id": 15, "section_id": 7, "type": "StudentEnrollment", "state": "active", "never_admitted": false, "limit_privileges_to_course_section": false, "associated_user_id": null, "id": 17}, "[7,[13,\"StudentEnrollment\",null]]": {"user_id": 13, "section_id": 7, "type": "StudentEnrollment", "state": "active", "never_admitted": false, "limit_privileges_to_course_section": false, "associated_user_id": null, "id": 15}, "[6,[16,\"TeacherEnrollment\",null]]": {"user_id": 16, "section_id": 6, "type": "TeacherEnrollment", "state": "active", "never_admitted": false, "limit_privileges_to_course_section": false, "associated_user_id": null, "id": 18}, "[6,[12,\"StudentEnrollment\",null]]": {"user_id": 12, "section_id": 6, "type": "StudentEnrollment", "state": "active", "never_admitted": false, "limit_privileges_to_course_section": false, "associated_user_id": null, "id": 14}, "[6,[14,\"StudentEnrollment\",null]]": {"user_id": 14, "section_id": 6, "type": "StudentEnrollment", "state": "active", "never_admitted": false, "limit_privileges_to_course_section": false, "associated_user_id": null, "id": 16}}');
INSERT INTO public.imported_values VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 'assignment_groups', '{"\"1\"": {"name": "Assignments", "position": 1, "group_weight": 0.0, "sis_id": null, "drop_lowest": null, "drop_highest": null, "id": 4}}');
INSERT INTO public.imported_values VALUES (5, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 'assignments', '{"\"10\"": {"name": "Essay", "description": null, "state": "published", "assignment_group_id": 4, "position": 1, "unlock_at": null, "due_at": "2030-06-15T12:00:00+00:00", "lock_at": null, "only_visible_to_overrides": false, "important_dates": false, "points_possible": 10.0, "grading_type": "points", "grading_standard_id": null, "omit_from_final_grade": false, "hide_in_gradebook": false, "post_manually": false, "muted": false, "submission_types": ["online_text_entry"], "allowed_extensions": [], "allowed_attempts": null, "require_lockdown_browser": false, "group_set_id": null, "grade_group_students_individually": false, "peer_reviews": false, "automatic_peer_reviews": false, "anonymous_peer_reviews": false, "intra_group_peer_reviews": false, "peer_review_count": 0, "peer_reviews_assign_at": null, "moderated_grading": false, "grader_count": 0, "final_grader_id": null, "grader_comments_visible_to_graders": true, "graders_anonymous_to_graders": false, "grader_names_visible_to_final_grader": true, "anonymous_grading": false, "anonymous_instructor_annotations": false, "anonymous_submissions": false, "turnitin_enabled": false, "vericite_enabled": false, "turnitin_settings": null, "freeze_on_copy": false, "frozen_attributes": [], "post_to_sis": false, "sis_id": null, "integration_id": null, "integration_data": null, "external_tool_tag_attributes": null, "is_quiz_assignment": false, "quiz_id": null, "discussion_topic": null, "checkpoints": null, "annotatable_attachment_id": null, "html_url": null, "submissions_download_url": null, "ab_guid": [], "original_course_id": null, "original_assignment_id": null, "original_assignment_name": null, "original_lti_resource_link_id": null, "original_quiz_id": null, "id": 13}}');
INSERT INTO public.imported_values VALUES (6, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 'assignment_groups never_drop', '{"\"1\"": {"never_drop": [], "id": 4}}');
INSERT INTO public.imported_values VALUES (7, '2026-12-25 10:36:10.893+00', '2026-12-25 10:36:10.893+00', 4, 'courses', '{"\"\"": {"course_code": "GEO 1", "time_zone": "America/Chicago", "name": "Geology, Summer", "id": 4}}');
INSERT INTO public.imported_values VALUES (9, '2026-12-25 17:43:27.777943+00', '2026-12-25 17:43:27.777943+00', 4, 'course_instances', '{"\"00000000-0000-4000-8000-000000000009\"": {"origin": "00000000-0000-4000-8000-000000000009", "name": "Su30", "config": {"uuid": "00000000-0000-4000-8000-000000000009", "longName": "Summer", "publishing": {"startDate": "2001-01-01T00:00:00", "endDate": "2001-06-01T00:00:00"}}, "assessment_sets": [], "id": 1}}');
INSERT INTO public.imported_values VALUES (8, '2026-12-25 10:36:10.893+00', '2026-12-25 17:43:27.777943+00', 4, 'assessments', '{"\"00000000-0000-4000-8000-000000000001\"": {"uuid": "00000000-0000-4000-8000-000000000001", "config": {"uuid": "00000000-0000-4000-8000-000000000001", "type": "Exam", "title": "Quiz 1", "set": "Quiz", "number": "1", "allowAccess": [{"credit": 100}]}, "named_students": [], "id": 4}}');
INSERT INTO public.label_members VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 1, 5);
INSERT INTO public.label_members VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 1, 6);
INSERT INTO public.late_policies VALUES (1, '2030-07-10 12:00:00+00', '2030-07-10 12:00:00+00', 1, true, 10, 'day', false, 0, true, 100, '2030-07-10 12:00:00+00');
INSERT INTO public.override_scores VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 4, NULL, 91.5, 1);
INSERT INTO public.override_students VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 1, 1, 4);
INSERT INTO public.override_students VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 2, 1, 6);
INSERT INTO public.override_students VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 3, 5, 4);
INSERT INTO public.override_students VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 5, 12, 5);
INSERT INTO public.override_students VALUES (6, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 7, 13, 12);
INSERT INTO public.overrides VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, 'ADHOC', NULL, NULL, 'amy''s illness', false, NULL, false, '2030-06-15 12:00:00+00', true, NULL, false, NULL);
INSERT INTO public.overrides VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, 'ADHOC', NULL, NULL, 'cy''s illness', false, NULL, false, '2030-06-27 12:00:00+00', true, NULL, false, NULL);
INSERT INTO public.overrides VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 5, 'ADHOC', NULL, NULL, 'Medical', false, NULL, false, '2030-06-14 12:00:00+00', true, NULL, false, NULL);
INSERT INTO public.overrides VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 9, 'CourseSection', 2, NULL, NULL, false, NULL, false, NULL, false, NULL, false, NULL);
INSERT INTO public.overrides VALUES (5, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 12, 'ADHOC', NULL, NULL, 'Extension', false, NULL, false, '2030-06-11 12:00:00+00', true, NULL, false, NULL);
INSERT INTO public.overrides VALUES (7, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, NULL, NULL, 13, 'ADHOC', NULL, NULL, 'Extension', false, NULL, false, '2030-06-19 12:00:00+00', true, NULL, false, NULL);
INSERT INTO public.peer_review_rounds VALUES (1, 2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', '[]', '[]', false);
INSERT INTO public.peer_reviews VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, 6, 4, false);
INSERT INTO public.peer_reviews VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, 9, 7, false);
INSERT INTO public.peer_reviews VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, 8, 5, true);
INSERT INTO public.progresses VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 1, 'post_assignment_grades', 'Posted 0 submissions.');
INSERT INTO public.provisional_grades VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 4, 16, 3, 4, '4', false);
INSERT INTO public.provisional_grades VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 4, 16, 2, 4, '4', true);
INSERT INTO public.rubric_assessments VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, 1, 'grading', 1, 1, 1, 6, '[{"criterion_id": "line", "rating_id": "line6", "points": 6.0, "comments": "unposted mark on amy"}]', '[]');
INSERT INTO public.rubric_assessments VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, 3, 'grading', 1, 1, 1, 6, '[{"criterion_id": "line", "rating_id": "line6", "points": 6.0, "comments": "unposted mark on cy"}]', '[]');
INSERT INTO public.rubric_assessments VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, 8, 'peer_review', 5, 1, 1, 2, '[{"criterion_id": "line", "rating_id": "line2", "points": 2.0}]', '[]');
INSERT INTO public.rubric_assessments VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, 8, 'grading', 1, 1, 1, 10, '[{"criterion_id": "line", "rating_id": "line10", "points": 10.0}]', '[]');
INSERT INTO public.rubric_assessments VALUES (5, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 3, 23, 'grading', 1, 1, 1, 6, '[{"criterion_id": "line", "rating_id": "line6", "points": 6.0}]', '[]');
INSERT INTO public.rubric_associations VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 1, NULL, 1, NULL, NULL, 'active', 'Assignment', 'grading', NULL, true, false, false, false, false, '{"line": ["unposted mark on amy"]}');
INSERT INTO public.rubric_associations VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 2, 1, NULL, 2, NULL, NULL, 'active', 'Assignment', 'grading', NULL, true, true, false, false, false, NULL);
INSERT INTO public.rubric_associations VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 1, NULL, 5, NULL, NULL, 'active', 'Assignment', 'grading', NULL, true, true, false, false, false, NULL);
INSERT INTO public.rubric_associations VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 4, 1, NULL, 6, NULL, NULL, 'active', 'Assignment', 'grading', NULL, true, false, false, false, false, NULL);
INSERT INTO public.rubric_imports VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, 1, 'failed', '[]', '[{"row": 1, "message": "No row has the columns that are needed: Rubric Name, Criteria Name, Criteria Description, Criteria Enable Range, Rating Name, Rating Description, Rating Points."}]');
INSERT INTO public.rubrics VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, NULL, NULL, 1, 'active', 'Drawing', '[{"id": "line", "description": "line", "long_description": null, "ratings": [{"id": "line10", "description": "line 10", "long_description": null, "points": 10.0}, {"id": "line6", "description": "line 6", "long_description": null, "points": 6.0}, {"id": "line2", "description": "line 2", "long_description": null, "points": 2.0}], "criterion_use_range": true, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "tone", "description": "tone", "long_description": null, "ratings": [{"id": "tone4", "description": "tone 4", "long_description": null, "points": 4.0}, {"id": "tone0", "description": "tone 0", "long_description": null, "points": 0.0}], "criterion_use_range": false, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "care", "description": "care", "long_description": null, "ratings": [{"id": "care3", "description": "care 3", "long_description": null, "points": 3.0}], "criterion_use_range": false, "ignore_for_scoring": true, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}]', 14, false, 'descending', false);
INSERT INTO public.rubrics VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, NULL, NULL, 1, 'active', 'Drawing (1)', '[{"id": "line", "description": "line", "long_description": null, "ratings": [{"id": "line10", "description": "line 10", "long_description": null, "points": 10.0}, {"id": "line6", "description": "line 6", "long_description": null, "points": 6.0}, {"id": "line2", "description": "line 2", "long_description": null, "points": 2.0}], "criterion_use_range": true, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "tone", "description": "tone", "long_description": null, "ratings": [{"id": "tone4", "description": "tone 4", "long_description": null, "points": 4.0}, {"id": "tone0", "description": "tone 0", "long_description": null, "points": 0.0}], "criterion_use_range": false, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "care", "description": "care", "long_description": null, "ratings": [{"id": "care3", "description": "care 3", "long_description": null, "points": 3.0}], "criterion_use_range": false, "ignore_for_scoring": true, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}]', 14, false, 'descending', false);
INSERT INTO public.rubrics VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, NULL, NULL, 1, 'active', 'Drawing (2)', '[{"id": "line", "description": "line", "long_description": null, "ratings": [{"id": "line10", "description": "line 10", "long_description": null, "points": 10.0}, {"id": "line6", "description": "line 6", "long_description": null, "points": 6.0}, {"id": "line2", "description": "line 2", "long_description": null, "points": 2.0}], "criterion_use_range": true, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "tone", "description": "tone", "long_description": null, "ratings": [{"id": "tone4", "description": "tone 4", "long_description": null, "points": 4.0}, {"id": "tone0", "description": "tone 0", "long_description": null, "points": 0.0}], "criterion_use_range": false, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}, {"id": "care", "description": "care", "long_description": null, "ratings": [{"id": "care3", "description": "care 3", "long_description": null, "points": 3.0}], "criterion_use_range": false, "ignore_for_scoring": true, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}]', 14, false, 'descending', false);
INSERT INTO public.rubrics VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, NULL, NULL, 1, 'active', 'unused rubric', '[{"id": "line", "description": "line", "long_description": null, "ratings": [{"id": "line10", "description": "line 10", "long_description": null, "points": 10.0}, {"id": "line6", "description": "line 6", "long_description": null, "points": 6.0}, {"id": "line2", "description": "line 2", "long_description": null, "points": 2.0}], "criterion_use_range": true, "ignore_for_scoring": false, "learning_outcome_id": null, "vendor_guid": null, "mastery_points": null}]', 10, false, 'descending', false);
INSERT INTO public.sections VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 'North', NULL, 'North', NULL);
INSERT INTO public.sections VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 'South', NULL, 'South', NULL);
INSERT INTO public.sections VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 'East', NULL);
INSERT INTO public.sections VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 2, NULL, NULL, 'B', NULL);
INSERT INTO public.sections VALUES (6, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '1', NULL, 'North', NULL);
INSERT INTO public.sections VALUES (7, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '2', NULL, 'South', NULL);
INSERT INTO public.sections VALUES (8, '2026-12-25 10:36:10.893+00', '2026-12-25 10:36:10.893+00', 4, NULL, NULL, 'Geology, Summer', NULL);
INSERT INTO public.student_labels VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 'extra time label', NULL);
INSERT INTO public.submission_comments VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, 1, 'staff', 'unposted remark', 1, false);
INSERT INTO public.submission_comments VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 8, 1, 'staff', 'posted remark', 1, false);
INSERT INTO public.submission_comments VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 8, 5, 'peer', 'From a reviewer', 1, false);
INSERT INTO public.submission_comments VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 6, 1, 'staff', 'remark on bo''s draft', 1, false);
INSERT INTO public.submission_comments VALUES (5, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 9, 6, 'owner', 'From the author', 1, false);
INSERT INTO public.submission_comments VALUES (6, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 16, 3, 'staff', 'aide''s provisional remark', 1, true);
INSERT INTO public.submission_comments VALUES (7, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 16, 2, 'staff', 'tutor''s provisional remark', 1, true);
INSERT INTO public.submission_comments VALUES (8, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 23, 4, 'owner', 'Who am I?', 1, false);
INSERT INTO public.submissions VALUES (5, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, 8, '61ed57035c', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:01.5+00', 1, NULL, NULL, 1, 4, '3dd5ebeecd', 'submitted', false, 2, 0, 'online_text_entry', 'Zweiter Entwurf ✓', NULL, '2030-06-10 12:00:01.5+00', NULL, NULL, 7.125, '7.125', false, 1, '2030-06-10 12:00:00+00', false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, 5, '22623457cc', 'submitted', false, 1, 0, 'online_text_entry', 'bo''s essay', NULL, '2030-06-10 12:00:00+00', NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 1, 6, 'fbeaa43cbe', 'graded', false, 1, 0, 'online_text_entry', 'cy''s essay', NULL, '2030-06-10 12:00:00+00', NULL, NULL, 3.375, '3.375', false, 1, '2030-06-10 12:00:00+00', false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (7, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, 8, '72b224c382', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (10, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, 7, 'c713323ffd', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (6, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, 5, '3891b253f0', 'submitted', false, 1, 0, 'online_text_entry', 'bo''s draft', NULL, '2030-06-10 12:00:00+00', NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (9, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, 6, '2e4df8122f', 'submitted', false, 1, 0, 'online_text_entry', 'cy''s draft', NULL, '2030-06-10 12:00:00+00', NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (8, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 2, 4, 'cf4d3ead09', 'graded', false, 1, 0, 'online_text_entry', 'amy''s draft', NULL, '2030-06-10 12:00:00+00', NULL, NULL, 10, '10', false, 1, '2030-06-10 12:00:00+00', false, false, '2030-06-10 12:00:00+00', false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (11, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 3, 7, 'caecadfecd', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (12, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 3, 6, '36f4aaeab2', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (13, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 3, 4, '9dd6bb3e46', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (14, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 3, 8, '3fc9021c27', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (15, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 3, 5, 'd5c1fe591c', 'submitted', false, 1, 0, 'online_text_entry', 'Done', NULL, '2030-06-10 12:00:00+00', NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (19, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 4, 7, '668e84d61a', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (20, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 4, 8, '603196e717', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (16, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 4, 4, '458cdb7fc4', 'submitted', false, 1, 0, 'online_text_entry', 'amy''s thesis', NULL, '2030-06-10 12:00:00+00', NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (17, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 4, 5, '44faa33c43', 'submitted', false, 1, 0, 'online_text_entry', 'bo''s thesis', NULL, '2030-06-10 12:00:00+00', NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (18, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 4, 6, '14faca9852', 'submitted', false, 1, 0, 'online_text_entry', 'cy''s thesis', NULL, '2030-06-10 12:00:00+00', NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (24, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 5, 8, '905ca3b16c', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (25, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 5, 6, 'f43b9ced17', 'submitted', false, 1, 0, 'online_text_entry', 'cy''s test', NULL, '2030-06-10 12:00:00+00', NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (23, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 5, 4, '0ebdd47219', 'graded', false, 1, 0, 'online_text_entry', 'amy''s test', NULL, '2030-06-10 12:00:00+00', NULL, NULL, 6, '6', false, 1, '2030-06-10 12:00:00+00', false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (26, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 6, 4, '667435d0d2', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (27, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 6, 5, '2a7acd93a8', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (28, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 6, 6, '7f8ad0c180', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (29, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 6, 7, 'db67c43e86', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (30, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 6, 8, '02b2a50de9', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (31, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 7, 4, '724551d274', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (32, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 7, 5, '7224f13810', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (33, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 7, 6, '3aebc2c3ac', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (34, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 7, 7, '7f926fa8c5', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (35, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 7, 8, 'db33dd233d', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (36, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 8, 4, 'ebb55c1d0a', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (37, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 8, 5, '30f40ed040', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (38, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 8, 6, 'a473d31edc', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (39, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 8, 7, 'd6360ef32c', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (40, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 8, 8, 'b3ecddc64e', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (41, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 9, 4, '06373ca502', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (42, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 9, 5, 'e7bc3c0fe2', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (43, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 9, 6, 'e559ba0367', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (44, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 9, 7, 'e1c6f60abe', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (45, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 9, 8, '28a8d623c0', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (46, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 11, 5, '8d59936a42', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (47, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 11, 7, 'c25df299ab', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (48, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 11, 8, '6bc23ec1db', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (49, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 11, 4, '078e516d54', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (50, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 11, 6, 'b407ea2782', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (55, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 12, 8, 'af032624c7', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (4, '2030-06-10 12:00:00+00', '2030-07-10 12:00:00+00', 1, NULL, NULL, 1, 7, 'e0f02f1f1a', 'graded', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, 0, '0', false, NULL, '2030-07-10 12:00:00+00', false, true, NULL, true, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (52, '2030-06-10 12:00:00+00', '2030-07-10 12:00:00+00', 1, NULL, NULL, 12, 5, '39fa0374bf', 'graded', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, 0, '0', false, NULL, '2030-07-10 12:00:00+00', false, true, '2030-07-10 12:00:00+00', true, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (53, '2030-06-10 12:00:00+00', '2030-07-10 12:00:00+00', 1, NULL, NULL, 12, 6, '17db03245a', 'graded', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, 0, '0', false, NULL, '2030-07-10 12:00:00+00', false, true, '2030-07-10 12:00:00+00', true, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (54, '2030-06-10 12:00:00+00', '2030-07-10 12:00:00+00', 1, NULL, NULL, 12, 7, '70f33a58d2', 'graded', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, 0, '0', false, NULL, '2030-07-10 12:00:00+00', false, true, '2030-07-10 12:00:00+00', true, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (51, '2030-06-10 12:00:00+00', '2030-07-10 12:00:00+00', 1, NULL, NULL, 12, 4, 'e59021f2da', 'graded', false, 0, 0, NULL, NULL, NULL, NULL, 'late', 90000, 10, '10', false, NULL, '2030-06-10 12:00:00+00', false, false, '2030-06-10 12:00:00+00', false, 5, 15, '15', NULL, NULL);
INSERT INTO public.submissions VALUES (21, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 5, 5, 'f59699c75b', 'graded', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, 0, '0', false, NULL, '2030-07-10 12:00:00+00', false, true, NULL, true, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (22, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 5, 7, '0e4dfff79c', 'graded', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, 0, '0', false, NULL, '2030-07-10 12:00:00+00', false, true, NULL, true, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (56, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '1000001', NULL, 13, 12, '1962850bff', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (57, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '1000002', NULL, 13, 13, '8c6d42af74', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (58, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '1000003', NULL, 13, 14, '2fd90b4107', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (59, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, '1000004', NULL, 13, 15, '465746b49a', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (61, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 14, 5, '40efac7ede', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (62, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 14, 6, 'd88db0c283', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (63, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 14, 7, '738244f870', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (64, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 14, 8, 'bc99d7f1d1', 'unsubmitted', true, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, NULL, NULL, false, false, NULL, false, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.submissions VALUES (60, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, NULL, NULL, 14, 4, 'f059d0387e', 'graded', false, 1, 0, 'online_upload', NULL, NULL, '2030-06-10 12:00:00+00', 'none', NULL, 6, '6', false, 1, '2030-06-10 12:00:00+00', false, false, '2030-06-10 12:00:00+00', false, NULL, NULL, NULL, NULL, 1);
INSERT INTO public.sync_records VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 'assignment', 13, 0, NULL, false, '{"name": "Essay", "state": "published", "assignment_group_id": 4, "position": 1, "due_at": "2030-06-15T12:00:00Z", "points_possible": 10.0, "submission_types": ["online_text_entry"]}', NULL);
INSERT INTO public.sync_records VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 'override', 13, 12, 'ADHOC', false, '{"due_at": "2030-06-17T12:00:00Z", "title": "Extension"}', NULL);
INSERT INTO public.terms VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 'Summer', 'summer', '2030-06-01 12:00:00+00', '2030-09-08 12:00:00+00');
INSERT INTO public.user_sources VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 1, 'course:1', 'prof');
INSERT INTO public.user_sources VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 2, 'course:1', 'tutor');
INSERT INTO public.user_sources VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 3, 'course:1', 'aide');
INSERT INTO public.user_sources VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 4, 'course:1', 'amy');
INSERT INTO public.user_sources VALUES (5, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 5, 'course:1', 'bo');
INSERT INTO public.user_sources VALUES (6, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 6, 'course:1', 'cy');
INSERT INTO public.user_sources VALUES (7, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 7, 'course:1', 'di');
INSERT INTO public.user_sources VALUES (8, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 8, 'course:1', 'away');
INSERT INTO public.user_sources VALUES (9, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 9, 'course:1', 'mum');
INSERT INTO public.user_sources VALUES (10, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 10, 'course:1', 'gone');
INSERT INTO public.user_sources VALUES (11, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 12, 'http://127.0.0.1:35399', '1');
INSERT INTO public.user_sources VALUES (12, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 13, 'http://127.0.0.1:35399', '2');
INSERT INTO public.user_sources VALUES (13, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 14, 'http://127.0.0.1:35399', '3');
INSERT INTO public.user_sources VALUES (14, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 15, 'http://127.0.0.1:35399', '4');
INSERT INTO public.user_sources VALUES (15, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 16, 'http://127.0.0.1:35399', '99');
INSERT INTO public.users VALUES (1, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'prof', NULL, NULL, 'prof@ART-1', 'prof-sis', 'prof@example.org', NULL);
INSERT INTO public.users VALUES (2, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'tutor', NULL, NULL, 'tutor@ART-1', 'tutor-sis', 'tutor@example.org', NULL);
INSERT INTO public.users VALUES (3, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'aide', NULL, NULL, 'aide@ART-1', 'aide-sis', 'aide@example.org', NULL);
INSERT INTO public.users VALUES (4, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'amy', NULL, NULL, 'amy@ART-1', 'amy-sis', 'amy@example.org', NULL);
INSERT INTO public.users VALUES (6, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'cy', NULL, NULL, 'cy@ART-1', 'cy-sis', 'cy@example.org', NULL);
INSERT INTO public.users VALUES (7, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'di', NULL, NULL, 'di@ART-1', 'di-sis', 'di@example.org', NULL);
INSERT INTO public.users VALUES (8, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'away', NULL, NULL, 'away@ART-1', 'away-sis', 'away@example.org', NULL);
INSERT INTO public.users VALUES (9, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'mum', NULL, NULL, 'mum@ART-1', 'mum-sis', 'mum@example.org', NULL);
INSERT INTO public.users VALUES (10, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'gone', NULL, NULL, 'gone@ART-1', 'gone-sis', NULL, NULL);
INSERT INTO public.users VALUES (11, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'rival', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.users VALUES (12, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'Ana', 'Ana', 'Ana', 'ana', NULL, NULL, NULL);
INSERT INTO public.users VALUES (13, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'Ben', 'Ben', 'Ben', 'ben', NULL, NULL, NULL);
INSERT INTO public.users VALUES (14, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'Cho', 'Cho', 'Cho', 'cho', NULL, NULL, NULL);
INSERT INTO public.users VALUES (15, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'Dee', 'Dee', 'Dee', 'dee', NULL, NULL, NULL);
INSERT INTO public.users VALUES (16, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'Prof', 'Prof', 'Prof', 'prof', NULL, NULL, NULL);
INSERT INTO public.users VALUES (5, '2030-06-10 12:00:00+00', '2030-06-10 12:00:00+00', 'bo', NULL, 'Ødegård, Bo 2', 'bo@ART-1', 'bo-sis', 'bo@example.org', 'https://example.org/bo.png');
SELECT pg_catalog.setval('public.access_tokens_id_seq', 36, true);
SELECT pg_catalog.setval('public.accommodations_id_seq', 1, true);
SELECT pg_catalog.setval('public.accounts_id_seq', 2, true);
SELECT pg_catalog.setval('public.assessments_id_seq', 4, true);
SELECT pg_catalog.setval('public.assignment_groups_id_seq', 5, true);
SELECT pg_catalog.setval('public.assignments_id_seq', 14, true);
SELECT pg_catalog.setval('public.calendar_feeds_id_seq', 1, true);
SELECT pg_catalog.setval('public.canvas_links_id_seq', 1, true);
SELECT pg_catalog.setval('public.course_instances_id_seq', 1, true);
SELECT pg_catalog.setval('public.course_nicknames_id_seq', 1, true);
SELECT pg_catalog.setval('public.courses_id_seq', 4, true);
SELECT pg_catalog.setval('public.custom_grade_statuses_id_seq', 1, true);
SELECT pg_catalog.setval('public.earlier_attempts_id_seq', 1, true);
SELECT pg_catalog.setval('public.enrollments_id_seq', 18, true);
SELECT pg_catalog.setval('public.events_id_seq', 102, true);
SELECT pg_catalog.setval('public.files_id_seq', 2, true);
SELECT pg_catalog.setval('public.grading_periods_id_seq', 1, true);
SELECT pg_catalog.setval('public.grading_standards_id_seq', 1, true);
SELECT pg_catalog.setval('public.group_members_id_seq', 3, true);
SELECT pg_catalog.setval('public.group_sets_id_seq', 3, true);
SELECT pg_catalog.setval('public.groups_id_seq', 2, true);
SELECT pg_catalog.setval('public.idempotency_keys_id_seq', 1, true);
SELECT pg_catalog.setval('public.imported_values_id_seq', 9, true);
SELECT pg_catalog.setval('public.label_members_id_seq', 2, true);
SELECT pg_catalog.setval('public.late_policies_id_seq', 1, true);
SELECT pg_catalog.setval('public.override_scores_id_seq', 1, true);
SELECT pg_catalog.setval('public.override_students_id_seq', 6, true);
SELECT pg_catalog.setval('public.overrides_id_seq', 7, true);
SELECT pg_catalog.setval('public.peer_review_rounds_id_seq', 1, true);
SELECT pg_catalog.setval('public.peer_reviews_id_seq', 3, true);
SELECT pg_catalog.setval('public.progresses_id_seq', 1, true);
SELECT pg_catalog.setval('public.provisional_grades_id_seq', 2, true);
SELECT pg_catalog.setval('public.rubric_assessments_id_seq', 5, true);
SELECT pg_catalog.setval('public.rubric_associations_id_seq', 4, true);
SELECT pg_catalog.setval('public.rubric_imports_id_seq', 1, true);
SELECT pg_catalog.setval('public.rubrics_id_seq', 4, true);
SELECT pg_catalog.setval('public.sections_id_seq', 9, true);
SELECT pg_catalog.setval('public.student_labels_id_seq', 1, true);
SELECT pg_catalog.setval('public.submission_comments_id_seq', 8, true);
SELECT pg_catalog.setval('public.submissions_id_seq', 64, true);
SELECT pg_catalog.setval('public.sync_records_id_seq', 2, true);
SELECT pg_catalog.setval('public.terms_id_seq', 1, true);
SELECT pg_catalog.setval('public.user_sources_id_seq', 15, true);
SELECT pg_catalog.setval('public.users_id_seq', 16, true);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.access_tokens
    ADD CONSTRAINT pk_access_tokens PRIMARY KEY (id);
ALTER TABLE ONLY public.accommodations
    ADD CONSTRAINT pk_accommodations PRIMARY KEY (id);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT pk_accounts PRIMARY KEY (id);
ALTER TABLE ONLY public.assessments
    ADD CONSTRAINT pk_assessments PRIMARY KEY (id);
ALTER TABLE ONLY public.assignment_groups
    ADD CONSTRAINT pk_assignment_groups PRIMARY KEY (id);
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT pk_assignments PRIMARY KEY (id);
ALTER TABLE ONLY public.calendar_feeds
    ADD CONSTRAINT pk_calendar_feeds PRIMARY KEY (id);
ALTER TABLE ONLY public.canvas_links
    ADD CONSTRAINT pk_canvas_links PRIMARY KEY (id);
ALTER TABLE ONLY public.course_instances
    ADD CONSTRAINT pk_course_instances PRIMARY KEY (id);
ALTER TABLE ONLY public.course_nicknames
    ADD CONSTRAINT pk_course_nicknames PRIMARY KEY (id);
ALTER TABLE ONLY public.courses
    ADD CONSTRAINT pk_courses PRIMARY KEY (id);
ALTER TABLE ONLY public.custom_grade_statuses
    ADD CONSTRAINT pk_custom_grade_statuses PRIMARY KEY (id);
ALTER TABLE ONLY public.earlier_attempts
    ADD CONSTRAINT pk_earlier_attempts PRIMARY KEY (id);
ALTER TABLE ONLY public.enrollments
    ADD CONSTRAINT pk_enrollments PRIMARY KEY (id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT pk_events PRIMARY KEY (id);
ALTER TABLE ONLY public.files
    ADD CONSTRAINT pk_files PRIMARY KEY (id);
ALTER TABLE ONLY public.grading_periods
    ADD CONSTRAINT pk_grading_periods PRIMARY KEY (id);
ALTER TABLE ONLY public.grading_standards
    ADD CONSTRAINT pk_grading_standards PRIMARY KEY (id);
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT pk_group_members PRIMARY KEY (id);
ALTER TABLE ONLY public.group_sets
    ADD CONSTRAINT pk_group_sets PRIMARY KEY (id);
ALTER TABLE ONLY public.groups
    ADD CONSTRAINT pk_groups PRIMARY KEY (id);
ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT pk_idempotency_keys PRIMARY KEY (id);
ALTER TABLE ONLY public.imported_values
    ADD CONSTRAINT pk_imported_values PRIMARY KEY (id);
ALTER TABLE ONLY public.label_members
    ADD CONSTRAINT pk_label_members PRIMARY KEY (id);
ALTER TABLE ONLY public.late_policies
    ADD CONSTRAINT pk_late_policies PRIMARY KEY (id);
ALTER TABLE ONLY public.override_scores
    ADD CONSTRAINT pk_override_scores PRIMARY KEY (id);
ALTER TABLE ONLY public.override_students
    ADD CONSTRAINT pk_override_students PRIMARY KEY (id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT pk_overrides PRIMARY KEY (id);
ALTER TABLE ONLY public.peer_review_rounds
    ADD CONSTRAINT pk_peer_review_rounds PRIMARY KEY (id);
ALTER TABLE ONLY public.peer_reviews
    ADD CONSTRAINT pk_peer_reviews PRIMARY KEY (id);
ALTER TABLE ONLY public.progresses
    ADD CONSTRAINT pk_progresses PRIMARY KEY (id);
ALTER TABLE ONLY public.provisional_grades
    ADD CONSTRAINT pk_provisional_grades PRIMARY KEY (id);
ALTER TABLE ONLY public.rubric_assessments
    ADD CONSTRAINT pk_rubric_assessments PRIMARY KEY (id);
ALTER TABLE ONLY public.rubric_associations
    ADD CONSTRAINT pk_rubric_associations PRIMARY KEY (id);
ALTER TABLE ONLY public.rubric_imports
    ADD CONSTRAINT pk_rubric_imports PRIMARY KEY (id);
ALTER TABLE ONLY public.rubrics
    ADD CONSTRAINT pk_rubrics PRIMARY KEY (id);
ALTER TABLE ONLY public.sections
    ADD CONSTRAINT pk_sections PRIMARY KEY (id);
ALTER TABLE ONLY public.student_labels
    ADD CONSTRAINT pk_student_labels PRIMARY KEY (id);
ALTER TABLE ONLY public.submission_comments
    ADD CONSTRAINT pk_submission_comments PRIMARY KEY (id);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT pk_submissions PRIMARY KEY (id);
ALTER TABLE ONLY public.sync_records
    ADD CONSTRAINT pk_sync_records PRIMARY KEY (id);
ALTER TABLE ONLY public.terms
    ADD CONSTRAINT pk_terms PRIMARY KEY (id);
ALTER TABLE ONLY public.user_sources
    ADD CONSTRAINT pk_user_sources PRIMARY KEY (id);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT pk_users PRIMARY KEY (id);
ALTER TABLE ONLY public.access_tokens
    ADD CONSTRAINT uq_access_tokens_digest UNIQUE (digest);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT uq_accounts_sis_id UNIQUE (sis_id);
ALTER TABLE ONLY public.assessments
    ADD CONSTRAINT uq_assessments_course_id_source_id UNIQUE (course_id, source_id);
ALTER TABLE ONLY public.assessments
    ADD CONSTRAINT uq_assessments_course_id_uuid UNIQUE (course_id, uuid);
ALTER TABLE ONLY public.assignment_groups
    ADD CONSTRAINT uq_assignment_groups_course_id_source_id UNIQUE (course_id, source_id);
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT uq_assignments_course_id_source_id UNIQUE (course_id, source_id);
ALTER TABLE ONLY public.calendar_feeds
    ADD CONSTRAINT uq_calendar_feeds_digest UNIQUE (digest);
ALTER TABLE ONLY public.calendar_feeds
    ADD CONSTRAINT uq_calendar_feeds_user_id UNIQUE (user_id);
ALTER TABLE ONLY public.canvas_links
    ADD CONSTRAINT uq_canvas_links_course_id UNIQUE (course_id);
ALTER TABLE ONLY public.canvas_links
    ADD CONSTRAINT uq_canvas_links_site_canvas_course_id UNIQUE (site, canvas_course_id);
ALTER TABLE ONLY public.course_instances
    ADD CONSTRAINT uq_course_instances_course_id_origin UNIQUE (course_id, origin);
ALTER TABLE ONLY public.course_nicknames
    ADD CONSTRAINT uq_course_nicknames_course_id_user_id UNIQUE (course_id, user_id);
ALTER TABLE ONLY public.courses
    ADD CONSTRAINT uq_courses_sis_id UNIQUE (sis_id);
ALTER TABLE ONLY public.courses
    ADD CONSTRAINT uq_courses_source_source_id UNIQUE (source, source_id);
ALTER TABLE ONLY public.custom_grade_statuses
    ADD CONSTRAINT uq_custom_grade_statuses_account_id_name UNIQUE (account_id, name);
ALTER TABLE ONLY public.earlier_attempts
    ADD CONSTRAINT uq_earlier_attempts_submission_id_attempt UNIQUE (submission_id, attempt);
ALTER TABLE ONLY public.enrollments
    ADD CONSTRAINT uq_enrollments_user_id_section_id_associated_user_id UNIQUE (user_id, section_id, associated_user_id);
ALTER TABLE ONLY public.grading_periods
    ADD CONSTRAINT uq_grading_periods_course_id_source_id UNIQUE (course_id, source_id);
ALTER TABLE ONLY public.grading_standards
    ADD CONSTRAINT uq_grading_standards_course_id_source_id UNIQUE (course_id, source_id);
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT uq_group_members_user_id_group_set_id UNIQUE (user_id, group_set_id);
ALTER TABLE ONLY public.group_sets
    ADD CONSTRAINT uq_group_sets_course_id_source_id UNIQUE (course_id, source_id);
ALTER TABLE ONLY public.groups
    ADD CONSTRAINT uq_groups_course_id_source_id UNIQUE (course_id, source_id);
ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT uq_idempotency_keys_digest UNIQUE (digest);
ALTER TABLE ONLY public.imported_values
    ADD CONSTRAINT uq_imported_values_course_id_table_name UNIQUE (course_id, table_name);
ALTER TABLE ONLY public.label_members
    ADD CONSTRAINT uq_label_members_user_id_label_id UNIQUE (user_id, label_id);
ALTER TABLE ONLY public.late_policies
    ADD CONSTRAINT uq_late_policies_course_id UNIQUE (course_id);
ALTER TABLE ONLY public.override_scores
    ADD CONSTRAINT uq_override_scores_course_id_user_id_grading_period_id UNIQUE (course_id, user_id, grading_period_id);
ALTER TABLE ONLY public.override_students
    ADD CONSTRAINT uq_override_students_user_id_assignment_id UNIQUE (user_id, assignment_id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT uq_overrides_assignment_id_group_id UNIQUE (assignment_id, group_id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT uq_overrides_assignment_id_section_id UNIQUE (assignment_id, section_id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT uq_overrides_assignment_id_source_id UNIQUE (assignment_id, source_id);
ALTER TABLE ONLY public.peer_review_rounds
    ADD CONSTRAINT uq_peer_review_rounds_assignment_id UNIQUE (assignment_id);
ALTER TABLE ONLY public.peer_reviews
    ADD CONSTRAINT uq_peer_reviews_submission_id_reviewer_id UNIQUE (submission_id, reviewer_id);
ALTER TABLE ONLY public.provisional_grades
    ADD CONSTRAINT uq_provisional_grades_submission_id_scorer_id UNIQUE (submission_id, scorer_id);
ALTER TABLE ONLY public.rubric_assessments
    ADD CONSTRAINT uq_rubric_assessments_assessor UNIQUE (submission_id, association_id, assessment_type, assessor_id);
ALTER TABLE ONLY public.rubrics
    ADD CONSTRAINT uq_rubrics_course_id_source_id UNIQUE (course_id, source_id);
ALTER TABLE ONLY public.sections
    ADD CONSTRAINT uq_sections_course_id_source_id UNIQUE (course_id, source_id);
ALTER TABLE ONLY public.student_labels
    ADD CONSTRAINT uq_student_labels_course_id_name UNIQUE (course_id, name);
ALTER TABLE ONLY public.student_labels
    ADD CONSTRAINT uq_student_labels_course_id_source_id UNIQUE (course_id, source_id);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT uq_submissions_user_id_assignment_id UNIQUE (user_id, assignment_id);
ALTER TABLE ONLY public.terms
    ADD CONSTRAINT uq_terms_account_id_sis_id UNIQUE (account_id, sis_id);
ALTER TABLE ONLY public.user_sources
    ADD CONSTRAINT uq_user_sources_source_source_id UNIQUE (source, source_id);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT uq_users_login_id UNIQUE (login_id);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT uq_users_sis_id UNIQUE (sis_id);
CREATE INDEX ix_access_tokens_user_id ON public.access_tokens USING btree (user_id);
CREATE INDEX ix_accommodations_course_id_user_id ON public.accommodations USING btree (course_id, user_id);
CREATE INDEX ix_accommodations_user_id ON public.accommodations USING btree (user_id);
CREATE INDEX ix_assignments_assignment_group_id ON public.assignments USING btree (assignment_group_id);
CREATE INDEX ix_assignments_automatic_peer_reviews ON public.assignments USING btree (course_id) WHERE automatic_peer_reviews;
CREATE INDEX ix_assignments_final_grader_id ON public.assignments USING btree (final_grader_id);
CREATE INDEX ix_assignments_grading_standard_id ON public.assignments USING btree (grading_standard_id);
CREATE INDEX ix_assignments_group_set_id ON public.assignments USING btree (group_set_id);
CREATE INDEX ix_assignments_sis_id ON public.assignments USING btree (sis_id);
CREATE INDEX ix_courses_account_id ON public.courses USING btree (account_id);
CREATE INDEX ix_earlier_attempts_course_id ON public.earlier_attempts USING btree (course_id);
CREATE INDEX ix_enrollments_associated_user_id ON public.enrollments USING btree (associated_user_id);
CREATE INDEX ix_enrollments_course_id_user_id ON public.enrollments USING btree (course_id, user_id);
CREATE INDEX ix_enrollments_section_id ON public.enrollments USING btree (section_id);
CREATE INDEX ix_events_assessment_id ON public.events USING btree (assessment_id);
CREATE INDEX ix_events_assignment_id ON public.events USING btree (assignment_id);
CREATE INDEX ix_events_course_id_id ON public.events USING btree (course_id, id);
CREATE INDEX ix_events_student_id ON public.events USING btree (student_id);
CREATE INDEX ix_files_key ON public.files USING btree (key);
CREATE INDEX ix_files_submission_id ON public.files USING btree (submission_id);
CREATE INDEX ix_files_user_id ON public.files USING btree (user_id);
CREATE INDEX ix_group_members_course_id_user_id ON public.group_members USING btree (course_id, user_id);
CREATE INDEX ix_group_members_group_id ON public.group_members USING btree (group_id);
CREATE INDEX ix_group_members_group_set_id ON public.group_members USING btree (group_set_id);
CREATE INDEX ix_groups_group_set_id ON public.groups USING btree (group_set_id);
CREATE INDEX ix_idempotency_keys_updated_at ON public.idempotency_keys USING btree (updated_at);
CREATE INDEX ix_label_members_course_id ON public.label_members USING btree (course_id);
CREATE INDEX ix_label_members_label_id ON public.label_members USING btree (label_id);
CREATE INDEX ix_override_students_override_id ON public.override_students USING btree (override_id);
CREATE INDEX ix_overrides_group_id ON public.overrides USING btree (group_id);
CREATE INDEX ix_overrides_section_id ON public.overrides USING btree (section_id);
CREATE INDEX ix_peer_reviews_assignment_id ON public.peer_reviews USING btree (assignment_id);
CREATE INDEX ix_peer_reviews_reviewer_id ON public.peer_reviews USING btree (reviewer_id);
CREATE INDEX ix_provisional_grades_assignment_id ON public.provisional_grades USING btree (assignment_id);
CREATE INDEX ix_rubric_assessments_association_id ON public.rubric_assessments USING btree (association_id);
CREATE INDEX ix_rubric_associations_account_id ON public.rubric_associations USING btree (account_id);
CREATE INDEX ix_rubric_associations_assignment_id ON public.rubric_associations USING btree (assignment_id);
CREATE INDEX ix_rubric_associations_course_id ON public.rubric_associations USING btree (course_id);
CREATE INDEX ix_rubric_associations_rubric_id ON public.rubric_associations USING btree (rubric_id);
CREATE INDEX ix_rubric_imports_account_id ON public.rubric_imports USING btree (account_id);
CREATE INDEX ix_rubric_imports_course_id ON public.rubric_imports USING btree (course_id);
CREATE INDEX ix_rubrics_account_id ON public.rubrics USING btree (account_id);
CREATE INDEX ix_submission_comments_course_id ON public.submission_comments USING btree (course_id);
CREATE INDEX ix_submission_comments_submission_id ON public.submission_comments USING btree (submission_id);
CREATE INDEX ix_submissions_assignment_id_id ON public.submissions USING btree (assignment_id, id);
CREATE INDEX ix_sync_records_course_id_kind_is_open ON public.sync_records USING btree (course_id, kind, is_open);
CREATE INDEX ix_sync_records_kind_subject_id ON public.sync_records USING btree (kind, subject_id);
CREATE INDEX ix_user_sources_user_id ON public.user_sources USING btree (user_id);
CREATE UNIQUE INDEX uq_assignments_sis_id ON public.assignments USING btree (course_id, sis_id) WHERE ((state)::text <> 'deleted'::text);
CREATE UNIQUE INDEX uq_enrollments_seat ON public.enrollments USING btree (user_id, section_id, type) WHERE (associated_user_id IS NULL);
CREATE UNIQUE INDEX uq_grading_standards_default ON public.grading_standards USING btree (course_id) WHERE is_course_default;
CREATE UNIQUE INDEX uq_override_scores_whole_course ON public.override_scores USING btree (course_id, user_id) WHERE (grading_period_id IS NULL);
CREATE UNIQUE INDEX uq_overrides_course ON public.overrides USING btree (assignment_id) WHERE ((target)::text = 'Course'::text);
CREATE UNIQUE INDEX uq_provisional_grades_selected ON public.provisional_grades USING btree (submission_id) WHERE selected;
CREATE UNIQUE INDEX uq_rubric_assessments_grading ON public.rubric_assessments USING btree (association_id, submission_id) WHERE ((assessment_type)::text = 'grading'::text);
CREATE UNIQUE INDEX uq_rubric_associations_grading ON public.rubric_associations USING btree (assignment_id) WHERE (((state)::text = 'active'::text) AND ((purpose)::text = 'grading'::text));
ALTER TABLE ONLY public.access_tokens
    ADD CONSTRAINT fk_access_tokens_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.accommodations
    ADD CONSTRAINT fk_accommodations_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.accommodations
    ADD CONSTRAINT fk_accommodations_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.assessments
    ADD CONSTRAINT fk_assessments_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.assignment_groups
    ADD CONSTRAINT fk_assignment_groups_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT fk_assignments_assignment_group_id FOREIGN KEY (assignment_group_id) REFERENCES public.assignment_groups(id);
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT fk_assignments_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT fk_assignments_final_grader_id FOREIGN KEY (final_grader_id) REFERENCES public.users(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT fk_assignments_grading_standard_id FOREIGN KEY (grading_standard_id) REFERENCES public.grading_standards(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.assignments
    ADD CONSTRAINT fk_assignments_group_set_id FOREIGN KEY (group_set_id) REFERENCES public.group_sets(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.calendar_feeds
    ADD CONSTRAINT fk_calendar_feeds_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.canvas_links
    ADD CONSTRAINT fk_canvas_links_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.course_instances
    ADD CONSTRAINT fk_course_instances_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.course_nicknames
    ADD CONSTRAINT fk_course_nicknames_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.course_nicknames
    ADD CONSTRAINT fk_course_nicknames_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.courses
    ADD CONSTRAINT fk_courses_account_id FOREIGN KEY (account_id) REFERENCES public.accounts(id);
ALTER TABLE ONLY public.courses
    ADD CONSTRAINT fk_courses_term_id FOREIGN KEY (term_id) REFERENCES public.terms(id);
ALTER TABLE ONLY public.custom_grade_statuses
    ADD CONSTRAINT fk_custom_grade_statuses_account_id FOREIGN KEY (account_id) REFERENCES public.accounts(id);
ALTER TABLE ONLY public.earlier_attempts
    ADD CONSTRAINT fk_earlier_attempts_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.earlier_attempts
    ADD CONSTRAINT fk_earlier_attempts_submission_id FOREIGN KEY (submission_id) REFERENCES public.submissions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.enrollments
    ADD CONSTRAINT fk_enrollments_associated_user_id FOREIGN KEY (associated_user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.enrollments
    ADD CONSTRAINT fk_enrollments_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.enrollments
    ADD CONSTRAINT fk_enrollments_section_id FOREIGN KEY (section_id) REFERENCES public.sections(id);
ALTER TABLE ONLY public.enrollments
    ADD CONSTRAINT fk_enrollments_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT fk_events_actor_id FOREIGN KEY (actor_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT fk_events_assignment_id FOREIGN KEY (assignment_id) REFERENCES public.assignments(id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT fk_events_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT fk_events_student_id FOREIGN KEY (student_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.files
    ADD CONSTRAINT fk_files_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.files
    ADD CONSTRAINT fk_files_submission_id FOREIGN KEY (submission_id) REFERENCES public.submissions(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.files
    ADD CONSTRAINT fk_files_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.grading_periods
    ADD CONSTRAINT fk_grading_periods_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.grading_standards
    ADD CONSTRAINT fk_grading_standards_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT fk_group_members_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT fk_group_members_group_id FOREIGN KEY (group_id) REFERENCES public.groups(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT fk_group_members_group_set_id FOREIGN KEY (group_set_id) REFERENCES public.group_sets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT fk_group_members_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.group_sets
    ADD CONSTRAINT fk_group_sets_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.groups
    ADD CONSTRAINT fk_groups_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.groups
    ADD CONSTRAINT fk_groups_group_set_id FOREIGN KEY (group_set_id) REFERENCES public.group_sets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.imported_values
    ADD CONSTRAINT fk_imported_values_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.label_members
    ADD CONSTRAINT fk_label_members_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.label_members
    ADD CONSTRAINT fk_label_members_label_id FOREIGN KEY (label_id) REFERENCES public.student_labels(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.label_members
    ADD CONSTRAINT fk_label_members_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.late_policies
    ADD CONSTRAINT fk_late_policies_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.override_scores
    ADD CONSTRAINT fk_override_scores_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.override_scores
    ADD CONSTRAINT fk_override_scores_custom_grade_status_id FOREIGN KEY (custom_grade_status_id) REFERENCES public.custom_grade_statuses(id);
ALTER TABLE ONLY public.override_scores
    ADD CONSTRAINT fk_override_scores_grading_period_id FOREIGN KEY (grading_period_id) REFERENCES public.grading_periods(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.override_scores
    ADD CONSTRAINT fk_override_scores_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.override_students
    ADD CONSTRAINT fk_override_students_assignment_id FOREIGN KEY (assignment_id) REFERENCES public.assignments(id);
ALTER TABLE ONLY public.override_students
    ADD CONSTRAINT fk_override_students_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.override_students
    ADD CONSTRAINT fk_override_students_override_id FOREIGN KEY (override_id) REFERENCES public.overrides(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.override_students
    ADD CONSTRAINT fk_override_students_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT fk_overrides_assignment_id FOREIGN KEY (assignment_id) REFERENCES public.assignments(id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT fk_overrides_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT fk_overrides_group_id FOREIGN KEY (group_id) REFERENCES public.groups(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.overrides
    ADD CONSTRAINT fk_overrides_section_id FOREIGN KEY (section_id) REFERENCES public.sections(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.peer_review_rounds
    ADD CONSTRAINT fk_peer_review_rounds_assignment_id FOREIGN KEY (assignment_id) REFERENCES public.assignments(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.peer_reviews
    ADD CONSTRAINT fk_peer_reviews_assignment_id FOREIGN KEY (assignment_id) REFERENCES public.assignments(id);
ALTER TABLE ONLY public.peer_reviews
    ADD CONSTRAINT fk_peer_reviews_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.peer_reviews
    ADD CONSTRAINT fk_peer_reviews_reviewer_id FOREIGN KEY (reviewer_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.peer_reviews
    ADD CONSTRAINT fk_peer_reviews_submission_id FOREIGN KEY (submission_id) REFERENCES public.submissions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.progresses
    ADD CONSTRAINT fk_progresses_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.progresses
    ADD CONSTRAINT fk_progresses_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.provisional_grades
    ADD CONSTRAINT fk_provisional_grades_assignment_id FOREIGN KEY (assignment_id) REFERENCES public.assignments(id);
ALTER TABLE ONLY public.provisional_grades
    ADD CONSTRAINT fk_provisional_grades_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.provisional_grades
    ADD CONSTRAINT fk_provisional_grades_scorer_id FOREIGN KEY (scorer_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.provisional_grades
    ADD CONSTRAINT fk_provisional_grades_submission_id FOREIGN KEY (submission_id) REFERENCES public.submissions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.rubric_assessments
    ADD CONSTRAINT fk_rubric_assessments_assessor_id FOREIGN KEY (assessor_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.rubric_assessments
    ADD CONSTRAINT fk_rubric_assessments_association_id FOREIGN KEY (association_id) REFERENCES public.rubric_associations(id);
ALTER TABLE ONLY public.rubric_assessments
    ADD CONSTRAINT fk_rubric_assessments_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.rubric_assessments
    ADD CONSTRAINT fk_rubric_assessments_submission_id FOREIGN KEY (submission_id) REFERENCES public.submissions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.rubric_associations
    ADD CONSTRAINT fk_rubric_associations_account_id FOREIGN KEY (account_id) REFERENCES public.accounts(id);
ALTER TABLE ONLY public.rubric_associations
    ADD CONSTRAINT fk_rubric_associations_assignment_id FOREIGN KEY (assignment_id) REFERENCES public.assignments(id);
ALTER TABLE ONLY public.rubric_associations
    ADD CONSTRAINT fk_rubric_associations_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.rubric_associations
    ADD CONSTRAINT fk_rubric_associations_rubric_id FOREIGN KEY (rubric_id) REFERENCES public.rubrics(id);
ALTER TABLE ONLY public.rubric_imports
    ADD CONSTRAINT fk_rubric_imports_account_id FOREIGN KEY (account_id) REFERENCES public.accounts(id);
ALTER TABLE ONLY public.rubric_imports
    ADD CONSTRAINT fk_rubric_imports_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.rubric_imports
    ADD CONSTRAINT fk_rubric_imports_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.rubrics
    ADD CONSTRAINT fk_rubrics_account_id FOREIGN KEY (account_id) REFERENCES public.accounts(id);
ALTER TABLE ONLY public.rubrics
    ADD CONSTRAINT fk_rubrics_copied_from_id FOREIGN KEY (copied_from_id) REFERENCES public.rubrics(id);
ALTER TABLE ONLY public.rubrics
    ADD CONSTRAINT fk_rubrics_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.sections
    ADD CONSTRAINT fk_sections_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.student_labels
    ADD CONSTRAINT fk_student_labels_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.submission_comments
    ADD CONSTRAINT fk_submission_comments_author_id FOREIGN KEY (author_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.submission_comments
    ADD CONSTRAINT fk_submission_comments_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.submission_comments
    ADD CONSTRAINT fk_submission_comments_submission_id FOREIGN KEY (submission_id) REFERENCES public.submissions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT fk_submissions_assignment_id FOREIGN KEY (assignment_id) REFERENCES public.assignments(id);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT fk_submissions_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT fk_submissions_custom_grade_status_id FOREIGN KEY (custom_grade_status_id) REFERENCES public.custom_grade_statuses(id);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT fk_submissions_grader_id FOREIGN KEY (grader_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.submissions
    ADD CONSTRAINT fk_submissions_user_id FOREIGN KEY (user_id) REFERENCES public.users(id);
ALTER TABLE ONLY public.sync_records
    ADD CONSTRAINT fk_sync_records_course_id FOREIGN KEY (course_id) REFERENCES public.courses(id);
ALTER TABLE ONLY public.terms
    ADD CONSTRAINT fk_terms_account_id FOREIGN KEY (account_id) REFERENCES public.accounts(id);
ALTER TABLE ONLY public.user_sources
    ADD CONSTRAINT fk_user_sources_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
