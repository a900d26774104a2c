"""Parsing, checking and executing an operation. Import from here, and not from the modules inside."""

from app.engine.execution.documents import QUICK_LENGTH, Rejected
from app.engine.execution.engine import Engine, Operation
from app.engine.execution.leaves import left_to_orjson
from app.engine.execution.whole_fields import Attribute, PerLevelExtension, make_executable

__all__ = [
    "QUICK_LENGTH",
    "Attribute",
    "Engine",
    "Operation",
    "PerLevelExtension",
    "Rejected",
    "left_to_orjson",
    "make_executable",
]
