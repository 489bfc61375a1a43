"""From a plan to the optimum: the layers of a fuzzy problem, or the one layer of a crisp problem."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TypeAlias

from fbsm.fuzzy.number import Number
from fbsm.model.steps import Basis, Layered, LayerSolved, Pivoted, Solved, Stepped, Untangled
from fbsm.renderers.document.blocks import Block, Heading, Maths, Page, Row, Table, text_of
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import Piece, cell, listed, route, say, sentences, spans
from fbsm.renderers.narration.steps import modi
from fbsm.renderers.narration.steps.allocation import NEGATED

Improvement: TypeAlias = Layered | Untangled | Pivoted | LayerSolved | Stepped

_ORIGINS = {
    "method": "this plan",
    "least-cost": "a plan by the least-cost rule",
    "search": "a plan that avoids the forbidden routes",
}


def improvement(steps: Sequence[Improvement], context: Context) -> Iterator[Page]:
    starts = [step for step in steps if isinstance(step, Layered)]
    others = (step for step in steps if not isinstance(step, Layered))
    rounds = {layer: list(run) for layer, run in groupby(others, lambda step: step.basis.layer)}
    context.layers = starts[0].count if starts else 1
    if context.layers > 1:
        yield tuple(_summary(starts, rounds, context))
    for layer, run in rounds.items():
        if len(run) > 1 or context.layers == 1:
            start = next((step for step in starts if step.start.layer == layer), None)
            opening = tuple(_opening(start, run, context))
            for k, step in enumerate(run):
                yield (*(() if k else opening), *modi.told(step, context))
    if context.layers == 1 and starts and not rounds:
        yield (say("The plan to start from costs ", starts[0].start.cost, "."),)


def _opening(start: Layered | None, run: Sequence[modi.Round], context: Context) -> Iterator[Block]:
    basis = run[0].basis
    name = "The stepping-stone method" if isinstance(run[-1], Stepped) else "MODI"
    if context.layers > 1:
        yield Heading(f"{name} on layer {basis.layer + 1}")
    else:
        yield Heading(name if len(run) > 1 else f"The optimality test: {name.replace('The', 'the')}")
    is_own = start is None or start.origin == "method" or context.layers > 1
    has_dummy = (
        context.layers == 1
        and context.method == "start"
        and "Dummy" in basis.tableau.sources + basis.tableau.destinations
    )
    told = sentences(
        "" if is_own or start is None else f"We start from {_ORIGINS[start.origin]}.",
        "A dummy whose routes cost nothing takes up the gap between supply and demand." if has_dummy else "",
        "Costs here are negated profits." if basis.tableau.sense == "max" and context.layers == 1 else "",
    )
    if context.layers == 1 and len(run) > 1 and run[0].basis.cost == run[-1].basis.cost:
        yield say("The plan is already optimal, but its table shows that only after a change of basis.")
    if told.spans:
        yield told


def _summary(
    starts: Sequence[Layered], rounds: dict[int, list[modi.Round]], context: Context
) -> Iterator[Block]:
    table, first = context.next_table(), starts[0].start
    origins = listed(
        dict.fromkeys(
            _ORIGINS[step.origin].replace("this plan", "its share of the plan above") for step in starts
        ),
        last=" or ",
    )
    weighted = "weighted " if set(context.weights) - {1} else ""
    yield Heading("The layers")
    yield sentences(
        "Each amount is a stack of layers: layer 1 is its first level, and each later layer is what "
        "the next level adds.",
        "A unit shipped in a layer is there at every later level too, so its unit cost is the "
        f"{weighted}sum of the "
        "route's costs from that level on.",
        _example(starts),
        "A negative cost is charged to the mirrored level." if _has_negative_costs(starts) else "",
        context.once("negated profits", NEGATED) if first.tableau.sense == "max" else "",
        f"So the {context.layers} layers are separate crisp problems, whose costs add up to the score.",
        (
            "Each starts from ",
            origins,
            ". ",
            table,
            " sums them up, and only those that need a pivot, which is one improving step, are "
            "shown in full.",
        ),
    )
    head = tuple(map(cell, ("Layer", "Supplies", "Demands", "First cost", "Pivots", "Best cost")))
    yield Table(
        table.number,
        "The layers",
        head,
        tuple(_row(step.start, rounds.get(step.start.layer, [])) for step in starts),
    )


def _example(starts: Sequence[Layered]) -> Piece:
    first = starts[0].start.tableau
    i, j = next(iter(first.open_cells()), (0, 0))
    costs = [cost for step in starts if (cost := step.start.tableau.costs[i][j]) is not None]
    name = route(first.sources[i], first.destinations[j])
    return ("For ", name, " that gives ", listed(costs), ", layer by layer.") if costs else ""


def _has_negative_costs(starts: Sequence[Layered]) -> bool:
    return any(cost and cost.value < 0 for step in starts for row in step.start.tableau.costs for cost in row)


def _row(start: Basis, rounds: Sequence[modi.Round]) -> Row:
    supply, demand = (
        Maths(", ".join(text_of(spans(amount)) for amount in side))
        for side in (start.tableau.supply, start.tableau.demand)
    )
    best = rounds[-1].basis.cost if rounds else start.cost
    return tuple(map(cell, (start.layer + 1, supply, demand, start.cost, max(0, len(rounds) - 1), best)))


def added_up(step: Solved[Number], context: Context) -> Iterator[Block]:
    table = context.next_table()
    shipped = {
        b.layer: {(b.tableau.sources[i], b.tableau.destinations[j]): amount for (i, j), amount in b.shipped}
        for b in step.layers
    }
    layers = range(len(step.solution.weights))
    rows = tuple(
        (
            cell(route(s.source, s.destination)),
            *(cell(shipped.get(k, {}).get((s.source, s.destination), 0)) for k in layers),
            cell(s.amount),
        )
        for s in step.solution.shipments
    )
    yield Heading("Adding up the layers")
    yield say(
        table,
        " has what each layer now ships. Each level of a shipment is the sum of its layers up to that one.",
    )
    yield Table(
        table.number,
        "The layers added up",
        (cell("Route"), *(cell(k + 1) for k in layers), cell("Shipment")),
        rows,
    )
