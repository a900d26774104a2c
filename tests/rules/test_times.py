from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from app.rules.times import parse_time, shift_wall_clock

CHICAGO = ZoneInfo("America/Chicago")


@pytest.mark.parametrize(
    ("text", "opens", "expected"),
    [
        ("2030-07-10", False, "2030-07-11T04:59:59Z"),
        ("2030-07-10", True, "2030-07-10T05:00:00Z"),
        ("2030-07-10T00:00", False, "2030-07-10T05:00:00Z"),  # a given midnight stays
        ("2030-01-10 16:05", False, "2030-01-10T22:05:00Z"),
        ("2030-07-10t16:05:00.25z", False, "2030-07-10T16:05:00.25Z"),
        ("2030-07-10T16:05+0530", False, "2030-07-10T10:35:00Z"),
        ("2030-03-10T02:30", False, "2030-03-10T08:30:00Z"),  # skipped by the clocks
        ("2030-11-03T01:30", False, "2030-11-03T07:30:00Z"),  # repeated by the clocks
    ],
)
def test_reading_a_time(text, opens, expected):
    assert parse_time(text, CHICAGO, opens=opens) == datetime.fromisoformat(expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("07/10/2030", "write it as"),
        ("", "write it as"),
        ("2030-02-30", "day"),
        ("0001-01-01", "year"),
        ("9999-12-31", "year"),
        ("3000-01-01", "year"),
        ("3000-01-02T00:00Z", "year"),
        ("0001-01-01T00:00+05:00", "year"),
    ],
)
def test_a_bad_time_names_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_time(text, CHICAGO)


def test_a_shift_keeps_the_time_of_day_over_a_clock_change():
    shifted = shift_wall_clock(parse_time("2030-03-09T23:59", CHICAGO), timedelta(days=2), CHICAGO)
    assert shifted == parse_time("2030-03-11T23:59", CHICAGO)
