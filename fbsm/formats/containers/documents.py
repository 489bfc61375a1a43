"""What the tables of HTML, Markdown, LaTeX and Word have in common: markup, merged cells, titles, parts."""

import re
from collections.abc import Iterable, Sequence
from itertools import filterfalse
from typing import NamedTuple

from attrs import evolve

from fbsm.formats.cells.numbers import Covered
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.limits import check_cells

MARKUP = "\uffff"
"""This character stands where markup was."""

_NUMBERING = r"(?i)^tab(?:\.|le|la|leau|ell?[ae])[ -]*+(?:[0-9][0-9.]*+|[IVX]++\b|:)[ .:–—-]*+"
_LONGEST_PLAIN_TITLE = 80


def without_markup(text: str) -> str:
    """Returns the text on one line. Markup between digits separates two numbers, and must not join them."""
    parted = re.sub(rf"(?<=[0-9])\s*+{MARKUP}[\s{MARKUP}]*+(?=[0-9¼-¾⅐-⅞])", " | ", text)
    return " ".join(parted.replace(MARKUP, "").split())


class Merge(NamedTuple):
    """The rows and the columns, from 0, that a merged cell takes."""

    rows: range
    columns: range


def cover(rows: Sequence[list[str]], merges: Iterable[Merge]) -> None:
    """Marks each empty cell that lies under a merged one. A row that ends too early grows."""
    cells = 0
    for merge in merges:
        taken = [row for row in rows[max(0, merge.rows.start) : merge.rows.stop] if row]
        for row in taken:
            missing = max(0, merge.columns.stop - len(row))
            cells += max(missing, len(merge.columns))
            check_cells(cells)
            row += [""] * missing
            for column in merge.columns:
                row[column] = row[column] or Covered()


class Line(NamedTuple):
    """A paragraph between a document's tables."""

    text: str
    is_heading: bool = False


def titled(parts: Sequence[Grid | Line]) -> list[Grid]:
    """Returns a document's tables, each with its own caption or else the title that stands next to it."""
    shown = [Line(""), *filterfalse(_is_blank, parts), Line("")]
    tables = {k: part for k, part in enumerate(shown) if isinstance(part, Grid)}
    all_above, all_below = (all(_is_caption(shown[k + side]) for k in tables) for side in (-1, 1))
    # Where every caption is under its table, the line over a table belongs to the one before.
    step = 1 if all_below and not all_above else -1
    return [_with_title(table, shown[k + step]) for k, table in tables.items()]


def _is_blank(part: Grid | Line) -> bool:
    return isinstance(part, Line) and not part.text


def _is_caption(part: Grid | Line) -> bool:
    """Whether it reads as "Table 2. Fixed costs" does, and not as "Table 2 shows the costs"."""
    if isinstance(part, Grid):
        return False
    return bool(re.match(_NUMBERING, part.text)) and not re.match(r"Table [0-9]+ [a-z]", part.text)


def _title(part: Grid | Line) -> str:
    """Returns the text of a heading, a caption, or a short line that is no sentence."""
    if isinstance(part, Grid):
        return ""
    is_short = len(part.text) <= _LONGEST_PLAIN_TITLE and not part.text.endswith((".", "?", "!"))
    return part.text if part.is_heading or is_short or _is_caption(part) else ""


def _with_title(table: Grid, neighbour: Grid | Line) -> Grid:
    title = re.sub(_NUMBERING, "", table.title or _title(neighbour))
    return evolve(table, title=title.rstrip(" .:"))


def strips_of(parts: Iterable[Sequence[Row]]) -> list[list[Row]]:
    """Puts consecutive parts of a table with the same head one below the other, as a strip of columns."""
    strips: list[list[Row]] = []
    for part in parts:
        rows = [row for row in part if any(row.cells)]
        if not rows:
            continue
        if strips and rows[0].cells == strips[-1][0].cells:
            strips[-1] += rows[1:]
        else:
            strips.append(rows)
    return strips


def odd_strip(strips: Sequence[list[Row]]) -> list[Row] | None:
    """Returns a strip whose rows have other labels than those of the first strip."""
    labels = [[row.at(0) for row in strip] for strip in strips]
    return next((strip for strip, own in zip(strips, labels, strict=True) if own != labels[0]), None)


def side_by_side(strips: Sequence[list[Row]]) -> tuple[Row, ...]:
    """Joins strips that have the same first column, which is kept once."""
    return tuple(
        Row(across[0].number, [across[0].at(0), *(cell for row in across for cell in row.cells[1:])])
        for across in zip(*strips, strict=True)
    )
