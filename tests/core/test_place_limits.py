"""`supply_min` and `demand_max`. tests/core/test_conditions.py also sets them against exhaustion."""

import io
import json
import random
from fractions import Fraction

import attrs
import numpy as np
import pytest
from scipy.optimize import linprog

import fbsm
from fbsm.renderers import markdown

COSTS, SUPPLY, DEMAND = [[7, 3, 9], [4, 8, 5]], [50, 60], [25, 30, 38]
IN_EACH_ENGINE = pytest.mark.parametrize("more", [{}, {"source_fixed": [1, 1]}], ids=["network", "integer"])


def problem(**conditions):
    return fbsm.Problem(COSTS, SUPPLY, DEMAND, **conditions)


def optimum_by_scipy(costs, sources, destinations, capacities=None):
    """`costs` has a table for each conveyance, and each place is its least and its most."""
    costs = np.array(costs)
    rows, ends = [], []
    for axis, side in enumerate([capacities or [(0, 10**6)], sources, destinations]):
        for place, (least, most) in enumerate(side):
            own = (np.indices(costs.shape)[axis] == place).ravel().astype(int)
            rows += [own, -own]
            ends += [most, -least]
    found = linprog(costs.ravel(), rows, ends, integrality=1, options={"presolve": False, "mip_rel_gap": 0})
    return round(found.fun) if found.success else None


@pytest.mark.parametrize("conveyances", [0, 2])
@pytest.mark.parametrize("seed", range(15))
def test_the_optimum_is_that_of_a_linear_programme(seed, conveyances):
    draw = random.Random(seed)
    sources, destinations = ([sorted(draw.sample(range(40), 2)) for _ in range(size)] for size in (4, 5))
    costs = [[[draw.randint(-4, 12) for _ in destinations] for _ in sources] for _ in range(conveyances or 1)]
    (supply_min, supply), (demand, demand_max) = zip(*sources, strict=True), zip(*destinations, strict=True)
    solid = [{"name": f"K{k}", "capacity": 55, "costs": costs[k]} for k in range(conveyances)]
    limited = fbsm.Problem(
        None if solid else costs[0],
        supply,
        demand,
        supply_min=supply_min,
        demand_max=demand_max,
        conveyances=solid or None,
    )
    best = optimum_by_scipy(costs, sources, destinations, [(0, 55)] * conveyances)
    if best is None:
        with pytest.raises(fbsm.NoPlanError, match="clash"):
            fbsm.solve(limited)
    else:
        assert fbsm.solve(limited).score == best


@pytest.mark.parametrize("limits", [{"supply_min": [0, None]}, {"demand_max": [None, 9]}])
def test_a_limit_replaces_the_rule_that_the_smaller_total_is_shipped(limits):
    assert fbsm.solve(fbsm.Problem([[1, 2], [3, 4]], [2, 2], [3, 3])).plan.unmet_demand
    with pytest.raises(fbsm.NoPlanError, match="D1 and D2 must get at least 6 in all"):
        fbsm.solve(fbsm.Problem([[1, 2], [3, 4]], [2, 2], [3, 3], **limits))


def test_limits_without_a_value_are_no_condition():
    assert problem(supply_min=[None, None], demand_max=[None, float("inf"), None]) == problem()


def test_more_than_the_demand_is_nothing_left_over():
    plan = fbsm.solve(problem(supply_min=[45, 60], demand_max=[None, 50, None])).plan
    assert (plan.unmet_demand, plan.unused_supply) == ((), (fbsm.Remainder("S1", (5,)),))
    assert [(limit.condition, *limit.places) for limit in plan.binding] == [
        ("supply_min", "S1"),
        ("supply_min", "S2"),
        ("supply", "S2"),
    ]


def test_a_source_with_a_minimum_pays_its_fixed_cost():
    def total(least):
        return fbsm.solve(fbsm.Problem([[1], [1]], [9, 9], [5], source_fixed=[0, 70], supply_min=[0, least]))

    assert (total(0).cost, total(1).cost) == (5, 75)


@IN_EACH_ENGINE
@pytest.mark.parametrize("partial", [False, True])
def test_a_clash_names_the_limits_as_they_were_stated(more, partial):
    limited = problem(supply_min=[45, 60], demand_max=[27, None, 40], **more)
    with pytest.raises(fbsm.NoPlanError) as caught:
        fbsm.solve(limited, partial=partial)
    assert "S1 and S2 must supply at least 105 in all; D1, D2 and D3 may get at most 97 in all." in str(
        caught.value
    )
    assert (caught.value.sources, caught.value.destinations) == (("S1", "S2"), ("D1", "D2", "D3"))


@IN_EACH_ENGINE
def test_a_partial_plan_keeps_the_minimums(more):
    limited = fbsm.Problem([[1], [9]], [5, 5], [6], supply_is=["=", "="], supply_min=[None, 4], **more)
    assert fbsm.solve(limited, partial=True).to_matrix() == [[2], [4]]


@IN_EACH_ENGINE
def test_limits_may_be_huge_or_have_decimals(more):
    limited = fbsm.Problem(
        [[1], [2]], [10**13, 10**13], [3], supply_min=[None, 0.5], demand_max=[10**14], **more
    )
    assert fbsm.solve(limited).to_matrix() == [[2.5], [0.5]]


def test_check_names_each_limit_that_is_passed():
    limited = problem(supply_min=[45, None], demand_max=[27, None, 40])
    report = fbsm.check(limited, [[5, 30, 0], [24, 0, 36]])
    assert [(v.constraint, v.source, v.destination, v.message) for v in report.violations] == [
        ("supply_min", "S1", None, "S1 ships 35, which is less than its minimum of 45"),
        ("demand_max", None, "D1", "D1 gets 29, which is more than its maximum of 27"),
        ("demand", None, "D3", "D3 gets 36 of a demand of 38: 2 too little"),
    ]


@pytest.mark.parametrize("looser", [{"supply_min": [0, 0]}, {"demand_max": [None, 40, None]}])
def test_a_certificate_does_not_prove_a_plan_under_looser_limits(looser):
    limited = fbsm.Problem(
        [[7, -3, 9], [4, 8, 5]], [90, 70], DEMAND, supply_min=[40, 0], demand_max=[None, 35, None]
    )
    with pytest.raises(fbsm.VerificationError, match="the potentials prove"):
        fbsm.verify(attrs.evolve(limited, **looser), fbsm.solve(limited))


@pytest.mark.parametrize(
    ("conditions", "cause"),
    [
        ({"supply_min": [0, 61]}, "S2.*found '61'.*a minimum that is at most the supply of 60"),
        ({"demand_max": [24, None, None]}, "D1.*a maximum that is at least the demand of 25"),
        ({"supply_min": [(40, 50, 51), 0]}, "at most the supply of .* at every level"),
        ({"supply_min": [-1, 0]}, "supply_min to hold a number that is not negative"),
        ({"supply_min": [float("inf"), 0]}, "supply_min to hold a finite number"),
        ({"demand_max": [26, None, None], "demand_is": ["<=", "=", "="]}, "D1.*marked '<='"),
        ({"demand_max": [(26, 27, 28), None, None], "holding": [1, 1]}, "crisp amounts and bounds"),
    ],
)
def test_a_limit_that_contradicts_is_refused(conditions, cause):
    with pytest.raises(fbsm.InputError, match=cause):
        problem(**conditions)


def test_a_ranking_ranks_the_limits():
    ranked = fbsm.defuzzify(problem(supply_min=[(30, 40, 45), None]), "robust")
    assert ranked.supply_min == (Fraction(155, 4), None)


def test_sensitivity_is_refused_by_name():
    with pytest.raises(fbsm.InputError, match="found 'supply_min'"):
        fbsm.solve(problem(supply_min=[1, 1]), sensitivity=True)


def test_objectives_share_their_limits():
    cost, time = (
        fbsm.Problem(costs, [9, 9], [4], supply_min=[1, 1], demand_max=[8])
        for costs in ([[1], [3]], [[3], [1]])
    )
    assert fbsm.compromise({"cost": cost, "time": time}).payoff == ((6, 10), (10, 6))
    with pytest.raises(fbsm.InputError, match="8 as the destination maximum of D1"):
        fbsm.compromise({"cost": cost, "time": attrs.evolve(time, demand_max=[7])})


def test_json_has_them_in_format_3_and_takes_their_usual_names():
    limited = problem(supply_min=[5, None], demand_max=[None, 31, None])
    saved = json.loads(fbsm.to_json(limited))
    assert saved["format"] == 3
    saved |= {"minSupply": saved.pop("supply_min"), "Maximum demand": saved.pop("demand_max")}
    assert fbsm.read(io.StringIO(json.dumps(saved))) == limited


def test_the_programme_states_each_side_s_relation():
    text = markdown.render(fbsm.trace(problem(demand_max=[None, 31, None])))
    assert "at least 30" in text and "exactly 25" in text and "own sign" in text
    assert "the destination's maximum" in text and r"\min(" not in text
