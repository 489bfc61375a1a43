"""`verify`: checks a saved solution again, with no engine."""

from attrs import evolve

from fbsm.errors import VerificationError
from fbsm.exact.proof.verdict import verified
from fbsm.fuzzy.number import Number
from fbsm.model.goal import goal_of, is_plain
from fbsm.model.problem import Problem
from fbsm.model.results.solution import Solution
from fbsm.model.stated import is_bounded_network
from fbsm.plans.given import flows_of


def verify(problem: Problem[Number], solution: Solution[Number]) -> None:
    """Checks a saved solution's plan, cost and certificate again, with no engine.

    Raises VerificationError. An integer programme's bound and the ideal point have no certificate, so
    they are not checked.

    >>> import fbsm
    >>> problem = fbsm.example("paper")
    >>> fbsm.verify(problem, fbsm.solve(problem))
    """
    goal = evolve(goal_of(problem, solution.order, solution.weights), partial=solution.partial)
    needs_certificate = goal.order == "separated" if is_plain(problem, goal) else is_bounded_network(problem)
    if needs_certificate and solution.certificate is None:
        raise VerificationError("the solution has no certificate")
    again = verified(problem, goal, flows_of(problem, solution), solution.certificate or solution.bound)
    for name in ("plan", "score", "bound", "status", "sense", "sources", "destinations"):
        if getattr(again, name) != getattr(solution, name):
            raise VerificationError(f"the solution's {name} does not follow from its shipments and its proof")
