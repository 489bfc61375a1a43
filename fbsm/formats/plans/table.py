"""A plan from a table of shipments: a row for each source, or a row for each route."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.formats.building import Spelling, problem_from
from fbsm.formats.cells.numbers import is_forbidden
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.layouts import tableau
from fbsm.formats.plans import listed, matrix
from fbsm.formats.plans.entries import Entry
from fbsm.formats.plans.rows import Unnamed, is_margin
from fbsm.formats.reading import Evidence, NoTableError, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.blocks import blocks_in
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.labels import Places
from fbsm.formats.words.names import role_of
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem
from fbsm.model.sides import sides_of


def entries_in(
    grid: Grid, problem: Problem[Number], decimal: DecimalMark | None, unnamed: Unnamed
) -> tuple[list[Entry], list[Area]]:
    """The shipments, and the labels, margins and costs that belong with them."""
    spelled = _spelling(problem)
    ours = evolve(grid, rows=tuple(Row(row.number, list(map(spelled, row.cells))) for row in grid.rows))
    rows = [row for row in ours.rows if any(row.cells)]
    found = listed.shipments(rows, problem)
    if found is None:
        _refuse_the_costs(grid, problem, decimal)
        found = list(matrix.shipments(ours, problem, unnamed))
    entries = [Entry(e.source, e.destination, Area(grid, [e.row], [e.column]), e.conveyance) for e in found]
    return entries, list(_explained(grid, rows, problem))


def _spelling(problem: Problem[Number]) -> Callable[[str], str]:
    """Gives a label as the problem spells it, and any other cell as it is."""
    labels = list(dict.fromkeys(label for side in sides_of(problem) for label in side.labels))
    places = Places(labels)

    def spelled(cell: str) -> str:
        k = places.find(cell) if cell and not cell.isdigit() and not is_forbidden(cell) else None
        return cell if k is None or labels[k] == cell else labels[k]

    return spelled


def _explained(grid: Grid, rows: Sequence[Row], problem: Problem[Number]) -> Iterator[Area]:
    labels = frozenset(problem.sources + problem.destinations)
    for k, row in enumerate(rows):
        lead = row.at(row.first_filled(1)[0])
        yield Area(grid, [row], [c for c in row.filled if row.at(c) in labels or is_margin(lead)])
        if k < 20 and len(row.filled) > 1:
            yield Area(grid, rows[k:], [c for c in row.filled[1:] if _is_margin_or_cost(row.at(c))])


def _is_margin_or_cost(head: str) -> bool:
    return is_margin(head) or role_of(head) == "cost"


def _refuse_the_costs(grid: Grid, problem: Problem[Number], decimal: DecimalMark | None) -> None:
    """A document may state the problem before its plan, and a workbook may have it on another sheet."""
    bare = (
        Reading(layout="", evidence=Evidence.SHAPE, costs=block, supply=None, demand=None)
        for block in _only_block(grid, problem)
    )
    spelling = Spelling(decimal, problem.ranked.ranking if problem.ranked else None)
    for reading in chain([tableau.proposal(grid)], bare):
        try:
            stated = problem_from(reading, spelling) if isinstance(reading, Reading) else None
        except InputError:
            continue
        if stated and stated.costs == problem.costs and stated.shape != (1, 1):
            raise NoTableError(Fault(expected="shipments, but this table holds the problem's costs"))


def _only_block(grid: Grid, problem: Problem[Number]) -> Iterator[Block]:
    """A sheet's only block, if it has the problem's shape."""
    blocks = blocks_in(grid, grid.rows) if grid.sheet else []
    if len(blocks) == 1 and blocks[0].cells.shape == problem.shape:
        yield blocks[0]
