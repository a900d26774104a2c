"""Checking JWTs against the keys that the school's identity provider publishes."""

import asyncio
import time
from math import inf
from typing import Any

import httpx
import jwt

from app.api.errors import UNAVAILABLE, logger
from app.rules.text import is_on_loopback
from app.server.responses import HttpRefusal

# With a symmetric one, anyone could sign with the public key as the secret.
ALGORITHMS = [
    *(f"{kind}{bits}" for kind in ("RS", "PS", "ES") for bits in (256, 384, 512)),
    "EdDSA",
]
FRESH_SECONDS = 600
RETRY_SECONDS = 10  # so that made-up key ids cannot make us hammer the provider
USABLE_SECONDS = 24 * 3600  # while the provider is down
_CLOCK_SKEW_SECONDS = 30


class IdentityProvider:
    def __init__(self, issuer: str, audience: str, keys_url: str) -> None:
        self._issuer, self._audience, self._url = issuer, audience, keys_url
        self._keys: list[dict[str, Any]] = []
        self.fetched_at = self.tried_at = -inf
        self._fetching: asyncio.Task[None] | None = None

    async def claims_of(self, token: str) -> dict[str, Any]:
        """Raises ValueError, with the cause."""
        try:
            header = jwt.get_unverified_header(token)
            if (algorithm := header.get("alg")) not in ALGORITHMS:
                raise ValueError("its algorithm is not an asymmetric one")
            key = await self._key(header.get("kid"), algorithm)
            return jwt.decode(
                token,
                jwt.PyJWK(key, algorithm),
                [algorithm],
                {"require": ["exp", "iss", "aud"]},
                issuer=self._issuer,
                audience=self._audience,
                leeway=_CLOCK_SKEW_SECONDS,
            )
        except (jwt.PyJWTError, TypeError, OverflowError) as error:
            raise ValueError(str(error)[:200].rstrip(".").lower()) from None

    async def _key(self, id: str | None, algorithm: str) -> dict[str, Any]:
        now = time.monotonic()
        is_wanted = now - self.fetched_at > FRESH_SECONDS or not self._find(id, algorithm)
        if is_wanted and now - self.tried_at > RETRY_SECONDS:
            self.tried_at, self._fetching = now, asyncio.create_task(self._fetch())
        if self._fetching and not self._find(id, algorithm):  # with a key in hand, nobody waits
            await asyncio.shield(self._fetching)
        if key := self._find(id, algorithm):
            return key
        # If the last try failed, the key may be a new one that we have not been able to see.
        if self.tried_at > self.fetched_at or time.monotonic() - self.fetched_at > USABLE_SECONDS:
            message = "The identity provider's keys cannot be fetched. Try again shortly."
            raise HttpRefusal(503, UNAVAILABLE, message, retry_after=str(RETRY_SECONDS))
        raise ValueError("the identity provider has no such key")

    def _find(self, id: str | None, algorithm: str) -> dict[str, Any] | None:
        usable = self._keys if time.monotonic() - self.fetched_at <= USABLE_SECONDS else []
        found = [
            k for k in usable if id in (None, k.get("kid")) and k.get("alg") in (None, algorithm)
        ]
        return found[0] if found and (id or len(found) == 1) else None

    async def _fetch(self) -> None:
        try:
            # Loading the certificates blocks too, so the whole of it goes to a thread.
            response = await asyncio.to_thread(
                httpx.get, self._url, timeout=10, trust_env=not is_on_loopback(self._url)
            )
            keys = response.raise_for_status().json()["keys"]
            self._keys = [key for key in keys if key.get("use", "sig") == "sig"]
            self.fetched_at = time.monotonic()
        except (httpx.HTTPError, ValueError, LookupError, TypeError, AttributeError) as error:
            logger.error("Cannot fetch the identity provider's keys: %r", error)
