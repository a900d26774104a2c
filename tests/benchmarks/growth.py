"""What ten times the students costs, and what one large query does to small ones."""

import argparse
import os
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from statistics import median, quantiles

from tests.benchmarks.serving import CLIENT_CORE, WORKLOADS, calls, gradegraph, loaded
from tests.support.large_course import large_course
from tests.support.small_pages import GROWING_LISTS, LISTS, page_in

SIZES, ASSIGNMENTS, ROUNDS = (500, 5000), 20, 8
PAGE_ROUNDS = 7  # PostgreSQL may change a statement's plan at its sixth run
STATISTICS = """{ course(sisId: "bench") { assignmentsConnection { nodes {
  criterionStatistics { count mean unratedCount ratings { count } } } } } }"""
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


def paging_of(server, login, listed):
    """The first page, the last, and the one after a cursor that is 250 from the end."""
    deep = page_in(
        server.ask(login, listed._replace(selection="__typename").query("last: 250", "startCursor"))
    )
    after = f'first: 10 after: "{deep["pageInfo"]["startCursor"] or ""}"'
    return ["first: 10", "last: 20", after]


def print_pages(servers, lists):
    """For each list, the viewer and page whose ratio is the highest."""
    print(f"{'best ms':44}{'first 10':>27}    {'the highest ratio':>27}")
    for name, listed in lists.items():
        figures = []
        for login in listed.logins:
            pagings = [paging_of(server, login, listed) for server in servers]
            for page, *asked in zip(("first", "last", "deep"), *pagings, strict=True):
                small, large = best_times(servers, login, [*map(listed.query, asked)])
                figures.append(
                    (large / small, f"{small:9.1f}{large:9.1f}{large / small:9.2f}", login, page)
                )
        _, *worst = max(figures)
        print(f"{name:44}{figures[0][1]}    {' '.join(worst)}", flush=True)


def best_times(servers, login, queries, rounds=PAGE_ROUNDS):
    times = [
        [
            milliseconds(server.ask, login, query)
            for server, query in zip(servers, queries, strict=True)
        ]
        for _ in range(rounds)
    ]
    return map(min, zip(*times, strict=True))


def print_others(servers):
    """What must read the whole class."""
    queries = {name: listed.query("first: 10") for name, listed in GROWING_LISTS.items()}
    queries["submissions with totalCount"] = LISTS["submissions"].query("first: 10", "totalCount")
    for name, query in (queries | {"criterionStatistics": STATISTICS}).items():
        small, large = best_times(servers, "teacher", [query] * len(servers), rounds=3)
        print(f"{name:44}{small:9.1f}{large:9.1f}{large / small:9.2f}", flush=True)


def sign_in(server, login):
    query = 'query ($term: String) { course(sisId: "bench") { usersConnection(filter: {searchTerm: $term}) { nodes { id } } } }'
    [user] = server.ask("admin", query, term=login)["course"]["usersConnection"]["nodes"]
    create = "mutation ($id: ID) { made: createAccessToken(input: {userId: $id}) { token } }"
    server.tokens[login] = server.ask("admin", create, id=user["id"])["made"]["token"]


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


def print_crowd(server):
    """Sixteen gradebooks at once, from two callers, so that both places for them are taken."""
    query, beside = WORKLOADS["AssignmentPage"], []
    with ThreadPoolExecutor(16) as pool:
        large = [pool.submit(server.ask, who, GRADEBOOK % "") for who in ("teacher", "admin") * 8]
        while not all(each.done() for each in large):
            beside.append(milliseconds(server.ask, "teacher", query, assignment="essay-1"))
        assert all(each.result() for each in large)
    print_spread(f"Beside 16 gradebooks, in at most {server.peak_megabytes():.0f} MB", beside)


def print_spread(name, times):
    p99 = quantiles(times, n=100, method="inclusive")[98]
    print(f"{name}: p50 {median(times):.1f}, p99 {p99:.1f}, most {max(times):.1f} ms")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", metavar="URL", help="a server on which to make databases")
    url = parser.parse_args().postgres
    with ExitStack() as stack:
        databases = [stack.enter_context(loaded(large_course(n, ASSIGNMENTS), url)) for n in SIZES]
        servers = [stack.enter_context(gradegraph(*each)) for each in databases]
        os.sched_setaffinity(0, {CLIENT_CORE})
        for server in servers:
            sign_in(server, "aide")
        print_growth(servers)
        print_pages(servers, LISTS)
        print_others(servers)
        print_fairness(servers[0])
        print_crowd(servers[0])


if __name__ == "__main__":
    main()
