"""Tableaux and working in Markdown, as a Markdown parser sees them."""

import re

import pytest
from markdown_it import MarkdownIt

import fbsm
from fbsm.renderers import markdown

PARSER = MarkdownIt("commonmark").enable(["table", "strikethrough"])
COSTS = [[7, 3, 9], [4, 8, 5]]


def cells_of(text):
    rows = re.findall(r"(?s)<tr>(.*?)</tr>", PARSER.render(text))
    return [re.findall(r"<t[hd][^>]*>(.*?)</t[hd]>", row) for row in rows]


def table_called(caption, trace):
    (table,) = re.findall(rf"\*\*Table \d+\. {caption}\*\*\n\n((?:\|.*\n)+)", markdown.render(trace))
    return cells_of(table)


@pytest.mark.parametrize("label", ["`a`", "```", "`````x", "<b>*a*</b> & [b](c)"])
def test_a_label_stays_text_in_working(label):
    problem = fbsm.Problem(COSTS, [30, 20], [10, 25, 15], [label, "B"])
    tokens = PARSER.parse(markdown.render(fbsm.trace(problem, method="vogel")))
    fences = [token for token in tokens if token.type == "fence"]
    penalties = next(fence for fence in fences if f"penalty(row {label})" in fence.content)
    lines = penalties.content.splitlines()
    assert len(lines) == 5 and len({line.index(" = ") for line in lines}) == 1
    assert penalties.markup not in penalties.content


def test_a_cost_is_small_and_an_exhausted_line_is_struck_out():
    trace = fbsm.trace(fbsm.Problem(COSTS, [30, 20], [10, 25, 15]), method="north-west")
    head, first, *_ = table_called("Allocation 2", trace)
    assert head[1:3] == ["<s>D1</s>", "D2"]
    assert first[1] == "<sup><s>7</s></sup> <br>→ <strong>10</strong>"
    assert first[3] == "<sup>9</sup>"


def test_each_covered_entry_has_the_sign_of_its_line():
    problem = fbsm.Problem([[1, 2, 3], [2, 4, 6], [3, 6, 9]], [1, 1, 1], [1, 1, 1])
    _, *rows = table_called("Covering lines 1", fbsm.trace(problem, method="hungarian"))
    signs = [[re.sub("[^═║╬]", "", cell) for cell in row[1:4]] for row in rows[:3]]
    assert signs == [["╬", "═", "═"], ["║", "", ""], ["║", "", ""]]
