"""Tableaux as neutral tables, laid out as in the paper."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fbsm.fuzzy.number import Number
from fbsm.model.matrix import costs
from fbsm.model.steps import Move
from fbsm.model.tableau import Grid, Tableau
from fbsm.renderers.document.blocks import Cell, Label, Line, Role, Row, Table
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
    """Lays out a tableau with its supplies and demands.

    `working` shows the entries in place of the costs, and `zeros` marks those that are zero. `under` adds
    lines below them. `after` is the next tableau: an amount that differs there is shown before and after.
    `exactly` turns rounding off.
    """
    grid: Grid[Number] = tableau.entries if working else tableau.costs
    later = after or tableau
    lines_under = under or {}

    def body_cell(i: int, j: int) -> Cell:
        entry = grid[i][j]
        if entry is None:
            return cell(FORBIDDEN)
        role = _role(tableau, (i, j), chosen, is_marked_zero=zeros and not entry)
        return (line(_shown(entry, exactly), role=role), *lines_under.get((i, j), ()))

    rows = [
        (
            cell(Label(tableau.sources[i])),
            *(body_cell(i, j) for j in tableau.columns),
            _amount_cell(tableau.supply[i], later.supply[i], exactly),
        )
        for i in tableau.rows
    ]
    demands = (_amount_cell(tableau.demand[j], later.demand[j], exactly) for j in tableau.columns)
    footer = (cell("Demand"), *demands, ())
    table = Table(number, caption, _head(tableau, working), (*rows, footer), footers=1)
    return _with_margin(table, tableau, margin) if margin else table


def _head(tableau: Tableau[Number], working: bool) -> Row:
    corner = "Maximise" if tableau.sense == "max" and not working else ""
    return (cell(corner), *(cell(Label(tableau.destinations[j])) for j in tableau.columns), cell("Supply"))


def _role(tableau: Tableau[Number], at: costs.Cell, chosen: costs.Cell | None, is_marked_zero: bool) -> Role:
    if at == chosen:
        return "chosen"
    if at in tableau.closed:
        return "closed"
    return "zero" if is_marked_zero else "plain"


def _shown(value: Number, exactly: bool) -> Piece:
    return in_full(value) if exactly else value


def _amount_cell(before: Number, after: Number, exactly: bool) -> Cell:
    if before == after:
        return cell(_shown(before, exactly))
    return (line(before, role="superseded"), line(after, role="remaining"))


def _with_margin(table: Table, tableau: Tableau[Number], margin: Margin) -> Table:
    *rows, demands = table.body
    body = [(*row, cell(margin.by_row.get(i, ""))) for i, row in zip(tableau.rows, rows, strict=True)]
    scores = (cell(margin.by_column.get(j, "")) for j in tableau.columns)
    footers = [(*demands, ()), (cell(margin.row_head), *scores, (), ())]
    head = (*table.head, cell(margin.column_head))
    return Table(table.number, table.caption, head, (*body, *footers), len(footers))


def cell_or_dash(value: "Piece | None") -> Cell:
    return cell(FORBIDDEN if value is None else value)


def is_fuzzy(tableau: Tableau[Number]) -> bool:
    return tableau.supply[0].kind != "crisp"


def shipments(moves: Sequence[Move]) -> dict[costs.Cell, list[Line]]:
    """Returns the lines that show these shipments, for `under` in `tableau_table`."""
    return {move.cell: [line(move.amount, role="shipment")] for move in moves}
