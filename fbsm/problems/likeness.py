"""Problems that differ only in their costs, as several objectives or several conveyances do."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from attrs import evolve

from fbsm.errors import Fault, refuse
from fbsm.fuzzy.draft import draft_of
from fbsm.fuzzy.levels import has_spread
from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import CONDITIONS, HUBS, LIMITS
from fbsm.model.problem import Problem, changed, with_origin
from fbsm.model.sides import routes_of, sides_of
from fbsm.model.stated import on_places, on_routes, stated
from fbsm.plans.meaning import relations_of

_Item = TypeVar("_Item")


def alike(problems: Mapping[str, Problem[Number]]) -> list[Problem[Number]]:
    """Returns the problems with their places in the order of the first.

    Raises InputError, which names every difference.
    """
    (leader, first), *others = problems.items()
    refuse(
        [
            evolve(fault, file=name)
            for name, other in others
            for fault in _differences_in_places(other, first, leader)
        ]
    )
    arranged = {name: _in_order_of(other, first) for name, other in others}
    refuse(
        [
            evolve(fault, file=name)
            for name, other in arranged.items()
            for fault in _differences_in_limits(other, first, leader)
        ]
    )
    return [first, *arranged.values()]


def with_amounts_of(bare: Problem[Number], first: Problem[Number], shared: Sequence[str]) -> Problem[Number]:
    """Gives a table of costs alone the amounts of another problem, and these of its conditions."""
    refuse(list(_differences_in_places(bare, changed(first, {HUBS.name: None}), "the first table")))
    arranged = _in_order_of(bare, first)
    own = changed(arranged, {name: getattr(first, name) for name in ("supply", "demand", *shared)})
    if arranged.ranked is None or first.ranked is None:
        return with_origin(own, None)
    return with_origin(own, evolve(arranged.ranked, supply=first.ranked.supply, demand=first.ranked.demand))


def _differences_in_places(problem: Problem[Number], first: Problem[Number], leader: str) -> Iterator[Fault]:
    ours, theirs = routes_of(problem), routes_of(first)
    yield from _differences_in_labels("source", ours.sources, theirs.sources, leader)
    yield from _differences_in_labels("destination", ours.destinations, theirs.destinations, leader)
    if ours.conveyances != theirs.conveyances:
        wanted = ", ".join(theirs.conveyances) or "none"
        yield Fault(
            found=", ".join(ours.conveyances), expected=f"the conveyances of {leader}, in order: {wanted}"
        )
    if set(problem.hubs or ()) != set(first.hubs or ()):
        yield Fault(found=", ".join(problem.hubs or ()), expected=f"the same hubs as in {leader}")


def _differences_in_labels(
    role: str, ours: Sequence[str], theirs: Sequence[str], leader: str
) -> Iterator[Fault]:
    for label in ours:
        if label not in theirs:
            yield Fault(found=label, expected=f"a {role} of {leader}")
    for label in theirs:
        if label not in ours:
            yield Fault(expected=f"the {role} {label!r}, as in {leader}")


def _in_order_of(problem: Problem[Number], first: Problem[Number]) -> Problem[Number]:
    if (problem.sources, problem.destinations) == (first.sources, first.destinations):
        return problem
    rows = list(map(problem.sources.index, first.sources))
    columns = list(map(problem.destinations.index, first.destinations))

    def matrix(lines: Sequence[Sequence[_Item]]) -> list[list[_Item]]:
        return [_taken(table[i], columns) for table in routes_of(problem).tables(lines) for i in rows]

    changes: dict[str, object] = {
        "costs": matrix(problem.costs),
        "supply": _taken(problem.supply, rows),
        "demand": _taken(problem.demand, columns),
        "sources": first.sources,
        "destinations": first.destinations,
    }
    orders = {"source": rows, "destination": columns}
    for record in stated(problem, CONDITIONS):
        values = getattr(problem, record.name)
        if record.along == "route":
            changes[record.name] = matrix(values)
        elif record.along in orders:
            changes[record.name] = _taken(values, orders[record.along])
    origin = problem.ranked
    if origin:
        supply, demand = _taken(origin.supply, rows), _taken(origin.demand, columns)
        origin = evolve(origin, costs=matrix(origin.costs), supply=supply, demand=demand)
    return with_origin(changed(problem, changes), origin)


def _taken(items: Sequence[_Item], order: Sequence[int]) -> list[_Item]:
    return [items[k] for k in order]


def _spelled(number: Number | None) -> str:
    """Spells a number so that one without any spread reads the same in every kind."""
    if number is None:
        return "none"
    return str(draft_of(number if has_spread(number.levels) else number.levels[0]))


def _differences_in_limits(problem: Problem[Number], first: Problem[Number], leader: str) -> list[Fault]:
    ours, theirs = (dict([*_limits_of_places(each), *_limits_of_routes(each)]) for each in (problem, first))
    # Different amounts make the relations differ too, so those are named only if nothing else differs.
    return _differences(ours, theirs, leader) or _differences(
        dict(_relations(problem)), dict(_relations(first)), leader
    )


def _differences(ours: dict[str, str], theirs: dict[str, str], leader: str) -> list[Fault]:
    faults = []
    for what in theirs | ours:
        found, wanted = ours.get(what, "none"), theirs.get(what, "none")
        if found != wanted:
            faults.append(Fault(found=found, expected=f"{wanted} as {what}, as in {leader}"))
    return faults


def _relations(problem: Problem[Number]) -> Iterator[tuple[str, str]]:
    for side, relations in zip(sides_of(problem), relations_of(problem), strict=True):
        for label, by_level in zip(side.labels, relations, strict=True):
            yield f"the relation to the {side.name} of {label}", " and ".join(dict.fromkeys(by_level))


def _limits_of_places(problem: Problem[Number]) -> Iterator[tuple[str, str]]:
    """Each limit of each place in words, with its value as text."""
    for side in sides_of(problem):
        for label, amount in zip(side.labels, side.amounts, strict=True):
            yield f"the {side.name} of {label}", _spelled(amount)
        for record, limits in on_places(problem, LIMITS, side.role):
            for label, limit in zip(side.labels, limits, strict=True):
                yield f"the {record.title.lower()} of {label}", _spelled(limit)


def _limits_of_routes(problem: Problem[Number]) -> Iterator[tuple[str, str]]:
    routes = routes_of(problem)
    for record, limits in on_routes(problem, LIMITS):
        for cell in limits.cells():
            yield f"the {record.word} of {', '.join(routes.ends(cell))}", _spelled(limits.at(*cell))
