"""Step 2: the rounds of reducing, choosing and shipping."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from attrs import evolve

from fbsm.fuzzy.number import Number, total
from fbsm.model.matrix import costs
from fbsm.model.steps import Allocated, Reduced
from fbsm.model.tableau import Choice, Tableau
from fbsm.renderers.document.blocks import Block, Label, Maths, Page, Reference, TableauTable
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import Margin, Pencil, is_fuzzy, shipments, tableau_table
from fbsm.renderers.narration.parts.words import Piece, place, say, sentences, some
from fbsm.renderers.narration.parts.working import Prose, with_working
from fbsm.renderers.narration.steps import choices, losses, shipping
from fbsm.renderers.narration.steps.losses import Round
from fbsm.renderers.narration.steps.method import caption_of, half_name

__all__ = ["Round", "one_round", "rounds"]


def rounds(steps: Iterable[Round], context: Context) -> Iterator[Page]:
    """Yields a page for each reduction and each allocation.

    Rounds that ship nothing get only sentences, on the next page. In a repaired run, a reduction shares
    the table of the allocation that follows it.
    """
    opening, retold = _opening(list(steps), context)
    pages = _pages(retold, context)
    if any(isinstance(block, TableauTable) for block in opening):
        yield opening
    else:
        yield (*opening, *next(pages))
    yield from pages


def _pages(steps: Iterable[Round], context: Context) -> Iterator[Page]:
    shown: list[Allocated] = []
    untold: list[Round] = []
    for step in steps:
        if isinstance(step, Reduced) or not any(move.amount for move in step.moves):
            untold.append(step)
            continue
        reduction = _last_reduction(untold)
        empty_rounds = tuple(_empty_rounds(untold[:-1] if reduction else untold, context))
        if reduction and not context.repaired:
            yield (*empty_rounds, *_reduced(reduction, context))
            empty_rounds, reduction = (), None
        previous = shown[-1].choice if shown else None
        yield (*empty_rounds, *_allocated(step, reduction, shown, previous, context))
        shown.append(step)
        untold = []
    reduction = _last_reduction(untold)
    yield tuple(_empty_rounds(untold[:-1] if reduction else untold, context))
    if reduction:
        yield tuple(_reduced(reduction, context))


def one_round(step: Allocated, earlier: Sequence[Round], context: Context) -> Iterator[Block]:
    """Tells one allocation in full, to a reader who has not seen the earlier rounds on its table."""
    steps: Sequence[Round] = [*earlier, step]
    yield from choices.fuzzy_arithmetic(step.before, step.rule, context)
    if step.before.sense == "max":
        table_of_losses = losses.as_losses(steps)
        yield from losses.told(table_of_losses, context)
        steps = table_of_losses.steps if table_of_losses else steps
    *before, last = (each for each in steps if isinstance(each, Allocated))
    yield from _allocated(last, _last_reduction(steps[:-1]), before, None, context)


def _opening(steps: Sequence[Round], context: Context) -> tuple[Page, Sequence[Round]]:
    """Says that the table is balanced, and turns profits into losses. Returns the steps as they then read."""
    first = steps[0]
    tableau = first.tableau if isinstance(first, Reduced) else first.before
    is_untouched = first.allocations == 0 if isinstance(first, Reduced) else first.number == 1
    blocks: list[Block] = []
    if is_untouched and not context.folded and context.is_new(f"the balance of the {first.part}"):
        both = "The total supply and the total demand are both "
        blocks.append(say(both, total(tableau.supply), ", so no dummy is needed."))
    blocks += choices.fuzzy_arithmetic(tableau, first.rule if isinstance(first, Allocated) else "", context)
    if tableau.sense == "min":
        return tuple(blocks), steps
    table_of_losses = losses.as_losses(steps)
    blocks += losses.told(table_of_losses, context)
    return tuple(blocks), table_of_losses.steps if table_of_losses else steps


def _last_reduction(steps: Sequence[Round]) -> Reduced | None:
    return steps[-1] if steps and isinstance(steps[-1], Reduced) else None


def _empty_rounds(steps: Sequence[Round], context: Context) -> Iterator[Block]:
    told: list[Piece] = []
    for _, group in groupby(steps, type):
        run = list(group)
        if isinstance(run[0], Reduced):
            told += _reduction(run[0], context)
        else:
            told.append(_closed_empty([step for step in run if isinstance(step, Allocated)]))
    if told:
        yield sentences(*told)


def _closed_empty(steps: Sequence[Allocated]) -> Piece:
    moves = [(step, move) for step in steps for move in step.moves]
    cells = some([place(step.before, move.cell) for step, move in moves])
    causes = dict.fromkeys(
        "its cap allows nothing" if move.capped else "any shipment would leave an amount out of order"
        for _, move in moves
    )
    opening = (
        ("The next cell is ", cells, ". It") if len(moves) == 1 else ("The next cells are ", cells, ". Each")
    )
    return (opening, f" can ship nothing, because {' or '.join(causes)}, so it is closed.")


def _reduction(step: Reduced, context: Context) -> Iterator[Piece]:
    tableau = step.tableau
    rows = some([(least, " from ", Label(tableau.sources[i])) for i, least in step.row_minima])
    columns = some([(least, " from ", Label(tableau.destinations[j])) for j, least in step.column_minima])
    which = "" if context.method == "zero-point" else " that has no zero"
    if rows:
        yield (f"In each row{which}, subtract the row's lowest entry: ", rows, ".")
    if rows and columns:
        yield (f"Then do the same in each column{which}: ", columns, ".")
    elif columns:
        yield (f"In each column{which}, subtract the column's lowest entry: ", columns, ".")
    elif not rows:
        yield "Every row and every column has a zero already."


def _reduced(step: Reduced, context: Context) -> Iterator[Block]:
    table = context.next_table()
    yield sentences(*_reduction(step, context), ("This gives ", table, "."))
    caption = caption_of(step.part, "re-reduced table" if step.allocations else "reduced table", context)
    if step.allocations and not context.is_new(caption):
        caption += f", after round {step.allocations}"
    yield tableau_table(table.number, caption, step.tableau, Pencil(zeros=True), working=True)


def _allocated(
    step: Allocated,
    reduced: Reduced | None,
    earlier: Sequence[Allocated],
    previous: Choice | None,
    context: Context,
) -> Iterator[Block]:
    table = context.next_table()
    if reduced:
        yield sentences(*_reduction(reduced, context), ("This gives the entries of ", table, "."))
    yield from with_working(_choice_and_shipments(step, table, previous, context))
    yield _table(table, step, earlier, context)


def _choice_and_shipments(
    step: Allocated, table: Reference, previous: Choice | None, context: Context
) -> Iterator[Prose]:
    yield (f"Allocation {step.number} is in ", table, ".")
    if step.choice:
        yield from choices.reasons(step.rule, step.before, step.choice, previous, context)
    yield from shipping.told(step, context)
    if not _keeps_exhausted_lines(step) and step.after.rows and _exhausts_a_line(step):
        yield context.once("dropped lines", "An exhausted row or column is left out of the later tables.")


def _exhausts_a_line(step: Allocated) -> bool:
    return (step.before.rows, step.before.columns) != (step.after.rows, step.after.columns)


def _keeps_exhausted_lines(step: Allocated) -> bool:
    """A course works on one whole table. The paper drops its lines, and fuzzy numbers need the room."""
    return not (step.reducing or is_fuzzy(step.before))


def _table(table: Reference, step: Allocated, earlier: Sequence[Allocated], context: Context) -> TableauTable:
    choice, tableau = step.choice, step.before
    pencil = Pencil(
        zeros=step.reducing,
        chosen=[choice.cell] if choice else [],
        shipments=shipments(move for move in step.moves if move.amount),
        notes=_scores(choice) if choice else {},
        after=step.after,
        margin=_margin(choice) if choice else None,
    )
    if earlier and _keeps_exhausted_lines(step):
        tableau, pencil = _with_earlier_rounds(tableau, pencil, earlier)
    return tableau_table(table.number, _caption(step, context), tableau, pencil, working=True)


def _with_earlier_rounds(
    tableau: Tableau[Number], pencil: Pencil, earlier: Sequence[Allocated]
) -> tuple[Tableau[Number], Pencil]:
    """Puts back the lines that the earlier rounds exhausted, with their shipments."""
    first = earlier[0].before
    exhausted = set(first.rows) - set(tableau.rows), set(first.columns) - set(tableau.columns)
    shipped = shipments(move for step in earlier for move in step.moves if move.amount)
    closed = frozenset((i, j) for i, j in tableau.closed if i in tableau.rows and j in tableau.columns)
    return (
        evolve(tableau, rows=first.rows, columns=first.columns, closed=closed),
        evolve(pencil, shipments={**shipped, **pencil.shipments}, exhausted=exhausted),
    )


def _scores(choice: Choice) -> dict[costs.Cell, Piece]:
    if not choices.has_scores_in_cells(choice):
        return {}
    name = Maths("Δ = ") if choice.measure == "Δ" else f"{choice.measure}: "
    return {at: (name, score) for at, score in choice.scores}


def _margin(choice: Choice) -> Margin | None:
    if not (choice.row_scores or choice.column_scores):
        return None
    head = choice.line_measure.capitalize()
    return Margin(head, dict(choice.row_scores), head, dict(choice.column_scores))


def _caption(step: Allocated, context: Context) -> str:
    """Returns the paper's caption for the round. A caption that comes again gets the round's number."""
    if not step.reducing:
        of_half = "" if step.part == "whole" else f" of {half_name(step.part, step.before)}"
        return f"Allocation {step.number}{of_half}"
    if shipping.forced_moves(step):
        stage = "extended"
    elif step.number == 1:
        stage = "modified"
    else:
        stage = "re-modified"
    caption = caption_of(step.part, f"{stage} reduced table", context)
    return caption if context.is_new(caption) else f"{caption}, round {step.number}"
