"""Quick looks at rows, to tell costs from titles and notes."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice

from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Row
from fbsm.formats.words.heads import meaning_of
from fbsm.formats.words.labels import continues
from fbsm.formats.words.vocabulary import Told

SAMPLE = 12


def values_in(row: Row) -> int:
    """How many of the cells at a row's ends are values.

    Marks alone, such as X and M, may be labels, and a few numbers among many words are a sentence.
    """
    cells = list(islice(filter(None, row.cells), SAMPLE + 1))
    if len(cells) > SAMPLE:
        cells[-1] = next(filter(None, reversed(row.cells)))
    count = sum(map(is_value, cells)) if any(map(is_number, cells)) else 0
    return 0 if len(cells) > 2 * count + 1 and not is_value(cells[-1]) else count


def width_of(row: Row) -> int:
    return len(row.cells) - row.cells.count("")


def lead_of(row: Row) -> str:
    return next(filter(None, row.cells), "")


def is_further(head: str, amount: str, heads: Sequence[str]) -> bool:
    """Whether a row or a column of the table is no place: it has no amount, and its head says what it is."""
    if isinstance(head, Told):
        return meaning_of(head) is not None
    has_no_amount = amount in ("", "-")
    return has_no_amount and meaning_of(head) is not None and not continues(head, set(heads) - {head})


def last_column(rows: Sequence[Row], header: Row | None = None) -> int:
    """Where most of the last rows have their last value. A header that ends there breaks a tie."""
    sample = [row for row in rows[-SAMPLE * 4 :] if values_in(row)] or rows[:1]
    ends = Counter(
        next((c for c in reversed(range(len(row.cells))) if is_value(row.at(c))), 0) for row in sample
    )
    hint = header.filled[-1] if header else None
    return max(ends, key=lambda column: (ends[column], column == hint, column), default=0)
