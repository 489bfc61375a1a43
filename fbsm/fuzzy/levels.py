"""Numbers as plain tuples of levels. The length tells the kind."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from operator import le
from types import MappingProxyType
from typing import Final, Literal, TypeAlias

from fbsm.errors import NumberError, quote
from fbsm.fuzzy.scalar import Scalar, spell

Levels: TypeAlias = tuple[Scalar, ...]
Kind: TypeAlias = Literal["crisp", "interval", "triangular", "trapezoidal", "fuzzy-interval"]
Order: TypeAlias = Literal["separated", "componentwise"]

KINDS: Final[Mapping[int, Kind]] = MappingProxyType(
    {1: "crisp", 2: "interval", 3: "triangular", 4: "trapezoidal", 6: "fuzzy-interval"}
)

_COMPONENTWISE = ((0, 1), (1, 2), (3, 4), (4, 5), (0, 3), (1, 4), (2, 5))
_CHAIN = tuple(pairwise(range(6)))
_LIFTS = MappingProxyType(
    {(2, 4): (0, 0, 1, 1), (3, 4): (0, 1, 1, 2), (2, 6): (0, 0, 0, 1, 1, 1), (3, 6): (0, 1, 2, 0, 1, 2)}
)


def ordered_pairs(depth: int, order: Order = "componentwise") -> tuple[tuple[int, int], ...]:
    """The pairs (j, k) for which level j may not exceed level k."""
    return _COMPONENTWISE if depth == 6 and order == "componentwise" else _CHAIN[: depth - 1]


def in_order(levels: Sequence[Scalar], order: Order = "componentwise") -> bool:
    """Whether the levels make a well-formed number. The default is the weaker order."""
    if all(map(le, levels, levels[1:])):
        return True
    return all(levels[j] <= levels[k] for j, k in ordered_pairs(len(levels), order))


def order_rule(depth: int) -> str:
    """What a well-formed number of this depth must satisfy, in words."""
    return {
        2: "an interval [a,b] with a <= b",
        3: "a triangular number (a,b,c) with a <= b <= c",
        4: "a trapezoidal number (a,b,c,d) with a <= b <= c <= d",
        6: "a fuzzy interval with each triangle in order, and lower <= upper in each component",
    }[depth]


def require_order(levels: Levels) -> None:
    if not in_order(levels):
        raise NumberError(f"expected {order_rule(len(levels))}, found {quote(spell_levels(levels))}")


def common_depth(depths: Iterable[int]) -> int:
    """The depth of the narrowest kind that holds numbers of all these depths."""
    present = set(depths)
    if {4, 6} <= present:
        raise NumberError("trapezoidal numbers and fuzzy intervals do not mix")
    return max(4, *present) if {2, 3} <= present else max(present)


def lift_indices(depth: int, wider: int) -> tuple[int, ...]:
    """For each level of the wider kind, the level of the narrower kind that fills it."""
    if depth == wider:
        return tuple(range(depth))
    if depth == 1:
        return (0,) * wider
    if (depth, wider) not in _LIFTS:
        raise NumberError(f"a number of kind {KINDS[depth]} cannot be read as {KINDS[wider]}")
    return _LIFTS[depth, wider]


def lift(levels: Levels, depth: int) -> Levels:
    """The same number in the kind of this depth."""
    return levels if len(levels) == depth else tuple(levels[k] for k in lift_indices(len(levels), depth))


def increments(levels: Sequence[Scalar]) -> Levels:
    """What each level adds to the one before: (15,16,17) gives 15, 1, 1."""
    return tuple(high - low for low, high in pairwise((0, *levels)))


def spell_levels(levels: Sequence[Scalar]) -> str:
    """The paper's notation: `5`, `[2,5]`, `(1,2,4)` or `[(1,2,4), (5,6,7)]`."""
    if len(levels) == 6:
        return f"[{spell_levels(levels[:3])}, {spell_levels(levels[3:])}]"
    inside = ",".join(map(spell, levels))
    return inside if len(levels) == 1 else f"[{inside}]" if len(levels) == 2 else f"({inside})"
