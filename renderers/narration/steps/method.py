"""The frame of a method: its halves, its dummy and its plan."""

from collections.abc import Iterator
from itertools import product

from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.model.plan import Plan
from fbsm.model.steps import Balanced, Completed, LevelSolved, Part, Planned, Separated, Stuck
from fbsm.model.tableau import Tableau
from fbsm.renderers.document.blocks import Block, Heading, Maths
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import shipments, tableau_table
from fbsm.renderers.narration.parts.words import (
    Piece,
    cost_word,
    explained,
    listed,
    place,
    route,
    say,
    sentences,
    some,
)


def separated(step: Separated, context: Context) -> Iterator[Block]:
    tableau, name, table = step.tableau, half_name(step.part, step.tableau), context.next_table()
    is_fuzzy = tableau.supply[0].kind != "crisp"
    if tableau.caps is None:
        steps = "Steps 1 to 3" if step.part == "upper" else "Steps 1 to 3, repaired"
        yield Heading(f"{steps}: the {step.part} half ({name})")
        yield sentences(
            "The problem splits into an upper half and a lower half.",
            (table, f" holds the {step.part} end of every number, and is solved first."),
        )
    else:
        is_apart = is_fuzzy and context.order == "separated"
        limit = "the least value of its upper one" if is_apart else "its upper one"
        yield Heading(f"Step 4: the lower half ({name})")
        yield sentences(
            (table, " holds the lower end of every number."),
            (f"No lower shipment may pass {limit}, so the upper plan caps each cell: ", _caps(tableau)),
        )
    half = f"Fuzzy {step.part} integer" if is_fuzzy else step.part.capitalize()
    yield tableau_table(table.number, f"{half} transportation problem ({name})", tableau)


def _caps(tableau: Tableau[Number]) -> Piece:
    caps = tableau.caps or ()
    cells = product(tableau.rows, tableau.columns)
    limits = [(cap, " on ", place(tableau, (i, j))) for i, j in cells if (cap := caps[i][j])]
    return (some(limits), ". Every other cell is capped at 0.") if limits else "all at 0."


def balanced(step: Balanced, context: Context) -> Iterator[Block]:
    excess, table = (
        "Supply exceeds demand" if step.dummy == "destination" else "Demand exceeds supply",
        context.next_table(),
    )
    yield say(
        f"{excess} by ", step.amount, ", so ", table, f" adds a dummy {step.dummy} whose routes cost nothing."
    )
    yield tableau_table(table.number, caption_of(step.part, "balanced table", context), step.tableau)


def completed(step: Completed, context: Context) -> Iterator[Block]:
    tableau, plan, noun, table = step.tableau, step.plan, cost_word(step.tableau.sense), context.next_table()
    name = half_name(step.part, tableau)
    total = "What the upper half adds" if context.repaired and step.part == "upper" else f"The total {noun}"
    context.is_new(f"the plan of the {step.part}")
    yield sentences(
        (table, f" puts the shipments under the original unit {noun}s."),
        (f"{total} is " if total.startswith("The") else f"{total} comes to ", worked_total(plan), "."),
    )
    captions = {
        "whole": "Allocated table",
        "upper": f"Allocated table of {name}",
        "lower": f"Allocated table of {name}" if context.repaired else f"Final allocated table of {name}",
    }
    yield tableau_table(table.number, captions[step.part], tableau, under=shipments(step.moves))


def worked_total(plan: Plan[Number]) -> Piece:
    terms = listed(((s.unit_cost, Maths(" × "), s.amount) for s in plan.shipments), " + ", " + ")
    return (terms, " = ", plan.cost) if terms else plan.cost


def level_solved(step: LevelSolved, context: Context) -> Iterator[Block]:
    capped, table = (
        ", with the plan above it as a cap on every route" if step.tableau.caps else "",
        context.next_table(),
    )
    yield sentences(
        (table, f" solves level {step.level + 1} as a crisp problem{capped}."),
        (f"Its {cost_word(step.tableau.sense)} is ", step.cost, "."),
    )
    yield tableau_table(
        table.number, f"Plan for level {step.level + 1}", step.tableau, under=shipments(step.moves)
    )


def stuck(step: Stuck) -> Iterator[Block]:
    yield say("The method is stuck", where_and_why(step), ".")


def where_and_why(step: Stuck) -> Piece:
    return (
        "" if step.part == "whole" else f" in the {step.part} half",
        ": ",
        explained(step.fact, step.message),
    )


def planned(step: Planned[Number], context: Context) -> Iterator[Block]:
    plan = step.plan
    if not context.is_new("the plan of the whole"):
        return
    amounts = some(
        [(s.amount, " on ", route(s.source, s.destination)) for s in plan.shipments] or ["nothing"]
    )
    if context.method == "start":
        yield Heading("Your plan")
        yield sentences(
            ("Your plan is feasible. It ships ", amounts, "."), ("Its total is ", worked_total(plan), ".")
        )
        return
    halves = kind_of(plan.cost).half is not None and context.method != "level-by-level"
    opening = "With lower and upper ends paired, the plan ships " if halves else "The plan ships "
    has_negative_costs = any(s.unit_cost.levels[0] < 0 for s in plan.shipments)
    mirrored = (
        "A negative unit value takes the other end of its shipment, "
        "so this can differ from the halves' totals."
    )
    yield Heading("Step 5: the plan" if halves else "The method's plan")
    yield sentences(
        "Each upper shipment is its floor plus what the upper half adds."
        if halves and context.repaired
        else "",
        (opening, amounts, "."),
        (
            "Its total, with the floor, is " if halves and context.repaired else "Its total is ",
            plan.cost,
            ".",
        ),
        mirrored if halves and has_negative_costs else "",
    )


def half_name(part: Part, tableau: Tableau[Number]) -> str:
    """FUITP and FLITP, or UTP and LTP for the halves of plain intervals."""
    letter = part[0].upper()
    return f"{letter}TP" if tableau.supply[0].kind == "crisp" else f"F{letter}ITP"


def caption_of(part: Part, caption: str, context: Context) -> str:
    """The paper calls the tables of its second half new."""
    is_second = part == ("upper" if context.repaired else "lower")
    return f"New {caption}" if is_second else caption.capitalize()
