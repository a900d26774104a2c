"""Requests of a chosen size, in each way that a request can be large."""

import json

SMALL = "{ __typename }"


def padded(size):
    return json.dumps({"query": SMALL}).ljust(size).encode()


def deep(levels):
    """The innermost field is at that level."""
    steps = ["allCourses", *(["sectionsConnection", "nodes", "course"] * levels)][: levels - 1]
    return "".join(f"{{ {step} " for step in steps) + SMALL + " }" * len(steps)


def aliased(count, field="__typename"):
    return "{ " + " ".join(f"a{n}: {field}" for n in range(count)) + " }"


def doubling(times):
    """Each fragment spreads the next one twice."""
    fragments = (f"fragment f{n} on Query {{ ...f{n + 1} ...f{n + 1} }}" for n in range(times))
    return f"{{ ...f0 }} {' '.join(fragments)} fragment f{times} on Query {SMALL}"


def fanning_out(times):
    """Each turn multiplies the answer by the number of enrollments."""
    turn = "{ enrollmentsConnection { nodes { course "
    return "{ allCourses " + turn * times + "{ id }" + " } } }" * times + " }"


def nested(levels):
    return "[" * levels + "]" * levels


def refusal(answer):
    """The message, of an answer that holds nothing else."""
    [error] = answer.pop("errors")
    assert (answer, error["extensions"]) == ({}, {"code": "TOO_LARGE"})
    return error["message"]
