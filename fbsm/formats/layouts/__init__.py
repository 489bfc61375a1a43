"""Each layout proposes which cells are the costs, the supplies and the demands. None passes anything over."""

from collections.abc import Iterator

from fbsm.formats.layouts import tableau
from fbsm.formats.limits import MOST_BLOCK_ROWS
from fbsm.formats.reading import Given, Proposal, Reading
from fbsm.formats.survey import Survey


def proposals(survey: Survey, given: Given) -> Iterator[Proposal]:
    """The readings of every layout, the likeliest first."""
    if not given:
        yield from _of_models(survey)
        yield from _of_tableaux(survey)
    # Most files never get this far.
    from fbsm.formats.layouts import margins_first, separate, solid, stacked

    yield from solid.proposals(survey, given)
    yield from separate.proposals(survey, given)
    for grid in survey.book.grids:
        if not given and not grid.origin and len(grid.rows) <= MOST_BLOCK_ROWS:
            yield from stacked.proposals(grid)
            yield from margins_first.proposals(grid)


def _of_models(survey: Survey) -> Iterator[Proposal]:
    if survey.book.workings:
        from fbsm.formats.layouts import solver

        yield from solver.proposals(survey.book, survey.book.workings)


def _of_tableaux(survey: Survey) -> Iterator[Proposal]:
    for grid in survey.book.grids:
        is_long_list = len(grid.rows) > MOST_BLOCK_ROWS and survey.lanes
        proposal = None if grid.origin or is_long_list else tableau.proposal(grid)
        if proposal is None:
            continue
        yield proposal
        # A document's first table is its problem, and the others are its working.
        is_a_problem = not proposal.is_guess if isinstance(proposal, Reading) else proposal.grid
        if survey.book.form == "document" and is_a_problem:
            return
