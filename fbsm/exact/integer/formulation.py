"""Any problem as one integer programme: its variables, its named rows and its score."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias, cast

from fbsm.errors import Fault, LimitError
from fbsm.exact.integer.linear import require_small_amounts
from fbsm.exact.integer.model import Linear, Model, Row, Switch, combined
from fbsm.exact.network.rates import level_rates
from fbsm.exact.terms import Place, as_paid, hubs_of, places_of
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, exact, ratio
from fbsm.model.facts import Bound
from fbsm.model.goal import Goal
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.sides import routes_of, sides_of
from fbsm.model.stated import has_crisp_amounts, units_of

MOST_SHIPMENTS = 250_000

_PlaceKey: TypeAlias = tuple[int, int]
"""The number of a side, and the number of a place on it."""


class Formulation:
    """Builds the programme. Its variables count the amounts' common unit.

    Where shipments are crisp, one level stands for all.
    """

    def __init__(self, problem: Problem[Number], goal: Goal) -> None:
        self._problem = problem
        self._goal = goal
        self._unit = units_of(problem)
        self._levels = range(1 if has_crisp_amounts(problem) else problem.costs.depth)
        if problem.costs.allowed.count(1) * len(self._levels) > MOST_SHIPMENTS:
            expected = f"at most {MOST_SHIPMENTS:,} variables (routes times levels) in an integer programme"
            raise LimitError(Fault(found="{}x{}".format(*problem.shape), expected=expected))
        # Variable 0 is fixed at 0. It is there because HiGHS needs one, even if every route is forbidden.
        self._is_whole = [not goal.continuous]
        self.rules: list[Row] = [Row({0: 1}, high=0)]
        """The rows that no user states."""
        self.stated: list[tuple[Row, Bound]] = []
        """The rows that the user states, each with the condition that it keeps."""
        self.shortfall: dict[int, Scalar] = {}
        """For a partial plan, the sum of all that is missing."""
        self._routes: dict[Cell, list[int]] = {}
        """Each allowed route's variables, one for each level."""
        self._routes_at: dict[_PlaceKey, list[list[int]]] = defaultdict(list)
        self._totals: dict[_PlaceKey, list[Linear]] = {}
        """What each place gives, takes or carries at each level."""
        self._missing: dict[_PlaceKey, int] = {}
        self._switches: list[Switch] = []
        self._far_limits: list[Row] = []
        self._add_routes()
        self._add_totals()
        self._add_hubs()
        self._add_amounts()

    @property
    def count(self) -> int:
        """The number of variables so far."""
        return len(self._is_whole)

    @property
    def rows(self) -> list[Row]:
        return [*self.rules, *(row for row, _ in self.stated)]

    @property
    def model(self) -> Model:
        return Model(self._is_whole, self.rows, self._switches, self._caps())

    def set_aside_limits_from(self, size: Scalar) -> None:
        self._far_limits += [row for row, _ in self.stated if row.is_limit_from(size)]
        self.stated = [(row, bound) for row, bound in self.stated if not row.is_limit_from(size)]

    def flows(self, values: Sequence[Scalar]) -> Flows:
        """Raises LimitError if a limit that was set aside as too large binds after all."""
        for row in self._far_limits:
            if not row.holds(values):
                require_small_amounts(row.size)
        repeats = self._problem.costs.depth // len(self._levels)
        return {
            cell: tuple(exact(Fraction(values[k]) / self._unit) for k in variables) * repeats
            for cell, variables in self._routes.items()
            if any(values[k] for k in variables)
        }

    def _variable(self, is_whole: bool | None = None) -> int:
        self._is_whole.append(not self._goal.continuous if is_whole is None else is_whole)
        return len(self._is_whole) - 1

    def _state(self, name: str, places: tuple[str, ...], level: int, row: Row) -> None:
        """Adds a row whose ends are in the problem's own units."""
        shown_level = level + 1 if len(self._levels) > 1 else None
        low, high = (None if end is None else exact(end * self._unit) for end in (row.low, row.high))
        amount = row.high if row.low is None else row.low
        # This stands for the row's low side. The search for a clash makes the high side's bound from it.
        bound = Bound(name, places, is_least=True, amount=amount or 0, level=shown_level)
        self.stated.append((Row(row.terms, low, high), bound))

    def _add_routes(self) -> None:
        problem = self._problem
        routes, hubs = routes_of(problem), hubs_of(problem)
        pairs = kind_of(problem).ordered_pairs(self._goal.order) if len(self._levels) > 1 else ()
        for cell in problem.costs.cells():
            if cell in hubs:
                continue
            if problem.costs.allows(*cell):
                variables = [self._variable() for _ in self._levels]
                self._routes[cell] = variables
                self.rules += [Row({variables[j]: 1, variables[k]: -1}, high=0) for j, k in pairs]
                for place in enumerate(routes.at(cell).places):
                    self._routes_at[place].append(variables)
            self._add_route_limits(cell, routes.ends(cell))

    def _add_route_limits(self, cell: Cell, ends: tuple[str, ...]) -> None:
        """A forbidden route has no variables, but a minimum on it still has a row, which no plan keeps."""
        problem, variables = self._problem, self._routes.get(cell)
        least = problem.route_min.at(*cell) if problem.route_min else None
        most = problem.route_max.at(*cell) if problem.route_max else None
        for k in self._levels:
            shipped: Linear = {variables[k]: 1} if variables else {}
            if least is not None and least.levels[k]:
                self._state("route_min", ends, k, Row(shipped, low=least.levels[k]))
            if most is not None and shipped:
                self._state("route_max", ends, k, Row(shipped, high=most.levels[k]))

    def _add_totals(self) -> None:
        for key, _ in _keyed_places(self._problem):
            self._totals[key] = [{route[k]: 1 for route in self._routes_at[key]} for k in self._levels]

    def _add_hubs(self) -> None:
        """A hub's amounts limit what it gives and keeps of its own, and not what passes through it."""
        for i, j in hubs_of(self._problem):
            gives, keeps = {self._variable(): 1}, {self._variable(): 1}
            (sent,), (received,) = self._totals[0, i], self._totals[1, j]
            self.rules.append(Row(combined([(1, gives), (1, received), (-1, keeps), (-1, sent)]), 0, 0))
            self._totals[0, i], self._totals[1, j] = [gives], [keeps]

    def _add_amounts(self) -> None:
        sides = sides_of(self._problem)
        for key, place in _keyed_places(self._problem):
            axis, index = key
            for level in self._levels:
                for row in (self._amount_row(key, place, level), *self._limit_rows(key, place, level)):
                    self._state(sides[axis].name, (sides[axis].labels[index],), level, row)

    def _amount_row(self, key: _PlaceKey, place: Place, level: int) -> Row:
        terms, size = self._totals[key][level], place.amount.levels[level]
        most = None if place.may_exceed else size
        if not place.is_due[level]:
            return Row(terms, high=most)
        if self._goal.partial:
            missing = self._variable()
            self._missing[key] = missing
            self.shortfall[missing] = 1
            terms = {**terms, missing: 1}
        return Row(terms, size, most)

    def _limit_rows(self, key: _PlaceKey, place: Place, level: int) -> Iterator[Row]:
        """Each limit has a row of its own, so that a clash can name it, and a far one can be set aside."""
        terms = self._totals[key][level]
        if place.minimum is not None and place.minimum.levels[level]:
            yield Row(terms, low=place.minimum.levels[level])
        if place.maximum is not None:
            yield Row(terms, high=place.maximum.levels[level])

    def score(self, problem: Problem[Number], goal: Goal) -> Linear:
        """The score without its fixed charges and its `constant`, signed so that less is better.

        The problem may be another objective, with other costs and charges than the programme's own.
        """
        parts = [_priced(goal, problem.costs.at(*cell), _each(xs)) for cell, xs in self._routes.items()]
        for key, place in _keyed_places(problem):
            parts.append(_priced(goal, place.unit_charge, self._totals[key]))
            if not place.is_due[0]:
                # Each unit that is shipped saves the charge for leaving it.
                saved = dict.fromkeys(self._totals[key][0], -1)
                parts.append(_priced(goal, place.leftover_charge, [saved]))
            elif key in self._missing:
                parts.append(_priced(goal, place.leftover_charge, _each([self._missing[key]])))
        return combined((ratio(1, self._unit), part) for part in parts)

    def fixed_charges(self, problem: Problem[Number], goal: Goal) -> Linear:
        """Returns what the fixed charges add to the score. Each gets a switch for each level."""
        caps = self._caps()
        limit_of_sum = {frozenset(row.terms): row.high for row, _ in self.stated if row.high is not None}
        parts = []
        for charge, routes in self._fixed_charges(problem):
            variables = [self._variable(is_whole=True) for _ in self._levels]
            for level, variable in enumerate(variables):
                shipments = [route[level] for route in routes]
                limits = _limits_of(shipments, caps, limit_of_sum.get(frozenset(shipments)))
                self._switches.append(Switch(variable, limits))
            parts.append(_priced(goal, charge, _each(variables)))
        return combined((1, part) for part in parts)

    def _fixed_charges(self, problem: Problem[Number]) -> Iterator[tuple[Number, list[list[int]]]]:
        """Each fixed charge that is not zero, with the variables of the routes that it opens."""
        if problem.route_fixed:
            for cell, variables in self._routes.items():
                if charge := as_paid(problem, problem.route_fixed.at(*cell)):
                    yield charge, [variables]
        for key, place in _keyed_places(problem):
            if place.fixed_charge:
                yield place.fixed_charge, self._routes_at[key]

    def _caps(self) -> list[Scalar]:
        """Caps that some optimal plan keeps: the limits of a shipment's rows, or the sum of all limits."""
        caps = [sum(row.size for row, _ in self.stated)] * self.count
        caps[0] = 0
        for row, _ in self.stated:
            if row.high is not None:
                for variable in row.terms:
                    caps[variable] = min(caps[variable], row.high)
        for switch in self._switches:
            caps[switch.variable] = 1
        return caps


def constant(problem: Problem[Number], goal: Goal) -> Scalar:
    """The signed charges for leaving all that may be left. They may be huge, so HiGHS never sees them."""
    return sum(
        goal.sign * goal.score(place.leftover_charge) * place.amount.levels[0]
        for _, place in _keyed_places(problem)
        if place.leftover_charge is not None and not place.is_due[0]
    )


def _limits_of(shipments: Sequence[int], caps: Sequence[Scalar], most_in_all: Scalar | None) -> list[Row]:
    """What an open switch lets through: each shipment's cap, and the limit on their sum if that says more."""
    limits = [Row({k: 1}, high=caps[k]) for k in shipments]
    if most_in_all is not None and most_in_all < sum(caps[k] for k in shipments):
        limits.append(Row(dict.fromkeys(shipments, 1), high=most_in_all))
    return limits


def _keyed_places(problem: Problem[Number]) -> Iterator[tuple[_PlaceKey, Place]]:
    for axis, side in enumerate(places_of(problem)):
        for index, place in enumerate(side):
            yield (axis, index), place


def _priced(goal: Goal, cost: Number | None, amounts: Sequence[Linear]) -> Linear:
    """What this cost adds to the score, on an amount for each level or on one amount for all levels."""
    if cost is None:
        return {}
    weights = [goal.sign * weight for weight in goal.weights]
    rates = level_rates(cast("list[int]", cost.levels), cast("list[int]", weights))
    return combined(zip(rates if len(amounts) > 1 else [sum(rates)], amounts, strict=True))


def _each(variables: Sequence[int]) -> list[Linear]:
    return [{variable: 1} for variable in variables]
