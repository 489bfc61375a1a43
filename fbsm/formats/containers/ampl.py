"""The data of an AMPL or GMPL file. Each parameter becomes a grid under its name. No model is run."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import Typed, Word
from fbsm.formats.containers.grid import Book, Grid, Row
from fbsm.formats.limits import check_cells

_Values: TypeAlias = dict[tuple[str, ...], str]

_QUOTED = r"""'[^'\n]*+'|"[^"\n]*+\""""
_COMMENT = rf"({_QUOTED})|#[^\n]*+|/\*(?s:.*?)(?:\*/|\Z)"
_TOKEN = rf"{_QUOTED}|:=|\(tr\)|\[[^\[\]]*+\]|[^\s,:\[]++|[:\[]"
_VALUE = re.compile(r"\.|[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|Infinity")


def book(text: str) -> Book:
    text = re.sub(_COMMENT, lambda found: found[1] or "\n" * found[0].count("\n"), text)
    grids: list[Grid] = []
    line = 1
    cells = 0
    for statement in text.split(";"):
        start = line + statement.count("\n", 0, len(statement) - len(statement.lstrip()))
        line += statement.count("\n")
        if re.match(r"\s*(?:let|update|reset data)\b", statement):
            found = " ".join(statement.split())
            raise InputError(Fault(found=found, expected="plain data, since no command is run", row=start))
        # A model's declaration has its indices in braces, and data has none.
        if re.match(r"\s*param\b", statement) and ":=" in statement and "{" not in statement:
            for grid in _grids(statement, start):
                cells += sum(len(row.cells) for row in grid.rows)
                check_cells(cells)
                grids.append(grid)
    has_model = re.search(r"(?m)^[ \t]*(?:var|s\.t\.|subject to)\s", text)
    notes = ("only the data was read, and not the model's objective or constraints",) if has_model else ()
    maximise = bool(re.search(r"(?m)^[ \t]*maximize\s", text))
    return Book(tuple(grids), "workbook", maximise=maximise, notes=notes)


def _grids(statement: str, line: int) -> Iterator[Grid]:
    tokens = re.findall(_TOKEN, statement)[1:]
    check_cells(len(tokens))
    default = "."
    if "default" in tokens[:3]:
        place = tokens.index("default")
        default = tokens[place + 1]
        del tokens[place : place + 2]
    first_line = next((row for row in statement.partition(":=")[2].split("\n") if row.strip()), "")
    per_line = len(re.findall(_TOKEN, first_line))
    try:
        if tokens[0] == ":":
            end = tokens.index(":=")
            names = " ".join(tokens[:end]).rpartition(":")[2].split()
            parameters = dict(zip(names, _records(tokens[end + 1 :], len(names), per_line), strict=True))
        else:
            parameters = {tokens[0]: _parameter([token for token in tokens[1:] if token], per_line)}
        yield from (_grid(name, values, default, line) for name, values in parameters.items())
    except InputError:
        raise
    except (ValueError, IndexError):
        expected = "a parameter with up to two indices, and one value for each, as a list or a table"
        raise InputError(Fault(found=" ".join(statement.split()[:8]), expected=expected, row=line)) from None


def _parameter(tokens: Sequence[str], per_line: int) -> _Values:
    """Reads one parameter's values from a plain list, or from any run of tables and slices like `[a,*]`."""
    starts = [k for k, token in enumerate(tokens) if token in (":", "(tr)") or token.startswith("[")]
    if not starts:
        return _records(_without_assignments(tokens), 1, per_line)[0]
    if _without_assignments(tokens[: starts[0]]):
        raise ValueError("values stand before a table")
    values: _Values = {}
    transposed = False
    for start, end in pairwise([*starts, len(tokens)]):
        opening, rest = tokens[start], tokens[start + 1 : end]
        if opening == "(tr)":
            transposed = True
        if opening.startswith("["):
            _add(values, _slice(re.findall(_TOKEN, opening[1:-1]), _without_assignments(rest)))
        elif rest:
            _add(values, _table(rest, transposed))
    return values


def _without_assignments(tokens: Sequence[str]) -> list[str]:
    return [token for token in tokens if token != ":="]


def _slice(template: Sequence[str], tokens: Sequence[str]) -> Iterator[tuple[Sequence[str], str]]:
    for *free, value in _chunks(tokens, template.count("*") + 1):
        yield [free.pop(0) if index == "*" else index for index in template], value


def _table(tokens: Sequence[str], transposed: bool) -> Iterator[tuple[Sequence[str], str]]:
    end = tokens.index(":=")
    for row, *values in _chunks(tokens[end + 1 :], end + 1):
        for column, value in zip(tokens, values, strict=False):
            yield (column, row) if transposed else (row, column), value


def _records(tokens: Sequence[str], count: int, per_line: int) -> list[_Values]:
    """Reads the values of `count` parameters from records that each start with up to two indices.

    The number of indices that fits the first line, with its `per_line` tokens, is tried first.
    """
    for indices in sorted(range(3), key=lambda indices: indices + count != per_line):
        parameters: list[_Values] = [{} for _ in range(count)]
        try:
            for k, values in enumerate(parameters):
                _add(values, ((r[:indices], r[indices + k]) for r in _chunks(tokens, indices + count)))
        except ValueError:
            continue
        if not indices or all(_VALUE.fullmatch(v) for values in parameters for v in values.values()):
            return parameters
    raise ValueError("no count of indices fits")


def _chunks(tokens: Sequence[str], size: int) -> Iterator[Sequence[str]]:
    if len(tokens) % size:
        raise ValueError("a record is short")
    return (tokens[k : k + size] for k in range(0, len(tokens), size))


def _add(values: _Values, entries: Iterator[tuple[Sequence[str], str]]) -> None:
    for indices, value in entries:
        key = tuple(index.strip("'\"") for index in indices)
        if key in values:
            raise ValueError("an index is given twice")
        values[key] = value


def _grid(name: str, values: Mapping[tuple[str, ...], str], default: str, line: int) -> Grid:
    def cell(*key: str) -> str:
        value = values.get(key, ".")
        return Typed(default if value == "." else value)

    axes = [list(map(Word, dict.fromkeys(axis))) for axis in zip(*values, strict=True)]
    rows: list[list[str]]
    match axes:
        case []:
            rows = [[Word(name), cell()]] if values else []
        case [places]:
            rows = [["", Word(name)], *([place, cell(place)] for place in places)]
        case [sources, destinations]:
            check_cells(len(sources) * len(destinations))
            rows = [[Word(name), *destinations], *([a, *(cell(a, b) for b in destinations)] for a in sources)]
        case _:
            raise ValueError("too many indices")
    return Grid(tuple(Row(line + k, row) for k, row in enumerate(rows)), "point", origin=f"param {name}")
