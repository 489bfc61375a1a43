"""The title of a drawing of flows, and the notes below it."""

from collections.abc import Iterator
from typing import TypeAlias

from fbsm.fuzzy.number import Number
from fbsm.model.plan import Plan
from fbsm.model.results.solution import Solution
from fbsm.renderers.document.blocks import Label, text_of
from fbsm.renderers.narration.flows.labels import Detail, Labels, written
from fbsm.renderers.narration.flows.network import Network
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.left_out import left_out_named
from fbsm.renderers.narration.parts.numerals import ABOUT
from fbsm.renderers.narration.parts.rankings import ranked_by
from fbsm.renderers.narration.parts.words import cost_word, some
from fbsm.renderers.narration.results.conditions import within_named
from fbsm.renderers.narration.results.question import has_uncertain_amounts, may_have_conditions

Subject: TypeAlias = Plan[Number] | Solution[Number]

LEFT_NOT_TO_SCALE = "What is left over is drawn on a smaller scale than the shipments."
ROUNDED = f"The sign {ABOUT} marks a rounded number."


def plan_of(subject: Subject) -> Plan[Number]:
    return subject.plan if isinstance(subject, Solution) else subject


def title(subject: Subject, precision: int | None) -> str:
    return written((f"{name_of(subject)}: total {_noun(subject)} ", subject.cost), precision)


def name_of(subject: Subject) -> str:
    if isinstance(subject, Plan):
        return "A plan"
    plan = "partial plan" if subject.partial else "plan"
    ranked = " for the ranked problem" if subject.ranking else ""
    if subject.status != "optimal":
        return f"The best {plan} found{ranked} (not proved optimal)"
    return f"The best {plan}{ranked}" if subject.partial else f"The optimal plan{ranked}"


def _noun(subject: Subject) -> str:
    return cost_word(subject.sense) if isinstance(subject, Solution) else "cost"


def notes(subject: Subject, labels: Labels) -> Iterator[str]:
    """Yields the sentences that the reader needs in order to read the drawing rightly."""
    plan = plan_of(subject)
    if not plan.shipments:
        yield "Nothing is shipped."
    yield from _on_size(labels.network, labels.detail)
    if has_uncertain_amounts(plan):
        yield from _on_spreads(labels)
        yield f"In general, the total is not the range of possible {_noun(subject)}s."
    if isinstance(subject, Solution):
        yield from _on_result(subject, labels)
    for paragraph in left_out_named(subject):
        yield text_of(paragraph.spans)


def _on_size(network: Network, detail: Detail) -> Iterator[str]:
    for role, places in (("sources", network.sources), ("destinations", network.destinations)):
        count = sum(len(place.labels) for place in places)
        if count > len(places):
            named = len(places) - 1
            yield (
                f"There are too many {role} to draw ({count:,}). The {named} with the largest shipments "
                f"are named, and the other {count - named:,} are drawn as one."
            )
    if detail.routes == "listed without names":
        yield "The shipments to a destination are listed in the order of its bands, from top to bottom."
    elif detail.routes == "not written":
        yield "There is no room to write each shipment, so only each place's total is given."


def _on_spreads(labels: Labels) -> Iterator[str]:
    yield "The width of a band shows the mean of the levels of its shipment."
    if labels.detail.ends_only:
        yield "To save space, only the lowest and the highest level of each amount are written."
    elif labels.has_remainder_by_level:
        yield "What is left over is given level by level, from low amounts to high."


def _on_result(result: Solution[Number], labels: Labels) -> Iterator[str]:
    if result.within:
        yield within_named(result, Context())
    if result.partial:
        yield "No plan meets every supply and demand."
    if result.ranking:
        yield ranked_by(result.ranking)
    # A result does not list its hubs, but only a problem with conditions can have any.
    if may_have_conditions(result) and labels.on_both_sides:
        names = text_of(some([Label(name) for name in labels.on_both_sides]))
        yield f"Drawn on both sides: {names}. The right side shows what arrives, and the left what leaves."
