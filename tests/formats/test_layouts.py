import re
import shlex
import warnings
from contextlib import suppress

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import fbsm
from fbsm import InputError, InputWarning, LimitError
from tests.formats.samples import CLEAN, CSV, ROWS, numbers_of, read, xlsx
from tests.formats.writings import LAYOUTS, NAMED, as_ampl, as_html, as_text

ROUTES = "plant,market,cost\nS1,D1,4\nS1,D2,6\nS1,D3,9\nS2,D1,5\nS2,D2,3\nS2,D3,7\n"
MATRIX = ",D1,D2,D3\nS1,4,6,9\nS2,5,3,7\n"
PLAN = [["", "D1", "D2", "D3", "Supply"], ["S1", 10, 10, 0, 20], ["S2", 0, 15, 15, 30], ROWS[3]]


def notes_of(content, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        problem = read(content, **options)
    return problem, " ".join(str(warning.message) for warning in caught if warning.category is InputWarning)


def by_label(problem):
    """The same whatever order the places are in."""
    sources, destinations = problem.sources, problem.destinations
    costs = {
        (a, b): c
        for a, row in zip(sources, problem.costs, strict=True)
        for b, c in zip(destinations, row, strict=True)
    }
    return (
        costs,
        dict(zip(sources, problem.supply, strict=True)),
        dict(zip(destinations, problem.demand, strict=True)),
    )


@pytest.mark.parametrize("delimiter", [";", "\t", " ", "   ", ","])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_is_read(layout, delimiter):
    problem = fbsm.example("textbook")
    assert by_label(read(as_text(LAYOUTS[layout](problem), delimiter))) == by_label(problem)


@st.composite
def generated(draw, kinds=("crisp", "crisp", "triangular", "interval"), clear=False):
    """A clear problem is balanced and not square, so that its parts are known without their names."""
    problem = fbsm.generate(
        *draw(st.lists(st.integers(2, 5), min_size=2, max_size=2, unique=clear)),
        kind=draw(st.sampled_from(kinds)),
        spreads="free",
        balance="balanced" if clear else draw(st.sampled_from(["balanced", "surplus", "shortage"])),
        seed=draw(st.integers(0, 10**6)),
    )
    closed = draw(st.sets(st.tuples(st.integers(0, 4), st.integers(0, 4)), max_size=2))
    costs = [
        [None if (i, j) in closed else c for j, c in enumerate(row)] for i, row in enumerate(problem.costs)
    ]
    return fbsm.Problem(costs, [a * 10 for a in problem.supply], [b * 10 for b in problem.demand])


@st.composite
def files(draw, rows, clear=False):
    """The rows with titles, notes and offsets, in any container. A clear file has no stray number."""
    titles, notes = [["Week 12"], [], ["Our deliveries"]], [["Checked by us"], []]
    if not clear:
        titles, notes = [*titles, ["Exercise", "3"]], [*notes, ["Source: survey", "2025"]]
    titles = draw(st.lists(st.sampled_from(titles), max_size=3))
    notes = draw(st.lists(st.sampled_from(notes), max_size=2))
    offset = [""] * draw(st.integers(0, 2))
    rows = [[*offset, *row] for row in [*titles, *rows, *notes]]
    return draw(st.sampled_from([as_text, lambda r: as_text(r, "\t"), as_html, lambda r: xlsx(Sheet=r)]))(
        rows
    )


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=settings().max_examples // 3)
@given(data=st.data())
def test_a_layout_with_one_reading_reads_back_the_same(layout, data):
    problem = data.draw(generated(clear=layout not in NAMED))
    content = data.draw(files(LAYOUTS[layout](problem), clear=True))
    same = by_label if layout in NAMED else numbers_of
    assert same(read(content)) == same(problem), content


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=settings().max_examples // 2)
@given(problem=generated(), data=st.data())
def test_a_layout_reads_back_the_same_or_is_refused(layout, problem, data):
    """A stray number or a square shape can give a second reading. The test above allows no refusal."""
    content = data.draw(files(LAYOUTS[layout](problem)))
    with suppress(InputError):
        same = by_label if layout in NAMED else numbers_of
        assert same(read(content)) == same(problem), content


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=settings().max_examples // 2)
@given(problem=generated(), data=st.data())
def test_a_spoilt_cell_is_never_read_past(layout, problem, data):
    rows = LAYOUTS[layout](problem)
    costs = {str(cost) for row in problem.costs for cost in row}
    cells = [(row, k) for row in rows[1:] for k, cell in enumerate(row) if cell in costs]
    assume(cells)
    row, k = data.draw(st.sampled_from(cells))
    # Bare lines that lose their last cell can be another problem, in good form.
    row[k] = data.draw(st.sampled_from(["#REF!", "1O", "" if layout in NAMED or k < len(row) - 1 else "?"]))
    with pytest.raises(InputError):
        read(as_text(rows))


@given(generated(kinds=["crisp"]))
def test_ampl_data_reads_back(problem):
    assert by_label(read(as_ampl(problem))) == by_label(problem)


@pytest.mark.parametrize(
    "costs",
    [
        "param cost (tr) : S1 S2 := D1 4 5 D2 6 3 D3 9 7;",
        "param cost := S1 D1 4, S1 D2 6, S1 D3 9, S2 D1 5, S2 D2 3, S2 D3 7;",
        "param cost := [S1,*] D1 4 D2 6 D3 9 [S2,*] D1 5 D2 3 D3 7;",
        "param cost default 4 := [S1,D2] 6 [S1,D3] 9 [S2,D1] 5 [S2,D2] 3 ['S2',D3] 7;",
        "param cost : D1 D2 := S1 4 6 S2 5 3 /* more */ : D3 := S1 9 S2 7; # the end",
        "param : LINKS : cost :=\nS1 D1 4\nS1 D2 6\nS1 D3 9\nS2 D1 5\nS2 D2 3\nS2 D3 7;",
    ],
)
def test_ampl_forms(costs):
    text = f"param: I: supply := S1 20 S2 30;\nparam demand := D1 10 D2 25 D3 15;\nparam f := 90;\n{costs}"
    problem, notes = notes_of(text)
    assert by_label(problem) == by_label(CLEAN) and "param f" in notes


@pytest.mark.parametrize(
    "text",
    [
        "/* 17 Nov 2025 */\nc = [\n [4, 6, 9], // first\n [5, 3, 7]];\na = [20, 30];\nb = [10, 25, 15];",
        "demand = [10 25 15]; supply = [20; 30]; % two\ncost = [4 6 9; 5 3 7];",
        "supply = np.array([20., 30.])\ndemand = [10, 25, 15]\ncosts = np.array([[4, 6, 9],\n  [5, 3, 7]])",
    ],
)
def test_named_arrays(text):
    assert read(text) == CLEAN


def test_html_with_spans_and_markup():
    page = """<p>Week 3</p><table><caption>Costs</caption>
    <tr><th rowspan=2>Source<th colspan=3>Destination<th rowspan=2>Supply
    <tr><th>D<sub>1</sub><th>D2<th>D3
    <tr><td>S1<td><b>4</b><td>6<td>9<td>20<tr><td>S2<td>5<td>3<td>7<td>30
    <tr><td>Demand<td>10<td>25<td>15<td>&nbsp;</table>"""
    assert read(page) == CLEAN
    with pytest.raises(InputError, match=r"found '4 \| 10'"):
        read(page.replace("<b>4</b>", "4<sub>10</sub>"))


def test_a_missing_lane_is_forbidden_and_labels_match_in_any_case():
    text = (
        ROUTES.replace("S2,D2,3\n", "")
        + "\nplant,supply\ns1,20\ns2,30\n\nmarket,demand\nD1,10\nD2,25\nD3,15\n"
    )
    assert [list(row) for row in read(text).costs] == [
        list(CLEAN.costs[0]),
        [fbsm.Crisp(5), None, fbsm.Crisp(7)],
    ]


def test_a_place_spelled_in_two_ways_has_its_supply_once():
    assert read(as_text(NAMED["lanes"](CLEAN)).replace("S1;D2", "s1.;D2")) == CLEAN


def test_three_files_and_three_sheets(tmp_path):
    (tmp_path / "a.csv").write_text("plant,town,capacity\nS1,Ayr,20\nS2,Ely,30\n")
    (tmp_path / "b.csv").write_text("D1,D2,D3\n10,25,15\n")
    for costs in (ROUTES, MATRIX):
        assert read(costs, supply=tmp_path / "a.csv", demand=tmp_path / "b.csv") == CLEAN
        rows = [line.split(",") for line in costs.split()]
        assert (
            read(
                xlsx(
                    A=[["", "Stock"], ["S1", 20], ["S2", 30]],
                    Demand=[["D1", 10], ["D2", 25], ["D3", 15]],
                    C=rows,
                )
            )
            == CLEAN
        )
    with pytest.raises(InputError, match="labels of the supplies"):
        read(MATRIX.replace("S", "T"), supply=tmp_path / "a.csv", demand=tmp_path / "b.csv")


def test_lines_may_break_anywhere_after_the_sizes():
    assert read("2 3\n20\n30 10 25\n15 4 6 9 5\n3 8\n").demand == CLEAN.demand


def test_equal_sizes_put_the_supplies_first():
    problem, notes = notes_of("20 30\n\n25 24\n\n4 6\n5 3\n")
    assert [a.value for a in problem.supply] == [20, 30] and "supplies are assumed to come first" in notes


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (
            ",D1,D2,D3,Supply,Founded\nS1,4,6,9,20,1901\nS2,5,3,7,30,1902\nDemand,10,25,15,,\n",
            "'Founded' at F2:F3",
        ),
        (CSV + "\nWeek,12\n", "'Week' at B6"),
        (xlsx(Data=ROWS, Old=[[1, 2], [3, 4]]), "Old!A1:B2"),
        (
            as_text([[*row, "7" if k else "Km"] for k, row in enumerate(NAMED["lanes"](CLEAN))]),
            "'Km' at F2:F7",
        ),
        (xlsx(Rates=[row[:4] for row in ROWS[:3]], Sheet2=PLAN), "Sheet2!B2:D3"),
    ],
    ids=["column", "note", "sheet", "lanes", "plan"],
)
def test_every_number_is_used_or_named(content, named):
    problem, notes = notes_of(content)
    assert problem == CLEAN and named in notes


@pytest.mark.parametrize("layout", NAMED)
def test_a_file_with_nothing_spare_has_no_note(layout):
    assert notes_of(as_text(NAMED[layout](CLEAN)))[1] == ""


def test_shipments_are_not_taken_for_costs():
    with pytest.raises(InputError, match="add up to the amounts"):
        read(xlsx(Shipments=PLAN))
    assert "are they a plan" in notes_of(as_text([list(map(str, row)) for row in PLAN]))[1]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (as_text(NAMED["lanes"](CLEAN)) + "S1;D1;5;20;10\n", "this lane has two"),
        (as_text(NAMED["lanes"](CLEAN)).replace("S1;D2;6;20", "S1;D2;6;21"), "S1 has one amount"),
        (
            as_text(NAMED["lanes"](CLEAN)).replace("D2;6", "D2;"),
            r"row 3 \(S1\), column 3 \(D2\): found nothing",
        ),
        (
            as_text(NAMED["lanes and lists"](CLEAN)).replace("S2;D3", "S9;D3"),
            "found 'S9', expected a place that has a supply",
        ),
        (
            as_text(NAMED["lists"](CLEAN)).replace("D3;15", "D4;15"),
            "found 'D3', expected a place that has an amount",
        ),
        ("supply\n20 30\ndemand\n10 25 15\ncosts\n4 6\n5 3\n", "2 rows of 3 costs.*but found a 2×2 matrix"),
        ("0 5 7\n5 0 2\n7 2 0\n", "a 3×3 matrix at A1:C3, and no supplies or demands"),
        (",0,1,2\n0,4,6,9\n1,5,3,7\n2,1,1,1\n", "a 3×3 matrix at B2:D4"),
        (",D1,D2,Supply\nS1,3,11,5\nS2,1O,-,5\nS3,4,7,1\nDemand,4,6,\n", "found '1O'"),
        ("3;2\n2;19\n-;11\n-;1O\n260;220;160\n290;350\n", "expected"),
        ("param supply := a 1 b;", "row 1: .*a parameter with up to two indices"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


@pytest.mark.parametrize(
    "content",
    [
        "7 3 9 6\n4 8 5 11\n10 6 2 7\n5 6 7 8\n30 40 50\n",
        ";100;200;300\n20;4;6;9\n30;5;3;7\n",
        "4,6,9,200\n5,3,7,300\n10,25,15,0\n",
        "supply\n20 30\ndemand\n10 25 15\n\n4 6 9\n5 3 7\n\n1 2 3\n4 5 6\n",
        "from,to,road cost,rail cost,supply,demand\nA,X,1,2,5,4\nA,Y,3,4,5,6\nB,X,5,6,5,4\nB,Y,7,8,5,6\n",
        xlsx(Shipments=PLAN),
        xlsx(
            **{
                "Unit costs": [row[:4] for row in ROWS[:3]],
                "Week 1": [PLAN[0], ["S1", 1, 1, 0, 20], *PLAN[2:]],
            }
        ),
    ],
    ids=["two orders", "margins first", "corner", "two matrices", "two columns", "plan", "rival"],
)
def test_each_set_of_options_in_the_advice_works(content, cli, tmp_path):
    (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
    refusal = cli("show", "file")
    ways = re.findall(r"give ((?:--(?:costs|supply|demand) (?:'[^']*'|[\w!:]+) ?)+)", refusal.err)
    runs = [cli("show", "file", "--format", "json", *shlex.split(way)) for way in ways]
    assert refusal.status == 2 and ways
    assert [run.status for run in runs] == [0] * len(ways) and len({run.out for run in runs}) == len(ways)


@pytest.mark.parametrize(
    ("text", "advice", "followed", "options"),
    [
        (MATRIX, "with --supply and --demand", None, {"supply": "a.txt", "demand": "b.txt"}),
        (ROUTES, "with --supply and --demand", None, {"supply": "S.csv", "demand": "D.csv"}),
        (CSV.rpartition("Demand")[0], "give it with --demand", None, {"demand": "b.txt"}),
        (CSV.rpartition("Demand")[0], "add one", CSV, {}),
        (MATRIX + "Demand,10,25,15\n", "give it with --supply", None, {"supply": "a.txt"}),
        (CSV.replace("Demand", "S3"), "name it Demand", CSV, {}),
        (CSV.replace("Supply", "D4"), "name it Supply", CSV, {}),
        (
            "4,6,9,,20\n5,3,7,,30\n\n\n1,2\n,,10,25,15,7,7",
            "Name the three parts",
            None,
            {"costs": "A1:C2", "supply": "E1:E2", "demand": "C6:E6"},
        ),
    ],
)
def test_the_other_advice_works(text, advice, followed, options, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, amounts in {
        "a.txt": "20 30",
        "b.txt": "10\n25\n15",
        "S.csv": "S1,20\nS2,30",
        "D.csv": "D1,10\nD2,25\nD3,15",
    }.items():
        (tmp_path / name).write_text(amounts)
    with pytest.raises(InputError, match=advice):
        read(text)
    assert read(followed or text, **options) == CLEAN


@pytest.mark.parametrize("text", [MATRIX, ROUTES, "4 6 9\n5 3 7\n", "2 3\n4 6 9\n5 3 7\n"])
def test_an_assignment(text):
    with pytest.raises(InputError, match=r"--assignment|--costs"):
        read(text)
    assert read(text, assignment=True) == fbsm.Problem(CLEAN.costs, [1, 1], [1, 1, 1])


def test_ranges():
    book = xlsx(**{"My data": ROWS, "Other": [["x"]]})
    ranges = {"costs": "'My data'!A1:D3", "supply": "my data!$E$2:$E$3", "demand": "My data!B4:D4"}
    assert read(book, **ranges) == CLEAN
    for change, words in (
        ("B2:D3", "such as My data!B2:D3"),
        ("My data!X1:Y2", "holds numbers"),
        ("?", "a file, or"),
    ):
        with pytest.raises(InputError, match=words):
            read(book, **ranges | {"costs": change})


def test_show_says_where_each_part_came_from(cli):
    run = cli("show", "textbook.csv")
    assert all(
        text in run.out
        for text in (
            "a table with a supply column and a demand row",
            "B2:E4",
            "F2:F4",
            "B5:E5",
            "total supply is 34",
        )
    )
    assert cli("show", "textbook.csv", "--format", "csv").out == fbsm.to_csv(fbsm.example("textbook"))


def test_a_file_of_amounts_is_never_overwritten(cli, tmp_path):
    (tmp_path / "b.csv").write_text("5,8,7,14")
    status, _, err = cli("solve", "textbook.csv", "--demand", "b.csv", "-o", "b.csv")
    assert status == 2 and "not also the input" in err and (tmp_path / "b.csv").read_text() == "5,8,7,14"


def test_lanes_between_too_many_places_are_refused():
    with pytest.raises(LimitError, match="cells"):
        read("from,to,cost,supply,demand\n" + "".join(f"a{k},b{k},1,1,1\n" for k in range(3000)))


@pytest.mark.parametrize("layout", ["table", "lanes", "SDC, with sizes", "lists", "margins first"])
def test_a_large_file_reads_as_a_small_one_does(layout):
    problem = fbsm.generate(70, 130, kind="triangular", spreads="free")
    assert numbers_of(read(as_text(LAYOUTS[layout](problem)))) == numbers_of(problem)


@pytest.mark.parametrize("names", [("Costs", "Shipments"), ("", "")])
@pytest.mark.parametrize("order", [1, -1])
def test_costs_and_a_plan_on_one_sheet(names, order):
    costs, plan = (
        [[name, *rows[0][1:]], *rows[1:], []] for name, rows in zip(names, (ROWS, PLAN), strict=True)
    )
    first, second = (costs, plan)[::order]
    assert read(xlsx(Sheet=[*first, *second])) == CLEAN


def test_as_pandas_writes_them(tmp_path):
    (tmp_path / "a.csv").write_text(",0\nS1,20\nS2,30\n")
    (tmp_path / "b.csv").write_text(",0\n0,10\n1,25\n2,15\n")
    text = ",0,1,2\nS1,4,6,9\nS2,5,3,7\n"
    assert numbers_of(read(text, supply=tmp_path / "a.csv", demand=tmp_path / "b.csv")) == numbers_of(CLEAN)
    assert "counts up like a header" in notes_of("0,1,2\n9,2,7\n6,4,3\n", assignment=True)[1]


@pytest.mark.parametrize("extra", ["Average,4.5,4.5,8", "Demand,1,1,1"])
def test_a_margin_is_no_part_of_an_assignment(extra):
    assert read(MATRIX + extra, assignment=True).shape == (2, 3)


def test_lanes_with_a_total_and_one_list_of_all_places():
    places = "node,supply,demand\nS1,20,0\nS2,30,0\nD1,0,10\nD2,0,25\nD3,0,15\n"
    assert read(f"{ROUTES}Total,,34\n\n{places}") == CLEAN


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a = [1, 2]\nb = [2, 1]\nc = np.array([[8,6],[9,12]]).T", "no code is run"),
        ("a = [1, 2]\nb = [2, 1]\nc = [[8,6],[9,12]]\na[0] = 60", "no code is run"),
        (as_ampl(CLEAN) + "let a['S1'] := 60;", "no command is run"),
        (
            "param supply := a 1 b 2;\nparam demand := x 1 y 2;\nparam cost := a x 8 a y 6 b x 9 B y 1;",
            "each place once",
        ),
        ("9,2,7o\n6,4,3\n5,8,1\n", "7o"),
    ],
)
def test_what_would_change_the_numbers_is_never_passed_over(text, words):
    with pytest.raises(InputError, match=words):
        read(text)
