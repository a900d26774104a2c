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
GRADEBOOK = """{ %s course(sisId: "bench") { assignmentsConnection { nodes { submissionsConnection { nodes {
  score user { name } rubricAssessmentsConnection { nodes { assessmentRatings { points comments } } } } } } } } }"""
BAD_FIELD = (
    'bad: course(sisId: "bench") { assignmentsConnection(after: "no cursor") { nodes { name } } }'
)


def milliseconds(send, *arguments, **variables):
    started = time.perf_counter()
    send(*arguments, **variables)
    return (time.perf_counter() - started) * 1000


def print_growth(servers):
    print(f"{'median ms':16}" + "".join(f"{size:>10}" for size in SIZES) + f"{'ratio':>10}")
    for workload, query in WORKLOADS.items():
        times = [
            [milliseconds(server.ask, login, query, **variables) for server in servers]
            for login, variables in calls(workload, ASSIGNMENTS) * ROUNDS
        ]
        small, large = map(median, zip(*times, strict=True))
        print(f"{workload:16}{small:10.2f}{large:10.2f}{large / small:10.2f}")


def print_fairness(server):
    def small():
        query = WORKLOADS["AssignmentPage"]
        return milliseconds(server.ask, "teacher", query, assignment="essay-1")

    def gradebook():
        server.ask("teacher", GRADEBOOK % "")

    def gradebook_with_an_error():
        answer = server.post("teacher", GRADEBOOK % BAD_FIELD)
        assert len(answer["errors"]) == 1, answer["errors"]
        assert answer.get("data"), answer["errors"]

    print_spread("AssignmentPage alone", [small() for _ in range(300)])
    for send in (gradebook, gradebook_with_an_error):
        beside, own = [], []
        with ThreadPoolExecutor(1) as pool:
            for _ in range(5):
                large = pool.submit(milliseconds, send)
                while not large.done():
                    beside.append(small())
                own.append(large.result())
        print_spread(f"Beside a {send.__name__} of {median(own):.0f} ms", beside)


def print_spread(name, times):
    p99 = quantiles(times, n=100, method="inclusive")[98]
    print(f"{name}: p50 {median(times):.1f}, p99 {p99:.1f}, most {max(times):.1f} ms")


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
