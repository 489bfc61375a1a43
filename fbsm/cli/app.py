"""The modules of `commands/` as one application."""

import pkgutil
from importlib import import_module

from cyclopts import App, Group, Parameter

from fbsm import __version__
from fbsm.cli import commands


def make_app() -> App:
    app = App(
        name="fbsm",
        help="Solve transportation problems with fuzzy and interval data, step by step and with a proof.",
        help_epilogue="Try: fbsm example paper | fbsm walk -",
        # Markdown joins the lines of a docstring, so that the help wraps at any width.
        help_format="markdown",
        group_parameters=Group.create_default_parameters("Options"),
        version=__version__,
        default_parameter=Parameter(negative=(), show_default=False),
        result_action="return_value",
        print_error=False,
        exit_on_error=False,
        suppress_keyboard_interrupt=False,
    )
    names = [found.name for found in pkgutil.iter_modules(commands.__path__)]
    modules = {name: import_module(f"{commands.__name__}.{name}") for name in names}
    for place, name in sorted((module.PLACE_IN_HELP, name) for name, module in modules.items()):
        app.command(getattr(modules[name], name), sort_key=place)
    return app
