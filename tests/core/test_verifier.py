import pytest
from attrs import evolve
from hypothesis import given
from hypothesis import strategies as st

import fbsm
from fbsm import Certificate, Problem, VerificationError
from fbsm.exact.integer import componentwise
from fbsm.exact.network import shortlist
from tests.oracles import Definition
from tests.strategies import problems


def moved(side, k, index, by):
    return tuple(
        tuple(p + by * ((t, i) == (k, index)) for i, p in enumerate(row)) for t, row in enumerate(side)
    )


@pytest.fixture(params=[3, 25])
def solved(request):
    problem = fbsm.generate(request.param, request.param, kind="triangular")
    solution = fbsm.solve(problem)
    fbsm.verify(problem, solution)
    return problem, solution


def test_a_tampered_plan_is_rejected(solved):
    problem, solution = solved
    first, *rest = solution.shipments
    plan = evolve(solution.plan, shipments=(evolve(first, amount=first.amount + 1), *rest))
    with pytest.raises(VerificationError, match="not feasible"):
        fbsm.verify(problem, evolve(solution, plan=plan))


def test_a_feasible_but_dearer_plan_is_rejected(solved):
    problem, solution = solved
    (dearer,) = fbsm.compare(problem, methods=["north-west"]).attempts
    with pytest.raises(VerificationError, match="the potentials prove"):
        fbsm.verify(problem, evolve(solution, plan=dearer.plan, score=dearer.score, bound=dearer.score))


def test_a_tampered_cost_or_a_missing_certificate_is_rejected(solved):
    problem, solution = solved
    with pytest.raises(VerificationError, match="plan does not follow"):
        fbsm.verify(problem, evolve(solution, plan=evolve(solution.plan, cost=solution.cost - 1)))
    with pytest.raises(VerificationError, match="no certificate"):
        fbsm.verify(problem, evolve(solution, certificate=None))


def test_tampered_potentials_are_rejected(solved):
    problem, solution = solved
    u, v = solution.certificate.u, solution.certificate.v
    for certificate, words in [
        # The second layer's supplies are all 1, so the bound stays the same.
        (Certificate(moved(moved(u, 1, -1 % len(u[0]), 1), 1, 0, -1), v), "u \\+ v is more"),
        (Certificate(u, moved(v, 0, 1, -1)), "the potentials prove"),
        (Certificate(u[:-1], v), "one potential"),
    ]:
        with pytest.raises(VerificationError, match=words):
            fbsm.verify(problem, evolve(solution, certificate=certificate))


def test_potentials_may_not_pay_for_unused_supply():
    problem = Problem([[1], [5]], [2, 2], [3])
    dearer = fbsm.check(problem, [[1], [2]]).plan
    forged = evolve(
        fbsm.solve(problem), plan=dearer, score=11, bound=11, certificate=Certificate(((0, 4),), ((1,),))
    )
    with pytest.raises(VerificationError, match="unshipped"):
        fbsm.verify(problem, forged)


def test_a_wrong_engine_never_gives_a_solution(monkeypatch):
    engine = shortlist.min_cost_flow
    monkeypatch.setattr(
        shortlist, "min_cost_flow", lambda b, starts, ends, costs: engine(b, starts, ends, costs * 0)
    )
    with pytest.raises(VerificationError):
        fbsm.solve(fbsm.example("textbook"))


def test_check_finds_the_papers_misprint(paper):
    report = fbsm.check(paper, fbsm.solve(paper), claimed=[(74, 123, 186), (275, 348, 421)])
    assert (report.status, report.gap, report.wrong_levels, report.cost.levels[2]) == (
        "optimal",
        0,
        (3,),
        183,
    )


def test_check_gives_the_gap_and_a_better_plan():
    report = fbsm.check(fbsm.example("textbook"), [[5, 2, 0, 0], [0, 6, 3, None], [0, 0, 4, 14]])
    assert (report.status, report.score, report.gap, report.optimum.score) == ("feasible", 1015, 272, 743)


def test_check_names_each_broken_constraint():
    problem = Problem([[1, None], [1, 1]], [(2, 3, 4), 5], [(2, 3, 4), 5])
    report = fbsm.check(
        problem, {("S1", "D1"): (3, 2, 4), ("S1", "D2"): 1, ("S2", "D1"): -1, ("S2", "D2"): 4.5}
    )
    found = [(v.constraint, v.source, v.destination, v.levels) for v in report.violations]
    assert found == [
        ("order", "S1", "D1", ()),
        ("forbidden", "S1", "D2", ()),
        ("negative", "S2", "D1", ()),
        ("unit", "S2", "D2", ()),
        ("supply", "S1", None, (1, 3)),
        ("supply", "S2", None, (1, 2, 3)),
        ("demand", None, "D1", (2, 3)),
        ("demand", None, "D2", (1, 2, 3)),
    ]
    assert (report.status, report.cost, report.optimum.score) == ("infeasible", None, 24)


@pytest.mark.parametrize(
    ("plan", "words"),
    [({("S1", "D9"): 1}, "D9"), ([[1]], "3 rows with 4"), ({("S1", "D1"): (1, 2, 3)}, "of kind crisp")],
)
def test_a_plan_for_another_problem_is_bad_input(plan, words):
    with pytest.raises(fbsm.InputError, match=words):
        fbsm.check(fbsm.example("textbook"), plan)


@given(problems(most=2, depths=(1, 2), amount=1, step=1), st.data())
def test_check_agrees_with_the_definition(problem, data):
    definition = Definition(problem)
    plans = definition.every_plan()
    plan = data.draw(st.sampled_from(plans or [{}]))
    if data.draw(st.booleans()):
        plan = plan | {(0, 0): [data.draw(st.integers(-1, 2)) for _ in range(definition.depth)]}
    plan = {cell: x for cell, x in plan.items() if any(x)}
    named = {(f"S{i + 1}", f"D{j + 1}"): x if len(x) > 1 else x[0] for (i, j), x in plan.items()}
    report = fbsm.check(problem, named)
    assert (report.status != "infeasible") == definition.is_feasible(plan) == (not report.violations)
    if not report.violations:
        gap = abs(definition.score(plan) - definition.best(map(definition.score, plans)))
        assert (report.gap, report.status == "optimal") == (gap, gap == 0)


def test_a_certificate_does_not_carry_over_to_the_componentwise_order(paper):
    with pytest.raises(VerificationError, match="proves nothing"):
        fbsm.verify(paper, evolve(fbsm.solve(paper), order="componentwise"))


def test_a_known_plan_survives_a_search_that_finds_none(paper, monkeypatch):
    monkeypatch.setattr(componentwise, "quick_plan", lambda model, route: None)
    options, best = {"order": "componentwise", "time_limit": 1e-9}, fbsm.solve(paper)
    with pytest.raises(fbsm.TimeLimitError):
        fbsm.solve(paper, **options)
    assert fbsm.check(paper, best, **options).optimum.score == 1424
    assert fbsm.check(paper, {}, **options).violations
    assert list(fbsm.trace(paper, **options))[-1].solution.score == 1424
    comparison = fbsm.compare(paper, **options)
    assert comparison.optimum.score == 1424 and comparison.attempts[1].gap == 271
