"""Gives one line its verdict."""

import re
from collections.abc import Sequence

from attrs import frozen

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import is_forbidden, is_number
from fbsm.formats.cells.signs import relation_in, unsigned
from fbsm.formats.cells.spans import may_be_an_interval
from fbsm.formats.reading import Line, Reading, Stated
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Lanes
from fbsm.formats.verdicts.conditions import as_a_condition
from fbsm.formats.verdicts.finding.places import ENDS, Atlas
from fbsm.formats.verdicts.verdict import MAY_CLOSE, Aside, Doubtful, Verdict, doubt
from fbsm.formats.verdicts.wordy import verdict_on_words
from fbsm.formats.words import vocabulary as known
from fbsm.formats.words.ends import end_in
from fbsm.formats.words.heads import may_bind, meaning_of, relation_named
from fbsm.formats.words.labels import label_key
from fbsm.formats.words.names import has_total, role_of
from fbsm.formats.words.units import unit_of
from fbsm.formats.words.vocabulary import listed, words_in
from fbsm.model.conditions.catalogue import (
    BY_NAME,
    CHARGES,
    HUBS,
    LIMITS,
    NUMERIC,
    RELATIONS,
)
from fbsm.model.conditions.record import LimitCondition

_OF_A_TOTAL = listed(
    "total totals sum overall grand min minimum minimal minimize minimise minimized least lowest best z "
    "transport transportation shipping cost costs freight the of is plan value solution final $ € £"
)
_SUMS_UP = listed("total totals least lowest minimum")
_OF_A_PROFIT = listed("total max maximum maximize maximise z profit revenue the of is $ € £")
_OF_ROUTES = [condition for condition in NUMERIC if condition.along == "route"]
_BARE_ENDS = frozenset({("low", ""), ("high", "")})
_BOTH_LIMITS = (("min", "max"), ("max", "min"))
_MOST_LOOKED_AT = 1000
_MAY_BE_A_RANGE = (
    "it may give a range for other numbers. To use a range, name its two ends after those numbers, "
    "as Low cost and High cost, or write each as an interval such as [150,220]"
)


def as_told(line: Line, role: str) -> Verdict:
    """The verdict that --role gives. The parts and the ends of lanes are for the layouts to find."""
    condition = BY_NAME.get(role)
    if condition is None:
        return Aside(line)
    if condition.along != "hub" and condition.along not in line.sides:
        expected = f"one value for each {condition.along}, since its role is {role}"
        cells = line.part.cells
        raise InputError(Fault(file=cells.grid.name, found=line.part.name or cells.where, expected=expected))
    return Stated(condition, line)


@frozen
class Judge:
    atlas: Atlas
    named_parts: frozenset[str]
    """Which of the costs, the supply and the demand an option has named. Their rivals are then set aside."""
    lines: Sequence[Line]

    def verdict(self, line: Line) -> Verdict:
        reading = self.atlas.reading
        if "hub" in line.sides:
            return Stated(HUBS, line)
        texts = list(filter(None, line.part.cells.distinct[:_MOST_LOOKED_AT]))
        for relations, side in zip(RELATIONS, ENDS, strict=True):
            if _repeats_the_amounts(line, side, reading):
                return Stated(relations, line) if any(map(relation_in, texts)) else None
        if self._gives_a_range(line, texts):
            return Doubtful(line, _MAY_BE_A_RANGE)
        if _is_wordy(texts) and not _has_binding_spans(line, texts):
            return verdict_on_words(line, texts, self.atlas, self.lines)
        return as_a_condition(line, reading, self.lines) or self._by_its_head(line, texts)

    def _gives_a_range(self, line: Line, texts: Sequence[str]) -> bool:
        """Whether it is +/-, a Range of intervals, or one of Low and High, with no word on what varies."""
        head = line.part.name
        if not line.sides or meaning_of(head) or any(map(str.isalpha, texts)):
            return False
        if words_in(head) == ["range"]:
            return any(map(may_be_an_interval, texts))
        if end_in(head) in _BARE_ENDS:
            return {end_in(other.part.name) for other in self.lines} >= _BARE_ENDS
        return re.match("±|[+]/?-", head) is not None

    def _by_its_head(self, line: Line, texts: Sequence[str]) -> Verdict:
        meaning, part = meaning_of(line.part.name), _part_for(line)
        if self._is_a_rival(line) or self._is_a_result(line, texts[0]):
            return Aside(line)
        if meaning == "money":
            return doubt(line, "it seems to be about money", CHARGES, *part)
        if meaning == "limit" or any(map(relation_in, texts)) or self._limits_a_description(line):
            return doubt(line, "it seems to be a limit or an amount", _limits_for(line.part.name), *part)
        if meaning == "switch":
            return _on_a_switch(line, texts)
        return Aside(line) if meaning else self._by_its_shape(line, texts)

    def _by_its_shape(self, line: Line, texts: Sequence[str]) -> Verdict:
        """The head says nothing that we know, but the cells may."""
        reading, cells = self.atlas.reading, line.part.cells
        if reading.supply and _is_yes_or_no(line, set(texts)):
            return Doubtful(line, f"it may say which routes or places are closed. {MAY_CLOSE}")
        if "conveyance" in line.sides:
            return Doubtful(line, "it may limit the conveyances")
        if "route" not in line.sides or not line.part.name:
            return Aside(line)
        if unit_of(reading.costs.name).dimension == "distance":
            return doubt(line, "it may hold the real costs, as the other numbers are distances", (), "costs")
        if 2 * (cells.size - cells.texts.count("")) < reading.costs.cells.size:
            return doubt(
                line, "it has values for only a few routes, so it may be a limit or a charge", _OF_ROUTES
            )
        return Aside(line)

    def _is_a_rival(self, line: Line) -> bool:
        """Whether it could have been a part of the problem, but an option chose another."""
        role = role_of(line.part.name)
        part = "costs" if role == "cost" else role
        if part not in self.named_parts or (known.BOUNDS | {"%"}).intersection(words_in(line.part.name)):
            return False
        return part in _part_for(line) or not (line.sides or _is_one_number(line))

    def _is_a_result(self, line: Line, first: str) -> bool:
        """Whether it sums up the problem or a plan, as Total cost and Total supply do."""
        head = line.part.name
        words = set(words_in(re.sub(r"\(.*\)", "", head)))
        if _is_one_number(line):
            is_a_note = words & (known.NUMBERED | known.AVERAGE) or self._restates_an_amount(head, first)
            return _name_a_total(words) or bool(is_a_note)
        if not _name_a_total(words) or not words & _SUMS_UP:
            return self._is_beside_a_plan(line)
        is_of_places = line.sides and any(line.part.ends)
        return not is_of_places or (has_total(head) and self._has_a_plan())

    def _is_beside_a_plan(self, line: Line) -> bool:
        """A list of shipments repeats the cost of each."""
        cells, costs = line.part.cells, self.atlas.reading.costs.cells
        plans = (other.part.cells for other in self.lines if role_of(other.part.name) == "plan")
        is_a_cost = role_of(line.part.name) == "cost" and cells.rows[0] != costs.rows[0]
        return is_a_cost and any(plan.grid is cells.grid and plan.rows[0] == cells.rows[0] for plan in plans)

    def _has_a_plan(self) -> bool:
        return any(meaning_of(line.part.name) == "result" for line in self.lines if line.sides)

    def _restates_an_amount(self, head: str, number: str) -> bool:
        amounts = self.atlas.reading.parts.get(role_of(head) or "")
        words = set(words_in(head))
        is_a_sum = has_total(head) and words & (known.SUPPLY | known.DEMAND) and not words & known.BOUNDS
        return bool(is_a_sum) or (amounts is not None and number in amounts.cells.texts)

    def _limits_a_description(self, line: Line) -> bool:
        """Max days for each customer binds if the routes have their days."""
        head = line.part.name
        dimension = unit_of(head).dimension
        if (
            not dimension
            or "route" in line.sides
            or not (known.BOUNDS | known.DEMAND).intersection(words_in(head))
        ):
            return False
        on_routes = [
            self.atlas.reading.costs,
            *(other.part for other in self.lines if "route" in other.sides),
        ]
        return any(unit_of(part.name).dimension == dimension for part in on_routes)


def _is_wordy(texts: Sequence[str]) -> bool:
    """Dashes alone are values that are missing, but crosses are ticks."""
    return not any(map(is_number, texts)) and not all(
        is_forbidden(text) and text not in "xX×" for text in texts
    )


def _has_binding_spans(line: Line, texts: Sequence[str]) -> bool:
    """Under a head that may bind, 15-18 is judged as [15,18] is."""
    return may_bind(line.part.name) and any(map(may_be_an_interval, texts))


def _on_a_switch(line: Line, texts: Sequence[str]) -> Verdict:
    may_close = line.sides and texts != ["1"]
    return (
        Doubtful(line, f"it may say which routes or places are closed. {MAY_CLOSE}")
        if may_close
        else Aside(line)
    )


def _is_yes_or_no(line: Line, texts: set[str]) -> bool:
    """A column of 0 and 1 without a head may only count the rows."""
    is_an_index = not line.part.name and 1 in line.part.cells.shape
    varies = len(line.part.cells.distinct) > 1
    return bool(line.sides) and varies and texts <= {"0", "1"} and not is_an_index


def _limits_for(head: str) -> list[LimitCondition]:
    """A maximum is not offered as a minimum."""
    relation = relation_named(head) or ("<=" if known.SUPPLY.intersection(words_in(head)) else None)
    return [limit for limit in LIMITS if relation in (None, ">=" if limit.is_least else "<=")]


def _name_a_total(words: set[str]) -> bool:
    return (words <= _OF_A_TOTAL or words <= _OF_A_PROFIT) and bool(words & (known.MONEY | {"z"}))


def _is_one_number(line: Line) -> bool:
    """Whether it is a number on its own, and not the value of one route or place."""
    return line.part.cells.size == 1 and line.part.ends[0] is None


def _part_for(line: Line) -> list[str]:
    """The part of the problem that the line could be, if there is one."""
    role = role_of(line.part.name)
    could_be = {
        "costs": "route" in line.sides and meaning_of(line.part.name) == "money",
        "supply": "source" in line.sides and role == "supply",
        "demand": "destination" in line.sides and role == "demand",
    }
    return [part for part, is_possible in could_be.items() if is_possible]


def _repeats_the_amounts(line: Line, side: str, reading: Reading) -> bool:
    """A minimum that equals the supply is no repetition of it, and neither is a limit on each route."""
    axis, head = ENDS.index(side), line.part.name
    amounts = (reading.supply, reading.demand)[axis]
    is_a_minimum = relation_named(head) == ">=" and (side == "source" or isinstance(line.part, Lanes))
    if amounts is None or side not in line.sides or meaning_of(head) != "limit" or is_a_minimum:
        return False
    if _is_a_limit_in_any_case(head, amounts):
        return False
    own = line.part.ends[axis] if isinstance(line.part, Lanes) else line.part.labels
    return _are_the_same(line.part.cells, own, amounts, amounts.labels or reading.ends[axis])


def _is_a_limit_in_any_case(head: str, amounts: Block) -> bool:
    """Our own names for a limit repeat nothing, and neither does a Max beside a Min."""
    own_names = [words_in(name) for each in LIMITS for name in (each.name, each.title)]
    return words_in(head) in own_names or (end_in(amounts.name).word, end_in(head).word) in _BOTH_LIMITS


def _are_the_same(cells: Area, labels: Area | None, amounts: Block, places: Area | None) -> bool:
    texts, given = (list(map(unsigned, each.texts)) for each in (cells, amounts.cells))
    if labels is None or places is None or places.size != len(given):
        return texts == given
    stated = set(zip(map(label_key, places.texts), given, strict=True))
    pairs = set(zip(labels.texts, texts, strict=True))
    return all((label_key(label), text) in stated for label, text in pairs if text)
