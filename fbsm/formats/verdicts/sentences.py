"""Judges a title or a note. No sentence is understood, but one that may state a rule is in doubt."""

import re
from typing import TypeAlias

from attrs import evolve

from fbsm.formats.reading import Line, Reading
from fbsm.formats.verdicts.finding.places import ENDS, Atlas
from fbsm.formats.verdicts.verdict import Aside, Doubtful, Verdict
from fbsm.formats.words import vocabulary as known
from fbsm.formats.words.vocabulary import folded, listed
from fbsm.model.conditions.record import Along

_CLOSES = (
    r"\b(?:closed|shut|blocked|suspended|unavailable|inactive|discontinued|cancell?ed|on hold"
    r"|embargo\w*|forbidden|prohibited|banned|impossible|excluded|cerrad[oa]|gesperrt|geschlossen|fermee?"
    r"|don't use|offline|expired|terminated|disabled|mothballed|out of (?:action|service|order)"
    r"|no (?:route|road|service|carrier|deliver\w+|shipments?)"
    r"|(?:not|no longer) (?:be )?(?:allowed|available|permitted|possible|use|ship|suppl|serve|deliver)\w*)\b"
)
_OBLIGES = (
    r"\b(?:cannot|can't|nothing can|must|has to|only|may not|flat|lump sum|at most (?:one|two|three))\b"
)
_LIMITS = (
    r"(?:\b(?:max(?:imum)?|min(?:imum)?|at (?:most|least)|(?:more|less) than|limit(?:ed)?|up to"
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
_OF_ONE_SHIPMENT = r"^\W*x_?\{?[0-9]+,?[0-9]*\}? ?(?:[<>]= ?[1-9]|[≤≥] ?[1-9]|= ?0\W*$)"
_MARKS_A_ROUTE = (
    r"(?<![\w.])(?:0|-1)['\"]? ?(?:=|means|marks|denotes|indicates)|\bzeros? (?:mean|mark|denote)"
)
# A number that counts a table or a week, a year, a date and a scale are no data.
_NO_DATA = (
    r"\b(?:table|example|exercise|problem|question|figure|page|p|week|q|version|v|no|per)\.? ?[0-9.]+"
    r"|\b[0-9]+ (?:plants|factories|sources|warehouses|markets|customers|destinations|stores|cities)\b"
    r"|[>≥]=? ?0\b|[0-9]+ (?:iterations|decimals?)\b"
    r"|[0-9]+[-/.][0-9]+[-/.][0-9]+|(?<![$€£0-9])(?:19|20)[0-9]{2}\b|(?<![$€£0-9.,])1?,?000?s?\b"
)
_NOUNS = (known.SOURCE | known.DESTINATION | known.ROUTE) - {"from", "to", "i", "j"}
_RESULTS = known.OF_THE_PAST | listed("total z current hint dummy")
_OF_DATA = known.EXTRAS | listed(
    "production manufacturing purchase shortage capacity carry exceed budget truck trucks"
)
_Places: TypeAlias = list[tuple[Along, ...]]
"""For each place that a sentence names, the sides that have it."""
_LONGEST_NAME = 3
_SHORTEST_SENTENCE = 4
_LONGEST_TEXT = 2000


def is_a_restriction(remark: str) -> bool:
    """Whether a remark beside a route or a place may change it."""
    return re.search(f"{_CLOSES}|{_OBLIGES}|{_LIMITS}", folded(remark[:1000])) is not None


def verdict_on_a_sentence(line: Line, atlas: Atlas) -> Verdict:
    """A paragraph is judged by each of its sentences."""
    sentences = re.split(r"(?<=[a-z0-9)][.?!]) (?=[A-Z(])", line.part.name[:_LONGEST_TEXT])
    verdicts = [_on_one_sentence(sentence, line, atlas) for sentence in sentences]
    return next((each for each in verdicts if isinstance(each, Doubtful)), next(filter(None, verdicts), None))


def _on_one_sentence(sentence: str, line: Line, atlas: Atlas) -> Verdict:
    text, places, reading = folded(sentence), _places_in(sentence, atlas), atlas.reading
    numbers = _new_numbers(text, places, reading)
    if line.part.cells.overlaps(evolve(reading.costs.cells, columns=line.part.cells.columns)):
        # It stands beside a source or a lane.
        places.append(())
    if _may_be_a_rule(text, places, numbers) or _marks_costs(text, atlas):
        return Doubtful(
            line, "it may state a rule. Write the rule into the tables, since fbsm does not read sentences"
        )
    if _is_half_a_head(line):
        return Doubtful(line, "it may be the upper half of a heading. Write each heading on one line")
    is_a_sentence = len(text.split()) >= _SHORTEST_SENTENCE and sentence != reading.costs.name
    return Aside(line) if is_a_sentence and any((numbers, places, is_a_restriction(text))) else None


def _is_half_a_head(line: Line) -> bool:
    """Aligned text does not show which column a word above the heads belongs to."""
    is_short = re.fullmatch(r"(?i)(\w+ ){0,3}(minimum|fixed)", line.part.name[:100])
    return bool(is_short) and line.part.cells.grid.collapsed


def _may_be_a_rule(text: str, places: _Places, numbers: list[str]) -> bool:
    if re.search(f"{_OF_AMOUNTS}|{_OF_ONE_SHIPMENT}", text) or _closes_something(text, places):
        return True
    if _is_a_result(text):
        return False
    if _are_one_route(places) and len(text.split()) > 2:
        # Without a new number, it may only repeat a cost as an example.
        return bool(numbers) or not re.search("[0-9]", text)
    return bool(numbers) and _gives_data(text)


def _are_one_route(places: _Places) -> bool:
    return len(places) == 2 and all(any(side in sides for sides in places) for side in ENDS)


def _places_in(sentence: str, atlas: Atlas) -> _Places:
    # The article in "A dash means…" is no place, and neither is a bare number.
    no_names = r"(?:^|(?<=[.:] ))A(?= [a-z]{4})(?! (?:cannot|must))|\ba\b"
    words = re.findall(r"\w+", re.sub(no_names, "", sentence))
    names = {" ".join(words[k : k + size]) for size in range(1, _LONGEST_NAME + 1) for k in range(len(words))}
    return [atlas.holding([name]) for name in names if atlas.is_a_place(name) and not name.isdigit()]


def _new_numbers(text: str, places: _Places, reading: Reading) -> list[str]:
    """Its numbers, other than those of the tables that a statement of the problem repeats."""
    words = set(re.findall(r"\w+", text))
    repeated: set[str] = set()
    if words & {"cost", "costs"} and len(places) == 2:
        repeated.update(reading.costs.cells.texts)
    elif _may_repeat_amounts(text, words, places):
        repeated.update(*(part.cells.texts for part in (reading.supply, reading.demand) if part))
    found = re.findall(r"(?<![\w.,])[0-9]+(?:[.,][0-9]+)*", re.sub(_NO_DATA, " ", text))
    return [number for number in found if number not in repeated]


def _may_repeat_amounts(text: str, words: set[str], places: _Places) -> bool:
    """It names the amounts or some places, or it is a sum in a model that is written out."""
    return bool(words & (known.SUPPLY | known.DEMAND)) or len(places) not in (0, 2) or "+" in text


def _closes_something(text: str, places: _Places) -> bool:
    """A statement of the problem also says what "must" be, but it says so of supplies and demands."""
    if places:
        return re.search(f"{_CLOSES}|{_OBLIGES}", text) is not None
    words = set(re.findall(r"\w+", text))
    return bool(re.search(f"{_OBLIGES}|at most", text) and words & _NOUNS) and not words & (
        known.SUPPLY | known.DEMAND
    )


def _is_a_result(text: str) -> bool:
    speaks_of_one = _RESULTS.intersection(re.findall(r"\w+", text)) or re.search(
        r"(minimum|least|lowest) cost", text
    )
    return bool(speaks_of_one) and not re.search(r"budget|limit|not exceed|at most|<=", text)


def _gives_data(text: str) -> bool:
    """Whether its numbers seem to be a limit, a further charge, or a rate."""
    is_a_rate = re.search(r"[$€£] ?[0-9][0-9.,]* ?(?:per|a|an|for|each|at|/)", text)
    return bool(is_a_rate or re.search(_LIMITS, text) or _OF_DATA.intersection(re.findall(r"\w+", text)))


def _marks_costs(text: str, atlas: Atlas) -> bool:
    """Such as "0 = no route", where some cost is 0."""
    return bool(re.search(_MARKS_A_ROUTE, text)) and not {"0", "-1"}.isdisjoint(
        atlas.reading.costs.cells.texts
    )
