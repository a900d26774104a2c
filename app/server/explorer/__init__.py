"""The GraphiQL page. GraphiQL's own files come from a CDN, or from a folder of the operator's."""

import re
from collections.abc import Sequence
from pathlib import Path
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


def examples() -> list[dict[str, str]]:
    """Each begins with a line that names whom the demo should ask as."""
    text = (_HERE / "examples.graphql").read_text(encoding="utf-8")
    parts = re.split(r"^# As (\w+)\n", text, flags=re.MULTILINE)[1:]
    return [
        {"login": login, "query": f"{query.strip()}\n"}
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
        setup = orjson.dumps({"examples": examples(), "people": self._people})
        page = Template((_HERE / "page.html").read_text(encoding="utf-8")).substitute(
            files="\n".join(self._tag(name, home) for name in _SHA384),
            install=INSTALL_COMMAND,
            setup=setup.decode().replace("<", "\\u003c"),
            script=(_HERE / "explorer.js").read_text(encoding="utf-8"),
        )
        return HTMLResponse(page, headers={"Cache-Control": "no-store", "X-Frame-Options": "DENY"})

    def _tag(self, name: str, home: str) -> str:
        package, _, rest = name.partition("/")
        address = (
            f"{home}/{name}" if self._folder else f"{_CDN}/{package}@{VERSIONS[package]}/{rest}"
        )
        checked = f'integrity="sha384-{_SHA384[name]}" crossorigin="anonymous"'
        if name.endswith(".css"):
            return f'<link rel="stylesheet" href="{address}" {checked}>'
        return f'<script defer src="{address}" {checked}></script>'

    def file(self, request: Request) -> Response:
        name = request.path_params["name"]
        if self._folder and name in _SHA384 and (self._folder / name).is_file():
            return FileResponse(self._folder / name)
        return PlainTextResponse("Not Found", 404)
