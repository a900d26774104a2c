"""Uids that match nobody in the course."""

from collections.abc import Sequence, Set

from app.rules.assessments.checks.allow_access import is_malformed_uid
from app.rules.assessments.file.allow_access import AllowRule
from app.rules.assessments.file.instance import InstanceRule
from app.rules.problems import Report


def warn_of_unknown_uids(
    rules: Sequence[AllowRule | InstanceRule], logins: Set[str], report: Report
) -> None:
    """With no `logins`, the course has no students yet, and nothing can be told."""
    if not logins or not any(rule.uids for rule in rules):
        return
    by_folded = {login.casefold(): login for login in sorted(logins)}
    for index, rule in enumerate(rules):
        uids = rule.uids or [] if rule.is_for_students else []
        written = set(uids)
        for number, uid in enumerate(uids):
            meant = by_folded.get(uid.casefold())
            if uid in logins or meant in written or is_malformed_uid(uid):
                continue
            message = (
                f"A uid must match in letter case too, so this is nobody's. Write {meant}."
                if meant
                else "Nobody in the course has this login. Correct it, or enroll them."
            )
            report.warn(message, index, "uids", number)
