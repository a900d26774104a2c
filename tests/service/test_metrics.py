"""Metrics for Prometheus."""

import os
import re
import signal

import pytest
from prometheus_client.parser import text_string_to_metric_families

from app import __version__
from tests.api.test_subscriptions import DATES
from tests.service.test_streams import subscribed
from tests.support.commands import gradegraph
from tests.support.school import School
from tests.support.service import service, until
from tests.support.streams import connected


async def scraped(http):
    """Each value, by its name and its labels' values in the order of their names."""
    return {
        (
            sample.name.removeprefix("gradegraph_"),
            *(sample.labels[key] for key in sorted(sample.labels)),
        ): sample.value
        for family in text_string_to_metric_families((await http.get("/metrics")).text)
        for sample in family.samples
    }


def test_the_command_prints_its_version():
    assert gradegraph("--version").stdout == f"gradegraph {__version__}\n"


async def test_they_are_off_by_default(server):
    assert (await server.http.get("/metrics")).status_code == 404


@pytest.mark.parametrize("settings", [{"metrics": True}])
async def test_they_count_work_and_hold_nothing_that_a_caller_chose(school):
    http = school.server.http
    await school.amy.send("query hunter2 { hunter2 }")
    await school.amy.send("query hunter2 { viewer { name } }")
    for path in ("/hunter2", "/files/hunter2", "/graphql?hunter2"):
        await http.request("HUNTER2", path)
        await http.get(path)
    async with connected(school.server, school.amy) as amy:
        await amy.subscribe(DATES, c=school.id)
        await school.assign()
        await amy.heard()
        during = await scraped(http)
    after = await scraped(http)
    assert (during["subscriptions",], during["websockets",]) == (1, 1)
    assert (after["subscriptions",], after["websockets",]) == (0, 0)
    assert after["subscription_events_total",] == after["operations_total", "query"] == 1
    assert after["errors_total", "GRAPHQL_VALIDATION_FAILED"] == 1
    assert after["http_requests_total", "GET", "other", "404"] == 1
    assert after["http_request_duration_seconds_count", "/files/{id}"] == 2
    assert "hunter2" not in str(after).lower()


async def test_any_worker_answers_for_all_even_after_one_has_died(location, tmp_path):
    def workers():
        return re.findall(r"Started server process \[(\d+)\]", live.log.read_text())

    variables = {"GRADEGRAPH_METRICS": "true", "TMPDIR": str(tmp_path)}
    async with service(location, tmp_path / "log", "--workers", "2", **variables) as live:
        await until(lambda: live.log.read_text().count("startup complete") == 2)
        school = await School.open(live)
        for _ in range(20):
            await live.admin.ask("{ __typename }")
        async with subscribed(live, school.amy, {"query": DATES, "variables": {"c": school.id}}):
            for _ in range(6):
                counts = await scraped(live.http)
                assert (counts["operations_total", "query"], counts["subscriptions",]) == (20, 1)
            for pid in workers():
                os.kill(int(pid), signal.SIGKILL)
            await until(lambda: len(workers()) == 4)
            counts = await scraped(live.http)
            assert (counts["operations_total", "query"], counts["subscriptions",]) == (20, 0)
    assert not list(tmp_path.glob("gradegraph-metrics-*"))
