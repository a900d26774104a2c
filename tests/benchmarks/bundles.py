"""The memory and time of importing and exporting a large course, and how soon commands start."""

import argparse
import json
import os
import shlex
import subprocess
import sys
import time
from contextlib import contextmanager, nullcontext
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from tests.benchmarks.serving import gradegraph
from tests.support import postgres
from tests.support.commands import COMMAND

STARTS = 7
RENAME = """mutation ($id: ID!, $name: String) {
  updateSection(input: {id: $id, name: $name}) { errors { message } } }"""
SECTION = '{ course(sisId: "bench") { sectionsConnection(first: 1) { nodes { id } } } }'
ASSESSMENT = {
    "uuid": "3f2b8c1e-5a4d-4e6f-9b7a-1c2d3e4f5a6b",
    "type": "Homework",
    "title": "Sums",
    "set": "Homework",
    "number": "1",
}


class Bench:
    def __init__(self, folder, postgres_url):
        self.folder, self._postgres_url = folder, postgres_url

    @contextmanager
    def database(self, name):
        url, file = self._postgres_url, str(self.folder / f"{name}.db")
        with postgres.throwaway_database(url) if url else nullcontext(file) as location:
            yield location

    def start(self, command, database):
        """Bytecode is kept, as in an installation, but not in anyone's checkout."""
        environment = os.environ | {
            "GRADEGRAPH_DATABASE": database,
            "PYTHONDONTWRITEBYTECODE": "",
            "PYTHONPYCACHEPREFIX": str(self.folder / "bytecode"),
        }
        return subprocess.Popen(
            command, env=environment, cwd=self.folder, stdout=subprocess.PIPE, text=True
        )

    def run(self, command, database):
        """Its output, and how many seconds it took."""
        started, process = time.perf_counter(), self.start(command, database)
        output = process.communicate()[0]
        if process.returncode:
            sys.exit(f"{shlex.join(command)} failed")
        return output.strip(), time.perf_counter() - started

    def print_cost(self, label, command, database, meanwhile=lambda: time.sleep(0.05)):
        started, process = time.perf_counter(), self.start(command, database)
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            meanwhile()
        _, status, usage = ended
        if status:
            sys.exit(f"{shlex.join(command)} failed")
        seconds, cpu = time.perf_counter() - started, usage.ru_utime + usage.ru_stime
        print(f"{label:14}{usage.ru_maxrss / 1024:6.0f} MB{seconds:7.1f} s{cpu:7.1f} s of CPU")


def print_moving(bench, students, assignments):
    # In a process of its own, because a child's peak memory counts its parent's.
    with (bench.folder / "course.json").open("w") as file:
        making = [sys.executable, "-m", "tests.benchmarks.course", str(students), str(assignments)]
        subprocess.run(making, stdout=file, check=True)
    with bench.database("course") as database:
        admin, _ = bench.run([COMMAND, "token", "create", "--admin"], database)
        for label in ("Import", "Import again"):
            bench.print_cost(label, [COMMAND, "import", "bundle", "course.json"], database)
        with gradegraph(database, admin) as server:
            [section] = server.ask("admin", SECTION)["course"]["sectionsConnection"]["nodes"]
            waits = []

            def write():
                started = time.perf_counter()
                answer = server.ask("admin", RENAME, id=section["id"], name=f"Lab {len(waits)}")
                assert not answer["updateSection"]["errors"], answer
                waits.append((time.perf_counter() - started) * 1000)
                time.sleep(0.05)

            for _ in range(20):
                write()
            bench.print_cost("Export", [COMMAND, "export", "-o", "export.json"], database, write)
    for label, times in (("alone", waits[1:20]), ("during the export", waits[20:])):
        print(f"A write {label}: median {median(times):.0f} ms, longest {max(times):.0f} ms")


def print_starts(bench, other):
    (bench.folder / "infoAssessment.json").write_text(json.dumps(ASSESSMENT))
    print(f"{'median ms':28}{'ours':>8}" + (f"{'other':>8}{'ratio':>8}" if other else ""))
    with bench.database("ours") as ours, bench.database("other") as theirs:
        sides = [([COMMAND], ours), *([(other, theirs)] if other else [])]
        for words in ("--help", "check infoAssessment.json", "token list", "token create --admin"):
            rounds = [
                [bench.run([*command, *words.split()], at)[1] * 1000 for command, at in sides]
                for _ in range(1 + STARTS)
            ]
            # The first round compiles and migrates.
            times = [median(side) for side in zip(*rounds[1:], strict=True)]
            ratio = f"{times[0] / times[1]:8.2f}" if other else ""
            print(f"{words:28}" + "".join(f"{each:8.0f}" for each in times) + ratio)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", metavar="URL", help="a server on which to make databases")
    parser.add_argument("--students", type=int, default=5000)
    parser.add_argument("--assignments", type=int, default=20)
    parser.add_argument("--only", choices=["starts", "course"])
    parser.add_argument(
        "--against",
        metavar="COMMAND",
        type=shlex.split,
        help="another checkout's command, whose starts are timed in turn with ours",
    )
    options = parser.parse_args()
    with TemporaryDirectory() as folder:
        bench = Bench(Path(folder), options.postgres)
        if options.only != "course":
            print_starts(bench, options.against)
        if options.only != "starts":
            print_moving(bench, options.students, options.assignments)


if __name__ == "__main__":
    main()
