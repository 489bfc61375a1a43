"""One table laid out like the paper's Table 1: costs, with a margin of supplies and a margin of demands."""

from collections.abc import Iterator, Sequence
from functools import partial

from fbsm.errors import Fault, InputError, refuse
from fbsm.formats.cells.numbers import is_number
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.layouts.tableau.doubts import NO_DEMAND_ROW, fault_at, refuse_doubts
from fbsm.formats.layouts.tableau.finder import Layout, find_layout
from fbsm.formats.layouts.totals import is_blank_corner, says
from fbsm.formats.reading import Evidence, NoTableError, Objection, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.names import asks_to_maximise, names_demand, names_supply, names_total, role_of
from fbsm.fuzzy.number import Number, total
from fbsm.model.problem import Problem


def proposal(grid: Grid) -> Reading | Objection | None:
    try:
        layout = find_layout(grid)
    except NoTableError:
        return None
    evidence = Evidence.of_names(layout.row_is_named + layout.column_is_named)
    try:
        refuse_doubts(grid, layout)
    except InputError as error:
        return Objection(evidence, error, None if isinstance(error, NoTableError) else grid)
    return _reading(grid, layout, evidence)


def _reading(grid: Grid, layout: Layout, evidence: Evidence) -> Reading:
    header, margin, body = layout.header, layout.margin_row, layout.body
    corner = header.cells[: layout.columns[0]] if header else ()
    titles = [*corner, *(" ".join(row.cells) for row in reversed(layout.above))]
    left = None if layout.label_column is None else Area(grid, body, [layout.label_column])
    top = Area(grid, [header], layout.columns) if header else None
    side = Block(Area(grid, body, [layout.margin_column]), name=layout.head(layout.margin_column))
    foot = Block(_as_written(grid, margin, layout.columns), column_labels=top, name=layout.label(margin))
    has_corner = is_number(margin.at(layout.margin_column))
    explained = [_as_written(grid, margin, [layout.margin_column])] if has_corner else []
    if header:
        explained.append(_as_written(grid, header, range(layout.columns[0] - 1, layout.columns[-1] + 1)))
    name = next(filter(role_of, [*titles[: len(corner) + 2], grid.sheet or ""]), "")
    return Reading(
        layout="a table with margins",
        evidence=evidence,
        costs=Block(Area(grid, body, layout.columns), left, top, name),
        supply=foot if layout.transposed else side,
        demand=side if layout.transposed else foot,
        transposed=layout.transposed,
        maximise=any(map(asks_to_maximise, titles)),
        is_whole_table=True,
        is_guess=has_corner and not layout.row_is_named,
        explained=explained,
        check=partial(_check_totals, grid, layout),
    )


def _as_written(grid: Grid, row: Row, columns: Sequence[int]) -> Area:
    """Cells of a row that may have been moved to line up with the costs, at their places in the file."""
    written = next((other for other in grid.rows if other is row), None)
    written = written or next(other for other in grid.rows if other.number == row.number)
    shift = len(row.cells) - len(written.cells)
    if list(row.cells[max(0, shift) :]) != list(written.cells):
        return Area(grid, [row], range(max(len(row.cells), len(written.cells))))
    return Area(grid, [written], [column - shift for column in columns])


def _check_totals(grid: Grid, layout: Layout, problem: Problem[Number]) -> None:
    """A corner that is no total shows a row that has slipped, and a row of totals is no source."""
    side, foot = (problem.demand, problem.supply) if layout.transposed else (problem.supply, problem.demand)
    side_total, foot_total = total(side), total(foot)
    faults = list(_wrong_corner(grid, layout, problem, (side_total, foot_total)))
    sums = "a source or a destination; remove this line of totals"
    for row, amount in zip(layout.body, side, strict=True):
        if amount + amount == side_total and names_total(layout.label(row)):
            faults.append(fault_at(grid, layout, row, layout.label_column or 0, sums))
    for column, amount in zip(layout.columns, foot, strict=True):
        if layout.header and amount + amount == foot_total and names_total(layout.head(column)):
            faults.append(fault_at(grid, layout, layout.header, column, sums))
    refuse(faults, InputError if layout.row_is_named or layout.column_is_named else NoTableError)


def _wrong_corner(
    grid: Grid, layout: Layout, problem: Problem[Number], totals: Sequence[Number]
) -> Iterator[Fault]:
    margin = layout.margin_row
    corner, label = margin.at(layout.margin_column), layout.label(margin)
    if not is_number(corner):
        return
    matches = [says(corner, whole) for whole in totals]
    named = all(
        names_supply(name) or names_demand(name) for name in (label, layout.head(layout.margin_column))
    )
    # Under a label that may be a source's, or over sums of costs, one total could match by chance.
    is_sure = named or not label
    is_total = all(matches) or (is_sure and (any(matches) or is_blank_corner(corner, problem)))
    if is_total and (layout.row_is_named or len(layout.body) > 1):
        return
    if not layout.row_is_named:
        yield Fault(file=grid.name, expected=NO_DEMAND_ROW, row=margin.number, row_label=label)
        return
    expected = f"nothing, or the total ({' or '.join(dict.fromkeys(map(str, totals)))})"
    if not named:
        expected = (
            "nothing, unless the margins are named Supply and Demand; is the supply column missing? "
            "Then add it, or give it with --supply"
        )
    yield fault_at(grid, layout, margin, layout.margin_column, expected)
