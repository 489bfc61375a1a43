"""What a range says in words. A document and a workbook share these sentences."""

from collections.abc import Iterator

from fbsm.fuzzy.levels import has_spread
from fbsm.fuzzy.number import Number
from fbsm.model.results.optimum_range import Extreme, OptimumRange
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import Piece, cost_word
from fbsm.renderers.narration.results.solution import proved_by_search, ranking_named


def has_uncertain_amounts(result: OptimumRange) -> bool:
    return any(has_spread(amount.levels) for amount in result.supply + result.demand)


def has_one_scenario(result: OptimumRange) -> bool:
    return result.best.scenario == result.worst.scenario and not has_uncertain_amounts(result)


def found_mark(end: Extreme) -> str:
    """Returns " found" if the scenario is in doubt. Where only its plan is, the scenario is known."""
    return " found" if end.solution.status == "optimal" and not end.is_proved else ""


def question_of(result: OptimumRange, context: Context) -> Iterator[Piece]:
    """Says what a scenario is, and which plan it gets."""
    if result.best.solution.ranking:
        yield ranking_named(result.best.solution, context)
        yield "After that, no number is uncertain, so there is only one scenario."
        yield context.hint("For the range of the fuzzy problem, leave out --rank.")
        return
    if has_one_scenario(result):
        yield "No number in this problem is uncertain, so it has only one scenario."
        return
    aim = "cheapest" if result.sense == "min" else "most profitable"
    where = "interval" if result.kind in ("crisp", "interval") else "widest range"
    yield f"Each uncertain number may take any value in its {where}, whatever the others are."
    if result.limits_as_ends:
        yield "An amount with a minimum or a maximum is taken as uncertain, with that limit as one end."
    yield f"A scenario is a choice of one value for every number. In each scenario, the {aim} plan is used."
    yield _what_is_shipped(result)
    yield f"How good and how bad can the total {cost_word(result.sense)} of that plan be?"


def _what_is_shipped(result: OptimumRange) -> str:
    scenario = result.best.scenario
    if scenario.supply_is:
        return "That plan meets each supply and each demand as it is marked: at most, exactly or at least."
    if scenario.conveyances:
        return "That plan ships as much as the supplies, the demands and the capacities allow."
    if result.supply_is_short:
        return "Supply is short in every scenario, so that plan ships all of it, and some demand is not met."
    return "That plan meets every demand, and no source gives more than its supply."


def other_question(result: OptimumRange, fuzzy_total: Number, context: Context) -> Iterator[Piece]:
    noun = cost_word(result.sense)
    yield "Pathak et al. ask another question. They look for one plan, whose shipments may be uncertain."
    yield (f"The best such plan has a total {noun} of ", fuzzy_total, ".")
    yield context.hint("To see that plan, run fbsm solve.")


def grounds_of(result: OptimumRange) -> Iterator[Piece]:
    """Says what the totals do not count, and what is proved."""
    if result.limits_as_ends:
        yield "Here a minimum or a maximum is an end of an uncertain amount, and not a limit on the plan."
        yield "So a source may give less than its minimum, and a destination cannot choose to take more."
    if result.supply_is_short:
        yield "Supply is short in every scenario, so each total is for only a part of the demand."
    yield from _scenarios_without_a_plan(result)
    yield from _what_is_proved(result)


def _scenarios_without_a_plan(result: OptimumRange) -> Iterator[Piece]:
    widest, scenario = (result.outer_cuts or result.cuts)[0], result.best.scenario
    if widest.shortfall or widest.excess:
        yield "Some scenarios have no plan, and they are left out."
    routes_are_free = 0 not in scenario.costs.allowed and not scenario.route_min and not scenario.route_max
    if widest.shortfall and routes_are_free:
        yield ("Supply can fall short by up to ", widest.shortfall, ".")
    elif widest.shortfall:
        yield ("In those scenarios, up to ", widest.shortfall, " of what is needed cannot be delivered.")
    if widest.excess:
        yield ("Of the amounts that must be sent, up to ", widest.excess, " may have nowhere to go.")


def _what_is_proved(result: OptimumRange) -> Iterator[str]:
    if result.best.solution.certificate is None:
        if result.status != "optimal":
            yield "The scenarios are known, but the time ran out before every plan was proved optimal."
        yield proved_by_search("Each optimum or bound", result.best.solution.rests_on)
    elif result.status != "optimal":
        yield "The best case is proved, and each plan is proved optimal for its own scenario."
        yield "There are too many scenarios to prove the worst case in the time allowed."
    elif has_one_scenario(result):
        yield "The optimum is proved, in exact arithmetic."
    elif len(result.cuts) > 1:
        yield "Both ends of every range are proved, in exact arithmetic."
    else:
        yield "Both ends of the range are proved, in exact arithmetic."


def answer_of(result: OptimumRange) -> Iterator[Piece]:
    noun, best, worst = cost_word(result.sense), result.best, result.worst
    plans_are_optimal = best.solution.status == worst.solution.status == "optimal"
    opening = f"The optimal total {noun} is " if plans_are_optimal else f"The best total {noun} found is "
    if has_one_scenario(result):
        yield (opening, best.total, ".")
        yield _doubt("optimum", best)
        return
    yield (opening, best.total, " in the best scenario, and ", worst.total)
    yield "in the worst that was found." if found_mark(worst) else "in the worst."
    yield _doubt("best case", best)
    yield _doubt("worst case", worst)


def _doubt(name: str, end: Extreme) -> Piece:
    if end.is_proved:
        return ""
    low, high = sorted((end.total, end.bound))
    return (f"The {name} is not proved: it lies between ", low, " and ", high, ".")
