"""`trace`: a method's steps, the verdict on its plan, and the way on to the optimum."""

from collections.abc import Callable, Generator, Iterable, Iterator
from typing import Literal, Never, get_args, overload

from attrs import evolve

from fbsm.analysis.held_back import with_surprise
from fbsm.analysis.plan_report import judge
from fbsm.analysis.round_off import TOLERANCE, without_round_off
from fbsm.analysis.sensitivity import another_optimum
from fbsm.display import as_html, as_rich
from fbsm.errors import Fault, InputError, NoPlanError, refuse
from fbsm.exact.optimum import optimum
from fbsm.exact.proof.feasibility import violations
from fbsm.fuzzy.classes import End, Interval
from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import N, Number, total
from fbsm.fuzzy.scalar import ScalarLike, exact
from fbsm.methods.catalogue import Method, Whole, name_of, resolve, run
from fbsm.methods.improvement import improve as improve_by_layers
from fbsm.methods.improvement import layers_are_independent
from fbsm.methods.modi import ImproveBy
from fbsm.model.conditions import conditions_of
from fbsm.model.goal import Goal, goal_of
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.steps import Impossible, Judged, Planned, Solved, Stated, Step
from fbsm.plans.given import PlanLike, flows_of
from fbsm.plans.pricing import priced
from fbsm.questions.time_limit import TIME_LIMIT, checked_seconds

_MOST_ROUTES_WITHOUT_ENGINE = 100
_MOST_ROUTES_SHOWN = 225


@overload
def trace(
    problem: Problem[Whole],
    *,
    method: Method[Whole] = "fbsm",
    order: Order | None = None,
    weights: Iterable[ScalarLike] | None = None,
    repair: bool = False,
    start: PlanLike | None = None,
    improve: bool = True,
    improve_by: ImproveBy = "modi",
    time_limit: float = TIME_LIMIT,
) -> Generator[Step[Whole], None, None]: ...
@overload
def trace(
    problem: Problem[Interval[End]],
    *,
    method: Method[End] = "fbsm",
    order: Order | None = None,
    weights: Iterable[ScalarLike] | None = None,
    repair: bool = False,
    start: PlanLike | None = None,
    improve: bool = True,
    improve_by: ImproveBy = "modi",
    time_limit: float = TIME_LIMIT,
) -> Generator[Step[Interval[End]], None, None]: ...
@overload
def trace(
    problem: Problem[N],
    *,
    method: Method[Number] = "fbsm",
    order: Order | None = None,
    weights: Iterable[ScalarLike] | None = None,
    repair: bool = False,
    start: PlanLike | None = None,
    improve: bool = True,
    improve_by: ImproveBy = "modi",
    time_limit: float = TIME_LIMIT,
) -> Generator[Step[N], None, None]: ...
def trace(
    problem: Problem[Number],
    *,
    method: Method[Never] = "fbsm",
    order: Order | None = None,
    weights: Iterable[ScalarLike] | None = None,
    repair: bool = False,
    start: PlanLike | None = None,
    improve: bool = True,
    improve_by: ImproveBy = "modi",
    time_limit: float = TIME_LIMIT,
) -> Generator[Step[Number], None, None]:
    """The steps of a method, then a verdict, then the way on to the optimum, one at a time.

    It starts with Stated. It ends with Solved, or with Impossible where no plan exists, or with Judged
    where the plan is not optimal and `improve` is off. With `repair`, a rule that would get stuck runs with
    our repairs. `start` is a feasible plan to go on from, in place of a method. Bad options raise
    InputError at once. In Jupyter and with `rich.print` it shows the whole walkthrough, and is not used up.

    >>> import fbsm
    >>> steps = fbsm.trace(fbsm.example("textbook"), method="vogel")
    >>> [step.plan.cost for step in steps if isinstance(step, fbsm.steps.Planned)]
    [Crisp(779)]
    """
    resolved, goal, seconds = resolve(method), goal_of(problem, order, weights), checked_seconds(time_limit)
    if improve_by not in get_args(ImproveBy):
        raise InputError(Fault(found=str(improve_by), expected="'modi' or 'stepping-stone'"))
    if start is not None and method != "fbsm":
        raise InputError(Fault(expected="either a method or a plan to start from"))
    given = None if start is None else _feasible(problem, goal, start)
    name = name_of(resolved) if given is None else "start"

    def steps() -> Generator[Step[Number], None, None]:
        yield Stated(problem, name, goal.order, goal.weights, total(problem.supply) == total(problem.demand))
        if not conditions_of(problem):
            yield from plain_steps(problem)
        else:
            is_run = given is None and name != "exact"
            yield from _under_conditions(
                problem, goal, seconds, plain_steps if is_run else None, given, improve
            )

    def plain_steps(plain: Problem[Number]) -> Generator[Step[Number], None, None]:
        flows = (yield from run(plain, resolved, goal.order, repair)) if given is None else given
        if flows is not None:
            yield Planned(priced(plain, flows))
        yield from _onward(plain, goal, seconds, name, flows, improve_by, improve)

    return _Trace(steps, problem.shape)


class _Trace(Generator[Step[Number], None, None]):
    """A generator that can be displayed. A display runs the steps afresh, and so takes none from it."""

    def __init__(
        self, steps: Callable[[], Generator[Step[Number], None, None]], shape: tuple[int, int]
    ) -> None:
        self._afresh, self._steps, self._shape = steps, steps(), shape
        self._is_shown = shape[0] * shape[1] <= _MOST_ROUTES_SHOWN

    def send(self, value: None, /) -> Step[Number]:
        return self._steps.send(value)

    def throw(self, error: type[BaseException] | BaseException, /, *details: object) -> Step[Number]:
        throw: Callable[..., Step[Number]] = self._steps.throw
        return throw(error, *details)

    def __repr__(self) -> str:
        hint = "" if self._is_shown else ", too long to display: iterate over it, or give it to a renderer"
        return "<trace of a {}x{} problem{}>".format(*self._shape, hint)

    def _repr_html_(self) -> str | None:
        return as_html(self._afresh()) if self._is_shown else None

    def __rich__(self) -> object:
        return as_rich(self._afresh()) if self._is_shown else repr(self)


def _feasible(problem: Problem[Number], goal: Goal, start: PlanLike) -> Flows:
    flows = without_round_off(problem, goal, flows_of(problem, start), exact(TOLERANCE))
    refuse(
        [
            Fault(expected=f"a feasible plan to start from, but {v.message}")
            for v in violations(problem, flows, goal)
        ]
    )
    return flows


def _under_conditions(
    problem: Problem[N],
    goal: Goal,
    seconds: float,
    method: Callable[[Problem[N]], Iterator[Step[N]]] | None,
    start: Flows | None,
    improve: bool,
) -> Iterator[Step[N]]:
    """The method runs only on a table that holds every condition. The last step is the problem's own."""
    from fbsm.methods.folding import fold

    flows = start
    by: Literal["method", "layers", "engine"] = "engine"
    if method and (folding := fold(problem)):
        yield folding.step
        for step in method(folding.step.problem):
            if isinstance(step, Solved):
                flows, by = folding.unfolded(flows_of(folding.step.problem, step.solution)), step.by
            elif not isinstance(step, Impossible):
                yield step
        if isinstance(step, Judged):
            return
    try:
        best = optimum(problem, goal, seconds, ideal=True, known=[] if flows is None else [flows])
    except NoPlanError as error:
        yield Impossible(str(error), fact=error.fact)
        return
    report = judge(problem, goal, flows, best)
    if start is not None:
        yield Judged(report)
        if report.gap and not improve:
            return
        by = "engine" if report.gap else "method"
    yield Solved(report.optimum or best, by)


def _onward(
    problem: Problem[N],
    goal: Goal,
    seconds: float,
    method: str,
    flows: Flows | None,
    by: ImproveBy,
    improve: bool,
) -> Iterator[Step[N]]:
    try:
        small = len(problem.costs.allowed) <= _MOST_ROUTES_WITHOUT_ENGINE
        best = optimum(
            problem, goal, seconds, ideal=True, plain=small, known=[] if flows is None else [flows]
        )
    except NoPlanError as error:
        yield Impossible(str(error), fact=error.fact)
        return
    solved = None
    if method != "exact":
        report = judge(problem, goal, flows, best)
        yield Judged(report)
        if report.optimum and report.gap == 0:
            solved = Solved(report.optimum, "method")
        elif not improve:
            return
    # Homework asks for the test of a crisp plan even where it passes. The zero point method needs none.
    is_tested = improve and problem.kind == "crisp" and method != "zero-point"
    if (solved is None or is_tested) and layers_are_independent(problem, goal):
        layered = yield from improve_by_layers(problem, goal, flows, by)
        if solved is None or solved.solution.plan != layered.solution.plan:
            solved = evolve(layered, solution=evolve(layered.solution, ideal=best.ideal))
    yield _described(problem, goal, solved or Solved(best, "engine"))


def _described(problem: Problem[N], goal: Goal, solved: Solved[N]) -> Solved[N]:
    if problem.kind != "crisp":
        return evolve(solved, solution=with_surprise(problem, solved.solution))
    alternative = another_optimum(problem, goal, solved.solution)
    return evolve(solved, unique=alternative is None, alternative=alternative)
