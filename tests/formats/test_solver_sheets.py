import io
import itertools
import re

import attrs
import openpyxl
import pytest
from hypothesis import given
from openpyxl.workbook.defined_name import DefinedName

import fbsm
from fbsm import InputError
from fbsm.formats.building import Spelling, problem_from
from fbsm.formats.containers import workbook
from fbsm.formats.layouts import solver
from tests.formats.programmes import BIG, assert_same_total, programmes
from tests.formats.samples import CLEAN, ROWS, read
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
RELATIONS = {"<=": 1, "=": 2, ">=": 3}


def solver_book(rows=MATRIX, plan="B6:D7", objective="B10", limits=LIMITS, sense=2, negatives=1, **cells):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    sheet = book.active
    sheet.title = "My model"
    for row in rows:
        sheet.append(row)
    for address, value in cells.items():
        sheet[address] = value
    names = {
        "adj": plan,
        "opt": objective,
        "typ": sense,
        "num": len(limits),
        "neg": negatives,
        "lhs99": "#REF!",
    }
    for k, (left, relation, right) in enumerate(limits, 1):
        names |= {f"lhs{k}": left, f"rel{k}": relation, f"rhs{k}": right}
    for name, text in names.items():
        reference = re.sub(r"(?:^|(?<=,))(?=[A-Z][0-9])", "'My model'!", str(text))
        sheet.defined_names.add(DefinedName(f"solver_{name}", attr_text=reference))
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"B10": "=SUMPRODUCT(B2:D2*B6:D6)+(B3*B7+C7*C3)+2*D7*D3/2"},
        {"limits": [*LIMITS, ("B6:D7", 4, "integer"), ("B6:D7", 3, "0")]},
        {"limits": [*LIMITS, ("B6:D7", 3, "0")], "negatives": 2},
        {"limits": [*LIMITS, ("B6:D7", 4, "integer")], "F6": 20.5, "B9": 9.5},
        {"limits": [("F6:F7", 3, "E6:E7"), ("B8:D8", 2, "B9:D9")]},
    ],
)
def test_the_model_gives_the_problem(options):
    assert read(solver_book(**options)) == CLEAN


@pytest.mark.parametrize("order", [1, -1])
def test_a_total_may_lie_between_two_limits(order):
    problem = read(solver_book(limits=[*LIMITS, ("E6:E7", 3, "5"), ("B8", 1, "12")][::order]))
    limits = {"supply_min": [5, 5], "demand_max": [12, None, None], "demand_is": [">="] * 3}
    assert problem == fbsm.Problem(CLEAN.costs, CLEAN.supply, CLEAN.demand, **limits)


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
    ("options", "name", "words"),
    [
        ({"limits": [*LIMITS, ("B6+C7", 1, "12")]}, "constraint 3", "B6+C7 <= 12"),
        ({"limits": [*LIMITS, ("B10", 1, "500")]}, "constraint 3", "(B10 is '=SUMPRODUCT(B2:D3,B6:D7)')"),
        ({"limits": [*LIMITS, ("#REF!", 1, "5")]}, "constraint 3", "#REF! <= 5"),
        ({"limits": [*LIMITS, ("#REF!", 5, "binary")]}, "constraint 3", "#REF! binary"),
        ({"limits": [*LIMITS, ("B6:D7", 6, "AllDifferent")]}, "constraint 3", "all different"),
        ({"limits": [*LIMITS, ("H1", 3, "5")], "H1": "=B6+C7"}, "constraint 3", "limits on each place"),
        ({"limits": [*LIMITS, ("B6", 3, "-5")]}, "constraint 3", "never negative"),
        ({"limits": [*LIMITS, ("B6", 1, "H1")], "H1": "no limit"}, "constraint 3", "'no limit'"),
        ({"limits": [*LIMITS, ("H1", 1, "9")], "H1": "=MAX(B6:D7)"}, "constraint 3", "in H1 uses MAX"),
        ({"limits": [*LIMITS, ("H1:H2", 1, "9")], "H1": "=B6", "H2": "=B6+C7"}, "constraint 3", "H1:H2 <= 9"),
        ({"negatives": 2}, "negatives", "be negative"),
        ({"B10": "=SUMPRODUCT(B2:D3,B6:D7)+70"}, "constant", "70 in the Solver objective B10"),
    ],
)
def test_a_part_that_cannot_be_kept_is_named_and_the_rest_is_read_without_it(options, name, words):
    data = solver_book(**options)
    with pytest.raises(InputError, match=re.escape(words)) as caught:
        read(data)
    book = workbook.book(data, None, "book")
    (reading,) = solver.proposals(book, book.workings)
    assert [part.name for part in reading.unfollowed] == [name] and "None" not in str(caught.value)
    assert problem_from(reading, Spelling()) == CLEAN


@given(programmes())
def test_the_total_is_that_of_the_programme(programme):
    m, n = len(programme.supply), len(programme.demand)
    last = "BCD"[n - 1]

    def table(top):
        return f"B{top}:{last}{top + m - 1}"

    # Tables start at row 1 (costs), 11 (plan), 21 (limits), 31 (switches) and 41 (their costs).
    cells = {"A50": f"=SUMPRODUCT({table(1)},{table(11)})"}
    plan, limits = [table(11)], []
    for i, (relation, amount) in enumerate(programme.supply):
        cells |= {f"F{11 + i}": f"=SUM(B{11 + i}:{last}{11 + i})", f"G{11 + i}": amount}
        if programme.opens == "source":
            cells |= {f"H{11 + i}": f"=F{11 + i}-I{11 + i}*{BIG}", f"J{11 + i}": programme.fixed[i][0]}
        limits.append((f"F{11 + i}", RELATIONS[relation], f"G{11 + i}"))
    for column, (relation, amount) in zip("BCD", programme.demand, strict=False):
        cells |= {f"{column}15": f"=SUM({column}11:{column}13)", f"{column}16": amount}
        limits.append((f"{column}15", RELATIONS[relation], f"{column}16"))
    for i, j in itertools.product(range(m), range(n)):
        column = "BCD"[j]
        cells |= {f"{column}{1 + i}": programme.costs[i][j], f"{column}{21 + i}": programme.most[i][j]}
        if programme.opens == "route":
            cells[f"{column}{21 + i}"] = f"={programme.most[i][j]}*{column}{31 + i}"
            cells[f"{column}{41 + i}"] = programme.fixed[i][j]
    limits.append((table(11), 1, table(21)))
    if programme.opens:
        switches, charges = (table(31), table(41))
        if programme.opens == "source":
            switches, charges = f"I11:I{10 + m}", f"J11:J{10 + m}"
            limits.append((f"H11:H{10 + m}", 1, "0"))
        cells["A50"] += f"{'-' if programme.maximise else '+'}SUMPRODUCT({switches},{charges})"
        plan.append(switches)
        limits.append((switches, 5, "binary"))
    if programme.is_whole:
        limits.append((table(11), 4, "integer"))
    data = solver_book([], ",".join(plan), "A50", limits, 1 if programme.maximise else 2, **cells)
    assert_same_total(data, programme)


PLANTS = [
    ["Cost", "X", "Y", "Capacity", "Fixed", "", "Open", "X", "Y", "Sent", "Room"],
    ["P", 1, 9, 30, 100, "P", 0, 0, 0, "=H2+I2", "=G2*D2"],
    ["Q", 8, 2, 30, 50, "Q", 0, 0, 0, "=H3+I3", "=G3*D3"],
    ["Demand", 10, 15, "", "", "", "", "=H2+H3", "=I2+I3"],
    ["=SUMPRODUCT(B2:C3,H2:I3)+SUMPRODUCT(E2:E3,G2:G3)"],
]
OPENING = [("G2:G3", 5, "binary"), ("H4:I4", 2, "B4:C4")]


@pytest.mark.parametrize(
    "links",
    [
        [("J2:J3", 1, "K2:K3")],
        [("K2:K3", 3, "J2:J3"), ("G2+G3", 1, "2")],
        [("H2:I2", 1, "K2"), ("H3:I3", 1, "K3"), ("J2:J3", 1, "D2:D3")],
        [("H2:I2", 1, "K2"), ("H3:I3", 1, "K3"), ("J2:J3", 3, "0")],
    ],
)
@pytest.mark.filterwarnings("error")
def test_plant_location_is_read_as_fixed_costs_and_leaves_no_number_out(links):
    problem = read(solver_book(PLANTS, "G2:I3", "A5", OPENING + links))
    # Q alone costs 50 + 80 + 30, P alone 100 + 10 + 135, and both 150 + 10 + 30.
    assert (fbsm.solve(problem).score, problem.sources) == (160, ("P", "Q"))


@pytest.mark.parametrize(
    "rule", [("G2+G3", 1, "1"), ("G2+G3", 3, "2"), ("G2", 2, "1"), ("G2", 1, "G3"), ("J2:J3", 3, "G2:G3")]
)
def test_a_rule_on_what_is_open_is_refused(rule):
    with pytest.raises(InputError, match=r"constraint 4.*binary variable"):
        read(solver_book(PLANTS, "G2:I3", "A5", [*OPENING, ("J2:J3", 1, "K2:K3"), rule]))


def test_switches_that_are_not_binary_are_refused():
    with pytest.raises(InputError, match="Solver"):
        read(solver_book(PLANTS, "G2:I3", "A5", [OPENING[1], ("J2:J3", 1, "K2:K3"), ("G2:G3", 1, "1")]))


def test_binary_shipments_are_at_most_one():
    data = solver_book(limits=[*LIMITS, ("B6:D7", 5, "binary")], B9=2, C9=1, D9=0)
    assert fbsm.solve(read(data)).score == 4 + 5 + 3


def test_a_column_of_weights_goes_with_every_column_of_the_plan():
    problem = read(solver_book(B10="=SUMPRODUCT((B2:D3+H2:H3)*B6:D7)/2", H2=10, H3=1))
    assert problem.costs == fbsm.Problem([[7, 8, 9.5], [3, 2, 4]], [20, 30], [10, 25, 15]).costs


def test_a_plan_in_two_tables():
    days = {"B9": "=B6+B7", "C9": "=C6+C7", "D9": "=F6+F7", "E9": "=G6+G7"}
    sent = {"A6": "=B6+C6", "A7": "=B7+C7", "A8": "=F6+G6", "A9": "=F7+G7"}
    objective = "=SUMPRODUCT(B2:C3,B6:C7)+SUMPRODUCT(B2:C3,F6:G7)"
    limits = [("A6:A9", 1, "7"), ("B9:E9", 2, "5")]
    data = solver_book(MATRIX[:3], "B6:C7,F6:G7", "B10", limits, B10=objective, **days, **sent)
    assert fbsm.solve(read(data)).score == 2 * (5 * 4 + 5 * 3)


def with_names(data, names):
    written = "".join(f'<definedName name="{name}">{text}</definedName>' for name, text in names.items())
    return edited(data, b"</definedNames>", f"{written}</definedNames>".encode())


def test_nested_names_are_counted_before_they_are_followed():
    def doubling(depth):
        names = {f"n_{k}": f"n_{k + 1}+n_{k + 1}" for k in range(depth)} | {f"n_{depth}": "0.125"}
        return with_names(solver_book(B10="=n_0*SUMPRODUCT(B2:D3,B6:D7)"), names)

    assert read(doubling(3)) == CLEAN
    with pytest.raises(fbsm.LimitError, match="the name 'n_0'"):
        read(doubling(60))
    with pytest.raises(InputError, match="too deeply"):
        read(with_names(solver_book(B10="=loop+B6"), {"loop": "loop+1"}))


def test_a_model_of_the_whole_workbook_is_followed():
    data = solver_book(limits=[*LIMITS, ("C6", 2, "0")])
    assert read(edited(data, b' localSheetId="0"', b"")).costs[0][1] is None


def test_a_model_whose_plan_was_deleted_is_no_model():
    assert read(solver_book(ROWS, "#REF!")) == CLEAN


def test_a_hidden_model_of_the_visible_numbers_is_refused():
    book, stream = openpyxl.load_workbook(io.BytesIO(solver_book(F6="=Data!E2"))), io.BytesIO()
    book["My model"].sheet_state, data = "hidden", book.create_sheet("Data")
    for row in ROWS:
        data.append(row)
    book.active = data
    book.save(stream)
    with pytest.raises(InputError, match=r"Solver model of sheet 'My model'.*hidden"):
        read(stream.getvalue())
    assert read(stream.getvalue(), sheet="Data") == CLEAN


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"C2": "#N/A"}, "row 2, column 3: found '#N/A'"),
        ({"C2": None}, "mark a forbidden route"),
        ({"limits": LIMITS[1:]}, "the total of the source S1"),
        ({"sense": 3}, "neither a minimum nor a maximum"),
        ({"objective": "H20"}, "objective H20, .* does not depend on the plan"),
        ({"objective": "#REF!"}, "no longer there"),
        ({"plan": "B6:D6,#REF!"}, "no longer there"),
        ({"B10": "=B2:D3*B6:D7"}, "in B10 gives a whole range"),
        ({"B10": "=2*SUMPRODUCT(B2:D3,B6:D7)", "B2": "(1,2,4)"}, "computes with the text"),
        ({"limits": [LIMITS[0], ("B8:D8", 2, "9.5"), ("B6:D7", 4, "integer")]}, "B6:D7 integer.*whole"),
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
