"""A reading's cells as a problem. Every fault is placed in its file."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import chain, count, islice
from operator import add
from typing import TYPE_CHECKING, cast

from attrs import frozen

from fbsm.errors import Fault, InputError, refuse
from fbsm.formats.cells.number_reader import NumberReader
from fbsm.formats.cells.numbers import Broken, is_forbidden, what_is_broken
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.containers.grid import Grid
from fbsm.formats.limits import MOST_CELLS_ONE_BY_ONE, check_cells
from fbsm.formats.reading import Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Lanes
from fbsm.formats.words.labels import Places, label_key
from fbsm.fuzzy.draft import Draft, NumberLike, Printed, draft_of, printed
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem, changed, with_origin

if TYPE_CHECKING:
    from fbsm.fuzzy.ranking import Ranking
    from fbsm.model.ranked import Ranked


@frozen
class _Side:
    """The sources or the destinations, in the problem's order."""

    labels: Sequence[str]
    label_cells: Area | None
    amounts: Block | None
    places: Sequence[int]
    """Where each one's amount is in `amounts`; -1 for a hub that has none."""


@frozen
class Spelling:
    """How cells become numbers."""

    decimal: DecimalMark | None = None
    ranking: "Ranking | None" = None


def problem_from(reading: Reading, spelling: Spelling) -> Problem[Number]:
    problem = _Builder(reading, spelling).problem()
    if reading.check:
        reading.check(_with_printed_amounts(problem))
    return problem


def _with_printed_amounts(problem: Problem[Number]) -> Problem[Number]:
    """A total in a corner is that of the amounts as they are printed, not of their ranks."""
    if ranked := problem.ranked:
        supply, demand = (
            [cast(NumberLike, cell.draft) for cell in side] for side in (ranked.supply, ranked.demand)
        )
        with suppress(InputError):
            return Problem(problem.costs, supply, demand)
    return problem


def number_in(
    numbers: NumberReader, text: str, fault: Callable[[str], Fault], ranking: "Ranking | None"
) -> tuple[Draft, Printed | None]:
    """A cell's number, or else its rank and what was printed."""
    if ranking is None:
        return numbers.read_in_order(text, fault), None
    from fbsm.fuzzy.ranking.formula import FormulaError

    cell = numbers.read_printed(text, fault)
    try:
        return draft_of(ranking.rank(cell)), cell
    except FormulaError as error:
        return numbers.note(fault(str(error))), cell


class _Builder:
    def __init__(self, reading: Reading, spelling: Spelling) -> None:
        decimal, self._ranking = spelling.decimal, spelling.ranking
        self._printed: dict[str, Printed] = {}
        self._reading, costs, flip = reading, reading.costs, -1 if reading.transposed else 1
        areas = [part.cells for part in reversed(reading.parts.values())]
        self._numbers: dict[Grid, NumberReader] = {}
        for area in areas:
            self._numbers.setdefault(
                area.grid, NumberReader(_of_grid(areas, area.grid), decimal, area.grid.mark)
            )
        self._cell: Callable[[int, int], int]
        self._hubs = _hubs(costs) if isinstance(costs, Lanes) and reading.supply else set()
        if isinstance(costs, Lanes):
            ends = (costs.sources, costs.destinations)[::flip]
            self._sides = [
                self._listed(*pair) for pair in zip(ends, (reading.supply, reading.demand), strict=True)
            ]
            self._texts, self._cell = self._spread(costs.cells, ends)
        else:
            axes = zip(
                (costs.row_labels, costs.column_labels)[::flip], costs.cells.shape[::flip], strict=True
            )
            self._sides = [
                _aligned(*axis, part)
                for axis, part in zip(axes, (reading.supply, reading.demand), strict=True)
            ]
            down, across = (len(costs.cells.columns), 1)[::flip]
            self._texts = (
                list(zip(*costs.cells.lines, strict=True)) if reading.transposed else costs.cells.lines
            )
            self._cell = lambda i, j: i * down + j * across

    def problem(self) -> Problem[Number]:
        costs = self._costs()
        supply, demand = (
            [self._amount(axis, k) for k in range(len(self._sides[axis].labels))] for axis in (0, 1)
        )
        for numbers in self._numbers.values():
            numbers.note_suspects()
            numbers.finish()
        refuse([fault for side in self._sides for fault in _broken_labels(side)])
        sources, destinations = (side.labels if any(side.labels) else None for side in self._sides)
        try:
            problem = Problem(
                costs, supply, demand, sources, destinations, sense="max" if self._reading.maximise else "min"
            )
        except InputError as error:
            raise type(error)(*map(self._placed, error.faults), omitted=error.omitted) from None
        conditions = dict(self._reading.conditions)
        if self._hubs:
            conditions["hubs"] = [label for label in problem.sources if label_key(label) in self._hubs]
        return with_origin(changed(problem, conditions) if conditions else problem, self._origin())

    def _number(self, numbers: NumberReader, text: str, fault: Callable[[str], Fault]) -> Draft:
        number, as_printed = number_in(numbers, text, fault, self._ranking)
        if as_printed:
            self._printed[text] = as_printed
        return number

    def _origin(self) -> "Ranked | None":
        if self._ranking is None:
            return None
        from fbsm.model.ranked import Ranked

        zero, one = printed(draft_of(0)), printed(draft_of(1))
        supply, demand = (
            [zero if k < 0 else self._printed[side.amounts.cells.texts[k]] for k in side.places]
            if side.amounts
            else [one] * len(side.labels)
            for side in self._sides
        )
        return Ranked(
            self._ranking, [list(map(self._printed.get, row)) for row in self._texts], supply, demand
        )

    def _costs(self) -> Sequence[Sequence[NumberLike | None]]:
        if self._ranking is None and len(self._texts) * len(self._texts[0]) > MOST_CELLS_ONE_BY_ONE:
            from fbsm.formats.cells.bulk import read_costs

            if matrix := read_costs(self._texts, self._numbers[self._reading.costs.cells.grid], self._cost):
                return matrix
        return [
            [None if (cost := self._cost(i, j)) is None else cost.plain for j in range(len(row))]
            for i, row in enumerate(self._texts)
        ]

    def _cost(self, i: int, j: int) -> Draft | None:
        numbers, text = self._numbers[self._reading.costs.cells.grid], self._texts[i][j]
        if not text:
            return numbers.note(self._cost_fault(i, j, "a cost; mark a forbidden route with - or M"))
        return None if is_forbidden(text) else self._number(numbers, text, partial(self._cost_fault, i, j))

    def _amount(self, axis: int, k: int) -> NumberLike:
        side = self._sides[axis]
        if side.amounts is None:
            return 1
        if side.places[k] < 0:
            return 0
        numbers, fault = self._numbers[side.amounts.cells.grid], partial(self._amount_fault, axis, k)
        amount = self._number(numbers, side.amounts.cells.texts[side.places[k]], fault)
        if amount.levels[0] < 0:
            numbers.note(fault("an amount that is not negative"))
        return amount.plain

    def _cost_fault(self, i: int, j: int, expected: str) -> Fault:
        row, column = (self._sides[0].labels[i], self._sides[1].labels[j])[
            :: -1 if self._reading.transposed else 1
        ]
        return self._reading.costs.cells.fault(self._cell(i, j), expected, row, column)

    def _amount_fault(self, axis: int, k: int, expected: str) -> Fault:
        side = self._sides[axis]
        if side.amounts is None:
            return Fault(expected=expected)
        labels = side.labels[k], side.amounts.name or ("supply", "demand")[axis]
        return side.amounts.cells.fault(
            side.places[k], expected, *labels[:: 1 if side.amounts.is_column else -1]
        )

    def _placed(self, fault: Fault) -> Fault:
        """A fault that Problem placed by source and destination, placed in the file."""
        (m, n), i, j = map(len, (side.labels for side in self._sides)), fault.row, fault.column
        if i and j:
            if i <= m and j <= n:
                return self._cost_fault(i - 1, j - 1, fault.expected)
            return (
                self._amount_fault(0, i - 1, fault.expected)
                if i <= m
                else self._amount_fault(1, j - 1, fault.expected)
            )
        side = self._sides[0 if i else 1]
        if (k := i or j) and (cells := side.label_cells):
            place = k - 1 if cells.size == len(side.labels) else cells.texts.index(side.labels[k - 1])
            return cells.fault(place, fault.expected)
        return fault

    def _listed(self, ends: Area, amounts: Block | None) -> _Side:
        """The places of a list of lanes: those that have amounts, or else those that it names."""
        if amounts is None or amounts.labels is None:
            return _Side(list(dict.fromkeys(_spellings(ends).values())), ends, None, ())
        labels, texts = amounts.labels, amounts.cells.texts
        if labels is not ends:
            # A list of all places may give each source a demand of 0, and each destination a supply of 0.
            known = set(map(label_key, ends.distinct))
            kept = [k for k, label in enumerate(labels.texts) if texts[k] != "0" or label_key(label) in known]
            bare = self._hubs.difference(label_key(labels.texts[k]) for k in kept)
            hubs = [label for label in dict.fromkeys(_spellings(ends).values()) if label_key(label) in bare]
            return _Side([*(labels.texts[k] for k in kept), *hubs], labels, amounts, kept + [-1] * len(hubs))
        numbers, spelling = self._numbers[ends.grid], _spellings(ends)
        places = dict.fromkeys(spelling.values(), -1)
        for (written, text), k in dict(zip(zip(ends.texts, texts, strict=True), count())).items():
            first = places[label := spelling[written]]
            if first < 0 or not texts[first]:
                places[label] = k
            elif text:
                same = f"{texts[first]}, since {label} has one amount, the same in each of its rows"
                values = {numbers.read(texts[at], partial(amounts.cells.fault, at)) for at in (first, k)}
                if len(values) > 1:
                    numbers.note(amounts.cells.fault(k, same, label, amounts.name))
        at = [k if texts[k] or label_key(label) not in self._hubs else -1 for label, k in places.items()]
        return _Side(list(places), ends, amounts, at)

    def _spread(
        self, cells: Area, ends: Sequence[Area]
    ) -> tuple[list[Sequence[str]], Callable[[int, int], int]]:
        """The lanes' costs as rows, with the mark of a forbidden route where there is no lane."""
        m, n = (len(side.labels) for side in self._sides)
        check_cells(m * n)
        starts, stops = (
            _indices(*triple) for triple in zip(ends, self._sides, ("supply", "demand"), (n, 1), strict=True)
        )
        routes = list(map(add, starts, stops))
        flat, seen = ["-"] * (m * n), bytearray(m * n)
        for route, text in zip(routes, cells.texts, strict=True):
            flat[route] = text
            seen[route] = 1
        lane_of = cache(lambda: dict(zip(routes, count())))
        if seen.count(1) < len(routes):
            again = (lane_of()[route] for k, route in enumerate(routes) if lane_of()[route] != k)
            expected = "one row for each lane, but this lane has two"
            refuse([cells.fault(k, expected, ends[0].texts[k], ends[1].texts[k]) for k in islice(again, 100)])
        return [flat[k : k + n] for k in range(0, m * n, n)], lambda i, j: lane_of()[i * n + j]


def _hubs(lanes: Lanes) -> set[str]:
    """The places that both receive and send. A lane from a name to itself shows that it names two places."""
    shared = set(map(label_key, lanes.sources.distinct)) & set(map(label_key, lanes.destinations.distinct))
    pairs = zip(lanes.sources.texts, lanes.destinations.texts, strict=True)
    return set() if not shared or any(label_key(a) == label_key(b) for a, b in pairs) else shared


def _spellings(ends: Area) -> dict[str, str]:
    """Each label's first spelling, so that Leeds and LEEDS are one place."""
    first: dict[str, str] = {}
    return {label: first.setdefault(label_key(label), label) for label in ends.distinct}


def _of_grid(areas: Sequence[Area], grid: Grid) -> Iterator[str]:
    return chain.from_iterable(area.texts for area in areas if area.grid is grid)


def _indices(ends: Area, side: _Side, amount: str, step: int) -> Iterator[int]:
    places, index = Places(side.labels), {}
    for label in ends.distinct:
        if (k := places.find(label)) is None:
            raise InputError(
                ends.fault(ends.texts.index(label), f"a place that has a {amount}, {places.such_as}")
            )
        index[label] = k * step
    if side.label_cells and (
        idle := sorted(set(range(len(side.labels))) - {k // step for k in index.values()})
    ):
        expected = "a place that has a lane; remove it, or give it a lane with - as its cost"
        refuse([side.label_cells.fault(side.places[k], expected) for k in idle])
    return map(index.__getitem__, ends.texts)


def _aligned(labels: Area | None, size: int, amounts: Block | None) -> _Side:
    """A matrix's rows or columns, with their amounts found by label where both have labels."""
    theirs = amounts.labels if amounts else None
    if not (labels and theirs and amounts) or labels.texts == theirs.texts:
        known = labels or theirs
        return _Side(known.texts if known else [""] * size, known, amounts, range(size))
    places, wanted = Places(theirs.texts), Places(labels.texts)
    found = [places.find(label) for label in labels.texts]
    faults = [
        labels.fault(k, f"a place that has an amount, {places.such_as}")
        for k, at in enumerate(found)
        if at is None
    ]
    first = {at: k for k, at in reversed(list(enumerate(found)))}
    faults += [
        labels.fault(k, "each place once") for k, at in enumerate(found) if at is not None and first[at] != k
    ]
    spare = sorted(set(range(theirs.size)).difference(found))
    refuse(
        faults
        + [theirs.fault(k, f"one amount for each place that has costs, {wanted.such_as}") for k in spare]
    )
    return _Side(labels.texts, labels, amounts, [at for at in found if at is not None])


def _broken_labels(side: _Side) -> Iterator[Fault]:
    for label in side.labels:
        if isinstance(label, Broken) and (cells := side.label_cells):
            yield cells.fault(cells.texts.index(label), what_is_broken(label))
