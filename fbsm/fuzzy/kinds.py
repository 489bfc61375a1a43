"""The concrete kinds of number."""

from collections.abc import Iterable, Sequence
from typing import Generic, Self, TypeAlias, TypeVar, cast, overload

from attrs import field, frozen

from fbsm.errors import NumberError, quote
from fbsm.fuzzy.levels import KINDS, Levels, require_order
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import Scalar, ScalarLike, exact, to_scalar

_Corners: TypeAlias = tuple[Scalar, Scalar, Scalar, Scalar]
NumberLike: TypeAlias = Number | ScalarLike | Sequence[ScalarLike] | Sequence[Sequence[ScalarLike]]


class _Flat(Number):
    """A kind whose fields are its levels."""

    __slots__ = ()

    def __attrs_post_init__(self) -> None:
        require_order(self.levels)

    def with_levels(self, levels: Iterable[Scalar]) -> Self:
        return type(self)(*levels)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self.levels))})"


@frozen(repr=False, order=False)
class Crisp(_Flat):
    """An ordinary number."""

    value: Scalar = field(converter=exact)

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
        require_order(self.levels)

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


def from_levels(levels: Sequence[Scalar]) -> Number:
    """The number of whichever kind has this many levels."""
    match len(levels):
        case 1:
            return Crisp(*levels)
        case 2:
            return Interval(*levels)
        case 3:
            return Triangular(*levels)
        case 4:
            return Trapezoidal(*levels)
    return Interval(Triangular(*levels[:3]), Triangular(*levels[3:]))


def assembled(like: N, levels: Levels) -> N:
    """`like.with_levels(levels)` without its checks, for the many numbers of a large verified plan."""
    made = object.__new__(type(like))
    values: Sequence[object] = levels
    if isinstance(like, Interval):
        half = len(levels) // 2
        values = assembled(like.lower, levels[:half]), assembled(like.lower, levels[half:])
    names: tuple[str, ...] = made.__slots__
    for name, value in zip(names, values, strict=False):
        object.__setattr__(made, name, value)
    return made


def number(value: NumberLike) -> Number:
    """The number written as `5`, `[2,5]`, `(1,2,4)`, `(1,2,4,7)` or `[(1,2,4), (5,6,7)]`."""
    return value if isinstance(value, Number) else from_levels(levels_of(value))


def levels_of(value: object) -> Levels:
    """The levels of anything that `number` takes, whether or not they are in order."""
    if type(value) is int:
        return (value,)
    if isinstance(value, Number):
        return value.levels
    parts = parts_of(value)
    if parts is None:
        return (to_scalar(value),)
    if len(parts) == 2 and (ends := [_flat_levels(end) for end in parts]) and len(ends[0]) == len(ends[1]):
        if len(ends[0]) in (1, 3):
            return ends[0] + ends[1]
    elif len(parts) in KINDS and 2 < len(parts) < 6:
        return _flat_levels(parts)
    raise NumberError(
        f"expected 5, [a,b], [a,b,c], [a,b,c,d] or [[a,b,c],[d,e,f]], found {quote(str(value))}"
    )


def _flat_levels(value: object) -> Levels:
    if isinstance(value, Number):
        return value.levels
    parts = parts_of(value)
    return tuple(v if type(v) is int else to_scalar(v) for v in ([value] if parts is None else parts))


def parts_of(value: object) -> Sequence[object] | None:
    """The items of a list, tuple or numpy array; None for anything else."""
    if isinstance(value, list | tuple):
        return value
    if isinstance(value, str | bytes):
        return None
    is_array = getattr(value, "ndim", 0) > 0 and hasattr(value, "dtype")
    return list(cast(Iterable[object], value)) if is_array or isinstance(value, Sequence) else None
