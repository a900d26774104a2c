"""A SeaweedFS server on loopback: real S3-compatible storage that checks each request's signature."""

import json
import shutil
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

from obstore.exceptions import BaseError
from obstore.store import S3Store

from tests.support.commands import spare_port

PROGRAM = shutil.which("weed")
BUCKET = "course-work"
_KEYS = {"accessKey": "gradegraph", "secretKey": "only-for-tests"}
_SERVICES = ("master", "volume", "filer", "s3")


@contextmanager
def s3_server(folder):
    """Yields the variables that point a client at it."""
    identity = {"name": "tests", "credentials": [_KEYS], "actions": ["Admin", "Read", "Write"]}
    (folder / "s3.json").write_text(json.dumps({"identities": [identity]}))
    ports = {f"{name}.port{kind}": spare_port() for name in _SERVICES for kind in ("", ".grpc")}
    options = ports | {
        "ip": "127.0.0.1",
        "ip.bind": "127.0.0.1",
        "dir": ".",
        "s3": "true",
        "s3.config": "s3.json",
        "s3.port.iceberg": 0,
        "master.peers": "none",
        "master.telemetry": "false",
        "master.volumeSizeLimitMB": 64,
        "volume.minFreeSpace": "50MiB",
        "filer.localSocket": "filer.sock",
        "s3.localSocket": "s3.sock",
    }
    variables = {
        "AWS_ENDPOINT_URL": f"http://127.0.0.1:{ports['s3.port']}",
        "AWS_ALLOW_HTTP": "true",
        "AWS_ACCESS_KEY_ID": _KEYS["accessKey"],
        "AWS_SECRET_ACCESS_KEY": _KEYS["secretKey"],
        "NO_PROXY": "127.0.0.1",
    }
    command = [PROGRAM, "server", *(f"-{name}={value}" for name, value in options.items())]
    with (
        (folder / "log").open("w") as log,
        subprocess.Popen(command, cwd=folder, stdout=log, stderr=log) as process,
    ):
        try:
            _wait_until_it_stores(process, variables)
            yield variables
        finally:
            process.kill()
            for name in _SERVICES:  # no option moves these
                socket = f"/tmp/seaweedfs-{name}-grpc-{ports[f'{name}.port.grpc']}.sock"
                Path(socket).unlink(missing_ok=True)


def _wait_until_it_stores(process, variables):
    """It creates a bucket on an admin's first write."""
    store = S3Store(
        BUCKET,
        endpoint=variables["AWS_ENDPOINT_URL"],
        access_key_id=_KEYS["accessKey"],
        secret_access_key=_KEYS["secretKey"],
        client_options={"allow_http": True},
        retry_config={"max_retries": 0},
    )
    for _ in range(600):
        assert process.poll() is None, "SeaweedFS exited"
        try:
            return store.put("ready", b"yes")
        except (BaseError, OSError):
            time.sleep(0.2)
    raise TimeoutError("SeaweedFS did not start")
