"""The range of the optimum: the question, the two scenarios with their plans, and the answer."""

from collections.abc import Iterator, Sequence

from fbsm.fuzzy.number import Number, total
from fbsm.model.results.optimum_range import AlphaCut, Extreme, OptimumRange
from fbsm.renderers.document.blocks import Block, Cell, Heading, Label, Maths, Row, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import cell, cost_word, line, say, sentences
from fbsm.renderers.narration.results.optimum_range.figure import range_figure
from fbsm.renderers.narration.results.optimum_range.wording import (
    answer_of,
    found_mark,
    grounds_of,
    has_one_scenario,
    has_uncertain_amounts,
    other_question,
    question_of,
)
from fbsm.renderers.narration.results.proof import proof_blocks
from fbsm.renderers.narration.results.solution import plan_blocks

_ALPHA = Maths("α")
ABOUT_CUTS = (
    "The ",
    _ALPHA,
    "-cut of a number is the set of its values whose membership is at least ",
    _ALPHA,
    ".",
)
_MOST_PLACES_BEFORE_THE_ANSWER = 30


def document(result: OptimumRange, context: Context) -> Iterator[Block]:
    answer = sentences(*answer_of(result))
    yield Heading("The question")
    yield sentences(*question_of(result, context))
    if sum(result.best.scenario.shape) > _MOST_PLACES_BEFORE_THE_ANSWER:
        # The tables are too long to read first.
        yield answer
    if has_one_scenario(result):
        yield Heading("The plan" if result.status == "optimal" else "The best plan found")
        yield from _plan(result.best, "", context)
    else:
        yield from _scenarios(result, context)
        yield from _case("best", result.best, context)
        yield from _case("worst", result.worst, context)
    yield Heading("The range of the optimum")
    if len(result.cuts) > 1:
        yield from _cuts(result, context)
    if result.fuzzy_total is not None:
        yield sentences(*other_question(result, result.fuzzy_total, context))
    if len(result.cuts) > 1:
        yield range_figure(1, result)
    yield sentences(*grounds_of(result))
    yield answer
    yield from context.left_out_once()


def _scenarios(result: OptimumRange, context: Context) -> Iterator[Block]:
    best, worst = result.best.scenario, result.worst.scenario
    prices = list(_prices(result))
    yield Heading("The two scenarios")
    if not has_uncertain_amounts(result):
        yield sentences(*prices, "Both scenarios have the same supplies and demands.")
        return
    table = context.next_table()
    yield sentences(*prices, (table, " gives the supplies and the demands of both scenarios."))
    head = (cell("Amount"), cell("Possible values"), cell("Best"), cell(f"Worst{found_mark(result.worst)}"))
    supply, demand = (result.supply, best.supply, worst.supply), (result.demand, best.demand, worst.demand)
    rows = (
        *_amount_rows("Supply of ", best.sources, supply),
        *_amount_rows("Demand of ", best.destinations, demand),
        (cell("Total supply"), *(cell(total(column)) for column in supply)),
        (cell("Total demand"), *(cell(total(column)) for column in demand)),
    )
    yield Table(table.number, "The amounts in the two scenarios", head, rows, footers=2)


def _prices(result: OptimumRange) -> Iterator[str]:
    noun = cost_word(result.sense)
    good, bad = ("low", "high") if result.sense == "min" else ("high", "low")
    if result.best.scenario.costs != result.worst.scenario.costs:
        yield f"Each unit {noun} is at its {good} end in the best scenario, and its {bad} end in the worst."
    if result.best.solution.plan.breakdown:
        yield "Each charge is at its low end in the best scenario, and at its high end in the worst."


def _amount_rows(what: str, labels: Sequence[str], columns: Sequence[Sequence[Number]]) -> Iterator[Row]:
    for k, label in enumerate(labels):
        yield (cell(what, Label(label)), *(cell(column[k]) for column in columns))


def _case(name: str, end: Extreme, context: Context) -> Iterator[Block]:
    title = f"the {name} scenario{found_mark(end)}"
    plan = "The plan" if end.solution.status == "optimal" else "The best plan found"
    yield Heading(f"{plan} for {title}")
    yield from _plan(end, title, context)


def _plan(end: Extreme, whose: str, context: Context) -> Iterator[Block]:
    yield from plan_blocks(end.solution.plan, cost_word(end.solution.sense), context, whose)
    if context.proof:
        yield from proof_blocks(end.solution)


def _cuts(result: OptimumRange, context: Context) -> Iterator[Block]:
    table = context.next_table()
    yield sentences(
        ABOUT_CUTS,
        (table, " gives the range when each number stays within its ", _ALPHA, "-cut."),
        "Together these ranges are the membership function of the optimum.",
    )
    noun = cost_word(result.sense)
    yield _cut_table(table.number, f"The optimal {noun} at each α-cut", result.cuts)
    if result.outer_cuts:
        table = context.next_table()
        yield say(
            table, " does the same for the values whose non-membership is at most ", Maths("1 - α"), "."
        )
        yield _cut_table(table.number, f"The optimal {noun} at each cut of non-membership", result.outer_cuts)
    if any(cut.best is None for cut in result.cuts + result.outer_cuts):
        yield say("In some cuts, no scenario has a plan. So no total has a membership as high as that α.")


def _cut_table(number: int, caption: str, cuts: Sequence[AlphaCut]) -> Table:
    has_bounds = not all(cut.is_proved for cut in cuts)
    head = [cell(_ALPHA), cell("Best"), cell("Worst")]
    if has_bounds:
        head.append(cell("Proved?"))
    rows = []
    for cut in cuts:
        if cut.best is None or cut.worst is None:
            row = [cell(cut.alpha), cell("no plan"), cell("no plan"), ()]
        else:
            row = [cell(cut.alpha), cell(cut.best.total), cell(cut.worst.total), _proved(cut.best, cut.worst)]
        rows.append(tuple(row[: len(head)]))
    return Table(number, caption, tuple(head), tuple(rows))


def _proved(best: Extreme, worst: Extreme) -> Cell:
    ends = ("best", best), ("worst", worst)
    doubts = [line(f"no: the {name} may be ", end.bound) for name, end in ends if not end.is_proved]
    return tuple(doubts) or cell("yes")
