import io
from fractions import Fraction

import pytest
from hypothesis import given, settings

import fbsm
from fbsm import InputError, NoPlanError, Problem, steps
from tests.oracles import Definition
from tests.strategies import problems

CRISP = problems(depths=[1])
TINY = problems(most=3, depths=[1], amount=2).filter(
    lambda p: max(a.value for a in p.supply) <= 3 and Definition(p).unit == 1
)
NORTH_WEST = [[5, 2, 0, 0], [0, 6, 3, 0], [0, 0, 4, 14]]


def changed(problem, costs=None, supply=None, demand=None):
    return Problem(
        costs or problem.costs, supply or problem.supply, demand or problem.demand, sense=problem.sense
    )


@settings(max_examples=settings().max_examples * 3)
@given(CRISP)
def test_the_zero_point_method_is_always_optimal(problem):
    trace, best = list(fbsm.trace(problem, method="zero-point")), Definition(problem).programme_score()
    assert [step.report.score for step in trace if isinstance(step, steps.Judged)] == (
        [] if best is None else [best]
    )
    for step in (step for step in trace if isinstance(step, steps.Covered)):
        before = step.before
        assert all(i in step.rows or j in step.columns for i, j in before.zeros())
        lines = [*(before.supply[i] for i in step.rows), *(before.demand[j] for j in step.columns)]
        assert sum(amount.value for amount in lines) == step.carried < step.needed


def test_the_zero_point_method_is_stuck_on_fuzzy_numbers(paper):
    _, stuck, *_, solved = fbsm.trace(paper, method="zero-point")
    assert stuck.cause == "not-crisp" and solved.solution.score == 1424


@given(CRISP)
def test_stepping_stones_price_each_cell_as_modi_does(problem):
    by_modi, by_stones = (
        list(fbsm.trace(problem, method="north-west", improve_by=by)) for by in ("modi", "stepping-stone")
    )
    definition = Definition(problem)
    if definition.shipped(0) and definition.programme_score() is not None:
        assert any(isinstance(step, steps.LayerSolved) for step in by_modi)
    for priced, stepped in zip(by_modi, by_stones, strict=True):
        if isinstance(priced, steps.Pivoted | steps.LayerSolved):
            assert [(loop.cells[0], loop.change) for loop in stepped.loops] == list(priced.prices.reduced)
        else:
            assert priced == stepped


def test_a_walk_goes_on_from_the_students_plan():
    problem = fbsm.example("textbook")
    stated, planned, judged, layered, *_, solved = fbsm.trace(problem, start=NORTH_WEST)
    assert (stated.method, planned.plan.cost.value, judged.report.gap) == ("start", 1015, 272)
    assert (layered.start.cost, solved.solution.score) == (1015, 743)
    with pytest.raises(InputError, match="S1 ships 0 of a supply of 7"):
        fbsm.trace(problem, start={})
    with pytest.raises(InputError, match="either a method or a plan"):
        fbsm.trace(problem, start=NORTH_WEST, method="vogel")


def test_a_first_plan_that_is_optimal_is_tested_all_the_same():
    *_, tested, solved = fbsm.trace(Problem([[1, 5], [5, 1]], [3, 4], [3, 4]), method="least-cost")
    assert isinstance(tested, steps.LayerSolved) and (solved.by, solved.unique) == ("method", True)


@settings(max_examples=settings().max_examples * 3)
@given(TINY)
def test_uniqueness_agrees_with_brute_force(problem):
    definition, last = Definition(problem), list(fbsm.trace(problem))[-1]
    if plans := definition.every_plan():
        best = [plan for plan in plans if definition.score(plan) == last.solution.score]
        assert last.unique == (len(best) == 1) == fbsm.solve(problem, sensitivity=True).sensitivity.unique
        if not last.unique:
            other = definition.plan_of(last.alternative)
            assert definition.is_feasible(other) and definition.score(other) == last.solution.score
            assert last.alternative != last.solution.plan
    else:
        assert isinstance(last, steps.Impossible)


def test_a_zero_reduced_cost_in_a_degenerate_plan_is_no_second_optimum():
    *_, tested, solved = fbsm.trace(
        Problem([[0, 0, 0], [5, 0, 0], [5, 5, 0]], [1, 1, 1], [1, 1, 1]), method="north-west"
    )
    assert 0 in dict(tested.prices.reduced).values() and solved.unique


@given(problems(most=3, depths=[1]))
def test_sensitivity_agrees_with_solving_again(problem):
    if Definition(problem).programme_score() is None:
        with pytest.raises(NoPlanError):
            fbsm.solve(problem, sensitivity=True)
        return
    solution = fbsm.solve(problem, sensitivity=True)
    plan, analysis = Definition(problem).plan_of(solution), solution.sensitivity

    def stays_optimal(route, cost):
        costs = list(map(list, problem.costs))
        costs[problem.sources.index(route.source)][problem.destinations.index(route.destination)] = cost
        other = changed(problem, costs)
        return Definition(other).score(plan) == fbsm.solve(other).score

    routes = [(problem.sources[i], problem.destinations[j]) for i, j in Definition(problem).costs]
    assert [(route.source, route.destination) for route in analysis.costs] == routes
    assert (len(analysis.supply), len(analysis.demand)) == problem.shape
    for route in analysis.costs:
        for end, outward in ((route.low, -1), (route.high, 1)):
            assert stays_optimal(route, route.unit_cost + 1000 * outward if end is None else end)
            assert end is None or not stays_optimal(route, end + Fraction(outward, 100))
    for side in ("supply", "demand"):
        for k, change in enumerate(getattr(analysis, side)):
            amounts = [amount + (place == k) * 1 for place, amount in enumerate(getattr(problem, side))]
            score = Definition(changed(problem, **{side: amounts})).programme_score()
            assert change == (None if score is None else score - solution.score)
    assert fbsm.read_solution(io.StringIO(fbsm.to_json(solution))) == solution


def test_sensitivity_is_for_crisp_problems_and_needs_format_2(paper):
    with pytest.raises(InputError, match="--rank"):
        fbsm.solve(paper, sensitivity=True)
    texts = [fbsm.to_json(fbsm.solve(fbsm.example("textbook"), sensitivity=asked)) for asked in (False, True)]
    assert '"format": 1' in texts[0] and "unique" not in texts[0] and '"format": 2' in texts[1]
