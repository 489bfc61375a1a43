"""A transportation problem."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Generic, Literal, Protocol, TypeAlias, cast, overload

from attrs import field, frozen

from fbsm.display import Displayable
from fbsm.errors import Fault, InputError
from fbsm.fuzzy.classes import Crisp, Triangular
from fbsm.fuzzy.draft import NumberLike
from fbsm.fuzzy.kinds import KindName
from fbsm.fuzzy.number import N, N_co, Number
from fbsm.fuzzy.scalar import ScalarLike
from fbsm.model.costs import CostMatrix
from fbsm.model.intake import take_in

if TYPE_CHECKING:
    from fbsm.model.ranked import Ranked

Sense: TypeAlias = Literal["min", "max"]
_Triple: TypeAlias = tuple[ScalarLike, ScalarLike, ScalarLike]


class Array(Protocol):
    """A numpy array, described without importing numpy."""

    @property
    def ndim(self) -> int: ...
    @property
    def dtype(self) -> object: ...


@frozen(init=False)
class Problem(Displayable, Generic[N_co]):
    """Unit costs from each source to each destination, with their supplies and demands.

    Numbers may be plain values, lists, tuples or numpy arrays. Mixed kinds are lifted to the narrowest
    kind that holds them all. A cost of None or infinity forbids the route. With `sense="max"` the costs
    are profits. Raises InputError, which names each bad value.
    """

    costs: CostMatrix[N_co]
    supply: tuple[N_co, ...]
    demand: tuple[N_co, ...]
    sources: tuple[str, ...]
    destinations: tuple[str, ...]
    sense: Sense
    ranked: "Ranked | None" = field(default=None, init=False, repr=False, eq=False)

    @overload
    def __init__(
        self,
        costs: Sequence[Sequence[N_co | None]],
        supply: Sequence[N_co],
        demand: Sequence[N_co],
        sources: Sequence[str] | None = None,
        destinations: Sequence[str] | None = None,
        sense: Sense = "min",
    ) -> None: ...
    @overload
    def __init__(
        self: "Problem[Crisp]",
        costs: Sequence[Sequence[ScalarLike | None]],
        supply: Sequence[ScalarLike],
        demand: Sequence[ScalarLike],
        sources: Sequence[str] | None = None,
        destinations: Sequence[str] | None = None,
        sense: Sense = "min",
    ) -> None: ...
    @overload
    def __init__(
        self: "Problem[Triangular]",
        costs: Sequence[Sequence[_Triple | None]],
        supply: Sequence[_Triple],
        demand: Sequence[_Triple],
        sources: Sequence[str] | None = None,
        destinations: Sequence[str] | None = None,
        sense: Sense = "min",
    ) -> None: ...
    @overload
    def __init__(
        self: "Problem[Number]",
        costs: Sequence[Sequence[NumberLike | None]] | Array,
        supply: Sequence[NumberLike] | Array,
        demand: Sequence[NumberLike] | Array,
        sources: Sequence[str] | None = None,
        destinations: Sequence[str] | None = None,
        sense: Sense = "min",
    ) -> None: ...
    def __init__(
        self,
        costs: object,
        supply: object,
        demand: object,
        sources: Sequence[str] | None = None,
        destinations: Sequence[str] | None = None,
        sense: Sense = "min",
    ) -> None:
        if sense not in ("min", "max"):
            raise InputError(Fault(found=str(sense), expected="the sense 'min' or 'max'"))
        parts = take_in(costs, supply, demand, sources, destinations)
        self.__attrs_init__(
            cast("CostMatrix[N_co]", parts.costs),
            cast("tuple[N_co, ...]", parts.supply),
            cast("tuple[N_co, ...]", parts.demand),
            parts.sources,
            parts.destinations,
            sense,
        )

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of sources and destinations."""
        return self.costs.shape

    @property
    def kind(self) -> KindName:
        return self.costs.zero.kind


def with_origin(problem: Problem[N], origin: "Ranked | None") -> Problem[N]:
    """Marks a problem that was just made as the ranks of another."""
    object.__setattr__(problem, "ranked", origin)
    return problem
