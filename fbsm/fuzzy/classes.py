"""A frozen class for each kind of number."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import partial
from numbers import Real
from types import MappingProxyType
from typing import Final, Generic, Self, TypeAlias, TypeVar, cast, overload

from attrs import field, frozen

from fbsm.errors import NumberError
from fbsm.fuzzy.draft import Draft, NumberLike, draft_of, drafted
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import INTUITIONISTIC, INTUITIONISTIC_TRAPEZOIDAL, POLYGONS, ROUGH, KindName, kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import Scalar, ScalarLike, exact, formatted


class _Flat(Number):
    """A kind whose fields are its levels."""

    __slots__ = ()

    def __attrs_post_init__(self) -> None:
        kind_of(self).require_order(self.levels)

    def with_levels(self, levels: Iterable[Scalar]) -> Self:
        return type(self)(*levels)

    def assembled(self, levels: Levels) -> Self:
        return _unchecked(self, levels)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self.levels))})"


@frozen(repr=False, eq=False)
class Crisp(_Flat):
    """An ordinary number. It works with `float`, `int`, format specifications and `==`.

    >>> cost = Crisp(2.5) * 2
    >>> cost == 5, float(cost), f"{cost:.2f}"
    (True, 5.0, '5.00')
    """

    value: Scalar = field(converter=exact)

    @property
    def kind(self) -> KindName:
        return "crisp"

    @property
    def levels(self) -> Levels:
        return (self.value,)

    def __eq__(self, other: object) -> bool:
        """Compares exactly, as a Fraction does.

        One tenth is not equal to the float 0.1, since it cannot hash like both that and Fraction(1, 10).
        """
        if isinstance(other, Crisp):
            return self.value == other.value
        return bool(self.value == other) if isinstance(other, Real | Decimal) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.value)

    def __float__(self) -> float:
        return float(self.value)

    def __int__(self) -> int:
        return int(self.value)

    def __format__(self, layout: str) -> str:
        return formatted(self.value, layout)


@frozen(repr=False, order=False)
class Triangular(_Flat):
    """A triangular fuzzy number (low, mode, high).

    >>> Triangular(1, 2, 4) * 3 + 1
    Triangular(4, 7, 13)
    """

    low: Scalar = field(converter=exact)
    mode: Scalar = field(converter=exact)
    high: Scalar = field(converter=exact)

    @property
    def kind(self) -> KindName:
        return "triangular"

    @property
    def levels(self) -> Levels:
        return (self.low, self.mode, self.high)


@frozen(repr=False, order=False)
class Trapezoidal(_Flat):
    """A trapezoidal fuzzy number (low, low_mode, high_mode, high).

    >>> Trapezoidal(1, 2, 4, 7).membership(3)
    1
    """

    low: Scalar = field(converter=exact)
    low_mode: Scalar = field(converter=exact)
    high_mode: Scalar = field(converter=exact)
    high: Scalar = field(converter=exact)

    @property
    def kind(self) -> KindName:
        return "trapezoidal"

    @property
    def levels(self) -> Levels:
        return (self.low, self.low_mode, self.high_mode, self.high)


End = TypeVar("End", bound=Crisp | Triangular)


@frozen(init=False, repr=False, order=False)
class Interval(Number, Generic[End]):
    """An interval with crisp ends, or a fuzzy interval with triangular ends.

    >>> print(Interval(2, 5) + 1, Interval((1, 2, 3), (4, 5, 6)))
    [3,6] [(1,2,3), (4,5,6)]
    """

    lower: End
    upper: End

    @overload
    def __init__(self, lower: End, upper: End) -> None: ...
    @overload
    def __init__(self: "Interval[Crisp]", lower: ScalarLike, upper: ScalarLike) -> None: ...
    @overload
    def __init__(
        self: "Interval[Triangular]", lower: Sequence[ScalarLike], upper: Sequence[ScalarLike]
    ) -> None: ...
    def __init__(self, lower: NumberLike, upper: NumberLike) -> None:
        low, high = number(lower), number(upper)
        if type(low) is not type(high) or type(low) not in (Crisp, Triangular):
            raise NumberError(f"expected two crisp or two triangular ends, found {low} and {high}")
        object.__setattr__(self, "lower", low)
        object.__setattr__(self, "upper", high)
        kind_of(self).require_order(self.levels)

    @property
    def kind(self) -> KindName:
        return "interval" if isinstance(self.lower, Crisp) else "fuzzy-interval"

    @property
    def levels(self) -> Levels:
        return self.lower.levels + self.upper.levels

    def with_levels(self, levels: Iterable[Scalar]) -> Self:
        both = tuple(levels)
        half = len(self.lower.levels)
        lower, upper = self.lower.with_levels(both[:half]), self.lower.with_levels(both[half:])
        return type(self)(cast(End, lower), cast(End, upper))

    def assembled(self, levels: Levels) -> Self:
        half = len(levels) // 2
        return _unchecked(self, (self.lower.assembled(levels[:half]), self.lower.assembled(levels[half:])))

    def __repr__(self) -> str:
        return f"Interval({self.lower!r}, {self.upper!r})"


FuzzyInterval: TypeAlias = Interval[Triangular]


@frozen(init=False, repr=False, order=False)
class Polygonal(_Flat):
    """A fuzzy number of 5 to 12 points, whose corners stand at evenly spaced heights."""

    points: Levels

    def __init__(self, *points: ScalarLike) -> None:
        if not 5 <= len(points) <= 12:
            raise NumberError(f"expected from 5 to 12 points, found {len(points)}")
        self.__attrs_init__(tuple(map(exact, points)))

    @property
    def kind(self) -> KindName:
        return cast(KindName, POLYGONS[len(self.points) - 5].name)

    @property
    def levels(self) -> Levels:
        return self.points

    def assembled(self, levels: Levels) -> Self:
        return _unchecked(self, [levels])


class _Nested(Number):
    """A kind that is written as one number inside a wider one."""

    __slots__ = ()

    def _hold(self, inner: Number, outer: Number) -> None:
        object.__setattr__(self, "inner", inner)
        object.__setattr__(self, "outer", outer)
        kind = kind_of(self)
        if drafted(kind, inner.levels + outer.levels) is None:
            raise NumberError(f"expected {kind.rule}, found {inner} and {outer}")
        kind.require_order(self.levels)

    def with_levels(self, levels: Iterable[Scalar]) -> Self:
        return cast(Self, build(kind_of(self), levels))


@frozen(init=False, order=False)
class Intuitionistic(_Nested):
    """A triangle or a trapezoid of membership, inside a wider one that gives the non-membership."""

    inner: Triangular | Trapezoidal
    outer: Triangular | Trapezoidal

    def __init__(self, inner: NumberLike, outer: NumberLike) -> None:
        parts = number(inner), number(outer)
        if {part.kind for part in parts} not in ({"triangular"}, {"trapezoidal"}):
            raise NumberError("expected two triangles or two trapezoids, found {} and {}".format(*parts))
        self._hold(*parts)

    @property
    def kind(self) -> KindName:
        return "intuitionistic" if isinstance(self.inner, Triangular) else "intuitionistic-trapezoidal"

    @property
    def levels(self) -> Levels:
        return kind_of(self).levels_from(self.inner.levels + self.outer.levels)


@frozen(init=False, order=False)
class Rough(_Nested):
    """A rough interval: the values that are sure, inside those that are possible."""

    inner: Interval[Crisp]
    outer: Interval[Crisp]

    def __init__(self, inner: NumberLike, outer: NumberLike) -> None:
        parts = number(inner), number(outer)
        if {part.kind for part in parts} != {"interval"}:
            raise NumberError("expected two intervals, found {} and {}".format(*parts))
        self._hold(*parts)

    @property
    def kind(self) -> KindName:
        return "rough"

    @property
    def levels(self) -> Levels:
        return kind_of(self).levels_from(self.inner.levels + self.outer.levels)


def _nested(make: Callable[[Levels, Levels], Number], kind: Kind, levels: Levels) -> Number:
    written = Draft(kind, levels).written
    return make(written[: len(written) // 2], written[len(written) // 2 :])


_BUILDERS: Final[Mapping[str, Callable[[Levels], Number]]] = MappingProxyType(
    {
        "crisp": lambda levels: Crisp(*levels),
        "interval": lambda levels: Interval(*levels),
        "triangular": lambda levels: Triangular(*levels),
        "trapezoidal": lambda levels: Trapezoidal(*levels),
        "fuzzy-interval": lambda levels: Interval(Triangular(*levels[:3]), Triangular(*levels[3:])),
        **{kind.name: lambda levels: Polygonal(*levels) for kind in POLYGONS},
        **{
            kind.name: partial(_nested, Intuitionistic, kind)
            for kind in (INTUITIONISTIC, INTUITIONISTIC_TRAPEZOIDAL)
        },
        "rough": partial(_nested, Rough, ROUGH),
    }
)


def build(kind: Kind, levels: Iterable[Scalar]) -> Number:
    """Returns the number of this kind with these levels. Raises NumberError if they are out of order."""
    return _BUILDERS[kind.name](tuple(levels))


def zero_of(kind: Kind) -> Number:
    return build(kind, (0,) * kind.depth)


def _unchecked(like: N, values: Iterable[object]) -> N:
    """Makes a number of the same class from the values of its fields, without checking them."""
    made = object.__new__(type(like))
    names: tuple[str, ...] = made.__slots__
    for name, value in zip(names, values, strict=False):
        object.__setattr__(made, name, value)
    return made


def number(value: NumberLike) -> Number:
    """The number written as `5`, `[2,5]`, `(1,2,4)`, `(1,2,4,7)` or `[(1,2,4), (5,6,7)]`.

    >>> number((1, 2, 4))
    Triangular(1, 2, 4)
    """
    if isinstance(value, Number):
        return value
    draft = draft_of(value)
    return build(draft.kind, draft.levels)
