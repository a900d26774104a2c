"""Random `allowAccess` rules, on a few days around the night in which Berlin's clocks go back."""

from datetime import datetime, timedelta

from hypothesis import strategies as st

from app.rules.assessments.access.answers import AccessRequest
from app.rules.assessments.file.allow_access import Mode
from tests.support.assessments import uuid

FIRST, STEP = datetime.fromisoformat("2030-10-25T00:00:00"), timedelta(hours=12)
UIDS, EXAM = ["amy", "bo", "cy"], uuid(5)


@st.composite
def rule(draw):
    start, end = sorted(draw(st.integers(0, 8)) for _ in range(2))
    just_before = timedelta(seconds=draw(st.integers(0, 1)) * (end > start))
    drawn = {
        "startDate": draw(st.sampled_from([(FIRST + start * STEP).isoformat()] * 3 + [None])),
        "endDate": draw(
            st.sampled_from([(FIRST + end * STEP - just_before).isoformat()] * 3 + [None])
        ),
        "uids": draw(st.sampled_from([None] * 5 + [["amy"], ["amy", "cy"], ["bo"]])),
        "timeLimitMin": draw(st.sampled_from([None, None, None, 45, 50])),
        "password": draw(st.sampled_from([None] * 5 + ["open sesame"])),
        "examUuid": draw(st.sampled_from([None] * 9 + [EXAM])),
        "showClosedAssessment": draw(st.sampled_from([None] * 4 + [False])),
        "active": draw(st.sampled_from([None, None, None, False])),
    }
    credits = [None, 0] if drawn["active"] is False else [100, 100, 80, 110, 0, None]
    drawn["credit"] = draw(st.sampled_from(credits))
    return {key: value for key, value in drawn.items() if value is not None}


RULES = st.lists(rule(), min_size=1, max_size=5)


def requests(uid):
    checked_in = AccessRequest(uid=uid, mode=Mode.EXAM, reservations=frozenset([EXAM]))
    return [AccessRequest(uid=uid), checked_in]


def readings(steps=16):
    """On every date that a rule or an extension can have, a second to each side, and in between."""
    offsets = (-1, 0, 1, 6 * 3600)
    return [FIRST + n * STEP + timedelta(seconds=s) for n in range(-1, steps) for s in offsets]
