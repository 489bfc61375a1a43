"""Side conditions as tables."""

from collections.abc import Iterator
from types import MappingProxyType

from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import NUMERIC
from fbsm.model.matrix.costs import CostMatrix
from fbsm.model.problem import Problem
from fbsm.model.sides import Side, sides_of
from fbsm.model.stated import marks_of, on_places, on_routes, ships_the_least_total
from fbsm.renderers.document.blocks import Block, Cell, Label, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import FORBIDDEN
from fbsm.renderers.narration.parts.words import Piece, cell, in_full, listed, row_name, sentences

_RELATIONS = MappingProxyType({"<=": "at most", "=": "exactly", ">=": "at least"})
_LEFT = MappingProxyType({"source": "unused", "destination": "unmet"})


def _shown(number: Number | None) -> Cell:
    return cell(FORBIDDEN if number is None else in_full(number))


def tables(problem: Problem[Number], context: Context) -> Iterator[Block]:
    """A table for each side that has conditions, and one for each condition on routes."""
    for side in sides_of(problem):
        yield from _side_table(problem, side, context)
    for record, matrix in on_routes(problem, NUMERIC):
        yield route_table(problem, matrix, record.title, context.next_table().number)
    notes = list(_notes(problem))
    if notes:
        yield sentences(*notes)


def _side_table(problem: Problem[Number], side: Side, context: Context) -> Iterator[Table]:
    """The amounts are shown if they have relations, or if the table of costs has no margins for them."""
    columns: dict[str, list[Cell]] = {}
    if side.role != "conveyance" and not ships_the_least_total(problem):
        pairs = zip(marks_of(problem, side), side.amounts, strict=True)
        columns[side.name.capitalize()] = [
            cell(f"{_RELATIONS[mark]} ", in_full(amount)) for mark, amount in pairs
        ]
    elif problem.conveyances:
        columns[side.name.capitalize()] = list(map(_shown, side.amounts))
    for record, values in on_places(problem, NUMERIC, side.role):
        columns[record.title] = list(map(_shown, values))
    if columns:
        head = tuple(map(cell, (side.role.capitalize(), *columns)))
        rows = tuple(zip((cell(Label(label)) for label in side.labels), *columns.values(), strict=True))
        yield Table(context.next_table().number, f"The {side.role}s", head, rows)


def _notes(problem: Problem[Number]) -> Iterator[Piece]:
    for side in sides_of(problem):
        for record, values in on_places(problem, NUMERIC, side.role):
            if record.none_forbids and any(value is None for value in values):
                what = f"no {side.name} may be {_LEFT[side.role]}"
                yield f"Where the {record.title.lower()} is a dash, {what}."
    if problem.hubs:
        yield ("Goods may pass through ", listed(map(Label, problem.hubs)), ".")


def route_table(
    problem: Problem[Number], matrix: CostMatrix[Number], caption: str, number: int | None
) -> Table:
    head = (cell(""), *(cell(Label(label)) for label in problem.destinations))
    rows = ((cell(row_name(problem, i)), *map(_shown, row)) for i, row in enumerate(matrix))
    return Table(number, caption, head, tuple(rows))
