"""`fbsm compromise`."""

import shlex
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, NamedTuple

from attrs import evolve
from cyclopts import Parameter

import fbsm
from fbsm.cli.delivery import delivery
from fbsm.cli.files import DASH, refuse_two_streams
from fbsm.cli.messages import computing, tell
from fbsm.cli.options.aim import DEFAULT_AIM, Aim
from fbsm.cli.options.numbers import claims_option, scalar_option
from fbsm.cli.options.output import DEFAULT_OUTPUT, Output
from fbsm.cli.options.reading import DEFAULT_INPUT, Input
from fbsm.errors import Fault, InputError
from fbsm.formats.reader import sheets_of
from fbsm.formats.words.heads import conditions_named
from fbsm.formats.words.labels import Places
from fbsm.formats.words.names import names_profit
from fbsm.model.conditions.catalogue import HUBS, LIMITS, RELATIONS
from fbsm.problems.likeness import with_amounts_of

PLACE_IN_HELP = 50

_SAME_IN_EVERY_OBJECTIVE = tuple(record.name for record in (*LIMITS, *RELATIONS, HUBS))


class _Place(NamedTuple):
    """Where one objective is."""

    file: str
    sheet: str | None


def compromise(
    *files: str,
    continuous: bool = False,
    maximized: tuple[str, ...] = (),
    plan: str | None = None,
    claimed: Annotated[tuple[str, ...], Parameter(allow_leading_hyphen=True)] = (),
    claimed_lambda: str | None = None,
    aim: Aim = DEFAULT_AIM,
    reading: Input = DEFAULT_INPUT,
    output: Output = DEFAULT_OUTPUT,
) -> int:
    """Find the best compromise between several objectives, such as cost and time.

    Parameters
    ----------
    files
        One file for each objective, or one workbook with a sheet for each.
    continuous
        Allow shipments that are not whole numbers.
    maximized
        The name of an objective to maximise, if its file does not say so.
    plan
        Also check the plan in this file. The exit code is 1 if it is infeasible, or another plan beats it.
    claimed
        Totals to check, in the order of the objectives, such as 160,195. You can also give this option once
        for each objective. The exit code is 1 if the totals are wrong, or a plan beats them.
    claimed_lambda
        A value of lambda (the smallest satisfaction) to check, such as 0.72. The exit code is 1 if it is
        wrong.
    """
    target = delivery(output, *(each for file in files for each in reading.files(file)), plan or DASH)
    places = _places_of_objectives(files, reading)
    for file in files:
        refuse_two_streams(file, plan)
    problems = _problems(places, maximized, reading)
    given = None if plan is None else reading.plan(plan, next(iter(problems.values())))
    totals = claims_option("--claimed", claimed, reading.decimal) if claimed else None
    least = None
    if claimed_lambda is not None:
        least = scalar_option("--claimed-lambda", claimed_lambda, reading.decimal)
    with computing("Solving"):
        result = fbsm.compromise(
            problems,
            continuous=continuous,
            plan=given,
            claimed=totals,
            claimed_lambda=least,
            **aim.keywords(),
        )
    target.send(result)
    return 1 if _finds_fault(result) else 0


def _finds_fault(result: fbsm.Compromise) -> bool:
    """Whether the user's plan is infeasible or beaten, or a claim is wrong."""
    has_wrong_claim = any(claim and not claim.is_right for claim in (result.claimed, result.claimed_lambda))
    return bool(result.violations or result.rival) or has_wrong_claim


def _problems(
    places: Mapping[str, _Place], maximized: Sequence[str], reading: Input
) -> dict[str, fbsm.Problem[fbsm.Number]]:
    names = Places(list(places))
    for name in maximized:
        if names.find(name) is None:
            raise InputError(Fault(file="--maximized", found=name, expected=f"one of {', '.join(places)}"))
    to_maximise = set(map(names.find, maximized))
    problems: dict[str, fbsm.Problem[fbsm.Number]] = {}
    for number, (name, place) in enumerate(places.items()):
        own = evolve(reading, sheet=place.sheet, maximize=reading.maximize or number in to_maximise)
        problems[name] = _objective(own, place.file, next(iter(problems.values()), None))
        if names_profit(name) and problems[name].sense == "min":
            tell(f"note: {name} is minimised; to maximise it, give --maximized {shlex.quote(name)}")
    return problems


def _objective(
    reading: Input, file: str, first: fbsm.Problem[fbsm.Number] | None
) -> fbsm.Problem[fbsm.Number]:
    """Reads one objective. A table without margins takes the first objective's amounts and limits."""
    try:
        return reading.problem(file)
    except InputError as error:
        if first is None or file == DASH:
            raise
        try:
            bare = evolve(reading, supply=None, demand=None, assignment=True).problem(file)
            return with_amounts_of(bare, first, _SAME_IN_EVERY_OBJECTIVE)
        except InputError:
            raise error from None


def _places_of_objectives(files: Sequence[str], reading: Input) -> dict[str, _Place]:
    """Names each objective after its file, or after its sheet if there is only one file."""
    if len(files) == 1 and files[0] != DASH:
        places = {sheet: _Place(files[0], sheet) for sheet in _sheets(files[0], reading)}
    else:
        stems = ["input" if file == DASH else Path(file).stem for file in files]
        names = stems if len(set(stems)) == len(stems) else files
        places = {name: _Place(file, reading.sheet) for name, file in zip(names, files, strict=True)}
    if len(places) < max(2, len(files)):
        raise InputError(Fault(expected="two or more different files, or a workbook with two or more sheets"))
    return places


def _sheets(workbook: str, reading: Input) -> list[str]:
    sheets = reading.sheet.split(",") if reading.sheet else sheets_of(workbook, reading.encoding)
    for sheet in sheets:
        if any(record in LIMITS for record in conditions_named(sheet)):
            expected = "a sheet for each objective; put the limits on those sheets, below their tables"
            raise InputError(Fault(file=workbook, found=sheet, expected=expected))
    return sheets
