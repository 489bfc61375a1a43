"""Blocks of cells as a problem or a plan. Each layout proposes readings, and `choice` takes one."""

from collections.abc import Iterator

from fbsm.formats.layouts import tableau
from fbsm.formats.limits import MOST_BLOCK_ROWS
from fbsm.formats.reading import Given, Proposal, Reading
from fbsm.formats.survey import Survey


def proposals(survey: Survey, given: Given) -> Iterator[Proposal]:
    """The readings of every layout, the likeliest first."""
    book = survey.book
    if book.workings and not given:
        from fbsm.formats.layouts import solver

        yield from solver.proposals(book, book.workings)
    for grid in () if given else book.grids:
        is_long_list = len(grid.rows) > MOST_BLOCK_ROWS and survey.lanes
        if not grid.origin and not is_long_list and (proposal := tableau.proposal(grid)):
            yield proposal
            # A document's first table is its problem, and the others are its working.
            is_a_problem = not proposal.is_guess if isinstance(proposal, Reading) else proposal.grid
            if book.form == "document" and is_a_problem:
                break
    # Most files never get this far.
    from fbsm.formats.layouts import margins_first, separate, stacked

    yield from separate.proposals(survey, given)
    for grid in () if given else book.grids:
        if not grid.origin and len(grid.rows) <= MOST_BLOCK_ROWS:
            yield from stacked.proposals(grid)
            yield from margins_first.proposals(grid)
