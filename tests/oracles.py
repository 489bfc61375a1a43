"""Answers found without any of fbsm's solving code, straight from the definition of a plan."""

from fractions import Fraction
from itertools import pairwise, product
from math import lcm

import numpy as np
from scipy.optimize import LinearConstraint, milp

COMPONENTWISE = [(0, 1), (1, 2), (3, 4), (4, 5), (0, 3), (1, 4), (2, 5)]


class Definition:
    def __init__(self, problem, order=None, weights=None):
        self.supply, self.demand = ([a.levels for a in side] for side in (problem.supply, problem.demand))
        self.depth = len(self.supply[0])
        self.costs = {
            (i, j): c.levels
            for i, row in enumerate(problem.costs)
            for j, c in enumerate(row)
            if c is not None
        }
        overlapping = any(list(a) != sorted(a) for a in self.supply + self.demand)
        componentwise = problem.kind == "fuzzy-interval" and (
            order == "componentwise" or (order is None and overlapping)
        )
        self.pairs = COMPONENTWISE if componentwise else list(pairwise(range(self.depth)))
        self.weights = weights or [1] * self.depth
        self.best = min if problem.sense == "min" else max
        self.unit = Fraction(1, lcm(*(Fraction(v).denominator for a in self.supply + self.demand for v in a)))
        self.problem = problem

    def total(self, plan):
        return [
            sum(
                self.costs[cell][k] * x[k if self.costs[cell][k] >= 0 else -1 - k] for cell, x in plan.items()
            )
            for k in range(self.depth)
        ]

    def score(self, plan):
        return sum(w * level for w, level in zip(self.weights, self.total(plan), strict=True))

    def shipped(self, k):
        return min(sum(a[k] for a in self.supply), sum(b[k] for b in self.demand))

    def fits(self, k, amounts):
        return (
            sum(amounts.values()) == self.shipped(k)
            and all(
                sum(x for (i, _), x in amounts.items() if i == r) <= a[k] for r, a in enumerate(self.supply)
            )
            and all(
                sum(x for (_, j), x in amounts.items() if j == c) <= b[k] for c, b in enumerate(self.demand)
            )
        )

    def is_feasible(self, plan):
        return (
            plan.keys() <= self.costs.keys()
            and all(v >= 0 and v % self.unit == 0 for x in plan.values() for v in x)
            and all(x[a] <= x[b] for x in plan.values() for a, b in self.pairs)
            and all(self.fits(k, {cell: x[k] for cell, x in plan.items()}) for k in range(self.depth))
        )

    def plan_of(self, result):
        sources, destinations = self.problem.sources, self.problem.destinations
        return {
            (sources.index(s.source), destinations.index(s.destination)): s.amount.levels
            for s in result.shipments
        }

    def every_plan(self):
        """Brute force, a level at a time."""
        plans = [[]]
        for k in range(self.depth):
            ranges = [
                range(int(min(self.supply[i][k], self.demand[j][k]) / self.unit) + 1) for i, j in self.costs
            ]
            options = [[v * self.unit for v in values] for values in product(*ranges)]
            options = [x for x in options if self.fits(k, dict(zip(self.costs, x, strict=True)))]
            below = [a for a, b in self.pairs if b == k]
            plans = [
                [*plan, x]
                for plan in plans
                for x in options
                if all(min(np.subtract(x, plan[a]), default=0) >= 0 for a in below)
            ]
        return [dict(zip(self.costs, zip(*plan, strict=True), strict=True)) for plan in plans]

    def programme_score(self, whole=True):
        """The optimum of the whole coupled integer programme, or None."""
        variables = list(product(self.costs, range(self.depth)))
        if not variables:
            return 0 if self.is_feasible({}) else None
        rows = []
        for k in range(self.depth):
            rows.append(([level == k for _, level in variables], *[self.shipped(k) / self.unit] * 2))
            for axis, side in enumerate((self.supply, self.demand)):
                rows += [
                    ([(c[axis], level) == (r, k) for c, level in variables], 0, a[k] / self.unit)
                    for r, a in enumerate(side)
                ]
        for cell, (a, b) in product(self.costs, self.pairs):
            rows.append(([(v == (cell, b)) - (v == (cell, a)) for v in variables], 0, np.inf))
        rates = [
            float(self.score({cell: [int(k == level) for k in range(self.depth)]}))
            for cell, level in variables
        ]
        constraint = LinearConstraint(*(np.array(part, float) for part in zip(*rows, strict=True)))
        objective = np.array(rates) * (1 if self.best is min else -1)
        result = milp(
            objective,
            constraints=constraint,
            integrality=int(whole),
            options={"presolve": False, "mip_rel_gap": 0},
        )
        if result.x is None:
            return None
        if not whole:
            return Fraction(result.fun * (1 if self.best is min else -1)).limit_denominator(1000) * self.unit
        amounts = np.rint(result.x).astype(int).reshape(-1, self.depth).tolist()
        plan = {cell: [v * self.unit for v in x] for cell, x in zip(self.costs, amounts, strict=True)}
        assert self.is_feasible(plan)
        return self.score(plan)
