import json
import time
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, HTTPServer

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from jwt.algorithms import ECAlgorithm

from app.server import identity_provider
from tests.support.client import Caller, at
from tests.support.loopback import running
from tests.support.streams import connected

KEYS = {name: ec.generate_private_key(ec.SECP256R1()) for name in ("old", "new")}
WHO = {"query": "{ viewer { name } }"}


class Keys(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.fetches += 1
        keys = [
            ECAlgorithm.to_jwk(KEYS[id].public_key(), as_dict=True) | {"kid": id}
            for id in self.server.published
        ]
        self.send_response(200 if keys else 500)
        self.end_headers()
        self.wfile.write(json.dumps({"keys": keys}).encode())


@pytest.fixture
def provider():
    with running(HTTPServer(("127.0.0.1", 0), Keys)) as provider:
        provider.fetches, provider.published = 0, ["old"]
        yield provider


@pytest.fixture
def settings(provider):
    url = f"http://127.0.0.1:{provider.server_port}/keys"
    return {"jwt_issuer": "school", "jwt_audience": "us", "jwt_jwks_url": url, "jwt_claim": "netid"}


def signed(key="old", algorithm="ES256", secret=None, **claims):
    usual = {"iss": "school", "aud": "us", "netid": "amy@ART-1", "exp": time.time() + 3e8}
    claims = {name: value for name, value in (usual | claims).items() if value is not None}
    return jwt.encode(
        claims, None if algorithm == "none" else secret or KEYS[key], algorithm, {"kid": key}
    )


async def status(server, token):
    return (
        await server.http.post("/graphql", json=WHO, headers=Caller(None, token).headers)
    ).status_code


async def test_a_jwt_is_its_user_and_keys_are_fetched_once(server, school, provider):
    for _ in range(3):
        assert await Caller(server.http, signed()).ask(WHO["query"]) == {"viewer": {"name": "amy"}}
    assert provider.fetches == 1


async def test_a_jwt_that_expires_closes_its_socket(server, school):
    expiry = max(server.now.timestamp(), time.time()) + 60
    async with connected(server, Caller(None, signed(exp=expiry))) as amy:
        await amy.subscribe(
            f'subscription {{ submissionChanged(courseId: "{school.id}") {{ score }} }}'
        )
        await school.grade(await school.assign(), "amy", score=7)
        assert await amy.heard() == [7]
        server.now = datetime.fromtimestamp(expiry, UTC)
        assert await amy.receive() == 4403


async def test_any_flaw_in_a_jwt_is_a_401(server, school):
    flawed = [
        signed(exp=time.time() - 99),
        signed(exp=None),
        signed(iss="elsewhere"),
        signed(iss="cho"),  # a part of the issuer's name
        signed(aud="them"),
        signed(netid="nobody"),
        signed(netid=None),
        signed(netid=["amy@ART-1"]),
        signed(netid="\0"),
        signed(secret=KEYS["new"]),
        signed(algorithm="HS256", secret="s" * 32),
        signed(algorithm="none"),
        "not.a.jwt",
    ]
    assert [await status(server, token) for token in flawed] == [401] * len(flawed)


async def test_keys_rotate_and_outlast_an_outage(server, school, provider, monkeypatch):
    assert await status(server, signed()) == 200
    provider.published = ["new"]
    assert (await status(server, signed("new")), provider.fetches) == (401, 1)
    monkeypatch.setattr(identity_provider, "RETRY_SECONDS", 0)
    assert [await status(server, signed(key)) for key in ("new", "old")] == [200, 401]
    provider.published = []
    monkeypatch.setattr(identity_provider, "FRESH_SECONDS", 0)
    assert await status(server, signed("new")) == 200
    monkeypatch.setattr(identity_provider, "USABLE_SECONDS", 0)
    assert await status(server, signed("new")) == 503


async def test_an_unknown_key_is_no_bad_token_while_the_provider_is_down(
    server, school, provider, monkeypatch
):
    assert await status(server, signed()) == 200
    provider.published = []
    with monkeypatch.context() as patch:
        patch.setattr(identity_provider, "RETRY_SECONDS", 0)
        assert await status(server, signed("new")) == 503
    # Between two tries as well. A token that is bad by a known key still is.
    tokens = (signed("new"), signed(), signed(aud="them"))
    assert [await status(server, token) for token in tokens] == [503, 200, 401]
    provider.published = ["old"]
    monkeypatch.setattr(identity_provider, "RETRY_SECONDS", 0)
    assert await status(server, signed("new")) == 401


async def test_a_token_expires_and_so_do_those_that_it_made(server, school):
    first = await school.amy.do("createAccessToken", "token", expiresAt=at(1))
    second = await Caller(server.http, first).do("createAccessToken", "token", expiresAt=at(9))
    assert [await status(server, token) for token in (first, second)] == [200, 200]
    server.wait(days=1)
    assert [await status(server, token) for token in (first, second)] == [401, 401]
    assert await school.amy.errors("createAccessToken", expiresAt=at(0)) == {"expiresAt": "INVALID"}


async def test_a_read_only_token_changes_nothing(server, school):
    reader = Caller(server.http, await server.admin.do("createAccessToken", "token", readOnly=True))
    assert await reader.value("Course", school.id, "name") == "ART-1"
    assert await reader.errors("createAccessToken") == {None: "FORBIDDEN"}
