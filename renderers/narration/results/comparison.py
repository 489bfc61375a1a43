"""A comparison of methods, as sentences and tables."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from fbsm.fuzzy.number import Number
from fbsm.model.plan import Plan
from fbsm.model.results import Attempt, Comparison, Solution
from fbsm.renderers.document.blocks import Block, Heading, Row, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import FORBIDDEN as NOTHING
from fbsm.renderers.narration.parts.words import (
    Piece,
    cell,
    cost_word,
    explained,
    line,
    listed,
    route,
    say,
    sentences,
)
from fbsm.renderers.narration.results.solution import ranking_named, score_defined

MOST_ROUTES = 40
TOO_MANY_ROUTES = "The allocations use too many routes to show. The JSON format lists them."
STARRED = "A star marks a method that needed our repairs."


def yardstick(best: Solution[Number], context: Context) -> Iterator[Piece]:
    """The optimum that the methods are measured against."""
    target = (
        "The optimum" if best.status == "optimal" else "The best plan found, which is not proved optimal,"
    )
    yield ranking_named(best, context)
    yield score_defined(best, context)
    score = "" if best.cost.kind == "crisp" else (" and the score ", best.score)
    yield (f"{target} has the total {cost_word(best.sense)} ", best.cost, score, ".")


def summary(comparison: Comparison[Number], context: Context) -> Iterator[Block]:
    best, noun, table = comparison.optimum, cost_word(comparison.optimum.sense), context.next_table()
    is_crisp, attempts = best.cost.kind == "crisp", _shown(comparison)
    yield Heading("The methods compared")
    yield sentences(
        *yardstick(best, context),
        (
            table,
            f" gives each method's plan before any improvement, its gap{'' if is_crisp else ' in score'},",
        ),
        "its numbers of reductions (Red.) and allocations (Alloc.), and the MODI pivots that it still needs.",
        STARRED if any(attempt.repaired for attempt in attempts) else "",
    )
    head = tuple(map(cell, ("Method", noun.capitalize(), "Gap", "Red.", "Alloc.", "Pivots")))
    yield Table(table.number, "Comparison of the methods", head, tuple(map(_row, attempts)))
    yield from why_stuck((attempt.method, attempt) for attempt in attempts)


def why_stuck(named: Iterable[tuple[Piece, Attempt[Number]]]) -> Iterator[Block]:
    stuck = defaultdict(list)
    for name, attempt in named:
        if attempt.stuck:
            stuck[explained(attempt.fact, attempt.stuck)].append(name)
    for cause, methods in stuck.items():
        yield say("Stuck (", listed(methods), "): ", cause, ".")


def _shown(comparison: Comparison[Number]) -> list[Attempt[Number]]:
    """The optimum comes last. A method for other numbers is left out, unless it is the only one."""
    unfit = "level-by-level" if comparison.optimum.cost.kind == "crisp" else "zero-point"
    attempts = [attempt for attempt in comparison.attempts if attempt.method != unfit]
    return sorted(attempts or comparison.attempts, key=lambda attempt: attempt.method == "exact")


def _row(attempt: Attempt[Number]) -> Row:
    figures = (attempt.gap, attempt.reductions, attempt.allocations, attempt.pivots)
    total = cell("stuck" if attempt.cost is None else attempt.cost)
    return (
        cell(f"{attempt.method}*" if attempt.repaired else attempt.method),
        total,
        *(cell(NOTHING if figure is None else figure) for figure in figures),
    )


def allocations(comparison: Comparison[Number], context: Context) -> Iterator[Block]:
    best = comparison.optimum
    methods: dict[Plan[Number], list[str]] = defaultdict(list)
    for attempt in _shown(comparison):
        if attempt.plan:
            methods[attempt.plan].append(attempt.method)
    plans = [{(s.source, s.destination): s.amount for s in plan.shipments} for plan in methods]
    routes = [
        (a, b) for a in best.sources for b in best.destinations if any((a, b) in plan for plan in plans)
    ]
    if len(routes) > MOST_ROUTES:
        yield say(TOO_MANY_ROUTES)
    elif routes:
        table = context.next_table()
        head = (cell("Route"), *(tuple(map(line, names)) for names in methods.values()))
        rows = tuple(
            (cell(route(*ends)), *(cell(plan.get(ends, NOTHING)) for plan in plans)) for ends in routes
        )
        yield say(table, " gives the allocations. Methods that reach the same plan share a column.")
        yield Table(table.number, "Allocation of each method", head, rows)
