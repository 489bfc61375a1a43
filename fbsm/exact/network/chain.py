"""The optimum where the levels form a chain: route each network of layers, then add the layers up."""

from collections import defaultdict
from itertools import accumulate

from fbsm.errors import VerificationError
from fbsm.exact.network.layers import Cut, Router, amounts_of, layers_of, networks_of
from fbsm.exact.network.obstacle import find_obstacle
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import divided
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results.solution import Certificate


def solve_chain(problem: Problem[Number], route: Router, rate_denominator: int) -> tuple[Flows, Certificate]:
    """Returns the best flows and their potentials. Raises NoPlanError."""
    amounts = amounts_of(problem)
    depth = problem.costs.depth
    added: dict[Cell, list[int]] = defaultdict(lambda: [0] * depth)
    u: list[tuple[int, ...]] = []
    v: list[tuple[int, ...]] = []
    for network in networks_of(layers_of(amounts, range(depth))):
        routing = route(network)
        if isinstance(routing, Cut):
            obstacle = find_obstacle(problem, amounts, route, [range(depth)])
            raise obstacle or VerificationError("the engine found no plan, and then no reason")
        first_layer = len(u)
        for (t, i, j), amount in routing.shipped.items():
            added[i, j][first_layer + t] = amount
        u += routing.u
        v += routing.v
    flows = {cell: divided(accumulate(parts), amounts.denominator) for cell, parts in added.items()}
    certificate = Certificate(
        tuple(divided(row, rate_denominator) for row in u), tuple(divided(row, rate_denominator) for row in v)
    )
    return flows, certificate
