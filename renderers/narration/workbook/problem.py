"""A problem on one sheet, laid out so that the reader takes it for the same problem."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import TypeAlias

from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels, has_spread
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, spell
from fbsm.model.conditions.catalogue import CONVEYANCES, HUBS, NUMERIC
from fbsm.model.matrix.costs import CostMatrix
from fbsm.model.problem import Problem
from fbsm.model.sides import Side, amounts_in, routes_of, sides_of
from fbsm.model.stated import on_places, on_routes, stated_relations
from fbsm.renderers.document.blocks import text_of
from fbsm.renderers.document.sheets import Aside, Sheet, SheetTable, Value
from fbsm.renderers.narration.parts.left_out import left_out_named
from fbsm.renderers.narration.parts.rankings import ranked_by
from fbsm.renderers.narration.workbook.parts import long_number_notes, single_heads

_NONE = "-"
# Among triangles, the reader takes 110120130 for (110,120,130) that has lost its brackets.
_LARGEST_PLAIN = 10**6

_CellMaker: TypeAlias = Callable[[Levels | None], str | Scalar]


def problem_sheet(problem: Problem[Number], name: str, *remarks: str) -> Sheet:
    layout = _solid_tables if problem.conveyances else _tables
    tables = list(layout(problem, _cell_maker(problem)))
    notes = [*remarks, *_notes(problem), *long_number_notes(tables)]
    return Sheet(name, [*tables, Aside("\n".join(notes))] if notes else tables)


def _notes(problem: Problem[Number]) -> Iterator[str]:
    if kind_of(problem).introduction:
        yield kind_of(problem).introduction
    if problem.ranked:
        yield ranked_by(problem.ranked.description)
    for paragraph in left_out_named(problem):
        yield text_of(paragraph.spans)


def _tables(problem: Problem[Number], cell: _CellMaker) -> Iterator[SheetTable]:
    """The costs with their margins, then any hubs, then a table for each condition on routes."""
    beside, below = (_margins(problem, side, cell) for side in sides_of(problem))
    corner = "Maximise profit" if problem.sense == "max" else "Cost"
    rows = zip(_matrix_rows(problem, problem.costs, cell), *beside.values(), strict=True)
    yield SheetTable(
        heads=single_heads(corner, *problem.destinations, *beside),
        rows=[[*row, *margins] for row, *margins in rows],
        footers=[[title, *cells, *[None] * len(beside)] for title, cells in below.items()],
    )
    if problem.hubs:
        yield SheetTable(heads=single_heads(HUBS.title, *problem.hubs), rows=[])
    for record, matrix in on_routes(problem, NUMERIC):
        heads = single_heads(record.title, *problem.destinations)
        yield SheetTable(heads=heads, rows=list(_matrix_rows(problem, matrix, cell)), form="matrix")


def _solid_tables(problem: Problem[Number], cell: _CellMaker) -> Iterator[SheetTable]:
    """A list of the lanes, and then a list for each side."""
    columns = {"Maximise profit" if problem.sense == "max" else "Cost": problem.costs}
    for record, matrix in on_routes(problem, NUMERIC):
        columns[record.title] = matrix
    routes = routes_of(problem)
    lanes = [
        [*routes.ends(at), *_cells((matrix.at(*at) for matrix in columns.values()), cell)]
        for at in problem.costs.cells()
    ]
    yield SheetTable(
        heads=single_heads("From", "To", CONVEYANCES.title, *columns), rows=lanes, label_columns=3
    )
    for side in sides_of(problem):
        margins = _margins(problem, side, cell)
        rows = list(zip(side.labels, *margins.values(), strict=True))
        yield SheetTable(heads=single_heads(side.role.capitalize(), *margins), rows=rows)


def _matrix_rows(
    problem: Problem[Number], matrix: CostMatrix[Number], cell: _CellMaker
) -> Iterator[list[Value]]:
    for i, source in enumerate(problem.sources):
        yield [source, *map(cell, matrix.row_levels(i))]


def _margins(problem: Problem[Number], side: Side, cell: _CellMaker) -> dict[str, list[str | Scalar]]:
    """The cells of a side's amounts and of each of its conditions, by title."""
    amounts = _cells(side.amounts, cell)
    if marks := stated_relations(problem, side.role):
        amounts = [
            f"{mark} {a if isinstance(a, str) else spell(a)}" for mark, a in zip(marks, amounts, strict=True)
        ]
    margins = {side.name.capitalize(): amounts}
    for record, values in on_places(problem, NUMERIC, side.role):
        margins[record.title] = _cells(values, cell)
    return margins


def _cells(numbers: Iterable[Number | None], cell: _CellMaker) -> list[str | Scalar]:
    return [cell(None if number is None else number.levels) for number in numbers]


def _cell_maker(problem: Problem[Number]) -> _CellMaker:
    """A number with a spread stays in one cell, as text, since that is how a problem is read."""
    kind = kind_of(problem)
    shows_its_kind = not problem.costs.is_crisp or any(
        has_spread(each.levels) for each in amounts_in(problem)
    )

    @cache
    def cell(levels: Levels | None) -> str | Scalar:
        if levels is None:
            return _NONE
        is_plain = shows_its_kind and not has_spread(levels) and 0 <= levels[0] < _LARGEST_PLAIN
        return levels[0] if kind.depth == 1 or is_plain else kind.spell(levels)

    return cell
