"""Crisp amounts under side conditions, as one circulation with a bound and a cost on each arc.

An outside node gives each source its supply and takes each destination's demand. A hub is one node.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fbsm.exact.network.circulation import Arcs, circulation
from fbsm.exact.network.layers import Cut
from fbsm.exact.network.rates import whole_weights
from fbsm.exact.network.shortlist import rate_planes
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, common_denominator, divided, ratio
from fbsm.messages import no_plan
from fbsm.model.facts import Bound, Clash, Unbounded
from fbsm.model.goal import Goal
from fbsm.model.matrix.arrays import Ints, Mask, allowed_routes, magnitude, planes
from fbsm.model.matrix.costs import PACKED_BOUND, CostMatrix
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results import Certificate
from fbsm.model.sides import units_of
from fbsm.plans.meaning import hub_cells, relations_of, signed_charge


class _PlaceArc(NamedTuple):
    axis: int
    place: int
    rate: Scalar
    low: int
    high: int | None


def solve_bounded(problem: Problem[Number], goal: Goal, shortfall_price: int) -> tuple[Flows, Certificate]:
    """The best flows and their potentials. Raises NoPlanError."""
    network = _Network(problem, goal, shortfall_price)
    arcs, (m, n) = network.arcs, problem.shape
    if crossed := np.flatnonzero(arcs.is_capped & (arcs.low > arcs.high))[:1].tolist():
        raise no_plan(network.clash(crossed, crossed))
    solved = circulation(arcs)
    if isinstance(solved, Cut):
        starts, ends = (np.isin(nodes, list(solved.nodes)) for nodes in (arcs.starts, arcs.ends))
        entering, leaving = np.flatnonzero(ends & ~starts & (arcs.low > 0)), np.flatnonzero(starts & ~ends)
        raise no_plan(network.clash(entering.tolist(), leaving.tolist()))
    amounts, prices = solved
    endless = np.flatnonzero(~arcs.is_capped)
    if (arcs.costs[endless] + prices[arcs.starts[endless]] < prices[arcs.ends[endless]]).any():
        raise no_plan(network.endless_cycle())
    used = np.flatnonzero(amounts[: len(network.routes)])
    shipped = divided(amounts[used].tolist(), network.unit)
    cells = (divmod(route, n) for route in network.routes[used].tolist())
    flows = {cell: (amount,) * problem.costs.depth for cell, amount in zip(cells, shipped, strict=True)}
    *inner, outside = prices.tolist()
    u = [outside - price for price in inner[:m]]
    v = [inner[node] - outside + lift for node, lift in zip(network.receivers, network.lifts, strict=True)]
    return flows, Certificate(*((divided(side, network.scale),) for side in (u, v)), has_bounds=True)


class _Network:
    """The routes' arcs come first, in reading order, and then the places'."""

    def __init__(self, problem: Problem[Number], goal: Goal, shortfall_price: int) -> None:
        self._problem, self.unit = problem, units_of(problem)
        (m, n), (denominator, weights) = problem.shape, whole_weights(goal)
        self._places = places = list(_place_arcs(problem, goal, self.unit, shortfall_price))
        denominator *= problem.costs.denominator
        self.scale = denominator * common_denominator(arc.rate * denominator for arc in places)
        rates = _times(np.sum(rate_planes(problem.costs, weights), axis=0), self.scale // denominator)
        # Without negative routes the engine starts from an empty network, and not from a full one.
        self.lifts: list[int] = np.minimum(rates.min(axis=0), 0).tolist()
        self.receivers = list(range(m, m + n))
        low, high, is_capped = (
            self._bounds(problem.route_min),
            self._bounds(problem.route_max),
            _caps(problem),
        )
        high *= allowed_routes(problem.costs)
        is_open = allowed_routes(problem.costs) | (low > 0)
        for i, j in hub_cells(problem):
            self.receivers[j], self.lifts[j], is_open[i, j] = i, 0, False
        self.routes = np.flatnonzero(is_open)
        rows, columns = np.divmod(self.routes, n)

        def joined(of_routes: Ints, of_places: Sequence[int]) -> Ints:
            dtype = of_routes.dtype if max(map(abs, of_places)) < PACKED_BOUND else object
            return np.concatenate([of_routes, np.array(of_places, dtype)])

        self.arcs = Arcs(
            m + n + 1,
            joined(rows, [self.receivers[arc.place] if arc.axis else m + n for arc in places]),
            joined(np.array(self.receivers)[columns], [m + n if arc.axis else arc.place for arc in places]),
            joined(
                (rates - np.array(self.lifts, rates.dtype))[is_open],
                [int(arc.rate * self.scale) + (self.lifts[arc.place] if arc.axis else 0) for arc in places],
            ),
            joined(low[is_open], [arc.low for arc in places]),
            joined(high[is_open], [arc.high or 0 for arc in places]),
            np.concatenate([is_capped[is_open], [arc.high is not None for arc in places]]),
        )

    def _bounds(self, bounds: CostMatrix[Number] | None) -> Ints:
        if bounds is None:
            return np.zeros(self._problem.shape, np.int64)
        return _times(planes(bounds)[0], self.unit // bounds.denominator)

    def clash(self, at_least: Iterable[int], at_most: Iterable[int]) -> Clash:
        bounds = [self._bound(arc, True) for arc in at_least] + [self._bound(arc, False) for arc in at_most]
        return Clash(tuple(bounds), 0 in self._problem.costs.allowed)

    def _bound(self, arc: int, is_least: bool) -> Bound:
        amount = ratio(int((self.arcs.low if is_least else self.arcs.high)[arc]), self.unit)
        if arc < len(self.routes):
            return Bound("route_min" if is_least else "route_max", self._ends(arc), is_least, amount)
        axis, place = self._places[arc - len(self.routes)][:2]
        label = (self._problem.sources, self._problem.destinations)[axis][place]
        return Bound(("supply", "demand")[axis], (label,), is_least, amount)

    def _ends(self, arc: int) -> tuple[str, str]:
        i, j = divmod(int(self.routes[arc]), self._problem.shape[1])
        return self._problem.sources[i], self._problem.destinations[j]

    def endless_cycle(self) -> Unbounded:
        """The routes that pay, when each arc without a cap may carry one unit and the others none."""
        arcs, is_free = self.arcs, ~self.arcs.is_capped
        trial = arcs._replace(low=0 * arcs.low, high=is_free.astype(np.int64), is_capped=is_free | True)
        solved = circulation(trial)
        used = [] if isinstance(solved, Cut) else np.flatnonzero(solved[0][: len(self.routes)]).tolist()
        return Unbounded(tuple(map(self._ends, used)), self._problem.sense)


def _caps(problem: Problem[Number]) -> Mask:
    """A forbidden route is capped at 0."""
    is_forbidden = ~allowed_routes(problem.costs)
    return is_forbidden | allowed_routes(problem.route_max) if problem.route_max else is_forbidden


def _times(values: Ints, factor: int) -> Ints:
    return (values if max(magnitude(values), 1) * factor < PACKED_BOUND else values.astype(object)) * factor


def _place_arcs(problem: Problem[Number], goal: Goal, unit: int, price: int) -> Iterator[_PlaceArc]:
    """One arc up to the place's amount, where a unit saves the charge for leaving it, and one beyond."""
    sides = ((problem.supply, problem.source_cost, problem.holding), (problem.demand, None, problem.penalty))
    for axis, ((amounts, giving, leaving), marks) in enumerate(
        zip(sides, relations_of(problem), strict=True)
    ):
        for place, amount in enumerate(amounts):
            paid, saved = (
                goal.sign * goal.score(signed_charge(problem, c, place)) for c in (giving, leaving)
            )
            size, is_due = int(amount.levels[0] * unit), marks[place][0] != "<="
            yield _PlaceArc(axis, place, paid - saved - price * is_due, size * (is_due and not price), size)
            if marks[place][0] == ">=":
                yield _PlaceArc(axis, place, paid, 0, None)
