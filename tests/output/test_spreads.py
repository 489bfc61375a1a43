"""How a document prints spreads and remainders, and says which question its total answers."""

import io
import re

import pytest
from hypothesis import given

import fbsm
from fbsm import Problem
from fbsm.renderers import html, latex, markdown, terminal
from tests.oracles import Definition
from tests.strategies import problems

CAUTION = "is not the range of possible"
MIXED = Problem([[7, (3, 5)], [4, 6]], [(100, 110), (100, 120)], [(30, 200), 20])


def text_of(subject):
    return terminal.render(subject, width=4000)


@given(problems(most=3))
def test_the_caution_comes_once_and_only_where_an_amount_has_a_spread(problem):
    has_plan = Definition(problem).programme_score() is not None
    is_uncertain = any(len(set(amount.levels)) > 1 for amount in problem.supply + problem.demand)
    subjects = [fbsm.trace(problem, repair=True), fbsm.trace(problem, method="north-west", improve=False)]
    if has_plan:
        subjects.append(fbsm.solve(problem))
    for subject in subjects:
        text = text_of(subject)
        assert text.count(CAUTION) == text.count("fbsm range") == int(has_plan and is_uncertain)


def test_a_long_plan_gives_its_total_twice_and_the_caution_once():
    text = text_of(fbsm.solve(fbsm.generate(110, 110, kind="interval", spreads="free")))
    assert (text.count("The total cost is"), text.count(CAUTION)) == (2, 1)


def test_a_ranked_problem_has_no_caution_and_profits_are_called_profits():
    assert CAUTION not in text_of(fbsm.solve(fbsm.defuzzify(MIXED, "robust")))
    assert f"{CAUTION} profits" in text_of(fbsm.solve(Problem([[1]], [(1, 2)], [(1, 2)], sense="max")))


@pytest.mark.parametrize("render", [html.render, latex.render, markdown.render])
def test_only_a_terminal_names_the_command(render):
    text = render(fbsm.solve(MIXED))
    assert CAUTION in text and "fbsm range" not in text


@pytest.mark.parametrize(
    ("costs", "conditions", "hint"),
    [
        ([[1]], {}, ["run"]),
        ([[1]], {"route_max": [[9]]}, ["try"]),
        ([[1]], {"source_fixed": [5]}, []),
        ([[1]], {"route_fixed": [[5]]}, []),
        (None, {"conveyances": [{"name": "rail", "capacity": (2, 3), "costs": [[1]]}]}, []),
    ],
)
def test_the_command_is_not_promised_for_a_problem_that_it_refuses(costs, conditions, hint):
    text = text_of(fbsm.solve(Problem(costs, [(2, 3)], [(2, 3)], **conditions)))
    assert CAUTION in text and re.findall(r"(\w+) fbsm range", text) == hint


def test_a_number_without_a_spread_is_one_number_except_in_the_working():
    flat = r"\[(\d+),\1\]"
    for subject in (MIXED, fbsm.solve(MIXED), fbsm.compare(MIXED), fbsm.check(MIXED, [[0, 20], [5, 0]])):
        assert not re.search(flat, text_of(subject))
    working, result = text_of(fbsm.trace(MIXED, method="vogel")).split("The optimal plan")
    assert "[7,7]" in working and "[20,20]" in working and not re.search(flat, result)
    assert "(2,2,2)" in text_of(fbsm.number((2, 2, 2)))


def test_rounding_does_not_hide_a_spread():
    assert "≈[0.1235,0.1235]" in text_of(fbsm.solve(Problem([[(0.1234567, 0.1234568)]], [1], [1])))


def test_a_total_without_a_spread_explains_its_score():
    text = text_of(fbsm.solve(Problem([[2], [(8, 9)]], [5, 5], [5])))
    assert "The total cost is 10." in text and "that value at every level. This plan scores 20." in text


@pytest.mark.parametrize("render", [html.render, latex.render, markdown.render])
@pytest.mark.parametrize(
    "problem",
    [
        MIXED,
        Problem([[(7, 7, 7), 2], [3, 4]], [5, 6], [4, 7]),
        Problem([[7, 2], [3, 4]], [5, (6, 7, 8, 9)], [4, 7]),
        Problem([[7, ((1, 1, 1), (3, 3, 3))], [3, 4]], [5, 6], [4, 7]),
    ],
)
def test_a_shown_problem_is_read_back_with_its_kind(render, problem):
    assert fbsm.read(io.StringIO(render(problem))) == problem


@pytest.mark.parametrize(
    ("supply", "demand", "words"),
    [
        (
            [(200, 210)],
            [(50, 200)],
            "Unused supply at S1: 150 when all amounts are low, and 10 when they are high.",
        ),
        ([(20, 30)], [(25, 35)], "Unmet demand: 5 at D1."),
        (
            [(5, 6, 9)],
            [(8, 8, 9)],
            "at D1: 3 when all amounts are low, 2 when they are likeliest, and 0 when they are high.",
        ),
        ([5, 5], [(1, 10)], "4 at S1 and 5 at S2 when all amounts are low, and none when they are high."),
        ([5, 5, 5], [(1, 12)], "│ Source │ When low │ When high │"),
        ([9], [(1, 2, 3, 4)], "│ S1 │ 8 │ 7 │ 6 │ 5 │"),
    ],
)
def test_what_is_left_is_told_level_by_level(supply, demand, words):
    problem = Problem([[k + 1] for k in range(len(supply))], supply, demand)
    assert words in " ".join(text_of(fbsm.solve(problem)).split())


@given(problems(most=3, depths=[2, 3, 4]))
def test_no_document_has_a_number_out_of_order(problem):
    subjects = [fbsm.trace(problem), fbsm.trace(problem, repair=True)]
    if Definition(problem).programme_score() is not None:
        subjects += [fbsm.compare(problem), fbsm.check(problem, fbsm.solve(problem))]
    subjects.append(fbsm.check(problem, {}))
    for subject in subjects:
        for written in re.findall(r"(?<![cx])[(\[](-?[\d.]+(?:,-?[\d.]+)+)[)\]]", text_of(subject)):
            levels = list(map(float, written.split(",")))
            assert levels == sorted(levels)


def test_a_gap_that_shrinks_is_worded_in_the_document_and_keeps_its_public_message():
    steps = list(fbsm.trace(Problem([[1]], [(200, 205, 210)], [(50, 100, 200)]), method="vogel"))
    assert "differ by 150 when all amounts are low, 105 when they are likeliest, and 10" in text_of(steps)
    assert "differ by (150,105,10)" in fbsm.to_json(steps)
