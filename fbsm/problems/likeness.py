"""Problems that differ only in their costs, as several objectives or several conveyances do."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from attrs import evolve

from fbsm.errors import Fault, refuse
from fbsm.fuzzy.draft import draft_of
from fbsm.fuzzy.number import Number
from fbsm.model.conditions import OF_DESTINATIONS, OF_ROUTES, OF_SOURCES, conditions_of
from fbsm.model.problem import Problem, changed, with_origin
from fbsm.model.sides import ends_of, sides_of
from fbsm.plans.meaning import relations_of

_Item = TypeVar("_Item")


def alike(problems: Mapping[str, Problem[Number]], *, same_bounds: bool) -> list[Problem[Number]]:
    """Each with its places in the order of the first. Raises InputError, which names every difference."""
    (leader, first), *others = problems.items()
    refuse([evolve(f, file=name) for name, other in others for f in _other_places(other, first, leader)])
    arranged = {name: _in_order_of(other, first) for name, other in others}
    refuse(
        [
            evolve(f, file=name)
            for name, other in arranged.items()
            for f in _other_limits(other, first, leader, same_bounds)
        ]
    )
    return [first, *arranged.values()]


def with_amounts_of(bare: Problem[Number], first: Problem[Number], shared: Sequence[str]) -> Problem[Number]:
    """A table of costs alone, with another problem's amounts and these of its conditions."""
    refuse(list(_other_places(bare, changed(first, {"hubs": None}), "the first table")))
    arranged = _in_order_of(bare, first)
    own = changed(arranged, {name: getattr(first, name) for name in ("supply", "demand", *shared)})
    ranks = first.ranked
    return with_origin(
        own, own.ranked and ranks and evolve(own.ranked, supply=ranks.supply, demand=ranks.demand)
    )


def _other_places(problem: Problem[Number], first: Problem[Number], leader: str) -> Iterator[Fault]:
    for role, ours, theirs in (
        ("source", problem.sources, first.sources),
        ("destination", problem.destinations, first.destinations),
    ):
        yield from (
            Fault(found=label, expected=f"a {role} of {leader}") for label in ours if label not in theirs
        )
        yield from (
            Fault(expected=f"the {role} {label!r}, as in {leader}") for label in theirs if label not in ours
        )
    own, wanted = (", ".join(each.name for each in p.conveyances or ()) for p in (problem, first))
    if own != wanted:
        yield Fault(found=own, expected=f"the conveyances of {leader}, in order: {wanted or 'none'}")
    if set(problem.hubs or ()) != set(first.hubs or ()):
        yield Fault(found=", ".join(problem.hubs or ()), expected=f"the same hubs as in {leader}")


def _in_order_of(problem: Problem[Number], first: Problem[Number]) -> Problem[Number]:
    if (problem.sources, problem.destinations) == (first.sources, first.destinations):
        return problem
    rows = list(map(problem.sources.index, first.sources))
    columns = list(map(problem.destinations.index, first.destinations))

    def matrix(lines: Sequence[Sequence[_Item]]) -> list[list[_Item]]:
        return [_taken(lines[top + i], columns) for top in range(0, len(lines), len(rows)) for i in rows]

    changes: dict[str, object] = {}
    for name in ("costs", "supply", "demand", "sources", "destinations", *conditions_of(problem)):
        if name in ("costs", *OF_ROUTES):
            changes[name] = matrix(getattr(problem, name))
        elif name in ("supply", "sources", "supply_is", *OF_SOURCES):
            changes[name] = _taken(getattr(problem, name), rows)
        elif name in ("demand", "destinations", "demand_is", *OF_DESTINATIONS):
            changes[name] = _taken(getattr(problem, name), columns)
    origin = (ranked := problem.ranked) and evolve(
        ranked,
        costs=matrix(ranked.costs),
        supply=_taken(ranked.supply, rows),
        demand=_taken(ranked.demand, columns),
    )
    return with_origin(changed(problem, changes), origin)


def _taken(items: Sequence[_Item], order: Sequence[int]) -> list[_Item]:
    return [items[k] for k in order]


def _spelled(number: Number | None) -> str:
    """A number without spread is the same in every kind."""
    if number is None:
        return "none"
    return str(number) if len(set(number.levels)) > 1 else str(draft_of(number.levels[0]))


def _limits(problem: Problem[Number], of_routes: bool) -> dict[str, str]:
    limits = {
        f"the {side.name} of {label}": _spelled(amount)
        for side in sides_of(problem)
        for label, amount in zip(side.labels, side.amounts, strict=True)
    }
    for side, marks in zip(sides_of(problem), relations_of(problem), strict=True):
        for label, by_level in zip(side.labels, marks, strict=True):
            limits[f"the relation to the {side.name} of {label}"] = " and ".join(dict.fromkeys(by_level))
    for name, bounds in (("minimum", problem.route_min), ("maximum", problem.route_max)):
        for cell in bounds.cells() if bounds and of_routes else ():
            limits[f"the {name} of {', '.join(ends_of(problem, cell))}"] = _spelled(
                bounds.at(*cell) if bounds else None
            )
    return limits


def _other_limits(
    problem: Problem[Number], first: Problem[Number], leader: str, of_routes: bool
) -> list[Fault]:
    ours, theirs = _limits(problem, of_routes), _limits(first, of_routes)
    differing = [what for what in theirs | ours if ours.get(what, "none") != theirs.get(what, "none")]
    # Other amounts change the relations too, which is no news.
    causes = [what for what in differing if not what.startswith("the relation")] or differing
    return [
        Fault(found=ours.get(what, "none"), expected=f"{theirs.get(what, 'none')} as {what}, as in {leader}")
        for what in causes
    ]
