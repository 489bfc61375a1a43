"""A user's program. CI checks it with `mypy --strict` against the installed package, and runs it."""

from typing import assert_never, assert_type

import numpy as np

import fbsm
from fbsm import Crisp, FuzzyInterval, Interval, Number, Problem, Solution, Triangular, steps
from fbsm.renderers import html, latex, markdown, terminal


def phase(step: fbsm.Step[Triangular]) -> str:
    match step:
        case steps.Stated() | steps.Separated() | steps.Balanced() | steps.Reduced() | steps.Allocated():
            return "method"
        case steps.Repaired() | steps.Rebalanced() | steps.Settled() | steps.Raised():
            return "repair"
        case steps.Covered() | steps.ZerosFilled() | steps.Stepped():
            return "homework"
        case steps.Completed() | steps.LevelSolved() | steps.Stuck() | steps.Planned():
            return "plan"
        case steps.Layered() | steps.Untangled() | steps.Pivoted() | steps.LayerSolved():
            return "MODI"
        case steps.Judged() | steps.Impossible():
            return "verdict"
        case steps.Solved():
            return str(assert_type(step.solution.cost, Triangular))
        case _:
            assert_never(step)


def first_zero(tableau: fbsm.Tableau[Number]) -> fbsm.Cell:
    return tableau.zeros()[0]


problem = Problem([[(1, 2, 4), None], [(2, 3, 4), (1, 1, 2)]], [(1, 2, 3), (2, 3, 4)], [(2, 3, 4), (1, 2, 3)])
solution = assert_type(fbsm.solve(problem), Solution[Triangular])
assert_type(solution.shipments[0].amount * 2 + solution.cost, Triangular)
assert_type(fbsm.check(problem, solution).cost, Triangular | None)
assert_type(fbsm.compare(problem, methods=["vogel", first_zero]).optimum, Solution[Triangular])
assert_type(Problem([[1, 2.5]], [3], [1, 2]), Problem[Crisp])
assert_type(Problem(np.ones((1, 2)), [3], np.array([1, 2])), Problem[Number])
assert_type(Interval(1, 2), Interval[Crisp])
wide = Interval((1, 2, 3), (4, 5, 6))
assert_type(fbsm.solve(Problem([[wide]], [wide], [wide])).cost, FuzzyInterval)
assert list(map(phase, fbsm.trace(problem)))[-1] == "(4,9,22)"
assert all(
    "22" in render(solution) for render in (terminal.render, latex.render, html.render, markdown.render)
)
