"""The public surface as lines of text. `python -m tests.release.surface` prints it, to pin a release."""

import importlib
import inspect
import re
from pathlib import Path
from typing import get_args, get_origin

import attrs

import fbsm
from fbsm.cli.app import make_app

MODULES = ["fbsm", "fbsm.steps"] + [
    f"fbsm.renderers.{name}" for name in ("terminal", "latex", "html", "markdown", "plot", "docx")
]
DOCUMENTED = set(
    re.findall(r"\w+", (Path(fbsm.__file__).parent.parent / "docs" / "api.md").read_text("utf-8"))
)


def surface():
    for module in map(importlib.import_module, MODULES):
        for name in module.__all__:
            yield from _described(f"{module.__name__}.{name}", getattr(module, name))
    yield from (f"fbsm.METHODS has {method}" for method in fbsm.METHODS)
    yield from (f"fbsm.Problem takes {keyword}" for keyword in _keywords_of_problem())
    app = make_app()
    for command in (name for name in app if not name.startswith("-")):
        for argument in app[command].assemble_argument_collection(default_parameter=app.default_parameter):
            yield from (f"fbsm {command} {flag}" for flag in argument.names if not argument.children)
            yield from (f"fbsm {command} {argument.name} {choice}" for choice in argument.get_choices() or ())


def _keywords_of_problem():
    """They stand behind `**conditions`, so the signature does not name them."""
    (keywords,) = get_args(inspect.signature(fbsm.Problem).parameters["conditions"].annotation)
    return get_origin(keywords).__annotations__


def _described(name, thing):
    yield name
    if inspect.isfunction(thing):
        yield from _parameters(name, thing)
    elif inspect.isclass(thing) and thing.__module__.startswith("fbsm"):
        yield from (f"{name} is a {base.__name__}" for base in thing.__mro__[1:] if _is_promised(base))
        if inspect.isfunction(thing.__init__):
            yield from _parameters(name, thing.__init__)
        if attrs.has(thing):
            yield from (f"{name} matches {field} at {k}" for k, field in enumerate(thing.__match_args__))
        for member in sorted(DOCUMENTED.intersection(dir(thing))):
            yield f"{name}.{member}"
            if inspect.isfunction(method := getattr(thing, member)):
                yield from _parameters(f"{name}.{member}", method)


def _default(value):
    return "METHODS" if value is fbsm.METHODS else repr(value)


def _is_promised(base):
    return base is ValueError or base.__name__ in fbsm.__all__


def _parameters(name, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.name != "self":
            yield f"{name} takes {parameter.name}"
            if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
                yield f"{name} takes {parameter.name} at {place}"
            if parameter.kind is parameter.VAR_KEYWORD:
                continue
            if parameter.default is parameter.empty:
                yield f"{name} needs {parameter.name}"
            else:
                yield f"{name} defaults {parameter.name} to {_default(parameter.default)}"


if __name__ == "__main__":
    print(*surface(), sep="\n")
