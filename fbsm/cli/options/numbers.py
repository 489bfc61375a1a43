"""Options whose value is one number of any kind."""

from typing import Annotated, TypeAlias

from cyclopts import Parameter

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.number_reader import lone_number
from fbsm.formats.cells.scalars import CellError, DecimalMark
from fbsm.fuzzy.draft import NumberLike

NumberText: TypeAlias = Annotated[str | None, Parameter(allow_leading_hyphen=True)]
"""The number may be negative, so it may start with a hyphen."""


def number_option(name: str, text: str, decimal: DecimalMark | None) -> NumberLike:
    try:
        return lone_number(text, decimal)
    except CellError as error:
        raise InputError(Fault(file=name, found=text, expected=str(error))) from None
