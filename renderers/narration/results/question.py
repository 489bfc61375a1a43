"""The sentence that keeps a plan's total apart from the range of the optimum."""

from collections.abc import Iterator

from fbsm.fuzzy.levels import has_spread
from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import CHARGES
from fbsm.model.plan import Plan
from fbsm.model.results.solution import Solution
from fbsm.renderers.document.blocks import Paragraph
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import cost_word, say

TOPIC = "the question answered"

_FIXED_CHARGES = frozenset(record.name for record in CHARGES if record.per == "use")


def which_question(result: Solution[Number], context: Context) -> Iterator[Paragraph]:
    """If the amounts are uncertain, it says once that a plan's total is not the range of costs."""
    if not has_uncertain_amounts(result.plan) or not context.is_new(TOPIC):
        return
    yield say(
        f"In general, a plan's total is not the range of possible {cost_word(result.sense)}s. It assumes "
        "that the supplies and demands are all low together, or all high together."
    )
    # The hint has its own paragraph, so that no line breaks inside the command.
    hint = context.hint(_way_to_the_range(result))
    if hint:
        yield say(hint)


def has_uncertain_amounts(plan: Plan[Number]) -> bool:
    """Each amount is shipped or left over, so its spread shows in a shipment or in a remainder."""
    if any(has_spread(shipment.amount.levels) for shipment in plan.shipments):
        return True
    return any(has_spread(left.levels) for left in plan.unused_supply + plan.unmet_demand)


def may_have_conditions(result: Solution[Number]) -> bool:
    """A result does not list its problem's side conditions, but its certificate can rule them out."""
    return result.certificate is None or result.certificate.has_bounds


def _way_to_the_range(result: Solution[Number]) -> str:
    has_fixed_charges = any(name in _FIXED_CHARGES for name, _ in result.plan.breakdown)
    if has_fixed_charges or any(shipment.conveyance is not None for shipment in result.shipments):
        return ""
    if may_have_conditions(result):
        return "For that range, try fbsm range, which will say if it cannot handle a condition."
    return "For that range, run fbsm range."
