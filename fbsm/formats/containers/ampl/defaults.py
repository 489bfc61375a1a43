"""Gives a parameter its default on all of its sets, where no model says what is done with it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from math import prod

from attrs import evolve

from fbsm.formats.containers.ampl.data import Data, Parameter, Values
from fbsm.formats.containers.ampl.expressions import constant_in
from fbsm.formats.containers.ampl.grids import number_text
from fbsm.formats.containers.ampl.scope import Scope
from fbsm.formats.containers.ampl.statements import Statement
from fbsm.formats.limits import check_cells
from fbsm.formats.programme import UnreadableError
from fbsm.formats.words.names import role_of


def _declares_values(declaration: Statement) -> bool:
    return bool(re.search(r"\bdefault\b|(?<![<>!=])=(?!=)", re.sub(r"\{[^{}]*\}", "", declaration.text)))


def filled(name: str, statement: Statement, data: Data, scope: Scope) -> Values:
    """Returns a parameter's values. `statement` is its declaration, if it has one. Raises UnreadableError."""
    given = data.parameters.get(name, Parameter(statement))
    if not statement.is_data and (given.default or _declares_values(statement)):
        try:
            return _as_declared(name, scope)
        except UnreadableError:
            given = evolve(given, default=given.default or _plain_default(statement))
            if given.default is None:
                raise
    if given.default is None or () in given.values:
        return given.values
    axes = _axes(name, given.axes, statement, _sides(data))
    check_cells(prod(map(len, axes)))
    return {index: given.at(index) for index in product(*axes)}


def _as_declared(name: str, scope: Scope) -> Values:
    declaration = scope.parameter(name)
    assert declaration
    if declaration.domain.indices and {":=", "="}.intersection(declaration.words):
        raise UnreadableError("it is computed, and no model that fbsm understands says how it is used")
    numbers = {index: constant_in(scope.value(name, index)) for index, _ in declaration.domain.walk({})}
    return {index: number_text(number) for index, number in numbers.items()}


def _plain_default(declaration: Statement) -> str | None:
    """Returns the default if it is one number, on sets that are no more than names."""
    plain = (
        r"param\s+\w+\s*\{(?:\s*(?:\w+\s+in\s+)?\w+\s*[,}])+.*\bdefault\s+(-?[0-9.]+|Infinity)\s*(?:[,<>].*)?"
    )
    found = re.fullmatch(plain, declaration.text, re.DOTALL)
    return found[1] if found else None


def _axes(name: str, axes: list[list[str]], statement: Statement, sides: list[list[str]]) -> list[list[str]]:
    if len(axes) == 1:
        found = _side_of(name, axes[0], sides)
        if len(found) < 2:
            return [sides[found[0]]] if found else axes
    elif all(sides) and (axes or statement.text.partition("}")[0].count(",") == 1):
        return sides
    raise UnreadableError("the file does not say which places its default applies to")


def _sides(data: Data) -> list[list[str]]:
    """Returns the labels of the tables' rows and columns, with those of the lists that go with each."""
    sides: list[list[str]] = [[], []]
    all_axes = {name: parameter.axes for name, parameter in data.parameters.items()}
    for axes in all_axes.values():
        if len(axes) == 2:
            sides = [side + axis for side, axis in zip(sides, axes, strict=True)]
    for name, labels in _lists(all_axes, data):
        found = _side_of(name, labels, sides)
        if len(found) == 1:
            sides[found[0]] += labels
    return [list(dict.fromkeys(side)) for side in sides]


def _lists(axes: Mapping[str, list[list[str]]], data: Data) -> Iterator[tuple[str, list[str]]]:
    yield from ((name, own[0]) for name, own in axes.items() if len(own) == 1)
    yield from ((name, [member[0] for member in own if len(member) == 1]) for name, own in data.sets.items())


def _side_of(name: str, labels: Sequence[str], sides: Sequence[Sequence[str]]) -> list[int]:
    """Returns the sides that a list may belong to. Where its labels do not tell, its name may."""
    found = [k for k, side in enumerate(sides) if not set(side).isdisjoint(labels)]
    named = {"supply": [0], "demand": [1]}.get(role_of(name) or "", found)
    return found if len(found) == 1 else named
