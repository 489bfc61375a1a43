"""A solid problem's conveyances, with their tables set one below another."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from fbsm.errors import Fault, InputError, counted, refuse
from fbsm.fuzzy.draft import parts_of
from fbsm.model.conditions.catalogue import CONVEYANCES, HUBS, OF_ROUTES
from fbsm.model.intake.foreign import has_labels
from fbsm.model.intake.frames import aligned
from fbsm.model.intake.labels import label_fault, tidy_label
from fbsm.model.intake.table import Checked
from fbsm.model.routes import Conveyance

_REQUIRED = ("name", "capacity", "costs")


class Stacked(NamedTuple):
    names: tuple[str, ...]
    values: dict[str, object]
    """The capacities, the costs and any conditions on routes."""


def stacked(parts: Checked, costs: object, conditions: Mapping[str, object]) -> Stacked:
    """Takes the conveyances as mappings with their own tables, or as another problem's `Conveyance`s."""
    given = conditions[CONVEYANCES.name]
    items = parts_of(given)
    if not items:
        raise InputError(Fault(found=str(given), expected="a list of conveyances"))
    if conditions.get(HUBS.name):
        raise InputError(
            Fault(expected="either hubs or conveyances, since a load could change its conveyance at a hub")
        )
    own = [item for item in items if isinstance(item, Conveyance)]
    if len(own) == len(items):
        # The other problem's costs are stacked already.
        return Stacked(_names([c.name for c in own]), {"capacity": [c.capacity for c in own], "costs": costs})
    _refuse_tables_beside({"costs": costs, **conditions})
    return _from_mappings(parts, [_with_known_keys(item) for item in items])


def _refuse_tables_beside(arguments: Mapping[str, object]) -> None:
    for name, value in arguments.items():
        if name in ("costs", *OF_ROUTES) and value is not None:
            raise InputError(Fault(expected=f"{name} inside each conveyance, and not outside them"))


def _from_mappings(parts: Checked, conveyances: Sequence[Mapping[str, object]]) -> Stacked:
    names = _names([each["name"] for each in conveyances])
    values: dict[str, object] = {"capacity": [each["capacity"] for each in conveyances]}
    for key in ("costs", *OF_ROUTES):
        if any(key in each for each in conveyances):
            tables = [_rows(parts, name, key, each) for name, each in zip(names, conveyances, strict=True)]
            values[key] = list(chain.from_iterable(tables))
    return Stacked(names, values)


def _with_known_keys(item: object) -> Mapping[str, object]:
    expected = f"a conveyance with the keys {', '.join(_REQUIRED)}, and perhaps {', '.join(OF_ROUTES)}"
    if not isinstance(item, Mapping):
        raise InputError(Fault(found=str(item), expected=expected))
    keys = {key for key in item if item[key] is not None}
    if not keys.issuperset(_REQUIRED) or not keys.issubset(_REQUIRED + OF_ROUTES):
        raise InputError(Fault(found=", ".join(map(str, item)), expected=expected))
    return item


def _names(given: Sequence[object]) -> tuple[str, ...]:
    names = tuple(tidy_label(str(name)) for name in given)
    faults = []
    for k, name in enumerate(names):
        if expected := label_fault(name):
            faults.append(Fault(found=name, expected=expected))
        elif name in names[:k]:
            faults.append(Fault(found=name, expected="each conveyance once"))
    refuse(faults)
    return names


def _rows(parts: Checked, name: str, key: str, conveyance: Mapping[str, object]) -> Sequence[object]:
    """The rows of one of a conveyance's tables. A table that it lacks is all None."""
    value, m = conveyance.get(key), len(parts.sources)
    if value is None:
        return [[None] * len(parts.destinations)] * m
    plain = aligned(value, (), (), parts.sources, parts.destinations)[0] if has_labels(value) else value
    rows = parts_of(plain)
    if rows is None or len(rows) != m:
        expected = f"{counted(m, 'row')} as the {key} of {name}, one for each source"
        raise InputError(Fault(found=str(value), expected=expected))
    return rows
