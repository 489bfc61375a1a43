"""A plan as papers and solvers print it: `x11 = 17, x12 = 3`, `x_{1,2} = (1,2,3)` or `x[Leeds,York] = 5`."""

import re
from collections.abc import Iterator, Sequence

from fbsm.errors import Fault, InputError
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.plans.entries import Entry
from fbsm.formats.survey.area import Area
from fbsm.formats.words.labels import Places
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem

_INDEX = r"[0-9₀-₉]{1,12}+(?:,[0-9]{1,6}+)?+|[\[({][^\[\](){}\n]{1,420}+[\])}]"
_VARIABLE = re.compile(rf"(?<![\w\\])[xX][\u0303*]?_?({_INDEX})\*?\s*+=\s*+")
_VALUE = re.compile(r"[\[(](?:[^\[\]()\n]++|[\[(][^\[\]()\n]*+[\])])*+[\])]|(?:[^\s,;$\"]|[, ](?=[0-9]))*+")


def has_variables(text: str) -> bool:
    return "=" in text and _VARIABLE.search(text) is not None


def entries_in(text: str, file: str, problem: Problem[Number]) -> tuple[list[Entry], list[str]]:
    """The entries, and each other piece of the text that holds a digit."""
    grid, entries, others = Grid((), "point", file=file), [], []
    for number, line in enumerate(text.split("\n"), 1):
        rest, *pieces = _VARIABLE.split(line)
        others.append(rest)
        values, value = [], ""
        # In x11 = x23 = 5, both take the last value.
        for piece in reversed(pieces[1::2]):
            found = _VALUE.match(piece)
            written = found[0] if found else ""
            value = written.rstrip(".") if piece else value
            values.append(value or "?")
            others.append(piece[len(written) :])
        row = Row(number, values[::-1])
        for k, index in enumerate(pieces[::2]):
            entries.append(Entry(*_route(index, problem, number), Area(grid, [row], [k])))
    return entries, [piece.strip(" ,;.") for piece in others if re.search("[0-9]", piece)]


def _route(index: str, problem: Problem[Number], line: int) -> tuple[str, str]:
    bare = index.strip("[](){}").translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
    splits = [bare.split(",")] if "," in bare else [[bare[:k], bare[k:]] for k in range(1, len(bare))]
    routes = [
        (source, destination)
        for ends in splits
        if len(ends) == 2
        for source in _places(ends[0], problem.sources)
        for destination in _places(ends[1], problem.destinations)
    ]
    if len(routes) != 1:
        expected = "one route of the problem, counted from 1 as in x11 or x[1,12], or by its two labels"
        raise InputError(Fault(found=f"x{index}", expected=expected, row=line))
    return routes[0]


def _places(name: str, labels: Sequence[str]) -> Iterator[str]:
    name = name.strip(" '\"")
    if (k := Places(labels).find(name)) is not None:
        yield labels[k]
    elif re.fullmatch("[1-9][0-9]{0,8}", name) and int(name) <= len(labels):
        yield labels[int(name) - 1]
