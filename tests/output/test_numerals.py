"""How numbers are written: never as a mix of fractions and decimals, and rounded on request."""

import io
import json
import re
import zipfile
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fbsm
from fbsm import Problem
from fbsm.cli import main
from fbsm.renderers import docx, html, latex, markdown, plot, terminal
from fbsm.renderers.document.blocks import Figure
from fbsm.renderers.document.working import as_text
from fbsm.renderers.narration.pages import pages
from fbsm.renderers.narration.parts.working import added, calculation, value, working
from fbsm.renderers.narration.rounding import with_unmixed_working

THIRD, HALF = Fraction(1, 3), Fraction(1, 2)
MIXED = (13, Fraction(49, 3), 21.5)
NOTE = "Numbers are shown rounded"
THIRDS = Problem(
    [[MIXED, (2, 3, Fraction(10, 3)), (7, 8, 9.125)], [(THIRD, 1, 2.5), (9, 10, 13), (1, 3, 6)]],
    [(5, 6, 7), (8, 9, 10)],
    [(3, 4, 5), (6, 6, 6), (4, 5, 6)],
)
HALVES = Problem([[((THIRD, 1, 2), (3, 3.5, 4)), 2], [3, ((1, 2, 2.5), (3, 4, 4 + THIRD))]], [5, 6], [4, 7])


def text_of(subject, **options):
    return " ".join(terminal.render(subject, width=4000, **options).split())


def subjects(problem):
    return [
        list(fbsm.trace(problem, repair=True)),
        list(fbsm.trace(problem, method="north-west")),
        problem,
        fbsm.solve(problem),
        fbsm.compare(problem),
        fbsm.optimum_range(problem, cuts=4),
        fbsm.check(problem, {("S1", "D1"): 99 + THIRD}, claimed=MIXED),
    ]


def mixed_numbers(text):
    numbers = re.findall(r"\[\([-0-9./,]+\), \([-0-9./,]+\)\]|[(\[][-0-9./,; ]+[)\]]", text)
    return [each for each in numbers if "/" in each and "." in each]


@pytest.mark.parametrize("problem", [THIRDS, HALVES])
def test_no_document_mixes_fractions_and_decimals_in_a_number(problem):
    texts = [markdown.render(subject).replace("\\", "") for subject in subjects(problem)]
    assert "1/3" in texts[0] and mixed_numbers("".join(texts)) == []


@pytest.mark.parametrize(
    ("levels", "written"),
    [
        (MIXED, "(13,49/3,43/2)"),
        ((1, 2.5, 3.125), "(1,2.5,3.125)"),
        ((THIRD, 0.5, 400 + THIRD), "≈(0.3333,0.5,400.333)"),
        ((THIRD, 0.54321, 1), "≈(0.3333,0.5432,1)"),
        (((THIRD, 1, 2), (3, 3.5, 4)), "[(1/3,1,2), (3,7/2,4)]"),
    ],
)
def test_a_number_is_all_fractions_or_all_decimals(levels, written):
    assert f"The total cost is {written}." in text_of(fbsm.solve(Problem([[levels]], [1], [1])))


def test_messages_and_printed_cells_do_not_mix():
    with pytest.raises(fbsm.NumberError, match=r"\(43/2,49/3,13\)"):
        fbsm.number(MIXED[::-1])
    assert "(13,49/3,43/2)" in fbsm.to_json(fbsm.trace(Problem([[1]], [MIXED], [(1, 15, 16)])))
    with pytest.raises(fbsm.InputError, match=r"supply of \(13,49/3,43/2\)"):
        Problem([[1]], [MIXED], [1], supply_min=[50])
    ranked = fbsm.read(io.StringIO('"(13,49/3,21.5)",1\n1,\n'), rank="mean")
    text = text_of(fbsm.trace(ranked))
    assert "(13,49/3,43/2)" in text and "21.5" not in text
    assert "│ (13,16.3,21.5) │" in text_of(fbsm.trace(ranked), precision=1)


@pytest.mark.parametrize("render", [html.render, latex.render, markdown.render])
@pytest.mark.parametrize("problem", [THIRDS, HALVES, Problem([[(THIRD, 0.54321, 1)]], [1], [1])])
def test_a_shown_problem_is_read_back(render, problem):
    assert fbsm.read(io.StringIO(render(problem))) == problem


def test_data_keeps_its_spelling():
    assert "(13,49/3,21.5)" in fbsm.to_csv(THIRDS)
    assert json.loads(fbsm.to_json(THIRDS))["costs"][0][0] == [13, "49/3", 21.5]
    assert str(fbsm.number(MIXED)) == "(13,49/3,21.5)"


@pytest.mark.parametrize(
    ("terms", "line"),
    [
        ((THIRD, HALF), "z = 1/3 + 1/2 = 5/6"),
        ((THIRD, 400), "z = 1/3 + 400 = 1201/3"),
        ((THIRD, Fraction(1, 10_000)), "z = ≈0.3333 + 0.0001 = ≈0.3334"),
        ((HALF, 2), "z = 0.5 + 2 = 2.5"),
    ],
)
def test_a_calculation_does_not_mix(terms, line):
    (block,) = with_unmixed_working((working([calculation("z", added(terms), value(sum(terms)))]),))
    assert as_text(block, 80) == [line]


@pytest.mark.parametrize("problem", [THIRDS, HALVES])
def test_a_precision_reaches_every_number_and_is_told_once(problem):
    for subject in subjects(problem):
        text = markdown.render(subject, precision=1)
        assert text.count(NOTE) == 1
        assert re.findall(r".{9}(?:[0-9]/[0-9]|≈|[1-9]\.[0-9]{2}).{9}", text) == []


@given(st.integers(-(10**7), 10**7), st.integers(0, 4))
def test_a_half_goes_away_from_zero(digits, places):
    cost = Decimal(digits) / 1000
    expected = cost.quantize(Decimal(10) ** -places, ROUND_HALF_UP)
    text = text_of(fbsm.number(cost), precision=places)
    shown = Decimal(text.split()[-1])
    assert shown == expected or (expected == 0 and shown * cost > 0)
    assert (NOTE in text) == (shown != cost)


def test_a_small_gain_does_not_look_like_none():
    problem = Problem([[1, 1], [1, 1 + Fraction(1, 300)]], [1, 2], [2, 1])
    text = text_of(fbsm.trace(problem, method="north-west"), precision=2)
    assert "-0.003" in text and not re.search(r"-0(?![.0-9])", text)
    assert "gap is 0.003." in text_of(fbsm.check(problem, [[1, 0], [1, 1]]), precision=0)


def test_what_is_compared_stays_apart():
    problem = Problem([[10]], [10], [10])
    claim = text_of(fbsm.check(problem, [[10]], claimed=100.001), precision=2)
    assert "100.001" in claim
    fine = Problem([[1]], [10.001], [10.001])
    broken = text_of(fbsm.check(fine, [[10.002]]), precision=1)
    assert re.search(r"10\.002\D+10\.001", broken)


def test_the_labels_of_figures():
    def labels(subject, **options):
        figure = next(b for page in pages(subject, **options) for b in page if isinstance(b, Figure))
        return [tick.text for tick in figure.panels[0].ticks]

    assert labels(fbsm.number(MIXED)) == ["13", "49/3", "43/2"]
    assert labels(fbsm.number(MIXED), precision=0) == ["13", "16", "22"]
    assert labels(fbsm.number((THIRD, 0.333334, 1))) == ["0.33333333", "0.333334", "1"]


@pytest.mark.parametrize("flows", [False, True])
def test_pictures_are_rounded_too(flows):
    solution = fbsm.solve(Problem([[MIXED]], [1], [1]))
    source = plot.tikz(solution, flows=flows, precision=2)
    assert "16.33" in source and "49/3" not in source and "rounded" in source
    assert plot.render(solution, flows=flows, precision=2) != plot.render(solution, flows=flows)


def test_every_back_end_rounds():
    solution = fbsm.solve(Problem([[THIRD]], [2], [2]))
    word = zipfile.ZipFile(io.BytesIO(docx.render(solution, precision=2))).read("word/document.xml").decode()
    for text in (word, *(each.render(solution, precision=2) for each in (html, latex, markdown, terminal))):
        assert "0.67" in text and "2/3" not in text


@pytest.mark.parametrize("precision", [-1, 31, 1.5, True, "2"])
@pytest.mark.parametrize("render", [terminal.render, plot.tikz, plot.render])
def test_a_silly_precision_is_refused(render, precision):
    with pytest.raises(fbsm.InputError, match="from 0 to 30 decimals"):
        render(fbsm.number(1), precision=precision)


@pytest.mark.parametrize(
    ("name", "places", "words"),
    [
        *((name, "2", "exact") for name in ("out.json", "out.csv", "out.xlsx")),
        ("out.md", "99", "--precision: found"),
    ],
)
def test_the_command_refuses_before_it_writes(name, places, words, tmp_path, capsys):
    (tmp_path / "in.csv").write_text(fbsm.to_csv(THIRDS), encoding="utf-8")
    assert main(["solve", str(tmp_path / "in.csv"), "--precision", places, "-o", str(tmp_path / name)]) == 2
    assert words in capsys.readouterr().err and not (tmp_path / name).exists()
