import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pandas import NA, DataFrame, Series

import fbsm
from fbsm import InputError, InputWarning, Problem
from tests.strategies import problems

pytestmark = pytest.mark.filterwarnings("error::fbsm.InputWarning")

ROWS, SOURCES, DESTINATIONS = [[4, 6], [5, 3]], ["Leeds", "York"], ["Bath", "Hull"]
COSTS = DataFrame(ROWS, SOURCES, DESTINATIONS)
SUPPLY, DEMAND = Series({"York": 8, "Leeds": 10}), Series({"Hull": 7, "Bath": 11})
NAMED = Problem(ROWS, [10, 8], [11, 7], SOURCES, DESTINATIONS)


@given(problems(most=3), st.randoms(use_true_random=False))
def test_the_order_of_labels_does_not_matter(problem, random):
    def shuffled(labels):
        return random.sample(labels, len(labels))

    rows, columns = problem.sources, problem.destinations
    costs = DataFrame(list(map(list, problem.costs)), rows, columns).loc[shuffled(rows), shuffled(columns)]
    supply = Series(problem.supply, rows)[shuffled(rows)]
    demand = Series(problem.demand, columns)[shuffled(columns)]
    assert Problem(costs, supply, demand, rows, columns, problem.sense) == problem


@pytest.mark.parametrize(
    "parts",
    [
        (COSTS, SUPPLY, DEMAND),
        (COSTS, [10, 8], Series([11, 7])),
        (COSTS, SUPPLY.to_frame(), DEMAND),
        (COSTS[::-1], [10, 8], DEMAND, SOURCES),
        (DataFrame(ROWS), SUPPLY[::-1], DEMAND[::-1]),
        (DataFrame(ROWS), Series({1: 8, 0: 10}), DEMAND, SOURCES, DESTINATIONS),
        (ROWS, SUPPLY, DEMAND, COSTS.index, COSTS.columns),
        ([COSTS.loc["Leeds"], COSTS.loc["York"][::-1]], SUPPLY[::-1], DEMAND),
        (Series(ROWS, SOURCES), SUPPLY, DEMAND[::-1]),
    ],
)
def test_ways_to_give_one_problem(parts):
    assert Problem(*parts) == NAMED


@pytest.mark.parametrize("sources", [None, SOURCES, ["1", "0"]])
def test_a_default_index_is_a_list(sources):
    assert Problem(ROWS, Series([10, 8]), [11, 7], sources) == Problem(ROWS, [10, 8], [11, 7], sources)


def test_integer_labels_are_matched():
    problem = Problem(DataFrame(ROWS, [1, 0]), Series([8, 10]), [11, 7])
    assert problem == Problem(ROWS, [10, 8], [11, 7], ["1", "0"])
    with pytest.raises(InputError, match="could be positions"):
        fbsm.check(problem, DataFrame([[10, 0], [1, 7]]))


@pytest.mark.parametrize(("index", "sources"), [([5, 2], None), (["a", "a"], None), (["a", "b"], SOURCES)])
def test_an_index_that_is_passed_over_is_named(index, sources):
    with pytest.warns(InputWarning, match="index of the supplies") as caught:
        problem = Problem(ROWS, Series([10, 8], index), [11, 7], sources)
    assert problem == Problem(ROWS, [10, 8], [11, 7], sources) and caught[0].filename == __file__


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ((COSTS, SUPPLY.rename({"York": "Yrok"}), DEMAND), "(?s)supplies: found 'Yrok'.*source 'York'"),
        ((COSTS, SUPPLY, DEMAND[:1]), "demands: expected the destination 'Bath'"),
        ((COSTS.T, SUPPLY, DEMAND), "found 'York', expected a source that is in the index of the costs"),
        ((COSTS, Series([1, 2, 3], [*SOURCES, "York"]), DEMAND), "'York', expected each label once"),
        ((COSTS.rename({"Leeds": "York"}), [10, 8], DEMAND), "'York', expected a label that no other"),
        ((COSTS, SUPPLY, DEMAND, ["a", "b"]), "found 'Leeds', expected a source that is in sources="),
        ((ROWS, SUPPLY, [11, 7], ["leeds", "york"]), "found 'York'"),
        ((COSTS, Series({"York": None, "Leeds": 1}), DEMAND), r"\(York\).*found 'nan'"),
        ((COSTS, COSTS, DEMAND), "one column of supplies"),
        ((DataFrame(), [1], [1]), "at least one"),
    ],
)
def test_refusals(parts, words):
    with pytest.raises(InputError, match=words):
        Problem(*parts)


@pytest.mark.parametrize(
    ("gap", "dtype"), [(np.nan, float), (np.inf, float), (None, "float32"), (NA, "Float64"), (None, object)]
)
def test_a_missing_cost_forbids_its_route(gap, dtype):
    costs = DataFrame({0: Series([0.1, gap], dtype=dtype), 1: [2, 3]})
    assert Problem(costs, [1, 1], [1, 1]) == Problem([[0.1, 2], [None, 3]], [1, 1], [1, 1])


def test_a_long_integer_beside_floats_keeps_its_digits():
    assert Problem(DataFrame({0: [2**53 + 1], 1: [0.5]}), [2], [1, 1]).costs[0][0] == 2**53 + 1


@pytest.mark.parametrize("name", ["paper", "textbook", "unbalanced"])
def test_a_plan_goes_out_and_comes_back(name):
    problem = fbsm.example(name)
    best = fbsm.solve(problem)
    matrix, records = (
        DataFrame(best.to_matrix(), best.sources, best.destinations),
        DataFrame(best.to_records()),
    )
    for plan in (
        best.to_matrix(),
        best.to_records(),
        DataFrame(best.to_matrix()),
        matrix.iloc[::-1, ::-1],
        [row[::-1] for _, row in matrix.iterrows()],
        records.rename(columns=str.title),
        records.pivot(index="source", columns="destination", values="amount"),
        records.set_index(["source", "destination"])["amount"],
    ):
        assert fbsm.check(problem, plan).plan == best.plan
    assert list(fbsm.trace(problem, start=matrix[::-1]))[-1].solution.cost == best.cost


def test_crisp_amounts_come_back_plain_and_exact():
    amounts = [2, 0.1, Fraction(1, 3)]
    (row,) = fbsm.solve(Problem([[1, 1, 1]], [9], amounts)).to_matrix()
    assert row == amounts and list(map(type, row)) == [int, float, Fraction]


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        (COSTS.rename({"York": "Yrok"}), "index of the plan: found 'Yrok'"),
        (COSTS.T, "columns of the plan: found 'Leeds'"),
        (DataFrame([[1, 2]]), "2, one for each source"),
        (DataFrame([{"source": "York", "destination": "Bath", "amount": None}]), "row 1: .*its amount"),
        ([{"source": "York", "destination": "Ely", "amount": 1}], "Ely"),
        ([{"source": "York", "destination": "Bath", "amount": 1}] * 2, "one shipment for this route"),
    ],
)
def test_refused_plans(plan, words):
    with pytest.raises(InputError, match=words):
        fbsm.check(NAMED, plan)


def test_a_plain_problem_loads_nothing_for_frames():
    code = "import fbsm, sys; fbsm.check(fbsm.Problem([[1]], [1], [1]), [[1]]); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    for_frames = {"pandas", "fbsm.model.intake.frames"}
    assert for_frames.isdisjoint(loaded.split())
    assert Problem(COSTS, SUPPLY, DEMAND) == NAMED and for_frames <= sys.modules.keys()
