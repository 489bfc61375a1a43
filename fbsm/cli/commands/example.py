"""`fbsm example`."""

import re
from typing import Annotated

import fbsm
from fbsm.cli.delivery import delivery
from fbsm.cli.files import write
from fbsm.cli.messages import computing
from fbsm.cli.options.numbers import WHOLE
from fbsm.cli.options.output import DEFAULT_OUTPUT, Output
from fbsm.errors import Fault, InputError
from fbsm.examples import EXAMPLES
from fbsm.fuzzy.kinds import KindName
from fbsm.problems.generator import Balance, Spreads

PLACE_IN_HELP = 80


def example(
    name: str | None = None,
    /,
    *,
    random: bool = False,
    size: str | None = None,
    kind: KindName | None = None,
    spreads: Spreads | None = None,
    balance: Balance | None = None,
    seed: Annotated[int | None, WHOLE] = None,
    output: Output = DEFAULT_OUTPUT,
) -> int:
    """List the example problems, print one, or make a random problem.

    The default format is CSV.

    Parameters
    ----------
    name
        The example to print.
    random
        Make a random problem. The same options always give the same problem.
    size
        The numbers of sources and destinations. The default is 3x3.
    kind
        The kind of number. The default is fuzzy-interval.
    spreads
        Whether all the numbers have the same width, or each has its own. The default is equal.
    balance
        How total supply compares with total demand. The default is balanced.
    seed
        Another seed gives another random problem. The default is 0.
    """
    target = delivery(output, csv=True, xlsx=True, default="csv")
    has_options_of_random = any((size, kind, spreads, balance)) or seed is not None
    if (random and name) or (has_options_of_random and not random):
        raise InputError(Fault(expected="either the name of an example, or --random with its options"))
    if name:
        target.send(fbsm.example(name))
    elif random:
        target.send(_generated(size, kind, spreads, balance, seed))
    elif output != DEFAULT_OUTPUT:
        raise InputError(Fault(expected="the name of an example to write, or --random"))
    else:
        write(None, "".join(f"{key:<18}{about}\n" for key, about in EXAMPLES.items()).encode())
    return 0


def _generated(
    size: str | None,
    kind: KindName | None,
    spreads: Spreads | None,
    balance: Balance | None,
    seed: int | None,
) -> fbsm.Problem[fbsm.Number]:
    shape = re.fullmatch(r"([0-9]{1,9})(?: ?[xX×] ?([0-9]{1,9}))?", size or "3x3")
    if not shape:
        raise InputError(
            Fault(file="--size", found=size, expected="the numbers of sources and destinations, such as 3x4")
        )
    with computing("Generating"):
        return fbsm.generate(
            int(shape[1]),
            int(shape[2] or shape[1]),
            kind=kind or "fuzzy-interval",
            spreads=spreads or "equal",
            balance=balance or "balanced",
            seed=seed or 0,
        )
