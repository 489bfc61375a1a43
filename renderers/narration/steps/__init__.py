"""A trace as pages. Most steps get one each; some are told together with their neighbours."""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from typing import assert_never, get_args, get_origin

from fbsm.errors import Fault, InputError
from fbsm.fuzzy.number import Number
from fbsm.model import steps
from fbsm.model.steps import Step
from fbsm.renderers.document.blocks import Block, Heading, Page
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import explained, say
from fbsm.renderers.narration.problem import statement
from fbsm.renderers.narration.results import solution, verdicts
from fbsm.renderers.narration.steps import allocation, folding, layers, method, repair, zero_point

_STEP_CLASSES = tuple(get_origin(step) or step for step in get_args(Step))


def trace_pages(trace: Iterable[Step[Number]], context: Context) -> Iterator[Page]:
    for _, run in groupby(map(_checked, trace), _family):
        yield from _pages(iter(run), context)


def _checked(step: Step[Number]) -> Step[Number]:
    if type(step) not in _STEP_CLASSES:
        expected = "a step of a trace, or a single result, problem or number"
        raise InputError(Fault(found=type(step).__name__, expected=expected))
    return step


def _family(step: Step[Number]) -> str:
    if isinstance(step, allocation.Round):
        return "allocation"
    return "improvement" if isinstance(step, layers.Improvement) else "other"


def _pages(run: Iterator[Step[Number]], context: Context) -> Iterator[Page]:
    """The first step of a family takes the rest of its run with it."""
    for step in run:
        if isinstance(step, allocation.Round):
            yield from allocation.rounds(
                chain([step], (s for s in run if isinstance(s, allocation.Round))), context
            )
        elif isinstance(step, layers.Improvement):
            yield from layers.improvement(
                [step, *(s for s in run if isinstance(s, layers.Improvement))], context
            )
        else:
            if isinstance(step, steps.Solved) and step.layers and step.solution.cost.kind != "crisp":
                yield tuple(layers.added_up(step, context))
            yield tuple(_blocks(step, context))


def _blocks(step: Step[Number], context: Context) -> Iterable[Block]:
    match step:
        case steps.Stated():
            context.order, context.weights, context.method = step.order, step.weights, step.method
            return statement.stated(step, context)
        case steps.Folded():
            context.folded = True
            return folding.folded(step, context.conditioned or step.problem, context)
        case steps.Separated():
            return method.separated(step, context)
        case steps.Balanced():
            return method.balanced(step, context)
        case steps.Completed():
            return method.completed(step, context)
        case steps.LevelSolved():
            return method.level_solved(step, context)
        case steps.Stuck():
            return method.stuck(step)
        case steps.Planned():
            return method.planned(step, context)
        case steps.Repaired():
            context.repaired = True
            return repair.repaired(step)
        case steps.Rebalanced():
            return repair.rebalanced(step, context)
        case steps.Settled():
            return repair.settled(step, context)
        case steps.Raised():
            return repair.raised(step, context)
        case steps.Covered():
            return zero_point.covered(step, context)
        case steps.ZerosFilled():
            return zero_point.filled(step, context)
        case steps.Judged():
            return verdicts.judged(step.report, context)
        case steps.Solved():
            return solution.solved(step, context)
        case steps.Impossible():
            return (Heading("The verdict"), say(explained(step.fact, step.message)))
        case (
            steps.Reduced()
            | steps.Allocated()
            | steps.Layered()
            | steps.Untangled()
            | steps.Pivoted()
            | steps.LayerSolved()
            | steps.Stepped()
        ):
            return ()
        case _:
            assert_never(step)
