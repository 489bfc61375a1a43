from fractions import Fraction

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given, settings

import fbsm
from fbsm import LimitError, NoPlanError, Problem
from fbsm.exact.optimum import optimum
from fbsm.model.goal import goal_of
from tests.benchmarks import problems as large
from tests.oracles import Definition
from tests.strategies import problems, with_options


def assert_optimum(problem, expected, **options):
    if expected is None:
        with pytest.raises(NoPlanError):
            fbsm.solve(problem, **options)
        return None
    solution = fbsm.solve(problem, **options)
    definition = Definition(problem, options.get("order"), options.get("weights"))
    plan = definition.plan_of(solution)
    assert definition.is_feasible(plan) and list(solution.cost.levels) == definition.total(plan)
    assert (solution.status, solution.score, solution.bound) == ("optimal", expected, expected)
    return solution


@settings(max_examples=settings().max_examples * 5)
@given(with_options(problems()))
def test_solve_agrees_with_the_integer_programme(case):
    problem, options = case
    assert_optimum(problem, Definition(problem, **options).programme_score(), **options)


@given(with_options(problems(most=2, amount=1, step=1)))
def test_the_optimum_and_the_ideal_point_agree_with_brute_force(case):
    problem, options = case
    definition = Definition(problem, **options)
    plans = definition.every_plan()
    best = definition.best(map(definition.score, plans), default=None)
    if solution := assert_optimum(problem, best, dominance=True, **options):
        totals = list(map(definition.total, plans))
        ideal = list(map(definition.best, zip(*totals, strict=True)))
        assert list(solution.ideal.levels) == ideal and solution.dominant == (ideal in totals)


@pytest.mark.parametrize(
    ("problem", "score"),
    [
        # Dantzig (1963), the canneries.
        (
            Problem([[0.225, 0.153, 0.162], [0.225, 0.162, 0.126]], [350, 600], [325, 300, 275]),
            Fraction("153.675"),
        ),
        # Taha, Operations Research, SunRay Transport.
        (Problem([[10, 2, 20, 11], [12, 7, 9, 20], [4, 14, 16, 18]], [15, 25, 10], [5, 15, 15, 15]), 435),
        (Problem([[None, 10**9], [10**9, 1]], [1, 1], [1, 1]), 2 * 10**9),
        (Problem([[None]], [0], [0]), 0),
    ],
)
def test_known_optima(problem, score):
    assert_optimum(problem, score)


def test_a_surplus_may_shrink():
    solution = fbsm.solve(Problem([[1], [2]], [10, 10], [(8, 12, 17)]))
    assert solution.plan.unused_supply == (fbsm.Remainder("S1", (2, 0, 0)), fbsm.Remainder("S2", (10, 8, 3)))
    assert solution.plan.unmet_demand == () and solution.cost == fbsm.Triangular(8, 14, 24)


@pytest.mark.parametrize("size", [3, 40])
@pytest.mark.parametrize(
    ("cost_scale", "amount_scale"), [(10**17, 1), (10**60, 1), (1, 10**30), (10**25, 10**25)]
)
def test_numbers_past_int64_are_solved_exactly(size, cost_scale, amount_scale):
    random = np.random.default_rng(size)
    coarse, fine = random.integers(-2, 3, (size, size)), random.integers(0, 9, (size, size))
    supply, demand = random.integers(1, 9, (2, size)).astype(object)
    # Any weight that lets the coarse costs decide first gives the same best plans.
    small = Definition(Problem(coarse * 10**4 + fine, supply, demand)).programme_score()
    first, second = divmod(small, 10**4)
    scale = max(cost_scale, 10**4)
    problem = Problem(coarse.astype(object) * scale + fine, supply * amount_scale, demand * amount_scale)
    assert_optimum(problem, (first * scale + second) * amount_scale)


@pytest.mark.parametrize("forbidden", [0, 0.5, 0.85])
@pytest.mark.parametrize("balance", ["balanced", "surplus", "shortage"])
def test_the_shortlist_agrees_with_all_routes(forbidden, balance):
    full = fbsm.generate(80, 70, kind="interval", spreads="free", balance=balance, seed=1)
    random = np.random.default_rng(1)
    costs = [[None if random.random() < forbidden else cost for cost in row] for row in full.costs]
    problem = Problem(costs, full.supply, full.demand)
    assert_optimum(
        problem, optimum(problem, goal_of(problem, None, None), 60, ideal=False, in_python=True).score
    )


def test_the_shortlist_grows_to_reach_a_dear_route_that_is_needed():
    costs = np.random.default_rng(0).integers(1, 9, (90, 90)).astype(float)
    costs[:45, 44:] = np.inf
    costs[20, 70] = 10**6
    solution = fbsm.solve(Problem(costs, [1] * 90, [1] * 90))
    assert ("S21", "D71") in [(s.source, s.destination) for s in solution.shipments]


@pytest.mark.parametrize("seed", range(12))
def test_overlapping_intervals_agree_with_the_integer_programme(seed):
    problem = large.overlapping(9, seed).problem()
    solution = assert_optimum(problem, Definition(problem).programme_score())
    assert (solution.order, solution.certificate) == ("componentwise", None) and "HiGHS" in solution.rests_on


def test_out_of_time_gives_a_feasible_plan_and_a_true_bound():
    problem = large.overlapping(12).problem()
    hurried, definition = fbsm.solve(problem, time_limit=1e-9, dominance=True), Definition(problem)
    assert hurried.status == "feasible" and hurried.dominant is None
    assert definition.is_feasible(definition.plan_of(hurried))
    assert hurried.bound <= fbsm.solve(problem).score <= hurried.score


def test_what_no_engine_can_hold_is_refused():
    with pytest.raises(LimitError, match="floating point"):
        fbsm.solve(Problem([[10**12 + 1, 1]], [[(2, 4, 6), (2, 4, 6)]], [(1, 2, 3), (1, 2, 3)]))


@pytest.mark.parametrize(
    ("problem", "words", "fields"),
    [
        (
            Problem([[1, None, None], [2, 3, 4]], [9, 5], [(4, 4, 4), (2, 2, 3), (2, 3, 4)]),
            "at level 3 the demand of D2 and D3 is 7, but the supply of S2 is 5",
            (("S2",), ("D2", "D3"), (3,)),
        ),
        (
            Problem([[1, None]], [10], [4, 6]),
            "the demand of D2 is 6, but all its routes are forbidden",
            ((), ("D2",), (1,)),
        ),
        (
            Problem([[1, None], [2, 3]], [5, 1], [4, 6]),
            "the supply of S1 is 5 and must all be shipped, but the demand of D1 is 4",
            (("S1",), ("D1",), (1,)),
        ),
        (
            Problem([[1, None], [2, 3]], [[1, 3], [5, 5]], [[4, 4], [2, 4]]),
            "from level 1 to level 2 the demand of D2 rises by 2, but the supply of S2 rises by 0",
            (("S2",), ("D2",), (1, 2)),
        ),
    ],
)
def test_no_plan_is_explained(problem, words, fields):
    with pytest.raises(NoPlanError, match=words) as error:
        fbsm.solve(problem)
    assert (error.value.sources, error.value.destinations, error.value.levels) == fields


def test_overlapping_amounts_have_no_separated_plan():
    with pytest.raises(NoPlanError, match=r"from level 3 to level 4.*falls by.*componentwise"):
        fbsm.solve(fbsm.example("overlapping"), order="separated")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"weights": [1, 2]}, "3 positive weights"),
        ({"weights": [1, 0, 1]}, "3 positive weights"),
        ({"weights": "141"}, "3 positive weights"),
        ({"order": "any"}, "'separated' or 'componentwise'"),
        ({"time_limit": 0}, "a time limit"),
    ],
)
def test_bad_options_are_refused(options, words):
    with pytest.raises(fbsm.InputError, match=words):
        fbsm.solve(Problem([[(1, 2, 3)]], [1], [1]), **options)


def test_the_componentwise_limit_is_explained_past_the_range_of_floats():
    problem = Problem([[1e100, 1e-100]], [[(2, 4, 6)] * 2], [(1, 2, 3)] * 2)
    with pytest.raises(LimitError, match=r"weighted costs of 1\.0e\+400"):
        fbsm.solve(problem, weights=[1e100, 1e-100, 1, 1, 1, 1])


def test_an_amount_is_not_called_a_rise():
    problem = Problem([[1]], [[(0, 3, 6), (0, 3, 9)]], [[(3, 6, 8), (3, 7, 11)]])
    with pytest.raises(NoPlanError, match=r"the demand of D1 \(at level 4\) is 3"):
        fbsm.solve(problem, order="separated")


@pytest.mark.parametrize("seed", range(8))
def test_long_decimals_and_float_amounts_are_solved_exactly(seed):
    random = np.random.default_rng(seed)
    shape = (46, 45, 2) if seed % 2 else (46, 45)
    # Few distinct values, apart in their last digits, give near ties that only exact arithmetic can settle.
    costs = (
        random.integers(-2, 4, shape) / 3 + random.integers(0, 3, shape) * 2e-16
        if seed < 4
        else random.random(shape)
    )
    costs = np.sort(costs, axis=2) if seed % 2 else costs
    costs[random.random(shape[:2]) < 0.1] = np.inf
    problem = Problem(
        costs, random.random(46) * 100, random.random(45) * 100, sense="max" if seed > 5 else "min"
    )
    by_cell = Problem(list(map(list, problem.costs)), problem.supply, problem.demand, sense=problem.sense)
    row = [None if np.isinf(cost).any() else fbsm.number(cost.tolist()) for cost in costs[3]]
    assert problem == by_cell and list(problem.costs[3]) == row
    solution = fbsm.solve(problem)
    fbsm.verify(by_cell, solution)
    u = (
        (solution.certificate.u[0][0] + Fraction(1, 10**25), *solution.certificate.u[0][1:]),
        *solution.certificate.u[1:],
    )
    with pytest.raises(fbsm.VerificationError, match=r"u \+ v|unshipped"):
        fbsm.verify(problem, evolve(solution, certificate=evolve(solution.certificate, u=u)))


@pytest.mark.parametrize("short", [0, 1])
def test_huge_amounts_that_miss_by_one_have_no_plan(short):
    problem = Problem([[1, None], [5, 2]], [10**30 + short, 10**30], [10**30, 10**30 + short])
    assert_optimum(problem, None if short else 3 * 10**30)
