"""From a method's plan to the optimum: MODI on each layer, where the layers are independent."""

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
from fbsm.methods.paper.balancing import without_exhausted
from fbsm.model.goal import Goal
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results import Certificate
from fbsm.model.steps import Layered, LayerSolved, Pivoted, Prices, Solved, Stepped, Untangled
from fbsm.model.tableau import Tableau, tableau_of

_Shipped: TypeAlias = Mapping[Cell, Scalar]


def layers_are_independent(problem: Problem[Number], goal: Goal) -> bool:
    """So they are for a chain that balances at every level but the last, which a dummy can balance."""
    return goal.order == "separated" and not any(map(amounts_of(problem).gap, range(problem.costs.depth - 1)))


def improve(
    problem: Problem[N], goal: Goal, flows: Flows | None, by: ImproveBy = "modi"
) -> Generator[Layered | Untangled | Pivoted | LayerSolved | Stepped, None, Solved[N]]:
    """Returns the verified optimum of a problem that has a plan. `flows` is the plan to start from."""
    whole, depth, (m, n) = tableau_of(problem), problem.costs.depth, problem.shape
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
    """The method's plan, else the least-cost rule's, else any that avoids the forbidden routes."""
    given = {cell: exact(increments(levels)[layer]) for cell, levels in (flows or {}).items()}
    shipped = _filled_greedily(tableau, given)
    if shipped is not None:
        return "least-cost" if flows is None else "method", shipped
    if (shipped := cheapest_plan(tableau, ignore_costs=True)) is None:
        raise VerificationError(f"layer {layer + 1} has no plan, though the problem has one")
    return "search", shipped


def _filled_greedily(tableau: Tableau[Crisp], given: _Shipped) -> _Shipped | None:
    """The given shipments, then the cheapest cells until all is shipped. None if that fails."""
    supply, demand = ([amount.value for amount in side] for side in (tableau.supply, tableau.demand))
    entries, shipped = tableau.open_cells(), {}
    for i, j in [
        *given,
        *sorted(entries.keys() - given.keys(), key=lambda cell: (entries[cell].value, cell)),
    ]:
        if amount := given.get((i, j), min(supply[i], demand[j])):
            shipped[i, j] = exact(amount)
            supply[i] -= amount
            demand[j] -= amount
    return None if any(supply) else shipped


def _potentials(tableau: Tableau[Crisp], prices: Prices, m: int, n: int) -> tuple[Levels, Levels]:
    """MODI's potentials, extended to the lines with nothing to ship, and shifted so that a dummy's is 0."""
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
