"""The rounds of MODI and of the stepping-stone method, with the arithmetic that a student would write."""

from collections.abc import Collection, Iterator, Mapping
from itertools import cycle
from typing import NamedTuple, TypeAlias

from fbsm.fuzzy.scalar import Scalar
from fbsm.model.matrix import costs
from fbsm.model.steps import Basis, LayerSolved, Loop, Pivoted, Prices, Stepped, Untangled
from fbsm.renderers.document.blocks import Block, Label, Maths, Paragraph, Reference, TableauTable
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import Margin, Pencil, tableau_table
from fbsm.renderers.narration.parts.words import (
    Piece,
    difference,
    joined,
    listed,
    operand,
    place,
    say,
    sentences,
    some,
)

Round: TypeAlias = Untangled | Pivoted | LayerSolved | Stepped

_MOST_WORKED = 16
_OPTIMAL = "No Δ is negative, so this plan is optimal."


class _Potential(NamedTuple):
    """Names the potential u of a row, or the potential v of a column."""

    letter: str
    line: int


def told(step: Round, context: Context) -> Iterator[Block]:
    if isinstance(step, Untangled):
        return _untangled(step, context)
    if isinstance(step, Stepped):
        return _stepping_stone_round(step, context)
    return _modi_round(step, context)


def _untangled(step: Untangled, context: Context) -> Iterator[Block]:
    table = context.next_table()
    basis = step.basis
    yield sentences(
        ("The cells that ship in ", table, " hold a loop, and the method needs a plan without one."),
        ("It is signed so that the cost does not rise: each unit round it adds ", step.loop.change, "."),
        *_shift(basis, step.loop, context),
    )
    yield _table(table, _caption("removing a loop", basis, context), basis, {}, step.loop)


def _stepping_stone_round(step: Stepped, context: Context) -> Iterator[Block]:
    table = context.next_table()
    basis = step.basis
    changes = {loop.cells[0]: loop.change for loop in step.loops}
    is_worked = _is_worked_round(context)
    yield sentences(*_plan_and_basis(table, basis, context))
    yield sentences(*_loops(step, is_worked, context)) if step.loops else say("No cell is empty.")
    if step.loop is None:
        yield say(_OPTIMAL)
        caption = "optimal table"
    else:
        yield _pivot(step, step.loop, changes, context)
        caption = f"stepping-stone iteration {step.number}"
    yield _table(table, _caption(caption, basis, context), basis, changes, step.loop)


def _modi_round(step: Pivoted | LayerSolved, context: Context) -> Iterator[Block]:
    table = context.next_table()
    basis, prices = step.basis, step.prices
    changes = dict(prices.reduced)
    is_worked = _is_worked_round(context)
    yield sentences(*_plan_and_basis(table, basis, context))
    if is_worked:
        yield sentences(*_potentials(basis, prices, context))
        yield sentences(*_reduced_costs(basis, prices, context))
    if isinstance(step, LayerSolved):
        yield say(_OPTIMAL)
        loop = None
        caption = "optimal table"
    else:
        yield _pivot(step, step.loop, changes, context)
        loop = step.loop
        caption = f"MODI iteration {step.number}"
    margin = Margin(Maths("u"), dict(prices.u), Maths("v"), dict(prices.v))
    yield _table(table, _caption(caption, basis, context), basis, changes, loop, margin)


def _is_worked_round(context: Context) -> bool:
    """Returns whether this round shows its arithmetic. With several layers, only the first round does."""
    return context.layers == 1 or context.is_new("a worked round")


def _pivot(
    step: Pivoted | Stepped, loop: Loop, changes: Mapping[costs.Cell, Scalar], context: Context
) -> Paragraph:
    """Says which cell enters the basis, and what moves round its loop."""
    rule = "first negative Δ (Bland's rule, which cannot cycle)" if step.blands_rule else "most negative Δ"
    is_tied = list(changes.values()).count(loop.change) > 1
    entering = (
        "Cell ",
        place(step.basis.tableau, loop.cells[0]),
        f" has the {rule}, ",
        loop.change,
        ", so it enters the basis.",
        " It is the first of those that tie." if is_tied else "",
    )
    return sentences(entering, *_shift(step.basis, loop, context))


def _plan_and_basis(table: Reference, basis: Basis, context: Context) -> Iterator[Piece]:
    """Gives the plan's cost, and says whether the plan is degenerate."""
    yield ("The plan in ", table, " costs ", basis.cost, ".")
    is_first = context.is_new(f"the basis of layer {basis.layer}")
    tableau = basis.tableau
    m, n = len(tableau.rows), len(tableau.columns)
    empty = [at for at, amount in basis.shipped if not amount]
    if context.is_new("basic cells"):
        yield ("With ", Maths("m"), " rows and ", Maths("n"), " columns, the test needs a basis of")
        yield (Maths(f"m + n - 1 = {m} + {n} - 1 = {m + n - 1}"), " cells, called basic.")
        if not empty and len(basis.shipped) == m + n - 1:
            yield f"Exactly {m + n - 1} ship, so the plan is not degenerate."
    if empty:
        yield f"The plan is degenerate: it ships on only {len(basis.shipped) - len(empty)} of {m + n - 1},"
        verb = " is basic with a shipment of 0." if len(empty) == 1 else " are basic with shipments of 0."
        yield ("so ", some([place(tableau, at) for at in empty]), verb)
        if is_first:
            yield context.once("filling", "To fill a basis, the cheapest cells that close no loop are taken.")


def _potentials(basis: Basis, prices: Prices, context: Context) -> Iterator[Piece]:
    if context.is_new("potentials"):
        yield (
            "Each row gets a number ",
            Maths("u"),
            " and each column a number ",
            Maths("v"),
            ", their potentials,",
        )
        yield ("so that ", Maths("u + v"), " is the unit cost of every basic cell.")
    if len(prices.u) + len(prices.v) > _MOST_WORKED:
        yield "They are in the table's margins."
        return
    first, *others = _worked_potentials(basis, prices)
    yield ("Set ", first, ". Then ", joined(others, "; "), ".")


def _worked_potentials(basis: Basis, prices: Prices) -> Iterator[Piece]:
    """Yields an equation for each potential, in an order where each follows from an earlier one."""
    entries = basis.tableau.open_cells()
    labels = {"u": basis.tableau.sources, "v": basis.tableau.destinations}
    values = {_Potential("u", i): u for i, u in prices.u} | {_Potential("v", j): v for j, v in prices.v}
    known: set[_Potential] = set()
    while len(known) < len(values):
        link = _next_link(basis, known)
        if link:
            old, at, new = link
            working: Piece = (difference(entries[at], values[old]), " = ")
        else:
            # No basic cell leads to an unknown potential, so the first of them is simply set.
            new = next(potential for potential in values if potential not in known)
            working = ""
        known.add(new)
        yield (Maths(f"{new.letter}("), Label(labels[new.letter][new.line]), ") = ", working, values[new])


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


def _reduced_costs(basis: Basis, prices: Prices, context: Context) -> Iterator[Piece]:
    if context.is_new("Δ"):
        yield (
            "An empty cell has ",
            Maths("Δ = c - u - v"),
            ", which is what a unit shipped there would add to the total.",
        )
    entries = basis.tableau.open_cells()
    u, v = dict(prices.u), dict(prices.v)
    worked = [
        (
            Maths("Δ"),
            place(basis.tableau, (i, j)),
            " = ",
            difference(entries[i, j], u[i], v[j]),
            " = ",
            change,
        )
        for (i, j), change in prices.reduced
    ]
    if not worked:
        yield "No cell is empty."
    elif len(worked) <= _MOST_WORKED:
        yield (joined(worked, "; "), ".")
    else:
        yield "Each Δ is in its cell."


def _loops(step: Stepped, is_worked: bool, context: Context) -> Iterator[Piece]:
    yield context.once(
        "stepping stones",
        "From each empty cell, one closed path turns only on basic cells, the stepping stones. Adding and "
        "subtracting the unit costs along it in turn gives Δ, what a unit shipped there would add "
        "to the total.",
    )
    if not is_worked or len(step.loops) > _MOST_WORKED:
        yield "Each Δ is in its cell."
        return
    tableau = step.basis.tableau
    entries = tableau.open_cells()
    for loop in step.loops:
        start, *stones = loop.cells
        path = joined((place(tableau, at) for at in stones), ", ")
        terms = [(sign, operand(entries[at])) for sign, at in zip(cycle((" - ", " + ")), stones)]
        yield (place(tableau, start), " by ", path, ": ", entries[start], terms, " = ", loop.change, ".")


def _caption(text: str, basis: Basis, context: Context) -> str:
    return f"Layer {basis.layer + 1}: {text}" if context.layers > 1 else text[0].upper() + text[1:]


def _shift(basis: Basis, loop: Loop, context: Context) -> Iterator[Piece]:
    """Describes the loop, the amount θ that moves round it, and the cell that leaves the basis."""
    tableau = basis.tableau
    shipped = dict(basis.shipped)
    stops = ((place(tableau, at), " ", Maths(_sign(k))) for k, at in enumerate(loop.cells))
    yield context.once(
        "loops",
        "A loop runs along rows and columns, turning on basic cells, and is numbered [1], [2] and "
        "so on in the "
        "table. An amount θ is added and taken away in turn along it, which keeps every total.",
    )
    yield ("The loop is ", joined(stops, " → "), ", and back.")
    least = ("The least amount in a ", Maths("-θ"), " cell is ", Maths("θ = "), loop.theta)
    yield (least, ", at ", place(tableau, loop.leaving), ", which is emptied and leaves.")
    tied = [place(tableau, at) for at in loop.cells[1::2] if shipped[at] == loop.theta and at != loop.leaving]
    if tied:
        yield ("It ties with ", listed(tied), ", but only the first leaves.")
    if loop.theta:
        yield ("The cost changes by ", loop.theta, Maths(" × "), operand(loop.change), ".")
    else:
        yield (
            "In a degenerate plan a loop may move nothing, as here: the basis changes, and the plan does not."
        )


def _sign(place_in_loop: int) -> str:
    return "-θ" if place_in_loop % 2 else "+θ"


def _table(
    table: Reference,
    caption: str,
    basis: Basis,
    changes: Mapping[costs.Cell, Scalar],
    loop: Loop | None,
    margin: Margin | None = None,
) -> TableauTable:
    pencil = Pencil(
        chosen=loop.cells[:1] if loop and changes else (),
        shipments=dict(basis.shipped),
        notes={at: (Maths("Δ = "), change) for at, change in changes.items()},
        loop=loop.cells if loop else (),
        margin=margin,
    )
    return tableau_table(table.number, caption, basis.tableau, pencil, working=True)
