"""The zero point method, for crisp problems. With amounts of 1 it is the Hungarian method."""

from collections.abc import Generator, Sequence
from itertools import count, pairwise

from attrs import evolve

from fbsm.fuzzy.classes import Crisp
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, exact
from fbsm.messages import message
from fbsm.methods.paper.balancing import balance, gap_of, without_dummies, without_exhausted
from fbsm.methods.paper.reduction import reduce
from fbsm.model.facts import NoRouteLeft, NotCrisp
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.steps import Completed, Covered, Move, Step, Stuck, ZerosFilled
from fbsm.model.tableau import Tableau, tableau_of
from fbsm.plans.pricing import priced


def zero_point(problem: Problem[Number]) -> Generator[Step[Number], None, Flows | None]:
    """Each revision raises a bound on the cost that the final plan reaches, so that plan is optimal."""
    first = tableau_of(problem)
    if problem.kind != "crisp":
        yield Stuck("whole", "not-crisp", message(NotCrisp()), first, fact=NotCrisp())
        return None
    if any(gap_of(first)):
        yield (balanced := balance(first, "whole"))
        first = balanced.tableau
    tableau = without_exhausted(first)
    if reduced := reduce(tableau, "whole", 0, fully=True):
        yield reduced
        tableau = reduced.tableau
    needed = sum(amount.levels[0] for amount in tableau.supply)
    for number in count(1):
        shipped, rows, columns = _most_on_zeros(tableau)
        if (carried := sum(shipped.values())) == needed:
            break
        uncovered = [
            entry for (i, j), entry in tableau.open_cells().items() if i not in rows and j not in columns
        ]
        if not uncovered:
            yield Stuck("whole", "no-open-cell", message(NoRouteLeft()), tableau, fact=NoRouteLeft())
            return None
        least = min(entry.levels[0] for entry in uncovered)
        after = _revised(tableau, rows, columns, least)
        yield Covered(number, tableau, after, rows, columns, exact(carried), exact(needed), least)
        tableau = after
    moves = tuple(Move(cell, Crisp(amount)) for cell, amount in sorted(shipped.items()) if amount)
    yield ZerosFilled(tableau, moves)
    flows = without_dummies(moves, problem.shape)
    yield Completed("whole", first, moves, priced(problem, flows))
    return flows


def _most_on_zeros(tableau: Tableau[Number]) -> tuple[dict[Cell, Scalar], tuple[int, ...], tuple[int, ...]]:
    """The most that the zeros can carry, and the rows and columns of least total amount that cover them."""
    shipped: dict[Cell, Scalar] = dict.fromkeys(tableau.zeros(), 0)
    # Row i is node i, and column j is node ~j.
    left = {i: tableau.supply[i].levels[0] for i in tableau.rows}
    left |= {~j: tableau.demand[j].levels[0] for j in tableau.columns}
    while True:
        back = _reached([i for i in tableau.rows if left[i]], shipped)
        path = [next((node for node in back if node < 0 and left[node]), 0)]
        if path[0] >= 0:
            rows = tuple(i for i in tableau.rows if i not in back)
            return shipped, rows, tuple(j for j in tableau.columns if ~j in back)
        while (previous := back[path[-1]]) is not None:
            path.append(previous)
        cells = [(max(pair), ~min(pair)) for pair in pairwise(path)]
        amount = min(left[path[0]], left[path[-1]], *(shipped[cell] for cell in cells[1::2]))
        for k, cell in enumerate(cells):
            shipped[cell] += -amount if k % 2 else amount
        left[path[0]] -= amount
        left[path[-1]] -= amount


def _reached(starts: Sequence[int], shipped: dict[Cell, Scalar]) -> dict[int, int | None]:
    """From a row along any zero, and from a column back along a zero that ships."""
    back: dict[int, int | None] = dict.fromkeys(starts)
    queue = list(starts)
    for node in queue:
        onward = [~j for i, j in shipped if i == node] + [
            i for (i, j), x in shipped.items() if ~j == node and x
        ]
        for other in onward:
            if other not in back:
                back[other] = node
                queue.append(other)
    return back


def _revised(
    tableau: Tableau[Number], rows: Sequence[int], columns: Sequence[int], least: Scalar
) -> Tableau[Number]:
    entries = list(map(list, tableau.entries))
    for (i, j), entry in tableau.open_cells().items():
        lines = (i in rows) + (j in columns)
        entries[i][j] = entry + (lines - 1) * least
    return evolve(tableau, entries=tuple(map(tuple, entries)))
