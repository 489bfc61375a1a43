"""The way in: from a file, through its grids and their readings, to a problem or a plan."""

import warnings
from contextlib import suppress
from functools import partial
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING

from attrs import evolve

from fbsm.errors import Fault, InputError, InputWarning, LimitError, faults_in
from fbsm.formats import layouts
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.choosing.advice import SPACES
from fbsm.formats.choosing.choice import Outcome, choose
from fbsm.formats.choosing.hints import hints
from fbsm.formats.containers import Container, Source, name_of
from fbsm.formats.containers.grid import Book
from fbsm.formats.json import reader as json_reader
from fbsm.formats.limits import MOST_BLOCK_ROWS
from fbsm.formats.options import Options
from fbsm.formats.reading import Given, NoTableError
from fbsm.formats.survey import Survey
from fbsm.formats.words.names import condition_named
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem, changed
from fbsm.model.results.provenance import Provenance
from fbsm.model.results.solution import Solution
from fbsm.plans.given import NamedShipments
from fbsm.problems.ranking import defuzzify

if TYPE_CHECKING:
    from fbsm.fuzzy.ranking import RankingLike


def read(
    path: Source,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    costs: str | PathLike[str] | None = None,
    supply: str | PathLike[str] | None = None,
    demand: str | PathLike[str] | None = None,
    assignment: bool = False,
    rank: "RankingLike | None" = None,
    digits: int | None = None,
) -> Problem[Number]:
    """The problem in a file or an open stream: JSON, text, Markdown, LaTeX, HTML, AMPL or a workbook.

    `sheet` is a sheet's name or number, `encoding` a code page, and `decimal` settles what `1,200` means.
    `costs`, `supply` and `demand` each name a range, such as "B3:E5", or another file. With `assignment`
    every amount is 1. `rank` and `digits` give the ranked problem, as `defuzzify` does, but also of cells in
    a notation that no kind has. Numbers that are passed over are named in an InputWarning. Raises
    InputError, whose faults name the place and the cause.

    >>> import io, fbsm
    >>> table = io.StringIO(",Bath,Hull,Supply\\nLeeds,4,6,10\\nYork,5,3,8\\nDemand,9,9,")
    >>> fbsm.read(table).sources
    ('Leeds', 'York')
    """
    costs, supply, demand = (None if where is None else fspath(where) for where in (costs, supply, demand))
    options = Options(
        sheet=sheet,
        encoding=encoding,
        decimal=decimal,
        costs=costs,
        supply=supply,
        demand=demand,
        assignment=assignment,
        rank=rank,
        digits=digits,
    )
    return read_with_provenance(path, options).problem


def read_with_provenance(path: Source, options: Options) -> Provenance:
    name = name_of(path)
    with faults_in(name):
        container = Container(path, options.encoding)
        if container.is_json:
            if options.sheet or options.places_of_parts or options.assignment:
                raise InputError(
                    Fault(found="JSON", expected="a table, since a sheet or its parts were named")
                )
            problem = json_reader.problem_from(container.text)
            if options.rank is not None:
                problem = defuzzify(problem, options.rank, digits=options.digits)
            return _maximised_if_asked(Provenance(problem, name, "JSON"), options)
        book, outcome = _first_outcome(container, options)
    reading = outcome.reading
    for note in (*book.notes, *outcome.all_notes, *hints(outcome, options.maximize)):
        warnings.warn(f"{name}: {note}", InputWarning, stacklevel=3)
    parts = tuple((key, part.cells.grid.file, part.cells.where) for key, part in reading.parts.items())
    return _maximised_if_asked(Provenance(outcome.problem, name, reading.layout, parts), options)


def _maximised_if_asked(found: Provenance, options: Options) -> Provenance:
    if not options.maximize:
        return found
    return evolve(found, problem=changed(found.problem, {"sense": "max"}))


def _first_outcome(container: Container, options: Options) -> tuple[Book, Outcome]:
    """Tries each way to split the file, since plain text that holds no problem may be split wrongly."""
    errors: list[InputError] = []
    for book in container.books(options.sheet):
        try:
            outcome = _outcome(book, options)
        except LimitError:
            raise
        except InputError as error:
            errors.append(error)
        else:
            _refuse_rival(container.rival(book), outcome, options)
            return book, outcome
    about_a_table = [error for error in errors if not isinstance(error, NoTableError)]
    raise (about_a_table or errors)[0]


def _outcome(book: Book, options: Options, may_be_solid: bool = True) -> Outcome:
    """Reads a plain problem, or one with conveyances or conditions where that leaves cells unexplained."""
    try:
        plain = _plain_outcome(book, options)
    except LimitError:
        raise
    except InputError:
        if extended := _extended_outcome(book, None, options, may_be_solid):
            return extended
        raise
    if plain.account.passed_over or _names_a_condition(book):
        return _extended_outcome(book, plain, options, may_be_solid) or plain
    return plain


def _names_a_condition(book: Book) -> bool:
    """Whether some row starts with the name of a condition."""
    return any(condition_named(row.at(0)) for grid in book.grids for row in grid.rows[:MOST_BLOCK_ROWS])


def _extended_outcome(
    book: Book, plain: Outcome | None, options: Options, may_be_solid: bool
) -> Outcome | None:
    """Reads the book with its conveyances or its side conditions. Returns None if it has neither."""
    if book.workings and not options.costs:
        # A Solver model states its own conditions.
        return None
    from fbsm.formats.choosing.side_conditions import with_side_conditions
    from fbsm.formats.choosing.solid import solid_outcome

    if may_be_solid:
        read_one = partial(_outcome, options=options, may_be_solid=False)
        if solid := solid_outcome(book, read_one, partial(_bare_outcome, options=options), options.spelling):
            return solid
    return with_side_conditions(book, plain, partial(_plain_outcome, options=options), options.spelling)


def _bare_outcome(book: Book, options: Options) -> Outcome:
    return _outcome(book, evolve(options, supply=None, demand=None, assignment=True), may_be_solid=False)


def _plain_outcome(book: Book, options: Options) -> Outcome:
    survey, given, grids = Survey(book), Given(assignment=options.assignment), list(book.grids)
    if options.places_of_parts:
        from fbsm.formats.layouts.given import Finder

        finder = Finder(survey, lambda where: _other_file(where, options))
        costs = finder.costs(options.costs) if options.costs else ()
        supply = finder.amounts("supply", options.supply, costs) if options.supply else None
        demand = finder.amounts("demand", options.demand, costs) if options.demand else None
        given, grids = evolve(given, costs=costs, supply=supply, demand=demand), grids + finder.other_grids
    return choose(survey, layouts.proposals(survey, given), grids, options.spelling)


def _other_file(where: str, options: Options) -> Book | None:
    with suppress(OSError, ValueError):
        if not Path(where).exists():
            return None
    with faults_in(name_of(where)):
        return next(Container(where, options.encoding).books())


def _refuse_rival(rival: Book | None, outcome: Outcome, options: Options) -> None:
    try:
        other = None if rival is None else _outcome(rival, options)
    except InputError:
        return
    if other and other.reading.evidence >= outcome.reading.evidence and other.problem != outcome.problem:
        raise InputError(SPACES)


def read_plan(
    path: Source,
    problem: Problem[Number],
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
) -> NamedShipments:
    """The shipments in JSON, a table, a list or a Solver sheet, by source and destination, for `check`.

    >>> import io, fbsm
    >>> plan = io.StringIO("source,destination,amount\\nLeeds,Bath,25")
    >>> fbsm.read_plan(plan, fbsm.example("unbalanced"))
    {('Leeds', 'Bath'): 25}
    """
    from fbsm.formats.plans import plan_in

    name, options = name_of(path), Options(sheet=sheet, encoding=encoding, decimal=decimal)
    with faults_in(name):
        container = Container(path, options.encoding)
        if container.is_json:
            if sheet is not None:
                raise InputError(Fault(found="text", expected="a workbook, since a sheet was named"))
            return json_reader.plan_from(container.text)
        plan, notes = plan_in(container, sheet, problem, decimal)
    for note in notes:
        warnings.warn(f"{name}: {note}", InputWarning, stacklevel=2)
    return plan


def sheets_of(path: Source, encoding: str | None) -> list[str]:
    """The names of a workbook's sheets that are not empty, or the numbers of a document's tables."""
    with faults_in(name_of(path)):
        container = Container(path, encoding)
        grids = () if container.is_json else next(container.books()).grids
    return [grid.sheet for grid in grids if grid.sheet and any(any(row.cells) for row in grid.rows)]


def read_solution(path: Source) -> Solution[Number]:
    """A solution as `to_json` wrote it. Its claims are taken as they stand: `verify` checks them.

    >>> import io, fbsm
    >>> saved = fbsm.to_json(fbsm.solve(fbsm.example("textbook")))
    >>> fbsm.read_solution(io.StringIO(saved)).cost
    Crisp(743)
    """
    with faults_in(name_of(path)):
        return json_reader.solution_from(Container(path).text)
