"""Turns bytes into grids of text cells. The content shows the type of file, and each type has a module."""

import os
import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import IO, TypeAlias

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.formats import limits
from fbsm.formats.containers import arrays, delimited, latex, markdown
from fbsm.formats.containers.decoding import decode, plain_lines
from fbsm.formats.containers.grid import Book, Grid

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

_HTML_TABLE = r"<(?:table|TABLE|Table)\b"
_AMPL_DATA = r"(?m)^[ \t]*+param\b[^;]{0,2000}?:="
_START_OF_A_PROGRAM = 100_000


def name_of(path: Source) -> str:
    name = os.fspath(path) if isinstance(path, str | os.PathLike) else str(getattr(path, "name", "input"))
    return name if name.isprintable() else repr(name)


class Container:
    """One file's content."""

    def __init__(self, path: Source, encoding: str | None = None) -> None:
        self.name = name_of(path)
        self._encoding = encoding
        self._content = _content(path)

    @property
    def is_office_file(self) -> bool:
        """Whether it is packed as a workbook or a Word document is, and so has no `text`."""
        content = self._content
        return isinstance(content, bytes) and content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))

    @property
    def is_json(self) -> bool:
        """Whether the file is JSON. JSON with other text before it counts, so that the error can say so."""
        if self.is_office_file:
            return False
        opening = r"\s*[\[{]" if self.name.lower().endswith(".json") else r"\s*\{\s*[\"'}]"
        return bool(re.match(opening, self.text) or re.search(r'(?m)^\{\s*+"\w+" *:', self.text[:1000]))

    @cached_property
    def text(self) -> str:
        content = self._content
        self._content = ""  # A large file should not stay in memory twice.
        limits.check_cells_roughly(
            content if isinstance(content, bytes) else content.encode(errors="replace")
        )
        return (decode(content, self._encoding) if isinstance(content, bytes) else content).lstrip("\ufeff")

    def books(self, sheet: str | None = None) -> Iterator[Book]:
        """Yields the file's grids. Plain text is split in the likeliest way first, and then in other ways."""
        if self.is_office_file and isinstance(self._content, bytes):
            yield self._office_book(self._content, sheet)
        else:
            yield from map(self._with_file_name, _text_books(plain_lines(self.text), sheet))

    def _office_book(self, data: bytes, sheet: str | None) -> Book:
        from fbsm.formats.containers import office

        if office.is_word(data):
            from fbsm.formats.containers import word

            return self._with_file_name(_document(word.grids(data), sheet))
        from fbsm.formats.containers import workbook

        return workbook.book(data, sheet, self.name)

    def rival(self, book: Book) -> Book | None:
        """Returns the text split at every space, if the book took a space for a separator of thousands."""
        if book.form != "text" or book.grids[0].mark:
            return None
        grid = delimited.rival(book.grids[0], plain_lines(self.text))
        return None if grid is None else self._with_file_name(Book((grid,)))

    def _with_file_name(self, book: Book) -> Book:
        return evolve(book, grids=tuple(evolve(grid, file=self.name) for grid in book.grids))


def _text_books(text: str, sheet: str | None) -> Iterator[Book]:
    if text.count("\n") > limits.MOST_LINES:
        raise limits.past_limit(f"at most {limits.MOST_LINES:,} lines")
    if tables := _tables(text):
        yield _document(tables, sheet)
    elif sheet is not None:
        raise InputError(Fault(found="text", expected="a workbook, since a sheet was named"))
    elif "param" in text and re.search(_AMPL_DATA, text):
        from fbsm.formats.containers import ampl

        yield ampl.book(text)
    elif "=" in text and (named := arrays.book(text)):
        yield named
    else:
        _refuse_programs(text[:_START_OF_A_PROGRAM])
        yield from (Book((grid,)) for grid in delimited.grids(text))


def _refuse_programs(start: str) -> None:
    """A quick look for signs of code comes first, which spares a plain table the recognisers."""
    packed = start.lower().replace(" ", "") if ";" in start else ""
    has_declarations = any(sign in packed for sign in ("/;", "table", "endsets"))
    if has_declarations or any(sign in start for sign in ("=", "<", ">", "ROWS")):
        from fbsm.formats.containers import programs

        programs.refuse_programs(start)


def _tables(text: str) -> list[Grid]:
    if "<" in text and re.search(_HTML_TABLE, text):
        from fbsm.formats.containers import html

        if tables := html.grids(text):
            return tables
    if latex.is_latex(text):
        if tables := latex.grids(text):
            return tables
        raise InputError(Fault(expected="a table"))
    return markdown.grids(text) if markdown.is_markdown(text) else []


def _document(tables: list[Grid], sheet: str | None) -> Book:
    numbered = {str(k): evolve(table, sheet=str(k)) for k, table in enumerate(tables, 1)}
    if sheet is None:
        return Book(tuple(numbered.values() if len(tables) > 1 else tables), "document")
    if sheet not in numbered:
        raise InputError(Fault(found=sheet, expected=f"the number of a table, from 1 to {len(tables)}"))
    return Book((numbered[sheet],), "document")


def _content(path: Source) -> bytes | str:
    try:
        if not isinstance(path, str | os.PathLike):
            return _read_within_limit(path)
        limits.check_size(Path(path).stat().st_size)
        with Path(path).open("rb") as stream:
            return _read_within_limit(stream)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(Fault(expected=f"a file that can be read ({cause})")) from None


def _read_within_limit(stream: IO[bytes] | IO[str]) -> bytes | str:
    content = stream.read(limits.MOST_BYTES + 1)
    limits.check_size(len(content))
    return content
