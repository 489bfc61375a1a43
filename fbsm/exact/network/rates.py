"""A rate is what one more unit shipped at a level adds to the score, as a whole number."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeVar

from fbsm.fuzzy.scalar import common_denominator
from fbsm.model.goal import Goal

if TYPE_CHECKING:
    from fbsm.model.matrix.arrays import Ints

Whole = TypeVar("Whole", int, "Ints")


def whole_weights(goal: Goal) -> tuple[int, tuple[int, ...]]:
    """Returns the weights' denominator, and their numerators signed so that less is better."""
    denominator = common_denominator(goal.weights)
    return denominator, tuple(int(goal.sign * weight * denominator) for weight in goal.weights)


def level_rates(costs: Sequence[Whole], weights: Sequence[int]) -> list[Whole]:
    """Returns the rate of each shipment level. A negative cost level is charged to the mirrored one."""
    negative = [_negative_part(cost) for cost in costs]
    return [
        weights[k] * (costs[k] - negative[k]) + weights[-1 - k] * negative[-1 - k] for k in range(len(costs))
    ]


def _negative_part(cost: Whole) -> Whole:
    """Returns min(cost, 0). The mask makes it work for an array as well, without importing numpy."""
    is_negative = cost < 0
    return cost * is_negative
