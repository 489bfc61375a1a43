import io
import json
from fractions import Fraction
from pathlib import Path

import pytest

import fbsm
from fbsm import InputError
from fbsm.formats.json.text import FORMAT
from fbsm.renderers import markdown
from tests.formats.samples import read

SAVED = Path(__file__).with_name("saved")


def problem_text(costs="[[1]]", more=""):
    return f'{{"costs": {costs}, "supply": [1], "demand": [1]{more}}}'


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1", Fraction(1, 10)),
        ("0.12345678901234567890123", Fraction("0.12345678901234567890123")),
        ("1e-3", Fraction(1, 1000)),
        ('"1/3"', Fraction(1, 3)),
        ('"(1,2,3)"', (1, 2, 3)),
    ],
)
def test_numbers_are_exact(text, value):
    assert read(problem_text(f"[[{text}]]")).costs[0][0] == fbsm.number(value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (problem_text().replace("supply", "suply"), "found 'suply', expected the key 'supply'"),
        (problem_text(more=', "maximize": true'), "a key of a problem"),
        ('{"costs": [[1]], "supply": [1]}', "the key 'demand'"),
        (problem_text(more=', "supply": [2]'), "each key once"),
        (problem_text(more=f', "format": {FORMAT + 1}'), "a later fbsm"),
        (problem_text("[[true]]"), r"row 1 \(S1\), column 1 \(D1\)"),
        (problem_text("[[NaN]]"), "finite"),
        (problem_text(more=', "left_out": [{"name": 1, "where": ""}]'), "expected text"),
        (problem_text("[\n[1,,]]"), "row 2, column 4"),
        (problem_text("[[1]"), "valid JSON"),
        ("// A comment\n" + problem_text(), "row 1, column 1.*valid JSON"),
        ('{"costs": [[[[1,2,3],[4,5,6', "valid JSON"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


@pytest.mark.parametrize("odd", [None, 0.5, 2**53 + 1, 2**70, "1/3", [1, 2]])
def test_a_large_file_keeps_its_odd_cell(odd):
    costs = [[0.25 if (i, j) == (1, 1) else i + j for j in range(50)] for i in range(50)]
    costs[7][9] = odd
    problem = read(json.dumps({"costs": costs, "supply": [1] * 50, "demand": [1] * 50}))
    costs[7][9] = Fraction(odd) if isinstance(odd, str) else odd
    assert problem == fbsm.Problem(costs, [1] * 50, [1] * 50)


def test_a_solution_has_the_fixed_keys_and_exact_numbers():
    data = json.loads(fbsm.to_json(fbsm.solve(fbsm.Problem([[Fraction(1, 3)]], [2], [1]))))
    assert (data["format"], data["status"], data["cost"], data["order"], data["weights"]) == (
        1,
        "optimal",
        "1/3",
        "separated",
        [1],
    )
    assert data["shipments"] == [{"source": "S1", "destination": "D1", "amount": 1, "unit_cost": "1/3"}]
    assert (data["unused_supply"], data["unmet_demand"]) == ([{"source": "S1", "amount": 1}], [])


def test_files_of_format_1_still_open():
    """These files are never rewritten: they stand for what users have saved."""
    problem = fbsm.read(SAVED / "problem-1.json")
    solution = fbsm.read_solution(SAVED / "solution-1.json")
    assert problem == fbsm.read(SAVED / "problem-1.csv")
    assert (problem.sense, problem.sources, problem.costs[0][1]) == ("max", ("Köln", "Bonn"), None)
    assert solution.score == fbsm.solve(problem, weights=[1, 4, 1]).score and solution.ideal is not None
    fbsm.verify(problem, solution)


NORTH_WEST = {
    ("S1", "D1"): 5,
    ("S1", "D2"): 2,
    ("S2", "D2"): 6,
    ("S2", "D3"): 3,
    ("S3", "D3"): 4,
    ("S3", "D4"): 14,
}


@pytest.mark.parametrize(
    "text",
    [
        "5,2,,\n,6,3,\n,,4,14\n",
        "5 2 0 0\n0 6 3 -\n- - 4 14\n",
        "My plan\n,D1,D2,D3,D4,Supply\nS1,5,2,,,7\nS2,,6,3,,9\nS3,,,4,14,18\nDemand,5,8,7,14,\n",
        ";D4;D3;D2;D1;Dummy\nS3;14;4\nS2;;3;6;;0\nS1;;;2;5\n",
        "D1 D2 D3 D4\nS1 5 2 0 0\nS2 0 6 3 0\nS3 0 0 4 14\n",
        "S1,5,2,,\nS2,,6,3,\nS3,,,4,14\n",
        ",5,2,,\n,,6,3,\n,,,4,14\n",
        "My plan\nS1 5 2 0 0\nS2 0 6 3 0\nS3 0 0 4 14\n",
        "S1,5,2,,\nS2,,6,3,\nS3,,,4,14\nTotal cost,1015\n",
        *(
            f"source{d}destination{d}amount\n"
            + "".join(f"{a}{d}{b}{d}{x}\n" for (a, b), x in NORTH_WEST.items())
            for d in ";\t "
        ),
        markdown.render(fbsm.example("textbook")) + "\n|D1|D2|D3|D4|\n|-|-|-|-|\n|5|2|||\n||6|3||\n|||4|14|",
        "D1,D2,D3,D4\n5,2,,\n,6,3,\n,,4,14\n",
        "From,To,Amount\n" + "".join(f"{a},{b},{x}\n" for (a, b), x in NORTH_WEST.items()),
        json.dumps(
            {"shipments": [{"source": a, "destination": b, "amount": x} for (a, b), x in NORTH_WEST.items()]}
        ),
    ],
)
def test_plans(text):
    assert fbsm.read_plan(io.StringIO(text), fbsm.example("textbook")) == NORTH_WEST


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("5,2,,\n,6,3,\n", "3 rows of 4"),
        ("5 2\n6 3\n4 14\n", "4 shipments"),
        ("5,2,,,1\n,6,3,\n,,4,14\n", "4 shipments"),
        (",D1,D2,D3,D4\nS1,5,2,,\nS9,,6,3,\n", "found 'S9'"),
        (",D1,D2,D3,D4\nS1,5,2,,\nTotalEnergies,,6,3,\n", "found 'TotalEnergies'"),
        ("source,destination,amount\nS1,Unmetz,5\n", "found 'Unmetz'"),
        (",D2,D1,D3,Z\nS1,5,2,,\nS2,,6,3,\n", "every destination"),
        (",D1,D2,D3,D4\nS1,5,two,,\nS2,,6,3,", r"row 2 \(S1\), column 3 \(D2\)"),
        ("source,destination,amount\nS1,D1,5\nS1,D1,2\n", "one shipment"),
        ("D1  D2  D3  D4  Supply\nS1  5  2  0     7\nS2  0  6  3  0  9\n", "4 shipments"),
        ("source,destination,amount\nS1,D1,1,500\n", "no more cells"),
        ("source,destination,amount\nS1,D1,5\nS1 D2 2\nS2,D2,6", "the same separator"),
        (",D1,D2,D3,D4\nS1,5,2,,\nS2 0 6 3 0\nS3,,,4,14", "the same separator"),
        (fbsm.to_csv(fbsm.example("textbook")), "holds the problem's costs"),
        ('{"shipment": []}', "the key 'shipments'"),
    ],
)
def test_bad_plans(text, words):
    with pytest.raises(InputError, match=words):
        fbsm.read_plan(io.StringIO(text), fbsm.example("textbook"))


def test_labels_that_look_the_same_are_the_same():
    problem = fbsm.Problem([[1]], [2], [2], ["Werk\xa0A"], ["Köln"])
    for text in (
        ",Ko\u0308ln\nWerk A,2",
        '{"shipments": [{"source": "Werk A ", "destination": "Ko\u0308ln", "amount": 2}]}',
    ):
        assert fbsm.check(problem, fbsm.read_plan(io.StringIO(text), problem)).status == "optimal"


def test_a_saved_solid_problem_still_opens():
    problem = fbsm.read(SAVED / "problem-2-solid.json")
    assert [conveyance.name for conveyance in problem.conveyances] == ["rail", "road"]
    fbsm.verify(problem, fbsm.read_solution(SAVED / "solution-2-solid.json"))


def test_saved_side_conditions_still_open():
    problem = fbsm.read(SAVED / "problem-2-conditions.json")
    assert problem == fbsm.read(SAVED / "problem-2-conditions.csv") and problem.hubs == ("York",)
    fbsm.verify(problem, fbsm.read_solution(SAVED / "solution-2-conditions.json"))


def test_saved_limits_of_places_still_open():
    problem = fbsm.read(SAVED / "problem-3-limits.json")
    assert problem == fbsm.read(SAVED / "problem-3-limits.csv")
    assert (problem.supply_min, problem.demand_max) == ((None, 6), (12, None))
    fbsm.verify(problem, fbsm.read_solution(SAVED / "solution-3-limits.json"))


def test_files_saved_in_format_2_still_open():
    problem = fbsm.read(SAVED / "problem-2.json")
    assert problem == fbsm.generate(2, 2, kind="intuitionistic", spreads="free", balance="surplus")
    fbsm.verify(problem, fbsm.read_solution(SAVED / "solution-2-intuitionistic.json"))
    assert fbsm.read_solution(SAVED / "solution-2-ranked.json") == fbsm.solve(
        fbsm.defuzzify(problem, "accuracy")
    )
    solution = fbsm.read_solution(SAVED / "solution-2.json")
    assert solution == fbsm.solve(fbsm.example("unbalanced"), sensitivity=True)


def test_files_saved_in_format_3_still_open():
    problem, solution = fbsm.read(SAVED / "problem-3.json"), fbsm.read_solution(SAVED / "solution-3.json")
    parts = (fbsm.LeftOut("Distance (km)", "D2:D7"), fbsm.LeftOut("", "Old!A1:B2"))
    assert problem.left_out == solution.left_out == parts
    fbsm.verify(problem, solution)
    assert fbsm.check(problem, fbsm.read_plan(SAVED / "solution-3.json", problem)).status == "optimal"
