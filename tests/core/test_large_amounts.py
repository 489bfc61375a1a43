"""Fixed charges where one unit in a billion matters, and limits that stand for "unlimited"."""

from fractions import Fraction
from itertools import combinations, product
from random import Random

import attrs
import numpy as np
import pytest

import fbsm
from fbsm.exact.integer.switches import search

UNLIMITED = [999_999_999, 9_999_999_999, 10**15]


@pytest.fixture(params=["exact search", "proposals", "proposals one at a time"])
def either_search(request, monkeypatch):
    if request.param != "exact search":
        monkeypatch.setattr(search, "_FEW_SWITCHES", 0)
    if request.param == "proposals one at a time":
        monkeypatch.setattr(search, "_NODES_FOR_A_NEW_PROPOSAL", 0)


def proved_score(problem, **options):
    solution = fbsm.solve(problem, **options)
    assert solution.status == "optimal"
    return solution.score


def tight_case(seed):
    """Each supply is within a unit of what some destinations ask. Returns the parts and the charges."""
    random = Random(seed)
    size, unit = 10 ** random.randint(5, 9) // 4, random.choice([1, Fraction(1, 1000)])
    demand = [random.choice([size, random.randint(1, size), 1]) for _ in range(3)]
    supply = [sum(random.sample(demand, random.randint(1, 3))) + random.randint(-1, 1) for _ in range(3)]
    parts = {
        "costs": [[Fraction(random.randint(100, 2000), 100) for _ in demand] for _ in supply],
        "supply": [amount * unit for amount in supply],
        "demand": [amount * unit for amount in demand],
        "sense": random.choice(["min", "min", "max"]),
        "route_max": [[random.choice([None, (a + 1) // 2 * unit, 10**15]) for a in demand] for _ in supply],
    }
    if seed % 3 == 0:
        parts |= {"supply_is": ["<=", "<=", "="], "demand_is": ["=", ">=", "<="]}

    def charge():
        return random.choice([70, 5000, 300_000, size])

    routes = random.sample(list(product(range(3), repeat=2)), 3)
    return parts, {(i, None): charge() for i in range(2)} | {route: charge() for route in routes}


def best_by_enumeration(parts, charges):
    """Solves a network, which has a certificate, for each set of charges that could be paid."""
    sign, ranks = 1 if parts["sense"] == "min" else -1, []
    for paid in (chosen for size in range(len(charges) + 1) for chosen in combinations(charges, size)):
        closed = set(charges) - set(paid)
        costs = [
            [None if closed & {(i, None), (i, j)} else cost for j, cost in enumerate(row)]
            for i, row in enumerate(parts["costs"])
        ]
        network = fbsm.Problem(**parts | {"costs": costs})
        solution = fbsm.solve(network, partial=True)
        score = sign * solution.score + sum(charges[key] for key in paid)
        ranks.append((shortfall(network, solution), score))
    return sign * min(ranks)[1]


def shortfall(problem, solution):
    plan = solution.plan
    left = {rest.label: rest.levels[0] for rest in (*plan.unused_supply, *plan.unmet_demand)}
    if problem.supply_is:
        return sum(left.get(label, 0) for label in ("S3", "D1", "D2"))
    return sum(left.values())


@pytest.mark.usefixtures("either_search")
@pytest.mark.parametrize("seed", range(15))
def test_a_tight_case_agrees_with_enumeration(seed):
    parts, charges = tight_case(seed)
    problem = fbsm.Problem(
        **parts,
        source_fixed=[charges.get((i, None)) for i in range(3)],
        route_fixed=[[charges.get((i, j)) for j in range(3)] for i in range(3)],
    )
    assert proved_score(problem, partial=True) == best_by_enumeration(parts, charges)


@pytest.mark.usefixtures("either_search")
@pytest.mark.parametrize("unit", [1, Fraction(1, 1000)])
@pytest.mark.parametrize("size", [10**4, 10**5, 10**6, 10**9 - 1])
@pytest.mark.parametrize("charges", [{"source_fixed": [40, 700]}, {"route_fixed": [[40], [700]]}])
def test_the_last_unit_pays_its_charge(unit, size, charges):
    problem = fbsm.Problem([[3], [5]], [size * unit] * 2, [(size + 1) * unit], **charges)
    assert proved_score(problem) == (3 * size + 5) * unit + 740


@pytest.mark.usefixtures("either_search")
def test_the_last_unit_pays_only_at_the_level_that_needs_it():
    size = 10**8
    problem = fbsm.Problem([[3], [5]], [size, size], [(size - 1, size, size + 1)], source_fixed=[40, 700])
    assert proved_score(problem) == 3 * (3 * size - 1) + 5 + 3 * 40 + 700


def test_a_total_past_the_digits_of_floats_stays_exact():
    size, cost = 10**9 - 1, 10**8 + 1
    problem = fbsm.Problem([[cost], [cost + 1]], [size, size], [size + 1], source_fixed=[1, 2])
    assert proved_score(problem) == cost * (size + 1) + 1 + 3


def test_one_huge_shipment_does_not_blur_the_small_ones():
    random = np.random.default_rng(0)
    costs, fixed = random.integers(1, 21, (6, 6)), random.integers(10, 41, (6, 6))
    amounts = random.integers(10, 50, 5).tolist()

    def score(first):
        return proved_score(
            fbsm.Problem(costs, [first, *amounts], [first, *amounts[::-1]], route_fixed=fixed)
        )

    assert score(10**8) == score(1000) + (10**8 - 1000) * int(costs[0, 0])


def test_one_unit_too_few_is_no_plan():
    size = 10**8
    problem = fbsm.Problem([[3], [5]], [size, size], [2 * size + 1], demand_is=["="], source_fixed=[40, 700])
    with pytest.raises(fbsm.NoPlanError, match="D1 must get"):
        fbsm.solve(problem)
    assert proved_score(problem, partial=True) == 8 * size + 740


def test_a_search_without_time_says_so():
    problem = fbsm.Problem([[3], [5]], [10**8] * 2, [10**8 + 1], source_fixed=[40, 700])
    with pytest.raises(fbsm.TimeLimitError):
        fbsm.solve(problem, time_limit=1e-9)


def test_each_objective_pays_for_the_last_unit():
    size = 10**7
    cost, time = (
        fbsm.Problem(rates, [size, size], [size + 1], source_fixed=[40, 700])
        for rates in ([[3], [5]], [[2], [1]])
    )
    best_cost, best_time = fbsm.compromise([cost, time]).payoff
    assert (best_cost[0], best_time[1]) == (3 * size + 745, size + 742)


@pytest.mark.parametrize("huge", UNLIMITED)
@pytest.mark.parametrize(
    "conditions",
    [
        {"source_fixed": [15, 2]},
        {"source_fixed": [15, 2], "sense": "max"},
        {"source_fixed": [15, 2], "demand_is": [">=", "="]},
        {"route_fixed": [[9, 1], [4, 30]], "hubs": ["H"]},
        {"route_max": [[(1, 2, 3), None], [None, None]]},
    ],
)
def test_an_unlimited_supply_is_as_good_as_an_ample_one(huge, conditions):
    def score(supply):
        places = {"sources": ["A", "H"], "destinations": ["H", "X"]}
        return proved_score(fbsm.Problem([[6, 7], [1, 2]], [supply, 25], [12, 19.5], **places, **conditions))

    assert score(huge) == score(100)


@pytest.mark.parametrize("huge", UNLIMITED)
def test_unlimited_routes_and_conveyances(huge):
    def score(limit):
        rail = {"name": "rail", "capacity": 9, "costs": [[1, 2], [2, 1]], "route_fixed": [[5, 5], [5, 5]]}
        road = {"name": "road", "capacity": limit, "costs": [[4, 6], [5, 3]], "route_max": [[limit] * 2] * 2}
        return proved_score(fbsm.Problem(None, [limit, 8], [7, 11], conveyances=[rail, road]))

    assert score(huge) == score(100)


@pytest.mark.parametrize("huge", UNLIMITED)
def test_all_that_an_unlimited_supply_leaves_is_charged_for(huge):
    problem = fbsm.Problem([[6], [1]], [huge, 25], [20], source_fixed=[15, 2], holding=[3, 0])
    assert proved_score(problem) == 3 * huge + 20 + 2
    other = attrs.evolve(problem, costs=[[1], [6]])
    assert fbsm.compromise([problem, other]).payoff[1] == (3 * huge + 75, 3 * huge - 25)


def test_a_large_limit_that_binds_is_kept_or_refused():
    def problem(supply):
        return fbsm.Problem([[2]], [supply], [5], sense="max", demand_is=[">="], source_fixed=[7])

    assert proved_score(problem(10**9)) == 2 * 10**9 - 7
    with pytest.raises(fbsm.LimitError, match="amounts with fewer digits"):
        fbsm.solve(problem(10**15))


def test_a_limit_past_the_largest_amount_is_refused_if_the_plan_passes_it():
    problem = fbsm.Problem([[1, 1], [2, 2]], [10**9 + 1, 10**15], [10**9] * 2, source_fixed=[1, 1])
    with pytest.raises(fbsm.LimitError, match="amounts with fewer digits"):
        fbsm.solve(problem)
