"""The kinds of number, as data."""

from collections.abc import Iterable, Mapping
from itertools import combinations
from types import MappingProxyType
from typing import Final, Literal, Protocol, TypeAlias

from fbsm.errors import NumberError
from fbsm.fuzzy.kind import Kind, Outline

KindName: TypeAlias = Literal["crisp", "interval", "triangular", "trapezoidal", "fuzzy-interval"]

_PEAK, _PLATEAU = (0, 1, 0), (0, 1, 1, 0)

CRISP: Final = Kind(
    name="crisp",
    notation="a",
    groups=(),
    rule="a number",
    outlines=(Outline((0, 0, 0, 0), _PLATEAU),),
    plural="crisp numbers",
    problem_title="Transportation problem",
    equal_steps=(),
)
INTERVAL: Final = Kind(
    name="interval",
    notation="[a,b]",
    groups=(1, 1),
    rule="an interval [a,b] with a <= b",
    half=CRISP,
    outlines=(Outline((0, 0, 1, 1), _PLATEAU),),
    plural="intervals",
    problem_title="Interval transportation problem",
    introduction="Each number is an interval, and its two ends are its levels.",
    equal_steps=(4,),
)
TRIANGULAR: Final = Kind(
    name="triangular",
    notation="(a,b,c)",
    groups=(1, 1, 1),
    rule="a triangular number (a,b,c) with a <= b <= c",
    outlines=(Outline((0, 1, 1, 2), _PLATEAU),),
    plural="triangular numbers",
    problem_title="Triangular fuzzy transportation problem",
    introduction="Each number is a triangle (least, likeliest, greatest), and these are its three levels.",
    equal_steps=(1, 1),
)
TRAPEZOIDAL: Final = Kind(
    name="trapezoidal",
    notation="(a,b,c,d)",
    groups=(1, 1, 1, 1),
    rule="a trapezoidal number (a,b,c,d) with a <= b <= c <= d",
    holds={"interval": (0, 0, 1, 1), "triangular": (0, 1, 1, 2)},
    outlines=(Outline((0, 1, 2, 3), _PLATEAU),),
    plural="trapezoidal numbers",
    problem_title="Trapezoidal fuzzy transportation problem",
    introduction="Each number is a trapezoid, and its four corners are its levels.",
    equal_steps=(1, 2, 1),
)
FUZZY_INTERVAL: Final = Kind(
    name="fuzzy-interval",
    notation="[(a,b,c), (d,e,f)]",
    groups=(3, 3),
    rule="a fuzzy interval with each triangle in order, and lower <= upper in each component",
    loose_pairs=((0, 1), (1, 2), (3, 4), (4, 5), (0, 3), (1, 4), (2, 5)),
    half=TRIANGULAR,
    holds={"interval": (0, 0, 0, 1, 1, 1), "triangular": (0, 1, 2, 0, 1, 2)},
    outlines=(Outline((0, 1, 2), _PEAK), Outline((3, 4, 5), _PEAK), Outline((1, 4), (1, 1), dotted=True)),
    figure_note="the dotted line is the plateau between the two peaks",
    plural="fuzzy intervals",
    problem_title="Fully fuzzy interval integer transportation problem (FFIITP)",
    introduction=(
        "Each number is an interval whose ends are triangles (least, likeliest, greatest). "
        "Its six components, left to right, are its levels."
    ),
    # The paper's usual spreads: (c-1, c, c+1), and an upper triangle 4 above the lower one.
    equal_steps=(1, 1, 2, 1, 1),
)

KINDS: Final[Mapping[str, Kind]] = MappingProxyType(
    {kind.name: kind for kind in (CRISP, INTERVAL, TRIANGULAR, TRAPEZOIDAL, FUZZY_INTERVAL)}
)
"""Numbers of several kinds are lifted to the first that holds them all."""

BY_GROUPS: Final[Mapping[tuple[int, ...], Kind]] = MappingProxyType({k.groups: k for k in KINDS.values()})


class OfAKind(Protocol):
    @property
    def kind(self) -> KindName: ...


def kind_of(thing: OfAKind) -> Kind:
    """The kind of a number or a problem."""
    return KINDS[thing.kind]


class MixError(NumberError):
    """No kind holds both of these."""

    def __init__(self, first: Kind, second: Kind) -> None:
        super().__init__(f"{first.plural} and {second.plural} do not mix")
        self.kinds = first, second


def common_kind(kinds: Iterable[Kind]) -> Kind:
    """The narrowest kind that holds numbers of all these kinds."""
    given = set(kinds)
    present = [kind for kind in KINDS.values() if kind in given]
    if holder := _holder(present):
        return holder
    clashes = (pair for pair in combinations(present, 2) if not _holder(pair))
    raise MixError(*next(clashes, (present[-2], present[-1])))


def _holder(kinds: Iterable[Kind]) -> Kind | None:
    return next((wide for wide in KINDS.values() if all(map(wide.can_hold, kinds))), None)
