"""A walkthrough in brief: the problem, one allocated table for each half, the plan and the verdict."""

from collections.abc import Iterable, Iterator, Sequence

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.model import steps
from fbsm.model.plan import Plan
from fbsm.model.problem import Problem
from fbsm.model.results.report import Report
from fbsm.model.stated import conditions_of
from fbsm.model.steps import Step
from fbsm.renderers.document.blocks import Block, Heading, Label, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.left_out import left_out_named
from fbsm.renderers.narration.parts.routes import amounts_by_route
from fbsm.renderers.narration.parts.spreads import with_every_level
from fbsm.renderers.narration.parts.words import Piece, cell, cost_word, listed, say, sentences, some
from fbsm.renderers.narration.parts.working import with_working
from fbsm.renderers.narration.results import conditions, solution
from fbsm.renderers.narration.results.question import which_question
from fbsm.renderers.narration.steps import checked, step_blocks
from fbsm.renderers.narration.steps.brief.allocated import allocated
from fbsm.renderers.narration.steps.method import MOST_LISTED_SHIPMENTS, shipments_listed


def walkthrough(trace: Iterable[Step[Number]], context: Context) -> Iterator[Block]:
    every = list(map(checked, trace))
    if not every or not isinstance(every[0], steps.Stated):
        raise InputError(Fault(expected="a trace from its first step, for a brief walkthrough"))
    context.brief = True
    context.left_out = left_out_named(every[0].problem)
    yield from _method(every, context)
    yield from _results(every, every[0].problem, context)


def _method(every: Iterable[Step[Number]], context: Context) -> Iterator[Block]:
    """Tells the problem, and what the method did until it had a plan or was stuck."""
    run: list[Step[Number]] = []
    for step in every:
        if isinstance(step, steps.Stated | steps.Folded | steps.Repaired):
            yield from step_blocks(step, context)
        elif isinstance(step, steps.Completed | steps.Stuck):
            yield from _levels(run)
            yield from with_every_level(allocated(run, step, context))
            run = []
        else:
            run.append(step)
    yield from _levels(run)


def _results(every: Iterable[Step[Number]], problem: Problem[Number], context: Context) -> Iterator[Block]:
    """Tells the plan, the verdict and the optimum."""
    report: Report[Number] | None = None
    for step in every:
        match step:
            case steps.Planned():
                yield from _plan(step.plan, context.problem or problem, context)
            case steps.Judged():
                report = step.report
                yield from _verdict(step, problem, context)
            case steps.Solved():
                yield from _optimum(step, report, context)
            case steps.Impossible():
                yield from step_blocks(step, context)
    # A trace that stops at the verdict has no optimal plan to say this beside.
    if report and report.optimum:
        yield from which_question(report.optimum, context)


def _levels(run: Sequence[Step[Number]]) -> Iterator[Block]:
    """The plan's own table holds the shipments of every level, so the levels need no tables."""
    solved = [step for step in run if isinstance(step, steps.LevelSolved)]
    if not solved:
        return
    noun = cost_word(solved[0].tableau.sense)
    totals = listed((step.cost, f" at level {step.level + 1}") for step in solved)
    yield sentences(
        "Each level is solved as a crisp problem, from the highest down.",
        "No route may ship more than it does at the level above.",
        (f"The {noun} is ", totals, "."),
    )


def _plan(plan: Plan[Number], problem: Problem[Number], context: Context) -> Iterator[Block]:
    context.mark_told("the brief plan")
    whose = "your plan" if context.method == "start" else "the method's plan"
    noun = cost_word(problem.sense)
    yield Heading(whose.capitalize() + (" for the folded problem" if context.folded else ""))
    if problem.kind == "crisp" or conditions_of(problem):
        yield from solution.plan_blocks(plan, noun, context, whose)
        return
    table = context.next_table()
    has_halves = kind_of(problem).half is not None and context.method not in ("start", "level-by-level")
    yield sentences(
        "Each upper shipment is its floor plus what the upper half adds."
        if has_halves and context.repaired
        else "",
        (table, " pairs the lower and the upper shipments." if has_halves else " gives the shipments."),
        (f"Their total {noun} is ", plan.cost, "."),
        _left_over(plan),
    )
    yield _matrix(table.number, f"Shipments of {whose}", plan, problem)


def _matrix(number: int, caption: str, plan: Plan[Number], problem: Problem[Number]) -> Table:
    """Lays the shipments out as the costs are, which takes fewer rows than a list of routes."""
    amounts = amounts_by_route(plan)
    head = (cell(""), *(cell(Label(label)) for label in problem.destinations))
    rows = []
    for source in problem.sources:
        shipped = (cell(amounts.get((source, destination), 0)) for destination in problem.destinations)
        rows.append((cell(Label(source)), *shipped))
    return Table(number, caption, head, tuple(rows))


def _left_over(plan: Plan[Number]) -> Piece:
    """Names the places, where the amounts at each level would take tables."""
    sides = (("supply is unused", plan.unused_supply), ("demand is unmet", plan.unmet_demand))
    clauses = [(words, " at ", some([Label(each.label) for each in left])) for words, left in sides if left]
    return ("At one or more levels, ", listed(clauses, last=", and "), ".") if clauses else ""


def _verdict(step: steps.Judged[Number], problem: Problem[Number], context: Context) -> Iterator[Block]:
    # Under side conditions, a given plan comes only with its verdict.
    if step.report.plan and context.is_new("the brief plan"):
        yield from _plan(step.report.plan, problem, context)
    yield from step_blocks(step, context)


def _optimum(step: steps.Solved[Number], report: Report[Number] | None, context: Context) -> Iterator[Block]:
    """Gives the best plan, unless the plan above is as good and is in the problem's own terms."""
    is_shown = report is not None and report.gap == 0 and not context.folded
    # Why a cheap source is held back takes a paragraph, and the verdict does not rest on it.
    best = evolve(step.solution, fact=None)
    noun = cost_word(best.sense)
    if is_shown:
        yield from solution.grounds(best, context)
    else:
        yield solution.heading_of(best)
        if context.conditioned:
            yield from conditions.way_to_the_optimum(context.conditioned, context)
        yield from _best_plan(best.plan, noun, context)
        yield from solution.grounds(best, context, list(solution.status_and_score(best, context)))
    if step.unique is False:
        yield say("The optimum is not unique: another plan has the same total.")
    yield from solution.total_told(best, context)


def _best_plan(plan: Plan[Number], noun: str, context: Context) -> Iterator[Block]:
    """Lists fuzzy shipments in lines if it can, since one more wide table would not fit two pages."""
    if plan.cost.kind == "crisp" or context.conditioned or len(plan.shipments) > MOST_LISTED_SHIPMENTS:
        yield from solution.plan_blocks(plan, noun, context, "the best plan")
    else:
        yield from with_working([*shipments_listed(plan), _left_over(plan)])
