"""Every format gives the paper's tables, read back from the text that it wrote."""

import re

import pytest

import fbsm
from fbsm.renderers import html, latex, markdown, terminal
from tests.output.paper_tables import EXPECTED


def contents(cell):
    bare = re.sub(r"</?sub>|_\{|\}", "", cell).replace("−", "-")
    return re.findall(r"(?<=\()-?\d+,\d+,\d+(?=\))|\b[SD]\d\b|Supply|Demand", bare)


def from_terminal(text):
    for caption, drawing in re.findall(r"(?ms)^Table \d+\. ([^\n]*)\n(┌.*?┘)", text):
        rows = []
        for cells in (line.split("│")[1:-1] for line in drawing.split("\n") if line[0] == "│"):
            rows += [[""] * len(cells)] if cells[0].strip() or not rows else []
            rows[-1] = [old + new for old, new in zip(rows[-1], cells, strict=True)]
        yield caption, rows


def from_latex(text):
    for caption, body in re.findall(
        r"(?s)\\caption\{([^\n]*?)\}\\label\{fbsm:table\d+\}(.*?)\\end\{table", text
    ):
        yield caption, [line.split("&") for line in body.split("\n") if "&" in line]


def from_html(text):
    for caption, body in re.findall(
        r"(?s)<caption [^>]*><b>Table \d+\.</b> (.*?)</caption>(.*?)</table>", text
    ):
        yield (
            caption,
            [
                re.findall(r"<t[hd] [^>]*>(.*?)</t[hd]>", row)
                for row in re.findall("<tr .*?>(.*?)</tr>", body)
            ],
        )


def from_markdown(text):
    for caption, body in re.findall(r"\*\*Table \d+\. (.*)\*\*\n\n((?:\|.*\n)+)", text):
        yield caption, [line.split("|")[1:-1] for line in body.splitlines() if ":-" not in line]


@pytest.mark.parametrize(
    ("render", "tables_in"),
    [
        (terminal.render, from_terminal),
        (latex.render, from_latex),
        (lambda trace: latex.render(trace, fragment=True, booktabs=True), from_latex),
        (html.render, from_html),
        (markdown.render, from_markdown),
    ],
)
def test_the_thirteen_tables_and_the_cost(paper, render, tables_in):
    text = render(fbsm.trace(paper))
    found = [(caption, [list(map(contents, row)) for row in rows]) for caption, rows in tables_in(text)]
    assert found[:13] == EXPECTED and [caption for caption, _ in found[13:]] == ["Shipments and their cost"]
    assert "[(74,123,183), (275,348,421)]" in text.replace(r"\allowbreak", "")


@pytest.mark.parametrize(
    ("render", "marks"),
    [
        (terminal.render, ["○ (0,0,0)", "● (0,0,0)", "→ (9,10,11)", "was (15,16,17)", "now (6,6,6)"]),
        (
            latex.render,
            [
                r"\underline{$(0,0,0)$}",
                "framed={1/3}",
                r"\fbsmsquare{$(0,0,0)$}{\fbsmship{$(9,10,11)$}}",
                r"\fbsmold{$(15,16,17)$}",
            ],
        ),
        (html.render, ["<u>(0,0,0)</u>", "<b>(9,10,11)</b>", "<s>(15,16,17)</s><br>(6,6,6)"]),
        (markdown.render, ["● **(0,0,0)** <br>→ **(9,10,11)**", "~~(15,16,17)~~ <br>(6,6,6)"]),
    ],
)
def test_table_4_has_its_marks_and_its_reason(paper, render, marks):
    text = render(fbsm.trace(paper), tables=[4])
    assert all(mark in text for mark in marks) and "Reduced table" not in text
    assert "(8.5,8.5,8.5)" in re.sub("</?m[no][^>]*>", "", text)
    bare = render(fbsm.trace(paper), tables=[4], sentences=False)
    assert "suffix" in text and "suffix" not in bare and all(mark in bare for mark in marks)
