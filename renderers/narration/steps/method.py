"""The frame of a method: its halves, its dummy and its plan."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import TypeAlias, assert_never

from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.model.plan import Plan
from fbsm.model.steps import Balanced, Completed, LevelSolved, Part, Planned, Separated, Stuck
from fbsm.model.tableau import Tableau
from fbsm.renderers.document.blocks import Block, Heading, Maths
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import Pencil, is_fuzzy, shipments, tableau_table
from fbsm.renderers.narration.parts.words import (
    Piece,
    cost_word,
    explained,
    joined,
    place,
    route,
    say,
    sentences,
    some,
)

FrameStep: TypeAlias = Separated | Balanced | Completed | LevelSolved | Stuck | Planned[Number]


def told(step: FrameStep, context: Context) -> Iterable[Block]:
    match step:
        case Separated():
            return _separated(step, context)
        case Balanced():
            return _balanced(step, context)
        case Completed():
            return _completed(step, context)
        case LevelSolved():
            return _level_solved(step, context)
        case Stuck():
            return [say("The method is stuck", where_and_why(step), ".")]
        case Planned():
            return _planned(step.plan, context)
        case _:
            assert_never(step)


def _separated(step: Separated, context: Context) -> Iterator[Block]:
    table = context.next_table()
    tableau = step.tableau
    name = half_name(step.part, tableau)
    if tableau.caps is None:
        steps = "Steps 1 to 3" if step.part == "upper" else "Steps 1 to 3, repaired"
        yield Heading(f"{steps}: the {step.part} half ({name})")
        yield sentences(
            "The problem splits into an upper half and a lower half.",
            (table, f" holds the {step.part} end of every number, and is solved first."),
        )
    else:
        is_apart = is_fuzzy(tableau) and context.order == "separated"
        limit = "the least value of its upper one" if is_apart else "its upper one"
        yield Heading(f"Step 4: the lower half ({name})")
        yield sentences(
            (table, " holds the lower end of every number."),
            (f"No lower shipment may pass {limit}, so the upper plan caps each cell: ", _caps(tableau)),
        )
    half = f"Fuzzy {step.part} integer" if is_fuzzy(tableau) else step.part.capitalize()
    yield tableau_table(table.number, f"{half} transportation problem ({name})", tableau)


def _caps(tableau: Tableau[Number]) -> Piece:
    caps = tableau.caps or ()
    by_cell = {(i, j): caps[i][j] for i, j in product(tableau.rows, tableau.columns)}
    limits = [(cap, " on ", place(tableau, at)) for at, cap in by_cell.items() if cap]
    return (some(limits), ". Every other cell is capped at 0.") if limits else "all at 0."


def _balanced(step: Balanced, context: Context) -> Iterator[Block]:
    table = context.next_table()
    excess = "Supply exceeds demand" if step.dummy == "destination" else "Demand exceeds supply"
    yield say(
        f"{excess} by ", step.amount, ", so ", table, f" adds a dummy {step.dummy} whose routes cost nothing."
    )
    yield tableau_table(table.number, caption_of(step.part, "balanced table", context), step.tableau)


def _completed(step: Completed, context: Context) -> Iterator[Block]:
    table = context.next_table()
    tableau = step.tableau
    noun = cost_word(tableau.sense)
    name = half_name(step.part, tableau)
    is_above_floor = context.repaired and step.part == "upper"
    opening = "What the upper half adds comes to " if is_above_floor else f"The total {noun} is "
    context.mark_told(f"the plan of the {step.part}")
    yield sentences(
        (table, f" puts the shipments under the original unit {noun}s."),
        (opening, _worked_total(step.plan), "."),
    )
    captions = {
        "whole": "Allocated table",
        "upper": f"Allocated table of {name}",
        "lower": f"Allocated table of {name}" if context.repaired else f"Final allocated table of {name}",
    }
    yield tableau_table(table.number, captions[step.part], tableau, Pencil(shipments=shipments(step.moves)))


def _worked_total(plan: Plan[Number]) -> Piece:
    terms = joined(((s.unit_cost, Maths(" × "), s.amount) for s in plan.shipments), " + ")
    return (terms, " = ", plan.cost) if terms else plan.cost


def _level_solved(step: LevelSolved, context: Context) -> Iterator[Block]:
    table = context.next_table()
    capped = ", with the plan above it as a cap on every route" if step.tableau.caps else ""
    yield sentences(
        (table, f" solves level {step.level + 1} as a crisp problem{capped}."),
        (f"Its {cost_word(step.tableau.sense)} is ", step.cost, "."),
    )
    yield tableau_table(
        table.number,
        f"Plan for level {step.level + 1}",
        step.tableau,
        Pencil(shipments=shipments(step.moves)),
    )


def where_and_why(step: Stuck) -> Piece:
    return (
        "" if step.part == "whole" else f" in the {step.part} half",
        ": ",
        explained(step.fact, step.message),
    )


def _planned(plan: Plan[Number], context: Context) -> Iterator[Block]:
    # For a problem that was not split, `_completed` has shown the plan already.
    if not context.is_new("the plan of the whole"):
        return
    amounts = some(
        [(s.amount, " on ", route(s.source, s.destination)) for s in plan.shipments] or ["nothing"]
    )
    if context.method == "start":
        yield Heading("Your plan")
        yield sentences(
            ("Your plan is feasible. It ships ", amounts, "."), ("Its total is ", _worked_total(plan), ".")
        )
    elif kind_of(plan.cost).half is not None and context.method != "level-by-level":
        yield Heading("Step 5: the plan")
        yield sentences(*_halves_paired(plan, amounts, context))
    else:
        yield Heading("The method's plan")
        yield sentences(("The plan ships ", amounts, "."), ("Its total is ", plan.cost, "."))


def _halves_paired(plan: Plan[Number], amounts: Piece, context: Context) -> Iterator[Piece]:
    if context.repaired:
        yield "Each upper shipment is its floor plus what the upper half adds."
    yield ("With lower and upper ends paired, the plan ships ", amounts, ".")
    yield ("Its total, with the floor, is " if context.repaired else "Its total is ", plan.cost, ".")
    if any(s.unit_cost.levels[0] < 0 for s in plan.shipments):
        yield (
            "A negative unit value takes the other end of its shipment, "
            "so this can differ from the halves' totals."
        )


def half_name(part: Part, tableau: Tableau[Number]) -> str:
    """Returns FUITP or FLITP, or UTP or LTP for a half of plain intervals."""
    letter = part[0].upper()
    return f"F{letter}ITP" if is_fuzzy(tableau) else f"{letter}TP"


def caption_of(part: Part, caption: str, context: Context) -> str:
    """Starts the caption with "New" in the half that is solved second, as the paper does."""
    second_half = "upper" if context.repaired else "lower"
    return f"New {caption}" if part == second_half else caption.capitalize()
