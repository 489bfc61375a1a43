"""What a problem's totals say about a reading of it."""

from collections.abc import Callable
from fractions import Fraction
from operator import le

from fbsm.errors import Fault, NumberError
from fbsm.formats.cells.numbers import cell_readings
from fbsm.formats.cells.scalars import CellError
from fbsm.formats.reading import NoTableError
from fbsm.formats.survey.area import Area
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number, total
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.problem import Problem


def imbalance(problem: Problem[Number]) -> Fraction | float:
    """The larger total over the smaller."""
    low, high = _totals(problem)
    return Fraction(high, low) if low else float("inf")


def smaller_total(problem: Problem[Number]) -> Scalar:
    return min(_totals(problem))


def _totals(problem: Problem[Number]) -> list[Scalar]:
    """Returns the total of each side, summed over its levels, with the smaller first."""
    return sorted(sum(total(side).levels) for side in (problem.supply, problem.demand))


def says(text: str, whole: Number) -> bool:
    """Whether the cell, or one side of a cell such as 50/60, is this number."""
    return any(_is(part, whole) for part in {text, *text.split("/")})


def _is(text: str, whole: Number) -> bool:
    try:
        return any(draft.lifted(kind_of(whole)) == whole.levels for draft in cell_readings(text).values())
    except (NumberError, CellError):
        return False


def is_blank_corner(text: str, problem: Problem[Number]) -> bool:
    """Whether it is a 0 that only fills the place. In a table of distances the whole diagonal is 0."""
    diagonal = (problem.costs.at(k, k) for k in range(min(problem.shape)))
    is_hollow = problem.shape[0] == problem.shape[1] > 1 and not any(diagonal)
    return says(text, problem.costs.zero) and not is_hollow


def corner_check(corner: Area) -> Callable[[Problem[Number]], None]:
    def check(problem: Problem[Number]) -> None:
        (text,) = corner.texts
        is_total = says(text, total(problem.supply)) or says(text, total(problem.demand))
        if not is_total and not is_blank_corner(text, problem):
            raise NoTableError(Fault(expected="0 or the total in the corner"))

    return check


def costs_are_a_plan(problem: Problem[Number]) -> bool:
    """Whether the costs, taken as shipments, would be feasible, or are all zero as a plan not yet made."""
    if min(problem.shape) < 2:
        return False
    zero = problem.costs.zero.levels
    rows = []
    for i, supply in enumerate(problem.supply):
        rows.append([cost or zero for cost in problem.costs.row_levels(i)])
        if not all(map(le, map(sum, zip(*rows[-1], strict=True)), supply.levels)):
            return False
    received = [tuple(map(sum, zip(*column, strict=True))) for column in zip(*rows, strict=True)]
    within = all(
        all(map(le, got, demand.levels)) for got, demand in zip(received, problem.demand, strict=True)
    )
    shipped = tuple(map(sum, zip(*received, strict=True)))
    due = tuple(map(min, total(problem.supply).levels, total(problem.demand).levels))
    return within and shipped in (due, zero)
