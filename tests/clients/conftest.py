import re
import shlex
import subprocess
from dataclasses import dataclass
from itertools import islice

import httpx
import pytest

from app.server.explorer import INSTALL_COMMAND
from tests.support.commands import serving


@dataclass
class Demo:
    url: str
    http: httpx.Client
    teacher: str
    student: str


@pytest.fixture(scope="session")
def graphiql_dir(tmp_path_factory):
    """Made by the very command that the page gives."""
    folder = tmp_path_factory.mktemp("npm")
    subprocess.run(shlex.split(INSTALL_COMMAND), cwd=folder, check=True)
    return str(folder / "graphiql")


@pytest.fixture
def demo(graphiql_dir):
    with serving("demo", GRADEGRAPH_GRAPHIQL_DIR=graphiql_dir) as (process, http):
        tokens = (re.search(r"Bearer ([\w-]+)", line) for line in process.stdout)
        teacher, _, student = (found[1] for found in islice(filter(None, tokens), 3))
        yield Demo(f"{http.base_url}/graphql", http, teacher, student)
