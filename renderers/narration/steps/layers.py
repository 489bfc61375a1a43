"""From a plan to the optimum: the layers of a fuzzy problem, or the one layer of a crisp problem."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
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
_RoundsByLayer: TypeAlias = Mapping[int, Sequence[modi.Round]]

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
        return _several_layers(starts, rounds, context)
    return _one_layer(starts, rounds, context)


def _several_layers(starts: Sequence[Layered], rounds: _RoundsByLayer, context: Context) -> Iterator[Page]:
    """Sums up all the layers, and then shows the rounds of those that need a pivot."""
    yield tuple(_summary(starts, rounds, context))
    for layer, run in rounds.items():
        if len(run) > 1:
            yield from _round_pages([Heading(f"{_method_name(run)} on layer {layer + 1}")], run, context)


def _one_layer(starts: Sequence[Layered], rounds: _RoundsByLayer, context: Context) -> Iterator[Page]:
    for layer, run in rounds.items():
        start = next((step for step in starts if step.start.layer == layer), None)
        yield from _round_pages(_opening(start, run, context), run, context)
    if starts and not rounds:
        yield (say("The plan to start from costs ", starts[0].start.cost, "."),)


def _round_pages(opening: Iterable[Block], run: Sequence[modi.Round], context: Context) -> Iterator[Page]:
    """Yields a page for each round, with the opening at the top of the first."""
    yield (*opening, *modi.told(run[0], context))
    for step in run[1:]:
        yield tuple(modi.told(step, context))


def _method_name(run: Sequence[modi.Round]) -> str:
    return "The stepping-stone method" if isinstance(run[-1], Stepped) else "MODI"


def _opening(start: Layered | None, run: Sequence[modi.Round], context: Context) -> Iterator[Block]:
    """Introduces the rounds of a problem that has only one layer."""
    name = _method_name(run)
    if len(run) == 1:
        yield Heading(f"The optimality test: {name.replace('The', 'the')}")
    else:
        yield Heading(name)
        if run[0].basis.cost == run[-1].basis.cost:
            yield say("The plan is already optimal, but its table shows that only after a change of basis.")
    tableau = run[0].basis.tableau
    remarks = []
    if start and start.origin != "method":
        remarks.append(f"We start from {_ORIGINS[start.origin]}.")
    if context.method == "start" and "Dummy" in tableau.sources + tableau.destinations:
        remarks.append("A dummy whose routes cost nothing takes up the gap between supply and demand.")
    if tableau.sense == "max":
        remarks.append("Costs here are negated profits.")
    if remarks:
        yield sentences(*remarks)


def _summary(starts: Sequence[Layered], rounds: _RoundsByLayer, context: Context) -> Iterator[Block]:
    table = context.next_table()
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
        context.once("negated profits", NEGATED) if starts[0].start.tableau.sense == "max" else "",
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
    """Gives the unit cost of the first open route in each layer."""
    first = starts[0].start.tableau
    i, j = next(iter(first.open_cells()), (0, 0))
    by_layer = (step.start.tableau.costs[i][j] for step in starts)
    costs = [cost for cost in by_layer if cost is not None]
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
    pivots = max(0, len(rounds) - 1)
    return tuple(map(cell, (start.layer + 1, supply, demand, start.cost, pivots, best)))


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
