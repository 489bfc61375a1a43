"""A frozen class for each kind of number."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import Final, Generic, Self, TypeAlias, TypeVar, cast, overload

from attrs import field, frozen

from fbsm.errors import NumberError
from fbsm.fuzzy.draft import NumberLike, draft_of
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import KindName, kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import Scalar, ScalarLike, exact

_Corners: TypeAlias = tuple[Scalar, Scalar, Scalar, Scalar]


class _Flat(Number):
    """A kind whose fields are its levels."""

    __slots__ = ()

    def __attrs_post_init__(self) -> None:
        kind_of(self).require_order(self.levels)

    def with_levels(self, levels: Iterable[Scalar]) -> Self:
        return type(self)(*levels)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self.levels))})"


@frozen(repr=False, order=False)
class Crisp(_Flat):
    """An ordinary number."""

    value: Scalar = field(converter=exact)

    @property
    def kind(self) -> KindName:
        return "crisp"

    @property
    def levels(self) -> Levels:
        return (self.value,)

    @property
    def corners(self) -> _Corners:
        return (self.value, self.value, self.value, self.value)


@frozen(repr=False, order=False)
class Triangular(_Flat):
    """A triangular fuzzy number (low, mode, high)."""

    low: Scalar = field(converter=exact)
    mode: Scalar = field(converter=exact)
    high: Scalar = field(converter=exact)

    @property
    def kind(self) -> KindName:
        return "triangular"

    @property
    def levels(self) -> Levels:
        return (self.low, self.mode, self.high)

    @property
    def corners(self) -> _Corners:
        return (self.low, self.mode, self.mode, self.high)


@frozen(repr=False, order=False)
class Trapezoidal(_Flat):
    """A trapezoidal fuzzy number (low, low_mode, high_mode, high)."""

    low: Scalar = field(converter=exact)
    low_mode: Scalar = field(converter=exact)
    high_mode: Scalar = field(converter=exact)
    high: Scalar = field(converter=exact)

    @property
    def kind(self) -> KindName:
        return "trapezoidal"

    @property
    def levels(self) -> Levels:
        return self.corners

    @property
    def corners(self) -> _Corners:
        return (self.low, self.low_mode, self.high_mode, self.high)


End = TypeVar("End", bound=Crisp | Triangular)


@frozen(init=False, repr=False, order=False)
class Interval(Number, Generic[End]):
    """An interval with crisp ends, or a fuzzy interval with triangular ends."""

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

    @property
    def corners(self) -> _Corners:
        return self.lower.corners[:2] + self.upper.corners[2:]

    def with_levels(self, levels: Iterable[Scalar]) -> Self:
        both, half = tuple(levels), len(self.lower.levels)
        lower, upper = self.lower.with_levels(both[:half]), self.lower.with_levels(both[half:])
        return type(self)(cast(End, lower), cast(End, upper))

    def __repr__(self) -> str:
        return f"Interval({self.lower!r}, {self.upper!r})"


FuzzyInterval: TypeAlias = Interval[Triangular]


_BUILDERS: Final[Mapping[str, Callable[[Levels], Number]]] = MappingProxyType(
    {
        "crisp": lambda levels: Crisp(*levels),
        "interval": lambda levels: Interval(*levels),
        "triangular": lambda levels: Triangular(*levels),
        "trapezoidal": lambda levels: Trapezoidal(*levels),
        "fuzzy-interval": lambda levels: Interval(Triangular(*levels[:3]), Triangular(*levels[3:])),
    }
)


def build(kind: Kind, levels: Iterable[Scalar]) -> Number:
    """The number of this kind with these levels. Raises NumberError if they are out of order."""
    return _BUILDERS[kind.name](tuple(levels))


def zero_of(kind: Kind) -> Number:
    return build(kind, (0,) * kind.depth)


def assembled(like: N, levels: Levels) -> N:
    """`like.with_levels(levels)` without its checks, for the many numbers of a large verified plan."""
    made = object.__new__(type(like))
    values: Sequence[object] = levels
    if (end := getattr(like, "lower", None)) is not None:
        half = len(levels) // 2
        values = assembled(end, levels[:half]), assembled(end, levels[half:])
    names: tuple[str, ...] = made.__slots__
    for name, value in zip(names, values, strict=False):
        object.__setattr__(made, name, value)
    return made


def number(value: NumberLike) -> Number:
    """The number written as `5`, `[2,5]`, `(1,2,4)`, `(1,2,4,7)` or `[(1,2,4), (5,6,7)]`."""
    if isinstance(value, Number):
        return value
    draft = draft_of(value)
    return build(draft.kind, draft.levels)
