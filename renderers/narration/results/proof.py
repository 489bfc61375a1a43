"""The certificate of an optimum, and why it is a proof."""

from collections.abc import Iterator

from fbsm.fuzzy.number import Number
from fbsm.model.results.solution import Solution
from fbsm.renderers.document.blocks import Block, Label, Maths, Table
from fbsm.renderers.narration.parts.vocabulary import TRANSPORT, Vocabulary
from fbsm.renderers.narration.parts.words import (
    Piece,
    cell,
    say,
    sentences,
)

_PROFITS_AS_COSTS = "In this proof, a cost is a profit with its sign changed."
_REACHED = "This plan reaches that bound, so it is optimal."


def proof_blocks(result: Solution[Number], words: Vocabulary = TRANSPORT) -> Iterator[Block]:
    certificate = result.certificate
    if certificate is None:
        yield say("This problem is solved as an integer programme, so there is no certificate to show.")
        return
    layered = len(certificate.u) > 1
    sign = 1
    if certificate.has_bounds:
        argument = _argument_with_limits(result)
    elif layered:
        argument = _argument_in_layers(result)
    else:
        # The potentials are those of the negated profits. With their signs changed, no profit is negated.
        sign = 1 if result.sense == "min" else -1
        argument = _plain_argument(result, words)
    yield sentences(
        ("The certificate below gives the dual values ", Maths("u"), " and ", Maths("v"), ", or potentials."),
        *argument,
    )
    head = (
        cell("Potential"),
        *(cell(f"Layer {k + 1}" if layered else "Value") for k in range(len(certificate.u))),
    )
    rows = tuple(
        (cell(Maths(letter), " of ", Label(label)), *(cell(sign * layer[k]) for layer in side))
        for letter, labels, side in (
            ("u", result.sources, certificate.u),
            ("v", result.destinations, certificate.v),
        )
        for k, label in enumerate(labels)
    )
    yield Table(None, "The certificate", head, rows)


def _plain_argument(result: Solution[Number], words: Vocabulary) -> Iterator[Piece]:
    if result.sense == "min":
        limit, wrong_side, do_better = f"at most the {words.unit}cost", "greater", "cost less"
    else:
        limit, wrong_side, do_better = f"at least the {words.unit}profit", "less", "earn more"
    yield (f"On every allowed {words.route}, ", Maths("u + v"), f" is {limit}.")
    if result.plan.unused_supply:
        yield f"Some {words.source}s are not fully used, and no u is {wrong_side} than 0."
    elif result.plan.unmet_demand:
        yield f"Some {words.destination}s are not fully served, and no v is {wrong_side} than 0."
    if words.has_amounts:
        yield "Multiply each potential by its supply or demand, and add the products."
    else:
        yield "Add all the potentials."
    yield (f"No plan can {do_better} than this sum, which is ", result.score, ".")
    yield _REACHED


def _argument_in_layers(result: Solution[Number]) -> Iterator[Piece]:
    yield "" if result.sense == "min" else _PROFITS_AS_COSTS
    yield (
        "Each level has a layer, which ships what that level adds to the level before it. The unit cost "
        "of a layer is the weighted sum of the costs at its level and at all later levels. A negative "
        "cost counts at the opposite level: the first at the last, and so on."
    )
    yield ("On every allowed route, ", Maths("u + v"), " is at most the unit cost in the same layer.")
    if result.plan.unused_supply or result.plan.unmet_demand:
        yield (
            "If a level leaves supply unused, no u gets smaller from that layer to the next. If it leaves "
            "demand unmet, no v does. After the last layer, every potential counts as 0."
        )
    yield "Multiply each potential by its supply or demand in the same layer, and add the products."
    if result.sense == "min":
        yield ("No plan can score less than this sum, which is ", result.score, ".")
    else:
        yield ("The sum is ", -result.score, ", so no plan can score more than ", result.score, ".")
    yield _REACHED


def _argument_with_limits(result: Solution[Number]) -> Iterator[Piece]:
    """Explains why the potentials of a problem with side conditions prove its optimum."""
    yield "" if result.sense == "min" else _PROFITS_AS_COSTS
    is_crisp = result.cost.kind == "crisp"
    cost = "unit cost" if is_crisp else "unit cost (the weighted sum of its levels)"
    yield ("On each route, subtract ", Maths("u + v"), f" from the {cost}.")
    yield "In return, charge u for each unit that a source gives, and v for each that a destination keeps."
    yield f"This does not change the {'total' if is_crisp else 'score'} of any plan."
    yield "Now choose the cheapest amount for each route and each place separately, within its own limits."
    yield "No plan can cost less than these choices together. This plan costs the same, so it is optimal."
