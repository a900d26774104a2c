"""The GraphiQL page. GraphiQL's own files come from a CDN, or from a folder of the operator's."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from secrets import token_urlsafe
from string import Template

import orjson
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, PlainTextResponse, Response

from app.services.demo import DemoToken

FILES_PATH = "/graphiql"
_HERE = Path(__file__).parent
_CDN = "https://unpkg.com"
VERSIONS = {"graphiql": "3.9.0", "react": "18.3.1", "react-dom": "18.3.1"}
_SHA384 = {  # in the order in which they load
    "graphiql/graphiql.min.css": "QMux00XgRtwRLSYIY3kw2rj1ovk5AuuliAchk+HSQbqdbGFnz9GYuqIlOqxhwCE2",
    "react/umd/react.production.min.js": "DGyLxAyjq0f9SPpVevD6IgztCFlnMF6oW/XQGmfe+IsZ8TqEiDrcHkMLKI6fiB/Z",
    "react-dom/umd/react-dom.production.min.js": "gTGxhz21lVGYNMcdJOyq01Edg0jhn/c22nsx0kyqP0TxaV5WVdsSH1fSDUf5YJj1",
    "graphiql/graphiql.min.js": "8NGfVj4CVlqHajlZj+bPJT4thxPMHMJYn7DWK2CvtopLd02E7qsPHazniBYvVjOO",
}
INSTALL_COMMAND = "npm install --prefix graphiql " + " ".join(map("@".join, VERSIONS.items()))
_SCRIPTS = ("storage.js", "viewer.js", "fetcher.js", "explorer.js")
_POLICY = (
    "default-src 'none'; script-src 'nonce-{0}'; style-src 'nonce-{0}'; connect-src 'self';"
    " font-src data:; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


@dataclass(frozen=True, slots=True)
class Example:
    name: str  # of its operation, which GraphiQL puts on the tab
    login: str  # whom the demo asks as
    query: str


def _read(name: str) -> str:
    return (_HERE / name).read_text(encoding="utf-8")


def examples(file_name: str) -> list[Example]:
    """Each begins with a line that names whom it is for."""
    parts = re.split(r"^# As (\w+)\n", _read(file_name), flags=re.MULTILINE)[1:]
    return [
        Example(re.findall(r"^\w+ (\w+)", query, re.MULTILINE)[0], login, f"{query.strip()}\n")
        for login, query in zip(parts[::2], parts[1::2], strict=True)
    ]


class Explorer:
    def __init__(self, folder: Path | None, demo_tokens: Sequence[DemoToken]) -> None:
        modules = folder and folder / "node_modules"
        self._folder = modules if modules and modules.is_dir() else folder
        self._people = [each for each in demo_tokens if each.login]

    def page(self, request: Request) -> Response:
        # Relative, so that it also works behind a proxy that adds a prefix.
        home = "../" * (request.scope["path"].count("/") - 1) + FILES_PATH.lstrip("/")
        tabs = examples("demo.graphql" if self._people else "general.graphql")
        setup, nonce = orjson.dumps({"examples": tabs, "people": self._people}), token_urlsafe()
        page = Template(_read("page.html")).substitute(
            nonce=nonce,
            style=_read("explorer.css"),
            cause="Its files in GRADEGRAPH_GRAPHIQL_DIR are missing, or are of other versions."
            if self._folder
            else f"This browser cannot reach its CDN, {_CDN}.",
            install=INSTALL_COMMAND,
            files="\n".join(self._tag(name, home, nonce) for name in _SHA384),
            setup=setup.decode().replace("<", "\\u003c"),
            script="\n".join(map(_read, _SCRIPTS)),
        )
        headers = {
            "Cache-Control": "no-store",
            "Content-Security-Policy": _POLICY.format(nonce),
            "Referrer-Policy": "no-referrer",
            "X-Frame-Options": "DENY",
        }
        return HTMLResponse(page, headers=headers)

    def _tag(self, name: str, home: str, nonce: str) -> str:
        package, _, rest = name.partition("/")
        address = (
            f"{home}/{name}" if self._folder else f"{_CDN}/{package}@{VERSIONS[package]}/{rest}"
        )
        checked = f'integrity="sha384-{_SHA384[name]}" crossorigin="anonymous" nonce="{nonce}"'
        if name.endswith(".css"):
            return f'<link rel="stylesheet" href="{address}" {checked}>'
        return f'<script defer src="{address}" {checked}></script>'

    def file(self, request: Request) -> Response:
        name = request.path_params["name"]
        if self._folder and name in _SHA384 and (self._folder / name).is_file():
            return FileResponse(self._folder / name)
        return PlainTextResponse("Not Found", 404)
