"""Values that several of a bundle's objects hold in the same form."""

from typing import Any

from app.formats.bundle import grading
from app.rules.grading.scales import Grade, Scale
from app.rules.problems import Report
from app.rules.text import is_web_address, sanitize_html
from app.rules.times import read_times
from app.services.imports.run import BundleImport


def attempt_values(run: BundleImport, item: grading.Attempt, report: Report) -> dict[str, Any]:
    times = read_times({"submitted_at": item.submitted_at}, ("submitted_at",), run.zone, report)
    url = item.url
    if url and not is_web_address(url):
        report.warn("Left out: this is not an http:// or https:// address.", "url")
        url = None
    return {
        "attempt": item.attempt or int(item.submitted_at is not None),
        "submission_type": item.submission_type,
        "body": item.body and sanitize_html(item.body),
        "url": url,
        "submitted_at": times.get("submitted_at"),
    }


def grade_from(score: float | None, grade: str | None, scale: Scale, report: Report) -> Grade:
    """Whichever of the two the source left out is worked out from the other."""
    if grade is None:
        return scale.from_score(score)
    if score is not None:
        return Grade(score, grade)
    try:
        return scale.from_text(grade)
    except ValueError:
        report.warn("It has no score, and none follows from this grade.", "grade")
        return Grade(None, grade)
