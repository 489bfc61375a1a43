"""The crisp problems that a problem with uncertain numbers may turn out to be."""

from collections.abc import Iterator, Sequence
from typing import cast

from attrs import frozen

from fbsm.errors import Fault, refuse
from fbsm.exact.worst.network import Place
from fbsm.fuzzy.classes import Crisp
from fbsm.fuzzy.cuts import End, Ends
from fbsm.fuzzy.draft import draft_of
from fbsm.fuzzy.kinds import CRISP
from fbsm.fuzzy.levels import has_spread
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.conditions.catalogue import CONDITIONS, CONVEYANCES, DEMAND_MAX, LIMITS, NUMERIC, SUPPLY_MIN
from fbsm.model.conditions.record import Relation
from fbsm.model.matrix.costs import CostMatrix, repacked
from fbsm.model.problem import Problem, changed
from fbsm.model.routes import Conveyance
from fbsm.model.sides import has_an_amount_with_a_spread, routes_of, sides_of
from fbsm.model.stated import on_places, on_routes, stated

_AS_ENDS = (SUPPLY_MIN, DEMAND_MAX)
_BESIDE_UNCERTAIN_AMOUNTS = frozenset(
    ("route_min", "route_max", "supply_is", "demand_is", "supply_min", "demand_max", "source_cost")
)
_NEEDS_KNOWN_AMOUNTS = (
    "no such condition with uncertain supplies or demands; "
    "with it, the range of the optimum can be found only if every amount is one known number"
)


def has_limits_as_ends(problem: Problem[Number]) -> bool:
    return bool(stated(problem, _AS_ENDS))


def has_uncertain_amounts(problem: Problem[Number]) -> bool:
    return has_limits_as_ends(problem) or has_an_amount_with_a_spread(problem)


def require_served(problem: Problem[Number]) -> None:
    """Raises InputError, which names each condition under which the range cannot be found."""
    faults = [*_uncertain_limits(problem), *_third_ends(problem)]
    if has_uncertain_amounts(problem):
        faults += [
            Fault(found=f"{condition.name} ({condition.title})", expected=_NEEDS_KNOWN_AMOUNTS)
            for condition in stated(problem, CONDITIONS)
            if condition.name not in _BESIDE_UNCERTAIN_AMOUNTS
        ]
    refuse(faults)


def _uncertain_limits(problem: Problem[Number]) -> Iterator[Fault]:
    """Yields the first route of each limit that has a spread, and each such conveyance."""

    def fault(name: str, place: str, limit: Number) -> Fault:
        expected = f"one number, since the range of the optimum cannot handle an uncertain {name}"
        return Fault(row_label=place, found=str(draft_of(limit)), expected=expected)

    for record, limits in on_routes(problem, LIMITS):
        if limits.is_crisp:
            continue
        for cell in limits.cells():
            limit = limits.at(*cell)
            if limit is not None and has_spread(limit.levels):
                yield fault(record.name, " to ".join(routes_of(problem).ends(cell)[:2]), limit)
                break
    for conveyance in problem.conveyances or ():
        if has_spread(conveyance.capacity.levels):
            yield fault("capacity", conveyance.name, conveyance.capacity)


def _third_ends(problem: Problem[Number]) -> Iterator[Fault]:
    """A limit is taken as an end of its place's amount. An uncertain amount has both its ends already."""
    for side in sides_of(problem):
        for record, limits in on_places(problem, _AS_ENDS, side.role):
            for label, amount, limit in zip(side.labels, side.amounts, limits, strict=True):
                if limit is not None and has_spread(amount.levels):
                    expected = (
                        f"either an uncertain {side.name} or a {record.name}, since the range of the "
                        f"optimum takes a {record.word} as one end of the {side.name}"
                    )
                    found = f"{draft_of(amount)} with a {record.word}"
                    yield Fault(row_label=label, found=found, expected=expected)


def is_supply_short(problem: Problem[Number], widest: Ends) -> bool:
    """Whether the supply is less than the demand in every scenario, and no marks say what to ship."""
    if problem.supply_is:
        return False
    places = Scenarios(problem, widest, supply_is_short=False).places()
    sources = len(problem.sources)
    return sum(place.high for place in places[:sources]) < sum(place.low for place in places[sources:])


@frozen
class Scenarios:
    """A problem in which each number may be anywhere between these ends of its own."""

    problem: Problem[Number]
    ends: Ends
    supply_is_short: bool

    def places(self) -> list[Place]:
        """The sources, and then the destinations. A minimum or a maximum is an end of its place's amount."""
        problem, (low, high) = self.problem, self.ends
        supply_is, demand_is = self._relations()
        places = []
        for i, supply in enumerate(problem.supply):
            least = _limit_of(problem.supply_min, i, supply)
            places.append(Place(low.of(least.levels), high.of(supply.levels), supply_is[i]))
        for j, demand in enumerate(problem.demand):
            most = _limit_of(problem.demand_max, j, demand)
            # A demand with a maximum is not free to exceed it, whatever its mark.
            relation = "=" if most is not demand and demand_is[j] == ">=" else demand_is[j]
            places.append(Place(low.of(demand.levels), high.of(most.levels), relation))
        return places

    def _relations(self) -> tuple[Sequence[Relation], Sequence[Relation]]:
        problem, (m, n) = self.problem, self.problem.shape
        if problem.supply_is and problem.demand_is:
            return problem.supply_is, problem.demand_is
        return (["="] * m, ["<="] * n) if self.supply_is_short else (["<="] * m, ["="] * n)

    def at_the_best_prices(self) -> Problem[Crisp]:
        """Its amounts are at their low ends, as they are in `at_the_worst_prices`."""
        low, high = self.ends
        return self._crisp(costs=low if self.problem.sense == "min" else high, charges=low)

    def at_the_worst_prices(self) -> Problem[Crisp]:
        low, high = self.ends
        return self._crisp(costs=high if self.problem.sense == "min" else low, charges=high)

    def _crisp(self, costs: End, charges: End) -> Problem[Crisp]:
        """The limits and the capacities have no spread, so either end of them will do."""
        problem = self.problem
        values: dict[str, object] = {
            "costs": _matrix_at(problem.costs, costs),
            "supply": _list_at(problem.supply, self.ends.low),
            "demand": _list_at(problem.demand, self.ends.low),
            "left_out": (),
        }
        for record in stated(problem, NUMERIC):
            given = getattr(problem, record.name)
            if record in _AS_ENDS:
                values[record.name] = None
            elif record.along == "route":
                values[record.name] = _matrix_at(given, charges)
            else:
                values[record.name] = _list_at(given, charges)
        if problem.conveyances:
            values[CONVEYANCES.name] = [
                Conveyance(each.name, Crisp(each.capacity.levels[0])) for each in problem.conveyances
            ]
        return cast("Problem[Crisp]", changed(problem, values))


def with_amounts(
    problem: Problem[Crisp], places: Sequence[Place], amounts: Sequence[Scalar]
) -> Problem[Crisp]:
    """One scenario. The amounts are those of the sources, and then those of the destinations."""
    sources = len(problem.sources)
    values: dict[str, object] = {"supply": amounts[:sources], "demand": amounts[sources:]}
    if problem.demand_is:
        values["demand_is"] = [place.relation for place in places[sources:]]
    return cast("Problem[Crisp]", changed(problem, values))


def with_free_amounts(problem: Problem[Crisp], places: Sequence[Place]) -> Problem[Crisp]:
    """The problem whose plans are the plans of all scenarios."""
    sources, destinations = places[: len(problem.sources)], places[len(problem.sources) :]
    values = {
        "supply": [place.low if place.relation == ">=" else place.high for place in sources],
        "supply_is": [">=" if place.relation == ">=" else "<=" for place in sources],
        "supply_min": [place.low if place.relation == "=" else None for place in sources],
        "demand": [place.high if place.relation == "<=" else place.low for place in destinations],
        "demand_is": [place.relation for place in destinations],
        "demand_max": [place.high if place.relation == "=" else None for place in destinations],
    }
    return cast("Problem[Crisp]", changed(problem, values))


def _limit_of(limits: Sequence[Number | None] | None, place: int, amount: Number) -> Number:
    limit = None if limits is None else limits[place]
    return amount if limit is None else limit


def _list_at(numbers: Sequence[Number | None], end: End) -> list[Scalar | None]:
    return [None if number is None else end.of(number.levels) for number in numbers]


def _matrix_at(matrix: CostMatrix[Number], end: End) -> CostMatrix[Number]:
    """Works on the packed numerators, since a large matrix has too many numbers to build."""
    part, whole = end.share.numerator, end.share.denominator
    pairs = zip(matrix.level(end.first), matrix.level(end.second), strict=True)
    numerators = [first * (whole - part) + second * part for first, second in pairs]
    return repacked(matrix, CRISP, numerators, matrix.denominator * whole)
