"""Letting PostgreSQL keep its plan for a statement whose lists have one item or none.

A plan that is kept must suit any list, and PostgreSQL assumes ten items. That looks so much worse
than a plan for one item that it plans every call afresh, which takes ten times as long as running
it. So the SQL says which of its `among` lists are that short.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

_AMONG = re.compile(r"= ANY\((?P<list>\$(?P<number>\d+)::\w+\[\])\)\)")
_BY_LENGTH = ("= ANY({}) AND false)", "= ({})[1])", "= ANY({}))")
_LONG = len(_BY_LENGTH) - 1


def fitted_to_lists(sql: str, arguments: Sequence[object]) -> str:
    """It takes the same arguments, and gives the same rows."""
    lengths = [min(len(each), _LONG) if isinstance(each, list) else _LONG for each in arguments]
    return _fitted(sql, tuple(lengths))


@lru_cache(2_000)
def _fitted(sql: str, lengths: tuple[int, ...]) -> str:
    return _AMONG.sub(
        lambda found: _BY_LENGTH[lengths[int(found["number"]) - 1]].format(found["list"]), sql
    )
