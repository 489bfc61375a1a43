"""The command for several objectives. Its docstring is the help."""

import shlex
import warnings
from collections.abc import Sequence
from pathlib import Path

from attrs import evolve

import fbsm
from fbsm.cli.commands import read_plan, refuse_two_streams
from fbsm.cli.delivery import delivery
from fbsm.cli.messages import computing, tell
from fbsm.cli.options import DASH, DEFAULT_AIM, DEFAULT_INPUT, DEFAULT_OUTPUT, Aim, Input, Output
from fbsm.errors import Fault, InputError
from fbsm.formats.cells.names import Places, condition_named, names_profit
from fbsm.formats.reader import sheets_of

_LIMITS = ("route_min", "route_max", "supply_is", "demand_is", "hubs")


def compromise(
    *files: str,
    continuous: bool = False,
    maximized: tuple[str, ...] = (),
    plan: str | None = None,
    aim: Aim = DEFAULT_AIM,
    reading: Input = DEFAULT_INPUT,
    output: Output = DEFAULT_OUTPUT,
) -> int:
    """Find the best compromise between several objectives, such as cost and time.

    Parameters
    ----------
    files
        A problem for each objective, or one workbook with a sheet for each.
    continuous
        Shipments need not be whole.
    maximized
        The name of an objective to maximise, where its file does not say so.
    plan
        Also say whether any plan beats the one in this file. Exits 1 if one does, or if it is infeasible.
    """
    target = delivery(output, *(each for file in files for each in reading.files(file)), plan or DASH)
    sources = _objectives(files, reading)
    for file in files:
        refuse_two_streams(file, plan)
    names = Places(list(sources))
    if unknown := [name for name in maximized if names.find(name) is None]:
        raise InputError(Fault(file="--maximized", found=unknown[0], expected=f"one of {', '.join(sources)}"))
    problems: dict[str, fbsm.Problem[fbsm.Number]] = {}
    for place, (name, (file, sheet)) in enumerate(sources.items()):
        own = evolve(reading, sheet=sheet, maximize=reading.maximize or place in map(names.find, maximized))
        problems[name] = _objective(own, file, next(iter(problems.values()), None))
        if names_profit(name) and problems[name].sense == "min":
            tell(f"note: {name} is minimised; to maximise it, give --maximized {shlex.quote(name)}")
    given = None if plan is None else read_plan(plan, next(iter(problems.values())), reading, None)
    with computing("Solving"):
        result = fbsm.compromise(problems, continuous=continuous, plan=given, **aim.keywords())
    target.send(result)
    return 1 if result.violations or result.rival else 0


def _objective(
    reading: Input, file: str, first: fbsm.Problem[fbsm.Number] | None
) -> fbsm.Problem[fbsm.Number]:
    """A table without margins takes the first objective's amounts and limits."""
    with warnings.catch_warnings():
        # That advice would maximise every objective.
        warnings.filterwarnings("ignore", ".*give --maximize")
        try:
            return reading.problem(file)
        except InputError as error:
            if first is None or file == DASH:
                raise
            from fbsm.problems.likeness import with_amounts_of

            try:
                bare = evolve(reading, supply=None, demand=None, assignment=True).problem(file)
                return with_amounts_of(bare, first, _LIMITS)
            except InputError:
                raise error from None


def _objectives(files: Sequence[str], reading: Input) -> dict[str, tuple[str, str | None]]:
    """Each objective's name, with its file and its sheet."""
    found: dict[str, tuple[str, str | None]]
    if len(files) == 1 and files[0] != DASH:
        sheets = reading.sheet.split(",") if reading.sheet else sheets_of(files[0], reading.encoding)
        if apart := [sheet for sheet in sheets if condition_named(sheet) in ("route_min", "route_max")]:
            expected = "a sheet for each objective; put the limits on those sheets, below their tables"
            raise InputError(Fault(file=files[0], found=apart[0], expected=expected))
        found = {sheet: (files[0], sheet) for sheet in sheets}
    else:
        stems = ["input" if file == DASH else Path(file).stem for file in files]
        names = stems if len(set(stems)) == len(stems) else files
        found = {name: (file, reading.sheet) for name, file in zip(names, files, strict=True)}
    if len(found) < max(2, len(files)):
        raise InputError(Fault(expected="two or more different files, or a workbook with two or more sheets"))
    return found
