"""Side conditions that a textbook folds into the table, so that the usual methods apply."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations
from operator import add
from typing import Generic

from attrs import frozen

from fbsm.fuzzy.number import N, Number, total
from fbsm.model.conditions.catalogue import CHARGES, CONDITIONS
from fbsm.model.conditions.record import Along, Per
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.stated import has_crisp_amounts, on_places, stated
from fbsm.model.steps import Folded
from fbsm.plans.meaning import charges_at, hub_cells

_ROLES: tuple[Along, Along] = ("source", "destination")


@frozen
class Folding(Generic[N]):
    """A folded problem, and the way back from its plans to those of the problem with conditions."""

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
    """Returns None where no plain table has the same plans as the problem."""
    if not _can_fold(problem):
        return None
    table, hubs, minimums = _Table(problem), hub_cells(problem), _minimums(problem)
    routes = frozenset(table.costs).difference(hubs)
    if not routes.issuperset(minimums):
        return None
    larger_total = max(table.totals, key=lambda amount: amount.levels)
    buffer = total([larger_total, *minimums.values()])
    for hub in hubs:
        table.add_buffer(hub, buffer)
    table.add_unit_charges()
    table.add_dummy()
    table.send(minimums)
    if table.has_a_negative_amount():
        return None
    cost_of_minimums = (
        total([table.costs[cell] * amount for cell, amount in minimums.items()]) if minimums else None
    )
    step = Folded(table.problem(), cost_of_minimums, buffer if hubs else None)
    return Folding(step, routes, {cell: amount.levels for cell, amount in minimums.items()})


def _minimums(problem: Problem[N]) -> dict[Cell, N]:
    """The shipments that every plan must make."""
    if problem.route_min is None:
        return {}
    hubs = hub_cells(problem)
    amounts = {cell: problem.route_min.at(*cell) for cell in problem.costs.cells() if cell not in hubs}
    return {cell: amount for cell, amount in amounts.items() if amount}


def _can_fold(problem: Problem[Number]) -> bool:
    if not all(record.folds for record in stated(problem, CONDITIONS)):
        return False
    # What is left beside a fuzzy minimum need not be a well-formed shipment.
    if problem.route_min and not problem.route_min.is_crisp:
        return False
    # A buffer would cap a round trip that pays.
    if _pays_between_hubs(problem):
        return False
    # A fuzzy amount times a sum is not the sum of the products where the signs differ.
    return has_crisp_amounts(problem) or not _costs_and_charges_differ_in_sign(problem)


def _pays_between_hubs(problem: Problem[Number]) -> bool:
    sign = 1 if problem.sense == "min" else -1
    costs = [problem.costs.at(i, j) for (i, _), (_, j) in permutations(hub_cells(problem), 2)]
    return any(sign * level < 0 for cost in costs if cost for level in cost.levels)


def _costs_and_charges_differ_in_sign(problem: Problem[Number]) -> bool:
    m, n = problem.shape
    of_sources = [charges_at(problem, "source", i, "unit") for i in range(m)]
    of_destinations = [charges_at(problem, "destination", j, "unit") for j in range(n)]
    for i, j in problem.costs.cells():
        cost = problem.costs.at(i, j)
        if cost is not None and _differ_in_sign([cost, *of_sources[i], *of_destinations[j]]):
            return True
    return False


def _differ_in_sign(numbers: Sequence[Number]) -> bool:
    """Whether one number is negative and another is positive at the same level."""
    return any(min(level) < 0 < max(level) for level in zip(*(each.levels for each in numbers), strict=True))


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

    def _has_more(self, axis: int) -> bool:
        """Whether this side's total is the greater, so that some of it is left."""
        return self.totals[axis].levels[0] > self.totals[1 - axis].levels[0]

    def _charges(self, axis: int, per: Per) -> list[Sequence[N | None]]:
        return [
            charges
            for record, charges in on_places(self._problem, CHARGES, _ROLES[axis])
            if record.per == per
        ]

    def _charge_at(self, axis: int, place: int, per: Per) -> N:
        return total([self._problem.costs.zero, *charges_at(self._problem, _ROLES[axis], place, per)])

    def _add_line(self, axis: int, label: str, amount: N, costs: Iterable[tuple[int, N]]) -> int:
        line = len(self._labels[axis])
        while label in self._labels[axis]:
            label += "'"
        self._labels[axis].append(label)
        self._amounts[axis].append(amount)
        self.costs |= {(other, line) if axis else (line, other): cost for other, cost in costs}
        return line

    def add_buffer(self, hub: Cell, buffer: N) -> None:
        """Raises both of a hub's amounts. Its own amount gets a new line if it may be left or charged."""
        zero = self._problem.costs.zero
        self.costs[hub] = zero
        for axis, place in enumerate(hub):
            own = self._amounts[axis][place]
            del self._own[axis][place]
            if own and (self._has_more(axis) or self._charges(axis, "unit")):
                label = f"{self._labels[axis][place][:190]} (own)"
                self._own[axis][place] = self._add_line(axis, label, own, [(hub[1 - axis], zero)])
                own = zero
            self._amounts[axis][place] = own + buffer

    def add_unit_charges(self) -> None:
        """Adds each place's charge for a unit to the cells of the line that holds its own amount."""
        for axis, own_lines in enumerate(self._own):
            if not self._charges(axis, "unit"):
                continue
            charges = {line: self._charge_at(axis, place, "unit") for place, line in own_lines.items()}
            for cell in self.costs:
                if cell[axis] in charges:
                    self.costs[cell] += charges[cell[axis]]

    def add_dummy(self) -> None:
        """Adds the dummy now if its cells are not all free. Otherwise the method adds it, as usual."""
        for axis, own_lines in enumerate(self._own):
            charges = self._charges(axis, "unit left")
            if not self._has_more(axis) or not (charges or self._problem.hubs):
                continue
            may_leave = [place for place in own_lines if all(each[place] is not None for each in charges)]
            costs = [(own_lines[place], self._charge_at(axis, place, "unit left")) for place in may_leave]
            self._add_line(1 - axis, "Dummy", self.totals[axis] + -self.totals[1 - axis], costs)

    def send(self, shipments: Mapping[Cell, N]) -> None:
        """Takes crisp shipments off the amounts."""
        for cell, amount in shipments.items():
            for axis, place in enumerate(cell):
                self._amounts[axis][place] += -amount

    def has_a_negative_amount(self) -> bool:
        return any(amount.levels[0] < 0 for side in self._amounts for amount in side)

    def problem(self) -> Problem[N]:
        (sources, destinations), (supply, demand) = self._labels, self._amounts
        costs = [[self.costs.get((i, j)) for j in range(len(demand))] for i in range(len(supply))]
        return Problem(costs, supply, demand, sources, destinations, self._problem.sense)
