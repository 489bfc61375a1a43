"""Step 2: the rounds of reducing, choosing and shipping."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from fbsm.fuzzy.levels import increments
from fbsm.fuzzy.number import Number
from fbsm.model.matrix import costs
from fbsm.model.steps import Allocated, Move, Reduced
from fbsm.model.tableau import Choice
from fbsm.renderers.document.blocks import Block, Label, Page
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import Margin, Pencil, is_fuzzy, shipments, tableau_table
from fbsm.renderers.narration.parts.words import (
    Piece,
    joined,
    listed,
    place,
    row_or_column,
    sentences,
    some,
)
from fbsm.renderers.narration.steps import choices
from fbsm.renderers.narration.steps.method import caption_of, half_name

Round: TypeAlias = Reduced | Allocated

NEGATED = "To maximise, we work on the negated profits."


def rounds(steps: Iterable[Round], context: Context) -> Iterator[Page]:
    """Yields a page for each reduction and each allocation.

    Allocations that ship nothing get only a sentence, on the next page. In a repaired run, a reduction
    shares the table of the allocation that follows it.
    """
    reduction: Reduced | None = None
    empty: list[Allocated] = []
    skipped_reduction = False
    for step in steps:
        if isinstance(step, Reduced):
            reduction = step
        elif not any(move.amount for move in step.moves):
            empty.append(step)
            if reduction:
                skipped_reduction = True
            reduction = None
        else:
            opening = tuple(_empty_rounds(empty, skipped_reduction))
            if reduction and not context.repaired:
                yield (*opening, *_reduced(reduction, context))
                yield tuple(_allocated(step, None, context))
            else:
                yield (*opening, *_allocated(step, reduction, context))
            reduction = None
            empty = []
            skipped_reduction = False
    last_page = list(_empty_rounds(empty, skipped_reduction))
    if reduction:
        last_page += _reduced(reduction, context)
    yield tuple(last_page)


def _empty_rounds(steps: Sequence[Allocated], skipped_reduction: bool) -> Iterator[Block]:
    if not steps:
        return
    moves = [(step, move) for step in steps for move in step.moves]
    cells = some([place(step.before, move.cell) for step, move in moves])
    causes = dict.fromkeys(
        "its cap allows no more" if move.capped else "its supply and its demand have no increment in common"
        for _, move in moves
    )
    opening = (
        ("The next cell is ", cells, ", which ships")
        if len(moves) == 1
        else ("The next cells are ", cells, ". Each ships")
    )
    yield sentences(
        (opening, f" nothing and is closed, since {' or '.join(causes)}."),
        "The table is reduced as usual on the way." if skipped_reduction else "",
    )


def _reduction(step: Reduced, context: Context) -> Iterator[Piece]:
    tableau = step.tableau
    rows = some([(least, " from ", Label(tableau.sources[i])) for i, least in step.row_minima])
    columns = some([(least, " from ", Label(tableau.destinations[j])) for j, least in step.column_minima])
    if tableau.sense == "max":
        yield context.once("negated profits", NEGATED)
    which = "" if context.method == "zero-point" else " that has no zero"
    if rows:
        yield (f"Subtract its minimum from each row{which}: ", rows, ".")
    if rows and columns:
        yield (f"Then do so for each column{which}: ", columns, ".")
    elif columns:
        yield (f"Subtract its minimum from each column{which}: ", columns, ".")
    if is_fuzzy(tableau):
        yield context.once("ranking", choices.RANKING)
        yield context.once("subtraction", choices.SUBTRACTION)


def _reduced(step: Reduced, context: Context) -> Iterator[Block]:
    table = context.next_table()
    yield sentences(*_reduction(step, context), ("This gives ", table, "."))
    caption = caption_of(step.part, "re-reduced table" if step.allocations else "reduced table", context)
    if step.allocations and not context.is_new(caption):
        caption += f", after round {step.allocations}"
    yield tableau_table(table.number, caption, step.tableau, Pencil(zeros=True), working=True)


def _allocated(step: Allocated, reduced: Reduced | None, context: Context) -> Iterator[Block]:
    table = context.next_table()
    choice = step.choice
    if reduced:
        yield sentences(*_reduction(reduced, context), ("This gives the entries of ", table, "."))
    yield sentences(*_allocation(step, context), "" if reduced else ("See ", table, "."))
    pencil = Pencil(
        zeros=step.reducing,
        chosen=[choice.cell] if choice else [],
        shipments=shipments(move for move in step.moves if move.amount),
        notes=_scores(choice) if choice else {},
        after=step.after,
        margin=_margin(choice) if choice else None,
    )
    yield tableau_table(table.number, _caption(step, context), step.before, pencil, working=True)


def _scores(choice: Choice) -> dict[costs.Cell, Piece]:
    if not choices.has_scores_in_cells(choice):
        return {}
    return {at: (f"{choice.measure} ", score) for at, score in choice.scores}


def _margin(choice: Choice) -> Margin | None:
    if not (choice.row_scores or choice.column_scores):
        return None
    head = choice.line_measure.capitalize()
    return Margin(head, dict(choice.row_scores), head, dict(choice.column_scores))


def _forced(step: Allocated) -> Sequence[Move]:
    """Returns the moves that no rule chose, because only one row or column was left."""
    return step.moves[1:] if step.choice else step.moves


def _caption(step: Allocated, context: Context) -> str:
    """Returns the paper's caption for the round. A caption that comes again gets the round's number."""
    if not step.reducing:
        of_half = "" if step.part == "whole" else f" of {half_name(step.part, step.before)}"
        return f"Allocation {step.number}{of_half}"
    if _forced(step):
        stage = "extended"
    elif step.number == 1:
        stage = "modified"
    else:
        stage = "re-modified"
    caption = caption_of(step.part, f"{stage} reduced table", context)
    return caption if context.is_new(caption) else f"{caption}, round {step.number}"


def _allocation(step: Allocated, context: Context) -> Iterator[Piece]:
    before = step.before
    if before.sense == "max":
        yield context.once("negated profits", NEGATED)
    if step.choice:
        yield from choices.reasons(step.rule, before, step.choice, context)
        yield from _shipped(step, step.moves[0], context)
    forced = [move for move in _forced(step) if move.amount]
    if forced:
        amounts = [(m.amount, " on ", place(before, m.cell), " (capped)" if m.capped else "") for m in forced]
        is_row = len({move.cell[0] for move in _forced(step)}) == 1
        last = row_or_column(before, forced[0].cell, is_row)
        yield ("Only ", last, " is left, so its shipments are forced: ", some(amounts), ".")


def _shipped(step: Allocated, move: Move, context: Context) -> Iterator[Piece]:
    i, j = move.cell
    before, after = step.before, step.after
    yield from _how_much_ships(before.supply[i], before.demand[j], move, context)
    opening = ("Its cap lets it ship only " if move.capped else "This cell ships ", move.amount)
    if not move.amount:
        yield "It can ship nothing, so it is closed."
    elif _forced(step):
        yield (opening, ".")
    else:
        effects = [
            _effect(before.sources[i], after.supply[i]),
            _effect(before.destinations[j], after.demand[j]),
        ]
        if not (after.supply[i] or after.demand[j]):
            effects = [("exhausts both ", Label(before.sources[i])), Label(before.destinations[j])]
        yield (opening, ", which ", listed(effects), ".")
    if move.amount and after.supply[i] and after.demand[j]:
        ignored = context.once("closed cells", " A closed cell counts in no later minimum or choice.")
        yield f"It can ship no more, so it is closed.{ignored}"


def _how_much_ships(supply: Number, demand: Number, move: Move, context: Context) -> Iterator[Piece]:
    """Explains how much a cell ships: once for the plain case, and once for increments."""
    if move.amount in (supply, demand) or move.capped:
        yield context.once("shipping", "A cell ships the smaller of its supply and its demand.")
    elif context.is_new("increments"):
        supplied, demanded, taken = (
            joined(increments(n.levels), ", ") for n in (supply, demand, move.amount)
        )
        yield (
            "So that what is left stays in order, a cell ships the smaller of each increment from "
            "level to level:"
        )
        yield (
            "here the supply has ",
            supplied,
            " and the demand has ",
            demanded,
            ", which gives ",
            taken,
            ".",
        )


def _effect(label: str, left: Number) -> Piece:
    return ("leaves ", Label(label), " with ", left) if left else ("exhausts ", Label(label))
