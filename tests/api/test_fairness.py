"""A large request lets others in. How soon is measured in tests/benchmarks/fairness.py."""

import asyncio
import threading

import pytest

from app.engine import pacing
from app.rules.grading import handing_in
from tests.benchmarks.course import make_course
from tests.benchmarks.fairness import READS


@pytest.fixture
def pauses(monkeypatch):
    """Every chance to pause is taken, and counted."""
    taken, sleep = [], asyncio.sleep

    async def counting(seconds):
        if seconds == pacing._PAUSE_SECONDS:  # a watcher that lost its sleep would spin
            taken.append(seconds)
            seconds = 0
        await sleep(seconds)

    monkeypatch.setattr(pacing, "TURN_SECONDS", -1)
    monkeypatch.setattr(asyncio, "sleep", counting)
    return taken


async def test_reads_over_a_whole_class_pause_and_small_ones_do_not(server, pauses):
    course = await server.admin.do("importCourse", "course { id }", bundle=make_course(150, 16))
    assert len(pauses) > 50
    paused = {}
    for name, selection in (READS | {"small": "assignmentsConnection { nodes { dueAt } }"}).items():
        pauses.clear()
        await server.admin.read("Course", course, selection)
        paused[name] = len(pauses)
    few_rows = {"small", "needsGradingCount", "late submissions", "rubric assessments"}
    assert {name for name, count in paused.items() if not count} == few_rows
    assert paused["criterionStatistics"] >= 16  # once for each assignment


async def test_only_a_long_text_is_sanitized_in_a_thread(school, monkeypatch):
    essay, sanitize, threads = await school.assign(), handing_in.sanitize_html, []

    def noting(html):
        threads.append(threading.current_thread())
        return sanitize(html)

    monkeypatch.setattr(handing_in, "sanitize_html", noting)
    for count in (1, 10_000):
        await school.hand_in(essay, "amy", "<p>Word</p>" * count)
    assert [each is threading.current_thread() for each in threads] == [True, False]
