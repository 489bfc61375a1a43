"""A programme's formulas as LaTeX."""

import re
from types import MappingProxyType

from fbsm.renderers.document.blocks import ForEach, Index, Maths, Part, Programme, Sum, Symbol

_SIGNS = MappingProxyType({"≤": r"\le", "≥": r"\ge", "~": r"\sim", "min": r"\min"})


def programme_source(programme: Programme) -> str:
    rows = []
    for formula in programme.formulas:
        has_bare_sum = any(isinstance(part, Sum) and not part.over for part in formula.parts)
        size = r"\textstyle" if has_bare_sum else ""
        rows.append(rf"\text{{{formula.lead}}} \quad & {size}{_source(formula.parts)}")
    return "\\begin{align*}\n" + " \\\\\n".join(rows) + "\n\\end{align*}"


def _source(parts: tuple[Part, ...]) -> str:
    return re.sub(r"(?<=\() | (?=[,)])", "", " ".join(map(_part, parts)))


def _part(part: Part) -> str:
    match part:
        case Symbol():
            letter = rf"\tilde{{{part.letter}}}" if part.is_fuzzy else part.letter
            return f"{letter}_{part.indices}" if len(part.indices) == 1 else f"{letter}_{{{part.indices}}}"
        case Sum():
            signs = " ".join(map(_sum_sign, part.over)) or r"\sum"
            return f"{signs} {_source(part.term)}"
        case ForEach():
            return rf"\quad \text{{for each }} {part.index}"
        case Maths():
            return re.sub("|".join(_SIGNS), lambda sign: _SIGNS[sign[0]], part.text.strip())
        case _:
            return rf"\text{{{part}}}"


def _sum_sign(index: Index) -> str:
    return rf"\sum_{{{index.letter}=1}}^{{{index.last}}}" if index.last else rf"\sum_{index.letter}"
