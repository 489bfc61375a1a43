"""The three verdicts. A line that is used becomes a `Stated` condition of its reading."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from fbsm.formats.reading import Line, Stated
from fbsm.model.conditions.record import Condition

NOT_CONVERTED = "Convert the numbers yourself, since fbsm does not convert units"
MAY_CLOSE = "To close a route, write - as its cost. To close a place, give it an amount of 0"


class Aside(NamedTuple):
    line: Line


class Doubtful(NamedTuple):
    line: Line
    cause: str
    """What stands in the way, as a clause about "it"."""
    roles: Sequence[str] = ("ignore",)
    """The ways out."""
    name: str = ""
    """What --role calls it, where that is not for its head and its cells to say."""


Verdict: TypeAlias = Stated | Aside | Doubtful | None
"""None for a line that says nothing new, such as the supplies once more."""


def doubt(line: Line, cause: str, conditions: Sequence[Condition], *parts: str) -> Doubtful:
    """The line may be any of these conditions that fits its place, or one of these parts."""
    fitting = [condition.name for condition in conditions if condition.along in line.sides]
    return Doubtful(line, cause, [*fitting, *parts, "ignore"])
