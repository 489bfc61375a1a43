"""Working in a typewriter's font: in a terminal, and in Markdown."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

import fbsm
from fbsm.renderers import terminal
from fbsm.renderers.document.blocks import Calculation, Label, Maths, Working


def total(name, *factors, remark=()):
    terms = [f"{factor} × {factor + 1}" for factor in factors]
    products = ((Maths(terms[0]),), *((Maths(f" + {term}"),) for term in terms[1:]))
    result = ((Maths(str(sum(factor * (factor + 1) for factor in factors))),),)
    return Calculation((Maths("Δ("), Label(name), Maths(")")), (products, result), remark)


def lines_of(working, width, encoding="utf-8"):
    return terminal.page_text((working,), width, False, encoding).splitlines()[:-1]


@pytest.mark.parametrize("encoding", ["utf-8", "ascii"])
def test_the_signs_of_equality_stand_under_each_other(encoding):
    working = Working((total("東京", 3, 40), total("Ko\u0308ln", 5, remark=("the least",)), total("A", 100)))
    lines = lines_of(working, 80, encoding)
    places = {tuple(cell_len(part) for part in line.split("=")[:-1]) for line in lines}
    assert len(lines) == 3 and len(places) == 1
    assert all(line.startswith("  ") for line in lines) and lines[1].endswith("the least")


@given(
    st.lists(st.integers(1, 10**6), min_size=1, max_size=12),
    st.sampled_from(["A", "東京都中央物流センター", "W" * 45, "very " * 30]),
    st.integers(60, 100),
    st.sampled_from(["utf-8", "cp1252"]),
)
def test_a_long_sum_breaks_only_between_its_terms(factors, name, width, encoding):
    lines = lines_of(Working((total(name, *factors), total("B", 2))), width, encoding)
    assert max(map(cell_len, lines)) <= width
    for factor in factors:
        assert any(f" {factor} × {factor + 1}" in line for line in lines)


def test_a_term_wider_than_the_screen_is_wrapped_and_keeps_its_digits():
    levels = [str(10**15 + k) for k in range(8)]
    lines = lines_of(Working((Calculation(("Total",), (((Maths(f"({','.join(levels)})"),),),)),)), 60)
    assert max(map(len, lines)) <= 60
    assert all(any(level in line for line in lines) for level in levels)


def test_epsilon_has_a_name_in_ascii():
    working = Working((Calculation((Maths("θ"),), (((Maths("ε"),),),)),))
    assert lines_of(working, 60, "ascii") == ["  theta = eps"]


def test_the_result_of_a_broken_sum_has_a_line_of_its_own():
    assert lines_of(Working((total("A", 1000, 2000, 3000, 4000),)), 60) == [
        "  Δ(A) = 1000 × 1001 + 2000 × 2001 + 3000 × 3001",
        "       + 4000 × 4001",
        "       = 30010000",
    ]


def test_a_long_line_of_the_programme_goes_on_under_its_sums():
    text = terminal.render(fbsm.trace(fbsm.example("textbook")), width=60)
    programme = text[text.index("  subject to") :].split("\n\n")[0].splitlines()
    assert len(programme) > 3 and all(line.startswith(" " * 14) for line in programme[1:])
