"""Checks that every roster object shares, whether a mutation or an import writes it."""

from app.rules.problems import Report
from app.rules.text import check_length, check_name
from app.services.change import Given

_NAMES = ("name", "title")
_SHORT_TEXTS = ("short_name", "sortable_name", "login_id", "sis_id", "email", "course_code")


# LEGACY
def check_texts(given: Given, report: Report) -> None:
    for key in _NAMES:
        if key in given:
            check_name(given[key], report, key)
    for key in _SHORT_TEXTS:
        check_length(given.get(key), report, key)
