"""A reconstruction of the paper's baseline: one crisp problem a level, from the top down."""

from collections.abc import Generator, Mapping, Sequence
from functools import partial

from attrs import evolve

from fbsm.fuzzy.classes import Crisp
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, exact
from fbsm.messages import message
from fbsm.methods.crisp import balanced, cheapest_plan, crisp_tableau
from fbsm.model.facts import NoLevelPlan
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.steps import LevelSolved, Move, Stuck
from fbsm.model.tableau import Grid, Tableau, tableau_of


def level_by_level(
    problem: Problem[Number], order: Order
) -> Generator[LevelSolved | Stuck, None, Flows | None]:
    """Returns the flows of a feasible plan, or None after a Stuck step."""
    whole = tableau_of(problem)
    depth = problem.costs.depth
    m, n = problem.shape
    plans: dict[int, Mapping[Cell, Scalar]] = {}
    for level in reversed(range(depth)):
        above = [plans[high] for low, high in kind_of(problem).ordered_pairs(order) if low == level]
        at_level = partial(_level, level)
        tableau = balanced(evolve(crisp_tableau(whole, at_level, at_level), caps=_caps(above, m, n)))
        plan = cheapest_plan(tableau)
        if plan is None:
            fact = NoLevelPlan(level + 1, capped=bool(above))
            yield Stuck("whole", "no-level-plan", message(fact), tableau, fact=fact)
            return None
        yield _solved(level, tableau, plan)
        plans[level] = plan
    real = [(i, j) for i, j in plans[depth - 1] if i < m and j < n]
    return {cell: tuple(plans[level].get(cell, 0) for level in range(depth)) for cell in real}


def _solved(level: int, tableau: Tableau[Crisp], plan: Mapping[Cell, Scalar]) -> LevelSolved:
    moves = tuple(Move(cell, Crisp(amount)) for cell, amount in plan.items())
    cost = sum(unit.value * amount for (i, j), amount in plan.items() if (unit := tableau.costs[i][j]))
    return LevelSolved(level, tableau, moves, exact(cost))


def _level(level: int, number: Number) -> Scalar:
    return number.levels[level]


def _caps(above: Sequence[Mapping[Cell, Scalar]], m: int, n: int) -> Grid[Crisp] | None:
    """Caps each route at the least that it ships in the plans of the levels above."""
    if not above:
        return None
    return tuple(tuple(Crisp(min(plan.get((i, j), 0) for plan in above)) for j in range(n)) for i in range(m))
