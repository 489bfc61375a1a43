"""The named rankings, derived from a kind's α-cuts, so that they serve every kind."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from math import lcm

from fbsm.fuzzy.kind import Cut, Kind
from fbsm.fuzzy.kinds import TRIANGULAR
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.scalar import Scalar

NAMES = ("robust", "graded-mean", "mode", "magnitude", "centroid", "liou-wang", "mean", "accuracy")

_HALF = Fraction(1, 2)


def weights_of(name: str, kind: Kind, optimism: Fraction = _HALF) -> list[Fraction] | None:
    """What each level counts for. None for a centroid that is not linear."""
    match name:
        case "robust" | "liou-wang":
            return _integral(kind, kind.cuts, lambda _: 1, optimism)
        case "graded-mean":
            return _integral(kind, kind.cuts, lambda height: 2 * height, _HALF)
        case "mode":
            return _shares(kind, kind.cuts[-1][1:])
        case "mean":
            return _shares(kind, kind.written_order)
        case "magnitude":
            return _mean(
                _integral(kind, kind.cuts, lambda height: 2 * height, _HALF), _shares(kind, kind.cuts[-1][1:])
            )
        case "accuracy":
            return _mean(
                *(
                    _integral(kind, cuts, lambda _: 1, _HALF)
                    for cuts in (kind.cuts, kind.outer_cuts or kind.cuts)
                )
            )
    return _shares(kind, kind.written_order) if kind is TRIANGULAR or kind.depth < 3 else None


def _shares(kind: Kind, levels: Sequence[int]) -> list[Fraction]:
    return [Fraction(levels.count(k), len(levels)) for k in range(kind.depth)]


def _mean(first: Sequence[Fraction], second: Sequence[Fraction]) -> list[Fraction]:
    return [(a + b) / 2 for a, b in zip(first, second, strict=True)]


def _integral(
    kind: Kind, cuts: Sequence[Cut], density: Callable[[Scalar], Scalar], optimism: Fraction
) -> list[Fraction]:
    """Of the density times a mean of each cut's two ends. Both are straight between two cuts."""
    weights = [Fraction(0)] * kind.depth
    for low, high in pairwise(cuts):
        for near, far in ((low, high), (high, low)):
            share = Fraction(high.height - low.height) * (2 * density(near.height) + density(far.height)) / 6
            weights[near.left] += (1 - optimism) * share
            weights[near.right] += optimism * share
    return weights


def centroid(kind: Kind, levels: Levels) -> Fraction:
    """Of the area under the membership."""
    area = moment = Fraction(0)
    for low, high in pairwise(kind.cuts):
        (a, d), (b, c) = ((levels[cut.left], levels[cut.right]) for cut in (low, high))
        area += Fraction(high.height - low.height) * (c + d - a - b) / 2
        moment += Fraction(high.height - low.height) * (c * c + c * d + d * d - a * a - a * b - b * b) / 6
    return moment / area if area else Fraction(levels[kind.cuts[-1].left])


def formula_text(kind: Kind, weights: Sequence[Fraction]) -> str:
    """The weights as a formula in the numbers as they are written."""
    scale, order = lcm(*(weight.denominator for weight in weights)), kind.written_order
    terms = []
    for place, level in enumerate(order):
        name = f"a{place + 1}" if len(order) > 4 else "abcd"[place]
        if (count := weights[level] * scale) and order.index(level) == place:
            terms.append(name if count == 1 else f"{count}{name}")
    return " + ".join(terms) if scale == 1 else f"({' + '.join(terms)})/{scale}"
