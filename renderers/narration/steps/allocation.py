"""Step 2: the rounds of reducing, choosing and shipping."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from fbsm.fuzzy.levels import increments
from fbsm.fuzzy.number import Number
from fbsm.model.steps import Allocated, Move, Reduced
from fbsm.renderers.document.blocks import Block, Label, Page
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import Margin, shipments, tableau_table
from fbsm.renderers.narration.parts.words import Piece, line, listed, place, sentences, some
from fbsm.renderers.narration.steps import choices
from fbsm.renderers.narration.steps.method import caption_of, half_name

Round: TypeAlias = Reduced | Allocated

NEGATED = "To maximise, we work on the negated profits."


def rounds(steps: Iterable[Round], context: Context) -> Iterator[Page]:
    """Cells that ship nothing are folded into a sentence. A repaired run has only one table a round."""
    waiting: Reduced | None = None
    futile: list[Allocated] = []
    reduced_between = False
    for step in steps:
        if isinstance(step, Reduced):
            waiting = step
        elif not any(move.amount for move in step.moves):
            futile.append(step)
            reduced_between, waiting = reduced_between or waiting is not None, None
        else:
            opening = list(_folded(futile, reduced_between))
            if waiting and not context.repaired:
                yield (*opening, *_reduced(waiting, context))
                opening, waiting = [], None
            yield (*opening, *_allocated(step, waiting, context))
            waiting, futile, reduced_between = None, [], False
    yield (*_folded(futile, reduced_between), *(_reduced(waiting, context) if waiting else ()))


def _folded(futile: Sequence[Allocated], reduced_between: bool) -> Iterator[Block]:
    if not futile:
        return
    moves = [(step, move) for step in futile for move in step.moves]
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
        "The table is reduced as usual on the way." if reduced_between else "",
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
    if tableau.supply[0].kind != "crisp":
        yield context.once("ranking", choices.RANKING)
        yield context.once("subtraction", choices.SUBTRACTION)


def _reduced(step: Reduced, context: Context) -> Iterator[Block]:
    table = context.next_table()
    yield sentences(*_reduction(step, context), ("This gives ", table, "."))
    caption = caption_of(step.part, "re-reduced table" if step.allocations else "reduced table", context)
    if step.allocations and not context.is_new(caption):
        caption += f", after round {step.allocations}"
    yield tableau_table(table.number, caption, step.tableau, working=True, zeros=True)


def _allocated(step: Allocated, reduced: Reduced | None, context: Context) -> Iterator[Block]:
    table, choice = context.next_table(), step.choice
    if reduced:
        yield sentences(*_reduction(reduced, context), ("This gives the entries of ", table, "."))
    yield sentences(*_allocation(step, context), "" if reduced else ("See ", table, "."))
    under, margin = shipments([move for move in step.moves if move.amount]), None
    if choice and choices.has_scores_in_cells(choice):
        for at, score in choice.scores:
            under.setdefault(at, []).append(line(f"{choice.measure} ", score, role="note"))
    if choice and (choice.row_scores or choice.column_scores):
        head = choice.line_measure.capitalize()
        margin = Margin(head, dict(choice.row_scores), head, dict(choice.column_scores))
    yield tableau_table(
        table.number,
        _caption(step, context),
        step.before,
        working=True,
        zeros=step.reducing,
        chosen=choice.cell if choice else None,
        under=under,
        after=step.after,
        margin=margin,
    )


def _forced(step: Allocated) -> Sequence[Move]:
    return step.moves[1:] if step.choice else step.moves


def _caption(step: Allocated, context: Context) -> str:
    """The paper's captions serve for as many rounds as it has. Later ones are told apart by number."""
    if step.reducing:
        stage = "extended" if _forced(step) else "modified" if step.number == 1 else "re-modified"
        caption = caption_of(step.part, f"{stage} reduced table", context)
        return caption if context.is_new(caption) else f"{caption}, round {step.number}"
    of_half = "" if step.part == "whole" else f" of {half_name(step.part, step.before)}"
    return f"Allocation {step.number}{of_half}"


def _allocation(step: Allocated, context: Context) -> Iterator[Piece]:
    before = step.before
    if before.sense == "max":
        yield context.once("negated profits", NEGATED)
    if step.choice:
        yield from choices.reasons(step.rule, before, step.choice, context)
        yield from _shipped(step, step.moves[0], context)
    if forced := [move for move in _forced(step) if move.amount]:
        amounts = [(m.amount, " on ", place(before, m.cell), " (capped)" if m.capped else "") for m in forced]
        (i, j), is_row = forced[0].cell, len({move.cell[0] for move in _forced(step)}) == 1
        last = ("row ", Label(before.sources[i])) if is_row else ("column ", Label(before.destinations[j]))
        yield ("Only ", last, " is left, so its shipments are forced: ", some(amounts), ".")


def _shipped(step: Allocated, move: Move, context: Context) -> Iterator[Piece]:
    (i, j), before, after = move.cell, step.before, step.after
    yield from _size(before.supply[i], before.demand[j], move, context)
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


def _size(supply: Number, demand: Number, move: Move, context: Context) -> Iterator[Piece]:
    """How much a cell ships, said once for the plain case and once for increments."""
    if move.amount in (supply, demand) or move.capped:
        yield context.once("shipping", "A cell ships the smaller of its supply and its demand.")
    elif context.is_new("increments"):
        ours, theirs, taken = (listed(increments(n.levels), last=", ") for n in (supply, demand, move.amount))
        yield (
            "So that what is left stays in order, a cell ships the smaller of each increment from "
            "level to level:"
        )
        yield ("here the supply has ", ours, " and the demand has ", theirs, ", which gives ", taken, ".")


def _effect(label: str, left: Number) -> Piece:
    return ("leaves ", Label(label), " with ", left) if left else ("exhausts ", Label(label))
