from fractions import Fraction

import pytest

import fbsm
from fbsm import InputError
from fbsm.formats import table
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


@pytest.mark.parametrize("mark", ["-", "–", "M", "m", "x", "X", "inf", "Inf", "∞"])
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
        "nan",
        "-inf",
        "(1,2,3,4,5)",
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
    "cells",
    [
        ["7", "-3", "M", "€2"],
        ["7", "2.5", "1.125", "0.1234567"],
        ["7", "2,5", "1,125", "1.000"],
        ["7", "1/3"],
        ["7", "12345678901234567890"],
        ["(1,2,3)", "(1, 2, 3)", "4", "-", "(0.5,1,2)"],
        ["(1,2,3)", "(1;2,5;3)", "(1,5, 2, 3,5)"],
        ["[(1,2,3), (2,3,4)]", "[[1,2,3],[4,5,6]]", "(1,2,3)", "[1,2]"],
        ["[1,2]"] * 11 + ["(1,2,3)"],
        ["(1,2,3)", "(3,2,1)", "", "x7"],
        ["1,200", "7"],
    ],
)
def test_large_tables_read_in_bulk_as_they_do_cell_by_cell(cells, monkeypatch):
    rows = "".join(
        f"S{i}\t" + "\t".join(cells[(i * 5 + j) % len(cells)] for j in range(12)) + "\t1\n" for i in range(12)
    )

    def outcome(threshold):
        monkeypatch.setattr(table, "MOST_CELLS_ONE_BY_ONE", threshold)
        try:
            return read(rows + "Demand" + "\t1" * 12)
        except InputError as error:
            return error.faults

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
