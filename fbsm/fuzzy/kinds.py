"""The kinds of number, as data."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import combinations
from types import MappingProxyType
from typing import Final, Literal, Protocol, TypeAlias, get_args

from fbsm.errors import NumberError
from fbsm.fuzzy.kind import Cut, Kind, Outline
from fbsm.fuzzy.scalar import ratio

PolygonName: TypeAlias = Literal[
    "pentagonal",
    "hexagonal",
    "heptagonal",
    "octagonal",
    "nonagonal",
    "decagonal",
    "hendecagonal",
    "dodecagonal",
]
KindName: TypeAlias = Literal[
    "crisp",
    "interval",
    "triangular",
    "trapezoidal",
    "fuzzy-interval",
    PolygonName,
    "intuitionistic",
    "intuitionistic-trapezoidal",
    "rough",
]

_PEAK = (0, 1, 0)
_PLATEAU = (0, 1, 1, 0)
_HALF = Fraction(1, 2)

CRISP: Final = Kind(
    name="crisp",
    notation="a",
    groups=(),
    rule="a number",
    cuts=(Cut(0, 0, 0), Cut(1, 0, 0)),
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
    cuts=(Cut(0, 0, 1), Cut(1, 0, 1)),
    outlines=(Outline((0, 0, 1, 1), _PLATEAU),),
    plural="intervals",
    problem_title="Interval transportation problem",
    introduction="Each number is an interval. Its two ends are called its levels.",
    level_names=("Low", "High"),
    equal_steps=(4,),
)
TRIANGULAR: Final = Kind(
    name="triangular",
    notation="(a,b,c)",
    groups=(1, 1, 1),
    rule="a triangular number (a,b,c) with a <= b <= c",
    cuts=(Cut(0, 0, 2), Cut(1, 1, 1)),
    outlines=(Outline((0, 1, 1, 2), _PLATEAU),),
    plural="triangular numbers",
    problem_title="Triangular fuzzy transportation problem",
    introduction=(
        "Each number is a triangle (least, likeliest, greatest). These three values are called its levels."
    ),
    level_names=("Low", "Likeliest", "High"),
    equal_steps=(1, 1),
)
TRAPEZOIDAL: Final = Kind(
    name="trapezoidal",
    notation="(a,b,c,d)",
    groups=(1, 1, 1, 1),
    rule="a trapezoidal number (a,b,c,d) with a <= b <= c <= d",
    holds={"interval": (0, 0, 1, 1), "triangular": (0, 1, 1, 2)},
    cuts=(Cut(0, 0, 3), Cut(1, 1, 2)),
    outlines=(Outline((0, 1, 2, 3), _PLATEAU),),
    plural="trapezoidal numbers",
    problem_title="Trapezoidal fuzzy transportation problem",
    introduction="Each number is a trapezoid. Its four corners are called its levels.",
    level_names=("Low", "Likely from", "Likely to", "High"),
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
    cuts=(Cut(0, 0, 5), Cut(1, 1, 4)),
    outlines=(Outline((0, 1, 2), _PEAK), Outline((3, 4, 5), _PEAK), Outline((1, 4), (1, 1), dotted=True)),
    figure_note="the dotted line shows that the membership is 1 between the two peaks",
    plural="fuzzy intervals",
    problem_title="Fully fuzzy interval integer transportation problem (FFIITP)",
    introduction=(
        "Each number is an interval whose ends are triangles (least, likeliest, greatest). "
        "Its six components, from left to right, are called its levels."
    ),
    level_names=("Lower low", "Lower likeliest", "Lower high", "Upper low", "Upper likeliest", "Upper high"),
    # The paper's usual spreads: (c-1, c, c+1), and an upper triangle 4 above the lower one.
    equal_steps=(1, 1, 2, 1, 1),
)
INTUITIONISTIC: Final = Kind(
    name="intuitionistic",
    notation="(b,c,d; a,c,e)",
    spellings=(
        "(b,c,d; a,c,e)",
        "(b,c,d)(a,c,e)",
        "(b,c,d); (a,c,e)",
        "((b,c,d); (a,c,e))",
        "((b,c,d)(a,c,e))",
    ),
    groups=None,
    format=2,
    rule="an intuitionistic number (b,c,d; a,c,e) with a <= b <= c <= d <= e",
    holds={"triangular": (0, 0, 1, 2, 2)},
    cuts=(Cut(0, 1, 3), Cut(1, 2, 2)),
    outer_cuts=(Cut(0, 0, 4), Cut(1, 2, 2)),
    outlines=(Outline((1, 2, 3), _PEAK), Outline((0, 2, 4), (1, 0, 1), dotted=True)),
    figure_note="the dotted line is the non-membership function",
    plural="intuitionistic numbers",
    problem_title="Intuitionistic fuzzy transportation problem",
    introduction=(
        "Each number (b,c,d; a,c,e) is a triangle inside a wider one. "
        "The five values a to e are called its levels."
    ),
    level_names=("Outer low", "Low", "Likeliest", "High", "Outer high"),
    equal_steps=(1, 1, 1, 1),
)
INTUITIONISTIC_TRAPEZOIDAL: Final = Kind(
    name="intuitionistic-trapezoidal",
    notation="(b,d,e,g; a,c,f,h)",
    spellings=(
        "(b,d,e,g; a,c,f,h)",
        "(b,d,e,g)(a,c,f,h)",
        "(b,d,e,g); (a,c,f,h)",
        "((b,d,e,g); (a,c,f,h))",
        "((b,d,e,g)(a,c,f,h))",
    ),
    groups=None,
    format=2,
    rule="an intuitionistic number (b,d,e,g; a,c,f,h) with a to h in order",
    holds={
        "interval": (0, 0, 0, 0, 1, 1, 1, 1),
        "triangular": (0, 0, 1, 1, 1, 1, 2, 2),
        "trapezoidal": (0, 0, 1, 1, 2, 2, 3, 3),
        "intuitionistic": (0, 1, 2, 2, 2, 2, 3, 4),
    },
    cuts=(Cut(0, 1, 6), Cut(1, 3, 4)),
    outer_cuts=(Cut(0, 0, 7), Cut(1, 2, 5)),
    outlines=(Outline((1, 3, 4, 6), _PLATEAU), Outline((0, 2, 5, 7), (1, 0, 0, 1), dotted=True)),
    figure_note="the dotted line is the non-membership function",
    plural="intuitionistic trapezoids",
    problem_title="Intuitionistic fuzzy transportation problem",
    introduction=(
        "Each number (b,d,e,g; a,c,f,h) is a trapezoid inside a wider one. "
        "The eight values a to h are called its levels."
    ),
    level_names=(
        "Outer low",
        "Low",
        "Outer likely from",
        "Likely from",
        "Likely to",
        "Outer likely to",
        "High",
        "Outer high",
    ),
    equal_steps=(1, 0, 1, 1, 1, 0, 1),
)
ROUGH: Final = Kind(
    name="rough",
    notation="([b,c],[a,d])",
    groups=(2, 2),
    format=2,
    rule="a rough interval ([b,c],[a,d]) with a <= b <= c <= d",
    holds={"interval": (0, 0, 1, 1)},
    cuts=(Cut(0, 0, 3), Cut(_HALF, 0, 3), Cut(_HALF, 1, 2), Cut(1, 1, 2)),
    outlines=(Outline((1, 1, 2, 2), _PLATEAU), Outline((0, 0, 3, 3), (0, _HALF, _HALF, 0), dotted=True)),
    figure_note="the dotted line is the upper approximation",
    plural="rough intervals",
    problem_title="Rough interval transportation problem",
    introduction=(
        "Each number ([b,c],[a,d]) is an interval inside a wider one. "
        "The four values a to d are called its levels."
    ),
    level_names=("Outer low", "Inner low", "Inner high", "Outer high"),
    equal_steps=(1, 2, 1),
)


def _polygon(name: str, count: int) -> Kind:
    """Returns the kind with this many points, whose corners stand at evenly spaced heights."""
    steps = (count - 1) // 2
    notation = f"({','.join('abcdefghijkl'[:count])})"
    heights = tuple(ratio(min(k, count - 1 - k), steps) for k in range(count))
    return Kind(
        name=name,
        notation=notation,
        groups=(1,) * count,
        format=2,
        rule=f"a {name} number {notation} with its points in order",
        holds={} if count % 2 else {"interval": (0,) * (count // 2) + (1,) * (count // 2)},
        cuts=tuple(Cut(heights[k], k, count - 1 - k) for k in range(steps + 1)),
        outlines=(Outline(tuple(range(count)), heights),),
        plural=f"{name} numbers",
        problem_title=f"{name.capitalize()} fuzzy transportation problem",
        introduction=f"Each number is a polygon. Its {count} points are called its levels.",
        level_names=("Low", *(f"Point {k}" for k in range(2, count)), "High"),
        equal_steps=(1,) * (count - 1),
    )


POLYGONS: Final = tuple(_polygon(name, count) for count, name in enumerate(get_args(PolygonName), 5))

KINDS: Final[Mapping[str, Kind]] = MappingProxyType(
    {
        kind.name: kind
        for kind in (
            CRISP,
            INTERVAL,
            TRIANGULAR,
            TRAPEZOIDAL,
            FUZZY_INTERVAL,
            *POLYGONS,
            INTUITIONISTIC,
            INTUITIONISTIC_TRAPEZOIDAL,
            ROUGH,
        )
    }
)
"""Numbers of several kinds are lifted to the first that holds them all."""

BY_GROUPS: Final[Mapping[tuple[int, ...], Kind]] = MappingProxyType(
    {k.groups: k for k in KINDS.values() if k.groups is not None}
)


class OfAKind(Protocol):
    @property
    def kind(self) -> KindName: ...


def kind_of(thing: OfAKind) -> Kind:
    """The kind of a number or a problem."""
    return KINDS[thing.kind]


class MixError(NumberError):
    """No kind holds numbers of both these kinds."""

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
