"""Gives one line its verdict: used, set aside, or in doubt."""

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from attrs import frozen

from fbsm.errors import Fault, InputError, quote
from fbsm.formats.cells.numbers import is_forbidden, is_number, is_value
from fbsm.formats.cells.signs import relation_in, unsigned
from fbsm.formats.reading import Line, Reading, Stated
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Lanes
from fbsm.formats.verdicts.places import ENDS
from fbsm.formats.verdicts.wording import states_a_rule
from fbsm.formats.words import vocabulary as known
from fbsm.formats.words.heads import conditions_named, meaning_of, relation_named
from fbsm.formats.words.labels import label_key
from fbsm.formats.words.names import Role, has_total, role_of
from fbsm.formats.words.units import unit_of
from fbsm.formats.words.vocabulary import listed, words_in
from fbsm.model.conditions.catalogue import BY_NAME, CHARGES, HUBS, LIMITS, RELATIONS
from fbsm.model.conditions.record import ChargeCondition, Condition, NumericCondition

NOT_CONVERTED = "Convert the numbers yourself, since they are used only as they stand"

_HOW_TO_CLOSE = "To close a route, write - as its cost. To close a place, give it an amount of 0"
_PARTS: "dict[Role | None, tuple[str, str]]" = {
    "cost": ("costs", "route"),
    "supply": ("supply", "source"),
    "demand": ("demand", "destination"),
}
"""For each role, the part that it could be, and what that part runs along."""
_FLAGS = listed(
    "yes no y n true false on off ok ja nein oui non si sí ✓ ✔ ✗ ✘ x open closed active inactive allowed "
    "blocked enabled disabled available unavailable"
)
_OF_A_TOTAL = listed(
    "total totals sum overall grand min minimum minimal minimize minimise minimized least lowest best z "
    "transport transportation shipping cost costs freight the of is plan value solution final $ € £"
)
_OF_A_PROFIT = listed("total max maximum maximize maximise z profit revenue the of is $ € £")


class Aside(NamedTuple):
    line: Line


class Doubtful(NamedTuple):
    line: Line
    cause: str
    """What stands in the way, as a clause about "it"."""
    roles: Sequence[str] = ("ignore",)
    """The ways out."""
    name: str = ""
    """What --role calls it, where that is not for its head and its cells to say."""


Verdict: TypeAlias = Stated | Aside | Doubtful | None
"""None for a line that says nothing new, such as the supplies once more."""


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
    reading: Reading
    named_parts: frozenset[str]
    """Which of the costs, the supply and the demand an option has named. Their rivals are then set aside."""
    lines: Sequence[Line]

    def verdict(self, line: Line) -> Verdict:
        if "hub" in line.sides:
            return Stated(HUBS, line)
        texts = [text for text in line.part.cells.distinct[:1000] if text]
        if side := self._repeated_side(line):
            return Stated(RELATIONS[ENDS.index(side)], line) if any(map(relation_in, texts)) else None
        if not any(map(is_number, texts)) and not all(map(is_forbidden, texts)):
            return self._by_its_words(line, texts)
        return self._as_a_condition(line) or self._by_its_head(line, texts)

    def _repeated_side(self, line: Line) -> str | None:
        """The side whose amounts the line only repeats."""
        for side, amounts, labels in zip(
            ENDS, (self.reading.supply, self.reading.demand), self.reading.ends, strict=True
        ):
            is_alike = role_of(line.part.name) in ("supply", "demand") and not _has_a_relation(line)
            if amounts and is_alike and side in line.sides and _repeats(line, side, amounts, labels):
                return side
        return None

    def _by_its_words(self, line: Line, texts: Sequence[str]) -> Verdict:
        """A line without numbers can still close a route, or change what the other numbers mean."""
        head, words = line.part.name, set(map(str.casefold, texts))
        if not line.sides:
            return None
        if all(map(relation_in, texts)):
            return self._of_relations(line, texts)
        varies = len(line.part.cells.distinct) > 1
        if (varies and words <= _FLAGS) or (meaning_of(head) == "switch" and (varies or not words <= _FLAGS)):
            return Doubtful(line, f"it may say what is closed. {_HOW_TO_CLOSE}")
        if restriction := next((t for t in texts if states_a_rule(t)), None):
            return Doubtful(line, f"it holds {quote(restriction)}, which may be a rule. {_HOW_TO_CLOSE}")
        if _mixes_units(texts):
            return Doubtful(line, f"it gives the rows different units. {NOT_CONVERTED}")
        return Aside(line) if head else None

    def _of_relations(self, line: Line, texts: Sequence[str]) -> Verdict:
        side = line.sides[0]
        usual = [{"="}, {"<="} if side == "source" else {">="}]
        if set(map(relation_in, texts)) in usual and not self.reading.maximise:
            return None
        return Doubtful(line, "it holds relations, which may belong to the amounts", _roles(line, RELATIONS))

    def _as_a_condition(self, line: Line) -> Verdict:
        named = conditions_named(line.part.name)
        fitting = [record for side in line.sides for record in named if record.along == side]
        if not fitting:
            return None
        if len(fitting) > 1 and _is_the_same_for_each_source(line):
            cause = "all lanes of a source have the same value, so it may be paid once for the source"
            return Doubtful(line, cause, _roles(line, fitting))
        if not _fits_the_units(line.part.name, fitting[0], self.reading):
            cause = f"its unit is not that of the other numbers. {NOT_CONVERTED}"
            return Doubtful(line, cause, _roles(line, fitting[:1]))
        return Stated(fitting[0], line)

    def _by_its_head(self, line: Line, texts: Sequence[str]) -> Verdict:
        meaning = meaning_of(line.part.name)
        if self._is_a_rival(line) or self._is_a_result(line, texts):
            return Aside(line)
        if meaning == "money":
            return Doubtful(line, "it speaks of money", _roles(line, CHARGES))
        if meaning == "limit" or self._limits_a_description(line):
            return Doubtful(line, "it speaks of a limit or an amount", _roles(line, LIMITS))
        is_yes_or_no = meaning == "switch" or (
            meaning is None and line.part.name and set(texts) == {"0", "1"}
        )
        if is_yes_or_no and line.sides and len(line.part.cells.distinct) > 1:
            return Doubtful(line, f"it may say what is closed. {_HOW_TO_CLOSE}")
        return Aside(line)

    def _is_a_rival(self, line: Line) -> bool:
        """Whether it could have been a part of the problem, but an option chose another."""
        part, side = _PARTS.get(role_of(line.part.name), ("", ""))
        is_one_number = line.part.cells.size == 1
        if known.BOUNDS.intersection(words_in(line.part.name)):
            return False
        return part in self.named_parts and (side in line.sides or not (line.sides or is_one_number))

    def _is_a_result(self, line: Line, texts: Sequence[str]) -> bool:
        """Whether it sums up the problem or a plan, as Total cost and Total supply do."""
        head, is_one_number = line.part.name, line.part.cells.size == 1
        words = set(words_in(re.sub(r"\(.*\)", "", head)))
        if is_one_number and (words & known.NUMBERED or self._restates_an_amount(line, texts[0])):
            return True
        if not (words <= _OF_A_TOTAL or words <= _OF_A_PROFIT) or not words & (known.MONEY | {"z"}):
            return False
        has_a_plan = any(meaning_of(other.part.name) == "result" for other in self.lines if other.sides)
        return is_one_number or (has_total(head) and has_a_plan)

    def _restates_an_amount(self, line: Line, text: str) -> bool:
        head, role = line.part.name, role_of(line.part.name)
        if role not in ("supply", "demand") or role not in self.reading.parts:
            return False
        is_a_sum = has_total(head) and not known.BOUNDS.intersection(words_in(head))
        return is_a_sum or text in self.reading.parts[role].cells.texts

    def _limits_a_description(self, line: Line) -> bool:
        """Max days for each customer binds if the routes have their days."""
        head = line.part.name
        dimension = unit_of(head).dimension
        if not dimension or "route" in line.sides or not known.BOUNDS.intersection(words_in(head)):
            return False
        on_routes = [self.reading.costs, *(other.part for other in self.lines if "route" in other.sides)]
        return any(unit_of(part.name).dimension == dimension for part in on_routes)


def _roles(line: Line, records: Sequence[Condition]) -> list[str]:
    roles = [record.name for record in records if record.along in line.sides]
    part, side = _PARTS.get(role_of(line.part.name), ("", ""))
    return [*roles, *([part] if side in line.sides else []), "ignore"]


def _has_a_relation(line: Line) -> bool:
    """A minimum that equals the supply is no repetition of it."""
    return relation_named(line.part.name) == ">=" and line.sides[:1] == ("source",)


def _repeats(line: Line, side: str, amounts: Block, labels: Area | None) -> bool:
    part = line.part
    own = part.ends[ENDS.index(side)] if isinstance(part, Lanes) else part.labels
    theirs, texts = amounts.labels or labels, list(map(unsigned, part.cells.texts))
    given = list(map(unsigned, amounts.cells.texts))
    if own is None or theirs is None or theirs.size != len(given):
        return texts == given
    stated = {(label_key(label), text) for label, text in zip(theirs.texts, given, strict=True)}
    return all(
        (label_key(label), text) in stated for label, text in set(zip(own.texts, texts, strict=True)) if text
    )


def _is_the_same_for_each_source(line: Line) -> bool:
    lanes = line.part
    if not isinstance(lanes, Lanes):
        return False
    pairs = {pair for pair in zip(lanes.sources.texts, lanes.cells.texts, strict=True) if is_value(pair[1])}
    has_one_each = len(pairs) == len(lanes.sources.distinct) < lanes.cells.size
    return has_one_each and len({text for _, text in pairs}) > 1


def _mixes_units(texts: Sequence[str]) -> bool:
    units = [unit_of(text) for text in texts if len(words_in(text)) <= 3]
    is_all_units = len(units) == len(texts) and all(unit.measure or unit.currency for unit in units)
    return is_all_units and any(unit.clashes_with(units[0], "measure", "currency") for unit in units)


def _fits_the_units(head: str, record: NumericCondition, reading: Reading) -> bool:
    unit, costs = unit_of(head), unit_of(reading.costs.name)
    amounts = [unit_of(part.name) for part in (reading.supply, reading.demand) if part] or [unit_of("")]
    scale = max(each.scale for each in amounts)
    if not isinstance(record, ChargeCondition):
        return unit.scale == scale and not any(
            unit.clashes_with(each, "measure", "period") for each in amounts
        )
    if unit.clashes_with(costs, "currency", "measure"):
        return False
    if record.per == "use":
        return unit.scale == costs.scale * scale and not any(
            unit.clashes_with(each, "period") for each in amounts
        )
    return unit.scale == costs.scale and not any(unit.clashes_with(each, "measure") for each in amounts)
