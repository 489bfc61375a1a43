"""Judges a title or a note. No sentence is understood, but one that may state a rule is in doubt."""

import re
from typing import TypeAlias

from attrs import evolve

from fbsm.formats.reading import Line, Reading
from fbsm.formats.verdicts.finding.places import ENDS, Atlas
from fbsm.formats.verdicts.verdict import Aside, Doubtful, Verdict
from fbsm.formats.words import vocabulary as known
from fbsm.formats.words.names import names_profit
from fbsm.formats.words.vocabulary import folded, words_in
from fbsm.model.conditions.record import Along

_CLOSES = (
    r"\b(?:closed|shut|blocked|suspended|unavailable|inactive|discontinued|cancell?ed|on hold"
    r"|embargo\w*|forbidden|prohibited|banned|impossible|excluded|cerrad[oa]|gesperrt|geschlossen|fermee?"
    r"|don't use|no (?:route|road|deliver\w+|shipments?)"
    r"|(?:not|no longer) (?:be )?(?:allowed|available|permitted|possible|use|ship|suppl|serve|deliver)\w*)\b"
)
_OBLIGES = r"\b(?:cannot|can't|must|only|may not|flat|lump sum|at most (?:one|two|three))\b"
_LIMITS = (
    r"(?:\b(?:max(?:imum)?|min(?:imum)?|at (?:most|least)|(?:no|not) (?:more|less) than|limit(?:ed)?|up to"
    r"|capped|exactly|(?:fixed|setup|opening) (?:cost|charge)s?|penalty|surcharge|discount|budget)"
    r"(?:\W+(?:of|to|at|is))?[\s.:=$€£]+|[<>]= ?|[≤≥] ?)[0-9][0-9.,]*+(?!\s*(?:km|mile|day|hour|h\b|min|°))"
)
# These change what the amounts mean.
_OF_AMOUNTS = (
    r"\b(?:all|full|entire|whole)\b.{0,12}\b(?:supply|supplies|stock)\b.{0,12}\b(?:must|has to|have to)\b"
    r"|\bmust\b.{0,20}\b(?:all|full|entire|whole)\b.{0,12}\b(?:supply|supplies|stock)\b"
    r"|\b(?:supply|supplies) (?:is|are) (?:a )?minim"
    r"|\b(?:may|can|must)\b.{0,20}\b(?:more|less) than (?!its|the)[a-z]"
    r"|^\W*(?:note\W+)?(?:the )?(?:supply|supplies|demands?) (?:is |are )?in (?:thousands|hundreds|millions)"
)
_MARKS_A_ROUTE = (
    r"(?<![\w.])(?:0|-1)['\"]? ?(?:=|means|marks|denotes|indicates)|\bzeros? (?:mean|mark|denote)"
)
# A number that counts a table or a week, a year, a date and a scale are no data.
_NO_DATA = (
    r"\b(?:table|example|exercise|problem|question|figure|page|p|week|q|version|v|no)\.? ?[0-9.]+"
    r"|[0-9]+[-/.][0-9]+[-/.][0-9]+|(?<![$€£0-9])(?:19|20)[0-9]{2}\b|(?<![$€£0-9.,])1?,?000?s?\b"
)
_NOUNS = (known.SOURCE | known.DESTINATION | known.ROUTE) - {"from", "to", "i", "j"}
_OF_DATA = known.MONEY | known.SUPPLY | known.DEMAND | {"per", "each", "every"}
_Places: TypeAlias = list[tuple[Along, ...]]
"""For each place that a sentence names, the sides that have it."""
_LONGEST_NAME, _SHORTEST_SENTENCE = 3, 4


def is_a_restriction(remark: str) -> bool:
    """Whether a remark beside a route or a place may change it."""
    return re.search(f"{_CLOSES}|{_OBLIGES}|{_LIMITS}", folded(remark[:1000])) is not None


def asks_for_a_maximum(sentence: str) -> bool:
    text = folded(sentence[:1000])
    says_so = re.search(r"\bmaximi[sz]|^(?:objective|goal|sense)\W+max\b", text) or names_profit(sentence)
    return bool(says_so) and not re.search(r"\bminimi[sz]|\bmin(?:imum)? cost", text)


def may_be_profits(reading: Reading) -> bool:
    """Whether the head of the costs leaves that open."""
    return not (known.COST - known.PROFIT - {"rate", "rates"}).intersection(words_in(reading.costs.name))


def verdict_on_a_sentence(line: Line, atlas: Atlas) -> Verdict:
    sentence, reading = line.part.name[:1000], atlas.reading
    text, places = folded(sentence), _places_in(sentence, atlas)
    numbers = _new_numbers(text, atlas)
    if line.part.cells.overlaps(evolve(reading.costs.cells, columns=line.part.cells.columns)):
        # It stands beside a source or a lane.
        places.append(())
    if _may_be_a_rule(text, places, numbers) or _marks_costs(text, atlas):
        return Doubtful(
            line, "it may state a rule. Write the rule into the tables, since no sentence is read"
        )
    if _is_half_a_head(line):
        return Doubtful(line, "it may be the upper half of a head. Write each head on one line")
    if _contradicts_the_sense(sentence, reading):
        return Doubtful(line, "it asks for a maximum, but the numbers are named as costs")
    is_a_sentence = len(text.split()) >= _SHORTEST_SENTENCE and sentence != reading.costs.name
    return Aside(line) if is_a_sentence and any((numbers, places, is_a_restriction(text))) else None


def _is_half_a_head(line: Line) -> bool:
    """Aligned text does not show which column a word above the heads belongs to."""
    is_short = re.fullmatch(r"(?i)(\w+ ){0,3}(minimum|fixed)", line.part.name[:100])
    return bool(is_short) and line.part.cells.grid.collapsed


def _may_be_a_rule(text: str, places: _Places, numbers: list[str]) -> bool:
    is_about_one_route = len(places) == 2 and all(any(side in sides for sides in places) for side in ENDS)
    if (is_about_one_route and len(re.findall(r"\w+", text)) > 2) or re.search(_OF_AMOUNTS, text):
        return True
    return _closes_something(text, places) or (bool(numbers) and _gives_data(text, places))


def _contradicts_the_sense(sentence: str, reading: Reading) -> bool:
    return "maximi" in sentence.casefold() and asks_for_a_maximum(sentence) and not reading.maximise


def _places_in(sentence: str, atlas: Atlas) -> _Places:
    # The article in "A dash means…" is no place, and neither is a bare number.
    no_names = r"(?:^|(?<=[.:] ))A(?= [a-z]{4})(?! (?:cannot|must))|\ba\b"
    words = re.findall(r"\w+", re.sub(no_names, "", sentence))
    names = {" ".join(words[k : k + size]) for size in range(1, _LONGEST_NAME + 1) for k in range(len(words))}
    return [atlas.holding([name]) for name in names if atlas.is_a_place(name) and not name.isdigit()]


def _new_numbers(text: str, atlas: Atlas) -> list[str]:
    """Its numbers, other than the sizes and the amounts, which a statement of the problem repeats."""
    amounts = [part.cells.texts for part in (atlas.reading.supply, atlas.reading.demand) if part]
    is_about_amounts = bool((known.SUPPLY | known.DEMAND).intersection(words_in(text))) or "each" not in text
    stated = set(map(str, atlas.shape)).union(*(amounts if is_about_amounts else ()))
    found = re.findall(r"(?<![\w.,])([$€£]?)([0-9]+(?:[.,][0-9]+)*)", re.sub(_NO_DATA, " ", text))
    return [number for currency, number in found if currency or number not in stated]


def _closes_something(text: str, places: _Places) -> bool:
    """A statement of the problem also says what "must" be, but it says so of supplies and demands."""
    if places:
        return re.search(f"{_CLOSES}|{_OBLIGES}", text) is not None
    words = set(re.findall(r"\w+", text))
    return bool(re.search(_OBLIGES, text) and words & _NOUNS) and not words & (known.SUPPLY | known.DEMAND)


def _gives_data(text: str, places: _Places) -> bool:
    words = set(re.findall(r"\w+", text))
    is_a_result = words & (known.OF_THE_PAST | {"total", "z"}) or re.search(
        r"(minimum|least|lowest) cost", text
    )
    if is_a_result and not re.search(r"budget|limit|exceed|at most|<=", text):
        return False
    return bool(places or words & _OF_DATA or re.search(f"{_LIMITS}|[$€£] ?[0-9]", text))


def _marks_costs(text: str, atlas: Atlas) -> bool:
    """Such as "0 = no route", where some cost is 0."""
    return bool(re.search(_MARKS_A_ROUTE, text)) and not {"0", "-1"}.isdisjoint(
        atlas.reading.costs.cells.texts
    )
