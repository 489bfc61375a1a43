"""Splits AMPL text into its statements, and tells the model from the data."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fbsm.errors import Fault, InputError
from fbsm.formats.programme import Part

QUOTED = r"""'[^'\n]*+'|"[^"\n]*+\""""

_COMMENT = rf"({QUOTED})|#[^\n]*+|/\*(?s:.*?)(?:\*/|\Z)"
_STATEMENT = rf"""[^\s;](?:[^;'"]++|{QUOTED}|['"])*+"""
_OPENING = re.compile(r"[\s}]*+(s\.t\.|subj(?:ect)?\s+to\b|\w*)\s*+(\w*)")
_KEPT = ("set", "param", "var", "minimize", "maximize", "data")
# A command may also stand in a loop or after a condition.
_COMMAND = r"(?:^|[{}]|\bthen\b|\belse\b)\s*+"
_CHANGES_THE_DATA = rf"{_COMMAND}(?:let|update|reset data)\b"
_CHANGES_THE_MODEL = (
    rf"{_COMMAND}(?:fix|drop|objective|redeclare|delete|purge|problem|node|arc|read|include)\b"
    r"|^option\s+relax_integrality|^table\b[^:]*\bIN(?:OUT)?\b|(?i:\bm(?:ax|in)imi[sz]e)\s+\w+\s*:"
)
_HARMLESS = ("check", "display", "print", "printf", "for", "table")
# A constraint needs no keyword.
_BARE_CONSTRAINT = rf"(?s)\w+\s*+(?:{QUOTED})?\s*+(?:\{{.{{0,500}}?\}}\s*+)?:(?!=)[^=]*+="
_LONGEST_QUOTE = 120


class Statement(NamedTuple):
    kind: str
    """Its keyword, or "constraint", or "command" for one that changes the model."""
    name: str
    text: str
    line: int
    is_data: bool = False

    @property
    def part(self) -> Part:
        text = " ".join(self.text[:1000].split())
        shown = text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}..."
        return Part(self.name, repr(shown), self.line)


def statements_in(text: str) -> list[Statement]:
    without_comments = re.sub(_COMMENT, lambda found: found[1] or "\n" * found[0].count("\n"), text)
    statements = list(_statements(without_comments))
    first_data = next((k for k, each in enumerate(statements) if each.kind == "data"), 0)
    return [each._replace(is_data=_is_data(each, k < first_data)) for k, each in enumerate(statements)]


def _statements(text: str) -> Iterator[Statement]:
    line, end = 1, 0
    for found in re.finditer(_STATEMENT, text):
        line += text.count("\n", end, found.start())
        end = found.start()
        if re.search(_CHANGES_THE_DATA, found[0]):
            written = " ".join(found[0].split())
            raise InputError(Fault(found=written, expected="plain data, since no command is run", row=line))
        yield Statement(*_kind_and_name(found[0]), found[0], line)


def _kind_and_name(text: str) -> tuple[str, str]:
    keyword, name = _OPENING.findall(text[:500])[0]
    if keyword in _KEPT:
        return keyword, name
    if keyword == "s.t." or len(keyword.split()) == 2:
        return "constraint", name
    if keyword not in _HARMLESS and re.match(_BARE_CONSTRAINT, text):
        return "constraint", keyword
    return "command" if re.search(_CHANGES_THE_MODEL, re.sub(QUOTED, "", text)) else "other", keyword


def _is_data(statement: Statement, is_before_data: bool) -> bool:
    """A declaration has indices in braces, no values, or a formula in place of its values."""
    text = statement.text
    if statement.kind not in ("set", "param") or "{" in text:
        return False
    if statement.kind == "set":
        return ":=" in text and not re.search(r"\.\.|\b(?:cross|union|diff|inter|within)\b", text)
    if is_before_data:
        return ":=" in text and not re.search(r"[*/+(^<>]| - |\binteger\b", text)
    return ":=" in text or bool(re.fullmatch(r"param\s+\w+\s+default\s+\S+\s*", text))
