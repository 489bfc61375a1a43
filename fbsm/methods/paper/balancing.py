"""Step 2: the dummy that balances a table."""

from collections.abc import Iterable
from typing import Literal

from attrs import evolve

from fbsm.fuzzy.classes import build
from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import N, Number, total
from fbsm.messages import message
from fbsm.model.facts import NoDummy
from fbsm.model.plan import Flows
from fbsm.model.steps import Balanced, Move, Part, Stuck
from fbsm.model.tableau import Grid, Tableau


def gap_of(tableau: Tableau[Number]) -> Levels:
    """Returns total supply less total demand, level by level."""
    return tuple(
        a - b for a, b in zip(total(tableau.supply).levels, total(tableau.demand).levels, strict=True)
    )


def balance(tableau: Tableau[Number], part: Part) -> Balanced | Stuck:
    """Adds the dummy that takes up the gap. The method is stuck if the gap is not a well-formed amount."""
    kind = kind_of(tableau.supply[0])
    gap = gap_of(tableau)
    side: Literal["source", "destination"] = "destination" if max(gap) > 0 else "source"
    size = gap if side == "destination" else tuple(-level for level in gap)
    if min(size) < 0 or not kind.in_order(size):
        fact = NoDummy(total(tableau.supply), total(tableau.demand), Draft(kind, gap))
        return Stuck(part, "no-dummy", message(fact), tableau, fact=fact)
    amount = build(kind, size)
    return Balanced(part, with_dummy(tableau, side, amount), side, amount)


def without_dummies(moves: Iterable[Move], shape: tuple[int, int]) -> Flows:
    """Returns the flows of the moves on real routes. `shape` is that of the table without its dummies."""
    m, n = shape
    return {move.cell: move.amount.levels for move in moves if move.cell[0] < m and move.cell[1] < n}


def with_dummy(
    tableau: Tableau[N], side: Literal["source", "destination"], amount: N, label: str = "Dummy"
) -> Tableau[N]:
    """Returns the tableau with a new last row or column whose routes cost nothing and have no cap."""
    while label in tableau.sources + tableau.destinations:
        label += "'"

    def grown(grid: Grid[N], filling: N | None) -> Grid[N]:
        if side == "source":
            return (*grid, (filling,) * len(grid[0]))
        return tuple((*row, filling) for row in grid)

    zero = amount * 0
    caps = None if tableau.caps is None else grown(tableau.caps, None)
    wider = evolve(tableau, costs=grown(tableau.costs, zero), entries=grown(tableau.entries, zero), caps=caps)
    if side == "source":
        rows = (*tableau.rows, len(tableau.sources))
        return evolve(wider, sources=(*tableau.sources, label), supply=(*tableau.supply, amount), rows=rows)
    columns = (*tableau.columns, len(tableau.destinations))
    return evolve(
        wider, destinations=(*tableau.destinations, label), demand=(*tableau.demand, amount), columns=columns
    )
