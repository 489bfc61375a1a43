"""Mistakes on the command line, in plain words. Each message names the word and the way out."""

from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import get_args

from cyclopts import (
    App,
    CoercionError,
    CycloptsError,
    MissingArgumentError,
    RepeatArgumentError,
    UnknownCommandError,
    UnknownOptionError,
    UnusedCliTokensError,
)

from fbsm.cli.files import DASH
from fbsm.errors import Fault, quote

_VALUES: dict[object, str] = {
    int: "a whole number",
    float: "a number, such as 0.5 or 60",
    bool: "no value after this option",
}


def explained(error: CycloptsError, app: App) -> list[str]:
    """Returns the lines of the message."""
    command = " ".join(["fbsm", *(error.command_chain or ())])
    return [f"error: {_mistake(error, command, app)}", f"For help, run: {command} --help"]


def _mistake(error: CycloptsError, command: str, app: App) -> str:
    match error:
        case UnknownCommandError(unused_tokens=[word, *_]):
            return _unknown_command(word, app)
        case UnknownOptionError():
            return _unknown_option(error, command, app)
        case UnusedCliTokensError(unused_tokens=[word, *_]):
            return (
                f"{command} does not expect {quote(word.replace(DASH, '-'))} here. Leave it out, or write "
                "its option before it. If a name or a value has spaces, put it in quotation marks."
            )
        case MissingArgumentError():
            return _missing(error, command)
        case CoercionError(token=token) if token and token.keyword:
            return _wrong_value(token.keyword, token.value, error.target_type)
        case RepeatArgumentError():
            return f"{error.token.keyword} sets an option that is already set. Give each option only once."
    error.verbose = False
    return str(error)


def _commands(app: App) -> list[str]:
    return [name for name in app if not name.startswith("-")]


def _unknown_command(word: str, app: App) -> str:
    commands = _commands(app)
    return (
        f"unknown command {quote(word)}.{_did_you_mean(word, commands)} "
        f"The first word must be one of {', '.join(commands)}."
    )


def _unknown_option(error: UnknownOptionError, command: str, app: App) -> str:
    option = (error.token.keyword or error.token.value).partition("=")[0]
    unknown = f"unknown option {quote(option)} for {command}."
    owners = [f"fbsm {name}" for name in _commands(app) if option in _options_of(app[name])]
    if owners:
        return f"{unknown} It is an option of {', '.join(owners)}."
    known = [name for argument in error.argument_collection for name in argument.names]
    return unknown + _did_you_mean(option, known)


def _options_of(command: App) -> Iterator[str]:
    for argument in command.assemble_argument_collection():
        yield from argument.names


def _missing(error: MissingArgumentError, command: str) -> str:
    name = error.argument.name if error.argument else ""
    if error.keyword:
        option = error.keyword
        return f"{option} needs a value after it. If the value starts with -, write {option}=VALUE."
    if name.startswith("-"):
        return f"{command} needs the option {name}."
    return f"{command} needs the file of a problem, as in: {command} problem.csv"


def _wrong_value(option: str, value: str, wanted: object) -> str:
    choices = [choice for choice in get_args(wanted) if isinstance(choice, str)]
    if choices:
        expected = f"one of {', '.join(choices)}.{_did_you_mean(value, choices)}"
    else:
        expected = _VALUES.get(wanted, "another value")
    return str(Fault(file=option, found=value.replace(DASH, "-"), expected=expected))


def _did_you_mean(word: str, known: Iterable[str]) -> str:
    close = get_close_matches(word.lower(), list(known), n=1, cutoff=0.75)
    return f" Did you mean {close[0]}?" if close else ""
