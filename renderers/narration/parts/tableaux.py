"""Tableaux as neutral tables, laid out as in the paper."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fbsm.fuzzy.number import Number
from fbsm.model.matrix import costs
from fbsm.model.steps import Move
from fbsm.model.tableau import Grid, Tableau
from fbsm.renderers.document.blocks import Cell, Label, Line, Role, Table
from fbsm.renderers.narration.parts.words import Piece, cell, in_full, line

FORBIDDEN = "–"


class Margin(NamedTuple):
    """One more column and one more row, such as Vogel's penalties or MODI's u and v."""

    column_head: Piece
    by_row: Mapping[int, Piece]
    row_head: Piece
    by_column: Mapping[int, Piece]


def tableau_table(
    number: int | None,
    caption: str,
    tableau: Tableau[Number],
    *,
    working: bool = False,
    zeros: bool = False,
    chosen: costs.Cell | None = None,
    under: Mapping[costs.Cell, Sequence[Line]] | None = None,
    after: Tableau[Number] | None = None,
    margin: Margin | None = None,
    exactly: bool = False,
) -> Table:
    """`working` shows the entries in place of the costs, and `under` adds lines below them."""
    grid: Grid[Number] = tableau.entries if working else tableau.costs
    later = after or tableau

    def shown(value: Number) -> Piece:
        return in_full(value) if exactly else value

    def amount(before: Number, then: Number) -> Cell:
        if before == then:
            return cell(shown(before))
        return (line(before, role="superseded"), line(then, role="remaining"))

    def body_cell(i: int, j: int) -> Cell:
        entry = grid[i][j]
        if entry is None:
            return cell(FORBIDDEN)
        role: Role = "zero" if zeros and not entry else "plain"
        role = "chosen" if (i, j) == chosen else "closed" if (i, j) in tableau.closed else role
        return (line(shown(entry), role=role), *(under or {}).get((i, j), ()))

    corner = "Maximise" if tableau.sense == "max" and not working else ""
    head = [cell(corner), *(cell(Label(tableau.destinations[j])) for j in tableau.columns), cell("Supply")]
    rows = [
        [
            cell(Label(tableau.sources[i])),
            *(body_cell(i, j) for j in tableau.columns),
            amount(tableau.supply[i], later.supply[i]),
        ]
        for i in tableau.rows
    ]
    footers = [[cell("Demand"), *(amount(tableau.demand[j], later.demand[j]) for j in tableau.columns), ()]]
    if margin:
        head.append(cell(margin.column_head))
        rows = [[*row, cell(margin.by_row.get(i, ""))] for i, row in zip(tableau.rows, rows, strict=True)]
        scores = (cell(margin.by_column.get(j, "")) for j in tableau.columns)
        footers = [[*footers[0], ()], [cell(margin.row_head), *scores, (), ()]]
    return Table(number, caption, tuple(head), tuple(map(tuple, rows + footers)), len(footers))


def shipments(moves: Sequence[Move]) -> dict[costs.Cell, list[Line]]:
    return {move.cell: [line(move.amount, role="shipment")] for move in moves}
