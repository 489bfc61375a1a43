"""What side conditions add to a result: its charges, the limits that bind, and its proof."""

from collections.abc import Iterator
from types import MappingProxyType

from fbsm.fuzzy.number import Number
from fbsm.model.conditions import TITLES
from fbsm.model.plan import Plan
from fbsm.model.problem import Problem
from fbsm.renderers.document.blocks import Block, Label, Maths, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import Piece, cell, route, say, some

_LIMITS = MappingProxyType({"route_min": "the minimum of ", "route_max": "the maximum of "})


def way_to_the_optimum(problem: Problem[Number], context: Context) -> Iterator[Block]:
    if context.folded:
        first = ", with the minimum shipments added back" if problem.route_min else ""
        yield say(f"This is the folded table's best plan in the problem's own terms{first}.")
    elif context.method not in ("exact", "start"):
        yield say(
            "These conditions do not fold into a table, so the method does not apply. The programme is "
            "solved as it stands, by a solver whose steps are not shown."
        )


def in_plan(plan: Plan[Number], noun: str, context: Context) -> Iterator[Block]:
    if plan.breakdown:
        rows = [(cell(TITLES.get(name, name.capitalize())), cell(part)) for name, part in plan.breakdown]
        table, head = context.next_table(), (cell("Part"), cell(noun.capitalize()))
        yield say(table, f" breaks the total {noun} down.")
        yield Table(
            table.number, f"The total {noun} in parts", head, (*rows, (cell("Total"), cell(plan.cost))), 1
        )
    if plan.binding:
        limits = [
            (
                _LIMITS.get(limit.condition, f"the {limit.condition} of "),
                limit.amount,
                (" on ", route(*limit.places)) if limit.places[1:] else (" at ", Label(limit.places[0])),
            )
            for limit in plan.binding
        ]
        yield say(
            "The limits that bind are " if limits[1:] else "The limit that binds is ", some(limits), "."
        )


def argument(noun: str) -> Iterator[Piece]:
    yield ("Take ", Maths("u + v"), f" off each route's {noun}, summed over its weighted levels.")
    yield (
        "Charge each source's u for each unit that it gives, and each destination's v for each that it keeps."
    )
    yield "That changes no plan's score. Then each route and place alone has a best amount within its limits."
    yield "No plan does better than all those together, and this plan does as well."
