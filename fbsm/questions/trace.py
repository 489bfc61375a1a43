"""`trace`: a method's steps, the verdict on its plan, and the way on to the optimum."""

from collections.abc import Callable, Generator, Iterable
from functools import partial
from typing import Never, get_args, overload

from fbsm.analysis.round_off import TOLERANCE, without_round_off
from fbsm.display import as_html, as_rich
from fbsm.errors import Fault, InputError, refuse
from fbsm.exact.proof.feasibility import violations
from fbsm.fuzzy.classes import End, Interval
from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import ScalarLike, exact
from fbsm.methods.catalogue import Method, Unsplit, resolve
from fbsm.methods.modi import ImproveBy
from fbsm.model.goal import Goal, goal_of
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.steps import Step
from fbsm.plans.given import PlanLike, flows_of
from fbsm.questions.time_limit import TIME_LIMIT, checked_seconds
from fbsm.questions.walk import Walk, steps_of

_MOST_ROUTES_SHOWN = 225


@overload
def trace(
    problem: Problem[Unsplit],
    *,
    method: Method[Unsplit] = "fbsm",
    order: Order | None = None,
    weights: Iterable[ScalarLike] | None = None,
    repair: bool = False,
    start: PlanLike | None = None,
    improve: bool = True,
    improve_by: ImproveBy = "modi",
    time_limit: float = TIME_LIMIT,
) -> Generator[Step[Unsplit], None, None]: ...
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
    resolved = resolve(method, problem)
    goal, seconds = goal_of(problem, order, weights), checked_seconds(time_limit)
    if improve_by not in get_args(ImproveBy):
        raise InputError(Fault(found=str(improve_by), expected="'modi' or 'stepping-stone'"))
    if start is not None and method != "fbsm":
        raise InputError(Fault(expected="either a method or a plan to start from"))
    given = None if start is None else _feasible_flows(problem, goal, start)
    walk = Walk(goal, seconds, resolved, given, repair, improve, improve_by)
    return _Trace(partial(steps_of, problem, walk), problem.shape)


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


def _feasible_flows(problem: Problem[Number], goal: Goal, start: PlanLike) -> Flows:
    flows = without_round_off(problem, goal, flows_of(problem, start), exact(TOLERANCE))
    refuse(
        [
            Fault(expected=f"a feasible plan to start from, but {v.message}")
            for v in violations(problem, flows, goal)
        ]
    )
    return flows
