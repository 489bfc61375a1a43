"""The commands and the options are each declared in one place."""

import inspect
import sys

import attrs

import fbsm
from fbsm.cli import commands
from fbsm.formats.options import Options

NEW_COMMAND = '''
from fbsm.cli.options.reading import DEFAULT_INPUT, Input

PLACE_IN_HELP = 15


def size(file: str, /, *, reading: Input = DEFAULT_INPUT) -> int:
    """Count the places."""
    print(*reading.problem(file).shape)
    return 0
'''


def test_a_new_command_is_one_file(cli, tmp_path, monkeypatch, request):
    (tmp_path / "size.py").write_text(NEW_COMMAND)
    monkeypatch.setattr(commands, "__path__", [*commands.__path__, str(tmp_path)])
    request.addfinalizer(lambda: sys.modules.pop("fbsm.cli.commands.size"))
    assert cli("size", "textbook.csv") == (0, "3 4\n", "")
    shown = cli("--help").out
    assert shown.index("Show every step") < shown.index("Count the places") < shown.index("Find the optimum")


def test_read_takes_each_reading_option_with_its_default():
    parameters = list(inspect.signature(fbsm.read).parameters.values())[1:]
    # In Python the sense is changed on the problem itself.
    declared = {field.name: field.default for field in attrs.fields(Options) if field.name != "maximize"}
    assert {parameter.name: parameter.default for parameter in parameters} == declared
