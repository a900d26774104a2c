"""GET requests to one Canvas, with its paging and its throttling.

The canvasapi library is not used: its requests have no timeout and no retry, it fails with a
traceback on a page link to another host, and its debug log holds every answer, grades included.
"""

import re
import time
from collections.abc import Callable
from typing import Any

import httpx
import orjson

from app.rules.problems import ErrorCode, Refusal
from app.rules.text import is_on_loopback, is_private_channel

Json = dict[str, Any]
_THROTTLED_WAITS = (1, 2, 4, 8, 16, 32, 60)
_FAILED_WAITS = (1, 2)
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
        self, address: str, token: str, sleep: Callable[[float], None] = time.sleep
    ) -> None:
        if not re.fullmatch("[!-~]+", token := token.strip()):
            raise _failure("The Canvas token has a space or another odd character. Copy it again.")
        self.site, self._sleep = site_of(address), sleep
        self._http = httpx.Client(
            headers={"Authorization": f"Bearer {token}", "Accept": "application/json"},
            timeout=httpx.Timeout(120, connect=15),
            trust_env=not is_on_loopback(str(self.site)),  # a proxy could read plain http
        )

    def close(self) -> None:
        self._http.close()

    def one(self, path: str, **parameters: Any) -> Json:
        found, _ = self._get(self._url(path, parameters))
        if not isinstance(found, dict):
            raise _failure(f"Canvas's answer for {path} is not an object.")
        return found

    def all(self, path: str, **parameters: Any) -> list[Json]:
        """Every page. An item that slips onto the next page while we read is kept once."""
        url: httpx.URL | None = self._url(path, {**parameters, "per_page": 100})
        items, visited = dict[object, Json](), set[httpx.URL]()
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

    def _url(self, path: str, parameters: Json) -> httpx.URL:
        query = {f"{k}[]" if isinstance(v, list) else k: v for k, v in parameters.items()}
        return httpx.URL(f"{self.site}/api/v1/{path}", params=query)

    def _get(self, url: httpx.URL) -> tuple[Any, httpx.URL | None]:
        """The answer, and the next page's address."""
        if (url.scheme, url.netloc) != (self.site.scheme, self.site.netloc):
            raise _failure(
                f"Canvas points to {url.scheme}://{url.host}, and the token is sent only to the"
                " address that you gave. If that is your Canvas, give it instead."
            )
        response = self._patiently(url)
        try:
            if response.has_redirect_location:
                target = url.join(response.headers["location"])
                raise _failure(
                    f"Canvas redirects to {target.host}{target.path}. Check the address."
                )
            if cause := _CAUSES.get(response.status_code):
                message = f"Canvas answered {response.status_code} for {url.path}: {cause}."
                refusal = Absent if response.status_code == httpx.codes.NOT_FOUND else Withheld
                raise refusal.because(ErrorCode.FORBIDDEN, message)
            if response.status_code != httpx.codes.OK:
                raise _failure(f"Canvas answered {response.status_code} for {url.path}.")
            following = response.links.get("next", {}).get("url")
            return orjson.loads(response.content), url.join(following) if following else None
        except (orjson.JSONDecodeError, httpx.InvalidURL):
            raise _failure(
                f"The answer for {url.path} is not Canvas's. Check the address."
            ) from None

    def _patiently(self, url: httpx.URL) -> httpx.Response:
        throttled, failed = iter(_THROTTLED_WAITS), iter(_FAILED_WAITS)
        while True:
            try:
                response = self._http.get(url)
            except httpx.HTTPError as error:
                wait, cause = next(failed, None), f"Cannot reach {url.host}: {error or 'timed out'}"
            else:
                if _is_throttled(response):
                    wait, cause = next(throttled, None), "Canvas keeps limiting our rate"
                    asked = response.headers.get("retry-after", "")
                    if wait and re.fullmatch("[0-9]{1,9}", asked):
                        wait = max(wait, min(int(asked), _THROTTLED_WAITS[-1]))
                elif response.is_server_error and response.status_code not in _CAUSES:
                    wait = next(failed, None)
                    cause = f"Canvas answered {response.status_code} for {url.path}"
                else:
                    return response
            if wait is None:
                raise _failure(f"{cause}. Nothing was imported; try again later.")
            self._sleep(wait)


def _is_throttled(response: httpx.Response) -> bool:
    return response.status_code == httpx.codes.TOO_MANY_REQUESTS or (
        response.status_code == httpx.codes.FORBIDDEN and b"Rate Limit Exceeded" in response.content
    )
