"""Intervals without brackets: 150-220, 150 to 220 and 150..220."""

import re

from fbsm.formats.cells.scalars import CellError, normalised, readings

A_DATE = (
    "a number, but this looks like a date. A spreadsheet turns 3-4 into one, so write an interval as [3,4]"
)

BETWEEN_LEVELS = " | "
"""Joins the cells of three lines, such as Low, Likeliest and High, into one `Span`."""
NOTHING = "nothing"
"""Stands for an empty cell in such a line."""

_WORDS = re.compile(r"(?i) ?(?:(?<![a-z])to(?![a-z])|\.\.) ?")
_JOINTS = re.compile(r"(?i)(?<![a-z])to(?![a-z])|\.{2,}|-")
_MONTH = re.compile("(?i)jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec")
_YEAR = "(?:19|20)[0-9]{2}"
_WITH_A_YEAR = re.compile(rf"(?:[1-9]|1[0-2])-{_YEAR}|{_YEAR}-[0-9]{{1,2}}|20[0-3][0-9]-20[0-3][0-9]")
_LONGEST = 80


class Span(str):
    """A cell that stands for a number, although the same text could be a label such as 1-10."""

    __slots__ = ()


def looks_like_a_span(text: str) -> bool:
    """Whether the text joins numbers with dashes, dots or `to`. Dates and differences do so too."""
    if len(text) > _LONGEST or not re.search(r"(?i).(?:[-‐-—−﹣－]|to|\.\.).", text):
        return False
    pieces = [piece.strip() for piece in _JOINTS.split(normalised(text)) if piece.strip()]
    try:
        known = [piece for piece in pieces if readings(piece) or _MONTH.fullmatch(piece)]
    except CellError:
        return False
    return len(known) == len(pieces) > 1 and any(map(str.isdigit, text))


def may_be_an_interval(text: str) -> bool:
    """Whether the text is like 150-220 or 3-4, and is no year and no whole date."""
    try:
        return looks_like_a_span(text) and bool(ends_of(normalised(text)))
    except CellError:
        return False


def ends_of(text: str) -> list[str]:
    """Returns the two ends in a normalised text. Raises CellError if it may mean something else."""
    ends = _WORDS.split(text)
    if len(ends) == 2 and "..." not in text:
        return ends
    # LaTeX writes a dash as two hyphens.
    ends = re.split(" ?--? ?", text)
    has_a_leading_zero = any(re.fullmatch("0[0-9]+", end) for end in ends)
    if _MONTH.search(text) or re.fullmatch("[0-9]+-[0-9]+-[0-9]+", text):
        raise CellError(A_DATE)
    if len(ends) != 2 or not all(ends) or "/" in text:
        raise CellError(
            "a clear value, but this may be a date or a difference; write an interval as [150,220]"
        )
    if has_a_leading_zero or _WITH_A_YEAR.fullmatch("-".join(ends)):
        raise CellError("a clear value, but this may be a date; write an interval as [150,220]")
    return ends


def has_a_dash(text: str) -> bool:
    """Whether a dash joins the ends of this span."""
    return BETWEEN_LEVELS not in text and not _WORDS.search(normalised(text))


def may_be_a_date(text: str) -> bool:
    """Whether a spreadsheet would take the text for a month with a day or a year, as it does 3-4 and 5-45."""
    return re.fullmatch("(?:[1-9]|1[0-2]) ?- ?[0-9]{1,2}", normalised(text)) is not None
