"""The sensitivity of a crisp optimum.

This finds another optimal plan, how far each cost can change before the plan changes, and what one more unit
of a supply or a demand does to the total.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import pairwise
from typing import TypeAlias

from fbsm.errors import Fault, InputError, LimitError, NoPlanError, VerificationError
from fbsm.exact.proof.verdict import verified
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import Scalar, exact, ratio
from fbsm.model.goal import Goal
from fbsm.model.plan import Plan
from fbsm.model.problem import Problem
from fbsm.model.results.solution import CostRange, Sensitivity, Solution
from fbsm.model.stated import conditions_of
from fbsm.plans.given import flows_of
from fbsm.plans.leftovers import leftovers

MOST_ROUTES = 10_000

_Arc: TypeAlias = tuple[int, int]


class _Residual:
    """The ways in which an optimal plan can change, each at its reduced cost, which is never negative.

    Source i is node i, destination j is node m + j, and node m + n stands for the dummy.
    """

    def __init__(self, problem: Problem[Number], goal: Goal, solution: Solution[Number]) -> None:
        if solution.certificate is None:
            raise VerificationError("the solution has no certificate")
        self._problem = problem
        m, n = problem.shape
        (u,), (v,) = solution.certificate.u, solution.certificate.v
        (weight,) = goal.weights
        flows = flows_of(problem, solution)
        self.amounts: dict[_Arc, Scalar] = defaultdict(int, {(i, m + j): x for (i, j), (x,) in flows.items()})
        self.reduced: dict[_Arc, Scalar] = {}
        for i, j, cost in _allowed_costs(problem):
            self.reduced[i, m + j] = exact(goal.sign * cost - ratio(u[i] + v[j], weight))
        unused, unmet = leftovers(problem, flows)
        dummy = m + n
        self._add_dummy_arcs([(i, dummy) for i in range(m)], unused, u, weight)
        self._add_dummy_arcs([(dummy, m + j) for j in range(n)], unmet, v, weight)

    def _add_dummy_arcs(
        self, arcs: Sequence[_Arc], left: Sequence[Levels], potentials: Sequence[Scalar], weight: Scalar
    ) -> None:
        """Joins the places of one side to the dummy, if that side has anything left over."""
        amounts = [amount for (amount,) in left]
        if any(amounts):
            for arc, amount, potential in zip(arcs, amounts, potentials, strict=True):
                self.reduced[arc] = ratio(-potential, weight)
                self.amounts[arc] = amount

    def moves(self, *, free_only: bool = False) -> dict[int, list[tuple[int, Scalar]]]:
        """Returns each node's moves with their costs. A move adds to an arc, or takes from one in use."""
        moves = defaultdict(list)
        for (start, end), cost in self.reduced.items():
            if cost == 0 or not free_only:
                moves[start].append((end, cost))
            if self.amounts[start, end]:
                moves[end].append((start, 0))
        return moves

    def shifted(self, loop: Sequence[int]) -> dict[tuple[int, int], tuple[Scalar, ...]]:
        """Returns the flows after as much as possible has gone round this closed path of nodes."""
        m, n = self._problem.shape
        amounts = dict(self.amounts)
        arcs = list(pairwise(loop))
        theta = min(amounts[end, start] for start, end in arcs if (start, end) not in self.reduced)
        for start, end in arcs:
            if (start, end) in self.reduced:
                amounts[start, end] += theta
            else:
                amounts[end, start] -= theta
        return {(i, j - m): (exact(x),) for (i, j), x in amounts.items() if x and i < m and j < m + n}


def _allowed_costs(problem: Problem[Number]) -> Iterator[tuple[int, int, Scalar]]:
    """Yields the source, the destination and the crisp cost of each allowed route."""
    for i, j in problem.costs.cells():
        cost = problem.costs.at(i, j)
        if cost is not None:
            yield i, j, cost.levels[0]


def _cheapest_paths(
    moves: Mapping[int, Sequence[tuple[int, Scalar]]], start: int, detour_to: int | None = None
) -> dict[int, tuple[Scalar, int]]:
    """Returns each node's distance from the start, and the node before it.

    With `detour_to`, the search does not take the direct move to that node, and stops when it gets there.
    """
    found: dict[int, tuple[Scalar, int]] = {}
    queue: list[tuple[Scalar, int, int]] = [(0, start, start)]
    while queue and detour_to not in found:
        distance, node, previous = heappop(queue)
        if node not in found:
            found[node] = distance, previous
            for other, cost in moves.get(node, ()):
                if other not in found and (node, other) != (start, detour_to):
                    heappush(queue, (distance + cost, other, node))
    return found


def another_optimum(problem: Problem[N], goal: Goal, solution: Solution[N]) -> Plan[N] | None:
    """Returns another optimal plan, or None. One exists exactly when some loop of changes costs nothing."""
    residual = _Residual(problem, goal, solution)
    moves = residual.moves(free_only=True)
    for (start, end), cost in residual.reduced.items():
        if cost:
            continue
        paths = _cheapest_paths(moves, end, detour_to=start)
        if start in paths:
            way_back = [start]
            while way_back[-1] != end:
                _, previous = paths[way_back[-1]]
                way_back.append(previous)
            flows = residual.shifted([start, *reversed(way_back)])
            return verified(problem, goal, flows, solution.certificate or solution.bound).plan
    return None


def require_crisp_and_small(problem: Problem[Number]) -> None:
    if names := conditions_of(problem):
        raise InputError(
            Fault(found=", ".join(names), expected="no side conditions for a sensitivity analysis")
        )
    if problem.kind != "crisp":
        expected = "crisp numbers for a sensitivity analysis; to make them crisp, give --rank"
        raise InputError(Fault(found=kind_of(problem).plural, expected=expected))
    if len(problem.costs.allowed) > MOST_ROUTES:
        expected = f"at most {MOST_ROUTES:,} routes for a sensitivity analysis"
        raise LimitError(Fault(found="{}x{}".format(*problem.shape), expected=expected))


def sensitivity_of(
    problem: Problem[N], goal: Goal, solution: Solution[N], solve: Callable[[Problem[N]], Solution[N]]
) -> Sensitivity[N]:
    def change(supply: Sequence[N], demand: Sequence[N]) -> Scalar | None:
        try:
            again = solve(Problem(problem.costs, supply, demand, sense=problem.sense))
        except NoPlanError:
            return None
        return exact(again.cost.levels[0] - solution.cost.levels[0])

    return Sensitivity(
        alternative=another_optimum(problem, goal, solution),
        costs=tuple(_cost_ranges(problem, goal, solution)),
        supply=tuple(change(more, problem.demand) for more in _with_one_more(problem.supply)),
        demand=tuple(change(problem.supply, more) for more in _with_one_more(problem.demand)),
    )


def _with_one_more(amounts: Sequence[N]) -> Iterator[Sequence[N]]:
    return ([*amounts[:k], amount + 1, *amounts[k + 1 :]] for k, amount in enumerate(amounts))


def _cost_ranges(problem: Problem[Number], goal: Goal, solution: Solution[Number]) -> Iterator[CostRange]:
    """Yields how far each cost can change before the plan changes.

    A route can get better by the cost of the cheapest loop that adds to it, and worse by the cost of the
    cheapest loop that takes from it. Where there is no such loop, there is no limit.
    """
    m, n = problem.shape
    residual = _Residual(problem, goal, solution)
    moves = residual.moves()
    from_destination = [_cheapest_paths(moves, m + j) for j in range(n)]
    for i, j, cost in _allowed_costs(problem):
        if residual.amounts[i, m + j] > 0:
            back = _cheapest_paths(moves, m + j, detour_to=i).get(i)
            around = _cheapest_paths(moves, i, detour_to=m + j).get(m + j)
        else:
            back = from_destination[j].get(i)
            around = None
        best = None if back is None else exact(cost - goal.sign * (residual.reduced[i, m + j] + back[0]))
        worst = None if around is None else exact(cost + goal.sign * around[0])
        low, high = (best, worst) if goal.sign > 0 else (worst, best)
        yield CostRange(problem.sources[i], problem.destinations[j], cost, low, high)
