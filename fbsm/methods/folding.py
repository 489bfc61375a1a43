"""Side conditions that a textbook folds into the table, so that the usual methods apply."""

from collections.abc import Iterable, Mapping
from itertools import product
from operator import add
from typing import Generic

from attrs import frozen

from fbsm.fuzzy.number import N, Number, total
from fbsm.model.conditions import conditions_of, is_crisp
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.sides import has_crisp_amounts
from fbsm.model.steps import Folded
from fbsm.plans.meaning import hub_cells, signed_charge

_FOLDABLE = frozenset({"source_cost", "holding", "penalty", "route_min", "hubs"})


@frozen
class Folding(Generic[N]):
    step: Folded[N]
    routes: frozenset[Cell]
    """The cells of the folded table that are routes of the problem. They keep their places."""
    sent_first: Flows

    def unfolded(self, flows: Flows) -> Flows:
        whole = dict(self.sent_first)
        for cell in self.routes.intersection(flows):
            whole[cell] = tuple(map(add, flows[cell], whole[cell])) if cell in whole else flows[cell]
        return whole


def fold(problem: Problem[N]) -> Folding[N] | None:
    """None where no plain table has the same plans."""
    if not (_FOLDABLE.issuperset(conditions_of(problem)) and _loses_nothing(problem)):
        return None
    table, hubs = _Table(problem), hub_cells(problem)
    routes = frozenset(cell for cell in table.costs if cell not in hubs)
    cells = (cell for cell in problem.costs.cells() if cell not in hubs)
    least = {c: amount for c in cells if problem.route_min and (amount := problem.route_min.at(*c))}
    if not routes.issuperset(least):
        return None
    buffer = total([max(*table.totals, key=lambda amount: amount.levels), *least.values()])
    for hub in hubs:
        table.add_buffer(hub, buffer)
    table.add_source_costs()
    table.add_dummy()
    if not table.send(least):
        return None
    first_cost = total([problem.costs.zero, *(table.costs[cell] * amount for cell, amount in least.items())])
    step = Folded(table.problem(), first_cost if least else None, buffer if hubs else None)
    return Folding(step, routes, {cell: amount.levels for cell, amount in least.items()})


def _loses_nothing(problem: Problem[Number]) -> bool:
    costs, sign, hubs = problem.costs, 1 if problem.sense == "min" else -1, hub_cells(problem)
    # What is left beside a fuzzy minimum need not be a well-formed shipment.
    if problem.route_min and not is_crisp(problem.route_min):
        return False
    # A buffer would cap a round trip that pays.
    between = (costs.at(i, j) for (i, own), (_, j) in product(hubs, hubs) if j != own)
    if any(sign * level < 0 for cost in between if cost for level in cost.levels):
        return False
    # A fuzzy amount times a sum is not the sum of the products where the signs differ.
    return has_crisp_amounts(problem) or all(
        a * b >= 0
        for i, row in enumerate(costs)
        for cost in filter(None, row)
        for a, b in zip(cost.levels, signed_charge(problem, problem.source_cost, i).levels, strict=True)
    )


class _Table(Generic[N]):
    """A table that grows at its ends. Axis 0 is its rows, and axis 1 its columns."""

    def __init__(self, problem: Problem[N]) -> None:
        self._problem = problem
        self.costs = {
            (i, j): cost
            for i, row in enumerate(problem.costs)
            for j, cost in enumerate(row)
            if cost is not None
        }
        self.totals = total(problem.supply), total(problem.demand)
        self._labels = [list(problem.sources), list(problem.destinations)]
        self._amounts = [list(problem.supply), list(problem.demand)]
        # For each place, the line that holds its own amount and nothing else.
        self._own = [{place: place for place in range(size)} for size in problem.shape]

    def _excess(self, axis: int) -> int:
        return self.totals[axis].levels[0] > self.totals[1 - axis].levels[0]

    def _add_line(self, axis: int, label: str, amount: N, costs: Iterable[tuple[int, N]]) -> int:
        line = len(self._labels[axis])
        while label in self._labels[axis]:
            label += "'"
        self._labels[axis].append(label)
        self._amounts[axis].append(amount)
        self.costs |= {(other, line) if axis else (line, other): cost for other, cost in costs}
        return line

    def add_buffer(self, hub: Cell, buffer: N) -> None:
        """A hub's own amount gets a line apart if some of it may be left, or if it is charged for."""
        zero = self.costs[hub] = self._problem.costs.zero
        for axis, place in enumerate(hub):
            own = self._amounts[axis][place]
            del self._own[axis][place]
            if own and (self._excess(axis) or (axis == 0 and self._problem.source_cost)):
                label = f"{self._labels[axis][place][:190]} (own)"
                self._own[axis][place] = self._add_line(axis, label, own, [(hub[1 - axis], zero)])
                own = zero
            self._amounts[axis][place] = own + buffer

    def add_source_costs(self) -> None:
        places = {line: place for place, line in self._own[0].items()}
        for cell in self.costs:
            if cell[0] in places:
                self.costs[cell] += signed_charge(self._problem, self._problem.source_cost, places[cell[0]])

    def add_dummy(self) -> None:
        problem = self._problem
        for axis, charges in enumerate((problem.holding, problem.penalty)):
            if (charges or problem.hubs) and self._excess(axis):
                costs = [
                    (line, signed_charge(problem, charges, place))
                    for place, line in self._own[axis].items()
                    if charges is None or charges[place] is not None
                ]
                self._add_line(1 - axis, "Dummy", self.totals[axis] + -self.totals[1 - axis], costs)

    def send(self, shipments: Mapping[Cell, N]) -> bool:
        """Takes crisp shipments off the amounts. False if they are more than there is."""
        for cell, amount in shipments.items():
            for axis, place in enumerate(cell):
                self._amounts[axis][place] += -amount
        return all(amount.levels[0] >= 0 for side in self._amounts for amount in side)

    def problem(self) -> Problem[N]:
        (sources, destinations), (supply, demand) = self._labels, self._amounts
        costs = [[self.costs.get((i, j)) for j in range(len(demand))] for i in range(len(supply))]
        return Problem(costs, supply, demand, sources, destinations, self._problem.sense)
