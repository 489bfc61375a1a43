"""Makes a Solution of a plan that passes the checks. No engine and no method makes one itself."""

from fbsm.errors import VerificationError
from fbsm.exact.proof.certificate import verify_certificate
from fbsm.exact.proof.feasibility import violations
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.messages import BY_CERTIFICATE, BY_SEARCH
from fbsm.model.goal import Goal, is_plain
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results.solution import Certificate, Solution
from fbsm.plans.pricing import fuzzy_total, priced


def verified(problem: Problem[N], goal: Goal, flows: Flows, proof: Certificate | Scalar) -> Solution[N]:
    """The solution of these flows, given their certificate or an integer programme's bound."""
    if broken := next(violations(problem, flows, goal), None):
        raise VerificationError(f"the plan is not feasible: {broken.message}")
    plan = priced(problem, flows, goal.weights)
    score = goal.score(plan.cost)
    if isinstance(proof, Certificate):
        _check_certificate(problem, goal, flows, proof, score)
        certificate, bound = proof, score
    else:
        certificate, bound = None, proof
    if goal.sign * bound > goal.sign * score:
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
        partial=goal.partial,
        ranking=problem.ranked.description if problem.ranked else None,
        fuzzy_cost=fuzzy_total(problem, flows),
        rests_on=BY_CERTIFICATE if certificate else BY_SEARCH,
    )


def _check_certificate(
    problem: Problem[Number], goal: Goal, flows: Flows, certificate: Certificate, score: Scalar
) -> None:
    if not is_plain(problem, goal):
        from fbsm.exact.proof.bounded import verify_bounded

        verify_bounded(problem, goal, flows, certificate, score)
    elif goal.order == "componentwise":
        raise VerificationError("a certificate of layers proves nothing under the componentwise order")
    else:
        verify_certificate(problem, goal, certificate, score)
