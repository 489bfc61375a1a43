"""The values of the side conditions that a reading states, as `Problem` takes them."""

from collections.abc import Iterator, Sequence
from functools import partial

from attrs import Factory, frozen

from fbsm.errors import Fault, InputError
from fbsm.formats.building.routes import by_conveyance, by_position, routes_in
from fbsm.formats.building.sides import Side
from fbsm.formats.building.values import Values
from fbsm.formats.cells.numbers import Covered, is_endless, is_forbidden
from fbsm.formats.cells.signs import relation_in
from fbsm.formats.reading import Line, Stated, conveyance_of
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Lanes
from fbsm.formats.words.labels import Places
from fbsm.model.conditions.catalogue import DEMAND_MAX, SUPPLY_MIN
from fbsm.model.conditions.record import Condition, NumericCondition

_Cells = dict[int, tuple[Area, int]]
"""For each route or place that has a value, the area that holds its cell, and the cell's place in it."""


@frozen
class ConditionReader:
    sides: Sequence[Side]
    conveyances: Sequence[str]
    allowed: Sequence[bool]
    """For each route, whether it has a cost."""
    values: Values
    _found: dict[Condition, _Cells] = Factory(dict)

    def read(self, stated: Sequence[Stated]) -> dict[str, object]:
        """A condition may be spread over several lines, but each route or place has one value."""
        found = self._found
        hubs: list[str] = []
        for condition, line in stated:
            if condition.along == "hub":
                hubs += map(str, line.part.cells.texts)
            else:
                _gather(found.setdefault(condition, {}), line.part.cells, list(self._keys(condition, line)))
        conditions = {condition.name: self._values(condition, cells) for condition, cells in found.items()}
        return conditions | ({"hubs": hubs} if hubs else {})

    def placed(self, fault: Fault) -> Fault:
        """A fault that Problem found in a limit of a place, placed at its cell."""
        for condition, side in zip((SUPPLY_MIN, DEMAND_MAX), self.sides, strict=True):
            key = Places(side.labels).find(fault.column_label or "")
            if fault.row_label == condition.name and key in self._found.get(condition, ()):
                area, k = self._found[condition][key or 0]
                return area.fault(k, fault.expected.removeprefix(f"{condition.name} to hold "))
        return fault

    def _keys(self, condition: Condition, line: Line) -> Iterator[tuple[int, int]]:
        """Pairs the place of each cell in its line with the cell's route, source or destination."""
        if condition.along == "route":
            return self._routes(line)
        part, axis = line.part, 1 if condition.along == "destination" else 0
        labels, known = part.ends[axis] if isinstance(part, Lanes) else part.labels, self.sides[axis].labels
        if labels and any(labels.distinct):
            return _by_label(part.cells, labels, known, condition.along)
        return enumerate(by_position(part.cells, part.cells.size, known))

    def _routes(self, line: Line) -> Iterator[tuple[int, int]]:
        """A line that names no conveyance, holds for all of them."""
        part, size = line.part, len(self.sides[0].labels) * len(self.sides[1].labels)
        routes = routes_in(part, line.transposed, self.sides)
        if self.conveyances and isinstance(part, Lanes) and part.conveyances:
            yield from enumerate(by_conveyance(routes, part, self.conveyances, size))
            return
        own = conveyance_of(line, self.conveyances)
        owners = range(max(1, len(self.conveyances))) if own is None else [own]
        for owner in owners:
            yield from ((k, owner * size + route) for k, route in enumerate(routes))

    def _values(self, condition: Condition, cells: _Cells) -> object:
        n = len(self.sides[1].labels)
        size = {"route": len(self.allowed), "source": len(self.sides[0].labels)}.get(condition.along, n)
        values: list[object] = [None] * size
        known: dict[str, object] = {}
        for key, (area, k) in cells.items():
            text = area.texts[k]
            if not isinstance(condition, NumericCondition):
                values[key] = relation_in(text)
            elif is_forbidden(text):
                self._check_mark(condition, key, area, k)
            else:
                if text not in known:
                    known[text] = self.values.number(area, text, partial(area.fault, k)).plain
                values[key] = known[text]
        return [values[k : k + n] for k in range(0, size, n)] if condition.along == "route" else values

    def _check_mark(self, condition: NumericCondition, key: int, area: Area, k: int) -> None:
        """A dash is no limit and no charge. M or x could mean the opposite."""
        text, is_of_routes = area.texts[k], condition.along == "route"
        if condition is DEMAND_MAX and is_endless(text):
            expected = "a finite number. For no limit, leave this empty and write >= before the demand"
            self.values.reader(area).note(area.fault(k, expected))
        is_a_cross = is_of_routes and text in ("x", "X", "×")
        is_unclear = is_a_cross or (is_endless(text) and not condition.may_be_endless)
        if is_unclear and (not is_of_routes or self.allowed[key]):
            self.values.reader(area).note(area.fault(k, "a finite number, or a dash for none"))


def _by_label(cells: Area, labels: Area, known: Sequence[str], side: str) -> Iterator[tuple[int, int]]:
    """A list of all places leaves the cells of the other side empty, or fills them with 0 or a dash."""
    places = Places(known)
    index = {label: places.find(label) for label in labels.distinct}
    for k, (label, text) in enumerate(zip(labels.texts, cells.texts, strict=True)):
        key = index[label]
        if key is not None:
            yield k, key
        elif text not in ("", "0") and not is_forbidden(text):
            raise InputError(labels.fault(k, f"a {side} of the problem, {places.such_as}"))


def _gather(found: _Cells, cells: Area, keys: Sequence[tuple[int, int]]) -> None:
    """Adds the cells of one line. A list of lanes repeats a place's value, and must not change it."""
    texts = cells.texts
    for k, key in keys:
        if texts[k]:
            earlier, at = found.setdefault(key, (cells, k))
            if earlier.texts[at] != texts[k]:
                raise InputError(cells.fault(k, f"{earlier.texts[at]}, as it was given before"))
    for k, key in keys:
        if isinstance(texts[k], Covered) and key not in found:
            expected = (
                "a value of its own, but this cell is merged with another; a shared value cannot be read"
            )
            raise InputError(cells.fault(k, expected))
