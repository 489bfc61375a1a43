"""`check(method=...)`: whether a plan follows a method, and where it leaves it."""

import json
from random import Random

import pytest

import fbsm
from fbsm import InputError
from fbsm.methods.following import search
from fbsm.methods.rules import RULES
from fbsm.renderers import html, latex, markdown, terminal
from fbsm.steps import Allocated, Planned, Stuck
from tests.core.tie_branches import runs

CLASSIC = ("north-west", "least-cost", "vogel", "russell")
TOWNS = fbsm.Problem(
    [[8, 2, 9], [3, 7, 5], [9, 6, 1]], [30, 40, 20], [20, 25, 45], ["Ayr", "Bude", "Cork"], ["P", "Q", "R"]
)


def checked(problem, plan, method):
    return fbsm.check(problem, plan, method=method).method_check


def told(problem, plan, method):
    return " ".join(terminal.render(fbsm.check(problem, plan, method=method)).split())


def tied_problem(random):
    m, n = random.choice([(2, 3), (3, 2), (3, 3), (3, 3)])
    costs = [[random.choice([1, 1, 2, 2, 3, 4, 6, 9, 9, None]) for _ in range(n)] for _ in range(m)]
    supply, demand = ([random.randint(1, 4) for _ in range(size)] for size in (m, n))
    if random.random() < 0.6:
        side = supply if sum(supply) < sum(demand) else demand
        side[-1] += abs(sum(supply) - sum(demand))
    return costs, supply, demand


def as_rows(shipped, m, n):
    return tuple(tuple(dict(shipped).get((i, j), 0) for j in range(n)) for i in range(m))


def shipments_agreed(shipped, plan, supply, demand):
    """How many of the plan's shipments a run makes before it differs. A dummy holds what is left over."""
    m, n = len(supply), len(demand)
    unused = {(i, n): supply[i] - sum(plan[i]) for i in range(m)}
    unmet = {(m, j): demand[j] - sum(row[j] for row in plan) for j in range(n)}
    left = unused | unmet
    leeway = min(sum(max(x, 0) for x in side.values()) for side in (unused, unmet))
    leeway += sum(max(-x, 0) for x in left.values())
    count = 0
    for (i, j), amount in shipped:
        held, allowed = (left[i, j], leeway) if (i, j) in left else (plan[i][j], 0)
        if abs(held - amount) > allowed:
            break
        count += held != 0 and i < len(supply) and j < len(demand)
    return count


def shipments_made(check):
    steps = [step for step in check.fact.stretches[-1].rounds if isinstance(step, Allocated)]
    return [(move.cell, move.amount.levels[0]) for step in steps for move in step.moves if move.amount]


@pytest.mark.parametrize("seed", range(40))
def test_against_every_branch_of_ties(seed):
    random = Random(seed)
    costs, supply, demand = tied_problem(random)
    m, n = len(supply), len(demand)
    maximise = seed % 3 == 0
    problem = fbsm.Problem(costs, supply, demand, sense="max" if maximise else "min")
    every = {rule: set(runs(costs, supply, demand, rule, maximise)) for rule in CLASSIC}
    plans = sorted({as_rows(shipped, m, n) for found in every.values() for shipped, _ in found})
    plans = random.sample(plans, min(6, len(plans)))
    for plan in plans[:2]:
        slipped = list(map(list, plan))
        slipped[random.randrange(m)][random.randrange(n)] += 1
        plans.append(tuple(map(tuple, slipped)))
    for rule, found in every.items():
        given = {as_rows(shipped, m, n) for shipped, is_finished in found if is_finished}
        for plan in plans:
            check = checked(problem, plan, rule)
            assert check.follows is (plan in given), (rule, plan)
            if not check.follows:
                most = max(shipments_agreed(run, plan, supply, demand) for run, _ in found)
                assert shipments_agreed(shipments_made(check), plan, supply, demand) == most, (rule, plan)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("kind", ["crisp", "interval", "triangular", "fuzzy-interval"])
def test_a_walk_follows_its_own_method_and_a_slip_does_not(kind, rule):
    problems = [fbsm.generate(3, 3, kind=kind, seed=seed) for seed in range(4)]
    for problem in problems:
        steps = list(fbsm.trace(problem, method=rule, improve=False))
        if any(isinstance(step, Stuck) for step in steps):
            report = fbsm.check(problem, fbsm.solve(problem), method=rule)
            assert report.method_check.follows is not None and "Does your plan" in terminal.render(report)
            continue
        (plan,) = (step.plan for step in steps if isinstance(step, Planned))
        check = checked(problem, plan, rule)
        assert (check.follows, check.habits, check.departure) == (True, (), None)
        slipped = {each.ends: each.amount for each in plan.shipments}
        slipped[plan.shipments[0].ends] += 1
        assert checked(problem, slipped, rule).follows is False
        assert "No." in told(problem, slipped, rule)


@pytest.mark.parametrize("name", ["fbsm", "least-cost", "vogel", "asm"])
@pytest.mark.parametrize("kind", ["interval", "triangular", "fuzzy-interval"])
def test_a_fuzzy_walk_with_its_ties_settled_by_chance_follows(kind, name):
    random = Random(1)

    def by_chance(tableau):
        choice = RULES[name].choose(tableau)
        return random.choice([choice.cell, *choice.tied])

    rule = fbsm.Rule("chance", by_chance, reduces=RULES[name].reduces)
    plans = []
    for seed in range(12):
        drawn = fbsm.generate(2, 3, kind=kind, seed=seed)
        costs = [random.choices(drawn.costs[0][:2], k=3) for _ in range(2)]
        problem = fbsm.Problem(costs, drawn.supply, drawn.demand)
        steps = fbsm.trace(problem, method=rule, improve=False)
        plans += [(problem, step.plan) for step in steps if isinstance(step, Planned)]
    assert plans and all(checked(problem, plan, name).follows for problem, plan in plans)


def test_a_slip_in_each_half_of_the_papers_example(paper):
    plan = {each.ends: each.amount.levels for each in fbsm.solve(paper).shipments}

    def with_levels(route, change):
        changed = plan | {route: [a + b for a, b in zip(plan[route], change, strict=True)]}
        return {ends: (levels[:3], levels[3:]) for ends, levels in changed.items()}

    first = next(step for step in fbsm.trace(paper) if isinstance(step, Allocated))
    i, j = first.choice.cell
    route = paper.sources[i], paper.destinations[j]
    assert checked(paper, with_levels(route, [0] * 6), "fbsm").follows
    upper = checked(paper, with_levels(route, [0, 0, 0, 0, 0, 1]), "fbsm").departure
    assert (upper.part, upper.allocation) == ("upper", 1)
    assert upper.differences[0].expected == first.moves[0].amount.levels
    assert "The upper half follows" in told(paper, with_levels(route, [-1, 0, 0, 0, 0, 0]), "fbsm")


def test_a_method_that_is_stuck_says_so():
    problem = fbsm.Problem([[1, 2], [3, None]], [5, 5], [5, 5])
    assert checked(problem, [[0, 5], [5, 0]], "north-west").departure.cause == "differs"
    assert "the method is stuck: S2 still has 5" in told(problem, [[5, 0], [0, 5]], "north-west")
    no_dummy = fbsm.Problem([[1]], [(1, 5, 6)], [(2, 3, 7)])
    assert checked(no_dummy, [[(1, 3, 6)]], "fbsm").departure.cause == "stuck"


def test_a_further_shipment_is_named():
    text = told(TOWNS, [[20, 10, 0], [0, 15, 25], [4, 0, 20]], "north-west")
    assert "Allocations 1 to 5 follow the method" in text and "also ships 4 on (Cork, P)" in text


def test_a_dummy_may_be_filled_first_or_last_in_least_cost():
    problem = fbsm.Problem([[1, 9], [8, 2]], [10, 10], [4, 6])
    first = checked(problem, [[0, 0], [4, 6]], "least-cost")
    assert first.follows and first.habits == ()
    last = checked(problem, [[4, 0], [0, 6]], "least-cost")
    assert last.follows and last.habits == ("dummy-last",)
    assert "filled last" in told(problem, [[4, 0], [0, 6]], "least-cost")


def test_a_slip_on_a_real_route_is_not_blamed_on_the_dummy():
    problem = fbsm.Problem([[9, 8], [1, 2]], [30, 20], [15, 15])
    slip = checked(problem, [[0, 11], [15, 5]], "vogel").departure
    assert (slip.differences[0].destination, slip.differences[0].expected) == ("D2", (10,))
    other_row = checked(problem, [[15, 14], [0, 0]], "vogel").departure
    assert (other_row.allocation, other_row.differences[0].destination) == (1, "Dummy")


def test_a_line_may_stay_in_the_table_with_nothing_left():
    problem = fbsm.Problem([[2, 8, 3], [4, 3, 2], [7, 7, 9]], [10, 15, 10], [10, 15, 10])
    check = checked(problem, [[10, 0, 0], [0, 15, 0], [0, 0, 10]], "vogel")
    assert (check.follows, check.habits) == (True, ("one-line-crossed",))


def test_a_dummy_may_be_added_to_the_losses():
    problem = fbsm.Problem([[9, 8], [1, 2]], [5, 5], [3, 3], sense="max")
    check = checked(problem, [[3, 2], [0, 1]], "least-cost")
    assert (check.follows, check.habits) == (True, ())
    check = checked(problem, [[1, 0], [2, 3]], "least-cost")
    assert (check.follows, check.habits) == (True, ("dummy-after-profits",))


def test_ranks_and_folded_conditions():
    fuzzy = fbsm.generate(3, 3, kind="triangular", seed=1)
    least = [[None, None, 5], [None] * 3, [None] * 3]
    bound = fbsm.Problem(TOWNS.costs, TOWNS.supply, TOWNS.demand, route_min=least)
    ranked = fbsm.defuzzify(fuzzy, "robust")
    (plan,) = (step.plan for step in fbsm.trace(ranked, method="vogel") if isinstance(step, Planned))
    assert checked(ranked, plan, "vogel").follows
    assert checked(bound, [[20, 5, 5], [0, 20, 20], [0, 0, 20]], "north-west").follows
    text = told(bound, [[20, 0, 10], [0, 25, 15], [0, 0, 20]], "north-west")
    assert "At allocation 2, the method ships 5 on (S1, D2)" in text and "minimum shipments" in text


def test_a_rule_of_ones_own():
    last = fbsm.Rule("south-east", lambda tableau: max(tableau.open_cells()), reduces=False)
    assert checked(TOWNS, [[20, 10, 0], [0, 15, 25], [0, 0, 20]], last).follows
    assert not checked(TOWNS, [[0, 25, 5], [20, 0, 20], [0, 0, 20]], last).follows


@pytest.mark.parametrize("rule", ["least-cost", "vogel", "fbsm"])
def test_equal_costs_do_not_blow_up(rule, monkeypatch):
    monkeypatch.setattr(search, "MOST_CELLS_SEEN", 2000)
    problem = fbsm.Problem([[1] * 10] * 10, [2] * 10, [2] * 10)
    plan = [[2 * (i + j == 9) for j in range(10)] for i in range(10)]
    assert checked(problem, plan, rule).follows
    plan[0][8:], plan[1][8:] = [1, 1], [1, 1]
    check = checked(problem, plan, rule)
    assert (check.follows, check.departure.allocation, check.departure.is_furthest) == (False, 9, False)


@pytest.mark.parametrize("seed", range(25))
def test_a_search_that_is_cut_short_claims_only_what_is_true(seed, monkeypatch):
    monkeypatch.setattr(search, "MOST_CELLS_SEEN", 0)
    costs, supply, demand = tied_problem(Random(seed))
    problem = fbsm.Problem(costs, supply, demand)
    for rule in ("least-cost", "vogel"):
        found = runs(costs, supply, demand, rule)
        for plan in {as_rows(shipped, *problem.shape) for shipped, is_finished in found if is_finished}:
            check = checked(problem, plan, rule)
            assert check.follows is not False and check.departure is None


def test_an_undecided_search_says_so(monkeypatch):
    monkeypatch.setattr(search, "MOST_CELLS_SEEN", 0)
    text = told(TOWNS, [[20, 10, 0], [0, 15, 25], [0, 0, 20]], "vogel")
    assert "not known" in text and "At allocation" not in text


@pytest.mark.parametrize(
    ("problem", "plan", "method", "words"),
    [
        (TOWNS, None, "vogel", "a plan to compare"),
        *(
            (TOWNS, {}, name, "one cell after another")
            for name in ("vogle", "exact", "zero-point", "hungarian")
        ),
        (fbsm.Problem([[1]], [1], [1], source_fixed=[5]), {}, "vogel", "no plain table.*source_fixed"),
    ],
)
def test_refusals(problem, plan, method, words):
    with pytest.raises(InputError, match=words):
        fbsm.check(problem, plan, method=method)


def test_the_command(cli, tmp_path):
    (tmp_path / "towns.csv").write_text(fbsm.to_csv(TOWNS))
    right, slip = "20,10,0\n0,15,25\n0,0,20", "20,10,0\n0,10,30\n0,5,15"
    command = ("check", "towns.csv", "-", "--method", "north-west")
    status, out, _ = cli(*command, stdin=right)
    assert status == 0 and out.lstrip().startswith("Does your plan follow") and "not optimal" in out
    assert cli(*command, "--claimed", "1", stdin=right).status == 1
    status, out, _ = cli(*command, "--format", "json", stdin=slip)
    data = json.loads(out)
    assert (status, data["format"], data["method_check"]["follows"]) == (1, 3, False)
    assert data["method_check"]["departure"] == {
        "part": "whole",
        "allocation": 3,
        "cause": "differs",
        "differences": [{"source": "Bude", "destination": "Q", "expected": [15], "found": [10]}],
        "is_furthest": True,
    }
    assert "method_check" not in cli(*command[:3], "--format", "json", stdin=slip).out


@pytest.mark.parametrize("renderer", [html, latex, markdown])
def test_every_document_shows_the_working(renderer):
    report = fbsm.check(TOWNS, [[20, 10, 0], [0, 15, 25], [0, 0, 20]], method="vogel")
    assert "The largest penalty is" in renderer.render(report)


def test_a_habit_is_not_assumed_for_the_sake_of_a_dummy_alone():
    problem = fbsm.Problem([[8, 2, 5], [3, 7, 4]], [30, 40], [20, 25, 45], sense="max")
    check = fbsm.check(problem, [[18, 0, 12], [2, 25, 13]], method="least-cost").method_check
    assert (check.habits, check.departure.allocation) == ((), 1)


def test_a_no_says_that_a_large_cost_for_a_forbidden_route_may_change_it():
    plan = [[10, 0, 0], [5, 15, 0], [0, 0, 15]]
    dash, large = (
        fbsm.check(
            fbsm.Problem([[1, cost, 2], [2, 7, 9], [9, 8, 7]], [10, 20, 15], [15] * 3), plan, method="russell"
        )
        for cost in (None, 1000)
    )
    assert large.method_check.follows and "a large cost M" in terminal.render(dash, width=1000)
