"""The way in: signing in, throttling, paging, and whatever a test makes go wrong."""

import sys
from contextlib import contextmanager
from email.utils import format_datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import RLock
from urllib.parse import parse_qsl, urlencode

import orjson

from tests.support.stand_in import jobs, routes
from tests.support.stand_in.answers import Pages, Refused
from tests.support.stand_in.course import Course
from tests.support.stand_in.values import read_id

TOKEN = "1234~standin-secret"
_REFILL, _LONGEST_LINK = 10, 6 * 1024
_BAD_GATEWAY = (502, "<html>Bad Gateway</html>", {"Content-Type": "text/html"})
_THROTTLED = (403, "403 Forbidden (Rate Limit Exceeded)\n", {"Content-Type": "text/plain"})
_SIGN_IN = (
    401,
    {"errors": [{"message": "Invalid access token."}]},
    {"WWW-Authenticate": 'Bearer realm="canvas-lms"'},
)
_NOT_RUN = {
    "throttle": _THROTTLED,
    "fail": _BAD_GATEWAY,
    "refuse": (400, {"errors": [{"message": "Canvas refuses this"}]}, {}),
}
_AFTER_RUNNING = {"fail late": _BAD_GATEWAY, "drop": None}


class Server(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, page_size):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = self.links_to = f"http://127.0.0.1:{self.server_port}"
        self.course, self.lock, self.page_size = Course(), RLock(), page_size
        self.requests, self.tokens_seen, self.mishap = [], set(), None
        self.bucket, self.request_cost, self.throttled = None, 1, 0
        self._lists = {}  # what each list's first page found, until something changes

    @property
    def writes(self):
        return [each for each in self.requests if each[0] != "GET"]

    @property
    def bucket(self):
        return self._remaining

    @bucket.setter
    def bucket(self, size):
        self._size = self._remaining = size
        self._refilled_at = self.course.now

    @contextmanager
    def editing(self):
        with self.lock:
            self.course.tick()
            self._lists.clear()
            yield self.course

    def respond(self, method, address, token, body):
        """The status, the body's bytes and the headers, or None to hang up."""
        path, _, query = address.partition("?")
        self.requests.append((method, address))
        if token:
            self.tokens_seen.add(token)
        mishap = self.mishap(method, path) if self.mishap else None
        with self.lock:
            self.course.tick()
            if self.course.queue or method != "GET":
                self._lists.clear()
            jobs.run_queued(self.course)
            if isinstance(mishap, tuple):
                response = mishap
            elif mishap in _NOT_RUN:
                response = _NOT_RUN[mishap]
            elif token != TOKEN:
                response = _SIGN_IN
            elif not self._pay():
                response = _THROTTLED
            else:
                response = self._run(method, path, query, body)
                response = _AFTER_RUNNING[mishap] if mishap else response
            self.throttled += response is _THROTTLED
            return response and self._encoded(*response)

    def handle_error(self, request, client_address):
        if not isinstance(sys.exception(), ConnectionError):  # as when a test kills the client
            super().handle_error(request, client_address)

    def with_url(self, answer):
        if isinstance(answer, dict) and self.course.jobs.get(answer.get("id")) is answer:
            return answer | {"url": f"{self.links_to}/api/v1/progress/{answer['id']}"}
        return answer

    def _pay(self):
        if self._size is None:
            return True
        seconds = (self.course.now - self._refilled_at).total_seconds()
        self._remaining = min(self._size, self._remaining + _REFILL * seconds)
        self._refilled_at = self.course.now
        if self._remaining < self.request_cost:
            return False
        self._remaining -= self.request_cost
        return True

    def _run(self, method, path, query, body):
        try:
            given = routes.read_query(query) if method == "GET" else orjson.loads(body or "{}")
        except orjson.JSONDecodeError:
            return 400, {"message": "the body is not JSON"}, {}
        try:
            status, answer = routes.answer(self.course, method, path, given)
            if isinstance(answer, Pages):
                return status, *self._page(answer, path, query, given)
        except Refused as refusal:
            return refusal.status, refusal.body, {}
        return status, self.with_url(answer), {}

    def _page(self, pages, path, query, given):
        """The size is capped without a word, and no link says which page is the last."""
        size = min(read_id(given.get("per_page")) or 10, self.page_size)
        number = read_id(given.get("page")) or 1
        rest = urlencode([pair for pair in parse_qsl(query) if pair[0] != "page"])
        if number == 1 or (path, rest) not in self._lists:
            self._lists[path, rest] = pages.find()
        items = self._lists[path, rest]
        link = f'<{self.links_to}{path}?{rest}&page={number + 1}>; rel="next"'
        # A link that is too long is left out, so the list seems to end here.
        has_link = len(items) > number * size and len(link) <= _LONGEST_LINK
        page = pages.of(items[(number - 1) * size : number * size])
        return page, {"Link": link} if has_link else {}

    def _encoded(self, status, body, headers=None):
        if not isinstance(body, bytes):
            body = body.encode() if isinstance(body, str) else orjson.dumps(body)
        usual = {
            "Date": format_datetime(self.course.now, usegmt=True),
            "Content-Type": "application/json",
            "Content-Length": len(body),
        }
        if self._size is not None:
            usual["X-Request-Cost"] = self.request_cost
            usual["X-Rate-Limit-Remaining"] = float(self._remaining)
        return status, body, usual | (headers or {})


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        token = self.headers.get("Authorization", "").removeprefix("Bearer ")
        if (response := self.server.respond(self.command, self.path, token, body)) is None:
            self.close_connection = True
            return
        status, body, headers = response
        lines = [f"HTTP/1.1 {status} {self.responses.get(status, [''])[0]}"]
        lines += [f"{name}: {value}" for name, value in headers.items()]
        self.wfile.write("\r\n".join([*lines, "", ""]).encode() + body)

    do_POST = do_PUT = do_DELETE = do_GET

    def log_message(self, *_):
        pass
