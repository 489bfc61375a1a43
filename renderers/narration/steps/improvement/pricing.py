"""How a round prices its empty cells: by MODI's potentials, or by stepping stones."""

from collections.abc import Collection, Iterator
from itertools import cycle
from typing import NamedTuple

from fbsm.model.matrix import costs
from fbsm.model.steps import Basis, Loop, Prices, Stepped
from fbsm.renderers.document.blocks import Calculation, Label, Maths
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import Piece, operand, place, spans
from fbsm.renderers.narration.parts.working import (
    MOST_LINES,
    Prose,
    calculation,
    subtracted,
    value,
    working,
)

_IN_CELLS = "Each Δ is in its cell."


class _Potential(NamedTuple):
    """Names the potential u of a row, or the potential v of a column."""

    letter: str
    line: int


def potentials_defined(basis: Basis) -> Iterator[Piece]:
    yield ("Each row gets a number ", Maths("u"), " and each column a number ", Maths("v"), ",")
    yield ("so that ", Maths("u + v"), f" equals the unit {_entry_word(basis)} ", Maths("c"))
    yield "in every basic cell. These numbers are called potentials."
    yield ("Each empty cell then gets a number ", Maths("Δ = c - u - v"), ".")
    yield _meaning_of_a_change(basis)


def stepping_stones_defined(basis: Basis) -> Iterator[Piece]:
    yield "Each empty cell forms one loop with some basic cells, which are its stepping stones."
    yield (f"Adding and subtracting the unit {_entry_word(basis)} ", Maths("c"), " at each corner in turn")
    yield ("gives the cell a number ", Maths("Δ"), ".")
    yield _meaning_of_a_change(basis)


def by_potentials(basis: Basis, prices: Prices, context: Context) -> Iterator[Prose]:
    yield from _potentials(basis, prices, context)
    yield from _reduced_costs(basis, prices)


def by_stepping_stones(step: Stepped) -> Iterator[Prose]:
    if not step.loops:
        yield "No cell is empty."
        return
    if len(step.loops) > MOST_LINES:
        yield _IN_CELLS
        return
    yield "The loops give:"
    yield working(_path(step.basis, loop) for loop in step.loops)


def _entry_word(basis: Basis) -> str:
    return "cost" if basis.tableau.sense == "min" else "loss"


def _meaning_of_a_change(basis: Basis) -> str:
    return f"This is how much the total {_entry_word(basis)} would rise for each unit shipped in that cell."


def _change_at(basis: Basis, at: costs.Cell) -> Piece:
    return (Maths("Δ"), place(basis.tableau, at))


def _path(basis: Basis, loop: Loop) -> Calculation:
    entries = basis.tableau.open_cells()
    start, *stones = loop.cells
    signed = list(zip(cycle((Maths(" - "), Maths(" + "))), stones))
    names = [spans(sign, Maths("c"), place(basis.tableau, at)) for sign, at in signed]
    numbers = [spans(sign, operand(entries[at])) for sign, at in signed]
    return calculation(
        _change_at(basis, start),
        (spans(Maths("c"), place(basis.tableau, start)), *names),
        (spans(entries[start]), *numbers),
        value(loop.change),
    )


def _potentials(basis: Basis, prices: Prices, context: Context) -> Iterator[Prose]:
    if len(prices.u) + len(prices.v) > MOST_LINES:
        yield "The potentials are in the margins of the table."
        return
    how = "We are free to choose the first potential. Each of the others then follows from a basic cell:"
    yield context.once("finding potentials", how) or "The potentials are:"
    yield working(_worked_potentials(basis, prices))


def _worked_potentials(basis: Basis, prices: Prices) -> Iterator[Calculation]:
    """Yields a calculation for each potential, in an order where each follows from an earlier one."""
    tableau = basis.tableau
    entries = tableau.open_cells()
    labels = {"u": tableau.sources, "v": tableau.destinations}
    values = {_Potential("u", i): u for i, u in prices.u} | {_Potential("v", j): v for j, v in prices.v}

    def name(potential: _Potential) -> Piece:
        return (Maths(potential.letter), "(", Label(labels[potential.letter][potential.line]), ")")

    known: set[_Potential] = set()
    while len(known) < len(values):
        link = _next_link(basis, known)
        if link:
            old, at, new = link
            steps = subtracted(entries[at], values[old]), value(values[new])
            yield calculation(name(new), *steps, remark=("from ", place(tableau, at)))
        else:
            # No basic cell leads to an unknown potential, so the first of them is simply set.
            new = next(potential for potential in values if potential not in known)
            yield calculation(name(new), value(values[new]), remark="chosen")
        known.add(new)


def _next_link(
    basis: Basis, known: Collection[_Potential]
) -> tuple[_Potential, costs.Cell, _Potential] | None:
    """Finds the first basic cell with just one known potential. Returns that one, the cell and the other."""
    for (i, j), _ in basis.shipped:
        u, v = _Potential("u", i), _Potential("v", j)
        if u in known and v not in known:
            return u, (i, j), v
        if v in known and u not in known:
            return v, (i, j), u
    return None


def _reduced_costs(basis: Basis, prices: Prices) -> Iterator[Prose]:
    if not prices.reduced:
        yield "No cell is empty."
        return
    if len(prices.reduced) > MOST_LINES:
        yield _IN_CELLS
        return
    entries = basis.tableau.open_cells()
    u, v = dict(prices.u), dict(prices.v)
    yield "The empty cells give:"
    yield working(
        calculation(_change_at(basis, (i, j)), subtracted(entries[i, j], u[i], v[j]), value(change))
        for (i, j), change in prices.reduced
    )
