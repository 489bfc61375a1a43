"""Anything that can be shown, as pages of neutral blocks. A trace gives a page for each step, lazily."""

from collections.abc import Collection, Iterable, Iterator
from typing import TypeAlias, assert_never, cast, get_args, get_origin

from attrs import evolve, frozen

from fbsm.errors import Fault, InputError
from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import Number
from fbsm.model import steps
from fbsm.model.plan import Plan
from fbsm.model.problem import Problem
from fbsm.model.provenance import Provenance
from fbsm.model.results import Comparison, Report, Solution
from fbsm.model.steps import Step
from fbsm.model.tableau import Tableau
from fbsm.renderers.document.blocks import Block, Figure, Heading, Page, Table
from fbsm.renderers.narration import comparison, method, modi, problem, results
from fbsm.renderers.narration.figures import number_figure
from fbsm.renderers.narration.tableaux import tableau_table
from fbsm.renderers.narration.words import explained, say

Subject: TypeAlias = (
    Iterable[Step[Number]]
    | Step[Number]
    | Solution[Number]
    | Report[Number]
    | Comparison[Number]
    | Problem[Number]
    | Provenance
    | Plan[Number]
    | Tableau[Number]
    | Number
)

_MOST_ROUTES_AT_A_GLANCE = 2500
_STEP_CLASSES = tuple(get_origin(step) or step for step in get_args(Step))


@frozen
class _Context:
    """What the earlier steps of a trace tell about the next."""

    table: int = 1
    order: Order | None = None
    layers: int = 1
    modi_layer: int | None = None


def pages(
    subject: Subject, *, proof: bool = False, tables: Collection[int] | None = None, sentences: bool = True
) -> Iterator[Page]:
    """`tables` keeps only the numbered tables given, with their sentences."""
    last = 0
    for page in _all_pages(subject, proof):
        numbers = [block.number for block in page if isinstance(block, Table) and block.number]
        last = max([last, *numbers])
        if tables is not None and not any(number in tables for number in numbers):
            continue
        if kept := tuple(block for block in page if sentences or isinstance(block, Table | Figure)):
            yield kept
    if tables is not None and not all(1 <= number <= last for number in tables):
        beyond = next(number for number in tables if not 1 <= number <= last)
        raise InputError(
            Fault(
                found=f"table {beyond}",
                expected=f"one of the {last} numbered tables"
                if last
                else "no choice of tables, as none here has a number",
            )
        )


def glance(subject: object) -> Iterator[Page]:
    """The pages for a notebook or `rich.print`, where a large problem is only summed up."""
    if isinstance(subject, Problem) and len(subject.costs.allowed) > _MOST_ROUTES_AT_A_GLANCE:
        return iter([(say(f"A problem of kind {subject.kind}, from {problem.size_of(subject)}."),)])
    return pages(cast(Subject, subject))


def _all_pages(subject: Subject, proof: bool) -> Iterator[Page]:
    match subject:
        case Number():
            yield (say(subject),) if subject.kind == "crisp" else (say(subject), number_figure(1, subject))
        case Problem():
            yield (problem.problem_table(subject, 1),)
        case Provenance():
            yield from glance(subject.problem)
            yield tuple(problem.provenance(subject))
        case Tableau():
            yield (tableau_table(None, "Tableau", subject, working=True),)
        case Plan():
            yield tuple(results.plan_blocks(subject, "cost"))
        case Solution():
            yield tuple(results.solution(subject, proof, 1))
        case Report():
            yield tuple(results.checked(subject, proof))
        case Comparison():
            yield tuple(comparison.summary(subject, 1))
            yield tuple(comparison.allocations(subject, 2))
        case _:
            yield from _trace_pages(subject if isinstance(subject, Iterable) else [subject], proof)


def _trace_pages(trace: Iterable[Step[Number]], proof: bool) -> Iterator[Page]:
    context = _Context()
    for step in trace:
        if not isinstance(step, _STEP_CLASSES):
            expected = "a step of a trace, or a single result, problem or number"
            raise InputError(Fault(found=type(step).__name__, expected=expected))
        opening: Page = ()
        if isinstance(step, steps.Stated):
            context = evolve(context, order=step.order)
        elif isinstance(step, steps.Layered):
            context = evolve(context, layers=step.count)
        elif isinstance(step, steps.Untangled | steps.Pivoted | steps.LayerSolved):
            if context.modi_layer != step.basis.layer:
                opening = tuple(modi.opening(step.basis, context.layers, context.modi_layer is None))
            context = evolve(context, modi_layer=step.basis.layer)
        elif isinstance(step, steps.Solved) and step.layers and step.solution.cost.kind != "crisp":
            yield tuple(modi.layers_added(step, context.table))
        page = (*opening, *_blocks(step, context, proof))
        context = evolve(
            context, table=context.table + sum(isinstance(b, Table) and bool(b.number) for b in page)
        )
        yield page


def _blocks(step: Step[Number], context: _Context, proof: bool) -> Iterable[Block]:
    number = context.table
    match step:
        case steps.Stated():
            return problem.stated(step, number)
        case steps.Separated():
            return method.separated(step, number, context.order)
        case steps.Balanced():
            return method.balanced(step, number)
        case steps.Reduced():
            return method.reduced(step, number)
        case steps.Allocated():
            return method.allocated(step, number)
        case steps.Completed():
            return method.completed(step, number)
        case steps.LevelSolved():
            return method.level_solved(step, number)
        case steps.Stuck():
            return method.stuck(step)
        case steps.Planned():
            return method.planned(step)
        case steps.Judged():
            return (Heading("The verdict"), *results.verdict(step.report, "The method's plan"))
        case steps.Layered():
            return modi.layered(step, number)
        case steps.Untangled():
            return modi.untangled(step, number, context.layers)
        case steps.Pivoted():
            return modi.pivoted(step, number, context.layers)
        case steps.LayerSolved():
            return modi.layer_solved(step, number, context.layers)
        case steps.Solved():
            return results.solved(step, proof)
        case steps.Impossible():
            return (Heading("The verdict"), say(explained(step.fact, step.message)))
        case _:
            assert_never(step)
