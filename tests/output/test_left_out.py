"""Every result names the parts of its file that are not used."""

import io
import json
import re
import zipfile
from pathlib import Path

import attrs
import pytest

import fbsm
from fbsm import LeftOut
from fbsm.problems.likeness import with_amounts_of
from fbsm.renderers import docx, html, latex, markdown, plot, terminal
from fbsm.renderers.latex.pdf import typeset
from tests.output.cases import LABELS

PARTS = (LeftOut("Distance (km)", "D2:D7"), LeftOut("", "Old!A1:B2"))
AS_JSON = [{"name": "Distance (km)", "where": "D2:D7"}, {"name": "", "where": "Old!A1:B2"}]
SENTENCE = "These parts of the file are not used: Distance (km) at D2:D7; the numbers at Old!A1:B2."

PLAIN = fbsm.Problem([[4, 6], [5, 3]], [10, 8], [9, 9])
RAIL, ROAD = ({"name": name, "capacity": 3, "costs": [[cost]]} for name, cost in (("rail", 2), ("road", 3)))
PROBLEMS = {
    "plain": PLAIN,
    "fuzzy": fbsm.generate(2, 2, kind="triangular"),
    "stuck": fbsm.example("stuck"),
    "folded": attrs.evolve(PLAIN, source_cost=[1, 2]),
    "solid": fbsm.Problem(None, [5], [5], conveyances=[RAIL, ROAD]),
    "impossible": attrs.evolve(PLAIN, costs=[[4, None], [5, None]]),
    "large": fbsm.generate(210, 12, kind="crisp"),
}


def leaving_out(problem, parts=PARTS):
    return attrs.evolve(problem, left_out=parts)


def words(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("name", "command"),
    [
        *((name, "solve") for name in ("plain", "fuzzy", "folded", "solid", "large")),
        *((name, "walk") for name in ("plain", "fuzzy", "folded", "solid", "impossible")),
        *((name, "show") for name in ("plain", "solid", "large")),
        ("plain", "solve --maximize --sensitivity"),
        ("impossible", "solve --partial"),
        ("fuzzy", "walk --rank robust"),
        ("stuck", "walk --repair"),
        ("stuck", "walk --no-repair --no-improve"),
        ("folded", "walk --start plan.csv --no-improve"),
        ("plain", "check plan.csv"),
        ("plain", "check --claimed 66"),
        ("impossible", "check plan.csv"),
        ("folded", "compare"),
        ("plain", "compare --methods vogel,asm"),
        ("fuzzy", "compare --rank robust,mode"),
    ],
)
def test_a_result_gains_one_sentence_or_one_key(cli, name, command):
    Path("plan.csv").write_text("1,9\n8,0\n")
    verb, *options = command.split()

    def both(*more):
        texts = map(fbsm.to_json, (PROBLEMS[name], leaving_out(PROBLEMS[name])))
        return (cli(verb, "-", *options, *more, stdin=text).out for text in texts)

    without, named = map(words, both())
    assert named.count(SENTENCE) == 1 and words(named.replace(SENTENCE, "")) == without
    without, named = map(json.loads, both("--format", "json"))
    assert named == without | {"format": 3, "left_out": AS_JSON}
    assert without["format"] < 3 and "left_out" not in without


def test_the_sentence_stands_beside_the_total():
    solution = fbsm.solve(leaving_out(PLAIN), sensitivity=True)
    assert f"The total cost is 66. {SENTENCE}" in words(terminal.render(solution, tables=[1]))
    assert "not used" not in terminal.render(solution, sentences=False)


def test_the_results_inside_a_result_have_it_too():
    problem = leaving_out(PROBLEMS["folded"])
    report, comparison, steps = (
        fbsm.check(problem, [[1, 9], [8, 0]]),
        fbsm.compare(problem),
        [*fbsm.trace(problem)],
    )
    judged = next(step for step in steps if isinstance(step, fbsm.steps.Judged))
    for result in (report, report.optimum, comparison, comparison.optimum, judged.report, steps[-1].solution):
        assert result.left_out == PARTS
    assert SENTENCE in words(terminal.render(steps[-1])) and SENTENCE in words(terminal.render(judged))


@pytest.mark.parametrize("ask", [fbsm.solve, fbsm.compare, lambda problem: list(fbsm.trace(problem))])
def test_reprs_and_equality_ignore_it(ask):
    without, named = ask(PLAIN), ask(leaving_out(PLAIN))
    assert without == named and repr(without) == repr(named)


def test_a_compromise_says_which_objective():
    time = fbsm.Problem([[1, 2], [4, 3]], [1, 1], [1, 1], ["S2", "S1"], left_out=PARTS[1:])
    problems = {
        "cost": leaving_out(PLAIN, PARTS[:1]),
        "time": with_amounts_of(time, PLAIN, ()),
        "risk": PLAIN,
    }
    result = fbsm.compromise(problems)
    assert result.left_out == PARTS and result.objectives[1].left_out == PARTS[1:]
    assert words(terminal.render(result)).endswith(
        "These parts of the input are not used: Distance (km) at D2:D7 (objective cost); "
        "the numbers at Old!A1:B2 (objective time)."
    )
    saved = fbsm.to_json(result)
    assert json.loads(saved)["left_out"] == [
        AS_JSON[0] | {"objective": "cost"},
        AS_JSON[1] | {"objective": "time"},
    ]
    assert json.loads(saved)["format"] == 3 and fbsm.read_plan(io.StringIO(saved), PLAIN)


@pytest.mark.parametrize(
    ("parts", "ending"),
    [
        ([LeftOut("", "sheet 'Old'")], "This part of the file is not used: the numbers in sheet 'Old'."),
        ([LeftOut("Lead\ntime\x1b", "E1"), LeftOut("7 more", "")], "are not used: Lead time at E1; 7 more."),
    ],
)
def test_wording(parts, ending):
    assert words(terminal.render(leaving_out(PLAIN, parts))).endswith(ending)


def test_every_renderer_keeps_the_names_as_text():
    solution = fbsm.solve(leaving_out(PLAIN, [LeftOut("<b>50% $x_$", "D2")]))
    assert r"not used: \<b\>50% \$x\_\$ at D2." in markdown.render(solution)
    assert "not used: &lt;b&gt;50% $x_$ at D2." in html.render(solution)
    for source in (latex.render(solution), plot.tikz(solution)):
        assert r"not used: \textless{}b\textgreater{}50\% \$x\_\$ at D2." in source
    word = zipfile.ZipFile(io.BytesIO(docx.render(solution))).read("word/document.xml").decode()
    assert "not used: &lt;b&gt;50% $x_$ at D2." in word
    assert re.search(r"not used: &lt;b&gt;50% \$x_\$ at D2", plot.render(solution).decode())


def test_awkward_names_compile(pdflatex):
    problem = leaving_out(PLAIN, [LeftOut(label, "'My $heet'!A1") for label in LABELS])
    assert typeset(latex.render(fbsm.solve(problem))).startswith(b"%PDF")
