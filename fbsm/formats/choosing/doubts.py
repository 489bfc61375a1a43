"""Refuses a file that has doubts, with the --role for each way out. Each way is tried first."""

import shlex
from collections.abc import Callable

from attrs import evolve

from fbsm.errors import Fault, InputError, quote
from fbsm.formats.building.routes import A_PLACE_WITH_A_LANE
from fbsm.formats.building.sides import A_PLACE_WITH_AN_AMOUNT, AN_AMOUNT_FOR_EACH_PLACE
from fbsm.formats.cells.numbers import A_NUMBER
from fbsm.formats.choosing.advice import cannot_follow
from fbsm.formats.choosing.outcome import Outcome
from fbsm.formats.containers.grid import Unfollowed
from fbsm.formats.layouts.tableau.doubts import NO_MORE_COSTS
from fbsm.formats.verdicts.roles import Marked
from fbsm.formats.verdicts.verdict import Doubtful
from fbsm.formats.words.names import names_margin
from fbsm.model.conditions.catalogue import NUMERIC

_MOST_DOUBTS = 8
_PURPOSES = {
    record.name: f"to use it as the {record.title.lower().removeprefix(f'{record.along} ')} "
    f"of each {record.along}"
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

Reread = Callable[[str, str], Outcome | None]
"""Reads the file again with one more name and its role. Gives None if the file is then refused."""


def _role_name(doubt: Doubtful | Unfollowed, files: Marked) -> str:
    """Returns the name by which --role refers to the doubtful part."""
    if isinstance(doubt, Unfollowed):
        return doubt.name
    return doubt.name or files.name_for(doubt.line.part.name, doubt.line.part.cells)


def refusal(outcome: Outcome, reread: Reread) -> InputError:
    faults = [_with_ways_out(doubt, outcome, reread) for doubt in outcome.doubts[:_MOST_DOUBTS]]
    return InputError(*faults, omitted=len(outcome.doubts) - len(faults))


def _with_ways_out(doubt: Doubtful | Unfollowed, outcome: Outcome, reread: Reread) -> Fault:
    name = _role_name(doubt, outcome.files)
    fault = cannot_follow(doubt) if isinstance(doubt, Unfollowed) else _fault(doubt)
    roles = ["ignore"] if isinstance(doubt, Unfollowed) else doubt.roles
    ways = [
        f"{_PURPOSES[role].capitalize()}, give {_option(name, role)}"
        for role in roles
        if _settles(name, role, outcome, reread)
    ]
    return evolve(fault, expected=". ".join([fault.expected, *ways]))


def _settles(name: str, role: str, outcome: Outcome, reread: Reread) -> bool:
    """Whether the role ends the doubt about this name. A role that uses a line must raise no new doubt."""
    tried = reread(name, role)
    if tried is None:
        return False
    left = _names_in_doubt(tried)
    return name not in left and (role == "ignore" or left <= _names_in_doubt(outcome))


def _names_in_doubt(outcome: Outcome) -> set[str]:
    return {_role_name(doubt, outcome.files) for doubt in outcome.doubts}


def _fault(doubt: Doubtful) -> Fault:
    part = doubt.line.part
    labels = (area.texts[0] if area else "" for area in part.ends)
    fault = part.cells.fault(0, f"a role for {part.cells.where}, since {doubt.cause}", *labels)
    return evolve(fault, found=str(part.name) or None)


def or_no_place(error: InputError, reread: Reread) -> InputError:
    """Advises leaving out the place that the first fault is about, if the file can then be read."""
    first, *others = error.faults
    name = _incomplete_place(first)
    if not name or reread(name, "ignore") is None:
        return error
    way = f"If {quote(name)} is neither a source nor a destination, give {_option(name, 'ignore')}"
    return InputError(evolve(first, expected=f"{first.expected}. {way}"), *others, omitted=error.omitted)


def _incomplete_place(fault: Fault) -> str | None:
    """Returns the place's name, if the fault is that it lacks its amount or its costs, or stands too low."""
    if fault.expected.startswith((A_PLACE_WITH_A_LANE, A_PLACE_WITH_AN_AMOUNT, AN_AMOUNT_FOR_EACH_PLACE)):
        return fault.found
    labels = [label for label in (fault.row_label, fault.column_label) if label and not names_margin(label)]
    is_an_empty_amount = fault.found == "" and fault.expected.startswith(A_NUMBER)
    if len(labels) == 1 and (is_an_empty_amount or fault.expected == NO_MORE_COSTS):
        return labels[0]
    return None


def _option(name: str, role: str) -> str:
    return f"--role {shlex.quote(f'{name}={role}')}"
