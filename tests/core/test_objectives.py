"""Solid problems and compromises against exhaustion."""

import io
from fractions import Fraction
from itertools import combinations_with_replacement, product

import attrs
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

import fbsm
from fbsm.renderers import html, latex, markdown, terminal
from tests.core.brute_conditions import LARGEST, conditioned, levels, outcomes


def rows(cells, m, n):
    return st.lists(st.lists(cells, min_size=n, max_size=n), min_size=m, max_size=m)


@st.composite
def solids(draw):
    depth = draw(st.sampled_from([1, 2]))
    m, n = draw(st.sampled_from([(2, 2), (1, 2)] if depth == 1 else [(1, 2), (2, 1)]))

    def number(high):
        return (
            st.integers(0, high)
            if depth == 1
            else st.lists(st.integers(0, high), min_size=2, max_size=2).map(sorted)
        )

    (supply,), (demand,) = draw(rows(number(2), 1, m)), draw(rows(number(2), 1, n))
    cost = st.one_of(number(9), number(9), number(9), st.none())
    conveyances = [
        {"name": name, "capacity": draw(number(3)), "costs": draw(rows(cost, m, n))}
        for name in ("rail", "road")
    ]
    return supply, demand, conveyances, depth


def solid_scores(supply, demand, conveyances, depth):
    sides = [
        [levels(a, depth) for a in side] for side in (supply, demand, [c["capacity"] for c in conveyances])
    ]
    routes = [
        (i, j, k)
        for i, j, k in product(*(range(len(side)) for side in sides))
        if conveyances[k]["costs"][i][j] is not None
    ]
    shipped = [min(sum(amount[t] for amount in side) for side in sides) for t in range(depth)]
    for plan in product(combinations_with_replacement(range(3), depth), repeat=len(routes)):
        pairs = list(zip(routes, plan, strict=True))
        if [sum(x[t] for x in plan) for t in range(depth)] == shipped and all(
            sum(x[t] for route, x in pairs if route[axis] == place) <= amount[t]
            for axis, side in enumerate(sides)
            for place, amount in enumerate(side)
            for t in range(depth)
        ):
            yield sum(
                levels(conveyances[k]["costs"][i][j], depth)[t] * x[t]
                for (i, j, k), x in pairs
                for t in range(depth)
            )


@given(solids())
def test_a_solid_optimum_is_that_of_exhaustion_and_every_file_reads_back(case):
    problem, best = fbsm.Problem(None, *case[:2], conveyances=case[2]), min(solid_scores(*case), default=None)
    for write in (fbsm.to_json, fbsm.to_csv):
        assert fbsm.read(io.StringIO(write(problem))) == problem == attrs.evolve(problem)
    if best is None:
        with pytest.raises(fbsm.NoPlanError, match="clash"):
            fbsm.solve(problem)
        return
    solution = fbsm.solve(problem)
    assert (solution.status, solution.score) == ("optimal", best)
    assert fbsm.read_solution(io.StringIO(fbsm.to_json(solution))) == solution
    written = [fbsm.read_plan(io.StringIO(write(solution)), problem) for write in (fbsm.to_json, fbsm.to_csv)]
    for plan in (solution, *written, solution.to_records() or {}):
        assert fbsm.check(problem, plan).status == "optimal"
    for renderer in (terminal, latex, html, markdown):
        text = renderer.render(fbsm.trace(problem))
        assert "does not apply" in " ".join(text.split()) and " by rail" in text


SOLID = fbsm.Problem(
    None,
    [(4, 5, 6)],
    [3, 2],
    conveyances=[
        {"name": "rail", "capacity": 3, "costs": [[1, 2]], "route_max": [[2, None]]},
        {"name": "road", "capacity": (4, 8, 8), "costs": [[5, 9]]},
    ],
)


@pytest.mark.parametrize("sense", ["min", "max"])
def test_a_solid_problem_with_conditions_reads_back(sense):
    problem = attrs.evolve(
        SOLID, sense=sense, source_fixed=[4], demand_is=[">=", "="], route_fixed=[[1, 2], [3, None]]
    )
    for write in (fbsm.to_json, fbsm.to_csv):
        assert fbsm.read(io.StringIO(write(problem))) == problem


def test_a_solid_plan_is_judged_by_its_conveyances():
    ranked = fbsm.defuzzify(SOLID, "robust")
    assert fbsm.solve(ranked).to_matrix() == [[3, 2]] and fbsm.solve(ranked).cost == 15
    report = fbsm.check(ranked, {("S1", "D1", "rail"): 3, ("S1", "D2", "rail"): 2})
    assert [violation.message for violation in report.violations] == [
        "S1 to D1 by rail carries 3, which is more than its maximum of 2",
        "rail carries 5 of a capacity of 3: 2 too much",
    ]
    assert "The costs before ranking" in terminal.render(fbsm.trace(ranked))
    with pytest.raises(fbsm.InputError, match="and a conveyance"):
        fbsm.check(ranked, {("S1", "D1"): 3})


@st.composite
def rivals(draw):
    """Objectives over one problem, which may have limits and charges."""
    data, depth = draw(conditioned(["route_max", "route_fixed", "source_cost"]))
    if depth == 1:
        data = {"supply": [2, 2], "demand": draw(rows(st.integers(0, 2), 1, 3))[0], "costs": [[0] * 3] * 2}
    each = []
    for _ in range(draw(st.integers(2, 3))):
        costs = draw(rows(st.integers(1, 30), len(data["supply"]), len(data["demand"])))
        lifted = [[[c] * depth if depth > 1 else c for c in row] for row in costs]
        each.append(data | {"costs": lifted, "sense": draw(st.sampled_from(["min", "max"]))})
    return each, depth


@settings(max_examples=100)
@given(rivals(), st.data())
def test_a_compromise_is_that_of_exhaustion(case, choices):
    each, depth = case
    problems, signs = (
        [fbsm.Problem(**data) for data in each],
        [1 if d["sense"] == "min" else -1 for d in each],
    )
    found = [
        [(sum(total), plan) for short, total, plan in outcomes(data, depth, LARGEST) if not short]
        for data in each
    ]
    if not found[0]:
        with pytest.raises(fbsm.NoPlanError):
            fbsm.compromise(problems)
        return

    def signed(scores):
        return tuple(sign * score for sign, score in zip(signs, scores, strict=True))

    points, count = [signed([score for score, _ in row]) for row in zip(*found, strict=True)], len(each)
    payoff = [min(points, key=lambda point, r=r: (point[r], point)) for r in range(count)]
    best, worst = [payoff[r][r] for r in range(count)], list(map(max, *payoff))

    def shares(point):
        return [Fraction(w - z, w - b) if w != b else 1 for z, b, w in zip(point, best, worst, strict=True)]

    def beaten(point, strictly=False):
        gains = ([z - o for z, o in zip(point, other, strict=True)] for other in points if other != point)
        return any(min(gain) >= strictly for gain in gains)

    k = choices.draw(st.integers(0, len(points) - 1))
    plan = {
        (problems[0].sources[i], problems[0].destinations[j]): x if depth > 1 else x[0]
        for (i, j), x in found[0][k][1].items()
    }
    result = fbsm.compromise(problems, plan=plan)
    chosen = signed(result.outcome.scores)
    assert list(map(signed, result.payoff)) == payoff and not beaten(chosen)
    assert (result.satisfaction, sum(shares(chosen))) == max((min(shares(p)), sum(shares(p))) for p in points)
    assert (result.rival is not None) == beaten(points[k])
    if result.rival:
        assert all(map(int.__lt__, signed(result.rival.scores), points[k])) == beaten(
            points[k], strictly=True
        )
    if count == 2:
        slopes = [Fraction(1, 10**4)]
        slopes += [
            Fraction(p[1] - q[1], q[0] - p[0]) + Fraction(1, 10**6)
            for p in points
            for q in points
            if p[0] < q[0] and p[1] > q[1]
        ]
        assert set(map(signed, result.corners)) == {
            min(points, key=lambda p, s=s: s * p[0] + p[1]) for s in slopes
        } | set(payoff)
    assert all("Pareto-optimal" in renderer.render(result) for renderer in (terminal, latex, html, markdown))


COST = fbsm.Problem([[1, 2, 7, 7], [1, 9, 3, 4], [8, 9, 4, 6]], [8, 19, 17], [11, 3, 14, 16])
TIME = attrs.evolve(COST, costs=[[4, 4, 3, 4], [5, 8, 9, 10], [6, 2, 5, 1]])


def test_the_corners_are_those_of_aneja_and_nair():
    """Their example in Management Science 25(1), 1979."""
    assert fbsm.compromise([COST, TIME]).corners == (
        (143, 265),
        (156, 200),
        (176, 175),
        (186, 171),
        (208, 167),
    )


def test_continuous_shipments_reach_the_linear_programme():
    result = fbsm.compromise({"cost": COST, "time": TIME}, continuous=True)
    rates = [[int(c) for row in problem.costs for c in row] for problem in (COST, TIME)]
    lines = [[k // 4 == i for k in range(12)] + [0] for i in range(3)] + [
        [k % 4 == j for k in range(12)] + [0] for j in range(4)
    ]
    limits = [[*rates[0], 208 - 143], [*rates[1], 265 - 167]]
    peer = linprog([0] * 12 + [-1], limits, [208, 265], lines, list(map(int, COST.supply + COST.demand)))
    assert float(result.satisfaction) == pytest.approx(-peer.fun)
    assert result.objectives[0].satisfaction == result.objectives[1].satisfaction


def test_objectives_go_by_label_and_may_differ_in_kind():
    turned = fbsm.Problem(
        list(map(list, TIME.costs))[::-1], TIME.supply[::-1], TIME.demand, TIME.sources[::-1]
    )
    assert fbsm.compromise([COST, turned]) == fbsm.compromise([COST, TIME])
    fuzzy = attrs.evolve(TIME, costs=[[(int(c) - 1, int(c), int(c) + 1) for c in row] for row in TIME.costs])
    assert fbsm.compromise([COST, fuzzy]).payoff == ((143, 3 * 265), (208, 3 * 167))


def test_a_compromise_of_solid_problems_keeps_the_capacities():
    slow = attrs.evolve(SOLID, costs=[[9, 9], [1, 1]])
    result = fbsm.compromise([SOLID, slow])
    assert 0 < result.satisfaction < 1 and not fbsm.check(SOLID, result.outcome.plans[0]).violations


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"supply": [8, 19, 18]}, "time: found '18', expected 17 as the supply of S3, as in cost"),
        ({"sources": ["S1", "S2", "Hull"]}, "time: found 'Hull', expected a source of cost"),
        ({"route_max": [[5] * 4] * 3}, "expected none as the maximum of S1, D1"),
        ({"demand_is": [">="] * 4}, "the relation to the demand of D1"),
    ],
)
def test_a_difference_is_named(changes, cause):
    with pytest.raises(fbsm.InputError, match=cause):
        fbsm.compromise({"cost": COST, "time": attrs.evolve(TIME, **changes)})
