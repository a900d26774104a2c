"""How a rule says no. Problems are collected, so that a caller learns of them all at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NoReturn, Self

Path = tuple[str | int, ...]


class ErrorCode(StrEnum):
    REQUIRED = "REQUIRED"
    INVALID = "INVALID"
    NOT_FOUND = "NOT_FOUND"
    FORBIDDEN = "FORBIDDEN"
    TAKEN = "TAKEN"
    DATE_ORDER = "DATE_ORDER"
    CONFLICT = "CONFLICT"
    FROZEN = "FROZEN"
    TOO_LARGE = "TOO_LARGE"


class FileName(str):
    """The start of a path that leads into one file of several."""


@dataclass(frozen=True, slots=True)
class Notice:
    path: Path
    message: str

    def __str__(self) -> str:
        if self.path and isinstance(self.path[0], FileName):
            return f"{self.path[0]}: {Notice(self.path[1:], self.message)}"
        place = ".".join(map(str, self.path))
        return f"{place}: {self.message}" if place else self.message


@dataclass(frozen=True, slots=True)
class FileWarning(Notice):
    """About a file that was sent. Unlike a warning of an effect, it holds even if nothing is saved."""


@dataclass(frozen=True, slots=True)
class Problem(Notice):
    code: ErrorCode


class Refusal(Exception):
    """The caller asked for something that cannot be done. The messages are safe to show."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__("; ".join(map(str, problems)))
        self.problems = problems

    @classmethod
    def because(cls, code: ErrorCode, message: str) -> Self:
        return cls(Problem((), message, code))


@dataclass(frozen=True, slots=True)
class Report:
    """The errors and warnings of one operation, seen from one place in its input."""

    errors: list[Problem] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    path: Path = ()
    lenient: bool = False

    def at(self, *path: str | int) -> Self:
        return replace(self, path=self.path + path)

    def errors_as_warnings(self) -> Self:
        """The same report, but errors become warnings. Imports keep what their source holds."""
        return replace(self, lenient=True)

    def errors_as_errors(self) -> Self:
        """For the few rules that not even an import may break."""
        return replace(self, lenient=False)

    def error(self, code: ErrorCode, message: str, *path: str | int) -> None:
        if self.lenient:
            self.warn(f"Kept as it is, though it breaks a rule. {message}", *path)
        else:
            self.errors.append(Problem(self.path + path, message, code))

    def warn(self, message: str, *path: str | int) -> None:
        self.warnings.append(Notice(self.path + path, message))

    def refuse(self, code: ErrorCode, message: str, *path: str | int) -> NoReturn:
        """Stop here: nothing further can be checked."""
        raise Refusal(*self.errors, Problem(self.path + path, message, code))

    @contextmanager
    def placing_refusals(self) -> Iterator[None]:
        """For code that refuses without knowing where in the input it is."""
        try:
            yield
        except Refusal as refusal:
            raise Refusal(*(replace(each, path=self.path) for each in refusal.problems)) from None

    @contextmanager
    def collecting_refusals(self) -> Iterator[Self]:
        """For one item of a batch: a refusal ends that item, and the next is still checked."""
        own = replace(self, errors=[])
        try:
            yield own
        except Refusal as refusal:
            self.errors.extend(refusal.problems)
        else:
            self.errors.extend(own.errors)

    def stop_on_errors(self) -> None:
        if self.errors:
            raise Refusal(*dict.fromkeys(self.errors))


def no_such(noun: str) -> str:
    """The same words whether it does not exist or the viewer may not see it."""
    return f"No such {noun} is here for you. Check the id."


def check_version(current: int, expected: int | None, report: Report) -> None:
    """Refuse an edit that was made from an older copy. What does not exist yet is at version 0."""
    if expected not in (None, current):
        message = (
            f"This is now at version {current}, not {expected}. Read it again and redo the edit."
        )
        report.error(ErrorCode.CONFLICT, message, "expected_version")
