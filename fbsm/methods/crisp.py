"""Crisp tableaux cut from a problem, and their exact solution under caps."""

from collections.abc import Callable

from fbsm.exact.network.layers import Cut
from fbsm.exact.network.paths import Arc, min_cost_flow
from fbsm.fuzzy.classes import Crisp
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, common_denominator, ratio
from fbsm.methods.paper.balancing import gap_of, with_dummy
from fbsm.model.matrix.costs import Cell
from fbsm.model.tableau import Tableau, entries_of


def balanced(tableau: Tableau[Crisp]) -> Tableau[Crisp]:
    (gap,) = gap_of(tableau)
    if not gap:
        return tableau
    return (
        with_dummy(tableau, "destination", Crisp(gap))
        if gap > 0
        else with_dummy(tableau, "source", Crisp(-gap))
    )


def crisp_tableau(
    whole: Tableau[Number],
    cost_of: Callable[[Number], Scalar],
    amount_of: Callable[[Number], Scalar],
) -> Tableau[Crisp]:
    """The tableau with each cost and amount made crisp. `cost_of` keeps the sign of a profit."""
    costs = tuple(tuple(None if c is None else Crisp(cost_of(c)) for c in row) for row in whole.costs)
    return Tableau(
        sources=whole.sources,
        destinations=whole.destinations,
        sense=whole.sense,
        costs=costs,
        entries=entries_of(costs, whole.sense),
        supply=tuple(Crisp(amount_of(amount)) for amount in whole.supply),
        demand=tuple(Crisp(amount_of(amount)) for amount in whole.demand),
        rows=whole.rows,
        columns=whole.columns,
    )


def cheapest_plan(tableau: Tableau[Crisp], *, ignore_costs: bool = False) -> dict[Cell, Scalar] | None:
    """An optimal plan of a balanced tableau within its caps, or None where there is none."""
    costs = {cell: 0 if ignore_costs else entry.value for cell, entry in tableau.open_cells().items()}
    grid = tableau.caps
    caps = {(i, j): cap.value for i, j in costs if grid and (cap := grid[i][j]) is not None}
    balances = [a.value for a in tableau.supply] + [-b.value for b in tableau.demand]
    units, scale = common_denominator([*balances, *caps.values()]), common_denominator(costs.values())
    least = min(costs.values(), default=0)
    arcs = [
        Arc(
            i,
            len(tableau.supply) + j,
            int((cost - least) * scale),
            int(caps[i, j] * units) if (i, j) in caps else None,
        )
        for (i, j), cost in costs.items()
    ]
    result = min_cost_flow([int(balance * units) for balance in balances], arcs)
    if isinstance(result, Cut):
        return None
    return {cell: ratio(flow, units) for cell, flow in zip(costs, result[0], strict=True) if flow}
