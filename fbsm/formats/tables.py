"""Reads a problem from a file's tables: marks the roles, lets the layouts propose, and takes one reading."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from itertools import tee
from pathlib import Path
from typing import TypeAlias

from attrs import evolve

from fbsm.errors import Fault, InputError, LimitError, faults_in
from fbsm.formats import layouts
from fbsm.formats.cells.numbers import Gap
from fbsm.formats.cells.spans import Span
from fbsm.formats.choosing.advice import SPACES
from fbsm.formats.choosing.choice import choose
from fbsm.formats.choosing.outcome import Outcome, Request
from fbsm.formats.containers import Container, name_of
from fbsm.formats.containers.grid import Book
from fbsm.formats.options import Options
from fbsm.formats.reading import Given, NoTableError, Reading
from fbsm.formats.survey import Survey
from fbsm.formats.survey.ranges import is_a_range
from fbsm.formats.verdicts.roles import PARTS, is_in, marked
from fbsm.formats.words.ends import end_in
from fbsm.formats.words.labels import label_key
from fbsm.formats.words.names import role_of
from fbsm.model.left_out import LeftOut
from fbsm.model.sheet_words import is_plan_title

_OWN = ""
"""The key of the problem's own file among the files."""
_Books: TypeAlias = Mapping[str, Book]


def read_tables(container: Container, options: Options) -> tuple[Book, Outcome]:
    """Reads the file as it stands. Only if that fails may 150-220, or Low and High, be an interval."""
    others = {
        where: _book_in(where, options)
        for where in dict.fromkeys(options.places_of_parts)
        if _is_a_file(where)
    }
    splits, again = tee({_OWN: book, **others} for book in container.books(options.sheet))
    try:
        book, outcome = _read(splits, container, options)
    except LimitError:
        raise
    except InputError as error:
        return _read_after(error, _with_intervals(again, options), container, options)
    if _count_slips(outcome):
        with suppress(InputError):
            _, other = _read(_with_intervals([next(again)], options), container, options)
            has_moved = _places_of(other.reading) != _places_of(outcome.reading)
            if has_moved and _count_slips(other) < _count_slips(outcome):
                return book, other
    return book, outcome


def _read(splits: Iterable[_Books], container: Container, options: Options) -> tuple[Book, Outcome]:
    """Tries each way to split the file, since plain text that holds no problem may be split wrongly."""
    errors: list[InputError] = []
    tried = []
    for books in splits:
        _refuse_our_answer(books[_OWN], options)
        tried.append(books)
        try:
            outcome = _outcome(books, options)
        except LimitError:
            raise
        except InputError as error:
            errors.append(error)
        else:
            _refuse_rival(container.rival(books[_OWN]), books, outcome, options)
            _refuse_doubts(outcome, books, options)
            return books[_OWN], outcome
    if not errors:
        raise NoTableError(Fault(expected="a table"))
    likeliest = min(errors, key=lambda error: isinstance(error, NoTableError))
    raise _with_a_way_out(likeliest, tried[0], options)


def _with_intervals(splits: Iterable[_Books], options: Options) -> Iterator[_Books]:
    from fbsm.formats.survey.intervals import with_intervals

    named = {label_key(name): role for name, role in (options.roles or {}).items()}
    return filter(None, (with_intervals(books, named) for books in splits))


def _read_after(
    error: InputError, splits: Iterable[_Books], container: Container, options: Options
) -> tuple[Book, Outcome]:
    """The first error stands unless the file then reads with intervals, or has a fault in its table."""
    try:
        book, outcome = _read(splits, container, options)
    except NoTableError:
        raise error from None
    except InputError as later:
        raise later from None
    reading = outcome.reading
    if _has_gaps(reading.costs.cells.texts) or not (
        _has_intervals(reading) or _has_a_list_with_gaps(reading)
    ):
        raise error
    return book, outcome


def _has_intervals(reading: Reading) -> bool:
    """Whether it uses a cell such as 150-220, or one of a pair of heads."""
    parts = reading.all_parts
    has_spans = any(isinstance(text, Span) for part in parts for text in part.cells.distinct)
    return has_spans or any(end_in(part.name).word for part in parts)


def _has_a_list_with_gaps(reading: Reading) -> bool:
    return any(_has_gaps(row.cells) for part in reading.parts.values() for row in part.cells.rows)


def _has_gaps(texts: Iterable[str]) -> bool:
    return Gap in map(type, texts)


def _places_of(reading: Reading) -> list[str]:
    return [part.cells.where for part in reading.parts.values()]


def _count_slips(outcome: Outcome) -> int:
    """Counts the signs that other numbers, such as Staff or Distance, stand in for cells such as 15-60."""
    reading = outcome.reading
    if reading.is_whole_table:
        return 0
    foreign = [part for part in reading.parts.values() if part.name and part.role is None]
    unused = [part for part in outcome.problem.left_out or () if role_of(part.name) in ("supply", "demand")]
    return len(foreign) + len(unused)


def _is_a_file(where: str) -> bool:
    """A path that cannot be looked at counts as a file, so that reading it reports the cause."""
    with suppress(OSError, ValueError):
        return Path(where).exists()
    return True


def _book_in(path: str, options: Options) -> Book:
    with faults_in(name_of(path)):
        return next(Container(path, options.encoding).books())


def _outcome(books: _Books, options: Options) -> Outcome:
    _refuse_unknown_names(books, options)
    files = marked(books, options.roles or {})
    book, given = files.books[_OWN], Given()
    places = {part: getattr(options, part) for part in PARTS if getattr(options, part)}
    places.update(files.places_of_parts)
    if places:
        from fbsm.formats.layouts.given import given_at

        given = given_at(places, book, files.books)
    given = evolve(given, assignment=options.assignment)
    if given and book.workings:
        files = evolve(files, ignored=[*files.ignored, LeftOut("the Solver model", "")])
    named = frozenset({*places, *files.heads.values()})
    if options.assignment:
        named |= {"supply", "demand"}
    survey = Survey(book)
    proposals = layouts.proposals(survey, given)
    return choose(survey, proposals, Request(files, options.spelling, named, options.maximize))


def _refuse_unknown_names(books: _Books, options: Options) -> None:
    for name, role in (options.roles or {}).items():
        # The parts of a Solver model get their names only when the model is read.
        may_be_of_solver = books[_OWN].workings and role == "ignore"
        if not (may_be_of_solver or is_a_range(name) or _is_in_a_file(name, books)):
            expected = "a heading, a sheet, a parameter or a range of the file"
            raise InputError(Fault(file="--role", found=name, expected=expected))


def _is_in_a_file(name: str, books: _Books) -> bool:
    grids = [grid for book in books.values() for grid in book.grids]
    of_models = {label_key(part.name) for book in books.values() for part in book.unfollowed}
    return is_in(name, grids) or label_key(name) in of_models


def _refuse_our_answer(book: Book, options: Options) -> None:
    """A plan's matrix looks much like a table of costs."""
    titles = [grid.rows[0].at(0) for grid in book.grids if grid.rows]
    if any(map(is_plan_title, titles)) and not options.places_of_parts:
        expected = "a problem; if one of its sheets holds one, choose that with --sheet"
        raise InputError(Fault(found="a workbook with a plan", expected=expected))


def _refuse_rival(rival: Book | None, books: _Books, outcome: Outcome, options: Options) -> None:
    """Refuses text that gives another problem, as well founded, when it is split at every space."""
    if rival is None:
        return
    try:
        other = _outcome({**books, _OWN: rival}, options)
    except InputError:
        return
    if other.reading.evidence >= outcome.reading.evidence and other.problem != outcome.problem:
        raise InputError(SPACES)


def _refuse_doubts(outcome: Outcome, books: _Books, options: Options) -> None:
    if outcome.doubts:
        from fbsm.formats.choosing.doubts import refusal

        raise refusal(outcome, partial(_with_one_more_role, books, options))


def _with_a_way_out(error: InputError, books: _Books, options: Options) -> InputError:
    """A row or a column that has no amount, or no lane, may be no place at all."""
    from fbsm.formats.choosing.doubts import or_no_place

    return or_no_place(error, partial(_with_one_more_role, books, options))


def _with_one_more_role(books: _Books, options: Options, name: str, role: str) -> Outcome | None:
    try:
        return _outcome(books, evolve(options, roles={**(options.roles or {}), name: role}))
    except InputError:
        return None
