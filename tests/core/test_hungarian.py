"""The Hungarian method, against brute force over permutations and over sets of lines."""

import json
from fractions import Fraction
from itertools import combinations, permutations

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import fbsm
from fbsm import Problem
from fbsm.methods.matching import picks_among
from fbsm.steps import Assigned, Covered, Impossible, Planned, Reduced, Solved, Stuck
from tests.assignments import JOBS, assignment, assignments


def totals(problem):
    """Returns the total of every full assignment that uses no forbidden pair."""
    m, n = problem.shape
    found = []
    for order in permutations(range(max(m, n)), min(m, n)):
        pairs = enumerate(order) if m <= n else zip(order, range(n), strict=True)
        costs = [problem.costs[i][j] for i, j in pairs]
        if None not in costs:
            found.append(sum(cost.value for cost in costs))
    return found


def fewest_lines(zeros, size):
    covers = (rows for count in range(size + 1) for rows in combinations(range(size), count))
    return min(len(rows) + len({j for i, j in zeros if i not in rows}) for rows in covers)


def steps_of(problem, kind):
    return [step for step in fbsm.trace(problem, method="hungarian") if isinstance(step, kind)]


@given(assignments())
@example(assignment([[1, 2, 3, 4]]))
@example(assignment([[None, None], [1, 2]]))
def test_the_plan_is_the_best_of_all_permutations(problem):
    every = totals(problem)
    if not every:
        assert [type(step) for step in steps_of(problem, Planned | Stuck | Impossible)] == [Stuck, Impossible]
        return
    best = min(every) if problem.sense == "min" else max(every)
    *_, last, planned, solved = steps_of(problem, Assigned | Planned | Solved)
    assert planned.plan.cost.value == best
    assert (solved.by, solved.solution.plan) == ("method", planned.plan)
    assert last.unique == (every.count(best) == 1)
    assert last.unique or "free" in [reason for _, reason in last.picks]


@given(assignments())
def test_the_lines_cover_every_zero_and_are_the_fewest(problem):
    for step in steps_of(problem, Assigned):
        zeros = step.tableau.zeros()
        assert all(i in step.rows or j in step.columns for i, j in zeros)
        fewest = fewest_lines(zeros, max(problem.shape))
        assert len(step.rows) + len(step.columns) == len(step.picks) == fewest


@given(st.sets(st.tuples(st.integers(0, 5), st.integers(0, 5)), min_size=8))
@example({(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (2, 0), (2, 1), (3, 2), (3, 3), (3, 4), (4, 3), (4, 4)})
def test_each_pick_has_the_reason_that_it_gives(zeros):
    picks = picks_among(sorted(zeros))
    assert len(picks) == fewest_lines(zeros, 6)
    for (row, column), reason in picks:
        assert (row, column) in zeros
        rows, columns = [i for i, _ in zeros], [j for _, j in zeros]
        if reason == "free":
            assert min(map(rows.count, rows)) > 1 and min(map(columns.count, columns)) > 1
        else:
            assert (rows.count(row) if reason == "row" else columns.count(column)) == 1
        zeros = {(i, j) for i, j in zeros if i != row and j != column}


@given(assignments())
def test_no_entry_is_negative_after_the_first_reduction(problem):
    tableaux = [step.tableau for step in steps_of(problem, Reduced | Assigned)]
    assert all(entry.value >= 0 for tableau in tableaux for entry in tableau.open_cells().values())


@given(assignments(forbidding=True))
def test_where_no_assignment_exists_the_lines_that_are_named_have_too_few_partners(problem):
    for step in steps_of(problem, Impossible):
        labels, partners = set(step.fact.labels), set(step.fact.partners)
        sides = problem.sources, problem.destinations
        pairs = [
            {row, column}
            for row, costs in zip(problem.sources, problem.costs, strict=True)
            for column, cost in zip(problem.destinations, costs, strict=True)
            if cost is not None
        ]
        assert set().union(*(pair for pair in pairs if pair & labels)) - labels == partners
        assert len(partners) < len(labels)
        assert any(labels <= set(side) and len(side) == min(problem.shape) for side in sides)


def test_a_textbook_example_is_worked_as_by_hand():
    rows, columns, first, revision, last = steps_of(JOBS, Reduced | Assigned | Covered)
    assert [least.value for _, least in rows.row_minima] == [5, 2, 3, 2]
    assert [least.value for _, least in columns.column_minima] == [0, 0, 0, 2]
    assert (first.ticks, first.rows, first.columns) == (((3,), (0,), (1,)), (0, 2), (0,))
    assert (revision.carried, revision.needed, revision.least) == (3, 4, 1)
    assert [cell for cell, _ in last.picks] == [(2, 2), (3, 0), (1, 3), (0, 1)]


def test_a_dummy_does_not_take_a_label_that_is_in_use():
    problem = Problem([[1, 2, Fraction(1, 2)]], [1], [1, 1, 1], sources=["Dummy 1"])
    assert steps_of(problem, Assigned)[0].tableau.sources == ("Dummy 1", "Dummy 1'", "Dummy 2")


@pytest.mark.parametrize(
    ("problem", "way_out"),
    [
        (fbsm.example("textbook"), "to be 1.*S1. has 7.*zero-point"),
        (assignment([[(1, 2, 3), 4], [5, 6]]), "--rank"),
        (Problem([[1, 2], [3, 4]], [1, 1], [1, 1], source_fixed=[1, 2]), "source_fixed.*solve"),
    ],
)
def test_another_problem_is_refused_at_once(problem, way_out):
    with pytest.raises(fbsm.InputError, match=way_out):
        fbsm.trace(problem, method="hungarian")
    with pytest.raises(fbsm.InputError, match=way_out):
        fbsm.compare(problem, methods=["vogel", "hungarian"])


def test_compare_runs_it_only_when_it_is_named():
    assert "hungarian" not in [attempt.method for attempt in fbsm.compare(JOBS).attempts]
    (attempt,) = fbsm.compare(JOBS, methods=["hungarian"]).attempts
    assert (attempt.cost.value, attempt.gap, attempt.reductions, attempt.allocations) == (15, 0, 3, 4)


def test_only_its_own_trace_needs_the_new_format():
    saved = json.loads(fbsm.to_json(fbsm.trace(JOBS, method="hungarian")))
    first = next(step for step in saved["steps"] if step["step"] == "Assigned")
    assert (saved["format"], first["picks"][0]) == (3, [[1, 0], "row"])
    assert json.loads(fbsm.to_json(fbsm.trace(JOBS, method="zero-point")))["format"] == 1
