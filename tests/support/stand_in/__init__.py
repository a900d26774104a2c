"""A Canvas on loopback that keeps what is written to it, with the real one's traps."""

from tests.support.stand_in.answers import Refused
from tests.support.stand_in.http import TOKEN
from tests.support.stand_in.scene import stand_in

__all__ = ["TOKEN", "Refused", "stand_in"]
