"""A problem from a grid laid out like the paper's Table 1."""

from collections.abc import Sequence
from functools import partial
from itertools import chain

from fbsm.errors import Fault, InputError, NumberError
from fbsm.formats.cells import cell_readings, is_forbidden, is_number
from fbsm.formats.doubts import fault_at, refuse_doubts
from fbsm.formats.grid import Grid, Row
from fbsm.formats.layout import Layout, find_layout
from fbsm.formats.names import asks_to_maximise, names_demand, names_supply, names_total
from fbsm.formats.number_reader import NumberReader
from fbsm.formats.scalars import CellError, DecimalMark
from fbsm.fuzzy.draft import Draft, NumberLike
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number, total
from fbsm.model.intake import refuse
from fbsm.model.problem import Array, Problem

MOST_CELLS_ONE_BY_ONE = 2000


def problem_from(grid: Grid, decimal: DecimalMark | None) -> Problem[Number]:
    layout = find_layout(grid)
    refuse_doubts(grid, layout)
    table = _Table(grid, layout, decimal)
    costs = table.costs()
    side = [table.amount(row, layout.margin_column) for row in layout.body]
    foot = [table.amount(layout.margin_row, column) for column in layout.columns]
    table.numbers.finish()
    rows, columns = list(map(layout.label, layout.body)), list(map(layout.head, layout.columns))
    if layout.transposed:
        side, foot, rows, columns = foot, side, columns, rows
    corner = layout.header.cells[: layout.columns[0]] if layout.header else ()
    maximise = any(map(asks_to_maximise, [*corner, *(" ".join(row.cells) for row in layout.above)]))
    try:
        labels = (rows if any(rows) else None, columns if any(columns) else None)
        problem = Problem(costs, side, foot, *labels, "max" if maximise else "min")
    except InputError as error:
        raise type(error)(*map(table.placed, error.faults), omitted=error.omitted) from None
    refuse(table.wrong_totals(problem))
    return problem


class _Table:
    def __init__(self, grid: Grid, layout: Layout, decimal: DecimalMark | None) -> None:
        self._grid, self._layout = grid, layout
        self._texts = [[row.cells[c] for c in layout.columns] for row in layout.body]
        margins = [
            *(row.at(layout.margin_column) for row in layout.body),
            *map(layout.margin_row.at, layout.columns),
        ]
        self.numbers = NumberReader(chain(margins, *self._texts), decimal, grid.mark)

    def costs(self) -> Sequence[Sequence[NumberLike | None]] | Array:
        """By source and then destination."""
        layout = self._layout
        if len(layout.body) * len(layout.columns) > MOST_CELLS_ONE_BY_ONE:
            from fbsm.formats.bulk import read_costs

            if (array := read_costs(self._texts, self.numbers, self._cost)) is not None:
                return array.swapaxes(0, 1) if layout.transposed else array
        costs = [
            [None if (cost := self._cost(i, j)) is None else cost.plain for j in range(len(row))]
            for i, row in enumerate(self._texts)
        ]
        return list(zip(*costs, strict=True)) if layout.transposed else costs

    def _cost(self, i: int, j: int) -> Draft | None:
        row, column = self._layout.body[i], self._layout.columns[j]
        if not row.at(column):
            return self.numbers.note(self._fault(row, column, "a cost; mark a forbidden route with - or M"))
        return None if is_forbidden(row.at(column)) else self._number(row, column)

    def amount(self, row: Row, column: int) -> NumberLike:
        amount = self._number(row, column)
        if amount.levels[0] < 0:
            self.numbers.note(self._fault(row, column, "an amount that is not negative"))
        return amount.plain

    def _number(self, row: Row, column: int) -> Draft:
        draft = self.numbers.read(row.at(column), partial(self._fault, row, column))
        if draft.in_order:
            return draft
        return self.numbers.note(self._fault(row, column, draft.kind.rule))

    def _fault(self, row: Row, column: int, expected: str) -> Fault:
        return fault_at(self._grid, self._layout, row, column, expected)

    def placed(self, fault: Fault) -> Fault:
        """A fault that Problem placed by source and destination, placed in the file."""
        layout = self._layout
        i, j = (fault.column, fault.row) if layout.transposed else (fault.row, fault.column)
        if i is None and j is None:
            return fault
        row = (layout.header or layout.margin_row) if i is None else (*layout.body, layout.margin_row)[i - 1]
        column = (layout.label_column or 0) if j is None else (*layout.columns, layout.margin_column)[j - 1]
        return self._fault(row, column, fault.expected)

    def wrong_totals(self, problem: Problem[Number]) -> list[Fault]:
        """A corner that is no total shows a row that has slipped, and a row of totals is no source."""
        layout, faults = self._layout, []
        side, foot = (
            (problem.demand, problem.supply) if layout.transposed else (problem.supply, problem.demand)
        )
        side_total, foot_total = total(side), total(foot)
        corner = layout.margin_row.at(layout.margin_column)
        totals = (side_total, foot_total)
        matches = [any(_says(part, whole) for part in {corner, *corner.split("/")}) for whole in totals]
        # Without both names, a demand or a sum of costs could match one total by chance.
        names = (layout.label(layout.margin_row), layout.head(layout.margin_column))
        named = all(names_supply(name) or names_demand(name) for name in names)
        if is_number(corner) and not (any(matches) if named else all(matches)):
            expected = f"nothing, or the total ({' or '.join(dict.fromkeys(map(str, totals)))})"
            if not named:
                expected = (
                    "nothing, unless the margins are named Supply and Demand; is the supply column missing?"
                )
            faults.append(self._fault(layout.margin_row, layout.margin_column, expected))
        sums = "a source or a destination; remove this line of totals"
        for row, amount in zip(layout.body, side, strict=True):
            if amount + amount == side_total and names_total(layout.label(row)):
                faults.append(self._fault(row, layout.label_column or 0, sums))
        for column, amount in zip(layout.columns, foot, strict=True):
            if layout.header and amount + amount == foot_total and names_total(layout.head(column)):
                faults.append(self._fault(layout.header, column, sums))
        return faults


def _says(text: str, whole: Number) -> bool:
    try:
        return any(draft.lifted(kind_of(whole)) == whole.levels for draft in cell_readings(text).values())
    except (NumberError, CellError):
        return False
