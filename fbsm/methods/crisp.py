"""Makes crisp tableaux from a problem, and solves them exactly within their caps."""

from collections.abc import Callable, Iterable, Mapping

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
    if gap > 0:
        return with_dummy(tableau, "destination", Crisp(gap))
    if gap < 0:
        return with_dummy(tableau, "source", Crisp(-gap))
    return tableau


def crisp_tableau(
    whole: Tableau[Number],
    cost_of: Callable[[Number], Scalar],
    amount_of: Callable[[Number], Scalar],
) -> Tableau[Crisp]:
    """Returns the tableau with each cost and amount made crisp. `cost_of` keeps the sign of a profit."""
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
    """Returns an optimal plan of a balanced tableau within its caps, or None if there is none."""
    costs = {cell: 0 if ignore_costs else entry.value for cell, entry in tableau.open_cells().items()}
    caps = _caps_of(tableau, costs)
    balances = [a.value for a in tableau.supply] + [-b.value for b in tableau.demand]
    # The engine takes whole numbers only.
    units = common_denominator([*balances, *caps.values()])
    whole_caps = {cell: int(cap * units) for cell, cap in caps.items()}
    m = len(tableau.supply)
    arcs = [Arc(i, m + j, cost, whole_caps.get((i, j))) for (i, j), cost in _whole_costs(costs).items()]
    result = min_cost_flow([int(balance * units) for balance in balances], arcs)
    if isinstance(result, Cut):
        return None
    flows, _ = result
    return {cell: ratio(flow, units) for cell, flow in zip(costs, flows, strict=True) if flow}


def _caps_of(tableau: Tableau[Crisp], cells: Iterable[Cell]) -> dict[Cell, Scalar]:
    if not tableau.caps:
        return {}
    return {(i, j): cap.value for i, j in cells if (cap := tableau.caps[i][j]) is not None}


def _whole_costs(costs: Mapping[Cell, Scalar]) -> dict[Cell, int]:
    """Shifts and scales the costs to whole numbers from 0 up. A balanced tableau keeps its optimal plans."""
    least = min(costs.values(), default=0)
    scale = common_denominator(costs.values())
    return {cell: int((cost - least) * scale) for cell, cost in costs.items()}
