from datetime import UTC, datetime, timedelta

import pytest

from app.db.rows import blank, edit, new
from app.db.tables import Assignment, ProvisionalGrade, Submission, SubmissionComment
from app.rules.grading.commands import UpdateSubmissionGrade
from app.rules.grading.grades import Grading, plan_grade, set_grade, set_status
from app.rules.grading.moderation import final_grades
from app.rules.grading.scales import Grade
from app.rules.grading.visibility import access_to, mask
from app.rules.problems import ErrorCode, Refusal, Report
from app.rules.roster.permissions import ADMIN, CoursePermissions
from app.rules.vocabulary import LateStatus, Relation, SubmissionState

START = datetime(2030, 1, 1, tzinfo=UTC)
LATER = START + timedelta(days=3)
AMY, BEN, TEACHER = 1, 2, 9


def assignment(**settings):
    return new(Assignment)(created_at=START, **settings)


def graded(**columns):
    row = new(Submission)(user_id=AMY, created_at=LATER, updated_at=LATER, score=8.0, grade="8")
    row.state, row.grader_id, row.graded_at = SubmissionState.GRADED, TEACHER, LATER
    return edit(row, new(Submission)(**columns))


def as_student(id, submission, essay):
    permissions = CoursePermissions(participates=True, student_ids=frozenset([id]))
    return access_to(submission, essay, permissions, id, followed_ids=[id], hides_students=False)


def test_a_student_sees_a_grade_only_once_it_is_posted():
    assert not as_student(AMY, graded(posted_at=LATER), assignment()).hides_anything
    row = graded()
    mask(row, as_student(AMY, row, assignment()))
    assert (row.score, row.grade, row.grader_id, row.graded_at) == (None, None, None, None)
    assert row.state is SubmissionState.UNSUBMITTED


def test_a_reviewer_sees_neither_the_grade_nor_the_status():
    row = graded(posted_at=LATER, late_policy_status=LateStatus.LATE, extra_attempts=2)
    assert as_student(BEN, row, assignment()) is None
    access = as_student(BEN, row, assignment(peer_reviews=True, anonymous_peer_reviews=True))
    mask(row, access)
    assert (row.score, row.posted_at, row.late_policy_status) == (None, None, None)
    assert (row.extra_attempts, row.created_at, access.shown_student(AMY)) == (0, START, None)


def test_staff_comments_wait_for_posting_and_peers_comments_do_not():
    access = as_student(AMY, graded(), assignment())
    comment = new(SubmissionComment)
    assert not access.shows_comment(comment(author_id=TEACHER, author_role=Relation.STAFF))
    assert access.shows_comment(comment(author_id=BEN, author_role=Relation.PEER))


def test_anonymous_work_hides_its_student_and_its_reviewers_from_staff():
    access = access_to(graded(), assignment(), ADMIN, None, followed_ids=[], hides_students=True)
    assert (access.shown_student(AMY), access.shown_reviewer(BEN)) == (None, None)
    assert not access.hides_feedback


@pytest.mark.parametrize(
    ("settings", "posted_at"),
    [({}, LATER), ({"post_manually": True}, None), ({"moderated_grading": True}, None)],
)
def test_grading_posts_unless_the_grade_is_held_back(settings, posted_at):
    row = new(Submission)(excused=True, source_id="7")
    set_grade(
        row, Grade(5.0, "5"), Grading(assignment=assignment(**settings), grader_id=9, now=LATER)
    )
    assert (row.score, row.excused, row.posted_at, row.source_id) == (5, False, posted_at, None)


def test_an_excusal_does_not_spread_to_the_group():
    def plan(grade, **fields):
        return plan_grade(UpdateSubmissionGrade(**fields), grade, graded(), Report())

    assert plan(Grade(5.0, "5"), score=5.0).for_group
    assert not plan(None, excused=True).for_group
    assert plan(None, excused=False) is None


def test_another_status_drops_the_seconds_late():
    row = graded(late_policy_status=LateStatus.LATE, seconds_late_override=60)
    set_status(row, UpdateSubmissionGrade(extra_attempts=1))
    assert row.seconds_late_override == 60
    set_status(row, UpdateSubmissionGrade(late_policy_status=None))
    assert (row.seconds_late_override, row.extra_attempts) == (None, 1)


def test_of_several_provisional_grades_one_must_be_chosen():
    grades = [new(ProvisionalGrade)(score=score) for score in (3.0, 4.0)]
    with pytest.raises(Refusal) as refusal:
        final_grades({1: blank(Submission)}, {1: grades}, Report())
    assert refusal.value.problems[0].code is ErrorCode.CONFLICT
    assert final_grades({1: graded()}, {1: grades}, Report()) == {}
    grades[1].selected = True
    assert final_grades({1: graded()}, {1: grades}, Report()) == {1: grades[1]}
