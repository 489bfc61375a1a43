"""What the names of an AMPL model stand for: its sets, its parameters and its variables."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from fbsm.errors import quote
from fbsm.formats.containers.ampl.data import Data, Index
from fbsm.formats.containers.ampl.expressions import INFINITY, Domain, Expression, Linear, Parser, number_in
from fbsm.formats.containers.ampl.statements import Statement
from fbsm.formats.limits import MOST_FORMULA_CELLS, past_limit
from fbsm.formats.programme import UnreadableError, Variable

_WITH_A_VALUE = ("<", "<=", ">", ">=", "=", "!=", "<>", ":=", "default")
_STEPS_FOR_A_VALUE = 20


class Declaration(NamedTuple):
    domain: Domain
    words: Sequence[str]
    """Such as integer."""
    values: Sequence[tuple[str, Expression]]
    """Its bounds, its default and its formula, each after its sign."""


class Scope:
    def __init__(self, statements: Sequence[Statement], data: Data) -> None:
        self._statements, self._data = statements, data
        self._declared = {each.name: each for each in statements if each.kind in ("set", "param")}
        self._budget = MOST_FORMULA_CELLS + _STEPS_FOR_A_VALUE * sum(
            len(each.values) for each in data.parameters.values()
        )
        self._has_one_table = [len(each.axes) for each in data.parameters.values()].count(2) == 1
        self._has_variables = any(each.kind == "var" for each in statements)
        self.members, self._computed = cache(self._members), cache(self._compute)
        self.parameter = cache(self._parameter)
        self.variables: dict[Variable, Statement | None] = {}

    def spend(self, steps: int) -> None:
        self._budget -= steps
        if self._budget < 0:
            most = f"{MOST_FORMULA_CELLS:,} terms, and {_STEPS_FOR_A_VALUE} more for each value in its data"
            raise past_limit(f"a model of at most {most}")

    def is_parameter(self, name: str) -> bool:
        return name in self._data.parameters or (
            name in self._declared and self._declared[name].kind == "param"
        )

    def drawn_on(self, texts: Iterable[str]) -> set[str]:
        """Returns the names in these statements, and those in the declarations of the names."""
        found: set[str] = set()
        waiting = list(texts)
        while waiting:
            new = set(re.findall(r"\w+", waiting.pop())) - found
            found |= new
            waiting += [self._declared[name].text for name in new if name in self._declared]
        return found

    def declaration(self, statement: Statement) -> Declaration:
        parser = Parser(statement.text, self)
        parser.skip_name(statement.name)
        domain, words, values = parser.domain(), [], []
        while parser.ahead:
            word = parser.expect(",", "integer", "binary", *_WITH_A_VALUE)
            if word in _WITH_A_VALUE:
                values.append((word, parser.expression()))
            words.append(word)
        return Declaration(domain, words, values)

    def _members(self, name: str) -> Sequence[Index]:
        declared = self._declared[name].text if name in self._declared else ""
        if name in self._data.sets:
            members = self._data.sets[name]
            # Pairs may be listed without their brackets.
            if re.search(r"dimen\s+2|cross|within\s*\{[^}]*,", declared) and set(map(len, members)) == {1}:
                members = [one + other for one, other in zip(members[::2], members[1::2], strict=False)]
            return list(dict.fromkeys(members))
        if formula := re.search(r"(?s)(?:=|\bdefault\b)(.*)", declared):
            parser = Parser(formula[1], self)
            members = list(dict.fromkeys(parser.members()))
            parser.finish()
            return members
        if labels := self._labels_used_for(name):
            return [(label,) for label in labels]
        raise UnreadableError(f"the members of the set {name} are not given")

    def _labels_used_for(self, name: str) -> list[str]:
        """Returns the labels that the data has wherever the model puts an index of this set."""
        labels: list[str] = []
        for statement in self._statements:
            own = re.findall(rf"\b(\w+)\s+in\s+{name}\b", statement.text)
            for parameter, indices in re.findall(r"\b(\w+)\s*\[([^\[\]]*)\]", statement.text):
                if parameter in self._data.parameters:
                    axes = zip(indices.split(","), self._data.parameters[parameter].axes, strict=False)
                    labels += [label for index, axis in axes if index.strip() in own for label in axis]
        return list(dict.fromkeys(labels))

    def value(self, name: str, index: Index) -> Linear:
        if not self.is_parameter(name):
            return {self._variable(name, index): 1}
        declaration, given = self.parameter(name), self._data.parameters.get(name)
        text = given.at(index) if given else "."
        if text != ".":
            return {(): number_in(text)}
        if declaration and {":=", "=", "default"}.intersection(declaration.words):
            return self._computed(name, index)
        if self._has_one_table and given and len(index) == 2:
            # A gap in the costs is a forbidden route, as it is in data without a model.
            return {(): INFINITY}
        raise UnreadableError(f"{_written(name, index)} has no value")

    def _variable(self, name: str, index: Index) -> Variable:
        if not self._has_variables and len(index) == 2:
            self.variables[name, *index] = None
        if (name, *index) not in self.variables:
            raise UnreadableError(f"{_written(name, index)} is not declared")
        return name, *index

    def _parameter(self, name: str) -> Declaration | None:
        """Returns a parameter's declaration, once its data is known to fit."""
        if name not in self._declared:
            return None
        try:
            declaration = self.declaration(self._declared[name])
        except UnreadableError as error:
            raise self._in_declaration(name, error) from None
        if name in self._data.parameters:
            known = {index for index, _ in declaration.domain.walk({})}
            for index, text in self._data.parameters[name].values.items():
                if index not in known and text != ".":
                    raise UnreadableError(f"{_written(name, index)} has a value, but is outside its sets")
        return declaration

    def _compute(self, name: str, index: Index) -> Linear:
        declaration = self.parameter(name)
        assert declaration
        formula = next(value for sign, value in declaration.values if sign in (":=", "=", "default"))
        self.spend(1 + len(self._declared[name].text) // 100)
        try:
            return formula(dict(zip(declaration.domain.indices, index, strict=False)))
        except UnreadableError as error:
            raise self._in_declaration(name, error) from None

    def _in_declaration(self, name: str, error: UnreadableError) -> UnreadableError:
        cause = str(error)
        if not cause.startswith("it "):
            return error
        return UnreadableError(f"{name} is computed by {self._declared[name].part.text}, which {cause[3:]}")


def _written(name: str, index: Index) -> str:
    return quote(f"{name}[{','.join(index)}]" if index else name)
