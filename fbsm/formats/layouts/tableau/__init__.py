"""One table laid out like the paper's Table 1: costs, with a margin of supplies and a margin of demands."""

from collections.abc import Sequence
from functools import partial

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import is_number
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.layouts.tableau.doubts import NO_DEMAND_ROW, fault_at, refuse_doubts
from fbsm.formats.layouts.tableau.finder import Layout, find_layout
from fbsm.formats.layouts.totals import is_blank_corner, says
from fbsm.formats.reading import Evidence, NoTableError, Objection, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.labelling import joined
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.names import (
    asks_to_maximise,
    names_demand,
    names_profit,
    names_supply,
    role_of,
)
from fbsm.fuzzy.number import Number, total
from fbsm.model.problem import Problem

_NO_SUPPLY_COLUMN = (
    "an empty corner, unless the last column and row are named Supply and Demand. "
    "Is the supply column missing? Then add it, or give it with --supply"
)


def proposal(grid: Grid) -> Reading | Objection | None:
    try:
        layout = find_layout(grid)
    except NoTableError:
        return None
    evidence = Evidence.of_names([layout.row_is_named, layout.column_is_named].count(True))
    try:
        refuse_doubts(grid, layout)
    except InputError as error:
        return Objection(evidence, error, None if isinstance(error, NoTableError) else grid)
    return _reading(grid, layout, evidence)


def _reading(grid: Grid, layout: Layout, evidence: Evidence) -> Reading:
    header, margin, body = layout.header, layout.margin_row, layout.body
    name, maximise = _name_and_sense(grid, layout)
    left = None if layout.label_column is None else Area(grid, body, [layout.label_column])
    top = Area(grid, [header], layout.columns) if header else None
    side = Block(Area(grid, body, [layout.margin_column]), name=layout.head(layout.margin_column))
    foot = Block(_as_written(grid, margin, layout.columns), column_labels=top, name=layout.label(margin))
    supply, demand = (foot, side) if layout.transposed else (side, foot)
    has_corner = is_number(margin.at(layout.margin_column))
    explained = [_as_written(grid, margin, [layout.margin_column])] if has_corner else []
    if header:
        explained.append(_as_written(grid, header, range(layout.columns[0] - 1, layout.columns[-1] + 1)))
    return Reading(
        layout="a table with a supply column and a demand row",
        evidence=evidence,
        costs=Block(Area(grid, body, layout.columns), left, top, name),
        supply=supply,
        demand=demand,
        transposed=layout.transposed,
        maximise=maximise,
        is_whole_table=True,
        is_guess=has_corner and not layout.row_is_named,
        explained=explained,
        check=partial(_check_corner, grid, layout) if has_corner else None,
    )


def _name_and_sense(grid: Grid, layout: Layout) -> tuple[str, bool]:
    """What the corner and the titles call the costs, and whether they are profits."""
    corner = layout.header.cells[: (layout.label_column or 0) + 1] if layout.header else ()
    titles = [*corner, *(joined(row.cells) for row in reversed(layout.above) if _is_a_title(row, grid))]
    name = next(filter(role_of, [*titles[: len(corner) + 2], grid.title, grid.sheet or ""]), "")
    return name, any(map(asks_to_maximise, titles)) or names_profit(name)


def _is_a_title(row: Row, grid: Grid) -> bool:
    """A name with a number in a cell of its own is a note."""
    return grid.collapsed or not any(map(is_number, row.cells[1:]))


def _as_written(grid: Grid, row: Row, columns: Sequence[int]) -> Area:
    """Cells of a row that may have been moved to line up with the costs, at their places in the file."""
    written = next((other for other in grid.rows if other is row), None)
    written = written or next(other for other in grid.rows if other.number == row.number)
    shift = len(row.cells) - len(written.cells)
    if list(row.cells[max(0, shift) :]) != list(written.cells):
        return Area(grid, [row], range(max(len(row.cells), len(written.cells))))
    return Area(grid, [written], [column - shift for column in columns])


def _check_corner(grid: Grid, layout: Layout, problem: Problem[Number]) -> None:
    """A corner that is no total shows a row that has slipped."""
    margin, last = layout.margin_row, layout.margin_column
    is_named = all(
        names_supply(name) or names_demand(name) for name in (layout.label(margin), layout.head(last))
    )
    if _is_the_total(layout, problem, is_named) and (layout.row_is_named or len(layout.body) > 1):
        return
    if not layout.row_is_named:
        fault = Fault(
            file=grid.name, expected=NO_DEMAND_ROW, row=margin.number, row_label=layout.label(margin)
        )
        raise InputError(fault) if layout.column_is_named else NoTableError(fault)
    expected = (
        f"an empty corner, or the total ({_totals(layout, problem)})" if is_named else _NO_SUPPLY_COLUMN
    )
    raise InputError(fault_at(grid, layout, margin, last, expected))


def _totals(layout: Layout, problem: Problem[Number]) -> str:
    """Spells the total of the margin column, and then that of the margin row if it differs."""
    sides = (problem.demand, problem.supply) if layout.transposed else (problem.supply, problem.demand)
    return " or ".join(dict.fromkeys(str(total(side)) for side in sides))


def _is_the_total(layout: Layout, problem: Problem[Number], is_named: bool) -> bool:
    corner = layout.margin_row.at(layout.margin_column)
    matches = [says(corner, total(side)) for side in (problem.supply, problem.demand)]
    # Under a label that may be a source's, or over sums of costs, one total could match by chance.
    is_sure = is_named or not layout.label(layout.margin_row)
    return all(matches) or (is_sure and (any(matches) or is_blank_corner(corner, problem)))
