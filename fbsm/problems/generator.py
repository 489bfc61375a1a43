"""Seeded problems for exercises and experiments."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import gcd
from random import Random
from types import MappingProxyType
from typing import Literal, TypeAlias, get_args

from attrs import frozen

from fbsm.errors import Fault, InputError, LimitError
from fbsm.fuzzy.classes import build
from fbsm.fuzzy.kinds import KINDS, KindName
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem

Spreads: TypeAlias = Literal["equal", "free"]
Balance: TypeAlias = Literal["balanced", "surplus", "shortage"]

MOST_ROUTES = 1_000_000

_SIGN_OF_GAP = MappingProxyType({"balanced": 0, "surplus": 1, "shortage": -1})


def generate(
    rows: int,
    columns: int,
    *,
    kind: KindName = "fuzzy-interval",
    spreads: Spreads = "equal",
    balance: Balance = "balanced",
    seed: int = 0,
) -> Problem[Number]:
    """Returns a random problem with lowest costs from 1 to 20 and lowest supplies from 10 to 30.

    With equal spreads every cost has the same spreads, and so has every supply and every demand. With free
    spreads each level adds 0 to 3. A surplus or shortage is the same at every level.

    >>> import fbsm
    >>> fbsm.generate(3, 4, kind="triangular", seed=1).shape
    (3, 4)
    """
    _check_options(kind, spreads, balance)
    _check_numbers(rows, columns, seed)
    draw = _Draw(Random(seed), spreads, KINDS[kind].equal_steps)

    def number(increments: list[int]) -> Number:
        return build(KINDS[kind], accumulate(increments))

    costs = [[number(draw.cost()) for _ in range(columns)] for _ in range(rows)]
    supply = draw.supplies(rows, columns)
    demand = draw.demands(supply, columns, balance)
    return Problem(costs, list(map(number, supply)), list(map(number, demand)))


def _check_options(kind: KindName, spreads: Spreads, balance: Balance) -> None:
    for value, options in ((kind, KINDS), (spreads, get_args(Spreads)), (balance, get_args(Balance))):
        if value not in options:
            raise InputError(Fault(found=str(value), expected=f"one of {', '.join(options)}"))


def _check_numbers(rows: int, columns: int, seed: int) -> None:
    if min(rows, columns) < 1:
        raise InputError(Fault(found=f"{rows}x{columns}", expected="at least one row and one column"))
    if seed < 0:
        raise InputError(Fault(found=str(seed), expected="a seed that is not negative"))
    if rows * columns > MOST_ROUTES:
        raise LimitError(Fault(found=f"{rows}x{columns}", expected=f"at most {MOST_ROUTES:,} routes"))


@frozen
class _Draw:
    """Draws each number as its lowest level, followed by what each later level adds.

    A seed must always give the same problem, so the order of the draws must not change.
    """

    random: Random
    spreads: Spreads
    equal_steps: Sequence[int]

    def cost(self) -> list[int]:
        return [self.random.randint(1, 20), *self._steps(1)]

    def supplies(self, rows: int, columns: int) -> list[list[int]]:
        columns_per_row = -(-columns // rows)
        # Equal spreads can balance only if each side's are in proportion to the size of the other side.
        factor = columns // gcd(rows, columns)
        return [[self.random.randint(10, 30) * columns_per_row, *self._steps(factor)] for _ in range(rows)]

    def demands(self, supply: Sequence[Sequence[int]], columns: int, balance: Balance) -> list[list[int]]:
        """Shares the total supply among the destinations, after taking off a surplus or adding a shortage."""
        lowest_total, *step_totals = map(sum, zip(*supply, strict=True))
        gap = self.random.randint(1, lowest_total // 5) * _SIGN_OF_GAP[balance]
        total = lowest_total - gap
        least = total // (2 * columns)
        demand = [[least + part] for part in self._split(total - least * columns, columns)]
        for step in step_totals:
            parts = [step // columns] * columns if self.spreads == "equal" else self._split(step, columns)
            for increments, part in zip(demand, parts, strict=True):
                increments.append(part)
        return demand

    def _steps(self, factor: int) -> list[int]:
        if self.spreads == "equal":
            return [step * factor for step in self.equal_steps]
        return [self.random.randint(0, 3) for _ in self.equal_steps]

    def _split(self, total: int, count: int) -> list[int]:
        cuts = sorted(self.random.randint(0, total) for _ in range(count - 1))
        return [high - low for low, high in pairwise([0, *cuts, total])]
