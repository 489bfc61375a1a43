"""A programme with exact coefficients. HiGHS solves it in floats, and its answer is made exact again."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import ceil, floor, gcd, inf, isfinite
from typing import NamedTuple, TypeAlias

import numpy as np

from fbsm.errors import Fault, LimitError, TimeLimitError, VerificationError
from fbsm.exact.integer.highs import Answer, Columns, Floats, Programme
from fbsm.fuzzy.scalar import Scalar, common_denominator, exact

Linear: TypeAlias = Mapping[int, Scalar]
"""The coefficient of each variable, by its number."""

_Equation: TypeAlias = tuple[dict[int, Scalar], Scalar]
"""Some terms, and the value of their sum."""

# Below these, floats still tell whole numbers apart with room to spare.
_LARGEST_TOTAL = 2**48
_LARGEST_BOUND = 10**9
_ROUNDING = 1e-9


class Row(NamedTuple):
    terms: Linear
    low: Scalar | None = None
    high: Scalar | None = None


class Model(NamedTuple):
    is_whole: Sequence[bool]
    """Whether each variable must be a whole number. No variable can be negative."""
    rows: Sequence[Row]

    def with_rows(self, *rows: Row) -> "Model":
        return Model(self.is_whole, [*self.rows, *rows])


class Minimum(NamedTuple):
    values: Sequence[Scalar]
    value: Scalar
    bound: Scalar | None
    """No solution is lower than this. It is None if the time ended before anything was known."""

    def require_proof(self) -> "Minimum":
        """Returns this minimum if it is proved. Raises TimeLimitError if a lower value may exist."""
        if self.bound != self.value:
            raise TimeLimitError("the search did not end within the time limit; allow more time")
        return self


def value_of(terms: Linear, values: Sequence[Scalar]) -> Scalar:
    return exact(sum(factor * values[variable] for variable, factor in terms.items()))


def combined(parts: Iterable[tuple[Scalar, Linear]]) -> dict[int, Scalar]:
    """Multiplies each linear expression by its number, and returns the sum."""
    terms: dict[int, Scalar] = {}
    for multiple, part in parts:
        for variable, factor in part.items():
            terms[variable] = terms.get(variable, 0) + multiple * factor
    return terms


def in_whole_steps(terms: Linear) -> tuple[Fraction, dict[int, int]]:
    """Returns the largest step of which every coefficient is a multiple, and those multiples."""
    denominator = common_denominator(terms.values())
    step = Fraction(gcd(*(int(factor * denominator) for factor in terms.values())) or 1, denominator)
    return step, {variable: int(factor / step) for variable, factor in terms.items() if factor}


def is_infeasible(model: Model, deadline: float) -> bool:
    return _Run(model, {}, deadline).answer.ending == "infeasible"


def minimum(model: Model, objective: Linear, deadline: float) -> Minimum | None:
    """Returns the objective's minimum, or None if there is no solution. The objective must be bounded.

    Raises TimeLimitError or LimitError.
    """
    step, costs = in_whole_steps(objective)
    _require_size(max(map(abs, costs.values()), default=0), _LARGEST_TOTAL, "costs")
    run = _Run(model, costs, deadline)
    answer = run.answer
    if answer.ending == "infeasible":
        return None
    has_integers = any(model.is_whole)
    # A linear programme that was stopped early has no basis that could be made exact.
    if answer.values is None or (answer.ending != "optimal" and not has_integers):
        raise TimeLimitError("no plan was found within the time limit; allow more time")
    values = _exact_mixed_values(model, costs, answer.values) if has_integers else run.corner()
    _require_size(value_of({k: abs(cost) for k, cost in costs.items()}, values), _LARGEST_TOTAL, "costs")
    reached = value_of(costs, values)
    bound = _exact_bound(model, costs, reached, answer.bound) if has_integers else reached
    return Minimum(values, exact(reached * step), None if bound is None else exact(bound * step))


def _exact_mixed_values(model: Model, costs: Linear, found: Floats) -> Sequence[Scalar]:
    """Rounds the whole variables. If there are others, it solves for them again with the whole ones fixed."""
    rounded = {k: round(value) for k, value in enumerate(found.tolist()) if model.is_whole[k]}
    if all(model.is_whole):
        return list(rounded.values())
    fixing = [Row({k: 1}, value, value) for k, value in rounded.items()]
    rest = Model([False] * len(model.is_whole), [*model.rows, *fixing])
    return _Run(rest, costs, inf).corner()


def _exact_bound(model: Model, costs: Linear, reached: Scalar, rough_bound: float) -> Scalar | None:
    """Turns HiGHS's bound on an integer programme into an exact one, or None if HiGHS has none yet."""
    if not isfinite(rough_bound):
        return None
    total_is_whole = all(model.is_whole[variable] for variable in costs)
    if total_is_whole:
        return min(reached, ceil(rough_bound - 0.25))
    tolerance = min(0.25, 1e-6 + _ROUNDING * abs(rough_bound))
    return floor(rough_bound - 1e-6) if reached - rough_bound > tolerance else reached


def _require_size(size: Scalar, most: int, what: str) -> None:
    if size > most:
        expected = (
            f"{what} with fewer digits, since an integer programme is solved in floating point; round them"
        )
        raise LimitError(Fault(expected=expected))


def _floats(values: Iterable[Scalar | None], missing: float) -> Floats:
    return np.array([missing if value is None else float(value) for value in values])


def _columns(rows: Sequence[Row], objective: Linear, count: int) -> Columns:
    """Returns the coefficients column by column, as HiGHS takes them."""
    entries = sorted((k, r, factor) for r, row in enumerate(rows) for k, factor in row.terms.items())
    variables = np.array([k for k, _, _ in entries], np.int64)
    return Columns(
        costs=_floats(map(objective.get, range(count)), 0),
        sizes=np.bincount(variables, minlength=count),
        rows=np.array([r for _, r, _ in entries], np.int64),
        signs=_floats((factor for _, _, factor in entries), 0),
    )


class _Run:
    """One run of HiGHS. A row of one variable becomes that variable's bound."""

    def __init__(self, model: Model, objective: Linear, deadline: float) -> None:
        count = len(model.is_whole)
        self._low: list[Scalar] = [0] * count
        self._high: list[Scalar | None] = [None] * count
        self._rows: list[Row] = []
        for row in model.rows:
            self._add(row)
        self._programme = Programme(
            _floats((row.low for row in self._rows), -inf), _floats((row.high for row in self._rows), inf)
        )
        bounds = _floats(self._low, 0), _floats(self._high, inf)
        self._programme.add(_columns(self._rows, objective, count), bounds)
        if any(model.is_whole):
            self._programme.require_integers(which=model.is_whole)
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
            raise VerificationError("HiGHS's plan does not bear being made whole")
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


def require_small_amounts(largest: Scalar) -> None:
    _require_size(largest, _LARGEST_BOUND, "amounts")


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
