"""What ten times the students costs, and what one large query does to small ones."""

import argparse
import os
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from statistics import median, quantiles

from tests.benchmarks.course import make_course
from tests.benchmarks.serving import CLIENT_CORE, WORKLOADS, calls, gradegraph, loaded

SIZES, ASSIGNMENTS, ROUNDS = (500, 5000), 20, 8
GRADEBOOK = """{ course(sisId: "bench") { assignmentsConnection { nodes { submissionsConnection { nodes {
  score user { name } rubricAssessmentsConnection { nodes { assessmentRatings { points comments } } } } } } } } }"""


def milliseconds(server, login, query, **variables):
    started = time.perf_counter()
    server.ask(login, query, **variables)
    return (time.perf_counter() - started) * 1000


def print_growth(servers):
    print(f"{'median ms':16}" + "".join(f"{size:>10}" for size in SIZES) + f"{'ratio':>10}")
    for workload, query in WORKLOADS.items():
        times = [
            [milliseconds(server, login, query, **variables) for server in servers]
            for login, variables in calls(workload, ASSIGNMENTS) * ROUNDS
        ]
        small, large = map(median, zip(*times, strict=True))
        print(f"{workload:16}{small:10.2f}{large:10.2f}{large / small:10.2f}")


def print_fairness(server):
    def small():
        return milliseconds(server, "teacher", WORKLOADS["AssignmentPage"], assignment="essay-1")

    alone, beside, gradebooks = [small() for _ in range(300)], [], []
    with ThreadPoolExecutor(1) as pool:
        for _ in range(5):
            large = pool.submit(milliseconds, server, "teacher", GRADEBOOK)
            while not large.done():
                beside.append(small())
            gradebooks.append(large.result())
    print(
        f"The gradebook of {SIZES[0] * ASSIGNMENTS:,} submissions takes {median(gradebooks):.0f} ms"
    )
    for name, times in (("alone", alone), ("beside it", beside)):
        p99 = quantiles(times, n=100, method="inclusive")[98]
        print(
            f"AssignmentPage {name}: p50 {median(times):.1f} ms, p99 {p99:.1f} ms of {len(times)}"
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", metavar="URL", help="a server on which to make databases")
    url = parser.parse_args().postgres
    with ExitStack() as stack:
        databases = [stack.enter_context(loaded(make_course(n, ASSIGNMENTS), url)) for n in SIZES]
        servers = [stack.enter_context(gradegraph(*each)) for each in databases]
        os.sched_setaffinity(0, {CLIENT_CORE})
        print_growth(servers)
        print_fairness(servers[0])


if __name__ == "__main__":
    main()
