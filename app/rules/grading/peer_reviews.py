"""Who may review whom, and dealing reviews out as evenly as possible."""

from collections import Counter, defaultdict
from collections.abc import Container, Hashable, Mapping, Set
from random import Random

from app.rules.grading.commands import AssignPeerReviews
from app.rules.grading.rows import AssignmentRow
from app.rules.grading.visibility import SubmissionAccess
from app.rules.problems import ErrorCode, Report
from app.rules.roster.students import Student
from app.rules.text import counted
from app.rules.values import sent_or

Review = tuple[int, int]  # the reviewer, then the author


def require_peer_reviews(assignment: AssignmentRow, report: Report) -> None:
    if not assignment.peer_reviews:
        report.refuse(ErrorCode.CONFLICT, "Turn on peer reviews for this assignment first.")


def team_of(student: Student, assignment: AssignmentRow) -> Hashable:
    """Students of one team may not review each other."""
    group_id = student.groups.get(assignment.group_set_id or 0)
    return (
        ("group", group_id) if group_id and not assignment.intra_group_peer_reviews else student.id
    )


def require_choosing_by_hand(access: SubmissionAccess, report: Report) -> None:
    require_peer_reviews(access.assignment, report)
    if access.is_anonymous:
        message = (
            "Choosing reviewers by hand could tell you whose work this is. Deal them out instead."
        )
        report.refuse(ErrorCode.FORBIDDEN, message, "reviewer_id")


def require_reviewer(
    review: Review, teams: Mapping[int, Hashable], reviewer_ids: Container[int], report: Report
) -> None:
    """`reviewer_ids` are those who already review this work."""
    reviewer_id, author_id = review
    if reviewer_id not in teams:
        message = "Choose an active student of yours who has this assignment."
        report.refuse(ErrorCode.NOT_FOUND, message, "reviewer_id")
    if teams[reviewer_id] == teams.get(author_id):
        message = "Nobody reviews their own or their own group's work."
        report.refuse(ErrorCode.INVALID, message, "reviewer_id")
    if reviewer_id in reviewer_ids:
        report.refuse(ErrorCode.TAKEN, "This student already reviews this work.", "reviewer_id")


def review_count(command: AssignPeerReviews, assignment: AssignmentRow, report: Report) -> int:
    require_peer_reviews(assignment, report)
    if (count := sent_or(command.count, assignment.peer_review_count)) < 1:
        message = "Say how many reviews each student gives: 1 or more."
        report.refuse(ErrorCode.REQUIRED, message, "count")
    return count


def plan_reviews(
    teams: Mapping[int, Hashable], count: int, existing: Set[Review], random: Random, report: Report
) -> list[Review]:
    """`deal_reviews`, with a warning of each gap that is left."""
    dealt = deal_reviews(teams, count, existing, random)
    gives = Counter(reviewer for reviewer, _ in [*existing, *dealt])
    if short := sum(gives[id] < count for id in teams):
        report.warn(f"Too few have handed in: {counted(short, 'student')} got fewer than {count}.")
    elif not teams:
        report.warn("Nobody has handed in yet, so there is nothing to review.")
    if unread := len(teams.keys() - {author for _, author in [*existing, *dealt]}):
        students = counted(unread, "student")
        report.warn(f"Nobody reviews the work of {students}. Raise the count, or ask by hand.")
    random.shuffle(dealt)  # ids in dealing order would show who sits next to whom
    return dealt


def deal_reviews(
    teams: Mapping[int, Hashable], count: int, existing: Set[Review], random: Random
) -> list[Review]:
    """The reviews to add. Nobody reviews their own team, or the same team twice."""
    members = defaultdict(list)
    for student, team in teams.items():
        members[team].append(student)
    ring = [
        student for team in random.sample(list(members), len(members)) for student in members[team]
    ]
    gives, gets = Counter(r for r, _ in existing), Counter(author for _, author in existing)
    barred = {(reviewer, teams.get(author)) for reviewer, author in existing} | set(teams.items())
    dealt = []

    def deal(reviewer: int, author: int) -> None:
        if gives[reviewer] < count and (reviewer, teams[author]) not in barred:
            dealt.append((reviewer, author))
            barred.add((reviewer, teams[author]))
            gives[reviewer] += 1
            gets[author] += 1

    # Stepping round the ring by the largest team's size always lands in a new team, and evenly.
    stride = max(map(len, members.values()), default=1)
    for step in range(1, min(count, len(members)) + 1):
        for index, reviewer in enumerate(ring):
            if gets[author := ring[(index + step * stride) % len(ring)]] < count:
                deal(reviewer, author)
    # Earlier reviews or uneven teams can leave gaps. The least reviewed work fills them.
    for reviewer in ring:
        if gives[reviewer] < count:
            for author in sorted(ring, key=gets.__getitem__):
                deal(reviewer, author)
    return dealt
