"""What a plan says of each cell of a table, those of a dummy included."""

from collections.abc import Collection
from itertools import product
from operator import sub

from attrs import frozen

from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.steps import Move
from fbsm.plans.leftovers import leftovers


@frozen
class Target:
    amounts: Flows
    """The shipments that are not zero."""
    routes: Collection[Cell]
    """The cells that the plan itself gives. These must agree exactly."""
    leeway: Scalar | None
    """How far any other cell may differ, or None if the plan says nothing of it."""
    feasible: bool

    def found(self, move: Move) -> Levels:
        return self.amounts.get(move.cell, (0,) * len(move.amount.levels))

    def agrees(self, move: Move) -> bool:
        if move.cell in self.routes:
            return self.found(move) == move.amount.levels
        leeway = self.leeway
        gaps = map(sub, self.found(move), move.amount.levels)
        return leeway is None or all(-leeway <= gap <= leeway for gap in gaps)

    def cells_beyond(self, made: Collection[Cell]) -> list[Cell]:
        """Lists the plan's own shipments that are not among those made."""
        own = [cell for cell in self.amounts if self.leeway is None or cell in self.routes]
        return sorted(cell for cell in own if cell not in made)


def on_plain_table(problem: Problem[Number], flows: Flows, feasible: bool) -> Target:
    """A dummy's cells hold what the plan leaves over.

    A slip on a real route changes that too. So that the dummy is not blamed for it, its cells may differ by
    as much as the plan misses its supplies and demands.
    """
    m, n = problem.shape
    unused, unmet = leftovers(problem, flows)
    amounts = dict(flows)
    amounts |= {(i, n): left for i, left in enumerate(unused)}
    amounts |= {(m, j): left for j, left in enumerate(unmet)}
    by_level = zip(zip(*unused, strict=True), zip(*unmet, strict=True), strict=True)
    leeway = max(_missed(*level) for level in by_level)
    return Target(_not_zero(amounts), frozenset(product(range(m), range(n))), leeway, feasible)


def on_folded_table(routes: Collection[Cell], flows: Flows, feasible: bool) -> Target:
    """The plan does not tell what a hub sends to itself, so only its routes are compared."""
    return Target(_not_zero(flows), routes, None, feasible)


def _missed(unused: Levels, unmet: Levels) -> Scalar:
    """At one level: what is shipped beyond any amount, plus what could still be shipped."""
    too_much = sum(-left for left in (*unused, *unmet) if left < 0)
    too_little = min(sum(left for left in side if left > 0) for side in (unused, unmet))
    return too_much + too_little


def _not_zero(flows: Flows) -> Flows:
    return {cell: levels for cell, levels in flows.items() if any(levels)}
