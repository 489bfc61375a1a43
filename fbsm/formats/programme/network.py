"""A programme as a transportation problem with side conditions, and the parts that it cannot keep."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from math import ceil, floor

from attrs import evolve, field, frozen

from fbsm.formats.programme import Constraint, Part, Programme, UnreadableError, Variable
from fbsm.formats.programme.places import (
    Ends,
    Side,
    best_sides,
    between_limits,
    implies,
    limited,
    routes_of,
    ships_the_smaller_total,
)
from fbsm.formats.programme.switches import Opened, opened, switches_of
from fbsm.fuzzy.scalar import Scalar


@frozen
class Network:
    sides: Sequence[Side]
    """The sources, and then the destinations."""
    forbidden: set[Variable] = field(factory=set)
    route_min: dict[Variable, Scalar] = field(factory=dict)
    route_max: dict[Variable, Scalar] = field(factory=dict)
    route_fixed: dict[Variable, Scalar] = field(factory=dict)
    source_fixed: dict[int, Scalar] = field(factory=dict)
    unkept: dict[Part, str] = field(factory=dict)
    """The rest of the network is as it would be without these parts."""

    def table(self, values: Mapping[Variable, Scalar]) -> list[list[Scalar | None]]:
        cells = {at: values.get(route) for at, route in routes_of(self.sides).items()}
        rows, columns = (range(len(side)) for side in self.sides)
        return [[cells.get((i, j)) for j in columns] for i in rows]

    @property
    def route_conditions(self) -> dict[str, list[list[Scalar | None]]]:
        named = {"route_min": self.route_min, "route_max": self.route_max, "route_fixed": self.route_fixed}
        return {keyword: self.table(values) for keyword, values in named.items() if values}

    @property
    def place_limits(self) -> dict[str, list[Scalar | None]]:
        return {
            keyword: [place.other_limit.bound if place.other_limit else None for place in side]
            for keyword, side in zip(("supply_min", "demand_max"), self.sides, strict=True)
            if any(place.other_limit for place in side)
        }

    def is_plain(self, programme: Programme) -> bool:
        """Whether the costs and the amounts say it all, with no relations and no other conditions."""
        if self.route_min or self.route_max or self.route_fixed or self.source_fixed or self.place_limits:
            return False
        allowed = (route for place in self.sides[0] for route in place.routes - self.forbidden)
        return ships_the_smaller_total(self.sides, list(map(programme.loss, allowed)))


def network_of(
    programme: Programme,
    groupings: Callable[[Sequence[Variable], Sequence[Constraint]], Iterable[Sequence[Ends]]],
    is_a_demand: Callable[[Constraint], bool],
) -> Network:
    """`groupings` gives the ways to find the two ends of each route. Raises UnreadableError."""
    switches = switches_of(programme)
    routes = [variable for variable in programme.variables if variable not in switches]
    model = opened(programme.constraints, switches)
    sides = best_sides(groupings(routes, model.constraints), model.constraints)
    if _receives(sides, model, is_a_demand):
        sides = sides[::-1]
    unkept = dict(programme.unkept)
    # A part is left out whole, and that may show another that cannot be kept.
    network = _network(programme, sides, switches, unkept)
    while not network.unkept.keys() <= unkept.keys():
        unkept |= network.unkept
        network = _network(programme, sides, switches, unkept)
    unkept |= dict.fromkeys(_negative(programme), "a shipment is never negative in fbsm")
    if not unkept:
        _refuse_forgotten_place(network.sides, model)
    return evolve(network, unkept=unkept)


def _receives(sides: Sequence[Side], model: Opened, is_a_demand: Callable[[Constraint], bool]) -> bool:
    """Whether the first side is the destinations, by what is opened, by its relations or by its name."""
    for routes in model.routes.values():
        if len(routes) > 1:
            return any(routes.keys() <= place.routes for place in sides[1])
    if _receives_by_its_relations(sides, model.constraints):
        return True
    return sides[0][0].limit is not None and is_a_demand(sides[0][0].limit)


def _receives_by_its_relations(sides: Sequence[Side], constraints: Sequence[Constraint]) -> bool:
    # A place between two limits may be of either side, so its upper limit stands for it.
    capped = [between_limits(side, constraints, "<=") for side in sides]
    first, second = ({place.relation for place in side} for side in capped)
    has_two_limits = [any(place.other_limit for place in side) for side in capped]
    if has_two_limits == [True, False] and second == {"<="}:
        return True
    return first == {">="} and ">=" not in second and sides[0][0].limit is not None


def _negative(programme: Programme) -> list[Part]:
    floors = (each for each in programme.constraints if each.relation != "<=" and each.bound >= 0)
    held = {min(each.summed) for each in floors if len(each.summed) == 1}
    return [part for variable, part in programme.signed.items() if variable not in held]


def _refuse_forgotten_place(sides: Sequence[Side], model: Opened) -> None:
    """Refuses a place with no limit at all. A range that is too short is likelier than an endless amount."""
    switched = set().union(*model.routes.values())
    for role, side in zip(("source", "destination"), sides, strict=True):
        for number, place in enumerate(side, 1):
            if place.limit is None and not (role == "source" and place.routes & switched):
                raise UnreadableError(f"no constraint limits the total of the {role} {place.label or number}")


def _network(
    programme: Programme, sides: Sequence[Side], switches: Set[Variable], left_out: Mapping[Part, str]
) -> Network:
    model = opened((each for each in programme.constraints if each.part not in left_out), switches)
    whole = {each: part for each, part in programme.whole.items() if part not in left_out}
    routes = routes_of(sides).values()
    constraints = _rounded(model.constraints) if whole.keys() >= set(routes) else model.constraints
    sources, destinations = (limited(side, constraints) for side in sides)
    sides = between_limits(sources, constraints, "<="), between_limits(destinations, constraints, ">=")
    network = Network(sides, unkept=dict(model.unkept))
    _add_bounds(network, constraints)
    _add_charges(network, programme, model)
    # With whole limits, some best plan is whole whether or not that is asked for.
    if not network.unkept and _has_fractions(network):
        cause = "it asks for whole shipments, but a limit is not a whole number"
        network.unkept.update((whole[route], cause) for route in whole.keys() & routes)
    return network


def _rounded(constraints: Sequence[Constraint]) -> Sequence[Constraint]:
    """Returns the limits as whole shipments meet them: at most 50.5 is at most 50."""
    rounding = {"<=": floor, ">=": ceil}
    return [
        evolve(each, bound=rounding[each.relation](each.bound))
        if each.summed and each.relation in rounding
        else each
        for each in constraints
    ]


def _has_fractions(network: Network) -> bool:
    amounts = [place.amount for side in network.sides for place in side]
    amounts += [limit or 0 for limits in network.place_limits.values() for limit in limits]
    return any(bound % 1 for bound in (*amounts, *network.route_min.values(), *network.route_max.values()))


def _add_bounds(network: Network, constraints: Iterable[Constraint]) -> None:
    """Takes in each constraint that says more than the places' own limits."""
    limits = [_limits_by_route(side) for side in network.sides]
    for each in constraints:
        if not each.summed:
            network.unkept[each.part] = "it does not limit a plain sum of shipments"
            continue
        route = min(each.summed)
        if _is_implied(each, [limit for side in limits for limit in side.get(route, ())]):
            continue
        if each.relation != ">=" and each.bound == 0:
            network.forbidden.update(each.summed)
        elif len(each.summed) == 1:
            _add_route_bound(network, route, each)
        else:
            network.unkept[each.part] = "only limits on each place's total, and on each route, can be used"


def _is_implied(constraint: Constraint, limits: Iterable[Constraint | None]) -> bool:
    return constraint.is_idle or any(implies(limit, constraint) for limit in limits if limit)


def _limits_by_route(side: Side) -> dict[Variable, tuple[Constraint | None, ...]]:
    return {route: (place.limit, place.other_limit) for place in side for route in place.routes}


def _add_route_bound(network: Network, route: Variable, constraint: Constraint) -> None:
    if constraint.relation != "<=":
        network.route_min[route] = max(constraint.bound, network.route_min.get(route, constraint.bound))
    if constraint.relation != ">=":
        network.route_max[route] = min(constraint.bound, network.route_max.get(route, constraint.bound))


def _add_charges(network: Network, programme: Programme, model: Opened) -> None:
    """Makes the cost of each switch the fixed charge of what it opens."""
    sources = {place.routes - network.forbidden: i for i, place in enumerate(network.sides[0])}
    for switch, links in model.routes.items():
        charge, routes = programme.loss(switch), frozenset(links) - network.forbidden
        if not charge or not routes:
            continue
        if routes in sources:
            network.source_fixed[sources[routes]] = network.source_fixed.get(sources[routes], 0) + charge
        elif len(routes) == 1:
            network.route_fixed[min(routes)] = network.route_fixed.get(min(routes), 0) + charge
        else:
            cause = "a binary variable may only open one whole source or one route"
            network.unkept.update(dict.fromkeys(links.values(), cause))
