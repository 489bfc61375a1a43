"""The commands as one application."""

from collections.abc import Callable

from cyclopts import App, Parameter

from fbsm import __version__
from fbsm.cli.commands import check, compare, plot, show, solve, walk
from fbsm.cli.compromise import compromise
from fbsm.cli.example import example


def make_app() -> App:
    app = App(
        name="fbsm",
        help="Transportation problems with fuzzy and interval data, step by step and to a proved optimum.",
        help_epilogue="Try: fbsm example paper | fbsm walk -",
        help_format="plaintext",
        version=__version__,
        default_parameter=Parameter(negative=(), show_default=False),
        result_action="return_value",
        print_error=False,
        exit_on_error=False,
        suppress_keyboard_interrupt=False,
    )
    commands: tuple[Callable[..., int], ...] = (walk, solve, check, compare, compromise, show, plot, example)
    for place, command in enumerate(commands):
        app.command(command, sort_key=place)
    return app
