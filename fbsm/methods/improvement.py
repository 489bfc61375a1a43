"""Improves a method's plan to the optimum by MODI on each layer, where the layers are independent."""

from collections import defaultdict
from collections.abc import Generator, Mapping, Sequence
from functools import partial
from itertools import accumulate
from typing import Literal, TypeAlias

from fbsm.errors import VerificationError
from fbsm.exact.network.layers import amounts_of
from fbsm.exact.network.rates import level_rates, whole_weights
from fbsm.exact.proof.verdict import verified
from fbsm.fuzzy.classes import Crisp
from fbsm.fuzzy.levels import Levels, increments
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import Scalar, exact, ratio
from fbsm.methods.crisp import balanced, cheapest_plan, crisp_tableau
from fbsm.methods.modi import ImproveBy, basis_of, modi
from fbsm.model.goal import Goal
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results.solution import Certificate
from fbsm.model.steps import Layered, LayerSolved, Pivoted, Prices, Solved, Stepped, Untangled
from fbsm.model.tableau import Tableau, tableau_of, without_exhausted

_Shipped: TypeAlias = Mapping[Cell, Scalar]


def layers_are_independent(problem: Problem[Number], goal: Goal) -> bool:
    """Tells whether the levels form a chain and all but the last are balanced.

    The last level may have a gap, because a dummy can balance it.
    """
    if goal.order != "separated":
        return False
    amounts = amounts_of(problem)
    return all(amounts.gap(level) == 0 for level in range(problem.costs.depth - 1))


def improve(
    problem: Problem[N], goal: Goal, flows: Flows | None, by: ImproveBy = "modi"
) -> Generator[Layered | Untangled | Pivoted | LayerSolved | Stepped, None, Solved[N]]:
    """Returns the verified optimum of a problem that has a plan. `flows` is the plan to start from."""
    whole = tableau_of(problem)
    depth = problem.costs.depth
    m, n = problem.shape
    starts = []
    for layer in range(depth):
        unit_cost = partial(_layer_cost, goal, problem.costs.denominator, layer)
        tableau = without_exhausted(balanced(crisp_tableau(whole, unit_cost, partial(_increment, layer))))
        origin, shipped = _start(tableau, flows, layer)
        starts.append(basis_of(layer, tableau, shipped))
        yield Layered(depth, starts[-1], origin)
    added: dict[Cell, list[Scalar]] = defaultdict(lambda: [0] * depth)
    potentials, bases = [], []
    for start in starts:
        prices = Prices((), (), ())
        if start.shipped:
            solved = yield from modi(start, by)
            bases.append(solved.basis)
            prices = solved.prices
            for (i, j), amount in solved.basis.shipped:
                if i < m and j < n:
                    added[i, j][start.layer] = amount
        potentials.append(_potentials(start.tableau, prices, m, n))
    total = {cell: tuple(map(exact, accumulate(parts))) for cell, parts in added.items()}
    certificate = Certificate(tuple(u for u, _ in potentials), tuple(v for _, v in potentials))
    return Solved(verified(problem, goal, total, certificate), "layers", tuple(bases))


def _increment(layer: int, amount: Number) -> Scalar:
    return increments(amount.levels)[layer]


def _layer_cost(goal: Goal, denominator: int, layer: int, cost: Number) -> Scalar:
    weight_denominator, weights = whole_weights(goal)
    rates = level_rates([int(level * denominator) for level in cost.levels], weights)
    return ratio(goal.sign * sum(rates[layer:]), denominator * weight_denominator)


def _start(
    tableau: Tableau[Crisp], flows: Flows | None, layer: int
) -> tuple[Literal["method", "least-cost", "search"], _Shipped]:
    """Returns where the starting plan comes from, and that plan.

    It is the method's plan, or else the least-cost rule's, or else any that avoids the forbidden routes.
    """
    given = {cell: exact(increments(levels)[layer]) for cell, levels in (flows or {}).items()}
    shipped = _filled_greedily(tableau, given)
    if shipped is not None:
        return ("least-cost" if flows is None else "method"), shipped
    shipped = cheapest_plan(tableau, ignore_costs=True)
    if shipped is None:
        raise VerificationError(f"layer {layer + 1} has no plan, though the problem has one")
    return "search", shipped


def _filled_greedily(tableau: Tableau[Crisp], given: _Shipped) -> _Shipped | None:
    """Ships the given amounts, and then fills the cheapest cells. Returns None if some supply is left."""
    supply = [amount.value for amount in tableau.supply]
    demand = [amount.value for amount in tableau.demand]
    entries = tableau.open_cells()
    cheapest_first = sorted(entries.keys() - given.keys(), key=lambda cell: (entries[cell].value, cell))
    shipped = {}
    for i, j in [*given, *cheapest_first]:
        amount = given.get((i, j), min(supply[i], demand[j]))
        if amount:
            shipped[i, j] = exact(amount)
            supply[i] -= amount
            demand[j] -= amount
    return None if any(supply) else shipped


def _potentials(tableau: Tableau[Crisp], prices: Prices, m: int, n: int) -> tuple[Levels, Levels]:
    """Extends MODI's potentials to the lines with nothing to ship, and shifts them so that a dummy has 0."""
    u, v = dict(prices.u), dict(prices.v)
    columns: Sequence[Sequence[Crisp | None]] = list(zip(*tableau.entries, strict=True))
    for i, row in enumerate(tableau.entries):
        if i not in u:
            u[i] = _largest_potential(row, v)
    for j, column in enumerate(columns):
        if j not in v:
            v[j] = _largest_potential(column, u)
    shift = v.get(n, 0) - u.get(m, 0)
    return tuple(exact(u[i] + shift) for i in range(m)), tuple(exact(v[j] - shift) for j in range(n))


def _largest_potential(line: Sequence[Crisp | None], across: Mapping[int, Scalar]) -> Scalar:
    return min((cost.value - p for k, p in across.items() if (cost := line[k]) is not None), default=0)
