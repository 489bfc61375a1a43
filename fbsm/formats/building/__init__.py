"""A reading's cells as a problem. Every fault is placed in its file."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import TYPE_CHECKING, cast

from fbsm.errors import Fault, InputError, refuse
from fbsm.formats.building.routes import cost_cells
from fbsm.formats.building.sides import NO_AMOUNT, Side, hubs_of, sides_of
from fbsm.formats.building.values import Spelling, Values
from fbsm.formats.cells.numbers import Broken, is_forbidden, what_is_broken
from fbsm.formats.cells.signs import unsigned
from fbsm.formats.limits import MOST_CELLS_ONE_BY_ONE
from fbsm.formats.reading import Reading
from fbsm.formats.words.labels import label_key
from fbsm.fuzzy.draft import Draft, NumberLike, Printed, draft_of, printed
from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import OF_ROUTES
from fbsm.model.left_out import LeftOut
from fbsm.model.problem import Problem, Sense, changed, with_origin

if TYPE_CHECKING:
    from fbsm.formats.building.conditions import ConditionReader
    from fbsm.model.ranked import Ranked

__all__ = ["Spelling", "problem_from"]

_Rows = Sequence[Sequence[NumberLike | None]]


def problem_from(reading: Reading, spelling: Spelling, left_out: Sequence[LeftOut] = ()) -> Problem[Number]:
    problem = _Builder(reading, spelling).problem(left_out)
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


class _Builder:
    def __init__(self, reading: Reading, spelling: Spelling) -> None:
        self._reading = reading
        self._values = Values(reading.costs.cells, [part.cells for part in reading.all_parts[1:]], spelling)
        self._hubs = hubs_of(reading)
        self._sides = sides_of(reading, self._hubs, self._values)
        self._conveyances = reading.conveyances
        self._cells = cost_cells(reading, self._sides, self._conveyances)

    def problem(self, left_out: Sequence[LeftOut]) -> Problem[Number]:
        costs, supply, demand = self._costs(), self._amounts(0), self._amounts(1)
        conditions, capacities = self._conditions(), self._capacities()
        self._values.refuse_faults()
        m = len(supply)
        problem = self._plain_problem(costs[:m] if self._conveyances else costs, supply, demand)
        if self._conveyances:
            conditions = _as_solid(self._conveyances, capacities, {"costs": costs, **conditions}, m)
        if left_out:
            conditions["left_out"] = left_out
        try:
            return with_origin(changed(problem, conditions) if conditions else problem, self._origin())
        except InputError as error:
            faults = map(self._condition_reader.placed, error.faults)
            raise type(error)(*faults, omitted=error.omitted) from None

    def _plain_problem(
        self, costs: _Rows, supply: Sequence[NumberLike], demand: Sequence[NumberLike]
    ) -> Problem[Number]:
        """Returns the problem without its side conditions."""
        refuse([fault for side in self._sides for fault in _broken_labels(side)])
        sources, destinations = (side.labels if any(side.labels) else None for side in self._sides)
        sense: Sense = "max" if self._reading.maximise else "min"
        try:
            return Problem(costs, supply, demand, sources, destinations, sense)
        except InputError as error:
            raise type(error)(*map(self._placed, error.faults), omitted=error.omitted) from None

    def _conditions(self) -> dict[str, object]:
        conditions = dict(self._reading.conditions)
        if self._hubs:
            conditions["hubs"] = [label for label in self._sides[0].labels if label_key(label) in self._hubs]
        if not self._reading.stated:
            return conditions
        return conditions | self._condition_reader.read(self._reading.stated)

    @cached_property
    def _condition_reader(self) -> "ConditionReader":
        from fbsm.formats.building.conditions import ConditionReader

        marks = {text: not is_forbidden(text) for text in set().union(*self._cells.rows)}
        allowed = [marks[text] for row in self._cells.rows for text in row]
        return ConditionReader(self._sides, self._conveyances, allowed, self._values)

    def _capacities(self) -> list[NumberLike]:
        if self._reading.capacities is None:
            return []
        cells = self._reading.capacities.cells
        return [
            self._values.number(cells, t, partial(cells.fault, k)).plain for k, t in enumerate(cells.texts)
        ]

    def _origin(self) -> "Ranked | None":
        if self._values.ranking is None:
            return None
        from fbsm.model.ranked import Ranked

        costs = [list(map(self._values.printed.get, row)) for row in self._cells.rows]
        supply, demand = map(self._printed_amounts, self._sides)
        return Ranked(self._values.ranking, costs, supply, demand)

    def _printed_amounts(self, side: Side) -> list[Printed]:
        if side.amounts is None:
            return [printed(draft_of(1))] * len(side.labels)
        texts, zero = side.amounts.cells.texts, printed(draft_of(0))
        return [zero if k == NO_AMOUNT else self._values.printed[unsigned(texts[k])] for k in side.places]

    def _costs(self) -> _Rows:
        rows = self._cells.rows
        if self._values.ranking is None and len(rows) * len(rows[0]) > MOST_CELLS_ONE_BY_ONE:
            from fbsm.formats.cells.bulk import read_costs

            if matrix := read_costs(rows, self._values.reader(self._reading.costs.cells), self._cost):
                return matrix
        drafts = ([self._cost(i, j) for j in range(len(row))] for i, row in enumerate(rows))
        return [[None if draft is None else draft.plain for draft in row] for row in drafts]

    def _cost(self, i: int, j: int) -> Draft | None:
        text, fault = self._cells.rows[i][j], partial(self._cost_fault, i, j)
        tables = self._reading.cost_tables
        cells = tables[min(i // len(self._sides[0].labels), len(tables) - 1)].cells
        if not text:
            return self._values.reader(cells).note(fault("a cost; mark a forbidden route with - or M"))
        if unsigned(text) != text:
            return self._values.reader(cells).note(
                fault("a cost; a sign such as <= belongs only before a supply or a demand")
            )
        return None if is_forbidden(text) else self._values.number(cells, text, fault)

    def _amounts(self, axis: int) -> list[NumberLike]:
        side = self._sides[axis]
        if side.amounts is None:
            return [1] * len(side.labels)
        cells, amounts = side.amounts.cells, []
        for k, place in enumerate(side.places):
            fault = partial(self._amount_fault, axis, k)
            text = "0" if place == NO_AMOUNT else unsigned(cells.texts[place])
            amounts.append(self._values.number(cells, text, fault))
            if amounts[-1].levels[0] < 0:
                self._values.reader(cells).note(fault("an amount that is not negative"))
        return [amount.plain for amount in amounts]

    def _cost_fault(self, i: int, j: int, expected: str) -> Fault:
        sources, destinations = (side.labels for side in self._sides)
        labels = sources[i % len(sources)], destinations[j]
        cells, k = self._cells.find(i, j)
        return cells.fault(k, expected, *(labels[::-1] if self._reading.transposed else labels))

    def _amount_fault(self, axis: int, k: int, expected: str) -> Fault:
        side = self._sides[axis]
        if side.amounts is None:
            return Fault(expected=expected)
        labels = side.labels[k], side.amounts.name or ("supply", "demand")[axis]
        return side.amounts.cells.fault(
            side.places[k], expected, *(labels if side.amounts.is_column else labels[::-1])
        )

    def _placed(self, fault: Fault) -> Fault:
        """A fault that Problem placed by source and destination, placed in the file."""
        (m, n), i, j = (len(side.labels) for side in self._sides), fault.row, fault.column
        if not (i and j):
            return _at_label(self._sides[0 if i else 1], i or j, fault)
        if i > m:
            return self._amount_fault(1, j - 1, fault.expected)
        if j > n:
            return self._amount_fault(0, i - 1, fault.expected)
        return self._cost_fault(i - 1, j - 1, fault.expected)


def _as_solid(
    names: Sequence[str], capacities: Sequence[NumberLike], keywords: Mapping[str, object], m: int
) -> dict[str, object]:
    """Gives each conveyance its own m rows of the costs, and of each condition on routes."""
    stacked = {
        key: cast("Sequence[object]", keywords[key]) for key in ("costs", *OF_ROUTES) if key in keywords
    }
    conveyances = [
        {"name": name, "capacity": capacity}
        | {key: rows[k * m : (k + 1) * m] for key, rows in stacked.items()}
        for k, (name, capacity) in enumerate(zip(names, capacities, strict=True))
    ]
    return {**keywords, **dict.fromkeys(stacked), "conveyances": conveyances}


def _at_label(side: Side, number: int | None, fault: Fault) -> Fault:
    cells = side.label_cells
    if not number or cells is None:
        return fault
    place = number - 1 if cells.size == len(side.labels) else cells.texts.index(side.labels[number - 1])
    return cells.fault(place, fault.expected)


def _broken_labels(side: Side) -> Iterator[Fault]:
    for label in side.labels:
        if isinstance(label, Broken) and side.label_cells:
            yield side.label_cells.fault(side.label_cells.texts.index(label), what_is_broken(label))
