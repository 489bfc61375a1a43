"""How much a round ships, and what that leaves."""

from collections.abc import Iterator, Sequence

from fbsm.fuzzy.levels import increments
from fbsm.fuzzy.number import Number
from fbsm.model.steps import Allocated, Move
from fbsm.renderers.document.blocks import Label
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import Piece, joined, listed, place, row_or_column, some


def forced_moves(step: Allocated) -> Sequence[Move]:
    """Returns the moves that no rule chose, because only one row or column was left."""
    return step.moves[1:] if step.choice else step.moves


def told(step: Allocated, context: Context) -> Iterator[Piece]:
    if step.choice:
        yield from _chosen_shipment(step, step.moves[0], context)
    forced = [move for move in forced_moves(step) if move.amount]
    if forced:
        before = step.before
        amounts = [(m.amount, " on ", place(before, m.cell), " (capped)" if m.capped else "") for m in forced]
        # A row whose last routes are forbidden or closed is left too, though it makes no move.
        rows_left = {*step.after.rows, *(move.cell[0] for move in forced_moves(step))}
        last = row_or_column(before, forced[0].cell, is_row=len(rows_left) == 1)
        opening = "Now only " if step.choice else "Only "
        yield (opening, last, " is left, so there is no choice: we ship ", some(amounts), ".")
        if step.choice:
            yield context.once("one table", "The table shows these shipments too.")


def _chosen_shipment(step: Allocated, move: Move, context: Context) -> Iterator[Piece]:
    i, j = move.cell
    source, destination = Label(step.before.sources[i]), Label(step.before.destinations[j])
    supply, demand = step.before.supply[i], step.before.demand[j]
    amounts = (source, " has ", supply, " and ", destination, " needs ", demand)
    if not move.amount:
        yield (amounts, ", but the cell can ship nothing, so it is closed.")
        return
    if move.capped:
        yield (amounts, ", but the cell's cap lets it ship only ", move.amount, ".")
    elif move.amount in (supply, demand):
        yield (amounts, ", so the cell ships ", context.once("shipping", "the smaller, "), move.amount, ".")
    elif context.is_new("increments"):
        yield (amounts, ".")
        yield from _by_increments(supply, demand, move.amount, context)
    else:
        yield (amounts, ", so the smaller increments give the shipment ", move.amount, ".")
    yield from _effects(source, supply - move.amount, destination, demand - move.amount, context)


def _by_increments(supply: Number, demand: Number, amount: Number, context: Context) -> Iterator[Piece]:
    supplied, demanded, taken = (joined(increments(n.levels), ", ") for n in (supply, demand, amount))
    yield "If the cell shipped all of either one, the rest of the other would be negative or out of order."
    if context.method == "fbsm":
        yield "Pathak et al. give no rule for this case."
    yield "So we write each as increments: its first level, and then what each later level adds."
    yield ("The supply has the increments ", supplied, ", and the demand has ", demanded, ".")
    yield ("The smaller of each pair are ", taken, ". Added up in turn, they give the shipment ", amount, ".")


def _effects(
    source: Label, supply: Number, destination: Label, demand: Number, context: Context
) -> Iterator[Piece]:
    """Says what the source and the destination have left."""
    if not (supply or demand):
        yield ("This exhausts both ", source, " and ", destination, ".")
        return
    yield ("This ", listed([_effect(source, supply), _effect(destination, demand)]), ".")
    if supply and demand:
        yield "The cell can ship no more, so it is closed."
        yield context.once("closed cells", "Later steps ignore a closed cell.")


def _effect(label: Label, left: Number) -> Piece:
    return ("leaves ", label, " with ", left) if left else ("exhausts ", label)
