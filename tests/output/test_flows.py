"""The drawing of who ships how much to whom."""

import re
import struct
import sys
from fractions import Fraction
from itertools import combinations, permutations

import pytest
from attrs import evolve
from hypothesis import assume, given

import fbsm
from fbsm import Problem
from fbsm.model.left_out import LeftOut
from fbsm.renderers import plot
from fbsm.renderers.narration.flows import flows_drawing
from fbsm.renderers.narration.flows.crossings import untangled
from fbsm.renderers.narration.flows.names import short_names
from tests.oracles import Definition
from tests.output.cases import LABELS, labelled
from tests.output.test_latex import compiled, host
from tests.strategies import problems

SURPLUS = Problem([[1, 5], [4, 2]], [30, 25], [35, 10], ["Leeds", "York"], ["Bath", "Ely"])


def drawn(problem, **options):
    return flows_drawing(fbsm.solve(problem, **options))


def words_of(text):
    return "".join(run.text for run in text.runs)


def lines_of(drawing):
    return list(map(words_of, drawing.texts))


def assert_no_texts_collide(drawing):
    for text in drawing.texts:
        assert text.size >= 8
        assert text.left >= -0.01 and text.left + text.room <= drawing.width
        assert text.size / 2 <= text.y <= drawing.height - text.size / 2
    for a, b in combinations(drawing.texts, 2):
        is_beside = a.left + a.room <= b.left or b.left + b.room <= a.left
        assert is_beside or abs(a.y - b.y) >= (a.size + b.size) / 2, (a, b)


def test_a_small_plan_has_its_amounts_on_its_bands():
    drawing = drawn(SURPLUS)
    title, *lines = lines_of(drawing)
    assert title == "The optimal plan: total cost 70" and (drawing.width, drawing.height) == (960, 540)
    assert lines[:4] == ["Leeds: 30", "York: 15 (and 10 unused)", "Bath: 35", "Ely: 10"]
    unit = drawing.bands[0].thickness / 30
    tags = {words_of(text): text for text in drawing.texts[5:]}
    for band, amount in zip(drawing.bands, (30, 5, 10), strict=True):
        tag = tags[str(amount)]
        assert band.thickness == pytest.approx(amount * unit)
        assert tag.y == pytest.approx(band.middle_at(tag.x))
    assert any(box.outline and box.height == pytest.approx(10 * unit) for box in drawing.boxes)


@given(problems(most=4))
def test_each_shipment_has_a_band_as_wide_as_the_mean_of_its_levels(problem):
    assume(Definition(problem).programme_score() is not None)
    solution = fbsm.solve(problem)
    drawing = flows_drawing(solution)
    amounts = sorted(float(sum(shipment.amount.levels)) for shipment in solution.shipments)
    widths = sorted(band.thickness for band in drawing.bands)
    assert widths == pytest.approx([max(1, amount * widths[-1] / amounts[-1]) for amount in amounts])
    text = " ".join(lines_of(drawing))
    assert len(re.findall(r"\bunused", text)) == len(solution.plan.unused_supply)
    assert len(re.findall(r"\bunmet", text)) == len(solution.plan.unmet_demand)
    assert_no_texts_collide(drawing)


@pytest.mark.parametrize("kind", ["crisp", "interval", "triangular", "fuzzy-interval", "dodecagonal"])
@pytest.mark.parametrize("balance", ["surplus", "shortage"])
def test_20x30_fits_a_slide_with_every_place_and_every_shipment(kind, balance):
    problem = fbsm.generate(20, 30, kind=kind, spreads="free", balance=balance, seed=1)
    solution = fbsm.solve(problem)
    drawing = flows_drawing(solution)
    text = " ".join(lines_of(drawing))
    assert drawing.height == 540 and len(drawing.bands) == len(solution.shipments)
    assert set(re.findall(r"(\w\d+):", text)) == {*problem.sources, *problem.destinations}
    tags = [each for each in drawing.texts if each.align == "center"]
    assert len(solution.shipments) in (len(tags), len(re.findall(r"from S\d", text)))
    assert_no_texts_collide(drawing)


def test_a_list_says_what_comes_from_each_source():
    solution = fbsm.solve(fbsm.generate(40, 40, kind="crisp", seed=1))
    listed = set()
    for line in lines_of(flows_drawing(solution)):
        for amount, source in re.findall(r"(\d+) from (S\d+)", line):
            listed.add((source, line.partition(":")[0], int(amount)))
    assert listed == {(s.source, s.destination, s.amount.levels[0]) for s in solution.shipments}


def test_too_many_places_are_drawn_as_one_and_nothing_is_lost():
    solution = fbsm.solve(fbsm.generate(5, 100, kind="crisp", balance="shortage", seed=1))
    drawing = flows_drawing(solution)
    text = " ".join(lines_of(drawing))
    assert "too many destinations to draw (100)" in text and "the other 85 are drawn as one" in text
    assert "sources are too many" not in text
    unmet = sum(left.levels[0] for left in solution.plan.unmet_demand)
    assert sum(map(int, re.findall(r"(\d+) unmet", text))) == unmet
    assert_no_texts_collide(drawing)


def test_amounts_too_long_to_write_are_said_to_be_missing():
    drawing = drawn(Problem([[1, 2]], [3 * 10**90], [10**90, 2 * 10**90]))
    assert "There is no room to write each shipment" in " ".join(lines_of(drawing))
    assert_no_texts_collide(drawing)


@pytest.mark.parametrize("seed", range(6))
def test_the_order_has_the_fewest_crossings_of_a_small_plan(seed):
    solution = fbsm.solve(fbsm.generate(4, 5, kind="triangular", spreads="free", seed=seed))
    pairs = [(int(s.source[1:]) - 1, int(s.destination[1:]) - 1) for s in solution.shipments]

    def crossings(rows, columns):
        ends = [(rows.index(i), columns.index(j)) for i, j in pairs]
        return sum(a < c and b > d for a, b in ends for c, d in ends)

    fewest = min(crossings(r, c) for r in permutations(range(4)) for c in permutations(range(5)))
    assert crossings(*untangled(4, 5, dict.fromkeys(pairs, 1))) == fewest


def test_an_order_without_crossings_is_kept():
    assert untangled(3, 2, {(1, 0): 1, (2, 1): 1}) == ([0, 1, 2], [0, 1])


def test_the_title_says_only_what_is_proved():
    solution = fbsm.solve(SURPLUS)
    blocked = Problem([[1, None]], [5], [2, 3], sense="max")
    subjects = {
        "The best plan found (not proved optimal): total cost 70": evolve(solution, status="feasible"),
        "A plan: total cost 70": solution.plan,
        "The best partial plan: total profit 2": fbsm.solve(blocked, partial=True),
        "The optimal plan for the ranked problem: total cost 6": fbsm.solve(
            fbsm.defuzzify(Problem([[(1, 2, 3)]], [3], [3]), "robust")
        ),
    }
    assert [lines_of(flows_drawing(subject))[0] for subject in subjects.values()] == list(subjects)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (
            Problem([[1]], [(200, 210)], [(50, 200)]),
            ["(and 150 / 10 unused)", "not the range of possible costs"],
        ),
        (Problem([[1]], [0], [5]), ["D1: 5 unmet", "Nothing is shipped."]),
        (Problem([[1]], [10**6], [5]), ["999995 unused", "on a smaller scale"]),
        (Problem([[1]], [Fraction(1, 13)], [1]), ["≈0.07692", "marks a rounded number"]),
        (
            Problem([[1, 9], [None, 1]], [5, 0], [0, 5], ["A", "Hub"], ["Hub", "B"], hubs=["Hub"]),
            ["Drawn on both sides: Hub."],
        ),
        (
            Problem(
                None,
                [5],
                [5],
                conveyances=[
                    {"name": "rail", "capacity": 3, "costs": [[1]]},
                    {"name": "road", "capacity": 9, "costs": [[2]]},
                ],
            ),
            ["3 by rail", "2 by road", "The colours are the conveyances"],
        ),
    ],
)
def test_the_drawing_explains_itself(problem, words):
    text = " ".join(lines_of(drawn(problem)))
    assert [word for word in words if word not in text] == []


def test_every_part_left_out_is_named_even_if_the_drawing_must_grow():
    parts = [LeftOut(f"Remark{k}", f"A{k}") for k in range(200)]
    drawing = drawn(evolve(SURPLUS, left_out=parts))
    assert len(re.findall(r"Remark\d+", " ".join(lines_of(drawing)))) == 200 and drawing.height > 540
    assert_no_texts_collide(drawing)


def test_long_names_are_cut_and_stay_different():
    names = [f"Regional distribution centre {k} for the north of England" for k in (1, 2)]
    names += ["Leeds", "W" * 45, "東京" * 20]
    short = short_names(names)
    assert len(set(short)) == len(names) and short[2] == "Leeds" and max(map(len, short)) < 30
    assert " 1 " in short[0] and " 2 " in short[1]


def test_labels_stay_text():
    solution = fbsm.solve(labelled([*LABELS[:5], r"$\frac$", "$5 and $6"]))
    svg = plot.render(solution, flows=True).decode()
    assert r"$\frac$:" in svg and "$5 and $6:" in svg
    assert r"\$\textbackslash{}frac\$:" in plot.tikz(solution, flows=True)


@pytest.mark.parametrize(
    ("name", "start"), [("a.svg", b"<?xml"), ("a.pdf", b"%PDF"), ("a.png", b"\x89PNG"), ("a.tex", b"\\doc")]
)
def test_the_command_writes_each_format(cli, tmp_path, name, start):
    assert cli("plot", "-", "--flows", "-o", name, stdin=fbsm.to_json(SURPLUS)) == (0, "", "")
    written = (tmp_path / name).read_bytes()
    assert written.startswith(start)
    if name == "a.png":
        assert struct.unpack(">II", written[16:24]) == (2560, 1440)


def test_tikz_makes_one_slide_and_a_figure_for_a_column(pdflatex, tmp_path):
    solution = fbsm.solve(labelled(LABELS))
    assert "(1 page" in compiled(pdflatex, tmp_path, plot.tikz(solution, flows=True)).replace("\n", "")
    compiled(pdflatex, tmp_path, host("twocolumn", plot.tikz(solution, flows=True, fragment=True)))
    assert "fbsm:flows" in (tmp_path / "main.aux").read_text()


def test_within_draws_one_crisp_plan_and_says_so(cli, tmp_path):
    problem = fbsm.to_json(Problem([[2]], [(5, 30)], [(10, 20)]))
    assert cli("plot", "-", "--flows", "--within", "-o", "a.tex", stdin=problem).status == 0
    source = (tmp_path / "a.tex").read_text()
    assert "total cost 20" in source and "taken as limits" in source and "not the range" not in source


def test_a_number_has_no_flows(cli):
    status, _, err = cli("plot", "--number", "(1,2,3)", "--flows", "-o", "a.svg")
    assert status == 2 and "a problem file for --flows" in err
    with pytest.raises(fbsm.InputError, match="a plan or a solution"):
        plot.tikz(fbsm.number(3), flows=True)


def test_without_matplotlib_only_tikz_is_drawn(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    with pytest.raises(fbsm.RenderError, match="pip install matplotlib"):
        plot.render(fbsm.solve(SURPLUS), flows=True)
    assert "Leeds:" in plot.tikz(fbsm.solve(SURPLUS), flows=True)
