"""`fbsm show`."""

from fbsm.cli.delivery import delivery
from fbsm.cli.options.output import DEFAULT_OUTPUT, Output
from fbsm.cli.options.reading import DEFAULT_INPUT, Input

PLACE_IN_HELP = 60


def show(file: str, /, *, reading: Input = DEFAULT_INPUT, output: Output = DEFAULT_OUTPUT) -> int:
    """Print the problem as it was read, and where each part came from.

    Parameters
    ----------
    file
        The file of the problem. Use - for standard input.
    """
    delivery(output, *reading.files(file), csv=True, xlsx=True).send(reading.provenance(file))
    return 0
