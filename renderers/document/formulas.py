"""A programme's formulas as plain text, which can be read aloud."""

from collections.abc import Mapping
from itertools import pairwise, product
from math import prod

from fbsm.renderers.document.blocks import ForEach, Formula, Maths, Part, Sum, Symbol

_MOST_TERMS_WRITTEN = 3


def as_line(formula: Formula) -> str:
    return f"{formula.lead:<10}  {as_plain(formula)}"


def as_plain(formula: Formula) -> str:
    return _plain(formula.parts, {})


def _plain(parts: tuple[Part, ...], values: Mapping[str, int]) -> str:
    """Writes the parts, with these values in place of the indices."""
    text = ""
    for before, part in pairwise(("", *parts)):
        if isinstance(before, Symbol) and isinstance(part, Symbol):
            text += " × "
        text += _part(part, values)
    return text


def _part(part: Part, values: Mapping[str, int]) -> str:
    match part:
        case Symbol():
            return f"{part.letter}({','.join(str(values.get(index, index)) for index in part.indices)})"
        case Sum():
            return _written_out(part)
        case ForEach():
            return f" for each {part.noun} {part.index}"
        case Maths():
            return part.text
        case _:
            return part


def _written_out(total: Sum) -> str:
    """Gives the first term and the last, or all of a few. A sum without its ends is put in words."""
    letters = [index.letter for index in total.over]
    ends = [index.last for index in total.over if index.last]
    if not letters:
        return f"the sum of all {_plain(total.term, {})}"
    if not ends:
        return f"the sum of {_plain(total.term, {})} for all {' and '.join(letters)}"

    def term(*values: int) -> str:
        return _plain(total.term, dict(zip(letters, values, strict=True)))

    if prod(ends) > _MOST_TERMS_WRITTEN:
        return f"{term(*[1] * len(ends))} + … + {term(*ends)}"
    return " + ".join(term(*values) for values in product(*(range(1, end + 1) for end in ends)))
