"""A number's components, left to right, as a plain tuple."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, TypeAlias

from fbsm.fuzzy.scalar import Scalar

Levels: TypeAlias = tuple[Scalar, ...]
Order: TypeAlias = Literal["separated", "componentwise"]


def increments(levels: Sequence[Scalar]) -> Levels:
    """Returns what each level adds to the one before: (15,16,17) gives 15, 1, 1."""
    return tuple(high - low for low, high in pairwise((0, *levels)))


def has_spread(levels: Levels) -> bool:
    """Tells whether the levels differ. A number without spread is crisp, whatever its kind."""
    return len(set(levels)) > 1
