"""The command for several objectives. Its docstring is the help."""

from collections.abc import Sequence
from pathlib import Path

from attrs import evolve

import fbsm
from fbsm.cli.commands import read_plan, refuse_two_streams
from fbsm.cli.delivery import delivery
from fbsm.cli.messages import computing
from fbsm.cli.options import DASH, Aim, Input, Output
from fbsm.errors import Fault, InputError
from fbsm.formats.reader import sheets_of

_INPUT, _AIM, _OUTPUT = Input(), Aim(), Output()


def compromise(
    *files: str,
    continuous: bool = False,
    maximized: tuple[str, ...] = (),
    plan: str | None = None,
    aim: Aim = _AIM,
    reading: Input = _INPUT,
    output: Output = _OUTPUT,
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
    if unknown := [name for name in maximized if name not in sources]:
        raise InputError(Fault(file="--maximized", found=unknown[0], expected=f"one of {', '.join(sources)}"))
    problems = {
        name: evolve(reading, sheet=sheet, maximize=reading.maximize or name in maximized).problem(file)
        for name, (file, sheet) in sources.items()
    }
    given = None if plan is None else read_plan(plan, next(iter(problems.values())), reading, None)
    with computing("Solving"):
        result = fbsm.compromise(problems, continuous=continuous, plan=given, **aim.keywords())
    target.send(result)
    return 1 if result.violations or result.rival else 0


def _objectives(files: Sequence[str], reading: Input) -> dict[str, tuple[str, str | None]]:
    """Each objective's name, with its file and its sheet."""
    found: dict[str, tuple[str, str | None]]
    if len(files) == 1 and files[0] != DASH:
        sheets = reading.sheet.split(",") if reading.sheet else sheets_of(files[0], reading.encoding)
        found = {sheet: (files[0], sheet) for sheet in sheets}
    else:
        stems = ["input" if file == DASH else Path(file).stem for file in files]
        names = stems if len(set(stems)) == len(stems) else files
        found = {name: (file, reading.sheet) for name, file in zip(names, files, strict=True)}
    if len(found) < max(2, len(files)):
        raise InputError(Fault(expected="two or more different files, or a workbook with two or more sheets"))
    return found
