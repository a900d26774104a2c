"""What an operator relies on: health, the log, traces and a clean stop."""

import asyncio
import json
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from opentelemetry.proto.collector.trace.v1.trace_service_pb2 import ExportTraceServiceRequest

from tests.conftest import POSTGRES_URL
from tests.support.loopback import running
from tests.support.relay import Relay
from tests.support.school import School
from tests.support.service import service, until

SECRET = "hunter2"
LOOK_UP = "query LookUp($sis: String) { course(sisId: $sis) { id } }"
TRACE = "0af7651916cd43dd8448eb211c80319c"


async def test_each_request_gets_one_line_without_secrets(location, tmp_path):
    async with service(location, tmp_path / "log") as live:
        http, headers = live.http, live.admin.headers
        school = await School.open(live)
        body = {"query": LOOK_UP, "variables": {"sis": SECRET}}
        answers = [
            await http.post("/graphql", json=body, headers=school.amy.headers),
            await http.get(
                "/graphql",
                params=body | {"variables": json.dumps(body["variables"])},
                headers=headers,
            ),
            await http.post("/graphql", json={"query": f"{{ {SECRET} }}"}, headers=headers),
            await http.post("/graphql", json=body, headers={"Authorization": f"Bearer {SECRET}"}),
            await http.get("/healthz"),
        ]
        amy = int(await school.amy.value("User", school["amy"], "_id"))
    assert answers[-1].json() == {"status": "ok"}
    said = []
    for answer in answers:
        [line] = [e for e in live.lines() if e["request_id"] == answer.headers["x-request-id"]]
        assert line["duration_ms"] >= 0
        said.append([line.get(key) for key in ("path", "status", "operation", "user", "errors")])
    assert said == [
        ["/graphql", 200, "LookUp", amy, None],
        ["/graphql", 200, "LookUp", "admin", None],
        ["/graphql", 200, None, "admin", ["GRAPHQL_VALIDATION_FAILED"]],
        ["/graphql", 401, None, None, ["UNAUTHENTICATED"]],
        ["/healthz", 200, None, None, None],
    ]
    tokens = [who.headers["Authorization"].split()[1] for who in (live.admin, school.amy)]
    assert [secret for secret in (SECRET, *tokens) if secret in live.log.read_text()] == []


async def test_health_fails_when_the_database_cannot_be_read(server, monkeypatch):
    async def fail(*_):
        raise ConnectionRefusedError

    with monkeypatch.context() as patch:
        patch.setattr(server.database.reader.driver, "run", fail)
        assert (await server.http.get("/healthz")).status_code == 503
    assert (await server.http.get("/healthz")).status_code == 200


async def test_spans_reach_the_collector_before_the_server_exits(location, tmp_path):
    received = []

    class Collector(BaseHTTPRequestHandler):
        def do_POST(self):
            received.append(self.rfile.read(int(self.headers["content-length"])))
            self.send_response_only(200)
            self.end_headers()

    with running(HTTPServer(("127.0.0.1", 0), Collector)) as collector:
        variables = {
            "GRADEGRAPH_TRACING": "true",
            "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT": f"http://127.0.0.1:{collector.server_port}",
            "OTEL_BSP_SCHEDULE_DELAY": "600000",  # so that only the shutdown sends them
            "no_proxy": "127.0.0.1",
        }
        async with service(location, tmp_path / "log", **variables) as live:
            live.admin.headers["traceparent"] = f"00-{TRACE}-b7ad6b7169203331-01"
            await live.admin.ask(LOOK_UP, sis=SECRET)
    [batch] = received
    [resource] = ExportTraceServiceRequest.FromString(batch).resource_spans
    [span] = [span for span in resource.scope_spans[0].spans if span.trace_id.hex() == TRACE]
    attributes = {each.key: each.value for each in span.attributes}
    assert (span.name, attributes["http.response.status_code"].int_value) == ("LookUp", 200)
    assert SECRET.encode() not in batch
    assert [e["operation"] for e in live.lines() if e.get("trace_id") == TRACE] == ["LookUp"]


@pytest.mark.parametrize("workers", ["1", "2"])
async def test_sigterm_lets_a_request_in_flight_finish(location, tmp_path, workers):
    body = json.dumps({"query": "mutation { createAccessToken(input: {}) { errors { code } } }"})
    async with service(location, tmp_path / "log", "--workers", workers) as live:
        reader, writer = await asyncio.open_connection("127.0.0.1", live.http.base_url.port)
        writer.write(
            f"POST /graphql HTTP/1.1\r\nHost: test\r\nAuthorization: {live.admin.headers['Authorization']}\r\n"
            f"Content-Type: application/json\r\nContent-Length: {len(body)}\r\nExpect: 100-continue\r\n\r\n".encode()
        )
        assert b"100 Continue" in await reader.readuntil(b"\r\n\r\n")  # so it is being handled
        live.process.terminate()
        await until(lambda: "Waiting for connections to close" in live.log.read_text())
        writer.write(body.encode())
        head, _, answer = (await reader.read()).partition(b"\r\n\r\n")
        writer.close()
        assert head.startswith(b"HTTP/1.1 200")
        assert json.loads(answer) == {"data": {"createAccessToken": {"errors": None}}}
        await until(lambda: live.process.poll() is not None)
    assert {line["level"] for line in live.lines()} == {"info"}


@pytest.mark.skipif(not POSTGRES_URL, reason="about PostgreSQL")
async def test_a_silent_database_does_not_hold_up_a_stop(location, tmp_path):
    relay = Relay(location)
    async with relay.listening() as relayed, service(relayed, tmp_path / "log") as live:
        await School.open(live)
        relay.is_silent = True
        await live.stop()
    assert "Application shutdown complete." in [line["message"] for line in live.lines()]
