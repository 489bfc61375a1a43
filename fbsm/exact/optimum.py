"""The best plan for a goal. No Solution is made anywhere else, and none without passing the verifier."""

from collections.abc import Iterable
from time import monotonic

from attrs import evolve

from fbsm.errors import TimeLimitError, VerificationError
from fbsm.exact.chain import solve_chain
from fbsm.exact.feasibility import violations
from fbsm.exact.paths import plain_router
from fbsm.exact.rates import whole_weights
from fbsm.exact.verifier import verify_certificate
from fbsm.fuzzy.number import N
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.plan import Flows, Goal, priced
from fbsm.model.problem import Problem
from fbsm.model.results import Certificate, Solution

_BY_CERTIFICATE = "a dual certificate, checked in exact arithmetic"
_BY_SEARCH = (
    "a relaxation and branch and bound by HiGHS, in floating point; "
    "the plan and its cost are checked in exact arithmetic"
)


def optimum(
    problem: Problem[N],
    goal: Goal,
    seconds: float,
    *,
    ideal: bool,
    plain: bool = False,
    known: Iterable[Flows] = (),
) -> Solution[N]:
    """The verified optimum, with the ideal point if asked.

    `plain` routes chains without the engine. If time runs out, the result is no worse than the `known`
    feasible plans.
    """
    deadline = monotonic() + seconds
    solution = _best(problem, goal, deadline, plain, known)
    if not ideal or solution.status != "optimal":
        return solution
    depth, best_levels = problem.costs.depth, []
    for level in range(depth):
        alone = evolve(goal, weights=tuple(int(k == level) for k in range(depth)))
        try:
            best = solution if depth == 1 else _best(problem, alone, deadline, plain)
        except TimeLimitError:
            return solution
        if best.status != "optimal":
            return solution
        best_levels.append(best.cost.levels[level])
    return evolve(solution, ideal=solution.cost.with_levels(best_levels))


def _best(
    problem: Problem[N], goal: Goal, deadline: float, plain: bool, known: Iterable[Flows] = ()
) -> Solution[N]:
    denominator, weights = whole_weights(goal)
    denominator *= problem.costs.denominator
    if goal.order == "componentwise":
        from fbsm.exact.componentwise import solve_componentwise

        found, bound = solve_componentwise(problem, weights, denominator, deadline)
        plans = [*known] if found is None else [found, *known]
        if not plans:
            raise TimeLimitError("no plan was found within the time limit; allow more time")
        solutions = (verified(problem, goal, flows, goal.sign * bound) for flows in plans)
        return min(solutions, key=lambda solution: goal.sign * solution.score)
    if plain:
        route = plain_router(problem.costs, weights)
    else:
        from fbsm.exact.shortlist import engine_router

        route = engine_router(problem.costs, weights)
    return verified(problem, goal, *solve_chain(problem, route, denominator))


def verified(problem: Problem[N], goal: Goal, flows: Flows, proof: Certificate | Scalar) -> Solution[N]:
    """The solution of these flows, given their certificate or an integer programme's bound."""
    if broken := next(violations(problem, flows, goal.order), None):
        raise VerificationError(f"the plan is not feasible: {broken.message}")
    plan = priced(problem, flows)
    score = goal.score(plan.cost)
    certificate, bound = (proof, score) if isinstance(proof, Certificate) else (None, proof)
    if certificate and goal.order == "componentwise":
        raise VerificationError("a certificate of layers proves nothing under the componentwise order")
    if certificate:
        verify_certificate(problem, goal, certificate, score)
    elif goal.sign * bound > goal.sign * score:
        raise VerificationError("the plan beats the bound that was proved for it")
    return Solution(
        status="optimal" if bound == score else "feasible",
        plan=plan,
        score=score,
        bound=bound,
        sense=problem.sense,
        order=goal.order,
        weights=goal.weights,
        sources=problem.sources,
        destinations=problem.destinations,
        certificate=certificate,
        rests_on=_BY_CERTIFICATE if certificate else _BY_SEARCH,
    )
