"""Between grades and scores, and what the late policy takes off."""

from math import ceil

from tests.support.stand_in.answers import Refused
from tests.support.stand_in.values import read_number, seconds_between

_LETTERS = {"A": 94, "A-": 90, "B+": 87, "B": 84, "B-": 80, "C+": 77, "C": 74, "C-": 70, "D+": 67, "D": 64, "D-": 61, "F": 0}  # fmt: skip
_OFFLINE = {"none", "on_paper", "not_graded", "external_tool"}


def read_grade(course, assignment, grade, prefers_points=False):
    """The score before any deduction. None clears the grade."""
    text, possible = str(grade).strip(), assignment.keys["points_possible"] or 0
    if not text:
        return None
    number, ceiling = read_number(text), 100
    # Where a scheme's names are numbers, a name wins over the same number of points.
    if _has_letters(assignment) and not (prefers_points and number is not None):
        for name, floor in _scheme(course, assignment).items():
            if name.lower() == text.lower():
                return round(possible * ceiling / 100, 2)
            ceiling = floor - 1
    if number is not None:
        return round(number, 2)
    if text.endswith("%") and (percent := read_number(text[:-1])) is not None:
        return round(possible * percent / 100, 2)
    if text.lower() in ("pass", "complete", "fail", "incomplete"):
        return float(possible) if text.lower() in ("pass", "complete") else 0.0
    raise Refused(400, {"error": f"Invalid grade: {text}"})


def as_grade(course, assignment, score):
    if score is None:
        return None
    kind, possible = assignment.keys["grading_type"], assignment.keys["points_possible"]
    percent = round(100 * score / possible, 2) if possible else 0
    if kind == "pass_fail":
        return "complete" if score > 0 else "incomplete"
    if _has_letters(assignment):
        scheme = _scheme(course, assignment)
        return next((name for name, floor in scheme.items() if percent >= floor), [*scheme][-1])
    return f"{percent:g}%" if kind == "percent" else f"{score:g}"


def lateness(course, assignment, work, due_at):
    status, handed_in = work["late_policy_status"], work["submitted_at"]
    seconds = max(0, int(seconds_between(due_at, handed_in or course.time))) if due_at else 0
    if status == "late" and work["seconds_late_override"] is not None:
        seconds = work["seconds_late_override"]
    is_late, is_missing = status == "late", status == "missing"
    if status is None and seconds and not work["excused"]:
        is_expected = not _OFFLINE.issuperset(assignment.keys["submission_types"])
        is_late = bool(handed_in)
        is_missing = is_expected and not handed_in and not work["grader_id"]
    return {"late": is_late, "missing": is_missing, "seconds_late": seconds}


def deduction(course, assignment, score, late):
    policy, possible = course.late_policy or {}, assignment.keys["points_possible"]
    if not (policy.get("late_submission_deduction_enabled") and late["late"] and possible):
        return None
    if score is None or assignment.keys["grading_type"] in ("pass_fail", "not_graded"):
        return None
    interval = 3600 if policy.get("late_submission_interval") == "hour" else 86400
    percent = float(policy["late_submission_deduction"]) * ceil(late["seconds_late"] / interval)
    least = 0.0
    if policy.get("late_submission_minimum_percent_enabled"):
        least = possible * float(policy["late_submission_minimum_percent"]) / 100
    return round(min(possible * percent / 100, max(0.0, score - least)), 2)


def score_if_missing(course, assignment):
    policy, possible = course.late_policy or {}, assignment.keys["points_possible"]
    if not (policy.get("missing_submission_deduction_enabled") and possible):
        return None
    return round(possible * (1 - float(policy["missing_submission_deduction"]) / 100), 2)


def _has_letters(assignment):
    return assignment.keys["grading_type"] in ("letter_grade", "gpa_scale")


def _scheme(course, assignment):
    if scheme := course.schemes.get(assignment.keys["grading_standard_id"]):
        return {step["name"]: round(100 * step["value"], 2) for step in scheme["grading_scheme"]}
    return _LETTERS
