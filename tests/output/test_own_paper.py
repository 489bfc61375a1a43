"""A document becomes the user's own paper, so it does not speak as the tool does. Its sentences are plain."""

import io
import re
import zipfile
from fractions import Fraction

import pytest
from attrs import evolve

import fbsm
from fbsm import Problem
from fbsm.cli.app import make_app
from fbsm.model.results.comparison import RankingComparison
from fbsm.renderers import docx, html, latex, markdown, terminal

TEXTBOOK = fbsm.example("textbook")
TRIANGLES = Problem(
    [[(1, 2, 6), (3, 4, 5)], [(2, 5, 6), (1, 3, 4)]], [(3, 4, 9), (4, 5, 6)], [(2, 3, 8), (5, 6, 7)]
)
NEGATIVE = Problem([[-1, -4, 2], [3, -2, -6]], [6, 7], [4, 4, 5])
LIMITED = Problem([[1, 3], [2, 1]], [5, 5], [4, 4], route_max=[[2, None], [None, None]])
CHARGED = Problem([[1, 3], [2, 1]], [5, 5], [4, 4], source_fixed=[3, 2])
FREE = fbsm.generate(3, 3, spreads="free", balance="surplus", seed=1)
LAST_CELL = fbsm.Rule("last-cell", lambda tableau: max(tableau.open_cells()))
OBJECTIVES = {
    "cost": Problem([[1, 2], [2, 1]], [1, 1], [1, 1]),
    "time": Problem([[2, 1], [-1, 1]], [1, 1], [1, 1]),
}


def ranked(ranking="robust", digits=None):
    return fbsm.defuzzify(TRIANGLES, ranking, digits=digits)


SUBJECTS = {
    "paper": lambda: list(fbsm.trace(fbsm.example())),
    "stuck": lambda: list(fbsm.trace(fbsm.example("stuck"))),
    "repaired": lambda: list(fbsm.trace(FREE, repair=True)),
    "repaired rule": lambda: list(fbsm.trace(FREE, method="vogel", repair=True)),
    "own rule": lambda: list(fbsm.trace(FREE, method=LAST_CELL, repair=True)),
    "not crisp": lambda: list(fbsm.trace(TRIANGLES, method="zero-point")),
    "negative": lambda: list(fbsm.trace(NEGATIVE, method="north-west")),
    "stones": lambda: list(fbsm.trace(NEGATIVE, method="russell", improve_by="stepping-stone")),
    "profits": lambda: list(fbsm.trace(evolve(NEGATIVE, sense="max"), method="vogel")),
    "assignment": lambda: list(fbsm.trace(Problem([[1, -2], [-3, 4]], [1, 1], [1, 1]), method="hungarian")),
    "ranked": lambda: list(fbsm.trace(ranked(digits=1), method="vogel")),
    "conditions": lambda: list(fbsm.trace(LIMITED)),
    "held back": lambda: fbsm.solve(Problem([[1], [100]], [(2, 20, 30), 20], [20]), dominance=True),
    "sensitivity": lambda: fbsm.solve(NEGATIVE, sensitivity=True),
    "charges": lambda: fbsm.solve(CHARGED),
    "comparison": lambda: fbsm.compare(FREE, repair=True),
    "chosen methods": lambda: fbsm.compare(TRIANGLES, methods=["zero-point", "vogel"]),
    "many routes": lambda: fbsm.compare(fbsm.generate(2, 42, kind="crisp"), methods=["north-west"]),
    "rankings": lambda: RankingComparison((fbsm.solve(ranked()), fbsm.solve(ranked("mode")))),
    "wrong plan": lambda: fbsm.check(TEXTBOOK, {("S1", "D1"): -1}, claimed=5),
    "mistake": lambda: fbsm.check(NEGATIVE, [[4, 2, 0], [0, 2, 5]], method="vogel"),
    "near miss": lambda: fbsm.check(TRIANGLES, claimed=fbsm.solve(ranked()).cost),
    "fuzzy plan": lambda: fbsm.check(ranked(digits=0), [[(2, 3, 8), (1, 1, 1)], [0, (1, 1, 2)]]),
    "range": lambda: fbsm.optimum_range(TRIANGLES, cuts=2),
    "ranked range": lambda: fbsm.optimum_range(ranked()),
    "compromise": lambda: fbsm.compromise(OBJECTIVES, claimed=[0, 0], claimed_lambda=0.5),
}

COMMANDS = "|".join(name for name in make_app() if not name.startswith("-"))
TOOL_WORDS = re.compile(rf"(?<![\w-])--[a-z][a-z]|fbsm (?:{COMMANDS})\b|\b[Oo]urs?\b")


def sentences_of(subject):
    return " ".join(terminal.render(subject, width=4000, proof=True).split())


def documents(subject):
    """Returns the text of each format. Styles and drawings have signs of their own, so they are left out."""
    with zipfile.ZipFile(io.BytesIO(docx.render(subject, proof=True))) as word:
        word_text = word.read("word/document.xml").decode().replace("</w:p>", " ")
    return {
        "markdown": markdown.render(subject, proof=True).replace("\\", ""),
        "latex": latex.render(subject, proof=True).replace("{}", ""),
        "html": re.sub(r"(?s)<style.*?</style>|<[^>]*>", " ", html.render(subject, proof=True)),
        "docx": re.sub("<[^>]*>", "", word_text),
    }


@pytest.mark.parametrize("name", SUBJECTS)
def test_a_document_names_no_option_and_does_not_speak_as_the_tool(name):
    subject = SUBJECTS[name]()
    for format_name, text in documents(subject).items():
        assert re.search("plan|Plan", text)
        assert TOOL_WORDS.findall(text) == [], format_name
    text = sentences_of(subject)
    assert re.findall(r".{20}[-+×] ?-[0-9].{20}", text) == [], "a negative number after a sign needs brackets"


@pytest.mark.parametrize("name", ["stuck", "repaired", "own rule", "not crisp", "ranked"])
def test_a_brief_walkthrough_does_not_speak_as_the_tool_either(name):
    text = markdown.render(SUBJECTS[name](), brief=True, precision=1).replace("\\", "")
    assert "The verdict" in text and TOOL_WORDS.findall(text) == []


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("not crisp", "give --rank"),
        ("chosen methods", "give --rank"),
        ("held back", "give --rank"),
        ("many routes", "give --format json"),
        ("range", "run fbsm solve"),
    ],
)
def test_a_terminal_still_names_the_way_out(name, words):
    assert words in sentences_of(SUBJECTS[name]())


@pytest.mark.parametrize(
    ("method", "source"),
    [("fbsm", "in Pathak et al."), ("vogel", "part of the original method."), (LAST_CELL, "part of the")],
)
def test_a_comparison_says_whose_steps_the_repairs_are_not(method, source):
    text = sentences_of(fbsm.compare(FREE, methods=[method], repair=True))
    assert f"The repairs are not {source}" in text and ("Pathak" in text) == (method == "fbsm")


@pytest.mark.parametrize(
    ("ranking", "digits", "words"),
    [
        ("robust", None, "using the robust ranking, (a + 2b + c)/4."),
        ("liou-wang:1", None, "using the Liou-Wang ranking with an index of optimism of 1, (b + c)/2."),
        ("(a+c)/2", 1, "using the formula (a+c)/2, rounded to 1 decimal place."),
        ("mode", 0, "using the mode ranking, b, rounded to whole numbers."),
        (lambda number: number.levels[0], 2, "using the function lambda, rounded to 2 decimal places."),
    ],
)
def test_a_ranking_is_named_as_what_it_is(ranking, digits, words):
    assert words in sentences_of(fbsm.solve(ranked(ranking, digits)))


def test_a_rank_is_worked_out_on_a_line_of_its_own():
    problem = fbsm.defuzzify(Problem([[(-1, Fraction(1, 3), 3)]], [1], [1]), "a + c/b")
    lines = terminal.render(fbsm.trace(problem), width=200).splitlines()
    assert "rank = (-1) + 3/(1/3) = 8" in map(str.strip, lines)


@pytest.mark.parametrize("sense", ["min", "max"])
@pytest.mark.parametrize("problem", [LIMITED, CHARGED], ids=["limited", "charged"])
def test_a_crisp_result_with_conditions_has_no_fuzzy_words(problem, sense):
    solution = fbsm.solve(evolve(problem, sense=sense))
    unproved = evolve(solution, status="feasible", certificate=None)
    for result in (solution, unproved):
        assert not re.search(r"(?i)level|layer|score|fuzzy", sentences_of(result))
    assert f"than {solution.cost}." in sentences_of(unproved)
