"""Requests to one Canvas, with its paging, its throttling and its background jobs.

The canvasapi library is not used: its requests have no timeout and no retry, it fails with a
traceback on a page link to another host, and its debug log holds every answer, grades included.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from threading import Event
from typing import Literal

import httpx
import orjson

from app.formats.canvas.values import object_in
from app.rules.problems import ErrorCode, Refusal
from app.rules.text import is_on_loopback, is_private_channel
from app.rules.values import Json, JsonObject

Method = Literal["POST", "PUT", "DELETE"]
_THROTTLED_WAITS = (1, 2, 4, 8, 16, 32, 60)
_FAILED_WAITS = (1, 2)
_JOB_WAITS = (0, 0.25, 0.5, 1, 1, 2, 2, *[5] * 120)
# Each token has a bucket that refills by so much a second. Other tools may share it.
_REFILL, _RESERVE = 10, 150
_CAUSES = {
    401: "the token is wrong or has expired, or its user may not read this",
    403: "the token's user may not read this",
    404: "there is no such thing, or the token's user cannot see it",
    501: "this Canvas does not offer it",
}


class Withheld(Refusal):
    """Canvas has no such list, or keeps it from this user."""


class Absent(Withheld):
    """Canvas says that there is no such thing."""


class Rejected(Exception):
    """Canvas refused a write. Part of it may still have been saved."""


class Unanswered(Exception):
    """Canvas may or may not have made a write."""


def _failure(message: str) -> Refusal:
    return Refusal.because(ErrorCode.INVALID, message)


def site_of(address: str) -> httpx.URL:
    """From anything that someone might paste, such as a course's own address."""
    try:
        url = httpx.URL(address.strip() if "://" in address else f"https://{address.strip()}")
        if is_private_channel(str(url)):
            path = re.split("/(?:api/v1|courses)(?:/|$)", url.path)[0].rstrip("/")
            return httpx.URL(scheme=url.scheme, host=url.host, port=url.port, path=path)
    except (httpx.InvalidURL, UnicodeError):
        pass
    raise _failure("Give Canvas's https:// address. Over http, anyone could read the token.")


class Canvas:
    def __init__(
        self, address: str, token: str, sleep: Callable[[float], object] | None = None
    ) -> None:
        if not re.fullmatch("[!-~]+", token := token.strip()):
            raise _failure("The Canvas token has a space or another odd character. Copy it again.")
        self.site, self._token = site_of(address), token
        self._closed = Event()  # closing ends a wait in another thread
        self._sleep, self._pause = sleep or self._closed.wait, 0.0
        self.clock = datetime.now(UTC)  # Canvas's own, as of its last answer
        self._http = httpx.Client(
            headers={"Authorization": f"Bearer {token}", "Accept": "application/json"},
            timeout=httpx.Timeout(120, connect=15),
            trust_env=not is_on_loopback(str(self.site)),  # a proxy could read plain http
        )

    def close(self) -> None:
        self._closed.set()
        self._http.close()

    def one(self, path: str, **parameters: Json) -> JsonObject:
        found, _ = self._get(self._url(path, parameters))
        if not isinstance(found, dict):
            raise _failure(f"Canvas's answer for {path} is not an object.")
        return found

    def all(self, path: str, **parameters: Json) -> list[JsonObject]:
        """Every page. An item that slips onto the next page while we read is kept once."""
        url: httpx.URL | None = self._url(path, {**parameters, "per_page": 100})
        items, visited = dict[object, JsonObject](), set[httpx.URL]()
        while url and url not in visited:
            visited.add(url)
            page, url = self._get(url)
            if isinstance(page, dict):  # some lists come wrapped, under their own name
                page = page.get(path.rpartition("/")[2])
            if not isinstance(page, list) or not all(isinstance(item, dict) for item in page):
                raise _failure(f"Canvas's answer for {path} is not a list of objects.")
            for item in page:
                items[str(item["id"]) if item.get("id") else len(items)] = item
        if url:
            raise _failure(f"Canvas's pages of {path} go round in a circle.")
        return list(items.values())

    def write(self, method: Method, path: str, body: Json = None) -> Json:
        """Raises Rejected or Unanswered. It is sent again only if throttled, and so never run."""
        url = self._url(path, {})
        try:
            response = self._send(method, url, body)
        except httpx.HTTPError as error:
            raise Unanswered(f"No answer came from {url.host}: {error or 'timed out'}") from None
        status, answer = response.status_code, None
        with suppress(orjson.JSONDecodeError):
            answer = orjson.loads(response.content)
        if status == httpx.codes.UNAUTHORIZED and "www-authenticate" in response.headers:
            raise _failure("Canvas no longer accepts the token. Make a new one.")
        if _is_refusal(response, answer):
            raise Rejected(self._complaint(answer) or f"it answered {status}")
        if not response.is_success or (answer is None and response.content):
            raise Unanswered(f"Canvas answered {status} for {url.path}")
        return answer

    def finish(self, job: Json) -> None:
        """Wait for the background job that a write has started. Raises as `write` does."""
        job = object_in(job)
        url = self._url(f"progress/{job.get('id')}", {})
        with suppress(httpx.InvalidURL):
            if job.get("url") and self._is_ours(given := url.join(str(job["url"]))):
                url = given
        for wait in _JOB_WAITS:
            if job.get("workflow_state") == "completed":
                return
            if job.get("workflow_state") == "failed":
                raise Rejected(self._complaint(job) or "its job failed")
            self._sleep(wait)
            try:
                job = object_in(self._get(url)[0])
            except Refusal as refusal:
                raise Unanswered(str(refusal).removesuffix(".")) from None
        raise Unanswered("Canvas has not finished its job")

    def _complaint(self, answer: Json) -> str:
        """It is stored and shown, so it must not hold the token, whatever a proxy echoes."""
        text = "; ".join(dict.fromkeys(_messages(answer))).replace(self._token, "[token]")
        return "".join(filter(str.isprintable, text))[:300].removesuffix(".")

    def _url(self, path: str, parameters: JsonObject) -> httpx.URL:
        query = {f"{k}[]" if isinstance(v, list) else k: v for k, v in parameters.items()}
        return httpx.URL(f"{self.site}/api/v1/{path}", params=query)

    def _is_ours(self, url: httpx.URL) -> bool:
        return (url.scheme, url.netloc) == (self.site.scheme, self.site.netloc)

    def _get(self, url: httpx.URL) -> tuple[Json, httpx.URL | None]:
        """The answer, and the next page's address."""
        response = self._patiently(url)
        if cause := _CAUSES.get(response.status_code):
            message = f"Canvas answered {response.status_code} for {url.path}: {cause}."
            if "www-authenticate" in response.headers:  # every list would seem to be withheld
                raise _failure(message)
            refusal = Absent if response.status_code == httpx.codes.NOT_FOUND else Withheld
            raise refusal.because(ErrorCode.FORBIDDEN, message)
        if response.status_code != httpx.codes.OK:
            raise _failure(f"Canvas answered {response.status_code} for {url.path}.")
        try:
            following = response.links.get("next", {}).get("url")
            return orjson.loads(response.content), url.join(following) if following else None
        except (orjson.JSONDecodeError, httpx.InvalidURL):
            raise _not_canvas(url) from None

    def _patiently(self, url: httpx.URL) -> httpx.Response:
        for wait in (*_FAILED_WAITS, None):
            try:
                response = self._send("GET", url)
            except httpx.HTTPError as error:
                cause = f"Cannot reach {url.host}: {error or 'timed out'}"
            else:
                if not response.is_server_error or response.status_code in _CAUSES:
                    return response
                cause = f"Canvas answered {response.status_code} for {url.path}"
            if wait:
                self._sleep(wait)
        raise _failure(f"{cause}. Try again later.")

    def _send(self, method: str, url: httpx.URL, body: Json = None) -> httpx.Response:
        """The one place where the token leaves."""
        if not self._is_ours(url):
            raise _failure(
                f"Canvas points to {url.scheme}://{url.host}, and the token is sent only to the"
                " address that you gave. If that is your Canvas, give it instead."
            )
        for wait in (*_THROTTLED_WAITS, 0):
            if self._pause:
                self._sleep(self._pause)
            try:
                response = self._http.request(method, url, json=body)
            except httpx.InvalidURL:  # in a redirect, which httpx reads though it does not follow
                raise _not_canvas(url) from None
            if response.next_request:
                target = response.next_request.url
                raise _failure(
                    f"Canvas redirects to {target.host}{target.path}. Check the address."
                )
            if not _is_throttled(response):
                self._note(response.headers)
                return response
            asked = response.headers.get("retry-after", "")
            wanted = (
                min(int(asked), _THROTTLED_WAITS[-1]) if re.fullmatch("[0-9]{1,9}", asked) else 0
            )
            self._pause = max(wait, wanted)
        raise _failure("Canvas keeps limiting our rate. Try again later.")

    def _note(self, headers: httpx.Headers) -> None:
        """Canvas's time, and how long to let the token's bucket refill before the next request."""
        self._pause = 0.0
        with suppress(KeyError, ValueError):
            remaining = max(0.0, float(headers["x-rate-limit-remaining"]))
            self._pause = max(0.0, _RESERVE - remaining) / _REFILL
        with suppress(KeyError, ValueError):
            self.clock = parsedate_to_datetime(headers["date"]).replace(tzinfo=UTC)


def _not_canvas(url: httpx.URL) -> Refusal:
    return _failure(f"The answer for {url.path} is not Canvas's. Check the address.")


def _is_refusal(response: httpx.Response, answer: Json) -> bool:
    if response.is_success:
        return bool(object_in(answer).get("error"))  # as for a rubric that is not valid
    if response.is_client_error:
        return response.status_code != httpx.codes.REQUEST_TIMEOUT
    return response.status_code == httpx.codes.NOT_IMPLEMENTED


def _is_throttled(response: httpx.Response) -> bool:
    return response.status_code == httpx.codes.TOO_MANY_REQUESTS or (
        response.status_code == httpx.codes.FORBIDDEN and b"Rate Limit Exceeded" in response.content
    )


def _messages(value: Json, depth: int = 0) -> Iterator[str]:
    """Canvas words its errors as strings, as objects, or as a map by attribute."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, list) and depth < 8:
        for each in value:
            yield from _messages(each, depth + 1)
    elif isinstance(value, dict) and depth < 8:
        keys = [
            key for key in ("errors", "error", "messages", "message", "results") if key in value
        ]
        for key in keys or (value if depth else ()):
            prefix = "" if keys or key == "base" else f"{key}: "
            yield from (prefix + each for each in _messages(value[key], depth + 1))
