"""The largest problem on which a command runs a method step by step."""

from fbsm.errors import Fault, LimitError
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem

# A method shows about one table for each row and column, and each table has a cell for each route.
MOST_WALKED_CELLS = 60_000


def require_small(problem: Problem[Number], what: str, *, as_square: bool = False) -> None:
    """`as_square` is for a method whose dummies make the table square."""
    m, n = problem.shape
    rows, columns = (max(m, n), max(m, n)) if as_square else (m, n)
    if rows * columns * (rows + columns) > MOST_WALKED_CELLS:
        expected = f"about 30x30 at most for {what}; use 'fbsm solve' for a larger problem"
        raise LimitError(Fault(found=f"{m}x{n}", expected=expected))
