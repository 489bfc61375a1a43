"""What both forms of a plan's table ask of a row: whose it is, and whether it was split into cells."""

import re
from typing import NamedTuple

from fbsm.errors import Fault, InputError
from fbsm.formats.containers.grid import Row
from fbsm.formats.words.names import names_demand, names_supply, names_total
from fbsm.model.intake.labels import LONGEST_LABEL


class Found(NamedTuple):
    """A route, and the place of its shipment. An end that is a dummy has an empty label."""

    source: str
    destination: str
    row: Row
    column: int
    conveyance: str = ""


class Unnamed(NamedTuple):
    """Whether a table may have a last row, or a last column, for a dummy that is not called so."""

    row: bool = False
    column: bool = False


def is_dummy(label: str) -> bool:
    return re.match(r"(?:dummy|unused|unmet)(?![^\W\d_])", label.casefold()) is not None


def is_margin(label: str) -> bool:
    is_total = re.match(r"totals?(?![^\W\d_])", label.casefold()) is not None
    return is_total or is_dummy(label) or names_supply(label) or names_demand(label) or names_total(label)


def is_known(label: str, labels: frozenset[str], role: str, row: Row) -> bool:
    """Whether it is one of the labels. A margin or a dummy is not, and any other label is refused."""
    refuse_unknown(label, labels, role, row)
    return label in labels


def refuse_unknown(label: str, labels: frozenset[str], role: str, row: Row) -> None:
    if label not in labels and not is_margin(label):
        examples = ", ".join(sorted(labels)[:3])
        raise InputError(
            Fault(found=label, expected=f"a {role} of the problem, such as {examples}", row=row.number)
        )


def refuse_unsplit(row: Row, sources: frozenset[str]) -> None:
    """A source's row that is delimited in another way is no note."""
    if len(row.filled) != 1:
        return
    text = row.at(row.filled[0])
    ends = (found.start() for found in re.finditer(r"[\s,;|]", text[: LONGEST_LABEL + 1]))
    if text not in sources and any(text[:end] in sources for end in ends) and re.search(r"[0-9\])]$", text):
        expected = "the same separator between the cells as in the other rows"
        raise InputError(Fault(found=text, expected=expected, row=row.number))
