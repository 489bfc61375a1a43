"""A Solver model as sources and destinations, with the constraints that we cannot keep."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import combinations

from attrs import frozen

from fbsm.formats.layouts.solver.formulas import Key, UnreadableError
from fbsm.formats.layouts.solver.model import Constraint, Model
from fbsm.formats.words.names import names_demand

_FURTHEST_LABELS = 8


@frozen
class Place:
    label: str
    cells: frozenset[Key]
    limit: Constraint | None


@frozen
class Network:
    sources: Sequence[Place]
    destinations: Sequence[Place]
    forbidden: frozenset[Key]
    unkept: Sequence[str]
    bounds: Sequence[Constraint]
    """Those on one route each."""
    has_own_relations: bool
    """Whether its limits ask for something else than to ship the smaller total."""


def network_of(model: Model) -> Network:
    """Raises UnreadableError where the constraints are not those of places at all."""
    limits: dict[frozenset[Key], Constraint] = {}
    for constraint in model.constraints:
        if not _is_empty(constraint):
            limits.setdefault(constraint.cells, constraint)
    groupings = [[_places(side, limits) for side in sides] for sides in _groupings(model)]
    first, second = max(groupings, key=_share_limited, default=([], []))
    if _share_limited([first, second]) < 0.5:
        raise UnreadableError("its constraints are not those of a transportation problem")
    sources, destinations = (second, first) if _receives(model, first, second) else (first, second)
    used = [place.limit for place in (*sources, *destinations)]
    others = [c for c in model.constraints if c not in used and not _is_empty(c)]
    closed = [c for c in others if c.cells and c.relation in ("<=", "=") and c.bound == 0]
    forbidden = frozenset(cell for constraint in closed for cell in constraint.cells)
    others = [c for c in others if c not in closed and not _is_implied(c, sources, destinations)]
    unkept = list(dict.fromkeys(c.text for c in others if len(c.cells) != 1))
    bounds = [c for c in others if len(c.cells) == 1]
    differs = bool(bounds) or not all(_usual_relations(model, sources, destinations, forbidden))
    return Network(sources, destinations, forbidden, unkept, bounds, differs)


def _is_empty(constraint: Constraint) -> bool:
    """Whether every plan keeps it."""
    return constraint.relation == "int" or (
        bool(constraint.cells) and constraint.relation == ">=" and constraint.bound <= 0
    )


def _groupings(model: Model) -> Iterator[tuple[Mapping[Key, tuple[Hashable, str]], ...]]:
    """Ways to give each cell its two ends: by row and column, or by two columns of labels to its left."""
    sheet, top, left = min(model.plan)

    def word(cells: Iterator[Key]) -> str:
        return next((text for text in map(model.sheets.text, cells) if text), "")

    yield (
        {key: (key[1], word((sheet, key[1], left - k) for k in (1, 2))) for key in model.plan},
        {key: (key[2], word((sheet, top - k, key[2]) for k in (1, 2))) for key in model.plan},
    )
    for columns in combinations(range(max(1, left - _FURTHEST_LABELS), left), 2):
        texts = (
            {key: model.sheets.text((sheet, key[1], column)) for key in model.plan} for column in columns
        )
        yield tuple({key: (text.casefold(), text) for key, text in side.items()} for side in texts)


def _places(
    ends: Mapping[Key, tuple[Hashable, str]], limits: Mapping[frozenset[Key], Constraint]
) -> list[Place]:
    groups: dict[Hashable, list[Key]] = defaultdict(list)
    for key, (group, _) in ends.items():
        groups[group].append(key)
    return [Place(ends[keys[0]][1], frozenset(keys), limits.get(frozenset(keys))) for keys in groups.values()]


def _share_limited(sides: Sequence[Sequence[Place]]) -> float:
    """The share of the places that have a limit; 0 if two cells would be the same route."""
    first, second = ({key: k for k, place in enumerate(side) for key in place.cells} for side in sides)
    if not first or len({(first[key], second[key]) for key in first}) < len(first):
        return 0
    return sum(sum(place.limit is not None for place in side) / len(side) for side in sides) / 2


def _receives(model: Model, side: Sequence[Place], other: Sequence[Place]) -> bool:
    """Whether the first side is the destinations, by its relations or by the name over its limits."""
    relations = [{place.limit.relation for place in places if place.limit} for places in (side, other)]
    if relations[0] == {">="} and ">=" not in relations[1]:
        return True
    cell = side[0].limit.bound_cell if side[0].limit else None
    return cell is not None and names_demand(model.sheets.text((cell[0], cell[1] - 1, cell[2])))


def _is_implied(constraint: Constraint, *sides: Sequence[Place]) -> bool:
    limits = [[place.limit for place in side if place.limit] for side in sides]
    if constraint.relation == "bin":
        return any(all(limit.bound <= 1 for limit in side) for side in limits)
    capping = (limit for side in limits for limit in side if limit.relation != ">=")
    return (
        constraint.relation == "<="
        and bool(constraint.cells)
        and any(constraint.cells <= limit.cells and limit.bound <= constraint.bound for limit in capping)
    )


def _usual_relations(
    model: Model, sources: Sequence[Place], destinations: Sequence[Place], forbidden: frozenset[Key]
) -> Iterator[bool]:
    """Whether each limit holds for the best plan that ships the smaller total, and nothing past any limit."""
    sides = [[place.limit for place in side if place.limit] for side in (sources, destinations)]
    if list(map(len, sides)) != [len(sources), len(destinations)]:
        return
    totals = [sum(limit.bound for limit in side) for side in sides]
    relations = [{limit.relation for limit in side if limit.bound} for side in sides]
    gains = [rate if model.maximise else -rate for rate in model.objective.terms.values()]
    is_complete = not forbidden and len(model.plan) == len(sources) * len(destinations)
    for own, other in ((0, 1), (1, 0)):
        is_even = totals[own] == totals[other]
        for limit in sides[own]:
            if totals[own] > totals[other]:
                kept = limit.relation == "<=" or not limit.bound
            elif limit.relation == "<=":
                is_filled = is_even and "<=" not in relations[other]
                kept = not limit.bound or is_filled or (min(gains) >= 0 and is_complete)
            elif limit.relation == ">=":
                kept = (is_even and ">=" not in relations[other]) or (
                    max(gains) <= 0 and ">=" not in relations[other]
                )
            else:
                kept = True
            yield kept
