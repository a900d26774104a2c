"""What an endpoint answers with, besides plain JSON."""

from collections.abc import Callable
from dataclasses import dataclass


class Refused(Exception):
    def __init__(self, status, body):
        super().__init__(f"{status}: {body}")
        self.status, self.body = status, body


@dataclass
class Pages:
    """A list that is found once, and turned into JSON a page at a time."""

    find: Callable
    show: Callable = dict
    wrapped_in: str | None = None

    def of(self, items):
        shown = [*map(self.show, items)]
        return {self.wrapped_in: shown, "meta": {}} if self.wrapped_in else shown


# Canvas has no one shape for an error.


def bad_request(message):
    return Refused(400, {"errors": [message]})


def invalid(attribute, message, status=400):
    return Refused(status, {"errors": {attribute: [{"attribute": attribute, "message": message}]}})


def not_allowed():
    """The status of a failed sign-in, but without its header."""
    errors = [{"message": "user not authorized to perform that action"}]
    return Refused(401, {"status": "unauthorized", "errors": errors})


def not_found():
    return Refused(404, {"errors": [{"message": "The specified resource does not exist."}]})


def crashed():
    return Refused(500, {"errors": [{"message": "An error occurred."}]})


def found(items, id):
    if (item := items.get(id)) is None:
        raise not_found()
    return item
