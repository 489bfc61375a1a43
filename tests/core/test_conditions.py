"""Side conditions against exhaustion, and what they refuse."""

import io
import json
from fractions import Fraction
from itertools import product
from operator import ge, le
from typing import get_args

import attrs
import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

import fbsm
from fbsm import steps
from fbsm.fuzzy.kinds import KindName
from fbsm.model.stated import conditions_of
from fbsm.renderers import html, latex, markdown, terminal
from tests.core.brute_conditions import LARGEST, conditioned, levels, outcomes

COSTS, SUPPLY, DEMAND = [[7, 3, 9], [4, 8, 5]], [50, 60], [25, 30, 38]
FOLDED = ("route_min", "source_cost", "holding", "penalty", "hubs")


def with_a_limit_of_a_place(*others):
    cases = conditioned(["supply_min", "demand_max", *others] if others else None)
    return cases.filter(lambda case: "supply_min" in case[0] or "demand_max" in case[0])


def most_on_a_route(data):
    return LARGEST + 2 * ("hubs" in data)


def best_by_exhaustion(data, depth, weights, most):
    sign = 1 if data["sense"] == "min" else -1
    ranks = (
        (shortfall, sign * sum(w * level for w, level in zip(weights, total, strict=True)))
        for shortfall, total, _ in outcomes(data, depth, most)
    )
    best = min(ranks, default=None)
    return best and (best[0], sign * best[1])


def is_endless(data, depth, weights):
    """Whether larger shipments do better still. A fixed charge only puts that off, so it is left out."""
    if ">=" not in data.get("supply_is", ()) or ">=" not in data["demand_is"]:
        return False
    free, most = data | {"route_fixed": None, "source_fixed": None}, most_on_a_route(data)
    return best_by_exhaustion(free, depth, weights, most) != best_by_exhaustion(
        free, depth, weights, most + 1
    )


def folds(problem):
    """Whether the conditions of a problem that has a plan, and one hub at most, fit in a plain table."""

    def are_crisp(numbers):
        return all(number is None or len(set(number.levels)) == 1 for number in numbers)

    if not set(conditions_of(problem)) <= set(FOLDED) or not all(map(are_crisp, problem.route_min or ())):
        return False
    # A fuzzy amount times a sum is the sum of the products only where the signs agree.
    return are_crisp(problem.supply + problem.demand) or all(
        a * b >= 0
        for row, charge in zip(problem.costs, problem.source_cost or (), strict=False)
        for cost in row
        if cost and charge
        for a, b in zip(cost.levels, (charge if problem.sense == "min" else -charge).levels, strict=True)
    )


def by_route(problem, plan):
    return {(problem.sources[i], problem.destinations[j]): x for (i, j), x in plan.items() if any(x)}


ENDLESS_PAST_A_CHARGE = {
    "costs": [[-1]],
    "supply": [0],
    "demand": [0],
    "sense": "min",
    "supply_is": [">="],
    "demand_is": [">="],
    "route_fixed": [[9]],
}


@settings(max_examples=400)
@given(conditioned() | with_a_limit_of_a_place(), st.booleans())
@example((ENDLESS_PAST_A_CHARGE, 1), False)
def test_the_optimum_is_that_of_exhaustion(case, is_weighted):
    data, depth = case
    problem, weights = fbsm.Problem(**data), (3, 1, 2)[:depth] if is_weighted else (1,) * depth
    best = best_by_exhaustion(data, depth, weights, most_on_a_route(data))
    try:
        solution = fbsm.solve(problem, weights=weights, partial=True)
    except fbsm.NoPlanError as error:
        if "without end" in str(error):
            assert is_endless(data, depth, weights)
        else:
            assert best is None
        return
    assert (solution.status, solution.partial, solution.score) == ("optimal", best[0] > 0, best[1])
    assert fbsm.read_solution(io.StringIO(fbsm.to_json(solution))) == solution
    fbsm.verify(problem, solution)
    assert fbsm.check(problem, solution, weights=weights).status == ("infeasible" if best[0] else "optimal")


@pytest.mark.parametrize(
    "cases",
    [
        conditioned(),
        conditioned([*FOLDED, "supply_is"]).filter(lambda case: "hubs" in case[0]),
        conditioned(["supply_is", "source_cost", "hubs"]).filter(
            lambda case: ">=" in case[0].get("supply_is", ())
        ),
        with_a_limit_of_a_place("hubs", "source_cost").filter(lambda case: "hubs" in case[0]),
    ],
    ids=["any", "hubs", "at least", "limits at a hub"],
)
@given(choices=st.data())
def test_check_agrees_with_the_definitions(cases, choices):
    data, depth = choices.draw(cases)
    problem, plans = fbsm.Problem(**data), list(outcomes(data, depth, LARGEST))
    plan = choices.draw(st.sampled_from([plan for *_, plan in plans] or [{}]))
    if plan and choices.draw(st.sampled_from([False, False, True])):
        cell, amount = choices.draw(st.sampled_from(list(plan))), choices.draw(st.integers(0, LARGEST))
        plan = plan | {cell: levels(amount, depth)}
    named = {
        (problem.sources[i], problem.destinations[j]): x if depth > 1 else x[0] for (i, j), x in plan.items()
    }
    sign = 1 if data["sense"] == "min" else -1
    # Shipments do not say how much a hub serves itself, so it does what is best.
    readings = [((short, sign * sum(total)), total) for short, total, other in plans if other == plan]
    best = min((rank for rank, _ in readings), default=None)
    if best is None:
        assert fbsm.check(problem, named).violations
    elif best[0] == 0 and is_endless(data, depth, (1,) * depth):
        with pytest.raises(fbsm.NoPlanError, match="without end"):
            fbsm.check(problem, named)
    else:
        report = fbsm.check(problem, named)
        assert bool(report.violations) == (best[0] > 0)
        assert (best, list(report.cost.levels)) in readings


@given(conditioned(["route_min", "route_max"]), st.data())
def test_check_names_each_bound_that_is_passed(case, choices):
    data, depth = case
    problem, named, expected = fbsm.Problem(**data), {}, set()
    for (i, source), (j, destination) in product(enumerate(problem.sources), enumerate(problem.destinations)):
        amount = named[source, destination] = choices.draw(st.integers(0, LARGEST + 1))
        for name, keeps in (("route_min", ge), ("route_max", le)):
            bound = data[name][i][j] if name in data else None
            if bound is not None and not all(keeps(amount, level) for level in levels(bound, depth)):
                expected.add((name, source, destination))
    found = {(v.constraint, v.source, v.destination) for v in fbsm.check(problem, named).violations}
    assert {each for each in found if each[0] in ("route_min", "route_max")} == expected


@settings(max_examples=150)
@given(conditioned(FOLDED) | conditioned(), st.sampled_from(["fbsm", "vogel", "north-west"]))
def test_a_walkthrough_ends_as_solve_does_and_every_renderer_shows_it(case, method):
    problem = fbsm.Problem(**case[0])
    trace = list(fbsm.trace(problem, method=method, repair=True))
    is_folded = any(isinstance(step, steps.Folded) for step in trace)
    try:
        best = fbsm.solve(problem)
    except fbsm.NoPlanError as error:
        assert trace[-1] == steps.Impossible(str(error))
    else:
        assert (trace[-1].solution.score, trace[-1].solution.status) == (best.score, "optimal")
        fbsm.verify(problem, trace[-1].solution)
        assert is_folded == (bool(conditions_of(problem)) and folds(problem))
    assert is_folded or not conditions_of(problem) or len(trace) == 2
    written = json.loads(fbsm.to_json(trace))["steps"]
    assert [step["step"] for step in written] == [type(step).__name__ for step in trace]
    for renderer in (terminal, latex, html, markdown):
        assert ("folded into the table" in renderer.render(trace, proof=True)) == is_folded


@settings(max_examples=settings().max_examples * 2)
@given(conditioned(FOLDED) | conditioned())
def test_no_compared_method_ignores_a_condition(case):
    data, depth = case
    problem, options = fbsm.Problem(**data), {"methods": ["north-west", "vogel"], "repair": True}
    plans = [
        (by_route(problem, plan), total)
        for shortfall, total, plan in outcomes(data, depth, most_on_a_route(data))
        if not shortfall
    ]
    if not folds(problem):
        with pytest.raises(fbsm.InputError, match="written as a plain table"):
            fbsm.compare(problem, **options)
    elif not plans:
        # A minimum that no plan can keep may not fit in the table either.
        with pytest.raises((fbsm.NoPlanError, fbsm.InputError) if problem.route_min else fbsm.NoPlanError):
            fbsm.compare(problem, **options)
    else:
        attempts = fbsm.compare(problem, **options).attempts
        assert [attempt.method for attempt in attempts] == options["methods"]
        # Only a closed cell in the table can leave a repaired method stuck.
        rows = [*data["costs"], data.get("holding", ()), data.get("penalty", ())]
        may_be_stuck = "hubs" in data or any(None in row for row in rows)
        for attempt in attempts:
            if attempt.plan is None:
                assert may_be_stuck and attempt.stuck
            else:
                shipped = {(s.source, s.destination): s.amount.levels for s in attempt.plan.shipments}
                assert (shipped, list(attempt.plan.cost.levels)) in plans
                assert not fbsm.check(problem, attempt.plan).violations


@given(conditioned())
def test_a_problem_reads_back_whole(case):
    problem = fbsm.Problem(**case[0])
    assert attrs.evolve(problem) == problem == fbsm.read(io.StringIO(fbsm.to_json(problem)))
    assert fbsm.read(io.StringIO(fbsm.to_csv(problem))) == problem


def test_a_result_breaks_its_total_down_and_names_what_binds():
    limits = [[None, 20, None], [None, None, None]]
    solution = fbsm.solve(fbsm.Problem(COSTS, SUPPLY, DEMAND, source_cost=[3, 1], route_max=limits))
    assert solution.plan.breakdown == (("transport", 469), ("source_cost", 159))
    assert solution.plan.binding == (fbsm.Limit("route_max", ("S1", "D2"), fbsm.Crisp(20)),)
    assert "the maximum of 20 on S1 → D2" in str(solution)


@pytest.mark.parametrize("more", [{}, {"source_fixed": [1, 1]}])
def test_a_clash_is_named(more):
    problem = fbsm.Problem(COSTS, SUPPLY, DEMAND, route_max=[[5, None, None], [6, None, None]], **more)
    with pytest.raises(fbsm.NoPlanError) as caught:
        fbsm.solve(problem)
    assert "D1 must get at least 25; S1 to D1 and S2 to D1 may carry at most 11 in all" in str(caught.value)
    assert fbsm.solve(problem, partial=True).plan.unmet_demand == (fbsm.Remainder("D1", (14,)),)


@pytest.mark.parametrize("more", [{}, {"source_fixed": [1]}])
def test_no_bound_is_named(more):
    problem = fbsm.Problem(
        [[2, 1]], [3], [1, 1], sense="max", supply_is=[">="], demand_is=["=", ">="], **more
    )
    with pytest.raises(fbsm.NoPlanError, match="profit rises without end as more is sent along S1 to D2"):
        fbsm.solve(problem)


@pytest.mark.parametrize(("cost", "amount"), [(10**30, 1), (1, 10**30), (Fraction(1, 3), Fraction(1, 7))])
def test_numbers_of_any_size_stay_exact(cost, amount):
    def scaled(cost, amount, limit):
        sides = ([a * amount for a in side] for side in (SUPPLY, DEMAND))
        costs = [[c * cost for c in row] for row in COSTS]
        return fbsm.Problem(costs, *sides, route_max=[[limit * amount] * 3] * 2, source_cost=[cost, 0])

    assert fbsm.solve(scaled(cost, amount, 20)).score == fbsm.solve(scaled(1, 1, 20)).score * cost * amount
    with pytest.raises(fbsm.NoPlanError, match="D3 must get"):
        fbsm.solve(scaled(cost, amount, 18))


def test_a_wrong_certificate_is_refused():
    problem = fbsm.Problem(COSTS, SUPPLY, DEMAND, route_max=[[20] * 3] * 2)
    solution = fbsm.solve(problem)
    wrong = attrs.evolve(solution.certificate, v=(tuple(v + 1 for v in solution.certificate.v[0]),))
    fbsm.verify(problem, solution)
    with pytest.raises(fbsm.VerificationError, match="the potentials prove"):
        fbsm.verify(problem, attrs.evolve(solution, certificate=wrong))


def test_fuzzy_intervals_that_overlap_and_any_amounts():
    wide = ((2, 4, 6), (3, 5, 7))
    problem = fbsm.Problem([[1], [2]], [wide, wide], [wide], route_max=[[((1, 2, 3), (2, 3, 4))], [None]])
    assert fbsm.solve(problem).score == 15 + 2 * 12
    halves = fbsm.Problem([[1], [2]], [3, 3], [3], route_max=[[2], [None]], source_fixed=[1, 1])
    assert fbsm.check(halves, [[1.5], [1.5]], continuous=True).gap == Fraction(1, 2)


def test_a_ranking_ranks_the_conditions_too():
    problem = fbsm.Problem(
        [[1], [2]], [9, 9], [9], route_max=[[(2, 4, 10)], [None]], source_cost=[0, (0, 1, 2)]
    )
    assert fbsm.solve(fbsm.defuzzify(problem, "robust")).cost == 5 + 4 * 3


def test_labelled_conditions_go_by_their_labels():
    limits = pd.DataFrame({"D3": [1, 2], "D1": [3, None], "D2": [5, 6]}, index=["S2", "S1"])
    problem = fbsm.Problem(COSTS, SUPPLY, DEMAND, source_cost=pd.Series({"S2": 1, "S1": 3}), route_max=limits)
    assert problem == fbsm.Problem(
        COSTS, SUPPLY, DEMAND, source_cost=[3, 1], route_max=[[None, 6, 2], [3, 5, 1]]
    )


@pytest.mark.parametrize(
    ("conditions", "cause"),
    [
        ({"route_max": [[1, 2, 3]]}, "route_max to hold 2 rows, one for each supply"),
        ({"route_min": [[1, 2, -3], [0, 0, 0]]}, "route_min to hold a number that is not negative"),
        ({"source_fixed": [1, float("inf")]}, "source_fixed to hold a finite number, or None"),
        ({"source_cost": [1]}, "source_cost to hold a list of 2"),
        ({"source_cost": ["x", 1]}, "source_cost to hold a finite number"),
        ({"supply_is": ["<", "="]}, "supply_is to hold '<=', '=' or '>='"),
        ({"hubs": ["S1"]}, "both a source and a destination"),
        (
            {"penalty": [1, 1, 1], "route_max": [[(1, 2, 3)] * 3] * 2},
            "crisp amounts and bounds together with penalty",
        ),
    ],
)
def test_bad_conditions_are_named(conditions, cause):
    with pytest.raises(fbsm.InputError, match=cause):
        fbsm.Problem(COSTS, SUPPLY, DEMAND, **conditions)


@pytest.mark.parametrize("name", ["route_fixed", "route_min"])
def test_a_conveyance_refuses_infinity_but_on_a_forbidden_route(name):
    def solid(road_costs):
        rail = {"name": "rail", "capacity": 5, "costs": [[1, 2]]}
        road = {"name": "road", "capacity": 5, "costs": road_costs, name: [[1, float("inf")]]}
        return fbsm.Problem(None, [6], [3, 3], conveyances=[rail, road])

    assert fbsm.solve(solid([[3, None]])).status == "optimal"
    with pytest.raises(fbsm.InputError, match=f"{name} to hold a finite number, or None"):
        solid([[3, 4]])


def test_an_integer_programme_refuses_digits_that_floats_lose():
    with pytest.raises(fbsm.LimitError, match="fewer digits"):
        fbsm.solve(fbsm.Problem([[10**20], [10**20 + 1]], [1, 1], [1], source_fixed=[1, 1]))


@pytest.mark.parametrize(("seed", "sense"), [(0, "min"), (1, "min"), (2, "max")])
def test_a_large_network_agrees_with_a_linear_programme(seed, sense):
    random, size = np.random.default_rng(seed), 90
    costs = random.integers(1, 50, (size, size)) + 40 * np.arange(size)
    limits, supply = random.integers(0, 6, (size, size)), random.integers(20, 60, size)
    demand, sign = supply[::-1] - seed, 1 if sense == "min" else -1
    rows, columns = np.kron(np.eye(size), np.ones(size)), np.kron(np.ones(size), np.eye(size))
    bounds = [(0, limit) for limit in limits.ravel()]
    expected = sign * round(linprog(sign * costs.ravel(), rows, supply, columns, demand, bounds).fun)
    assert fbsm.solve(fbsm.Problem(costs, supply, demand, sense=sense, route_max=limits)).score == expected


@pytest.mark.parametrize("kind", get_args(KindName))
@pytest.mark.parametrize("balance", ["balanced", "surplus"])
def test_a_limit_that_cannot_bind_leaves_the_optimum_of_every_kind(kind, balance):
    plain = fbsm.generate(3, 3, kind=kind, spreads="free", balance=balance)
    limited = attrs.evolve(plain, route_max=[[10**6] * 3] * 3)
    assert fbsm.solve(limited).score == fbsm.solve(plain).score
