"""Several objectives over one general programme. Every value here is signed so that less is better."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from math import ceil, floor
from operator import add, sub
from typing import NamedTuple

from fbsm.errors import LimitError, VerificationError
from fbsm.exact.integer.far_limits import set_aside_far_limits
from fbsm.exact.integer.formulation import Formulation, constant
from fbsm.exact.integer.general import minimum_or_clash, whole_score
from fbsm.exact.integer.linear import Minimum
from fbsm.exact.integer.model import Linear, Model, Row, combined, in_whole_steps, value_of
from fbsm.exact.integer.switches.search import minimum_with_switches
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, exact
from fbsm.model.goal import Goal
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem


class Point(NamedTuple):
    flows: Flows
    values: tuple[Scalar, ...]


class Objectives:
    """Finds plans for problems that differ only in their costs. They must forbid the same routes."""

    def __init__(self, problems: Sequence[Problem[Number]], goals: Sequence[Goal], deadline: float) -> None:
        self._problem = problems[0]
        self._deadline = deadline
        self._is_whole = not goals[0].continuous
        self._form = Formulation(problems[0], goals[0])
        aims = list(zip(problems, goals, strict=True))
        set_aside_far_limits(self._form, aims, deadline)
        self._scores = [whole_score(problem, goal, self._form, deadline) for problem, goal in aims]
        self._constants = [constant(problem, goal) for problem, goal in aims]
        """What each objective's value has beyond its score in the programme."""

    def _point(self, found: Minimum) -> Point:
        scores = (value_of(score, found.values) for score in self._scores)
        values = tuple(map(exact, map(add, scores, self._constants)))
        return Point(self._form.flows(found.values), values)

    def _at_most(self, objective: int, value: Scalar, strictly: bool = False) -> Row:
        """Returns a row that caps an objective. With whole shipments it is whole, and safe from rounding."""
        step, terms = in_whole_steps(self._scores[objective])
        if not self._is_whole:
            return Row(terms, high=value / step)
        return Row(terms, high=ceil(value / step) - 1 if strictly else floor(value / step))

    def _least(self, objective: Linear, rows: Iterable[Row]) -> Minimum:
        model = self._form.model.with_rows(*rows)
        return minimum_or_clash(self._problem, self._form, model, objective, self._deadline).require_proof()

    def in_order(self, order: Sequence[int], rows: Iterable[Row] = ()) -> Point:
        """Returns the best plan for the first of these objectives. Each later one only breaks ties."""
        kept = list(rows)
        for objective in order:
            found = self._least(self._scores[objective], kept)
            kept.append(self._at_most(objective, found.value))
        return self._point(found)

    def max_min(self, worst: Sequence[Scalar], ranges: Sequence[Scalar]) -> Point | None:
        """Maximises the least share of its range that any objective gains, and then the sum of the shares.

        An objective without a range only breaks ties. Returns None if no plan is as good as `worst`.
        """
        worst = list(map(sub, worst, self._constants))
        ranged = [r for r, size in enumerate(ranges) if size]
        share = self._greatest_share(ranged, worst, ranges) if ranged else 1
        if share is None:
            return None
        rows = [self._at_most(r, worst[r] - share * ranges[r]) for r in ranged]
        total, found = self._least_sum({r: Fraction(1) / ranges[r] for r in ranged}, rows)
        tie_breakers = [r for r, size in enumerate(ranges) if not size]
        if tie_breakers:
            return self.in_order(tie_breakers, [*rows, Row(total, high=value_of(total, found.values))])
        return self._point(found)

    def _least_sum(self, weights: dict[int, Fraction], rows: Sequence[Row]) -> tuple[Linear, Minimum]:
        """Returns the weighted sum of the objectives, and its minimum.

        Weights too fine for floats are rounded. Any positive weights give a Pareto-optimal plan.
        """

        def attempt(chosen: Iterable[tuple[int, Scalar]]) -> tuple[Linear, Minimum]:
            _, total = in_whole_steps(combined((weight, self._scores[r]) for r, weight in chosen))
            return total, self._least(total, rows)

        with suppress(LimitError):
            return attempt(weights.items())
        return attempt((r, round(1000 * weight / min(weights.values()))) for r, weight in weights.items())

    def _greatest_share(
        self, ranged: Sequence[int], worst: Sequence[Scalar], ranges: Sequence[Scalar]
    ) -> Scalar | None:
        """Returns the largest share of its range that every objective can gain in the same plan."""
        base = self._form.model
        share_variable = len(base.is_whole)
        rows = list(base.rows)
        for r in ranged:
            step, terms = in_whole_steps(self._scores[r])
            rows.append(Row({**terms, share_variable: ranges[r] / step}, high=worst[r] / step))
        most = min(Fraction(worst[r] - _lowest(self._scores[r], base.caps)) / ranges[r] for r in ranged)
        model = Model([*base.is_whole, False], rows, base.switches, [*base.caps, max(most, Fraction(0))])
        best = None
        # Two whole plans' shares may differ by less than HiGHS can see, so ask until none is strictly better.
        while found := minimum_with_switches(model, {share_variable: -1}, self._deadline):
            reached = -found.require_proof().value
            if best is not None and reached <= best:
                raise VerificationError("HiGHS's plan is not the better one that was asked for")
            best = reached
            if not self._is_whole:
                break
            model = model.with_rows(
                *(self._at_most(r, worst[r] - best * ranges[r], strictly=True) for r in ranged)
            )
        return best

    def corners(self, first: Sequence[Scalar], last: Sequence[Scalar]) -> list[tuple[Scalar, ...]]:
        """Returns the corners of the trade-off between two objectives, from `first` to `last`.

        Between each two known corners, it seeks a plan below the line that joins them.
        """
        done = [tuple(first)]
        pending = [tuple(last)] if first != last else []
        while pending:
            left, right = done[-1], pending[-1]
            # Under these weights, all points of the line from left to right have the same total.
            weights = left[1] - right[1], right[0] - left[0]
            found = self._least(combined(zip(weights, self._scores, strict=True)), ())
            point = self._point(found).values
            if weights[0] * (point[0] - left[0]) + weights[1] * (point[1] - left[1]) < 0:
                pending.append(point)
                continue
            if len(done) > 1 and _are_in_line(done[-2], left, right):
                done.pop()
            done.append(pending.pop())
        return done


def _lowest(score: Linear, caps: Sequence[Scalar]) -> Scalar:
    return sum(factor * caps[k] for k, factor in score.items() if factor < 0)


def _are_in_line(a: Sequence[Scalar], b: Sequence[Scalar], c: Sequence[Scalar]) -> bool:
    return (a[1] - b[1]) * (c[0] - b[0]) == (b[1] - c[1]) * (b[0] - a[0])
