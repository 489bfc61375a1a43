"""What a crisp optimum can bear: other optimal plans, changes of a cost, and one more unit of an amount."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import pairwise, product
from typing import TypeAlias

from fbsm.errors import Fault, InputError, LimitError, NoPlanError, VerificationError
from fbsm.exact.proof.verdict import verified
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import Scalar, exact, ratio
from fbsm.model.goal import Goal
from fbsm.model.plan import Plan
from fbsm.model.problem import Problem
from fbsm.model.results import CostRange, Sensitivity, Solution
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
        (m, n), self._problem = problem.shape, problem
        (u,), (v,), (weight,) = solution.certificate.u, solution.certificate.v, goal.weights
        flows = flows_of(problem, solution)
        self.amounts: dict[_Arc, Scalar] = defaultdict(int, {(i, m + j): x for (i, j), (x,) in flows.items()})
        self.reduced: dict[_Arc, Scalar] = {}
        for i, j in product(range(m), range(n)):
            if (cost := problem.costs.at(i, j)) is not None:
                self.reduced[i, m + j] = exact(goal.sign * cost.levels[0] - ratio(u[i] + v[j], weight))
        unused, unmet = ([left for (left,) in side] for side in leftovers(problem, flows))
        for i in range(m) if any(unused) else ():
            self.reduced[i, m + n], self.amounts[i, m + n] = ratio(-u[i], weight), unused[i]
        for j in range(n) if any(unmet) else ():
            self.reduced[m + n, m + j], self.amounts[m + n, m + j] = ratio(-v[j], weight), unmet[j]

    def moves(self, *, free_only: bool = False) -> dict[int, list[tuple[int, Scalar]]]:
        moves = defaultdict(list)
        for (start, end), cost in self.reduced.items():
            if not (free_only and cost):
                moves[start].append((end, cost))
            if self.amounts[start, end]:
                moves[end].append((start, 0))
        return moves

    def shifted(self, loop: Sequence[int]) -> dict[tuple[int, int], tuple[Scalar, ...]]:
        """The flows after as much as possible has gone round this closed path of nodes."""
        (m, n), amounts, arcs = self._problem.shape, dict(self.amounts), list(pairwise(loop))
        theta = min(amounts[end, start] for start, end in arcs if (start, end) not in self.reduced)
        for start, end in arcs:
            if (start, end) in self.reduced:
                amounts[start, end] += theta
            else:
                amounts[end, start] -= theta
        return {(i, j - m): (exact(x),) for (i, j), x in amounts.items() if x and i < m and j < m + n}


def _cheapest_paths(
    moves: Mapping[int, Sequence[tuple[int, Scalar]]], start: int, avoid: int | None = None
) -> dict[int, tuple[Scalar, int]]:
    """Each node's distance and the node before it. With `avoid`, the way there that is not the direct one."""
    found: dict[int, tuple[Scalar, int]] = {}
    queue: list[tuple[Scalar, int, int]] = [(0, start, start)]
    while queue and avoid not in found:
        distance, node, previous = heappop(queue)
        if node not in found:
            found[node] = distance, previous
            for other, cost in moves.get(node, ()):
                if other not in found and (node, other) != (start, avoid):
                    heappush(queue, (distance + cost, other, node))
    return found


def another_optimum(problem: Problem[N], goal: Goal, solution: Solution[N]) -> Plan[N] | None:
    """Another optimal plan exists exactly when some loop of changes is free and can carry something."""
    residual = _Residual(problem, goal, solution)
    moves = residual.moves(free_only=True)
    for (start, end), cost in residual.reduced.items():
        if not cost and start in (paths := _cheapest_paths(moves, end, start)):
            loop = [start]
            while loop[-1] != end:
                loop.append(paths[loop[-1]][1])
            flows = residual.shifted([start, *reversed(loop)])
            return verified(problem, goal, flows, solution.certificate or solution.bound).plan
    return None


def require_crisp_and_small(problem: Problem[Number]) -> None:
    if names := conditions_of(problem):
        raise InputError(
            Fault(found=", ".join(names), expected="no side conditions for a sensitivity analysis")
        )
    if problem.kind != "crisp":
        expected = "crisp numbers for a sensitivity analysis; --rank makes them so"
        raise InputError(Fault(found=kind_of(problem).plural, expected=expected))
    if len(problem.costs.allowed) > MOST_ROUTES:
        expected = f"at most {MOST_ROUTES:,} routes for a sensitivity analysis"
        raise LimitError(Fault(found="{}x{}".format(*problem.shape), expected=expected))


def analysed(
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
    """A cost can fall until a loop through its route gains, and rise until a way round its route does."""
    residual, (m, n) = _Residual(problem, goal, solution), problem.shape
    moves = residual.moves()
    from_destination = [_cheapest_paths(moves, m + j) for j in range(n)]
    for i, j in product(range(m), range(n)):
        if (cost := problem.costs.at(i, j)) is None:
            continue
        is_used = residual.amounts[i, m + j] > 0
        back = (_cheapest_paths(moves, m + j, i) if is_used else from_destination[j]).get(i)
        around = _cheapest_paths(moves, i, m + j).get(m + j) if is_used else None
        value = cost.levels[0]
        more = None if back is None else exact(value - goal.sign * (residual.reduced[i, m + j] + back[0]))
        less = None if around is None else exact(value + goal.sign * around[0])
        low, high = (more, less) if goal.sign > 0 else (less, more)
        yield CostRange(problem.sources[i], problem.destinations[j], value, low, high)
