"""The plan in a file: a Solver sheet's own, our own workbook's, a list of variables, or a table."""

from collections.abc import Iterator, Sequence

from attrs import evolve

from fbsm.errors import Fault, InputError, LimitError, quote
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.choosing import advice
from fbsm.formats.containers import Container
from fbsm.formats.containers.decoding import plain_lines
from fbsm.formats.containers.grid import Book, Grid
from fbsm.formats.plans import own_sheets, table, variables
from fbsm.formats.plans.entries import Entry, shipments_of
from fbsm.formats.reading import NoTableError
from fbsm.formats.survey.unused import described, unused
from fbsm.formats.words.labels import Places
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem
from fbsm.plans.given import NamedShipments

_PASSED_OVER = "not used in the plan: "


def plan_in(
    container: Container, sheet: str | None, problem: Problem[Number], decimal: DecimalMark | None
) -> tuple[NamedShipments, list[str]]:
    """The shipments, and the notes on how they were read."""
    if not container.is_office_file and variables.has_variables(container.text):
        entries, others = variables.entries_in(plain_lines(container.text), container.name, problem)
        notes = [_PASSED_OVER + "; ".join(map(quote, others[:12]))] if others else []
        return shipments_of(entries, problem, decimal), notes
    errors: list[InputError] = []
    for book in container.books(sheet):
        try:
            plan, notes = _plan_of(book, problem, decimal)
        except LimitError:
            raise
        except InputError as error:
            errors.append(error)
        else:
            _refuse_rival(container.rival(book), plan, problem, decimal)
            return plan, notes
    raise min(errors, key=lambda error: isinstance(error, NoTableError))


def _refuse_rival(
    rival: Book | None, plan: NamedShipments, problem: Problem[Number], decimal: DecimalMark | None
) -> None:
    try:
        differs = rival is not None and _plan_of(rival, problem, decimal)[0] != plan
    except InputError:
        return
    if differs:
        raise InputError(advice.SPACES)


def _plan_of(
    book: Book, problem: Problem[Number], decimal: DecimalMark | None
) -> tuple[NamedShipments, list[str]]:
    if models := dict(_solver_entries(book, problem)):
        _refuse_several(list(models))
        return shipments_of(next(iter(models.values())), problem, decimal), []
    if any(map(own_sheets.is_own, book.grids)):
        return own_sheets.plan_of(book, problem, decimal)
    outcomes: dict[Grid, tuple[NamedShipments, list[str]] | InputError] = {}
    for grid in book.grids:
        outcomes[grid] = _plan_or_error(grid, book, problem, decimal)
        if book.form == "document" and not isinstance(outcomes[grid], NoTableError):
            break
    likely = {grid: outcome for grid, outcome in outcomes.items() if not isinstance(outcome, NoTableError)}
    _refuse_several(list(likely))
    if not outcomes:
        raise InputError(Fault(expected="a sheet that is not empty"))
    outcome, *_ = (likely or outcomes).values()
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def _plan_or_error(
    grid: Grid, book: Book, problem: Problem[Number], decimal: DecimalMark | None
) -> tuple[NamedShipments, list[str]] | InputError:
    try:
        entries, explained = table.entries_in(grid, problem, decimal)
        passed = unused(book.grids, [*(entry.cell for entry in entries), *explained])
        notes = [_PASSED_OVER + described(passed, [grid])] if passed else []
        return shipments_of(entries, problem, decimal), notes
    except InputError as error:
        faults = (evolve(fault, file=fault.file or grid.name) for fault in error.faults)
        return type(error)(*faults, omitted=error.omitted)


def _refuse_several(grids: Sequence[Grid]) -> None:
    if len(grids) > 1:
        raise InputError(advice.choose_a_sheet([grid.sheet for grid in grids], "--plan-sheet"))


def _solver_entries(book: Book, problem: Problem[Number]) -> Iterator[tuple[Grid, list[Entry]]]:
    if book.workings is None:
        return
    from fbsm.formats.layouts.solver import plan_cells
    from fbsm.formats.layouts.solver.model import has_model

    for grid in book.grids:
        if not grid.sheet or not has_model(book.workings, grid.sheet):
            continue
        if found := plan_cells(book.workings, grid.sheet):
            labels, cells = found
            sources, destinations = map(_matched, labels, (problem.sources, problem.destinations))
            if sources and destinations:
                yield grid, [Entry(sources[i], destinations[j], cell) for (i, j), cell in cells.items()]


def _matched(labels: Sequence[str], known: Sequence[str]) -> Sequence[str]:
    """The problem's own labels for these, or by position where there are none. Empty if they differ."""
    found = list(map(Places(known).find, labels)) if any(labels) else range(len(labels))
    matched = [known[k] for k in found if k is not None and k < len(known)]
    return matched if len(matched) == len(labels) == len(known) else ()
