"""Branch and bound on the switches. Its plans and its bounds are exact."""

from collections.abc import Sequence, Set
from heapq import heappop, heappush
from itertools import count
from math import gcd, inf
from time import monotonic

from fbsm.errors import TimeLimitError
from fbsm.exact.integer.linear import Minimum, minimum_of_whole_costs
from fbsm.exact.integer.model import Linear, Model, value_of
from fbsm.exact.integer.switches.relaxation import Relaxation, Relaxed, Settings
from fbsm.fuzzy.scalar import Scalar


class Branching:
    """Keeps the best plan of all its explorations. The costs are whole, and no switch's is negative."""

    def __init__(self, model: Model, costs: Linear) -> None:
        self._model = model
        self._costs = costs
        self._relaxation = Relaxation(model, costs)
        self._step = _step_between_totals(model, costs)
        self._settled: set[frozenset[int]] = set()
        self.best: Minimum | None = None

    @property
    def value_to_reach(self) -> Scalar | None:
        """A plan that is better than the best one costs no more than this."""
        return None if self.best is None else self.best.value - self._step

    def rules_out(self, bound: Scalar | float) -> bool:
        """Whether no plan with this bound is better than the best one."""
        if self.best is None:
            return bound == inf
        return bound >= self.best.value or bound > self.best.value - self._step

    def explore(self, opened: Set[int], deadline: float, most_nodes: float = inf) -> Scalar | float:
        """Searches the plans that pay for these switches, and perhaps for others.

        Returns a bound on those that it had no time for, which is inf if it finished.
        """
        order = count()
        # The node with the least bound comes first, and among equals the newest.
        nodes: list[tuple[Scalar | float, int, Settings]] = [(-inf, 0, dict.fromkeys(opened, 1))]
        while nodes and not self.rules_out(nodes[0][0]):
            if monotonic() >= deadline or most_nodes < 1:
                return nodes[0][0]
            most_nodes -= 1
            bound, _, settings = heappop(nodes)
            for child_bound, child in self._children(bound, settings, deadline):
                heappush(nodes, (child_bound, -next(order), child))
        return inf

    def _children(
        self, bound: Scalar | float, settings: Settings, deadline: float
    ) -> list[tuple[Scalar | float, Settings]]:
        """Takes the plan that a node suggests, and splits the node unless it holds no better one."""
        relaxed = self._relaxation.solve(settings, deadline)
        bound = max(bound, relaxed.bound)
        if self.rules_out(bound):
            return []
        free = [switch.variable for switch in self._model.switches if switch.variable not in settings]
        if not free:
            is_settled = self.settle(frozenset(k for k in settings if settings[k]), deadline)
            return [] if is_settled else [(bound, settings)]
        if self._is_promising(relaxed):
            self.settle(frozenset(relaxed.unpaid), deadline)
        chosen = max(free, key=lambda k: (relaxed.unpaid.get(k, -1), self._costs.get(k, 0)))
        decided = {**settings, **self._forced(relaxed, free)}
        return [(bound, {**decided, chosen: setting}) for setting in (0, 1)]

    def _forced(self, relaxed: Relaxed, free: Sequence[int]) -> Settings:
        """The cheaper setting of each switch whose dearer one is ruled out."""
        if not relaxed.reduced_costs:
            return {}
        forced = (k for k in free if self.rules_out(relaxed.bound_if_switched(k)))
        return {k: int(relaxed.reduced_costs[k] < 0) for k in forced}

    def _is_promising(self, relaxed: Relaxed) -> bool:
        return self.best is None or relaxed.bound + sum(relaxed.unpaid.values()) < self.best.value

    def settle(self, opened: frozenset[int], deadline: float) -> bool:
        """Finds the best plan with just these switches open. Returns False if the time ran out first."""
        if opened in self._settled:
            return True
        try:
            found = minimum_of_whole_costs(self._model.with_switches_set(opened), self._costs, deadline)
        except TimeLimitError:
            return False
        if found is not None:
            self._offer(found)
            if found.bound != found.value:
                return False
        self._settled.add(opened)
        return True

    def _offer(self, found: Minimum) -> None:
        """Closes the switches that the plan does not use, and keeps it if it is the best so far."""
        values = list(found.values)
        for switch in self._model.switches:
            values[switch.variable] = int(any(values[k] for k in switch.shipments))
        value = value_of(self._costs, values)
        if self.best is None or value < self.best.value:
            self.best = Minimum(values, value, None)


def _step_between_totals(model: Model, costs: Linear) -> int:
    """The best totals of any two sets of switches differ by a multiple of this. It is 0 if none is known."""
    if not model.has_whole_corners:
        return 1 if all(model.is_whole[k] for k in costs) else 0
    switches, lot = {switch.variable for switch in model.switches}, model.common_factor()
    return gcd(*(int(cost) * (1 if k in switches else lot) for k, cost in costs.items()))
