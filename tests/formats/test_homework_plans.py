"""Plans as students write them: with ε, with a dummy line, or as pairs."""

import io
import warnings

import pytest

import fbsm
from fbsm import InputError, InputWarning

COSTS = [[4, 7], [6, 3]]
LEVEL = fbsm.Problem(COSTS, [10, 20], [10, 20], ["A", "B"], ["P", "Q"])
SURPLUS = fbsm.Problem(COSTS, [15, 25], [10, 20], ["A", "B"], ["P", "Q"])
SHORTAGE = fbsm.Problem(COSTS, [10, 20], [15, 25], ["A", "B"], ["P", "Q"])
PLAN = {("A", "P"): 10, ("B", "Q"): 20}
JOBS = fbsm.Problem([[1, 2, 3]] * 3, [1] * 3, [1] * 3, ["W1", "W2", "W3"], ["J1", "J2", "J3"])
PAIRS = {("W1", "J3"): 1, ("W2", "J1"): 1, ("W3", "J2"): 1}


def read(text, problem):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return fbsm.read_plan(io.StringIO(text), problem)


@pytest.mark.parametrize("epsilon", ["ε", "ϵ", "∈", "eps", "Epsilon", "e", "ε1", "ε₂", "(ε)", "0+ε", "2ε"])
@pytest.mark.parametrize(
    "form", [",P,Q\nA,10,{}\nB,,20", "10,{}\n0,20", "10 {}\n0 20", "x11 = 10, x12 = {}, x22 = 20"]
)
def test_epsilon_ships_nothing(form, epsilon):
    assert read(form.format(epsilon), LEVEL) == PLAN


@pytest.mark.parametrize(
    "text",
    [
        "10+ε,ε\n0,20-ε",
        "10 + ε;0\n0;20 − 2ε",
        "ε+10,0\n0,20-e",
        "from,to,amount\nA,P,10+eps\nA,Q,eps\nB,Q,20",
        "x11 = 10 - ε, x12 = ε, x22 = 20+ε",
        "\\begin{tabular}{ll}\n10 & $\\epsilon$ \\\\\n0 & $20-\\varepsilon$\n\\end{tabular}",
    ],
)
def test_an_amount_with_epsilon_is_that_amount(text):
    assert read(text, LEVEL) == PLAN


@pytest.mark.parametrize("cell", ["E", "-ε", "10e", "10ε", "εε", "ten+ε", "exit"])
def test_what_only_looks_like_epsilon_is_refused(cell):
    with pytest.raises(InputError, match="row 2"):
        read(f",P,Q\nA,10,{cell}\nB,,20", LEVEL)


def test_e_stays_a_label_and_an_exponent():
    problem = fbsm.Problem(COSTS, [10, 20], [10, 20], ["e", "f"], ["P", "Q"])
    assert read(",P,Q\ne,1e1,e\nf,,2e+1", problem) == {("e", "P"): 10, ("f", "Q"): 20}


@pytest.mark.parametrize(
    ("problem", "text"),
    [
        (SURPLUS, "10,0,5\n0,20,5"),
        (SURPLUS, ",,10,0,5\n,,0,20,5"),
        (SURPLUS, "A,10,0,5\nB,0,20,5"),
        (SURPLUS, ",P,Q\nA,10,0,5\nB,0,20,5"),
        (SURPLUS, ",Dummy,P,Q\nA,5,10,0\nB,5,0,20"),
        (SURPLUS, ",P,Q,R\nA,10,0,5\nB,0,20,5"),
        (SURPLUS, "from,to,amount\nA,P,10\nB,Q,20\nA,Dummy,5\nB,Dummy,5"),
        (SHORTAGE, "10,0\n0,20\n5,5"),
        (SHORTAGE, ",P,Q\nA,10,0\nB,0,20\n,5,5"),
        (SHORTAGE, ",P,Q\nA,10,0\nB,0,20\nC,5,5"),
        (SHORTAGE, ",P,Q\nA,10,0\nB,0,20\nDummy,5,5+ε"),
    ],
)
def test_a_dummy_line_is_read_and_checked(problem, text):
    assert read(text, problem) == PLAN
    wrong = text.replace(",5", ",6").replace("\n5", "\n6")
    with pytest.warns(InputWarning, match="dummy (row|column) has 6 for '[AP]', but the plan leaves 5 un"):
        assert fbsm.read_plan(io.StringIO(wrong), problem) == PLAN


@pytest.mark.parametrize(
    ("problem", "text"),
    [
        (LEVEL, "10,0,0\n0,20,0"),
        (SHORTAGE, "10,0,5\n0,20,5"),
        (SURPLUS, "10,0\n0,20\n5,5"),
        (SURPLUS, "10,0,5,0\n0,20,5,0"),
        (SURPLUS, "1,10,0\n2,0,20"),
        (SHORTAGE, "1,2\n10,0\n0,20"),
        (SHORTAGE, ",P,Q\nA,10,0\nC,0,20"),
        (SURPLUS, ",P,Q,Hull\nA,10,0,5\nB,0,20,5"),
    ],
)
def test_a_further_line_that_is_no_dummy_is_refused(problem, text):
    with pytest.raises(InputError):
        read(text, problem)


def test_a_fuzzy_dummy_is_checked_level_by_level_or_by_its_rank():
    problem = fbsm.Problem([[1]], [(5, 7, 9)], [(2, 3, 4)])
    assert read('"(2,3,4)","(3,4,5)"', problem) == {("S1", "D1"): (2, 3, 4)}
    with pytest.warns(InputWarning, match=r"has \(3,4,6\) for 'S1', but the plan leaves \(3,4,5\) unused"):
        fbsm.read_plan(io.StringIO('"(2,3,4)","(3,4,6)"'), problem)
    assert read('3,"(2,4,6)"', fbsm.defuzzify(problem, "robust")) == {("S1", "D1"): 3}


def test_a_dummy_that_cannot_be_read_is_named():
    with pytest.warns(InputWarning, match="could not be checked.*'five'"):
        assert fbsm.read_plan(io.StringIO(",P,Q,Dummy\nA,10,0,five\nB,0,20,5"), SURPLUS) == PLAN


@pytest.mark.parametrize("head", ["", "Worker,Job\n", "My assignment:\n\n"])
@pytest.mark.parametrize(
    "form", ["{},{}", "{} -> {}", "{}→{}", "{}-{}", "({},{})", "({}, {}),", "{}\t{}", "{} to {}", '"{}","{}"']
)
def test_pairs(head, form):
    assert read(head + "\n".join(form.format(*pair) for pair in PAIRS), JOBS) == PAIRS


def test_pairs_with_long_labels_a_dummy_or_in_a_document():
    problem = fbsm.Problem([[1, 2]] * 3, [1] * 3, [1, 1], ["Ann Lee", "Bo-Yu", "Cy"], ["Job 1", "Job 2"])
    plan = {("Ann Lee", "Job 2"): 1, ("Bo-Yu", "Job 1"): 1}
    assert read("ann lee - job 2\nBo-Yu-Job 1\nCy -> Dummy", problem) == plan
    assert read("```\nJob 2: Ann Lee\nJob 1: Bo-Yu\n```", problem) == plan
    assert read("| Who | What |\n|---|---|\n| Ann Lee | Job 2 |\n| Bo-Yu | Job 1 |", problem) == plan


def test_numbers_are_pairs_only_where_they_are_no_table():
    three = fbsm.Problem([[1] * 3] * 3, [1] * 3, [1] * 3, list("123"), list("123"))
    assert read("1,3\n2,1\n3,2", three) == {("1", "3"): 1, ("2", "1"): 1, ("3", "2"): 1}
    assert read("0,1,0\n1,0,0\n0,0,1", three) == {("1", "2"): 1, ("2", "1"): 1, ("3", "3"): 1}


@pytest.mark.parametrize(
    ("problem", "text", "words"),
    [
        (JOBS, "W1,J3\nW2,J9\nW3,J2", "row 2: found 'W2,J9', expected one pair"),
        (JOBS, "W9,J9\nW2,J1\nW3,J2", "row 1: found 'W9,J9', expected one pair"),
        (JOBS, "W1,J3\nW1,J3\nW3,J2", "row 2.*each pair only once"),
        (LEVEL, "A,P\nB,Q", "an amount for each route"),
    ],
)
def test_faulty_pairs(problem, text, words):
    with pytest.raises(InputError, match=words):
        read(text, problem)


def test_a_walk_starts_from_such_a_plan(cli, tmp_path):
    (tmp_path / "surplus.csv").write_text(fbsm.to_csv(SURPLUS))
    status, out, err = cli("walk", "surplus.csv", "--start", "-", stdin="10,ε,5\n0,20,5")
    assert (status, err) == (0, "") and "100" in out
