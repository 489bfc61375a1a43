"""The zero point method, for crisp problems. It widens the Hungarian method to any amounts."""

from collections.abc import Container, Generator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from attrs import evolve

from fbsm.fuzzy.classes import Crisp
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, exact
from fbsm.messages import message
from fbsm.methods.paper.balancing import balance, gap_of, without_dummies
from fbsm.methods.paper.reduction import reduce
from fbsm.model.facts import NoRouteLeft, NotCrisp
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.steps import Completed, Covered, Move, Step, Stuck, ZerosFilled
from fbsm.model.tableau import Tableau, tableau_of, without_exhausted
from fbsm.plans.pricing import priced


class Cover(NamedTuple):
    """Lines that pass through every zero."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]

    def misses(self, cell: Cell) -> bool:
        i, j = cell
        return i not in self.rows and j not in self.columns


def zero_point(problem: Problem[Number]) -> Generator[Step[Number], None, Flows | None]:
    """Reduces the table, and revises it until its zeros can carry everything. Returns None if it is stuck.

    The plan is optimal: each revision raises a lower bound on the cost, and the plan reaches that bound.
    """
    first = tableau_of(problem)
    if problem.kind != "crisp":
        yield Stuck("whole", "not-crisp", message(NotCrisp()), first, fact=NotCrisp())
        return None
    if any(gap_of(first)):
        balanced = balance(first, "whole")
        yield balanced
        first = balanced.tableau
    tableau = without_exhausted(first)
    if reduced := reduce(tableau, "whole", 0, fully=True):
        yield reduced
        tableau = reduced.tableau
    filled = yield from _revise_until_filled(tableau)
    if filled is None:
        return None
    yield filled
    flows = without_dummies(filled.moves, problem.shape)
    yield Completed("whole", first, filled.moves, priced(problem, flows))
    return flows


def _revise_until_filled(tableau: Tableau[Number]) -> Generator[Covered | Stuck, None, ZerosFilled | None]:
    """Covers the zeros with lines and makes new zeros, until the zeros can carry all the supply."""
    needed = sum(amount.levels[0] for amount in tableau.supply)
    for number in count(1):
        shipped, cover = _most_on_zeros(tableau)
        carried = sum(shipped.values())
        if carried == needed:
            break
        covered = revision(number, tableau, cover, carried, needed)
        if covered is None:
            yield Stuck("whole", "no-open-cell", message(NoRouteLeft()), tableau, fact=NoRouteLeft())
            return None
        yield covered
        tableau = covered.after
    moves = tuple(Move(cell, Crisp(amount)) for cell, amount in sorted(shipped.items()) if amount)
    return ZerosFilled(tableau, moves)


def revision(
    number: int, tableau: Tableau[Number], cover: Cover, carried: Scalar, needed: Scalar
) -> Covered | None:
    """Makes a new zero where no line is. Returns None if every such cell is forbidden."""
    uncovered = [entry for cell, entry in tableau.open_cells().items() if cover.misses(cell)]
    if not uncovered:
        return None
    least = min(entry.levels[0] for entry in uncovered)
    after = _revised(tableau, cover, least)
    return Covered(number, tableau, after, cover.rows, cover.columns, exact(carried), exact(needed), least)


def _most_on_zeros(tableau: Tableau[Number]) -> tuple[dict[Cell, Scalar], Cover]:
    """Returns the most that the zeros can carry, and the lines of least total amount that cover them.

    These are a maximum flow and its minimum cut, in a graph where row i is node i and column j is node ~j.
    """
    shipped: dict[Cell, Scalar] = dict.fromkeys(tableau.zeros(), 0)
    left = {i: tableau.supply[i].levels[0] for i in tableau.rows}
    left |= {~j: tableau.demand[j].levels[0] for j in tableau.columns}
    while True:
        reached = _reached([i for i in tableau.rows if left[i]], shipped)
        short_columns = [node for node in reached if node < 0 and left[node]]
        if not short_columns:
            return shipped, _cover_of(tableau, reached)
        _augment(_path_back(short_columns[0], reached), shipped, left)


def _reached(starts: Sequence[int], shipped: Mapping[Cell, Scalar]) -> dict[int, int | None]:
    """Returns each node that these rows can send more to, nearest first, with the node before it."""
    previous: dict[int, int | None] = dict.fromkeys(starts)
    queue = list(starts)
    for node in queue:
        for other in _neighbours(node, shipped):
            if other not in previous:
                previous[other] = node
                queue.append(other)
    return previous


def _neighbours(node: int, shipped: Mapping[Cell, Scalar]) -> list[int]:
    """A row leads to a column along any zero. A column leads back to a row along a zero that ships."""
    if node >= 0:
        return [~j for i, j in shipped if i == node]
    return [i for (i, j), amount in shipped.items() if ~j == node and amount]


def _path_back(end: int, previous: Mapping[int, int | None]) -> list[int]:
    path = [end]
    while (node := previous[path[-1]]) is not None:
        path.append(node)
    return path


def _augment(path: Sequence[int], shipped: dict[Cell, Scalar], left: dict[int, Scalar]) -> None:
    """Ships as much as possible to the path's first node, a column, from its last node, a row."""
    columns, rows = [~node for node in path[::2]], path[1::2]
    gaining = list(zip(rows, columns, strict=True))
    losing = list(zip(rows[:-1], columns[1:], strict=True))
    amount = min(left[path[0]], left[path[-1]], *(shipped[cell] for cell in losing))
    for cell in gaining:
        shipped[cell] += amount
    for cell in losing:
        shipped[cell] -= amount
    left[path[0]] -= amount
    left[path[-1]] -= amount


def _cover_of(tableau: Tableau[Number], reached: Container[int]) -> Cover:
    return Cover(
        rows=tuple(i for i in tableau.rows if i not in reached),
        columns=tuple(j for j in tableau.columns if ~j in reached),
    )


def _revised(tableau: Tableau[Number], cover: Cover, least: Scalar) -> Tableau[Number]:
    """Subtracts `least` from each uncovered entry, and adds it where two lines cross."""
    entries = list(map(list, tableau.entries))
    for (i, j), entry in tableau.open_cells().items():
        if cover.misses((i, j)):
            entries[i][j] = entry - least
        elif i in cover.rows and j in cover.columns:
            entries[i][j] = entry + least
    return evolve(tableau, entries=tuple(map(tuple, entries)))
