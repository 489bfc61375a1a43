"""The rounds of MODI and of the stepping-stone method: the plan, its table, the test and the pivot."""

from collections.abc import Iterator, Mapping
from typing import TypeAlias

from attrs import evolve

from fbsm.fuzzy.scalar import Scalar
from fbsm.model.matrix import costs
from fbsm.model.problem import Sense
from fbsm.model.steps import Basis, LayerSolved, Loop, Pivoted, Stepped, Untangled
from fbsm.renderers.document.blocks import Block, Maths, Reference, TableauTable
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import Margin, Pencil, tableau_table
from fbsm.renderers.narration.parts.words import Piece, cost_word, counted, joined, place, sentences, some
from fbsm.renderers.narration.parts.working import Prose, product, with_working
from fbsm.renderers.narration.steps import losses
from fbsm.renderers.narration.steps.improvement import pricing

Round: TypeAlias = losses.Test

_LOOP = (
    "Cells form a loop if they are the corners of a closed path along rows and columns. The path may pass "
    "over other cells."
)
_MARKED_UP = "The table also holds the results of the test."
_EPSILON = Maths("ε")
_THETA = Maths("θ")
_PLUS = Maths("+")
_MINUS = Maths("-")


def told(step: Round, context: Context) -> Iterator[Block]:
    step = losses.round_on_losses(step)
    return _untangled(step, context) if isinstance(step, Untangled) else _tested(step, context)


def total_of(basis: Basis) -> Scalar:
    """Returns the plan's cost, or its profit where a basis holds that negated."""
    return basis.cost if basis.tableau.sense == "min" else -basis.cost


def _untangled(step: Untangled, context: Context) -> Iterator[Block]:
    table = context.next_table()
    basis, loop = step.basis, step.loop
    yield sentences(
        _plan(table, basis),
        "Some of its cells form a loop, and the test needs a plan without one.",
        context.once("loop", _LOOP),
        "So we move shipments round the loop until a cell is empty.",
        "We choose the direction that does not make the plan worse.",
    )
    yield _table(table, _caption("removing a loop", basis, context), basis, Pencil(loop=loop.cells))
    yield from with_working(_shift(basis, loop, context))


def _tested(step: Pivoted | LayerSolved | Stepped, context: Context) -> Iterator[Block]:
    table = context.next_table()
    basis = step.basis
    loop = None if isinstance(step, LayerSolved) else step.loop
    if isinstance(step, Stepped):
        changes = {each.cells[0]: each.change for each in step.loops}
        margin = None
    else:
        changes = dict(step.prices.reduced)
        margin = Margin(Maths("u"), dict(step.prices.u), Maths("v"), dict(step.prices.v))
    pencil = Pencil(
        chosen=loop.cells[:1] if loop else (),
        notes={at: (Maths("Δ = "), change) for at, change in changes.items()},
        loop=loop.cells if loop else (),
        margin=margin,
    )
    if context.is_new("the test"):
        yield from _the_test(step, context)
    yield sentences(_plan(table, basis), *_degeneracy(basis, context), context.once("marked up", _MARKED_UP))
    yield _table(table, _caption(_name_of_round(step), basis, context), basis, pencil)
    yield from with_working(_test_and_pivot(step, changes, context))


def _name_of_round(step: Pivoted | LayerSolved | Stepped) -> str:
    if isinstance(step, LayerSolved) or step.loop is None:
        return "optimal table"
    return f"{'MODI' if isinstance(step, Pivoted) else 'stepping-stone'} iteration {step.number}"


def _plan(table: Reference, basis: Basis) -> Piece:
    verb = " costs " if basis.tableau.sense == "min" else " earns "
    return ("The plan in ", table, verb, total_of(basis), ".")


def _the_test(step: Pivoted | LayerSolved | Stepped, context: Context) -> Iterator[Block]:
    """Explains the test, before the first table that shows it."""
    m, n = len(step.basis.tableau.rows), len(step.basis.tableau.columns)
    yield sentences(
        f"With {counted(m, 'row')} and {counted(n, 'column')}, the test needs",
        (Maths(f"{m} + {n} - 1 = {m + n - 1}"), " occupied cells that form no loop."),
        "They are called the basic cells, and a plan that uses fewer is called degenerate.",
        context.once("loop", _LOOP),
    )
    defined = pricing.stepping_stones_defined if isinstance(step, Stepped) else pricing.potentials_defined
    yield sentences(
        *defined(step.basis),
        "If no Δ is negative, the plan is optimal.",
        "Otherwise we ship as much as we can in the cell with the most negative Δ, and test again.",
    )


def _degeneracy(basis: Basis, context: Context) -> Iterator[Piece]:
    """Counts the cells that ship, and says where a degenerate plan has ε."""
    is_first = context.is_new(f"the basis of layer {basis.layer}")
    tableau = basis.tableau
    needed = len(basis.shipped)
    empty = [place(tableau, at) for at, amount in basis.shipped if not amount]
    used = counted(needed - len(empty), "cell")
    if is_first and needed < len(tableau.rows) + len(tableau.columns) - 1:
        yield f"Forbidden routes cut the table into parts, so it has only {counted(needed, 'basic cell')}."
    if not empty:
        yield f"It uses {used}, so it is not degenerate." if is_first else ""
        return
    yield f"It uses only {used}, not {needed}, so it is degenerate."
    if is_first:
        yield context.once("filling", _how_to_fill(tableau.sense))
        yield ("So we put ", _EPSILON, " in ", some(empty), ".")
    else:
        yield (some(empty), " holds " if len(empty) == 1 else " hold ", _EPSILON, ".")
    if context.is_new("ε"):
        yield ("The amount ", _EPSILON, " makes a cell basic, but is so small that it counts as 0 in a sum.")


def _how_to_fill(sense: Sense) -> str:
    best = "cheapest" if sense == "min" else "most profitable"
    return (
        f"To add a basic cell, we try the {best} empty cell first, and equal cells row by row. We skip any "
        "that would form a loop."
    )


def _test_and_pivot(
    step: Pivoted | LayerSolved | Stepped, changes: Mapping[costs.Cell, Scalar], context: Context
) -> Iterator[Prose]:
    # With several layers, only the first round shows its arithmetic.
    if context.layers > 1 and not context.is_new("a worked round"):
        yield context.once("unworked rounds", "From here on, the tables give each Δ without its working.")
    elif isinstance(step, Stepped):
        yield from pricing.by_stepping_stones(step)
    else:
        yield from pricing.by_potentials(step.basis, step.prices, context)
    if isinstance(step, LayerSolved) or step.loop is None:
        whose = "this layer's plan" if context.layers > 1 else "this plan"
        yield f"No Δ is negative, so {whose} is optimal."
        zeros = [place(step.basis.tableau, at) for at, change in changes.items() if not change]
        if zeros and context.layers == 1:
            yield ("Since Δ is 0 in ", some(zeros), ", another plan may have the same total.")
        return
    yield from _entering(step, step.loop, changes)
    yield context.once(
        "finding a loop", "To find its loop, start there, turn only at basic cells, and return."
    )
    yield from _shift(step.basis, step.loop, context)


def _entering(step: Pivoted | Stepped, loop: Loop, changes: Mapping[costs.Cell, Scalar]) -> Iterator[Piece]:
    tableau = step.basis.tableau
    entering = place(tableau, loop.cells[0])
    if step.blands_rule:
        yield "Many iterations in a row have moved nothing."
        yield "To avoid going round in a circle, we take the first negative Δ (Bland's rule)."
        yield ("It is ", loop.change, ", so cell ", entering, " becomes basic.")
        return
    yield ("The most negative Δ is ", loop.change, ", so cell ", entering, " becomes basic.")
    tied = [place(tableau, at) for at, change in changes.items() if change == loop.change]
    if len(tied) > 1:
        yield ("It ties with ", some(tied[1:]), ", and we take the first, reading row by row.")


def _shift(basis: Basis, loop: Loop, context: Context) -> Iterator[Prose]:
    """Describes the loop, the amount θ that moves round it, and the cell that leaves the basis."""
    tableau = basis.tableau
    shipped = dict(basis.shipped)
    if context.is_new("loops"):
        yield ("The corners of the loop are marked ", _PLUS, " and ", _MINUS, " in turn,")
        yield ("starting with ", _PLUS, ".")
        yield ("An amount ", _THETA, " is added at each ", _PLUS, " and subtracted at each ", _MINUS, ",")
        yield "so every row and column keeps its total."
    yield ("The loop is ", joined((place(tableau, at) for at in loop.cells), " → "), ".")
    losing = loop.cells[1::2]
    yield ("The cells marked ", _MINUS, " contain ", some([_amount(shipped[at]) for at in losing]), ".")
    yield ("The smallest is ", Maths("θ = "), _amount(loop.theta), ",")
    leaving = place(tableau, loop.leaving)
    emptied = [place(tableau, at) for at in sorted(losing) if shipped[at] == loop.theta]
    has_entering_cell = loop.cells[0] not in shipped
    if len(emptied) == 1 or not has_entering_cell:
        yield ("so ", some(emptied), " becomes empty." if len(emptied) == 1 else " become empty.")
    else:
        yield ("so ", some(emptied), " fall to 0.")
        yield ("Only ", leaving, " stops being basic, because it comes first, reading row by row.")
    yield from _gain(basis, loop)


def _gain(basis: Basis, loop: Loop) -> Iterator[Prose]:
    noun = cost_word(basis.tableau.sense)
    if not loop.theta:
        yield ("Only ", _EPSILON, f" moves, so the {noun} stays the same, but the basic cells change.")
    elif not loop.change:
        yield f"The {noun} stays the same."
    else:
        verb = "falls" if basis.tableau.sense == "min" else "rises"
        gain = -loop.change
        yield (f"The {noun} {verb} by ", product(loop.theta, gain), " = ", loop.theta * gain, ".")


def _amount(shipped: Scalar) -> Piece:
    return shipped or _EPSILON


def _caption(text: str, basis: Basis, context: Context) -> str:
    return f"Layer {basis.layer + 1}: {text}" if context.layers > 1 else text[0].upper() + text[1:]


def _table(table: Reference, caption: str, basis: Basis, pencil: Pencil) -> TableauTable:
    shipped = {at: _amount(amount) for at, amount in basis.shipped}
    return tableau_table(
        table.number, caption, basis.tableau, evolve(pencil, shipments=shipped), working=True
    )
