import csv
import re
from fractions import Fraction

import pytest

import fbsm
from fbsm import InputError
from fbsm.formats import building
from tests.formats.samples import read


def with_cell(text, other="1", delimiter=";"):
    return f"|D1|D2|Supply\nS1|{text}|{other}|2\nDemand|1|1|\n".replace("|", delimiter)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2,5", 2.5),
        ("0,125", 0.125),
        ("0.125", 0.125),
        (".5", 0.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234,567", 1234567),
        ("1,20,000", 120000),
        ("1'234", 1234),
        ("1\u00a0234,567", 1234.567),
        ("1\u202f234", 1234),
        ("1/3", Fraction(1, 3)),
        ("-1 1/2", -1.5),
        ("2½", 2.5),
        ("1,5E+3", 1500),
        ("−4", -4),
        ("+4", 4),
        ("１２", 12),
        ("-$4.50", -4.5),
        ("₹ 12", 12),
        ("Rs. 12", 12),
        ("4,5 €", 4.5),
        ("[2, 5]", [2, 5]),
        ("[1,200]", [1, 200]),
        ("(1;2;4)", (1, 2, 4)),
        ("(1,5; 2; 2,5)", (1.5, 2, 2.5)),
        ("(1,5, 2,5, 3,5)", (1.5, 2.5, 3.5)),
        ("(1.125,2,4)", (1.125, 2, 4)),
        ("(1,2, 4)", (1, 2, 4)),
        ("( −1 ,\u00a02, $4 )", (-1, 2, 4)),
        ("(1 2 4 7)", (1, 2, 4, 7)),
        ("[[1,2,4],[5,6,7]]", [(1, 2, 4), (5, 6, 7)]),
        ("((1;2;4);(5;6;7,5))", [(1, 2, 4), (5, 6, 7.5)]),
        ("[1, (5,6,7)]", [(1, 1, 1), (5, 6, 7)]),
    ],
)
def test_a_cell(text, value):
    assert read(with_cell(text)).costs[0][0] == fbsm.number(value)


@pytest.mark.parametrize("mark", ["-", "–", "M", "m", "x", "X", "inf", "Inf", "∞", ".", "NA", "N/A", "NaN"])
def test_forbidden_routes(mark):
    assert read(with_cell(mark)).costs[0][0] is None


@pytest.mark.parametrize(
    "text",
    [
        "5%",
        "5²",
        "(5)",
        "5-",
        "3-5",
        "1/0",
        "1/2/2024",
        "1,23,4",
        "1 2",
        "--5",
        "-inf",
        "(1,2,3,5,4)",
        "(1,2,3]",
        "[(1,2),(3,4)]",
        "1_000",
        "0x10",
    ],
)
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError, match=r"row 2 \(S1\), column 2"):
        read(with_cell(text))


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [
        ("1,200", 1200, 1.2),
        ("1.200", 1.2, 1200),
        ("[1.200, 1.300]", [1.2, 1.3], [1200, 1300]),
        ("(1, 2, 3,5)", (1, 2, 3, 5), (1, 2, 3.5)),
    ],
)
def test_two_readings_are_settled_by_the_file_or_by_an_option(text, point, comma):
    with pytest.raises(InputError, match="--decimal point"):
        read(with_cell(text))
    for mark, evidence, value in (("point", "0.5", point), ("comma", "0,5", comma)):
        assert read(with_cell(text), decimal=mark).costs[0][0] == fbsm.number(value)
        assert read(with_cell(text, evidence)).costs[0][0] == fbsm.number(value)


def test_commas_between_cells_settle_the_point_but_not_a_quoted_comma():
    assert read(with_cell("1.200", delimiter=",")).costs[0][0] == fbsm.Crisp(1.2)
    with pytest.raises(InputError, match="--decimal"):
        read(with_cell('"1,200"', delimiter=","))


def test_a_cell_may_not_contradict_the_option():
    with pytest.raises(InputError, match="decimal comma"):
        read(with_cell("2.5"), decimal="comma")


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        (["7", "-3", "M", "€2"], None),
        (["7", "2.5", "1.125", "0.1234567"], None),
        (["7", "2,5", "1,125", "1.000"], None),
        (["7", "1/3"], None),
        (["0.30000000000000004", "1.2e-05", "-", "7", "123456.78901234567", "€2"], None),
        (["(0.1,0.30000000000000004,1)", "(1.00000000000000002,1.00000000000000001,2)", "4"], "a <= b <= c"),
        (["7", "12345678901234567890"], None),
        (["(1,2,3)", "(1, 2, 3)", "4", "-", "(0.5,1,2)"], None),
        (["(1,2,3)", "(1;2,5;3)", "(1,5, 2, 3,5)"], None),
        (["[(1,2,3), (2,3,4)]", "[[1,2,3],[4,5,6]]", "(1,2,3)", "[1,2]"], None),
        (["[1,2]"] * 11 + ["(1,2,3)"], None),
        (["(1,2,3)", "(3,2,1)", "", "x7"], "found 'x7'"),
        (["1,200", "7"], "--decimal point"),
    ],
)
def test_large_tables_read_in_bulk_as_they_do_cell_by_cell(cells, fault, monkeypatch):
    rows = "".join(
        f"S{i}\t" + "\t".join(cells[(i * 5 + j) % len(cells)] for j in range(12)) + "\t1\n" for i in range(12)
    )

    def outcome(threshold):
        monkeypatch.setattr(building, "MOST_CELLS_ONE_BY_ONE", threshold)
        text = rows + "Demand" + "\t1" * 12
        if fault is None:
            return read(text)
        with pytest.raises(InputError, match=fault) as error:
            read(text)
        return error.value.faults

    assert outcome(0) == outcome(1000)


@pytest.mark.parametrize("cell", ["$4_{10}$", r"4\boxed{10}", r"\fbox{10}4", r"\makecell{4\\100}"])
def test_latex_markup_never_joins_digits(cell):
    with pytest.raises(InputError, match=r"\(S1\), column 2"):
        read(rf"\begin{{tabular}}{{lll}} & D1 & Supply \\ S1 & {cell} & 2 \\ Demand & 2 & \end{{tabular}}")


@pytest.mark.parametrize("cell", ["4<sub>10</sub>", "6<br>100"])
def test_markdown_markup_never_joins_digits(cell):
    with pytest.raises(InputError, match=r"\(S1\), column 2"):
        read(f"| |D1|Supply|\n|-|-|-|\n|S1|{cell}|2|\n|Demand|2||")


@pytest.mark.parametrize(("cell", "value"), [("$[1{,}5,7{,}8]$", [1.5, 7.8]), ("$(1{,}2{,}4)$", (1, 2, 4))])
def test_latex_commas_in_braces(cell, value):
    problem = read(rf"\begin{{tabular}}{{ll}} {cell} & 2 \\ 2 & \end{{tabular}}")
    assert problem.costs[0][0] == fbsm.number(value)


@pytest.mark.parametrize("text", ["($1,200.00)", "$(1,200.00)", "$ (1,200.00)", "(1.200,00 €)"])
def test_an_accounting_negative(text):
    assert read(with_cell(text)).costs[0][0] == fbsm.Crisp(-1200)


@pytest.mark.parametrize(
    ("text", "other", "words"),
    [
        ("(1,200)", "1", "-1200 if it is a negative amount"),
        ("(1,200.50)", "1", "-1200.5 if it is a negative amount"),
        ("(2,5)", "3,5", "-2.5 if it is a negative amount"),
        ("(35)", "1", "-35 if it is a negative amount"),
        ("-110120130", "(1,2,3)", r"turned \(110,120,130\) into this"),
        ("110,120,130", "(1,2,3)", r"turned \(110,120,130\) into this"),
        ("-5100", "[1,2]", r"turned \(5,100\) into this"),
        ("(200,250,300;200,250,350;0.5)", "1", "with a height"),
        ("[200,250,300, 400,450,500, 7]", "1", "its points in order"),
    ],
)
def test_a_cell_that_is_likely_something_else_is_refused(text, other, words):
    with pytest.raises(InputError, match=words):
        read(with_cell(text, other))


def test_commas_between_rising_levels_are_never_thousands():
    assert read(with_cell("(200,250,300;200,250,350)")).costs[0][0].levels == (200, 200, 250, 300, 350)
    assert read(with_cell("(1,200,000; 1,300,000)")).costs[0][0] == fbsm.Interval(1_200_000, 1_300_000)


@pytest.mark.parametrize(
    "text",
    [
        "(80,90,100; 70,90,110)",
        "[80,90,100;70,90,110]",
        "<80,90,100; 70,90,110>",
        "((80,90,100); (70,90,110))",
    ],
)
def test_levels_are_not_taken_for_lakhs(text):
    assert read(with_cell(text)).costs[0][0].levels == (70, 80, 90, 100, 110)


@pytest.mark.parametrize(
    "text",
    [
        "(80,90,100; 80,95,110)",
        "(90,80,100; 95,80,110)",
        "(60,70,100; 70,80,110; 80,90,120)",
        "(-500,200,300; -400,250,400)",
        "(100 200 300; 100 200 400)",
        "((2,3,7); (2,3,9))",
    ],
)
def test_a_cell_that_may_list_levels_is_not_read_in_another_way(text):
    with pytest.raises(InputError, match=r"row 2 \(S1\), column 2"):
        read(with_cell(text))


@pytest.mark.parametrize("text", ["(1,20,500; 1,30,000)", "(₹1,20,500; ₹1,30,000)", "(120 500; 130 000)"])
def test_ends_in_lakhs_or_thousands_that_cannot_be_levels(text):
    assert read(with_cell(text)).costs[0][0] == fbsm.Interval(120_500, 130_000)


def test_a_claimed_total_may_look_like_lakhs(cli, tmp_path):
    (tmp_path / "p.csv").write_text(',D1,Supply\nS1,"(2,3,7; 1,3,9)",20\nDemand,20,\n')
    (tmp_path / "plan.csv").write_text("x11 = 20")
    assert cli("check", "p.csv", "plan.csv", "--claimed", "(40,60,140; 20,60,180)")[0] == 0


def test_our_csv_reads_back_with_long_lines_and_with_negative_millions():
    wide = fbsm.generate(2, 60, kind="intuitionistic")
    negative = fbsm.Problem([[-110120130, -210220230], [-310320330, -410420430]], [5, 5], [5, 5])
    for problem in (wide, negative):
        assert read(fbsm.to_csv(problem)) == problem


@pytest.mark.parametrize(("text", "other"), [("$4", "€5"), ("4 EUR", "5 GBP"), ("($1; €2)", "3")])
def test_two_currencies_are_refused(text, other):
    with pytest.raises(InputError, match="one currency"):
        read(with_cell(text, other))


@pytest.mark.parametrize(
    ("text", "other"), [("$4", "5 USD"), ("Rs. 4", "₹5"), ("4 kr.", "5 kr"), ("€4", "5")]
)
def test_one_currency_may_be_written_in_two_ways(text, other):
    assert read(with_cell(text, other)).costs[0][0] == fbsm.Crisp(4)


def test_the_advice_on_doubtful_cells_works():
    assert read(with_cell("-110120130/1", "(1,2,3)")).costs[0][0].low == -110120130
    assert read(with_cell("[1,200]")).costs[0][0] == read(with_cell("(1,200)", "(2,5)")).costs[0][0]


def test_a_table_whose_every_triangle_became_a_number_is_refused():
    with pytest.raises(InputError, match="spreadsheet"):
        read(",A,B,Supply\nX,-110120130,-210220230,5\nY,-310320330,-410420430,5\nDemand,5,5,\n")


@pytest.mark.parametrize("cost", [(110, 120, 130), (5, 10, 100, 200), Fraction(1, 3), 123456789012])
def test_our_csv_has_no_cell_that_a_spreadsheet_would_change(cost):
    problem = fbsm.Problem([[cost]], [1], [1])
    cell = list(csv.reader(fbsm.to_csv(problem).splitlines()))[1][1]
    assert not re.fullmatch(r"\([0-9,]+\)|[0-9]+/[0-9]+|[0-9]{12,}", cell)
    assert read(fbsm.to_csv(problem)) == problem
