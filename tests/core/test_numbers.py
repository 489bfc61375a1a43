from decimal import Decimal
from fractions import Fraction
from itertools import product

import attrs
import numpy as np
import pytest
from hypothesis import given

from fbsm import Crisp, Interval, NumberError, Trapezoidal, Triangular, number, rank
from tests.strategies import same_kind


@pytest.mark.parametrize(
    "value",
    [
        (2, 1),
        (1, 3, 2),
        (1, 2, 4, 3),
        [(1, 2, 3), (0, 2, 3)],
        [(1, 2, 5), (2, 3, 4)],
        (1, 2, 3, 5, 4),
        tuple(range(13)),
        (),
        "5",
        None,
        True,
        float("nan"),
        float("inf"),
        [(1, 2), (3, 4)],
        Decimal("1e999999999"),
    ],
)
def test_ill_formed_values_are_rejected(value):
    with pytest.raises(NumberError):
        number(value)


def test_an_interval_has_ends_of_one_kind():
    assert Interval((1, 2, 4), (2, 3, 5)).upper == Triangular(2, 3, 5)
    assert Interval(2, 5).lower == Crisp(2)
    with pytest.raises(NumberError):
        Interval(1, (2, 3, 4))


def test_floats_mean_what_they_say():
    assert Crisp(0.1) + Crisp(0.2) == Crisp(0.3) == Crisp(Fraction(3, 10)) == Crisp(np.float32(0.3))


def test_the_papers_differences_and_modulus():
    assert Triangular(4, 6, 7) - Triangular(1, 2, 4) == Triangular(0, 4, 6)
    assert Triangular(0, 4, 6) - Triangular(2, 2, 2) == Triangular(-2, 2, 4)
    assert abs(Triangular(-2, 2, 4)) == Triangular(0, 2, 4)
    assert abs(Triangular(-5, -2, -1)) == Triangular(1, 2, 5)


def test_numbers_are_frozen_slotted_and_only_partly_ordered():
    low, wide = Triangular(2, 3, 4), Triangular(1, 3, 9)
    assert not low <= wide and not wide <= low
    assert not hasattr(low, "__dict__")
    with pytest.raises(TypeError):
        sorted([low, wide])
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        low.mode = 1
    with pytest.raises(NumberError):
        low + Crisp(1)


@pytest.mark.parametrize(
    ("value", "grades"),
    [
        (Crisp(2), {2: 1, 2.1: 0}),
        (Interval(2, 5), {1.9: 0, 2: 1, 5: 1, 6: 0}),
        (Triangular(1, 2, 4), {1: 0, 1.5: 0.5, 2: 1, 3.5: 0.25, 4: 0}),
        (Trapezoidal(1, 2, 4, 7), {3: 1, 5: Fraction(2, 3)}),
        (Interval((1, 2, 4), (5, 6, 7)), {1.5: 0.5, 4.5: 1, 6.5: 0.5, 7: 0}),
    ],
)
def test_membership(value, grades):
    assert {x: value.membership(x) for x in grades} == grades


def test_spelling():
    assert str(number([(0.1, 2, Fraction(7, 3)), (5, 6, 7.25)])) == "[(0.1,2,7/3), (5,6,7.25)]"
    assert str(number([-0.05, 2])) == "[-0.05,2]"
    assert repr(Interval(1, 2)) == "Interval(Crisp(1), Crisp(2))"


@given(same_kind(3))
def test_laws_of_sum_and_order(values):
    a, b, c = values
    assert a + b == b + a and (a + b) + c == a + (b + c) and a + 0 == a
    assert (a + b) - b == a and not a - a and -(-a) == a  # noqa: B002
    assert (a <= b) == (a + c <= b + c) == (b >= a) == (-b <= -a)
    assert (a <= b) == all(x <= y for x, y in zip(a.levels, b.levels, strict=True))
    assert not a <= b or rank(a) <= rank(b)
    assert a <= a + abs(c) and rank(a) < rank(a + abs(c) + 1)
    assert abs(a) == abs(-a) >= 0


@given(same_kind(3, low=0))
def test_laws_of_the_product_of_shipments(values):
    shift, x, y = values
    cost = shift - 4
    assert cost * (x + y) == cost * x + cost * y
    assert (shift * x) * y == shift * (x * y) and x * 3 / 3 == x
    mirrored = [c * x.levels[k if c >= 0 else -1 - k] for k, c in enumerate(cost.levels)]
    assert list((cost * x).levels) == mirrored


@given(same_kind(2))
def test_the_ends_of_a_product_are_the_least_and_greatest_products(values):
    a, b = values
    ends = [x * y for x, y in product(a.corners[::3], b.corners[::3])]
    assert a * b == b * a and (a * b).corners[::3] == (min(ends), max(ends))
