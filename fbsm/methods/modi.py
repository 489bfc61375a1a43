"""The modified distribution method on one balanced crisp tableau, in exact arithmetic."""

from collections import defaultdict
from collections.abc import Generator, Iterable, Mapping
from itertools import count
from typing import Literal, TypeAlias

from fbsm.fuzzy.classes import Crisp
from fbsm.fuzzy.scalar import Scalar, exact
from fbsm.model.matrix.costs import Cell
from fbsm.model.steps import Basis, LayerSolved, Loop, Pivoted, Prices, Stepped, Untangled
from fbsm.model.tableau import Tableau

ImproveBy: TypeAlias = Literal["modi", "stepping-stone"]


def modi(
    start: Basis, by: ImproveBy
) -> Generator[Untangled | Pivoted | LayerSolved | Stepped, None, LayerSolved]:
    """Improves any feasible plan to an optimal one. Returns the optimal basis with its potentials.

    The most negative reduced cost enters. After as many pivots in a row with θ = 0 as there are basic
    cells, the first negative one enters instead, and the first of the emptied cells always leaves. That is
    Bland's rule, so it cannot cycle.
    """
    costs = _costs_of(start.tableau)
    shipped = yield from _without_loops(start, costs)
    shipped = _spanning(shipped, costs)
    stalled = 0
    for number in count(1):
        basis = basis_of(start.layer, start.tableau, shipped)
        prices = _prices(start.tableau, shipped, costs)
        blands_rule = stalled >= _patience(basis)
        entering = _entering(prices, blands_rule)
        if entering is None:
            break
        loop = _loop_through(entering, shipped, costs)
        pivoted = Pivoted(number, basis, prices, loop, blands_rule)
        yield pivoted if by == "modi" else _by_stepping_stones(pivoted, number)
        shipped = _shifted(shipped, loop)
        stalled = 0 if loop.theta else stalled + 1
    solved = LayerSolved(basis, prices)
    yield solved if by == "modi" else _by_stepping_stones(solved, number)
    return solved


def _costs_of(tableau: Tableau[Crisp]) -> dict[Cell, Scalar]:
    return {cell: entry.value for cell, entry in tableau.open_cells().items()}


def _without_loops(
    start: Basis, costs: Mapping[Cell, Scalar]
) -> Generator[Untangled, None, dict[Cell, Scalar]]:
    """Removes each loop of used cells, by shifting round it in the direction that does not raise the cost."""
    shipped = dict(start.shipped)
    while cells := _any_loop(shipped):
        downhill = cells if _change(cells, costs) <= 0 else cells[1:] + cells[:1]
        loop = _loop(downhill, shipped, costs)
        yield Untangled(basis_of(start.layer, start.tableau, shipped), loop)
        shipped = {cell: amount for cell, amount in _shifted(shipped, loop).items() if amount}
    return shipped


def _entering(prices: Prices, blands_rule: bool) -> Cell | None:
    """Returns the cell that enters the basis, or None if the basis is optimal."""
    negative = [(reduced, cell) for cell, reduced in prices.reduced if reduced < 0]
    if not negative:
        return None
    _, cell = negative[0] if blands_rule else min(negative)
    return cell


def _by_stepping_stones(step: Pivoted | LayerSolved, number: int) -> Stepped:
    """Retells a round of MODI, with each empty cell priced by its own loop in place of potentials."""
    costs = _costs_of(step.basis.tableau)
    shipped = dict(step.basis.shipped)
    loops = tuple(_loop_through(cell, shipped, costs) for cell in costs if cell not in shipped)
    if isinstance(step, LayerSolved):
        return Stepped(number, step.basis, loops, None, False)
    return Stepped(number, step.basis, loops, step.loop, step.blands_rule)


def _patience(basis: Basis) -> int:
    """Returns how many pivots in a row may have θ = 0 before Bland's rule takes over.

    It is large enough that an exercise from a course keeps to the textbook's rule.
    """
    return len(basis.shipped)


def basis_of(layer: int, tableau: Tableau[Crisp], shipped: Mapping[Cell, Scalar]) -> Basis:
    entries = tableau.entries
    cost = sum(entry.value * amount for (i, j), amount in shipped.items() if (entry := entries[i][j]))
    return Basis(layer, tableau, tuple(sorted(shipped.items())), exact(cost))


def _nodes(cell: Cell) -> tuple[int, int]:
    """A cell joins two nodes of a graph: row i is node i, and column j is node ~j."""
    return cell[0], ~cell[1]


def _other_end(cell: Cell, node: int) -> int:
    row, column = _nodes(cell)
    return column if node == row else row


def _reach(cells: Iterable[Cell], roots: Iterable[int]) -> dict[int, Cell | None]:
    """Returns each node that the cells join to a root, nearest first, with the cell that leads back."""
    touching = defaultdict(list)
    for cell in cells:
        for node in _nodes(cell):
            touching[node].append(cell)
    back: dict[int, Cell | None] = {}
    for root in roots:
        if root in back:
            continue
        back[root] = None
        queue = [root]
        for node in queue:
            for cell in touching[node]:
                other = _other_end(cell, node)
                if other not in back:
                    back[other] = cell
                    queue.append(other)
    return back


def _path(cells: Iterable[Cell], closing: Cell) -> tuple[Cell, ...]:
    """Returns the cells that lead from the closing cell's row to its column, if any do."""
    node, goal = _nodes(closing)
    back = _reach(cells, [goal])
    path = []
    while cell := back.get(node):
        path.append(cell)
        node = _other_end(cell, node)
    return tuple(path)


def _any_loop(shipped: Mapping[Cell, Scalar]) -> tuple[Cell, ...]:
    forest = [cell for cell in _reach(shipped, (i for i, _ in shipped)).values() if cell]
    extra = min(shipped.keys() - set(forest), default=None)
    return () if extra is None else (extra, *_path(forest, extra))


def _spanning(shipped: Mapping[Cell, Scalar], costs: Mapping[Cell, Scalar]) -> dict[Cell, Scalar]:
    """Fills up a degenerate plan with the cheapest cells that close no loop, each holding zero."""
    leaders: dict[int, int] = {}

    def leader(node: int) -> int:
        while node in leaders:
            node = leaders[node]
        return node

    basis = {}
    for cell in [*shipped, *sorted(costs, key=costs.__getitem__)]:
        row, column = map(leader, _nodes(cell))
        if row != column:
            leaders[row] = column
            basis[cell] = shipped.get(cell, 0)
    return basis


def _prices(tableau: Tableau[Crisp], basic: Mapping[Cell, Scalar], costs: Mapping[Cell, Scalar]) -> Prices:
    potential: dict[int, Scalar] = {}
    for node, cell in _reach(basic, [*tableau.rows, *(~j for j in tableau.columns)]).items():
        potential[node] = 0 if cell is None else exact(costs[cell] - potential[_other_end(cell, node)])
    reduced = (
        ((i, j), exact(cost - potential[i] - potential[~j]))
        for (i, j), cost in costs.items()
        if (i, j) not in basic
    )
    u = tuple((i, potential[i]) for i in tableau.rows)
    v = tuple((j, potential[~j]) for j in tableau.columns)
    return Prices(u, v, tuple(reduced))


def _change(cells: tuple[Cell, ...], costs: Mapping[Cell, Scalar]) -> Scalar:
    """Returns the cost of one unit round a loop, whose cells gain and lose in turn."""
    return exact(sum(costs[cell] for cell in cells[::2]) - sum(costs[cell] for cell in cells[1::2]))


def _loop(cells: tuple[Cell, ...], shipped: Mapping[Cell, Scalar], costs: Mapping[Cell, Scalar]) -> Loop:
    theta, leaving = min((shipped[cell], cell) for cell in cells[1::2])
    return Loop(cells, theta, leaving, _change(cells, costs))


def _loop_through(empty: Cell, basic: Mapping[Cell, Scalar], costs: Mapping[Cell, Scalar]) -> Loop:
    return _loop((empty, *_path(basic, empty)), basic, costs)


def _shifted(shipped: Mapping[Cell, Scalar], loop: Loop) -> dict[Cell, Scalar]:
    shifted = dict(shipped)
    for place, cell in enumerate(loop.cells):
        shifted[cell] = exact(shifted.get(cell, 0) + (-loop.theta if place % 2 else loop.theta))
    del shifted[loop.leaving]
    return shifted
