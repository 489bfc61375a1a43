import io
from fractions import Fraction

import pytest

import fbsm
from fbsm import InputError, InputWarning
from fbsm.renderers import terminal
from tests.formats.samples import CLEAN
from tests.oracles import Definition

PLAN = {("S1", "D1"): 10, ("S1", "D2"): 10, ("S2", "D2"): 15, ("S2", "D3"): 15}


@pytest.mark.parametrize(
    "text",
    [
        ",d1,d2,d3,Remarks\ns1,10,10,,fine\ns2,NA,15,15,see note 3\n",
        "x11 = 10, x12 = 10, x22 = 15, x23 = 15.",
        "$x_{11}=x_{1,2}=10$ and\nX₂₂ = 15; x(2,3) = 15",
        "x[s1,d1] = 10\nx[S1,D2] = 10\nx[S2, D2] = 15\nx['S2','D3'] = 15\n",
    ],
)
def test_forms(text):
    assert fbsm.read_plan(io.StringIO(text), CLEAN) == PLAN


def test_fuzzy_variables_and_what_is_passed_over():
    problem = fbsm.generate(2, 2, kind="triangular")
    with pytest.warns(InputWarning, match="Z = 99"):
        plan = fbsm.read_plan(io.StringIO("x11 = (1, 2, 3), x21=4, Z = 99"), problem)
    assert plan == {("S1", "D1"): (1, 2, 3), ("S2", "D1"): (4, 4, 4)}


@pytest.mark.parametrize(
    ("text", "words"),
    [("x111 = 5", "one route"), ("x11 = 5, x11 = 6", "one shipment"), ("x11 = a", "found 'a'")],
)
def test_bad_variables(text, words):
    with pytest.raises(InputError, match=words):
        fbsm.read_plan(io.StringIO(text), fbsm.generate(12, 12, kind="crisp"))


def test_round_off_is_snapped_within_the_tolerance(cli, tmp_path):
    rows = [[9.9999999999998, 10, -1.8e-15], [0, 15.0004, 14.9996]]
    assert fbsm.check(CLEAN, rows).status == "infeasible"
    report = fbsm.check(CLEAN, rows, tolerance=0.001)
    assert (report.status, report.cost, report.snapped) == ("feasible", fbsm.Crisp(250), 4)
    (tmp_path / "plan.csv").write_text("4.9999999999,2,0,0\n0,6,3,0\n0,0,4,14\n")
    assert "round-off" in cli("check", "textbook.csv", "plan.csv").err
    assert "not whole" in cli("check", "textbook.csv", "plan.csv", "--tolerance", "0").out
    status, _, err = cli("check", "textbook.csv", "plan.csv", "--tolerance", "-1")
    assert status == 2 and "a tolerance from 0" in err


def test_any_amount_may_be_shipped_where_amounts_have_decimals_or_on_request():
    thirds = [[1 / 3, 2 / 3], [2 / 3, 1 / 3]]
    whole = fbsm.Problem([[1, 1], [1, 1]], [1, 1], [1, 1])
    assert fbsm.check(whole, thirds).status == "infeasible"
    assert fbsm.check(whole, thirds, continuous=True).status == "optimal"
    halves = fbsm.Problem([[1, 2], [2, 1]], [0.5, 0.5], [0.5, 0.5])
    assert fbsm.check(halves, [[0.123, 0.377], [0.377, 0.123]]).gap == Fraction(754, 1000)


def test_a_float_solvers_plan_for_float_amounts_is_feasible():
    a, b = 0.7316628540093217, 0.2215935531074482
    problem = fbsm.Problem([[1, 2], [3, 1]], [a, 1], [b, 0.9])
    assert fbsm.check(problem, [[b + 1e-13, 0], [0, 0.9]]).status == "optimal"


def test_continuous_shipments_under_the_componentwise_order_reach_the_relaxation():
    problem = fbsm.example("overlapping")
    best = fbsm.solve(problem)
    report = fbsm.check(problem, best, continuous=True)
    assert report.optimum.status == "optimal" and report.optimum.score == Definition(problem).programme_score(
        whole=False
    )


def test_violations_past_twenty_are_summed_up():
    problem = fbsm.generate(15, 15, kind="crisp")
    text = terminal.render(fbsm.check(problem, {}))
    assert text.count("too little") == 20 and "The other broken constraints concern demands (10)" in text
