"""The frame of a method: its halves, its dummy and its plan."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import TypeAlias, assert_never

from fbsm.fuzzy.classes import Interval
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.model.plan import Plan
from fbsm.model.steps import Balanced, Completed, LevelSolved, Part, Planned, Separated, Stuck
from fbsm.model.tableau import Tableau
from fbsm.renderers.document.blocks import Block, Heading, Maths
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.facts import way_out
from fbsm.renderers.narration.parts.tableaux import Pencil, is_fuzzy, shipments, tableau_table
from fbsm.renderers.narration.parts.words import (
    Piece,
    cell_name,
    cost_word,
    explained,
    place,
    route,
    say,
    sentences,
    some,
)
from fbsm.renderers.narration.parts.working import (
    Prose,
    calculation,
    value,
    with_working,
    worked_total,
    working,
)

FrameStep: TypeAlias = Separated | Balanced | Completed | LevelSolved | Stuck | Planned[Number]

MOST_LISTED_SHIPMENTS = 40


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
            advice = context.hint(way_out(step.fact))
            return [sentences(("The method is stuck", where_and_why(step), "."), advice)]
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
            "Step 1 splits the problem into an upper half and a lower half.",
            "Steps 2 and 3 balance and solve one half. Step 4 solves the other, and Step 5 joins the plans.",
            (table, f" holds the {step.part} end of every number, and is solved first."),
        )
    else:
        is_apart = is_fuzzy(tableau) and context.order == "separated"
        limit = (
            "the least value of the upper shipment in its cell"
            if is_apart
            else "the upper shipment in its cell"
        )
        yield Heading(f"Step 4: the lower half ({name})")
        yield sentences(
            (table, " holds the lower end of every number."),
            f"No lower shipment may be more than {limit}.",
            ("So the upper plan gives each cell a cap: ", _caps(tableau)),
            "Below, a cap is named only where it limits a shipment.",
        )
    half = f"Fuzzy {step.part} integer" if is_fuzzy(tableau) else step.part.capitalize()
    yield tableau_table(table.number, f"{half} transportation problem ({name})", tableau)


def _caps(tableau: Tableau[Number]) -> Piece:
    caps = tableau.caps or ()
    by_cell = {(i, j): caps[i][j] for i, j in product(tableau.rows, tableau.columns)}
    limits = [(cap, " on ", place(tableau, at)) for at, cap in by_cell.items() if cap]
    return (some(limits), ". Every other cap is 0.") if limits else "every cap is 0."


def _balanced(step: Balanced, context: Context) -> Iterator[Block]:
    table = context.next_table()
    excess = "Supply exceeds demand" if step.dummy == "destination" else "Demand exceeds supply"
    context.mark_told(f"the balance of the {step.part}")
    noun = cost_word(step.tableau.sense)
    yield sentences(
        (f"{excess} by ", step.amount, "."),
        ("So ", table, f" adds a dummy {step.dummy} with that amount. Its unit {noun}s are 0."),
    )
    yield tableau_table(table.number, caption_of(step.part, "balanced table", context), step.tableau)


def _completed(step: Completed, context: Context) -> Iterator[Block]:
    table = context.next_table()
    tableau = step.tableau
    noun = cost_word(tableau.sense)
    name = half_name(step.part, tableau)
    is_above_floor = context.repaired and step.part == "upper"
    context.mark_told(f"the plan of the {step.part}")
    yield say(table, f" shows all the shipments, with the original unit {noun}s.")
    captions = {
        "whole": "Allocated table",
        "upper": f"Allocated table of {name}",
        "lower": f"Allocated table of {name}" if context.repaired else f"Final allocated table of {name}",
    }
    yield tableau_table(table.number, captions[step.part], tableau, Pencil(shipments=shipments(step.moves)))
    whose = "what the upper half adds" if is_above_floor else "these shipments"
    yield say(f"For the {noun} of {whose}, multiply each unit {noun} by its shipment, and add:")
    yield worked_total(noun, _factors(step.plan), step.plan.cost)


def _factors(plan: Plan[Number]) -> list[tuple[Number, Number]]:
    return [(each.unit_cost, each.amount) for each in plan.shipments]


def _level_solved(step: LevelSolved, context: Context) -> Iterator[Block]:
    table = context.next_table()
    capped = ". No route may ship more than it does at the next level" if step.tableau.caps else ""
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
    if context.method == "start":
        yield Heading("Your plan")
        yield from with_working(["Your plan is feasible.", *shipments_listed(plan), "Its total is:"])
        yield worked_total("total", _factors(plan), plan.cost)
    elif kind_of(plan.cost).half is not None and context.method != "level-by-level":
        yield Heading("Step 5: the plan")
        yield from with_working(_halves_paired(plan, context))
    else:
        yield Heading("The method's plan")
        yield from with_working([*shipments_listed(plan), ("Its total is ", plan.cost, ".")])


def shipments_listed(plan: Plan[Number]) -> Iterator[Prose]:
    if not plan.shipments:
        yield "The plan ships nothing."
    elif len(plan.shipments) > MOST_LISTED_SHIPMENTS:
        yield ("The plan ships ", some([(s.amount, " on ", route(*s.ends)) for s in plan.shipments]), ".")
    else:
        yield "The shipments are:"
        yield working(
            calculation((Maths("x"), cell_name(s.source, s.destination)), value(s.amount))
            for s in plan.shipments
        )


def _halves_paired(plan: Plan[Number], context: Context) -> Iterator[Prose]:
    if context.repaired:
        yield "Each upper shipment is its floor plus what the upper half adds."
    yield "In each cell, the lower shipment and the upper shipment become the two ends of one interval."
    yield from shipments_listed(plan)
    has_negative_costs = any(s.unit_cost.levels[0] < 0 for s in plan.shipments)
    if context.repaired and not has_negative_costs:
        yield "With their floors, the upper shipments have this total:"
        factors = [(_upper_end(cost), _upper_end(amount)) for cost, amount in _factors(plan)]
        yield worked_total("upper total", factors, _upper_end(plan.cost))
    yield ("The plan's total is ", plan.cost, ".")
    if has_negative_costs:
        yield (
            "A negative unit value is multiplied by the other end of its shipment, "
            "so this total can differ from the totals of the two halves."
        )


def _upper_end(number: Number) -> Number:
    return number.upper if isinstance(number, Interval) else number


def half_name(part: Part, tableau: Tableau[Number]) -> str:
    """Returns FUITP or FLITP, or UTP or LTP for a half of plain intervals."""
    letter = part[0].upper()
    return f"F{letter}ITP" if is_fuzzy(tableau) else f"{letter}TP"


def caption_of(part: Part, caption: str, context: Context) -> str:
    """Starts the caption with "New" in the half that is solved second, as the paper does."""
    second_half = "upper" if context.repaired else "lower"
    return f"New {caption}" if part == second_half else caption.capitalize()
