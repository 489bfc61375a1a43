"""Each line beside a problem is used, set aside, or in doubt."""

import io
import re
import shlex
import warnings
from fractions import Fraction

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fbsm
from tests.formats.samples import read, xlsx
from tests.formats.writings import as_html, as_text

COSTS, SUPPLY, DEMAND = [[4, 6, 9], [5, 3, 7]], [50, 60], [30, 40, 25]
SOURCES, DESTINATIONS = ["Leeds", "York"], ["Bath", "Ely", "Hull"]
ROUTES = [(a, b, COSTS[i][j]) for i, a in enumerate(SOURCES) for j, b in enumerate(DESTINATIONS)]
VALUES = {"route": [21, 22, 23, 24, 26, 27], "source": [11, 12], "destination": [13, 14, 15]}
NOTHING = ("", [""] * 6)


def problem(**conditions):
    return fbsm.Problem(COSTS, SUPPLY, DEMAND, SOURCES, DESTINATIONS, **conditions)


def beside(rows, line):
    head, values = line
    return [[*row, cell] for row, cell in zip(rows, [head, *values], strict=False)] if head else rows


def lists(source=NOTHING, destination=NOTHING):
    plants = beside([["Plant", "Supply"], *zip(SOURCES, SUPPLY, strict=True)], source)
    markets = beside([["Market", "Demand"], *zip(DESTINATIONS, DEMAND, strict=True)], destination)
    return [[], *plants, [], *markets]


def matrix(name, values):
    return [[name, *DESTINATIONS], [SOURCES[0], *values[:3]], [SOURCES[1], *values[3:]]]


def as_lanes(route=NOTHING, **places):
    return [*beside([["From", "To", "Cost"], *ROUTES], route), *lists(**places)]


def as_blocks(route=NOTHING, **places):
    further = [[], *matrix(*route)] if route[0] else []
    return [*matrix("Cost", [cost for *_, cost in ROUTES]), *further, *lists(**places)]


def as_tableau(route=NOTHING, source=NOTHING, destination=NOTHING, inside=False):
    rows, supply = matrix("", [cost for *_, cost in ROUTES]), ("Supply", SUPPLY)
    rows = beside(beside(rows, source), supply) if inside else beside(beside(rows, supply), source)
    margins = [["Demand", *DEMAND], *([[destination[0], *destination[1]]] if destination[0] else [])]
    return [*rows, *(margins[::-1] if inside else margins), *([[], *matrix(*route)] if route[0] else [])]


def as_a_second_list(route=NOTHING, source=NOTHING, destination=NOTHING):
    ends = [["From", "To"], *(lane[:2] for lane in ROUTES)]
    tables = [
        (ends, route),
        ([["Plant"], *zip(SOURCES)], source),
        ([["Market"], *zip(DESTINATIONS)], destination),
    ]
    return [*as_tableau(), *(row for rows, line in tables if line[0] for row in ([], *beside(rows, line)))]


LAYOUTS = {"lanes": as_lanes, "blocks": as_blocks, "tableau": as_tableau, "second list": as_a_second_list}
each_layout = pytest.mark.parametrize("layout", LAYOUTS.values(), ids=list(LAYOUTS))


def text_of(rows):
    return as_text([list(map(str, row)) for row in rows])


def with_line(layout, side, head, values=None):
    return text_of(layout(**{side: (head, values or VALUES[side])}))


def as_condition(name, side):
    values = VALUES[side]
    return problem(**{name: [values[:3], values[3:]] if side == "route" else values})


def ways_out(error):
    """For each fault, the roles that its options give."""
    options = (
        re.findall(r"give --role ('[^']*'(?:\"'\"'[^']*')*|\S+?)(?=\. |$)", f.expected) for f in error.faults
    )
    return [[dict([shlex.split(way)[0].rpartition("=")[::2]]) for way in ways] for ways in options]


def refusal(content, **options):
    with pytest.raises(fbsm.InputError) as error:
        read(content, **options)
    return error.value


SURE = [
    *(
        ("route", head, "route_max")
        for head in ("Lane capacity", "Max. volume (t)", "maxFlow", "Upper limit")
    ),
    *(("route", head, "route_min") for head in ("Minimum quantity", "min_flow", "Lower bound")),
    *(("route", head, "route_fixed") for head in ("Fixed charge ($)", "Set-up cost", "fixcost")),
    *(
        ("source", head, "source_fixed")
        for head in ("Annual fixed cost", "Fixed operating costs", "Cost (fixed)")
    ),
    *(("source", head, "source_cost") for head in ("Production cost per unit", "Purchase price (€/t)")),
    *(("source", head, "holding") for head in ("Holding cost per unit per month", "Storage fee")),
    *(("destination", head, "penalty") for head in ("Penalty for unmet demand", "Stockout cost")),
]
DESCRIBING = [
    *("Distance (km)", "Transit days", "Max (days)", "Min temperature (°C)", "Lane ID", "Cost centre"),
    *("Contract no.", "On-time rate (%)", "CO2 (kg)", "Drive (min)", "Lead time", "Setup time (h)"),
]
DOUBTFUL = [
    *("Toll", "Handling fee", "Rent", "Fuel surcharge (%)", "Fixed cost per truck", "Discount", "Budget"),
    *("Truck capacity", "Committed volume", "Safety stock", "Loss (%)", "Max share (%)", "Fixed cost ($000)"),
]


@each_layout
@pytest.mark.parametrize(("side", "head", "name"), SURE)
def test_a_sure_head_is_used(layout, side, head, name):
    found = read(with_line(layout, side, head))
    assert found == as_condition(name, side) and not found.left_out


@pytest.mark.parametrize("layout", [as_lanes, as_blocks, as_tableau])
def test_the_capacity_of_a_route_is_its_maximum(layout):
    assert read(with_line(layout, "route", "Capacity")) == as_condition("route_max", "route")


def test_a_margin_may_stand_before_the_amounts():
    lines = {"source": ("Fixed cost", VALUES["source"]), "destination": ("Penalty", VALUES["destination"])}
    expected = problem(source_fixed=VALUES["source"], penalty=VALUES["destination"])
    assert read(text_of(as_tableau(**lines, inside=True))) == expected


@each_layout
@pytest.mark.parametrize("side", VALUES)
@pytest.mark.parametrize("head", DESCRIBING)
def test_what_describes_is_set_aside_and_named(layout, side, head):
    found = read(with_line(layout, side, head))
    assert found == problem() and [part.name for part in found.left_out] == [head]


@each_layout
@pytest.mark.parametrize("side", VALUES)
@pytest.mark.parametrize("head", DOUBTFUL)
def test_what_may_bind_is_refused_until_it_has_a_role(layout, side, head):
    content = with_line(layout, side, head)
    assert head in str(refusal(content))
    found = read(content, roles={head: "ignore"})
    assert found == problem() and [part.name for part in found.left_out] == [head]


@each_layout
@pytest.mark.parametrize(
    ("side", "role"), [("route", "route_max"), ("source", "holding"), ("destination", "penalty")]
)
def test_a_role_serves_a_head_that_we_do_not_know(layout, side, role):
    assert read(with_line(layout, side, "Zorp"), roles={"zorp": role}) == as_condition(role, side)


@pytest.mark.parametrize(
    "values",
    [
        ["Yes", "Yes", "No", "Yes", "Yes", "Yes"],
        [1, 1, 0, 1, 1, 1],
        ["", "", "road closed", "", "", ""],
        ["", "max 20 a week", "", "", "", "new"],
        ["kg", "t", "t", "t", "t", "t"],
        ["", "", 12, "", "", ""],
        ["", "York", "", "", "", ""],
        ["x", "x", "", "x", "x", "x"],
    ],
)
def test_cells_may_bind_under_any_head(values):
    assert "'Zorp'" in str(refusal(with_line(as_lanes, "route", "Zorp", values)))


@pytest.mark.parametrize("values", [["Yes"] * 6, ["Ann", "Bob", "Ann", "", "Cy", "Cy"], ["t"] * 6])
def test_words_that_say_nothing_of_the_plan_are_set_aside(values):
    found = read(with_line(as_lanes, "route", "Zorp", values))
    assert found == problem() and found.left_out == (fbsm.LeftOut("Zorp", "D2:D7"),)


@each_layout
@pytest.mark.parametrize(
    ("rows", "binds"),
    [
        ([["Budget", 900]], True),
        ([["Week", 12, "Max per route", 20]], True),
        ([["Cost per km", "0.5"]], True),
        ([["Note: the road from York to Ely is closed"]], True),
        ([["No route may carry more than that: at most 20 units"]], True),
        ([["Closed routes"], ["York", "Ely"]], True),
        ([["Plant", "Open?"], ["Leeds", "yes"], ["York", "no"]], True),
        ([["Truck", "Payload"], ["small", 8], ["large", 24]], True),
        ([["From", "To"], ["York", "Ely"]], True),
        ([["From", "To", "Zorp"], ["York", "Ely", 12]], True),
        ([["York to Ely", "<=", 10]], True),
        ([["Production costs are $9 at Leeds and $1 at York"]], True),
        ([["Each route can carry 20 units"]], True),
        ([["All supply must be shipped."]], True),
        ([["Only one plant may be open"]], True),
        ([["Kein Transport von York nach Ely"]], True),
        (matrix("Zorp", [1, 1, 0, 1, 1, 1]), True),
        ([["Source: a survey of 2019, p. 18. The minimum cost is 425."]], False),
        ([["The demand of each market must be met"]], False),
        ([["A firm has two plants. No route may carry more than 25 units."]], True),
        ([["x13 = 0"]], True),
        ([["The table gives the profit per unit, to be maximised"]], True),
        ([["Plant", "Discount"], ["Leeds", "5%"], ["York", "8%"]], True),
        ([["Plant", "Shipped", "", "Supply"], ["Leeds", 35, ">=", 50], ["York", 60, "<=", 60]], True),
        ([["Plant", "Shipped", "", "Supply"], ["Leeds", 35, "<=", 50], ["York", 60, "<=", 60]], False),
        ([["For example, it costs $4 to ship one unit from Leeds to Bath."]], False),
        ([["Minimize the cost. Then suppose that the entries are profits, and maximize."]], False),
        ([["How would the method change for a maximization problem?"]], False),
        ([["From", "To", "Units shipped", "Unit cost"], ["Leeds", "Bath", 30, 4]], False),
        (matrix("Least cost method", [30, 0, 20, 0, 40, 5]), False),
        ([["Total cost", 425]], False),
        ([["Answer", "=", 425]], False),
        ([["Budget", "=", 900]], True),
        ([["Total supply", 110], ["Total demand", 95]], False),
        ([["Number of supply points", 2]], False),
        ([["Leeds can give at most 50"]], False),
        ([["A dash would mark a closed route"]], False),
        (matrix("Shipments", [30, 0, 5, 0, 40, 20]), False),
    ],
)
def test_notes(layout, rows, binds):
    content = text_of([*layout(), [], *rows])
    if binds:
        (ways,) = ways_out(refusal(content))
        assert read(content, roles=ways[-1]).left_out
    else:
        assert read(content) == problem()


def test_a_note_that_says_that_0_is_no_route_binds_where_a_cost_is_0():
    content = text_of([["0 = no route"], *as_tableau()])
    assert read(content) == problem() and "0 = no route" in str(
        refusal(content.replace("Leeds;4", "Leeds;0"))
    )


def test_a_table_may_stand_beside_the_costs():
    limits = [["Route maximum"], *matrix("", VALUES["route"]), []]
    rows = [
        [*row, *[""] * (6 - len(row)), *other]
        for row, other in zip([["Costs"], *as_tableau()], limits, strict=True)
    ]
    assert read(text_of(rows)) == as_condition("route_max", "route")


@pytest.mark.parametrize(
    ("costs", "head"), [("Cost per ton", "Max trucks"), ("Cost", "Max trips"), ("Avg rate", "Max")]
)
def test_a_maximum_of_something_else_is_no_limit_on_shipments(costs, head):
    assert head in str(refusal(with_line(as_lanes, "route", head).replace("Cost", costs)))


@pytest.mark.parametrize("title", ["Maximization problem", "Profit per tonne by lane", "Objective;Max"])
def test_a_title_may_ask_for_a_maximum(title):
    assert read(f"{title}\n\n" + text_of(as_lanes()).replace("Cost", "Rate")) == problem(sense="max")


def test_costs_are_not_maximised_without_the_option(cli, tmp_path):
    (tmp_path / "a.csv").write_text("We maximise our profit\n\n" + text_of(as_lanes()))
    assert (
        "ask for the largest total" in cli("solve", "a.csv").err
        and cli("solve", "a.csv", "--maximize").status == 0
    )


def test_a_column_that_describes_is_no_part_of_a_bare_matrix():
    rows = beside(as_blocks()[:3], ("Postcode", [101, 102]))
    assert read(text_of([*rows, *lists()])) == problem()
    ((keep, ignore),) = ways_out(refusal(text_of(rows), assignment=True))
    assert "'ID'" in str(refusal("Worker,ID,Cut,Weld\nAnn,1,4,9\nBob,2,6,5\n", assignment=True))
    assert [read(text_of(rows), assignment=True, roles=way).shape for way in (keep, ignore)] == [
        (2, 4),
        (2, 3),
    ]


@pytest.mark.parametrize(
    "rows",
    [
        as_tableau(source=("Zorp", [1, 2]), inside=True),
        [*as_lanes(), ["Zorp", 95]],
        [*as_tableau(), ["Zorp", 1, 2, 3]],
    ],
)
def test_a_place_without_an_amount_or_a_lane_can_be_left_out(rows):
    ((way,),) = ways_out(refusal(text_of(rows)))
    assert read(text_of(rows), roles=way) == problem()


@pytest.mark.parametrize("write", [as_html, None])
def test_a_merged_limit_is_refused(write):
    rows = [list(map(str, row)) for row in as_lanes(route=("Max", [20, "", 9, 9, 9, 9]))]
    if write:
        content = write(rows).replace("<td>20", "<td rowspan=2>20").replace("<td>6<td>", "<td>6")
    else:
        book, stream = openpyxl.load_workbook(io.BytesIO(xlsx(Sheet=rows))), io.BytesIO()
        book.active.merge_cells("D2:D3")
        book.save(stream)
        content = stream.getvalue()
    assert "merged" in str(refusal(content))


def test_a_matrix_that_speaks_of_costs_does_not_replace_the_table_with_the_margins():
    for name in ("Total cost", "CO2 cost"):
        assert refusal(text_of([*as_tableau(), [], *matrix(name, VALUES["route"])]))


def test_remarks_in_aligned_text_do_not_move_the_heads():
    rows = as_tableau(source=("Region", ["North", "East"]))
    assert read(as_text([list(map(str, row)) for row in rows], "   ")) == problem()


def test_a_condition_may_follow_the_plan_in_a_document():
    tables = [as_tableau(), matrix("Shipments", range(6)), matrix("Route capacity", VALUES["route"])]
    found = read("".join(as_html(rows) for rows in tables))
    assert found == as_condition("route_max", "route") and found.left_out == (fbsm.LeftOut("", "table 2"),)


def test_a_cost_per_hour_is_no_cost_of_one_unit():
    assert "per hour" in str(refusal(with_line(as_tableau, "source", "Production cost per hour")))


def test_several_goods_are_not_one():
    rows = as_lanes(source=("Product", ["sand", "lime"]), destination=("Product", ["sand", "sand", "lime"]))
    assert "several products" in str(refusal(text_of(rows)))


def test_a_limit_on_days_binds_where_the_routes_have_days():
    rows = as_lanes(route=("Transit days", VALUES["route"]), destination=("Max days", VALUES["destination"]))
    assert "'Max days'" in str(refusal(text_of(rows)))


def test_a_fixed_cost_that_each_lane_of_a_source_repeats_may_be_the_source_s():
    content = with_line(as_lanes, "route", "Fixed cost", [7, 7, 7, 8, 8, 8])
    found = [read(content, roles=way) for way in ways_out(refusal(content))[0]]
    assert found == [problem(route_fixed=[[7] * 3, [8] * 3]), problem(source_fixed=[7, 8]), problem()]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (("Supply", "Demand"), ("Supply (t)", "Demand (kg)")),
        (("Supply", "Demand"), ("Weekly supply", "Monthly demand")),
        (("Supply", "Demand"), ("Supply (000)", "Demand (millions)")),
        (("Cost", "Supply"), ("Cost per pallet", "Supply (t)")),
        (("Supply", "Demand"), ("Supply (thousand tonnes)", "Demand (tonnes)")),
        (("Supply", "Demand"), ("Capacity (hours)", "Demand (units)")),
        (("Cost",), ("Rate per km",)),
        (("Cost",), ("Savings",)),
    ],
)
def test_units_that_differ_are_not_mixed(old, new):
    content = text_of(as_lanes())
    for before, after in zip(old, new, strict=True):
        content = content.replace(before, after)
    ((way,),) = ways_out(refusal(content))
    assert read(content, roles=way) == problem()


def test_thousands_over_one_margin_are_told_by_the_totals():
    content = text_of(as_lanes()).replace("Supply", "Supply (000)")
    assert read(content) == problem()
    assert "unit" in str(refusal(re.sub(r"(?m)^(Bath|Ely|Hull);(\d+)", r"\1;\g<2>000", content)))


def test_a_fixed_cost_in_thousands_fits_amounts_in_thousands():
    content = with_line(as_lanes, "source", "Fixed cost ($000)").replace("Supply", "Supply (000)")
    assert read(content) == as_condition("source_fixed", "source")


@pytest.mark.parametrize("label", ["Grand Total", "Total", "North subtotal", "All plants"])
@pytest.mark.parametrize("is_turned", [False, True])
def test_a_line_of_totals_is_no_place(label, is_turned):
    rows = as_tableau()
    rows = [*rows[:3], [label, 9, 9, 16, 110], [*rows[3], ""]]
    content = text_of(zip(*rows, strict=True) if is_turned else rows)
    ((keep, ignore),) = ways_out(refusal(content))
    assert read(content, roles=ignore) == problem() and read(content, roles=keep).shape == (3, 3)


@pytest.mark.parametrize(
    ("usual", "slip"), [("Ely", "Eli"), ("St. Ives", "St Ives"), ("Zürich", "Zurich"), ("Ely", "Ely UK")]
)
def test_a_misspelt_place_is_no_second_market(usual, slip):
    rows = [[a, b, cost, SUPPLY[k // 3], DEMAND[k % 3]] for k, (a, b, cost) in enumerate(ROUTES)]
    rows[1][1], rows[4][1] = usual, slip
    content = text_of([["From", "To", "Cost", "Supply", "Demand"], *rows])
    error = refusal(content)
    assert repr(usual) in str(error) and ways_out(error) == [[{slip: "destination"}]]
    assert read(content, roles={slip: "destination"}).shape == (2, 4)


def test_places_of_a_series_are_not_misspelt():
    assert read(
        "from,to,cost,supply,demand\nA,Shop 1,1,5,4\nB,Shop 2,2,5,4\nA,Shop A,1,5,3\nB,Shop B,1,5,3"
    ).shape == (2, 4)


@pytest.mark.parametrize(
    ("old", "new", "conditions"),
    [
        ("Demand", "Demand (>=)", {}),
        ("Supply", "Max supply", {}),
        ("Supply", "Minimum supply", {"supply_is": [">="] * 2}),
        ("Supply", "Supply (=)", {"supply_is": ["="] * 2}),
    ],
)
def test_a_relation_in_a_head_is_applied_where_it_matters(old, new, conditions):
    assert read(text_of(as_tableau()).replace(old, new)) == problem(**conditions)


@pytest.mark.parametrize("layout", [as_lanes, as_blocks])
def test_profits_are_maximised(layout):
    assert read(text_of(layout()).replace("Cost", "Profit per unit")) == problem(sense="max")


@pytest.mark.parametrize("side", ["source", "destination"])
def test_a_line_of_dashes_leaves_nothing_over(side):
    head, name = {"source": ("Holding cost", "holding"), "destination": ("Penalty", "penalty")}[side]
    found = read(with_line(as_lanes, side, head, ["-"] * len(VALUES[side])))
    assert getattr(found, name) == (None,) * len(VALUES[side])


def test_a_file_that_gives_both_amounts_has_nothing_left_out(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(xlsx(Amounts=lists()))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        found = read(text_of(as_blocks()[:3]), supply=tmp_path / "a.xlsx", demand=tmp_path / "a.xlsx")
    assert found == problem() and not found.left_out


def test_a_file_of_amounts_is_judged_too(tmp_path):
    (tmp_path / "a.csv").write_text(text_of(lists(source=("Rent", VALUES["source"]))))
    files = dict.fromkeys(("supply", "demand"), tmp_path / "a.csv")
    assert "'Rent'" in str(refusal(text_of(as_blocks()[:3]), **files))
    found = read(text_of(as_blocks()[:3]), **files, roles={"Rent": "source_fixed"})
    assert found == as_condition("source_fixed", "source")


@pytest.mark.parametrize(
    ("content", "roles", "conditions"),
    [
        (with_line(as_lanes, "route", "Capacity"), {"D2:D7": "ignore"}, {}),
        (
            with_line(as_lanes, "route", "Capacity"),
            {"D1:D7": "route_min"},
            {"route_min": [[21, 22, 23], [24, 26, 27]]},
        ),
        (
            text_of([*as_tableau(), [], [1, 2, 3], [4, 5, 6]]),
            {"A6:C7": "route_fixed"},
            {"route_fixed": [[1, 2, 3], [4, 5, 6]]},
        ),
        (
            xlsx(Main=as_tableau(), Maut=matrix("", range(6))),
            {"Maut": "route_fixed"},
            {"route_fixed": [[0, 1, 2], [3, 4, 5]]},
        ),
        (xlsx(Main=as_tableau(), Fees=matrix("", range(6))), {"Fees": "ignore"}, {}),
        (
            text_of([["start", "finish", "euros"], *ROUTES, *lists()]).replace("Supply", "lager"),
            {"start": "source", "finish": "destination", "euros": "costs", "lager": "supply"},
            {},
        ),
        (text_of([["a", "b", "c"], *ROUTES, *lists()]), {"A2:A7": "source", "B2:B7": "destination"}, {}),
        (with_line(as_lanes, "route", "Rail cost"), {"Cost": "costs"}, {}),
        (with_line(as_tableau, "source", "Capacity"), {"Supply": "supply"}, {}),
        (text_of(as_tableau()), {"B2:D3": "costs", "E2:E3": "supply", "B4:D4": "demand"}, {}),
    ],
    ids=[
        "range",
        "with its head",
        "matrix",
        "sheet",
        "no sheet",
        "heads",
        "ends",
        "costs",
        "supply",
        "parts",
    ],
)
def test_roles(content, roles, conditions):
    assert read(content, roles=roles) == problem(**conditions)


@pytest.mark.parametrize(
    ("roles", "words"),
    [
        ({"Rent": "rent"}, "expected a role: costs, supply"),
        ({"Rant": "ignore"}, "found 'Rant', expected a heading, a sheet"),
        ({"Rent": "penalty"}, "one value for each destination"),
        ({"Plant": "route_max"}, "the heading of a row or column"),
        ({"Z90:Z99": "ignore"}, "a range that is not empty"),
        ({"Rent": "costs", "Cost": "costs"}, "only one option that gives the costs"),
        ({"Rent": "costs"}, "can have the role costs"),
    ],
)
def test_a_role_that_cannot_be_followed_is_refused(roles, words):
    assert words in str(refusal(with_line(as_lanes, "source", "Rent"), roles=roles))


def test_the_option(cli, tmp_path):
    (tmp_path / "a.csv").write_text(with_line(as_lanes, "source", "Rent (x=1)"))
    assert "--role 'Rent (x=1)=source_fixed'" in cli("solve", "a.csv").err
    assert "is 448" in cli("solve", "a.csv", "--role", "Rent (x=1)=source_fixed").out
    assert "Rent (x=1) at C10:C11" in cli("solve", "a.csv", "--role", "Rent (x=1)=ignore").out
    assert "NAME=ROLE" in cli("solve", "a.csv", "--role", "ignore").err


def test_amounts_under_the_columns_belong_to_the_columns():
    found = read("5,8,6\n7,4,2\n3,5", costs="A1:B2", supply="A3:B3", demand="C1:C2")
    assert found == fbsm.Problem([[5, 7], [8, 4]], [3, 5], [6, 2])


def test_each_file_settles_its_own_decimal_mark(tmp_path):
    (tmp_path / "a.csv").write_text("Leeds;1,200\nYork;60\n")
    (tmp_path / "b.csv").write_text("Bath;30\nEly;40\nHull;25\n")
    costs = text_of(as_blocks()[:3]).replace(";4;", ";2,75;")
    assert "--decimal" in str(refusal(costs, supply=tmp_path / "a.csv", demand=tmp_path / "b.csv"))
    content = text_of(as_tableau()[:3]).replace(";4;6", ";2,75;1,200")
    assert read(content, demand=tmp_path / "b.csv").costs[0][1] == Fraction(6, 5)


def test_any_conveyance_s_table_may_have_the_margins():
    rows = [["Road"], *as_tableau(), [], *matrix("Rail", VALUES["route"]), [], ["Mode", "Capacity"]]
    found = read(text_of([*rows, ["Rail", 40], ["Road", 99]]))
    assert [each.name for each in found.conveyances] == ["Rail", "Road"]
    assert [row[0] for row in found.costs] == [21, 24, 4, 5]
    limited = read(
        text_of([*rows, ["Rail", 40], ["Road", 99], [], *matrix("Route maximum (road)", range(6))])
    )
    assert [row[1] for row in limited.route_max] == [None, None, 1, 4]


@pytest.mark.parametrize(
    ("upper", "lower", "name"),
    [
        ("Max", "quantity", "route_max"),
        ("Minimum", "(tons)", "route_min"),
        ("Fixed cost", "per year", "route_fixed"),
    ],
)
def test_a_head_may_take_two_rows(upper, lower, name):
    rows = [["", "", "Unit", upper], *as_lanes(route=(lower, VALUES["route"]))]
    assert read(text_of(rows)) == as_condition(name, "route")


@pytest.mark.parametrize("layout", [as_tableau, as_blocks])
def test_a_list_that_touches_another_has_its_own_labels(layout):
    rows = layout(source=("Plant", SOURCES[::-1]))
    k = next(k for k, row in enumerate(rows) if row[-1:] == ["Plant"])
    rows[k : k + 3] = beside(rows[k : k + 3], ("Production cost", [12, 11]))
    assert read(text_of(rows)) == as_condition("source_cost", "source")


def test_the_relations_of_both_margins_hold_together():
    content = text_of(as_tableau()).replace("Supply", "Supply (exactly)").replace("Demand", "Minimum demand")
    assert read(content) == problem(supply_is=["="] * 2, demand_is=[">="] * 3)


def test_maxima_alone_would_ship_nothing():
    content = text_of(as_tableau()).replace("Demand", "Max demand")
    ((way,),) = ways_out(refusal(content))
    assert read(content, roles=way) == problem()


def test_a_unit_may_stand_in_a_sheet_s_name_or_over_both_margins():
    rows = lists()
    book = xlsx(**{"Lanes": as_lanes()[:7], "Weekly supply": rows[1:4], "Monthly demand": rows[5:]})
    assert "unit" in str(refusal(book))
    assert (
        read(text_of(as_tableau()).replace("Supply", "Supply (000)").replace("Demand", "Demand (000)"))
        == problem()
    )


SAME_LABELS = "{},A,B\nA,1,2\nB,3,4\n\nPlant,Supply\nA,5\nB,6\n\nMarket,Demand{}\nA,7{}\nB,4{}\n"


def test_the_same_labels_on_both_sides_do_not_hide_the_direction():
    turned = read(",A,B,Demand\nA,1,2,7\nB,3,4,4\nSupply,5,6\n\nRoute maximum,A,B\nA,11,12\nB,13,14\n")
    assert (turned.costs[0][1], turned.route_max[0][1]) == (3, 13)
    assert read(SAME_LABELS.format("From/To", "", "", "")).costs[0][1] == 2
    assert "To/From" in str(refusal(SAME_LABELS.format("To/From", "", "", "")))
    assert "Fixed cost" in str(refusal(SAME_LABELS.format("", ",Fixed cost", ",8", ",9")))


def test_the_capacity_of_a_hub_may_not_be_its_supply():
    content = "from,to,cost\nA,H,1\nH,X,1\n\nsite,capacity\nA,10\nH,8\n\nmarket,demand\nX,8\n"
    ((way,),) = ways_out(refusal(content))
    assert read(content, roles=way).supply == (10, 8)


def test_the_margins_of_an_assignment_are_not_its_costs():
    found = read(",,1,1,1\n,,1,2,3\n1,ann,12,7,9\n1,bob,8,14,6\n1,cy,5,11,13\n", assignment=True)
    assert found.costs == fbsm.Problem([[12, 7, 9], [8, 14, 6], [5, 11, 13]], [1] * 3, [1] * 3).costs


def test_a_size_that_does_not_fit_an_assignment_is_a_doubt():
    assert "--costs" in str(refusal("2\n1 2\n3 4\n5 6\n7 8\n", assignment=True))
    assert not read("2\n1 2\n3 4\n", assignment=True).left_out


def test_the_routes_of_a_solid_problem_are_counted_first():
    lanes = "".join(f"a{k},b{k},c{k},1,1,1\n" for k in range(200))
    modes = "".join(f"c{k},1\n" for k in range(200))
    with pytest.raises(fbsm.LimitError, match="6,000,000"):
        read(f"from,to,mode,cost,supply,demand\n{lanes}\nmode,capacity\n{modes}")


HEADS = [*DESCRIBING, *DOUBTFUL, *(head for _, head, _ in SURE), "Capacity", "Supply", "Cost", "It's-a fee"]
LINES = {
    side: st.just(NOTHING)
    | st.tuples(st.sampled_from(HEADS), st.lists(cells, min_size=len(own), max_size=len(own)))
    for side, own in VALUES.items()
    for cells in [st.integers(1, 99) | st.sampled_from([0, "-"])]
}


@settings(max_examples=settings().max_examples * 2)
@given(
    st.sampled_from(list(LAYOUTS.values())),
    st.fixed_dictionaries(LINES),
    st.sampled_from([as_text, as_html, lambda rows: xlsx(Sheet=rows)]),
    st.data(),
)
def test_every_advised_role_works(layout, lines, write, data):
    """Any way out of each doubt leads to a problem in the end, and no line is lost on the way."""
    content, roles = write([list(map(str, row)) for row in layout(**lines)]), {}
    for _ in range(5):
        try:
            found = read(content, roles=roles)
        except fbsm.InputError as error:
            ways = ways_out(error)[0]
            assert all("expected a role" in str(fault) for fault in error.faults) or not roles, error
            if "expected a role" not in str(error):
                return
            assert ways and not set(ways[0]) & set(roles), error
            roles |= data.draw(st.sampled_from(ways))
        else:
            assert found.shape == (2, 3)
            return
    pytest.fail(f"still refused with {roles}")
