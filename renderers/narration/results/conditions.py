"""What side conditions add to a result: its charges, and the limits that bind."""

from collections.abc import Iterator
from types import MappingProxyType

from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import LIMITS, NUMERIC
from fbsm.model.plan import Limit, Plan
from fbsm.model.problem import Problem
from fbsm.model.results.solution import Solution
from fbsm.model.stated import stated
from fbsm.renderers.document.blocks import Block, Label, Paragraph, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import Piece, cell, route, say, some

_TITLES = MappingProxyType({record.name: record.title for record in NUMERIC})
_LIMITS = MappingProxyType({record.name: record.word for record in LIMITS})


def way_to_the_optimum(problem: Problem[Number], context: Context) -> Iterator[Block]:
    if context.folded:
        first = ", with the minimum shipments added back" if stated(problem, LIMITS) else ""
        yield say(
            f"This is the best plan of the folded table, written as a plan of the original problem{first}."
        )
    elif context.method not in ("exact", "start"):
        yield say(
            "These conditions cannot be written as a plain transportation table, so the method does not "
            "apply. A solver finds the optimum of the programme, and its steps are not shown."
        )


def within_named(result: Solution[Number], context: Context) -> str:
    """Says once which question `--within` answers."""
    if not result.within:
        return ""
    return context.once(
        "within",
        "The uncertain amounts are taken as limits: a plan may choose any crisp amount between the lowest "
        "and the highest value of each.",
    )


def in_plan(plan: Plan[Number], noun: str, context: Context) -> Iterator[Block]:
    if plan.breakdown:
        table = context.next_table()
        head = (cell("Part"), cell(noun.capitalize()))
        rows = [(cell(part_title(name)), cell(part)) for name, part in plan.breakdown]
        yield say(table, f" gives the parts of the total {noun}.")
        yield Table(
            table.number, f"The total {noun} in parts", head, (*rows, (cell("Total"), cell(plan.cost))), 1
        )
    yield from binding(plan)


def part_title(name: str) -> str:
    """What one part of a plan's breakdown is called."""
    return _TITLES.get(name, name.capitalize())


def binding(plan: Plan[Number]) -> Iterator[Paragraph]:
    if plan.binding:
        opening = (
            "The plan reaches this limit: " if len(plan.binding) == 1 else "The plan reaches these limits: "
        )
        yield say(opening, some(list(map(_limit, plan.binding))), ".")


def _limit(limit: Limit[Number]) -> Piece:
    name = _LIMITS.get(limit.condition, limit.condition)
    if len(limit.places) == 1:
        return (f"the {name} of ", limit.amount, " at ", Label(limit.places[0]))
    return (f"the {name} of ", limit.amount, " on ", route(*limit.places))
