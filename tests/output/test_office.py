"""Tableaux, working and programmes in HTML and in Word."""

import io
import re
from xml.etree import ElementTree

import pytest
from attrs import evolve
from docx import Document

import fbsm
from fbsm.renderers import docx, html
from fbsm.renderers.document.arms import arms
from fbsm.renderers.document.blocks import (
    Calculation,
    Label,
    Line,
    LineSet,
    Maths,
    Square,
    TableauTable,
    Working,
)
from fbsm.renderers.docx.body import written
from fbsm.renderers.html.mathml import working_source
from fbsm.renderers.html.tableaux import tableau_source
from tests.output.cases import LABELS

NAMESPACES = {
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "v": "urn:schemas-microsoft-com:vml",
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
}
# It crosses itself in the middle cell.
LOOP = ((1, 0), (0, 0), (0, 1), (2, 1), (2, 2), (1, 2))


def tableau(rows, columns, shipped=(), **parts):
    def square(i, j):
        return Square((Maths(f"{i}{j}"),), shipment=(Maths("7"),) if (i, j) in shipped else ())

    def labels(letter, count):
        return tuple((Line((Label(f"{letter}{k}"),)),) for k in range(count))

    squares = tuple(tuple(square(i, j) for j in range(columns)) for i in range(rows))
    heads = {"corner": (), "row_labels": labels("R", rows), "column_labels": labels("C", columns)}
    return TableauTable(1, "Test", squares=squares, **heads, **parts)


LOOPED = tableau(3, 3, LOOP[1:], loop=LOOP)
COVERED = tableau(2, 2, covered=LineSet(frozenset({0}), frozenset({1})))


def html_squares(block):
    rows = ElementTree.fromstring(tableau_source(block).replace("<br>", "<br/>")).findall(".//tbody/tr")
    return {(i, j): cell for i, row in enumerate(rows) for j, cell in enumerate(row.findall("td"))}


def in_word(*blocks):
    return Document(io.BytesIO(written(blocks)))


def found(element, path):
    return element.findall(f".//{path}", NAMESPACES)


def points(text):
    return [float(value) for value in re.findall(r"[0-9.]+", text)]


def test_each_cell_gets_its_own_pieces_of_a_loop_that_crosses_itself():
    sides = {
        at: {arm.side[0].upper() if arm.has_arrow else arm.side[0] for arm in each}
        for at, each in arms(LOOPED).items()
    }
    assert sides == {
        (0, 0): {"B", "r"},
        (0, 1): {"L", "b"},
        (1, 0): {"t", "R"},
        (1, 1): {"t", "b", "l", "r"},
        (1, 2): {"B", "l"},
        (2, 1): {"T", "r"},
        (2, 2): {"L", "t"},
    }


def test_html_draws_the_loop_and_tells_it_to_a_screen_reader():
    squares = html_squares(LOOPED)
    middles = ["".join(squares[at][1].itertext()) for at in LOOP]
    assert middles == ["+θ", "7 − θ", "7 + θ", "7 − θ", "7 + θ", "7 − θ"]
    assert squares[0, 0].get("aria-label") == "cost 00, shipment 7, corner 2 of the loop, minus θ"
    lines = {at: ElementTree.tostring(cell).count(b":30em") for at, cell in squares.items()}
    assert lines == {**dict.fromkeys(LOOP, 2), (1, 1): 4, (0, 2): 0, (2, 0): 0}


def test_html_tells_covered_and_exhausted_cells_apart():
    covered = [cell.get("aria-label") for cell in html_squares(COVERED).values()]
    assert covered == ["cost 00, covered", "cost 01, covered twice", None, "cost 11, covered"]
    squares = html_squares(tableau(2, 1, exhausted=LineSet(frozenset({1}))))
    assert ["color:gray" in cell.get("style") for cell in squares.values()] == [False, True]


def test_words_lines_meet_at_the_sides_of_their_cells():
    (table,) = in_word(LOOPED).tables
    reached = {}
    for (i, j), its_arms in arms(LOOPED).items():
        cell = table.cell(i + 1, j + 1)
        for arm, line in zip(its_arms, found(cell._tc, "v:line"), strict=True):
            (x1, y1), (x2, y2) = points(line.get("from")), points(line.get("to"))
            gaps = {
                "left": x1,
                "top": y1,
                "right": cell.width.pt - x2,
                "bottom": table.rows[i + 1].height.pt - y2,
            }
            assert gaps[arm.side] == pytest.approx(0, abs=0.06) and (x1, y1) < (x2, y2)
            track = ("row", i) if y1 == y2 else ("column", j)
            reached.setdefault(track, set()).add(y1 if y1 == y2 else x1)
    assert [len(places) for places in reached.values()] == [1] * 6
    assert table.cell(1, 1).text == "00\n7 − θ" and len(found(table._tbl, "v:roundrect")) == 6


def test_word_shades_a_crossing_darker():
    (table,) = in_word(COVERED).tables
    single, crossing, other = (int(fill, 16) for fill in table._tbl.xpath(".//w:shd/@w:fill"))
    assert crossing < single == other and not found(table.cell(2, 1)._tc, "w:shd")


def test_a_tableau_that_word_splits_keeps_its_lines_in_their_columns():
    tables = in_word(tableau(1, 30, covered=LineSet(columns=frozenset({2, 27})))).tables
    columns = [column.cells for table in tables for column in table.columns]
    assert len(tables) > 1
    assert [head.text for head, cell in columns if found(cell._tc, "v:line")] == ["C2", "C27"]


def test_a_turn_is_a_number_in_a_circle():
    block = evolve(tableau(1, 1), squares=((Square((Maths("4"),), shipment=(Maths("9"),), turn=25),),))
    cell = in_word(block).tables[0].cell(1, 1)
    assert cell.text == "4\n9\n25" and len(found(cell._tc, "v:oval")) == 1
    assert re.search("border-radius[^>]*>25<", tableau_source(block))


def worked(label, terms=1):
    steps = (((Maths("3"),), *[(Maths(" - (-2) × 10"),)] * terms), ((Maths("-5"),),))
    return Working((Calculation((Maths("u("), Label(label), Maths(")")), steps),))


@pytest.mark.parametrize("label", LABELS)
def test_a_label_in_working_stays_text(label):
    maths = ElementTree.fromstring(working_source(worked(label)))
    assert [each.text.replace("\xa0", " ") for each in maths.findall(".//{*}mtext")] == [label]
    runs = found(in_word(worked(label)).element, "m:r")
    assert label in [found(run, "m:t")[0].text for run in runs if found(run, "m:nor")]


def test_long_working_breaks_only_between_terms():
    block = worked("A", terms=20)
    rows = ElementTree.fromstring(working_source(block)).findall(".//{*}mtr")
    in_html = ["".join(row.itertext()) for row in rows]
    paragraphs = in_word(block).paragraphs
    in_docx = [
        "".join(text.text for text in found(each._p, "m:t")).replace("\u200b", "") for each in paragraphs
    ]
    for lines in (in_html, in_docx):
        assert len(lines) > 2 and "".join(lines) == "u(A)=3" + "−(−2)×10" * 20 + "=−5"
        assert all(line.startswith(("−(−2)×10", "=")) for line in lines[1:])


def test_the_programme_has_real_sums_and_subscripts():
    stated = next(iter(fbsm.trace(fbsm.generate(2, 3, kind="triangular", balance="surplus"))))
    maths = ElementTree.fromstring(re.search("(?s)<math.*</math>", html.render(stated))[0])
    limits = ["".join(each.itertext()) for each in maths.findall(".//{*}munderover")]
    assert limits == ["∑i=12", "∑j=13", "∑j=13", "∑i=12"] and maths.findall(".//{*}msub/{*}mover")
    sums = found(Document(io.BytesIO(docx.render(stated))).element, "m:nary")
    # Word refuses a sum that lacks any of these, or has them in another order.
    assert [[child.tag.split("}")[1] for child in each] for each in sums] == [
        ["naryPr", "sub", "sup", "e"]
    ] * 7
    assert [bool(found(each[0], "m:supHide")) for each in sums] == [False] * 4 + [True] * 3


@pytest.mark.parametrize("ending", ["html", "docx"])
def test_a_problem_with_true_minus_signs_is_read_back(ending, tmp_path):
    problem = fbsm.Problem(
        [[(-3, -2, 1), None], [-4, (1, 2, 3)]], [(1, 2, 3), 4], [4, (1, 2, 3)], sense="max"
    )
    path = tmp_path / f"shown.{ending}"
    path.write_bytes(html.render(problem).encode() if ending == "html" else docx.render(problem))
    assert fbsm.read(path) == problem and "(−3,−2,1)" in html.render(problem)


def test_no_tab_stop_of_working_lies_past_the_margin():
    steps = (((Maths("3"),),),)
    document = in_word(Working((Calculation((Label("W" * 12),), steps, ("a long remark " * 8,)),)))
    page = document.sections[0]
    stops = [stop.position for each in document.paragraphs for stop in each.paragraph_format.tab_stops]
    assert stops and max(stops) < page.page_width - page.left_margin - page.right_margin


def test_a_lone_calculation_is_one_equation_in_word():
    (equation,) = found(in_word(worked("A")).element, "m:oMath")
    assert "".join(text.text for text in found(equation, "m:t")) == "u(A)=3−(−2)×10=−5"
