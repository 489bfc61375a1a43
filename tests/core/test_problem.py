import pickle
from fractions import Fraction

import numpy as np
import pytest

import fbsm
from fbsm import InputError, Interval, LimitError, Problem, Trapezoidal, Triangular


@pytest.mark.parametrize(
    ("cost", "amount", "lifted"),
    [
        (5, (1, 2, 3), Triangular(5, 5, 5)),
        ([2, 5], (1, 2, 3), Trapezoidal(2, 2, 5, 5)),
        ((1, 2, 4), (1, 2, 3, 4), Trapezoidal(1, 2, 2, 4)),
        ([2, 5], [(1, 2, 3), (4, 5, 6)], Interval((2, 2, 2), (5, 5, 5))),
        ((1, 2, 4), [(1, 2, 3), (4, 5, 6)], Interval((1, 2, 4), (1, 2, 4))),
    ],
)
def test_mixed_kinds_are_lifted(cost, amount, lifted):
    assert Problem([[cost]], [amount], [1]).costs[0][0] == lifted
    assert Problem(np.array([[cost]]), [amount], [1]) == Problem([[cost]], [amount], [1])


@pytest.mark.parametrize("dtype", [np.float64, np.float32, object])
def test_arrays_and_lists_give_equal_problems(dtype):
    listed = Problem([[0.1, None], [2.25, -3]], [1, 2], [2, 1])
    from_array = Problem(np.array([[0.1, np.inf], [2.25, -3]], dtype), np.array([1, 2]), np.array([2.0, 1.0]))
    assert from_array == listed == pickle.loads(pickle.dumps(listed)) and hash(from_array) == hash(listed)
    assert list(listed.costs[0]) == [fbsm.Crisp(Fraction(1, 10)), None] and listed.costs[-1][-1].value == -3


def test_long_floats_and_huge_integers_stay_exact():
    assert Problem(np.array([[1 / 3]]), [1], [1]).costs[0][0].value == Fraction("0.3333333333333333")
    assert Problem(np.array([[2**64 - 1]], np.uint64), [1], [1]).costs[0][0].value == 2**64 - 1


def test_a_problem_does_not_follow_its_array():
    costs = np.array([[1, 2]])
    problem = Problem(costs, [2], [1, 1])
    costs[0, 0] = 9
    assert problem.costs[0][0].value == 1


def test_every_bad_value_is_named():
    with pytest.raises(InputError) as error:
        Problem([[(3, 2, 1), "x"], [1]], [1, -1], [float("nan"), 1], ["A", "B"])
    places = [(fault.row_label, fault.column_label) for fault in error.value.faults]
    assert places == [("A", "D1"), ("A", "D2"), ("B", None), ("B", "supply"), ("demand", "D1")]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([], [], []), "at least one"),
        (([[1], [2]], [1], [1]), "one for each supply"),
        ((np.array([[[3, 2, 1]]]), [1], [1]), "a <= b <= c"),
        ((np.array([[np.nan]]), [1], [1]), "finite"),
        (([[(1, 2, 3, 4)]], [[(1, 2, 3), (4, 5, 6)]], [1]), "do not mix"),
        (([[1], [2]], [1, 1], [2], ["A", "A"]), "no other source"),
        (([[1]], [1], [1], ["A\x1b[2J"]), "control characters"),
        (([[1]], [1], [1], "A"), "list of source labels"),
        (([[1]], [1], [1], None, None, "maximum"), "'min' or 'max'"),
    ],
)
def test_refusals(arguments, words):
    with pytest.raises(InputError, match=words):
        Problem(*arguments)


@pytest.mark.parametrize(("cost", "words"), [(10**101, "no larger"), (Fraction(1, 10**101), "denominator")])
def test_digits_are_limited(cost, words):
    with pytest.raises(LimitError, match=words):
        Problem([[cost]], [1], [1])
