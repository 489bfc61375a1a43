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
    """Returns the weight of each level in the named ranking, or None for a centroid that is not linear."""
    match name:
        case "robust" | "liou-wang":
            return _robust(kind, kind.cuts, optimism)
        case "graded-mean":
            return _graded_mean(kind)
        case "mode":
            return _mode(kind)
        case "mean":
            return _shares(kind, kind.written_order)
        case "magnitude":
            return _mean(_graded_mean(kind), _mode(kind))
        case "accuracy":
            return _mean(_robust(kind, kind.cuts), _robust(kind, kind.outer_cuts or kind.cuts))
    has_linear_centroid = kind is TRIANGULAR or kind.depth < 3
    return _shares(kind, kind.written_order) if has_linear_centroid else None


def _robust(kind: Kind, cuts: Sequence[Cut], optimism: Fraction = _HALF) -> list[Fraction]:
    return _integral(kind, cuts, lambda _: 1, optimism)


def _graded_mean(kind: Kind) -> list[Fraction]:
    return _integral(kind, kind.cuts, lambda height: 2 * height, _HALF)


def _mode(kind: Kind) -> list[Fraction]:
    top = kind.cuts[-1]
    return _shares(kind, (top.left, top.right))


def _shares(kind: Kind, levels: Sequence[int]) -> list[Fraction]:
    return [Fraction(levels.count(k), len(levels)) for k in range(kind.depth)]


def _mean(first: Sequence[Fraction], second: Sequence[Fraction]) -> list[Fraction]:
    return [(a + b) / 2 for a, b in zip(first, second, strict=True)]


def _integral(
    kind: Kind, cuts: Sequence[Cut], density: Callable[[Scalar], Scalar], optimism: Fraction
) -> list[Fraction]:
    """Returns each level's weight in the integral of the density times a mean of the cut's two ends.

    The result is exact, since both factors are linear in the height between two cuts.
    """
    weights = [Fraction(0)] * kind.depth
    for low, high in pairwise(cuts):
        for near, far in ((low, high), (high, low)):
            share = Fraction(high.height - low.height) * (2 * density(near.height) + density(far.height)) / 6
            weights[near.left] += (1 - optimism) * share
            weights[near.right] += optimism * share
    return weights


def centroid(kind: Kind, levels: Levels) -> Fraction:
    """Returns the x of the centre of the area under the membership."""
    area = moment = Fraction(0)
    for low, high in pairwise(kind.cuts):
        (a, d), (b, c) = ((levels[cut.left], levels[cut.right]) for cut in (low, high))
        area += Fraction(high.height - low.height) * (c + d - a - b) / 2
        moment += Fraction(high.height - low.height) * (c * c + c * d + d * d - a * a - a * b - b * b) / 6
    return moment / area if area else Fraction(levels[kind.cuts[-1].left])


def formula_text(kind: Kind, weights: Sequence[Fraction]) -> str:
    """Writes the weights as a formula whose names follow the order of the notation."""
    scale = lcm(*(weight.denominator for weight in weights))
    order = kind.written_order
    terms = []
    for place, level in enumerate(order):
        name = f"a{place + 1}" if len(order) > 4 else "abcd"[place]
        count = weights[level] * scale
        if count and order.index(level) == place:
            terms.append(name if count == 1 else f"{count}{name}")
    return " + ".join(terms) if scale == 1 else f"({' + '.join(terms)})/{scale}"
