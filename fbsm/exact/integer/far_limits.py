"""Sets aside the limits that stand for "unlimited", such as a supply of 9999999999.

A model without them has all the plans that it had with them. So its optimum is the true one if it keeps them,
and `Formulation.flows` checks that.
"""

from collections.abc import Iterator, Sequence

from fbsm.exact.integer.formulation import Formulation
from fbsm.exact.integer.linear import LARGEST_AMOUNT, improving_direction, require_small_amounts
from fbsm.exact.integer.model import SMALL_AMOUNT, Row
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.goal import Goal
from fbsm.model.problem import Problem


def set_aside_far_limits(
    form: Formulation, aims: Sequence[tuple[Problem[Number], Goal]], deadline: float
) -> None:
    """Sets aside as many as leave every score with a bound. Raises LimitError if a huge amount remains."""
    stated = [row for row, _ in form.stated]
    for far in _far_sizes(stated):
        rows = [
            *form.rules,
            Row(form.shortfall, high=0),
            *(row for row in stated if not row.is_limit_from(far)),
        ]
        scores = (form.score(problem, goal) for problem, goal in aims)
        if not any(improving_direction(form.count, rows, score, deadline) for score in scores):
            form.set_aside_limits_from(far)
            break
    require_small_amounts(max((row.size for row, _ in form.stated), default=0))


def _far_sizes(rows: Sequence[Row]) -> Iterator[Scalar]:
    """The sizes from which limits may be idle, smallest first.

    A limit that passes all smaller ones and all that is due, taken together, binds only a score that would
    otherwise improve without end. The first limit that is too large for HiGHS is worth a try in any case.
    """
    below = sum(row.size for row in rows if row.low is not None)
    for size in sorted(row.size for row in rows if row.low is None):
        if size > LARGEST_AMOUNT:
            yield size
            return
        if size > max(below, SMALL_AMOUNT):
            yield size
        below += size
