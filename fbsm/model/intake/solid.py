"""A solid problem's conveyances, with their tables set one below another."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fbsm.errors import Fault, InputError, refuse
from fbsm.fuzzy.draft import parts_of
from fbsm.model.conditions import OF_ROUTES, Conveyance
from fbsm.model.intake.foreign import has_labels
from fbsm.model.intake.frames import aligned
from fbsm.model.intake.labels import label_fault, tidy_label
from fbsm.model.intake.table import Checked

_REQUIRED = ("name", "capacity", "costs")


class Stacked(NamedTuple):
    names: tuple[str, ...]
    values: dict[str, object]
    """The capacities, the costs and any conditions on routes."""


def stacked(parts: Checked, costs: object, conditions: Mapping[str, object]) -> Stacked:
    """A problem's own conveyances come with its costs already stacked."""
    items = parts_of(conditions["conveyances"])
    if not items:
        raise InputError(Fault(found=str(conditions["conveyances"]), expected="a list of conveyances"))
    if conditions.get("hubs"):
        raise InputError(Fault(expected="either hubs or conveyances, since a load could change conveyance"))
    own = [item for item in items if isinstance(item, Conveyance)]
    if len(own) == len(items):
        return Stacked(_names([c.name for c in own]), {"capacity": [c.capacity for c in own], "costs": costs})
    if beside := [
        name
        for name, value in {"costs": costs, **conditions}.items()
        if name in ("costs", *OF_ROUTES) and value is not None
    ]:
        raise InputError(Fault(expected=f"{beside[0]} inside each conveyance, and not beside them"))
    tables = [_keys(item) for item in items]
    names = _names([table["name"] for table in tables])
    values: dict[str, object] = {"capacity": [table["capacity"] for table in tables]}
    for key in ("costs", *(key for key in OF_ROUTES if any(key in table for table in tables))):
        values[key] = [
            row for name, table in zip(names, tables, strict=True) for row in _rows(parts, name, key, table)
        ]
    return Stacked(names, values)


def _keys(item: object) -> Mapping[str, object]:
    expected = f"a conveyance with the keys {', '.join(_REQUIRED)}, and perhaps {', '.join(OF_ROUTES)}"
    if not isinstance(item, Mapping):
        raise InputError(Fault(found=str(item), expected=expected))
    if not set(_REQUIRED) <= {key for key in item if item[key] is not None} <= {*_REQUIRED, *OF_ROUTES}:
        raise InputError(Fault(found=", ".join(map(str, item)), expected=expected))
    return item


def _names(given: Sequence[object]) -> tuple[str, ...]:
    names = tuple(tidy_label(str(name)) for name in given)
    causes = (
        label_fault(name) or ("each conveyance once" if name in names[:k] else "")
        for k, name in enumerate(names)
    )
    refuse([Fault(found=name, expected=cause) for name, cause in zip(names, causes, strict=True) if cause])
    return names


def _rows(parts: Checked, name: str, key: str, table: Mapping[str, object]) -> Sequence[object]:
    value, m = table.get(key), len(parts.sources)
    if value is None:
        return [[None] * len(parts.destinations)] * m
    rows = parts_of(
        aligned(value, (), (), parts.sources, parts.destinations)[0] if has_labels(value) else value
    )
    if rows is None or len(rows) != m:
        raise InputError(
            Fault(found=str(value), expected=f"{m} rows as the {key} of {name}, one for each source")
        )
    return rows
