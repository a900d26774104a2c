"""Points as people count them: in decimal, with halves rounded up. They are stored as floats."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal
from math import copysign, floor

from app.rules.problems import ErrorCode, Report

MAX_POINTS = 1_000_000_000
PLACES = 4
_WIDE = Context(prec=700)  # room to round any float


def exact(points: float) -> Decimal:
    """The decimal that was typed, not the binary fraction nearest to it."""
    return Decimal(repr(points))


def rounded(value: Decimal, places: int = PLACES) -> float:
    return float(value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, _WIDE)) + 0.0  # no -0.0


def round_as_ruby(value: float) -> float:
    """To two places, as Canvas rounds a float: it scales first, so 1.005 and 2.675 both go up."""
    if (scaled := abs(value) * 100) >= 2**53:  # it has no such places
        return value
    hundredths = floor(scaled) + (scaled % 1 >= 0.5)
    if (hundredths + 0.5) / 100 <= abs(value):
        hundredths += 1
    return copysign(hundredths / 100, value) + 0.0


def total(points: Iterable[float]) -> float:
    return rounded(sum(map(exact, points), Decimal(0)))


def spell_points(points: float) -> str:
    return f"{exact(points + 0.0).normalize():f}"


def check_points(points: float | None, report: Report, *path: str | int) -> bool:
    if points is None or abs(points) < MAX_POINTS:
        return True
    message = f"Give a finite number between -{MAX_POINTS:,} and {MAX_POINTS:,}."
    report.errors_as_errors().error(ErrorCode.INVALID, message, *path)
    return False
