"""The rounds of MODI and of the stepping-stone method, with the arithmetic that a student would write."""

from collections.abc import Iterator, Mapping
from itertools import permutations
from typing import TypeAlias

from fbsm.fuzzy.scalar import Scalar
from fbsm.model.matrix import costs
from fbsm.model.steps import Basis, LayerSolved, Loop, Pivoted, Prices, Stepped, Untangled
from fbsm.renderers.document.blocks import Block, Label, Line, Maths, Reference, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import Margin, tableau_table
from fbsm.renderers.narration.parts.words import (
    Piece,
    difference,
    line,
    listed,
    operand,
    place,
    say,
    sentences,
    some,
)

Round: TypeAlias = Untangled | Pivoted | LayerSolved | Stepped

_MOST_WORKED = 16


def told(step: Round, context: Context) -> Iterator[Block]:
    basis, table = step.basis, context.next_table()
    if isinstance(step, Untangled):
        yield sentences(
            ("The cells that ship in ", table, " hold a loop, and the method needs a plan without one."),
            ("It is signed so that the cost does not rise: each unit round it adds ", step.loop.change, "."),
            *_shift(basis, step.loop, context),
        )
        yield _table(table, _caption("removing a loop", basis, context), basis, {}, step.loop, None)
        return
    loop = None if isinstance(step, LayerSolved) else step.loop
    is_worked = context.layers == 1 or context.is_new("a worked round")
    yield sentences(
        ("The plan in ", table, " costs ", basis.cost, "."),
        *_basis(basis, context.is_new(f"the basis of layer {basis.layer}"), context),
    )
    if isinstance(step, Stepped):
        changes, margin = {each.cells[0]: each.change for each in step.loops}, None
        yield sentences(*_loops(step, is_worked, context)) if step.loops else say("No cell is empty.")
    else:
        changes = dict(step.prices.reduced)
        margin = Margin(Maths("u"), dict(step.prices.u), Maths("v"), dict(step.prices.v))
        if is_worked:
            yield sentences(*_potentials(basis, step.prices, context))
            yield sentences(*_reduced_costs(basis, step.prices, context))
    if loop is None or isinstance(step, LayerSolved):
        yield say("No Δ is negative, so this plan is optimal.")
        caption = "optimal table"
    else:
        rule = (
            "first negative Δ (Bland's rule, which cannot cycle)" if step.blands_rule else "most negative Δ"
        )
        entering = (
            "Cell ",
            place(basis.tableau, loop.cells[0]),
            f" has the {rule}, ",
            loop.change,
            ", so it enters the basis.",
            " It is the first of those that tie." if list(changes.values()).count(loop.change) > 1 else "",
        )
        yield sentences(entering, *_shift(basis, loop, context))
        caption = f"{'stepping-stone' if margin is None else 'MODI'} iteration {step.number}"
    yield _table(table, _caption(caption, basis, context), basis, changes, loop, margin)


def _basis(basis: Basis, is_first: bool, context: Context) -> Iterator[Piece]:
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
    tableau, entries = basis.tableau, basis.tableau.open_cells()
    values = {("u", i): value for i, value in prices.u} | {("v", j): value for j, value in prices.v}
    labels = {"u": tableau.sources, "v": tableau.destinations}
    known: list[tuple[str, int]] = []
    worked: list[Piece] = []
    while len(known) < len(values):
        links = ((a, b, at) for at, _ in basis.shipped for a, b in permutations((("u", at[0]), ("v", at[1]))))
        link = next(((a, b, at) for a, b, at in links if a in known and b not in known), None)
        known.append(link[1] if link else next(key for key in values if key not in known))
        (letter, k), working = (
            known[-1],
            (difference(entries[link[2]], values[link[0]]), " = ") if link else "",
        )
        worked.append((Maths(f"{letter}("), Label(labels[letter][k]), ") = ", working, values[letter, k]))
    yield ("Set ", worked[0], ". Then ", listed(worked[1:], "; ", "; "), ".")


def _reduced_costs(basis: Basis, prices: Prices, context: Context) -> Iterator[Piece]:
    if context.is_new("Δ"):
        yield (
            "An empty cell has ",
            Maths("Δ = c - u - v"),
            ", which is what a unit shipped there would add to the total.",
        )
    entries, u, v = basis.tableau.open_cells(), dict(prices.u), dict(prices.v)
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
    else:
        yield (listed(worked, "; ", "; "), ".") if len(worked) <= _MOST_WORKED else "Each Δ is in its cell."


def _loops(step: Stepped, is_worked: bool, context: Context) -> Iterator[Piece]:
    yield context.once(
        "stepping stones",
        "From each empty cell, one closed path turns only on basic cells, the stepping stones. Adding and "
        "subtracting the unit costs along it in turn gives Δ, what a unit shipped there would add "
        "to the total.",
    )
    tableau, entries = step.basis.tableau, step.basis.tableau.open_cells()
    if not is_worked or len(step.loops) > _MOST_WORKED:
        yield "Each Δ is in its cell."
        return
    for loop in step.loops:
        terms = [(" - " if k % 2 else " + ", operand(entries[at])) for k, at in enumerate(loop.cells) if k]
        stones = listed([place(tableau, at) for at in loop.cells[1:]], last=", ")
        yield (
            place(tableau, loop.cells[0]),
            " by ",
            stones,
            ": ",
            entries[loop.cells[0]],
            terms,
            " = ",
            loop.change,
            ".",
        )


def _caption(text: str, basis: Basis, context: Context) -> str:
    return f"Layer {basis.layer + 1}: {text}" if context.layers > 1 else text[0].upper() + text[1:]


def _shift(basis: Basis, loop: Loop, context: Context) -> Iterator[Piece]:
    tableau, shipped = basis.tableau, dict(basis.shipped)
    stops = ((place(tableau, at), " ", Maths(_sign(k))) for k, at in enumerate(loop.cells))
    yield context.once(
        "loops",
        "A loop runs along rows and columns, turning on basic cells, and is numbered [1], [2] and "
        "so on in the "
        "table. An amount θ is added and taken away in turn along it, which keeps every total.",
    )
    yield ("The loop is ", listed(stops, " → ", " → "), ", and back.")
    least = ("The least amount in a ", Maths("-θ"), " cell is ", Maths("θ = "), loop.theta)
    yield (least, ", at ", place(tableau, loop.leaving), ", which is emptied and leaves.")
    if tied := [
        place(tableau, at) for at in loop.cells[1::2] if shipped[at] == loop.theta and at != loop.leaving
    ]:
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
    margin: Margin | None,
) -> Table:
    under: dict[costs.Cell, list[Line]] = {
        at: [line(amount, role="shipment")] for at, amount in basis.shipped
    }
    under |= {at: [line(Maths("Δ = "), change, role="note")] for at, change in changes.items()}
    for k, at in enumerate(loop.cells if loop else ()):
        under[at].append(line(f"[{k + 1}] ", Maths(_sign(k)), role="loop"))
    chosen = loop.cells[0] if loop and changes else None
    return tableau_table(
        table.number, caption, basis.tableau, working=True, chosen=chosen, under=under, margin=margin
    )
