"""One description of the programme gives its plain text and its LaTeX."""

import pytest

import fbsm
from fbsm.renderers.document.formulas import as_plain
from fbsm.renderers.document.maths import tokens
from fbsm.renderers.latex.programme import programme_source
from fbsm.renderers.narration.problem.programme import assignment_programme, programme


def programme_of(problem):
    return programme(next(iter(fbsm.trace(problem, method="north-west"))))


def plain(block):
    return [as_plain(formula) for formula in block.formulas]


def test_the_plain_text_writes_its_sums_out():
    problem = fbsm.Problem([[1, 2, 3, 4], [4, 3, 2, 1]], [5, 5.5], [1, 2, 3, 4])
    assert plain(programme_of(problem)) == [
        "c(1,1) × x(1,1) + … + c(2,4) × x(2,4)",
        "x(i,1) + … + x(i,4) ≤ a(i) for each source i",
        "x(1,j) + x(2,j) ≤ b(j) for each destination j",
        "the sum of all x(i,j) = min(the sum of all a(i), the sum of all b(j))",
        "x(i,j) ≥ 0, in multiples of 0.5",
    ]


def test_the_latex_has_sums_and_tildes():
    problem = fbsm.generate(2, 3, kind="triangular", balance="surplus")
    assert programme_source(programme_of(problem)).splitlines()[1:-1] == [
        r"\text{minimise} \quad & \sum_{i=1}^{2} \sum_{j=1}^{3} \tilde{c}_{ij} \tilde{x}_{ij} \\",
        r"\text{subject to} \quad & "
        r"\sum_{j=1}^{3} \tilde{x}_{ij} \le \tilde{a}_i \quad \text{for each } i \\",
        r"\text{} \quad & \sum_{i=1}^{2} \tilde{x}_{ij} \le \tilde{b}_j \quad \text{for each } j \\",
        r"\text{} \quad & \textstyle\sum \tilde{x}_{ij} = \min(\sum \tilde{a}_i, \sum \tilde{b}_j) \\",
        r"\text{} \quad & \tilde{x}_{ij} \ge 0 \text{, integer, levels in order}",
    ]


def test_an_oblong_assignment_leaves_out_some_of_the_longer_side():
    problem = fbsm.Problem([[1, 2, 3], [3, None, 1]], [1, 1], [1, 1, 1])
    assert plain(assignment_programme(problem))[1:] == [
        "x(i,1) + x(i,2) + x(i,3) = 1 for each row i",
        "x(1,j) + x(2,j) ≤ 1 for each column j",
        "x(i,j) = 0 for forbidden pairs",
        "x(i,j) = 0 or 1",
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Δ = c - u", "word:Δ operator:= variable:c operator:− variable:u"),
        ("(-2,49/3)", "opening:( prefix:− number:2 comma:, number:49/3 closing:)"),
        (" - ≈-1.5", "operator:− prefix:≈ prefix:− number:1.5"),
        ("min(θ)/2-1", "word:min opening:( variable:θ closing:) operator:/ number:2 operator:− number:1"),
    ],
)
def test_maths_is_split_into_tokens(text, expected):
    found = list(tokens(text))
    assert " ".join(f"{kind}:{text}" for kind, text in found if kind != "space") == expected
    assert "".join(token.text for token in found) == text.replace("-", "−")


def test_a_tilde_becomes_a_relation_since_libreoffice_takes_it_for_a_space():
    assert list(tokens("~")) == [("operator", "\N{TILDE OPERATOR}")]
