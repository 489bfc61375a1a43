"""A comparison of methods, as sentences and tables."""

from collections import defaultdict
from collections.abc import Iterator

from fbsm.fuzzy.number import Number
from fbsm.model.plan import Plan
from fbsm.model.results import Attempt, Comparison
from fbsm.renderers.document.blocks import Block, Heading, Reference, Row, Table
from fbsm.renderers.narration.results import scoring
from fbsm.renderers.narration.tableaux import FORBIDDEN as NOTHING
from fbsm.renderers.narration.words import cell, cost_word, explained, line, listed, route, say

_MOST_ROUTES = 40


def summary(comparison: Comparison[Number], number: int) -> Iterator[Block]:
    best, noun = comparison.optimum, cost_word(comparison.optimum.sense)
    target = (
        "The optimum" if best.status == "optimal" else "The best plan found, which is not proved optimal,"
    )
    yield Heading("The methods compared")
    yield say(
        (
            f"{target} has the total {noun} ",
            best.cost,
            " and the score ",
            best.score,
            " (",
            scoring(best),
            "). ",
        ),
        (
            Reference(number),
            " gives each method's plan before any improvement, its gap in score, its numbers of ",
        ),
        "reductions (Red.) and allocations (Alloc.), and the MODI pivots that it still needs.",
    )
    head = tuple(map(cell, ("Method", noun.capitalize(), "Gap", "Red.", "Alloc.", "Pivots")))
    yield Table(number, "Comparison of the methods", head, tuple(map(_row, comparison.attempts)))
    stuck = defaultdict(list)
    for attempt in comparison.attempts:
        if attempt.stuck:
            stuck[explained(attempt.fact, attempt.stuck)].append(attempt.method)
    for cause, methods in stuck.items():
        yield say("Stuck (", listed(methods), "): ", cause, ".")


def _row(attempt: Attempt[Number]) -> Row:
    figures = (attempt.gap, attempt.reductions, attempt.allocations, attempt.pivots)
    total = cell("stuck" if attempt.cost is None else attempt.cost)
    return (cell(attempt.method), total, *(cell(NOTHING if figure is None else figure) for figure in figures))


def allocations(comparison: Comparison[Number], number: int) -> Iterator[Block]:
    best = comparison.optimum
    methods: dict[Plan[Number], list[str]] = defaultdict(list)
    for attempt in comparison.attempts:
        if attempt.plan:
            methods[attempt.plan].append(attempt.method)
    plans = [{(s.source, s.destination): s.amount for s in plan.shipments} for plan in methods]
    routes = [
        (a, b) for a in best.sources for b in best.destinations if any((a, b) in plan for plan in plans)
    ]
    if len(routes) > _MOST_ROUTES:
        yield say("The allocations use too many routes to show. The JSON format lists them.")
    elif routes:
        head = (cell("Route"), *(tuple(map(line, names)) for names in methods.values()))
        rows = tuple(
            (cell(route(*ends)), *(cell(plan.get(ends, NOTHING)) for plan in plans)) for ends in routes
        )
        yield say(
            Reference(number), " gives the allocations. Methods that reach the same plan share a column."
        )
        yield Table(number, "Allocation of each method", head, rows)
