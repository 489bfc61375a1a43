"""A thin, typed wrapper for HiGHS."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from time import monotonic
from typing import Literal, TypeAlias

import highspy
import numpy as np
from attrs import evolve, frozen
from numpy.typing import NDArray

from fbsm.errors import VerificationError
from fbsm.model.matrix.arrays import Ints

Floats: TypeAlias = NDArray[np.float64]
_Ending: TypeAlias = Literal["optimal", "infeasible", "out of time"]


@frozen(eq=False)
class Columns:
    """Non-negative variables. Column c has the next `sizes[c]` of `rows` and `signs`."""

    costs: Floats
    sizes: Ints
    rows: Ints
    signs: Floats

    def divided_by(self, scales: Floats) -> "Columns":
        """The columns of variables that are so many times larger."""
        return evolve(self, costs=self.costs / scales, signs=self.signs / np.repeat(scales, self.sizes))


@frozen(eq=False)
class Answer:
    ending: _Ending
    values: Floats | None
    duals: Floats
    bound: float
    """No solution costs less than this. It has a meaning only for an integer programme."""


class Programme:
    """Minimises over rows with fixed bounds. Columns can be added between runs."""

    def __init__(self, lower: Floats, upper: Floats) -> None:
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self._highs.silent()
        # The default gap is not zero, and presolve has been seen to call a wrong answer optimal.
        self._highs.setOptionValue("mip_rel_gap", 0.0)
        self._highs.setOptionValue("presolve", "off")
        self._highs.HandleUserInterrupt = True
        empty = np.zeros(0, np.int32)
        self._highs.addRows(len(lower), lower, upper, 0, empty, empty, np.zeros(0))

    def add(self, columns: Columns, bounds: tuple[Floats, Floats] | None = None) -> None:
        count = len(columns.costs)
        starts = (np.cumsum(columns.sizes) - columns.sizes).astype(np.int32)
        bounds = bounds or (np.zeros(count), np.full(count, np.inf))
        rows = columns.rows.astype(np.int32)
        self._highs.addCols(count, columns.costs, *bounds, len(rows), starts, rows, columns.signs)

    def require_integers(self, start: Floats | None = None, which: Sequence[bool] = ()) -> None:
        """Makes the columns that `which` marks whole, or all if it is empty. `start` is a known solution."""
        count = self._highs.getNumCol()
        everything = np.arange(count, dtype=np.int32)
        self._highs.changeColsIntegrality(count, everything, np.array(which or [True] * count, np.uint8))
        if start is not None:
            self._highs.setSolution(count, everything, start)

    def set_bounds(self, lower: Floats, upper: Floats) -> None:
        self._highs.changeColsBounds(len(lower), np.arange(len(lower), dtype=np.int32), lower, upper)

    def look_only_below(self, cutoff: float) -> None:
        """Lets an integer programme skip the solutions that cost more. It may then end as infeasible."""
        self._highs.setOptionValue("objective_bound", cutoff)

    def suit_large_amounts(self) -> None:
        """With amounts near 1e9, the last bits of a value are noise, and those of a price matter."""
        self._highs.setOptionValue("primal_feasibility_tolerance", 1e-5)
        self._highs.setOptionValue("dual_feasibility_tolerance", 1e-9)
        self._highs.setOptionValue("small_matrix_value", 1e-12)

    def dual_ray(self) -> Floats:
        """Prices of the rows that show a linear programme to be infeasible, or zeros if HiGHS has none."""
        _, has_ray, ray = self._highs.getDualRay()  # type: ignore[attr-defined]
        return np.array(ray) if has_ray else np.zeros(self._highs.getNumRow())

    def basis(self) -> tuple[list[bool], list[bool]]:
        """Tells which columns and which rows are basic, after a linear programme has run."""
        found = self._highs.getBasis()
        basic = highspy.HighsBasisStatus.kBasic
        columns = [status == basic for status in found.col_status]
        rows = [status == basic for status in found.row_status]
        return columns, rows

    def run(self, deadline: float) -> Answer:
        # HiGHS counts its time limit from the first run.
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + max(deadline - monotonic(), 0.0))
        self._wait_for_run()
        info = self._highs.getInfo()
        solution = self._highs.getSolution()
        is_feasible = info.primal_solution_status == int(highspy.SolutionStatus.kSolutionStatusFeasible)
        values = np.array(solution.col_value) if is_feasible else None
        return Answer(self._ending(), values, np.array(solution.row_dual), info.mip_dual_bound)

    def _ending(self) -> _Ending:
        status = self._highs.getModelStatus()
        statuses = highspy.HighsModelStatus
        if status == statuses.kOptimal:
            return "optimal"
        if status in (statuses.kInfeasible, statuses.kUnboundedOrInfeasible):
            return "infeasible"
        if status == statuses.kTimeLimit:
            return "out of time"
        raise VerificationError(f"HiGHS gave no answer: {self._highs.modelStatusToString(status)}")

    def _wait_for_run(self) -> None:
        """Runs HiGHS in a thread of its own, so that Ctrl-C can still interrupt this one."""
        with ThreadPoolExecutor(1) as worker:
            running = worker.submit(self._run_and_release)
            try:
                # Windows cannot interrupt a wait that has no end.
                while not wait([running], 0.1).done:
                    pass
            except BaseException:
                self._highs.cancelSolve()  # type: ignore[no-untyped-call]
                raise
            running.result()

    def _run_and_release(self) -> None:
        self._highs.run()
        # As highspy's own threads do: Windows can hang if a thread ends before its scheduler.
        highspy.Highs.resetGlobalScheduler(False)
