"""Problems with side conditions, and the peers that solve them."""

import subprocess
import sys
from time import perf_counter

import highspy
import numpy as np

# OR-Tools brings a HiGHS of its own, which cannot share a process with highspy.
OR_TOOLS = """
import sys, time
import numpy as np
from ortools.graph.python import min_cost_flow
costs, supply, demand, limits = np.load(sys.argv[1]).values()
start = time.perf_counter()
(m, n), flow = costs.shape, min_cost_flow.SimpleMinCostFlow()
rows, columns = np.divmod(np.arange(m * n), n)
arcs = flow.add_arcs_with_capacity_and_unit_cost(rows, m + columns, limits.ravel(), costs.ravel())
flow.set_nodes_supplies(np.arange(m + n), np.concatenate([supply, -demand]))
assert flow.solve() == flow.OPTIMAL
flow.flows(arcs)
print(flow.optimal_cost(), time.perf_counter() - start)
"""


def limited(size):
    """Costs, supplies, demands and a limit on every route. A place needs about ten routes."""
    random = np.random.default_rng(0)
    supply = random.integers(50, 151, size)
    costs, limits = random.integers(1, 1001, (size, size)), random.integers(5, 16, (size, size))
    return costs, supply, random.permutation(supply), limits


def or_tools(file):
    text = subprocess.run([sys.executable, "-c", OR_TOOLS, file], capture_output=True, check=True).stdout
    return int(text.split()[0]), float(text.split()[1])


def fixed_charges(size, seed):
    random = np.random.default_rng(seed)
    supply = random.integers(10, 51, size)
    costs, fixed = random.integers(1, 21, (size, size)), random.integers(10, 41, (size, size))
    return costs, supply, random.permutation(supply), fixed


def highs_fixed(costs, supply, demand, fixed):
    """The textbook model, with whole shipments, at HiGHS's defaults but for a gap of zero."""
    start, highs = perf_counter(), highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    shipped, used = highs.addIntegrals(*costs.shape), highs.addBinaries(*costs.shape)
    highs.addConstrs(shipped.sum(axis=1) == supply)
    highs.addConstrs(shipped.sum(axis=0) == demand)
    highs.addConstrs((shipped <= used * np.minimum.outer(supply, demand)).ravel())
    highs.minimize((shipped * costs).sum() + (used * fixed).sum())
    return round(highs.getObjectiveValue()), perf_counter() - start
