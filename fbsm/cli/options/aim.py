"""The options that say which plan is best."""

from typing import TypedDict

from attrs import frozen
from cyclopts import Parameter

from fbsm.cli.options.groups import AIMING
from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import parse_cell
from fbsm.formats.cells.scalars import CellError
from fbsm.fuzzy.levels import Levels, Order
from fbsm.questions.time_limit import TIME_LIMIT


class _Keywords(TypedDict):
    order: Order | None
    weights: Levels | None
    time_limit: float


@Parameter(name="*", group=AIMING)
@frozen(kw_only=True)
class Aim:
    """Which plan is best.

    Parameters
    ----------
    order
        For fuzzy intervals: whether the two triangles of a shipment may overlap (componentwise) or not
        (separated). By default they may overlap only if those of a supply or a demand do.
    weights
        A positive weight for each level of the total, such as 1,4,1. By default all are 1.
    time_limit
        The time allowed to solve an integer programme, in seconds. The default is 60.
    """

    order: Order | None = None
    weights: str | None = None
    time_limit: float = TIME_LIMIT

    def keywords(self) -> _Keywords:
        """Returns the options as the library's functions take them."""
        return {"order": self.order, "weights": self._parsed_weights(), "time_limit": self.time_limit}

    def _parsed_weights(self) -> Levels | None:
        if self.weights is None:
            return None
        parts = self.weights.strip("()[] ").split(",")
        try:
            return tuple(weight for part in parts for weight in parse_cell(part, "point").levels)
        except CellError:
            expected = "numbers with commas between them, such as 1,4,1"
            raise InputError(Fault(file="--weights", found=self.weights, expected=expected)) from None


DEFAULT_AIM = Aim()
