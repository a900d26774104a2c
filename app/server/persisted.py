"""Apollo's automatic persisted queries: a client sends a hash, and the text only if we lack it."""

from hashlib import sha256

from app.engine.lru_cache import LruCache
from app.server.requests import Parameters
from app.server.responses import HttpRefusal, bad_request

_KEPT_CHARACTERS = 4_000_000


class PersistedQueries:
    def __init__(self) -> None:
        self._texts = LruCache[str](_KEPT_CHARACTERS)

    def query_of(self, given: Parameters) -> str:
        if (named := given.extensions.get("persistedQuery")) is None:
            if not given.query:
                raise bad_request("Send a `query`.")
            return given.query
        digest = named.get("sha256Hash") if isinstance(named, dict) else None
        if not isinstance(digest, str) or named.get("version") != 1:
            raise bad_request("`persistedQuery` needs `version: 1` and a `sha256Hash`.")
        if given.query:
            if sha256(given.query.encode()).hexdigest() != digest.lower():
                raise bad_request("The sha256Hash is not that of the query.")
            self._texts.put(digest.lower(), given.query, len(given.query))
        if query := given.query or self._texts.get(digest.lower()):
            return query
        # Clients look for these exact words.
        raise HttpRefusal(200, "PERSISTED_QUERY_NOT_FOUND", "PersistedQueryNotFound")
