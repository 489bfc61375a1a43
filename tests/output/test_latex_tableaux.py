"""Drawn tableaux and displayed working in LaTeX."""

import re
import subprocess
from itertools import pairwise

import pytest
from attrs import evolve

import fbsm
from fbsm.renderers import latex
from fbsm.renderers.document.blocks import (
    Calculation,
    Edge,
    Label,
    Legend,
    Line,
    LineSet,
    Maths,
    Paragraph,
    Square,
    TableauTable,
    Working,
)
from fbsm.renderers.latex.style import Style
from tests.output.test_latex import compiled, host

DOCUMENT = Style("fbsm", booktabs=False, fragment=False)
FRAGMENT = evolve(DOCUMENT, fragment=True)
LOOP = ((0, 0), (0, 2), (1, 2), (1, 0))


def tableau(rows, columns, label="D{}", **parts):
    """Returns a tableau in which every square has a shipment, and every amount is struck out."""
    square = Square((Maths("12"),), shipment=(Maths("ε"),), turn=11)
    amount = (Line((Maths("30"),), "superseded"), Line((Maths("5"),), "remaining"))
    return TableauTable(
        1,
        "Tableau",
        corner=(),
        row_labels=tuple((Line((Label(f"S{i}"),)),) for i in range(rows)),
        column_labels=tuple((Line((Label(label.format(j)),)),) for j in range(columns)),
        squares=((square,) * columns,) * rows,
        right=(Edge((Line(("Supply",)),), (amount,) * rows),),
        below=(Edge((Line(("Demand",)),), (amount,) * columns),),
        **parts,
    )


def test_the_picture_is_told_each_part_with_rows_and_columns_from_1():
    parts = {
        "loop": LOOP,
        "exhausted": LineSet(frozenset({1})),
        "covered": LineSet(columns=frozenset({0, 2})),
    }
    source = latex.source([tableau(2, 3, **parts)], DOCUMENT)
    assert "loop={1/1,1/3,2/3,2/1}, grey rows={2}, covered columns={1,3}" in source
    assert source.count(r"\fbsmsquare[11]{$12$}{\fbsmship{$\varepsilon $}}") == 6


@pytest.mark.parametrize("options", ["10pt", "12pt"])
@pytest.mark.parametrize("label", ["D{}", "Old Mill Lane {}"])
def test_the_squares_stand_where_the_picture_expects_them(options, label, pdflatex, tmp_path):
    """The picture knows only the settings, so no label, amount or setting of the host may move a square."""
    source = latex.source([tableau(3, 4, label, loop=LOOP)], FRAGMENT)
    spy = r"""\linespread{1.6}\selectfont\setlength{\extrarowheight}{4pt}\setlength{\linewidth}{40em}
\renewcommand{\resizebox}[3]{#3}
\newcommand{\fbsmship}[1]{\typeout{SIZE \number\dimexpr\fbsmget{width},\number\dimexpr\fbsmget{height}}%
  \pdfsavepos\write-1{AT \the\pdflastxpos\space\the\pdflastypos}}"""
    log = compiled(pdflatex, tmp_path, host(options, spy, source))
    width, height = map(int, re.search(r"SIZE (\d+),(\d+)", log).groups())
    places = [(int(x), int(y)) for x, y in re.findall(r"AT (\d+) (\d+)", log)]
    across, down = (sorted(set(axis)) for axis in zip(*places, strict=True))
    assert [b - a for a, b in pairwise(across)] == pytest.approx([width] * 3, abs=5)
    assert [b - a for a, b in pairwise(down)] == pytest.approx([height] * 2, abs=5)


@pytest.mark.parametrize(
    ("widths", "is_drawn", "is_numbered"), [([4], True, False), ([30], False, True), ([4, 30], True, True)]
)
def test_the_legend_is_true_of_every_layout(widths, is_drawn, is_numbered, pdflatex, tmp_path):
    tableaux = [
        evolve(tableau(2, columns, loop=LOOP, exhausted=LineSet(frozenset({0}))), number=k + 1)
        for k, columns in enumerate(widths)
    ]
    source = latex.source([Legend((("loop", "the loop"),), tableaux[0]), *tableaux], DOCUMENT)
    assert ("drawn with arrows" in source) == ("loop={" in source) == is_drawn
    assert ("corners numbered" in source) == ("{[}4{]}" in source) == is_numbered
    compiled(pdflatex, tmp_path, source)


def test_long_heads_are_turned_so_that_an_exercise_is_still_drawn_in_a_column():
    source = latex.source([tableau(6, 8, "Southampton{}", loop=LOOP)], FRAGMENT)
    assert r"\rotatebox{90}{Southampton7}" in source and r"\begin{tabular}" not in source


@pytest.mark.parametrize("columns", range(1, 16))
def test_a_document_draws_up_to_fifteen_columns(columns):
    assert f"columns={columns}," in latex.source([tableau(15, columns)], DOCUMENT)


def test_a_problem_needs_no_picture():
    source = latex.render(fbsm.example("textbook"), fragment=True)
    assert r"\begin{tabular}" in source and "tikz" not in source and "fbsmtableau" not in source


def sums(count, terms, name="cost"):
    products = ((Maths("(10,11,12) × (7,8,9)"),), *[(Maths(" + (10,11,12) × (7,8,9)"),)] * (terms - 1))
    return Working(
        (Calculation((Label(name),), (products, ((Maths("(1,2,3)"),),)), ("the largest",)),) * count
    )


@pytest.mark.parametrize("options", ["onecolumn", "twocolumn", "12pt,twocolumn"])
def test_working_fits_any_column_and_breaks_across_pages(options, pdflatex, tmp_path):
    source = latex.source([tableau(1, 1), sums(1, 1), sums(30, 7), sums(2, 3, name="Wide " * 12)], FRAGMENT)
    log = compiled(pdflatex, tmp_path, host(options, source))
    assert "(1 page" not in log.replace("\n", "")


def test_working_breaks_only_between_terms():
    rows = [line for line in latex.source([sums(1, 9)], DOCUMENT).splitlines() if line.startswith("&")]
    assert len(rows) > 1 and sum(row.count(r"(10,11,12) \times  (7,8,9)") for row in rows) == 9


def test_a_sentence_stays_on_the_page_of_what_it_introduces(pdflatex, tmp_path):
    """The sentence comes ever nearer to the foot of a page."""
    parts = []
    for k, display in enumerate([tableau(3, 3), sums(3, 1)] * 4):
        source = latex.source([Paragraph(("Look:",)), display], evolve(FRAGMENT, prefix=f"p{k}"))
        marked = re.sub("Look:|Supply|the largest", rf"\g<0>\\write-1{{PAGE {k} \\thepage}}", source)
        filler = rf"\clearpage\noindent\rule{{1pt}}{{\dimexpr\textheight-{14 + 6 * k}pt}}\par"
        parts.append(f"{filler}\n{marked}")
    found = re.findall(r"PAGE (\d) (\d+)", compiled(pdflatex, tmp_path, host("a4paper", *parts)))
    assert len(found) == 4 * 2 + 4 * 4 and len(set(found)) == 8


def test_a_paper_without_the_packages_is_told_which_to_load(pdflatex, tmp_path):
    fragment = latex.render(fbsm.trace(fbsm.example()), fragment=True, tables=[4], sentences=False)
    opening = r"\documentclass{article}\usepackage{float,graphicx}\begin{document}"
    (tmp_path / "main.tex").write_text(f"{opening}\n{fragment}\\end{{document}}", encoding="utf-8")
    command = [pdflatex, "-halt-on-error", "-interaction=nonstopmode", "main.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert "needs the packages array and tikz" in run.stdout
