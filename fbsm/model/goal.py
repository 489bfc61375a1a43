"""What makes one plan better than another."""

from collections.abc import Iterable
from operator import mul

from attrs import frozen

from fbsm.errors import Fault, InputError, NumberError
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels, Order
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, ScalarLike, exact
from fbsm.model.matrix.costs import whole_numbers
from fbsm.model.problem import Problem
from fbsm.model.sides import amounts_in
from fbsm.model.stated import conditions_of


@frozen
class Goal:
    """Which plans count, and how they are scored."""

    order: Order
    weights: Levels
    sign: int
    """1 to minimise and -1 to maximise: the best plan has the least `sign * score`."""
    continuous: bool = False
    """Whether shipments may be any amounts. Otherwise they are multiples of the amounts' common unit."""
    partial: bool = False
    """Whether supplies and demands may fall short, by as little in all as can be."""

    def score(self, cost: Number) -> Scalar:
        return exact(sum(map(mul, self.weights, cost.levels)))


def goal_of(problem: Problem[Number], order: Order | None, weights: Iterable[ScalarLike] | None) -> Goal:
    """The goal that the options ask for, with the defaults filled in."""
    if order not in (None, "separated", "componentwise"):
        raise InputError(Fault(found=str(order), expected="the order 'separated' or 'componentwise'"))
    kind = kind_of(problem)
    if not kind.loose_pairs:
        order = "separated"
    elif order is None:
        apart = all(kind.in_order(amount.levels, "separated") for amount in amounts_in(problem))
        order = "separated" if apart else "componentwise"
    chosen = (1,) * kind.depth if weights is None else _checked_weights(tuple(weights), problem)
    return Goal(order, chosen, 1 if problem.sense == "min" else -1)


def _checked_weights(weights: tuple[ScalarLike, ...], problem: Problem[Number]) -> Levels:
    depth = problem.costs.depth
    plural = "" if depth == 1 else "s"
    expected = f"{depth} positive weight{plural}, one for each level of a number of kind {problem.kind}"
    fault = Fault(found=",".join(map(str, weights)), expected=expected)
    try:
        values = tuple(map(exact, weights))
    except NumberError:
        raise InputError(fault) from None
    if len(values) != depth or min(values) <= 0:
        raise InputError(fault)
    whole_numbers(values, "weights")
    return values


def is_plain(problem: Problem[Number], goal: Goal) -> bool:
    """Whether the problem has no side conditions, and the goal is a whole plan and not a partial one."""
    return not conditions_of(problem) and not goal.partial
