"""The rows of a grid that may belong to its one table."""

from collections.abc import Sequence
from itertools import groupby

from fbsm.formats.cells.numbers import is_number
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.survey.labelling import joined
from fbsm.formats.words.names import names_demand, role_of


def own_rows(grid: Grid) -> list[Row]:
    """Those that are not empty, and not in a paragraph under a head such as Route maximum."""
    rows: list[Row] = []
    follows_a_title = False
    for is_filled, run in groupby(grid.rows, lambda row: any(row.cells)):
        paragraph = list(run)
        if not is_filled:
            continue
        is_further = _is_further(paragraph, grid)
        if not is_further and not follows_a_title:
            rows += paragraph
        follows_a_title = is_further and len(paragraph) == 1 and not any(map(is_number, paragraph[0].cells))
    return rows


def _is_further(paragraph: Sequence[Row], grid: Grid) -> bool:
    first = paragraph[0]
    lead = first.at(first.first_filled(1)[0])
    head = joined(first.cells[:6]) if grid.collapsed and " " not in lead else lead
    return role_of(head) == "other" and not any(names_demand(row.at(0)) for row in paragraph)
