"""The layers and MODI, as sentences and tables."""

from collections.abc import Iterator

from fbsm.fuzzy.number import Number
from fbsm.model import costs
from fbsm.model.steps import Basis, Layered, LayerSolved, Loop, Pivoted, Prices, Solved, Untangled
from fbsm.renderers.document.blocks import Block, Heading, Line, Maths, Reference, Spans, Table
from fbsm.renderers.narration.tableaux import Margin, tableau_table
from fbsm.renderers.narration.words import cell, line, listed, place, route, say, spans

_ORIGINS = {
    "method": "the method's plan",
    "least-cost": "a plan by the least-cost rule",
    "search": "a plan that avoids the forbidden routes",
}


def layered(step: Layered, number: int) -> Iterator[Block]:
    start, layer = step.start, step.start.layer
    if layer == 0 and step.count > 1:
        yield Heading("The layers")
        yield say(
            "Layer 1 is the first level of every amount, and each later layer is what its level adds to the "
            "one before. A unit shipped in a layer is there at every later level, so its unit cost is the "
            "weighted sum of the costs at those levels, with any negative cost counted at the "
            "mirrored level. "
            f"The {step.count} layers are independent crisp problems, and their costs add up to the score."
        )
    elif layer == 0:
        yield Heading("A plan to start from")
    if layer == 0 and start.tableau.sense == "max":
        yield say("To maximise, we work on the negated profits.")
    name = f"layer {layer + 1}" if step.count > 1 else "the problem"
    if not start.shipped:
        yield say(f"In {name} there is nothing to ship.")
        return
    yield say(
        Reference(number), f" shows {name} with {_ORIGINS[step.origin]}, at a cost of ", start.cost, "."
    )
    yield _table(number, f"Layer {layer + 1}" if step.count > 1 else "Starting plan", start)


def opening(basis: Basis, layers: int, explain: bool) -> Iterator[Block]:
    yield Heading(f"MODI on layer {basis.layer + 1}" if layers > 1 else "MODI")
    if explain:
        yield say(
            "The basic cells are those that ship; where they are too few, some hold 0. The potentials ",
            (Maths("u"), " and ", Maths("v"), " are set so that ", Maths("u + v")),
            " is the unit cost of every basic cell. Any other cell has the reduced cost ",
            (Maths("Δ = c - u - v"), ", which is what a unit shipped there would add to the total."),
        )


def untangled(step: Untangled, number: int, layers: int) -> Iterator[Block]:
    yield say(
        "The cells that ship in ",
        Reference(number),
        " hold a loop, so they are not yet a basis. ",
        _shift(step.basis, step.loop),
    )
    yield _table(number, _caption("removing a loop", step.basis, layers), step.basis, loop=step.loop)


def pivoted(step: Pivoted, number: int, layers: int) -> Iterator[Block]:
    basis, loop = step.basis, step.loop
    rule = (
        "first negative Δ (Bland's rule, which cannot cycle), " if step.blands_rule else "most negative Δ, "
    )
    yield say(
        (
            "The plan in ",
            Reference(number),
            " costs ",
            basis.cost,
            ". Cell ",
            place(basis.tableau, loop.cells[0]),
        ),
        (f" has the {rule}", loop.change, ", so it enters. ", _shift(basis, loop)),
    )
    yield _table(number, _caption(f"MODI iteration {step.number}", basis, layers), basis, step.prices, loop)


def layer_solved(step: LayerSolved, number: int, layers: int) -> Iterator[Block]:
    yield say(
        "In ",
        Reference(number),
        " no Δ is negative, so this plan is optimal, at a cost of ",
        step.basis.cost,
        ".",
    )
    yield _table(number, _caption("optimal table", step.basis, layers), step.basis, step.prices)


def layers_added(step: Solved[Number], number: int) -> Iterator[Block]:
    shipped = [
        {(b.tableau.sources[i], b.tableau.destinations[j]): amount for (i, j), amount in b.shipped}
        for b in step.layers
    ]
    head = (cell("Route"), *(cell(f"Layer {basis.layer + 1}") for basis in step.layers), cell("Shipment"))
    rows = tuple(
        (
            cell(route(s.source, s.destination)),
            *(cell(layer.get((s.source, s.destination), 0)) for layer in shipped),
            cell(s.amount),
        )
        for s in step.solution.shipments
    )
    yield Heading("Adding up the layers")
    yield say(
        "In ", Reference(number), " each level of a shipment is the sum of its layers up to that level."
    )
    yield Table(number, "The layers added up", head, rows)


def _caption(text: str, basis: Basis, layers: int) -> str:
    return f"Layer {basis.layer + 1}: {text}" if layers > 1 else text[0].upper() + text[1:]


def _shift(basis: Basis, loop: Loop) -> Spans:
    stops = ((place(basis.tableau, at), " ", Maths(_sign(k))) for k, at in enumerate(loop.cells))
    return spans(
        ("The loop is ", listed(stops, " → ", " → "), ", and back. The least amount in a "),
        (
            Maths("-θ"),
            " cell is ",
            Maths("θ = "),
            loop.theta,
            ", at ",
            place(basis.tableau, loop.leaving),
            ", which leaves.",
        ),
    )


def _sign(place_in_loop: int) -> str:
    return "-θ" if place_in_loop % 2 else "+θ"


def _table(
    number: int, caption: str, basis: Basis, prices: Prices | None = None, loop: Loop | None = None
) -> Table:
    under: dict[costs.Cell, list[Line]] = {
        at: [line(amount, role="shipment")] for at, amount in basis.shipped
    }
    margin = None
    if prices:
        under |= {at: [line(Maths("Δ = "), reduced, role="note")] for at, reduced in prices.reduced}
        margin = Margin(Maths("u"), dict(prices.u), Maths("v"), dict(prices.v))
    for k, at in enumerate(loop.cells if loop else ()):
        under[at].append(line(f"[{k + 1}] ", Maths(_sign(k)), role="loop"))
    chosen = loop.cells[0] if loop and prices else None
    return tableau_table(
        number, caption, basis.tableau, working=True, chosen=chosen, under=under, margin=margin
    )
