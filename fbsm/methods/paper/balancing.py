"""Step 2: dummies, and the dropping of exhausted lines."""

from typing import Literal

from attrs import evolve

from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import N, Number, total
from fbsm.model.tableau import Grid, Tableau


def gap_of(tableau: Tableau[Number]) -> Levels:
    """Total supply less total demand, level by level."""
    return tuple(
        a - b for a, b in zip(total(tableau.supply).levels, total(tableau.demand).levels, strict=True)
    )


def with_dummy(tableau: Tableau[N], side: Literal["source", "destination"], amount: N) -> Tableau[N]:
    """The tableau with a last row or column whose routes cost nothing and have no cap."""
    label = "Dummy"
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


def without_exhausted(tableau: Tableau[N]) -> Tableau[N]:
    rows = tuple(i for i in tableau.rows if tableau.supply[i])
    return evolve(tableau, rows=rows, columns=tuple(j for j in tableau.columns if tableau.demand[j]))
