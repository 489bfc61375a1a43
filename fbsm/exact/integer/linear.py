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
    """For each variable. None of them is negative."""
    rows: Sequence[Row]

    def with_rows(self, *rows: Row) -> "Model":
        return Model(self.is_whole, [*self.rows, *rows])


class Minimum(NamedTuple):
    values: Sequence[Scalar]
    value: Scalar
    bound: Scalar | None
    """No solution is lower. None if the time ended before anything was known."""

    def proved(self) -> "Minimum":
        """Itself, for a stage that later ones build on. Raises TimeLimitError if a lower one may exist."""
        if self.bound != self.value:
            raise TimeLimitError("the search did not end within the time limit; allow more time")
        return self


def value_of(terms: Linear, values: Sequence[Scalar]) -> Scalar:
    return exact(sum(factor * values[variable] for variable, factor in terms.items()))


def combined(parts: Iterable[tuple[Scalar, Linear]]) -> dict[int, Scalar]:
    """The sum of some multiples."""
    terms: dict[int, Scalar] = {}
    for multiple, part in parts:
        for variable, factor in part.items():
            terms[variable] = terms.get(variable, 0) + multiple * factor
    return terms


def in_whole_steps(terms: Linear) -> tuple[Fraction, dict[int, int]]:
    """The largest step of which every coefficient is a multiple, and those multiples."""
    denominator = common_denominator(terms.values())
    step = Fraction(gcd(*(int(factor * denominator) for factor in terms.values())) or 1, denominator)
    return step, {variable: int(factor / step) for variable, factor in terms.items() if factor}


def is_infeasible(model: Model, deadline: float) -> bool:
    return _Run(model, {}, deadline).answer.ending == "infeasible"


def minimum(model: Model, objective: Linear, deadline: float) -> Minimum | None:
    """None if there is no solution. The objective must be bounded. Raises TimeLimitError or LimitError."""
    step, whole = in_whole_steps(objective)
    _require_size(max(map(abs, whole.values()), default=0), _LARGEST_TOTAL, "costs")
    answer = (run := _Run(model, whole, deadline)).answer
    if answer.ending == "infeasible":
        return None
    if answer.values is None or not (answer.ending == "optimal" or any(model.is_whole)):
        raise TimeLimitError("no plan was found within the time limit; allow more time")
    fixed = {k: round(value) for k, value in enumerate(answer.values.tolist()) if model.is_whole[k]}
    if all(model.is_whole):
        values: Sequence[Scalar] = list(fixed.values())
    elif fixed:
        pinned = [*model.rows, *(Row({k: 1}, value, value) for k, value in fixed.items())]
        values = _Run(Model([False] * len(model.is_whole), pinned), whole, inf).corner()
    else:
        values = run.corner()
    _require_size(value_of({k: abs(a) for k, a in whole.items()}, values), _LARGEST_TOTAL, "costs")
    reached = value_of(whole, values)
    bound: Scalar | None = reached
    if fixed and not isfinite(answer.bound):
        bound = None
    elif fixed and all(model.is_whole[variable] for variable in whole):
        bound = min(reached, ceil(answer.bound - 0.25))
    elif fixed and reached - answer.bound > min(0.25, 1e-6 + _ROUNDING * abs(answer.bound)):
        bound = floor(answer.bound - 1e-6)
    return Minimum(values, exact(reached * step), None if bound is None else exact(bound * step))


def _require_size(size: Scalar, most: int, what: str) -> None:
    if size > most:
        expected = (
            f"{what} with fewer digits, since an integer programme is solved in floating point; round them"
        )
        raise LimitError(Fault(expected=expected))


def _floats(bounds: Iterable[Scalar | None], endless: float) -> Floats:
    return np.array([endless if bound is None else float(bound) for bound in bounds])


class _Run:
    """One run of HiGHS. A row of one variable becomes that variable's bound."""

    def __init__(self, model: Model, objective: Linear, deadline: float) -> None:
        count = len(model.is_whole)
        self._low: list[Scalar] = [0] * count
        self._high: list[Scalar | None] = [None] * count
        self._rows: list[Row] = []
        for row in model.rows:
            if list(row.terms.values()) == [1]:
                (k,) = row.terms
                self._low[k] = max(self._low[k], row.low or 0)
                self._high[k] = min(
                    (end for end in (self._high[k], row.high) if end is not None), default=None
                )
            else:
                self._rows.append(row)
        entries = sorted(
            (k, r, factor) for r, row in enumerate(self._rows) for k, factor in row.terms.items()
        )
        columns, rows = (np.array([entry[part] for entry in entries], np.int64) for part in (0, 1))
        self._programme = Programme(
            _floats((row.low for row in self._rows), -inf), _floats((row.high for row in self._rows), inf)
        )
        self._programme.add(
            Columns(
                _floats(map(objective.get, range(count)), 0),
                np.bincount(columns, minlength=count),
                rows,
                _floats((entry[2] for entry in entries), 0),
            ),
            (_floats(self._low, 0), _floats(self._high, inf)),
        )
        if any(model.is_whole):
            self._programme.require_integers(which=model.is_whole)
        is_crossed = any(
            high is not None and low > high for low, high in zip(self._low, self._high, strict=True)
        )
        self.answer = (
            Answer("infeasible", None, np.zeros(0), inf) if is_crossed else self._programme.run(deadline)
        )

    def corner(self) -> list[Scalar]:
        """The exact point of the final basis: each variable and row outside it is at a bound."""
        if self.answer.values is None:
            raise VerificationError("HiGHS's plan does not bear being made whole")
        found, (free_columns, free_rows) = self.answer.values.tolist(), self._programme.basis()
        values = [_nearest(*triple) for triple in zip(found, self._low, self._high, strict=True)]
        equations = []
        for row in (row for row, is_free in zip(self._rows, free_rows, strict=True) if not is_free):
            level = _nearest(sum(float(a) * found[k] for k, a in row.terms.items()), row.low, row.high)
            known = sum(a * values[k] for k, a in row.terms.items() if not free_columns[k])
            equations.append(({k: a for k, a in row.terms.items() if free_columns[k]}, level - known))
        for variable, (terms, level) in reversed(_eliminated(equations).items()):
            values[variable] = exact(level - value_of(terms, values))
        return values


def require_small_amounts(largest: Scalar) -> None:
    _require_size(largest, _LARGEST_BOUND, "amounts")


def _nearest(value: float, *bounds: Scalar | None) -> Scalar:
    return min((bound for bound in bounds if bound is not None), key=lambda bound: abs(bound - value))


def _eliminated(
    equations: Iterable[tuple[dict[int, Scalar], Scalar]],
) -> dict[int, tuple[dict[int, Scalar], Scalar]]:
    """Gauss's elimination. Each variable, plus some terms in later ones, equals a level."""
    pivots: dict[int, tuple[dict[int, Scalar], Scalar]] = {}
    for terms, level in sorted(equations, key=lambda equation: len(equation[0])):
        for variable, (others, value) in pivots.items():
            if factor := terms.pop(variable, 0):
                terms, level = combined([(1, terms), (-factor, others)]), level - factor * value
        if terms := {k: a for k, a in terms.items() if a}:
            variable, factor = terms.popitem()
            pivots[variable] = {k: Fraction(a) / factor for k, a in terms.items()}, Fraction(level) / factor
    return pivots
