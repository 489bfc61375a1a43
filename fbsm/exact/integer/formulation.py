"""Any problem as one integer programme: its variables, its named rows and its score."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import cast

from fbsm.errors import Fault, LimitError
from fbsm.exact.integer.linear import Linear, Model, Row, combined, require_small_amounts
from fbsm.exact.network.rates import level_rates
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, exact, ratio
from fbsm.model.conditions import Relations
from fbsm.model.facts import Bound
from fbsm.model.goal import Goal
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.sides import ends_of, has_crisp_amounts, places_of, sides_of, units_of
from fbsm.plans.meaning import hub_cells, relations_of, signed_charge

MOST_SHIPMENTS = 250_000


class Formulation:
    """Variables count the amounts' common unit. Where shipments are crisp, one level stands for all."""

    def __init__(self, problem: Problem[Number], goal: Goal) -> None:
        self._problem, self._goal, self._unit = problem, goal, units_of(problem)
        self._levels = range(1 if has_crisp_amounts(problem) else problem.costs.depth)
        if problem.costs.allowed.count(1) * len(self._levels) > MOST_SHIPMENTS:
            expected = f"at most {MOST_SHIPMENTS:,} routes times levels for an integer programme"
            raise LimitError(Fault(found="{}x{}".format(*problem.shape), expected=expected))
        # A programme needs a variable, even where every route is forbidden.
        self._is_whole = [not goal.continuous]
        self.rules: list[Row] = [Row({0: 1}, high=0)]
        """The rows that no user states."""
        self.stated: list[tuple[Row, Bound]] = []
        """Each with the condition that it keeps, at its low side."""
        self.shortfall: dict[int, Scalar] = {}
        self.routes: dict[Cell, list[int]] = {}
        self._totals: dict[tuple[int, int], list[Linear]] = {}
        self._rests: dict[tuple[int, int], int] = {}
        self._switches: list[Row] = []
        self._add_routes()
        self._add_places()
        sizes = [max(row.low or 0, row.high or 0) for row, _ in self.stated]
        self._enough = sum(sizes)
        require_small_amounts(max(sizes))

    @property
    def model(self) -> Model:
        return Model(self._is_whole, [*self.rules, *(row for row, _ in self.stated), *self._switches])

    def flows(self, values: Sequence[Scalar]) -> Flows:
        repeats = self._problem.costs.depth // len(self._levels)
        return {
            cell: tuple(exact(Fraction(values[k]) / self._unit) for k in variables) * repeats
            for cell, variables in self.routes.items()
            if any(values[k] for k in variables)
        }

    def variable(self, is_whole: bool | None = None) -> int:
        self._is_whole.append(not self._goal.continuous if is_whole is None else is_whole)
        return len(self._is_whole) - 1

    def _state(self, name: str, places: tuple[str, ...], level: int, row: Row) -> None:
        shown = level + 1 if len(self._levels) > 1 else None
        low, high = (None if end is None else exact(end * self._unit) for end in row[1:])
        amount = row.high if row.low is None else row.low
        self.stated.append((Row(row.terms, low, high), Bound(name, places, True, amount or 0, shown)))

    def _add_routes(self) -> None:
        problem, hubs = self._problem, hub_cells(self._problem)
        pairs = kind_of(problem).ordered_pairs(self._goal.order) if len(self._levels) > 1 else ()
        for cell in problem.costs.cells():
            if cell in hubs:
                continue
            shipped: list[Linear] = [{} for _ in self._levels]
            if problem.costs.allows(*cell):
                self.routes[cell] = variables = [self.variable() for _ in self._levels]
                self.rules += [Row({variables[j]: 1, variables[k]: -1}, high=0) for j, k in pairs]
                shipped = [{variable: 1} for variable in variables]
            ends = ends_of(problem, cell)
            least, most = (
                bounds.at(*cell) if bounds else None for bounds in (problem.route_min, problem.route_max)
            )
            for k, terms in enumerate(shipped):
                if least is not None and least.levels[k]:
                    self._state("route_min", ends, k, Row(terms, low=least.levels[k]))
                if most is not None and terms:
                    self._state("route_max", ends, k, Row(terms, high=most.levels[k]))

    def _add_places(self) -> None:
        problem = self._problem
        lines: dict[tuple[int, int], list[list[int]]] = defaultdict(list)
        for cell, variables in self.routes.items():
            for axis, place in enumerate(places_of(problem, cell)):
                lines[axis, place].append(variables)
        sides = sides_of(problem)
        for axis, (_, labels, _) in enumerate(sides):
            for place in range(len(labels)):
                self._totals[axis, place] = [
                    {line[k]: 1 for line in lines[axis, place]} for k in self._levels
                ]
        for i, j in hub_cells(problem):
            gives, keeps = {self.variable(): 1}, {self.variable(): 1}
            (sent,), (received,) = self._totals[0, i], self._totals[1, j]
            self.rules.append(Row(combined([(1, gives), (1, received), (-1, keeps), (-1, sent)]), 0, 0))
            self._totals[0, i], self._totals[1, j] = [gives], [keeps]
        for axis, ((name, labels, amounts), marks) in enumerate(
            zip(sides, relations_of(problem), strict=True)
        ):
            for place, label in enumerate(labels):
                self._limit(name, label, (axis, place), amounts[place], marks[place])

    def _limit(self, name: str, label: str, place: tuple[int, int], amount: Number, marks: Relations) -> None:
        for k, terms in enumerate(self._totals[place]):
            size, is_due = amount.levels[k], marks[k] != "<="
            if is_due and self._goal.partial:
                self._rests[place] = missing = self.variable()
                self.shortfall[missing], terms = 1, {**terms, missing: 1}
            self._state(
                name, (label,), k, Row(terms, size if is_due else None, None if marks[k] == ">=" else size)
            )

    def score(self, problem: Problem[Number], goal: Goal) -> Linear:
        """Without fixed charges, and signed so that less is better. The problem may have other costs."""
        parts = [self._priced(goal, problem.costs.at(*cell), _each(xs)) for cell, xs in self.routes.items()]
        for i in range(problem.shape[0]) if problem.source_cost else ():
            parts.append(
                self._priced(goal, signed_charge(problem, problem.source_cost, i), self._totals[0, i])
            )
        sides = ((problem.holding, problem.supply), (problem.penalty, problem.demand))
        for axis, ((charges, amounts), marks) in enumerate(zip(sides, relations_of(problem), strict=False)):
            for place in range(len(amounts)) if charges else ():
                if marks[place][0] == "<=":
                    self._rests[axis, place] = rest = self.variable()
                    size = exact(amounts[place].levels[0] * self._unit)
                    self.rules.append(Row({**self._totals[axis, place][0], rest: 1}, size, size))
                if (axis, place) in self._rests:
                    left = _each([self._rests[axis, place]])
                    parts.append(self._priced(goal, signed_charge(problem, charges, place), left))
        return combined((ratio(1, self._unit), part) for part in parts)

    def fixed_charges(self, problem: Problem[Number], goal: Goal) -> Linear:
        """Adds a switch for each charge and level. A shipment needs its switch on."""
        caps = self._caps()
        parts = []
        for charge, routes in self._fixed(problem):
            switches = [self.variable(is_whole=True) for _ in self._levels]
            for k, switch in enumerate(switches):
                self._switches.append(Row({switch: 1}, high=1))
                self._switches += [Row({xs[k]: 1, switch: -caps[xs[k]]}, high=0) for xs in routes]
            parts.append(self._priced(goal, charge if problem.sense == "min" else -charge, _each(switches)))
        return combined((1, part) for part in parts)

    def _fixed(self, problem: Problem[Number]) -> Iterator[tuple[Number, list[list[int]]]]:
        for cell, variables in self.routes.items() if problem.route_fixed else ():
            if problem.route_fixed and (charge := problem.route_fixed.at(*cell)):
                yield charge, [variables]
        for source, charge in enumerate(problem.source_fixed or ()):
            if charge:
                yield (
                    charge,
                    [
                        variables
                        for (i, _), variables in self.routes.items()
                        if i % problem.shape[0] == source
                    ],
                )

    def _caps(self) -> dict[int, Scalar]:
        """Some optimal plan keeps each shipment within its rows' limits, or else within the sum of all."""
        caps: dict[int, Scalar] = defaultdict(lambda: self._enough)
        for row, _ in self.stated:
            for variable in row.terms if row.high is not None else ():
                caps[variable] = min(caps[variable], row.high or 0)
        return caps

    def _priced(self, goal: Goal, cost: Number | None, amounts: Sequence[Linear]) -> Linear:
        if cost is None:
            return {}
        weights = [goal.sign * weight for weight in goal.weights]
        rates = level_rates(cast("list[int]", cost.levels), cast("list[int]", weights))
        return combined(zip(rates if len(amounts) > 1 else [sum(rates)], amounts, strict=True))


def _each(variables: Sequence[int]) -> list[Linear]:
    return [{variable: 1} for variable in variables]
