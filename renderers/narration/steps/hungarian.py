"""The Hungarian method."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias, assert_never

from attrs import evolve

from fbsm.fuzzy.number import Number
from fbsm.model.steps import Assigned, Balanced, Completed, Covered, Pick, Reduced, Stuck, ZerosFilled
from fbsm.model.tableau import Tableau
from fbsm.renderers.document.blocks import Block, Heading, Label, TableauTable
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import Margin, Pencil, tableau_table
from fbsm.renderers.narration.parts.words import (
    Piece,
    cost_word,
    counted,
    explained,
    joined,
    listed,
    operand,
    route,
    say,
    sentences,
)
from fbsm.renderers.narration.parts.working import added, calculation, value, working
from fbsm.renderers.narration.steps.zero_point import lines_named, named, revised

OwnStep: TypeAlias = Balanced | Reduced | Assigned | Covered | Stuck | ZerosFilled | Completed

_HOW_TO_ASSIGN = (
    "Look for a row with only one zero. If there is none, look for a column with only one zero. Assign that "
    "zero, and ignore the other zeros in its row and its column. Then start again from the top row, until no "
    "zero is left."
)
_HOW_TO_TICK = (
    "Tick each row that has no assignment. Then tick each column that has a zero in a ticked row, and each "
    "row that has an assignment in a ticked column, until nothing more can be ticked. Here every zero "
    "counts, also those that were ignored."
)
_HOW_TO_CHOOSE = (
    "If no row or column has a single zero left, there is a free choice. Try one, and if a row is then left "
    "without a zero, see whether another choice assigns more."
)


def told(step: OwnStep, context: Context) -> Iterable[Block]:
    match step:
        case Balanced():
            return _made_square(step, context)
        case Reduced() if step.tableau.sense == "max" and context.is_new("losses"):
            return _losses(step, context)
        case Reduced():
            return _reduced(step, context)
        case Assigned():
            return _assigned(step, context)
        case Covered():
            return revised(step, context, amounts=False)
        case Stuck():
            return [say("The method is stuck: ", explained(step.fact, step.message), ".")]
        case Completed():
            return _completed(step, context)
        case ZerosFilled():
            # The last `Assigned` has shown these zeros.
            return ()
        case _:
            assert_never(step)


def _table(number: int, caption: str, tableau: Tableau[Number], pencil: Pencil) -> TableauTable:
    return tableau_table(number, caption, tableau, pencil, working=True, amounts=False)


def _losses(step: Reduced, context: Context) -> Iterator[Block]:
    table = context.next_table()
    _, negated = step.row_minima[0]
    yield sentences(
        ("To maximise, subtract every profit from the largest profit, ", -negated, "."),
        ("The results, in ", table, ", are losses. The plan with the least loss has the most profit."),
    )
    yield _table(table.number, "Losses", step.tableau, Pencil())


def _made_square(step: Balanced, context: Context) -> Iterator[Block]:
    table = context.next_table()
    count = int(step.amount.levels[0])
    short, long = ("row", "column") if step.dummy == "source" else ("column", "row")
    dummies = f"a dummy {short}" if count == 1 else f"{count} dummy {short}s"
    yield sentences(
        ("The method needs as many rows as columns, so ", table, f" adds {dummies} of zeros."),
        f"A {long} that is assigned to a dummy is left out.",
    )
    yield _table(table.number, "Square table", step.tableau, Pencil())


def _reduced(step: Reduced, context: Context) -> Iterator[Block]:
    line = "row" if step.row_minima else "column"
    minima = dict(step.row_minima or step.column_minima)
    if line == "row":
        yield Heading("Reducing the rows and the columns")
    if not any(minima.values()):
        yield say(f"The least entry of every {line} is already 0, so the {line}s need no reduction.")
        return
    table = context.next_table()
    yield sentences(
        f"Subtract the least entry of each {line} from every entry of that {line}.",
        context.once(
            "why reduce", "This changes every plan's total equally, so the best plan stays the best."
        ),
        (table, " shows the result, and what was subtracted."),
    )
    pencil = Pencil(zeros=True, margin=Margin("Subtracted", minima, "Subtracted", minima))
    reduced = _table(table.number, f"{line.capitalize()} reduction", step.tableau, pencil)
    yield evolve(reduced, below=()) if line == "row" else evolve(reduced, right=())


def _assigned(step: Assigned, context: Context) -> Iterator[Block]:
    table = context.next_table()
    is_full = not step.ticks
    yield Heading("Assigning the zeros" if step.number == 1 else f"Assigning the zeros, round {step.number}")
    if context.is_new("assigning"):
        yield say("The aim is to assign one zero in each row and in each column. ", _HOW_TO_ASSIGN)
    has_free_choice = any(reason == "free" for _, reason in step.picks)
    yield sentences(
        context.once("free choice", _HOW_TO_CHOOSE) if has_free_choice else "",
        *(_picked(step.tableau, pick, is_first=k == 0) for k, pick in enumerate(step.picks)),
        (table, " marks the assigned zeros."),
    )
    pencil = Pencil(zeros=True, chosen=[cell for cell, _ in step.picks])
    if is_full:
        yield _table(table.number, "Assigned zeros", step.tableau, pencil)
        yield sentences(*_enough_lines(step, has_free_choice))
    else:
        yield sentences(*_ticked(step, context))
        pencil = evolve(pencil, covered=(step.rows, step.columns), margin=_ticks(step))
        yield _table(table.number, f"Covering lines {step.number}", step.tableau, pencil)
        lines, size = counted(len(step.picks), "line"), len(step.tableau.rows)
        yield say(f"Covering all the zeros takes {lines}, fewer than {size}, so the table needs more zeros.")


def _picked(tableau: Tableau[Number], pick: Pick, *, is_first: bool) -> Piece:
    (i, j), reason = pick
    row, column = tableau.sources[i], tableau.destinations[j]
    if reason == "free":
        return ("There is a free choice: assign ", route(row, column), ".")
    line = ("Row ", Label(row)) if reason == "row" else ("Column ", Label(column))
    return (
        line,
        " has only one zero" if is_first else " has one zero left",
        ": assign ",
        route(row, column),
        ".",
    )


def _ticked(step: Assigned, context: Context) -> Iterator[Piece]:
    yield "Not every row is assigned, so find the fewest lines that cover all the zeros."
    turns = [
        named("column", step.tableau.destinations, lines)
        if turn % 2
        else named("row", step.tableau.sources, lines)
        for turn, lines in enumerate(step.ticks)
    ]
    yield context.once("ticking", _HOW_TO_TICK)
    yield ("The ticks go to ", joined(turns, ", then "), ".")
    yield context.once("tick numbers", "The numbers in the margins give this order.")
    if step.picks:
        drawn = lines_named(step.tableau, step.rows, step.columns)
        yield ("Draw a line through each row with no tick and each column with a tick: ", drawn, ".")


def _ticks(step: Assigned) -> Margin:
    by_row: dict[int, Piece] = {}
    by_column: dict[int, Piece] = {}
    for turn, lines in enumerate(step.ticks):
        margin = by_column if turn % 2 else by_row
        margin.update(dict.fromkeys(lines, f"({turn + 1})"))
    return Margin("Tick", by_row, "Tick", by_column)


def _enough_lines(step: Assigned, has_free_choice: bool) -> Iterator[Piece]:
    yield (
        "Every row is assigned. No line can cover two assigned zeros, so covering all the zeros takes "
        f"{counted(len(step.picks), 'line')}, as many as there are rows."
    )
    yield "No entry is negative, so an assignment that uses only zeros is optimal."
    if not step.unique:
        yield "Since there was a free choice, another assignment is optimal too."
    elif has_free_choice:
        yield "The free choice only changes which dummy is used, so it gives no other assignment."


def _completed(step: Completed, context: Context) -> Iterator[Block]:
    table = context.next_table()
    context.mark_told("the plan of the whole")
    plan = step.plan
    noun = cost_word(step.tableau.sense)
    left_out = [Label(left.label) for left in plan.unused_supply + plan.unmet_demand]
    their_lot = (
        " is paired with a dummy, and so has"
        if len(left_out) == 1
        else " are paired with dummies, and so have"
    )
    yield sentences(
        (table, f" marks the assignments on the original {noun}s."),
        (listed(left_out), f"{their_lot} no real assignment.") if left_out else "",
    )
    pencil = Pencil(chosen=[move.cell for move in step.moves])
    yield tableau_table(table.number, f"Assigned {noun}s", step.tableau, pencil, amounts=False)
    terms = added(operand(shipment.unit_cost) for shipment in plan.shipments)
    yield working([calculation(f"Total {noun}", terms, value(plan.cost))])
