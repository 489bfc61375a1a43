"""Merged cells and titles in HTML, Markdown and LaTeX, and the programs that are not read."""

import io
import subprocess
import sys

import pytest

import fbsm
from fbsm import InputError, LimitError
from fbsm.formats import limits
from fbsm.formats.cells.numbers import Covered
from fbsm.formats.containers import Container
from fbsm.renderers import html, latex, markdown
from tests.formats.samples import CLEAN, CSV, read

HTML = "<table><tr><td>1<td>2</table>"
MARKDOWN = "| a | b |\n|---|---|\n| 1 | 2 |\n"
LATEX = "\\begin{tabular}{ll} 1 & 2 \\\\ \\end{tabular}"


def grids(content):
    return next(
        Container(io.BytesIO(content.encode() if isinstance(content, str) else content)).books()
    ).grids


def picture(grid):
    """The rows, with ^ for a covered cell and _ for any other empty one."""
    return [
        " ".join("^" if isinstance(cell, Covered) else cell or "_" for cell in row.cells) for row in grid.rows
    ]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("<table><tr><td>a<td rowspan=2>9<tr><td>b<tr><td>c<td></table>", ["a 9", "b ^", "c _"]),
        ("<table><tr><td colspan=2 rowspan=2>9<td>a<tr><td>b</table>", ["9 ^ a", "^ ^ b"]),
        ("<table><tr><td>a<td>b<td rowspan=9>9<tr><td>c</table>", ["a b 9", "c _ ^"]),
        (r"a & \multirow{2}{*}{9} \\ \cline{1-1} b & \\ c & ", ["a 9", "b ^", "c _"]),
        (r"a & \multirow[t]{2}{*}{9} \\ b", ["a 9", "b ^"]),
        (r"a & \\ b & \\ c & \multirow{-2}{*}{9}", ["a _", "b ^", "c 9"]),
        (r"\multicolumn{2}{c}{\multirow{2}{*}{9}} & a \\ \multicolumn{2}{c}{} & b", ["9 ^ a", "^ ^ b"]),
    ],
)
def test_cells_under_a_merged_one_are_covered(text, rows):
    text = text if text.startswith("<") else rf"\begin{{tabular}}{{ll}}{text}\end{{tabular}}"
    assert picture(grids(text)[0]) == rows


def test_covered_cells_count_towards_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MOST_CELLS", 1000)
    with pytest.raises(LimitError, match="cells"):
        read("<table><tr><td><td colspan=99 rowspan=99>" + "<tr><td>1" * 99)


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        (f"<title>Page</title>{HTML}<h2>Fixed <i>costs</i></h2><div>{HTML}{HTML}", ["", "Fixed costs", ""]),
        (
            "<h1>All</h1><table><caption>Table 2: Route capacity</caption><tr><td>1</table>",
            ["Route capacity"],
        ),
        (f"<h2>Fixed costs</h2><p>There are none.</p>{HTML}<b>Capacity:</b><br>{HTML}", ["", "Capacity"]),
        (f"{HTML}<p>Table 1. Costs</p>{HTML}<p>Table 2. Fixed costs</p>", ["Costs", "Fixed costs"]),
        (f"## Costs\n\n{MARKDOWN}\n**Fixed costs**\n{MARKDOWN}\n{MARKDOWN}", ["Costs", "Fixed costs", ""]),
        (f"Route capacity\n------\n\n{MARKDOWN}\nTable 2 shows more.\n\n{MARKDOWN}", ["Route capacity", ""]),
        (f"{MARKDOWN}\nTable: Costs\n\n{MARKDOWN}\nTable: Fixed costs\n", ["Costs", "Fixed costs"]),
        (
            f"\\section*{{Fixed costs}}\n\\begin{{center}}\n{LATEX}\\end{{center}}\n{LATEX}",
            ["Fixed costs", ""],
        ),
        (f"\\textbf{{Capacity}}\\\\\n{LATEX}\n\nThe rest follows.\n{LATEX}", ["Capacity", ""]),
        (
            f"\\begin{{table}}{LATEX}\\caption{{Costs}}\\end{{table}}\n{LATEX}\n"
            f"\\begin{{table}}[h]\\caption[F]{{Fixed \\emph{{costs}}}}{LATEX}\\end{{table}}",
            ["Costs", "", "Fixed costs"],
        ),
        ("\\begin{longtable}{ll}\\caption{Fixed costs}\\\\ 1 & 2 \\end{longtable}", ["Fixed costs"]),
    ],
)
def test_titles(text, titles):
    assert [grid.title for grid in grids(text)] == titles


@pytest.mark.parametrize("renderer", [html, latex, markdown])
def test_our_own_titles(renderer):
    problem = fbsm.Problem([[1, 2]], [5], [2, 3], route_max=[[4, None]])
    assert [grid.title for grid in grids(renderer.render(problem))] == [
        "Transportation problem",
        "Route maximum",
    ]


PROGRAMS = [
    ("GAMS", "Sets i / P, Q /\n  j / U, V /;\nParameter a(i) / P 5, Q 7 /;\n"),
    ("GAMS", "* freight\nTABLE d(i, j) 'miles'\n    U  V\n P  1  2\n Q  3  4 ;\n"),
    ("GAMS", "Table d(*,*)\n  U V supply\nP 1 2 5\nQ 3 4 7\ndemand 6 6\n;\nScalar f /90/;\n"),
    ("GAMS", "Model t /all/;\nSolve t using lp minimizing z;\n"),
    ("LINGO", "SETS:\n W /W1, W2/: CAP;\nENDSETS\n"),
    ("LINGO", "! costs;\nDATA:\n CAP = 5 7;\n COST =\n 1 2\n 3 4;\nENDDATA\n"),
    ("LINGO", "[OBJ] MIN = 4*X11 + 6*X12;\nX11 + X12 <= 9;\n"),
    ("R script", "library(lpSolve)\nm <- matrix(c(\n1, 2,\n3, 4\n), 2)\nlp.transport(m, 'min')\n"),
    ("R script", "# costs\ncost = rbind(c(1, 2),\n  c(3, 4))\nsupply = c(5, 7)\n"),
    ("LINDO", "MIN 4 X11 + 6 X12\nSUBJECT TO\nX11 + X12 < 9\nEND\n"),
    ("LP", "\\ freight\nMinimize\n obj: 4 x(P,U) + 6 x(P,V)\nSubject To\n c1: x(P,U) >= 2\nEnd\n"),
    ("LP", "/* freight */\nmin: 4x1 + 6x2;\nc1: x1 + x2 >= 2;\n"),
    ("MPS", "NAME  T\nROWS\n N  COST\n L  P\nCOLUMNS\n    X  COST  4  P  1\nRHS\n    B  P  9\nENDATA\n"),
]


@pytest.mark.parametrize(("language", "text"), PROGRAMS)
def test_a_program_is_named_and_the_table_shown_instead_can_be_read(language, text):
    with pytest.raises(InputError, match=language) as error:
        read(text)
    assert read(str(error.value).partition("\n")[2]).shape == (2, 3)


@pytest.mark.parametrize(
    "text",
    [
        "Table cost(i,j)\n" + CSV.replace(",", ";"),
        "Parameters in EUR/t;;;;\nSet A (km/h) or B/;;;;\n" + CSV.replace(",", ";"),
        "Model: week 3\nData: prices = net\n" + CSV,
        CSV + "\nMinimize 4 a + 6 b\nsubject to a + b <= 20\n",
        "plants <- read.csv('plants.csv')\n" + CSV.replace(",", "  "),
    ],
)
def test_a_table_with_words_of_a_program_is_read(text):
    assert read(text) == CLEAN


def test_a_plain_csv_loads_neither_word_nor_the_recognisers():
    code = "import fbsm, sys; fbsm.read(sys.stdin); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], input=CSV, text=True, capture_output=True, check=True
    )
    assert not {f"fbsm.formats.containers.{name}" for name in ("word", "office", "programs")} & set(
        loaded.stdout.split()
    )
