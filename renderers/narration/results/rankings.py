"""How a problem's answer depends on the ranking."""

from collections.abc import Iterator, Sequence

from fbsm.model.results.comparison import RankingComparison
from fbsm.renderers.document.blocks import Block, Heading, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.rankings import ranking_described
from fbsm.renderers.narration.parts.routes import Amounts, amounts_by_route, route_rows, used_routes
from fbsm.renderers.narration.parts.tableaux import cell_or_dash
from fbsm.renderers.narration.parts.words import cell, cost_word, say, sentences


def compared(rankings: RankingComparison, context: Context) -> Iterator[Block]:
    table = context.next_table()
    solutions = rankings.solutions
    plans = [amounts_by_route(each.plan) for each in solutions]
    yield Heading("The rankings compared")
    yield sentences(
        ("Each ranking makes its own crisp problem, and ", table, " gives the optimum of each."),
        _agreement(plans),
    )
    yield from (
        say(f"Ranking {k} is {ranking_described(each.ranking or '')}.") for k, each in enumerate(solutions, 1)
    )

    noun = cost_word(solutions[0].sense)
    head = tuple(map(cell, ("Ranking", f"Ranked {noun}", f"Fuzzy {noun}")))
    totals = (
        (cell(k), cell(each.cost), cell_or_dash(each.fuzzy_cost)) for k, each in enumerate(solutions, 1)
    )
    yield Table(table.number, "The optimum under each ranking", head, tuple(totals))

    head = (cell("Route"), *(cell(f"Ranking {k + 1}") for k in range(len(plans))))
    rows = route_rows(used_routes(solutions[0], plans), plans)
    yield Table(context.next_table().number, "The plan under each ranking", head, rows)


def _agreement(plans: Sequence[Amounts]) -> str:
    if all(plan == plans[0] for plan in plans):
        return "All the rankings give the same plan."
    if all(plan.keys() == plans[0].keys() for plan in plans):
        return "All the plans use the same routes, but with different amounts."
    return "The plans use different routes, so the answer depends on the ranking."
