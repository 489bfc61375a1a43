"""Seeded problems for exercises and experiments."""

from itertools import accumulate, pairwise
from math import gcd
from random import Random
from typing import Literal, TypeAlias, get_args

from fbsm.errors import Fault, InputError, LimitError
from fbsm.fuzzy.classes import build
from fbsm.fuzzy.kinds import KINDS, KindName
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem

Spreads: TypeAlias = Literal["equal", "free"]
Balance: TypeAlias = Literal["balanced", "surplus", "shortage"]

MOST_ROUTES = 1_000_000


def generate(
    rows: int,
    columns: int,
    *,
    kind: KindName = "fuzzy-interval",
    spreads: Spreads = "equal",
    balance: Balance = "balanced",
    seed: int = 0,
) -> Problem[Number]:
    """A problem with lowest costs from 1 to 20 and lowest supplies from 10 to 30.

    With equal spreads every cost has the same spreads, and so has every supply and every demand. With free
    spreads each level adds 0 to 3. A surplus or shortage is the same at every level.

    >>> import fbsm
    >>> fbsm.generate(3, 4, kind="triangular", seed=1).shape
    (3, 4)
    """
    for value, options in ((kind, KINDS), (spreads, get_args(Spreads)), (balance, get_args(Balance))):
        if value not in options:
            raise InputError(Fault(found=str(value), expected=f"one of {', '.join(options)}"))
    if min(rows, columns) < 1:
        raise InputError(Fault(found=f"{rows}x{columns}", expected="at least one row and one column"))
    if seed < 0:
        raise InputError(Fault(found=str(seed), expected="a seed that is not negative"))
    if rows * columns > MOST_ROUTES:
        raise LimitError(Fault(found=f"{rows}x{columns}", expected=f"at most {MOST_ROUTES:,} routes"))
    random, equal = Random(seed), KINDS[kind].equal_steps

    def steps(factor: int = 1) -> list[int]:
        return [step * factor if spreads == "equal" else random.randint(0, 3) for step in equal]

    def rising(increments: list[int]) -> Number:
        return build(KINDS[kind], accumulate(increments))

    costs = [[rising([random.randint(1, 20), *steps()]) for _ in range(columns)] for _ in range(rows)]
    # Equal spreads can balance only if each side's are in proportion to the size of the other side.
    shared, growth = gcd(rows, columns), -(-columns // rows)
    supply = [[random.randint(10, 30) * growth, *steps(columns // shared)] for _ in range(rows)]
    totals = list(map(sum, zip(*supply, strict=True)))
    gap = random.randint(1, totals[0] // 5) * {"balanced": 0, "surplus": 1, "shortage": -1}[balance]
    least = (totals[0] - gap) // (2 * columns)
    demand = [[least + part] for part in _split(totals[0] - gap - least * columns, columns, random)]
    for total in totals[1:]:
        parts = [total // columns] * columns if spreads == "equal" else _split(total, columns, random)
        for added, part in zip(demand, parts, strict=True):
            added.append(part)
    return Problem(costs, list(map(rising, supply)), list(map(rising, demand)))


def _split(total: int, count: int, random: Random) -> list[int]:
    cuts = sorted(random.randint(0, total) for _ in range(count - 1))
    return [high - low for low, high in pairwise([0, *cuts, total])]
