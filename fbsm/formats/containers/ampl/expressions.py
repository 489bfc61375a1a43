"""Parses AMPL's sums, products and sets. An expression becomes a function of its indices."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple, Protocol, TypeAlias

from fbsm.errors import quote
from fbsm.formats.containers.ampl.data import Index
from fbsm.formats.containers.ampl.statements import QUOTED
from fbsm.formats.programme import UnreadableError, Variable
from fbsm.fuzzy.scalar import Scalar, exact, ratio

Labels: TypeAlias = Mapping[str, str]
"""The label that each index, such as i, stands for at the moment."""
Linear: TypeAlias = Mapping[Variable, Scalar]
"""The factor of each variable. The constant is under the empty key."""
Expression: TypeAlias = Callable[[Labels], Linear]

INFINITY = 10**300
"""Far above any number that a problem may hold, so that it binds nothing."""

_NUMBER = r"(?:[0-9]{1,100}(?:\.(?!\.)[0-9]{0,100})?|\.[0-9]{1,100})(?:[eE][-+]?[0-9]{1,2})?"
_TOKEN = rf"{QUOTED}|{_NUMBER}|\w++|[:<>=!]=|<>|\.\.|\S"
_MOST_BITS = 5000


class Names(Protocol):
    """What the names in an expression stand for."""

    def value(self, name: str, index: Index) -> Linear: ...
    @property
    def members(self) -> Callable[[str], Sequence[Index]]: ...
    def is_parameter(self, name: str) -> bool: ...
    def spend(self, steps: int) -> None: ...


class Domain(NamedTuple):
    """What stands in braces, such as `{i in I, j in J}`."""

    indices: Sequence[str]
    walk: Callable[[Labels], Iterator[tuple[Index, Labels]]]


def number_in(text: str) -> Scalar:
    if text == "Infinity":
        return INFINITY
    if not re.fullmatch(f"[-+]?{_NUMBER}", text):
        raise UnreadableError(f"{quote(text)} is not a number")
    return int(text) if text.isdecimal() else exact(Fraction(text))


def constant_in(value: Linear) -> Scalar:
    if any(value):
        raise UnreadableError("it is not linear in its variables")
    return value.get((), 0)


def _times(left: Linear, right: Linear) -> Linear:
    value, factor = (right, constant_in(left)) if any(right) else (left, constant_in(right))
    if factor.numerator.bit_length() + factor.denominator.bit_length() > _MOST_BITS:
        raise UnreadableError("its numbers have too many digits")
    return {key: rate * factor for key, rate in value.items()}


def _added(values: Iterable[Linear]) -> Linear:
    total: dict[Variable, Scalar] = {}
    for value in values:
        for key, rate in value.items():
            total[key] = total.get(key, 0) + rate
    return total


def combined(sign: str, left: Linear, right: Linear) -> Linear:
    if sign in "+-":
        return _added([left, right if sign == "+" else _times(right, {(): -1})])
    if sign == "*":
        return _times(left, right)
    if not constant_in(right):
        raise UnreadableError("it divides by 0")
    return _times(left, {(): ratio(1, constant_in(right))})


def _joined(sign: str, left: Expression, right: Expression) -> Expression:
    return lambda labels: combined(sign, left(labels), right(labels))


def _label(token: str, labels: Labels) -> str:
    if token in labels:
        return labels[token]
    if token[0] not in "'\"0123456789":
        raise UnreadableError(f"it uses {quote(token)} as a label")
    return token.strip("'\"")


class Parser:
    def __init__(self, text: str, names: Names) -> None:
        self._tokens: list[str] = re.findall(_TOKEN, text.replace("==", "="))[::-1]
        self._names = names
        # Each step through a long statement is more work.
        self._weight = 1 + len(self._tokens) // 50

    @property
    def ahead(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    def _after(self, count: int) -> str:
        """Returns the token that comes `count` places after the next one, without taking any."""
        return self._tokens[-1 - count] if count < len(self._tokens) else ""

    def take(self, *tokens: str) -> str:
        return self._tokens.pop() if self.ahead in tokens else ""

    def expect(self, *tokens: str) -> str:
        """Takes the next token, which must be one of these if any are given."""
        if not self._tokens:
            raise UnreadableError("it ends early")
        if tokens and self.ahead not in tokens:
            raise UnreadableError(f"it uses {quote(self.ahead)}")
        return self._tokens.pop()

    def finish(self) -> None:
        if self._tokens:
            raise UnreadableError(f"it uses {quote(self.ahead)}")

    def skip_name(self, name: str) -> None:
        """Passes the keyword, the name, and the description that may follow in quotes."""
        while self.expect() != name:
            pass
        if self.ahead.startswith(("'", '"')):
            self.expect()

    def expression(self) -> Expression:
        value = self._product()
        while sign := self.take("+", "-"):
            value = _joined(sign, value, self._product())
        return value

    def _product(self) -> Expression:
        value = self._operand()
        while sign := self.take("*", "/"):
            value = _joined(sign, value, self._operand())
        return value

    def _operand(self) -> Expression:
        token = self.expect()
        if token in ("+", "-"):
            return _joined(token, lambda _: {}, self._operand())
        if token == "(":
            value = self.expression()
            self.expect(")")
            return value
        if token == "sum":
            domain, term = self.domain(), self._product()
            return lambda labels: _added(term(inner) for _, inner in domain.walk(labels))
        if token == "Infinity" or re.match(_NUMBER, token):
            constant: Linear = {(): number_in(token)}
            return lambda _: constant
        return self._reference(token)

    def _reference(self, token: str) -> Expression:
        if self.ahead in ("(", "{") or token == "if" or not token.isidentifier():
            raise UnreadableError(f"it uses {quote(token)}")
        indices = self._listed("]") if self.take("[") else []
        return lambda labels: self._names.value(token, tuple(_label(each, labels) for each in indices))

    def _listed(self, closing: str) -> list[str]:
        tokens = [self.expect()]
        while self.expect(",", closing) == ",":
            tokens.append(self.expect())
        return tokens

    def domain(self) -> Domain:
        """Reads the braces, if there are any. A condition such as `: (i,j) in LINKS` is one more item."""
        domain = Domain((), lambda labels: iter([((), labels)]))
        if self.take("{"):
            domain = self._item(domain)
            while self.expect(",", ":", "}") != "}":
                domain = self._item(domain)
        return domain

    def _item(self, outer: Domain) -> Domain:
        indices: list[str] = []
        if self._after(1) == "in" or (self.ahead == "(" and self._after(2) == ","):
            indices = self._listed(")") if self.take("(") else [self.expect()]
            self.expect("in")
        members = self.members()
        return self._within(outer, indices or [""] * max(map(len, members), default=1), members)

    def _within(self, outer: Domain, indices: Sequence[str], members: Sequence[Index]) -> Domain:
        if set(map(len, members)) - {len(indices)}:
            raise UnreadableError("the members of a set do not fit its indices")

        @cache
        def slices(fixed: tuple[str, ...]) -> Mapping[Index, list[Index]]:
            found = defaultdict(list)
            for member in members:
                found[tuple(member[indices.index(name)] for name in fixed)].append(member)
            return found

        def walk(start: Labels) -> Iterator[tuple[Index, Labels]]:
            for index, labels in outer.walk(start):
                fixed = tuple(filter(labels.get, filter(None, indices)))
                chosen = slices(fixed)[tuple(map(labels.__getitem__, fixed))]
                self._names.spend(len(chosen) * self._weight)
                for member in chosen:
                    yield _extended(index, labels, indices, member)

        return Domain([*outer.indices, *indices], walk)

    def members(self) -> Sequence[Index]:
        members = self._simple_set()
        while self.take("cross"):
            others = self._simple_set()
            self._names.spend(len(members) * len(others))
            members = [one + other for one in members for other in others]
        return members

    def _simple_set(self) -> Sequence[Index]:
        if self.ahead == "{":
            if re.match(r"""['"]|[0-9]+ [,}]""", f"{self._after(1)} {self._after(2)}"):
                self.expect()
                return [(_label(token, {}),) for token in self._listed("}")]
            return [index for index, _ in self.domain().walk({})]
        if self.ahead.isidentifier() and not self._names.is_parameter(self.ahead):
            return self._names.members(self.expect())
        first = constant_in(self.expression()({}))
        self.expect("..")
        last = constant_in(self.expression()({}))
        count = max(0, (last - first) // 1 + 1)
        self._names.spend(count)
        return [(str(first + k),) for k in range(count)]


def _extended(index: Index, labels: Labels, indices: Sequence[str], member: Index) -> tuple[Index, Labels]:
    new = [
        (name, label) for name, label in zip(indices, member, strict=True) if not name or name not in labels
    ]
    return (*index, *(label for _, label in new)), {**labels, **dict(new)}
