"""Searches a pattern model: relax on a shortlist, rule out columns by reduced cost, then branch."""

import math
from fractions import Fraction
from time import monotonic
from typing import NamedTuple

import numpy as np

from fbsm.exact.integer.highs import Answer, Floats
from fbsm.exact.integer.patterns import Counts, PatternModel
from fbsm.fuzzy.scalar import Scalar, exact
from fbsm.model.matrix.arrays import Ints, Mask

_TOLERANCE = 1e-6
_COLUMNS_PER_ROW = 3


class Outcome(NamedTuple):
    best: Counts | None
    """The best plan that was found, if any."""
    bound: Scalar | None
    """No plan has a lower total. It is None if no plan exists."""


class _Relaxation(NamedTuple):
    """A plan that uses a column costs at least `floor` plus that column's reduced cost."""

    reduced: Floats
    floor: float
    plan: Counts | None
    """The relaxation's optimum, if it was reached in time and its fractions are simple."""


_NO_PLAN = Outcome(None, None)


def search(model: PatternModel, duals: Floats, deadline: float, continuous: bool) -> Outcome:
    """Returns the best plan found by the deadline, and a bound. `duals` guide the first shortlist."""
    if not model.allowed.any():
        return Outcome({}, 0)
    relaxation = _relax(model, duals, deadline)
    if relaxation is None:
        return _NO_PLAN
    if continuous:
        return Outcome(relaxation.plan, _continuous_bound(model, relaxation))
    return _branch(model, relaxation, deadline)


def _relax(model: PatternModel, duals: Floats, deadline: float) -> _Relaxation | None:
    """Solves the linear relaxation on a shortlist of columns that grows. Returns None if it is infeasible."""
    reduced, floor = model.price(duals)
    unlisted = np.isfinite(reduced)
    quota = _COLUMNS_PER_ROW * model.amounts.size
    columns = _cheapest(reduced, unlisted, 2 * quota)
    programme = model.programme(columns)
    while True:
        answer = programme.run(deadline)
        if answer.ending == "out of time":
            return _Relaxation(reduced, floor, None)
        unlisted[columns] = False
        if answer.ending == "infeasible":
            if not unlisted.any():
                return None
            entering = _cheapest(reduced, unlisted, len(columns))
        else:
            new_reduced, new_floor = model.price(answer.duals)
            entering = _cheapest(new_reduced, unlisted & (new_reduced < -_TOLERANCE), quota)
            if not len(entering):
                return _Relaxation(new_reduced, new_floor, _fractional_counts(columns, answer.values))
            if new_floor > floor:
                reduced, floor = new_reduced, new_floor
        programme.add(model.columns(entering))
        columns = np.concatenate([columns, entering])


def _continuous_bound(model: PatternModel, relaxation: _Relaxation) -> Scalar:
    """Returns the total of the relaxation's plan if that reaches the floor, and otherwise the floor."""
    if relaxation.plan is not None:
        total = model.total(relaxation.plan)
        # The floor stands a little under the relaxation's optimum, to allow for rounding.
        if total - relaxation.floor < 10 * _TOLERANCE + 1e-12 * abs(relaxation.floor):
            return total
    return math.floor(relaxation.floor)


def _branch(model: PatternModel, relaxation: _Relaxation, deadline: float) -> Outcome:
    """Lets HiGHS branch on more and more columns, until no column left out could improve the plan."""
    reduced, floor, plan = relaxation
    best = _if_whole(plan)
    bound = math.ceil(floor)
    quota = 2 * model.amounts.size
    while _total(model, best) > bound and monotonic() < deadline:
        # Totals are whole, so a better plan is better by at least 1.
        useful = reduced < _total(model, best) - 1 - floor + _TOLERANCE
        columns, answer = _solve_in_integers(model, _cheapest(reduced, useful, quota), best, deadline)
        found = _whole_counts(columns, answer.values)
        if _total(model, found) < _total(model, best):
            best = found
        proved = _proved_bound(relaxation, columns, answer)
        if best is None and proved == math.inf:
            return _NO_PLAN
        if math.isfinite(proved):
            bound = max(bound, math.ceil(proved))
        if answer.ending == "optimal" and np.count_nonzero(useful) <= quota:
            break
        quota *= 4
    return Outcome(best, bound)


def _solve_in_integers(
    model: PatternModel, shortlist: Ints, start: Counts | None, deadline: float
) -> tuple[Ints, Answer]:
    """Runs HiGHS on the shortlist and the starting plan's columns. Returns those columns and its answer."""
    columns = np.union1d(shortlist, np.array(list(start or ()), np.int64))
    programme = model.programme(columns)
    values = None if start is None else np.array([start.get(column, 0) for column in columns.tolist()], float)
    programme.require_integers(values)
    return columns, programme.run(deadline)


def _proved_bound(relaxation: _Relaxation, columns: Ints, answer: Answer) -> float:
    """Returns a bound on every plan: each uses only the columns that HiGHS had, or also some other one."""
    with_these_only = math.inf if answer.ending == "infeasible" else answer.bound - _TOLERANCE * 100
    with_another = relaxation.floor + float(np.delete(relaxation.reduced, columns).min(initial=np.inf))
    return min(with_these_only, with_another)


def _total(model: PatternModel, plan: Counts | None) -> Scalar | float:
    """Returns the plan's total. Having no plan counts as infinitely bad."""
    return math.inf if plan is None else model.total(plan)


def _if_whole(plan: Counts | None) -> Counts | None:
    if plan is None or any(count.denominator > 1 for count in plan.values()):
        return None
    return plan


def _cheapest(reduced: Floats, among: Mask, count: int) -> Ints:
    """Returns, in order of their numbers, up to `count` of these columns with the lowest reduced costs."""
    columns = np.flatnonzero(among)
    if len(columns) <= count:
        return columns
    return np.sort(columns[np.argpartition(reduced[columns], count)[:count]])


def _fractional_counts(columns: Ints, values: Floats | None) -> Counts | None:
    """Reads the values as fractions with small denominators, as a vertex has. Returns None if that fails."""
    if values is None:
        return None
    used = {
        column: value for column, value in zip(columns.tolist(), values.tolist(), strict=True) if value > 1e-7
    }
    simple = {column: exact(Fraction(value).limit_denominator(1000)) for column, value in used.items()}
    return simple if all(abs(simple[column] - value) <= 1e-7 for column, value in used.items()) else None


def _whole_counts(columns: Ints, values: Floats | None) -> Counts | None:
    if values is None:
        return None
    whole = np.rint(values).astype(np.int64)
    is_used = whole > 0
    return dict(zip(columns[is_used].tolist(), whole[is_used].tolist(), strict=True))
