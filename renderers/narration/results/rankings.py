"""How a problem's answer depends on the ranking."""

from collections.abc import Iterator
from itertools import product

from fbsm.model.results import RankingComparison
from fbsm.renderers.document.blocks import Block, Heading, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import FORBIDDEN
from fbsm.renderers.narration.parts.words import cell, cost_word, route, say, sentences


def compared(rankings: RankingComparison, context: Context) -> Iterator[Block]:
    solutions, table = rankings.solutions, context.next_table()
    noun, plans = (
        cost_word(solutions[0].sense),
        [{s.ends: s.amount for s in each.shipments} for each in solutions],
    )
    if all(plan == plans[0] for plan in plans):
        outcome = "All give the same plan."
    elif all(plan.keys() == plans[0].keys() for plan in plans):
        outcome = "All use the same routes, in different amounts."
    else:
        outcome = "They use different routes, so the answer depends on the ranking."
    yield Heading("The rankings compared")
    yield sentences(
        ("Each ranking makes its own crisp problem, and ", table, " gives the optimum of each."), outcome
    )
    yield from (say(f"Ranking {k} is {each.ranking}.") for k, each in enumerate(solutions, 1))
    totals = tuple(
        (cell(k), cell(each.cost), cell(FORBIDDEN if each.fuzzy_cost is None else each.fuzzy_cost))
        for k, each in enumerate(solutions, 1)
    )
    yield Table(
        table.number,
        "The optimum under each ranking",
        tuple(map(cell, ("Ranking", f"Ranked {noun}", f"Fuzzy {noun}"))),
        totals,
    )
    routes = [
        ends
        for ends in product(solutions[0].sources, solutions[0].destinations)
        if any(ends in plan for plan in plans)
    ]
    head = (cell("Route"), *(cell(f"Ranking {k + 1}") for k in range(len(plans))))
    rows = tuple(
        (cell(route(*ends)), *(cell(plan.get(ends, FORBIDDEN)) for plan in plans)) for ends in routes
    )
    yield Table(context.next_table().number, "The plan under each ranking", head, rows)
