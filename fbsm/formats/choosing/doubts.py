"""Refuses a file that has doubts, with the --role for each way out. Each way is tried first."""

import shlex
from collections.abc import Callable, Sequence

from attrs import evolve

from fbsm.errors import Fault, InputError, quote
from fbsm.formats.choosing.advice import cannot_follow
from fbsm.formats.containers.grid import Unfollowed
from fbsm.formats.verdicts.roles import Marked
from fbsm.formats.verdicts.verdict import Doubtful
from fbsm.formats.words.names import names_margin
from fbsm.model.conditions.catalogue import NUMERIC

_MOST_DOUBTS = 8
_PURPOSES = {
    record.name: f"to use it as the {record.title.lower().removeprefix('route ')} of each {record.along}"
    for record in NUMERIC
} | {
    "costs": "to use it as the costs",
    "supply": "to use it as the supplies",
    "demand": "to use it as the demands",
    "source": "to keep it as a source",
    "destination": "to keep it as a destination",
    "supply_is": "to apply it to the supplies",
    "demand_is": "to apply it to the demands",
    "ignore": "to leave it out",
}

Works = Callable[[str, str], bool]
"""Whether a name with a role settles its doubt, and lets the file be read."""


def role_name(doubt: Doubtful | Unfollowed, files: Marked) -> str:
    """What --role calls it."""
    if isinstance(doubt, Unfollowed):
        return doubt.name
    return doubt.name or files.name_for(doubt.line.part.name, doubt.line.part.cells)


def refusal(doubts: Sequence[Doubtful | Unfollowed], files: Marked, works: Works) -> InputError:
    faults = [_with_ways_out(doubt, role_name(doubt, files), works) for doubt in doubts[:_MOST_DOUBTS]]
    return InputError(*faults, omitted=len(doubts) - len(faults))


def _with_ways_out(doubt: Doubtful | Unfollowed, name: str, works: Works) -> Fault:
    fault = cannot_follow(doubt) if isinstance(doubt, Unfollowed) else _fault(doubt)
    ways = [
        f"{_PURPOSES[role].capitalize()}, give {_option(name, role)}"
        for role in (["ignore"] if isinstance(doubt, Unfollowed) else doubt.roles)
        if works(name, role)
    ]
    return evolve(fault, expected=". ".join([fault.expected, *ways]))


def _fault(doubt: Doubtful) -> Fault:
    part = doubt.line.part
    labels = (area.texts[0] if area else "" for area in part.ends)
    fault = part.cells.fault(0, f"a role for {part.cells.where}, since {doubt.cause}", *labels)
    return evolve(fault, found=str(part.name) or None)


def or_no_place(error: InputError, works: Works) -> InputError:
    """Adds a way out to the first fault, if that is about a place which lacks its amount or its costs."""
    first, *others = error.faults
    labels = [label for label in (first.row_label, first.column_label) if label and not names_margin(label)]
    lacks_an_amount = first.found == "" and len(labels) == 1 and first.expected.startswith("a number")
    lacks_a_partner = first.expected.startswith(
        ("a place that has a lane", "a place that has an amount", "one amount")
    )
    is_a_further_row = first.expected.startswith("no more costs") and labels
    name = labels[0] if lacks_an_amount or is_a_further_row else first.found if lacks_a_partner else None
    if not name or not works(name, "ignore"):
        return error
    way = f"If {quote(name)} is no source and no destination, give {_option(name, 'ignore')}"
    return InputError(evolve(first, expected=f"{first.expected}. {way}"), *others, omitted=error.omitted)


def _option(name: str, role: str) -> str:
    return f"--role {shlex.quote(f'{name}={role}')}"
