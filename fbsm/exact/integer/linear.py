"""Solves a model in HiGHS, in floats, and makes the answer exact again. Any switches must be rows by now."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import compress
from math import ceil, floor, inf, isfinite
from typing import NamedTuple, TypeAlias

import numpy as np

from fbsm.errors import Fault, LimitError, TimeLimitError
from fbsm.exact.integer.highs import Answer, Columns, Floats, Programme
from fbsm.exact.integer.model import Linear, Model, Row, combined, in_whole_steps, value_of
from fbsm.fuzzy.scalar import Scalar, exact

_Equation: TypeAlias = tuple[dict[int, Scalar], Scalar]
"""Some terms, and the value of their sum."""

# Below these, floats still tell whole numbers apart with room to spare.
_LARGEST_TOTAL = 2**48
LARGEST_AMOUNT = 10**9
_ROUNDING = 1e-9


class PrecisionError(LimitError):
    """HiGHS finished, but its answer does not hold in exact arithmetic."""

    def __init__(self) -> None:
        super().__init__(_too_many_digits("amounts and costs"))


class Minimum(NamedTuple):
    values: Sequence[Scalar]
    value: Scalar
    bound: Scalar | None
    """No solution is lower than this. It is None if the time ended before anything was known."""

    def times(self, step: Scalar) -> "Minimum":
        bound = None if self.bound is None else exact(self.bound * step)
        return Minimum(self.values, exact(self.value * step), bound)

    def require_proof(self) -> "Minimum":
        """Returns this minimum if it is proved. Raises TimeLimitError if a lower value may exist."""
        if self.bound != self.value:
            raise TimeLimitError("the search did not end within the time limit; allow more time")
        return self


def is_infeasible(model: Model, deadline: float) -> bool:
    return Run(model, {}, deadline).answer.ending == "infeasible"


def improving_direction(
    count: int, rows: Iterable[Row], score: Linear, deadline: float
) -> Sequence[Scalar] | None:
    """Looks for a direction that breaks no row however far it goes, and improves the score."""
    if all(factor >= 0 for factor in score.values()):
        return None
    directions = [
        Row(terms, None if low is None else 0, None if high is None else 0) for terms, low, high in rows
    ]
    one_unit = Row(dict.fromkeys(range(count), 1), high=1)
    found = minimum(Model([False] * count, [*directions, one_unit]), score, deadline)
    return found.values if found and found.value < 0 else None


def minimum(model: Model, objective: Linear, deadline: float) -> Minimum | None:
    """Returns the objective's minimum, or None if there is no solution. The objective must be bounded.

    The minimum is proved unless the time ran out. Raises TimeLimitError or LimitError.
    """
    step, costs = in_whole_steps(objective)
    require_small_costs(costs)
    found = minimum_of_whole_costs(model, costs, deadline)
    if found is None:
        return None
    _require_small_total(costs, found.values)
    return found.times(step)


def minimum_of_whole_costs(model: Model, costs: Linear, deadline: float) -> Minimum | None:
    """Does the work of `minimum`. A corner is exact whatever its total, so only a search limits that."""
    return _whole_corner(model, costs, deadline) or _least(model, costs, deadline)


def _whole_corner(model: Model, costs: Linear, deadline: float) -> Minimum | None:
    """Spares HiGHS a search among large whole numbers, if the best corner is whole anyway."""
    if not model.has_large_amounts or not any(model.is_whole):
        return None
    try:
        found = _least(model.without_integers(), costs, deadline)
    except PrecisionError:
        return None
    if found and all(value.denominator == 1 for value in compress(found.values, model.is_whole)):
        return found
    return None


def _least(model: Model, costs: Linear, deadline: float) -> Minimum | None:
    run = Run(model, costs, deadline)
    answer = run.answer
    if answer.ending == "infeasible":
        return None
    has_integers, is_finished = any(model.is_whole), answer.ending == "optimal"
    # A linear programme that was stopped early has no basis that could be made exact.
    if not is_finished and (answer.values is None or not has_integers):
        raise TimeLimitError("no plan was found within the time limit; allow more time")
    values = _exact_values(model, costs, run)
    reached = value_of(costs, values)
    if not has_integers:
        return Minimum(values, reached, reached)
    _require_small_total(costs, values)
    bound = _exact_bound(model, costs, reached, answer.bound)
    if is_finished and bound != reached:
        raise PrecisionError
    return Minimum(values, reached, bound)


def _exact_values(model: Model, costs: Linear, run: "Run") -> Sequence[Scalar]:
    if run.answer.values is None:
        raise PrecisionError
    values = _exact_mixed_values(model, costs, run.answer.values) if any(model.is_whole) else run.corner()
    if min(values) < 0 or not all(row.holds(values) for row in model.rows):
        raise PrecisionError
    return values


def _exact_mixed_values(model: Model, costs: Linear, found: Floats) -> Sequence[Scalar]:
    """Rounds the whole variables. If there are others, it solves for them again with the whole ones fixed."""
    rounded = {k: round(value) for k, value in enumerate(found.tolist()) if model.is_whole[k]}
    if all(model.is_whole):
        return list(rounded.values())
    fixing = [Row({k: 1}, value, value) for k, value in rounded.items()]
    return Run(model.with_rows(*fixing).without_integers(), costs, inf).corner()


def _exact_bound(model: Model, costs: Linear, reached: Scalar, rough_bound: float) -> Scalar | None:
    """Turns HiGHS's bound on an integer programme into an exact one, or None if HiGHS has none yet."""
    if not isfinite(rough_bound):
        return None
    total_is_whole = all(model.is_whole[variable] for variable in costs)
    if total_is_whole:
        return min(reached, ceil(rough_bound - 0.25))
    tolerance = min(0.25, 1e-6 + _ROUNDING * abs(rough_bound))
    return floor(rough_bound - 1e-6) if reached - rough_bound > tolerance else reached


def require_small_amounts(largest: Scalar) -> None:
    _require_size(largest, LARGEST_AMOUNT, "amounts")


def require_small_costs(costs: Mapping[int, int]) -> None:
    _require_size(max(map(abs, costs.values()), default=0), _LARGEST_TOTAL, "costs")


def _require_small_total(costs: Linear, values: Sequence[Scalar]) -> None:
    _require_size(
        value_of({k: max(cost, -cost) for k, cost in costs.items()}, values), _LARGEST_TOTAL, "costs"
    )


def _require_size(size: Scalar, most: int, what: str) -> None:
    if size > most:
        raise LimitError(_too_many_digits(what))


def _too_many_digits(what: str) -> Fault:
    cause = "since an integer programme is solved in floating point"
    return Fault(expected=f"{what} with fewer digits, {cause}; round them")


def floats_of(values: Iterable[Scalar | None], missing: float) -> Floats:
    return np.array([missing if value is None else float(value) for value in values])


def columns_of(rows: Sequence[Row], objective: Linear, count: int) -> Columns:
    """Returns the coefficients column by column, as HiGHS takes them."""
    entries = sorted((k, r, factor) for r, row in enumerate(rows) for k, factor in row.terms.items())
    variables = np.array([k for k, _, _ in entries], np.int64)
    return Columns(
        costs=floats_of(map(objective.get, range(count)), 0),
        sizes=np.bincount(variables, minlength=count),
        rows=np.array([r for _, r, _ in entries], np.int64),
        signs=floats_of((factor for _, _, factor in entries), 0),
    )


class Run:
    """One run of HiGHS. A row of one variable becomes that variable's bound."""

    def __init__(self, model: Model, objective: Linear, deadline: float, cutoff: float = inf) -> None:
        count = len(model.is_whole)
        self._low: list[Scalar] = [0] * count
        self._high: list[Scalar | None] = [None] * count
        self._rows: list[Row] = []
        for row in model.rows:
            self._add(row)
        self._programme = Programme(
            floats_of((row.low for row in self._rows), -inf), floats_of((row.high for row in self._rows), inf)
        )
        bounds = floats_of(self._low, 0), floats_of(self._high, inf)
        self._programme.add(columns_of(self._rows, objective, count), bounds)
        if any(model.is_whole):
            self._programme.require_integers(which=model.is_whole)
            self._programme.look_only_below(cutoff)
        if self._has_crossed_bounds():
            self.answer = Answer("infeasible", None, np.zeros(0), inf)
        else:
            self.answer = self._programme.run(deadline)

    def _add(self, row: Row) -> None:
        if list(row.terms.values()) != [1]:
            self._rows.append(row)
            return
        (k,) = row.terms
        self._low[k] = max(self._low[k], row.low or 0)
        self._high[k] = min((end for end in (self._high[k], row.high) if end is not None), default=None)

    def _has_crossed_bounds(self) -> bool:
        return any(high is not None and low > high for low, high in zip(self._low, self._high, strict=True))

    def corner(self) -> list[Scalar]:
        """Returns the exact point of the final basis. Each variable and row outside it is at a bound."""
        if self.answer.values is None:
            raise PrecisionError
        found = self.answer.values.tolist()
        basic_columns, basic_rows = self._programme.basis()
        # The equations below overwrite the values of the basic variables.
        values = list(map(_nearest, found, self._low, self._high))
        equations = [
            _tight_equation(row, found, values, basic_columns)
            for row, is_basic in zip(self._rows, basic_rows, strict=True)
            if not is_basic
        ]
        for variable, (terms, value) in reversed(_eliminated(equations).items()):
            values[variable] = exact(value - value_of(terms, values))
        return values


def _tight_equation(
    row: Row, found: Sequence[float], values: Sequence[Scalar], is_basic: Sequence[bool]
) -> _Equation:
    """Returns a row that is at one of its bounds as an equation in the basic variables."""
    bound = _nearest(sum(float(a) * found[k] for k, a in row.terms.items()), row.low, row.high)
    known = sum(a * values[k] for k, a in row.terms.items() if not is_basic[k])
    return {k: a for k, a in row.terms.items() if is_basic[k]}, bound - known


def _nearest(value: float, *bounds: Scalar | None) -> Scalar:
    return min((bound for bound in bounds if bound is not None), key=lambda bound: abs(bound - value))


def _eliminated(equations: Iterable[_Equation]) -> dict[int, _Equation]:
    """Runs Gaussian elimination. In the result, each variable plus its terms in later ones equals a value."""
    pivots: dict[int, _Equation] = {}
    for terms, value in sorted(equations, key=lambda equation: len(equation[0])):
        for variable, (pivot_terms, pivot_value) in pivots.items():
            factor = terms.pop(variable, 0)
            if factor:
                terms = combined([(1, terms), (-factor, pivot_terms)])
                value -= factor * pivot_value
        terms = {k: a for k, a in terms.items() if a}
        if terms:
            variable, factor = terms.popitem()
            pivots[variable] = {k: Fraction(a) / factor for k, a in terms.items()}, Fraction(value) / factor
    return pivots
