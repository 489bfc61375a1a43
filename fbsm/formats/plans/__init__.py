"""The plan in a file: a Solver sheet's own, our own workbook's, a list of variables, a table, or pairs."""

from collections.abc import Iterator, Sequence

from attrs import evolve

from fbsm.errors import Fault, InputError, LimitError, quote
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.choosing import advice
from fbsm.formats.containers import Container
from fbsm.formats.containers.decoding import plain_lines
from fbsm.formats.containers.grid import Book, Grid
from fbsm.formats.plans import dummies, own_sheets, pairs, table, variables
from fbsm.formats.plans.entries import Entry, shipments_of
from fbsm.formats.plans.rows import Unnamed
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
    try:
        return _plan_in_tables(container, sheet, problem, decimal, Unnamed())
    except LimitError:
        raise
    except InputError:
        # Numbers may be labels too, so these two readings come only where no table fits as it stands.
        plan = _plan_in_pairs(container, sheet, problem)
        if plan:
            return plan, []
        unnamed = dummies.needed_by(problem)
        if not any(unnamed):
            raise
    return _plan_in_tables(container, sheet, problem, decimal, unnamed)


def _plan_in_pairs(
    container: Container, sheet: str | None, problem: Problem[Number]
) -> NamedShipments | None:
    """Text is read as lines, since `Ann Lee -> Job 1` has no cells, unless it quotes its cells."""
    book = next(container.books(sheet))
    if book.form == "text" and '"' not in container.text:
        return pairs.plan_of(pairs.lines_of_text(plain_lines(container.text)), problem)
    plans = {grid: pairs.plan_of(pairs.lines_of_grid(grid), problem) for grid in book.grids}
    _refuse_several([grid for grid, plan in plans.items() if plan])
    return next(filter(None, plans.values()), None)


def _plan_in_tables(
    container: Container,
    sheet: str | None,
    problem: Problem[Number],
    decimal: DecimalMark | None,
    unnamed: Unnamed,
) -> tuple[NamedShipments, list[str]]:
    errors: list[InputError] = []
    for book in container.books(sheet):
        try:
            plan, notes = _plan_of(book, problem, decimal, unnamed)
        except LimitError:
            raise
        except InputError as error:
            errors.append(error)
        else:
            _refuse_rival(container.rival(book), plan, problem, decimal, unnamed)
            return plan, notes
    raise min(errors, key=lambda error: isinstance(error, NoTableError))


def _refuse_rival(
    rival: Book | None,
    plan: NamedShipments,
    problem: Problem[Number],
    decimal: DecimalMark | None,
    unnamed: Unnamed,
) -> None:
    try:
        differs = rival is not None and _plan_of(rival, problem, decimal, unnamed)[0] != plan
    except InputError:
        return
    if differs:
        raise InputError(advice.SPACES)


def _plan_of(
    book: Book, problem: Problem[Number], decimal: DecimalMark | None, unnamed: Unnamed
) -> tuple[NamedShipments, list[str]]:
    if models := dict(_solver_entries(book, problem)):
        _refuse_several(list(models))
        return shipments_of(next(iter(models.values())), problem, decimal), []
    if any(map(own_sheets.is_own, book.grids)):
        return own_sheets.plan_of(book, problem, decimal)
    outcomes: dict[Grid, tuple[NamedShipments, list[str]] | InputError] = {}
    for grid in book.grids:
        outcomes[grid] = _plan_or_error(grid, book, problem, decimal, unnamed)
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
    grid: Grid, book: Book, problem: Problem[Number], decimal: DecimalMark | None, unnamed: Unnamed
) -> tuple[NamedShipments, list[str]] | InputError:
    try:
        entries, explained = table.entries_in(grid, problem, decimal, unnamed)
        passed = unused(book.grids, [*(entry.cell for entry in entries), *explained])
        notes = [_PASSED_OVER + described(passed, [grid])] if passed else []
        plan = shipments_of([entry for entry in entries if not entry.is_dummy], problem, decimal)
        of_dummies = [entry for entry in entries if entry.is_dummy]
        return plan, notes + dummies.notes_on(of_dummies, plan, problem, decimal)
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
