"""Reads a problem from a file's tables: marks the roles, lets the layouts propose, and takes one reading."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from attrs import evolve

from fbsm.errors import Fault, InputError, LimitError, faults_in
from fbsm.formats import layouts
from fbsm.formats.choosing.advice import SPACES
from fbsm.formats.choosing.choice import choose
from fbsm.formats.choosing.outcome import Outcome, Request
from fbsm.formats.containers import Container, name_of
from fbsm.formats.containers.grid import Book
from fbsm.formats.options import Options
from fbsm.formats.reading import Given, NoTableError
from fbsm.formats.survey import Survey
from fbsm.formats.survey.ranges import is_a_range
from fbsm.formats.verdicts.roles import PARTS, Marked, is_in, marked
from fbsm.formats.words.labels import label_key
from fbsm.model.left_out import LeftOut

_OWN = ""
"""The key of the problem's own file among the files."""


def read_tables(container: Container, options: Options) -> tuple[Book, Outcome]:
    """Tries each way to split the file, since plain text that holds no problem may be split wrongly."""
    others = {
        where: book for where in dict.fromkeys(options.places_of_parts) if (book := _file(where, options))
    }
    errors: list[InputError] = []
    for book in container.books(options.sheet):
        books = {_OWN: book, **others}
        try:
            outcome, files = _outcome(books, options)
        except LimitError:
            raise
        except InputError as error:
            errors.append(error)
        else:
            _refuse_rival(container.rival(book), others, outcome, options)
            _refuse_doubts(outcome, files, books, options)
            return book, outcome
    raise _with_a_way_out(
        min(errors, key=lambda error: isinstance(error, NoTableError)), container, others, options
    )


def _file(where: str, options: Options) -> Book | None:
    with suppress(OSError, ValueError):
        if not Path(where).exists():
            return None
    with faults_in(name_of(where)):
        return next(Container(where, options.encoding).books())


def _outcome(books: Mapping[str, Book], options: Options) -> tuple[Outcome, Marked]:
    _refuse_unknown_names(books, options)
    files = marked(books, options.roles or {})
    book, given = files.books[_OWN], Given()
    places = {part: where for part in PARTS if (where := getattr(options, part))} | dict(
        files.places_of_parts
    )
    if places:
        from fbsm.formats.layouts.given import given_at

        given = given_at(places, book, files.books)
    given = evolve(given, assignment=options.assignment)
    if given and book.workings:
        files = evolve(files, ignored=[*files.ignored, LeftOut("the Solver model", "")])
    named = {*places, *files.heads.values(), *(["supply", "demand"] if options.assignment else [])}
    survey = Survey(book)
    return choose(
        survey,
        layouts.proposals(survey, given),
        Request(files, options.spelling, frozenset(named), options.maximize),
    ), files


def _refuse_unknown_names(books: Mapping[str, Book], options: Options) -> None:
    grids = [grid for book in books.values() for grid in book.grids]
    of_models = {label_key(part.name) for book in books.values() for part in book.unfollowed}
    for name, role in (options.roles or {}).items():
        may_be_of_solver = books[_OWN].workings and role == "ignore"
        if not (is_in(name, grids) or is_a_range(name) or label_key(name) in of_models or may_be_of_solver):
            expected = "a head, a sheet, a parameter or a range of the file"
            raise InputError(Fault(file="--role", found=name, expected=expected))


def _refuse_rival(rival: Book | None, others: Mapping[str, Book], outcome: Outcome, options: Options) -> None:
    if rival is None:
        return
    try:
        other, _ = _outcome({_OWN: rival, **others}, options)
    except InputError:
        return
    if other.reading.evidence >= outcome.reading.evidence and other.problem != outcome.problem:
        raise InputError(SPACES)


def _refuse_doubts(outcome: Outcome, files: Marked, books: Mapping[str, Book], options: Options) -> None:
    if not outcome.doubts:
        return
    from fbsm.formats.choosing.doubts import refusal, role_name

    names = {role_name(doubt, files) for doubt in outcome.doubts}

    def works(name: str, role: str) -> bool:
        """Whether the role settles its doubt. A role that uses a line must raise no new doubt."""
        tried = _with_one_more_role(books, options, name, role)
        if tried is None:
            return False
        left = {role_name(doubt, tried[1]) for doubt in tried[0].doubts}
        return name not in left and (role == "ignore" or left <= names)

    raise refusal(outcome.doubts, files, works)


def _with_a_way_out(
    error: InputError, container: Container, others: Mapping[str, Book], options: Options
) -> InputError:
    """A row or a column that has no amount, or no lane, may be no place at all."""
    from fbsm.formats.choosing.doubts import or_no_place

    def works(name: str, role: str) -> bool:
        books = {_OWN: next(container.books(options.sheet)), **others}
        return _with_one_more_role(books, options, name, role) is not None

    return or_no_place(error, works)


def _with_one_more_role(
    books: Mapping[str, Book], options: Options, name: str, role: str
) -> tuple[Outcome, Marked] | None:
    try:
        return _outcome(books, evolve(options, roles={**(options.roles or {}), name: role}))
    except InputError:
        return None
