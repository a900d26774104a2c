"""A PgBouncer in transaction mode, on loopback, in front of the tests' PostgreSQL."""

import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import make_url

from tests.support.commands import spare_port

PROGRAM = shutil.which("pgbouncer", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
_SETTINGS = """[databases]
* = host={url.host} port={url.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = trust
auth_file = {folder}/users
pool_mode = transaction
server_round_robin = 1
"""


@contextmanager
def pooled(location):
    """Yields the database's URL through the pooler."""
    url, port = make_url(location), spare_port()
    with TemporaryDirectory() as name:
        folder = Path(name)
        folder.chmod(0o755)
        (folder / "users").write_text(f'"{url.username}" "{url.password or ""}"\n')
        (folder / "ini").write_text(_SETTINGS.format(url=url, port=port, folder=folder))
        as_owner = ["-u", "nobody"] if os.geteuid() == 0 else []  # it will not run as root
        with subprocess.Popen([PROGRAM, "-q", *as_owner, folder / "ini"]) as process:
            try:
                while not _is_listening(port):
                    assert process.poll() is None, "PgBouncer exited"
                    time.sleep(0.05)
                yield url.set(host="127.0.0.1", port=port).render_as_string(hide_password=False)
            finally:
                process.kill()


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
