"""The binary variables that open a source or a route, as in `shipped <= capacity * open`."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import NamedTuple

from fbsm.formats.programme import Constraint, Part, Programme, UnreadableError, Variable, constraint_of


class Opened(NamedTuple):
    """The constraints as they are when every switch is on."""

    constraints: Sequence[Constraint]
    routes: Mapping[Variable, Mapping[Variable, Part]]
    """For each switch, the routes that it opens, and the part that says so."""
    unkept: Mapping[Part, str]


def switches_of(programme: Programme) -> set[Variable]:
    shared = [each for each in programme.constraints if len(each.terms) > 1]
    binaries = _binaries(programme)
    switches = binaries.intersection(map(_opener, shared))
    if switches:
        # The switch of a source with no capacity drops out of its constraint.
        switches |= binaries.difference(*(each.terms for each in shared))
    if any(programme.loss(switch) < 0 for switch in switches):
        raise UnreadableError("its objective gains from opening a source or a route, even an unused one")
    return switches


def _binaries(programme: Programme) -> set[Variable]:
    ceilings = (each for each in programme.constraints if (each.relation, each.bound) == ("<=", 1))
    return programme.whole.keys() & {min(each.summed) for each in ceilings if len(each.summed) == 1}


def _opener(constraint: Constraint) -> Variable | None:
    """Returns y if the constraint has the form `something <= M * y`."""
    if constraint.relation == "=" or constraint.bound or len(constraint.terms) < 2:
        return None
    is_ceiling = constraint.relation == "<="
    larger_side = [variable for variable, rate in constraint.terms.items() if (rate < 0) == is_ceiling]
    return larger_side[0] if len(larger_side) == 1 else None


def opened(constraints: Iterable[Constraint], switches: Set[Variable]) -> Opened:
    plain, unkept = [], {}
    routes: dict[Variable, dict[Variable, Part]] = defaultdict(dict)
    for each in constraints:
        own = switches & each.terms.keys()
        if not own:
            plain.append(each)
        elif own == {_opener(each)}:
            (switch,), terms = own, dict(each.terms)
            size = -terms.pop(switch)
            plain.append(constraint_of(each.part, terms, each.relation, size))
            routes[switch] |= dict.fromkeys(terms, each.part)
        elif not (each.summed == own and _allows_any_choice(each)):
            unkept[each.part] = "a binary variable may only open one source or one route, with no other rule"
    return Opened(plain, routes, unkept)


def _allows_any_choice(constraint: Constraint) -> bool:
    return constraint.is_idle or (constraint.relation == "<=" and constraint.bound >= len(constraint.terms))
