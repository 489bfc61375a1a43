"""The data statements of AMPL: the members of sets, and parameters as lists, tables or slices."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import TypeAlias

from attrs import define, field

from fbsm.errors import Fault, InputError
from fbsm.formats.containers.ampl.statements import QUOTED, Statement
from fbsm.formats.limits import check_cells

Index: TypeAlias = tuple[str, ...]
Values: TypeAlias = dict[Index, str]

_TOKEN = rf"{QUOTED}|:=|\(tr\)|\[[^\[\]]*+\]|[^\s,:\[]++|[:\[]"
_VALUE = re.compile(r"\.|[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|Infinity")


@define
class Parameter:
    statement: Statement
    values: Values = field(factory=dict)
    """A dot stands for no value."""
    default: str | None = None

    def at(self, index: Index) -> str:
        text = self.values.get(index, ".")
        return self.default if text == "." and self.default else text

    @property
    def axes(self) -> list[list[str]]:
        """The labels that its values have, for each index."""
        return [list(dict.fromkeys(axis)) for axis in zip(*self.values, strict=True)]


@define
class Data:
    parameters: dict[str, Parameter] = field(factory=dict)
    sets: dict[str, list[Index]] = field(factory=dict)


def data_of(statements: Iterable[Statement]) -> Data:
    data = Data()
    count = 0
    for statement in statements:
        tokens = re.findall(_TOKEN, statement.text)[1:]
        count += len(tokens)
        check_cells(count)
        try:
            if statement.kind == "param":
                _read_parameters(data, statement, tokens)
            else:
                data.sets[statement.name] = _members(statement.text, tokens)
        except (ValueError, IndexError):
            if statement.kind == "param":
                expected = "a parameter with up to two indices, and one value for each, as a list or a table"
                found = " ".join(statement.text.split()[:8])
                raise InputError(Fault(found=found, expected=expected, row=statement.line)) from None
    return data


def _members(text: str, tokens: Sequence[str]) -> list[Index]:
    """Reads a set from a list of labels or pairs, from slices like `(a,*) x y`, or from a table."""
    if ":" in tokens:
        return [index for index, sign in _parameter(tokens[1:], 0).items() if sign == "+"]
    members = []
    template = ["*"]
    for item in re.findall(rf"\([^()]*+\)|{QUOTED}|[^\s,]++", text.partition(":=")[2]):
        if item[0] == "(":
            template = re.findall(_TOKEN, item[1:-1])
        if item[0] != "(" or "*" not in template:
            members.append(tuple((item if label == "*" else label).strip("'\"") for label in template))
    return members


def _read_parameters(data: Data, statement: Statement, tokens: list[str]) -> None:
    default = None
    if "default" in tokens[:3]:
        place = tokens.index("default")
        default = tokens[place + 1]
        del tokens[place : place + 2]
    for name, values in _named_values(data, statement.text, tokens).items():
        if len(set(map(len, values))) > 1 or len(next(iter(values), ())) > 2:
            raise ValueError("too many indices")
        parameter = data.parameters.setdefault(name, Parameter(statement, default=default))
        _add(parameter.values, values.items())


def _named_values(data: Data, text: str, tokens: Sequence[str]) -> dict[str, Values]:
    first_line = next((row for row in text.partition(":=")[2].split("\n") if row.strip()), "")
    per_line = len(re.findall(_TOKEN, first_line))
    if tokens[0] != ":":
        return {tokens[0]: _parameter(tokens[1:], per_line)}
    end = tokens.index(":=")
    owner, _, names = " ".join(tokens[1:end]).rpartition(":")
    columns = _records(tokens[end + 1 :], len(names.split()), per_line)
    if owner.strip():
        data.sets[owner.strip()] = list(columns[0])
    return dict(zip(names.split(), columns, strict=True))


def _parameter(tokens: Sequence[str], per_line: int) -> Values:
    """Reads one parameter's values from a plain list, or from any run of tables and slices like `[a,*]`."""
    starts = [k for k, token in enumerate(tokens) if token[0] == "[" or token in (":", "(tr)")]
    if not starts:
        return _records(_without_assignments(tokens), 1, per_line)[0]
    if _without_assignments(tokens[: starts[0]]):
        raise ValueError("there are values before a table")
    values: Values = {}
    transposed = False
    for start, end in pairwise([*starts, len(tokens)]):
        opening, rest = tokens[start], tokens[start + 1 : end]
        transposed = transposed or opening == "(tr)"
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


def _records(tokens: Sequence[str], count: int, per_line: int) -> list[Values]:
    """Reads the values of `count` parameters from records that each start with up to two indices.

    The number of indices that fits the first line, with its `per_line` tokens, is tried first.
    """
    for indices in sorted(range(3), key=lambda indices: indices + count != per_line):
        parameters: list[Values] = [{} for _ in range(count)]
        try:
            for k, values in enumerate(parameters):
                _add(values, ((r[:indices], r[indices + k]) for r in _chunks(tokens, indices + count)))
        except ValueError:
            continue
        if not indices or all(map(_VALUE.fullmatch, chain(*map(dict.values, parameters)))):
            return parameters
    raise ValueError("the number of indices does not fit the values")


def _chunks(tokens: Sequence[str], size: int) -> Iterator[Sequence[str]]:
    if len(tokens) % size:
        raise ValueError("a record has too few values")
    return (tokens[k : k + size] for k in range(0, len(tokens), size))


def _add(values: Values, entries: Iterable[tuple[Sequence[str], str]]) -> None:
    for indices, value in entries:
        key = tuple(index.strip("'\"") for index in indices)
        if key in values:
            raise ValueError("an index is given twice")
        values[key] = value
