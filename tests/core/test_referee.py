"""Totals and plans as papers print them."""

import io
import json
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fbsm
from fbsm import InputError, Problem
from fbsm.renderers import html, latex, markdown, terminal

GRADED = """,D1,D2,Supply
A,"(1,4,9,19; 0.5)","(1,2,5,9; 0.4)",10
B,"(8,9,12,26; 0.5)","(3,5,8,12; 0.2)",14
Demand,15,9
"""
TRAPEZOIDS = Problem(
    [[(1, 2, 3, 4), (1, 3, 5, 6)], [(0, 1, 2, 4), (5, 6, 7, 8)]],
    [(1, 6, 7, 12), (0, 1, 2, 3)],
    [(1, 3, 4, 6), (0, 4, 5, 9)],
)
ROBUST = fbsm.defuzzify(TRAPEZOIDS, "robust")
FUZZY_PLAN = [[(-2, 1, 3, 6), (0, 4, 5, 9)], [(0, 1, 2, 3), None]]


def text_of(subject):
    return terminal.render(subject, width=4000)


@pytest.mark.parametrize(
    "claim",
    [
        "(77,130,222,428; 0.2)",
        "(77, 130, 222, 428); 0.6,0.3,0.2",
        "<(77,130,222,428); 0.6; 0.3>",
        "((77,130,222,428),(0.6,0.3,0.2))",
        "(77,130,222,428 : 1)",
        "(77,130,222,428)",
    ],
)
def test_the_points_of_a_graded_total_are_judged(cli, claim):
    # By hand: 10 × (1,4,9,19) + 5 × (8,9,12,26) + 9 × (3,5,8,12).
    for text, status in ((claim, 0), (claim.replace("428", "438"), 1)):
        run = cli("check", "-", "--rank", "a5*(a1+a2+a3+a4)/4", "--claimed", text, stdin=GRADED)
        assert run.status == status and "Only the points of the claimed number are checked" in " ".join(
            run.out.split()
        )


def test_a_formula_that_ignores_the_grades_measures_a_wrong_total():
    problem = fbsm.read(io.StringIO(GRADED), rank="(a+b+c+d)/4")
    assert fbsm.check(problem, claimed="(77,130,222,438; 0.2)").gap == Fraction(10, 4)
    report = fbsm.check(problem, [[10, 0], [5, 9]], claimed="(77,130,222,438; 0.2)")
    assert report.wrong_levels == (4,) and fbsm.solve(problem).fuzzy_cost is None
    weighted = fbsm.read(io.StringIO(GRADED), rank="a+b+c+d+e")
    assert fbsm.check(weighted, claimed="(77,130,222,438; 0.2)").gap is None


@pytest.mark.parametrize(
    "name", ["triangular", "trapezoidal", "hexagonal", "intuitionistic", "fuzzy-interval"]
)
def test_a_plain_fuzzy_problem_takes_a_graded_total(name):
    problem = fbsm.generate(2, 2, kind=name, seed=1)
    total = fbsm.solve(problem).cost
    for claim in (f"{total}; 0.6,0.3", f"({total}; 1/2)"):
        report = fbsm.check(problem, claimed=claim)
        assert (report.status, report.claimed, report.points_only) == ("optimal", total, True)
    saved = json.loads(fbsm.to_json(report))
    assert saved["points_only"] and saved["format"] == 3
    saved = json.loads(fbsm.to_json(fbsm.check(problem, claimed=total)))
    assert "points_only" not in saved and saved["format"] == 1


def test_grades_may_follow_the_points_in_a_tuple():
    total = fbsm.solve(TRAPEZOIDS).cost
    for claim in ((total.levels, 0.2), (total.levels, (0.6, 0.3, 0.2)), (total, 0.6, 0.3)):
        assert fbsm.check(TRAPEZOIDS, claimed=claim).status == "optimal"


@pytest.mark.parametrize(
    "claim",
    [
        "(1,2,3,4; 7)",
        "(4,3,2,1; 0.5)",
        "(1,2,3,4,0.5)",
        (1, 2, 3, 4, 0.5),
        (5, 1, 7),
        "(1,2,x,4; 0.5)",
        "",
        "1/0",
    ],
)
def test_a_total_that_cannot_be_read_is_refused(claim):
    with pytest.raises(InputError, match="after a semicolon"):
        fbsm.check(TRAPEZOIDS, claimed=claim)


def test_a_fuzzy_total_is_refused_where_charges_leave_none():
    problem = fbsm.defuzzify(Problem([[(1, 2, 3)]], [5], [5], source_fixed=[4]), "robust")
    for plan in (None, [[5]]):
        with pytest.raises(InputError, match="the ranked total"):
            fbsm.check(problem, plan, claimed=(9, 14, 19))


@given(st.integers(0, 999), st.sampled_from(["triangular", "trapezoidal", "intuitionistic"]))
def test_the_ranks_of_a_fully_fuzzy_plan_are_a_plan_under_a_linear_ranking(seed, kind):
    problem = fbsm.generate(2, 3, kind=kind, seed=seed)
    solution = fbsm.solve(problem)
    report = fbsm.check(fbsm.defuzzify(problem, "graded-mean"), solution, claimed=solution.cost)
    assert not report.violations and not report.wrong_levels and report.fuzzy_plan.total == solution.cost


def test_shipments_may_be_negative_or_out_of_order_and_their_ranks_need_not_be_whole():
    problem = fbsm.defuzzify(Problem([[1, 2], [3, 4]], [3, 1], [2, 2]), "robust")
    report = fbsm.check(problem, [[(-3, 1, 2, 6), (3, 2, 1, 0)], [(-1, 0, 1, 2), (0, 0, 1, 1)]])
    assert (report.status, report.cost) == ("optimal", fbsm.Crisp(8))
    assert [s.rank for s in report.fuzzy_plan.shipments] == [1.5, 1.5, 0.5, 0.5]
    assert "On S1 → D2, the components are not in order" in text_of(report)
    assert fbsm.check(problem, [[1.5, 1.5], [0.5, 0.5]]).status == "infeasible"
    negative = fbsm.check(problem, [[(2, 3, 4), (-1, 0, 1)], [(-2, -1, 0), 2]])
    assert [each.constraint for each in negative.violations] == ["negative"]


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        (
            (-8, 15, 38, 90),
            "right, to the digits given: it is the total of the shipments as they are given",
        ),
        (33.75, "right, to the digits given: it is the rank of the total"),
        ((6.5, 19, 31.5, 41), "The claimed total is right."),
        (24.5, "The claimed total is right."),
        ((-8, 15, 38, 91), "level 4 is 90, not 91"),
    ],
)
def test_each_usual_total_of_a_fuzzy_plan_is_right(claim, words):
    report = fbsm.check(ROBUST, FUZZY_PLAN, claimed=claim)
    assert words in text_of(report) and bool(report.wrong_levels) == ("right" not in words)
    assert all(
        "only about the ranks" in " ".join(each.render(report).split()) for each in (html, latex, markdown)
    )


@pytest.mark.parametrize(
    ("ranking", "digits", "words"), [("centroid", None, "is not linear"), ("robust", 0, "leave out --round")]
)
def test_ranks_that_do_not_add_up_are_explained(ranking, digits, words):
    problem = Problem([[1, 2]], [(0, 1, 4, 7)], [(0, 0, 0, 2), (0, 1, 4, 5)])
    report = fbsm.check(fbsm.defuzzify(problem, ranking, digits=digits), [list(problem.demand)])
    assert report.violations and words in text_of(report) and "--round" not in markdown.render(report)


def test_a_fuzzy_plan_is_read_in_any_notation_that_has_a_rank(cli, tmp_path):
    (tmp_path / "p.csv").write_text(GRADED)
    (tmp_path / "x.txt").write_text("x11 = (7,9,11,13; 0.5), x21 = (-1,4,6,11; 0.2), x22 = 9")
    run = cli("check", "p.csv", "x.txt", "--rank", "(a+b+c+d)/4", "--format", "json")
    ranks = [shipment["rank"] for shipment in json.loads(run.out)["fuzzy_plan"]["shipments"]]
    assert (run.status, ranks) == (0, [10, 5, 9])
    (tmp_path / "x.txt").write_text("x11 = (7,10,13)")
    run = cli("check", "p.csv", "x.txt", "--rank", "(a+b+c+d)/4")
    assert run.status == 2 and "x.txt, row 1 (A)" in run.err
    assert "holds the problem's costs" in cli("check", "p.csv", "p.csv", "--rank", "a").err
