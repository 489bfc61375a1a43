import io
import re
import shlex

import attrs
import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

import fbsm
from fbsm import InputError
from tests.formats.samples import CLEAN, read
from tests.formats.test_workbooks import edited

MATRIX = [
    ["Cost", "D1", "D2", "D3"],
    ["S1", 4, 6, 9],
    ["S2", 5, 3, 7],
    [],
    ["Plan", "D1", "D2", "D3", "Sent", "Limit"],
    ["S1", 10, 10, 0, "=SUM(B6:D6)", 20],
    ["S2", 0, 15, 15, "=B7+C7+D7", 30],
    ["Got", "=SUM(B6:B7)", "=SUM(C6:C7)", "=SUM(D6:D7)"],
    ["Needed", 10, 25, 15],
    ["Total", "=SUMPRODUCT(B2:D3,B6:D7)"],
]
LIMITS = [("E6:E7", 1, "F6:F7"), ("B8:D8", 3, "B9:D9")]


def solver_book(rows=MATRIX, plan="B6:D7", objective="B10", limits=LIMITS, sense=2, **cells):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    sheet = book.active
    sheet.title = "My model"
    for row in rows:
        sheet.append(row)
    for address, value in cells.items():
        sheet[address] = value
    names = {"adj": plan, "opt": objective, "typ": sense, "num": len(limits), "lhs9": "#REF!"}
    for k, (left, relation, right) in enumerate(limits, 1):
        names |= {f"lhs{k}": left, f"rel{k}": relation, f"rhs{k}": right}
    for name, text in names.items():
        reference = re.sub(r"^(?=[A-Z][0-9])", "'My model'!", str(text))
        sheet.defined_names.add(DefinedName(f"solver_{name}", attr_text=reference))
    report = book.create_sheet("Answer Report 1")
    for row in [["Cell", "Value", "Supply"], ["B6", 10, 20], ["B7", 0, 30], ["Demand", 5]]:
        report.append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"B10": "=SUMPRODUCT(B2:D2*B6:D6)+(B3*B7+C7*C3)+2*D7*D3/2"},
        {"limits": [*LIMITS, ("B6:D7", 4, "integer"), ("B6:D7", 3, "0")]},
        {"limits": [("F6:F7", 3, "E6:E7"), ("B8:D8", 2, "B9:D9")]},
    ],
)
def test_the_model_gives_the_problem(options):
    assert read(solver_book(**options)) == CLEAN


def test_shared_formulas():
    data = edited(solver_book(), b"<f>SUM(B6:B7)</f>", b'<f t="shared" ref="B8:D8" si="0">SUM(B$6:B7)</f>')
    for formula in (b"<f>SUM(C6:C7)</f>", b"<f>SUM(D6:D7)</f>"):
        data = edited(data, formula, b'<f t="shared" si="0"/>')
    assert read(data) == CLEAN


def test_a_list_of_lanes_with_net_flows():
    lanes = [[f"S{i + 1}", f"D{j + 1}", CLEAN.costs[i][j].value, 0] for i in range(2) for j in range(3)]
    nodes = [("S1", 20), ("S2", 30), ("D1", -10), ("D2", -25), ("D3", -15)]
    flows = [
        [name, f"=SUMIF(A$1:A$6,A{k},D$1:D$6)-SUMIF(B$1:B$6,A{k},D$1:D$6)", net]
        for k, (name, net) in enumerate(nodes, 7)
    ]
    rows = [*lanes, *flows, ["=SUMPRODUCT(C1:C6,D1:D6)"]]
    assert read(solver_book(rows, "D1:D6", "A12", [("B7:B11", 2, "C7:C11")])) == CLEAN


def test_a_route_held_at_zero_is_forbidden_and_a_maximum_is_kept():
    problem = read(solver_book(limits=[*LIMITS, ("C6", 2, "0")], sense=1, C2=None))
    assert (problem.costs[0][1], problem.sense) == (None, "max")


@pytest.mark.parametrize(
    ("limits", "conditions"),
    [
        ([LIMITS[0], ("B8:D8", 1, "B9:D9")], {"supply_is": ["<="] * 2, "demand_is": ["<="] * 3}),
        (
            [*LIMITS, ("C6:C7", 1, "14"), ("B7", 3, "2")],
            {
                "demand_is": [">="] * 3,
                "route_max": [[None, 14, None]] * 2,
                "route_min": [[None] * 3, [2, None, None]],
            },
        ),
    ],
)
def test_relations_and_bounds_become_side_conditions(limits, conditions):
    assert read(solver_book(limits=limits)) == attrs.evolve(CLEAN, **conditions)


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ({"limits": [*LIMITS, ("B6+C7", 1, "12")]}, "B6+C7 <= 12"),
        ({"limits": [*LIMITS, ("B10", 1, "500")]}, "B10 <= 500"),
        ({"limits": [*LIMITS, ("#REF!", 1, "5")]}, "#REF! <= 5"),
        ({"limits": [*LIMITS, ("B6:D7", 5, "binary")]}, "B6:D7 bin"),
    ],
)
def test_a_constraint_that_cannot_be_kept_is_named_and_the_advice_works(options, named, cli, tmp_path):
    (tmp_path / "book.xlsx").write_bytes(solver_book(**options))
    run = cli("solve", "book.xlsx")
    assert run.status == 2 and named in run.err
    assert cli("solve", "book.xlsx", *shlex.split(run.err.partition("give ")[2])).status == 0


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"C2": "#N/A"}, "row 2, column 3: found '#N/A'"),
        ({"C2": None}, "mark a forbidden route"),
        ({"limits": LIMITS[1:]}, "the source at"),
    ],
)
def test_a_broken_model_is_refused(options, words):
    with pytest.raises(InputError, match=words):
        read(solver_book(**options))


def test_a_model_that_is_not_linear_is_named():
    rows = [
        ["", "D1", "D2", "D3", "Supply"],
        ["S1", 4, 6, 9, 20],
        ["S2", 5, 3, 7, 30],
        ["Demand", 10, 25, 15],
    ]
    with pytest.raises(fbsm.InputError, match="uses SQRT"):
        read(solver_book(rows, "H8", "H9", [], H9="=SQRT(H8)"), sheet="1")


def test_check_judges_the_sheets_own_plan(cli, tmp_path):
    (tmp_path / "book.xlsx").write_bytes(solver_book())
    run = cli("check", "book.xlsx", "book.xlsx", "--format", "json")
    assert (run.status, '"cost": 250' in run.out) == (1, True)
    assert fbsm.read_plan(tmp_path / "book.xlsx", CLEAN)["S2", "D3"] == 15
