"""The way in: tells the format from the content, and puts the file's name on every fault."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, TypeAlias, TypeVar

from attrs import evolve

from fbsm.errors import Fault, InputError, LimitError
from fbsm.formats import delimited, json_reader, latex, limits, markdown, plan_table, table
from fbsm.formats.decoding import decode, plain_lines
from fbsm.formats.grid import Grid
from fbsm.formats.layout import NoTableError
from fbsm.formats.scalars import DecimalMark
from fbsm.fuzzy.draft import NumberLike
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem
from fbsm.model.results import Solution

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]
_Result = TypeVar("_Result")


def read(
    path: Source, *, sheet: str | None = None, encoding: str | None = None, decimal: DecimalMark | None = None
) -> Problem[Number]:
    """The problem in a file or an open stream: JSON, CSV, aligned text, Markdown, LaTeX or a workbook.

    `sheet` is a sheet's name or number, `encoding` a code page, and `decimal` settles what `1,200` means.
    Raises InputError, whose faults name the place and the cause.
    """
    return _read(
        path, sheet, encoding, decimal, json_reader.problem_from, lambda g: table.problem_from(g, decimal)
    )


def read_plan(
    path: Source,
    problem: Problem[Number],
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
) -> dict[tuple[str, str], NumberLike]:
    """The shipments in our JSON or in a table, by source and destination, ready for `check`."""
    return _read(
        path,
        sheet,
        encoding,
        decimal,
        json_reader.plan_from,
        lambda g: plan_table.plan_from(g, problem, decimal),
    )


def read_solution(path: Source) -> Solution[Number]:
    """A solution as `to_json` wrote it. Its claims are taken as they stand: `verify` checks them."""
    with _faults_in(_name_of(path)):
        return json_reader.solution_from(_text(_content(path), None))


def _read(
    path: Source,
    sheet: str | None,
    encoding: str | None,
    decimal: DecimalMark | None,
    from_json: Callable[[str], _Result],
    from_grid: Callable[[Grid], _Result],
) -> _Result:
    if decimal not in (None, "point", "comma"):
        raise InputError(Fault(found=str(decimal), expected="the decimal mark 'point' or 'comma'"))
    name = _name_of(path)
    with _faults_in(name):
        content = _content(path)
        if isinstance(content, bytes) and content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            from fbsm.formats import workbook

            return _only_sheet(workbook.grids(content, sheet), from_grid, name)
        if sheet is not None:
            raise InputError(Fault(found="text", expected="a workbook, since a sheet was named"))
        text = _text(content, encoding)
        del content
        if _is_json(text, name):
            return from_json(text)
        return _first_table(plain_lines(text), from_grid)


def _is_json(text: str, name: str) -> bool:
    """Also true of JSON with something before it, so that the error says so."""
    opening = r"\s*[\[{]" if name.lower().endswith(".json") else r"\s*\{\s*[\"'}]"
    return bool(re.match(opening, text) or re.search(r'(?m)^\{\s*+"\w+" *:', text[:1000]))


def _name_of(path: Source) -> str:
    name = os.fspath(path) if isinstance(path, str | os.PathLike) else str(getattr(path, "name", "input"))
    return name if name.isprintable() else repr(name)


def _content(path: Source) -> bytes | str:
    try:
        if not isinstance(path, str | os.PathLike):
            return _bounded(path)
        limits.check_size(Path(path).stat().st_size)
        with Path(path).open("rb") as stream:
            return _bounded(stream)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(Fault(expected=f"a file that can be read ({cause})")) from None


def _bounded(stream: IO[bytes] | IO[str]) -> bytes | str:
    content = stream.read(limits.MOST_BYTES + 1)
    limits.check_size(len(content))
    return content


def _text(content: bytes | str, encoding: str | None) -> str:
    limits.check_cells_roughly(content if isinstance(content, bytes) else content.encode(errors="replace"))
    return (decode(content, encoding) if isinstance(content, bytes) else content).lstrip("\ufeff")


def _first_table(text: str, from_grid: Callable[[Grid], _Result]) -> _Result:
    if text.count("\n") > limits.MOST_LINES:
        raise limits.past_limit(f"at most {limits.MOST_LINES:,} lines")
    document = latex if latex.is_latex(text) else markdown if markdown.is_markdown(text) else None
    errors: list[InputError] = []
    for grid in document.grids(text) if document else delimited.grids(text):
        try:
            result = from_grid(grid)
        except InputError as error:
            # A document's other tables are other data, but plain text may only have been split wrongly.
            if isinstance(error, LimitError) or (document and not isinstance(error, NoTableError)):
                raise
            errors.append(error)
        else:
            if not document and _reads_otherwise(delimited.rival(grid, text), from_grid, result):
                expected = (
                    "one meaning, but a space may part two columns or the thousands of one number; "
                    "put commas between the columns, or take the spaces out of the numbers"
                )
                raise InputError(Fault(expected=expected))
            return result
    raise (
        min(errors, key=lambda error: isinstance(error, NoTableError))
        if errors
        else InputError(Fault(expected="a table"))
    )


def _reads_otherwise(grid: Grid | None, from_grid: Callable[[Grid], _Result], result: _Result) -> bool:
    with suppress(InputError):
        return grid is not None and from_grid(grid) != result
    return False


def _only_sheet(sheets: Iterable[Grid], from_grid: Callable[[Grid], _Result], name: str) -> _Result:
    """The one sheet that looks like what we are reading, whether or not it has faults."""
    outcomes: dict[str | None, _Result | InputError] = {}
    for grid in sheets:
        try:
            with _faults_in(f"{name}, sheet {grid.sheet!r}"):
                outcomes[grid.sheet] = from_grid(grid)
        except InputError as error:
            outcomes[grid.sheet] = error
    likely = {sheet: outcome for sheet, outcome in outcomes.items() if not isinstance(outcome, NoTableError)}
    if len(likely) > 1:
        raise InputError(
            Fault(expected=f"one table; choose with --sheet among {', '.join(map(repr, likely))}")
        )
    outcome = next(
        iter((likely or outcomes).values()), InputError(Fault(expected="a sheet that is not empty"))
    )
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


@contextmanager
def _faults_in(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        faults = (fault if fault.file else evolve(fault, file=name) for fault in error.faults)
        raise type(error)(*faults, omitted=error.omitted) from None
