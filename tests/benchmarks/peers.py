"""What a user would run without fbsm. Each returns the optimal score, and the seconds its solver took."""

from itertools import pairwise
from time import perf_counter

import highspy
import numpy as np
import ot
from scipy import sparse

SEPARATED = list(pairwise(range(6)))
COMPONENTWISE = [(0, 1), (1, 2), (3, 4), (4, 5), (0, 3), (1, 4), (2, 5)]


def pot_layers(arrays):
    """Six bare `emd` calls. Preparing their arguments is not timed."""
    costs = np.ascontiguousarray(np.cumsum(arrays.costs[::-1], axis=0)[::-1], float)
    supply, demand = (np.diff(side, axis=0, prepend=0).astype(float) for side in arrays[1:])
    start = perf_counter()
    plans = [ot.emd(a, b, c, numItermax=10**9) for a, b, c in zip(supply, demand, costs, strict=True)]
    seconds = perf_counter() - start
    return round(sum(float((plan * cost).sum()) for plan, cost in zip(plans, costs, strict=True))), seconds


def highs_coupled(arrays, pairs, integer=True):
    """The whole model of a balanced problem, with HiGHS's defaults but a zero gap. Building is not timed."""
    _, m, n = arrays.costs.shape
    margins = sparse.vstack(
        [sparse.kron(sparse.eye(m), np.ones((1, n))), sparse.kron(np.ones((1, m)), sparse.eye(n))]
    )
    order = np.array([np.eye(6)[high] - np.eye(6)[low] for low, high in pairs])
    matrix = sparse.vstack(
        [sparse.kron(sparse.eye(6), margins), sparse.kron(order, sparse.eye(m * n))]
    ).tocsc()
    matrix.eliminate_zeros()
    amounts, links = np.hstack(arrays[1:]).ravel(), len(pairs) * m * n
    model = highspy.HighsLp()
    model.num_row_, model.num_col_ = matrix.shape
    model.col_cost_ = arrays.costs.ravel().astype(float)
    model.col_lower_, model.col_upper_ = np.zeros(6 * m * n), np.full(6 * m * n, np.inf)
    model.row_lower_, model.row_upper_ = (
        np.r_[amounts, np.zeros(links)],
        np.r_[amounts, np.full(links, np.inf)],
    )
    model.a_matrix_.start_, model.a_matrix_.index_, model.a_matrix_.value_ = (
        matrix.indptr,
        matrix.indices,
        matrix.data,
    )
    model.integrality_ = [highspy.HighsVarType.kInteger] * model.num_col_ if integer else []
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.passModel(model)
    start = perf_counter()
    highs.run()
    return round(highs.getObjectiveValue()), perf_counter() - start


def pot_floats(costs, supply, demand):
    """The optimum in floating point, with a dummy for the surplus."""
    wide = np.column_stack([costs, np.zeros(len(supply))])
    return ot.emd2(supply, np.append(demand, supply.sum() - demand.sum()), wide, numItermax=10**9)
