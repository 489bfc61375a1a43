"""What all kinds of number share: Definitions 3.1–3.3, stated on levels."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import add, le, sub
from typing import Self, TypeVar

from fbsm.display import Displayable
from fbsm.errors import NumberError
from fbsm.fuzzy.kinds import KindName, kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.scalar import Scalar, ScalarLike, exact, ratio, to_scalar


class Number(Displayable, ABC):
    """A crisp, interval or fuzzy number of any kind.

    Operators take a number of the same kind or a scalar. The order is partial, so there is `<=` and `>=`
    but no `<`: to sort, use `key=rank`.
    """

    __slots__ = ()

    @property
    @abstractmethod
    def levels(self) -> Levels:
        """The components, left to right."""

    @property
    def corners(self) -> tuple[Scalar, Scalar, Scalar, Scalar]:
        """Where the membership leaves 0, reaches 1, leaves 1 and is 0 again."""
        levels = self.levels
        base, *_, top = kind_of(self).cuts
        return levels[base.left], levels[top.left], levels[top.right], levels[base.right]

    @abstractmethod
    def with_levels(self, levels: Iterable[Scalar]) -> Self:
        """A number of the same kind with these levels."""

    @property
    @abstractmethod
    def kind(self) -> KindName:
        """The name of its kind."""

    def membership(self, x: ScalarLike) -> Scalar:
        """How possible the value x is, from 0 to 1."""
        x = exact(x)
        levels = self.levels
        cuts = kind_of(self).cuts
        heights = [cut.height for cut in cuts if levels[cut.left] <= x <= levels[cut.right]]
        for low, high in pairwise(cuts):
            left_side = levels[low.left], levels[high.left]
            right_side = levels[low.right], levels[high.right]
            for start, end in (left_side, right_side):
                if min(start, end) < x < max(start, end):
                    rise = (high.height - low.height) * ratio(x - start, end - start)
                    heights.append(exact(low.height + rise))
        return max(heights, default=0)

    def assembled(self, levels: Levels) -> Self:
        """Works like `with_levels`, but may skip the check. The levels must be known to be in order."""
        return self.with_levels(levels)

    def _operand(self, other: "Number | ScalarLike") -> Levels:
        if not isinstance(other, Number):
            return (to_scalar(other),) * len(self.levels)
        if other.kind != self.kind:
            raise NumberError(f"expected two numbers of one kind, found {self.kind} and {other.kind}")
        return other.levels

    def __add__(self, other: Self | ScalarLike) -> Self:
        return self.with_levels(map(add, self.levels, self._operand(other)))

    def __radd__(self, other: ScalarLike) -> Self:
        return self + other

    def __sub__(self, other: Self | ScalarLike) -> Self:
        """Subtracts level by level if the result is in order, and otherwise subtracts the mirrored levels."""
        taken = self._operand(other)
        difference = tuple(map(sub, self.levels, taken))
        if kind_of(self).in_order(difference):
            return self.with_levels(difference)
        return self.with_levels(map(sub, self.levels, taken[::-1]))

    def __rsub__(self, other: ScalarLike) -> Self:
        return -self + other

    def __mul__(self, other: Self | ScalarLike) -> Self:
        """Returns the min/max product.

        It goes level by level, but a negative level is multiplied by the other number's mirrored level.
        """
        ours, theirs = self.levels, self._operand(other)
        return self.with_levels(map(_product_level, ours, ours[::-1], theirs, theirs[::-1]))

    def __rmul__(self, other: ScalarLike) -> Self:
        return self * other

    def __truediv__(self, divisor: ScalarLike) -> Self:
        return self * ratio(1, exact(divisor))

    def __neg__(self) -> Self:
        return self.with_levels(-level for level in reversed(self.levels))

    def __abs__(self) -> Self:
        """Returns the modulus. For example, that of (-2,2,4) is (0,2,4)."""
        levels = self.levels
        if levels[0] >= 0:
            return self
        return self.with_levels(max(a, -mirror, 0) for a, mirror in zip(levels, levels[::-1], strict=True))

    def __le__(self, other: Self | ScalarLike) -> bool:
        return all(map(le, self.levels, self._operand(other)))

    def __ge__(self, other: Self | ScalarLike) -> bool:
        return all(map(le, self._operand(other), self.levels))

    def __bool__(self) -> bool:
        return any(self.levels)

    def __format__(self, layout: str) -> str:
        return format(str(self), layout)

    def __str__(self) -> str:
        return kind_of(self).spell_as_data(self.levels)


N = TypeVar("N", bound=Number)
N_co = TypeVar("N_co", bound=Number, covariant=True)


def _product_level(a: Scalar, a_mirror: Scalar, b: Scalar, b_mirror: Scalar) -> Scalar:
    # Written with positive and negative parts, it also holds where a fuzzy interval's triangles overlap.
    gain = max(max(a, 0) * max(b, 0), min(a_mirror, 0) * min(b_mirror, 0))
    loss = min(max(a_mirror, 0) * min(b, 0), min(a, 0) * max(b_mirror, 0))
    return gain + loss


def total(numbers: Sequence[N]) -> N:
    """The sum of one or more numbers."""
    return numbers[0].with_levels(map(sum, zip(*(number.levels for number in numbers), strict=True)))


def rank(number: Number) -> tuple[Scalar, ...]:
    """A sort key that extends the partial order: the mode, then the sum of the ends, then the right end.

    >>> import fbsm
    >>> min(fbsm.Triangular(2, 3, 4), fbsm.Triangular(1, 2, 9), key=fbsm.rank)
    Triangular(1, 2, 9)
    """
    start, top_start, top_end, end = number.corners
    return (top_start + top_end, start + end, end, *number.levels)
