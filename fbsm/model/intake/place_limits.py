"""Refuses a limit of a place that contradicts the place's own amount."""

from collections.abc import Iterator, Mapping, Sequence
from operator import ge, le
from typing import cast

from fbsm.errors import Fault, refuse
from fbsm.fuzzy.draft import draft_of
from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import DEMAND_MAX, SUPPLY_MIN
from fbsm.model.conditions.record import LimitCondition, Relations
from fbsm.model.intake.table import Checked


def require_fitting_limits(parts: Checked, conditions: Mapping[str, object]) -> None:
    """Raises InputError, which names each such place. All numbers must be of one kind already."""

    def limits(record: LimitCondition) -> Sequence[Number | None]:
        return cast("Sequence[Number | None]", conditions.get(record.name, ()))

    marks = cast(Relations, conditions.get("demand_is", ()))
    refuse(
        [
            *_past_the_amounts(SUPPLY_MIN, limits(SUPPLY_MIN), parts.supply, parts.sources),
            *_past_the_amounts(DEMAND_MAX, limits(DEMAND_MAX), parts.demand, parts.destinations),
            *_against_the_marks(limits(DEMAND_MAX), marks, parts.destinations),
        ]
    )


def _past_the_amounts(
    record: LimitCondition, limits: Sequence[Number | None], amounts: Sequence[Number], labels: Sequence[str]
) -> Iterator[Fault]:
    fits, rule = (le, "at most the supply") if record.is_least else (ge, "at least the demand")
    for limit, amount, label in zip(limits, amounts, labels, strict=False):
        if limit is not None and not all(map(fits, limit.levels, amount.levels)):
            where = " at every level" if len(amount.levels) > 1 else ""
            yield _fault(record, limit, label, f"a {record.word} that is {rule} of {draft_of(amount)}{where}")


def _against_the_marks(
    maximums: Sequence[Number | None], marks: Relations, labels: Sequence[str]
) -> Iterator[Fault]:
    for maximum, mark, label in zip(maximums, marks, labels, strict=False):
        if maximum is not None and mark == "<=":
            expected = "no maximum, since this demand is marked '<=' and so is a maximum itself"
            yield _fault(DEMAND_MAX, maximum, label, expected)


def _fault(record: LimitCondition, limit: Number, label: str, expected: str) -> Fault:
    return Fault(
        found=str(draft_of(limit)),
        expected=f"{record.name} to hold {expected}",
        row_label=record.name,
        column_label=label,
    )
