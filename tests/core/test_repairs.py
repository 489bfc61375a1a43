import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fbsm
from fbsm import Problem, steps
from fbsm.methods.rules import RULES
from tests.oracles import Definition
from tests.strategies import problems, with_options


def without_forbidden_routes(problem):
    costs = [[problem.supply[0] if cost is None else cost for cost in row] for row in problem.costs]
    return Problem(costs, problem.supply, problem.demand, sense=problem.sense)


def is_a_chain(problem):
    return all(list(a.levels) == sorted(a.levels) for a in problem.supply + problem.demand)


@settings(max_examples=settings().max_examples * 5)
@given(problems().map(without_forbidden_routes).filter(is_a_chain), st.sampled_from(list(RULES)))
def test_a_chain_without_forbidden_routes_is_never_stuck(problem, rule):
    trace = list(fbsm.trace(problem, method=rule, repair=True, improve=False))
    (planned,) = [step for step in trace if isinstance(step, steps.Planned | steps.Stuck)]
    definition = Definition(problem)
    assert definition.is_feasible(definition.plan_of(planned.plan))


@settings(max_examples=settings().max_examples * 3)
@given(with_options(problems()), st.sampled_from(list(RULES)))
def test_a_repair_gives_a_feasible_plan_and_changes_only_a_stuck_run(case, rule):
    problem, options = case
    plain, repaired = (list(fbsm.trace(problem, method=rule, repair=r, **options)) for r in (False, True))
    if isinstance(repaired[1], steps.Repaired):
        definition = Definition(problem, **options)
        (planned,) = [step for step in repaired if isinstance(step, steps.Planned)]
        assert repaired[1].stuck in plain and definition.is_feasible(definition.plan_of(planned.plan))
    else:
        assert repaired == plain


def test_two_dummies_and_a_settling_table():
    problem = Problem([[1]], [(5, 5, 9)], [(3, 6, 7)])
    _, repaired, rebalanced, *rest = fbsm.trace(problem, repair=True)
    assert (repaired.stuck.cause, repaired.lower_first, repaired.two_dummies) == ("no-dummy", False, True)
    assert (rebalanced.gaps, str(rebalanced.surplus), str(rebalanced.shortage)) == (
        (2, -3, 3),
        "(2,2,5)",
        "(0,3,3)",
    )
    (settled,) = [step for step in rest if isinstance(step, steps.Settled)]
    assert str(settled.moves[0].amount) == "(0,2,3)" and str(rest[-1].solution.cost) == "(3,5,7)"


def test_compare_and_json_repair_only_when_asked(cli):
    problem = fbsm.example("stuck")
    plain, repaired = (fbsm.compare(problem, methods=["fbsm"], repair=r).attempts[0] for r in (False, True))
    assert (plain.status, plain.repaired, repaired.stuck, repaired.repaired) == ("stuck", False, None, True)
    text = fbsm.to_csv(problem)
    out = cli("walk", "-", "--format", "json", stdin=text).out
    assert "Stuck" in out and "Repaired" not in out
    assert "Repaired" in cli("walk", "-", "--format", "json", "--repair", stdin=text).out
    assert "repaired" in cli("walk", "-", stdin=text).out
    out = cli("walk", "-", "--no-repair", stdin=text).out
    assert "stuck" in out and "repaired" not in out


@pytest.mark.parametrize("seed", range(10))
def test_overlapping_triangles_are_repaired_level_by_level(seed):
    problem = fbsm.generate(3, 3, spreads="free", seed=seed)
    (attempt,) = fbsm.compare(problem, methods=["fbsm"], order="componentwise", repair=True).attempts
    definition = Definition(problem, order="componentwise")
    assert definition.is_feasible(definition.plan_of(attempt.plan))
    # The paper's own steps finish with one of these seeds.
    assert attempt.repaired == (seed != 6)
