"""Small programmes for the tests of models, and their optimum from SciPy, which sees no file."""

from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import strategies as st
from scipy.optimize import Bounds, LinearConstraint, milp

import fbsm
from tests.formats.samples import read

BIG = 1000


class Programme(NamedTuple):
    costs: list
    supply: list
    """A relation and an amount for each source."""
    demand: list
    most: list
    opens: str | None
    """Whether a binary variable opens each source or each route."""
    fixed: list
    is_whole: bool
    maximise: bool


@st.composite
def programmes(draw, fewest=1):
    m, n = draw(st.integers(fewest, 3)), draw(st.integers(fewest, 3))

    def table(cells):
        return [[draw(cells) for _ in range(n)] for _ in range(m)]

    def side(count, usual, amounts):
        relations = draw(st.sampled_from([[usual], [usual], ["="], ["<="], [">="], ["<=", "=", ">="]]))
        return [(draw(st.sampled_from(relations)), draw(st.sampled_from(amounts))) for _ in range(count)]

    supply = side(m, "<=", [12, 6, 20, 0, 7.5])
    # A switch caps its source, and a place cannot have two limits.
    openable = ["route"] if any(relation == ">=" for relation, _ in supply) else ["source", "route"]
    most = table(st.sampled_from(draw(st.sampled_from([[99], [99, 0], [99, 4, 2.5]]))))
    most[0][0] = most[0][0] or 99
    return Programme(
        costs=table(st.integers(draw(st.sampled_from([0, -3])), 9)),
        supply=supply,
        demand=side(n, ">=", [6, 3, 12, 0, 2.5]),
        most=most,
        opens=draw(st.sampled_from([None, None, *openable])),
        fixed=table(st.integers(0, 30)),
        is_whole=draw(st.booleans()),
        maximise=draw(st.booleans()),
    )


def optimum(programme):
    """Returns None if there is no plan. The variables are the shipments, and then a switch for each route."""
    m, n = len(programme.supply), len(programme.demand)
    rows, columns = np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))
    rules = [
        LinearConstraint(np.r_[line, line * 0], -np.inf if sign == "<=" else b, np.inf if sign == ">=" else b)
        for line, (sign, b) in zip([*rows, *columns], programme.supply + programme.demand, strict=True)
    ]
    switch = (
        np.kron(np.eye(m), np.outer(np.ones(n), np.eye(n)[0]))
        if programme.opens == "source"
        else np.eye(m * n)
    )
    rules.append(LinearConstraint(np.c_[np.eye(m * n), -100 * switch], ub=0))
    sign = -1 if programme.maximise else 1
    # SciPy can miss the optimum if a whole variable has a fraction as its bound.
    most = np.floor(programme.most) if programme.is_whole else programme.most
    result = milp(
        np.r_[sign * np.ravel(programme.costs), np.ravel(programme.fixed) * bool(programme.opens)],
        constraints=rules,
        integrality=[programme.is_whole] * (m * n) + [True] * (m * n),
        bounds=Bounds(0, np.r_[np.ravel(most), np.ones(m * n)]),
        options={"mip_rel_gap": 0, "presolve": False},
    )
    return sign * result.fun if result.success else None


def assert_same_total(content, programme):
    expected = optimum(programme)
    try:
        total = fbsm.solve(read(content)).score
    except fbsm.NoPlanError:
        assert expected is None
    except fbsm.InputError as error:
        # No whole plan can meet a fraction exactly.
        assert expected is None and "whole" in str(error), error
    else:
        assert float(total) == pytest.approx(expected, abs=1e-3)
